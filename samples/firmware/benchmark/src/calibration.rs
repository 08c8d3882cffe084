//! Finds the cost of each expense from the sizes of the probes. The samples have no part in it.

use std::fmt::Write;

use lcdc::footprint::{Cost, Estimate, Expense};

use crate::subject::Subject;
use crate::tools::{in_parallel, root, write};
use crate::{Outcome, RECORD_COMMAND, cortex_m0, probes, uno};

const FILE: &str = "compiler/src/footprint/costs.rs";

/// Enough for the costs to settle to the byte.
const SWEEPS: usize = 5000;

/// What one firmware says of the costs.
struct Observation {
    /// How often it pays each expense.
    times: Vec<f64>,
    /// Its flash without its bytecode.
    bytes: f64,
}

pub fn record_costs(builder: &uno::Builder) -> Outcome<Vec<Cost>> {
    let probes = probes::all()?;
    let fits_uno = |probe: &&Subject| (probe.program.bytecode().len() as u64) < uno::FLASH_BYTES;
    let small: Vec<&Subject> = probes.iter().filter(fits_uno).collect();
    let avr = in_parallel(&small, |probe| Ok(observed(probe, builder.build(probe)?.size.flash)))?;
    let firmwares = cortex_m0::build::all(&probes)?.into_iter().zip(&probes);
    let arm: Vec<_> = firmwares.map(|(own, probe)| observed(probe, own.size.flash)).collect();

    let both = fitted(&avr).into_iter().zip(fitted(&arm));
    let costs = Expense::ALL.iter().zip(both).map(|(own, (avr, arm))| (own.name(), avr, arm));
    let costs: Vec<Cost> = costs.collect();
    let mut text = format!(
        "//! The bytes of each expense on AVR and on Cortex-M0.\n//!\n\
         //! Written by `{RECORD_COMMAND}`. Do not edit.\n\n\
         pub const RECORDED: &[super::Cost] = &[\n"
    );
    for cost in &costs {
        writeln!(text, "    {cost:?},")?;
    }
    write(&root().join(FILE), text + "];\n")?;
    Ok(costs)
}

fn observed(probe: &Subject, flash: u64) -> Observation {
    let Estimate { bytecode, charges } = Estimate::with_costs(&probe.program, &[]);
    let times = |expense: &Expense| {
        let own = charges.iter().filter(|charge| charge.expense == *expense);
        own.map(|charge| charge.times as f64).sum()
    };
    let times = Expense::ALL.iter().map(times).collect();
    Observation { times, bytes: flash as f64 - bytecode as f64 }
}

/// Non-negative least squares of the relative errors, by coordinate descent.
fn fitted(observations: &[Observation]) -> Vec<usize> {
    let expenses = observations.first().map_or(0, |own| own.times.len());
    let column = |expense: usize| -> Vec<f64> {
        observations.iter().filter_map(|own| Some(own.times.get(expense)? / own.bytes)).collect()
    };
    let columns: Vec<Vec<f64>> = (0..expenses).map(column).collect();
    let dot = |left: &[f64], right: &[f64]| left.iter().zip(right).map(|(a, b)| a * b).sum::<f64>();

    let (mut costs, mut errors) = (vec![0.0; expenses], vec![1.0; observations.len()]);
    for _ in 0..SWEEPS {
        for (cost, column) in costs.iter_mut().zip(&columns) {
            let weight = dot(column, column);
            let step = if weight > 0.0 { (dot(column, &errors) / weight).max(-*cost) } else { 0.0 };
            *cost += step;
            errors.iter_mut().zip(column).for_each(|(error, share)| *error -= step * share);
        }
    }
    costs.into_iter().map(|cost: f64| cost.round() as usize).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn costs(rows: &[([f64; 3], f64)]) -> Vec<usize> {
        let observation =
            |(times, bytes): &([f64; 3], f64)| Observation { times: times.into(), bytes: *bytes };
        fitted(&rows.iter().map(observation).collect::<Vec<_>>())
    }

    #[test]
    fn costs_that_add_up_are_found_exactly() {
        let rows =
            [([1.0, 0.0, 0.0], 3000.0), ([1.0, 1.0, 1.0], 3520.0), ([1.0, 1.0, 9.0], 3680.0)];
        assert_eq!(costs(&rows), [3000, 500, 20]);
    }

    #[test]
    fn a_saving_or_an_expense_that_nothing_has_is_free() {
        let rows = [([1.0, 0.0, 0.0], 3010.0), ([1.0, 1.0, 0.0], 2990.0)];
        assert_eq!(costs(&rows), [3000, 0, 0]);
    }
}
