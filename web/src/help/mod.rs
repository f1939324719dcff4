//! The help dialog: the language, and the keys and gestures.

mod language;

use loopfold_formats::{Style, highlight};
use yew::prelude::*;

use crate::browser::{is_taken, use_window_event};
use crate::canvas::GESTURES;
use crate::text::prose;
use crate::ui::Dialog;
use crate::ui::icon::icon_button;

const QUESTION: &str = "M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18ZM9.5 9.5a2.5 2.5 0 1 1 3.7 2.2c-.8.5-1.2 1-1.2 1.8m0 3v.1";

const STEPPING: &[(&str, &str)] = &[
    ("→ and ←", "Step forward and back"),
    ("P", "Play or pause; also Space, once stepping"),
    ("F", "Jump to the next fixed-point"),
    ("C", "Jump to the next collapse"),
    ("N", "Switch between accelerated and naive"),
    ("Home and End", "First and last step"),
    ("Page Down, Page Up", "Step with a presenter’s remote"),
    ("Escape", "Stop stepping"),
];

const ANYWHERE: &[(&str, &str)] = &[
    ("Ctrl+Z", "Undo; on a Mac, ⌘ for Ctrl"),
    ("Ctrl+Shift+Z", "Redo"),
    ("Arrow keys", "Move a slider or a divider, or read a plot"),
    ("?", "This help"),
];

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Language,
    Keys,
}

#[component]
pub fn HelpButton() -> Html {
    let topic = use_state_eq(|| None);
    let show = Callback::from({
        let topic = topic.setter();
        move |shown| topic.set(shown)
    });
    let asks = |event: KeyboardEvent| (event.key() == "?" && !is_taken(&event)).then_some(Some(Topic::Keys));
    let shortcut = show.filter_reform(asks);
    use_window_event("keydown", Callback::from(move |event| shortcut.emit(event).unwrap_or_default()));
    let tab = |tab: Topic, label: &'static str, test_id: &'static str| {
        html! {
            <button type="button" aria-pressed={(*topic == Some(tab)).to_string()} data-testid={test_id}
                onclick={show.reform(move |_| Some(tab))}>{ label }</button>
        }
    };
    html! {
        <>
            { icon_button(QUESTION, "Help", "help", show.reform(|_| Some(Topic::Language))) }
            if let Some(shown) = *topic {
                <Dialog title="Help" class="help" on_close={show.reform(|()| None)}>
                    <div class="segmented" role="group" aria-label="Topic">
                        { tab(Topic::Language, "The language", "help-language") }
                        { tab(Topic::Keys, "Keys and gestures", "help-keys") }
                    </div>
                    { if shown == Topic::Language { language() } else { keys() } }
                </Dialog>
            }
        </>
    }
}

fn language() -> Html {
    let line = |(code, meaning): (&'static str, &str)| html! { <><dt><code>{ coloured(code) }</code></dt><dd>{ prose(meaning) }</dd></> };
    let note = |(topic, text): (&'static str, &str)| html! { <><dt>{ topic }</dt><dd>{ prose(text) }</dd></> };
    html! {
        <>
            <dl class="help-list help-model">{ for language::MODEL.map(line) }</dl>
            <dl class="help-list help-notes">{ for language::NOTES.map(note) }</dl>
            <p class="muted">
                { "The method is that of Al-Bataineh, Fisher and Rosenblum, " }
                <a href="https://arxiv.org/abs/1709.07171" target="_blank" rel="noreferrer">
                    { "Computing Maximal Expected Termination Time of Probabilistic Timed Automata" }
                </a>{ "." }
            </p>
        </>
    }
}

/// A line of the model with its keywords marked. A word is a keyword only in its place, so the whole model is read.
fn coloured(line: &'static str) -> Html {
    let model = language::MODEL.map(|(line, _)| line).join("\n");
    let start = model.find(line).expect("the line is one of the model's");
    let keywords = highlight(&model)
        .into_iter()
        .filter(|(span, style)| *style == Style::Keyword && (start..start + line.len()).contains(&span.start));
    let (mut parts, mut done) = (Vec::new(), 0);
    for (span, _) in keywords {
        let (from, to) = (span.start - start, span.end - start);
        parts.push(html! { <>{ &line[done..from] }<b>{ &line[from..to] }</b></> });
        done = to;
    }
    html! { <>{ for parts }{ &line[done..] }</> }
}

fn keys() -> Html {
    let group = |title: &'static str, rows: &'static [(&str, &str)]| {
        let row = |(key, effect): &'static (&str, &str)| html! { <><dt>{ *key }</dt><dd>{ *effect }</dd></> };
        html! { <section><h3 class="caption">{ title }</h3><dl class="help-list">{ for rows.iter().map(row) }</dl></section> }
    };
    html! {
        <div class="help-keys">
            { group("Drawing", GESTURES) }
            <div class="stack">{ group("Stepping", STEPPING) }{ group("Anywhere", ANYWHERE) }</div>
        </div>
    }
}
