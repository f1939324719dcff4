//! Damaged models never panic, and those that still have an answer keep it when they are converted.

use fastrand::Rng;

use crate::MODELS;
use crate::exercise::exercise;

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
    for model in MODELS {
        let mut answered = 0;
        for seed in 0..1000 {
            let bytes = mutated(model, &mut Rng::with_seed(seed));
            match std::panic::catch_unwind(|| exercise(&bytes)) {
                Ok(has_answer) => answered += usize::from(has_answer),
                Err(_) => panic!("seed {seed}:\n{}", String::from_utf8_lossy(&bytes)),
            }
        }
        assert!((10..900).contains(&answered), "{answered} mutants had an answer, so the test sees too little");
    }
}
