//! A flex file's functions and variables, and the slice of its code that bears on the tokens.
//!
//! Of `{ line++; if (--depth == 0) BEGIN(INITIAL); }` only the `if` bears on them. So `depth` decides
//! something, and each statement that sets it is kept too. `line` decides nothing, and is left out.

use std::collections::{BTreeMap, HashMap, HashSet};

use onward::naming::words_of;

use super::syntax::{Expression, Statement, statements};
use super::words::{Word, arguments, group_len, len_before};

/// The calls that move the scanner or change its start state.
const MOVES: &str = "BEGIN REJECT goto input yyinput unput yyunput yyless yymore yyterminate yy_push_state yy_pop_state";
/// Words that make a function's name, or a printed text, the report of an error.
const FAULTS: &str = "abort bad die err error errors errx exit fail fatal illegal invalid panic throw unclosed \
    unexpected unknown unrecognised unrecognized unterminated";
const PRINTERS: [&str; 6] = ["printf", "fprintf", "puts", "fputs", "perror", "print"];

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) parameters: Vec<String>,
    pub(crate) body: Statement,
}

#[derive(Debug, Default)]
pub(crate) struct Program {
    pub(crate) functions: HashMap<String, Function>,
    /// The first value of each variable that outlives an action.
    pub(crate) globals: BTreeMap<String, Expression>,
    /// The variables and functions whose values decide something.
    deciding: HashSet<String>,
    /// The functions that have an effect which counts.
    moving: HashSet<String>,
}

impl Program {
    /// Takes in the functions and variables of code that stands outside any function.
    pub(crate) fn add(&mut self, mut rest: &[Word]) {
        while !rest.is_empty() {
            let stop = rest.iter().position(|it| matches!(it, Word::Mark("(" | "{" | ";" | "=")));
            let (head, mut after) = rest.split_at(stop.unwrap_or(rest.len()));
            rest = match (head, after) {
                ([Word::Mark("}"), ..], _) => &rest[1..],
                ([Word::Name(first), ..], [Word::Mark("{"), inner @ ..])
                    if first == "namespace" || first == "extern" =>
                {
                    inner
                }
                ([.., Word::Name(name)], [Word::Mark("("), ..]) => {
                    let last_name = |words: &[Word]| {
                        words.iter().rev().find_map(|it| {
                            if let Word::Name(name) = it { Some(name.clone()) } else { None }
                        })
                    };
                    let parameters: Vec<_> =
                        arguments(&mut after).into_iter().filter_map(last_name).collect();
                    // In old C the parameters are declared between the list and the body.
                    let is_old = |words: &[Word]| {
                        last_name(words).is_some_and(|it| parameters.contains(&it))
                    };
                    while !after.is_empty()
                        && len_before(after, ";") < len_before(after, "{")
                        && is_old(&after[..len_before(after, ";")])
                    {
                        after = &after[len_before(after, ";") + 1..];
                    }
                    let stop = after.iter().position(|it| matches!(it, Word::Mark("{" | ";")));
                    let after = &after[stop.unwrap_or(after.len())..];
                    let (body, after) = after.split_at(group_len(after));
                    if body.len() > 1 {
                        let body = Statement::Block(statements(&body[1..body.len() - 1]));
                        self.add_variables(&body, false);
                        self.functions.insert(name.clone(), Function { parameters, body });
                    }
                    after
                }
                _ => {
                    let len = len_before(rest, ";");
                    self.add_variables(&Statement::Block(statements(&rest[..len])), true);
                    rest.get(len + 1..).unwrap_or_default()
                }
            };
        }
    }

    /// Takes in the `static` variables of `code`, or all of them.
    pub(crate) fn add_variables(&mut self, code: &Statement, all: bool) {
        code.walk(&mut |statement| match statement {
            Statement::Declaration(name, value, is_static) if all || *is_static => {
                self.globals.insert(name.clone(), value.clone().unwrap_or(Expression::Number(0)));
            }
            _ => {}
        });
    }

