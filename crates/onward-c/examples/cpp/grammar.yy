// An ordinary C++ parser, whose lexer gives symbol numbers.

%skeleton "lalr1.cc"
%define api.token.raw
%define api.token.constructor
%define api.value.type variant
%define api.token.prefix {TOKEN_}
%param {Lexer &lexer}

%code requires {
class Lexer;
}

%code provides {
yy::parser::symbol_type yylex(Lexer &lexer);
}

%token NAME "name" TYPE_NAME "type name"
%token TYPE "type" VAR "var"
%token ASSIGN "=" COLON ":" SEMICOLON ";" COMMA "," OPEN "(" CLOSE ")"

%%

declarations: %empty | declarations declaration ";";

declaration: "type" NAME | "var" NAME ":" TYPE_NAME | NAME "=" value;

value: NAME | NAME "(" values ")";

values: value | values "," value;
