//! The paper's class: one edge in every location, so the worst scheduler waits as long as it can.

use std::fmt::Write;

use dashu_ratio::RBig;
use fastrand::Rng;
use loopfold_core::unstable::Analysis;
use loopfold_core::{CycleKind, Options};

use crate::{fraction, is_close, seeds, worst};

const LARGEST: i64 = 9;

struct Branch {
    tenths: u8,
    /// One past the locations is the final one.
    target: usize,
    resets: Vec<usize>,
}

struct Automaton {
    /// By location and clock. A clock has the same bound wherever it has one.
    bounds: Vec<Vec<Option<i64>>>,
    edges: Vec<Vec<Branch>>,
}

impl Automaton {
    /// A simple cycle is left only from its last location.
    fn random(seed: u64, is_simple_cycle: bool) -> Self {
        let mut random = Rng::with_seed(seed);
        let count = random.usize(1..=4);
        let limits: Vec<_> = (0..count.max(2)).map(|_| random.i64(1..=LARGEST)).collect();
        // Each location watches most clocks but its own, which its edge resets. That makes laps differ.
        let watches = |random: &mut Rng, at: usize, clock: usize| {
            clock == (at + 1) % limits.len() || (clock != at && random.u8(..8) > 0)
        };
        let bounds: Vec<Vec<_>> = (0..count)
            .map(|at| (0..limits.len()).map(|clock| watches(&mut random, at, clock).then_some(limits[clock])).collect())
            .collect();
        let mut edges = Vec::new();
        for at in 0..count {
            let mut targets = vec![at + 1];
            if is_simple_cycle && at + 1 == count {
                targets.push(0);
            } else if !is_simple_cycle {
                targets.extend((0..random.usize(..3)).map(|_| random.usize(..=count)));
            }
            let mut shares: Vec<_> =
                targets[1..].iter().map(|_| random.u8(1..=if is_simple_cycle { 9 } else { 4 })).collect();
            shares.insert(0, 10 - shares.iter().sum::<u8>());
            let branch = |(target, tenths): (usize, u8)| {
                let is_new = |clock: usize| {
                    bounds[at][clock].is_none() && bounds.get(target).is_some_and(|next| next[clock].is_some())
                };
                let resets = (0..limits.len()).filter(|&clock| clock == at || is_new(clock) || count == 1).collect();
                Branch { tenths, target, resets }
            };
            edges.push(targets.into_iter().zip(shares).map(branch).collect());
        }
        Self { bounds, edges }
    }

    fn text(&self) -> String {
        let mut text = format!("location L{} final\n", self.edges.len());
        (0..self.bounds[0].len()).for_each(|clock| writeln!(text, "clock x{clock}").unwrap());
        for (at, (bounds, branches)) in self.bounds.iter().zip(&self.edges).enumerate() {
            let limits: Vec<_> = bounds
                .iter()
                .enumerate()
                .filter_map(|(clock, bound)| Some(format!("x{clock} <= {}", (*bound)?)))
                .collect();
            writeln!(
                text,
                "location L{at} {} invariant {}\nedge L{at}",
                if at == 0 { "initial" } else { "" },
                limits.join(" && ")
            )
            .unwrap();
            for Branch { tenths, target, resets } in branches {
                let resets: Vec<_> = resets.iter().map(|clock| format!("x{clock} := 0")).collect();
                writeln!(text, "  -> {tenths}/10 : L{target} do {}", resets.join(", ")).unwrap();
            }
        }
        text
    }