    /// Takes in the fields that `actions` count both up and down, such as `yyextra->depth`.
    pub(crate) fn add_counters<'s>(&mut self, actions: impl Iterator<Item = &'s Statement>) {
        let mut steps = HashSet::new();
        let mut note = |it: &'s Expression| {
            if let Expression::Assignment(parts) = it
                && let [Expression::Name(field), Expression::Operation(operator, operands)] =
                    &**parts
                && matches!(&operands[..], [Expression::Name(old), Expression::Number(1)] if old == field)
            {
                steps.insert((field, *operator));
            }
        };
        for action in actions {
            action.walk(&mut |it| it.parts().0.into_iter().for_each(|it| it.walk(&mut note)));
        }
        for &(field, operator) in &steps {
            if field.contains('.') && operator == "+" && steps.contains(&(field, "-")) {
                self.globals.insert(field.clone(), Expression::Number(0));
            }
        }
    }

    /// Takes all that has no bearing on tokens out of `actions`, the functions and the variables.
    pub(crate) fn slice(
        &mut self,
        actions: &mut [&mut Statement],
        is_token: &dyn Fn(&str) -> bool,
    ) {
        let mut functions = std::mem::take(&mut self.functions);
        loop {
            let (mut deciding, mut moving) = (self.deciding.clone(), self.moving.clone());
            let mut called = HashSet::new();
            actions.iter().for_each(|it| self.gather(it, is_token, &mut deciding, &mut called));
            for (name, function) in &functions {
                if self.moves(function) {
                    moving.insert(name.clone());
                }
                if self.deciding.contains(name) {
                    self.gather(&function.body, is_token, &mut deciding, &mut called);
                }
            }
            deciding.extend(called);
            if (deciding.len(), moving.len()) == (self.deciding.len(), self.moving.len()) {
                break;
            }
            (self.deciding, self.moving) = (deciding, moving);
        }
        functions.retain(|name, _| self.deciding.contains(name));
        functions.values_mut().for_each(|it| self.prune(&mut it.body, is_token));
        actions.iter_mut().for_each(|it| self.prune(it, is_token));
        let deciding = &self.deciding;
        self.globals.retain(|name, _| deciding.contains(name));
        self.functions = functions;
    }

    pub(crate) fn decides(&self, name: &str) -> bool {
        self.deciding.contains(name)
    }

    /// Whether a call of `function` counts, even if its value does not.
    fn moves(&self, function: &Function) -> bool {
        let mut own: HashSet<&str> = function.parameters.iter().map(String::as_str).collect();
        let mut moves = function
            .body
            .parts()
            .1
            .iter()
            .any(|it| matches!(it, Statement::Expression(it) if complaint(it).is_some()));
        function.body.walk(&mut |statement| {
            if let Statement::Declaration(name, _, false) = statement {
                own.insert(name);
            }
            moves |= matches!(statement, Statement::Opaque(names) if names.iter().any(|it| it != "goto" && is_move(it)));
            let mut visit = |it: &Expression| moves |= self.has_effect(it, &|name| !own.contains(name));
            statement.parts().0.into_iter().for_each(|it| it.walk(&mut visit));
        });
        moves
    }

    fn has_effect(&self, expression: &Expression, is_seen: &dyn Fn(&str) -> bool) -> bool {
        match expression {
            Expression::Call(name, _) => is_move(name) || self.moving.contains(name),
            Expression::Name(name) => name == "REJECT",
            Expression::Assignment(parts) => {
                matches!(&parts[0], Expression::Name(it) if self.decides(it) && is_seen(it))
            }
            _ => false,
        }
    }

    fn counts(&self, statement: &Statement, is_token: &dyn Fn(&str) -> bool) -> bool {
        let (expression, inner) = statement.parts();
        let mut counts = match statement {
            Statement::Return(_) | Statement::Break | Statement::Continue => true,
            Statement::Declaration(name, ..) => self.decides(name),
            Statement::Opaque(names) => {
                names.iter().any(|it| it == "return" || is_move(it) || self.moving.contains(it))
            }
            // A macro from a header may return the token that it is given.
            Statement::Expression(Expression::Call(_, all))
                if all.iter().any(|it| matches!(it, Expression::Name(it) if is_token(it))) =>
            {
                true
            }
            Statement::Expression(it) => complaint(it).is_some() || is_print(it),
            _ => false,
        };
        expression
            .into_iter()
            .for_each(|it| it.walk(&mut |it| counts |= self.has_effect(it, &|_| true)));
        // A `break` counts only if the loop or the `switch` that it leaves does.
        let is_closed = matches!(statement, Statement::Loop(..) | Statement::Switch(..));
        counts
            || inner.iter().any(|it| {
                if is_closed {
                    self.counts_beside_jumps(it, is_token)
                } else {
                    self.counts(it, is_token)
                }
            })
    }

    fn counts_beside_jumps(&self, statement: &Statement, is_token: &dyn Fn(&str) -> bool) -> bool {
        match statement {
            Statement::Break => false,
            Statement::Block(all) => all.iter().any(|it| self.counts_beside_jumps(it, is_token)),
            _ => self.counts(statement, is_token),
        }
    }

    /// Adds the names in the statements that count.
    fn gather(
        &self,
        statement: &Statement,
        is_token: &dyn Fn(&str) -> bool,
        names: &mut HashSet<String>,
        called: &mut HashSet<String>,
    ) {
        if !self.counts(statement, is_token) {
            return;
        }
        let (expression, inner) = statement.parts();
        let is_report = |it: &&Expression| {
            matches!(statement, Statement::Expression(_))
                && (complaint(it).is_some() || is_print(it))
        };
        expression.filter(|it| !is_report(it)).into_iter().for_each(|it| {
            it.walk(&mut |it| match it {
                Expression::Name(name) => _ = names.insert(name.clone()),
                Expression::Call(name, _) => _ = called.insert(name.clone()),
                _ => {}
            });
        });
        inner.iter().for_each(|it| self.gather(it, is_token, names, called));
    }

    fn prune(&self, statement: &mut Statement, is_token: &dyn Fn(&str) -> bool) {
        if !matches!(statement, Statement::Case(_)) && !self.counts(statement, is_token) {
            return *statement = Statement::Block(Vec::new());
        }
        let inner: &mut [Statement] = match statement {
            Statement::Block(all) | Statement::Switch(_, all) => all,
            Statement::If(_, all) | Statement::Loop(_, all, _) => &mut all[..],
            _ => &mut [],
        };
        inner.iter_mut().for_each(|it| self.prune(it, is_token));
    }
}

