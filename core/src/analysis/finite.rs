//! The report of a finite value.

use crate::accelerate::{Chain, Delta, cycles};
use crate::explore::meter::Meter;
use crate::explore::process::Explored;
use crate::solve::{Amount, Solution};
use crate::{Code, Diagnostic, Finite, Objective};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::limits;
use loopfold_model::value::Rational;

const MOST_LOOPS_NAMED: usize = 5;

pub fn finite(
    chain: &Chain,
    solution: &Solution,
    value: &Amount,
    delta: &Delta,
    meter: &mut Meter,
) -> Fallible<Finite> {
    let (process, space) = (&chain.explored.process, chain.space());
    let mut warnings = space.warnings.clone();
    warnings.extend(instant_loops(&chain.explored, &solution.instant_loops));
    let [lower, upper] = match &solution.bounds {
        Some(bounds) => {
            let message =
                format!("the fractions outgrew their budget of {} digits, so the value is not exact", limits::DIGITS);
            warnings
                .push(Diagnostic::new(Code::Inexact, message).with_help("the lower and the upper bound are proven"));
            bounds.clone().map(|steps| steps / Rational::from(space.scale.clone()))
        }
        None => [value.to_rational(), value.to_rational()],
    };
    Ok(Finite {
        objective: process.objective,
        target: space.query.target_text.clone(),
        value: value.to_f64(),
        exact: value.exact().filter(|_| solution.bounds.is_none()).map(ToString::to_string),
        lower: double_below(lower),
        upper: 0.0 - double_below(-upper),
        states: process.mdp.len(),
        cycles: cycles(chain, delta, meter)?,
        naive: None,
        warnings,
    })
}

/// The largest double that is not above the number, or the least of all.
fn double_below(number: Rational) -> f64 {
    let nearest = number.to_f64().value().clamp(f64::MIN, f64::MAX);
    let is_above = Rational::try_from(nearest).is_ok_and(|exact| exact > number);
    if is_above { nearest.next_down().max(f64::MIN) } else { nearest }
}

fn instant_loops(explored: &Explored, loops: &[Vec<u32>]) -> Vec<Diagnostic> {
    let (mut warnings, space, mdp) = (Vec::<Diagnostic>::new(), explored.space(), &explored.process.mdp);
    for nodes in loops {
        let list = space.location_list(nodes.iter().map(|&node| explored.state(node)));
        let message = format!("the loop through {list} can be repeated without time passing");
        if warnings.iter().any(|known| known.message == message) {
            continue;
        }
        let stays = |&choice: &u32| {
            mdp.delay(choice) == 0 && mdp.targets(choice).all(|node| nodes.binary_search(&node).is_ok())
        };
        let choice = mdp.choices(nodes[0]).find(stays).map(|choice| explored.process.choices[choice as usize]);
        let help = match explored.process.objective {
            Objective::Max => {
                "a scheduler must let time pass, so it leaves the loop; PRISM would call the maximum infinite"
            }
            Objective::Min => "the best case counts only schedulers that end the run, so they leave the loop",
        };
        let span = choice.map(|choice| space.first_edge(choice.by).span).unwrap_or_default();
        warnings.push(Diagnostic::new(Code::InstantLoop, message).with_help(help).at(span));
        if warnings.len() == MOST_LOOPS_NAMED {
            break;
        }
    }
    warnings
}
