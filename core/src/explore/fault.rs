//! Faults that show only when a model runs, and how they are told.

use super::itinerary::{Itinerary, MOST_STOPS};
use super::sample::{Goal, arrivals, sample};
use super::space::{PieceId, StateId};
use super::timeline::{Exit, Leg, Timeline};
use super::timelock::Standstill;
use super::zone_graph::{Link, ZoneGraph};
use crate::zone::{Constraint, Dbm};
use crate::{Code, Diagnostic};
use loopfold_model::diagnostic::Lines;
use loopfold_model::value::exact_text;

pub enum Fault {
    /// A branch, or the start, enters a state where this constraint of its invariant is false.
    Entry {
        link: Option<Link>,
        state: StateId,
        broken: Constraint,
    },
    At {
        node: u32,
        trouble: Trouble,
    },
}

pub enum Trouble {
    /// A guard has no value, or an update or a weight has none where this piece of the guard holds.
    Evaluation { error: Box<Diagnostic>, piece: Option<PieceId> },
    /// Outside `safe`, no edge can ever fire.
    Deadlock { safe: Vec<Dbm> },
    /// Outside `safe`, edges among these states fire for ever and no time passes.
    Trap { safe: Vec<Dbm>, states: Vec<StateId> },
}

impl Fault {
    /// The error, and the run that leads to it.
    pub fn explain(&self, graph: &ZoneGraph, lines: &Lines) -> (Diagnostic, Itinerary) {
        let (legs, timeline) = (self.legs(graph), Timeline::new(&graph.space));
        let first = legs.len().saturating_sub(MOST_STOPS);
        let sampled = self.goal(timeline, &legs).and_then(|goal| sample(timeline, &legs, first, &goal));
        let (stops, values) = sampled.unwrap_or_default();
        let last_delay = stops.last().and_then(|stop| stop.delay.as_ref());
        let standstill = legs.last().filter(|_| !values.is_empty()).map(|(leg, _)| Standstill {
            space: &graph.space,
            state: leg.state,
            clocks: &values,
            waited: last_delay.map(|delay| delay.time.clone()).unwrap_or_default(),
        });
        let mut error = self.error(graph, standstill);
        let mut itinerary = Itinerary { shown: first..legs.len(), legs, stops, ..Itinerary::default() };
        itinerary.conclude(std::mem::take(&mut error.message));
        error.message = itinerary.message.clone();
        error.path = itinerary.path(&graph.space, lines);
        (error, itinerary)
    }

    fn legs(&self, graph: &ZoneGraph) -> Vec<(Leg, usize)> {
        let leg = |node: u32, exit| {
            let node = &graph.nodes[node as usize];
            let outside = node.outside.map(|at| graph.space.invariant(node.state)[usize::from(at)]);
            (Leg { state: node.state, outside, exit }, node.link)
        };
        let (last, mut link) = match *self {
            Self::Entry { link, state, .. } => (Leg { state, outside: None, exit: None }, link),
            Self::At { node, .. } => leg(node, None),
        };
        let mut legs = vec![(last, 0)];
        while let Some(Link { parent, by, piece, outcome }) = link {
            let (earlier, before) = leg(parent, Some(Exit { by, piece, tight: None }));
            legs.push((earlier, outcome as usize));
            link = before;
        }
        legs.reverse();
        legs
    }

    fn goal(&self, timeline: Timeline, legs: &[(Leg, usize)]) -> Option<Goal> {
        let mut zone = Dbm::everything(timeline.elapsed() + 1);
        match self {
            Self::Entry { broken, .. } => timeline.constrain(&mut zone, &[broken.negated()])?,
            Self::At { trouble: Trouble::Evaluation { piece, .. }, .. } => {
                timeline.constrain(&mut zone, piece.map_or(&[], |piece| timeline.space.piece(piece)))?;
            }
            Self::At { trouble: Trouble::Deadlock { safe } | Trouble::Trap { safe, .. }, .. } => {
                zone = arrivals(timeline, legs, legs.len() - 1)?.pop()?;
                timeline.wait(&mut zone, &legs.last()?.0)?;
                zone = zone.uncovered(&safe.iter().map(Dbm::with_free_clock).collect::<Vec<_>>()).ok()??;
            }
        }
        let waits_out = matches!(self, Self::At { trouble: Trouble::Deadlock { .. }, .. });
        Some(Goal { zone, is_on_arrival: matches!(self, Self::Entry { .. }), waits_out })
    }

