%epp NUMBER "a number"
%left "+"
%nonassoc "<"
%expect 1
%%
Block: Block Statement | ;
Statement: "NAME" "=" Value ";" | "{" Block "}" | If | If "else" Statement;
If: "if" "(" Value ")" Statement;
Value: "NAME" | "NUMBER" | Value "+" Value | Value "<" Value | "(" Value ")";
