//! The action of an edge: how a typed one is written, and which ones would give the edge a partner.

use std::collections::HashSet;

use loopfold_formats::pta::quote;
use loopfold_model::network_outline::NetworkOutline;

/// Returns a typed action as it is written. In `go[i]!` the name is `go`, and without `!` or `?` all of it is a name.
pub fn written_action(typed: &str) -> String {
    let Some(channel) = typed.strip_suffix(['!', '?']) else { return quote(typed).into() };
    let name = channel.split('[').next().unwrap_or_default();
    format!("{}{}", quote(name.trim_end()), &typed[name.len()..])
}

/// Returns the actions with which `edge` would fire together with an edge of another process, each once.
pub fn partner_actions(outline: &NetworkOutline, edge: usize) -> Vec<String> {
    let frame = &outline.frames[outline.frame_of_edge(edge)];
    // The processes of a template can be each other's partners.
    let is_of_other = |other: &usize| !frame.edges.contains(other) || !frame.heading.parameter.is_empty();
    let actions = (0..outline.edges.len()).filter(is_of_other).map(|other| &outline.edges[other].action);
    let mut partners: Vec<String> = actions.filter(|action| !action.is_empty()).map(|it| partner_of(it)).collect();
    let mut seen = HashSet::new();
    partners.retain(|partner| seen.insert(partner.clone()));
    partners
}

fn partner_of(action: &str) -> String {
    match (action.strip_suffix('!'), action.strip_suffix('?')) {
        (Some(channel), _) => format!("{channel}?"),
        (_, Some(channel)) => format!("{channel}!"),
        _ => action.to_owned(),
    }
}
