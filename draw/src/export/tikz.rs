//! A LaTeX document of one TikZ picture. It compiles alone, and its `tikzpicture` can be pasted into another.

use loopfold_model::outline::Outline;

use super::{ACCENT, FILL, INK, MUTED, Pen, draw, frame};
use crate::geometry::{Body, Point, Rect};
use crate::path::{Arrow, Path, Px};
use crate::scene::{Align, DOT_RADIUS, Label, Scene};
use crate::text::{Line, Role};

/// The size of a pixel at which 10 pt text fills the room that the scene gives it.
const POINTS_PER_PIXEL: f64 = 0.62;
/// TeX has no length past 16,383 pt, so a larger picture is shrunk to this many pixels.
const MOST_PIXELS: f64 = 12_000.0;

const SYMBOLS: [(char, &str); 13] = [
    ('≤', r"\leq"),
    ('≥', r"\geq"),
    ('≠', r"\neq"),
    ('∧', r"\land"),
    ('∨', r"\lor"),
    ('¬', r"\lnot"),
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

/// The automaton as a LaTeX document.
pub fn tikz(outline: &Outline) -> String {
    let scene = Scene::new(outline);
    let frame = frame(&scene);
    let shrink = (MOST_PIXELS / frame.size().x.max(frame.size().y)).min(1.0);
    let mut pen = Tikz { frame, shrink, commands: String::new() };
    draw(&scene, &mut pen);
    let (fonts, commands) = (fonts(&pen.commands), &pen.commands);
    let [ink, muted, accent, fill] = [INK, MUTED, ACCENT, FILL].map(colour);
    format!(
        r"\documentclass[tikz,border=6pt]{{standalone}}
{fonts}\begin{{document}}
\begin{{tikzpicture}}[x={POINTS_PER_PIXEL}pt, y=-{POINTS_PER_PIXEL}pt, line width=0.7pt, color={ink},
  location/.style={{draw, fill={fill}}},
  words/.style={{inner sep=0pt, scale={shrink:.3}}},
  weight/.style={{words, text={accent}}},
  quiet/.style={{words, text={muted}}}]
{commands}\end{{tikzpicture}}
\end{{document}}
"
    )
}

fn colour(hex: &str) -> String {
    let [red, green, blue] = [0, 2, 4].map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap_or(0));
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

/// The preamble for names beyond ASCII. pdfLaTeX prints `?` for a character that it lacks, instead of failing.
fn fonts(commands: &str) -> String {
    let mut foreign: Vec<_> = commands.chars().filter(|character| !character.is_ascii()).collect();
    foreign.sort();
    foreign.dedup();
    if foreign.is_empty() {
        return String::new();
    }
    let fallback = |&character: &char| format!("  \\fallback{{{character}}}{{{:04X}}}\n", u32::from(character));
    let fallbacks: String = foreign.iter().map(fallback).collect();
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

struct Tikz {
    frame: Rect,
    shrink: f64,
    commands: String,
}

impl Tikz {
    fn at(&self, point: Point) -> String {
        format!("({})", (point - self.frame.min) * self.shrink)
    }

    fn command(&mut self, command: String) {
        self.commands += &format!("  {command};\n");
    }

    fn course(&self, path: &Path) -> String {
        let curve =
            |[_, b, c, d]: &[Point; 4]| format!(" .. controls {} and {} .. {}", self.at(*b), self.at(*c), self.at(*d));
        self.at(path.at(0.0)) + &path.curves.iter().map(curve).collect::<String>()
    }
}

impl Pen for Tikz {
    fn body(&mut self, body: Body, is_dashed: bool) {
        let (bounds, dashes) = (body.bounds(), if is_dashed { ", dashed" } else { "" });
        // Corners that meet exactly can overshoot once rounded.
        let radius = Px(body.radius * self.shrink * POINTS_PER_PIXEL - 0.1);
        let (from, to) = (self.at(bounds.min), self.at(bounds.max));
        self.command(format!(r"\path[location, rounded corners={radius}pt{dashes}] {from} rectangle {to}"));
    }

    fn line(&mut self, path: &Path) {
        self.command(format!(r"\draw {}", self.course(path)));
    }

    fn leader(&mut self, path: &Path) {
        self.command(format!(r"\draw[thin, densely dotted] {}", self.course(path)));
    }

    fn head(&mut self, arrow: &Arrow) {
        self.command(format!(r"\fill {} -- cycle", arrow.head.map(|corner| self.at(corner)).join(" -- ")));
    }

    fn dot(&mut self, centre: Point) {
        self.command(format!(r"\fill {} circle[radius={}]", self.at(centre), Px(DOT_RADIUS * self.shrink)));
    }

    fn label(&mut self, label: &Label) {
        let anchor = match label.align() {
            Align::Start => "base west",
            Align::Middle => "base",
            Align::End => "base east",
        };
        for (at, line) in label.lines() {
            let style = match line.role {
                Role::Weight => "weight",
                Role::Update | Role::Remark => "quiet",
                _ => "words",
            };
            let text = if line.role.is_mathematics() {
                formula(line)
            } else {
                format!(r"\textsf{{{}}}", words(&line.plain()))
            };
            self.command(format!(r"\node[{style}, anchor={anchor}] at {} {{{text}}}", self.at(at)));
        }
    }
}

fn symbol(character: char) -> Option<String> {
    let within = |first: char, names: &'static str| {
        names.split(' ').nth(u32::from(character).checked_sub(first.into())? as usize)
    };
    let greek = within('α', GREEK).or_else(|| within('Α', GREEK_CAPITALS));
    let sign = SYMBOLS.iter().find(|entry| entry.0 == character).map(|entry| entry.1.to_owned());
    sign.or_else(|| greek.map(|name| format!(r"\{name}")))
}

/// Text in which no character means anything to TeX.
fn words(text: &str) -> String {
    let escape = |character| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{character}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        _ => symbol(character).map_or_else(|| character.to_string(), |symbol| format!(r"\ensuremath{{{symbol}}}")),
    };
    text.chars().map(escape).collect()
}

fn formula(line: &Line) -> String {
    let mut formula = String::new();
    for run in &line.runs {
        if run.is_variable && run.text.len() > 1 {
            formula += &format!(r"\textit{{{}}}", words(&run.text));
            continue;
        }
        for piece in run.text.split_inclusive(|character: char| !character.is_alphabetic()) {
            let (word, sign) = piece.split_at(piece.trim_end_matches(|it: char| !it.is_alphabetic()).len());
            formula += &match word {
                _ if word.is_empty() || run.is_variable => word.to_owned(),
                _ => format!(r"\textrm{{{}}}", words(word)),
            };
            formula.extend(sign.chars().map(|character| match character {
                '0'..='9' | ' ' | '.' | ',' | '(' | ')' | '+' | '/' | '=' | ':' => character.to_string(),
                '?' => r"\mathrel{?}".to_owned(),
                _ => symbol(character).map_or_else(|| format!(r"\textrm{{{}}}", words(sign)), |symbol| symbol + "{}"),
            }));
        }
    }
    format!("${formula}$")
}
