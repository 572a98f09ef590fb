//! Integer and floating-point literals (JLS §3.10.1, §3.10.2).

use super::Scanner;
use crate::fault::Fault;
use crate::kind::Kind;

/// An integer literal shorter than this fits an `int` in any radix.
const WIDE: usize = "2147483648".len();

impl Scanner<'_> {
    pub(super) fn number(&mut self, start: usize) -> usize {
        let rest = &self.bytes()[start..];
        let plain = match rest {
            [b'0', b'x', digits @ ..] if digits.first().is_some_and(u8::is_ascii_hexdigit) => {
                2 + digits.iter().take_while(|byte| byte.is_ascii_hexdigit()).count()
            }
            [b'0', ..] => 1,
            _ => rest.iter().take_while(|byte| byte.is_ascii_digit()).count(),
        };
        if plain < WIDE && !rest.get(plain).is_some_and(|&byte| continues(byte)) {
            return self.add(Kind::Integer, start, plain);
        }
        let len = extent(rest);
        match Number::parse(&self.text[start..start + len]) {
            Ok(number) if number.is_floating => self.add(Kind::FloatingPoint, start, len),
            Ok(_) if len < WIDE => self.add(Kind::Integer, start, len),
            Ok(_) => self.add(Kind::WideInteger, start, len),
            Err(fault) => self.add_fault(fault, start..start + len),
        }
    }
}

fn continues(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | b'.')
}

/// No word or dot can follow a number in a valid program, so a bad number takes them all.
fn extent(rest: &[u8]) -> usize {
    let marker = if matches!(rest, [b'0', b'x' | b'X', ..]) { b'p' } else { b'e' };
    let belongs = |pair: &&[u8]| {
        continues(pair[1]) || matches!(pair[1], b'+' | b'-') && pair[0] | 0x20 == marker
    };
    1 + rest.windows(2).take_while(belongs).count()
}

/// The parts of a well-formed number. Digits still hold their underscores.
pub(crate) struct Number<'a> {
    pub(crate) radix: u32,
    pub(crate) whole: &'a str,
    pub(crate) fraction: &'a str,
    /// With its sign.
    pub(crate) exponent: &'a str,
    pub(crate) is_floating: bool,
    /// Whether it is a `long` or a `double`.
    pub(crate) has_64_bits: bool,
}

impl<'a> Number<'a> {
    pub(crate) fn parse(text: &'a str) -> Result<Self, Fault> {
        let (radix, mut rest) = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &text[2..]),
            [b'0', b'b' | b'B', ..] => (2, &text[2..]),
            _ => (10, text),
        };
        let whole = take_digits(&mut rest, radix)?;
        let has_point = take(&mut rest, b'.');
        let fraction = if has_point { take_digits(&mut rest, radix)? } else { "" };
        if whole.is_empty() && fraction.is_empty() {
            return Err(Fault::NoDigits);
        }
        let mut exponent = "";
        if take(&mut rest, if radix == 16 { b'p' } else { b'e' }) {
            let signed = rest;
            rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
            if take_digits(&mut rest, 10)?.is_empty() {
                return Err(if rest.is_empty() { Fault::NoExponent } else { Fault::NumberSuffix });
            }
            exponent = &signed[..signed.len() - rest.len()];
        }
        let has_float_form = has_point || !exponent.is_empty();
        let (is_floating, has_64_bits) = match rest {
            "" => (has_float_form, has_float_form),
            "l" | "L" if !has_float_form => (false, true),
            "f" | "F" => (true, false),
            "d" | "D" => (true, true),
            _ => return Err(Fault::NumberSuffix),
        };
        let is_octal = radix == 10 && !is_floating && whole.len() > 1 && whole.starts_with('0');
        let radix = if is_octal { 8 } else { radix };
        match radix {
            2 if is_floating || whole.contains(|c| !matches!(c, '0' | '1' | '_')) => {
                Err(Fault::BinaryDigit)
            }
            8 if whole.contains(['8', '9']) => Err(Fault::OctalDigit),
            16 if is_floating && exponent.is_empty() => Err(Fault::NoBinaryExponent),
            _ => Ok(Self { radix, whole, fraction, exponent, is_floating, has_64_bits }),
        }
    }
}

/// Takes one byte, in either case.
fn take(rest: &mut &str, wanted: u8) -> bool {
    let found = rest.as_bytes().first().is_some_and(|byte| byte.eq_ignore_ascii_case(&wanted));
    *rest = &rest[usize::from(found)..];
    found
}

fn take_digits<'a>(rest: &mut &'a str, radix: u32) -> Result<&'a str, Fault> {
    let is_digit = |&byte: &u8| byte == b'_' || char::from(byte).is_digit(radix.max(10));
    let (digits, after) = rest.split_at(rest.bytes().take_while(is_digit).count());
    *rest = after;
    if digits.starts_with('_') || digits.ends_with('_') {
        return Err(Fault::Underscore);
    }
    Ok(digits)
}
