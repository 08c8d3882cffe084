//! The part of a firmware that needs no hardware, so that the host can test it.

#![no_std]
#![deny(warnings, clippy::all)]

pub mod storage;

/// The interface of a brewing controller.
pub mod brewer {
    lcdc_runtime::include_ui!("brewer");
}

/// An interface whose names are hard on Rust.
pub mod awkward {
    lcdc_runtime::include_ui!("awkward");
}

/// An interface with no variables and no events.
pub mod bare {
    lcdc_runtime::include_ui!("bare");
}
