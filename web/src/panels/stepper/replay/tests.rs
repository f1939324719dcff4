//! The frames of the examples, and of random models.

use loopfold_draw::{Marks, Point};
use loopfold_worker::jobs::{NaiveSteps, RecordTrace, Solve, Unroll};
use loopfold_worker::trace::Event;
use loopfold_worker::{Host, Job, Question, WorkerContext};

use super::accelerated::Replay;
use super::fixed_point_test::{FixedPointTest, Subject, TestRow};
use super::frame::{Detail, Frame};
use super::marks::Pointing;
use super::naive::{NaiveReplay, page_for};
use super::zone::ZoneOperation;
use crate::common::examples::{EXAMPLES, example};
use crate::common::steps::StepKind;
use crate::common::{Mode, Position, Shared};
use crate::panels::stepper::graph::{Grid, Picture, Status, Tile};
use crate::panels::stepper::navigation::{Command, Runs};

const DELTA: f64 = 1e-6;

fn context_of(source: &str) -> WorkerContext {
    WorkerContext::new(Question { source: source.into(), ..Question::default() }, Host::SILENT)
}

fn replay_of(source: &str) -> Replay {
    let recording = RecordTrace { delta: DELTA }.run(&mut context_of(source));
    Replay::new(Shared::new(recording.trace.unwrap()), recording.outline.map(Shared::from)).unwrap()
}

fn example_replay(name: &str) -> Replay {
    replay_of(example(name).source)
}

fn frames(replay: &Replay) -> Vec<Frame> {
    (0..replay.trace.steps.len()).map(|step| replay.frame(step)).collect()
}

fn fixed_point_tests(replay: &Replay) -> Vec<FixedPointTest> {
    let test = |frame: Frame| if let Detail::Test(test, _) = frame.detail { Some(*test) } else { None };
    frames(replay).into_iter().filter_map(test).collect()
}

/// This holds the stepper against the report. The examples' own test holds each report against its derivation.
#[test]
fn the_running_total_of_every_example_ends_at_its_wcet() {
    let mut finite_examples = 0;
    for example in &EXAMPLES {
        let solution = Solve.run(&mut context_of(example.source));
        let replay = replay_of(example.source);
        let last = frames(&replay).pop().unwrap();
        if let Some(result) = solution.finite() {
            assert!(result.exact.is_some(), "{}", example.name);
            assert_eq!(last.explanation.sum.unwrap().exact_total, result.exact, "{}", example.name);
            finite_examples += 1;
        } else {
            assert!(
                replay.is_witness && !replay.marks_at(last.focus, Pointing::AtProcesses).path.is_empty(),
                "{}",
                example.name
            );
        }
    }
    assert!(finite_examples >= 10);
}

fn assert_tells(replay: &Replay, expected: &[&str]) {
    let sentences: Vec<_> =
        frames(replay).into_iter().map(|frame| frame.explanation.sentence.replace('\u{a0}', " ")).collect();
    for expected in expected {
        assert!(sentences.iter().any(|sentence| sentence == expected), "{expected} is not in {sentences:#?}");
    }
}

#[test]
fn the_retry_loop_is_told_in_plain_sentences() {
    let expected = [
        "In Start the scheduler waits until x = 1, which takes 1.",
        "The edge out of Start is taken where its guard x ≥ 1 holds.",
        "With probability 0.001 the edge leads to End: a new state.",
        "The cycle at Start folds into one sum, in six steps.",
    ];
    assert_tells(&example_replay("retry"), &expected);
}

#[test]
fn a_wait_is_told_as_none_as_a_moment_or_as_a_length() {
    let start = "clock x location A initial invariant x <= 3 location Done final";
    let finite = replay_of(&format!("{start} location B urgent edge A when x >= 1 -> B edge B -> Done"));
    assert_tells(&finite, &["In A the scheduler waits until x = 3, which takes 3.", "The scheduler leaves B at once."]);
    // B has no way out, and the only run to it spends 3 in A.
    let witness = replay_of(&format!("{start} location B urgent edge A when x >= 3 -> B"));
    assert_tells(&witness, &["In A the scheduler waits for 3."]);
}

