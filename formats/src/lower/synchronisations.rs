//! Numbers the actions and the channels of a network, and gives its synchronisation vectors.
//!
//! JANI states its vectors. In the other formats each action has one, in which every automaton with that action takes
//! part.

use index_vec::IndexVec;
use loopfold_model::channel::{Action, Channel};
use loopfold_model::network::{Automaton, Synchronisation};
use loopfold_model::{ActionId, AutomatonId, ChannelId, SynchronisationId};
use rustc_hash::FxHashMap;

use crate::draft::{self, Draft};
use crate::syntax::Name;

/// The shared actions and the channels of a network, each numbered in the order in which they are met.
#[derive(Default)]
pub struct Actions {
    pub names: IndexVec<ActionId, String>,
    ids: FxHashMap<String, ActionId>,
    pub channels: IndexVec<ChannelId, Channel>,
    channel_ids: FxHashMap<String, ChannelId>,
    /// For each channel that an edge has used, whether that gave it an index.
    pub is_indexed: FxHashMap<ChannelId, bool>,
}

impl Actions {
    pub fn has_shared(&self, name: &str) -> bool {
        self.ids.contains_key(name)
    }

    pub fn has_channel(&self, name: &str) -> bool {
        self.channel_ids.contains_key(name)
    }

    /// Returns the channel with this `name`, and adds a binary one if it is new.
    pub fn channel_id(&mut self, name: &Name) -> ChannelId {
        let new = || self.channels.push(Channel { name: name.text.clone(), span: name.span, ..Channel::default() });
        *self.channel_ids.entry(name.text.clone()).or_insert_with(new)
    }

    /// Returns the action with this `name`, and adds it if it is new.
    pub fn id(&mut self, name: &str) -> ActionId {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        let id = self.names.push(name.into());
        self.ids.insert(name.into(), id);
        id
    }
}

/// Returns the vectors of `draft`, whose lowered `automata` have these `actions`.
pub fn synchronisations(
    draft: &Draft,
    automata: &IndexVec<AutomatonId, Automaton>,
    actions: &mut Actions,
) -> IndexVec<SynchronisationId, Synchronisation> {
    match &draft.synchronisations {
        Some(stated) => stated.iter().map(|vector| lower_stated(vector, actions)).collect(),
        None => one_for_each_action(automata, actions),
    }
}

fn lower_stated(vector: &draft::Synchronisation, actions: &mut Actions) -> Synchronisation {
    let participants = vector.participants.iter().map(|(automaton, action)| (*automaton, actions.id(action)));
    Synchronisation { name: vector.name.clone(), participants: participants.collect() }
}

fn one_for_each_action(
    automata: &IndexVec<AutomatonId, Automaton>,
    actions: &Actions,
) -> IndexVec<SynchronisationId, Synchronisation> {
    let mut vectors: IndexVec<ActionId, Synchronisation> =
        actions.names.iter().map(|name| Synchronisation { name: name.clone(), participants: Vec::new() }).collect();
    for (id, automaton) in automata.iter_enumerated() {
        for action in automaton.edges.iter().filter_map(|edge| edge.action.as_ref().and_then(Action::shared)) {
            let participants = &mut vectors[action].participants;
            if participants.last() != Some(&(id, action)) {
                participants.push((id, action));
            }
        }
    }
    vectors.into_iter().collect()
}