fn is_move(name: &str) -> bool {
    MOVES.split(' ').any(|it| it == name)
}

/// Whether a name or a message tells of an error. One that tells of a warning does not.
pub(crate) fn is_fault(text: &str) -> bool {
    let words = words_of(&text.replace(|c: char| !c.is_alphabetic(), " "));
    let is_fault = |word: &String| {
        FAULTS.split(' ').any(|it| it == word) || word.ends_with("error") && word != "strerror"
    };
    words.iter().any(is_fault) && !words.iter().any(|word| word.contains("warn"))
}

pub(crate) fn is_print(expression: &Expression) -> bool {
    match expression {
        Expression::Call(name, _) => PRINTERS.contains(&&**name),
        Expression::Operation("<<", parts) => is_print(&parts[0]),
        Expression::Name(name) => name == "cout" || name == "cerr",
        _ => false,
    }
}

/// If a statement of just this expression reports an error: its message, which is empty unless it is one fixed text.
pub(crate) fn complaint(expression: &Expression) -> Option<&str> {
    let mut texts = Vec::new();
    expression.walk(&mut |it| {
        texts.extend(if let Expression::Text(text) = it { Some(text.as_str()) } else { None })
    });
    let is_complaint = match expression {
        _ if is_print(expression) => texts.iter().any(|text| is_fault(text)),
        Expression::Call(name, _) => {
            is_fault(name) && !texts.iter().any(|it| it.to_lowercase().contains("warning"))
        }
        _ => false,
    };
    let is_fixed = |text: &str| {
        !text.contains('%') && !text.trim_end_matches('\n').ends_with([' ', ':', '\'', '`'])
    };
    is_complaint.then(|| {
        let [only] = texts[..] else { return "" };
        // A message may follow its place, as in "line %d: unterminated string".
        let words = only.split_once(": ").filter(|it| it.0.contains('%')).map_or(only, |it| it.1);
        if is_fixed(words) { words.trim() } else { "" }
    })
}
