<?xml version="1.0"?>

<bison-xml-report version="3.8.2" bug-report="bug-bison@gnu.org" url="https://www.gnu.org/software/bison/">

  <filename>rules.y</filename>

  <grammar>
    <rules>
      <rule number="0" usefulness="useful">
        <lhs>$accept</lhs>
        <rhs>
          <symbol>rules</symbol>
          <symbol>$end</symbol>
        </rhs>
      </rule>
      <rule number="1" usefulness="useful">
        <lhs>rules</lhs>
        <rhs>
          <empty/>
        </rhs>
      </rule>
      <rule number="2" usefulness="useful">
        <lhs>rules</lhs>
        <rhs>
          <symbol>rules</symbol>
          <symbol>rule</symbol>
          <symbol>';'</symbol>
        </rhs>
      </rule>
      <rule number="3" usefulness="useful">
        <lhs>rules</lhs>
        <rhs>
          <symbol>rules</symbol>
          <symbol>error</symbol>
          <symbol>';'</symbol>
        </rhs>
      </rule>
      <rule number="4" usefulness="useful">
        <lhs>rule</lhs>
        <rhs>
          <symbol>&quot;when&quot;</symbol>
          <symbol>value</symbol>
          <symbol>&quot;then&quot;</symbol>
          <symbol>&quot;name&quot;</symbol>
        </rhs>
      </rule>
      <rule number="5" usefulness="useful">
        <lhs>value</lhs>
        <rhs>
          <symbol>&quot;name&quot;</symbol>
        </rhs>
      </rule>
      <rule number="6" usefulness="useful">
        <lhs>value</lhs>
        <rhs>
          <symbol>&quot;number&quot;</symbol>
        </rhs>
      </rule>
      <rule number="7" usefulness="useful">
        <lhs>value</lhs>
        <rhs>
          <symbol>value</symbol>
          <symbol>'&gt;'</symbol>
          <symbol>value</symbol>
        </rhs>
      </rule>
      <rule number="8" usefulness="useful">
        <lhs>value</lhs>
        <rhs>
          <symbol>value</symbol>
          <symbol>&quot;and&quot;</symbol>
          <symbol>value</symbol>
        </rhs>
      </rule>
    </rules>
    <terminals>
      <terminal symbol-number="0" token-number="0" name="$end" type="" usefulness="useful"/>
      <terminal symbol-number="9" token-number="59" name="';'" type="" usefulness="useful"/>
      <terminal symbol-number="8" token-number="62" name="'&gt;'" type="" usefulness="useful" prec="2" assoc="nonassoc"/>
      <terminal symbol-number="1" token-number="256" name="error" type="" usefulness="useful"/>
      <terminal symbol-number="3" token-number="258" name="&quot;when&quot;" type="" usefulness="useful"/>
      <terminal symbol-number="4" token-number="259" name="&quot;then&quot;" type="" usefulness="useful"/>
      <terminal symbol-number="5" token-number="260" name="&quot;and&quot;" type="" usefulness="useful" prec="1" assoc="left"/>
      <terminal symbol-number="6" token-number="261" name="&quot;name&quot;" type="" usefulness="useful"/>
      <terminal symbol-number="7" token-number="262" name="&quot;number&quot;" type="" usefulness="useful"/>
    </terminals>
    <nonterminals>
      <nonterminal symbol-number="10" name="$accept" type="" usefulness="useful"/>
      <nonterminal symbol-number="11" name="rules" type="" usefulness="useful"/>
      <nonterminal symbol-number="12" name="rule" type="" usefulness="useful"/>
      <nonterminal symbol-number="13" name="value" type="" usefulness="useful"/>
    </nonterminals>
  </grammar>

  <automaton>

    <state number="0">
      <itemset>
        <item rule-number="0" dot="0"/>
        <item rule-number="1" dot="0"/>
        <item rule-number="2" dot="0"/>
        <item rule-number="3" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="goto" symbol="rules" state="1"/>
        </transitions>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="1" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="1">
      <itemset>
        <item rule-number="0" dot="1"/>
        <item rule-number="2" dot="1"/>
        <item rule-number="3" dot="1"/>
        <item rule-number="4" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="$end" state="2"/>
          <transition type="shift" symbol="error" state="3"/>
          <transition type="shift" symbol="&quot;when&quot;" state="4"/>
          <transition type="goto" symbol="rule" state="5"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="2">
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

    <state number="3">
      <itemset>
        <item rule-number="3" dot="2"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="';'" state="6"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="4">
      <itemset>
        <item rule-number="4" dot="1"/>
        <item rule-number="5" dot="0"/>
        <item rule-number="6" dot="0"/>
        <item rule-number="7" dot="0"/>
        <item rule-number="8" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;name&quot;" state="7"/>
          <transition type="shift" symbol="&quot;number&quot;" state="8"/>
          <transition type="goto" symbol="value" state="9"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="5">
      <itemset>
        <item rule-number="2" dot="2"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="';'" state="10"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="6">
      <itemset>
        <item rule-number="3" dot="3"/>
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

    <state number="7">
      <itemset>
        <item rule-number="5" dot="1"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="5" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="8">
      <itemset>
        <item rule-number="6" dot="1"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="6" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="9">
      <itemset>
        <item rule-number="4" dot="2"/>
        <item rule-number="7" dot="1"/>
        <item rule-number="8" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;then&quot;" state="11"/>
          <transition type="shift" symbol="&quot;and&quot;" state="12"/>
          <transition type="shift" symbol="'&gt;'" state="13"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="10">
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

    <state number="11">
      <itemset>
        <item rule-number="4" dot="3"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;name&quot;" state="14"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="12">
      <itemset>
        <item rule-number="5" dot="0"/>
        <item rule-number="6" dot="0"/>
        <item rule-number="7" dot="0"/>
        <item rule-number="8" dot="0"/>
        <item rule-number="8" dot="2"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;name&quot;" state="7"/>
          <transition type="shift" symbol="&quot;number&quot;" state="8"/>
          <transition type="goto" symbol="value" state="15"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="13">
      <itemset>
        <item rule-number="5" dot="0"/>
        <item rule-number="6" dot="0"/>
        <item rule-number="7" dot="0"/>
        <item rule-number="7" dot="2"/>
        <item rule-number="8" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;name&quot;" state="7"/>
          <transition type="shift" symbol="&quot;number&quot;" state="8"/>
          <transition type="goto" symbol="value" state="16"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="14">
      <itemset>
        <item rule-number="4" dot="4"/>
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

    <state number="15">
      <itemset>
        <item rule-number="7" dot="1"/>
        <item rule-number="8" dot="1"/>
        <item rule-number="8" dot="3">
          <lookaheads>
            <symbol>&quot;then&quot;</symbol>
            <symbol>&quot;and&quot;</symbol>
          </lookaheads>
        </item>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="'&gt;'" state="13"/>
        </transitions>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="8" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts>
        <resolution rule="8" symbol="&quot;and&quot;" type="reduce">%left &quot;and&quot;</resolution>
        <resolution rule="8" symbol="'&gt;'" type="shift">&quot;and&quot; &lt; '&gt;'</resolution>
      </solved-conflicts>
    </state>

    <state number="16">
      <itemset>
        <item rule-number="7" dot="1"/>
        <item rule-number="7" dot="3">
          <lookaheads>
            <symbol>&quot;then&quot;</symbol>
            <symbol>&quot;and&quot;</symbol>
          </lookaheads>
        </item>
        <item rule-number="8" dot="1"/>
      </itemset>
      <actions>
        <transitions/>
        <errors>
          <error symbol="'&gt;'">nonassociative</error>
        </errors>
        <reductions>
          <reduction symbol="$default" rule="7" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts>
        <resolution rule="7" symbol="&quot;and&quot;" type="reduce">&quot;and&quot; &lt; '&gt;'</resolution>
        <resolution rule="7" symbol="'&gt;'" type="error">%nonassoc '&gt;'</resolution>
      </solved-conflicts>
    </state>
  </automaton>
</bison-xml-report>
