//! Where each process is, and which edges fire, in the numbers of the network's outline.

use index_vec::IndexVec;
use loopfold_model::AutomatonId;
use loopfold_model::network::Instance;
use loopfold_model::outline::BranchRef;

use super::control::ControlDrawing;
use crate::product::{MoveId, StateId, StateSpace};

/// The places of a network's states and moves in the drawing of its automata.
pub struct Sites<'a> {
    space: &'a StateSpace,
    processes: IndexVec<AutomatonId, Process<'a>>,
    /// The number of edges in the drawing.
    pub edge_count: usize,
}

/// How one automaton of the network is drawn.
#[derive(Default)]
struct Process<'a> {
    first_location: usize,
    first_edge: usize,
    /// The edges and branches of its template that its own come from.
    instance: Option<&'a Instance>,
    /// Its drawing over a variable, which then counts in place of its locations and edges.
    control: Option<ControlDrawing>,
    /// Whether other processes are drawn in the same frame.
    shares_frame: bool,
}

impl<'a> Sites<'a> {
    /// Numbers the drawing as [`Drawing`](super::Drawing) does.
    pub fn new(space: &'a StateSpace) -> Self {
        let network = &space.network;
        let mut processes: IndexVec<AutomatonId, _> = network.automata.iter().map(|_| Process::default()).collect();
        let mut first_location = 0;
        let mut first_edge = 0;
        for template in &network.templates {
            let mut control = ControlDrawing::new(network, template);
            let first_process = template.instances.first().map(|instance| &network.automata[instance.automaton]);
            let (locations, edges) = match (&control, &template.outline, first_process) {
                (Some(control), ..) => (control.location_count(), control.edge_count()),
                (_, Some(outline), _) => (outline.locations.len(), outline.edges.len()),
                (.., Some(process)) => (process.locations.len(), process.edges.len()),
                (None, None, None) => (0, 0),
            };
            for instance in &template.instances {
                processes[instance.automaton] = Process {
                    first_location,
                    first_edge,
                    instance: Some(instance),
                    control: control.take(),
                    shares_frame: template.instances.len() > 1,
                };
            }
            first_location += locations;
            first_edge += edges;
        }
        Self { space, processes, edge_count: first_edge }
    }

    /// For each process, its name if it shares its frame with others.
    pub fn instance_names(&self) -> Vec<Option<String>> {
        let processes = self.processes.iter().zip(&self.space.network.automata);
        processes.map(|(process, automaton)| process.shares_frame.then(|| automaton.name.clone())).collect()
    }

    /// The location of each process.
    pub fn locations(&self, state: StateId) -> Vec<usize> {
        let state = self.space.discrete(state);
        let locations = self.processes.iter_enumerated().map(|(id, process)| {
            let own = match &process.control {
                Some(control) => control.location(state.value_of(control.variable)),
                None => state.location_of(id).index(),
            };
            process.first_location + own
        });
        locations.collect()
    }

    /// The location of each process after the move's outcome with this number.
    ///
    /// The outcome's target does not tell, for a final state may stand for others whose variables differ.
    pub fn locations_after(&self, by: MoveId, outcome: usize) -> Vec<usize> {
        let source = self.space.source(by);
        let mut locations = self.locations(source);
        let branches = self.space.branches_of(self.space.outcomes(by)[outcome]);
        for (&(id, edge), &branch) in self.space.edges_of(by).iter().zip(branches) {
            let process = &self.processes[id];
            let branch = &self.space.network.automata[id].edges[edge].branches[branch as usize];
            let own = match &process.control {
                Some(control) => {
                    let before = self.space.discrete(source).value_of(control.variable);
                    control.location(control.value_after(before, branch))
                }
                None => branch.target.index(),
            };
            locations[id.index()] = process.first_location + own;
        }
        locations
    }

    /// The edges that fire together in a move.
    pub fn edges(&self, by: MoveId) -> Vec<usize> {
        let state = self.space.discrete(self.space.source(by));
        let edges = self.space.edges_of(by).iter().map(|&(id, edge)| {
            let process = &self.processes[id];
            let own = match &process.control {
                Some(control) => control.edge(state.value_of(control.variable), edge),
                None => process.instance.map_or(edge, |instance| instance.drawn_edges[edge.index()]).index(),
            };
            process.first_edge + own
        });
        edges.collect()
    }

    /// The branch of each of those edges that the move's outcome with this number follows.
    pub fn branches(&self, by: MoveId, outcome: usize) -> Vec<BranchRef> {
        let branches = self.space.branches_of(self.space.outcomes(by)[outcome]);
        let state = self.space.discrete(self.space.source(by));
        let mut drawn = Vec::new();
        for ((&(id, own_edge), &branch), edge) in self.space.edges_of(by).iter().zip(branches).zip(self.edges(by)) {
            let written = &self.space.network.automata[id].edges[own_edge];
            let branch = match &self.processes[id].control {
                Some(control) => control.branch(state.value_of(control.variable), written, branch as usize),
                None => self.processes[id].instance.map_or(0, |it| it.drawn_branch(own_edge, branch as usize)),
            };
            drawn.push(BranchRef { edge, branch });
        }
        drawn
    }
}
