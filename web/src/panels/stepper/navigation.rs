//! Where the stepper's buttons and keys lead. Every position that comes out of here exists in its run.

use loopfold_worker::trace::Trace;

use crate::common::steps::{StepKind, is_witness};
use crate::common::{Mode, Position};
use crate::state::State;

/// Playing the naive run skips one more step for each so many that it has made, or a long one would play for hours.
const STEPS_PER_SKIP: usize = 40;

/// What a button or a key asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    First,
    Back,
    Forward,
    Last,
    /// Goes to the next step of this kind in the accelerated run.
    Next(StepKind),
    /// Goes on as playing does.
    Play,
    /// Goes back to the answer.
    Stop,
    /// Goes to this run.
    Switch(Mode),
}

/// The two runs that can be stepped through.
#[derive(Clone, Copy)]
pub struct Runs<'a> {
    pub trace: &'a Trace,
    /// The naive run's number of steps, or 0 if there is none.
    pub naive_steps: usize,
}

impl<'a> Runs<'a> {
    /// The state's runs, once it has a trace.
    pub fn of(state: &'a State) -> Option<Self> {
        let trace = state.stepped().trace.as_deref()?;
        // A witness has no naive run, though that of an earlier text may still be around.
        let naive = state.answers.naive.as_ref().filter(|_| !is_witness(trace));
        Some(Self { trace, naive_steps: naive.map_or(0, |run| run.summary.states) })
    }

    /// The number of steps in a run.
    pub fn length(self, mode: Mode) -> usize {
        match mode {
            Mode::Accelerated | Mode::Witness(_) => self.trace.steps.len(),
            Mode::Naive => self.naive_steps,
        }
    }

    /// Where a command leads, or `None` if it leads nowhere else.
    pub fn destination(self, from: Position, command: Command) -> Option<Position> {
        let Position { mode, step } = from;
        let step = match (command, mode) {
            (Command::Switch(_), Mode::Witness(_)) => return None,
            (Command::Switch(other), _) if other == mode || self.length(other) == 0 => return None,
            (Command::Switch(other), _) => return Some(Position::at(other, 0)),
            (Command::First, _) => Some(0),
            // One step back from the first is the answer.
            (Command::Back, _) => step?.checked_sub(1),
            (Command::Forward, _) | (Command::Play, Mode::Accelerated | Mode::Witness(_)) => {
                Some(step.map_or(0, |step| step + 1))
            }
            (Command::Play, Mode::Naive) => Some(step.map_or(0, |step| step + 1 + step / STEPS_PER_SKIP)),
            (Command::Last, _) => Some(usize::MAX),
            (Command::Next(kind), Mode::Accelerated) => Some(kind.next_after(self.trace, step)?),
            (Command::Next(_), Mode::Naive | Mode::Witness(_)) => return None,
            (Command::Stop, _) => None,
        };
        let destination = step.map_or_else(Position::default, |step| self.clamped(Position::at(mode, step)));
        (destination != from).then_some(destination)
    }

    /// The nearest position that exists.
    fn clamped(self, position: Position) -> Position {
        let last = self.length(position.mode).saturating_sub(1);
        Position { step: position.step.map(|step| step.min(last)), ..position }
    }
}

/// Where the state stands in its runs, or where it asks to stand while it has none.
pub fn shown_position(state: &State) -> Position {
    let Some(runs) = Runs::of(state) else { return state.position };
    if let Mode::Witness(_) = state.position.mode {
        // Until a question's run has come, the controls are still those of the expected time.
        return if state.is_stepping() { runs.clamped(state.position) } else { Position::default() };
    }
    let gets_no_naive_run = runs.naive_steps == 0 && !state.answers.is_busy();
    let mode = if gets_no_naive_run || state.position.step.is_none() { Mode::Accelerated } else { state.position.mode };
    runs.clamped(Position { mode, ..state.position })
}
