//! Writes a product as `.pta` text.
//!
//! The text has no constants or variables, only clocks, locations and edges. Every number in it is exact, and names
//! that differ in the product still differ when it is read again.

use index_vec::{Idx, IndexVec};
use loopfold_model::product::{Automaton, Branch, Constraint, Edge, Location, Product};
use loopfold_model::value::exact_text;
use loopfold_model::{ClockId, LocationId};
use rustc_hash::FxHashSet;

use super::names::UniqueNames;
use super::rewrite;
use crate::syntax::quotes::quote;

/// Returns `product` as `.pta` text.
pub fn as_pta(mut product: Product) -> String {
    let automaton = &mut product.automaton;
    rewrite::split_entered_locations(automaton);
    // A model needs a final location, even if no run reaches the target.
    if automaton.final_locations().next().is_none() {
        automaton.locations.push(Location { name: "Unreached".into(), is_final: true, ..Location::default() });
    }
    Writer::new(&product).model()
}

struct Writer<'a> {
    product: &'a Product,
    clock_names: IndexVec<ClockId, String>,
    location_names: IndexVec<LocationId, String>,
    keeps_positions: bool,
}

impl<'a> Writer<'a> {
    fn new(product: &'a Product) -> Self {
        let automaton = &product.automaton;
        Self {
            product,
            clock_names: written_names(product.clocks.iter().map(|clock| &clock.name)),
            location_names: written_names(automaton.locations.iter().map(|location| &location.name)),
            // Locations that differ only in their variables would be drawn on top of each other.
            keeps_positions: has_distinct_positions(automaton),
        }
    }

    fn model(&self) -> String {
        let automaton = &self.product.automaton;
        let mut text = String::new();
        if !automaton.name.is_empty() {
            text += &format!("pta {}\n", quote(&automaton.name));
        }
        if !self.clock_names.is_empty() {
            let clocks: Vec<String> = self.clock_names.indices().map(|clock| self.clock(clock)).collect();
            text += &format!("clock {}\n", clocks.join(", "));
        }
        if !text.is_empty() {
            text.push('\n');
        }
        for location in automaton.locations.indices() {
            text += &self.location(location);
        }
        text.push('\n');
        // A guard is a disjunction, so an empty one is false.
        for edge in automaton.edges.iter().filter(|edge| !edge.guard.is_empty()) {
            text += &self.edge(edge);
        }
        text
    }

    fn clock(&self, id: ClockId) -> String {
        let name = &self.clock_names[id];
        let initial = &self.product.clocks[id].initial;
        if initial.is_zero() { name.clone() } else { format!("{name} = {}", exact_text(initial)) }
    }

    fn location(&self, id: LocationId) -> String {
        let location = &self.product.automaton.locations[id];
        let mut text = format!("location {}", self.location_names[id]);
        if location.is_initial {
            text += " initial";
        }
        if location.is_final {
            text += " final";
        }
        if location.is_urgent {
            text += " urgent";
        }
        if !location.invariant.constraints.is_empty() {
            text += &format!(" invariant {}", self.conjunction(&location.invariant.constraints));
        }
        if let Some((x, y)) = location.position
            && self.keeps_positions
        {
            text += &format!(" at ({x}, {y})");
        }
        text + "\n"
    }

    fn edge(&self, edge: &Edge) -> String {
        let mut text = format!("edge {}", self.location_names[edge.source]);
        if let Some(action) = &edge.action {
            text += &format!(" on {}", quote(action));
        }
        let is_always_enabled = edge.guard.iter().any(Vec::is_empty);
        if !is_always_enabled {
            let pieces: Vec<String> = edge.guard.iter().map(|piece| self.conjunction(piece)).collect();
            text += &format!(" when {}", pieces.join(" || "));
        }
        if let [only] = &edge.branches[..] {
            text += &format!(" -> {}", self.destination(only));
        } else {
            for branch in &edge.branches {
                text += &format!("\n  -> {} : {}", exact_text(&branch.weight), self.destination(branch));
            }
        }
        text + "\n"
    }

    /// Writes the target of `branch` and its resets.
    fn destination(&self, branch: &Branch) -> String {
        let mut text = self.location_names[branch.target].clone();
        for (index, reset) in branch.updates.iter().enumerate() {
            text += if index == 0 { " do " } else { ", " };
            text += &format!("{} := {}", self.clock_names[reset.clock], exact_text(&reset.value));
        }
        text
    }

    fn conjunction(&self, constraints: &[Constraint]) -> String {
        let conjuncts: Vec<String> = constraints.iter().map(|constraint| self.constraint(constraint)).collect();
        conjuncts.join(" && ")
    }

    fn constraint(&self, constraint: &Constraint) -> String {
        let mut left = self.clock_names[constraint.clock].clone();
        if let Some(minus) = constraint.minus {
            left += &format!(" - {}", self.clock_names[minus]);
        }
        format!("{left} {} {}", constraint.comparison.symbol(), exact_text(&constraint.bound))
    }
}

/// Returns the `wanted` names as they must be written, so that all differ once they are read again.
fn written_names<'a, I: Idx>(wanted: impl Iterator<Item = &'a String>) -> IndexVec<I, String> {
    let mut names = UniqueNames::default();
    wanted.map(|name| names.fresh_in_pta(name)).collect()
}

fn has_distinct_positions(automaton: &Automaton) -> bool {
    let mut taken = FxHashSet::default();
    let mut positions = automaton.locations.iter().filter_map(|location| location.position);
    positions.all(|(x, y)| taken.insert((x.to_bits(), y.to_bits())))
}
