//! Writes an SVG document that stands alone.
//!
//! It is styled by attributes, which survive in every editor and leak into no page that it is pasted into.

use loopfold_model::network_outline::NetworkOutline;

use super::palette::{ACCENT, FAINT_LINE, FAINT_TEXT, FILL, INK, MUTED};
use super::pen::{Pen, SchedulerNotes, Sheet, Tone};
use crate::geometry::{Arrow, Body, Path, Point, Px};
use crate::scene::{DOT_RADIUS, Label, Scene};
use crate::text::{FONT_SIZE, Line, Role, printable};

const SANS: &str = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";
const SERIF: &str = "'STIX Two Text', Cambria, 'Times New Roman', serif";

/// The model as an SVG document.
pub fn svg(outline: &NetworkOutline) -> String {
    svg_with_scheduler(outline, &Scene::new(outline), SchedulerNotes::default())
}

/// This picture of the model as an SVG document. The scheduler's rules stand under it, and its unused edges are faint.
pub fn svg_with_scheduler(outline: &NetworkOutline, scene: &Scene, scheduler: SchedulerNotes) -> String {
    let sheet = Sheet::new(scene, scheduler);
    let mut pen = SvgPen { elements: String::new() };
    sheet.draw(&mut pen);
    let elements = pen.elements;
    let title = escape(if outline.name.is_empty() { "Probabilistic timed automaton" } else { &outline.name });
    let frame = sheet.frame;
    let left = Px(frame.min.x);
    let top = Px(frame.min.y);
    let width = Px(frame.size().x);
    let height = Px(frame.size().y);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{left} {top} {width} {height}" role="img">
<title>{title}</title>
<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="#fff"/>
<g fill="{INK}" stroke-width="1.4" font-family="{SANS}" font-size="{FONT_SIZE}" font-size-adjust="0.52">
{elements}</g>
</svg>
"##
    )
}

struct SvgPen {
    /// The markup so far, with one element on each line.
    elements: String,
}

impl SvgPen {
    fn add(&mut self, element: &str) {
        self.elements.push_str(element);
        self.elements.push('\n');
    }
}

impl Pen for SvgPen {
    fn frame(&mut self, border: Body) {
        self.add(&format!(r#"<rect {} fill="none" stroke="{FAINT_LINE}" stroke-width="1"/>"#, geometry(border)));
    }

    fn body(&mut self, body: Body, is_dashed: bool) {
        let dashes = if is_dashed { r#" stroke-dasharray="5 3""# } else { "" };
        self.add(&format!(r#"<rect {} fill="{FILL}" stroke="{INK}"{dashes}/>"#, geometry(body)));
    }

    fn line(&mut self, path: &Path, tone: Tone) {
        let colour = if tone == Tone::Faint { FAINT_LINE } else { INK };
        self.add(&format!(r#"<path d="{path}" fill="none" stroke="{colour}"/>"#));
    }

    fn leader(&mut self, path: &Path) {
        self.add(&format!(r#"<path d="{path}" stroke="{MUTED}" stroke-width="0.8" stroke-dasharray="1.5 2.5"/>"#));
    }

    fn arrowhead(&mut self, arrow: &Arrow, tone: Tone) {
        self.add(&format!(r#"<path d="{}"{}/>"#, arrow.head_data(), fill(tone)));
    }

    fn branch_point(&mut self, centre: Point, tone: Tone) {
        self.add(&format!(r#"<circle cx="{}" cy="{}" r="{DOT_RADIUS}"{}/>"#, Px(centre.x), Px(centre.y), fill(tone)));
    }

    fn label(&mut self, label: &Label, tone: Tone) {
        let align = label.align().keyword();
        for (baseline, line) in label.lines() {
            let place = format!(r#"x="{}" y="{}""#, Px(baseline.x), Px(baseline.y));
            let colour = match line.role {
                _ if tone == Tone::Faint => FAINT_TEXT,
                Role::Weight => ACCENT,
                Role::Update | Role::Remark => MUTED,
                Role::Title | Role::Name | Role::Invariant | Role::Action | Role::Guard => INK,
            };
            let font = match line.role {
                Role::Title => r#" font-weight="600""#.to_owned(),
                role if role.is_mathematics() => format!(r#" font-family="{SERIF}""#),
                _ => String::new(),
            };
            let content = markup(line);
            self.add(&format!(r#"<text {place} text-anchor="{align}" fill="{colour}"{font}>{content}</text>"#));
        }
    }
}

/// The attributes that give a `rect` this shape.
fn geometry(body: Body) -> String {
    let corner = body.bounds().min;
    let place = format!(r#"x="{}" y="{}""#, Px(corner.x), Px(corner.y));
    format!(r#"{place} width="{}" height="{}" rx="{}""#, Px(body.size.x), Px(body.size.y), Px(body.radius))
}

/// The attribute that fills a shape, unless it takes the ink of its group.
fn fill(tone: Tone) -> String {
    if tone == Tone::Faint { format!(r#" fill="{FAINT_LINE}""#) } else { String::new() }
}

fn markup(line: &Line) -> String {
    let mut markup = String::new();
    for run in &line.runs {
        let text = escape(&run.text);
        markup += &if run.is_variable { format!(r#"<tspan font-style="italic">{text}</tspan>"#) } else { text };
    }
    markup
}

/// Text in which no character means anything to XML, outside an attribute.
fn escape(text: &str) -> String {
    let text: String = text.chars().map(printable).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
