%%
print "PRINT_P"
[a-z]+ "a word"
[0-9]+ "NUMBER"
\<= "LE"
; ";"
\( "("
\) ")"
\+ "+"
\s+ ;
