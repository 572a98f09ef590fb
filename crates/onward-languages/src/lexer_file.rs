//! Joins a lrlex or flex file to a grammar.

use onward_check::Lexer;
use onward_check::image::{Image, StoredLexer};
use onward_yacc::{Error, Grammar};

/// A grammar with its lexer, and what is wrong with that.
pub(crate) struct Joined {
    /// It has no name and no hints.
    pub(crate) image: Image,
    pub(crate) lexer: Option<Box<dyn Lexer>>,
    /// The rules that cannot be read. With any there is no lexer, but the tables have its spellings.
    pub(crate) unreadable: Vec<Error>,
    pub(crate) warnings: Vec<Error>,
}

/// `hints` is the text of the hints file.
pub(crate) fn join(grammar: &Grammar, text: &str, hints: &str) -> Result<Joined, Error> {
    let image = |tables, lexer| Image {
        name: String::new(),
        tables,
        tokens: grammar.token_names(),
        hints: String::new(),
        lexer,
    };
    if !onward_yacc::is_flex_file(text) {
        let (tables, lexer) = grammar.with_lexer(text)?;
        let (image, warnings) =
            (image(tables, StoredLexer::Lrlex(text.into())), lexer.warnings().to_vec());
        return Ok(Joined {
            image,
            lexer: Some(Box::new(lexer)),
            unreadable: Vec::new(),
            warnings,
        });
    }
    let onward_yacc::Flex { tables, lexer, unreadable, warnings, .. } =
        grammar.with_flex(text, hints)?;
    let image = image(tables, StoredLexer::Flex(text.into(), grammar.source_facts()));
    let lexer = unreadable.is_empty().then(|| Box::new(lexer) as Box<dyn Lexer>);
    Ok(Joined { image, lexer, unreadable, warnings })
}
