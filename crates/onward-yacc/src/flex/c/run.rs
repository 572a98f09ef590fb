//! Follows an action for one lexeme.
//!
//! A condition that depends on anything outside the scanner is unknown, and then both ways are followed.
//! Ways that report an error are left out, since such a check is the program's and not the grammar's. The
//! others must agree, except on the token: `if (is_type(yytext)) return TYPE; else return NAME;` gives a
//! token with both readings.

use std::collections::BTreeMap;
use std::sync::Arc;

use onward::{TerminalId, Token};

use super::program::{Program, complaint, is_fault, is_print};
use super::syntax::{Expression, Statement};

/// An action may have this many ways, and nest its calls this deep.
const MAX_WAYS: usize = 512;
const MAX_CALLS: usize = 8;
/// The steps of all ways together, and so many more for each byte of the lexeme or from `input`.
const MAX_STEPS: usize = 50_000;
const STEPS_PER_BYTE: usize = 400;
/// A loop whose condition is unknown is followed for this many rounds.
const UNKNOWN_ROUNDS: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Value {
    Number(i64),
    Token(TerminalId),
    /// `yytext`, plus this much.
    Lexeme(i64),
    Text(Arc<str>),
    Unknown,
}

/// What the scanner remembers from one action to the next.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Memory {
    pub(crate) state: usize,
    pub(crate) stack: Vec<usize>,
    pub(crate) variables: BTreeMap<String, Value>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Gives {
    #[default]
    Nothing,
    Token(Token),
    /// With the lexer's own message, which may be empty.
    Invalid(String),
    End,
}

/// All that an action does.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Effect {
    pub(crate) gives: Gives,
    pub(crate) state: Option<usize>,
    /// How many states it takes off the stack, and those that it then puts on.
    pub(crate) stack: (usize, Vec<usize>),
    /// How many more bytes it takes than its pattern has matched.
    pub(crate) extra: isize,
    /// Whether it calls `yymore`.
    pub(crate) joins_next: bool,
    pub(crate) variables: BTreeMap<String, Value>,
}

impl Memory {
    pub(crate) fn apply(&mut self, effect: &Effect) {
        self.state = effect.state.unwrap_or(self.state);
        self.stack.truncate(self.stack.len() - effect.stack.0);
        self.stack.extend(&effect.stack.1);
        self.variables.extend(effect.variables.iter().map(|(name, it)| (name.clone(), it.clone())));
    }
}

/// What names and numbers stand for.
pub(crate) trait Names {
    fn state(&self, name: &str) -> Option<usize>;
    fn states(&self) -> usize;
    fn token(&self, name: &str) -> Option<Value>;
    /// What the parser makes of a returned value.
    fn gives(&self, value: &Value) -> Option<Gives>;
    /// Whether the parser may change this variable.
    fn is_shared(&self, variable: &str) -> bool;
}

/// Where an action runs.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub(crate) memory: &'a Memory,
    /// The text from the start of the lexeme to the end of the input.
    pub(crate) text: &'a [u8],
    pub(crate) len: usize,
}

/// Why an action cannot be followed. It completes "its action …".
pub(crate) type Refusal = &'static str;

/// What a rule is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Purpose {
    Plain,
    /// It takes any character that the others leave. If it prints something, that is a complaint.
    CatchAll,
    AtEnd,
}

