//! Checks on `var`, `_` and `yield`, which the grammar takes for names (JLS §3.9).

use std::ops::Range;

use super::view::{ends_type, may_be_in_type};
use super::{Checks, Scope};
use crate::kind::Kind::{self, *};

const NO_TYPE: &str = "`var` cannot stand for a type here: write the type itself";

impl Checks<'_> {
    pub(super) fn var(&mut self, at: usize) {
        let view = self.view;
        let (before, after) = (view.before(at), view.kind(at + 1));
        let around = at.saturating_sub(1)..at + 3;
        self.has_var_class |=
            matches!(before, Class | Interface | Enum | New | Extends | Implements | Throws)
                && after != Dot;
        let message = match (before, after) {
            (Dot | At | Exports | Opens | Provides, _) | (_, Dot) => return,
            (Class | Interface | Enum | Record, _) => "`var` cannot be the name of a type",
            (New | Extends | Implements | Throws | Instanceof, _) | (Less, Greater) => NO_TYPE,
            (Less | Comma, Comma | Greater | ShiftRight | UnsignedShiftRight)
                if self.is_type_argument(at) =>
            {
                NO_TYPE
            }
            (LeftParen, RightParen) if self.is_cast(at) => NO_TYPE,
            (_, LeftBracket | Ellipsis) => {
                if !view
                    .skip_type(at)
                    .is_some_and(|end| view.kind(end + usize::from(after == Ellipsis)).is_name())
                {
                    return;
                }
                "`var` cannot be the element type of an array"
            }
            // In `case Shape var when …`, it is the variable.
            (_, When) if ends_type(before) => return,
            _ if after.is_name() => return self.var_declaration(at, around),
            _ => return,
        };
        self.report(view.finding("misplaced-var", message, at), around);
    }

    /// Whether `at` lies within a type that is declared or created. `f(a < var, b > c)` is none.
    fn is_type_argument(&self, at: usize) -> bool {
        let view = self.view;
        let is_outside =
            |it: &(usize, Kind)| !may_be_in_type(it.1) || matches!(it.1, LeftParen | RightParen);
        let Some((outside, before)) = view.back(at).find(is_outside) else { return false };
        let Some(end) = view.skip_type(outside + 1).filter(|&end| end > at) else { return false };
        let starts = matches!(before, Semicolon | LeftBrace | RightBrace) || before.is_modifier();
        let declares = match view.kind(end + 1) {
            Semicolon => !self.top.scope.is_parens(),
            LeftParen => self.top.scope.has_members(),
            next => next == Assign,
        };
        before == New || starts && view.kind(end).is_name() && declares
    }

    /// Whether the parentheses round `at` start an operand and have another after them.
    fn is_cast(&self, at: usize) -> bool {
        let next = self.view.kind(at + 2);
        matches!(self.view.before(at - 1), Assign | Return | LeftParen | Comma)
            && matches!(
                next,
                Identifier
                    | Null
                    | This
                    | New
                    | True
                    | False
                    | String
                    | Character
                    | Integer
                    | LeftParen
            )
    }

    fn var_declaration(&mut self, at: usize, mut evidence: Range<usize>) {
        let view = self.view;
        let finding = |message| view.finding("misplaced-var", message, at);
        let opener = view.before(self.top.open);
        let message = match self.top.scope {
            Scope::Parameters => {
                let message = "`var` is for local variables: a parameter needs its type";
                return self.report_in_member(finding(message), evidence);
            }
            Scope::File | Scope::Members(_) | Scope::Constants(_) => {
                let message = "`var` is for local variables: a field or method needs its type";
                return self.report_in_member(finding(message), evidence);
            }
            Scope::Parens if opener == Catch => "`var` cannot be the type of an exception to catch",
            _ if view.before(at) == Case => "`var` cannot be the type of a whole pattern",
            _ if view.kind(at + 2) == LeftBracket => {
                "a variable declared with `var` cannot have `[]`"
            }
            Scope::Block if view.kind(at + 2) == Comma => "`var` declares one variable at a time",
            _ if view.kind(at + 2) == Assign => {
                let mut statement = view.level(at + 3).take_while(|it| it.1 != Semicolon);
                let declares = |&(at, kind): &(usize, Kind)| {
                    kind == Comma
                        && view.kind(at + 1).is_name()
                        && matches!(view.kind(at + 2), Assign | Semicolon)
                };
                let Some((comma, _)) = statement.find(declares) else { return };
                evidence.end = comma + 3;
                "`var` declares one variable at a time"
            }
            Scope::Parens => {
                let Some(close) = self.mixed_lambda_parameters(at) else { return };
                evidence = self.top.open..close + 2;
                "either all of a lambda's parameters have `var`, or none"
            }
            Scope::Block => return,
        };
        self.report(finding(message), evidence);
    }

    /// The `)` of the lambda parameters that `at` is in, if not all of them are declared with `var`.
    fn mixed_lambda_parameters(&self, at: usize) -> Option<usize> {
        let view = self.view;
        let close = view.closing_paren(self.top.open + 1)?;
        if view.kind(close + 1) != Arrow || self.is_in_pattern(at) {
            return None;
        }
        let mut ends =
            view.level(self.top.open + 1).filter(|it| matches!(it.1, Comma | RightParen));
        ends.any(|(end, _)| view.before(end - 1) != Var).then_some(close)
    }

    pub(super) fn underscore(&mut self, at: usize) {
        let view = self.view;
        let (before, after, scope) = (view.before(at), view.kind(at + 1), self.top.scope);
        let is_listed = matches!(before, LeftParen | Comma) && matches!(after, RightParen | Comma);
        let is_typed = ends_type(before) && !matches!(after, LeftParen | LeftBracket | Dot);
        let is_local = matches!(scope, Scope::Block | Scope::Parens);
        let is_legal = match (before, after) {
            (Dot | Case, _) => false,
            (_, Arrow) => true,
            _ if (is_listed || is_typed) && self.is_in_pattern(at) => true,
            _ if is_listed && scope == Scope::Parens => {
                view.closing_paren(at).is_none_or(|close| view.kind(close + 1) == Arrow)
            }
            (_, Assign) => is_local && (is_typed || before == Comma),
            (_, Colon | Comma | RightParen) => is_typed && scope == Scope::Parens,
            _ => false,
        };
        if is_legal {
            return;
        }
        let evidence = at.saturating_sub(1)..at + 2;
        let finding = |message| view.finding("misplaced-underscore", message, at);
        if is_typed && !is_local {
            let place =
                "only a local variable, a lambda's parameter or a pattern can be called `_`";
            self.report_in_member(finding(place), evidence);
        } else if is_typed && matches!(after, Semicolon | Comma) && before != Yield {
            self.report(finding("a variable called `_` needs an initial value"), evidence);
        } else {
            let end = if is_listed { view.closing_paren(at).unwrap_or(at) } else { at } + 2;
            let message = "`_` is not a name: it only declares a variable that is never used";
            self.report(finding(message), evidence.start..end);
        }
    }

    /// Whether nothing but what a pattern can hold lies between `at` and a `case` or `instanceof`.
    fn is_in_pattern(&self, at: usize) -> bool {
        let stop = self.view.back(at).find(|it| !may_be_in_type(it.1) && it.1 != Final);
        stop.is_none_or(|(_, kind)| matches!(kind, Case | Instanceof))
    }

    /// A method called `yield` cannot be called by its simple name (JLS §15.12).
    pub(super) fn yield_call(&mut self, at: usize) {
        let view = self.view;
        let before = view.before(at);
        let is_qualified = matches!(before, Dot | Void) || ends_type(before);
        if view.kind(at + 1) != LeftParen
            || self.is_yield_a_name
            || is_qualified
            || matches!(self.top.scope, Scope::Constants(_))
        {
            return;
        }
        let Some(close) = view.closing_paren(at + 2) else { return };
        let starts_statement = !self.top.scope.has_members()
            && matches!(
                before,
                Semicolon | LeftBrace | RightBrace | RightParen | Colon | Else | Do
            );
        // `yield (a);` yields a value. `yield (a, b);` cannot, and commas of type arguments tell nothing.
        let mut inside = view.level(at + 2).map(|it| it.1).take_while(|&kind| kind != Less);
        let is_no_value = close == at + 2 || inside.any(|kind| kind == Comma);
        if !starts_statement || is_no_value && view.kind(close + 1) != Arrow {
            let message = "a method called `yield` needs a qualifier, as in `Thread.yield()`";
            let finding = view.finding("unqualified-yield", message, at);
            self.report(finding, at.saturating_sub(1)..close + 2);
        }
    }
}
