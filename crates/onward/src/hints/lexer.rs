//! The entries that say what the rules of a flex file do. Only the reader of such files uses them.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::words::{self, HintsError, Word};

/// One such entry. Not a stable interface.
#[derive(Clone, Debug)]
pub enum LexerHint {
    /// A rule's pattern as it is written, and C code in place of its action.
    Action(String, String),
    /// A pattern and an action, for a rule that comes before the file's own.
    Rule(String, String),
    /// What follows `#define`.
    Define(String),
}

impl LexerHint {
    /// Those in the text of a hints file. Malformed ones are left for `Hints::parse` to report.
    pub fn all(text: &str) -> Vec<Self> {
        let mut all = Vec::new();
        let _ = words::entries(text, |words| {
            all.extend(Self::parse(&words[0], &words[1..]));
            Ok(())
        });
        all
    }

    pub(super) fn parse(keyword: &Word<'_>, rest: &[Word<'_>]) -> Result<Self, HintsError> {
        let texts: Option<Vec<_>> =
            rest.iter().map(|it| it.quoted.then(|| it.text.to_string())).collect();
        match (&*keyword.text, texts.as_deref()) {
            ("action", Some([pattern, code])) => Ok(Self::Action(pattern.clone(), code.clone())),
            ("rule", Some([pattern, code])) => Ok(Self::Rule(pattern.clone(), code.clone())),
            ("define", Some([definition])) => Ok(Self::Define(definition.clone())),
            ("define", _) => Err(keyword.error("write `define \"NAME(PARAMETERS) BODY\"`")),
            (other, _) => {
                Err(keyword.error(alloc::format!("write `{other} \"PATTERN\" \"C CODE\"`")))
            }
        }
    }
}
