//! Places in the text. The core counts bytes, and JavaScript counts UTF-16 units.

use loopfold_core::Span;

/// Converts between the two counts in one text. A place past the end counts as the end.
pub struct Offsets {
    /// The byte and the unit after each character outside ASCII. Between these the two counts keep step.
    landmarks: Vec<(usize, usize)>,
    bytes: usize,
}

impl Offsets {
    /// Goes through the text once, so that each conversion is a short search.
    pub fn of(text: &str) -> Self {
        let mut landmarks = Vec::new();
        let mut surplus_bytes = 0;
        // This test is many times faster than the loop, and nearly every model passes it.
        if !text.is_ascii() {
            for (byte, character) in text.char_indices().filter(|(_, character)| !character.is_ascii()) {
                let end = byte + character.len_utf8();
                surplus_bytes += character.len_utf8() - character.len_utf16();
                landmarks.push((end, end - surplus_bytes));
            }
        }
        Self { landmarks, bytes: text.len() }
    }

    /// The unit at which the character that starts at this byte does.
    pub fn to_units(&self, byte: usize) -> u32 {
        let byte = byte.min(self.bytes);
        let passed = self.landmarks.partition_point(|&(landmark, _)| landmark <= byte);
        let (from_byte, from_unit) = self.last_of(passed);
        let unit = from_unit + (byte - from_byte);
        // The span of an earlier text may end within a character.
        self.landmarks.get(passed).map_or(unit, |&(_, next)| unit.min(next)) as u32
    }

    /// The byte at which the character that starts at this unit does.
    pub fn to_bytes(&self, unit: u32) -> usize {
        let unit = unit as usize;
        let (from_byte, from_unit) = self.last_of(self.landmarks.partition_point(|&(_, landmark)| landmark <= unit));
        (from_byte + (unit - from_unit)).min(self.bytes)
    }

    /// The start and the end of a span.
    pub fn span_in_units(&self, span: Span) -> [u32; 2] {
        [self.to_units(span.start), self.to_units(span.end)]
    }

    /// The last of the first `count` landmarks, or else the start of the text.
    fn last_of(&self, count: usize) -> (usize, usize) {
        self.landmarks[..count].last().copied().unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_and_units_correspond() {
        let offsets = Offsets::of("a≤𝑥b");
        for (bytes, units) in [(0, 0), (1, 1), (4, 2), (8, 4), (9, 5)] {
            assert_eq!(offsets.to_units(bytes), units);
            assert_eq!(offsets.to_bytes(units), bytes);
        }
    }

    #[test]
    fn no_place_lies_past_the_end() {
        let offsets = Offsets::of("a≤");
        assert_eq!([offsets.to_units(3), offsets.to_units(99)], [2, 2]);
        assert_eq!(offsets.to_bytes(99), 4);
    }
}
