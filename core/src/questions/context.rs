//! What answering any one question needs, and where its witness is left for the stepper.

use std::rc::Rc;

use loopfold_model::diagnostic::Lines;
use loopfold_model::expr::Expr;
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::Outline;
use loopfold_model::{Diagnostic, Network, Options};

use crate::explain::{Drawing, WitnessPath, outline, replay};
use crate::meter::Meter;
use crate::progress::Observer;
use crate::trace::Trace;
use crate::zones::{Activity, Exploration, ZoneGraph};

/// A witness or a counterexample, as the stepper plays it.
pub struct Replay {
    /// Its steps.
    pub trace: Trace,
    /// The automaton that they point into, as [`Analysis::outline`](crate::unstable::Analysis::outline) gives it.
    pub outline: Option<Outline>,
    /// Whether that is a product.
    pub is_product: bool,
    /// The model's automata, each by itself.
    pub automata: NetworkOutline,
}

/// A zone graph with what is odd about its model.
pub struct Explored {
    /// The graph, as far as it has been built.
    pub exploration: Exploration,
    /// The warnings that go with any answer that is read off it.
    pub warnings: Vec<Diagnostic>,
    /// The limit under which it was built.
    pub max_states: usize,
}

/// The surroundings of one question.
pub struct Context<'a> {
    /// The model.
    pub network: &'a Rc<Network>,
    /// Where its runs stop, if it says.
    pub end: Option<&'a Expr>,
    /// The lines of its source.
    pub lines: &'a Lines<'a>,
    /// What the caller has set.
    pub options: &'a Options,
    /// Who hears of the progress.
    pub observer: &'a mut dyn Observer,
    /// Where the answer's run is to be left, if the caller wants it.
    pub replay: Option<&'a mut Option<Replay>>,
}

impl Context<'_> {
    /// The limits for one piece of work.
    pub fn meter(&mut self) -> Meter<'_> {
        Meter::new(self.observer, self.options.max_states)
    }

    /// Records the run that shows the answer, if that is wanted.
    pub fn show(&mut self, graph: &ZoneGraph, activity: Option<&Activity>, run: &WitnessPath) {
        let Some(wanted) = &mut self.replay else { return };
        let space = &graph.space;
        let target = &space.labelling.target;
        **wanted = replay(graph, activity, run).map(|trace| Replay {
            trace,
            outline: if space.network.drawn {
                Some(outline::of_only_automaton(&space.network, target))
            } else {
                outline::of_product(graph)
            },
            is_product: !space.network.drawn,
            automata: Drawing::of_network(self.network, Some(target)).outline,
        });
    }
}
