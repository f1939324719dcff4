//! What a half-finished model lacks, element by element, with the gestures that would supply it.

use loopfold_formats::pta::{self, Term, TermKind, Tree};
use loopfold_model::outline::Outline;
use loopfold_model::value::Value;
use loopfold_model::{Code, Diagnostic, Span};

use super::Declaration::{self, Clock, Constant, Counter, Probability, Truth};
use super::{Flag, Gesture};
use crate::element::Element;

#[derive(Clone, Debug, PartialEq)]
pub struct Need {
    pub element: Element,
    /// A few words for the drawing.
    pub brief: String,
    /// A sentence for the inspector, with code between backticks.
    pub message: String,
    /// Each with the words for its button, the likeliest first.
    pub mends: Vec<(&'static str, Gesture)>,
}

/// What the `.pta` text `source` lacks. `errors` are those of its analysis. A model that `has_answer` lacks no edge
/// or invariant, however it looks.
pub fn needs(source: &str, errors: &[Diagnostic], has_answer: bool) -> Vec<Need> {
    let tree = pta::parse(source);
    let outline = tree.outline(source);
    let mut needs = undeclared(&tree, &outline);
    if !outline.locations.is_empty() && outline.locations.iter().all(|location| !location.is_initial) {
        let mends = vec![("Make it initial", Gesture::Mark(0, Flag::Initial, true))];
        needs.push(need(Element::Location(0), "none is initial", "No location is initial.", mends));
    }
    for error in errors.iter().filter(|error| !matches!(error.code, Code::UnknownName | Code::MissingTarget)) {
        let element = error.span.and_then(|span| Element::at(span.start, &outline));
        let unexplained = element.filter(|&element| needs.iter().all(|need| need.element != element));
        needs.extend(unexplained.map(|element| fault(element, error)));
    }
    if !has_answer {
        needs.extend(loose_ends(&outline));
    }
    needs
}

fn need(element: Element, brief: &str, message: &str, mends: Vec<(&'static str, Gesture)>) -> Need {
    Need { element, brief: brief.into(), message: message.into(), mends }
}

/// A diagnostic's message with a capital and a full stop.
pub fn sentence(message: &str) -> String {
    let mut characters = message.chars();
    let first = characters.next().map(|first| first.to_ascii_uppercase());
    first.into_iter().chain(characters).chain((!message.ends_with(['.', '?'])).then_some('.')).collect()
}

fn fault(element: Element, error: &Diagnostic) -> Need {
    let brief = match error.code {
        Code::ProbabilitySum => "weights must sum to 1",
        Code::Timelock => "time stops here",
        Code::InvariantViolated => "breaks an invariant",
        Code::OutOfRange => "out of range",
        _ => "has an error",
    };
    let unbalanced = element.edge().filter(|_| error.code == Code::ProbabilitySum);
    let mends = unbalanced.map(|edge| ("Balance", Gesture::Balance(edge))).into_iter().collect();
    let help = error.help.as_ref().map(|help| format!(" {}", sentence(help))).unwrap_or_default();
    need(element, brief, &(sentence(&error.message) + &help), mends)
}

fn loose_ends(outline: &Outline) -> Vec<Need> {
    let mut has_edge = vec![false; outline.locations.len()];
    outline.edges.iter().for_each(|edge| has_edge[edge.source.index()] = true);
    let mut needs = Vec::new();
    for (index, location) in outline.locations.iter().enumerate().filter(|(_, location)| !location.is_final) {
        let element = Element::Location(index);
        if !has_edge[index] {
            let finish = ("Make it final", Gesture::Mark(index, Flag::Final, true));
            let mends = if location.is_initial { Vec::new() } else { vec![finish] };
            let brief = if location.is_initial { "needs an edge" } else { "final, or needs an edge" };
            needs.push(need(element, brief, "No edge leaves this location.", mends));
        } else if location.invariant.is_empty() && !location.is_urgent {
            needs.push(need(
                element,
                "no invariant",
                "Without an invariant, a run may wait here for ever.",
                Vec::new(),
            ));
        }
    }
    let lacks_end = has_edge.iter().all(|&has| has) && outline.locations.iter().all(|location| !location.is_final);
    if let Some(last) = outline.locations.len().checked_sub(1).filter(|_| lacks_end) {
        let message = "No location is final, so no run ends.";
        needs.push(need(Element::Location(last), "none is final", message, Vec::new()));
    }
    needs
}

/// A use of a name, and what the name may be, going by where it stands.
type Use<'a> = (&'a str, Span, &'static [Declaration]);

fn undeclared(tree: &Tree, outline: &Outline) -> Vec<Need> {
    let mut uses = Vec::new();
    let invariants = tree.locations.iter().filter_map(|location| location.invariant.as_ref());
    for condition in invariants.chain(tree.edges.iter().filter_map(|edge| edge.guard.as_ref())) {
        collect(&condition.value, &[Truth], &mut uses);
    }
    for branch in tree.edges.iter().flat_map(|edge| &edge.branches) {
        branch.weight.iter().for_each(|weight| collect(&weight.value, &[Probability, Counter], &mut uses));
        for update in branch.updates.iter().flat_map(|updates| &updates.value) {
            let kinds: &[_] = match update.value.kind {
                TermKind::Literal(Value::Bool(_), _) | TermKind::Not => &[Truth],
                TermKind::Literal(..) => &[Clock, Counter],
                _ => &[Counter, Clock],
            };
            uses.push((&*update.name.text, update.name.span, kinds));
            collect(&update.value, &[Constant, Counter], &mut uses);
        }
    }
    let declared = || tree.constants.iter().map(|it| &it.name).chain(tree.variables.iter().map(|it| &it.name));
    let mut seen: std::collections::HashSet<_> = declared().map(|name| &*name.text).collect();
    let first_uses = uses.into_iter().filter(|used| seen.insert(used.0));
    let needs = first_uses.filter_map(|(name, span, kinds)| {
        let mends = kinds.iter().map(|&kind| (offer(kind), Gesture::Declare(name.into(), kind))).collect();
        let message = format!("`{name}` is new.");
        Some(need(Element::at(span.start, outline)?, &format!("{name} is not declared"), &message, mends))
    });
    needs.collect()
}

fn offer(declaration: Declaration) -> &'static str {
    match declaration {
        Clock => "Declare a clock",
        Constant | Probability => "Declare a constant",
        Counter | Truth => "Declare a variable",
    }
}

fn collect<'a>(term: &'a Term, kinds: &'static [Declaration], uses: &mut Vec<Use<'a>>) {
    match &term.kind {
        TermKind::Name(name) if term.operands.is_empty() => uses.push((name, term.span, kinds)),
        TermKind::Compare(_) => {
            // The subject is the middle of `a <= x <= b`, and else the first side that names anything.
            let first = term.operands.iter().position(|side| !side.names().is_empty());
            let subject = if term.operands.len() == 3 { Some(1) } else { first };
            for (index, side) in term.operands.iter().enumerate() {
                collect(side, if Some(index) == subject { &[Clock, Counter] } else { &[Constant, Clock] }, uses);
            }
        }
        _ => term.operands.iter().for_each(|operand| collect(operand, kinds, uses)),
    }
}
