//! A lrlex file as plain data. lrlex itself reads it.

use cfgrammar::Spanned;
use cfgrammar::header::GrmtoolsSectionParser;
use lrlex::{
    DEFAULT_LEX_FLAGS, DefaultLexerTypes, LRNonStreamingLexerDef, LexBuildError, LexFlags,
    LexerDef, StartStateOperation,
};
use regex_automata::util::syntax;

use crate::Error;
use crate::error::admit;

const MAX_MEGABYTES: usize = 1;
/// As long as a space, so that offsets stay right.
const HIDDEN_SPACE: &str = "\u{1}";

pub(super) struct LexFile {
    pub(super) rules: Vec<Rule>,
    /// For each start state, whether it is exclusive. The first is `INITIAL`.
    pub(super) exclusive: Vec<bool>,
    pub(super) flags: syntax::Config,
    /// Whether the file says what `.` matches.
    pub(super) sets_dot: bool,
}

pub(super) struct Rule {
    pub(super) regex: String,
    /// A rule with no token skips what it matches.
    pub(super) token: Option<String>,
    /// Where the rule stands in the file.
    pub(super) offset: usize,
    /// Empty for a rule that is active in all inclusive start states.
    pub(super) start_states: Vec<usize>,
    pub(super) switch: Option<Switch>,
}

/// What a rule does to the stack of start states.
#[derive(Clone, Copy, Debug)]
pub(super) enum Switch {
    Replace(usize),
    Push(usize),
    Pop,
}

impl LexFile {
    /// `is_token` tells the grammar's names for its tokens.
    pub(super) fn read(text: &str, is_token: impl Fn(&str) -> bool) -> Result<Self, Error> {
        let text = &hide_spaces(text, is_token);
        let (mut section, body_start) = (GrmtoolsSectionParser::new(text, false).parse())
            .map_err(|errors| refusal(text, 0, errors.into_iter().map(Into::into).collect()))?;
        let flags =
            LexFlags::try_from(&mut section).map_err(|e| refusal(text, 0, vec![e.into()]))?;
        // The spans of lrlex count from the end of the `%grmtools` section.
        let definition = LRNonStreamingLexerDef::<DefaultLexerTypes>::from_str(text)
            .map_err(|errors| refusal(text, body_start, errors))?;
        let rules = definition.iter_rules().map(|rule| Rule {
            regex: rule.re_str().to_owned(),
            token: rule.name().map(|name| name.replace(HIDDEN_SPACE, " ")),
            offset: body_start + rule.name_span().start(),
            start_states: rule.start_states().to_vec(),
            switch: rule.target_state().map(|(state, operation)| match operation {
                StartStateOperation::ReplaceStack => Switch::Replace(state),
                StartStateOperation::Push => Switch::Push(state),
                StartStateOperation::Pop => Switch::Pop,
            }),
        });
        // lrlex does not tell which states are exclusive, but the directive before each name does.
        let exclusive = definition.iter_start_states().map(|state| {
            let before = &text[body_start..][..state.name_span().start()];
            before.rsplit_once('%').is_some_and(|(_, directive)| directive.starts_with(['x', 'X']))
        });
        Ok(Self {
            rules: rules.collect(),
            exclusive: exclusive.collect(),
            flags: syntax_of(&flags),
            sets_dot: flags.dot_matches_new_line.is_some(),
        })
    }
}

/// lrlex parts a rule from its token at the last space, so an alias such as `"end of line"` must
/// have none while lrlex reads it.
fn hide_spaces(text: &str, is_token: impl Fn(&str) -> bool) -> String {
    let hide = |line: &str| {
        let rule = line.trim_end();
        let quote = rule.chars().next_back().filter(|it| matches!(it, '"' | '\''))?;
        let (head, alias) = rule[..rule.len() - 1].rsplit_once(quote)?;
        let is_alias = alias.contains(' ') && head.ends_with([' ', '\t', '>']) && is_token(alias);
        is_alias.then(|| {
            format!("{head}{quote}{}{}", alias.replace(' ', HIDDEN_SPACE), &line[rule.len() - 1..])
        })
    };
    text.split_inclusive(['\n', '\r'])
        .map(|line| hide(line).unwrap_or_else(|| line.to_owned()))
        .collect()
}

/// Takes off a byte order mark and checks the size.
pub(super) fn admitted(text: &str) -> Result<&str, Error> {
    admit(text, "lexer file", MAX_MEGABYTES)
}

fn syntax_of(flags: &LexFlags) -> syntax::Config {
    let (lex, regex) = (DEFAULT_LEX_FLAGS, syntax::Config::new());
    regex
        .octal(flags.octal.or(lex.octal) == Some(true))
        .multi_line(flags.multi_line.or(lex.multi_line) == Some(true))
        .dot_matches_new_line(flags.dot_matches_new_line.or(lex.dot_matches_new_line) == Some(true))
        .case_insensitive(flags.case_insensitive == Some(true))
        .ignore_whitespace(flags.ignore_whitespace == Some(true))
        .swap_greed(flags.swap_greed == Some(true))
        .unicode(flags.unicode != Some(false))
        .nest_limit(flags.nest_limit.unwrap_or(u32::MAX).min(regex.get_nest_limit()))
}

fn refusal(text: &str, base: usize, errors: Vec<LexBuildError>) -> Error {
    let Some(first) = errors.first() else { return Error::new("lrlex cannot read the file") };
    let advice = if text.lines().any(is_flex) {
        "; it looks like a flex file, which `Grammar::with_flex` reads"
    } else if first.to_string() == "Rule name already exists" {
        "; unlike flex, lrlex takes one rule for each token: join the two as `(a|b)`, the longer first"
    } else {
        ""
    };
    let offset = base + first.spans().last().map_or(0, |span| span.start());
    Error::new(format!("lrlex cannot read the file: {first}{advice}")).at(text, offset)
}

/// Whether a lexer file is for flex and not for lrlex.
pub fn is_flex_file(text: &str) -> bool {
    let is_lrlex = || admitted(text).and_then(|text| LexFile::read(text, |_| true)).is_ok();
    text.split(['\n', '\r']).any(is_flex) && !is_lrlex()
}

/// Whether a line has a directive of flex, or C in place of a token's name. A language may have a
/// keyword `return` too, but that rule starts with it.
fn is_flex(line: &str) -> bool {
    let action = line.split_once([' ', '\t']).map_or("", |(_, action)| action.trim());
    ["%{", "%option", "%top"].iter().any(|directive| line.starts_with(directive))
        || !line.starts_with("//")
            && action.ends_with([';', '}'])
            && ["return", "yytext"].iter().any(|it| action.contains(it))
}
