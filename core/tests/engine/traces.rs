//! What the page replays must add up, on random models with choice.

use dashu_ratio::RBig;
use loopfold_core::unstable::Analysis;
use loopfold_core::unstable::trace::{Event, Trace, Zone};
use loopfold_core::{Objective, Report};

use crate::oracle::{Entering, Model, Style};
use crate::{fraction, is_close, options, seeds};

fn analyses(count: u64) -> impl Iterator<Item = (u64, Objective, Analysis)> {
    seeds(count).map(|seed| {
        let entering = if seed % 4 == 0 { Entering::IsUrgent } else { Entering::IsError };
        let objective = if seed % 3 == 0 { Objective::Min } else { Objective::Max };
        (
            seed,
            objective,
            Analysis::new(&Model::random(seed, entering).text(&Style::PLAIN), &options(objective), &mut ()),
        )
    })
}

/// The bound of `CLK` that the scheduler runs along.
fn elapsed(trace: &Trace, zone: &Zone, objective: Objective) -> f64 {
    let clock = trace.clocks.names.len();
    match objective {
        Objective::Max => zone.entry(&trace.clocks, clock, 0).unwrap().value,
        Objective::Min => -zone.entry(&trace.clocks, 0, clock).unwrap().value,
    }
}

#[test]
fn the_steps_add_up_to_the_value() {
    let mut collapses = 0;
    for (seed, objective, analysis) in analyses(800) {
        let Report::Finite(finite) = analysis.report() else { continue };
        let trace = analysis.trace(1e-6).unwrap();
        assert_eq!(trace.steps.last().unwrap().total.exact, finite.exact, "seed {seed}");
        let mut gains = 0.0;
        let mut ended = 0.0;
        for step in &trace.steps {
            gains += step.gain.value;
            match &step.event {
                Event::Finish => ended += step.probability.value,
                Event::Wait { delay } => {
                    let node = &trace.nodes[step.node];
                    let growth = elapsed(&trace, &node.fired.as_ref().unwrap().1, objective)
                        - elapsed(&trace, &node.entered, objective);
                    assert_eq!(growth, delay.value, "seed {seed}");
                }
                Event::FixedPoint { comparison, .. } => {
                    let shifted = comparison.shift.as_ref().map(|shift| &shift.name);
                    let mut others = comparison.readings.iter().filter(|own| Some(&own.clock) != shifted);
                    assert!(others.all(|own| own.earlier == own.now), "seed {seed}");
                }
                _ => {}
            }
        }
        assert!(is_close(gains, finite.value, 1e-12) && is_close(ended, 1.0, 1e-12), "seed {seed}");
        // A bounded loop has a finite series, and may be collapsed in parts. `bounded.rs` tests those.
        let has_bounded_loop = finite.cycles.iter().any(|cycle| cycle.laps.is_some());
        let outermost = |number| !trace.collapses.iter().any(|other| other.inner.contains(&number));
        let cycles: Vec<_> = (0..trace.collapses.len())
            .filter(|&number| outermost(number))
            .map(|number| trace.collapses[number].cycle.clone())
            .collect();
        assert!(has_bounded_loop || cycles == finite.cycles, "seed {seed}: {cycles:?} for {:?}", finite.cycles);
        for collapse in
            trace.collapses.iter().filter(|collapse| collapse.bound.is_none() && collapse.limit.exact.is_some())
        {
            let series = fraction(&collapse.reached.exact) * fraction(&collapse.period_time.exact)
                / fraction(&collapse.escape.exact);
            assert_eq!(fraction(&collapse.lead_in.exact) + series, fraction(&collapse.limit.exact), "seed {seed}");
            assert_eq!(
                fraction(&collapse.sigma.exact).pow(collapse.laps_per_period() as _) + fraction(&collapse.escape.exact),
                RBig::ONE,
                "seed {seed}"
            );
            assert!(fraction(&collapse.entered.exact) <= RBig::ONE, "seed {seed}");
            assert!(collapse.sum_to_n <= collapse.limit.value * (1.0 + 1e-12), "seed {seed}");
            let shares = collapse.exits.iter().fold(RBig::ZERO, |sum, exit| sum + fraction(&exit.share.exact));
            assert_eq!(shares, fraction(&collapse.escape.exact), "seed {seed}");
            collapses += 1;
        }
    }
    assert!(collapses > 100, "{collapses}");
}

#[test]
fn every_witness_can_be_played() {
    let mut played = 0;
    for (seed, _, analysis) in analyses(800) {
        let steps = match analysis.report() {
            Report::Finite(_) => continue,
            Report::Infinite(infinite) => infinite.witness.path.len() + infinite.witness.repeats.len(),
            Report::Error(failure) => failure.errors[0].path.len(),
        };
        let trace = analysis.trace(1e-6).unwrap();
        let outline = analysis.outline().unwrap();
        assert_eq!(trace.nodes.len(), steps, "seed {seed}");
        assert!(matches!(trace.steps.last().unwrap().event, Event::Verdict { .. }));
        for arc in &trace.arcs {
            let edge = &outline.edges[arc.branch.edge];
            let ends = (trace.nodes[arc.source].location, trace.nodes[arc.target].location);
            assert_eq!((edge.source.index(), edge.branches[arc.branch.branch].target.index()), ends, "seed {seed}");
        }
        played += 1;
    }
    assert!(played > 200, "{played}");
}

#[test]
fn the_scheduler_obeys_the_model_and_attains_the_value() {
    for (seed, _, analysis) in analyses(300) {
        let Report::Finite(finite) = analysis.report() else { continue };
        let times = analysis.simulate(seed, 400, u64::MAX).unwrap().unwrap().times;
        let mean = times.iter().sum::<f64>() / 400.0;
        let deviation = (times.iter().map(|time| (time - mean).powi(2)).sum::<f64>() / 399.0).sqrt();
        // Six standard errors, and room for an outcome too rare to have been seen.
        assert!((mean - finite.value).abs() <= 0.3 * deviation + 0.1, "seed {seed}: {mean} for {}", finite.value);
    }
}
