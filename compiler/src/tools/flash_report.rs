//! The estimate of a firmware's flash, as `lcdc build` prints it.

use crate::Sources;
use crate::footprint::{Charge, Estimate, Expense, Flash};

/// A charge below this on both processors gets no line of its own.
const COSTLY_BYTES: usize = 100;

pub fn summary(estimate: &Estimate) -> String {
    let Flash { avr, cortex_m0 } = estimate.total();
    let [avr, cortex_m0] = [avr, cortex_m0].map(|bytes| (bytes + 50) / 100 * 100);
    format!(
        "firmware  about {avr} bytes on AVR and {cortex_m0} on Cortex-M0, with the runtime, on 4 data pins"
    )
}

/// A table of what the flash goes to.
pub fn table(estimate: &Estimate, sources: &Sources) -> String {
    let (costly, small): (Vec<&Charge>, Vec<&Charge>) = estimate
        .charges
        .iter()
        .partition(|Charge { flash, .. }| flash.avr.max(flash.cortex_m0) >= COSTLY_BYTES);
    let unplaced = |flash, what: &str| (flash, what.to_owned(), String::new());
    let bytecode = Flash { avr: estimate.bytecode, cortex_m0: estimate.bytecode };
    let mut rows = vec![unplaced(bytecode, "bytecode")];
    rows.extend(costly.iter().map(|own| (own.flash, subject(own), first_use(own, sources))));
    let rest: Flash = small.iter().map(|charge| charge.flash).sum();
    if rest != Flash::default() {
        rows.push(unplaced(rest, "the rest"));
    }
    rows.push(unplaced(estimate.total(), "in all"));

    let width = rows.iter().map(|(_, what, _)| what.len()).max().unwrap_or(0);
    let mut lines = vec![format!("{:>7}  {:>9}  {:width$}  first use", "AVR", "Cortex-M0", "for")];
    lines.extend(rows.iter().map(|(Flash { avr, cortex_m0 }, what, first_use)| {
        format!("{avr:7}  {cortex_m0:9}  {what:width$}  {first_use}").trim_end().to_owned()
    }));
    lines.join("\n")
}

fn subject(Charge { expense, times, .. }: &Charge) -> String {
    match times {
        _ if *expense == Expense::EachRamByte => expense.description().to_owned(),
        1 => expense.description().to_owned(),
        _ => format!("{times} {}", expense.description()),
    }
}

fn first_use(charge: &Charge, sources: &Sources) -> String {
    let mut lines: Vec<_> =
        charge.spans.iter().map(|span| (span.file, sources.location(*span).line)).collect();
    lines.dedup();
    let Some(((file, line), others)) = lines.split_first() else { return String::new() };
    let first = format!("{}:{line}", sources.file(*file).path.display());
    if others.is_empty() { first } else { format!("{first}, and {} more", others.len()) }
}
