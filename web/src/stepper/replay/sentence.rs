//! One plain sentence for each step.

use loopfold_core::CycleKind;
use loopfold_core::unstable::trace::{Collapse, Comparison, Event, Node, Step, Wait};
use loopfold_draw::{Role, Text};

use super::comparison::reading;
use super::figure::Figure;
use super::{Replay, Story};
use crate::number::count;

impl Replay {
    pub(super) fn overview(&self) -> Story {
        let trace = &self.trace;
        let (title, sentence) = match &trace.steps[trace.steps.len() - 1].event {
            Event::Verdict { message, .. } => ("Witness", as_sentence(message)),
            _ => {
                let states = amount(self.states, "state");
                let cycles = match trace.collapses.len() {
                    0 => "meets no cycle".to_owned(),
                    cycles => format!("collapses {}", amount(cycles, "cycle")),
                };
                let under = if trace.scheduler.is_empty() {
                    "The"
                } else {
                    "Under the scheduler that is drawn on the automaton, the"
                };
                ("Exploration", format!("{under} accelerated run explores {states} and {cycles}."))
            }
        };
        Story { title: title.into(), sentence, sum: None }
    }

    /// A title of a word or two, and the sentence.
    pub(super) fn narrate(&self, step: &Step) -> (String, String) {
        let node = &self.trace.nodes[step.node];
        let name = &node.name;
        let (title, sentence) = match &step.event {
            Event::Start => ("Start", format!("The run starts in {name}.")),
            Event::Wait { delay } => ("Delay", waiting(node, Figure::of(delay))),
            Event::Fire => ("Guard", self.firing(node)),
            Event::Discover { arc, revisit: None } => {
                ("Branch", format!("{}: a new state.", self.branching(*arc, "to")))
            }
            Event::Discover { arc, revisit: Some(comparison) } => {
                ("No fixed-point yet", format!("{}, but {}.", self.branching(*arc, "back to"), difference(comparison)))
            }
            Event::Join { arc } => {
                let known = self.trace.arcs[*arc].target + 1;
                ("Branch", format!("{}: that is state {known} again.", self.branching(*arc, "to")))
            }
            Event::FixedPoint { arc, comparison } => {
                let (branching, earlier) = (self.branching(*arc, "back to"), comparison.earlier + 1);
                ("Fixed-point", format!("{branching}, just as in state {earlier}: from here on, everything repeats."))
            }
            Event::Collapse { collapse } => ("Collapse", collapsing(&self.trace.collapses[*collapse], name)),
            Event::Finish => (
                "Final location",
                format!("The run ends in {name}, which it reaches with probability {}.", Figure::of(&step.probability)),
            ),
            Event::Rest { states } => (
                "The rest",
                format!(
                    "The run is too long to replay in full, so this step sums its other {}.",
                    amount(*states, "state")
                ),
            ),
            Event::Done => {
                ("Done", format!("No state is waiting any more, so the expected time is {}.", Figure::of(&step.total)))
            }
            Event::Verdict { message, .. } => ("Verdict", as_sentence(message)),
        };
        (title.into(), sentence)
    }

    fn firing(&self, node: &Node) -> String {
        let edge = node.fired.as_ref().and_then(|(edge, _)| self.outline.as_ref()?.edges.get(*edge));
        let Some(edge) = edge else { return format!("The edge out of {} fires.", node.name) };
        let called =
            if edge.action.is_empty() { "The edge".to_owned() } else { format!("The edge “{}”", edge.action) };
        match edge.guard.as_str() {
            "" => format!("{called} out of {} has no guard, and fires.", node.name),
            guard => format!("{called} out of {} fires where its guard {} holds.", node.name, typeset(guard)),
        }
    }

    fn branching(&self, arc: usize, way: &str) -> String {
        let arc = &self.trace.arcs[arc];
        let subject = match Figure::of(&arc.weight) {
            weight if weight.is_exact && weight.text == "1" => "The edge".to_owned(),
            weight => format!("With probability {weight} the edge"),
        };
        let resets = if arc.resets.is_empty() {
            String::new()
        } else {
            format!(" sets {} and", unbroken(&arc.resets).join(", "))
        };
        format!("{subject}{resets} leads {way} {}", self.trace.nodes[arc.target].name)
    }
}

fn waiting(Node { name, wait, .. }: &Node, delay: Figure) -> String {
    match wait {
        Wait::NotAtAll => format!("The scheduler leaves {name} at once."),
        Wait::For(time) => format!("In {name} the scheduler waits for {time}."),
        Wait::Until(moment) => {
            let moment = moment.replace(" = ", "\u{a0}=\u{a0}");
            format!("In {name} the scheduler waits until {moment}, which takes {delay}.")
        }
    }
}

fn difference(comparison: &Comparison) -> String {
    match comparison.readings.iter().find(|read| read.earlier != read.now) {
        Some(read) => {
            let values = unbroken(&[reading(&read.clock, &read.now), reading(&read.clock, &read.earlier)]);
            format!("now {}, where state {} had {}", values[0], comparison.earlier + 1, values[1])
        }
        None => format!("its variables are not those of state {}", comparison.earlier + 1),
    }
}

fn collapsing(collapse: &Collapse, head: &str) -> String {
    let limit = Figure::of(&collapse.limit);
    match (collapse.cycle.kind, collapse.inner.is_empty()) {
        (CycleKind::Nested, true) => format!("The cycles through {head} fold: all their laps together take {limit}."),
        (_, false) => format!("The outer cycle at {head} folds: all its laps together take {limit}."),
        _ => format!("The cycle at {head} folds: all its laps together take {limit}."),
    }
}

/// A guard with the signs that the drawing gives it. A line may break only between its constraints.
fn typeset(label: &str) -> String {
    let text = Text::default().with(Role::Guard, label);
    text.lines
        .iter()
        .map(|line| line.plain())
        .collect::<Vec<_>>()
        .join(" ")
        .replace(' ', "\u{a0}")
        .replace("∧\u{a0}", "∧ ")
        .replace("∨\u{a0}", "∨ ")
}

/// Short formulas that a line must not break.
fn unbroken(formulas: &[String]) -> Vec<String> {
    formulas.iter().map(|formula| formula.replace(' ', "\u{a0}")).collect()
}

/// Such as `1 state` and `27,618 states`.
pub fn amount(number: usize, thing: &str) -> String {
    format!("{} {thing}{}", count(number), if number == 1 { "" } else { "s" })
}

/// Diagnostics start in lower case, have no full stop, and quote names in backticks.
fn as_sentence(message: &str) -> String {
    let message = message.replace(" <= ", " ≤ ").replace(" >= ", " ≥ ");
    let mut letters = message.trim_end_matches('.').chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).filter(|&letter| letter != '`').chain(['.']).collect()
}
