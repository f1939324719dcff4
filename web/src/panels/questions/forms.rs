//! The forms of a question, in plain words.

use yew::prelude::*;

/// An example of each form, with what it asks.
const FORMS: [(&str, &str); 12] = [
    ("Pmin=? [ F<=10 Done ]", "How likely is Done by time 10, at least, whatever the scheduler does?"),
    ("Pmax=? [ F Done ]", "How likely is Done, ever, under the most helpful scheduler?"),
    ("Pmin=? [ n<3 U Done ]", "How likely is Done, with n < 3 until then?"),
    ("Pmin=? [ G<=10 !Done ]", "How likely is it that Done does not hold at any time up to 10?"),
    ("P>=0.9 [ F<=10 Done ]", "Is that probability 0.9 or more, under every scheduler?"),
    ("Tmax=? [ F Done ]", "How long does it take to Done on average, at worst?"),
    ("E<> Done", "Can some run come to Done?"),
    ("A[] not deadlock", "Does this hold at every moment of every run?"),
    ("A<> Done", "Does every run come to Done, however unlucky it is?"),
    ("E[] Try", "Can some run stay in Try throughout?"),
    ("Try --> Done", "Is Try always followed by Done?"),
    ("sup{Try}: x", "How large can x get in Try? With inf, how small?"),
];

/// The list of forms, folded away.
pub fn forms() -> Html {
    let entry = |(query, meaning): (&str, &str)| html! { <><dt><code>{ query }</code></dt><dd>{ meaning }</dd></> };
    html! {
        <details class="question-forms" data-testid="question-forms">
            <summary>{ "What can I ask?" }</summary>
            <p class="muted">{ "Write as in PRISM or UPPAAL, with your model’s locations, labels and variables." }</p>
            <dl>{ for FORMS.map(entry) }</dl>
        </details>
    }
}

#[cfg(test)]
mod tests {
    use loopfold_worker::Found;

    use super::FORMS;
    use crate::state::testing::{answer_all, answered};
    use crate::state::{Action, QuestionAction};

    #[test]
    fn every_form_is_answered() {
        let mut state = answered(
            "clock x var n : 0..3 = 0 location Try initial invariant x <= 3 location Done final
            edge Try when x >= 1 -> 0.5 : Try do x := 0, n := min(n + 1, 3) -> 0.5 : Done",
        );
        state.apply(Action::Questions(QuestionAction::SetText(FORMS.map(|(query, _)| query).join("\n"))));
        answer_all(&mut state);
        for (index, (query, _)) in FORMS.iter().enumerate() {
            let finding = state.verification.finding(index).unwrap();
            assert_ne!(finding.value, Found::Refused, "{query}: {finding:?}");
        }
    }
}
