<?xml version="1.0"?>

<bison-xml-report version="3.8.2" bug-report="bug-bison@gnu.org" url="https://www.gnu.org/software/bison/">

  <filename>starts.y</filename>

  <grammar>
    <rules>
      <rule number="0" usefulness="useful">
        <lhs>$accept</lhs>
        <rhs>
          <symbol>YY_PARSE_many</symbol>
          <symbol>many</symbol>
          <symbol>$end</symbol>
        </rhs>
      </rule>
      <rule number="1" usefulness="useful">
        <lhs>$accept</lhs>
        <rhs>
          <symbol>YY_PARSE_one</symbol>
          <symbol>one</symbol>
          <symbol>$end</symbol>
        </rhs>
      </rule>
      <rule number="2" usefulness="useful">
        <lhs>many</lhs>
        <rhs>
          <symbol>one</symbol>
        </rhs>
      </rule>
      <rule number="3" usefulness="useful">
        <lhs>many</lhs>
        <rhs>
          <symbol>many</symbol>
          <symbol>one</symbol>
        </rhs>
      </rule>
      <rule number="4" usefulness="useful">
        <lhs>one</lhs>
        <rhs>
          <symbol>'a'</symbol>
        </rhs>
      </rule>
    </rules>
    <terminals>
      <terminal symbol-number="0" token-number="0" name="$end" type="" usefulness="useful"/>
      <terminal symbol-number="5" token-number="97" name="'a'" type="" usefulness="useful"/>
      <terminal symbol-number="1" token-number="256" name="error" type="" usefulness="useful"/>
      <terminal symbol-number="3" token-number="258" name="YY_PARSE_many" type="" usefulness="useful"/>
      <terminal symbol-number="4" token-number="259" name="YY_PARSE_one" type="" usefulness="useful"/>
    </terminals>
    <nonterminals>
      <nonterminal symbol-number="6" name="$accept" type="" usefulness="useful"/>
      <nonterminal symbol-number="7" name="many" type="" usefulness="useful"/>
      <nonterminal symbol-number="8" name="one" type="" usefulness="useful"/>
    </nonterminals>
  </grammar>

  <automaton>

    <state number="0">
      <itemset>
        <item rule-number="0" dot="0"/>
        <item rule-number="1" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="YY_PARSE_many" state="1"/>
          <transition type="shift" symbol="YY_PARSE_one" state="2"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="1">
      <itemset>
        <item rule-number="0" dot="1"/>
        <item rule-number="2" dot="0"/>
        <item rule-number="3" dot="0"/>
        <item rule-number="4" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="'a'" state="3"/>
          <transition type="goto" symbol="many" state="4"/>
          <transition type="goto" symbol="one" state="5"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="2">
      <itemset>
        <item rule-number="1" dot="1"/>
        <item rule-number="4" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="'a'" state="3"/>
          <transition type="goto" symbol="one" state="6"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="3">
      <itemset>
        <item rule-number="4" dot="1"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="4" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="4">
      <itemset>
        <item rule-number="0" dot="2"/>
        <item rule-number="3" dot="1"/>
        <item rule-number="4" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="$end" state="7"/>
          <transition type="shift" symbol="'a'" state="3"/>
          <transition type="goto" symbol="one" state="8"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="5">
      <itemset>
        <item rule-number="2" dot="1"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="2" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="6">
      <itemset>
        <item rule-number="1" dot="2"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="$end" state="9"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="7">
      <itemset>
        <item rule-number="0" dot="3"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="accept" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="8">
      <itemset>
        <item rule-number="3" dot="2"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="3" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="9">
      <itemset>
        <item rule-number="1" dot="3"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="accept" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>
  </automaton>
</bison-xml-report>
