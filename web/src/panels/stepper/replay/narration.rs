//! A title and one plain sentence for each step of a trace.

use loopfold_core::CycleKind;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::Edge;
use loopfold_worker::trace::{Bound, Collapse, Comparison, Event, Node, Shift, Step, Sum, Trace, Wait};

use super::choice::reason;
use super::fixed_point_test::reading_text;
use super::frame::Explanation;
use super::zone::{deciding_row, row_name};
use crate::common::number::{counted, grouped};
use crate::common::rules::{guard_text, unbreakable};
use crate::common::state_names::{is_long, name_after, name_without};
use crate::common::steps::{is_witness, state_counts};
use crate::common::wording::capitalised;
use crate::panels::stepper::display_number::DisplayNumber;

const RESTARTED: &str = "The search has restarted here, after a collapse. CLK counts only the lap that was walked. The time \
    of the other laps is in the running total.";
const OTHER_LAPS: &str = "A lap that differs, such as the last, is walked by itself.";

/// Tells of the steps of one trace. Its explanations have no sum and no remark.
pub struct Narrator<'a> {
    pub trace: &'a Trace,
    /// The automaton, from which the actions and guards are quoted.
    pub outline: Option<&'a NetworkOutline>,
}

impl Narrator<'_> {
    /// What the whole run does, which has so many states.
    pub fn overview(&self, states: usize) -> String {
        if is_witness(self.trace) {
            return "Watch the run that shows this.".into();
        }
        let loops = match self.trace.collapses.len() {
            0 => String::new(),
            loops => format!(" and fold {}", counted(loops, "loop")),
        };
        format!("Watch it walk {}{loops}.", counted(states, "state"))
    }

    /// What a reader might stumble over at the step of this index.
    pub fn remark(&self, index: usize) -> Option<String> {
        let step = &self.trace.steps[index];
        let has_restarted_here = |collapse: &Collapse| {
            collapse.step < index
                && collapse.bound.is_none()
                && collapse.exits.iter().any(|exit| exit.node == step.node)
        };
        match step.event {
            Event::Start | Event::Done => state_counts(self.trace),
            Event::Wait { .. } | Event::Finish if self.trace.collapses.iter().any(has_restarted_here) => {
                Some(RESTARTED.into())
            }
            Event::Collapse { collapse } if leaves_laps_out(&self.trace.collapses[collapse]) => Some(OTHER_LAPS.into()),
            _ => None,
        }
    }

    /// What a node is called in a sentence. A long name is given once, by what has changed, when the node is found.
    fn name(&self, node: usize) -> String {
        let name = &self.trace.nodes[node].name;
        if is_long(name) { format!("state {}", node + 1) } else { name.clone() }
    }

    /// What one step does.
    pub fn step(&self, step: &Step) -> Explanation {
        let node = &self.trace.nodes[step.node];
        let name = &self.name(step.node);
        match &step.event {
            Event::Start => explanation("Start", format!("The run starts in {}.", node.name)),
            Event::Wait { delay } => {
                let waiting = self.waiting(node, name, &DisplayNumber::of(delay));
                match reason(&node.alternatives) {
                    Some(reason) => explanation("Choice", format!("{waiting} {reason}")),
                    None => explanation("Delay", waiting),
                }
            }
            Event::Fire => explanation("Edge", self.firing(node, name)),
            Event::Discover { arc, revisit: None } => {
                let target = &self.trace.nodes[self.trace.arcs[*arc].target].name;
                let sentence = if is_long(target) {
                    format!("{}: {}.", self.branching_to(*arc, "to", "a new state"), name_after(target, &node.name))
                } else {
                    format!("{}: a new state.", self.branching(*arc, "to"))
                };
                explanation("Branch", sentence)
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
            Event::Verdict { message, .. } => {
                let here = if is_long(&node.name) { "this state" } else { name };
                explanation("Verdict", as_sentence(&message.replace(&format!("`{}`", node.name), here)))
            }
        }
    }

    fn waiting(&self, node: &Node, name: &str, delay: &DisplayNumber) -> String {
        let clocks = &self.trace.clocks;
        match (&node.wait, deciding_row(node, clocks)) {
            (Wait::NotAtAll, Some(row)) => {
                let clock = row_name(clocks, row);
                format!("The scheduler must leave {name} at once, since at its point {clock} is already at its bound.")
            }
            (Wait::NotAtAll, None) => format!("The scheduler leaves {name} at once."),
            (Wait::For(time), _) => format!("In {name} the scheduler waits for {time}."),
            (Wait::Until(moment), _) => {
                let moment = moment.replace(" = ", &unbreakable(" = "));
                format!("In {name} the scheduler waits until {moment}, which takes {delay}.")
            }
        }
    }

    fn firing(&self, node: &Node, name: &str) -> String {
        let edge = node.fired.as_ref().and_then(|(edge, _)| self.outline?.edges.get(*edge));
        let Some(edge) = edge else { return format!("The edge out of {name} is taken.") };
        if node.process_edges.len() > 1 {
            return joint_firing(node.process_edges.len(), edge, name);
        }
        let subject = match edge.action.as_str() {
            "" => "The edge".to_owned(),
            action => format!("The edge “{action}”"),
        };
        match edge.guard.as_str() {
            "" => format!("{subject} out of {name} is taken. It has no guard to cut the zone."),
            guard => format!("{subject} out of {name} is taken where its guard {} holds.", guard_text(guard)),
        }
    }

    /// The start of a sentence about an arc. `direction` is `to` or `back to`.
    fn branching(&self, arc: usize, direction: &str) -> String {
        self.branching_to(arc, direction, &self.trace.nodes[self.trace.arcs[arc].target].name)
    }

    fn branching_to(&self, arc: usize, direction: &str, target: &str) -> String {
        let target = if is_long(target) { "a known location" } else { target };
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

/// The sentence about the edges of several processes, which make one edge of the product.
fn joint_firing(processes: usize, edge: &Edge, name: &str) -> String {
    let action = if edge.action.is_empty() { String::new() } else { format!(" on “{}”", edge.action) };
    let opening = format!("Edges of {processes} automata fire together{action}, out of {name}");
    match edge.guard.as_str() {
        "" => format!("{opening}. No guard cuts the zone."),
        guard => format!("{opening}, where {} holds.", guard_text(guard)),
    }
}

fn explanation(title: &str, sentence: String) -> Explanation {
    Explanation { title: title.into(), sentence, remark: None, sum: None }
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

/// Whether a bounded loop has more laps than this collapse sums.
fn leaves_laps_out(collapse: &Collapse) -> bool {
    let Some(Bound { periods, sum: Sum::Series { laps_per_period, .. }, .. }) = collapse.bound else { return false };
    collapse.cycle.laps != Some((u128::from(periods) * laps_per_period as u128).to_string())
}

fn collapsing(collapse: &Collapse, head: &str) -> String {
    let Some(bound) = &collapse.bound else {
        return match collapse.cycle.kind {
            _ if !collapse.inner.is_empty() => format!("The outer cycle at {head} folds into one sum, in six steps."),
            CycleKind::Nested => format!("The cycles through {head} fold into one sum, in six steps."),
            _ => format!("The cycle at {head} folds into one sum, in six steps."),
        };
    };
    let periods = grouped(&bound.periods.to_string());
    let laps = match bound.sum {
        Sum::Series { laps_per_period: 1, .. } => format!("{periods} laps that are alike"),
        Sum::Series { laps_per_period, .. } => format!("{periods} periods of {laps_per_period} laps"),
        Sum::Power { .. } => format!("its next {periods} periods"),
    };
    format!("The loop at {} folds {laps} into one sum.", name_without(head, &bound.shift.name))
}

/// A message of the core as a sentence of plain text.
fn as_sentence(message: &str) -> String {
    let message = message.replace(" <= ", " ≤ ").replace(" >= ", " ≥ ");
    capitalised(message.trim_end_matches('.')).replace('`', "") + "."
}
