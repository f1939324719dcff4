//! SVG that stands alone. It is styled by attributes, which survive in every editor and leak into no page.

use loopfold_model::outline::Outline;

use super::{ACCENT, FILL, INK, MUTED, Pen, draw, frame};
use crate::geometry::{Body, Point};
use crate::path::{Arrow, Path, Px};
use crate::scene::{DOT_RADIUS, Label, Scene};
use crate::text::{FONT_SIZE, Role, printable};

const SANS: &str = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";
const SERIF: &str = "'STIX Two Text', Cambria, 'Times New Roman', serif";

/// The automaton as an SVG document.
pub fn svg(outline: &Outline) -> String {
    let scene = Scene::new(outline);
    let frame = frame(&scene);
    let (left, top, width, height) = (Px(frame.min.x), Px(frame.min.y), Px(frame.size().x), Px(frame.size().y));
    let mut pen = Svg(String::new());
    draw(&scene, &mut pen);
    let (title, shapes) = (
        escape(Some(outline.name.as_str()).filter(|name| !name.is_empty()).unwrap_or("Probabilistic timed automaton")),
        pen.0,
    );
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{left} {top} {width} {height}" role="img">
<title>{title}</title>
<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="#fff"/>
<g fill="#{INK}" stroke-width="1.4" font-family="{SANS}" font-size="{FONT_SIZE}" font-size-adjust="0.52">
{shapes}</g>
</svg>
"##
    )
}

struct Svg(String);

impl Svg {
    fn element(&mut self, element: String) {
        self.0 += &element;
        self.0.push('\n');
    }
}

impl Pen for Svg {
    fn body(&mut self, body: Body, is_dashed: bool) {
        let corner = body.bounds().min;
        let [x, y, width, height, radius] = [corner.x, corner.y, body.size.x, body.size.y, body.radius].map(Px);
        let dashes = if is_dashed { r#" stroke-dasharray="5 3""# } else { "" };
        self.element(format!(
            r##"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" fill="#{FILL}" stroke="#{INK}"{dashes}/>"##
        ));
    }

    fn line(&mut self, path: &Path) {
        self.element(format!(r##"<path d="{path}" fill="none" stroke="#{INK}"/>"##));
    }

    fn leader(&mut self, path: &Path) {
        self.element(format!(
            r##"<path d="{path}" stroke="#{MUTED}" stroke-width="0.8" stroke-dasharray="1.5 2.5"/>"##
        ));
    }

    fn head(&mut self, arrow: &Arrow) {
        self.element(format!(r#"<path d="{}"/>"#, arrow.head_data()));
    }

    fn dot(&mut self, centre: Point) {
        self.element(format!(r#"<circle cx="{}" cy="{}" r="{DOT_RADIUS}"/>"#, Px(centre.x), Px(centre.y)));
    }

    fn label(&mut self, label: &Label) {
        for (at, line) in label.lines() {
            let font = if line.role.is_mathematics() { format!(r#" font-family="{SERIF}""#) } else { String::new() };
            let colour = match line.role {
                Role::Weight => ACCENT,
                Role::Update | Role::Remark => MUTED,
                _ => INK,
            };
            let runs = line.runs.iter().map(|run| match escape(&run.text) {
                text if run.is_variable => format!(r#"<tspan font-style="italic">{text}</tspan>"#),
                text => text,
            });
            let (x, y, align, runs) = (Px(at.x), Px(at.y), label.align().keyword(), runs.collect::<String>());
            self.element(format!(
                r##"<text x="{x}" y="{y}" text-anchor="{align}" fill="#{colour}"{font}>{runs}</text>"##
            ));
        }
    }
}

fn escape(text: &str) -> String {
    text.chars().map(printable).collect::<String>().replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
