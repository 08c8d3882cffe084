//! Holds the estimates of `lcdc build` against the flash that is linked.

use lcdc::footprint::{Cost, Estimate, Flash};

use crate::figures::line;
use crate::subject::Subject;
use crate::{Outcome, RECORD_COMMAND};

const MOST_PERCENT: f64 = 15.0;

/// A program's flash on the Uno and on the Cortex-M0.
pub struct Comparison {
    name: String,
    estimated: [usize; 2],
    linked: [u64; 2],
}

impl Comparison {
    /// `costs` are those that were just found, which the compiler is not yet built with.
    pub fn new(subject: &Subject, costs: Option<&[Cost]>, linked: [u64; 2]) -> Comparison {
        let estimate = match costs {
            Some(costs) => Estimate::with_costs(&subject.program, costs),
            None => Estimate::of(&subject.program),
        };
        let Flash { avr, cortex_m0 } = estimate.total();
        Comparison { name: subject.name.clone(), estimated: [avr, cortex_m0], linked }
    }

    /// Each estimate, and by how many percent it is too high.
    fn errors(&self) -> impl Iterator<Item = (usize, f64)> {
        let error =
            |(estimated, linked)| (estimated, 100.0 * (estimated as f64 / linked as f64 - 1.0));
        self.estimated.into_iter().zip(self.linked).map(error)
    }
}

pub fn table(comparisons: &[Comparison]) -> String {
    let heading = ["uno", "error", "cortex_m0", "error"].map(str::to_owned);
    let rows = comparisons.iter().map(|own| {
        let cells =
            own.errors().flat_map(|(bytes, error)| [bytes.to_string(), format!("{error:+.1}%")]);
        line(&own.name, cells) + "\n"
    });
    line("estimated_flash", heading.into_iter()) + "\n" + &rows.collect::<String>()
}

pub fn check(comparisons: &[Comparison]) -> Outcome<()> {
    let is_off = |own: &&Comparison| own.errors().any(|(_, error)| error.abs() > MOST_PERCENT);
    let names: Vec<&str> = comparisons.iter().filter(is_off).map(|own| own.name.as_str()).collect();
    if !names.is_empty() {
        return Err(format!(
            "the estimate is more than {MOST_PERCENT}% off for {}. `{RECORD_COMMAND}` finds the \
             costs again. If that does not help, an `Expense` is missing",
            names.join(", ")
        )
        .into());
    }
    println!("Every estimate is within {MOST_PERCENT}%.");
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passes(estimated: [usize; 2]) -> bool {
        check(&[Comparison { name: "oven".to_owned(), estimated, linked: [1000, 2000] }]).is_ok()
    }

    #[test]
    fn an_estimate_may_be_off_either_way_but_not_by_more_than_the_limit() {
        assert!(passes([1149, 1701]));
        assert!(!passes([1151, 2000]) && !passes([1000, 1699]));
    }
}
