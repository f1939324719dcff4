//! Telling the format from the content.

use serde::{Deserialize, Serialize};

use super::prism;
use super::syntax::{Kind, Lexer, Token};
use loopfold_model::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    #[default]
    Pta,
    Prism,
    Jani,
    Uppaal,
}

impl Format {
    /// What people call it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pta => ".pta",
            Self::Prism => "PRISM",
            Self::Jani => "JANI",
            Self::Uppaal => "UPPAAL",
        }
    }

    /// The usual ending of a file's name, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Pta => "pta",
            Self::Prism => "prism",
            Self::Jani => "jani",
            Self::Uppaal => "xml",
        }
    }
}

/// The format of `source`. Text that resembles no other format is taken for `.pta`.
pub fn detect(source: &str) -> Format {
    let lexer = Lexer::whole(source, Format::Pta);
    let mut tokens = lexer.filter(|token| token.kind != Kind::Comment);
    let mut next = || tokens.next().unwrap_or(Token { kind: Kind::End, span: Span::NOWHERE });
    let text = |token: Token| &source[token.span.range()];
    let mut window = [next(), next(), next(), next()];
    match text(window[0]) {
        "<" => return Format::Uppaal,
        "{" | "[" => return Format::Jani,
        word if prism::OTHER_TYPES.contains(&word) => return Format::Prism,
        _ => {}
    }
    // Both languages may start with `pta` and constants, so the first declaration of another kind decides.
    while window[0].kind != Kind::End {
        let [first, second, third, fourth] = window;
        let opens_module = third.is("=") || third.is("[") || fourth.is(":") || text(third) == "invariant";
        match text(first) {
            "endmodule" => return Format::Prism,
            "module" if second.is_name() && opens_module => return Format::Prism,
            word if second.is_name() && ["location", "edge"].iter().any(|own| word.eq_ignore_ascii_case(own)) => break,
            _ => window = [second, third, fourth, next()],
        }
    }
    Format::Pta
}