/// The effect of `code` at a place. With no place, it is the effect that it has everywhere, if it has one.
pub(crate) fn effect(
    program: &Program,
    names: &dyn Names,
    (code, purpose): (&Statement, Purpose),
    place: Option<Place<'_>>,
) -> Result<Effect, Refusal> {
    let (mut choices, mut steps) =
        (Vec::new(), MAX_STEPS + STEPS_PER_BYTE * place.map_or(0, |it| it.len));
    let (mut sound, mut faulty) = (Vec::<Effect>::new(), Vec::new());
    loop {
        let (effect, locals, fault, chosen, calls, past_end, drops_token) = Default::default();
        let mut way = Way {
            program,
            names,
            purpose,
            place,
            effect,
            locals,
            fault,
            choices,
            chosen,
            steps,
            calls,
            past_end,
            drops_token,
        };
        let (effect, is_faulty) = way.whole(code)?;
        (choices, steps) = (way.choices, way.steps);
        if is_faulty {
            faulty.push(effect)
        } else {
            sound.push(effect)
        }
        // The next way differs at the last choice that has been tried in only one way.
        while choices.pop_if(|it| *it).is_some() {}
        match choices.last_mut() {
            Some(_) if sound.len() + faulty.len() == MAX_WAYS => {
                return Err("has too many branches");
            }
            Some(last) => *last = true,
            None => break,
        }
    }
    // At the end of an included file the scanner just goes on, but a check includes none.
    let rank = |it: &Effect| (it.gives != Gives::Nothing, it.state.is_none());
    if purpose == Purpose::AtEnd && place.is_some() {
        let best = sound.iter().map(rank).max();
        sound.retain(|it| Some(rank(it)) == best);
    }
    if place.is_none() {
        sound.append(&mut faulty);
        sound.dedup();
        return sound.pop().filter(|_| sound.is_empty()).ok_or("has several effects");
    }
    let mut sound = sound.into_iter();
    match sound.next() {
        Some(first) => sound.try_fold(first, merged),
        None => Ok(faulty.swap_remove(0)),
    }
}

fn merged(mut one: Effect, mut other: Effect) -> Result<Effect, Refusal> {
    if let (Gives::Token(all), Gives::Token(new)) = (&mut one.gives, &mut other.gives) {
        for &reading in
            new.readings().iter().filter(|it| !all.readings().contains(it)).collect::<Vec<_>>()
        {
            (all.readings().len() < Token::MAX_READINGS)
                .then_some(())
                .ok_or("may return more than seven tokens")?;
            *all = all.or(reading);
        }
        *new = *all;
    }
    let differs = |name: &&String| one.variables.get(*name) != other.variables.get(*name);
    let unknown: Vec<_> =
        one.variables.keys().chain(other.variables.keys()).filter(differs).cloned().collect();
    one.variables.extend(unknown.into_iter().map(|name| (name, Value::Unknown)));
    other.variables.clone_from(&one.variables);
    (one == other).then_some(one).ok_or("does different things, on a condition that is not known")
}

/// Why a statement does not go on to the next.
enum Jump {
    Break,
    Continue,
    Return(Value),
    /// The scanner or the program ends.
    Exit,
    Refuse(Refusal),
}

/// One way through an action.
struct Way<'a> {
    program: &'a Program,
    names: &'a dyn Names,
    purpose: Purpose,
    place: Option<Place<'a>>,
    effect: Effect,
    locals: BTreeMap<&'a str, Value>,
    fault: Option<&'a str>,
    /// The outcome of each unknown condition, and how many of those have been met.
    choices: Vec<bool>,
    chosen: usize,
    steps: usize,
    /// The functions that are running, outermost first.
    calls: Vec<&'a str>,
    /// How often `input` has been called at the end of the text.
    past_end: usize,
    /// Whether a token was given to a function that the file does not define.
    drops_token: bool,
}

impl<'a> Way<'a> {
    /// The effect, and whether it comes with an error.
    fn whole(&mut self, code: &'a Statement) -> Result<(Effect, bool), Refusal> {
        let gives = match self.run(code) {
            Err(Jump::Refuse(cause)) => return Err(cause),
            Err(Jump::Return(value)) => self.names.gives(&value),
            Err(Jump::Exit) => Some(Gives::End),
            _ if self.drops_token && self.fault.is_none() => {
                return Err("gives a token to a macro or function that the file does not define");
            }
            _ => Some(Gives::Nothing),
        };
        let gives = match (gives, self.fault) {
            // A function with `error` in its name and no message may only keep a record.
            (Some(token @ Gives::Token(_)), None | Some("")) => token,
            (_, Some(message)) => Gives::Invalid(message.into()),
            (gives, None) => gives
                .ok_or("returns a value that is not known, or that is no token of the grammar")?,
        };
        let is_faulty = self.fault.is_some() || matches!(gives, Gives::Invalid(_));
        Ok((Effect { gives, ..std::mem::take(&mut self.effect) }, is_faulty))
    }

