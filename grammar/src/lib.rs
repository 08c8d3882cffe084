//! The syntax of the `.lcd` language.

pub mod ast;
