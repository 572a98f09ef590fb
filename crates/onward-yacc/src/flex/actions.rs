//! The rules' actions, read once and tried on samples before any text is scanned.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};

use onward::{TerminalId, Token};

use super::c::program::Program;
use super::c::run::{self, Effect, Gives, Memory, Names, Place, Purpose, Refusal, Value};
use super::c::syntax::{Expression, Statement};
use super::scanner::State;

/// How many different memories of the scanner the actions are tried with.
const MAX_MEMORIES: usize = 64;
/// What follows a sample, for an action that reads on by itself.
const SEQUEL: &[u8] = b" a*/\"'\n";

#[derive(Debug, Default)]
pub(super) struct Dictionary {
    pub(super) states: Vec<String>,
    pub(super) tokens: HashMap<String, Value>,
    pub(super) numbers: HashMap<i64, TerminalId>,
    /// The terminals that stand in no rule, which a lexer returns for bad text.
    pub(super) unused: HashSet<TerminalId>,
    /// The variables that the grammar's own code may set.
    pub(super) shared: HashSet<String>,
}

impl Names for Dictionary {
    fn state(&self, name: &str) -> Option<usize> {
        self.states.iter().position(|it| it == name)
    }

    fn states(&self) -> usize {
        self.states.len()
    }

    fn token(&self, name: &str) -> Option<Value> {
        self.tokens.get(name).cloned()
    }

    fn gives(&self, value: &Value) -> Option<Gives> {
        let terminal = match *value {
            Value::Token(terminal) => Some(terminal),
            Value::Number(..=0) => return Some(Gives::End),
            Value::Number(number) => self.numbers.get(&number).copied(),
            _ => return None,
        };
        let token = terminal.filter(|it| !self.unused.contains(it)).map(|it| Token::new(it, 0..0));
        Some(token.map_or(Gives::Invalid(String::new()), Gives::Token))
    }

    fn is_shared(&self, variable: &str) -> bool {
        variable.rsplit('.').next().is_some_and(|it| self.shared.contains(it))
    }
}

#[derive(Debug)]
pub(super) struct Action {
    pub(super) code: Statement,
    pub(super) purpose: Purpose,
    pub(super) line: usize,
    /// Texts that its pattern matches.
    pub(super) samples: Vec<Vec<u8>>,
    /// Most actions do the same whatever the text.
    pub(super) constant: Option<Effect>,
}

#[derive(Debug)]
pub(super) struct Actions {
    program: Program,
    names: Dictionary,
    pub(super) all: Vec<Action>,
    /// That at the start of a text.
    pub(super) memory: Memory,
}

impl Actions {
    pub(super) fn new(mut program: Program, names: Dictionary, mut all: Vec<Action>) -> Self {
        all.iter().for_each(|it| program.add_variables(&it.code, false));
        program.add_counters(all.iter().map(|it| &it.code));
        program.slice(&mut Vec::from_iter(all.iter_mut().map(|it| &mut it.code)), &|it| {
            names.tokens.contains_key(it)
        });
        for action in &mut all {
            action.constant =
                run::effect(&program, &names, (&action.code, action.purpose), None).ok();
        }
        let first = |(name, value): (&String, &Expression)| {
            let value = match value {
                Expression::Number(number) => Some(*number),
                Expression::Name(name) => names
                    .state(name)
                    .or(["false", "true"].iter().position(|it| it == name))
                    .map(|it| it as i64),
                _ => None,
            };
            (name.clone(), value.map_or(Value::Unknown, Value::Number))
        };
        let memory =
            Memory { variables: program.globals.iter().map(first).collect(), ..Memory::default() };
        Self { program, names, all, memory }
    }

    fn follow(&self, rule: usize, place: Place<'_>) -> Result<Cow<'_, Effect>, Refusal> {
        let Action { code, purpose, constant, .. } = &self.all[rule];
        let follow = || {
            run::effect(&self.program, &self.names, (code, *purpose), Some(place)).map(Cow::Owned)
        };
        constant.as_ref().map_or_else(follow, |it| Ok(Cow::Borrowed(it)))
    }

    /// What an action does. One that the samples have not shown to be unreadable may still be so here.
    pub(super) fn effect(&self, rule: usize, place: Place<'_>) -> Cow<'_, Effect> {
        self.follow(rule, place).unwrap_or_else(|cause| {
            let line = self.all[rule].line;
            let message = format!(
                "this text cannot be checked: the action on line {line} of the lexer {cause}"
            );
            Cow::Owned(Effect { gives: Gives::Invalid(message), ..Effect::default() })
        })
    }

    /// Tries each action on its samples, with the memories that the others lead to. For each rule, it
    /// gives all that came of that, or why the action cannot be followed.
    pub(super) fn try_out(&self, states: &[State]) -> Vec<Result<Vec<(usize, Effect)>, Refusal>> {
        let mut results = vec![Ok(Vec::new()); self.all.len()];
        let (mut seen, mut waiting) =
            (BTreeSet::from([self.memory.clone()]), VecDeque::from([self.memory.clone()]));
        let mut is_entered = vec![false; states.len()];
        while let Some(memory) = waiting.pop_front() {
            let state = &states[memory.state];
            for &rule in state.rules.iter().chain(&state.at_end) {
                for (number, sample) in self.all[rule].samples.iter().enumerate() {
                    let sequel =
                        if self.all[rule].purpose == Purpose::AtEnd { &[] } else { SEQUEL };
                    let place = Place {
                        memory: &memory,
                        text: &[sample, sequel].concat(),
                        len: sample.len(),
                    };
                    match (self.follow(rule, place), &mut results[rule]) {
                        (Ok(effect), Ok(all)) => {
                            if effect.state.is_some() || !effect.variables.is_empty() {
                                let mut next = memory.clone();
                                next.apply(&effect);
                                let is_new_state =
                                    !std::mem::replace(&mut is_entered[next.state], true);
                                if (is_new_state || seen.len() < MAX_MEMORIES)
                                    && seen.insert(next.clone())
                                {
                                    waiting.push_back(next);
                                }
                            }
                            if !all.iter().any(|it: &(usize, Effect)| {
                                (it.0, &it.1.gives, it.1.state)
                                    == (number, &effect.gives, effect.state)
                            }) {
                                all.push((number, effect.into_owned()));
                            }
                        }
                        (Err(cause), result) => *result = Err(cause),
                        (_, Err(_)) => break,
                    }
                }
            }
        }
        results
    }
}
