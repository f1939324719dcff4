use std::fs;

use loopfold_core::unstable::Analysis;
use loopfold_core::unstable::trace::Event;
use loopfold_core::{Options, Report};
use loopfold_draw::Point;

use super::comparison::{Outcome, SideBySide};
use super::naive::{Unrolling, page_for};
use super::zone::Stage;
use super::{Detail, Frame, Replay};
use crate::state::{Mode, Position, Shared};
use crate::stepper::graph::{Grid, Picture, Status, Tile};
use crate::stepper::moves::{Move, Runs};
use crate::stepper::seek;

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../static/examples");
const DELTA: f64 = 1e-6;

fn analyse(example: &str) -> (Analysis, Replay) {
    replay_of(&fs::read_to_string(format!("{EXAMPLES}/{example}")).unwrap())
}

fn replay_of(source: &str) -> (Analysis, Replay) {
    let analysis = Analysis::new(source, &Options::default(), &mut ());
    let replay = Replay::new(Shared::new(analysis.trace(DELTA).unwrap()), analysis.outline().map(Shared::new));
    (analysis, replay.unwrap())
}

fn frames(replay: &Replay) -> Vec<Frame> {
    (0..replay.trace.steps.len()).map(|step| replay.frame(Some(step))).collect()
}

fn comparisons(replay: &Replay) -> Vec<SideBySide> {
    let comparison = |frame: Frame| if let Detail::Zone(_, states) = frame.detail { states } else { None };
    frames(replay).into_iter().filter_map(comparison).collect()
}

#[test]
fn the_running_total_of_every_example_ends_at_its_wcet() {
    let mut finite = 0;
    for file in fs::read_dir(EXAMPLES).unwrap() {
        let example = file.unwrap().file_name().into_string().unwrap();
        let (analysis, replay) = analyse(&example);
        let last = frames(&replay).pop().unwrap();
        if let Report::Finite(result) = analysis.report() {
            assert!(result.exact.is_some(), "{example}");
            assert_eq!(last.story.sum.unwrap().exact, result.exact, "{example}");
            finite += 1;
        } else {
            assert!(replay.is_witness && !last.marks.path.is_empty(), "{example}");
        }
    }
    assert!(finite >= 10);
}

fn assert_tells(replay: &Replay, expected: &[&str]) {
    let sentences: Vec<_> =
        frames(replay).into_iter().map(|frame| frame.story.sentence.replace('\u{a0}', " ")).collect();
    for expected in expected {
        assert!(sentences.iter().any(|sentence| sentence == expected), "{expected} is not in {sentences:#?}");
    }
}

#[test]
fn the_retry_loop_is_told_in_plain_sentences() {
    let expected = [
        "In Start the scheduler waits until x = 1, which takes 1.",
        "The edge out of Start fires where its guard x ≥ 1 holds.",
        "With probability 0.001 the edge leads to End: a new state.",
        "The cycle at Start folds: all its laps together take 1000.",
    ];
    assert_tells(&analyse("retry.pta").1, &expected);
}

#[test]
fn a_wait_is_told_as_none_as_a_moment_or_as_a_length() {
    let start = "clock x location A initial invariant x <= 3 location Done final";
    let (_, finite) = replay_of(&format!("{start} location B urgent edge A when x >= 1 -> B edge B -> Done"));
    assert_tells(&finite, &["In A the scheduler waits until x = 3, which takes 3.", "The scheduler leaves B at once."]);
    // B has no way out, and the only run to it spends 3 in A.
    let (_, witness) = replay_of(&format!("{start} location B urgent edge A when x >= 3 -> B"));
    assert_tells(&witness, &["In A the scheduler waits for 3."]);
}

#[test]
fn a_delay_adds_to_the_total_and_changes_the_upper_bounds() {
    let (_, replay) = analyse("inactive-clock.pta");
    let frame = replay.frame(seek::next(&replay.trace, None, |event| matches!(event, Event::Wait { .. })));
    assert_eq!(frame.story.sum.unwrap().term.unwrap().1, "1 × 3 = 3");
    let (Detail::Zone(zone, None), clocks) = (frame.detail, &replay.trace.clocks) else { panic!("no zone") };
    assert_eq!(zone.stage, Stage::Delay);
    assert!(zone.has_changed(clocks, 1, 0) && !zone.has_changed(clocks, 0, 1) && !zone.has_changed(clocks, 1, 3));
    assert_eq!([0, 1, 2, 3].map(|row| zone.is_inactive(clocks, row)), [false, false, true, false]);
}

#[test]
fn a_fixed_point_says_what_is_equal_and_what_it_ignores() {
    let (_, replay) = analyse("inactive-clock.pta");
    let states = comparisons(&replay).pop().unwrap();
    let (ignored, equal) = states.rows.split_last().unwrap();
    assert!(states.is_fixed_point && equal.iter().all(|row| row.outcome == Outcome::Equal && row.earlier == row.now));
    assert_eq!(
        (ignored.outcome, ignored.earlier[0].as_str(), ignored.now[0].as_str()),
        (Outcome::Ignored, "uptime = 0", "1 ≤ uptime ≤ 3")
    );
}

#[test]
fn a_return_that_is_no_fixed_point_shows_its_difference() {
    let (_, replay) = analyse("periodic.pta");
    let mut returns = comparisons(&replay);
    assert!(returns.pop().unwrap().is_fixed_point && !returns.is_empty());
    assert!(
        returns
            .iter()
            .all(|states| !states.is_fixed_point && states.rows.iter().any(|row| row.outcome == Outcome::Different))
    );
}

