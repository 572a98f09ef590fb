%grmtools{yacckind: Grmtools, recoverer: RecoveryKind::None}
%epp NUMBER "a number"
%left "PLUS"
%left "TIMES"
%%
Lines -> Vec<f64>:
      Lines Value "SEMICOLON" { $1.push($2); $1 }
    | { Vec::new() }
    ;

Value -> f64:
      Value "PLUS" Value { $1 + $3 }
    | Value "TIMES" Value { $1 * $3 }
    | "OPEN" Value "CLOSE" { $2 }
    | "NUMBER" { $lexer.span_str($span).parse().expect("digits are a number") }
    ;
