//! A plot as an SVG file, on white and at one size whatever the window. It needs no style sheet, and text stays text.

use super::chart::{Chart, Tone};
use super::frame::Frame;
use super::shape::{Shape, placement};
use crate::ui::ElementSize;

const SIZE: ElementSize = ElementSize { width: 680.0, height: 400.0, em: 15.0 };
/// The room above the chart, for its legend.
const LEGEND_HEIGHT: f64 = 36.0;
const KEY_WIDTH: f64 = 26.0;
/// A generous guess at the width of a letter, in ems.
const LETTER_WIDTH: f64 = 0.56;

/// The text of the file.
pub fn svg_file(chart: &Chart) -> String {
    let ElementSize { width, height, em } = SIZE;
    let height = height + LEGEND_HEIGHT;
    let legend: String = legend(chart).iter().map(element).collect();
    let body: String = Frame::new(chart, SIZE).shapes(chart).iter().map(element).collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"Inter, Helvetica, Arial, sans-serif\" font-size=\"{em}\">\n<title>{}</title>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{legend}<g transform=\"translate(0 {LEGEND_HEIGHT})\">\n{body}</g>\n</svg>\n",
        escaped(chart.name)
    )
}

fn legend(chart: &Chart) -> Vec<Shape> {
    let middle = LEGEND_HEIGHT / 2.0;
    let mut left = 5.0 * SIZE.em;
    let mut shapes = Vec::new();
    for key in chart.keys() {
        let data = if key.is_area() {
            format!("M{left} {}h{KEY_WIDTH}v12h-{KEY_WIDTH}Z", middle - 6.0)
        } else {
            format!("M{left} {middle}h{KEY_WIDTH}")
        };
        shapes.push(Shape::Path { class: key.class, tone: Some(key.tone), data });
        shapes.push(Shape::text(left + KEY_WIDTH + 6.0, middle + 0.35 * SIZE.em, "start", &key.name));
        left += KEY_WIDTH + (2.0 + LETTER_WIDTH * key.name.chars().count() as f64) * SIZE.em;
    }
    shapes
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Path { data, .. } if data.is_empty() => String::new(),
        Shape::Path { class, tone, data } => format!("<path d=\"{data}\" {}/>\n", paint(class, *tone)),
        Shape::Text { x, y, anchor, words, is_upright } => format!(
            "<text transform=\"{}\" text-anchor=\"{anchor}\" fill=\"#1b2227\">{}</text>\n",
            placement(*x, *y, *is_upright),
            escaped(words)
        ),
    }
}

/// The attributes that stand for a class of the page's style sheet, in its light theme.
fn paint(class: &str, tone: Option<Tone>) -> String {
    let colour = match tone {
        Some(Tone::Exact) => "#0a6c78",
        Some(Tone::Best) => "#7a4bc2",
        Some(Tone::Neutral) => "#59636a",
        Some(Tone::Approximate) | None => "#96500a",
    };
    let stroke = |width: f64| format!("fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\"");
    match class {
        "plot-grid" => "fill=\"none\" stroke=\"#e0e1de\"".into(),
        "plot-axes" => "fill=\"none\" stroke=\"#878e93\"".into(),
        "plot-bars" => "fill=\"#c3c6c9\"".into(),
        "plot-band" => format!("fill=\"{colour}\" stroke=\"{colour}\" opacity=\"0.4\""),
        "plot-rule" => stroke(2.5) + " stroke-dasharray=\"7 4\"",
        "plot-guide" => stroke(1.5) + " stroke-dasharray=\"2 3\"",
        "plot-line" if tone == Some(Tone::Best) => stroke(1.5),
        "plot-dots" => stroke(if tone == Some(Tone::Exact) { 7.0 } else { 11.0 }) + " stroke-linecap=\"round\"",
        _ => stroke(2.5) + " stroke-linejoin=\"round\"",
    }
}

/// XML has no way to write most control characters, so they become spaces.
fn escaped(text: &str) -> String {
    let text =
        text.replace(|character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'), " ");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::super::axis::Spacing;
    use super::super::chart::{Axis, Mark, Series};
    use super::*;

    #[test]
    fn a_name_from_the_model_stays_text() {
        let series = Series { name: "sum", tone: Tone::Exact, mark: Mark::Line, points: vec![(0.0, 0.0), (1.0, 1.0)] };
        let x = Axis::new("<b>&\u{1}", Spacing::Linear, &[]);
        let file = svg_file(&Chart { name: "A line", x, y: Axis::count("y"), series: vec![series], rules: Vec::new() });
        assert!(file.contains(">&lt;b&gt;&amp; </text>") && file.contains(">sum</text>"), "{file}");
    }
}
