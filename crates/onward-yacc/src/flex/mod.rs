//! Joins a flex file to a grammar. docs/flex.md says what is understood of its actions.

mod actions;
mod c;
mod file;
mod matcher;
mod pattern;
mod scanner;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::OnceLock;

use onward::naming::words_of;
use onward::text::quoted;
use onward::{LexerHint, Tables, TerminalId};
use onward_check::Lexer;
use regex_syntax::hir::{Hir, HirKind};

use self::actions::{Action, Actions, Dictionary};
use self::c::program::Program;
use self::c::run::{Effect, Gives, Purpose, Refusal, Value};
use self::c::syntax::{Statement, statements};
use self::c::words::Preprocessor;
use self::file::{File, Rule};
pub use self::scanner::FlexLexer;
use self::scanner::State;
use crate::error::{admit, listed};
use crate::{Error, Grammar};

const MAX_MEGABYTES: usize = 1;
/// What the hints call the code before the first rule.
const ENTRY: &str = "%{";
/// What `YYerror` and `YYUNDEF` stand for here: a number that no token has.
const INVALID: Value = Value::Number(i64::MAX);

/// A flex file that has been joined to a grammar.
#[derive(Debug)]
#[non_exhaustive]
pub struct Flex {
    /// The grammar's tables, in which each keyword and mark of the lexer has its spelling.
    pub tables: Tables,
    /// The lexer. A rule that cannot be read gives invalid tokens.
    pub lexer: FlexLexer,
    /// The rules that cannot be read. With any, the lexer is of no use, but the spellings are.
    pub unreadable: Vec<Error>,
    /// What is likely to be wrong in the file.
    pub warnings: Vec<Error>,
}

/// For each rule, the effects of its samples by their numbers.
type Trials = [Result<Vec<(usize, Effect)>, Refusal>];

impl Grammar {
    /// Reads the text of a flex file. `hints` is the text of a hints file, which may say what rules do.
    ///
    /// # Errors
    ///
    /// If flex would refuse the file, if it is past the limits, or as for [`tables`](Self::tables).
    pub fn with_flex(&self, lexer_file: &str, hints: &str) -> Result<Flex, Error> {
        let text = admit(lexer_file, "lexer file", MAX_MEGABYTES)?
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        let hints = LexerHint::all(hints);
        let mut file = File::read(&text)?;
        let mut preprocessor = Preprocessor::default();
        let entry = apply_hints(&mut file, &mut preprocessor, &hints)?;
        let mut tables = self.tables()?;
        let names = self.dictionary(&file, &tables);
        let (program, actions) = read_code(&file, &text, entry, preprocessor)?;
        let (actions, states) = (Actions::new(program, names, actions), states(&file));
        let trials = actions.try_out(&states);

        let mut unreadable = unreadable(&file, &text, &trials);
        if actions.all.last().is_some_and(|entry| entry.constant != Some(Effect::default())) {
            let cause = format!(
                "the code before the first rule bears on the tokens; to leave it out, write `action \"{ENTRY}\" \"\"` in the hints file"
            );
            unreadable.insert(0, Error::new(cause).at(&text, file.entry.1));
        }
        let given = lexemes(&actions, &trials);
        let samples = given
            .values()
            .flatten()
            .filter_map(|it| String::from_utf8(it.to_vec()).ok())
            .take(1_000)
            .collect();
        let is_lacking =
            |it: &TerminalId| !tables.terminal_seeds(*it).is_empty() && !given.contains_key(it);
        let is_all_known = actions.all.iter().all(|it| it.constant.is_some());
        // A character that no sample has shown may still come of `return yytext[0]`.
        let lacking: Vec<_> = tables
            .terminals()
            .skip(1)
            .filter(is_lacking)
            .filter(|&it| is_all_known || tables.spelling(it).is_none())
            .collect();
        let warnings = warnings(
            &file,
            &text,
            &trials,
            lacking.iter().map(|&it| tables.terminal_name(it)).collect(),
        );
        let spellings: Vec<_> = given
            .iter()
            .map(|(&terminal, all)| {
                (terminal, all.iter().map(|it| it.to_vec()).collect::<Vec<_>>())
            })
            .collect();
        let lexer = FlexLexer {
            patterns: file
                .rules
                .iter()
                .map(|it| Some((it.pattern.clone()?, OnceLock::new())))
                .collect(),
            knows_returns: file
                .rules
                .iter()
                .filter_map(|it| it.pattern.as_ref())
                .any(|it| names_return(&it.head)),
            lacking: if is_all_known { lacking } else { Vec::new() },
            has_no_default: file.has_no_default,
            actions,
            states,
            samples,
        };
        let mut all: Vec<_> = self.tokens.iter().map(|token| token.spelling.clone()).collect();
        for (terminal, texts) in spellings {
            let (own, token) = (&mut all[terminal.index() - 1], &self.tokens[terminal.index() - 1]);
            let names: Vec<_> = token.name.iter().chain(&token.label).collect();
            // The quote that ends a string is no spelling of that string.
            let spelling = spelling(&texts, &names).filter(|it| {
                !it.contains(onward::conventions::QUOTES) || lexer.sole_kind(it) == Some(terminal)
            });
            *own = own.take().or(spelling);
        }
        if all
            .iter()
            .zip(tables.terminals().skip(1))
            .any(|(new, it)| new.as_deref() != tables.spelling(it))
        {
            tables = self.build(all)?;
        }
        Ok(Flex { tables, lexer, unreadable, warnings })
    }

