//! The reference interface, and variants that use more of a bus.

use lcdc_emulator::Geometry;

use crate::Outcome;

#[derive(Clone, Copy, PartialEq)]
pub enum Program {
    Reference,
    /// Its backlight is off while the fan is on.
    Dimming,
    /// That on a 40x4.
    Tall,
}

const DIMMING: &str = "\nwhen fan => backlight off\nwhen not fan => backlight on\n";

impl Program {
    pub fn source(self, reference: &str) -> Outcome<String> {
        // The tests expect the reference's own frames.
        let (interface, _) = reference.split_once("\ntest ").ok_or("the reference has no test")?;
        Ok(match self {
            Program::Reference => interface.to_owned(),
            Program::Dimming => interface.to_owned() + DIMMING,
            Program::Tall => interface.replace("display JM204A", "display 40x4") + DIMMING,
        })
    }

    pub fn geometry(self) -> Geometry {
        if self == Program::Tall { Geometry::LCD_40X4 } else { Geometry::LCD_20X4 }
    }
}
