//! Writes text for TeX.
//!
//! It takes typeset lines, and gives LaTeX in which nothing from the model can act as a command. Mathematical signs and
//! Greek letters become commands, so that they need no special font.

use std::collections::BTreeSet;

use crate::text::{Line, Role};

/// The signs that are written in math mode, and how.
const SYMBOLS: [(char, &str); 14] = [
    ('≤', r"\leq"),
    ('≥', r"\geq"),
    ('≠', r"\neq"),
    ('∧', r"\land"),
    ('∨', r"\lor"),
    ('¬', r"\lnot"),
    ('→', r"\rightarrow"),
    ('⇒', r"\Rightarrow"),
    ('⇔', r"\Leftrightarrow"),
    ('·', r"\cdot"),
    ('…', r"\ldots"),
    ('−', "-"),
    ('<', "<"),
    ('>', ">"),
];

/// The commands for α to ω.
const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi rho \
                     varsigma sigma tau upsilon varphi chi psi omega";
/// The commands for Α to Ω. Unicode has a gap after Ρ, and TeX takes the Latin letter where one looks the same.
const GREEK_CAPITALS: &str = "mathrm{A} mathrm{B} Gamma Delta mathrm{E} mathrm{Z} mathrm{H} Theta mathrm{I} mathrm{K} \
                              Lambda mathrm{M} mathrm{N} Xi mathrm{O} Pi mathrm{P} Sigma Sigma mathrm{T} Upsilon Phi \
                              mathrm{X} Psi Omega";

/// One line of a label, as the content of a TikZ node.
pub fn line(line: &Line) -> String {
    match line.role {
        Role::Title => format!(r"\textsf{{\bfseries {}}}", escape(&line.plain())),
        role if role.is_mathematics() => formula(line),
        _ => format!(r"\textsf{{{}}}", escape(&line.plain())),
    }
}

/// The preamble for the characters of `document` beyond ASCII. It has pdfLaTeX print `?` for one that it lacks.
pub fn font_preamble(document: &str) -> String {
    let beyond_ascii: BTreeSet<char> = document.chars().filter(|character| !character.is_ascii()).collect();
    if beyond_ascii.is_empty() {
        return String::new();
    }
    let mut fallbacks = String::new();
    for character in beyond_ascii {
        fallbacks += &format!("  \\fallback{{{character}}}{{{:04X}}}\n", u32::from(character));
    }
    format!(
        r"% For names in other scripts, use LuaLaTeX or XeLaTeX and \setmainfont with a font that has them.
\usepackage{{iftex}}
\ifPDFTeX
  \usepackage[T1]{{fontenc}}
  \newcommand\fallback[2]{{\ifcsname u8:\detokenize{{#1}}\endcsname\else\DeclareUnicodeCharacter{{#2}}{{?}}\fi}}
{fallbacks}\else
  \usepackage{{fontspec}}
\fi
"
    )
}

/// How math mode writes a sign or a Greek letter.
fn symbol(character: char) -> Option<String> {
    if let Some(&(_, command)) = SYMBOLS.iter().find(|&&(sign, _)| sign == character) {
        return Some(command.to_owned());
    }
    let name = letter_name(character, 'α', GREEK).or_else(|| letter_name(character, 'Α', GREEK_CAPITALS))?;
    Some(format!(r"\{name}"))
}

/// The name of `character` in an alphabet whose letters are consecutive in Unicode from `first` on.
fn letter_name(character: char, first: char, names: &str) -> Option<&str> {
    let offset = u32::from(character).checked_sub(u32::from(first))?;
    names.split(' ').nth(offset as usize)
}

/// Text for text mode, in which no character means anything to TeX.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            '\\' => escaped.push_str(r"\textbackslash{}"),
            '^' => escaped.push_str(r"\textasciicircum{}"),
            '~' => escaped.push_str(r"\textasciitilde{}"),
            '|' => escaped.push_str(r"\textbar{}"),
            _ => match symbol(character) {
                Some(symbol) => escaped.push_str(&format!(r"\ensuremath{{{symbol}}}")),
                None => escaped.push(character),
            },
        }
    }
    escaped
}

fn formula(line: &Line) -> String {
    let mut formula = String::new();
    for run in &line.runs {
        // Math mode would space a longer name as a product of its letters.
        if run.is_variable && run.text.len() > 1 {
            formula += &format!(r"\textit{{{}}}", escape(&run.text));
            continue;
        }
        // Each piece is some letters and then one other character. Either may be missing.
        for piece in run.text.split_inclusive(|character: char| !character.is_alphabetic()) {
            let letters = piece.trim_end_matches(|character: char| !character.is_alphabetic());
            if letters.is_empty() || run.is_variable {
                formula += letters;
            } else {
                formula += &upright(letters);
            }
            formula.extend(piece[letters.len()..].chars().map(sign_in_math_mode));
        }
    }
    format!("${formula}$")
}

fn sign_in_math_mode(sign: char) -> String {
    match sign {
        '0'..='9' | ' ' | '.' | ',' | '(' | ')' | '+' | '/' | '=' | ':' => sign.to_string(),
        '?' => r"\mathrel{?}".to_owned(),
        _ => match symbol(sign) {
            // The braces keep a command apart from a letter that follows it.
            Some(symbol) => symbol + "{}",
            None => upright(&sign.to_string()),
        },
    }
}

fn upright(text: &str) -> String {
    format!(r"\textrm{{{}}}", escape(text))
}
