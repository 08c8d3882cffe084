//! The operations that are more than one of the processor's. Each gives a value for any input.

/// Divides, rounding half away from zero. A divisor that is not positive gives 0.
pub fn divide_rounding(value: i32, divisor: i32) -> i32 {
    if divisor <= 0 {
        return 0;
    }
    let remainder = (value % divisor).unsigned_abs();
    let rounds_away = remainder >= divisor.unsigned_abs() - remainder;
    value / divisor + if rounds_away { value.signum() } else { 0 }
}

/// The days in a month of the Gregorian calendar. A month outside 1 to 12 has 31.
pub fn days_in(month: i32, year: i32) -> i32 {
    match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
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

/// Splits off a number's last digit. On a Cortex-M0 this is far smaller than a general division.
pub(super) fn take_digit(number: &mut u32, radix: u8) -> u8 {
    let mut remainder = 0;
    for _ in 0..u32::BITS {
        remainder = remainder << 1 | *number >> (u32::BITS - 1);
        *number <<= 1;
        if remainder >= radix.into() {
            remainder -= u32::from(radix);
            *number |= 1;
        }
    }
    remainder as u8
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
    fn digits_come_off_the_largest_number() {
        let mut number = u32::MAX;
        assert_eq!((take_digit(&mut number, 10), number), (5, 429_496_729));
    }
}
