//! The words that the editor offers: a language's keywords, and the names that a text has.

use loopfold_core::Span;
use loopfold_formats::{Format, Style, highlight};

const PTA_KEYWORDS: &str = "pta description const slider step clock var int real bool true false location initial \
    final urgent committed invariant at edge on when do via uniform automaton channel broadcast target query";
const PRISM_KEYWORDS: &str = "pta const int double bool true false formula global label module endmodule clock init \
    invariant endinvariant rewards endrewards";
const UPPAAL_KEYWORDS: &str = "const int bool true false clock chan broadcast urgent typedef system void struct meta \
    scalar priority forall exists sum for while if else return";

/// The keywords of a format. JANI's are in quotes as its names are, and come with those.
pub fn keywords(format: Format) -> impl Iterator<Item = &'static str> {
    let list = match format {
        Format::Pta => PTA_KEYWORDS,
        Format::Prism => PRISM_KEYWORDS,
        Format::Uppaal => UPPAAL_KEYWORDS,
        Format::Jani => "",
    };
    list.split_whitespace()
}

/// The names in the text, but for the one that is being typed at `caret`. It is `None` where no word is offered, as in
/// a comment or a number.
///
/// They are taken from the tokens, because a model is broken for most of the time that it is being typed.
pub fn names(source: &str, caret: usize) -> Option<Vec<&str>> {
    let format = loopfold_formats::detect(source);
    let mut names = Vec::new();
    let mut previous = "";
    for (span, style) in highlight(source) {
        let token = source.get(span.range())?;
        if span.start < caret && caret <= span.end {
            if !takes_words(format, style) {
                return None;
            }
        } else if let Some(name) = name_in(format, token, style, previous)
            && !is_attribute(source, span, format)
        {
            names.push(name);
        }
        previous = token;
    }
    let mut seen: std::collections::HashSet<&str> = keywords(format).collect();
    names.retain(|&name| seen.insert(name));
    Some(names)
}

/// Whether words are offered within a token of this style, or right after it.
fn takes_words(format: Format, style: Style) -> bool {
    match style {
        Style::Comment | Style::Number => false,
        Style::Text | Style::Invalid => format == Format::Jani,
        Style::Keyword | Style::Name | Style::Operator => true,
    }
}

/// The name that a token is, as it has to be typed.
fn name_in<'a>(format: Format, token: &'a str, style: Style, previous: &str) -> Option<&'a str> {
    let is_declared = || {
        ["location", "const", "clock", "var", "on", "automaton", "channel"]
            .iter()
            .any(|word| previous.eq_ignore_ascii_case(word))
    };
    match (format, style) {
        (Format::Jani, Style::Keyword | Style::Text) => {
            Some(token.trim_matches('"')).filter(|word| !word.contains(' '))
        }
        (Format::Pta, Style::Text) if is_declared() => Some(token),
        (_, Style::Name) => Some(token),
        _ => None,
    }
}

/// Whether this is the name of an attribute in XML, which is no name of the model.
fn is_attribute(source: &str, span: Span, format: Format) -> bool {
    format == Format::Uppaal && source.get(span.end..).is_some_and(|rest| rest.starts_with("=\""))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The names that are offered where the `|` stands.
    fn offered(marked: &str) -> Option<String> {
        names(&marked.replace('|', ""), marked.find('|').unwrap()).map(|names| names.join(" "))
    }

    #[test]
    fn a_broken_text_offers_each_other_name_once() {
        let source = r#"description "Two" clock x location Try invariant x <= 3 location "Lost packet" edge Tr|"#;
        assert_eq!(offered(source).unwrap(), r#"x Try "Lost packet""#);
    }

    #[test]
    fn a_network_offers_its_automata_and_channels_but_not_its_keywords_as_names() {
        let source = r#"channel "go on" broadcast automaton Link { location Idle committed edge Idle on ack! -> I|"#;
        assert_eq!(offered(source).unwrap(), r#""go on" Link Idle ack"#);
    }

    #[test]
    fn nothing_is_offered_in_prose_or_in_a_number() {
        for source in ["clock x // the cl|", "clock x description \"A cl|", "clock x const c = 1|"] {
            assert_eq!(offered(source), None, "{source}");
        }
    }

    #[test]
    fn imports_offer_their_own_names() {
        assert_eq!(offered(r#"<nta><declaration id="a">clock wait; w|</declaration></nta>"#).unwrap(), "wait");
        assert_eq!(offered(r#"{"name": "wait", "ref": "w|"}"#).unwrap(), "name wait ref");
    }
}
