//! UPPAAL's queries about random models, against the full corner-point graph. Each witness must bear its claim out.

use std::collections::BTreeMap;

use fastrand::Rng;
use loopfold_core::{Outcome, PathStep, Reason, Witness};

use crate::oracle::{Entering, Graph, Keeps, LARGEST, Location, Model, Predicate, Style, graph};
use crate::{holds, outcome, seeds};

type Kinds = BTreeMap<String, u64>;

/// A random model with a source of predicates about it.
struct Case {
    text: String,
    graph: Graph,
    random: Rng,
    locations: usize,
    clocks: usize,
}

fn cases(count: u64, entering: Entering) -> impl Iterator<Item = Case> {
    seeds(count).filter_map(move |seed| {
        let mut model = Model::random(seed, entering);
        let text = model.text(&Style::PLAIN);
        let locations = model.locations.len() + 1;
        // Only a run of `.pta` stops where it ends. In JANI that is a location like any other.
        if entering == Entering::IsUrgent {
            model.locations.push(Location { invariant: Vec::new(), is_urgent: false, edges: Vec::new() });
        }
        let graph = graph(&model, Keeps::Endings).filter(|graph| !graph.breaks_invariant)?;
        Some(Case { text, graph, random: Rng::with_seed(seed), locations, clocks: model.clocks })
    })
}

impl Case {
    fn predicate(&mut self) -> Predicate {
        Predicate::random(&mut self.random, self.locations, self.clocks, 2)
    }

    /// Compares a verdict, and returns its witness.
    fn compare(&self, form: &str, query: &str, expected: bool, kinds: &mut Kinds) -> Option<Witness> {
        let Outcome::Verdict(verdict) = outcome(&self.text, query) else { panic!("{query} of\n{}", self.text) };
        assert_eq!(verdict.holds, expected, "{query} of\n{}", self.text);
        assert_eq!(verdict.witness.is_some(), expected == form.starts_with('E'), "{query} of\n{}", self.text);
        let is_shown = verdict.witness.iter().all(|it| !it.path.is_empty() || !it.repeats.is_empty());
        assert!(is_shown, "{query} has a witness without steps, of\n{}", self.text);
        *kinds.entry(format!("{form} {expected}")).or_default() += 1;
        verdict.witness
    }
}

/// The truth of a predicate after some share of a step's delay, unless it asks for `deadlock`.
fn truth_during(predicate: &Predicate, step: &PathStep, share: f64) -> Option<bool> {
    let waited = step.delay.as_ref().map_or(0.0, |delay| delay.parse::<f64>().unwrap()) * share;
    let clock = |number: usize| step.clocks[&format!("x{number}")].parse::<f64>().unwrap() + waited;
    predicate.truth(&|leaf| match leaf {
        Predicate::At(location) => Some(step.location.contains(&format!("L{location}"))),
        Predicate::Clocks(atom) => {
            let excess = clock(atom.clock) - atom.minus.map_or(0.0, clock) - f64::from(atom.bound);
            let sign = if excess.abs() < 1e-9 {
                "="
            } else if excess < 0.0 {
                "<"
            } else {
                ">"
            };
            Some(if atom.comparison == "!=" { sign != "=" } else { atom.comparison.contains(sign) })
        }
        _ => None,
    })
}

fn compare_verdicts(count: u64, entering: Entering) -> Kinds {
    let mut kinds = Kinds::new();
    for mut case in cases(count, entering) {
        let premise = case.predicate();
        let predicate = case.predicate();
        let text = predicate.text();
        for (truth, reaching, staying) in [(true, "E<>", "E[]"), (false, "A[]", "A<>")] {
            let states = case.graph.labelled(&predicate, truth);
            let query = format!("{reaching} {text}");
            if let Some(witness) = case.compare(reaching, &query, states.contains(&true) == truth, &mut kinds) {
                let at_the_end = truth_during(&predicate, witness.path.last().unwrap(), 1.0);
                assert!(witness.reason == Reason::Reaches && at_the_end != Some(!truth), "{query}: {witness:?}");
            }
            let can_stay = case.graph.staying_within(states);
            let query = format!("{staying} {text}");
            if let Some(witness) = case.compare(staying, &query, can_stay[0] == truth, &mut kinds) {
                let steps = witness.path.iter().chain(&witness.repeats);
                let mut truths = steps.flat_map(|step| [0.0, 0.5, 1.0].map(|it| truth_during(&predicate, step, it)));
                assert!(truths.all(|it| it != Some(!truth)), "{query}: {witness:?} of\n{}", case.text);
            }
            if !truth {
                let is_refuted = case.graph.labelled(&premise, true).iter().zip(can_stay).any(|(it, can)| *it && can);
                case.compare("-->", &format!("{} --> {text}", premise.text()), !is_refuted, &mut kinds);
            }
        }
    }
    println!("{kinds:?}");
    kinds
}

#[test]
fn verdicts_agree() {
    let kinds = compare_verdicts(500, Entering::IsError);
    assert!(kinds.len() == 10 && kinds.values().all(|&count| count > 40), "{kinds:?}");
}

#[test]
fn verdicts_agree_where_locations_are_entered_outside_their_invariant() {
    let kinds = compare_verdicts(150, Entering::IsUrgent);
    assert!(kinds.len() == 10 && kinds.values().all(|&count| count > 5), "{kinds:?}");
}

/// The oracle closes the gaps between clocks that no guard can measure, so it knows a clock's value only up to there.
#[test]
fn bounds_of_clocks_agree() {
    const KNOWN: i32 = LARGEST + 3;
    let mut kinds = Kinds::new();
    for mut case in cases(300, Entering::IsError) {
        let predicate = case.predicate();
        let text = predicate.text();
        let states = case.graph.states.iter().zip(case.graph.labelled(&predicate, true));
        // Twice the value, where an odd number stands for all between two whole ones.
        let doubled: Vec<_> = states.filter(|it| it.1).map(|(it, _)| 2 * it.wholes[0] + it.ranks[0].min(1)).collect();
        for (word, extreme, beyond) in [("sup", doubled.iter().max(), ">"), ("inf", doubled.iter().min(), "<")] {
            let query = format!("{word}{{{text}}}: x0");
            let can_be = |bound: String| holds(&case.text, &format!("E<> {text} && x0 {bound}"));
            let kind = match (extreme, outcome(&case.text, &query)) {
                (None, Outcome::Error(_)) => "nowhere",
                (Some(&doubled), Outcome::Finite(found)) if doubled < 2 * KNOWN => {
                    let expected = (doubled + i32::from(word == "sup")) / 2;
                    let expected = (f64::from(expected), doubled % 2 == 1);
                    assert_eq!((found.value, found.strict), expected, "{query} of\n{}", case.text);
                    assert!(!found.witness.unwrap().path.is_empty(), "{query} of\n{}", case.text);
                    if found.strict { "strict" } else { "attained" }
                }
                (Some(_), Outcome::Finite(found)) if !can_be(format!("{beyond} {}", found.value)) => "large",
                (Some(&doubled), Outcome::Infinite(_)) if doubled >= 2 * KNOWN && can_be("> 60".into()) => "infinite",
                (_, found) => panic!("{query} is {found:?}, not half of {extreme:?}, of\n{}", case.text),
            };
            *kinds.entry(kind.into()).or_default() += 1;
        }
    }
    println!("{kinds:?}");
    assert!(["strict", "attained", "infinite", "nowhere"].iter().all(|&kind| kinds[kind] > 20), "{kinds:?}");
}
