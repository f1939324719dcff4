//! The `.pta` language on one screen, as the lines of one valid model.

use loopfold_formats::{Style, highlight};
use yew::prelude::*;

use crate::ui::prose;

/// Lines of one model, each with what it means.
const MODEL: [(&str, &str); 14] = [
    ("pta upload", "An optional name"),
    ("const p = 0.99 slider 0..1", "An exact constant; the slider’s range is optional"),
    ("clock x, total", "Clocks start at 0, and all run at one rate"),
    ("var n : 0..4 = 0", "A bounded integer; or `var b : bool = false`"),
    ("location Send initial", "Where a run starts"),
    ("  invariant x <= 8", "It must be left before this turns false"),
    ("location Lost urgent", "No time passes here"),
    ("location Done final", "The time to reach this is what is computed"),
    ("edge Send on reply when x > 2", "The action and the guard are optional"),
    ("  -> p : Done", "Chance picks a branch; the weights sum to 1"),
    ("  -> 1 - p : Lost do x := 0", "A branch may set clocks and variables"),
    ("edge Lost when n < 4", "The scheduler picks the delay and the edge"),
    ("  -> Send do n := n + 1", "A lone branch needs no weight"),
    ("edge Lost when n == 4 -> Done", "`//` starts a comment; order and line breaks are free"),
];

/// Topics, each with a remark.
const NOTES: [(&str, &str); 4] = [
    ("Numbers", "`3`, `0.25`, `1/3` and `1e-9` are all exact."),
    ("Operators", "`+ - * / %`, `< <= == != >= >`, `&& || !`, `a ? b : c`, `min max floor ceil pow`."),
    ("Clocks", "Compare a clock, or a difference such as `x - y`, with an expression free of clocks."),
    ("Imports", "Paste, open or drop a PRISM, JANI or UPPAAL model as it is."),
];

/// The help's page about the language.
pub fn language() -> Html {
    let line =
        |(code, meaning)| html! { <><dt><code>{ with_keywords(code) }</code></dt><dd>{ prose(meaning) }</dd></> };
    let note = |(topic, text): (&str, &str)| html! { <><dt>{ topic }</dt><dd>{ prose(text) }</dd></> };
    html! {
        <>
            <dl class="help-list help-model">{ for MODEL.map(line) }</dl>
            <dl class="help-list help-notes">{ for NOTES.map(note) }</dl>
            <p class="muted">
                { "The method is that of Al-Bataineh, Fisher and Rosenblum, " }
                <a href="https://arxiv.org/abs/1709.07171" target="_blank" rel="noreferrer">
                    { "Computing Maximal Expected Termination Time of Probabilistic Timed Automata" }
                </a>{ "." }
            </p>
        </>
    }
}

fn whole_model() -> String {
    MODEL.map(|(line, _)| line).join("\n")
}

/// A line of the model with its keywords in bold. A word is a keyword only in its place, so the whole model is read.
fn with_keywords(line: &str) -> Html {
    let model = whole_model();
    let start = model.find(line).expect("the line is one of the model's");
    let end = start + line.len();
    let mut parts = Vec::new();
    let mut written = start;
    for (span, style) in highlight(&model) {
        if style == Style::Keyword && (start..end).contains(&span.start) {
            parts.push(html! { <>{ &model[written..span.start] }<b>{ &model[span.range()] }</b></> });
            written = span.end;
        }
    }
    html! { <>{ for parts }{ &model[written..end] }</> }
}

#[cfg(test)]
mod tests {
    use loopfold_core::{Options, Report, check};

    #[test]
    fn the_lines_make_a_model() {
        let source = super::whole_model();
        let Report::Finite(finite) = check(&source, &Options::default()) else { panic!("{source}") };
        // Up to five tries of 8 each: 8 × (1 + 0.01 + … + 0.01⁴).
        assert_eq!(finite.value, 8.08080808);
    }
}
