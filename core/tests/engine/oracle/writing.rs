//! A random model as text.

use std::fmt::Write;

use serde_json::{Value, json};

use super::model::{Atom, Branch, Edge, Entering, Model};

pub struct Style {
    /// Multiplies every time.
    pub unit: &'static str,
    /// Moves this much probability from each edge's second branch to its first.
    pub tilt: &'static str,
}

impl Style {
    pub const PLAIN: Self = Self { unit: "1", tilt: "0" };
}

fn total(edge: &Edge) -> i32 {
    edge.branches.iter().map(|branch| branch.weight).sum()
}

fn conjunction(atoms: &[Atom]) -> String {
    let text = |atom: &Atom| {
        let minus = atom.minus.map(|minus| format!(" - x{minus}")).unwrap_or_default();
        format!(
            "x{}{minus} {} ({}{}) * unit",
            atom.clock,
            atom.comparison,
            atom.bound,
            if atom.is_variable { " + k" } else { "" }
        )
    };
    if atoms.is_empty() { "true".to_owned() } else { atoms.iter().map(text).collect::<Vec<_>>().join(" && ") }
}

impl Model {
    /// `.pta`, or JANI where a location may be entered outside its invariant.
    pub fn text(&self, style: &Style) -> String {
        if self.entering == Entering::IsUrgent { self.jani().to_string() } else { self.pta(style).unwrap() }
    }

    fn pta(&self, style: &Style) -> Result<String, std::fmt::Error> {
        let mut text = format!("const unit = {}\nconst tilt = {}\nvar k : 0..2 = 0\n", style.unit, style.tilt);
        (0..self.clocks).try_for_each(|clock| writeln!(text, "clock x{clock}"))?;
        writeln!(text, "location L{} final", self.locations.len())?;
        for (number, location) in self.locations.iter().enumerate() {
            let flags =
                [if number == 0 { " initial" } else { "" }, if location.is_urgent { " urgent" } else { "" }].concat();
            writeln!(text, "location L{number}{flags} invariant {}", conjunction(&location.invariant))?;
            for edge in &location.edges {
                let pieces: Vec<_> = edge.guard.iter().map(|piece| conjunction(piece)).collect();
                writeln!(text, "edge L{number} when {}", pieces.join(" || "))?;
                for (at, branch) in edge.branches.iter().enumerate() {
                    let tilt = if edge.branches.len() > 1 { [" + tilt", " - tilt", ""][at] } else { "" };
                    let mut updates: Vec<_> =
                        branch.resets.iter().map(|(clock, value)| format!("x{clock} := {value} * unit")).collect();
                    updates.extend(branch.counts.then(|| "k := (k + 1) % 3".to_owned()));
                    let updates =
                        if updates.is_empty() { String::new() } else { format!(" do {}", updates.join(", ")) };
                    writeln!(text, "  -> {}/{}{tilt} : L{}{updates}", branch.weight, total(edge), branch.target)?;
                }
            }
        }
        Ok(text)
    }

    fn jani(&self) -> Value {
        let last = self.locations.len();
        let mut variables = vec![
            json!({"name": "k", "type": {"kind": "bounded", "base": "int", "lower-bound": 0, "upper-bound": 2}, "initial-value": 0}),
            json!({"name": "done", "type": "bool", "transient": true, "initial-value": false}),
        ];
        variables.extend(
            (0..self.clocks).map(|clock| json!({"name": format!("x{clock}"), "type": "clock", "initial-value": 0})),
        );
        let mut locations = Vec::new();
        let mut edges = Vec::new();
        for (number, location) in self.locations.iter().enumerate() {
            let progress = if location.is_urgent { json!(false) } else { all(&location.invariant) };
            locations.push(json!({"name": format!("L{number}"), "time-progress": {"exp": progress}}));
            for edge in &location.edges {
                let guard = edge.guard.iter().map(|piece| all(piece)).reduce(|left, right| binary("∨", left, right));
                let destinations: Vec<_> =
                    edge.branches.iter().map(|branch| destination(branch, total(edge))).collect();
                edges.push(
                    json!({"location": format!("L{number}"), "guard": {"exp": guard}, "destinations": destinations}),
                );
            }
        }
        locations.push(json!({"name": format!("L{last}"), "transient-values": [{"ref": "done", "value": true}]}));
        json!({
            "jani-version": 1, "name": "random", "type": "pta", "variables": variables,
            "automata": [{"name": "A", "locations": locations, "initial-locations": ["L0"], "edges": edges}],
            "system": {"elements": [{"automaton": "A"}]},
        })
    }
}

fn binary(op: &str, left: Value, right: Value) -> Value {
    json!({"op": op, "left": left, "right": right})
}

fn all(atoms: &[Atom]) -> Value {
    let compared = |atom: &Atom| {
        let clock = |clock| json!(format!("x{clock}"));
        let left = atom.minus.map_or(clock(atom.clock), |minus| binary("-", clock(atom.clock), clock(minus)));
        let right = if atom.is_variable { binary("+", json!(atom.bound), json!("k")) } else { json!(atom.bound) };
        binary(
            &atom.comparison.replace("<=", "≤").replace(">=", "≥").replace("!=", "≠").replace("==", "="),
            left,
            right,
        )
    };
    atoms.iter().map(compared).fold(json!(true), |left, right| binary("∧", left, right))
}

fn destination(branch: &Branch, total: i32) -> Value {
    let mut assignments: Vec<_> =
        branch.resets.iter().map(|(clock, value)| json!({"ref": format!("x{clock}"), "value": value})).collect();
    assignments.extend(
        branch.counts.then(|| json!({"ref": "k", "value": binary("%", binary("+", json!("k"), json!(1)), json!(3))})),
    );
    let probability = binary("/", json!(branch.weight), json!(total));
    json!({"location": format!("L{}", branch.target), "probability": {"exp": probability}, "assignments": assignments})
}
