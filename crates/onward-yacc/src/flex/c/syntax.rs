//! Statements and expressions. Types are passed over, and what has no known form stays as its words.

use super::words::{Word, arguments, group_len, len_before};

/// Statements and expressions may nest this deep, and a chain of operators may be this long.
const MAX_DEPTH: usize = 100;
/// From the loosest binding to the tightest.
const OPERATORS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

#[derive(Clone, Debug)]
pub(crate) enum Expression {
    Number(i64),
    Text(String),
    /// A name without its namespaces, or a path such as `yyextra.depth`.
    Name(String),
    Call(String, Vec<Self>),
    /// An operator with its operands. `[]` and `?` count, and `x++` is `++` and then `- 1`.
    Operation(&'static str, Vec<Self>),
    /// The target and its new value.
    Assignment(Box<[Self; 2]>),
    Unknown,
}

#[derive(Clone, Debug)]
pub(crate) enum Statement {
    Expression(Expression),
    /// A variable, its first value, and whether it is `static`.
    Declaration(String, Option<Expression>, bool),
    Block(Vec<Self>),
    If(Expression, Box<[Self; 2]>),
    /// The condition, the body and the step of a `for`, and whether the body runs before the first test.
    Loop(Expression, Box<[Self; 2]>, bool),
    Switch(Expression, Vec<Self>),
    /// `None` is `default`.
    Case(Option<Expression>),
    Return(Expression),
    Break,
    Continue,
    /// The names in a statement that has no known form.
    Opaque(Vec<String>),
}

/// The statements of `words`.
pub(crate) fn statements(words: &[Word]) -> Vec<Statement> {
    Parser { rest: words, depth: 0 }.all()
}

struct Parser<'w> {
    rest: &'w [Word],
    depth: usize,
}

impl<'w> Parser<'w> {
    fn inner(&self, rest: &'w [Word]) -> Option<Self> {
        (self.depth < MAX_DEPTH).then_some(Self { rest, depth: self.depth + 1 })
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut inner = self.inner(self.rest)?;
        let value = read(&mut inner)?;
        self.rest = inner.rest;
        Some(value)
    }

