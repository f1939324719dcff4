//! Saves texts and pictures in the user's downloads, under the model's name.

use loopfold_draw::{SchedulerNotes, svg_with_scheduler, tikz_with_scheduler};
use loopfold_model::network_outline::NetworkOutline;
use wasm_bindgen_futures::spawn_local;

use crate::common::Document;
use crate::common::rules::scheduler_notes;
use crate::panels::canvas::SharedLayout;
use crate::platform::files::{download, download_text};
use crate::platform::png;
use crate::state::{Action, Notice, State, Store};

const NO_PNG: &str = "The browser could not make the image. Export the vector picture instead.";

/// The kinds of file that the drawing can be saved as.
#[derive(Clone, Copy)]
pub enum PictureFormat {
    Svg,
    Png,
    Tikz,
}

/// What is drawn of the current text, if there is anything.
pub fn drawable_outline(state: &State) -> Option<&NetworkOutline> {
    state.current_outline().filter(|outline| !outline.locations.is_empty())
}

/// Saves a text that was made from this document.
pub fn save_text(document: &Document, extension: &str, text: &str) {
    // With a known type, browsers would add that type's own extension to the name.
    download_text(&file_name(document, extension), "application/octet-stream", text);
}

/// Saves the drawing as the canvas has it, with the scheduler's rules, if there is one.
pub fn save_picture(store: &Store, layout: &SharedLayout, format: PictureFormat) {
    let Some((outline, scene)) = drawable_outline(store).zip(layout.borrow_mut().scene(store)) else { return };
    let answers = &store.answers;
    let mut notes = store.marks.notes.clone();
    notes.retain(|note| scene.edge(note.edge).is_some());
    let mut ruled = outline;
    // The automata of a network have no rules of their own, so the table has those of the product.
    if let Some((product, trace)) = store.product().zip(answers.recorded.trace.as_ref())
        && store.shown_product().is_none()
    {
        notes = scheduler_notes(&trace.scheduler);
        ruled = product;
    }
    // The rules of an earlier question would be wrong for this one.
    let scheduler = if answers.is_traced && !answers.has_error() && store.played_question().is_none() {
        SchedulerNotes { unused_edges: &store.marks.unused_edges, rules: Some((ruled, &notes)) }
    } else {
        SchedulerNotes::default()
    };
    let svg = || svg_with_scheduler(outline, &scene, scheduler);
    match format {
        PictureFormat::Svg => save_text(&store.document, "svg", &svg()),
        PictureFormat::Tikz => save_text(&store.document, "tex", &tikz_with_scheduler(&scene, scheduler)),
        PictureFormat::Png => spawn_local(save_png(store.clone(), svg())),
    }
}

async fn save_png(store: Store, svg: String) {
    match png::from_svg(&svg).await {
        Ok(png) => download(&file_name(&store.document, "png"), &png),
        Err(_) => store.dispatch(Action::Notify(Notice::Problem(NO_PNG.into()))),
    }
}

/// The words of the document's name, joined by hyphens.
fn file_name(document: &Document, extension: &str) -> String {
    let name = document.name();
    let is_separator = |character: char| !character.is_alphanumeric() && character != '_';
    let words: Vec<&str> = name.split(is_separator).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { format!("model.{extension}") } else { format!("{}.{extension}", words.join("-")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_named_with_letters_and_digits_only() {
        let names = ["pta \"../Zoë: 2\"", "// ***", "clock x"].map(|source| file_name(&Document::new(source), "svg"));
        assert_eq!(names, ["Zoë-2.svg", "model.svg", "pta-model.svg"]);
    }
}