#[test]
fn cycles_are_marked_from_their_collapse_on_and_in_the_overview() {
    let (_, replay) = analyse("nested.pta");
    let inner = seek::next_collapse(&replay.trace, None).unwrap();
    let outer = seek::next_collapse(&replay.trace, Some(inner));
    let marked =
        |step| replay.frame(step).marks.cycles.iter().map(|cycle| (cycle.head, cycle.is_folding)).collect::<Vec<_>>();
    assert_eq!(marked(Some(inner - 1)), []);
    assert_eq!(marked(Some(inner)), [(1, true)]);
    assert_eq!(marked(outer), [(1, false), (0, true)]);
    assert_eq!(marked(None), [(1, false), (0, false)]);
}

#[test]
fn the_scheduler_is_noted_on_the_edge_that_it_takes() {
    // By ferry: (4 + 12) / 0.75 > 9 + 3.
    let notes = analyse("ferry.pta").1.frame(None).marks.notes;
    assert!(notes.iter().any(|note| note.edge == 0 && note.text == "wait until x = 4"), "{notes:?}");
    assert!(notes.iter().all(|note| note.edge != 1), "{notes:?}");
}

#[test]
fn a_witness_marks_the_loop_that_it_repeats() {
    let marks = analyse("starvation.pta").1.frame(None).marks;
    let mut repeated: Vec<_> = marks.path[marks.repeats_from.unwrap()..].iter().map(|branch| branch.edge).collect();
    repeated.sort_unstable();
    assert_eq!(repeated, [1, 2]);
}

#[test]
fn a_naive_step_looks_the_same_from_every_page_that_holds_it() {
    let (mut analysis, replay) = analyse("retry.pta");
    let (run, replay) = (analysis.naive(DELTA, 100_000, &mut ()).unwrap(), Shared::new(replay));
    let mut story = |page, step| {
        let page = analysis.naive_page(DELTA, 100_000, page_for(page)).unwrap();
        Unrolling::new(replay.clone(), &run, page).unwrap().frame(Some(step)).story
    };
    assert_ne!(page_for(470), page_for(490));
    assert_eq!(story(470, 470), story(490, 470));
    // Laps 0 to 13808 sum to 1000 (1 − 0.999^13809).
    let last = run.summary.states - 1;
    assert_eq!(story(last, last).sum.unwrap().total.text, "999.999");
}

#[test]
fn moves_stay_within_the_run() {
    let (_, replay) = analyse("retry.pta");
    let (runs, last) = (Runs { trace: &replay.trace, naive: 0 }, replay.trace.steps.len() - 1);
    let go = |step, wish| runs.destination(Position { mode: Mode::Accelerated, step }, wish).map(|to| to.step);
    assert_eq!(
        [go(None, Move::Forward), go(Some(0), Move::Back), go(None, Move::Last)],
        [Some(Some(0)), Some(None), Some(Some(last))]
    );
    for wish in [Move::Forward, Move::Play, Move::NextFixedPoint, Move::NextCollapse, Move::Switch(Mode::Naive)] {
        assert_eq!(go(Some(last), wish), None);
    }
    assert_eq!(replay.frame(Some(usize::MAX)), replay.frame(Some(last)));
}

/// Any tangle of cycles over two clocks. Some never end, and so have a witness.
fn random_model(random: &mut fastrand::Rng) -> String {
    let size = random.usize(1..6);
    let mut source = format!("clock x, y location L{size} final");
    for location in 0..size {
        let initial = if location == 0 { "initial" } else { "" };
        source +=
            &format!("\nlocation L{location} {initial} invariant x <= {} && y <= 7 edge L{location}", random.u8(3..6));
        for _ in 0..2 {
            let resets = ["x := 0", "x := 0, y := 0"][random.usize(..2)];
            source += &format!(" -> 1/2 : L{} do {resets}", random.usize(..=size));
        }
    }
    source
}

#[test]
fn every_step_of_a_tangled_model_has_its_subject_in_view_and_no_tile_on_another() {
    let mut random = fastrand::Rng::with_seed(11);
    for _ in 0..40 {
        let source = random_model(&mut random);
        let (_, replay) = replay_of(&source);
        for Frame { focus, .. } in frames(&replay) {
            let grid = Grid::new(&replay.graph, replay.graph.folds_at(focus));
            let Picture { view, mut tiles, strokes, .. } =
                Picture::new(&replay.graph, &grid, focus, Point::new(400.0, 200.0));
            tiles.retain(|tile| tile.status != Status::Merged);
            let is_apart =
                |(index, tile): (usize, &Tile)| tiles[..index].iter().all(|other| !other.rect.meets(tile.rect));
            assert!(tiles.iter().enumerate().all(is_apart), "step {} of {source}", focus.step);
            let has_subject = match focus.link {
                Some(_) => strokes.iter().any(|stroke| stroke.is_current && view.contains(stroke.route.arrow.head[0])),
                None => tiles.iter().any(|tile| {
                    view.contains(tile.rect.centre()) && (tile.status == Status::Current || focus.vertex.is_none())
                }),
            };
            assert!(has_subject, "step {} of {source}", focus.step);
        }
    }
}
