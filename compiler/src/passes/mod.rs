//! The passes. [`crate::pipeline`] runs them in order.

pub mod glyphs;
pub mod layout;
pub mod lint;
pub mod lower;
pub mod resolve;
