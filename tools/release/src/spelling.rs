//! An item's signature, spelt so that what no user can see makes no difference.

use public_api::tokens::Token;

/// How to spell the first path of a signature, which is the item's own.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OwnPath {
    Whole,
    Short,
}

/// Paths lose their modules, since rustdoc names a type of another crate by the private module that
/// defines it. Generic parameters are numbered.
pub(crate) fn line<'a>(tokens: impl Iterator<Item = &'a Token>, own_path: OwnPath) -> String {
    let tokens: Vec<_> = tokens.filter(|token| token.text() != "#[non_exhaustive]").collect();
    let is_in_path = |token: &Token| match token {
        Token::Identifier(_) | Token::Type(_) | Token::Function(_) => true,
        _ => token.text() == "::",
    };
    let (mut line, mut parameters) = (String::new(), Parameters::default());
    let mut keeps_modules = own_path == OwnPath::Whole;
    for run in tokens.chunk_by(|left, right| is_in_path(left) && is_in_path(right)) {
        line += &match run[0] {
            Token::Lifetime(name) if name != "'static" => format!("'{}", parameters.number(name)),
            Token::Generic(name) if name != "Self" => format!("T{}", parameters.number(name)),
            first if !is_in_path(first) => first.text().to_owned(),
            _ if std::mem::take(&mut keeps_modules) => text(run),
            _ => without_modules(run),
        };
    }
    // A tuple struct with a private field is as closed as any other struct.
    match line.strip_suffix("(_)") {
        Some(head) if head.contains("pub struct ") => head.trim_start().to_owned(),
        _ => line.trim_start().to_owned(),
    }
}

/// `onward::tables::Tables::root` becomes `onward::Tables::root`.
fn without_modules(path: &[&Token]) -> String {
    match path.iter().position(|token| matches!(token, Token::Type(_))) {
        Some(name) if name > 2 => text(&path[..2]) + &text(&path[name..]),
        _ => text(path),
    }
}

fn text(tokens: &[&Token]) -> String {
    tokens.iter().map(|token| token.text()).collect()
}

/// The generic parameters and lifetimes of a signature, in the order in which they appear.
#[derive(Default)]
struct Parameters<'a>(Vec<&'a str>);

impl<'a> Parameters<'a> {
    /// Each `'_` is a new one.
    fn number(&mut self, name: &'a str) -> usize {
        self.0.iter().position(|&seen| seen == name && name != "'_").unwrap_or_else(|| {
            self.0.push(name);
            self.0.len() - 1
        })
    }
}
