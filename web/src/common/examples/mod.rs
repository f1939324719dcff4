//! The examples, in the order that a course would meet them, and the cases in which the paper checks its own.
//!
//! The tests derive the value of each, and check what its card promises.

#[cfg(test)]
mod tests;

use loopfold_formats::Survey;

/// A model of the gallery, with the words of its card.
#[derive(Debug, PartialEq)]
pub struct Example {
    /// Its file in `static/examples`.
    pub name: &'static str,
    /// The text of that file.
    pub source: &'static str,
    pub title: &'static str,
    /// What the model shows.
    pub shows: &'static str,
    /// Something for the reader to do with it.
    pub to_try: &'static str,
}

macro_rules! example {
    ($name:literal, $title:literal, $shows:literal, $to_try:literal) => {
        Example {
            name: $name,
            source: include_str!(concat!("../../../../static/examples/", $name, ".pta")),
            title: $title,
            shows: $shows,
            to_try: $to_try,
        }
    };
}

/// The gallery.
pub static EXAMPLES: [Example; 18] = [
    example!(
        "branching",
        "Two ways to finish",
        "The paper’s first example has no cycle: each delay counts with its probability.",
        "Raise the bound of `Left` to 20. Why does the result grow by only 4?"
    ),
    example!(
        "retry",
        "The retry loop",
        "The paper’s main example: one cycle, repeated with probability `p`.",
        "Drag `p`, and then `c`. Which of them makes unrolling slow?"
    ),
    example!(
        "inactive-clock",
        "An inactive clock",
        "A clock that nothing reads is ignored in the search for a fixed-point.",
        "Jump to the fixed-point, and compare `uptime` in its two zones."
    ),
    example!(
        "periodic",
        "A periodic cycle",
        "Overlapping deadlines make long and short laps take turns.",
        "Jump to the collapse. Then make both `y <= 6` into `y <= 3`: is it still periodic?"
    ),
    example!(
        "transient",
        "A transient",
        "The first laps differ, and only then does the cycle settle.",
        "Step on, and see why the first returns to `Ask` are no fixed-point."
    ),
    example!(
        "two-exits",
        "Two exits",
        "A cycle is left from two places, and each exit gets its share.",
        "Jump to the collapse. Why does `Talk` get 9/14 of the probability?"
    ),
    example!(
        "nested",
        "Nested retries",
        "A loop within a loop, which the paper leaves open. The inner one folds first.",
        "Raise `corrupt` to 0.9, and unrolling runs out of its budget."
    ),
    example!(
        "tries",
        "A counted retry",
        "The sender gives up after `N` tries. The loop returns to the same state, with its counter shifted.",
        "Drag `N` up to 10¹², and watch the two counts of states."
    ),
    example!(
        "for-loop",
        "A program loop",
        "A `for` loop always runs `N` times, so its series is N times one lap.",
        "Jump to the collapse. Why does a lap take 7?"
    ),
    example!(
        "deadline",
        "A deadline",
        "A clock that is never reset bounds the loop, as a counter would.",
        "Sweep `D`. From where on does the deadline hardly matter?"
    ),
    example!(
        "in-time",
        "In time?",
        "An alarm takes 3.5 on average, but has a deadline. The model asks how likely it is to meet that.",
        "Raise `D` until it is safe enough. Find the same time under Distribution."
    ),
    example!(
        "ferry",
        "Early is slower",
        "With a choice of edges, the worst case need not wait as long as it can.",
        "Sweep `crossing`. Where does the worst case switch to the bridge?"
    ),
    example!(
        "starvation",
        "An infinite result",
        "A scheduler can put the job off for ever, and a witness shows how.",
        "Step through the witness. Then switch from Worst to Best."
    ),
    example!(
        "timelock",
        "A timelock",
        "A faulty model: it can reach a state that can neither wait nor move.",
        "Step to where it is stuck. Then lower `pause` until the timelock is gone."
    ),
    example!(
        "lossy-link",
        "A lossy link",
        "A network: a sender and its link are two automata, whose edges fire together.",
        "Step to where `send!` meets `send?`. Then lower `timeout` to 3: what goes wrong?"
    ),
    example!(
        "printer",
        "A shared printer",
        "One template stands for all users, and a second automaton keeps them apart.",
        "Add the line `channel take urgent`, so that a free printer never waits. How much does that save?"
    ),
    example!(
        "zeroconf",
        "Zeroconf",
        "A host finds a free IPv4 address by probing for it, as in RFC 3927.",
        "Sweep `hosts`. How full must the network be before it hurts?"
    ),
    example!(
        "coap",
        "CoAP retransmission",
        "A message is sent again with doubling timeouts, as in RFC 7252. No two laps are alike.",
        "Set `loss` to 1 for the RFC’s longest wait, 93 seconds."
    ),
];

/// The example in the file of this name.
pub fn example(name: &str) -> &'static Example {
    EXAMPLES.iter().find(|example| example.name == name).expect("the name is that of an example")
}

/// What a first visit opens: the paper's retry loop.
pub fn first_example() -> &'static Example {
    example("retry")
}

/// One of the four cases in which the paper checks its retry loop.
pub struct PaperCase {
    /// The paper's letter for it.
    pub name: &'static str,
    /// The constants, each with its value.
    pub values: [(&'static str, &'static str); 2],
}

static PAPER_CASES: [PaperCase; 4] = [
    PaperCase { name: "a", values: [("p", "0.001"), ("c", "1")] },
    PaperCase { name: "b", values: [("p", "0.001"), ("c", "1000000")] },
    PaperCase { name: "c", values: [("p", "0.999"), ("c", "1")] },
    PaperCase { name: "d", values: [("p", "0.999"), ("c", "1000000")] },
];

/// The paper's cases for the retry loop, however it has been edited or shared, and none for any other model.
pub fn paper_cases_for(survey: &Survey) -> &'static [PaperCase] {
    let is_declared = |(name, _): &(&str, &str)| survey.constants.iter().any(|constant| constant.name == *name);
    let is_retry = survey.name.as_deref() == Some("retry") && PAPER_CASES[0].values.iter().all(is_declared);
    if is_retry { &PAPER_CASES } else { &[] }
}