    fn dictionary(&self, file: &File<'_>, tables: &Tables) -> Dictionary {
        let mut names = Dictionary {
            states: file.states.iter().map(|it| it.0.to_owned()).collect(),
            ..Dictionary::default()
        };
        names.shared.extend(self.source.set_variables.iter().cloned());
        let ends = self
            .source
            .end_names
            .iter()
            .map(String::as_str)
            .chain(["YYEOF"])
            .map(|it| (it, Value::Number(0)));
        let mut named: Vec<_> = ends.chain([("YYerror", INVALID), ("YYUNDEF", INVALID)]).collect();
        for (token, terminal) in self.tokens.iter().zip(tables.terminals().skip(1)) {
            named.extend(token.name.as_deref().map(|it| (it, Value::Token(terminal))));
            // grmtools has no numbers, and names a character's token by that character.
            let character = token
                .name
                .as_deref()
                .filter(|it| it.len() == 1)
                .map(|it| usize::from(it.as_bytes()[0]));
            names
                .numbers
                .extend(token.numbers.map(|it| it.0).or(character).map(|it| (it as i64, terminal)));
            names.unused.extend(tables.terminal_seeds(terminal).is_empty().then_some(terminal));
        }
        for (name, value) in named {
            names.tokens.extend([
                (format!("{}{name}", self.source.token_prefix), value.clone()),
                (name.into(), value),
            ]);
        }
        names
    }
}

/// Carries out the hints, and gives the code that runs before any rule.
fn apply_hints<'t>(
    file: &mut File<'t>,
    preprocessor: &mut Preprocessor,
    hints: &'t [LexerHint],
) -> Result<String, Error> {
    let (mut entry, mut added) = (file.entry.0.clone(), 0);
    for hint in hints {
        match hint {
            LexerHint::Define(definition) => {
                let after_name =
                    definition.trim().trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
                if after_name.starts_with(|c| c != ' ' && c != '(') {
                    return Err(Error::new(format!(
                        "the hints define `{definition}`, but a macro starts with one name and a space"
                    )));
                }
                preprocessor.define(definition, true);
            }
            LexerHint::Action(written, code) if written == ENTRY => entry.clone_from(code),
            LexerHint::Action(written, code) => {
                let rules = file.rules.iter_mut().filter(|rule| rule.written == written);
                if rules.map(|rule| rule.action = code).count() == 0 {
                    return Err(Error::new(format!(
                        "the hints have an action for {}, but no rule is written so",
                        quoted(written)
                    )));
                }
            }
            LexerHint::Rule(written, code) => {
                let rule = file.added_rule(written, code).map_err(|cause| {
                    Error::new(format!("in the hints' rule {}, {cause}", quoted(written)))
                })?;
                file.rules.insert(added, rule);
                added += 1;
            }
        }
    }
    Ok(entry)
}

/// The file's functions, and an action for each rule. The last action is the code before the first rule.
fn read_code(
    file: &File<'_>,
    text: &str,
    entry: String,
    mut preprocessor: Preprocessor,
) -> Result<(Program, Vec<Action>), Error> {
    let mut read = |code: &str, offset| {
        preprocessor.read(code).ok_or_else(|| {
            Error::new("the macros nest too deep, or make too much code").at(text, offset)
        })
    };
    let mut program = Program::default();
    program.add(&read(&file.code[0], 0)?);
    let entry = Statement::Block(statements(&read(&entry, file.entry.1)?));
    program.add_variables(&entry, true);
    let before_each = read("\n#ifdef YY_USER_ACTION\n{ YY_USER_ACTION; }\n#endif", 0)?;
    let (mut actions, mut line) = (Vec::new(), (1, 0));
    for rule in &file.rules {
        line = (line.0 + text[line.1..rule.offset].matches('\n').count(), rule.offset);
        let (purpose, samples, before) = match &rule.pattern {
            None => (Purpose::AtEnd, vec![Vec::new()], &[][..]),
            Some(it) if matches!(it.head.kind(), HirKind::Class(all) if pattern::members(all).len() > 128) => {
                (Purpose::CatchAll, pattern::samples(&it.head), &before_each[..])
            }
            Some(it) => (Purpose::Plain, pattern::samples(&it.head), &before_each[..]),
        };
        let code =
            Statement::Block(statements(&[before, &read(rule.action, rule.offset)?].concat()));
        actions.push(Action { code, purpose, line: line.0, samples, constant: None });
    }
    program.add(&read(&file.code[1], text.len())?);
    actions.push(Action {
        code: entry,
        purpose: Purpose::Plain,
        line: 0,
        samples: Vec::new(),
        constant: None,
    });
    Ok((program, actions))
}

