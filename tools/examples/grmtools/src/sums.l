%%
[0-9]+  "NUMBER"
\+      "PLUS"
\*      "TIMES"
\(      "OPEN"
\)      "CLOSE"
;       "SEMICOLON"
\s+     ;
