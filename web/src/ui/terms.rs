//! Sets sentences in which the method's words and letters explain themselves.

use yew::prelude::*;

use super::hints::term;
use super::prose::with_code;
use crate::common::glossary;

/// The words that are picked out of a sentence about a model. Others are too common to underline each time.
const NARRATED_WORDS: [&str; 7] = ["scheduler", "guard", "cycle", "laps", "zone", "CLK", "Δ"];

/// One of the page's own sentences. `*Stars*` mark a word of the glossary, `$dollars$` a letter, and backticks code.
pub fn marked(text: &'static str) -> Html {
    alternating(text, '*', term, |rest| alternating(rest, '$', letter, with_code))
}

/// A sentence that may hold the user's names, and so has no marks. The first use of each of a few words is explained.
pub fn with_terms(sentence: &str) -> Html {
    let mut unused = NARRATED_WORDS.to_vec();
    let mut parts = Vec::new();
    let mut written = 0;
    let mut start = 0;
    for word in sentence.split(' ') {
        let bare = word.trim_end_matches(['.', ',', ':']);
        if unused.contains(&bare) {
            unused.retain(|other| *other != bare);
            parts.extend([sentence[written..start].into(), term(bare)]);
            written = start + bare.len();
        }
        start += word.len() + 1;
    }
    parts.push(sentence[written..].into());
    parts.into_iter().collect()
}

fn letter(name: &str) -> Html {
    html! { <var class="term" tabindex="0" data-hint={glossary::meaning(name)}>{ name }</var> }
}

/// Sets what stands between two of these marks with `inside`, and the rest with `outside`.
fn alternating(text: &str, mark: char, inside: fn(&str) -> Html, outside: fn(&str) -> Html) -> Html {
    text.split(mark)
        .enumerate()
        .map(|(index, part)| if index % 2 == 1 { inside(part) } else { outside(part) })
        .collect()
}
