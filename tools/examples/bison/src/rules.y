/* Alarm rules, such as `when load > 9 then page;`. The report: bison --xml -o rules.c rules.y */
%token WHEN "when" THEN "then" AND "and" NAME "name" NUMBER "number"
%left AND
%nonassoc '>'

%%

rules: %empty | rules rule ';' | rules error ';';
rule: WHEN value THEN NAME;
value: NAME | NUMBER | value '>' value | value AND value;
