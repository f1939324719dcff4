//! Folding a bounded loop against unrolling it, on random models.

use std::collections::BTreeMap;

use loopfold_core::unstable::Analysis;
use loopfold_core::unstable::trace::Event;
use loopfold_core::{Code, Finite, Objective, Report};

use crate::bounded_models::bounded_model;
use crate::{is_close, options, seeds};

fn check_finite(analysis: &Analysis, folded: &Finite, unrolled: &Finite) -> Result<(), String> {
    let are_equal = folded.exact.is_none() || unrolled.exact.is_none() || folded.exact == unrolled.exact;
    let overlap = folded.lower <= unrolled.upper && unrolled.lower <= folded.upper;
    if !are_equal || !overlap || !is_close(folded.lower, folded.upper, 1e-14) {
        return Err(format!("{} to {} is not {}", folded.lower, folded.upper, unrolled.value));
    }
    // The trace sums the laps in its own way, and the simulation checks every guard with the true constants.
    let trace = analysis.trace(1e-6).ok_or("no trace")?;
    let total = trace.steps.last().unwrap().total.value;
    let is_cut_short = trace.steps.iter().any(|step| matches!(step.event, Event::Rest { .. }));
    if !is_close(total, folded.value, 1e-12) || (is_cut_short && trace.arcs.len() < 2000) {
        return Err(format!("the trace comes to {total} in {} arcs, cut short: {is_cut_short}", trace.arcs.len()));
    }
    analysis.naive(1e-6, 3000, &mut ());
    analysis.simulate(1, 5, 20_000).unwrap().map(drop)
}

/// The kind of answer, if both ways give it.
fn compare(source: &str, objective: Objective) -> Result<&'static str, String> {
    let mut options = options(objective);
    options.max_states = 12_000;
    let analysis = Analysis::new(source, &options, &mut ());
    match (analysis.report(), Analysis::unrolled(source, &options).report()) {
        (_, Report::Error(failure)) if failure.errors[0].code == Code::Limit => Ok("too large to unroll"),
        (Report::Finite(folded), Report::Finite(unrolled)) => {
            check_finite(&analysis, folded, unrolled)?;
            Ok(match (folded.states < unrolled.states, folded.exact.is_some()) {
                (false, _) => "unrolled",
                (true, true) => "folded, exact",
                (true, false) if unrolled.exact.is_some() => "folded, bounded though exact when unrolled",
                (true, false) => "folded, bounded",
            })
        }
        (Report::Infinite(_), Report::Infinite(_)) => analysis.trace(1e-6).map(|_| "infinite").ok_or("no trace".into()),
        // A model may have several faults, and a shortened one need not come to the same first.
        (Report::Error(folded), Report::Error(unrolled)) if !folded.errors[0].path.is_empty() => {
            let is_timelock = [folded, unrolled].map(|failure| failure.errors[0].code == Code::Timelock);
            if is_timelock[0] == is_timelock[1] {
                Ok(if is_timelock[0] { "timelock" } else { "fault" })
            } else {
                Err("another fault".into())
            }
        }
        (folded, unrolled) => Err(format!("{folded:.300?} is not {unrolled:.300?}")),
    }
}

#[test]
fn folding_agrees_with_unrolling() {
    let mut kinds: BTreeMap<&str, u64> = BTreeMap::new();
    for seed in seeds(60) {
        let source = bounded_model(seed);
        for objective in [Objective::Max, Objective::Min] {
            let kind =
                compare(&source, objective).unwrap_or_else(|why| panic!("seed {seed}, {objective:?}: {why}\n{source}"));
            *kinds.entry(kind).or_default() += 1;
        }
    }
    println!("{kinds:?}");
    assert!(
        kinds["folded, exact"] > 20 && ["infinite", "timelock", "fault"].iter().all(|kind| kinds.contains_key(kind))
    );
}