    /// Lists the integer valuations that the latest moments reach, and solves their equations by Gauss and Jordan.
    fn brute_force(&self) -> Option<RBig> {
        const MOST: usize = 40;
        let mut states = vec![(0, vec![0; self.bounds[0].len()])];
        let mut rows = Vec::new();
        while let Some((at, clocks)) = states.get(rows.len()).cloned() {
            let delay =
                self.bounds[at].iter().zip(&clocks).filter_map(|(bound, value)| Some((*bound)? - value)).min()?;
            let mut row = vec![RBig::ZERO; MOST + 1];
            (row[rows.len()], row[MOST]) = (RBig::ONE, delay.into());
            for branch in self.edges[at].iter().filter(|branch| branch.target < self.edges.len()) {
                let value =
                    |clock| if branch.resets.contains(&clock) { 0 } else { (clocks[clock] + delay).min(LARGEST + 1) };
                let next = (branch.target, (0..clocks.len()).map(value).collect());
                states.extend((!states.contains(&next)).then(|| next.clone()));
                row[states.iter().position(|known| *known == next).filter(|&column| column < MOST)?] -=
                    RBig::from(branch.tenths) / RBig::from(10);
            }
            rows.push(row);
        }
        for pivot in (0..rows.len()).rev() {
            let row = rows[pivot].clone();
            for other in rows[..pivot].iter_mut().filter(|other| !other[pivot].is_zero()) {
                let factor = &other[pivot] / &row[pivot];
                other.iter_mut().zip(&row).for_each(|(own, entry)| *own -= &factor * entry);
            }
        }
        Some(&rows[0][MOST] / &rows[0][0])
    }
}

#[test]
fn the_accelerated_value_is_the_brute_force_one() {
    let mut compared = 0;
    let mut kinds = Vec::new();
    for seed in seeds(600) {
        let automaton = Automaton::random(seed, seed % 2 == 0);
        let (Some(expected), found) = (automaton.brute_force(), worst(&automaton.text())) else { continue };
        assert_eq!(fraction(&found.exact), expected, "seed {seed}:\n{}", automaton.text());
        kinds.extend(found.cycles.iter().map(|cycle| cycle.kind));
        compared += 1;
    }
    assert!(compared > 500, "{compared}");
    assert!([CycleKind::Constant, CycleKind::Periodic, CycleKind::Nested].iter().all(|kind| kinds.contains(kind)));
}

#[test]
fn the_naive_sum_rises_toward_the_value_as_delta_falls() {
    for seed in seeds(100) {
        let automaton = Automaton::random(seed, seed % 2 == 0);
        let Some(value) = automaton.brute_force().map(|value| value.to_f64().value()) else { continue };
        let analysis = Analysis::new(&automaton.text(), &Options::default(), &mut ());
        let sums = [1e-1, 1e-2, 1e-3, 1e-4].map(|delta| analysis.naive(delta, 100_000, &mut ()).unwrap().summary);
        assert!(sums.iter().all(|sum| sum.complete && sum.value <= value * (1.0 + 1e-12)), "seed {seed}: {sums:?}");
        assert!(
            sums.is_sorted_by(|a, b| a.value <= b.value * (1.0 + 1e-12) && a.states <= b.states),
            "seed {seed}: {sums:?}"
        );
        assert!(value - sums[3].value <= 0.7 * (value - sums[0].value) + 1e-9, "seed {seed}: {sums:?} for {value}");
    }
}

#[test]
fn the_accelerated_zone_and_sum_are_those_of_n_real_laps() {
    for seed in seeds(300) {
        let text = Automaton::random(seed, true).text();
        let delta = [0.5, 1e-2, 1e-4][seed as usize % 3];
        let mut analysis = Analysis::new(&text, &Options::default(), &mut ());
        let collapse = analysis.trace(delta).unwrap().collapses.remove(0);
        let unrolled = analysis.naive_page(delta, 10_000, 0..10_000).unwrap().steps;
        let last_lap = unrolled.iter().rfind(|step| step.name == "L0").unwrap();
        assert_eq!(Some(last_lap.lap as u64), collapse.cycle.iterations, "seed {seed}");
        assert_eq!(Some((unrolled[0].entered.clone(), last_lap.entered.clone())), collapse.zones, "seed {seed}");
        assert!(is_close(collapse.sum_to_n, unrolled.last().unwrap().total, 1e-12), "seed {seed}: {collapse:?}");
    }
}
