//! The Export menu.

use loopfold_formats::Format;
use loopfold_worker::jobs::Export;
use yew::prelude::*;

use super::files::{PictureFormat, drawable_outline, save_picture, save_text};
use super::job::{as_pta, use_export_job};
use crate::panels::canvas::use_layout;
use crate::state::use_store;
use crate::ui::Menu;

/// The menu, or a Cancel button while an export runs.
#[component]
pub fn ExportMenu() -> Html {
    let store = use_store();
    let layout = use_layout();
    let document = store.document.clone();
    let save_export = move |(export, text): (Export, String)| save_text(&document, extension(export), &text);
    let job = use_export_job(&store, save_export.into());
    if job.running().is_some() {
        return html! { <span data-testid="exporting">{ job.cancel_button() }</span> };
    }

    let document = store.document.clone();
    let save_source = Callback::from(move |_| {
        save_text(&document, loopfold_formats::detect(&document.source).extension(), &document.source);
    });
    let saving_picture = |format| {
        let store = store.clone();
        let layout = layout.clone();
        Callback::from(move |_| save_picture(&store, &layout, format))
    };
    let has_text = !store.document.is_blank();
    let has_picture = drawable_outline(&store).is_some();
    let format = store.survey.as_ref().map_or(Format::Pta, |survey| survey.format);
    // A `.pta` is its own export, even while it is broken, unless values were chosen that its text does not hold.
    let options = &store.question.options;
    let is_own_export = format == Format::Pta && options.constants.is_empty() && options.target.is_none();
    html! {
        <Menu label="Export" test_id="export" at_end=true>
            if is_own_export {
                { item("pta", "Loopfold model", "pta", has_text, save_source) }
            } else {
                { item("source", "The text as it is", format.extension(), has_text, save_source) }
                { item("pta", "Loopfold model, with the chosen values", "pta", has_text, job.starting(as_pta(&store))) }
            }
            { item("prism", "PRISM model", "prism", has_text, job.starting(Export::Prism)) }
            <hr />
            { item("svg", "Vector picture", "svg", has_picture, saving_picture(PictureFormat::Svg)) }
            { item("png", "Image", "png", has_picture, saving_picture(PictureFormat::Png)) }
            { item("tikz", "TikZ picture", "tex", has_picture, saving_picture(PictureFormat::Tikz)) }
            <hr />
            { item("json", "Report", "json", has_text, job.starting(Export::Report)) }
        </Menu>
    }
}

fn extension(export: Export) -> &'static str {
    match export {
        Export::Pta | Export::Network => Format::Pta.extension(),
        Export::Prism => Format::Prism.extension(),
        Export::Report => "json",
    }
}

fn item(id: &str, label: &str, extension: &str, is_enabled: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="menu-item" data-testid={format!("export-{id}")} disabled={!is_enabled} {onclick}>
            { label }<small>{ format!(".{extension}") }</small>
        </button>
    }
}
