%start many one
%%
many: one | many one;
one: 'a';
