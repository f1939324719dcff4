//! The lines and the texts that a plot is drawn with, for the page and for a file.

use yew::prelude::*;

use super::chart::Tone;

/// One part of a drawn plot. Its lengths are in pixels.
pub enum Shape {
    /// A path with these data. The style sheet knows it by its class and its tone.
    Path { class: &'static str, tone: Option<Tone>, data: String },
    /// Words whose `anchor` is at this point of their baseline. Upright ones read from bottom to top.
    Text { x: f64, y: f64, anchor: &'static str, words: String, is_upright: bool },
}

impl Shape {
    /// Words that run from left to right.
    pub fn text(x: f64, y: f64, anchor: &'static str, words: &str) -> Self {
        Self::Text { x, y, anchor, words: words.into(), is_upright: false }
    }

    /// The element on the page.
    pub fn to_html(&self) -> Html {
        match self {
            Self::Path { class, tone, data } => {
                html! { <path class={classes!(*class, tone.map(Tone::class))} d={data.clone()} /> }
            }
            Self::Text { x, y, anchor, words, is_upright } => {
                html! { <text transform={placement(*x, *y, *is_upright)} text-anchor={*anchor}>{ words }</text> }
            }
        }
    }
}

/// The transform that puts a text in its place.
pub fn placement(x: f64, y: f64, is_upright: bool) -> String {
    format!("translate({x:.1} {y:.1}){}", if is_upright { " rotate(-90)" } else { "" })
}
