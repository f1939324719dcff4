//! What the edges that may fire together write.
//!
//! In `.pta` their updates are simultaneous. That is the same as running them in order only if none reads or overwrites what
//! an earlier one of another automaton has written.

use loopfold_model::channel::{Action, Direction};
use loopfold_model::diagnostic::Fallible;
use loopfold_model::expr::{Expr, ExprKind};
use loopfold_model::network::{Edge, UpdateOrder};
use loopfold_model::statement::{Assignee, Statement, Update};
use loopfold_model::value::Value;
use loopfold_model::{AutomatonId, ChannelId, Network, SynchronisationId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::expressions::cannot_say;
use crate::wording::cited;

/// What edges meet on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Meeting {
    Vector(SynchronisationId),
    Channel(ChannelId),
}

/// An edge's part in a meeting.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Part {
    automaton: AutomatonId,
    direction: Option<Direction>,
    /// Which of an array of channels it uses, if that is always the same.
    element: Option<i64>,
}

/// An update of an edge that does not fire alone.
#[derive(PartialEq, Eq, Hash)]
struct Writer {
    part: Part,
    stage: i64,
    constant: Option<Value>,
}

pub struct Partners<'a> {
    network: &'a Network,
    writers: FxHashMap<(Meeting, Assignee), FxHashSet<Writer>>,
}

impl<'a> Partners<'a> {
    pub fn new(network: &'a Network) -> Self {
        let mut partners = Self { network, writers: FxHashMap::default() };
        for (id, automaton) in network.automata.iter_enumerated() {
            for edge in &automaton.edges {
                for (meeting, part) in partners.meetings(id, edge) {
                    for update in updates(edge) {
                        let Some(assignee) = update.statement.assignee() else { continue };
                        let writer = Writer { part, stage: update.stage, constant: update.statement.constant_value() };
                        partners.writers.entry((meeting, assignee)).or_default().insert(writer);
                    }
                }
            }
        }
        partners
    }

    /// Fails if an update of `edge`, which is one of `automaton`, depends on coming after one of a partner's.
    pub fn check_independence(&self, automaton: AutomatonId, edge: &Edge) -> Fallible<()> {
        for (meeting, part) in self.meetings(automaton, edge) {
            for update in updates(edge) {
                let earlier = |assignee| {
                    self.writers_of(meeting, part, assignee).filter(move |it| self.runs_before(it, part, update))
                };
                let mut read = Vec::new();
                match &update.statement {
                    Statement::Assign { value, .. } => read = read_by(value),
                    Statement::Draw { low, high, .. } => read.extend([low, high].into_iter().flat_map(read_by)),
                    Statement::Run(_) => {}
                }
                let constant = update.statement.constant_value();
                let differs = |writer: &Writer| constant.is_none() || writer.constant != constant;
                let overwritten = update.statement.assignee().filter(|&own| earlier(own).any(differs));
                if let Some(assignee) = read.into_iter().find(|&it| earlier(it).next().is_some()).or(overwritten) {
                    let name = cited(self.network.assignee_name(assignee));
                    let feature =
                        format!("an update that uses {name} after another automaton has written it in the same move");
                    return Err(cannot_say(&feature, update.span));
                }
            }
        }
        Ok(())
    }

    /// Tells whether a partner of `edge`, which is one of `automaton`, may write something that `expr` reads.
    pub fn may_change(&self, automaton: AutomatonId, edge: &Edge, expr: &Expr) -> bool {
        let is_written =
            |(meeting, part)| read_by(expr).into_iter().any(|it| self.writers_of(meeting, part, it).next().is_some());
        self.meetings(automaton, edge).into_iter().any(is_written)
    }

    /// Tells whether a stronger guard would only disable `edge`. On an urgent channel it would also let time pass, and a
    /// broadcast would go on without the receiver.
    pub fn may_be_guarded(&self, edge: &Edge) -> bool {
        edge.action.as_ref().and_then(Action::channel_use).is_none_or(|used| {
            let channel = &self.network.channels[used.channel];
            let receives_broadcast = channel.is_broadcast && used.direction == Direction::Receive;
            !channel.is_urgent && !receives_broadcast
        })
    }

    fn meetings(&self, automaton: AutomatonId, edge: &Edge) -> Vec<(Meeting, Part)> {
        match &edge.action {
            None => Vec::new(),
            Some(Action::Shared(action)) => {
                let vectors = self.network.synchronisations.iter_enumerated();
                let own = vectors.filter(|(_, vector)| vector.participants.contains(&(automaton, *action)));
                own.map(|(id, _)| (Meeting::Vector(id), Part { automaton, direction: None, element: None })).collect()
            }
            Some(Action::Channel(used)) => {
                let element = used.index.as_ref().and_then(|index| index.evaluate(&()).ok()?.to_integer());
                vec![(Meeting::Channel(used.channel), Part { automaton, direction: Some(used.direction), element })]
            }
        }
    }

    /// Returns the updates of `assignee` by the edges that may fire together with one that has this `part`.
    fn writers_of(&self, meeting: Meeting, part: Part, assignee: Assignee) -> impl Iterator<Item = &Writer> {
        let is_broadcast = matches!(meeting, Meeting::Channel(channel) if self.network.channels[channel].is_broadcast);
        self.writers.get(&(meeting, assignee)).into_iter().flatten().filter(move |writer| {
            let other = writer.part;
            let can_meet = match (part.direction, other.direction) {
                (Some(Direction::Send), Some(Direction::Send)) => false,
                (Some(Direction::Receive), Some(Direction::Receive)) => is_broadcast,
                _ => true,
            };
            let is_on_another_element = part.element.zip(other.element).is_some_and(|(own, other)| own != other);
            can_meet && other.automaton != part.automaton && !is_on_another_element
        })
    }

    fn runs_before(&self, writer: &Writer, part: Part, update: &Update) -> bool {
        let turn = |part: Part| (part.direction != Some(Direction::Send), part.automaton);
        match self.network.update_order {
            UpdateOrder::ByStage => writer.stage < update.stage,
            UpdateOrder::EdgeByEdge => turn(writer.part) < turn(part),
        }
    }
}

fn updates(edge: &Edge) -> impl Iterator<Item = &Update> {
    edge.branches.iter().flat_map(|branch| &branch.updates)
}

/// Returns the variables and the clocks that `expr` reads.
fn read_by(expr: &Expr) -> Vec<Assignee> {
    let mut read = Vec::new();
    expr.visit(&mut |part| match part.kind {
        ExprKind::Variable(variable) => read.push(Assignee::Variable(variable)),
        ExprKind::Clock(clock) => read.push(Assignee::Clock(clock)),
        _ => {}
    });
    read
}
