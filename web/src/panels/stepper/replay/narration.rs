//! A title and one plain sentence for each step of a trace.

use loopfold_core::CycleKind;
use loopfold_draw::{Role, Text};
use loopfold_model::outline::Outline;
use loopfold_worker::trace::{Collapse, Comparison, Event, Node, Shift, Step, Sum, Trace, Wait};

use super::fixed_point_test::{name_without, reading_text};
use super::frame::Explanation;
use crate::common::number::{counted, grouped};
use crate::common::wording::capitalised;
use crate::panels::stepper::display_number::DisplayNumber;

/// Tells of the steps of one trace. Its explanations have no sum.
pub struct Narrator<'a> {
    pub trace: &'a Trace,
    /// The automaton, from which the actions and guards are quoted.
    pub outline: Option<&'a Outline>,
}

impl Narrator<'_> {
    /// What the whole run does, which has so many states.
    pub fn overview(&self, states: usize) -> Explanation {
        if let Some(Step { event: Event::Verdict { message, .. }, .. }) = self.trace.steps.last() {
            return explanation("Witness", as_sentence(message));
        }
        let has_choice = !self.trace.scheduler.is_empty();
        let opening = if has_choice { "Under the scheduler that is drawn on the automaton, the" } else { "The" };
        let states = counted(states, "state");
        let cycles = match self.trace.collapses.len() {
            0 if self.trace.unfolded.is_some() => "unrolls a loop that it cannot collapse".to_owned(),
            0 => "meets no cycle".to_owned(),
            cycles => format!("collapses {}", counted(cycles, "cycle")),
        };
        explanation("Exploration", format!("{opening} accelerated run explores {states} and {cycles}."))
    }

    /// What one step does.
    pub fn step(&self, step: &Step) -> Explanation {
        let node = &self.trace.nodes[step.node];
        let name = &node.name;
        match &step.event {
            Event::Start => explanation("Start", format!("The run starts in {name}.")),
            Event::Wait { delay } => explanation("Delay", waiting(node, &DisplayNumber::of(delay))),
            Event::Fire => explanation("Guard", self.firing(node)),
            Event::Discover { arc, revisit: None } => {
                explanation("Branch", format!("{}: a new state.", self.branching(*arc, "to")))
            }
            Event::Discover { arc, revisit: Some(comparison) } => {
                let branching = self.branching(*arc, "back to");
                explanation("No fixed-point yet", format!("{branching}, but {}.", difference(comparison)))
            }
            Event::Join { arc } => {
                let known = self.trace.arcs[*arc].target + 1;
                explanation("Branch", format!("{}: that is state {known} again.", self.branching(*arc, "to")))
            }
            Event::FixedPoint { arc, comparison: Comparison { earlier, shift: Some(shift), .. } } => {
                let target = name_without(&self.trace.nodes[*earlier].name, &shift.name);
                let branching = self.branching_to(*arc, "back to", &target);
                let sentence = format!("{branching}: the same as state {}, but {}.", earlier + 1, shifted(shift));
                explanation("Fixed-point, shifted", sentence)
            }
            Event::Resume { arc } => {
                let target = &self.trace.nodes[self.trace.arcs[*arc].target].name;
                let probability = DisplayNumber::of(&step.probability);
                let sentence = format!(
                    "After the laps that were summed, the run goes on in {target} with probability {probability}."
                );
                explanation("After the laps", sentence)
            }
            Event::FixedPoint { arc, comparison } => {
                let branching = self.branching(*arc, "back to");
                let earlier = comparison.earlier + 1;
                let sentence = format!("{branching}, just as in state {earlier}: from here on, everything repeats.");
                explanation("Fixed-point", sentence)
            }
            Event::Collapse { collapse } => explanation("Collapse", collapsing(&self.trace.collapses[*collapse], name)),
            Event::Finish => {
                let probability = DisplayNumber::of(&step.probability);
                let sentence = format!("The run ends in {name}, which it reaches with probability {probability}.");
                explanation("Final location", sentence)
            }
            Event::Rest { states } => {
                let states = counted(*states, "state");
                let sentence = format!("The run is too long to replay in full, so this step sums its other {states}.");
                explanation("The rest", sentence)
            }
            Event::Done => {
                let total = DisplayNumber::of(&step.total);
                explanation("Done", format!("No state is waiting any more, so the expected time is {total}."))
            }
            Event::Verdict { message, .. } => explanation("Verdict", as_sentence(message)),
        }
    }

    fn firing(&self, node: &Node) -> String {
        let name = &node.name;
        let edge = node.fired.as_ref().and_then(|(edge, _)| self.outline?.edges.get(*edge));
        let Some(edge) = edge else { return format!("The edge out of {name} fires.") };
        let subject = match edge.action.as_str() {
            "" => "The edge".to_owned(),
            action => format!("The edge “{action}”"),
        };
        match edge.guard.as_str() {
            "" => format!("{subject} out of {name} has no guard, and fires."),
            guard => format!("{subject} out of {name} fires where its guard {} holds.", typeset_guard(guard)),
        }
    }

    /// The start of a sentence about an arc. `direction` is `to` or `back to`.
    fn branching(&self, arc: usize, direction: &str) -> String {
        self.branching_to(arc, direction, &self.trace.nodes[self.trace.arcs[arc].target].name)
    }

    fn branching_to(&self, arc: usize, direction: &str, target: &str) -> String {
        let arc = &self.trace.arcs[arc];
        let weight = DisplayNumber::of(&arc.weight);
        let is_certain = weight.is_exact && weight.text == "1";
        let subject = if is_certain { "The edge".to_owned() } else { format!("With probability {weight} the edge") };
        if arc.resets.is_empty() {
            return format!("{subject} leads {direction} {target}");
        }
        let resets: Vec<String> = arc.resets.iter().map(|reset| unbreakable(reset)).collect();
        format!("{subject} sets {} and leads {direction} {target}", resets.join(", "))
    }
}

