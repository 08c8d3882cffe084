//! From files to syntax trees: reading, encodings, imports and gettext catalogues.

pub mod catalogue;
pub mod disk;
pub mod encoding;
pub mod load;
mod texts;

pub use texts::{Location, Source, Sources};
