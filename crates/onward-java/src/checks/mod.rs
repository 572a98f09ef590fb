//! The checks that javac's parser makes beside its grammar.
//!
//! One pass over the lexemes follows the brackets, so that it knows what each is the inside of, and
//! stops only at the few kinds that a check starts from. The file may be broken, so each suspicion
//! carries the lexemes that it rests on. One that also rests on the braces before it is reported
//! only if those can be trusted.

mod declarations;
mod names;
mod range;
mod slips;
mod view;
mod window;

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::ops::Range;

use onward_check::Finding;

use self::view::{View, may_be_in_type};
pub(crate) use self::window::MARGIN;
use self::window::Passed;
use crate::escapes::Translation;
use crate::kind::Kind;
use crate::release;
use crate::scan::Lexeme;

/// What a pair of brackets is the inside of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Scope {
    File,
    /// The members of a class or interface.
    Members(Owner),
    /// An enum's body before its first `;`.
    Constants(Owner),
    /// Statements, or anything else in braces.
    Block,
    /// The parameters of a method or constructor, or a record's components.
    Parameters,
    /// Anything else in parentheses.
    Parens,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Owner {
    /// `class`, `interface`, `enum` or `record` before the name, or `new` for an anonymous class.
    keyword: Kind,
    at: usize,
}

impl Scope {
    fn has_members(self) -> bool {
        matches!(self, Self::File | Self::Members(_) | Self::Constants(_))
    }

    fn is_parens(self) -> bool {
        matches!(self, Self::Parameters | Self::Parens)
    }
}

#[derive(Clone, Copy)]
struct Frame {
    scope: Scope,
    /// The opening bracket.
    open: usize,
    /// The start of the latest member, if the scope has members.
    member: usize,
}

impl Frame {
    fn new(scope: Scope, open: usize) -> Self {
        Self { scope, open, member: open }
    }
}

/// What the indentation says of a suspicion that rests on the braces before it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Agrees,
    Unknown,
    Disagrees,
}

struct Suspicion {
    finding: Finding,
    evidence: Range<usize>,
    layout: Layout,
}

impl Suspicion {
    /// The word that it is about, if older releases take that for a name.
    fn old_name(&self) -> Option<Kind> {
        match self.finding.code() {
            "misplaced-underscore" => Some(Kind::Underscore),
            "misplaced-var" => Some(Kind::Var),
            "unqualified-yield" => Some(Kind::Yield),
            _ => None,
        }
    }
}

struct Checks<'a> {
    view: View<'a>,
    /// Whether the release is one in which `yield` is a name like any other.
    is_yield_a_name: bool,
    top: Frame,
    outer: Vec<Frame>,
    /// The `(` of the latest member's parameters.
    parameters: Option<usize>,
    /// The `{` of the latest class header, and its scope.
    body: Option<(usize, Scope)>,
    /// The `(` of the latest `)`.
    last_paren: usize,
    /// Whether a `}` has closed nothing.
    has_extra_brace: bool,
    /// Where the latest list of modifiers ends.
    modifiers_end: usize,
    /// Each class body and wrong constructor name that has been reported.
    misnamed: BTreeSet<(usize, String)>,
    /// The brackets that were closed last.
    last_closed: Option<Frame>,
    /// The first method that follows the end of a class, and whether one outside all is `main`.
    outside_class: Option<Suspicion>,
    has_main: bool,
    /// Whether `var` stands where only a class of that name could.
    has_var_class: bool,
    suspicions: Vec<Suspicion>,
}

/// Runs every check on the lexemes of one file, a window at a time.
pub(crate) struct Pass<'a> {
    /// Its view is blank between two windows.
    checks: Checks<'a>,
    passed: Passed,
    /// The number of the lexeme to go on from.
    next: usize,
}

impl<'a> Pass<'a> {
    pub(crate) fn new(source: &'a Translation<'a>, is_yield_a_name: bool) -> Self {
        static NONE: Passed = Passed::NONE;
        let checks = Checks {
            view: View::new(source, &NONE, &[]),
            is_yield_a_name,
            top: Frame::new(Scope::File, 0),
            outer: Vec::new(),
            parameters: None,
            body: None,
            last_paren: 0,
            has_extra_brace: false,
            modifiers_end: 0,
            misnamed: BTreeSet::new(),
            last_closed: None,
            outside_class: None,
            has_main: false,
            has_var_class: false,
            suspicions: Vec::new(),
        };
        Self { checks, passed: Passed::NONE, next: 0 }
    }

