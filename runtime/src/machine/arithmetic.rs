//! The operations that are more than one of the processor's. Each gives a value for any input.

/// Divides, rounding half away from zero. A divisor that is not positive gives 0.
pub fn divide_rounding(value: i32, divisor: i32) -> i32 {
    if divisor <= 0 {
        return 0;
    }
    let divisor = divisor.unsigned_abs();
    with_sign_of(value, divide(value.unsigned_abs() + divisor / 2, divisor).0)
}

/// The quotient and the remainder, or zeros if the divisor is 0. Where the processor cannot divide,
/// this is a fraction of the size of the compiler's routines, and quick for a small quotient.
#[inline(never)]
pub(super) fn divide(mut rest: u32, mut divisor: u32) -> (u32, u32) {
    if divisor == 0 {
        return (0, 0);
    }
    let (mut quotient, mut bit) = (0, 1_u32);
    while divisor <= rest >> 1 {
        (divisor, bit) = (divisor << 1, bit << 1);
    }
    while bit != 0 {
        if rest >= divisor {
            (rest, quotient) = (rest - divisor, quotient | bit);
        }
        (divisor, bit) = (divisor >> 1, bit >> 1);
    }
    (quotient, rest)
}

/// Divides towards zero. A divisor of 0, or a quotient that does not fit, gives 0.
pub(super) fn quotient(value: i32, divisor: i32) -> i32 {
    let magnitude = divide(value.unsigned_abs(), divisor.unsigned_abs()).0 as i32;
    if value ^ divisor < 0 { magnitude.wrapping_neg() } else { magnitude.max(0) }
}

/// What [`quotient`] leaves.
pub(super) fn remainder(value: i32, divisor: i32) -> i32 {
    with_sign_of(value, divide(value.unsigned_abs(), divisor.unsigned_abs()).1)
}

fn with_sign_of(value: i32, magnitude: u32) -> i32 {
    (if value < 0 { magnitude.wrapping_neg() } else { magnitude }) as i32
}

/// Saturates without the 64-bit product that `saturating_pow` needs. The base must not be 0.
#[inline(never)]
pub(super) fn power(base: u32, exponent: u8) -> u32 {
    let most = divide(u32::MAX, base).0;
    (0..exponent).fold(1, |power, _| if power > most { u32::MAX } else { power * base })
}

/// Multiplies by a positive factor, and saturates.
pub(super) fn magnify(value: i32, factor: i32) -> i32 {
    let most = i32::MAX.unsigned_abs() + u32::from(value < 0);
    let (magnitude, factor) = (value.unsigned_abs(), factor.unsigned_abs());
    with_sign_of(value, if magnitude > divide(most, factor).0 { most } else { magnitude * factor })
}

/// The days in a month of the Gregorian calendar. A month outside 1 to 12 has 31.
#[inline(never)]
pub fn days_in(month: i32, year: i32) -> i32 {
    match month {
        // Of the multiples of 25, those of 4 are centuries, and those of 16 are multiples of 400.
        2 => {
            28 + i32::from(year & if divide(year.unsigned_abs(), 25).1 == 0 { 15 } else { 3 } == 0)
        }
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// `distance * steps / span`, by repeated addition, because the product may need 40 bits.
pub(super) fn scale(distance: u32, span: u32, steps: u8) -> i32 {
    let distance = distance.min(span);
    let (mut quotient, mut remainder) = (0, 0);
    for _ in 0..steps {
        if remainder >= span - distance {
            remainder -= span - distance;
            quotient += 1;
        } else {
            remainder += distance;
        }
    }
    quotient
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_round_away_from_zero() {
        let rounded = [-15, -14, -5, -4, 0, 4, 5, 15].map(|value| divide_rounding(value, 10));
        assert_eq!(rounded, [-2, -1, -1, 0, 0, 0, 1, 2]);
        assert_eq!(divide_rounding(i32::MIN, 10), -214_748_365);
        assert_eq!(divide_rounding(i32::MAX, 1), i32::MAX);
    }

    #[test]
    fn centuries_leap_every_400_years() {
        assert_eq!([1900, 2000, 2023, 2024].map(|year| days_in(2, year)), [28, 29, 28, 29]);
        assert_eq!((1..=12).map(|month| days_in(month, 2023)).sum::<i32>(), 365);
    }

    #[test]
    fn scaling_is_exact_over_the_widest_range() {
        for span in [1, 7, 100, 65_535, u32::MAX] {
            for distance in [0, 1, span / 3, span / 2, span - 1, span] {
                let exact = u64::from(distance) * 200 / u64::from(span);
                assert_eq!(scale(distance, span, 200) as u64, exact);
            }
        }
    }

    #[test]
    fn division_and_saturation_agree_with_the_standard_library() {
        let edges = [0, 1, 2, 3, 7, 10, 1000, 65_536, 214_748_364, 214_748_365, 1 << 30, i32::MAX];
        let values = || edges.into_iter().flat_map(|value| [value, -value, !value]);
        for (a, b) in values().flat_map(|a| values().map(move |b| (a, b))) {
            let (x, y) = (a as u32, b as u32);
            assert_eq!(divide(x, y), x.checked_div(y).zip(x.checked_rem(y)).unwrap_or((0, 0)));
            assert_eq!(quotient(a, b), a.checked_div(b).unwrap_or(0));
            assert_eq!(remainder(a, b), a.checked_rem(b).unwrap_or(0));
            if b > 0 {
                assert_eq!(magnify(a, b), a.saturating_mul(b));
                assert_eq!(divide_rounding(a, b), (f64::from(a) / f64::from(b)).round() as i32);
                assert_eq!(power(y, a as u8), y.saturating_pow((a as u8).into()));
            }
        }
    }
}
