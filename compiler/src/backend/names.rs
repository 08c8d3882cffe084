//! Turns the names of a program into identifiers that are legal and distinct.

use std::collections::HashSet;

use heck::{ToSnakeCase, ToUpperCamelCase};

use crate::model::{Type, Variable};

/// The most bytes of UTF-8 for one cell.
pub const CELL_BYTES: usize = 4;

/// One namespace of generated code.
#[derive(Default)]
pub struct Namer {
    taken: HashSet<String>,
}

impl Namer {
    pub fn reserving<'a>(names: impl IntoIterator<Item = &'a str>) -> Namer {
        Namer { taken: names.into_iter().map(str::to_owned).collect() }
    }

    /// Takes a name. One that is reserved, or was taken earlier in the source, gains underscores.
    pub fn take(&mut self, mut name: String) -> String {
        while !self.taken.insert(name.clone()) {
            name.push('_');
        }
        name
    }
}

/// `BedTemperature`
pub fn type_case(name: &str) -> String {
    starting_with_letter(name.to_upper_camel_case(), "N")
}

/// `bed_temperature`
pub fn function_case(name: &str) -> String {
    starting_with_letter(name.to_snake_case(), "n")
}

/// A variable's name in its getter and setter, which for decimals says their scale.
pub fn accessor(variable: &Variable) -> String {
    let name = function_case(&variable.name.node);
    match variable.decimals() {
        0 => name,
        decimals => format!("{name}_{}", unit(decimals)),
    }
}

/// A variable's name, and what its values mean.
pub fn described(variable: &Variable) -> String {
    let (name, range) = (&variable.name.node, variable.range);
    match variable.ty {
        Type::Number(0) => format!("`{name}`, from {} to {}", range.min, range.max),
        Type::Number(decimals) => {
            let written = range.written(decimals);
            format!(
                "`{name}` ({written}) in {}, from {} to {}",
                unit(decimals),
                range.min,
                range.max
            )
        }
        Type::Text => format!("`{name}`, of up to {} cells", range.max),
        _ => format!("`{name}`"),
    }
}

/// What 1 stands for in a number with decimals.
fn unit(decimals: u8) -> String {
    match decimals {
        1 => "tenths".to_owned(),
        2 => "hundredths".to_owned(),
        3 => "thousandths".to_owned(),
        6 => "millionths".to_owned(),
        _ => format!("x{}", 10_u32.pow(decimals.into())),
    }
}

/// Changing case drops leading underscores, which may leave a digit or nothing.
fn starting_with_letter(name: String, letter: &str) -> String {
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name
    } else {
        format!("{letter}{name}")
    }
}
