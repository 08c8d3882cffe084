//! The small programs in `probes/` that costs are found from, alone and mixed.
//!
//! A probe is named after the expense that it adds. One without a `display` line can be mixed with
//! others, so its names must differ from theirs.

use std::fs;

use crate::Outcome;
use crate::subject::Subject;
use crate::tools::{files_in, in_parallel, own};

const DISPLAY: &str = "display 20x2\n";

/// How many probes each mixture has. Features share code and hinder inlining, which shows only
/// when they meet.
const MIXTURES: [usize; 14] = [3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 21, 24];

/// Each probe alone, and then the mixtures.
pub fn all() -> Outcome<Vec<Subject>> {
    let (probes, catalogues) = (texts("lcd")?, texts("po")?);
    let has_display = |text: &str| text.lines().any(|line| line.starts_with("display "));
    let mut programs = Vec::new();
    for (file, text) in &probes {
        let display = if has_display(text) { "" } else { DISPLAY };
        let name = format!("probe_{}", file.trim_end_matches(".lcd"));
        programs.push((name, format!("{display}{text}")));
    }

    let mixable = probes.iter().map(|(_, text)| text.as_str()).filter(|text| !has_display(text));
    let mut mixable: Vec<&str> = mixable.collect();
    let mut random = fastrand::Rng::with_seed(1);
    for count in MIXTURES {
        random.shuffle(&mut mixable);
        let text: String = mixable.iter().take(count).copied().collect();
        programs.push((format!("mixture_of_{count}"), format!("{DISPLAY}{text}")));
    }

    in_parallel(&programs, |(name, text)| {
        let mut files = vec![("probe.lcd", text.as_str())];
        files.extend(catalogues.iter().map(|(file, text)| (file.as_str(), text.as_str())));
        Subject::new(name.clone(), lcdc::compile("probe.lcd", &mut files.as_slice()))
    })
}

/// The name and text of each file in `probes/` with this extension.
fn texts(extension: &str) -> Outcome<Vec<(String, String)>> {
    let read = |path: std::path::PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Ok((name, fs::read_to_string(path)?))
    };
    files_in(&own("probes"), extension)?.into_iter().map(read).collect()
}

#[cfg(test)]
mod tests {
    use std::sync::LazyLock;

    use lcdc::footprint::{Estimate, Expense};
    use lcdc_runtime::format::Feature;

    use super::*;

    static PROBES: LazyLock<Vec<Subject>> = LazyLock::new(|| all().unwrap());

    #[test]
    fn every_expense_has_a_probe_that_incurs_it() {
        let has_probe = |expense: &Expense| {
            let name = format!("probe_{}", expense.name());
            let own = PROBES.iter().filter(|probe| probe.name == name);
            own.flat_map(|probe| Estimate::of(&probe.program).charges)
                .any(|charge| charge.expense == *expense)
        };
        let lacking: Vec<_> = Expense::ALL.iter().filter(|own| !has_probe(own)).collect();
        assert!(lacking.is_empty(), "add a program to `probes/` for each of {lacking:?}");
    }

    #[test]
    fn every_feature_of_the_runtime_is_in_a_probe() {
        let is_probed = |feature: Feature| {
            let mut programs = PROBES.iter().map(|probe| &probe.program);
            programs.any(|own| own.header().feature_set(own.bytecode()).has(feature))
        };
        let lacking: Vec<_> = Feature::ALL.iter().filter(|own| !is_probed(**own)).collect();
        assert!(
            lacking.is_empty(),
            "add a program to `probes/` for each of {lacking:?}, and an `Expense` if none covers it"
        );
    }
}
