//! Lowers what an edge synchronises on, and checks that the edges agree on what each name is.
//!
//! A channel needs no declaration unless it is `broadcast` or `urgent`. So a misspelt one is a channel of its own that
//! nobody answers, and gets a warning.

use index_vec::IndexVec;
use loopfold_model::channel::{Action, Channel, ChannelUse, Direction};
use loopfold_model::expr::Expr;
use loopfold_model::network::Automaton;
use loopfold_model::{AutomatonId, ChannelId, Code, Diagnostic};
use rustc_hash::FxHashMap;

use super::scope::Scope;
use super::synchronisations::Actions;
use crate::draft;
use crate::errors::{declared_twice, error_at, error_with_help};
use crate::syntax::Type;
use crate::wording::{cited, suggestion};

/// More warnings of one kind would tell nothing new.
const MAX_WARNINGS: usize = 5;

impl Scope<'_> {
    /// Adds the channels that the draft declares to `actions`.
    pub(super) fn declare_channels(&mut self, actions: &mut Actions) {
        for draft::Channel { name, is_broadcast, is_urgent, .. } in &self.draft.channels {
            if actions.has_channel(&name.text) {
                self.errors.push(declared_twice("channel", &name.text, name.span));
            }
            let id = actions.channel_id(name);
            actions.channels[id].is_broadcast = *is_broadcast;
            actions.channels[id].is_urgent = *is_urgent;
        }
    }

    /// Lowers the action of an edge with this `guard`.
    pub(super) fn action(&mut self, action: &draft::Action, guard: &Expr, actions: &mut Actions) -> Option<Action> {
        let name = &action.name;
        let is_mixed =
            if action.direction.is_some() { actions.has_shared(&name.text) } else { actions.has_channel(&name.text) };
        if is_mixed {
            let message = format!("{} is used both as a channel and as a shared action", cited(&name.text));
            let help = "write `!` or `?` after each use of a channel, and after no use of a shared action";
            return self.fail(error_with_help(Code::Type, message, name.span, help));
        }
        let Some(direction) = action.direction else { return Some(Action::Shared(actions.id(&name.text))) };

        let channel = actions.channel_id(name);
        let has_index = action.index.is_some();
        if *actions.is_indexed.entry(channel).or_insert(has_index) != has_index {
            let message = format!("the channel {} is used both with an index and without", cited(&name.text));
            return self.fail(error_at(Code::Type, message, name.span));
        }
        if actions.channels[channel].is_urgent && guard.reads_clock() {
            return self.fail(clock_guard_on_urgent_channel(&name.text, guard));
        }
        let index = match &action.index {
            Some(term) => Some(self.clock_free(term, Type::Integer, "the index of a channel")?),
            None => None,
        };
        Some(Action::Channel(ChannelUse { channel, index, range_check: None, direction }.into()))
    }
}

/// Makes the error for a `guard` that reads a clock, on an edge that uses the urgent `channel`.
pub fn clock_guard_on_urgent_channel(channel: &str, guard: &Expr) -> Box<Diagnostic> {
    let message = format!("an edge on the urgent channel {} cannot have a guard that reads a clock", cited(channel));
    error_with_help(Code::Type, message, guard.span, "wait for the clock on an edge before this one")
}

/// Returns a warning for each end of a channel that only one automaton could answer, which is the one that uses it.
pub fn unmatched_channels(
    automata: &IndexVec<AutomatonId, Automaton>,
    channels: &IndexVec<ChannelId, Channel>,
) -> Vec<Diagnostic> {
    let mut uses = Vec::new();
    let mut users: FxHashMap<(ChannelId, Direction), Vec<AutomatonId>> = FxHashMap::default();
    for (id, automaton) in automata.iter_enumerated() {
        for edge in &automaton.edges {
            let Some(used) = edge.action.as_ref().and_then(Action::channel_use) else { continue };
            let users = users.entry((used.channel, used.direction)).or_default();
            if users.last() != Some(&id) {
                users.push(id);
                uses.push((id, used, edge.span));
            }
        }
    }
    let mut warnings: Vec<Diagnostic> = Vec::new();
    for (id, used, span) in uses {
        let (other_end, verb) = match used.direction {
            Direction::Send if channels[used.channel].is_broadcast => continue,
            Direction::Send => (Direction::Receive, "receives"),
            Direction::Receive => (Direction::Send, "sends"),
        };
        let has_partner = users.get(&(used.channel, other_end)).into_iter().flatten().any(|&user| user != id);
        if has_partner || warnings.len() == MAX_WARNINGS || warnings.iter().any(|it| it.span == Some(span)) {
            continue;
        }
        let name = &channels[used.channel].name;
        let message = format!("no other automaton {verb} on {}, so this edge never fires", cited(name));
        let mut warning = error_at(Code::UnmatchedChannel, message, span);
        warning.help = suggestion(name, channels.iter().map(|it| it.name.as_str()).filter(|other| other != name));
        warnings.push(*warning);
    }
    warnings
}
