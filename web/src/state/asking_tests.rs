//! The questions in the reducer, answered by the real analysis. Each expected value is derived beside it.

use loopfold_worker::Found;
use loopfold_worker::jobs::Task;

use super::action::{Action, Edit, QuestionAction};
use super::page_state::State;
use super::testing::{answer_all, answer_expected_time, answer_one_task, answered, reply_to_task};
use super::verification::Status;
use super::view::Topic;
use crate::common::examples::example;
use crate::common::question_text::with_added;
use crate::common::{Mode, Position};

/// A try takes 1 to 3, and fails nine times in ten. At worst k tries end by 3k, so `F<=10` has 1 - 0.9³.
const RETRY: &str = "const p = 0.9 clock x location Try initial invariant x <= 3 location Done final
    edge Try when x >= 1 -> p : Try do x := 0 -> 1 - p : Done\n";
const IN_TIME: &str = "Pmin=? [ F<=10 Done ]";
/// `Late` needs x >= 5 where x <= 3 must hold. `Apart` has no edge to it.
const NO_TARGET: &str = "clock x location A initial invariant x <= 3 location Late location Apart location B
    edge A when x >= 5 -> Late edge A when x >= 2 -> B\n";

fn ask(state: &mut State, action: QuestionAction) {
    state.apply(Action::Questions(action));
}

fn asking(source: &str, text: &str) -> State {
    let mut state = answered(source);
    ask(&mut state, QuestionAction::SetText(text.into()));
    answer_all(&mut state);
    state
}

/// The current answers, with `-` for a question that has none yet.
fn values(state: &State) -> Vec<String> {
    let value = |index| match state.verification.finding(index).map(|finding| &finding.value) {
        Some(Found::Number(figure)) => figure.exact.clone().unwrap(),
        Some(Found::Verdict(holds, _)) => holds.to_string(),
        Some(Found::Infinite(_)) => "infinite".into(),
        Some(Found::Refused) => "refused".into(),
        None => "-".into(),
    };
    (0..state.verification.rows.len()).map(value).collect()
}

#[test]
fn the_models_questions_come_before_the_users_and_a_refusal_stops_no_other() {
    let state = asking(&format!("{RETRY}query E<> Done"), &format!("E<> Dne\n{IN_TIME}"));
    assert_eq!(values(&state), ["true", "refused", "271/1000"]);
}

#[test]
fn a_faulty_question_takes_none_of_its_neighbours_with_it() {
    for faulty in ["Pmax=? [ F Done", "E<> Done &&", "<b>", "E<> (Done", "E<> \"Done", "sup{Done", "- 1", "Done"] {
        let text = [IN_TIME, faulty, "E<> Done"].into_iter().fold(String::new(), |text, next| with_added(&text, next));
        assert_eq!(values(&asking(RETRY, &text)), ["271/1000", "refused", "true"], "{faulty}");
    }
}

#[test]
fn asking_leaves_the_expected_time_and_the_other_answers_alone_and_can_be_undone() {
    let mut state = asking(RETRY, IN_TIME);
    ask(&mut state, QuestionAction::SetText(format!("E<> Done\n{IN_TIME}")));
    assert!(!state.answers.is_busy());
    answer_one_task(&mut state);
    assert_eq!(values(&state), ["-", "271/1000"]);
    state.apply(Action::Undo);
    assert_eq!(&*state.document.questions.text, IN_TIME);
}

#[test]
fn no_answer_outlasts_a_change_to_what_it_depends_on() {
    let text = |deadline| format!("const int T = {deadline};\nPmin=? [ F<=T Done ]");
    let mut state = asking(RETRY, &text(10));
    ask(&mut state, QuestionAction::SetText(text(6)));
    assert_eq!(values(&state), ["-"]);
    answer_one_task(&mut state);
    let late = reply_to_task(&state).unwrap();
    state.apply(Action::SetConstants(vec![("p".into(), "0.5".into())]));
    answer_expected_time(&mut state);
    answer_one_task(&mut state);
    answer_one_task(&mut state);
    assert!(!state.apply(late));
    answer_all(&mut state);
    // Two tries, each of which fails half of the time.
    assert_eq!(values(&state), ["3/4"]);
}

