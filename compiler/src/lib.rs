//! The compiler for `.lcd` interfaces.
