//! A run that the worker has recorded for the stepper.

use loopfold_model::network_outline::NetworkOutline;
use loopfold_worker::jobs::Recording;
use loopfold_worker::trace::Trace;

use crate::common::Shared;

/// A trace, with the drawings that it points into.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Recorded {
    pub trace: Option<Shared<Trace>>,
    /// The one automaton that the trace walks.
    pub outline: Option<Shared<NetworkOutline>>,
    /// Whether that is a product, and so not the model as it is written.
    pub is_product: bool,
    /// The automata, each by itself.
    pub automata: Option<Shared<NetworkOutline>>,
}

impl From<Recording> for Recorded {
    fn from(Recording { outline, is_product, automata, trace }: Recording) -> Self {
        Self {
            trace: trace.map(Shared::new),
            outline: outline.map(Shared::from),
            is_product,
            automata: automata.map(Shared::from),
        }
    }
}
