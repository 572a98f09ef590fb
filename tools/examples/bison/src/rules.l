%%
when    "WHEN"
then    "THEN"
and     "AND"
[a-z]+  "NAME"
[0-9]+  "NUMBER"
>       ">"
;       ";"
\s+     ;
