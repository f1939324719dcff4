//! The retry loop, followed through every stage of the analysis.
//!
//! Each section names the module under `core/src/` that does the work. The examples look at the stages' results through
//! [`unstable`](crate::unstable), and are run as tests.
//!
//! # The model
//!
//! A try takes between 1 and 2 time units, and fails with probability 0.999.
//!
//! ```text
#![doc = include_str!("tutorial.pta")]
//! ```
//!
//! At worst every try takes 2, and there are 1 / 0.001 tries on average. So the answer should be 2000.
//!
//! # Reading
//!
//! `loopfold-formats` turns the text into a `Network`, which says how the system behaves, and a `Query`, which says what
//! is asked. Here that is the greatest expected time until `Done`.
//!
//! ```
//! # let source = include_str!("tutorial.pta");
//! use loopfold_core::{Objective, Options};
//!
//! let model = loopfold_formats::read(source, &Options::default()).unwrap();
//! let edge = &model.network.automata[0].edges[0];
//! assert_eq!(model.network.expr_text(&edge.guard), "x >= 1");
//! assert_eq!(model.query.target_text, "Done");
//! assert_eq!(model.query.objective, Objective::Max);
//! ```
//!
//! # Stage 1: zones
//!
//! `product` makes a discrete state of each location that is reached, with the values of the variables if there are
//! any. `zones` explores them with zones, which `dbm` holds as matrices. `Try` is entered with x = 0. Time passes up to
//! the invariant, and the guard then cuts the zone down to 1 ≤ x ≤ 2. The failing branch resets x, which gives a zone that
//! is known already, so the search ends. It has found that the edge can fire and that time never stops.
//!
//! The zone graph itself is private. A trace, which is made after solving, computes these zones again with the paper's
//! extra clock `CLK`, which is never reset.
//!
//! ```
//! # use loopfold_core::{Options, unstable::Analysis};
//! # let source = include_str!("tutorial.pta");
//! let analysis = Analysis::new(source, &Options::default(), &mut ());
//! let trace = analysis.trace(1e-6).unwrap();
//!
//! let first = &trace.nodes[0];
//! let (_, fired) = first.fired.as_ref().unwrap();
//! assert_eq!(first.entered.constraints(&trace.clocks), ["x = 0", "CLK = 0"]);
//! assert_eq!(first.waited.constraints(&trace.clocks), ["0 ≤ x ≤ 2", "CLK = x"]);
//! assert_eq!(fired.constraints(&trace.clocks), ["1 ≤ x ≤ 2", "CLK = x"]);
//! ```
//!
//! # Stage 2: critical delays, and the fixed-point
//!
//! The edge may fire at any moment from 1 to 2. `delays` tries only the moments that can be optimal. No later guard
//! rewards leaving early, so that is the last one, x = 2.
//!
//! After the failing branch the run is in `Try` with x = 0, just as at the start. No record of the total time is kept. That
//! is the fixed-point: the arc goes back to the first node, and the loop is never unrolled.
//!
//! ```
//! # use loopfold_core::{Options, unstable::Analysis};
//! # let analysis = Analysis::new(include_str!("tutorial.pta"), &Options::default(), &mut ());
//! # let trace = analysis.trace(1e-6).unwrap();
//! use loopfold_core::unstable::trace::{Event, Wait};
//!
//! assert_eq!(trace.nodes[0].wait, Wait::Until("x = 2".into()));
//!
//! let comparison = trace.steps.iter().find_map(|step| match &step.event {
//!     Event::FixedPoint { comparison, .. } => Some(comparison),
//!     _ => None,
//! });
//! let [x] = &comparison.unwrap().readings[..] else { panic!("only x is active") };
//! assert_eq!([&x.clock, &x.earlier, &x.now], ["x", "0", "0"]);
//! ```
//!
//! # Stage 3: solving
//!
//! What is left is a decision process with two nodes and no clocks. `mdp` solves V = 2 + 0.999·V in fractions:
//! `value_of_repeating` in `mdp/values.rs` divides the delay by the probability of leaving. This is the reported value.
//!
//! ```
//! # use loopfold_core::{Options, Report, unstable::Analysis};
//! # let analysis = Analysis::new(include_str!("tutorial.pta"), &Options::default(), &mut ());
//! let Report::Finite(finite) = analysis.report() else { panic!() };
//! assert_eq!(finite.states, 2);
//! assert_eq!(finite.exact.as_deref(), Some("2000"));
//! ```
//!
//! # Stage 4: acceleration
//!
//! With the scheduler fixed, the process is a Markov chain. `accelerate` finds its one cycle, and sees that every lap takes
//! the same time. For a trace it also collapses the cycle by the paper's six steps, which come to the same 2000.
//!
//! ```
//! # use loopfold_core::{CycleKind, Options, unstable::Analysis};
//! # let analysis = Analysis::new(include_str!("tutorial.pta"), &Options::default(), &mut ());
//! # let trace = analysis.trace(1e-6).unwrap();
//! let collapse = &trace.collapses[0];
//! assert_eq!(collapse.cycle.kind, CycleKind::Constant);
//!
//! // 1. The formula is I · (the time of a lap) / (1 - σ).
//! assert_eq!(collapse.entered.value, 1.0);
//! assert_eq!(collapse.period_time.value, 2.0);
//! assert_eq!(collapse.sigma.exact.as_deref(), Some("999/1000"));
//!
//! // 2. With Δ = 10⁻⁶, n is ⌊ln Δ / ln σ⌋, as in the paper.
//! assert_eq!(collapse.cycle.iterations, Some(13_808));
//!
//! // 3. The paper sums laps 0 to n, which falls short of the limit by about Δ · 2000.
//! assert_eq!(collapse.limit.exact.as_deref(), Some("2000"));
//! assert!((collapse.sum_to_n - 1999.998).abs() < 1e-4);
//!
//! // 4. A zone keeps every delay up to the scheduler's. After n laps of 1 to 2 each, CLK is between n and 2n.
//! let (_, accelerated) = collapse.zones.as_ref().unwrap();
//! assert_eq!(accelerated.constraints(&trace.clocks), ["x = 0", "13808 ≤ CLK ≤ 27616"]);
//!
//! // 5. The branch that stays gets the weight 0, and the one that leaves gets 1.
//! let weights: Vec<_> = collapse.weights.iter().map(|weight| weight.after.value).collect();
//! assert_eq!(weights, [0.0, 1.0]);
//!
//! // 6. The chain restarts in `Done`, which is reached for certain.
//! assert_eq!(collapse.exits[0].name, "Done");
//! assert_eq!(collapse.exits[0].mass.value, 1.0);
//! ```
//!
//! # A harder loop
//!
//! Here the first lap takes 5, and later ones take 1, 2, 3, 1, 2, 3, …. Each is followed by another with probability ½.
//! The first lap is a transient, and the next three are a period. So the period is reached with probability ½, and is
//! expected to take 1 + 2/2 + 3/4 = 11/4. The value is 5 + ½ · (11/4) / (1 - 1/8) = 46/7.
//!
//! ```
//! # use loopfold_core::{CycleKind, Options, unstable::Analysis};
//! let source = "
//!     clock x
//!     var wait : 1..5 = 5
//!     location Try initial invariant x <= wait
//!     location Done final
//!     edge Try
//!       -> 1/2 : Try do x := 0, wait := (wait < 3 ? wait + 1 : 1)
//!       -> 1/2 : Done";
//! let trace = Analysis::new(source, &Options::default(), &mut ()).trace(1e-6).unwrap();
//! let collapse = &trace.collapses[0];
//! assert_eq!((collapse.cycle.kind, collapse.laps_per_period()), (CycleKind::Periodic, 3));
//!
//! assert_eq!(collapse.lead_in.value, 5.0);
//! assert_eq!(collapse.reached.value, 0.5);
//! assert_eq!(collapse.period_time.exact.as_deref(), Some("11/4"));
//! assert_eq!(collapse.escape.exact.as_deref(), Some("7/8"));
//! assert_eq!(collapse.limit.exact.as_deref(), Some("46/7"));
//! ```
//!
//! # A choice
//!
//! Leaving `A` as late as possible takes 9. Leaving at x = 4 keeps the way to `Slow` open, and takes 4 + 20. Stage 2 carries
//! the guard x ≤ 4 back to the first edge, so it has two critical delays, 9 and 4. Stage 3 picks the second.
//!
//! ```
//! # use loopfold_core::{Options, unstable::{Analysis, trace::Wait}};
//! let source = "
//!     clock x, y
//!     location A initial invariant x <= 9
//!     location B urgent
//!     location Slow invariant y <= 20
//!     location Done final
//!     edge A -> B
//!     edge B -> Done
//!     edge B when x <= 4 -> Slow do y := 0
//!     edge Slow -> Done";
//! let trace = Analysis::new(source, &Options::default(), &mut ()).trace(1e-6).unwrap();
//! assert_eq!(trace.nodes[0].wait, Wait::Until("x = 4".into()));
//! assert_eq!(trace.steps.last().unwrap().total.value, 24.0);
//! ```
//!
//! # Without acceleration
//!
//! `baseline` explores the retry loop with no fixed-point test. It makes a state for `Try` and one for `Done` in each of the
//! laps 0 to n, and still falls short.
//!
//! ```
//! # use loopfold_core::{Options, unstable::Analysis};
//! # let analysis = Analysis::new(include_str!("tutorial.pta"), &Options::default(), &mut ());
//! let naive = analysis.naive(1e-6, 100_000, &mut ()).unwrap().summary;
//! assert_eq!(naive.states, 2 * 13_809);
//! assert!((naive.value - 1999.998).abs() < 1e-4);
//! ```
