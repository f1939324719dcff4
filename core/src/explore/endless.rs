//! The witness of an infinite result.

use super::itinerary::{Delay, Itinerary, MOST_STOPS, Stop};
use super::process::Explored;
use super::valuation::{corner, value_text};
use crate::solve::Lasso;
use crate::{Objective, Reason, Witness};
use loopfold_model::diagnostic::Lines;

pub fn witness(explored: &Explored, lasso: &Lasso, lines: &Lines) -> (Witness, Itinerary) {
    let space = explored.space();
    let hops = lasso.stem.iter().chain(&lasso.lap).map(|hop| (hop.node, Some(hop.choice), hop.outcome as usize));
    let hops: Vec<_> = hops.chain(lasso.lap.is_empty().then_some((lasso.knot, None, 0))).collect();
    let shown = lasso.stem.len().saturating_sub(MOST_STOPS)..hops.len().min(lasso.stem.len() + MOST_STOPS);
    let mut itinerary = Itinerary {
        legs: hops.iter().map(|&(node, choice, outcome)| (explored.leg(node, choice), outcome)).collect(),
        stops: hops[shown.clone()].iter().map(|&(node, choice, _)| stop(explored, node, choice)).collect(),
        repeats_from: Some(lasso.stem.len() - shown.start),
        shown,
        message: String::new(),
    };
    let (reason, deed) = if lasso.lap.is_empty() {
        (Reason::WaitsForever, format!("wait for ever in `{}`", space.state_name(explored.state(lasso.knot))))
    } else {
        let list = space.location_list(lasso.lap.iter().map(|hop| explored.state(hop.node)));
        (Reason::LoopsForever, format!("repeat the loop through {list} for ever"))
    };
    itinerary.conclude(match (explored.process.objective, reason) {
        (Objective::Max, Reason::WaitsForever) => format!("a run can {deed}, since no invariant makes it leave"),
        (Objective::Max, _) => format!("a run can {deed}, while time passes"),
        (Objective::Min, _) => {
            format!("no scheduler ends with probability one: a run may lose every way to a final location, and {deed}")
        }
    });
    let mut path = itinerary.path(space, lines);
    let repeats = path.split_off(lasso.stem.len() - itinerary.shown.start);
    (Witness { reason, message: itinerary.message.clone(), path, repeats }, itinerary)
}

fn stop(explored: &Explored, node: u32, choice: Option<u32>) -> Stop {
    let (space, valuation) = (explored.space(), explored.valuation(node));
    let reading = |clock| Some((space.clock_name(clock).to_owned(), valuation.clock_text(clock, space)?));
    let delay = choice.map(|choice| {
        let wait = explored.process.choices[choice as usize].moment.wait;
        Delay { time: space.time(corner(wait)), text: value_text(wait, space), rule: explored.wait(node, choice) }
    });
    Stop { clocks: (1..space.dimension()).filter_map(reading).collect(), delay }
}
