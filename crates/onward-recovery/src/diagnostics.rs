//! Text in, diagnostics out, with a method's own account of each error.

use onward::advice::{Piece, Repair};
use onward::{Symbol, Tables, TerminalId, Token};
use onward_check::{Checker, Diagnostic, Recovered, Source};

use crate::{Method, Recovery, Refusal, Remedy};

impl Method {
    /// As [`Checker::check`], with this method in place of the engine's. Each message ends with
    /// what the method did, and its repair, if it made one, is the fix.
    ///
    /// # Errors
    ///
    /// As for [`run`](Self::run).
    pub fn check(self, checker: &Checker<'_>, source: &Source) -> Result<Vec<Diagnostic>, Refusal> {
        let (language, tables) = (checker.language(), checker.language().tables());
        self.applies_to(tables)?;
        checker.check_with(source, self.name(), |tokens| {
            let run = self.run(tables, language.guide(), tokens, source.text())?;
            let tell = |Recovery { error, remedy }: &Recovery| {
                let repair = match remedy {
                    Remedy::Repaired(repair) => Some(repair.clone()),
                    _ => None,
                };
                Recovered::new(error.clone(), account(remedy, tables, tokens, source), repair)
            };
            Ok(run.recoveries().iter().map(tell).collect())
        })
    }
}

fn account(remedy: &Remedy, tables: &Tables, tokens: &[Token], source: &Source) -> String {
    let (popped, supposed, skipped) = match remedy {
        Remedy::Repaired(repair) => return sizes(repair),
        Remedy::Stopped => return "stopped here".into(),
        Remedy::Resynchronised { popped, supposed, skipped } => (*popped, *supposed, skipped),
    };
    let supposed = supposed.filter(|&symbol| symbol != Symbol::Terminal(TerminalId::END));
    let supposed = supposed.map(|symbol| match (symbol, tables.symbol_name(symbol)) {
        (Symbol::Terminal(_), Tables::ERROR_TOKEN) => "shifted the error token".into(),
        (Symbol::Terminal(terminal), name) => {
            format!("supposed `{}`", tables.spelling(terminal).unwrap_or(name))
        }
        (_, name) => format!("supposed {name}"),
    });
    let skip = tokens.get(skipped.end).map_or("skipped the rest".into(), |next| {
        let at = source.position(next.span().start);
        format!("skipped {} to {}:{}", counted(skipped.len(), "token"), at.line, at.column)
    });
    let parts = [
        (popped > 0).then(|| format!("popped {}", counted(popped, "state"))),
        supposed,
        (!skipped.is_empty()).then_some(skip),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// For a repair with a terminal that has no known text.
fn sizes(repair: &Repair) -> String {
    let pieces = repair.edits().iter().flat_map(|edit| edit.pieces());
    let new = counted(pieces.filter(|piece| matches!(piece, Piece::New(_))).count(), "token");
    match repair.edits().iter().map(|edit| edit.tokens().len()).sum() {
        0 => format!("insert {new}"),
        old => format!("replace {} with {new}", counted(old, "token")),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
