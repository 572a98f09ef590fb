%%
"use "[a-z.]+ { include(yytext + 4); }
<<EOF>> { if (!end_include()) yyterminate(); }
let return LET;
[a-z]+ return NAME;
[0-9]+ return NUM;
[ \t\n]+ ;
. return (unsigned char)yytext[0];
