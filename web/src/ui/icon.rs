//! Line icons, as SVG paths on a square of 24. An icon that only one panel uses is in that panel.

use yew::prelude::*;

/// A small arrow that points down.
pub const CHEVRON: &str = "m7 10 5 5 5-5";
/// A cross.
pub const CLOSE: &str = "M6 6l12 12M18 6 6 18";
/// Two arrows that point apart.
pub const ENLARGE: &str = "M14 4h6v6M20 4l-7 7M10 20H4v-6M4 20l7-7";
/// A triangle that points to the right.
pub const PLAY: &str = "M7 5v14l12-7Z";
/// Two arrows that point together.
pub const SHRINK: &str = "M20 10h-6V4M14 10l7-7M4 14h6v6M10 14l-7 7";

/// The icon with this path. It says nothing to a screen reader, so its button needs a text or an `aria-label`.
pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={path} /></svg> }
}
