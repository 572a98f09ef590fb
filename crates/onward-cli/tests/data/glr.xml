<?xml version="1.0"?>

<bison-xml-report version="3.8.2" bug-report="bug-bison@gnu.org" url="https://www.gnu.org/software/bison/">

  <filename>glr.y</filename>

  <grammar>
    <rules>
      <rule number="0" usefulness="useful">
        <lhs>$accept</lhs>
        <rhs>
          <symbol>s</symbol>
          <symbol>$end</symbol>
        </rhs>
      </rule>
      <rule number="1" usefulness="useful">
        <lhs>s</lhs>
        <rhs>
          <symbol>a</symbol>
          <symbol>A</symbol>
        </rhs>
      </rule>
      <rule number="2" usefulness="useful">
        <lhs>s</lhs>
        <rhs>
          <symbol>b</symbol>
          <symbol>A</symbol>
          <symbol>A</symbol>
        </rhs>
      </rule>
      <rule number="3" usefulness="useful">
        <lhs>a</lhs>
        <rhs>
          <symbol>A</symbol>
        </rhs>
      </rule>
      <rule number="4" usefulness="useful">
        <lhs>b</lhs>
        <rhs>
          <symbol>A</symbol>
        </rhs>
      </rule>
    </rules>
    <terminals>
      <terminal symbol-number="0" token-number="0" name="$end" type="" usefulness="useful"/>
      <terminal symbol-number="1" token-number="256" name="error" type="" usefulness="useful"/>
      <terminal symbol-number="3" token-number="258" name="A" type="" usefulness="useful"/>
    </terminals>
    <nonterminals>
      <nonterminal symbol-number="4" name="$accept" type="" usefulness="useful"/>
      <nonterminal symbol-number="5" name="s" type="" usefulness="useful"/>
      <nonterminal symbol-number="6" name="a" type="" usefulness="useful"/>
      <nonterminal symbol-number="7" name="b" type="" usefulness="useful"/>
    </nonterminals>
  </grammar>

  <automaton>

    <state number="0">
      <itemset>
        <item rule-number="0" dot="0"/>
        <item rule-number="1" dot="0"/>
        <item rule-number="2" dot="0"/>
        <item rule-number="3" dot="0"/>
        <item rule-number="4" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="A" state="1"/>
          <transition type="goto" symbol="s" state="2"/>
          <transition type="goto" symbol="a" state="3"/>
          <transition type="goto" symbol="b" state="4"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="1">
      <itemset>
        <item rule-number="3" dot="1">
          <lookaheads>
            <symbol>A</symbol>
          </lookaheads>
        </item>
        <item rule-number="4" dot="1">
          <lookaheads>
            <symbol>A</symbol>
          </lookaheads>
        </item>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="A" rule="3" enabled="true"/>
          <reduction symbol="A" rule="4" enabled="false"/>
          <reduction symbol="$default" rule="3" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="2">
      <itemset>
        <item rule-number="0" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="$end" state="5"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="3">
      <itemset>
        <item rule-number="1" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="A" state="6"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="4">
      <itemset>
        <item rule-number="2" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="A" state="7"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="5">
      <itemset>
        <item rule-number="0" dot="2"/>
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

    <state number="6">
      <itemset>
        <item rule-number="1" dot="2"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="1" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="7">
      <itemset>
        <item rule-number="2" dot="2"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="A" state="8"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="8">
      <itemset>
        <item rule-number="2" dot="3"/>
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
  </automaton>
</bison-xml-report>