    fn place(&self) -> Result<Place<'a>, Jump> {
        self.place.ok_or(Jump::Refuse("depends on its place"))
    }

    fn holds(&mut self, value: &Value) -> bool {
        match value {
            Value::Number(number) => *number != 0,
            Value::Unknown => {
                self.chosen += 1;
                self.choices.resize(self.choices.len().max(self.chosen), false);
                self.choices[self.chosen - 1]
            }
            _ => true,
        }
    }

    fn run(&mut self, statement: &'a Statement) -> Result<(), Jump> {
        self.steps = self.steps.checked_sub(1).ok_or(Jump::Refuse("takes too many steps"))?;
        match statement {
            Statement::Expression(Expression::Call(name, status))
                if name == "exit" && matches!(status[..], [Expression::Number(0)]) =>
            {
                return Err(Jump::Exit);
            }
            Statement::Expression(it) => match complaint(it) {
                Some(message) => {
                    self.fault = self.fault.or(Some(message));
                    let ends = matches!(it, Expression::Call(name, _) if matches!(&**name, "exit" | "abort" | "throw" | "YY_FATAL_ERROR"));
                    return if ends { Err(Jump::Exit) } else { Ok(()) };
                }
                None if is_print(it) => {
                    self.fault = self.fault.or((self.purpose == Purpose::CatchAll).then_some(""))
                }
                None => _ = self.value(it)?,
            },
            Statement::Declaration(_, _, true) | Statement::Case(_) => {}
            Statement::Declaration(name, value, false) => {
                let value = value.as_ref().map_or(Ok(Value::Unknown), |it| self.value(it))?;
                self.locals.insert(name, value);
            }
            Statement::Block(all) => all.iter().try_for_each(|it| self.run(it))?,
            Statement::If(condition, branches) => {
                let value = self.value(condition)?;
                let holds = self.holds(&value);
                self.run(&branches[usize::from(!holds)])?;
            }
            Statement::Loop(condition, parts, runs_first) => {
                self.repeat(condition, parts, *runs_first)?
            }
            Statement::Switch(value, all) => self.switch(value, all)?,
            Statement::Return(value) => return Err(Jump::Return(self.value(value)?)),
            Statement::Break => return Err(Jump::Break),
            Statement::Continue => return Err(Jump::Continue),
            Statement::Opaque(_) => {
                return Err(Jump::Refuse("has a `goto`, or code of a form that is not known"));
            }
        }
        Ok(())
    }

    fn repeat(
        &mut self,
        condition: &'a Expression,
        [body, step]: &'a [Statement; 2],
        mut runs: bool,
    ) -> Result<(), Jump> {
        let mut unknown = 0;
        loop {
            if !std::mem::take(&mut runs) {
                let value = self.value(condition)?;
                unknown += usize::from(value == Value::Unknown);
                if unknown > UNKNOWN_ROUNDS || !self.holds(&value) {
                    return Ok(());
                }
            }
            match self.run(body) {
                Err(Jump::Break) => return Ok(()),
                Ok(()) | Err(Jump::Continue) => self.run(step)?,
                other => return other,
            }
        }
    }

    fn switch(&mut self, value: &'a Expression, all: &'a [Statement]) -> Result<(), Jump> {
        let (value, mut start) =
            (self.value(value)?, all.iter().position(|it| matches!(it, Statement::Case(None))));
        for (index, statement) in all.iter().enumerate() {
            if let Statement::Case(Some(label)) = statement {
                let label = self.value(label)?;
                if self.holds(&operate("==", &value, &label)) {
                    start = Some(index);
                    break;
                }
            }
        }
        match all[start.unwrap_or(all.len())..].iter().try_for_each(|it| self.run(it)) {
            Err(Jump::Break) => Ok(()),
            other => other,
        }
    }

    fn value(&mut self, expression: &'a Expression) -> Result<Value, Jump> {
        Ok(match expression {
            Expression::Number(number) => Value::Number(*number),
            Expression::Text(text) => Value::Text(text.as_str().into()),
            Expression::Unknown => Value::Unknown,
            Expression::Name(name) if name == "REJECT" => {
                return Err(Jump::Refuse("uses `REJECT`"));
            }
            Expression::Name(name) => self.named(name),
            Expression::Call(name, all) => {
                let values = all.iter().map(|it| self.value(it)).collect::<Result<Vec<_>, _>>()?;
                self.call(name, &values)?
            }
            Expression::Assignment(parts) => {
                let value = self.value(&parts[1])?;
                match &parts[0] {
                    Expression::Name(name) if self.locals.contains_key(&**name) => {
                        _ = self.locals.insert(name, value.clone())
                    }
                    Expression::Name(name) if self.program.decides(name) => {
                        self.place()?;
                        self.effect.variables.insert(name.clone(), value.clone());
                    }
                    other => _ = self.value(other)?,
                }
                value
            }
            Expression::Operation(operator, parts) => self.operation(operator, parts)?,
        })
    }

    fn operation(&mut self, operator: &str, parts: &'a [Expression]) -> Result<Value, Jump> {
        let Some((first, rest)) = parts.split_first() else { return Ok(Value::Unknown) };
        let left = self.value(first)?;
        Ok(match (operator, rest) {
            (",", _) => rest.iter().try_fold(left, |_, it| self.value(it))?,
            ("?", [then, otherwise]) => {
                let chosen = if self.holds(&left) { then } else { otherwise };
                self.value(chosen)?
            }
            ("&&" | "||", [right]) if self.holds(&left) == (operator == "&&") => {
                self.value(right)?
            }
            ("&&" | "||", _) => Value::Number((operator == "||").into()),
            ("!", _) => operate("==", &left, &Value::Number(0)),
            ("[]", [index]) => {
                let index = self.value(index)?;
                let byte = match (&left, &index) {
                    (Value::Text(text), &Value::Number(at)) => {
                        text.as_bytes().get(at as usize).copied().or(Some(0))
                    }
                    _ => self
                        .bytes(&operate("+", &left, &index))
                        .map(|it| it.first().copied().unwrap_or(0)),
                };
                byte.map_or(Value::Unknown, |it| Value::Number(it.into()))
            }
            (_, [right]) => operate(operator, &left, &self.value(right)?),
            _ => Value::Unknown,
        })
    }

    /// The text that a value points at.
    fn bytes<'v>(&self, value: &'v Value) -> Option<&'v [u8]>
    where
        'a: 'v,
    {
        match value {
            Value::Text(text) => Some(text.as_bytes()),
            &Value::Lexeme(at) => self.place.and_then(|it| it.text[..it.len].get(at as usize..)),
            _ => None,
        }
    }

    fn named(&self, name: &str) -> Value {
        let number = |it: Option<usize>| it.map_or(Value::Unknown, |it| Value::Number(it as i64));
        let remembered =
            || self.effect.variables.get(name).or_else(|| self.place?.memory.variables.get(name));
        match name {
            _ if self.locals.contains_key(name) => self.locals[name].clone(),
            "yytext" => Value::Lexeme(0),
            "yyleng" => {
                number(self.place.map(|it| it.len.saturating_add_signed(self.effect.extra.min(0))))
            }
            "YY_START" | "YYSTATE" => number(self.state()),
            "EOF" => Value::Number(-1),
            "NULL" | "nullptr" | "YY_NULL" | "false" => Value::Number(0),
            "true" => Value::Number(1),
            _ => (self.names.state(name).map(|it| number(Some(it))))
                .or_else(|| self.names.token(name))
                .or_else(|| remembered().filter(|_| !self.names.is_shared(name)).cloned())
                .unwrap_or(Value::Unknown),
        }
    }

    fn state(&self) -> Option<usize> {
        self.effect.state.or(self.place.map(|it| it.memory.state))
    }

    fn stack_top(&self) -> Option<usize> {
        let old = || self.place?.memory.stack.iter().rev().nth(self.effect.stack.0);
        self.effect.stack.1.last().or_else(old).copied()
    }

    fn call(&mut self, name: &str, values: &[Value]) -> Result<Value, Jump> {
        let first = values.first().unwrap_or(&Value::Unknown);
        let number =
            if let &Value::Number(number) = first { usize::try_from(number).ok() } else { None };
        let state = number
            .filter(|&it| it < self.names.states())
            .ok_or(Jump::Refuse("enters a start state that is not known"));
        match name {
            "BEGIN" => self.effect.state = Some(state?),
            "yy_push_state" => {
                let old = self.effect.state.unwrap_or(self.place()?.memory.state);
                self.effect.stack.1.push(old);
                self.effect.state = Some(state?);
            }
            "yy_pop_state" => {
                self.place()?;
                let Some(top) = self.stack_top() else {
                    self.fault = Some("");
                    return Err(Jump::Exit);
                };
                self.effect.stack.0 += usize::from(self.effect.stack.1.pop().is_none());
                self.effect.state = Some(top);
            }
            "yy_top_state" => {
                return Ok(self.stack_top().map_or(Value::Unknown, |it| Value::Number(it as i64)));
            }
            "yyterminate" => return Err(Jump::Exit),
            "yymore" => self.effect.joins_next = true,
            "yyless" => {
                let len = self.place()?.len;
                let kept = number
                    .filter(|&it| it <= len)
                    .ok_or(Jump::Refuse("gives `yyless` a length that is not known"))?;
                self.effect.extra = kept as isize - len as isize;
            }
            "input" | "yyinput" => return self.input(),
            "unput" | "yyunput" => {
                let Place { text, len, .. } = self.place()?;
                let last = text[..len.saturating_add_signed(self.effect.extra)].last();
                match last.is_some_and(|&it| Some(it.into()) == number) {
                    _ if self.past_end > 0 => {}
                    true => self.effect.extra -= 1,
                    false => {
                        return Err(Jump::Refuse(
                            "gives `unput` a character that it has not just read",
                        ));
                    }
                }
            }
            _ => return self.call_function(name, values),
        }
        Ok(Value::Unknown)
    }

    fn input(&mut self) -> Result<Value, Jump> {
        let Place { text, len, .. } = self.place()?;
        if let Some(&byte) = text.get(len.saturating_add_signed(self.effect.extra)) {
            self.effect.extra += 1;
            self.steps += if self.chosen == 0 { STEPS_PER_BYTE } else { 0 };
            return Ok(Value::Number(byte.into()));
        }
        // Here new versions of flex give 0, and old ones `EOF`. An action may wait for either, or for ever.
        self.past_end += 1;
        self.fault = self.fault.or((self.past_end > 2).then_some(""));
        if self.past_end > 2 {
            Err(Jump::Exit)
        } else {
            Ok(Value::Number(1 - self.past_end as i64))
        }
    }

    fn call_function(&mut self, name: &str, values: &[Value]) -> Result<Value, Jump> {
        let made = name.strip_prefix("make_").and_then(|it| self.names.token(it));
        // A helper `make_NUMBER` ends with a call of bison's function of the same name.
        let is_bisons = made.is_some() && self.calls.contains(&name);
        let own = self.program.functions.get_key_value(name).filter(|_| !is_bisons);
        if let Some((name, function)) = own {
            (self.calls.len() < MAX_CALLS)
                .then_some(())
                .ok_or(Jump::Refuse("nests its calls too deep"))?;
            let values = values.iter().cloned().chain(std::iter::repeat(Value::Unknown));
            let locals = function.parameters.iter().map(String::as_str).zip(values).collect();
            let outer = std::mem::replace(&mut self.locals, locals);
            self.calls.push(name);
            let result = self.run(&function.body);
            self.locals = outer;
            self.calls.pop();
            return match result {
                Err(Jump::Return(value)) => Ok(value),
                other => other.map(|()| Value::Unknown),
            };
        }
        let texts: Vec<_> = values.iter().map_while(|it| self.bytes(it)).collect();
        let number = |it: bool| Value::Number(it.into());
        let byte = if let [Value::Number(it)] = values { u8::try_from(*it).ok() } else { None };
        Ok(match (name, &texts[..], byte) {
            ("YYText", ..) => Value::Lexeme(0),
            ("YYLeng", ..) => self.named("yyleng"),
            ("strlen", [text], _) => Value::Number(text.len() as i64),
            ("strcmp", [a, b], _) => Value::Number(a.cmp(b) as i64),
            ("strcasecmp", [a, b], _) => {
                Value::Number(a.to_ascii_lowercase().cmp(&b.to_ascii_lowercase()) as i64)
            }
            ("tolower", _, Some(it)) => Value::Number(it.to_ascii_lowercase().into()),
            ("toupper", _, Some(it)) => Value::Number(it.to_ascii_uppercase().into()),
            ("isalpha", _, Some(it)) => number(it.is_ascii_alphabetic()),
            ("isdigit", _, Some(it)) => number(it.is_ascii_digit()),
            ("isspace", _, Some(it)) => number(it.is_ascii_whitespace()),
            ("isupper", _, Some(it)) => number(it.is_ascii_uppercase()),
            ("islower", _, Some(it)) => number(it.is_ascii_lowercase()),
            // The constructors of bison's C++ parsers, and casts in the form of a call.
            ("symbol_type" | "token_type" | "token_kind_type" | "int" | "char", ..)
                if !values.is_empty() =>
            {
                values[0].clone()
            }
            _ => made.unwrap_or_else(|| {
                self.fault = self.fault.or(is_fault(name).then_some(""));
                self.drops_token |= values.iter().any(|it| matches!(it, Value::Token(_)));
                Value::Unknown
            }),
        })
    }
}

