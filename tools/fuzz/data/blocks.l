%x COMMENT
%%
if\b "if"
else "else"
[a-z]+ "NAME"
[0-9]+ "NUMBER"
= "="
; ";"
\+ "+"
\< "<"
\( "("
\) ")"
\{ "{"
\} "}"
/\* <+COMMENT>;
<COMMENT>\*/ <-COMMENT>;
<COMMENT>. ;
\s+ ;
