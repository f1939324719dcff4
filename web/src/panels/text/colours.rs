//! Lists the tokens that the editor colours, in a form that is cheap to hand to JavaScript.

use loopfold_formats::{Style, highlight};

use super::offsets::Offsets;

/// The order is that of `MARKS` in `editor/src/colours.js`.
enum Colour {
    Keyword,
    Literal,
    Comment,
}

/// Three numbers for each coloured token: its start, its end, and its colour.
pub fn coloured_tokens(source: &str) -> Vec<u32> {
    let offsets = Offsets::of(source);
    let mut numbers = Vec::new();
    for (span, style) in highlight(source) {
        let colour = match style {
            Style::Keyword => Colour::Keyword,
            Style::Number | Style::Text => Colour::Literal,
            Style::Comment => Colour::Comment,
            Style::Name | Style::Operator | Style::Invalid => continue,
        };
        numbers.extend(offsets.span_in_units(span));
        numbers.push(colour as u32);
    }
    numbers
}

#[cfg(test)]
mod tests {
    #[test]
    fn tokens_are_placed_in_units() {
        assert_eq!(super::coloured_tokens("const é = 1 // ≤"), [0, 5, 0, 10, 11, 1, 12, 16, 2]);
    }
}
