//! Random gestures on models that are full of comments, through the page's own state and history.

use fastrand::Rng;
use loopfold_core::{Code, Options};
use loopfold_draw::edit::{Declaration, Flag, Gesture, Shaping, Target};
use loopfold_draw::{Element, Field, Point, Scene};
use loopfold_formats::{Style, highlight, pta, read};
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::BranchRef;

use crate::common::Document;
use crate::state::{Action, Edit, State};

const MODELS: [&str; 4] = [
    "",
    "pta one const p = 0.9 const q = 0.1 clock x , y var n : 0..3 = 0
location A initial invariant x <= 2 && y < 9
location B urgent at ( 300 , -40.5 )
location C final
edge A on go when x >= 1
  -> p / 2 : A do x := 0 , y := 0 via ( 0 , 9 ) , ( 50 , 90 )
  -> p / 2 : B
  -> 1 - p : C
edge B -> A",
    "CONST p=0.9;CONST q=0.1;CLOCK x,y;var n:0..3=0;LOCATION\"a b\"INITIAL;location Ωμέγα final;\
     edge\"a b\"when(x≥1)at(9,9)→1/3:\"a b\"do x=0;→2/3:Ωμέγα;edge Ωμέγα->(1):Ωμέγα;",
    "const p = 0.9 const q = 0.1 clock x , y var n : 0..3 = 0
location A initial edge A on go ! when T ( 1 ) . B -> A
automaton T ( i : 1..2 ) {
  clock z location A initial invariant z <= i location B committed
  edge A on go ? -> p : A -> 1 - p : B do z := 0
}
automaton E { } automaton\"a b\"{location C initial}
target T ( 2 ) . B || C",
];
const NAMES: [&str; 12] =
    ["A", "Ünï", "edge", "Edge", "final", "at", "do", "not", "a \"b\"", "// x", "7", "description"];
const CONDITIONS: [&str; 4] = ["", "x <= 3", "(x < 2) && n == 0", "y ≤ 2 / 3"];
const WEIGHTS: [&str; 6] = ["0.25", "1/7", "p", "1 - q", "q + q", "true ? p : q"];
const UPDATES: [&str; 3] = ["", "x := 0", "n = 1, y := 2"];

/// The model with a numbered comment after some of its tokens.
fn commented(model: &str, random: &mut Rng) -> String {
    let mut text = model.to_owned();
    for (number, (span, _)) in highlight(model).into_iter().enumerate().rev() {
        match random.usize(..8) {
            0 => text.insert_str(span.end, &format!(" // edge {number} -> A\n")),
            1 => text.insert_str(span.end, &format!(" /* {number}\n/* é */ */")),
            _ => {}
        }
    }
    text + "// the end"
}

fn comments(source: &str) -> Vec<&str> {
    let found = highlight(source).into_iter().filter(|(_, style)| *style == Style::Comment);
    found.map(|(span, _)| &source[span.range()]).collect()
}

