//! Whether a number fits its type (JLS §3.10.1, §3.10.2).

use super::Checks;
use super::view::ends_type;
use crate::fault::shorten;
use crate::kind::Kind;
use crate::scan::Number;

/// Which end of its type's range a number lies beyond.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Excess {
    Large,
    Small,
}

impl Checks<'_> {
    pub(super) fn range(&mut self, at: usize) {
        let view = self.view;
        let text = view.text(at);
        let Ok(number) = Number::parse(text) else { return };
        // The least `int` has no positive twin, so its digits are legal only after a unary minus.
        let operand = view.before(at.wrapping_sub(1));
        let is_no_cast = operand == Kind::RightParen && !ends_type(view.before(at - 2));
        let is_negated = view.before(at) == Kind::Minus && !ends_operand(operand) && !is_no_cast;
        let excess = match (number.is_floating, number.radix) {
            (false, _) => (!fits(&number, number.has_64_bits, is_negated)).then_some(Excess::Large),
            (true, 16) => hexadecimal_excess(&number),
            (true, _) => decimal_excess(&number),
        };
        let Some(excess) = excess else { return };
        let (shown, kind) = (shorten(text), type_name(&number));
        let message = match excess {
            Excess::Large => format!("`{shown}` is too large for {kind}"),
            Excess::Small => format!("`{shown}` is too close to zero for {kind}"),
        };
        let mut finding = view.finding("number-out-of-range", message, at);
        if !number.is_floating && fits(&number, true, is_negated) {
            let end = view.span(at..at + 1).end;
            finding = finding.with_fix("add `L` to make it a `long`", end..end, "L").unsure();
        }
        let needs_minus = !number.is_floating && fits(&number, number.has_64_bits, true);
        self.report(finding, at.saturating_sub(usize::from(needs_minus))..at + 1);
    }
}

/// Whether a `-` after this is surely binary. A `)` may end a cast, and `yield` start a statement.
fn ends_operand(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Identifier | RightBracket | Integer | WideInteger | FloatingPoint | Character)
        || matches!(kind, PlusPlus | MinusMinus)
}

fn type_name(number: &Number<'_>) -> &'static str {
    match (number.is_floating, number.has_64_bits) {
        (false, false) => "an `int`",
        (false, true) => "a `long`",
        (true, false) => "a `float`",
        (true, true) => "a `double`",
    }
}

fn digits(text: &str, radix: u32) -> impl Iterator<Item = u32> + Clone {
    text.chars().filter_map(move |c| c.to_digit(radix))
}

fn fits(number: &Number<'_>, has_64_bits: bool, is_negated: bool) -> bool {
    let all_bits = if has_64_bits { u64::MAX } else { u32::MAX.into() };
    let most = if number.radix == 10 { all_bits / 2 + u64::from(is_negated) } else { all_bits };
    let add =
        |value: u64, digit| value.checked_mul(number.radix.into())?.checked_add(u64::from(digit));
    digits(number.whole, number.radix).try_fold(0, add).is_some_and(|value| value <= most)
}

fn decimal_excess(number: &Number<'_>) -> Option<Excess> {
    let Number { whole, fraction, exponent, .. } = number;
    // Even a `float` reaches from 1e-45 to 1e38.
    if exponent.is_empty() && whole.len() + fraction.len() < 38 {
        return None;
    }
    let exponent = if exponent.is_empty() { "0" } else { exponent };
    let text = format!("0{whole}.{fraction}0e{exponent}").replace('_', "");
    let value =
        if number.has_64_bits { text.parse().ok()? } else { f64::from(text.parse::<f32>().ok()?) };
    let is_zero = digits(whole, 10).chain(digits(fraction, 10)).all(|digit| digit == 0);
    match value {
        f64::INFINITY => Some(Excess::Large),
        0.0 if !is_zero => Some(Excess::Small),
        _ => None,
    }
}

fn hexadecimal_excess(number: &Number<'_>) -> Option<Excess> {
    // The type's bits of precision, and the powers of two of its highest and lowest bit.
    let (precision, highest, lowest) =
        if number.has_64_bits { (53, 1023, -1074) } else { (24, 127, -149) };
    let all = digits(number.whole, 16).chain(digits(number.fraction, 16));
    let mut bits = all.flat_map(|digit| [8, 4, 2, 1].map(|bit| digit & bit != 0));
    let zeros = bits.position(|bit| bit)? as i64;
    let size = digits(number.exponent, 10)
        .fold(0, |size, digit| (size * 10 + i64::from(digit)).min(1 << 40));
    let exponent = if number.exponent.starts_with('-') { -size } else { size };
    let leading = 4 * digits(number.whole, 16).count() as i64 - 1 - zeros + exponent;

    // `bits` now holds those after the leading one, which decide how it rounds.
    let rounds_up = bits.clone().take(precision).filter(|&bit| bit).count() == precision;
    if leading > highest || leading == highest && rounds_up {
        Some(Excess::Large)
    } else if leading < lowest - 1 || leading == lowest - 1 && !bits.any(|bit| bit) {
        Some(Excess::Small)
    } else {
        None
    }
}
