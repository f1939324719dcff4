//! Damaged models never panic, and those that still have an answer keep it when they are converted.

use fastrand::Rng;

use crate::MODELS;
use crate::exercise::exercise;
use crate::exercise_questions::exercise_questions;
use crate::networks::{CLIENT, RING};
use crate::uppaal_networks::STATIONS;
use crate::uppaal_text::xml;

/// A model with most of UPPAAL's data and code.
const QUEUE: &str = "typedef int[0,1] id_t; typedef struct { id_t who; bool late; } Entry; Entry queue[2]; int[0,2] n;
    clock age[id_t]; urgent broadcast chan done; chan ask[id_t]; chan priority ask < done; meta int m;
    void push(const Entry &e) { queue[n++] = e; }
    Entry pop() { Entry first = queue[0]; int i = 0; n--; while (i < n) { queue[i] = queue[i + 1]; i++; } return first; }
    int waiting() { int total; for (i : id_t) if (i < n) total += 1; return total; }
    template Client(const id_t id, clock &x)
    location Idle; invariant x <= 2
    location Served
    Idle -> Served; on ask[id]!; do x = 0
    template Server
    Entry e = {0, false};
    location Open; invariant n == 0 || age[queue[0].who] <= 3
    location Closed
    point coin
    Open -> Open; select i : id_t; on ask[i]?; do e.who = i, push(e)
    Open -> coin; when waiting() == 2 && forall (i : id_t) age[i] >= 0
    coin -> Closed; weight 1 + n; do e = pop(), m = e.who ^ 1
    instances
    C(const id_t i) = Client(i, age[i]);
    system C, Server;";

/// What is inserted, with spaces between the choices.
const INSERTED: &str =
    "0 1 9 - . , ; : ( ) [ ] { } < > = ! & | \" ' \\ / * ? é − “ ≤ \r \u{feff} 1e99 /* // -> true &lt; <!-- \\u";

/// Removes, swaps, replaces or inserts up to three words, and sometimes cuts the file short or changes a byte.
fn mutated(model: &str, random: &mut Rng) -> Vec<u8> {
    let insertions: Vec<&str> = INSERTED.split(' ').collect();
    let mut words: Vec<&str> = model.split_inclusive(|character: char| !character.is_alphanumeric()).collect();
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..words.len());
        let other = random.usize(..words.len());
        match random.u8(..4) {
            0 => {
                words.remove(at);
            }
            1 => words.swap(at, other),
            2 => words[at] = words[other],
            _ => words.insert(at, random.choice(&insertions).unwrap()),
        }
    }
    let mut bytes = words.concat().into_bytes();
    let at = random.usize(..bytes.len());
    match random.u8(..12) {
        0 => bytes.truncate(at),
        1 => bytes[at] = random.u8(..),
        _ => {}
    }
    bytes
}

#[test]
fn mutated_models() {
    let networks = [CLIENT.into(), RING.into(), xml(STATIONS), xml(QUEUE)];
    for model in MODELS.into_iter().chain(networks.iter().map(String::as_str)) {
        let mut answered = 0;
        for seed in 0..1000 {
            let bytes = mutated(model, &mut Rng::with_seed(seed));
            match std::panic::catch_unwind(|| exercise(&bytes)) {
                Ok(has_answer) => answered += usize::from(has_answer),
                Err(_) => panic!("seed {seed}:\n{}", String::from_utf8_lossy(&bytes)),
            }
        }
        assert!((5..900).contains(&answered), "{answered} mutants had an answer, so the test sees too little");
    }
}

#[test]
fn mutated_questions() {
    const FILE: &str = include_str!("models/upload.props");
    let mut sound = 0;
    for seed in 0..500 {
        let bytes = mutated(FILE, &mut Rng::with_seed(seed));
        let outcome = std::panic::catch_unwind(|| exercise_questions(&bytes));
        sound += outcome.unwrap_or_else(|_| panic!("seed {seed}:\n{}", String::from_utf8_lossy(&bytes)));
    }
    assert!(sound > 1000, "only {sound} questions were sound, so the test sees too little");
}
