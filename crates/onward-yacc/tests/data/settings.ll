%{
/* A lexer in the style of real ones: macros, helper functions, a counter, and strings in a start state. */
#include "parser.h"
static int depth;
#define KEYWORD(token) { count(); return token; }
#define YY_USER_ACTION column += yyleng;
static void skip_line(void);
%}
%option noyywrap
%x COMMENT TEXT
DIGIT [0-9]
%%
(?i:let)        KEYWORD(LET)
{DIGIT}+        { errno = 0; yylval = strtol(yytext, 0, 10);
                  if (errno == ERANGE) { yyerror("too large"); return YYerror; }
                  return NUM; }
[a-z]+          { if (is_type(yytext)) return TYPE; return NAME; }
"(*"            { depth = 1; BEGIN COMMENT; }
<COMMENT>{
  "(*"          depth++;
  "*)"          if (--depth == 0) BEGIN(INITIAL);
  .|\n          /* nothing */
}
\"              BEGIN(TEXT);
<TEXT>\"        { BEGIN(INITIAL); return STRING; }
<TEXT>\\.|[^"]  ;
"#"             skip_line();
"~"             printf("a tilde\n");
"$"             { fprintf(stderr, "illegal dollar\n"); }
"="             |
";"             return *yytext;
[ \t\n]+
.               printf("what is %s?\n", yytext);
%%
static void skip_line(void) { int c; while ((c = input()) != '\n' && c != EOF) ; }
void count(void) { for (int i = 0; yytext[i]; i++) column++; }
