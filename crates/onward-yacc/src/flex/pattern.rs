//! flex's patterns, as expressions over bytes.

use std::collections::HashMap;

use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, Hir, HirKind, Repetition};

/// Groups and definitions may nest this deep.
const MAX_DEPTH: usize = 100;
/// All patterns of a file may have this many parts, with definitions and counted repetitions written out.
pub(super) const MAX_SIZE: usize = 200_000;

#[derive(Clone, Debug)]
pub(super) struct Pattern {
    pub(super) head: Hir,
    /// What must follow, after `/` or for `$`.
    pub(super) tail: Option<Hir>,
    pub(super) starts_line: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub(super) ignores_case: bool,
    dot_takes_all: bool,
    ignores_blanks: bool,
}

pub(super) struct Reader<'a> {
    pub(super) rest: &'a [u8],
    definitions: &'a HashMap<&'a str, &'a str>,
    /// What is left of [`MAX_SIZE`].
    room: &'a mut usize,
    depth: usize,
    starts_line: bool,
}

type Read<T> = Result<T, String>;

impl<'a> Reader<'a> {
    pub(super) fn new(
        text: &'a str,
        definitions: &'a HashMap<&'a str, &'a str>,
        room: &'a mut usize,
    ) -> Self {
        Self { rest: text.as_bytes(), definitions, room, depth: 0, starts_line: false }
    }

