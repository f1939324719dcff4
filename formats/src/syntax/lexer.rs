//! The tokens of `.pta`, PRISM and UPPAAL's labels.

use std::borrow::Cow;

use unicode_normalization::char::{compose, decompose_canonical};

use crate::Format;
use loopfold_model::Span;
use loopfold_model::expr::Comparison;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// A word that the parser has taken as a keyword. The lexer cannot tell: `Final` may name a location.
    Keyword,
    Quoted,
    Number,
    Comment,
    /// Any other operator or punctuation, in one spelling.
    Symbol(&'static Symbol),
    Compare(Comparison),
    Unclosed,
    Stray,
    End,
}

/// A thin pointer to this keeps tokens small.
type Symbol = &'static str;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    pub fn is(self, symbol: &str) -> bool {
        matches!(self.kind, Kind::Symbol(own) if *own == symbol)
    }

    pub fn is_name(self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Quoted)
    }
}

/// Reads one range of a source.
#[derive(Clone)]
pub struct Lexer<'a> {
    source: &'a str,
    at: usize,
    format: Format,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str, span: Span, format: Format) -> Self {
        Self { source: &source[..span.end], at: span.start, format }
    }

    pub fn whole(source: &'a str, format: Format) -> Self {
        Self { source, at: 0, format }
    }

    /// The next character in its plain form, and its length in the source.
    fn peek(&self) -> Option<(char, usize)> {
        let byte = *self.source.as_bytes().get(self.at)?;
        if byte.is_ascii() {
            return Some((byte.into(), 1));
        }
        let character = self.source[self.at..].chars().next()?;
        Some((plain(character), character.len_utf8()))
    }

    fn bump(&mut self) -> Option<char> {
        let (character, length) = self.peek()?;
        self.at += length;
        Some(character)
    }

    fn eat_if(&mut self, accepts: impl Fn(char) -> bool) -> bool {
        self.peek().filter(|&(character, _)| accepts(character)).inspect(|(_, length)| self.at += length).is_some()
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.eat_if(|character| character == wanted)
    }

    fn eat_while(&mut self, accepts: impl Fn(char) -> bool) -> bool {
        let start = self.at;
        while self.eat_if(&accepts) {}
        self.at > start
    }

    /// Keeps what `read` consumed only if it succeeds.
    fn attempt(&mut self, read: impl FnOnce(&mut Self) -> bool) -> bool {
        let start = self.at;
        read(self) || {
            self.at = start;
            false
        }
    }

    fn digits(&mut self) -> bool {
        self.eat_while(|character| character.is_ascii_digit())
    }

    fn number(&mut self, has_point: bool) -> Kind {
        self.digits();
        if !has_point {
            self.attempt(|lexer| lexer.eat('.') && lexer.digits());
        }
        self.attempt(|lexer| {
            let has_exponent = lexer.eat_if(|character| matches!(character, 'e' | 'E'));
            lexer.eat_if(|character| matches!(character, '+' | '-'));
            has_exponent && lexer.digits()
        });
        Kind::Number
    }

    fn quoted(&mut self) -> Kind {
        let is_inside = |character| !matches!(character, '"' | '\\' | '\n' | '\r');
        self.eat_while(is_inside);
        while self.eat('\\') {
            self.eat_if(|next| matches!(next, '"' | '\\'));
            self.eat_while(is_inside);
        }
        if self.eat('"') { Kind::Quoted } else { Kind::Unclosed }
    }

    fn block_comment(&mut self) -> Kind {
        let mut depth = 1usize;
        while depth > 0 {
            match self.bump() {
                None => return Kind::Unclosed,
                Some('*') if self.eat('/') => depth -= 1,
                Some('/') if self.format == Format::Pta && self.eat('*') => depth += 1,
                Some(_) => {}
            }
        }
        Kind::Comment
    }

    fn kind(&mut self, first: char) -> Kind {
        let is_uppaal = self.format == Format::Uppaal;
        Kind::Symbol(match first {
            '0'..='9' => return self.number(false),
            _ if starts_word(first) => {
                self.eat_while(continues_word);
                return Kind::Word;
            }
            '"' => return self.quoted(),
            '/' if self.eat('/') => {
                self.eat_while(|character| !matches!(character, '\n' | '\r' | '\u{2028}' | '\u{2029}'));
                return Kind::Comment;
            }
            '/' if self.eat('*') => return self.block_comment(),
            '.' if self.eat('.') => &"..",
            '.' if self.digits() => return self.number(true),
            '<' if self.attempt(|lexer| lexer.eat('=') && lexer.eat('>')) => &"<=>",
            '<' if self.eat('=') => return Kind::Compare(Comparison::AtMost),
            '>' if self.eat('=') => return Kind::Compare(Comparison::AtLeast),
            '=' if self.eat('=') => return Kind::Compare(Comparison::Equal),
            '!' if self.eat('=') => return Kind::Compare(Comparison::NotEqual),
            '<' if is_uppaal && self.eat('<') => &"<<",
            '>' if is_uppaal && self.eat('>') => &">>",
            '<' if is_uppaal && self.eat('?') => &"<?",
            '>' if is_uppaal && self.eat('?') => &">?",
            '+' if is_uppaal && self.eat('+') => &"++",
            '-' if is_uppaal && self.eat('-') => &"--",
            '+' if is_uppaal && self.eat('=') => &"+=",
            '-' if is_uppaal && self.eat('=') => &"-=",
            '*' if is_uppaal && self.eat('=') => &"*=",
            '/' if is_uppaal && self.eat('=') => &"/=",
            '%' if is_uppaal && self.eat('=') => &"%=",
            '<' => return Kind::Compare(Comparison::Less),
            '>' => return Kind::Compare(Comparison::Greater),
            '≤' | '⩽' | '≦' => return Kind::Compare(Comparison::AtMost),
            '≥' | '⩾' | '≧' => return Kind::Compare(Comparison::AtLeast),
            '≠' => return Kind::Compare(Comparison::NotEqual),
            // `≠` in Unicode's decomposed form.
            '=' if self.eat('\u{338}') => return Kind::Compare(Comparison::NotEqual),
            '=' if self.eat('>') => &"=>",
            '-' if self.eat('>') => &"->",
            ':' if self.eat('=') => &":=",
            '&' if self.eat('&') || !is_uppaal => &"&&",
            '|' if self.eat('|') || !is_uppaal => &"||",
            _ => return single_symbol(first).map_or(Kind::Stray, Kind::Symbol),
        })
    }

    /// The characters of the whole range, each in its plain form.
    pub fn text(mut self) -> String {
        std::iter::from_fn(|| self.bump()).collect()
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        self.eat_while(is_blank);
        let start = self.at;
        let first = self.bump()?;
        Some(Token { kind: self.kind(first), span: Span::new(start, self.at) })
    }
}

