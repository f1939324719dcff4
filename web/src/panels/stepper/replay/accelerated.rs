//! The frames of the accelerated run, or of a witness.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::HashMap;

use loopfold_draw::Marks;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_worker::trace::{Comparison, Event, Number, Step, Trace};

use super::choice::Choice;
use super::fixed_point_test::FixedPointTest;
use super::frame::{Detail, Explanation, Frame, Gain, Sum};
use super::marks::{Pointing, TraceMarks};
use super::narration::Narrator;
use super::polygon::Axes;
use super::zone::{ZoneChange, ZoneOperation, deciding_row};
use crate::common::Shared;
use crate::common::steps::{is_witness, walked_states};
use crate::panels::stepper::display_number::DisplayNumber;
use crate::panels::stepper::graph::{Focus, Graph, Grid};

/// A trace with at least one step, and what is worked out once for all its steps.
pub struct Replay {
    pub trace: Shared<Trace>,
    /// The automaton that the trace points into.
    pub outline: Option<Shared<NetworkOutline>>,
    pub graph: Shared<Graph>,
    /// Whether the trace shows a run that goes wrong.
    pub is_witness: bool,
    /// The two clocks that are plotted at first, if there are two.
    pub default_axes: Option<Axes>,
    /// The number of states, with those that a long trace leaves out.
    pub states: usize,
    /// The marks in each of the ways of pointing, once they are asked for.
    marks: [OnceCell<TraceMarks>; 2],
    columns: OnceCell<HashMap<usize, usize>>,
}

impl Replay {
    /// Prepares a trace for replaying, unless it is empty.
    pub fn new(trace: Shared<Trace>, outline: Option<Shared<NetworkOutline>>) -> Option<Self> {
        if trace.steps.is_empty() {
            return None;
        }
        let graph = Graph::of_trace(&trace);
        Some(Self {
            is_witness: is_witness(&trace),
            default_axes: busiest_clocks(&trace),
            states: walked_states(&trace),
            marks: Default::default(),
            columns: OnceCell::new(),
            graph: Shared::new(graph),
            trace,
            outline,
        })
    }

    /// What stepping would show, in a sentence.
    pub fn overview(&self) -> String {
        self.narrator().overview(self.states)
    }

    /// What the automaton highlights while nobody steps: every cycle, the scheduler, and the whole of a witness.
    pub fn marks_at_rest(&self, pointing: Pointing) -> Marks {
        self.marks(pointing).after(&self.trace, self.last_step())
    }

    /// What it highlights at a step.
    pub fn marks_at(&self, focus: Focus, pointing: Pointing) -> Marks {
        self.marks(pointing).at(&self.trace, focus)
    }

    pub(super) fn marks(&self, pointing: Pointing) -> &TraceMarks {
        self.marks[pointing as usize].get_or_init(|| TraceMarks::new(&self.trace, pointing))
    }

    /// The last total, which is the result.
    pub(super) fn result(&self) -> &Number {
        &self.trace.steps[self.last_step()].total
    }

    /// The column of each location in the zone graph.
    pub(super) fn columns(&self) -> &HashMap<usize, usize> {
        self.columns.get_or_init(|| Grid::new(&self.graph, 0).column_of_location)
    }

    fn last_step(&self) -> usize {
        self.trace.steps.len() - 1
    }

