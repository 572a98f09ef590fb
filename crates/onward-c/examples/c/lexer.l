%{
/* An ordinary reentrant lexer. A value is -1 for the number zero. */
#include "parser.h"

#define YY_USER_ACTION *yylval = 0; yylloc->start = yyextra; yylloc->end = yyextra += (size_t)yyleng;
%}

%option reentrant bison-bridge bison-locations noyywrap nounput noinput never-interactive
%option extra-type="size_t"

%%

"print"           return PRINT;
"while"           return WHILE;
[a-z_][a-z0-9_]*  return NAME;
0+                *yylval = -1; return NUMBER;
[0-9]+            return NUMBER;
\"[^"\n]*\"       return STRING;
"<="              return LE;
[ \t\r\n]+|#.*    ;
.                 return (unsigned char)yytext[0];