#[test]
fn a_delay_adds_to_the_total_and_changes_the_upper_bounds() {
    let replay = example_replay("inactive-clock");
    let frame =
        replay.frame(replay.trace.steps.iter().position(|step| matches!(step.event, Event::Wait { .. })).unwrap());
    assert_eq!(frame.explanation.sum.unwrap().gain.unwrap().numbers, "1 × 3 = 3");
    let Detail::Zone(zone) = frame.detail else { panic!("no zone") };
    let clocks = &replay.trace.clocks;
    assert_eq!(zone.operation, ZoneOperation::Delay);
    assert!(zone.has_changed(clocks, 1, 0) && !zone.has_changed(clocks, 0, 1) && !zone.has_changed(clocks, 1, 3));
    assert_eq!([0, 1, 2, 3].map(|row| zone.is_inactive(row)), [false, false, true, false]);
}

#[test]
fn the_clock_that_ends_a_stay_is_the_one_shown() {
    // The stays of the two laps are 5, 3, 3 and 2, 6, 0. Each ends at the bound of z, x, y in turn.
    let replay = example_replay("periodic");
    let deciding_clock = |frame: Frame| match frame.detail {
        Detail::Zone(zone) if zone.operation == ZoneOperation::Delay => zone.deciding_row,
        _ => None,
    };
    let rows = frames(&replay).into_iter().filter_map(deciding_clock);
    let clocks: Vec<&str> = rows.map(|row| replay.trace.clocks.names[row - 1].as_str()).collect();
    assert_eq!(clocks, ["z", "x", "y", "z", "x", "y"]);
    assert_tells(&replay, &["The scheduler must leave Send at once, since at its point y is already at its bound."]);
}

#[test]
fn a_fixed_point_says_what_is_equal_and_what_it_ignores() {
    let replay = example_replay("inactive-clock");
    let test = fixed_point_tests(&replay).pop().unwrap();
    let (ignored, equal) = test.rows.split_last().unwrap();
    assert!(test.is_fixed_point && equal.iter().all(|row| row.earlier == row.now));
    assert_eq!(
        (ignored.subject, &*ignored.earlier[0], &*ignored.now[0]),
        (Subject::Ignored, "uptime = 0", "uptime = 3")
    );
}

#[test]
fn one_rule_decides_every_test() {
    let mut random = fastrand::Rng::with_seed(5);
    let sources =
        EXAMPLES.iter().map(|example| example.source.to_owned()).chain((0..40).map(|_| random_model(&mut random)));
    let tests: Vec<_> = sources.flat_map(|source| fixed_point_tests(&replay_of(&source))).collect();
    for test in &tests {
        assert_eq!(test.is_fixed_point, !test.rows.iter().any(TestRow::differs), "{:?}", test.rows);
    }
    assert!([true, false].iter().all(|&passes| tests.iter().filter(|test| test.is_fixed_point == passes).count() > 20));
}

#[test]
fn a_choice_shows_its_alternatives_and_why_one_is_worst() {
    // By ferry V = 4 + 12 + V / 4 = 64/3, and by the bridge 9 + 3.
    let frame = example_replay("ferry").frame(1);
    let Detail::Choice(choice, _) = frame.detail else { panic!("no choice") };
    let rows: Vec<_> = choice.rows.iter().map(|row| (&*row.way, &*row.value)).collect();
    assert_eq!(
        rows,
        [("wait until x = 4, then go to Ferry", "≈\u{a0}21.33333"), ("wait until x = 9, then go to Bridge", "12")]
    );
    assert!(frame.explanation.sentence.contains("It could wait longer"), "{}", frame.explanation.sentence);
}

#[test]
fn the_step_after_a_collapse_says_what_clk_counts_and_the_first_why_fewer_states_are_walked() {
    let nested = example_replay("nested");
    let collapse = StepKind::Collapse.next_after(&nested.trace, None).unwrap();
    assert!(nested.frame(collapse + 1).explanation.remark.unwrap().contains("CLK counts only the lap that was walked"));
    assert_eq!(nested.frame(0).explanation.remark, None);
    // The worst scheduler never comes to Bridge.
    let remark = example_replay("ferry").frame(0).explanation.remark.unwrap();
    assert!(remark.contains("on 4 states") && remark.contains("walks the 3"), "{remark}");
}

#[test]
fn states_with_long_names_are_labelled_by_what_changes() {
    let replay = replay_of(
        "clock x var sender : 0..1 = 0 var receiver : 0..2 = 0 location Working initial invariant x <= 1 location Done final
        edge Working when receiver < 2 -> Working do receiver := receiver + 1, x := 0
        edge Working when receiver == 2 -> Done",
    );
    let labels: Vec<_> = replay.graph.nodes.iter().map(|node| node.label.as_str()).collect();
    assert_eq!(labels[..3], ["start", "receiver=1", "receiver=2"]);
}

