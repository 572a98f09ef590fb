/* An ordinary pure parser: nothing in it is there for Onward. */

%define api.pure full
%define api.location.type {struct span}
%locations
%param {void *scanner}

%code requires {
#include <stddef.h>

struct span { size_t start, end; };
#define YYLLOC_DEFAULT(all, parts, count) ((all) = YYRHSLOC(parts, count))
}

%code provides {
int yylex(YYSTYPE *value, YYLTYPE *span, void *scanner);
void yyerror(YYLTYPE *span, void *scanner, const char *message);
}

%token NAME NUMBER STRING PRINT WHILE
%token LE "<="

%nonassoc '<' "<="
%left '+' '-'
%left '*' '/'

%%

statements: %empty | statements statement;

statement:
  NAME '=' expression ';'
| PRINT arguments ';'
| WHILE '(' expression ')' '{' statements '}'
;

arguments: expression | arguments ',' expression;

expression:
  NAME | NUMBER | STRING
| '(' expression ')'
| expression '<' expression
| expression "<=" expression
| expression '+' expression
| expression '-' expression
| expression '*' expression
| expression '/' expression { if ($3 == -1) { yyerror(&@3, scanner, "division by zero"); YYERROR; } }
;
