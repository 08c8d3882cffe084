//! A program that is measured.

use std::collections::HashSet;
use std::path::Path;

use lcdc::footprint::Accessors;
use lcdc::simulator::{Input, test_inputs};
use lcdc::{Compilation, Program};

use crate::Outcome;

pub struct Subject {
    /// Names its row of figures and its firmwares.
    pub name: String,
    pub program: Program,
    pub accessors: Accessors,
    /// What each of its tests does, from power-on.
    pub tests: Vec<Vec<Input>>,
}

impl Subject {
    pub fn read(path: &Path) -> Outcome<Subject> {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let name = stem.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
        Subject::new(name, lcdc::compile(path, &mut lcdc::Disk))
    }

    pub fn new(name: String, compilation: Compilation) -> Outcome<Subject> {
        let Some(program) = compilation.program.clone() else {
            let reports: Vec<String> = compilation.reports().map(|report| report.short()).collect();
            return Err(format!("{name} does not compile:\n{}", reports.join("\n")).into());
        };
        let tests = test_inputs(&program, &compilation.sources)?;
        Ok(Subject { name, accessors: Accessors::of(&program), program, tests })
    }

    /// Whether its display has two controllers.
    pub fn is_tall(&self) -> bool {
        self.program.header().module.controllers > 1
    }

    pub fn has_settings(&self) -> bool {
        self.program.settings_bytes().is_some()
    }
}

/// Two of one name would overwrite each other's firmware.
pub fn check_names(subjects: &[Subject]) -> Outcome<()> {
    let mut names = HashSet::new();
    match subjects.iter().find(|subject| !names.insert(&subject.name)) {
        Some(twin) => Err(format!("two programs are named {}", twin.name).into()),
        None => Ok(()),
    }
}