#[test]
fn a_constant_of_the_file_is_given_to_the_questions_alone_and_goes_with_its_declaration() {
    let mut state = asking(RETRY, "const int T;\nPmin=? [ F<=T Done ]");
    ask(&mut state, QuestionAction::SetConstant("T".into(), "6".into()));
    answer_all(&mut state);
    assert_eq!(values(&state), ["19/100"]);
    assert!(state.question.options.constants.is_empty());
    ask(&mut state, QuestionAction::SetText(IN_TIME.into()));
    answer_all(&mut state);
    assert_eq!(values(&state), ["271/1000"]);
}

#[test]
fn one_question_can_be_skipped_and_all_can_be_cancelled_and_resumed() {
    let mut state = answered(RETRY);
    ask(&mut state, QuestionAction::SetText(format!("{IN_TIME}\nE<> Done\nA<> Done")));
    answer_one_task(&mut state);
    ask(&mut state, QuestionAction::Skip);
    answer_one_task(&mut state);
    ask(&mut state, QuestionAction::Cancel);
    let statuses: Vec<_> = state.verification.rows.iter().map(|row| row.status.clone()).collect();
    assert_eq!(statuses, [Status::Cancelled, Status::Done, Status::Cancelled]);
    assert!(!state.is_busy());
    ask(&mut state, QuestionAction::Resume);
    answer_all(&mut state);
    // Every try may fail, for ever.
    assert_eq!(values(&state), ["271/1000", "true", "false"]);
}

#[test]
fn a_missing_target_is_an_error_only_where_there_are_no_questions() {
    assert_eq!(answered(NO_TARGET).text_diagnostics().count(), 1);
    let state = answered(&format!("{NO_TARGET}query E<> B"));
    assert!(state.has_only_questions());
    assert_eq!((state.text_diagnostics().count(), state.form_errors().count()), (0, 0));
}

#[test]
fn only_what_timing_makes_unreachable_is_marked_and_only_in_its_own_text() {
    let mut state = answered(NO_TARGET);
    assert_eq!(state.unreached_locations(), [1]);
    state.apply(Action::Edit(Edit::new(format!("location First {NO_TARGET}"))));
    assert_eq!(state.unreached_locations(), [0; 0]);
    answer_all(&mut state);
    assert_eq!(state.unreached_locations(), [2]);
}

#[test]
fn a_run_is_played_until_the_user_goes_back_or_the_answer_no_longer_has_one() {
    let mut state = asking(NO_TARGET, "E<> Late\nE<> B");
    let play = || Action::Step(Position::at(Mode::Witness(1), 0));
    state.apply(play());
    assert_eq!((state.question_task(), state.is_stepping()), (Some(Task::Replay(1)), false));
    answer_all(&mut state);
    assert!(state.is_stepping());
    assert_eq!(state.stepped().trace.as_ref().unwrap().nodes.last().unwrap().name, "B");
    state.apply(Action::Step(Position::default()));
    assert_eq!((state.is_stepping(), state.topic, state.last_played), (false, Some(Topic::Questions), Some(1)));

    state.apply(play());
    answer_all(&mut state);
    state.apply(Action::Edit(Edit::new(NO_TARGET.replace("x >= 2 -> B", "x >= 2 -> A do x := 0"))));
    answer_all(&mut state);
    assert_eq!(state.position, Position::default());
}

#[test]
fn a_link_to_a_run_that_is_not_there_opens_on_the_answer() {
    let mut state = answered(RETRY);
    state.apply(Action::Step(Position::at(Mode::Witness(7), 3)));
    assert_eq!(state.position, Position::default());
}

#[test]
fn the_gallerys_deadline_has_its_derived_answers() {
    // At worst send k ends at 6k - 4, so four end by 20: 1 - 0.2⁴. At best it ends at 3k - 2, so seven do: 1 - 0.2⁷.
    let mut state = answered(example("in-time").source);
    assert_eq!(values(&state), ["624/625", "78124/78125", "false", "false"]);
    // The fifth ends at 26, and leaves 0.2⁵ = 0.00032.
    for (deadline, is_safe) in [("25", "false"), ("26", "true")] {
        state.apply(Action::SetConstants(vec![("D".into(), deadline.into())]));
        answer_all(&mut state);
        assert_eq!(values(&state)[2], is_safe);
    }
}