    fn take(&mut self, len: usize) -> &'w [Word] {
        let taken;
        (taken, self.rest) = self.rest.split_at(len.min(self.rest.len()));
        taken
    }

    fn is_at(&self, text: &str) -> bool {
        matches!(self.rest.first(), Some(Word::Mark(it)) if *it == text)
            || matches!(self.rest.first(), Some(Word::Name(it)) if it == text)
    }

    fn eat(&mut self, text: &str) -> bool {
        self.is_at(text) && !self.take(1).is_empty()
    }

    /// What stands in the brackets that come next.
    fn group(&mut self, opener: &str) -> Option<Self> {
        let all = self.is_at(opener).then(|| self.take(group_len(self.rest)))?;
        self.inner(all.get(1..all.len() - 1)?)
    }

    /// What comes before `mark`, which is passed over.
    fn until(&mut self, mark: &str) -> Option<Self> {
        let part = self.take(len_before(self.rest, mark));
        self.take(1);
        self.inner(part)
    }

    fn all(mut self) -> Vec<Statement> {
        std::iter::from_fn(|| (!self.rest.is_empty()).then(|| self.statement())).collect()
    }

    fn statement(&mut self) -> Statement {
        self.nested(Self::known_statement).unwrap_or_else(|| {
            let len =
                if self.is_at("{") { group_len(self.rest) } else { len_before(self.rest, ";") + 1 };
            let name =
                |word: &Word| if let Word::Name(name) = word { Some(name.clone()) } else { None };
            Statement::Opaque(self.take(len).iter().filter_map(name).collect())
        })
    }

    fn known_statement(&mut self) -> Option<Statement> {
        let nothing = || Statement::Block(Vec::new());
        let keyword = match self.rest {
            [Word::Mark("{"), ..] => return Some(Statement::Block(self.group("{")?.all())),
            [Word::Name(name), ..] => name.as_str(),
            _ => "",
        };
        let before = self.rest;
        self.rest = before.get(1..)?;
        Some(match keyword {
            "if" => {
                let (condition, then) = (self.group("(")?.whole()?, self.statement());
                let otherwise = if self.eat("else") { self.statement() } else { nothing() };
                Statement::If(condition, Box::new([then, otherwise]))
            }
            "while" => Statement::Loop(
                self.group("(")?.whole()?,
                Box::new([self.statement(), nothing()]),
                false,
            ),
            "do" => {
                let body = self.statement();
                let condition = self.eat("while").then(|| self.group("("))??.whole()?;
                self.eat(";");
                Statement::Loop(condition, Box::new([body, nothing()]), true)
            }
            "for" => {
                let mut head = self.group("(")?;
                let (start, test) = (head.until(";")?.all(), head.until(";")?);
                let condition =
                    if test.rest.is_empty() { Expression::Number(1) } else { test.whole()? };
                let parts = Box::new([self.statement(), Statement::Block(head.all())]);
                Statement::Block(
                    start.into_iter().chain([Statement::Loop(condition, parts, false)]).collect(),
                )
            }
            "switch" => Statement::Switch(self.group("(")?.whole()?, self.group("{")?.all()),
            "case" => Statement::Case(Some(self.until(":")?.whole()?)),
            "default" => self.eat(":").then_some(Statement::Case(None))?,
            "return" => Statement::Return(self.until(";")?.whole()?),
            "break" => self.eat(";").then_some(Statement::Break)?,
            "continue" => self.eat(";").then_some(Statement::Continue)?,
            "goto" => return None,
            "try" => self.statement(),
            "catch" => self.group("(").and_then(|_| self.group("{")).map(|_| nothing())?,
            "throw" => Statement::Expression(Expression::Call(
                "throw".into(),
                vec![self.until(";")?.whole()?],
            )),
            // A label.
            _ if !keyword.is_empty() && self.eat(":") => nothing(),
            _ => {
                self.rest = before;
                let part = self.until(";")?;
                part.declaration().or_else(|| part.whole().map(Statement::Expression))?
            }
        })
    }

    /// All of the words as a declaration, which has a type before its first name.
    fn declaration(&self) -> Option<Statement> {
        let is_end =
            |word: &Word| !matches!(word, Word::Name(_) | Word::Mark("::" | "*" | "&" | "<" | ">"));
        let len = self.rest.iter().position(is_end).unwrap_or(self.rest.len());
        let [kind @ .., Word::Name(_)] = &self.rest[..len] else { return None };
        let is_named = |text: &str| kind.contains(&Word::Name(text.into()));
        let is_type =
            matches!(kind, [Word::Name(_), ..]) && !matches!(kind, [.., Word::Mark("::" | "<")]);
        (is_type && !is_named("BEGIN") && !is_named("delete")).then_some(())?;
        let (mut list, mut all) = (self.inner(&self.rest[len - 1..])?, Vec::new());
        while !list.rest.is_empty() && !is_named("extern") && !is_named("typedef") {
            let mut one = list.until(",")?;
            while one.eat("*") {}
            let [Word::Name(name)] = one.take(1) else { continue };
            let is_given = !one.rest.is_empty();
            let value = one.eat("=").then(|| one.whole()).flatten();
            let value = is_given.then(|| value.unwrap_or(Expression::Unknown));
            all.push(Statement::Declaration(name.clone(), value, is_named("static")));
        }
        Some(Statement::Block(all))
    }

    /// All of the words as one expression.
    fn whole(mut self) -> Option<Expression> {
        let mut all = Vec::new();
        while !self.rest.is_empty() {
            all.push(self.assignment()?);
            (self.rest.is_empty() || self.eat(",")).then_some(())?;
        }
        if all.len() == 1 { all.pop() } else { Some(Expression::Operation(",", all)) }
    }

    fn assignment(&mut self) -> Option<Expression> {
        let left = self.binary(0)?;
        if self.eat("?") {
            let then = self.nested(Self::assignment)?;
            let otherwise = self.eat(":").then(|| self.nested(Self::assignment))??;
            return Some(Expression::Operation("?", vec![left, then, otherwise]));
        }
        let Some(&Word::Mark(mark)) = self.rest.first() else { return Some(left) };
        let Some(operator) = mark.strip_suffix('=') else { return Some(left) };
        self.take(1);
        let right = self.nested(Self::assignment)?;
        Some(assignment(left, operator, right))
    }

    fn binary(&mut self, least: usize) -> Option<Expression> {
        let mut left = self.nested(Self::unary)?;
        for _ in 0..MAX_DEPTH - self.depth {
            let Some(&Word::Mark(mark)) = self.rest.first() else { return Some(left) };
            let level = OPERATORS.iter().position(|all| all.contains(&mark));
            let Some(level) = level.filter(|&level| level >= least) else { return Some(left) };
            self.take(1);
            left = Expression::Operation(mark, vec![left, self.nested(|it| it.binary(level + 1))?]);
        }
        None
    }

    fn unary(&mut self) -> Option<Expression> {
        let is_cast = self.is_cast();
        let (first, before) = (self.rest.first()?, self.rest);
        self.take(if is_cast { group_len(self.rest) } else { 1 });
        let mut operand = || self.nested(Self::unary);
        Some(match first {
            _ if is_cast => operand()?,
            Word::Mark(mark @ ("++" | "--")) => {
                assignment(operand()?, &mark[1..], Expression::Number(1))
            }
            Word::Mark("*") => Expression::Operation("[]", vec![operand()?, Expression::Number(0)]),
            // Whoever gets the address may change the variable.
            Word::Mark("&") => assignment(operand()?, "", Expression::Unknown),
            Word::Mark(mark @ ("-" | "+")) => {
                Expression::Operation(mark, vec![Expression::Number(0), operand()?])
            }
            Word::Mark(mark @ ("!" | "~")) => Expression::Operation(mark, vec![operand()?]),
            Word::Name(name) if name == "BEGIN" => {
                Expression::Call(name.clone(), vec![self.nested(Self::assignment)?])
            }
            Word::Name(name) if matches!(&**name, "new" | "delete" | "sizeof") => {
                Expression::Call(name.clone(), vec![operand()?])
            }
            _ => {
                self.rest = before;
                self.postfix()?
            }
        })
    }

    fn is_cast(&self) -> bool {
        let len = group_len(self.rest);
        let [Word::Mark("("), inner @ .., _] = &self.rest[..len] else { return false };
        let is_type = inner.iter().all(|it| matches!(it, Word::Name(_) | Word::Mark("::" | "*")));
        let is_product = matches!(inner, [_, Word::Mark("*"), Word::Name(_)]);
        let is_surely_type = matches!(
            inner,
            [Word::Name(_), Word::Name(_), ..] | [.., Word::Mark("*")]
        ) || matches!(inner, [Word::Name(it)] if matches!(&**it, "int" | "char" | "unsigned" | "void"));
        is_type
            && !is_product
            && match self.rest.get(len) {
                Some(Word::Mark(mark)) => {
                    *mark == "(" || is_surely_type && matches!(*mark, "*" | "&" | "-")
                }
                next => next.is_some(),
            }
    }

    fn postfix(&mut self) -> Option<Expression> {
        let mut value = self.primary()?;
        for _ in 0..MAX_DEPTH - self.depth {
            value = match (self.rest, value) {
                ([Word::Mark("("), ..], callee) => {
                    let all = arguments(&mut self.rest).into_iter();
                    let all =
                        all.map(|it| Some(self.inner(it)?.whole().unwrap_or(Expression::Unknown)));
                    let name =
                        if let Expression::Name(name) = callee { name } else { String::new() };
                    Expression::Call(name, all.collect::<Option<_>>()?)
                }
                ([Word::Mark("["), ..], array) => {
                    Expression::Operation("[]", vec![array, self.group("[")?.whole()?])
                }
                ([Word::Mark("." | "->"), Word::Name(member), ..], whole) => {
                    self.take(2);
                    let path =
                        if let Expression::Name(path) = whole { path } else { String::new() };
                    Expression::Name(format!("{path}.{member}"))
                }
                ([Word::Mark(mark @ ("++" | "--")), ..], target) => {
                    self.take(1);
                    let (changed, undo) = (
                        assignment(target, &mark[1..], Expression::Number(1)),
                        if *mark == "++" { "-" } else { "+" },
                    );
                    Expression::Operation(undo, vec![changed, Expression::Number(1)])
                }
                (_, value) => return Some(value),
            };
        }
        None
    }

    fn primary(&mut self) -> Option<Expression> {
        if self.is_at("(") {
            return self.group("(")?.whole();
        }
        self.eat("::");
        while let [Word::Name(_), Word::Mark("::"), ..] | [Word::Text(_), Word::Text(_), ..] =
            self.rest
        {
            self.take(if self.rest[1] == Word::Mark("::") { 2 } else { 1 });
        }
        Some(match &self.take(1).first()? {
            Word::Number(number) => Expression::Number(*number),
            Word::Text(text) => Expression::Text(text.clone()),
            Word::Name(name) if name.ends_with("_cast") => {
                self.until(">").and_then(|_| self.group("("))?.whole()?
            }
            Word::Name(name) => Expression::Name(name.clone()),
            Word::Other => Expression::Unknown,
            Word::Mark(_) => return None,
        })
    }
}

