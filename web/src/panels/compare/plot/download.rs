//! The small buttons that save a plot or its numbers.

use yew::prelude::*;

use crate::platform::files::download_text;
use crate::ui::icon::icon;

const DOWNLOAD: &str = "M12 4v11m-4-4 4 4 4-4M5 20h14";

/// A button that saves `loopfold-NAME.EXTENSION`. The text is made only when it is clicked.
pub fn download_button(
    name: &'static str,
    extension: &'static str,
    media_type: &'static str,
    text: impl Fn() -> String + 'static,
) -> Html {
    let onclick = move |_| download_text(&format!("loopfold-{name}.{extension}"), media_type, &text());
    let format = extension.to_uppercase();
    html! {
        <button type="button" class="button small" aria-label={format!("Download as {format}")}
            data-testid={format!("{name}-{extension}")} {onclick}>{ icon(DOWNLOAD) }{ format }</button>
    }
}
