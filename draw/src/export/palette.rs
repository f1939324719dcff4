//! The colours of an exported picture, which is meant for white paper.

use std::fmt;

/// A colour in sRGB. It displays as in CSS.
#[derive(Clone, Copy)]
pub struct Colour {
    pub red: u8,
    pub green: u8,
    pub blue: u8,
}

/// The colour of lines and of most text.
pub const INK: Colour = Colour { red: 0x1B, green: 0x22, blue: 0x27 };
/// The colour of updates, remarks and leaders.
pub const MUTED: Colour = Colour { red: 0x59, green: 0x63, blue: 0x6A };
/// The colour of weights.
pub const ACCENT: Colour = Colour { red: 0x0A, green: 0x6C, blue: 0x78 };
/// The colour of the lines of an edge that is never taken, and of a table.
pub const FAINT_LINE: Colour = Colour { red: 0xB4, green: 0xB9, blue: 0xBD };
/// The colour of such an edge's labels. It is about the lightest that has WCAG's contrast of 4.5 on white.
pub const FAINT_TEXT: Colour = Colour { red: 0x6E, green: 0x76, blue: 0x7C };
/// The colour inside a location.
pub const FILL: Colour = Colour { red: 0xF7, green: 0xF7, blue: 0xF5 };

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "#{:02X}{:02X}{:02X}", self.red, self.green, self.blue)
    }
}