fn gesture(outline: &NetworkOutline, random: &mut Rng) -> Gesture {
    let mut point = || Point::new(random.i32(-400..400).into(), random.i32(-400..400).into());
    let here = point();
    let there = point();
    let frame = random.usize(..outline.frames.len());
    let locations = outline.frames[frame].locations.clone();
    let Some(location) = random.choice(locations.clone()) else { return Gesture::AddLocation(frame, here) };
    let target = if random.bool() { Target::Location(random.usize(locations)) } else { Target::New(here) };
    let Some(edge) = random.choice(outline.frames[frame].edges.clone()) else {
        return Gesture::AddEdge(location, target);
    };
    let branch = BranchRef { edge, branch: random.usize(..outline.edges[edge].branches.len()) };
    let mut elements = vec![Element::Location(location), Element::Edge(edge), Element::Branch(branch)];
    random.shuffle(&mut elements);
    elements.truncate(random.usize(1..=2));
    let flag = [Flag::Initial, Flag::Final, Flag::Urgent, Flag::Committed][random.usize(..4)];
    let declaration = [Declaration::Clock, Declaration::Constant, Declaration::Counter][random.usize(..3)];
    let kind = random.usize(..24);
    let number = random.usize(..1_000_000);
    let write = |field, texts: &[&str]| Gesture::Write(field, texts[number % texts.len()].into());
    match kind {
        0 => Gesture::AddLocation(frame, here),
        1 => Gesture::AddEdge(location, target),
        2 | 3 => Gesture::AddBranch(edge, target),
        4 => Gesture::Redirect(branch, target),
        5 => Gesture::Reattach(edge, location),
        6 | 7 => Gesture::Delete(elements),
        8 => Gesture::Shape(Shaping::Move(elements, here)),
        9 => Gesture::Shape(Shaping::Bend(branch, here, there)),
        10 => Gesture::Shape(Shaping::Straighten(elements[0])),
        11 if number.is_multiple_of(8) => Gesture::Shape(Shaping::Arrange),
        12 => write(Field::Name(location), &NAMES),
        13 => write(Field::Invariant(location), &CONDITIONS),
        14 if number.is_multiple_of(3) => write(Field::Action(edge), &["a!", "final?", "go[n + 1]?", "a b!"]),
        14 => write(Field::Action(edge), &NAMES),
        15 => write(Field::Guard(edge), &CONDITIONS),
        16 if outline.edges[edge].branches.len() == 2 => write(Field::Weight(branch), &WEIGHTS),
        17 => write(Field::Updates(branch), &UPDATES),
        18 => Gesture::Balance(edge),
        19 => Gesture::Declare(frame, format!("v{number}"), declaration),
        20 if number.is_multiple_of(2) => Gesture::AddAutomaton,
        21 if outline.is_framed => write(Field::Title(frame), &NAMES),
        22 if outline.is_framed && number.is_multiple_of(2) => Gesture::Delete(vec![Element::Automaton(frame)]),
        _ => Gesture::Mark(location, flag, number.is_multiple_of(2)),
    }
}

/// The weights are only summed in a model whose names are all declared.
fn weights_sum_to_one(source: &str) -> bool {
    let errors = read(source, &Options::default()).err().unwrap_or_default();
    errors.iter().all(|error| error.code != Code::ProbabilitySum)
}

#[test]
fn the_text_still_parses_keeps_its_comments_and_is_restored_by_undo() {
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let mut state = State::default();
        state.apply(Action::Open(Document::new(&commented(MODELS[seed as usize % MODELS.len()], &mut random))));
        let mut texts = vec![state.document.source.clone()];
        for _ in 0..25 {
            let before = state.document.source.clone();
            let outline = state.outline.clone().unwrap();
            let gesture = gesture(&outline, &mut random);
            let context = format!("seed {seed}: {gesture:?} on\n{before}");
            let source = match gesture.apply(&before, &Scene::new(&outline)) {
                Ok(edited) => edited.source,
                Err(refusal) if refusal.starts_with("Another ") => continue,
                Err(refusal) => panic!("{refusal} {context}"),
            };
            let tree = pta::parse(&source);
            assert_eq!(tree.errors, [], "{context}");
            assert_eq!(comments(&source), comments(&before), "{context}");
            let after = tree.network_outline(&source);
            let branches =
                |outline: &NetworkOutline| outline.edges.iter().map(|edge| edge.branches.len()).sum::<usize>();
            assert_eq!(
                branches(&after),
                tree.automata
                    .iter()
                    .flat_map(|automaton| &automaton.edges)
                    .map(|edge| edge.branches.len())
                    .sum::<usize>(),
                "{context}"
            );
            match &gesture {
                Gesture::Write(field, text) => assert_eq!(field.text(&after), *text, "{context}"),
                Gesture::AddEdge(..) | Gesture::AddBranch(..) => {
                    assert_eq!(branches(&after), branches(&outline) + 1, "{context}")
                }
                _ => {}
            }
            if !matches!(gesture, Gesture::Write(Field::Weight(_), _)) {
                assert!(weights_sum_to_one(&source) || !weights_sum_to_one(&before), "{context}\ngives\n{source}");
            }
            if state.apply(Action::Edit(Edit::new(source))) {
                texts.push(state.document.source.clone());
            }
        }
        for text in texts.iter().rev() {
            assert_eq!(state.document.source, *text, "seed {seed}");
            state.apply(Action::Undo);
        }
    }
}
