//! Logarithms and powers, which `core` lacks. They use only exactly rounded operations, so advice is
//! the same on every machine. The `libm` crate would do, but adds seconds to each user's build.

use core::f64::consts::{FRAC_1_SQRT_2, LN_2};

/// The natural logarithm of a number that is not negative.
pub(crate) fn ln(x: f32) -> f32 {
    if x == 0.0 { f32::NEG_INFINITY } else { precise_ln(x) as f32 }
}

/// The binary logarithm of a positive number.
pub(crate) fn log2(x: f32) -> f32 {
    (precise_ln(x) / LN_2) as f32
}

/// With x = 2^k · m and m near 1, ln m = 2 · artanh((m − 1) / (m + 1)).
fn precise_ln(x: f32) -> f64 {
    let bits = f64::from(x).to_bits() as i64;
    let k = (bits - FRAC_1_SQRT_2.to_bits() as i64) >> 52;
    let m = f64::from_bits((bits - (k << 52)) as u64);
    let s = (m - 1.0) / (m + 1.0);
    let z = s * s;
    let series = 2.0 + z * (2.0 / 3.0 + z * (2.0 / 5.0 + z * (2.0 / 7.0 + z * (2.0 / 9.0))));
    k as f64 * LN_2 + s * series
}

/// With x = k · ln 2 + r, e^x = 2^k · e^r.
pub(crate) fn exp(x: f32) -> f32 {
    let x = f64::from(x.clamp(-200.0, 200.0));
    let k = (x / LN_2 + 0.5f64.copysign(x)) as i64;
    let r = x - k as f64 * LN_2;
    let series = (1..=8).rfold(1.0, |sum, n| 1.0 + sum * r / f64::from(n));
    (series * f64::from_bits(((k + 1023) as u64) << 52)) as f32
}

#[cfg(test)]
mod tests {
    extern crate std;

    #[test]
    fn results_are_as_near_as_a_float_can_be() {
        let is_near = |ours: f32, theirs: f64| {
            (f64::from(ours) - theirs).abs() <= theirs.abs() * f64::from(f32::EPSILON)
        };
        for x in (-8000..8000).map(|n| n as f32 / 100.0) {
            let power = super::exp(x);
            assert!(is_near(power, f64::from(x).exp()), "exp {x}");
            assert!(is_near(super::ln(power), f64::from(power).ln()), "ln {power}");
        }
        assert_eq!([super::log2(8.0), super::exp(f32::NEG_INFINITY)], [3.0, 0.0]);
        assert_eq!(super::ln(0.0), f32::NEG_INFINITY);
    }
}
