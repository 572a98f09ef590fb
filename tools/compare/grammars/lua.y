// Lua 5.4, written as a third party would write it for grmtools. It has no hints on purpose.

%start chunk

// A `(` after a call or a prefix expression continues it, and does not start a new statement.
%expect 4

%left "OR"
%left "AND"
%left "LT" "GT" "LE" "GE" "NE" "EQ"
%left "PIPE"
%left "TILDE"
%left "AMPERSAND"
%left "SHL" "SHR"
%right "CONCAT"
%left "PLUS" "MINUS"
%left "STAR" "SLASH" "FLOOR_DIV" "PERCENT"
%right "NOT" "HASH"
%right "CARET"

%%

chunk: block;

block: statements | statements return_statement;

statements: | statements statement;

statement
    : "SEMICOLON"
    | variables "ASSIGN" expressions
    | call
    | "DOUBLE_COLON" "NAME" "DOUBLE_COLON"
    | "BREAK"
    | "GOTO" "NAME"
    | "DO" block "END"
    | "WHILE" expression "DO" block "END"
    | "REPEAT" block "UNTIL" expression
    | "IF" expression "THEN" block elseif_parts else_part "END"
    | "FOR" "NAME" "ASSIGN" expression "COMMA" expression step "DO" block "END"
    | "FOR" names "IN" expressions "DO" block "END"
    | "FUNCTION" function_name function_body
    | "LOCAL" "FUNCTION" "NAME" function_body
    | "LOCAL" locals
    | "LOCAL" locals "ASSIGN" expressions
    ;

elseif_parts: | elseif_parts "ELSEIF" expression "THEN" block;

else_part: | "ELSE" block;

step: | "COMMA" expression;

return_statement: "RETURN" results | "RETURN" results "SEMICOLON";

results: | expressions;

locals: local | locals "COMMA" local;

local: "NAME" | "NAME" "LT" "NAME" "GT";

function_name: dotted_name | dotted_name "COLON" "NAME";

dotted_name: "NAME" | dotted_name "DOT" "NAME";

function_body: "LPAREN" parameters "RPAREN" block "END";

parameters: | names | names "COMMA" "ELLIPSIS" | "ELLIPSIS";

names: "NAME" | names "COMMA" "NAME";

variables: variable | variables "COMMA" variable;

variable
    : "NAME"
    | variable selector
    | call selector
    | parenthesized selector
    ;

selector: "LBRACKET" expression "RBRACKET" | "DOT" "NAME";

call: variable invocation | call invocation | parenthesized invocation;

invocation: arguments | "COLON" "NAME" arguments;

arguments: "LPAREN" "RPAREN" | "LPAREN" expressions "RPAREN" | table | string;

parenthesized: "LPAREN" expression "RPAREN";

expressions: expression | expressions "COMMA" expression;

expression
    : "NIL"
    | "FALSE"
    | "TRUE"
    | "NUMBER"
    | string
    | "ELLIPSIS"
    | "FUNCTION" function_body
    | variable
    | call
    | parenthesized
    | table
    | expression "OR" expression
    | expression "AND" expression
    | expression "LT" expression
    | expression "GT" expression
    | expression "LE" expression
    | expression "GE" expression
    | expression "NE" expression
    | expression "EQ" expression
    | expression "PIPE" expression
    | expression "TILDE" expression
    | expression "AMPERSAND" expression
    | expression "SHL" expression
    | expression "SHR" expression
    | expression "CONCAT" expression
    | expression "PLUS" expression
    | expression "MINUS" expression
    | expression "STAR" expression
    | expression "SLASH" expression
    | expression "FLOOR_DIV" expression
    | expression "PERCENT" expression
    | expression "CARET" expression
    | "NOT" expression
    | "HASH" expression
    | "MINUS" expression %prec "NOT"
    | "TILDE" expression %prec "NOT"
    ;

string: "STRING" | "LONG_STRING";

table: "LBRACE" "RBRACE" | "LBRACE" fields "RBRACE" | "LBRACE" fields separator "RBRACE";

fields: field | fields separator field;

field
    : "LBRACKET" expression "RBRACKET" "ASSIGN" expression
    | "NAME" "ASSIGN" expression
    | expression
    ;

separator: "COMMA" | "SEMICOLON";
