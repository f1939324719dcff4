//! The `.pta` language on two screens, as the lines of two valid models: one automaton, and a network.

use loopfold_formats::{Style, highlight};
use yew::prelude::*;

use crate::ui::prose;

/// Lines of one model, each with what it means.
const MODEL: [(&str, &str); 15] = [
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
    ("query Pmin=? [ F<=20 Done ]", "A question for the Questions tab; `query \"name\" : …` names it"),
];

/// The same for a network.
const NETWORK: [(&str, &str); 15] = [
    ("channel start broadcast", "Only a `broadcast` or `urgent` channel is declared"),
    ("automaton Boss {", "Automata run side by side"),
    ("  location Call initial committed", "No time passes, and the next move leaves such a location"),
    ("  location Rest", "Names belong to their automaton; others write `Boss.Rest`"),
    ("  edge Call on start! -> Rest", "`a!` fires with one `a?`; a broadcast, with all that can"),
    ("}", ""),
    ("automaton Hand(i : 1..2) {", "A template, for `Hand(1)` and `Hand(2)`"),
    ("  clock x", "Each has a clock of its own"),
    ("  location Idle initial", "Each starts in its own initial location"),
    ("  location Work invariant x <= i", "The parameter is a constant"),
    ("  location Done final", "A run ends when all that have a final location are in one"),
    ("  edge Idle on start? -> Work", "A channel may have an index, as in `go[i]?`"),
    ("  edge Work on finish -> Done", "A plain action fires in all that have it, at once"),
    ("}", ""),
    ("target Hand(1).Done", "Optional: another condition under which a run ends"),
];

/// Topics, each with a remark.
const NOTES: [(&str, &str); 4] = [
    ("Numbers", "`3`, `0.25`, `1/3` and `1e-9` are all exact."),
    ("Operators", "`+ - * / %`, `< <= == != >= >`, `&& || !`, `a ? b : c`, `min max floor ceil pow`."),
    ("Clocks", "Compare a clock, or a difference such as `x - y`, with an expression free of clocks."),
    ("More", "`automaton` starts a network: see Networks. A PRISM, JANI or UPPAAL model opens as it is."),
];

/// The help's page about the language.
pub fn language() -> Html {
    let note = |(topic, text): (&str, &str)| html! { <><dt>{ topic }</dt><dd>{ prose(text) }</dd></> };
    html! {
        <>
            { listing(&MODEL) }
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

/// The help's page about networks.
pub fn networks() -> Html {
    listing(&NETWORK)
}

fn listing(lines: &[(&str, &str)]) -> Html {
    let model = whole_model(lines);
    let mut start = 0;
    let rows = lines.iter().map(|&(code, meaning)| {
        let code_html = with_keywords(&model, start, code);
        start += code.len() + 1;
        html! { <><dt><code>{ code_html }</code></dt><dd>{ prose(meaning) }</dd></> }
    });
    html! { <dl class="help-list help-model">{ for rows }</dl> }
}

fn whole_model(lines: &[(&str, &str)]) -> String {
    lines.iter().map(|&(line, _)| line).collect::<Vec<_>>().join("\n")
}

/// The line at the byte `start` of a model, with its keywords in bold. A word is a keyword only in its place, so the
/// whole model is read.
fn with_keywords(model: &str, start: usize, line: &str) -> Html {
    let end = start + line.len();
    let mut parts = Vec::new();
    let mut written = start;
    for (span, style) in highlight(model) {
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
        let source = super::whole_model(&super::MODEL);
        let Report::Finite(finite) = check(&source, &Options::default()) else { panic!("{source}") };
        // Up to five tries of 8 each: 8 × (1 + 0.01 + … + 0.01⁴).
        assert_eq!(finite.value, 8.08080808);
    }

    #[test]
    fn the_lines_about_networks_make_one() {
        let source = super::whole_model(&super::NETWORK);
        let Report::Finite(finite) = check(&source, &Options::default()) else { panic!("{source}") };
        // Both hands start at once and finish together, which the first must do by 1.
        assert_eq!(finite.value, 1.0);
    }
}
