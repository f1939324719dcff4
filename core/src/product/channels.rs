//! Synchronisation over channels, as in UPPAAL.
//!
//! On a binary channel a sender fires with one receiver of another automaton. On a broadcast channel it fires with one
//! receiver of every other automaton that has one whose guard holds, and with none if there is none.

use loopfold_model::channel::{Action, ChannelUse};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::{AutomatonId, EdgeId, LocationId, Network};

use super::discrete::DiscreteState;
use super::dnf::Dnf;
use super::joint_edge::{EnabledEdge, JointEdge, Offer, Port};
use super::updates::check_fan_out;
use crate::graph::Lists;

/// Every way for `sender` to be heard on `port`. The `enabled` edges are in the order of their automata.
pub fn joint_edges_of_sender(
    sender: &EnabledEdge,
    port: Port,
    enabled: &[EnabledEdge],
    network: &Network,
) -> Fallible<Vec<JointEdge>> {
    let can_receive = |edge: &&EnabledEdge| edge.offer == Offer::Receive(port) && edge.automaton != sender.automaton;
    let receivers: Vec<&EnabledEdge> = enabled.iter().filter(can_receive).collect();
    let alone = JointEdge::of(sender);
    if !network.channels[port.channel].is_broadcast {
        return receivers.iter().filter_map(|receiver| alone.joined_by(receiver).transpose()).collect();
    }

    let mut joints = vec![alone];
    for of_one_automaton in receivers.chunk_by(|first, second| first.automaton == second.automaton) {
        // The automaton stays out of the broadcast exactly where none of its guards holds.
        let mut none_holds = Dnf::constant(true);
        for receiver in of_one_automaton {
            none_holds = none_holds.without(&receiver.guard, receiver.span)?;
        }
        let mut extended = Vec::new();
        for joint in &joints {
            for receiver in of_one_automaton {
                extended.extend(joint.joined_by(receiver)?);
            }
            extended.extend(joint.only_where(&none_holds, sender.span)?);
            // A broadcast copies all its edges for each way of being heard, so those count too.
            check_fan_out(extended.len() * joint.edges.len(), sender.span)?;
        }
        joints = extended;
    }
    Ok(joints)
}

/// Whether an urgent channel can be used in the state, so that no time passes there. Invariants play no part in this.
///
/// An edge whose guard has no value does not count. Its fault is reported if the state is reached.
pub fn can_use_urgent_channel<'a>(
    network: &Network,
    state: DiscreteState,
    edges_from: impl Iterator<Item = (AutomatonId, &'a Lists<LocationId, EdgeId>)>,
) -> bool {
    let mut offers = Vec::new();
    for (automaton, edges_from) in edges_from {
        for &edge in &edges_from[state.location_of(automaton)] {
            let edge = &network.automata[automaton].edges[edge];
            let is_urgent = |used: &&ChannelUse| network.channels[used.channel].is_urgent;
            if let Some(used) = edge.action.as_ref().and_then(Action::channel_use).filter(is_urgent)
                && edge.guard.value(&state).is_ok_and(|truth| truth.is_true())
                && let Ok(offer) = Offer::of(used, state)
            {
                offers.push((automaton, offer));
            }
        }
    }
    offers.iter().any(|&(sender, offer)| {
        let Offer::Send(port) = offer else { return false };
        let has_receiver = || offers.iter().any(|&(other, offer)| other != sender && offer == Offer::Receive(port));
        network.channels[port.channel].is_broadcast || has_receiver()
    })
}
