//! The wording of the warnings.
//!
//! A title holds nothing that differs between the rounds of a loop, the uses of a template or the
//! languages, so that one mistake is reported once.

mod declarations;
mod fields;
mod rows;
mod translations;

pub use declarations::*;
pub use fields::*;
pub use rows::*;
pub use translations::*;
