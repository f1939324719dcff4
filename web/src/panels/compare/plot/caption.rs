//! The line above a plot: its legend, and its downloads.

use yew::prelude::*;

use super::chart::{Chart, Key};
use super::download::download_button;
use super::svg_file::svg_file;

/// The caption. `name` is that of the picture's file, and `downloads` stand beside its button.
pub fn caption(chart: &Chart, name: &'static str, downloads: Html) -> Html {
    let saved = chart.clone();
    let download = download_button(name, "svg", "image/svg+xml", move || svg_file(&saved));
    html! {
        <figcaption class="plot-legend">
            { for chart.keys().map(legend_entry) }
            <span class="downloads">{ downloads }{ download }</span>
        </figcaption>
    }
}

fn legend_entry(key: Key) -> Html {
    html! { <span class={classes!("key", format!("for-{}", key.class), key.tone.class())}>{ key.name }</span> }
}
