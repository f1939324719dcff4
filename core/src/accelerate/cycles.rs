//! The collapsed components, for the report.

use super::circuit::Circuit;
use super::laps::Laps;
use super::{Chain, Delta, MOST_BITS};
use crate::explore::meter::Meter;
use crate::solve::{Amount, Budget, Scalar};
use crate::{Cycle, Phase};
use loopfold_model::diagnostic::Fallible;

pub fn cycles(chain: &Chain, delta: &Delta, meter: &mut Meter) -> Fallible<Vec<Cycle>> {
    let components = chain.components(&chain.nodes().collect::<Vec<_>>());
    let Some(last) = (0..components.len()).rfind(|&at| chain.is_cycle(&components[at])) else { return Ok(Vec::new()) };
    let (budget, mut cycles) = (&mut Budget::new(MOST_BITS), Vec::new());
    let (mut arriving, mut earlier) = (vec![Amount::ZERO; chain.len()], vec![None; chain.len()]);
    arriving[0] = Amount::ONE;
    for (at, members) in components.iter().enumerate().take(last + 1) {
        meter.tick(Phase::Solving, chain.explored.process.mdp.len());
        let mut take = |node: u32| std::mem::replace(&mut arriving[node as usize], Amount::ZERO);
        if !chain.is_cycle(members) {
            let mass = take(members[0]);
            for (target, probability) in chain.branches(members[0]) {
                arriving[target as usize].add(&mass.times(probability), budget);
            }
            earlier[members[0] as usize] = Some(mass);
            continue;
        }
        let inflow: Vec<_> = members.iter().map(|&node| take(node)).collect();
        let circuit = Circuit::new(chain, members, budget, meter)?;
        cycles.push(Laps::new(chain, &circuit, &inflow, &earlier, budget).cycle(chain, delta));
        if at < last {
            let visits = circuit.visits(inflow, budget);
            circuit.outflow(chain, &visits).for_each(|(target, mass)| arriving[target as usize].add(&mass, budget));
        }
    }
    Ok(cycles)
}
