//! A model as a small still picture, for the gallery.

use loopfold_draw::{Marks, Px, Scene};
use loopfold_formats::pta;
use yew::prelude::*;

use super::figure::{Highlighting, automata, frames};

const MARGIN: f64 = 8.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// A `.pta` text.
    pub source: AttrValue,
}

/// The picture. It fills its box, and says nothing to a screen reader.
#[component]
pub fn Thumbnail(props: &Props) -> Html {
    let scene = Scene::new(&pta::network_outline(&props.source));
    let frame = scene.bounds().grown(MARGIN);
    let view_box = format!("{} {} {} {}", Px(frame.min.x), Px(frame.min.y), Px(frame.size().x), Px(frame.size().y));
    let nothing = Highlighting { marks: &Marks::default(), selection: &[], hovered: None, needs: &[], unreached: &[] };
    html! {
        <svg class="automaton picture" viewBox={view_box} aria-hidden="true">
            { frames(&scene) }{ automata(&scene, nothing, None) }
        </svg>
    }
}
