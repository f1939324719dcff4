//! Measures text without a font, so that the page and the command line agree.
//!
//! A width is that of the widest fonts in common use, so that text fits its box in any of them.

/// The size of all text, in pixels.
pub const FONT_SIZE: f64 = 14.0;
/// The distance from one baseline to the next.
pub const LINE_HEIGHT: f64 = 18.0;

/// The character, or a space in place of one that XML or TeX would reject.
pub fn printable(character: char) -> char {
    if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') { ' ' } else { character }
}

/// The width of a text in pixels.
pub fn width(text: &str) -> f64 {
    text.chars().map(advance).sum::<f64>() * FONT_SIZE
}

/// Whether the character takes no room of its own, and belongs with the one before it.
pub fn is_combining(character: char) -> bool {
    // These are the combining accents, the joiners and marks of direction, and the variation selectors.
    matches!(character, '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200f}' | '\u{fe00}'..='\u{fe0f}')
}

/// The width of a character, in units of the font's size.
pub fn advance(character: char) -> f64 {
    match character {
        _ if is_combining(character) => 0.0,
        ' ' | 'i' | 'j' | 'l' | '.' | ',' | ':' | ';' | '\'' | '·' | '/' => 0.33,
        'f' | 't' | 'I' | 'J' | '(' | ')' | '[' | ']' | '-' => 0.4,
        'r' | 's' | '_' => 0.5,
        'c' | 'x' | 'y' | 'z' | 'v' | 'e' | 'a' | 'o' => 0.59,
        'm' | 'M' | 'W' | '%' | '@' | '…' | 'ж' | 'ш' | 'щ' | 'ю' | 'Ж' | 'Ш' | 'Щ' | 'Ю' => 1.0,
        // The range holds the arrows and the mathematical operators.
        'w' | '<' | '>' | '=' | '+' | '¬' | '\u{2190}'..='\u{22ff}' => 0.84,
        // These hold the East Asian scripts and the emoji.
        '\u{1100}'..='\u{11ff}' | '\u{2e80}'.. => 1.02,
        _ if character.is_uppercase() => 0.74,
        _ if character.is_ascii() => 0.64,
        _ => 0.68,
    }
}
