//! The model as a file: as text in another language, as a picture, or as its report.

mod png;
pub mod rewrite;

use loopfold_formats::Format;
use yew::prelude::*;

use crate::browser::{download, text_blob};
use crate::state::{Action, Document, Notice, State, use_store};
use crate::ui::Menu;
use rewrite::{Rewrite, use_rewrite};

#[component]
pub fn ExportMenu() -> Html {
    let store = use_store();
    let rewriting = use_rewrite(&store, {
        let document = store.document.clone();
        Callback::from(move |(rewrite, text): (Rewrite, String)| save(&document, rewrite.extension(), &text))
    });
    let own_format = store.survey.as_ref().map_or(Format::Pta, |survey| survey.format);
    let has_text = !store.document.is_blank();
    let has_picture = picture(&store).is_some();

    let as_written = {
        let document = store.document.clone();
        Callback::from(move |_| {
            save(&document, loopfold_formats::detect(&document.source).extension(), &document.source)
        })
    };
    let rewritten = |rewrite| rewriting.choose.reform(move |_| Some(rewrite));
    let drawn = |extension: &'static str| {
        let store = store.clone();
        Callback::from(move |_| {
            let Some(outline) = picture(&store) else { return };
            match extension {
                "tex" => save(&store.document, extension, &loopfold_draw::tikz(outline)),
                "svg" => save(&store.document, extension, &loopfold_draw::svg(outline)),
                _ => {
                    let (svg, store) = (loopfold_draw::svg(outline), store.clone());
                    wasm_bindgen_futures::spawn_local(async move {
                        match png::from_svg(&svg).await {
                            Ok(png) => download(&file_name(&store.document, extension), &png),
                            Err(_) => store.dispatch(Action::Notify(Some(Notice::Problem(NO_PNG.into())))),
                        }
                    });
                }
            }
        })
    };
    // A `.pta` is its own export, even while it is broken, unless values were chosen that its text does not hold.
    let asked = &store.question.options;
    let is_plain = own_format == Format::Pta && asked.constants.is_empty() && asked.target.is_none();
    if rewriting.is_running {
        return html! { <span data-testid="exporting">{ cancel_button(&rewriting.choose) }</span> };
    }
    html! {
        <Menu label="Export" test_id="export" at_end=true>
            if is_plain {
                { item("pta", "Loopfold model", ".pta", has_text, as_written) }
            } else {
                { item("source", "The text as it is", &format!(".{}", own_format.extension()), has_text, as_written) }
                { item("pta", "Loopfold model, with the chosen values", ".pta", has_text, rewritten(Rewrite::Pta)) }
            }
            { item("prism", "PRISM model", ".prism", has_text, rewritten(Rewrite::Prism)) }
            <hr />
            { item("svg", "Vector picture", ".svg", has_picture, drawn("svg")) }
            { item("png", "Image", ".png", has_picture, drawn("png")) }
            { item("tikz", "TikZ picture", ".tex", has_picture, drawn("tex")) }
            <hr />
            { item("json", "Report", ".json", has_text, rewritten(Rewrite::Report)) }
        </Menu>
    }
}

const NO_PNG: &str = "The browser could not make the image. Export the vector picture instead.";

/// Turns an import into a `.pta`, which the drawing can edit.
#[component]
pub fn ConvertButton() -> Html {
    let store = use_store();
    let rewriting = use_rewrite(&store, {
        let store = store.clone();
        Callback::from(move |(_, source): (Rewrite, String)| {
            let (mut converted, before) = (Document::new(&source), &store.document.options);
            let answered = store.answers.good.as_ref().and_then(|good| good.objective());
            converted.options.objective = before.objective.or(answered);
            converted.options.delta = before.delta;
            store.dispatch(Action::Replace(converted));
            store.dispatch(Action::Notify(Some(Notice::Done("Converted. Undo brings the original back.".into()))));
        })
    });
    html! {
        if rewriting.is_running {
            { cancel_button(&rewriting.choose) }
        } else {
            <button type="button" class="button small" data-testid="convert" title="Turn it into a model that can be edited in the drawing"
                onclick={rewriting.choose.reform(|_| Some(Rewrite::Pta))}>{ "Convert to .pta" }</button>
        }
    }
}

fn cancel_button(choose: &Callback<Option<Rewrite>>) -> Html {
    html! { <button type="button" class="button small" onclick={choose.reform(|_| None)}><span class="spinner" />{ "Cancel" }</button> }
}

fn item(kind: &str, label: &str, remark: &str, is_enabled: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="menu-item" data-testid={format!("export-{kind}")} disabled={!is_enabled} {onclick}>
            { label }<small>{ remark }</small>
        </button>
    }
}

/// The automaton of the current text, if there is one.
fn picture(state: &State) -> Option<&loopfold_model::outline::Outline> {
    state.outline.as_deref().filter(|outline| state.outline_is_current && !outline.locations.is_empty())
}

fn save(document: &Document, extension: &str, text: &str) {
    // With a known type, browsers would add that type's own extension to the name.
    download(&file_name(document, extension), &text_blob("application/octet-stream", text));
}

fn file_name(document: &Document, extension: &str) -> String {
    let name = document.name();
    let words: Vec<_> =
        name.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect();
    format!("{}.{extension}", if words.is_empty() { "model".into() } else { words.join("-") })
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
