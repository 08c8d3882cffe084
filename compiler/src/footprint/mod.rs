//! What a program costs a firmware. It serves lcdc's own tools and its benchmark, and may change.

mod accessors;

pub use accessors::{Accessors, Action, List, Value, Variable};
