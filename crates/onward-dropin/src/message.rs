//! One-line messages, which need no source text.

use std::borrow::Cow;
use std::collections::BTreeMap;

use onward::{Hints, Symbol, Tables, TerminalId, Token, text};

/// Longer lists of expected tokens are cut to this many.
const MAX_LISTED: usize = 6;

/// What the user has said about how to word messages.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Wording {
    pub(crate) labels: BTreeMap<TerminalId, Label>,
    /// The text of a hints file.
    pub(crate) hints: String,
    pub(crate) lexer: Option<Scanner>,
}

/// The function of `Options::lexer`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scanner(pub(crate) fn(&str) -> crate::Scan);

/// One function may have two addresses, which only costs a second vocabulary.
impl PartialEq for Scanner {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::fn_addr_eq(self.0, other.0)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Label {
    /// Words for a class of tokens.
    Name(String),
    Spelling(String),
}

impl Wording {
    /// Adds spellings for the terminals that the user has said nothing about.
    #[cfg(feature = "render")]
    pub(crate) fn learn(&mut self, spellings: Vec<(TerminalId, String)>) {
        for (terminal, spelling) in spellings {
            self.labels.entry(terminal).or_insert(Label::Spelling(spelling));
        }
    }

    /// With the spellings that the `tokens` of `text` show, unless there is a lexer to ask.
    #[cfg_attr(not(feature = "render"), expect(unused_variables, unused_mut))]
    pub(crate) fn with_learnt(&self, tables: &Tables, tokens: &[Token], text: &str) -> Self {
        let mut wording = self.clone();
        #[cfg(feature = "render")]
        if self.lexer.is_none() && !text.is_empty() {
            wording.learn(onward_check::spellings_from_input(tables, &[], tokens, text));
        }
        wording
    }

    /// The tables and hints for advice. The tables are shared, unless a label changes a spelling.
    pub(crate) fn apply(&self, original: &'static Tables) -> (Cow<'static, Tables>, Hints) {
        let mut tables = Cow::Borrowed(original);
        for (&terminal, label) in &self.labels {
            let spelling = match label {
                Label::Spelling(text) => Some(text.as_str()),
                Label::Name(_) => None,
            };
            if spelling != tables.spelling(terminal) {
                tables.to_mut().set_spelling(terminal, spelling);
            }
        }
        let mut hints = Hints::parse_respelt(&self.hints, original, &tables)
            .expect("`Options::hints` has read these hints with the original tables");
        for (&terminal, label) in &self.labels {
            if let Label::Name(name) = label {
                hints = hints.with_name(Symbol::Terminal(terminal), name);
            }
        }
        (tables, hints)
    }

    /// A terminal as a message shows it.
    pub(crate) fn show(&self, tables: &Tables, terminal: TerminalId) -> String {
        match (self.labels.get(&terminal), tables.spelling(terminal)) {
            (Some(Label::Name(name)), _) => name.clone(),
            (Some(Label::Spelling(text)), _) => quoted(text),
            _ if terminal == TerminalId::END => text::END.to_owned(),
            (None, Some(text)) => quoted(text),
            (None, None) => {
                let name = tables.terminal_name(terminal);
                let is_plain = name.chars().all(|c| c.is_lowercase() || c == ' ');
                let words = onward::naming::class_words(name, None).filter(|_| !is_plain);
                text::escape_controls(words.as_deref().unwrap_or(name)).into()
            }
        }
    }

    pub(crate) fn mismatch(&self, tables: &Tables, expected: &[TerminalId], found: &str) -> String {
        let mut shown: Vec<String> = Vec::new();
        let (end, tokens): (Vec<_>, Vec<_>) = expected.iter().partition(|&&t| t == TerminalId::END);
        for name in [tokens, end].concat().into_iter().map(|terminal| self.show(tables, terminal)) {
            if !shown.contains(&name) {
                shown.push(name);
            }
        }
        if shown.len() > MAX_LISTED {
            let more = shown.split_off(MAX_LISTED - 1).len();
            shown.push(format!("{more} others"));
        }
        text::mismatch(&shown, found)
    }
}

pub(crate) fn quoted(lexeme: &str) -> String {
    text::escape_controls(&text::quoted(lexeme)).into()
}
