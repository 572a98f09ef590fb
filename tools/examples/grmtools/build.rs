//! The usual grmtools build. Onward changes nothing here.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lrlex::CTLexerBuilder::new()
        .lrpar_config(|parser| parser.grammar_in_src_dir("sums.y").expect("OUT_DIR is set"))
        .lexer_in_src_dir("sums.l")?
        .build()?;
    Ok(())
}
