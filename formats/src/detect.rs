//! Tells the format of a text from its first tokens.
//!
//! Pasted text has no file name, so the content alone decides. Every text gets a format, however broken it is, and
//! the reader of that format then reports what is wrong.

use loopfold_model::Span;

use crate::format::Format;
use crate::prism;
use crate::syntax::{Lexer, Token, TokenKind};

/// Returns the format of `source`. Text that resembles no other format is taken for `.pta`.
pub fn detect(source: &str) -> Format {
    let mut tokens = Lexer::new(source, Format::Pta).without_comments();
    let mut next = || tokens.next().unwrap_or(Token { kind: TokenKind::End, span: Span::NOWHERE });
    let mut window = [next(), next(), next(), next()];
    match text(source, window[0]) {
        "<" => return Format::Uppaal,
        "{" | "[" => return Format::Jani,
        word if prism::OTHER_MODEL_TYPES.contains(&word) => return Format::Prism,
        _ => {}
    }
    // Both languages may start with `pta` and constants, so the first declaration of another kind decides.
    while window[0].kind != TokenKind::End && !starts_location_or_edge(source, window) {
        if starts_or_ends_module(source, window) {
            return Format::Prism;
        }
        window = [window[1], window[2], window[3], next()];
    }
    Format::Pta
}

fn starts_location_or_edge(source: &str, [first, second, ..]: [Token; 4]) -> bool {
    let word = text(source, first);
    second.is_name() && (word.eq_ignore_ascii_case("location") || word.eq_ignore_ascii_case("edge"))
}

/// In `.pta`, `module` may be a name. It counts only before a name and a renaming, command, variable or invariant.
fn starts_or_ends_module(source: &str, [first, second, third, fourth]: [Token; 4]) -> bool {
    match text(source, first) {
        "endmodule" => true,
        "module" if second.is_name() => {
            third.is("=") || third.is("[") || fourth.is(":") || text(source, third) == "invariant"
        }
        _ => false,
    }
}

fn text(source: &str, token: Token) -> &str {
    &source[token.span.range()]
}
