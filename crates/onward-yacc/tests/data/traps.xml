<?xml version="1.0"?>

<bison-xml-report version="3.8.2" bug-report="bug-bison@gnu.org" url="https://www.gnu.org/software/bison/">

  <filename>traps.y</filename>

  <grammar>
    <rules>
      <rule number="0" usefulness="useful">
        <lhs>$accept</lhs>
        <rhs>
          <symbol>program</symbol>
          <symbol>&quot;end of file&quot;</symbol>
        </rhs>
      </rule>
      <rule number="1" usefulness="useful">
        <lhs>program</lhs>
        <rhs>
          <symbol>list</symbol>
        </rhs>
      </rule>
      <rule number="2" usefulness="useful">
        <lhs>program</lhs>
        <rhs>
          <symbol>list</symbol>
          <symbol>STOP</symbol>
          <symbol>&quot;end of file&quot;</symbol>
        </rhs>
      </rule>
      <rule number="3" usefulness="useful">
        <lhs>program</lhs>
        <rhs>
          <symbol>STOP</symbol>
          <symbol>&quot;end of file&quot;</symbol>
        </rhs>
      </rule>
      <rule number="4" usefulness="useful">
        <lhs>list</lhs>
        <rhs>
          <symbol>statement</symbol>
        </rhs>
      </rule>
      <rule number="5" usefulness="useful">
        <lhs>list</lhs>
        <rhs>
          <symbol>list</symbol>
          <symbol>statement</symbol>
        </rhs>
      </rule>
      <rule number="6" usefulness="useful">
        <lhs>statement</lhs>
        <rhs>
          <symbol>expression</symbol>
          <symbol>';'</symbol>
        </rhs>
      </rule>
      <rule number="7" usefulness="useful">
        <lhs>statement</lhs>
        <rhs>
          <symbol>head</symbol>
          <symbol>statement</symbol>
        </rhs>
      </rule>
      <rule number="8" usefulness="useful">
        <lhs>statement</lhs>
        <rhs>
          <symbol>head</symbol>
          <symbol>statement</symbol>
          <symbol>&quot;else&quot;</symbol>
          <symbol>statement</symbol>
        </rhs>
      </rule>
      <rule number="9" usefulness="useful">
        <lhs>statement</lhs>
        <rhs>
          <symbol>&quot;a \&quot;b\&quot; &amp; &lt;é&gt;&quot;</symbol>
          <symbol>x</symbol>
          <symbol>'x'</symbol>
          <symbol>'\n'</symbol>
          <symbol>'\n'</symbol>
        </rhs>
      </rule>
      <rule number="10" usefulness="useful">
        <lhs>statement</lhs>
        <rhs>
          <symbol>error</symbol>
          <symbol>'!'</symbol>
        </rhs>
      </rule>
      <rule number="11" usefulness="useful">
        <lhs>$@1</lhs>
        <rhs>
          <empty/>
        </rhs>
      </rule>
      <rule number="12" usefulness="useful">
        <lhs>head</lhs>
        <rhs>
          <symbol>&quot;if&quot;</symbol>
          <symbol>$@1</symbol>
          <symbol>ID</symbol>
        </rhs>
      </rule>
      <rule number="13" usefulness="useful">
        <lhs>expression</lhs>
        <rhs>
          <symbol>&quot;number&quot;</symbol>
        </rhs>
      </rule>
      <rule number="14" usefulness="useful">
        <lhs>expression</lhs>
        <rhs>
          <symbol>ID</symbol>
        </rhs>
      </rule>
      <rule number="15" usefulness="useful">
        <lhs>expression</lhs>
        <rhs>
          <symbol>expression</symbol>
          <symbol>'&lt;'</symbol>
          <symbol>expression</symbol>
        </rhs>
      </rule>
      <rule number="16" usefulness="useful">
        <lhs>expression</lhs>
        <rhs>
          <symbol>expression</symbol>
          <symbol>&quot;&lt;=&quot;</symbol>
          <symbol>expression</symbol>
        </rhs>
      </rule>
      <rule number="17" usefulness="useful">
        <lhs>expression</lhs>
        <rhs>
          <symbol>expression</symbol>
          <symbol>&quot;plus&quot;</symbol>
          <symbol>expression</symbol>
        </rhs>
      </rule>
      <rule number="18" usefulness="useless-in-grammar">
        <lhs>useless</lhs>
        <rhs>
          <symbol>UNUSED</symbol>
          <symbol>useless</symbol>
        </rhs>
      </rule>
    </rules>
    <terminals>
      <terminal symbol-number="0" token-number="0" name="&quot;end of file&quot;" type="" usefulness="useful"/>
      <terminal symbol-number="16" token-number="10" name="'\n'" type="" usefulness="useful"/>
      <terminal symbol-number="17" token-number="33" name="'!'" type="" usefulness="useful"/>
      <terminal symbol-number="12" token-number="43" name="&quot;plus&quot;" type="" usefulness="useful" prec="2" assoc="left"/>
      <terminal symbol-number="14" token-number="59" name="';'" type="" usefulness="useful"/>
      <terminal symbol-number="13" token-number="60" name="'&lt;'" type="" usefulness="useful" prec="1" assoc="nonassoc"/>
      <terminal symbol-number="15" token-number="120" name="'x'" type="" usefulness="useful"/>
      <terminal symbol-number="1" token-number="256" name="error" type="" usefulness="useful"/>
      <terminal symbol-number="3" token-number="300" name="&quot;number&quot;" type="" usefulness="useful"/>
      <terminal symbol-number="4" token-number="302" name="&quot;&lt;=&quot;" type="" usefulness="useful" prec="1" assoc="nonassoc"/>
      <terminal symbol-number="5" token-number="303" name="&quot;if&quot;" type="" usefulness="useful"/>
      <terminal symbol-number="6" token-number="304" name="&quot;else&quot;" type="" usefulness="useful"/>
      <terminal symbol-number="7" token-number="305" name="&quot;a \&quot;b\&quot; &amp; &lt;é&gt;&quot;" type="" usefulness="useful"/>
      <terminal symbol-number="8" token-number="306" name="ID" type="" usefulness="useful"/>
      <terminal symbol-number="9" token-number="307" name="STOP" type="" usefulness="useful"/>
      <terminal symbol-number="10" token-number="308" name="UNUSED" type="" usefulness="unused-in-grammar"/>
      <terminal symbol-number="11" token-number="309" name="x" type="" usefulness="useful"/>
    </terminals>
    <nonterminals>
      <nonterminal symbol-number="18" name="$accept" type="" usefulness="useful"/>
      <nonterminal symbol-number="19" name="program" type="" usefulness="useful"/>
      <nonterminal symbol-number="20" name="list" type="" usefulness="useful"/>
      <nonterminal symbol-number="21" name="statement" type="" usefulness="useful"/>
      <nonterminal symbol-number="22" name="head" type="" usefulness="useful"/>
      <nonterminal symbol-number="23" name="$@1" type="" usefulness="useful"/>
      <nonterminal symbol-number="24" name="expression" type="" usefulness="useful"/>
      <nonterminal symbol-number="25" name="useless" type="" usefulness="useless-in-grammar"/>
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
        <item rule-number="5" dot="0"/>
        <item rule-number="6" dot="0"/>
        <item rule-number="7" dot="0"/>
        <item rule-number="8" dot="0"/>
        <item rule-number="9" dot="0"/>
        <item rule-number="10" dot="0"/>
        <item rule-number="12" dot="0"/>
        <item rule-number="13" dot="0"/>
        <item rule-number="14" dot="0"/>
        <item rule-number="15" dot="0"/>
        <item rule-number="16" dot="0"/>
        <item rule-number="17" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="error" state="1"/>
          <transition type="shift" symbol="&quot;number&quot;" state="2"/>
          <transition type="shift" symbol="&quot;if&quot;" state="3"/>
          <transition type="shift" symbol="&quot;a \&quot;b\&quot; &amp; &lt;é&gt;&quot;" state="4"/>
          <transition type="shift" symbol="ID" state="5"/>
          <transition type="shift" symbol="STOP" state="6"/>
          <transition type="goto" symbol="program" state="7"/>
          <transition type="goto" symbol="list" state="8"/>
          <transition type="goto" symbol="statement" state="9"/>
          <transition type="goto" symbol="head" state="10"/>
          <transition type="goto" symbol="expression" state="11"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="1">
      <itemset>
        <item rule-number="10" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="'!'" state="12"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="2">
      <itemset>
        <item rule-number="13" dot="1"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="13" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="3">
      <itemset>
        <item rule-number="11" dot="0"/>
        <item rule-number="12" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="goto" symbol="$@1" state="13"/>
        </transitions>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="11" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="4">
      <itemset>
        <item rule-number="9" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="x" state="14"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="5">
      <itemset>
        <item rule-number="14" dot="1"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="14" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="6">
      <itemset>
        <item rule-number="3" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;end of file&quot;" state="15"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="7">
      <itemset>
        <item rule-number="0" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;end of file&quot;" state="16"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="8">
      <itemset>
        <item rule-number="1" dot="1">
          <lookaheads>
            <symbol>&quot;end of file&quot;</symbol>
          </lookaheads>
        </item>
        <item rule-number="2" dot="1"/>
        <item rule-number="5" dot="1"/>
        <item rule-number="6" dot="0"/>
        <item rule-number="7" dot="0"/>
        <item rule-number="8" dot="0"/>
        <item rule-number="9" dot="0"/>
        <item rule-number="10" dot="0"/>
        <item rule-number="12" dot="0"/>
        <item rule-number="13" dot="0"/>
        <item rule-number="14" dot="0"/>
        <item rule-number="15" dot="0"/>
        <item rule-number="16" dot="0"/>
        <item rule-number="17" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="error" state="1"/>
          <transition type="shift" symbol="&quot;number&quot;" state="2"/>
          <transition type="shift" symbol="&quot;if&quot;" state="3"/>
          <transition type="shift" symbol="&quot;a \&quot;b\&quot; &amp; &lt;é&gt;&quot;" state="4"/>
          <transition type="shift" symbol="ID" state="5"/>
          <transition type="shift" symbol="STOP" state="17"/>
          <transition type="goto" symbol="statement" state="18"/>
          <transition type="goto" symbol="head" state="10"/>
          <transition type="goto" symbol="expression" state="11"/>
        </transitions>
        <errors/>
        <reductions>
          <reduction symbol="&quot;end of file&quot;" rule="1" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="9">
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

    <state number="10">
      <itemset>
        <item rule-number="6" dot="0"/>
        <item rule-number="7" dot="0"/>
        <item rule-number="7" dot="1"/>
        <item rule-number="8" dot="0"/>
        <item rule-number="8" dot="1"/>
        <item rule-number="9" dot="0"/>
        <item rule-number="10" dot="0"/>
        <item rule-number="12" dot="0"/>
        <item rule-number="13" dot="0"/>
        <item rule-number="14" dot="0"/>
        <item rule-number="15" dot="0"/>
        <item rule-number="16" dot="0"/>
        <item rule-number="17" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="error" state="1"/>
          <transition type="shift" symbol="&quot;number&quot;" state="2"/>
          <transition type="shift" symbol="&quot;if&quot;" state="3"/>
          <transition type="shift" symbol="&quot;a \&quot;b\&quot; &amp; &lt;é&gt;&quot;" state="4"/>
          <transition type="shift" symbol="ID" state="5"/>
          <transition type="goto" symbol="statement" state="19"/>
          <transition type="goto" symbol="head" state="10"/>
          <transition type="goto" symbol="expression" state="11"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="11">
      <itemset>
        <item rule-number="6" dot="1"/>
        <item rule-number="15" dot="1"/>
        <item rule-number="16" dot="1"/>
        <item rule-number="17" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;&lt;=&quot;" state="20"/>
          <transition type="shift" symbol="&quot;plus&quot;" state="21"/>
          <transition type="shift" symbol="'&lt;'" state="22"/>
          <transition type="shift" symbol="';'" state="23"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="12">
      <itemset>
        <item rule-number="10" dot="2"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="10" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="13">
      <itemset>
        <item rule-number="12" dot="2"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="ID" state="24"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="14">
      <itemset>
        <item rule-number="9" dot="2"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="'x'" state="25"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="15">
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

    <state number="16">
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

    <state number="17">
      <itemset>
        <item rule-number="2" dot="2"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;end of file&quot;" state="26"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="18">
      <itemset>
        <item rule-number="5" dot="2"/>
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

    <state number="19">
      <itemset>
        <item rule-number="7" dot="2">
          <lookaheads>
            <symbol>&quot;end of file&quot;</symbol>
            <symbol>error</symbol>
            <symbol>&quot;number&quot;</symbol>
            <symbol>&quot;if&quot;</symbol>
            <symbol>&quot;else&quot;</symbol>
            <symbol>&quot;a \&quot;b\&quot; &amp; &lt;é&gt;&quot;</symbol>
            <symbol>ID</symbol>
            <symbol>STOP</symbol>
          </lookaheads>
        </item>
        <item rule-number="8" dot="2"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;else&quot;" state="27"/>
        </transitions>
        <errors/>
        <reductions>
          <reduction symbol="&quot;else&quot;" rule="7" enabled="false"/>
          <reduction symbol="$default" rule="7" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="20">
      <itemset>
        <item rule-number="13" dot="0"/>
        <item rule-number="14" dot="0"/>
        <item rule-number="15" dot="0"/>
        <item rule-number="16" dot="0"/>
        <item rule-number="16" dot="2"/>
        <item rule-number="17" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;number&quot;" state="2"/>
          <transition type="shift" symbol="ID" state="5"/>
          <transition type="goto" symbol="expression" state="28"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="21">
      <itemset>
        <item rule-number="13" dot="0"/>
        <item rule-number="14" dot="0"/>
        <item rule-number="15" dot="0"/>
        <item rule-number="16" dot="0"/>
        <item rule-number="17" dot="0"/>
        <item rule-number="17" dot="2"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;number&quot;" state="2"/>
          <transition type="shift" symbol="ID" state="5"/>
          <transition type="goto" symbol="expression" state="29"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="22">
      <itemset>
        <item rule-number="13" dot="0"/>
        <item rule-number="14" dot="0"/>
        <item rule-number="15" dot="0"/>
        <item rule-number="15" dot="2"/>
        <item rule-number="16" dot="0"/>
        <item rule-number="17" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;number&quot;" state="2"/>
          <transition type="shift" symbol="ID" state="5"/>
          <transition type="goto" symbol="expression" state="30"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="23">
      <itemset>
        <item rule-number="6" dot="2"/>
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

    <state number="24">
      <itemset>
        <item rule-number="12" dot="3"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="12" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="25">
      <itemset>
        <item rule-number="9" dot="3"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="'\n'" state="31"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="26">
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

    <state number="27">
      <itemset>
        <item rule-number="6" dot="0"/>
        <item rule-number="7" dot="0"/>
        <item rule-number="8" dot="0"/>
        <item rule-number="8" dot="3"/>
        <item rule-number="9" dot="0"/>
        <item rule-number="10" dot="0"/>
        <item rule-number="12" dot="0"/>
        <item rule-number="13" dot="0"/>
        <item rule-number="14" dot="0"/>
        <item rule-number="15" dot="0"/>
        <item rule-number="16" dot="0"/>
        <item rule-number="17" dot="0"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="error" state="1"/>
          <transition type="shift" symbol="&quot;number&quot;" state="2"/>
          <transition type="shift" symbol="&quot;if&quot;" state="3"/>
          <transition type="shift" symbol="&quot;a \&quot;b\&quot; &amp; &lt;é&gt;&quot;" state="4"/>
          <transition type="shift" symbol="ID" state="5"/>
          <transition type="goto" symbol="statement" state="32"/>
          <transition type="goto" symbol="head" state="10"/>
          <transition type="goto" symbol="expression" state="11"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="28">
      <itemset>
        <item rule-number="15" dot="1"/>
        <item rule-number="16" dot="1"/>
        <item rule-number="16" dot="3">
          <lookaheads>
            <symbol>';'</symbol>
          </lookaheads>
        </item>
        <item rule-number="17" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;plus&quot;" state="21"/>
        </transitions>
        <errors>
          <error symbol="&quot;&lt;=&quot;">nonassociative</error>
          <error symbol="'&lt;'">nonassociative</error>
        </errors>
        <reductions>
          <reduction symbol="$default" rule="16" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts>
        <resolution rule="16" symbol="&quot;&lt;=&quot;" type="error">%nonassoc &quot;&lt;=&quot;</resolution>
        <resolution rule="16" symbol="&quot;plus&quot;" type="shift">&quot;&lt;=&quot; &lt; &quot;plus&quot;</resolution>
        <resolution rule="16" symbol="'&lt;'" type="error">%nonassoc '&lt;'</resolution>
      </solved-conflicts>
    </state>

    <state number="29">
      <itemset>
        <item rule-number="15" dot="1"/>
        <item rule-number="16" dot="1"/>
        <item rule-number="17" dot="1"/>
        <item rule-number="17" dot="3">
          <lookaheads>
            <symbol>&quot;&lt;=&quot;</symbol>
            <symbol>&quot;plus&quot;</symbol>
            <symbol>'&lt;'</symbol>
            <symbol>';'</symbol>
          </lookaheads>
        </item>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="17" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts>
        <resolution rule="17" symbol="&quot;&lt;=&quot;" type="reduce">&quot;&lt;=&quot; &lt; &quot;plus&quot;</resolution>
        <resolution rule="17" symbol="&quot;plus&quot;" type="reduce">%left &quot;plus&quot;</resolution>
        <resolution rule="17" symbol="'&lt;'" type="reduce">'&lt;' &lt; &quot;plus&quot;</resolution>
      </solved-conflicts>
    </state>

    <state number="30">
      <itemset>
        <item rule-number="15" dot="1"/>
        <item rule-number="15" dot="3">
          <lookaheads>
            <symbol>';'</symbol>
          </lookaheads>
        </item>
        <item rule-number="16" dot="1"/>
        <item rule-number="17" dot="1"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="&quot;plus&quot;" state="21"/>
        </transitions>
        <errors>
          <error symbol="&quot;&lt;=&quot;">nonassociative</error>
          <error symbol="'&lt;'">nonassociative</error>
        </errors>
        <reductions>
          <reduction symbol="$default" rule="15" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts>
        <resolution rule="15" symbol="&quot;&lt;=&quot;" type="error">%nonassoc &quot;&lt;=&quot;</resolution>
        <resolution rule="15" symbol="&quot;plus&quot;" type="shift">'&lt;' &lt; &quot;plus&quot;</resolution>
        <resolution rule="15" symbol="'&lt;'" type="error">%nonassoc '&lt;'</resolution>
      </solved-conflicts>
    </state>

    <state number="31">
      <itemset>
        <item rule-number="9" dot="4"/>
      </itemset>
      <actions>
        <transitions>
          <transition type="shift" symbol="'\n'" state="33"/>
        </transitions>
        <errors/>
        <reductions/>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="32">
      <itemset>
        <item rule-number="8" dot="4"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="8" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>

    <state number="33">
      <itemset>
        <item rule-number="9" dot="5"/>
      </itemset>
      <actions>
        <transitions/>
        <errors/>
        <reductions>
          <reduction symbol="$default" rule="9" enabled="true"/>
        </reductions>
      </actions>
      <solved-conflicts/>
    </state>
  </automaton>
</bison-xml-report>
