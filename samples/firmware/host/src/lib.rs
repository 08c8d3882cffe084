//! The part of a firmware that needs no hardware, so that the host can test it.

#![no_std]
#![deny(warnings, clippy::all)]

/// The interface of a brewing controller.
pub mod brewer {
    lcdc_runtime::include_ui!("brewer");
}

/// An interface that changes a value which firmware sets too.
pub mod heater {
    lcdc_runtime::include_ui!("heater");
}

/// An interface whose names are hard on Rust.
pub mod awkward {
    lcdc_runtime::include_ui!("awkward");
}

/// An interface with no variables and no events.
pub mod bare {
    lcdc_runtime::include_ui!("bare");
}
