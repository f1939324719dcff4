//! What the stepper shows, as a pure function of the trace and a position.

pub mod comparison;
pub mod figure;
mod marks;
pub mod naive;
pub mod polygon;
mod sentence;
#[cfg(test)]
mod tests;
pub mod zone;

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::HashMap;

use loopfold_core::unstable::trace::{Event, Number, Step, Trace};
use loopfold_draw::Marks;
use loopfold_model::outline::Outline;

use super::graph::{Focus, Graph};
use super::moves::is_witness;
use crate::state::Shared;
use comparison::SideBySide;
use figure::Figure;
use marks::Standing;
use zone::{Stage, ZoneChange};

/// A trace, with what is worked out once for all its steps.
pub struct Replay {
    pub trace: Shared<Trace>,
    pub outline: Option<Shared<Outline>>,
    pub graph: Shared<Graph>,
    pub is_witness: bool,
    /// The rows of the two clocks that are plotted at first, if there are two.
    pub axes: Option<(usize, usize)>,
    /// The number of states, with those that a long trace leaves out.
    pub states: usize,
    standing: Standing,
    /// The column of each location, once the naive run has asked.
    columns: OnceCell<HashMap<usize, usize>>,
}

/// Everything that one position shows.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub story: Story,
    pub focus: Focus,
    pub detail: Detail,
    pub marks: Marks,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Story {
    pub title: String,
    pub sentence: String,
    pub sum: Option<Sum>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Sum {
    /// What the step adds, in words and in numbers: `probability × delay` and `0.5 × 3 = 1.5`.
    pub term: Option<(&'static str, String)>,
    pub total: Figure,
    /// The total in decimals, if `total` is a fraction.
    pub gloss: Option<Figure>,
    /// The total as a fraction, if that is known.
    pub exact: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Detail {
    /// The zone, and the fixed-point test if the step makes one.
    Zone(ZoneChange, Option<SideBySide>),
    /// The card of this collapse.
    Card(usize),
}

impl Replay {
    /// `None` if the trace is empty.
    pub fn new(trace: Shared<Trace>, outline: Option<Shared<Outline>>) -> Option<Self> {
        trace.steps.first()?;
        let is_witness = is_witness(&trace);
        let (graph, standing) = (Shared::new(Graph::of_trace(&trace)), Standing::new(&trace));
        let states = trace.nodes.len() + graph.rest.map_or(0, |(_, states)| states);
        let (axes, columns) = (busiest_clocks(&trace), OnceCell::new());
        Some(Self { trace, outline, graph, is_witness, axes, states, standing, columns })
    }

    fn result(&self) -> &Number {
        &self.trace.steps[self.trace.steps.len() - 1].total
    }

    /// The overview for `None`, and the last step for a position past it.
    pub fn frame(&self, step: Option<usize>) -> Frame {
        let last = self.trace.steps.len() - 1;
        let Some(index) = step.map(|step| step.min(last)) else {
            let focus = Focus { step: last, is_overview: true, ..Focus::default() };
            let detail = Detail::Zone(self.zone_change(0, Stage::Delay, None), None);
            return Frame { story: self.overview(), focus, detail, marks: self.marks(None) };
        };
        let step = &self.trace.steps[index];
        let (link, comparison) = match &step.event {
            Event::Discover { arc, revisit } => (Some(*arc), revisit.as_ref()),
            Event::FixedPoint { arc, comparison } => (Some(*arc), Some(comparison)),
            Event::Join { arc } => (Some(*arc), None),
            Event::Verdict { repeats_from: Some(_), .. } => (self.trace.arcs.len().checked_sub(1), None),
            _ => (None, None),
        };
        let test = link.zip(comparison).map(|(arc, comparison)| SideBySide::new(&self.trace, arc, comparison));
        let zone = |stage| Detail::Zone(self.zone_change(step.node, stage, link), test);
        let detail = match step.event {
            _ if link.is_some() => zone(Stage::Reset),
            Event::Collapse { collapse } => Detail::Card(collapse),
            Event::Wait { .. } | Event::Verdict { .. } => zone(Stage::Delay),
            Event::Fire => zone(Stage::Guard),
            _ => zone(Stage::Arrival),
        };
        let vertex = Some(step.node).filter(|_| !matches!(step.event, Event::Done | Event::Rest { .. }));
        let focus = Focus {
            step: index,
            vertex,
            link,
            compared: comparison.map(|comparison| comparison.earlier),
            is_overview: false,
        };
        let (title, sentence) = self.narrate(step);
        let story = Story { title, sentence, sum: (!self.is_witness).then(|| sum(step)) };
        Frame { story, focus, detail, marks: self.marks(Some(focus)) }
    }

    fn zone_change(&self, node: usize, stage: Stage, arc: Option<usize>) -> ZoneChange {
        let (node, arc) = (&self.trace.nodes[node], arc.map(|arc| &self.trace.arcs[arc]));
        let fired = node.fired.as_ref().map_or(&node.waited, |(_, zone)| zone);
        let (before, now) = match (stage, arc) {
            (_, Some(arc)) => (Some(fired), &arc.zone),
            (Stage::Guard, _) => (Some(&node.waited), fired),
            (Stage::Delay, _) => (Some(&node.entered), &node.waited),
            _ => (None, &node.entered),
        };
        let family = [&node.entered, &node.waited, now].map(Clone::clone).into();
        let active = arc.map_or(node, |arc| &self.trace.nodes[arc.target]).active.clone();
        ZoneChange { stage, before: before.cloned(), now: now.clone(), family, active }
    }
}

fn sum(step: &Step) -> Sum {
    let (probability, gain) = (Figure::of(&step.probability), Figure::of(&step.gain));
    let adds = |words| (!is_zero(&step.gain)).then(|| (words, gain.to_string()));
    let term = match &step.event {
        Event::Wait { delay } => Some(product(&probability, &Figure::of(delay), &gain)),
        Event::Collapse { .. } => adds("the other laps"),
        Event::Rest { .. } => adds("the other states"),
        _ => adds("the time from there"),
    };
    Sum { term, total: Figure::of(&step.total), gloss: Figure::gloss(&step.total), exact: step.total.exact.clone() }
}

fn product(probability: &Figure, delay: &Figure, gain: &Figure) -> (&'static str, String) {
    let relation = Figure::relation([probability, delay, gain]);
    ("probability × delay", format!("{} × {} {relation} {}", probability.text, delay.text, gain.text))
}

fn is_zero(number: &Number) -> bool {
    number.exact.as_ref().map_or(number.value == 0.0, |exact| exact == "0")
}

/// The two clocks that are active in the most states, with `CLK` standing in for a second.
fn busiest_clocks(trace: &Trace) -> Option<(usize, usize)> {
    let clk = trace.clocks.names.len();
    let uses = |row: usize| trace.nodes.iter().filter(|node| node.active.get(row - 1) == Some(&true)).count();
    let mut rows: Vec<_> = (1..clk).map(|row| (Reverse(uses(row)), row)).collect();
    rows.sort();
    let first = rows.first()?.1;
    let second = rows.get(1).map_or(clk, |&(_, row)| row);
    Some((first.min(second), first.max(second)))
}
