//! Changes parts of a source file, and no byte besides.

use std::ops::Range;

use super::{Outcome, Stop, output};
use crate::source::encoding;
use crate::{Disk, Files, Source};

/// A range of a source's text, and what replaces it.
pub type Edit = (Range<usize>, String);

/// Makes edits, which are in order, unless someone has saved the file since it was compiled.
pub fn source(source: &Source, edits: &[Edit]) -> Outcome {
    let bytes = Disk.read(&source.path).unwrap_or_default();
    match encoding::decode(&bytes) {
        Ok((text, encoding)) if text == source.text => {
            output::write(&[(source.path.clone(), encoding.edit(&bytes, edits))])
        }
        _ => Err(Stop::Fault(format!(
            "`{}` has changed since it was read, and was left alone; try again",
            source.path.display()
        ))),
    }
}
