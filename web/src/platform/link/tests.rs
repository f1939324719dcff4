//! Links of every version, whole and as mail and chat programs leave them.

use loopfold_core::Objective;
use loopfold_model::limits::SOURCE_BYTES;

use super::packing::{pack, unpack};
use super::{HEADER_BYTES, Link, LinkError};
use crate::common::examples::first_example;
use crate::common::{Document, Mode, Position};

// These were made from the documented format with Python's zlib. They must open for ever.
const PLAIN: &str = "v1.48.eNqrruXKyU9OLMnMz1NwVMjMyyzJTMxRSMvMS8zhAgCU4An7z";
const FULL: &str = "v1.164.eNqrVkrOzysuScwrKVayqlbKU7JSMtQ3VqrVUSpJLEpPLQHyo_IPr1bSUSooyi9ILSqpBIq4Arn5SVmpySW\
                    ZZalAfm5mHlAkJTWnJFHJykDPwMBQRykvESxXUlSaqqNUXJJaoGRlaFTLpa-v8KhzCRfYUoU8LgA-RCipz";

fn full() -> Link {
    let mut document = Document::new("// ≤\nconst n\n");
    let options = &mut document.options;
    options.constants.insert("n".into(), "1/3".into());
    options.target = Some("Zoë".into());
    options.property = Some("E".into());
    options.objective = Some(Objective::Min);
    options.delta = 0.001;
    Link { document, position: Position { mode: Mode::Naive, step: Some(12) } }
}

#[test]
fn links_of_version_one_open() {
    let plain = Link::decode(PLAIN).unwrap().unwrap();
    assert_eq!((&*plain.document.source, plain.document.options.delta), ("location A initial final\n", 1e-6));
    assert_eq!(plain.position, Position::default());
    assert_eq!(Link::decode(FULL), Some(Ok(full())));
}

#[test]
fn a_link_holds_all_that_was_put_in() {
    assert_eq!(Link::decode(&full().encode()), Some(Ok(full())));
}

#[test]
fn a_link_holds_the_questions_and_the_run_that_is_played() {
    let header = r#"{"questions":"const int T;\nE<> A","question_constants":{"T":"3"},"step":2,"witness":1}"#;
    let link = Link::decode(&pack(format!("{header}\nlocation A").as_bytes())).unwrap().unwrap();
    let questions = &link.document.questions;
    assert_eq!((&*questions.text, &*questions.constants["T"]), ("const int T;\nE<> A", "3"));
    assert_eq!(link.position, Position::at(Mode::Witness(1), 2));
    assert_eq!(Link::decode(&link.encode()), Some(Ok(link)));
}

#[test]
fn wrapping_and_punctuation_do_no_harm() {
    for inserted in ["\n", "%0D%0A", "%20", "\n> ", "%E2%80%8B", "\u{ad}", "=\r\n", "\\"] {
        for at in [2, 5, 40] {
            let wrapped = format!("{}{inserted}{}", &FULL[..at], &FULL[at..]);
            assert_eq!(Link::decode(&wrapped), Some(Ok(full())), "{wrapped}");
        }
    }
    for ending in [".", ").", ",%20see", "%3E", "_", "!?", "…"] {
        assert_eq!(Link::decode(&format!("{FULL}{ending}")), Some(Ok(full())), "{ending}");
    }
    assert_eq!(Link::decode(&FULL.replace('.', "%2E")), Some(Ok(full())));
}

#[test]
fn every_cut_is_called_a_cut() {
    for length in 1..FULL.len() - 1 {
        assert_eq!(Link::decode(&FULL[..length]), Some(Err(LinkError::Cut)), "{length}");
        assert_eq!(Link::decode(&format!("{}...", &FULL[..length])), Some(Err(LinkError::Cut)), "{length}");
    }
}

#[test]
fn other_faults_are_told_apart() {
    let changed = format!("{}{}", &FULL[..30], FULL[30..].to_lowercase());
    assert_eq!(Link::decode(&changed), Some(Err(LinkError::Damaged)));
    assert_eq!(Link::decode(&pack(b"{\"delta\":0}\n")), Some(Err(LinkError::Damaged)));
    assert_eq!(Link::decode("v2.anything"), Some(Err(LinkError::Newer)));
    assert_eq!(Link::decode("section-2"), None);
    assert_eq!(Link::decode(""), None);
}

#[test]
fn the_size_limit_is_exact() {
    let of_size = |bytes| Link::from_contents(&format!("{{}}\n{}", " ".repeat(bytes))).map(drop);
    assert_eq!((of_size(SOURCE_BYTES), of_size(SOURCE_BYTES + 1)), (Ok(()), Err(LinkError::TooLarge)));
    assert_eq!(Link::decode(&pack(&vec![0; SOURCE_BYTES + 2 * HEADER_BYTES])), Some(Err(LinkError::TooLarge)));
}

#[test]
fn the_first_model_has_a_short_link() {
    let link = Link { document: Document::new(first_example().source), ..Link::default() };
    let address = format!("https://example.github.io/loopfold/#{}", link.encode());
    assert!(address.len() < 400, "{}", address.len());
}

fn mutated(text: &str, random: &mut fastrand::Rng) -> Vec<u8> {
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..random.usize(1..4) {
        let at = random.usize(..bytes.len());
        match random.u8(..4) {
            0 => bytes[at] = random.alphanumeric() as u8,
            1 => bytes.insert(at, random.u8(..)),
            2 => bytes.insert(at, b"%.9-\"{"[random.usize(..6)]),
            _ => drop(bytes.remove(at)),
        }
    }
    bytes
}

#[test]
fn a_mutated_link_is_refused_or_gives_the_same_model() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let fragment = String::from_utf8_lossy(&mutated(FULL, &mut random)).into_owned();
        if let Some(Ok(link)) = Link::decode(&fragment) {
            assert_eq!(link, full(), "{fragment}");
        }
    }
}

#[test]
fn mutated_contents_are_refused_or_can_be_shared_again() {
    let contents = unpack(FULL, SOURCE_BYTES).unwrap().unwrap();
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..500 {
        if let Some(Ok(link)) = Link::decode(&pack(&mutated(&contents, &mut random))) {
            assert_eq!(Link::decode(&link.encode()), Some(Ok(link)));
        }
    }
}
