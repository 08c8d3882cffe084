//! Reads numbers and durations.

use crate::error::{Cause, Result};
use crate::node::Node;
use crate::tree::{Duration, Number, Spanned};

const UNITS: [(&str, i128); 4] = [("ms", 1), ("s", 1000), ("min", 60_000), ("h", 3_600_000)];

pub fn number(node: &Node) -> Result<Spanned<Number>> {
    let text = node.text();
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let whole = |digits, radix| Some(Number { digits: value(digits, radix)?, decimals: 0 });
    let number = match text.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => whole(digits, 16),
        Some(("0b" | "0B", digits)) => whole(digits, 2),
        _ => decimal(text),
    };
    let number = number.ok_or_else(|| node.error(Cause::BadNumber))?;
    Ok(node.spanned(Number { digits: sign * number.digits, ..number }))
}

/// Reads a duration that is not 0.
pub fn period(node: &Node) -> Result<Duration> {
    Some(duration(node)?)
        .filter(|duration| duration.node > 0)
        .ok_or_else(|| node.error(Cause::ZeroDuration))
}

pub fn duration(node: &Node) -> Result<Duration> {
    milliseconds(node.text()).map(|time| node.spanned(time)).map_err(|cause| node.error(cause))
}

/// The milliseconds of a duration such as `1.5s`.
pub fn milliseconds(text: &str) -> Result<u32, Cause> {
    let (amount, unit) = UNITS
        .iter()
        .find_map(|(name, unit)| Some((text.strip_suffix(name)?, unit)))
        .and_then(|(amount, unit)| Some((decimal(amount)?, unit)))
        .ok_or(Cause::BadUnit)?;
    if amount.digits == i64::MAX {
        return Err(if amount.decimals == 0 {
            Cause::LongDuration
        } else {
            Cause::FractionOfMillisecond
        });
    }
    let scaled = i128::from(amount.digits) * unit;
    let scale = 10_i128.saturating_pow(amount.decimals.into());
    if scaled % scale != 0 {
        return Err(Cause::FractionOfMillisecond);
    }
    i32::try_from(scaled / scale).map(i32::cast_unsigned).map_err(|_| Cause::LongDuration)
}

fn decimal(text: &str) -> Option<Number> {
    let Some((whole, fraction)) = text.split_once('.') else {
        return Some(Number { digits: value(text, 10)?, decimals: 0 });
    };
    value(whole, 10).and(value(fraction, 10))?;
    let decimals = fraction.bytes().filter(u8::is_ascii_digit).count().try_into().ok()?;
    Some(Number { digits: value(&[whole, fraction].concat(), 10)?, decimals })
}

/// The value of digits that `_` may group. It saturates.
fn value(digits: &str, radix: u32) -> Option<i64> {
    let mut digits = digits.chars().filter(|&c| c != '_').peekable();
    digits.peek()?;
    digits.try_fold(0_i64, |value, c| {
        Some(value.saturating_mul(radix.into()).saturating_add(c.to_digit(radix)?.into()))
    })
}
