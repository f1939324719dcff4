//! The distribution of the time that a run takes, and its quantiles: the probabilistic WCET.
//!
//! For each deadline it is the probability of missing that deadline, under the scheduler that is worst for it, or best.

use std::rc::Rc;

use loopfold_model::diagnostic::{Fallible, Lines};
use loopfold_model::value::{Rational, Value, exact_text};
use loopfold_model::{Code, Diagnostic, Model, Objective, Options};

use super::numbers::Circumstances;
use super::probability::{timing, with_deadlines};
use super::processes::{Processes, Request, Settled};
use crate::answer::{Measure, Number, Outcome};
use crate::deadline::{Deadlines, HalfTicks, Quantile, TICK};
use crate::fold::Plan;
use crate::mdp::Fate;
use crate::meter::Meter;
use crate::number::Amount;
use crate::product::Labelling;
use crate::progress::Observer;
use crate::report::Failure;
use crate::trace::{Curve, CurvePoint};

/// The distribution of the time whose expectation [`check`](crate::check) gives with these options.
pub fn distribution(source: &str, options: &Options, observer: &mut dyn Observer) -> Result<Curve, Failure> {
    of_model(source, options, observer, |_, settled, deadlines, meter| {
        let found = deadlines.curve(meter)?;
        let point = |&(deadline, not_done): &(HalfTicks, f64)| {
            let (time, is_just_after) = moment(settled, deadline);
            CurvePoint { time: time.to_f64().value(), time_text: exact_text(&time), is_just_after, not_done }
        };
        let points = found.points.iter().map(point).collect();
        Ok(Curve { points, is_sampled: found.is_sampled, never: found.never, is_cut_short: !found.is_complete })
    })
}

/// The least time by which the run has ended with the probability that `level` states.
pub fn quantile(source: &str, level: &str, options: &Options, observer: &mut dyn Observer) -> Outcome {
    let Some(level) = probability_in(level) else {
        let message = format!("a quantile needs a probability above 0 and at most 1, and `{}` is none", level.trim());
        return vec![Diagnostic::new(Code::OutOfRange, message).with_help("write one such as `0.999` or `2/3`")].into();
    };
    let found = of_model(source, options, observer, |model, settled, deadlines, meter| {
        let circumstances = Circumstances {
            measure: Measure::Time,
            objective: model.query.objective,
            target: Some(model.query.target_text.clone()),
            states: settled.process.mdp.node_count(),
            warnings: Lines::new(source).located([&model.warnings, settled.warnings].concat()),
        };
        Ok(match deadlines.quantile(&(Rational::ONE - &level).into(), meter)? {
            Quantile::By(deadline) => {
                let (time, strict) = moment(settled, deadline);
                Outcome::Finite(Number { strict, ..*circumstances.number(&time.into()) }.into())
            }
            Quantile::Never(never) => Outcome::Infinite(circumstances.unbounded(why_never(&level, &never))),
        })
    });
    found.unwrap_or_else(Outcome::Error)
}

fn why_never(level: &Rational, never: &Amount) -> String {
    let ending = Amount::ONE.minus(never);
    if ending.is_at_least(&level.clone().into()) {
        format!("the probability of having ended comes ever nearer to {}, and never gets there", exact_text(level))
    } else {
        format!("the run ends only with probability {}, which is below {}", ending.to_f64(), exact_text(level))
    }
}

/// The probability that a decimal or a fraction of two states, unless it is 0 or none at all.
fn probability_in(text: &str) -> Option<Rational> {
    let number = |text: &str| Value::parse_decimal(text).ok().map(|value| value.to_rational());
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let denominator = number(denominator.trim()).filter(|denominator| !denominator.is_zero())?;
    Some(number(numerator.trim())? / denominator).filter(|it| Rational::ZERO < *it && *it <= Rational::ONE)
}

/// A deadline in the model's units, and whether it is just after that time.
fn moment(settled: &Settled, deadline: HalfTicks) -> (Rational, bool) {
    (settled.process.space().time(deadline / TICK), deadline % TICK != 0)
}

/// Reads the model, and has `read` read something off the probabilities of missing its target.
fn of_model<T>(
    source: &str,
    options: &Options,
    observer: &mut dyn Observer,
    mut read: impl FnMut(&Model, &Settled, &Deadlines, &mut Meter) -> Fallible<T>,
) -> Result<T, Failure> {
    let lines = Lines::new(source);
    let failure = |errors| Failure { errors: lines.located(errors) };
    let model = loopfold_formats::read(source, options).map_err(failure)?;
    let objective = model.query.objective;
    let labelling = Labelling::of_target(&model.query.target);
    let request =
        Request { labelling, objective, wanted: Fate::Missed, timing: timing(objective == Objective::Max, false) };
    let meter = &mut Meter::new(observer, options.max_states);
    let found =
        Processes::new(Plan::new).solve(&Rc::new(model.network.clone()), &lines, &request, meter, |settled, meter| {
            Ok(with_deadlines(settled, objective, meter, |deadlines, meter| read(&model, settled, deadlines, meter))?)
        });
    found.map_err(|error| failure(vec![*error]))
}
