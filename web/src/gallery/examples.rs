//! The examples, in the order that a course would meet them.

use loopfold_formats::Survey;

#[derive(Debug, PartialEq)]
pub struct Example {
    /// Its file in `static/examples`.
    pub name: &'static str,
    pub source: &'static str,
    pub title: &'static str,
    pub shows: &'static str,
    pub to_try: &'static str,
}

macro_rules! example {
    ($name:literal, $title:literal, $shows:literal, $to_try:literal) => {
        Example {
            name: $name,
            source: include_str!(concat!("../../../static/examples/", $name, ".pta")),
            title: $title,
            shows: $shows,
            to_try: $to_try,
        }
    };
}

pub static EXAMPLES: [Example; 12] = [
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
        "Click through the paper’s cases a to d. Which constant makes unrolling slow?"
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
        "Step to where it is stuck. Then lower `pause` until it is mended."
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
        "A message is sent again with doubling timeouts, as in RFC 7252.",
        "Set `loss` to 1 for the RFC’s longest wait, 93 seconds."
    ),
];

pub fn example(name: &str) -> &'static Example {
    EXAMPLES.iter().find(|example| example.name == name).expect("the name is that of an example")
}

/// One of the four cases in which the paper checks its retry loop.
pub struct Setting {
    pub name: &'static str,
    pub values: [(&'static str, &'static str); 2],
}

pub static SETTINGS: [Setting; 4] = [
    Setting { name: "a", values: [("p", "0.001"), ("c", "1")] },
    Setting { name: "b", values: [("p", "0.001"), ("c", "1000000")] },
    Setting { name: "c", values: [("p", "0.999"), ("c", "1")] },
    Setting { name: "d", values: [("p", "0.999"), ("c", "1000000")] },
];

/// The paper's cases for the retry loop, however it has been edited or shared, and none for any other model.
pub fn settings_for(survey: &Survey) -> &'static [Setting] {
    let is_declared = |(name, _): &(&str, &str)| survey.constants.iter().any(|constant| constant.name == *name);
    let is_retry = survey.name.as_deref() == Some("retry") && SETTINGS[0].values.iter().all(is_declared);
    if is_retry { &SETTINGS } else { &[] }
}
