/* Each thing that a reader of bison's report can get wrong, once. */
%token EOI 0 "end of file"
%token NUM 300 "number" LE "<=" IF _("if") ELSE "else" ODD "a \"b\" & <é>"
%token ID STOP UNUSED x
%token '+' "plus"
%nonassoc '<' LE
%left '+'
%expect 1
%%
program: list | list STOP EOI | STOP EOI;
list: statement | list statement;
statement
  : expression ';'
  | head statement
  | head statement ELSE statement
  | ODD x 'x' '\n' '\n'
  | error '!'
  ;
head: IF {} ID;
expression
  : NUM
  | ID
  | expression '<' expression
  | expression LE expression
  | expression '+' expression
  ;
useless: UNUSED useless;
