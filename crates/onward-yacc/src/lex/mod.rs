//! Joins a lrlex file to a grammar: which terminal each rule gives, and how each is spelled.

mod file;
mod pattern;
mod pitfalls;
mod scanner;

use onward::{Symbol, Tables, TerminalId};
use onward_check::Language;

use self::file::LexFile;
pub use self::file::is_flex_file;
pub use self::scanner::LrlexLexer;
use crate::error::listed;
use crate::{Error, Grammar};

impl Grammar {
    /// The language of this grammar with the tokens of a lrlex file, ready for a
    /// [`Checker`](onward_check::Checker).
    ///
    /// # Errors
    ///
    /// As for [`with_lexer`](Self::with_lexer).
    pub fn language(&self, name: &str, lexer_file: &str) -> Result<Language, Error> {
        let (tables, lexer) = self.with_lexer(lexer_file)?;
        Ok(Language::new(name, tables, lexer))
    }

    /// The tables, and a lexer for them from the text of a lrlex file.
    ///
    /// A rule names its token in any way that [`terminal`](Self::terminal) knows. A rule that
    /// matches just one text gives its token that spelling.
    ///
    /// # Errors
    ///
    /// If lrlex cannot read the file, if it names tokens that the grammar lacks, or as for
    /// [`tables`](Self::tables).
    pub fn with_lexer(&self, lexer_file: &str) -> Result<(Tables, LrlexLexer), Error> {
        let text = file::admitted(lexer_file)?;
        let file = LexFile::read(text, |name| self.terminal(name).is_some())?;
        let texts: Vec<_> =
            file.rules.iter().map(|rule| pattern::sole_text(&rule.regex, &file.flags)).collect();
        let terminals = self.resolve(text, &file, &texts)?;

        let mut spellings: Vec<_> = self.tokens.iter().map(|t| t.spelling.clone()).collect();
        // Backwards, so that of two rules for one token the first decides.
        for (terminal, text) in terminals.iter().zip(texts).rev() {
            if let (Some(terminal), Some(text)) = (terminal, text) {
                spellings[terminal.index() - 1] = Some(text);
            }
        }
        let (mut lexer, tables) =
            (LrlexLexer::new(text, &file, &terminals)?, self.build(spellings)?);
        let is_used = |&terminal: &TerminalId| !tables.terminal_seeds(terminal).is_empty();
        let own = (1..=self.tokens.len()).map(TerminalId::new);
        let mut gaps: Vec<_> =
            own.filter(is_used).filter(|it| !terminals.contains(&Some(*it))).collect();
        let at_end = file
            .rules
            .iter()
            .zip(&terminals)
            .find(|(rule, _)| rule.regex == r"\z")
            .and_then(|it| *it.1);
        lexer.last = at_end
            .or(last_token(&tables).filter(|&it| gaps == [it] && tables.spelling(it).is_none()));
        gaps.retain(|&gap| Some(gap) != lexer.last);
        lexer.gaps =
            gaps.iter().filter_map(|&gap| tables.spelling(gap).map(String::from)).collect();

        let pitfall = |rule: &file::Rule| {
            Some(Error::new(pitfalls::of(&rule.regex, &file)?).at(text, rule.offset))
        };
        lexer.warnings = file.rules.iter().filter_map(pitfall).collect();
        if !gaps.is_empty() {
            let names = listed(gaps.iter().map(|&gap| tables.terminal_name(gap)));
            let may_end = lexer.last.is_none() && lexer.gaps.len() < gaps.len();
            let remedy = if may_end {
                r#"; a token that ends the input takes the rule `\z "NAME"`"#
            } else {
                ""
            };
            lexer.warnings.push(Error::new(format!(
                "the grammar has {names}, but no rule of the lexer gives that{remedy}"
            )));
        }
        Ok((tables, lexer))
    }

    /// For each rule, its terminal, or `None` if it skips.
    fn resolve(
        &self,
        text: &str,
        file: &LexFile,
        sole_texts: &[Option<String>],
    ) -> Result<Vec<Option<TerminalId>>, Error> {
        let by_name = file.rules.iter().map(|rule| self.terminal(rule.token.as_deref()?));
        let mut terminals: Vec<_> = by_name.collect();
        let mut unknown = Vec::new();
        for (index, rule) in file.rules.iter().enumerate() {
            let (Some(name), None) = (&rule.token, terminals[index]) else { continue };
            // A report lacks the `LE` of `%token LE "<="`, but the rule `<= "LE"` can mean no other.
            let by_text = sole_texts[index].as_deref().and_then(|text| self.terminal(text));
            let is_free = |terminal: &TerminalId| {
                self.tokens[terminal.index() - 1].name.is_none()
                    && !terminals.contains(&Some(*terminal))
            };
            match by_text.filter(is_free) {
                Some(terminal) => terminals[index] = Some(terminal),
                None => unknown.push((name.as_str(), rule.offset)),
            }
        }
        let Some(&(_, offset)) = unknown.first() else { return Ok(terminals) };
        let mut message = format!(
            "the lexer names tokens that the grammar lacks: {}",
            listed(unknown.iter().map(|&(name, _)| name))
        );
        let unused = self.tokens.iter().zip(1..);
        let unused =
            unused.filter(|&(_, index)| !terminals.contains(&Some(TerminalId::new(index))));
        let unused: Vec<_> = unused.map(|(token, _)| token).collect();
        if !unused.is_empty() {
            let names = unused.iter().filter_map(|t| t.name.as_deref().or(t.label.as_deref()));
            message += &format!("; the grammar's tokens with no rule are {}", listed(names));
        }
        if let Some(report) = &self.report
            && unused.iter().any(|token| token.name.is_none())
        {
            let source = &report.source_file;
            message +=
                &format!("; a bison report keeps only aliases, and `{source}` has the names");
        }
        Err(Error::new(message).at(text, offset))
    }
}

/// The terminal that every sentence ends with, if there is one.
fn last_token(tables: &Tables) -> Option<TerminalId> {
    let (mut ends, mut next) = (vec![*tables.rhs(tables.root()?).first()?], 0);
    while let Some(&symbol) = ends.get(next) {
        if let Symbol::Nonterminal(nonterminal) = symbol {
            for &rule in tables.alternatives(nonterminal) {
                let last = tables.rhs(rule).last()?;
                ends.extend((!ends.contains(last)).then_some(last));
            }
        }
        next += 1;
    }
    ends.retain(|symbol| matches!(symbol, Symbol::Terminal(_)));
    match ends[..] {
        [Symbol::Terminal(only)] => Some(only),
        _ => None,
    }
}