fn explanation(title: &str, sentence: String) -> Explanation {
    Explanation { title: title.into(), sentence, sum: None }
}

fn waiting(Node { name, wait, .. }: &Node, delay: &DisplayNumber) -> String {
    match wait {
        Wait::NotAtAll => format!("The scheduler leaves {name} at once."),
        Wait::For(time) => format!("In {name} the scheduler waits for {time}."),
        Wait::Until(moment) => {
            let moment = moment.replace(" = ", &unbreakable(" = "));
            format!("In {name} the scheduler waits until {moment}, which takes {delay}.")
        }
    }
}

/// The first thing in which a state differs from the earlier one.
fn difference(comparison: &Comparison) -> String {
    let earlier_number = comparison.earlier + 1;
    let Some(reading) = comparison.readings.iter().find(|reading| reading.earlier != reading.now) else {
        return format!("its variables are not those of state {earlier_number}");
    };
    let now = unbreakable(&reading_text(&reading.clock, &reading.now));
    let earlier = unbreakable(&reading_text(&reading.clock, &reading.earlier));
    format!("now {now}, where state {earlier_number} had {earlier}")
}

/// Such as `n is one more`.
fn shifted(shift: &Shift) -> String {
    let amount = if shift.amount == "1" { "one" } else { &shift.amount };
    format!("{} is {amount} {}", shift.name, if shift.is_up { "more" } else { "less" })
}

fn collapsing(collapse: &Collapse, head: &str) -> String {
    let limit = DisplayNumber::of(&collapse.limit);
    if let Some(bound) = &collapse.bound {
        let head = name_without(head, &bound.shift.name);
        let periods = grouped(&bound.periods.to_string());
        match bound.sum {
            Sum::Series { laps_per_period: 1, .. } => {
                format!("The loop at {head} folds: {periods} laps that are alike take {limit}.")
            }
            Sum::Series { laps_per_period, .. } => {
                format!("The loop at {head} folds: {periods} periods of {laps_per_period} laps take {limit}.")
            }
            Sum::Power { .. } => format!("The loop at {head} folds: its next {periods} periods take {limit}."),
        }
    } else if !collapse.inner.is_empty() {
        format!("The outer cycle at {head} folds: all its laps together take {limit}.")
    } else if collapse.cycle.kind == CycleKind::Nested {
        format!("The cycles through {head} fold: all their laps together take {limit}.")
    } else {
        format!("The cycle at {head} folds: all its laps together take {limit}.")
    }
}

/// A guard with the signs that the drawing gives it. A line may break only between its constraints.
fn typeset_guard(guard: &str) -> String {
    let text = Text::default().with(Role::Guard, guard);
    let lines: Vec<String> = text.lines.iter().map(|line| line.plain()).collect();
    unbreakable(&lines.join(" ")).replace("∧\u{a0}", "∧ ").replace("∨\u{a0}", "∨ ")
}

/// A short formula with spaces at which a line does not break.
pub fn unbreakable(formula: &str) -> String {
    formula.replace(' ', "\u{a0}")
}

/// A message of the core as a sentence of plain text.
fn as_sentence(message: &str) -> String {
    let message = message.replace(" <= ", " ≤ ").replace(" >= ", " ≥ ");
    capitalised(message.trim_end_matches('.')).replace('`', "") + "."
}
