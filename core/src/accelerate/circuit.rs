//! One strongly connected component of the chain, summed over all of its laps.

use super::Chain;
use crate::explore::meter::Meter;
use crate::solve::{Amount, Budget, Elimination, Scalar};
use loopfold_model::diagnostic::Fallible;

/// A place is an index into `members`.
pub struct Circuit<'a> {
    /// Sorted.
    pub members: &'a [u32],
    pub form: Form,
}

pub enum Form {
    /// A simple cycle: each member has one successor inside.
    Ring {
        /// From place 0 around.
        links: Vec<Link>,
        /// The probability of leaving within one round.
        escape: Amount,
    },
    Nested(Elimination<Amount>),
}

pub struct Link {
    pub place: usize,
    /// The probability of going on to the next.
    pub stay: Amount,
}

impl<'a> Circuit<'a> {
    pub fn new(chain: &Chain, members: &'a [u32], budget: &mut Budget, meter: &mut Meter) -> Fallible<Self> {
        let place = |node: u32| members.binary_search(&node).ok();
        let inner = |node: u32| chain.arcs(node).iter().filter_map(|arc| place(arc.target));
        let exit = |node: u32| chain.mass(node, |target| place(target).is_none());
        if members.iter().any(|&node| inner(node).min() != inner(node).max()) {
            let arcs = members.iter().zip(0..).flat_map(|(&node, source)| {
                chain
                    .branches(node)
                    .filter_map(move |(target, mass)| Some((source, place(target)? as u32, mass.clone())))
            });
            let elimination = Elimination::new(members.iter().map(|&node| exit(node)).collect(), arcs, budget, meter)?;
            return Ok(Self { members, form: Form::Nested(elimination.expect("the policy ends for certain")) });
        }
        let (mut links, mut weight, mut escape) = (Vec::new(), Amount::ONE, Amount::ZERO);
        for at in std::iter::successors(Some(0), |&at| inner(members[at]).next()).take(members.len()) {
            let stay = chain.mass(members[at], |target| place(target).is_some());
            escape.add(&weight.times(&exit(members[at])), budget);
            weight = weight.times(&stay).kept(budget);
            links.push(Link { place: at, stay });
        }
        Ok(Self { members, form: Form::Ring { links, escape } })
    }

    pub fn place(&self, node: u32) -> Option<usize> {
        self.members.binary_search(&node).ok()
    }

    /// From the mass that enters at each place to the expected number of visits there.
    pub fn visits(&self, mut masses: Vec<Amount>, budget: &mut Budget) -> Vec<Amount> {
        let (links, escape) = match &self.form {
            Form::Nested(elimination) => return elimination.visits(masses, budget),
            Form::Ring { links, escape } => (links, escape),
        };
        let round = |mass: Amount, link: &Link| mass.plus(&masses[link.place]).times(&link.stay).kept(budget);
        let from_the_side = links[1..].iter().fold(Amount::ZERO, round);
        masses[0] = masses[0].plus(&from_the_side).over(escape).kept(budget);
        for pair in links.windows(2) {
            let arriving = masses[pair[0].place].times(&pair[0].stay);
            masses[pair[1].place].add(&arriving, budget);
        }
        masses
    }

    /// The expected visits of a run that starts at this place.
    pub fn visits_from(&self, place: usize, budget: &mut Budget) -> Vec<Amount> {
        let mut masses = vec![Amount::ZERO; self.members.len()];
        masses[place] = Amount::ONE;
        self.visits(masses, budget)
    }

    /// The mass that these visits send along each branch that leaves, with its target.
    pub fn outflow(&self, chain: &Chain, visits: &[Amount]) -> impl Iterator<Item = (u32, Amount)> {
        self.members.iter().zip(visits).flat_map(move |(&node, visits)| {
            let exits = chain.branches(node).filter(|&(target, _)| self.place(target).is_none());
            exits.map(|(target, probability)| (target, visits.times(probability)))
        })
    }

    /// The expected time of these visits.
    pub fn time(&self, chain: &Chain, visits: &[Amount], budget: &mut Budget) -> Amount {
        Amount::sum(self.members.iter().zip(visits).map(|(&node, visits)| visits.times(&chain.delay(node))), budget)
    }
}