fn operate(operator: &str, left: &Value, right: &Value) -> Value {
    use Value::{Lexeme, Number, Token, Unknown};
    let (a, b) = match (operator, left, right) {
        (_, &Number(a), &Number(b)) => (a, b),
        ("+", &Lexeme(a), &Number(b)) => return Lexeme(a.wrapping_add(b)),
        ("-", &Lexeme(a), &Number(b)) => return Lexeme(a.wrapping_sub(b)),
        (_, &Lexeme(a), &Lexeme(b)) => (a, b),
        ("==" | "!=", Token(a), Token(b)) => (a.index() as i64, b.index() as i64),
        // A named token is no character, and neither it nor a text is 0.
        ("==" | "!=", Token(_), Number(..256)) | ("==" | "!=", Number(..256), Token(_)) => (0, 1),
        ("==" | "!=", Lexeme(_) | Value::Text(_), Number(0)) => (0, 1),
        _ => return Unknown,
    };
    let value = match operator {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b),
        "%" => a.checked_rem(b),
        "&" => Some(a & b),
        "|" => Some(a | b),
        "^" => Some(a ^ b),
        "==" => Some((a == b).into()),
        "!=" => Some((a != b).into()),
        "<" => Some((a < b).into()),
        ">" => Some((a > b).into()),
        "<=" => Some((a <= b).into()),
        ">=" => Some((a >= b).into()),
        _ => None,
    };
    value.map_or(Unknown, Number)
}
