//! An automaton as a small still picture.

use loopfold_draw::{Marks, Px, Scene};
use loopfold_formats::pta;
use yew::prelude::*;

use super::figure::{Emphasis, figure};

#[derive(Properties, PartialEq)]
pub struct Props {
    /// A `.pta` text.
    pub source: AttrValue,
}

/// It fills its box, and says nothing to a screen reader.
#[component]
pub fn Picture(props: &Props) -> Html {
    let scene = Scene::new(&pta::outline(&props.source));
    let frame = scene.bounds().grown(8.0);
    let view = format!("{} {} {} {}", Px(frame.min.x), Px(frame.min.y), Px(frame.size().x), Px(frame.size().y));
    let emphasis = Emphasis { marks: &Marks::default(), selection: &[], hovered: None, needs: &[] };
    html! { <svg class="automaton picture" viewBox={view} aria-hidden="true">{ figure(&scene, emphasis) }</svg> }
}