    /// Checks what it can of the first `settled` lexemes of `window`, and takes those out that it has
    /// done with. `settled` shrinks with them.
    pub(crate) fn advance(self, window: &mut Vec<Lexeme>, settled: &mut usize) -> Self {
        let Self { checks, mut passed, next } = self;
        let (blank, end) = (checks.view, next.max(passed.count + settled.saturating_sub(MARGIN)));
        let mut checks =
            Checks { view: View::new(blank.source, &passed, &window[..*settled]), ..checks };
        checks.visit_all(next, &window[next - passed.count..end - passed.count]);
        let checks = Checks { view: blank, ..checks };
        *settled -= passed.take_from(window, end, &checks.marks(&passed));
        Self { checks, passed, next: end }
    }

    /// `parses` says whether the file is free of syntax errors, and is rarely asked.
    pub(crate) fn finish(self, window: &[Lexeme], parses: impl FnOnce() -> bool) -> Vec<Finding> {
        let Self { checks, passed, next } = self;
        let mut checks = Checks { view: View::new(checks.view.source, &passed, window), ..checks };
        checks.visit_all(next, &window[next - passed.count..]);
        checks.finish(parses)
    }
}

/// The kinds that [`Checks::visit`] acts on.
static NOTABLE: [bool; 256] = {
    use Kind::*;
    let mut notable = [false; 256];
    let mut kinds: &[Kind] = &[
        LeftParen,
        RightParen,
        LeftBrace,
        RightBrace,
        Semicolon,
        Comma,
        Class,
        Interface,
        Enum,
        Record,
        Var,
        Underscore,
        Yield,
        Ellipsis,
        WideInteger,
        FloatingPoint,
        Public,
        Protected,
        Private,
        Abstract,
        Static,
        Final,
        Sealed,
        NonSealed,
        Strictfp,
        Transient,
        Volatile,
        Synchronized,
        Native,
        Default,
    ];
    while let [kind, rest @ ..] = kinds {
        notable[*kind as usize] = true;
        kinds = rest;
    }
    notable
};