    /// Reads up to the first blank that is no part of the pattern.
    pub(super) fn pattern(&mut self, flags: Flags) -> Read<Pattern> {
        self.starts_line = self.eat("^");
        // A definition that starts with `^` or ends with `$` is put in with no parentheses around it.
        let whole =
            self.definition().filter(|(text, _)| text.starts_with('^') || text.ends_with('$'));
        if let Some((text, len)) =
            whole.filter(|it| is_end(&self.rest[it.1..]) && self.depth < MAX_DEPTH)
        {
            let (rest, starts_line) = (&self.rest[len..], self.starts_line);
            (self.rest, self.depth) = (text.as_bytes(), self.depth + 1);
            let pattern = self.pattern(flags)?;
            self.rest = rest;
            return Ok(Pattern { starts_line: starts_line || pattern.starts_line, ..pattern });
        }
        self.depth = 0;
        let head = self.choices(flags)?;
        let mut tail = self.eat("/").then(|| self.choices(flags)).transpose()?;
        if tail.is_none() && self.eat("$") {
            tail = Some(Hir::literal(*b"\n"));
        }
        match is_end(self.rest) {
            true => Ok(Pattern { head, tail, starts_line: self.starts_line }),
            false => Err(format!("`{}` cannot stand here", char::from(self.rest[0]))),
        }
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text.as_bytes()).map(|rest| self.rest = rest).is_some()
    }

    fn byte(&mut self) -> Read<u8> {
        let (&byte, rest) = self
            .rest
            .split_first()
            .filter(|it| *it.0 != b'\n')
            .ok_or("the pattern ends too early")?;
        self.rest = rest;
        Ok(byte)
    }

    fn spend(&mut self, parts: usize) -> Read<()> {
        *self.room = self
            .room
            .checked_sub(parts)
            .ok_or(format!("the patterns are larger than the limit of {MAX_SIZE} parts"))?;
        Ok(())
    }

    fn choices(&mut self, flags: Flags) -> Read<Hir> {
        let mut all = vec![self.sequence(flags)?];
        while self.eat("|") {
            all.push(self.sequence(flags)?);
        }
        Ok(Hir::alternation(all))
    }

    fn sequence(&mut self, flags: Flags) -> Read<Hir> {
        let mut all = Vec::new();
        loop {
            if flags.ignores_blanks {
                self.rest = self.rest.trim_ascii_start();
            }
            match self.rest {
                [b'(', b'?', b'#', ..] => self.skip_past(b")")?,
                [b'/', b'*', ..] if flags.ignores_blanks => self.skip_past(b"*/")?,
                [b'$', rest @ ..] if self.depth == 0 && is_end(rest) => break,
                [b'|' | b')' | b'/', ..] => break,
                rest if is_end(rest) => break,
                _ => all.push(self.repeated(flags)?),
            }
        }
        if all.is_empty() {
            Err("a part of the pattern is empty".into())
        } else {
            Ok(Hir::concat(all))
        }
    }

    fn skip_past(&mut self, end: &[u8]) -> Read<()> {
        let at = self
            .rest
            .windows(end.len())
            .position(|it| it == end)
            .ok_or("a comment is not closed")?;
        self.rest = &self.rest[at + end.len()..];
        Ok(())
    }

    fn repeated(&mut self, flags: Flags) -> Read<Hir> {
        let before = *self.room;
        let mut all = self.atom(flags)?;
        for _ in self.depth..MAX_DEPTH {
            let (min, max) = match self.rest {
                [b'*' | b'+' | b'?', ..] => match self.byte()? {
                    b'?' => (0, Some(1)),
                    mark => (u32::from(mark == b'+'), None),
                },
                [b'{', b'0'..=b'9', ..] => {
                    let min = self.byte().ok().and_then(|_| self.number(10, 6)).unwrap_or(0);
                    let max = if self.eat(",") { self.number(10, 6) } else { Some(min) };
                    (self.eat("}") && max.is_none_or(|max| min <= max))
                        .then_some((min, max))
                        .ok_or("a count is malformed")?
                }
                _ => return Ok(all),
            };
            self.spend(
                (before - *self.room).saturating_mul(max.unwrap_or(min).saturating_sub(1) as usize)
                    + 1,
            )?;
            all = Hir::repetition(Repetition { min, max, greedy: true, sub: Box::new(all) });
        }
        Err(too_deep())
    }

    fn number(&mut self, radix: u32, most: usize) -> Option<u32> {
        let digits: Vec<_> =
            self.rest.iter().take(most).map_while(|&it| char::from(it).to_digit(radix)).collect();
        self.rest = &self.rest[digits.len()..];
        digits.into_iter().reduce(|all, digit| all * radix + digit)
    }

    /// If `{NAME}` comes next and is defined: the definition, and the length of that reference.
    fn definition(&self) -> Option<(&'a str, usize)> {
        let name = self.rest.strip_prefix(b"{")?.split(|&it| it == b'}').next()?;
        Some((self.definitions.get(str::from_utf8(name).ok()?)?, name.len() + 2))
            .filter(|it| it.1 <= self.rest.len())
            .map(|it| (*it.0, it.1))
    }

    fn group(&mut self, flags: Flags) -> Read<Hir> {
        (self.depth < MAX_DEPTH).then(|| self.depth += 1).ok_or_else(too_deep)?;
        let all = self.choices(flags)?;
        self.depth -= 1;
        Ok(all)
    }

    fn atom(&mut self, mut flags: Flags) -> Read<Hir> {
        self.spend(1)?;
        if let Some((text, len)) = self.definition() {
            let rest = std::mem::replace(&mut self.rest, text.as_bytes());
            self.starts_line |= self.eat("^");
            let all = self.group(flags)?;
            self.rest
                .is_empty()
                .then_some(())
                .ok_or(format!("the definition `{text}` is malformed"))?;
            self.rest = &rest[len..];
            return Ok(all);
        }
        Ok(match self.byte()? {
            b'{' => {
                let name = self
                    .rest
                    .split(|&it| it == b'}' || it.is_ascii_whitespace())
                    .next()
                    .unwrap_or_default();
                return Err(format!("`{{{}}}` is not defined", String::from_utf8_lossy(name)));
            }
            b'(' => {
                if self.eat("?") {
                    let mut is_on = true;
                    while !self.eat(":") {
                        match self.byte()? {
                            b'-' => is_on = false,
                            b'i' => flags.ignores_case = is_on,
                            b's' => flags.dot_takes_all = is_on,
                            b'x' => flags.ignores_blanks = is_on,
                            _ => return Err("a group has an unknown flag".into()),
                        }
                    }
                }
                let all = self.group(flags)?;
                self.eat(")").then_some(all).ok_or("a `(` is not closed")?
            }
            b'"' => {
                let mut all = Vec::new();
                while !self.eat("\"") {
                    all.push(one_of(class([self.character()?], flags)));
                    self.spend(1)?;
                }
                Hir::concat(all)
            }
            b'[' => {
                let mut all = self.class(flags)?;
                loop {
                    match () {
                        () if self.eat("{-}[") => all.difference(&self.class(flags)?),
                        () if self.eat("{+}[") => all.union(&self.class(flags)?),
                        () => break one_of(all),
                    }
                }
            }
            b'.' => {
                one_of(class((0..=255).filter(|&it| it != b'\n' || flags.dot_takes_all), flags))
            }
            mark @ (b'*' | b'+' | b'?') => {
                return Err(format!("`{}` has nothing to repeat", char::from(mark)));
            }
            b'\\' => one_of(class([self.escape()?], flags)),
            byte => one_of(class([byte], flags)),
        })
    }

    fn character(&mut self) -> Read<u8> {
        if self.eat("\\") { self.escape() } else { self.byte() }
    }

    fn escape(&mut self) -> Read<u8> {
        if let Some(code) = self.number(8, 3) {
            return Ok(code as u8);
        }
        Ok(match self.byte()? {
            b'x' => self.number(16, 2).map_or(b'x', |code| code as u8),
            byte => {
                b"abtnvfr".iter().position(|&it| it == byte).map_or(byte, |index| 7 + index as u8)
            }
        })
    }

    /// A class, after its `[`.
    fn class(&mut self, flags: Flags) -> Read<ClassBytes> {
        let (is_negated, mut members) = (self.eat("^"), Vec::new());
        while members.is_empty() || !self.eat("]") {
            if let Some(named) = self.named_class() {
                members.extend(named);
                continue;
            }
            let first = self.character()?;
            let is_range = matches!(self.rest, [b'-', next, ..] if *next != b']') && self.eat("-");
            let last = if is_range { self.character()? } else { first };
            (first <= last)
                .then(|| members.extend(first..=last))
                .ok_or("a range runs backwards")?;
        }
        let mut all = class(members, flags);
        if is_negated {
            all.negate();
        }
        Ok(all)
    }

    fn named_class(&mut self) -> Option<Vec<u8>> {
        let inner = self.rest.strip_prefix(b"[:")?;
        let len = inner
            .iter()
            .take(9)
            .position(|&it| it == b':')
            .filter(|&it| inner.get(it + 1) == Some(&b']'))?;
        let (name, is_negated) =
            inner[..len].strip_prefix(b"^").map_or((&inner[..len], false), |it| (it, true));
        let has: fn(&u8) -> bool = match name {
            b"alnum" => u8::is_ascii_alphanumeric,
            b"alpha" => u8::is_ascii_alphabetic,
            b"blank" => |it| b" \t".contains(it),
            b"cntrl" => u8::is_ascii_control,
            b"digit" => u8::is_ascii_digit,
            b"graph" => u8::is_ascii_graphic,
            b"lower" => u8::is_ascii_lowercase,
            b"print" => |it| (b' '..=b'~').contains(it),
            b"punct" => u8::is_ascii_punctuation,
            b"space" => |it| b" \t\n\x0B\x0C\r".contains(it),
            b"upper" => u8::is_ascii_uppercase,
            b"xdigit" => u8::is_ascii_hexdigit,
            _ => return None,
        };
        self.rest = &inner[len + 2..];
        Some((0..=255).filter(|it| has(it) != is_negated).collect())
    }
}