    /// `standstill` is missing only if no run to the fault could be picked.
    fn error(&self, graph: &ZoneGraph, standstill: Option<Standstill>) -> Diagnostic {
        let space = &graph.space;
        let cause = |state| standstill.as_ref().map_or_else(|| space.span(state), Standstill::cause);
        let values = standstill.iter().flat_map(|standstill| standstill.clocks).enumerate().skip(1);
        let readings = values.map(|(clock, value)| format!("{} = {}", space.clock_name(clock), exact_text(value)));
        let readings = readings.collect::<Vec<_>>().join(", ");
        let with_clocks = if readings.is_empty() { readings } else { format!(" with {readings}") };
        let (node, trouble) = match self {
            Self::Entry { link, state, broken } => {
                return entry_error(graph, *link, *state, *broken, &with_clocks).at(cause(*state));
            }
            Self::At { node, trouble } => (&graph.nodes[*node as usize], trouble),
        };
        let name = space.state_name(node.state);
        let (message, help) = match trouble {
            Trouble::Evaluation { error, .. } => return (**error).clone(),
            Trouble::Deadlock { .. } => {
                let invariant = space.conjunction_text(space.invariant(node.state));
                let reason = match space.state(node.state).is_urgent {
                    true => "it is urgent".to_owned(),
                    false => format!("the invariant `{invariant}` allows no more waiting"),
                };
                let message = format!("time stops in `{name}`{with_clocks}: {reason}, and no edge can fire");
                (message, standstill.as_ref().map_or("add an edge that can fire then", Standstill::advice))
            }
            Trouble::Trap { states, .. } => {
                let list = space.location_list(states.iter().copied());
                let message = format!(
                    "time stops in `{name}`{with_clocks}: every run stays in a loop through {list}, in which time cannot advance"
                );
                (message, "give the loop a way out, or reset the clock that its invariants limit")
            }
        };
        Diagnostic::new(Code::Timelock, message).with_help(help).at(cause(node.state))
    }
}

fn entry_error(
    graph: &ZoneGraph,
    link: Option<Link>,
    state: StateId,
    broken: Constraint,
    with_clocks: &str,
) -> Diagnostic {
    let space = &graph.space;
    let (name, constraint) = (space.state_name(state), space.constraint_text(broken));
    let breach = match broken == Constraint::FALSE {
        true => format!("`{name}`, whose invariant is false there"),
        false => format!("`{name}`{with_clocks}, which breaks its invariant `{constraint}`"),
    };
    let Some(link) = link else {
        let error = Diagnostic::new(Code::InvariantViolated, format!("the run starts in {breach}"));
        return error.with_help("loosen the invariant, or start in another location");
    };
    let (edge, outcome) = (space.first_edge(link.by), space.outcomes(link.by)[link.outcome as usize]);
    let needed = broken.before(space.resets(outcome));
    let help = match needed.left.max(needed.right) {
        0 => "change the branch's updates, or loosen the invariant".to_owned(),
        _ => {
            format!("guard the edge with `{}`, reset the clock, or loosen the invariant", space.constraint_text(needed))
        }
    };
    let source = space.state_name(space.the_move(link.by).source);
    let error = Diagnostic::new(Code::InvariantViolated, format!("a branch from `{source}` enters {breach}"));
    error.with_help(help).at(edge.branches[outcome.branch as usize].span).at(edge.span)
}
