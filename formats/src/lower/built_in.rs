//! Builds the conditions for PRISM's built-in labels, `"init"` and `"deadlock"`, from a lowered network.
//!
//! A target reads no clock, so both are conditions on the variables alone. PRISM evaluates them on integer clocks
//! instead, and a warning says how that differs.

use index_vec::IndexVec;
use loopfold_model::channel::Action;
use loopfold_model::expr::{Comparison, Expr, ExprKind};
use loopfold_model::network::{Automaton, Synchronisation, Variable};
use loopfold_model::value::Value;
use loopfold_model::{ActionId, AutomatonId, Code, Diagnostic, Span, SynchronisationId, VariableId};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub enum BuiltInLabel {
    Init,
    Deadlock,
}

impl BuiltInLabel {
    pub const ALL: [Self; 2] = [Self::Init, Self::Deadlock];

    pub fn name(self) -> &'static str {
        match self {
            Self::Init => "init",
            Self::Deadlock => "deadlock",
        }
    }

    /// Returns the warning that goes with each use of this label.
    pub fn warning(self) -> Diagnostic {
        let (message, help) = match self {
            Self::Init => (
                "`\"init\"` holds wherever every variable has its initial value, whatever the clocks",
                "in PRISM it also needs every clock to be 0",
            ),
            Self::Deadlock => (
                "`\"deadlock\"` holds wherever the variables' values disable every command",
                "PRISM counts the passing of time as a step, and so finds no deadlock where time can pass",
            ),
        };
        Diagnostic::new(Code::BuiltInLabel, message).with_help(help)
    }
}

/// The conditions of the built-in labels in one network.
pub struct BuiltInLabels {
    init: Expr,
    deadlock: Expr,
}

impl BuiltInLabels {
    pub fn new(
        variables: &IndexVec<VariableId, Variable>,
        modules: &IndexVec<AutomatonId, Automaton>,
        synchronisations: &IndexVec<SynchronisationId, Synchronisation>,
    ) -> Self {
        Self { init: init(variables), deadlock: deadlock(modules, synchronisations) }
    }

    pub fn condition(&self, label: BuiltInLabel) -> &Expr {
        match label {
            BuiltInLabel::Init => &self.init,
            BuiltInLabel::Deadlock => &self.deadlock,
        }
    }
}

/// Makes an expression that has no place in the source.
fn unplaced(kind: ExprKind) -> Expr {
    Expr::new(kind, Span::NOWHERE)
}

/// Builds the condition that every variable has its initial value.
fn init(variables: &IndexVec<VariableId, Variable>) -> Expr {
    let mut equations = Vec::new();
    for (id, variable) in variables.iter_enumerated() {
        let sides = [unplaced(ExprKind::Variable(id)), unplaced(ExprKind::Literal(Value::Integer(variable.initial)))];
        equations.push(unplaced(ExprKind::Compare(Comparison::Equal, sides.into())));
    }
    unplaced(ExprKind::All(equations))
}

/// Builds the condition that no command can fire, alone or with its partners, whatever the clocks.
fn deadlock(
    modules: &IndexVec<AutomatonId, Automaton>,
    synchronisations: &IndexVec<SynchronisationId, Synchronisation>,
) -> Expr {
    let mut guards: FxHashMap<(AutomatonId, Option<ActionId>), Vec<Expr>> = FxHashMap::default();
    for (id, module) in modules.iter_enumerated() {
        for command in &module.edges {
            let action = command.action.as_ref().and_then(Action::shared);
            guards.entry((id, action)).or_default().push(can_be(&command.guard, true));
        }
    }
    // In PRISM an action has one synchronisation, so each group of guards is needed once.
    let mut offers = |module, action| unplaced(ExprKind::Any(guards.remove(&(module, action)).unwrap_or_default()));
    let mut moves: Vec<Expr> = modules.indices().map(|module| offers(module, None)).collect();
    for synchronisation in synchronisations {
        let partners = synchronisation.participants.iter().map(|&(module, action)| offers(module, Some(action)));
        moves.push(unplaced(ExprKind::All(partners.collect())));
    }
    unplaced(ExprKind::Not(unplaced(ExprKind::Any(moves)).into()))
}

/// Builds the condition that `guard` can come to `wanted`, if each comparison of clocks may be taken either way.
fn can_be(guard: &Expr, wanted: bool) -> Expr {
    if !guard.reads_clock() {
        return if wanted { guard.clone() } else { unplaced(ExprKind::Not(guard.clone().into())) };
    }
    unplaced(match &guard.kind {
        ExprKind::Not(operand) => return can_be(operand, !wanted),
        ExprKind::All(operands) if wanted => ExprKind::All(each_can_be(operands, wanted)),
        ExprKind::Any(operands) if !wanted => ExprKind::All(each_can_be(operands, wanted)),
        ExprKind::All(operands) | ExprKind::Any(operands) => ExprKind::Any(each_can_be(operands, wanted)),
        ExprKind::If(parts) if parts[0].reads_clock() => ExprKind::Any(each_can_be(&parts[1..], wanted)),
        ExprKind::If(parts) => {
            let [condition, then, otherwise] = &**parts;
            ExprKind::If([condition.clone(), can_be(then, wanted), can_be(otherwise, wanted)].into())
        }
        _ => ExprKind::Literal(Value::Bool(true)),
    })
}

fn each_can_be(guards: &[Expr], wanted: bool) -> Vec<Expr> {
    let mut conditions = Vec::new();
    for guard in guards {
        conditions.push(can_be(guard, wanted));
    }
    conditions
}
