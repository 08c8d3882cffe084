//! The C that the library's examples compile to.

use lcdc::{CSource, Disk};

use crate::c_header::CHeader;
use crate::{Outcome, root};

/// `name` is a program's path among the examples, without its extension.
pub fn of(name: &str) -> Outcome<CSource> {
    let compilation =
        lcdc::compile(root().join(format!("runtime/c/examples/{name}.lcd")), &mut Disk);
    if let Some(report) = compilation.reports().next() {
        return Err(report.short().into());
    }
    let stem = name.rsplit('/').next().unwrap_or(name);
    Ok(compilation.program.ok_or("it gave no program")?.to_c(stem, stem))
}

/// `sample.h`: what an example's `.c` file tells the engine.
pub fn sample_description() -> Outcome<String> {
    let source = of("Buttons/menus")?.source;
    let after_check = source.split_once("#endif\n\n").map(|(_, rest)| rest);
    let description = after_check.and_then(|rest| rest.split_once("\n#include <lcdc/engine.h>"));
    let mut header = CHeader::new("SAMPLE");
    header.add("#include \"../lcdc.h\"\n");
    header.add(description.ok_or("generated C has no description of its program")?.0);
    Ok(header.finish())
}