/// `target operator= value`. Only a variable's old value is of use.
fn assignment(target: Expression, operator: &'static str, value: Expression) -> Expression {
    let old = if let Expression::Name(_) = target { target.clone() } else { Expression::Unknown };
    let value =
        if operator.is_empty() { value } else { Expression::Operation(operator, vec![old, value]) };
    Expression::Assignment(Box::new([target, value]))
}

impl Expression {
    /// Calls `visit` for this and for all within it.
    pub(crate) fn walk<'e>(&'e self, visit: &mut impl FnMut(&'e Self)) {
        visit(self);
        match self {
            Self::Call(_, parts) | Self::Operation(_, parts) => {
                parts.iter().for_each(|it| it.walk(visit))
            }
            Self::Assignment(parts) => parts.iter().for_each(|it| it.walk(visit)),
            _ => {}
        }
    }
}

impl Statement {
    /// Its own expression, and the statements within it.
    pub(crate) fn parts(&self) -> (Option<&Expression>, &[Self]) {
        match self {
            Self::Expression(it) | Self::Return(it) => (Some(it), &[]),
            Self::Declaration(_, it, _) | Self::Case(it) => (it.as_ref(), &[]),
            Self::Block(all) => (None, all),
            Self::If(it, all) | Self::Loop(it, all, _) => (Some(it), &all[..]),
            Self::Switch(it, all) => (Some(it), all),
            Self::Break | Self::Continue | Self::Opaque(_) => (None, &[]),
        }
    }

    /// Calls `visit` for this and for all within it.
    pub(crate) fn walk<'s>(&'s self, visit: &mut impl FnMut(&'s Self)) {
        visit(self);
        self.parts().1.iter().for_each(|it| it.walk(visit));
    }
}
