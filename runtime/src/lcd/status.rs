//! What a poll reports.

use core::fmt;

/// How far the display has got, and when it next needs a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Status {
    /// Whether the display shows the newest frame, with no repair under way.
    pub up_to_date: bool,
    /// How long firmware may sleep, or `None` if that is until it next changes the interface.
    /// It is never `None` unless the display is up to date. Calling early or late does no harm.
    pub wait_us: Option<u32>,
}

impl Status {
    pub(super) const fn working(wait_us: u32) -> Self {
        Self { up_to_date: false, wait_us: Some(wait_us) }
    }
}

/// Why a poll failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed. Later polls try again, and restore the whole display once it answers.
    Bus(E),
    /// The busy flag stayed set for four times [`Timing::clear_us`](crate::Timing::clear_us).
    /// Later polls try again, and restore the whole display once it answers.
    StaysBusy,
    /// The module has two controllers, and the bus has one enable line.
    NeedsSecondEnable,
    /// The program is for a WS0010's Western font, which its datasheet forbids on a 4-bit bus.
    /// [`Panel::font_table`](crate::Panel::font_table) overrides this.
    NeedsEightDataPins,
    /// No controller has the module's lines, or the interface's buffer is too small for them.
    UnsupportedModule,
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the display's bus failed: {error:?}"),
            Self::StaysBusy => f.write_str("the display stays busy: check its power and wiring"),
            Self::NeedsSecondEnable => f.write_str(
                "this module has two controllers, so its bus needs a second enable line",
            ),
            Self::NeedsEightDataPins => {
                f.write_str("a WS0010 shows its Western font only on 8 data pins")
            }
            Self::UnsupportedModule => f.write_str(
                "no controller has this module's lines, or the buffer is too small for them",
            ),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
