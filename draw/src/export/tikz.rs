//! Writes a LaTeX document of one TikZ picture. It compiles alone, and its `tikzpicture` can be pasted into another.

use loopfold_model::network_outline::NetworkOutline;

use super::palette::{ACCENT, Colour, FAINT_LINE, FAINT_TEXT, FILL, INK, MUTED};
use super::pen::{Pen, SchedulerNotes, Sheet, Tone};
use super::tex;
use crate::geometry::{Arrow, Body, Path, Point, Px};
use crate::scene::{Align, DOT_RADIUS, Label, Scene};
use crate::text::Role;

/// The size of a pixel at which 10 pt text fills the room that the scene gives it.
const POINTS_PER_PIXEL: f64 = 0.62;
/// TeX has no length past 16,383 pt, so a larger picture is shrunk to this many pixels.
const MOST_PIXELS: f64 = 12_000.0;
/// Corners that meet exactly can overshoot once their radius is rounded, so it is made smaller by this many points.
const CORNER_ALLOWANCE: f64 = 0.1;

/// The model as a LaTeX document.
pub fn tikz(outline: &NetworkOutline) -> String {
    tikz_with_scheduler(&Scene::new(outline), SchedulerNotes::default())
}

/// This picture of the model as a LaTeX document. The scheduler's rules stand under it, and its unused edges are faint.
pub fn tikz_with_scheduler(scene: &Scene, scheduler: SchedulerNotes) -> String {
    let sheet = Sheet::new(scene, scheduler);
    let frame = sheet.frame;
    let scale = (MOST_PIXELS / frame.size().x.max(frame.size().y)).min(1.0);
    let mut pen = TikzPen { origin: frame.min, scale, commands: String::new() };
    sheet.draw(&mut pen);
    let commands = pen.commands;
    let fonts = tex::font_preamble(&commands);
    let [ink, muted, accent, fill] = [INK, MUTED, ACCENT, FILL].map(colour_expression);
    let [faint_line, faint_text] = [FAINT_LINE, FAINT_TEXT].map(colour_expression);
    format!(
        r"\documentclass[tikz,border=6pt]{{standalone}}
{fonts}\begin{{document}}
\begin{{tikzpicture}}[x={POINTS_PER_PIXEL}pt, y=-{POINTS_PER_PIXEL}pt, line width=0.7pt, color={ink},
  location/.style={{draw, fill={fill}}},
  words/.style={{inner sep=0pt, scale={scale:.3}}},
  weight/.style={{words, text={accent}}},
  faint/.style={{color={faint_line}}},
  unused/.style={{words, text={faint_text}}},
  quiet/.style={{words, text={muted}}}]
{commands}\end{{tikzpicture}}
\end{{document}}
"
    )
}

/// A colour that needs no definition in the preamble, so that the picture can be pasted without one.
fn colour_expression(Colour { red, green, blue }: Colour) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

/// The options of a path in this tone.
fn options(tone: Tone) -> &'static str {
    if tone == Tone::Faint { "[faint]" } else { "" }
}

struct TikzPen {
    /// The point of the scene that becomes (0, 0).
    origin: Point,
    /// The factor, of at most 1, by which the picture is shrunk.
    scale: f64,
    /// The commands so far, one on each line.
    commands: String,
}

impl TikzPen {
    fn add(&mut self, command: &str) {
        self.commands += &format!("  {command};\n");
    }

    fn coordinate(&self, point: Point) -> String {
        format!("({})", (point - self.origin) * self.scale)
    }

    fn rectangle(&mut self, body: Body, style: &str, dashes: &str) {
        let radius = Px(body.radius * self.scale * POINTS_PER_PIXEL - CORNER_ALLOWANCE);
        let from = self.coordinate(body.bounds().min);
        let to = self.coordinate(body.bounds().max);
        self.add(&format!(r"\path[{style}, rounded corners={radius}pt{dashes}] {from} rectangle {to}"));
    }

    fn path(&self, path: &Path) -> String {
        let mut text = self.coordinate(path.at(0.0));
        for curve in &path.curves {
            let first = self.coordinate(curve.first_control);
            let second = self.coordinate(curve.second_control);
            text += &format!(" .. controls {first} and {second} .. {}", self.coordinate(curve.end));
        }
        text
    }
}

impl Pen for TikzPen {
    fn frame(&mut self, border: Body) {
        self.rectangle(border, "draw, faint, thin", "");
    }

    fn body(&mut self, body: Body, is_dashed: bool) {
        self.rectangle(body, "location", if is_dashed { ", dashed" } else { "" });
    }

    fn line(&mut self, path: &Path, tone: Tone) {
        self.add(&format!(r"\draw{} {}", options(tone), self.path(path)));
    }

    fn leader(&mut self, path: &Path) {
        self.add(&format!(r"\draw[thin, densely dotted] {}", self.path(path)));
    }

    fn arrowhead(&mut self, arrow: &Arrow, tone: Tone) {
        let corners = arrow.head.map(|corner| self.coordinate(corner));
        self.add(&format!(r"\fill{} {} -- cycle", options(tone), corners.join(" -- ")));
    }

    fn branch_point(&mut self, centre: Point, tone: Tone) {
        let radius = Px(DOT_RADIUS * self.scale);
        self.add(&format!(r"\fill{} {} circle[radius={radius}]", options(tone), self.coordinate(centre)));
    }

    fn label(&mut self, label: &Label, tone: Tone) {
        let anchor = match label.align() {
            Align::Start => "base west",
            Align::Middle => "base",
            Align::End => "base east",
        };
        for (baseline, line) in label.lines() {
            let style = match line.role {
                _ if tone == Tone::Faint => "unused",
                Role::Weight => "weight",
                Role::Update | Role::Remark => "quiet",
                Role::Title | Role::Name | Role::Invariant | Role::Action | Role::Guard => "words",
            };
            let place = self.coordinate(baseline);
            self.add(&format!(r"\node[{style}, anchor={anchor}] at {place} {{{}}}", tex::line(line)));
        }
    }
}
