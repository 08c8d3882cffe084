//! Tests of the parser and the formatter.

mod describe;
mod formatter;
mod guesses;
mod limits;
mod messages;
mod mutations;
mod recovery;
mod released;
mod trees;

/// A program with every form of the language.
const EVERYTHING: &str = include_str!("everything.lcd");
