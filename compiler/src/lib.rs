//! The compiler for `.lcd` interfaces.

pub mod catalogue;
pub mod charset;
pub mod encoding;
#[cfg(feature = "cli")]
pub mod picture;
