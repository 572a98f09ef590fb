%token NUMBER WORD "a word" PRINT_P
%token LE "<="
%%
lines: %empty | lines line ';';
line: PRINT_P sum | WORD "<=" sum | YYUNDEF;
sum: NUMBER | WORD | '(' sum '+' sum ')';