fn states(file: &File<'_>) -> Vec<State> {
    let state = |(number, &(_, is_exclusive)): (usize, &(&str, bool))| {
        let names = |rule: &Rule<'_>| rule.states.contains(&number);
        let is_active = |rule: &Rule<'_>| {
            rule.pattern.is_some() && (names(rule) || rule.states.is_empty() && !is_exclusive)
        };
        // A rule for the end of input that names no state is for all that have no other.
        let at_end = file
            .rules
            .iter()
            .position(|it| it.pattern.is_none() && (names(it) || it.states.is_empty()));
        let rules = (0..file.rules.len()).filter(|&it| is_active(&file.rules[it])).collect();
        State { rules, at_end, ..State::default() }
    };
    file.states.iter().enumerate().map(state).collect()
}

fn unreadable(file: &File<'_>, text: &str, trials: &Trials) -> Vec<Error> {
    let error = |(rule, trial): (&Rule<'_>, &Result<_, Refusal>)| {
        let written = rule.written.replace('\\', "\\\\").replace('"', "\\\"");
        let remedy = format!(
            "give simpler code for it in the hints file, as in: action \"{written}\" \"return TOKEN;\""
        );
        Some(
            Error::new(format!("this rule's action {}; {remedy}", trial.as_ref().err()?))
                .at(text, rule.offset),
        )
    };
    file.rules.iter().zip(trials).filter_map(error).collect()
}

fn warnings(file: &File<'_>, text: &str, trials: &Trials, lacking: Vec<&str>) -> Vec<Error> {
    let ends = |(rule, trial): &(&Rule<'_>, &Result<Vec<(usize, Effect)>, _>)| {
        rule.pattern.is_some()
            && trial
                .as_ref()
                .is_ok_and(|all| !all.is_empty() && all.iter().all(|it| it.1.gives == Gives::End))
    };
    let warning = |(rule, _): (&Rule<'_>, _)| {
        Error::new("this rule ends the input, so no text after its match is checked")
            .at(text, rule.offset)
    };
    let mut all: Vec<_> = file.rules.iter().zip(trials).filter(ends).map(warning).collect();
    let is_entered =
        |state: usize| trials.iter().flatten().flatten().any(|it| it.1.state == Some(state));
    let is_used = |state: usize| file.rules.iter().any(|rule| rule.states == [state]);
    let unentered = (1..file.states.len()).filter(|&it| is_used(it) && !is_entered(it));
    let unentered: Vec<_> = unentered.map(|it| file.states[it].0).collect();
    if !unentered.is_empty() && trials.iter().all(Result::is_ok) {
        all.push(Error::new(format!(
            "no rule enters {}: if the parser does, valid input may be rejected",
            listed(unentered)
        )));
    }
    if !lacking.is_empty() && trials.iter().all(Result::is_ok) {
        all.push(Error::new(format!(
            "the grammar has {}, but no rule of the lexer is seen to give that",
            listed(lacking)
        )));
    }
    all
}

/// The samples that have given each terminal.
fn lexemes<'a>(actions: &'a Actions, trials: &Trials) -> BTreeMap<TerminalId, BTreeSet<&'a [u8]>> {
    let mut all = BTreeMap::<_, BTreeSet<_>>::new();
    for (action, trial) in actions.all.iter().zip(trials) {
        // A rule in a start state that only the parser enters has not been tried.
        let untried = action
            .constant
            .iter()
            .flat_map(|effect| (0..action.samples.len()).map(move |it| (it, effect)));
        for (number, effect) in trial.iter().flatten().map(|it| (it.0, &it.1)).chain(untried) {
            let Gives::Token(token) = &effect.gives else { continue };
            let sample = &action.samples[number];
            let sample = if effect.extra == 0 { &sample[..] } else { &[] };
            token.readings().iter().for_each(|&it| _ = all.entry(it).or_default().insert(sample));
        }
    }
    all
}

/// The only text of a token, or the one of a few that its name has.
fn spelling(texts: &[Vec<u8>], names: &[&String]) -> Option<String> {
    const FEW: usize = 3;
    let texts: Vec<_> = texts
        .iter()
        .map(|it| String::from_utf8(it.clone()).ok().filter(|it| !it.is_empty()))
        .collect::<Option<_>>()?;
    let is_named = |text: &&String| {
        names
            .iter()
            .any(|name| words_of(name).ends_with(&words_of(text)) && !words_of(text).is_empty())
    };
    match &texts[..] {
        [only] => Some(only.clone()),
        _ => texts.iter().find(is_named).filter(|_| texts.len() <= FEW).cloned(),
    }
}

/// Whether a pattern has a carriage return by name, and not just among all the other bytes.
fn names_return(pattern: &Hir) -> bool {
    match pattern.kind() {
        HirKind::Literal(text) => text.0.contains(&b'\r'),
        HirKind::Class(class) => {
            let all = pattern::members(class);
            all.contains(&b'\r') != (all.len() > 128)
        }
        other => other.subs().iter().any(names_return),
    }
}
