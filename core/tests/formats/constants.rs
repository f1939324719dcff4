//! Constants that are kept through lowering, so that a label can be read as a function of them.

use loopfold_formats::{Constants, read_with};
use loopfold_model::expr::{Environment, Expr};
use loopfold_model::value::Value;
use loopfold_model::{AutomatonId, ConstantId, LocationId, Network, VariableId};

use crate::{MODELS, options};

const RETRY: &str = "
    const p = 0.75
    const q = 1 - p
    const c = 3
    clock x
    location Try initial invariant x <= 2 * c
    location Done final
    edge Try when x >= floor(c / 2)
      -> p : Try do x := 0
      -> q : Done";

fn network(source: &str, words: &[&str], constants: Constants) -> Network {
    read_with(source, &options(words), constants).unwrap().network
}

/// The invariant, the guard and the two weights of the first edge.
fn labels(network: &Network) -> [&Expr; 4] {
    let automaton = &network.automata[0];
    let edge = &automaton.edges[0];
    [&automaton.locations[0].invariant, &edge.guard, &edge.branches[0].weight, &edge.branches[1].weight]
}

fn label_texts(network: &Network) -> [String; 4] {
    labels(network).map(|label| network.expr_text(label))
}

/// Gives the first constant another value.
struct WithFirstConstant(Value);

impl Environment for WithFirstConstant {
    fn variable(&self, _: VariableId) -> Option<i64> {
        None
    }

    fn location(&self, _: AutomatonId) -> Option<LocationId> {
        None
    }

    fn constant(&self, constant: ConstantId) -> Option<Value> {
        (constant == 0).then(|| self.0.clone())
    }
}

#[test]
fn folding_leaves_numbers_and_keeping_leaves_names() {
    assert_eq!(label_texts(&network(RETRY, &[], Constants::Folded)), ["x <= 6", "x >= 1", "0.75", "0.25"]);
    assert_eq!(label_texts(&network(RETRY, &[], Constants::Kept)), ["x <= 2 * c", "x >= floor(c / 2)", "p", "1 - p"]);
}

#[test]
fn a_kept_weight_can_be_evaluated_at_another_value() {
    let network = network(RETRY, &[], Constants::Kept);
    let [.., success] = labels(&network);
    assert_eq!(success.value(&()).unwrap().to_string(), "0.25");
    let other = WithFirstConstant(Value::parse_decimal("0.9").unwrap());
    assert_eq!(success.value(&other).unwrap().to_string(), "0.1");
}

#[test]
fn a_value_from_the_options_replaces_a_definition() {
    let network = network(RETRY, &["p=0.5", "q=1/2"], Constants::Kept);
    assert_eq!(label_texts(&network)[3], "q");
    assert_eq!(network.constants[1].value.as_ref().unwrap().to_string(), "0.5");
}

#[test]
fn every_format_can_keep_its_constants() {
    for model in MODELS {
        let network = network(model, &[], Constants::Kept);
        let locations = network.automata.iter().flat_map(|automaton| &automaton.locations);
        let invariants: Vec<_> = locations.map(|location| network.expr_text(&location.invariant)).collect();
        assert!(invariants.iter().any(|invariant| invariant.contains("délai")), "{invariants:?}");
    }
}
