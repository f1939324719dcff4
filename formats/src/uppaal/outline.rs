//! Turns a template into the outline that is drawn, with its labels as they are written.

use loopfold_model::outline::{self, Outline};

use super::syntax::{Edge, LabelTexts, Route, Template, TransitionId};

/// Returns the outline of `template`. Its edges and branches are numbered as the template's are.
pub fn outline(template: &Template) -> Outline {
    let mut outline = Outline { name: template.name.clone(), ..Outline::default() };
    for (id, location) in template.locations.iter_enumerated() {
        outline.locations.push(outline::Location {
            name: location.name.text.clone(),
            invariant: location.labels.texts.invariant.clone(),
            is_initial: id == template.initial,
            is_final: location.is_final,
            is_urgent: location.is_urgent,
            is_committed: location.is_committed,
            position: location.position,
            span: location.span,
        });
    }
    outline.edges = template.edges.iter().map(|it| edge(template, it)).collect();
    outline
}

fn edge(template: &Template, edge: &Edge) -> outline::Edge {
    let first = &template.transitions[edge.first];
    let texts = &first.labels.texts;
    outline::Edge {
        source: edge.source,
        action: action(&texts.synchronisation),
        guard: after_selections(texts, &texts.guard),
        branches: edge.routes.iter().map(|route| branch(template, edge, route)).collect(),
        branch_point: template.branch_point_after(edge.first),
        span: first.span,
    }
}

fn branch(template: &Template, edge: &Edge, route: &Route) -> outline::Branch {
    let texts = |id: TransitionId| &template.transitions[id].labels.texts;
    let weights: Vec<String> = route.exits.iter().map(|&exit| weight(texts(exit))).collect();
    let transitions = [edge.first].into_iter().chain(route.exits.iter().copied());
    outline::Branch {
        weight: if edge.routes.len() == 1 && weights == ["1"] { String::new() } else { weights.join(", then ") },
        target: route.target,
        updates: transitions.flat_map(|id| texts(id).updates.clone()).collect(),
        bends: template.bends(edge, route),
        span: template.transitions[route.exits.last().copied().unwrap_or(edge.first)].span,
    }
}

/// People write both `go!` and `go !`, and a drawing has the first.
fn action(written: &str) -> String {
    let channel = written.trim_end_matches(['!', '?']);
    channel.trim_end().to_owned() + &written[channel.len()..]
}

fn weight(texts: &LabelTexts) -> String {
    after_selections(texts, if texts.weight.is_empty() { "1" } else { &texts.weight })
}

/// A drawing has no label for selections, so they go before the first `label` that may read them.
fn after_selections(texts: &LabelTexts, label: &str) -> String {
    match (texts.selections.as_str(), label) {
        ("", _) => label.to_owned(),
        (selections, "") => format!("select {selections}"),
        (selections, _) => format!("select {selections}; {label}"),
    }
}
