//! How each format writes a comment.

use loopfold_formats::Format;

/// What starts a comment on this line, and what ends it unless the line's end does. JSON has no comments.
pub fn comment_marks(format: Format, line: &str) -> &'static [&'static str] {
    // Between its tags, UPPAAL's XML holds lines of a language that is like C.
    let has_tag = line.trim_start().starts_with('<') || line.contains("</");
    match format {
        Format::Uppaal if has_tag => &["<!--", "-->"],
        Format::Pta | Format::Prism | Format::Uppaal => &["//"],
        Format::Jani => &[],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn uppaal_has_one_kind_for_tags_and_one_for_declarations() {
        assert_eq!(comment_marks(Format::Uppaal, "  <init ref=\"a\"/>"), ["<!--", "-->"]);
        assert_eq!(comment_marks(Format::Uppaal, "clock x;"), ["//"]);
    }
}