fn too_deep() -> String {
    format!("the pattern or its definitions nest more than {MAX_DEPTH} deep")
}

fn is_end(rest: &[u8]) -> bool {
    matches!(rest, [] | [b' ' | b'\t' | b'\n', ..])
}

fn class(bytes: impl IntoIterator<Item = u8>, flags: Flags) -> ClassBytes {
    let mut class = ClassBytes::new(bytes.into_iter().map(|it| ClassBytesRange::new(it, it)));
    if flags.ignores_case {
        class.case_fold_simple();
    }
    class
}

fn one_of(class: ClassBytes) -> Hir {
    Hir::class(Class::Bytes(class))
}

/// The bytes of a class.
pub(super) fn members(class: &Class) -> Vec<u8> {
    match class {
        Class::Bytes(all) => all.iter().flat_map(|it| it.start()..=it.end()).collect(),
        Class::Unicode(all) => all
            .iter()
            .flat_map(|it| it.start()..=it.end())
            .filter_map(|it| u8::try_from(it).ok())
            .collect(),
    }
}

/// Some texts that `pattern` matches, the plainest first. Capitals are left out where case does not matter.
///
/// A long text is cut short, since each repetition can double it: one sample of `a++++` has 16 letters.
pub(super) fn samples(pattern: &Hir) -> Vec<Vec<u8>> {
    const MOST: usize = 32;
    const LONGEST: usize = 100;
    let cut = |text: &mut dyn Iterator<Item = &u8>| text.take(LONGEST).copied().collect::<Vec<_>>();
    let mut all: Vec<Vec<u8>> = match pattern.kind() {
        HirKind::Literal(text) => vec![cut(&mut text.0.iter())],
        HirKind::Class(class) => {
            let (mut all, copy) = (members(class), members(class));
            all.retain(|it| !it.is_ascii_uppercase() || !copy.contains(&it.to_ascii_lowercase()));
            all.sort_by_key(|it| {
                (!it.is_ascii_lowercase(), !it.is_ascii_digit(), !it.is_ascii_graphic())
            });
            all.into_iter().map(|it| vec![it]).collect()
        }
        HirKind::Alternation(choices) => choices.iter().flat_map(samples).collect(),
        HirKind::Concat(parts) => {
            parts.iter().map(samples).fold(vec![Vec::new()], |heads, tails| {
                let joined = heads.iter().flat_map(|head| {
                    tails.iter().map(move |tail| cut(&mut head.iter().chain(tail)))
                });
                joined.take(MOST).collect()
            })
        }
        HirKind::Repetition(it) => {
            let counts = [it.min, it.min + 1]
                .into_iter()
                .filter(|&count| it.max.is_none_or(|max| count <= max));
            let repeated = |text: &[u8], count: u32| {
                cut(&mut text.iter().cycle().take(text.len() * count as usize))
            };
            samples(&it.sub)
                .iter()
                .flat_map(|text| counts.clone().map(move |count| repeated(text, count)))
                .collect()
        }
        _ => vec![Vec::new()],
    };
    all.dedup();
    all.truncate(MOST);
    all
}