#[test]
fn cycles_are_marked_from_their_collapse_on_and_while_nobody_steps() {
    let replay = example_replay("nested");
    let inner = StepKind::Collapse.next_after(&replay.trace, None).unwrap();
    let outer = StepKind::Collapse.next_after(&replay.trace, Some(inner));
    let cycles = |marks: Marks| marks.cycles.iter().map(|cycle| (cycle.heads[0], cycle.is_folding)).collect::<Vec<_>>();
    let marked = |step| cycles(replay.marks_at(replay.frame(step).focus, Pointing::AtOutline));
    assert_eq!(marked(inner - 1), []);
    assert_eq!(marked(inner), [(1, true)]);
    assert_eq!(marked(outer.unwrap()), [(1, false), (0, true)]);
    assert_eq!(cycles(replay.marks_at_rest(Pointing::AtOutline)), [(1, false), (0, false)]);
}

#[test]
fn the_scheduler_is_noted_on_the_edge_that_it_takes() {
    // By ferry: (4 + 12) / 0.75 > 9 + 3.
    let notes = example_replay("ferry").marks_at_rest(Pointing::AtOutline).notes;
    assert!(notes.iter().any(|note| note.edge == 0 && note.text == "wait until x = 4"), "{notes:?}");
    assert!(notes.iter().all(|note| note.edge != 1), "{notes:?}");
}

#[test]
fn a_witness_marks_the_loop_that_it_repeats() {
    let marks = example_replay("starvation").marks_at_rest(Pointing::AtOutline);
    let mut repeated: Vec<_> = marks.path[marks.repeats_from.unwrap()..].iter().map(|branch| branch.edge).collect();
    repeated.sort_unstable();
    assert_eq!(repeated, [1, 2]);
}

#[test]
fn a_naive_step_looks_the_same_from_every_page_that_holds_it() {
    let context = &mut context_of(example("retry").source);
    let run = Unroll { delta: DELTA }.run(context).run.unwrap();
    let replay = Shared::new(example_replay("retry"));
    let mut explanation = |page, step| {
        let page = NaiveSteps { delta: DELTA, steps: page_for(page) }.run(context).unwrap();
        NaiveReplay::new(replay.clone(), &run, page).unwrap().frame(step).explanation
    };
    assert_ne!(page_for(470), page_for(490));
    assert_eq!(explanation(470, 470), explanation(490, 470));
    // Laps 0 to 13808 sum to 1000 (1 − 0.999^13809).
    let last = run.summary.states - 1;
    assert_eq!(explanation(last, last).sum.unwrap().total.text, "999.999");
}

#[test]
fn commands_stay_within_the_run() {
    let replay = example_replay("retry");
    let runs = Runs { trace: &replay.trace, naive_steps: 0 };
    let last = replay.trace.steps.len() - 1;
    let go = |step, command| runs.destination(Position { mode: Mode::Accelerated, step }, command).map(|to| to.step);
    assert_eq!(
        [go(None, Command::Forward), go(Some(0), Command::Back), go(None, Command::Last)],
        [Some(Some(0)), Some(None), Some(Some(last))]
    );
    for command in [
        Command::Forward,
        Command::Play,
        Command::Next(StepKind::FixedPoint),
        Command::Next(StepKind::Collapse),
        Command::Switch(Mode::Naive),
    ] {
        assert_eq!(go(Some(last), command), None);
    }
    assert_eq!(replay.frame(usize::MAX), replay.frame(last));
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
        let replay = replay_of(&source);
        for Frame { focus, .. } in frames(&replay) {
            let grid = Grid::new(&replay.graph, replay.graph.folds_by(focus.step));
            let Picture { camera, mut tiles, arrows, .. } =
                Picture::new(&replay.graph, &grid, focus, Point::new(400.0, 200.0));
            let view = camera.view;
            tiles.retain(|tile| tile.status != Status::Merged);
            let is_apart =
                |(index, tile): (usize, &Tile)| tiles[..index].iter().all(|other| !other.rect.meets(tile.rect));
            assert!(tiles.iter().enumerate().all(is_apart), "step {} of {source}", focus.step);
            let has_subject = match focus.arc {
                Some(_) => arrows.iter().any(|arrow| arrow.is_current && view.contains(arrow.route.arrow.tip())),
                None => tiles.iter().any(|tile| {
                    view.contains(tile.rect.centre()) && (tile.status == Status::Current || focus.node.is_none())
                }),
            };
            assert!(has_subject, "step {} of {source}", focus.step);
        }
    }
}
