//! An expected time or reward that a question asks for. The stages are those of the model's own expected time.

use loopfold_model::Objective;
use loopfold_model::diagnostic::Fallible;
use loopfold_model::question::{Goal, Reward};

use super::context::Context;
use super::numbers::{Circumstances, Measured};
use crate::analysis::{Evidence, Expectation, Outcome, answer};
use crate::answer::{Measure, Number, Unbounded};
use crate::delays::CornerMdp;
use crate::fold::Plan;
use crate::product::Labelling;
use crate::report::{Finite, Report, Witness};

/// The greatest or the least expected reward until the goal.
pub fn expectation(context: &mut Context, objective: Objective, reward: &Reward, goal: &Goal) -> Fallible<Measured> {
    let amounts = reward.edges.iter().map(|own| own.amount.clone()).filter(|amount| !amount.is_constant());
    let labelling =
        Labelling { target: goal.condition.clone(), halt: context.end.cloned(), observed: amounts.collect() };
    let reward = Some(reward).filter(|reward| !reward.is_time());
    let expectation = Expectation { network: context.network, lines: context.lines, labelling, objective, reward };
    if reward.is_some() { of_reward(context, &expectation, goal) } else { of_time(context, &expectation, goal) }
}

/// An expected time comes with its cycles, as that of `check` does.
fn of_time(context: &mut Context, expectation: &Expectation, goal: &Goal) -> Fallible<Measured> {
    match answer(expectation, &goal.text, context.options, Plan::new(), context.observer)? {
        (Report::Finite(finite), Evidence::Finite(chain, value)) => {
            let plain = circumstances(Measure::Time, chain.process(), goal).number(&value);
            let Finite { cycles, naive, scheduler, warnings, .. } = finite;
            Ok(Measured::Finite(value, Number { cycles, naive, scheduler, warnings, ..*plain }.into()))
        }
        (Report::Infinite(infinite), Evidence::Infinite(process, run)) => {
            context.show(&process.graph, Some(&process.activity), &run);
            Ok(unbounded(circumstances(Measure::Time, &process, goal), infinite.witness))
        }
        (Report::Error(mut failure), Evidence::Faulty(graph, run)) => {
            context.show(&graph, None, &run);
            Err(failure.errors.remove(0).into())
        }
        _ => unreachable!("a report comes with its own kind of evidence"),
    }
}

fn of_reward(context: &mut Context, expectation: &Expectation, goal: &Goal) -> Fallible<Measured> {
    match expectation.outcome(Plan::new(), &mut context.meter())? {
        Outcome::Finite(solved) => {
            let number = circumstances(Measure::Reward, &solved.scheduler.process, goal).number(&solved.value);
            Ok(Measured::Finite(solved.value, number))
        }
        Outcome::Infinite(process, witness, run) => {
            context.show(&process.graph, Some(&process.activity), &run);
            Ok(unbounded(circumstances(Measure::Reward, &process, goal), witness))
        }
        Outcome::Faulty(graph, error, run) => {
            context.show(&graph, None, &run);
            Err(error)
        }
    }
}

fn circumstances(measure: Measure, process: &CornerMdp, goal: &Goal) -> Circumstances {
    Circumstances {
        measure,
        objective: process.objective,
        target: Some(goal.text.clone()),
        states: process.mdp.node_count(),
        warnings: process.space().warnings.clone(),
    }
}

fn unbounded(circumstances: Circumstances, witness: Witness) -> Measured {
    let plain = circumstances.unbounded(witness.message.clone());
    Measured::Infinite(Unbounded { witness: Some(witness), ..*plain }.into())
}