impl Checks<'_> {
    /// `first` is the number of the first of `lexemes`.
    fn visit_all(&mut self, first: usize, lexemes: &[Lexeme]) {
        if first == 0 && !lexemes.is_empty() {
            self.member(0);
        }
        for (start, chunk) in (first..).step_by(64).zip(lexemes.chunks(64)) {
            // A mask costs less than a branch for each lexeme, which would often be mispredicted.
            let bit = |mask: u64, it: &Lexeme| mask << 1 | u64::from(NOTABLE[it.kind as usize]);
            let mut mask = chunk.iter().rev().fold(0, bit);
            while mask != 0 {
                let offset = mask.trailing_zeros() as usize;
                self.visit(start + offset, chunk[offset].kind);
                mask &= mask - 1;
            }
        }
    }

    /// The lexemes that a later check may look back to, but for some that have been `passed`.
    fn marks(&self, passed: &Passed) -> Vec<usize> {
        let outer = self.outer.iter().rev().take_while(|it| !passed.is_behind(it.member));
        let frames = outer.chain([&self.top]).chain(&self.last_closed);
        let recent =
            self.suspicions.iter().rev().take_while(|it| !passed.is_behind(it.evidence.end));
        let evidence =
            recent.chain(&self.outside_class).flat_map(|it| [it.evidence.start, it.evidence.end]);
        frames
            .flat_map(|it| [it.open, it.member])
            .chain(evidence)
            .chain([self.last_paren])
            .collect()
    }

    #[inline]
    fn visit(&mut self, at: usize, kind: Kind) {
        // Tests are predicted better than a jump table.
        let scope = self.top.scope;
        let is_idle = (kind == Kind::Semicolon) & !scope.has_members()
            | (kind == Kind::Comma) & (scope != Scope::Block);
        if kind == Kind::LeftParen {
            self.open(
                if self.parameters == Some(at) { Scope::Parameters } else { Scope::Parens },
                at,
            );
        } else if (kind == Kind::RightParen) & scope.is_parens() {
            self.last_paren = self.top.open;
            self.close();
        } else if !is_idle {
            self.visit_rarer(at, kind);
        }
    }

    #[inline(never)]
    fn visit_rarer(&mut self, at: usize, kind: Kind) {
        match kind {
            Kind::RightParen => self.last_paren = 0,
            Kind::LeftBrace => {
                self.open(self.brace_scope(at), at);
                self.member(at + 1);
            }
            Kind::RightBrace => {
                while self.top.scope.is_parens() {
                    self.close();
                }
                self.last_closed = Some(self.top);
                self.close();
                self.member(at + 1);
            }
            Kind::Semicolon => {
                self.end_constants();
                self.member(at + 1);
            }
            Kind::Class | Kind::Interface | Kind::Enum | Kind::Record => self.class_header(at),
            Kind::Comma if self.view.kind(at + 2) == Kind::Assign => self.comma_for_semicolon(at),
            Kind::Comma => {}
            Kind::Var => self.var(at),
            Kind::Underscore => self.underscore(at),
            Kind::Yield => self.yield_call(at),
            Kind::Ellipsis => self.varargs(at),
            Kind::WideInteger | Kind::FloatingPoint => self.range(at),
            _ => self.modifier_list(at),
        }
    }

    #[inline]
    fn open(&mut self, scope: Scope, at: usize) {
        self.outer.push(std::mem::replace(&mut self.top, Frame::new(scope, at)));
    }

    #[inline]
    fn close(&mut self) {
        match self.outer.pop() {
            Some(frame) => self.top = frame,
            None => self.has_extra_brace = true,
        }
    }

    fn end_constants(&mut self) {
        if let Scope::Constants(owner) = self.top.scope {
            self.top.scope = Scope::Members(owner);
        }
    }

    fn brace_scope(&self, brace: usize) -> Scope {
        let anonymous = |at| Scope::Members(Owner { keyword: Kind::New, at });
        match (self.body, self.top.scope) {
            (Some((at, scope)), _) if at == brace => scope,
            (_, Scope::Constants(_)) => anonymous(brace),
            _ if self.view.before(brace) == Kind::RightParen => {
                self.creation(self.last_paren).map_or(Scope::Block, anonymous)
            }
            _ => Scope::Block,
        }
    }

    /// The `new` of the instance creation whose arguments open at `paren`.
    fn creation(&self, paren: usize) -> Option<usize> {
        let view = self.view;
        if self.parameters == Some(paren) || !view::ends_type(view.before(paren)) {
            return None;
        }
        let (at, kind) = view.back(paren).find(|it| !may_be_in_type(it.1))?;
        let name = view.skip_annotations(view.skip_angles(at + 1));
        (kind == Kind::New && view.skip_type(name) == Some(paren)).then_some(at)
    }

    /// Notes a mistake that these lexemes show by themselves.
    fn report(&mut self, finding: Finding, evidence: Range<usize>) {
        self.suspicions.push(Suspicion { finding, evidence, layout: Layout::Agrees });
    }

    /// Notes a mistake that is one only because its lexemes are part of a member of this class.
    fn report_in_member(&mut self, finding: Finding, evidence: Range<usize>) {
        let layout = self.layout().unwrap_or(Layout::Unknown);
        self.suspicions.push(Suspicion { finding, evidence, layout });
    }

    /// Whether the present member is indented like the first in its braces. After a missing or an
    /// extra brace, it is not.
    fn layout(&self) -> Option<Layout> {
        let frame = if self.top.scope.is_parens() { self.outer.last()? } else { &self.top };
        let own = self.view.indentation(frame.member)?;
        let first = if frame.scope == Scope::File { 0 } else { frame.open + 1 };
        if own != self.view.indentation(first)? {
            return Some(Layout::Disagrees);
        }
        (!own.is_empty()).then_some(Layout::Agrees)
    }

    /// Code for an older release has one finding for each name, which says so. A misplaced `var` is
    /// mostly meant as today's.
    fn fold_old_names(&mut self) {
        let mut told = Vec::new();
        self.suspicions.retain_mut(|suspicion| {
            let word = suspicion.old_name().filter(|&it| it != Kind::Var || self.has_var_class);
            let Some(word) = word else { return true };
            let finding = &suspicion.finding;
            let message = format!("{} ({})", finding.message(), release::remark(word));
            suspicion.finding = Finding::new(finding.code(), message, finding.span());
            let is_first = !told.contains(&word);
            told.extend(is_first.then_some(word));
            is_first
        });
    }

    fn finish(mut self, parses: impl FnOnce() -> bool) -> Vec<Finding> {
        let is_brace = |frame: &Frame| !frame.scope.is_parens() && frame.scope != Scope::File;
        let balanced = !self.has_extra_brace && !self.outer.iter().chain([&self.top]).any(is_brace);
        let parses = LazyCell::new(parses);
        self.suspicions.extend(self.outside_class.take().filter(|_| !self.has_main));
        self.suspicions.retain(|suspicion| match suspicion.layout {
            Layout::Agrees => true,
            Layout::Unknown => balanced,
            Layout::Disagrees => balanced && *parses,
        });
        // Two checks that rest on the same lexemes may have seen the same mistake.
        self.suspicions.sort_by_key(|suspicion| suspicion.evidence.start);
        self.suspicions.dedup_by(|later, kept| later.evidence.start + 1 < kept.evidence.end);
        self.fold_old_names();
        let finding = |it: Suspicion| it.finding.with_evidence(self.view.span(it.evidence));
        self.suspicions.into_iter().map(finding).collect()
    }
}