    fn narrator(&self) -> Narrator<'_> {
        Narrator { trace: &self.trace, outline: self.outline.as_deref() }
    }

    /// The frame of a step, or that of the last step for any past it.
    pub fn frame(&self, step: usize) -> Frame {
        let index = step.min(self.last_step());
        let step = &self.trace.steps[index];
        let is_over = matches!(step.event, Event::Done | Event::Rest { .. });
        let focus = Focus {
            step: index,
            node: (!is_over).then_some(step.node),
            arc: self.followed_arc(&step.event),
            compared_node: comparison_in(&step.event).map(|comparison| comparison.earlier),
        };
        let sum = (!self.is_witness).then(|| sum_after(step));
        Frame {
            focus,
            explanation: Explanation { sum, remark: self.narrator().remark(index), ..self.narrator().step(step) },
            detail: self.detail(step, focus.arc),
        }
    }

    fn followed_arc(&self, event: &Event) -> Option<usize> {
        match event {
            Event::Discover { arc, .. }
            | Event::FixedPoint { arc, .. }
            | Event::Join { arc }
            | Event::Resume { arc } => Some(*arc),
            // The last arc of such a witness closes its loop.
            Event::Verdict { repeats_from: Some(_), .. } => self.trace.arcs.len().checked_sub(1),
            _ => None,
        }
    }

    fn detail(&self, step: &Step, arc: Option<usize>) -> Detail {
        let operation = match step.event {
            _ if arc.is_some() => ZoneOperation::Reset,
            Event::Collapse { collapse } => return Detail::Card(collapse),
            Event::Wait { .. } | Event::Verdict { .. } => ZoneOperation::Delay,
            Event::Fire => ZoneOperation::Guard,
            _ => ZoneOperation::Arrival,
        };
        let zone = self.zone_change(step.node, operation, arc);
        if let Some((arc, comparison)) = arc.zip(comparison_in(&step.event)) {
            return Detail::Test(FixedPointTest::new(&self.trace, arc, comparison).into(), zone);
        }
        match Choice::new(&self.trace.nodes[step.node].alternatives, self.outline.as_deref()) {
            Some(choice) if matches!(step.event, Event::Wait { .. }) => Detail::Choice(choice, zone),
            _ => Detail::Zone(zone),
        }
    }

    /// What an operation does to the zone of a node. A reset is that of the given arc.
    fn zone_change(&self, node: usize, operation: ZoneOperation, arc: Option<usize>) -> ZoneChange {
        let node = &self.trace.nodes[node];
        let arc = arc.map(|arc| &self.trace.arcs[arc]);
        let fired = node.fired.as_ref().map_or(&node.waited, |(_, zone)| zone);
        let (before, now, point) = match (operation, arc) {
            (_, Some(arc)) => (Some(fired), &arc.zone, &arc.point),
            (ZoneOperation::Guard, None) => (Some(&node.waited), fired, &node.leaves_at),
            (ZoneOperation::Delay, None) => (Some(&node.entered), &node.waited, &node.leaves_at),
            (ZoneOperation::Arrival | ZoneOperation::Reset, None) => (None, &node.entered, &node.arrives_at),
        };
        let owner = arc.map_or(node, |arc| &self.trace.nodes[arc.target]);
        ZoneChange {
            operation,
            before: before.cloned(),
            now: now.clone(),
            point: point.clone(),
            zones_of_state: vec![node.entered.clone(), node.waited.clone(), now.clone()],
            active: owner.active.clone(),
            deciding_row: deciding_row(node, &self.trace.clocks),
        }
    }
}

/// The fixed-point test that an event makes, whether it succeeds or not.
fn comparison_in(event: &Event) -> Option<&Comparison> {
    match event {
        Event::Discover { revisit, .. } => revisit.as_ref(),
        Event::FixedPoint { comparison, .. } => Some(comparison),
        _ => None,
    }
}

fn sum_after(step: &Step) -> Sum {
    Sum {
        gain: gain_of(step),
        total: DisplayNumber::of(&step.total),
        total_in_decimals: DisplayNumber::decimals_of_fraction(&step.total),
        exact_total: step.total.exact.clone(),
    }
}

fn gain_of(step: &Step) -> Option<Gain> {
    let gain = DisplayNumber::of(&step.gain);
    let words = match &step.event {
        Event::Wait { delay } => {
            return Some(Gain::of_delay(&DisplayNumber::of(&step.probability), &DisplayNumber::of(delay), &gain));
        }
        _ if is_zero(&step.gain) => return None,
        Event::Collapse { .. } => "laps not walked",
        Event::Rest { .. } => "the other states",
        _ => "the time from there",
    };
    let numbers = match DisplayNumber::decimals_of_fraction(&step.gain) {
        Some(decimals) => format!("{} {decimals}", gain.text),
        None if gain.is_exact => gain.text,
        None => format!("about {}", gain.text),
    };
    Some(Gain { words, numbers })
}

fn is_zero(number: &Number) -> bool {
    number.exact.as_ref().map_or(number.value == 0.0, |exact| exact == "0")
}

/// The two clocks that are active in the most states, with `CLK` standing in for a second.
fn busiest_clocks(trace: &Trace) -> Option<Axes> {
    let clk_row = trace.clocks.names.len();
    let active_states = |row: usize| trace.nodes.iter().filter(|node| node.active.get(row - 1) == Some(&true)).count();
    let mut rows: Vec<usize> = (1..clk_row).collect();
    rows.sort_by_cached_key(|&row| Reverse(active_states(row)));
    let first = *rows.first()?;
    let second = rows.get(1).copied().unwrap_or(clk_row);
    Some(Axes { x: first.min(second), y: first.max(second) })
}
