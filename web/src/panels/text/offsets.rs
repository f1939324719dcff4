//! Places in the text. The core counts bytes, and a text area counts UTF-16 units.

/// The byte at which the character that holds this UTF-16 unit starts.
pub fn to_bytes(text: &str, units: u32) -> usize {
    let mut units_seen = 0;
    for (byte, character) in text.char_indices() {
        units_seen += character.len_utf16();
        if units_seen > units as usize {
            return byte;
        }
    }
    text.len()
}

/// The number of UTF-16 units in the characters that start before this byte.
pub fn to_utf16(text: &str, bytes: usize) -> u32 {
    let before = text.char_indices().take_while(|&(byte, _)| byte < bytes);
    before.map(|(_, character)| character.len_utf16() as u32).sum()
}

/// The byte in `after` at which its difference from `before` ends.
pub fn end_of_change(before: &str, after: &str) -> usize {
    let is_same = |(old, new): &(u8, u8)| old == new;
    let common_prefix = before.bytes().zip(after.bytes()).take_while(is_same).count();
    let old_rest = before.bytes().skip(common_prefix);
    let new_rest = after.bytes().skip(common_prefix);
    let common_suffix = old_rest.rev().zip(new_rest.rev()).take_while(is_same).count();
    after.len() - common_suffix
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_and_units_correspond() {
        let text = "a≤𝑥b";
        for (bytes, units) in [(0, 0), (1, 1), (4, 2), (8, 4), (9, 5)] {
            assert_eq!(to_utf16(text, bytes), units);
            assert_eq!(to_bytes(text, units), bytes);
        }
    }

    #[test]
    fn a_change_ends_after_what_is_new() {
        assert_eq!(end_of_change("x <= 5 do", "x <= 125 do"), 7);
        assert_eq!(end_of_change("aaa", "aa"), 2);
    }
}
