/* A small statement language. Each token's code is a character, which is how the driver reads it. */
%token EOI 0 "end of file"
%token IF 105 "if" ELSE 101 "else" WHILE 119 "while" LET 108 "let" STOP 115 "stop"
%token NAME 120 NUMBER 110 "number" LE 76 "<=" EQ 69 "==" UNUSED 117

%precedence THEN
%precedence "else"
%right '='
%right '?' ':'
%nonassoc "=="
%nonassoc '<' "<="
%left '+' '-'
%left '*'
%precedence NEGATE
%right '^'
%precedence '('

%%

program: statements | statements "stop" EOI;

statements: %empty | statements statement;

statement
  : expression ';'
  | "let" NAME { $$ = 1; } '=' expression { $$ = 2; } ';'
  | "if" '(' expression ')' statement %prec THEN
  | "if" '(' expression ')' statement "else" statement
  | "while" { $$ = 3; } '(' expression ')' statement
  | "while" error statement
  | '{' { $$ = 4; } statements '}'
  | error ';' { yyerrok; }
  ;

expression
  : NAME
  | "number"
  | NAME '=' expression
  | expression '?' expression ':' expression
  | expression "==" expression
  | expression '<' expression
  | expression "<=" expression
  | expression '+' expression
  | expression '-' expression
  | expression '*' expression
  | expression '^' expression
  | '-' expression %prec NEGATE
  | expression '(' arguments ')'
  | '(' expression ')'
  | '(' error ')'
  ;

arguments: %empty | list;

list: expression | list ',' expression | list ',' error;

useless: UNUSED useless;
