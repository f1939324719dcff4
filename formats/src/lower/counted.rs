//! The rewards that a model has without declaring any: the time, and the number of moves on an action or a channel.

use loopfold_model::channel::{Action, Direction};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::Expr;
use loopfold_model::network::Edge;
use loopfold_model::question::{EdgeReward, Reward};
use loopfold_model::value::{Rational, Value};
use loopfold_model::{AutomatonId, Code, Diagnostic, EdgeId, Network, Span};

use crate::errors::{error_with_help, no_such};
use crate::syntax::Name;
use crate::wording::listed;

const TIME: &str = "time";

/// Returns the reward that is just the time.
pub fn time() -> Reward {
    Reward { rate: Rational::ONE, edges: Vec::new() }
}

/// Returns the reward that `name` means in `network`. An error also offers the `declared` rewards.
pub fn undeclared_reward(name: &Name, network: &Network, declared: &[&str]) -> Fallible<Reward> {
    if name.text == TIME {
        return Ok(time());
    }
    let channels = network.channels.iter().map(|channel| &channel.name);
    let countable = network.actions.iter().chain(channels).map(String::as_str);
    if !countable.clone().any(|known| known == name.text) {
        let known = declared.iter().copied().chain([TIME]).chain(countable);
        let mut error = no_such("reward, action or channel", &name.text, name.span, known.clone());
        error.help.get_or_insert_with(|| format!("the model has {}", listed(known)));
        return Err(error);
    }
    let edges = edges_where(network, |edge| match &edge.action {
        Some(Action::Shared(action)) => network.actions[*action] == name.text,
        // Every move on a channel has one sender.
        Some(Action::Channel(used)) => {
            used.direction == Direction::Send && network.channels[used.channel].name == name.text
        }
        None => false,
    });
    let amount = Expr::literal(Value::Integer(1), name.span);
    Ok(Reward { rate: Rational::ZERO, edges: vec![EdgeReward { edges, branch: None, amount }] })
}

/// Makes the error for an `R` without a name at `span`, in a model that declares no rewards.
pub fn no_rewards(span: Span) -> Box<Diagnostic> {
    let help = "`Tmax=?` asks for the time, and `R{\"a\"}max=?` for the number of moves on the action or channel `a`";
    error_with_help(Code::UnknownName, "the model declares no rewards", span, help)
}

/// Returns the edges of `network` that `is_wanted` holds of, sorted.
pub fn edges_where(network: &Network, is_wanted: impl Fn(&Edge) -> bool) -> Vec<(AutomatonId, EdgeId)> {
    let mut edges = Vec::new();
    for (automaton_id, automaton) in network.automata.iter_enumerated() {
        let wanted = automaton.edges.iter_enumerated().filter(|(_, edge)| is_wanted(edge));
        edges.extend(wanted.map(|(id, _)| (automaton_id, id)));
    }
    edges
}