fn single_symbol(character: char) -> Option<&'static Symbol> {
    Some(match character {
        '(' => &"(",
        ')' => &")",
        '[' => &"[",
        ']' => &"]",
        '{' => &"{",
        '}' => &"}",
        ',' => &",",
        ';' => &";",
        ':' => &":",
        '.' => &".",
        '?' => &"?",
        '=' => &"=",
        '+' => &"+",
        '-' => &"-",
        '*' => &"*",
        '/' => &"/",
        '%' => &"%",
        '^' => &"^",
        '&' => &"&",
        '|' => &"|",
        '\'' => &"'",
        '!' | '¬' => &"!",
        '∧' => &"&&",
        '∨' => &"||",
        '→' | '⟶' => &"->",
        '⇒' | '⟹' => &"=>",
        '⇔' | '⟺' => &"<=>",
        '≔' | '←' => &":=",
        '…' => &"..",
        _ => return None,
    })
}

/// Undoes what typesetting does to ASCII.
fn plain(character: char) -> char {
    match character {
        '−' | '–' | '—' | '‐' | '‑' | '‒' => '-',
        '“' | '”' | '„' => '"',
        '’' | '‘' | '′' | '´' => '\'',
        '×' | '·' | '⋅' | '∗' => '*',
        '÷' | '⁄' | '∕' => '/',
        '∣' => '|',
        '！'..='～' => char::from_u32(u32::from(character) - 0xfee0).unwrap_or(character),
        _ => character,
    }
}

/// White space, marks of no width, and the end-of-file mark of DOS.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{1a}')
}

fn starts_word(character: char) -> bool {
    character == '_' || unicode_ident::is_xid_start(character)
}

fn continues_word(character: char) -> bool {
    unicode_ident::is_xid_continue(character) || ('₀'..='₉').contains(&character)
}

/// Whether `text` is read as one word.
pub fn is_word(text: &str) -> bool {
    text.starts_with(starts_word)
        && text.chars().all(|character| plain(character) == character && continues_word(character))
}

/// One spelling for names that look the same: accents composed, and a PDF's ligatures taken apart.
pub fn normalised(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    let ligatures = [('ﬀ', "ff"), ('ﬁ', "fi"), ('ﬂ', "fl"), ('ﬃ', "ffi"), ('ﬄ', "ffl")];
    // The crate's own `nfc` would bring its compatibility tables into the page.
    let mut composed = String::new();
    for character in name.chars() {
        decompose_canonical(character, |part| {
            let joined = composed.chars().next_back().and_then(|last| compose(last, part));
            if joined.is_some() {
                composed.pop();
            }
            composed.push(joined.unwrap_or(part));
        });
    }
    ligatures.iter().fold(composed, |name, (joined, apart)| name.replace(*joined, apart)).into()
}
