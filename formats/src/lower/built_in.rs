//! PRISM's built-in labels, `"init"` and `"deadlock"`.
//!
//! A target reads no clock, so both are conditions on the variables alone. PRISM evaluates them on integer clocks
//! instead, and a warning says how that differs.

use loopfold_model::expr::{Comparison, Expr, ExprKind};
use loopfold_model::network::{Automaton, Synchronisation, Variable};
use loopfold_model::value::Value;
use loopfold_model::{ActionId, AutomatonId, VariableId};
use loopfold_model::{Code, Diagnostic, Span};

pub const NAMES: [&str; 2] = ["init", "deadlock"];

pub struct BuiltInLabels {
    init: Expr,
    deadlock: Expr,
}

impl BuiltInLabels {
    pub fn new(variables: &[Variable], modules: &[Automaton], synchronisations: &[Synchronisation]) -> Self {
        Self { init: init(variables), deadlock: deadlock(modules, synchronisations) }
    }

    /// The condition for one of the [`NAMES`], and the warning that goes with it.
    pub fn get(&self, name: &str) -> (&Expr, Diagnostic) {
        let (condition, message, help) = match name {
            "init" => (
                &self.init,
                "`\"init\"` holds wherever every variable has its initial value, whatever the clocks",
                "in PRISM it also needs every clock to be 0",
            ),
            _ => (
                &self.deadlock,
                "`\"deadlock\"` holds wherever the variables' values disable every command",
                "PRISM counts the passing of time as a step, and so finds no deadlock where time can pass",
            ),
        };
        (condition, Diagnostic::new(Code::BuiltInLabel, message).with_help(help))
    }
}

fn made(kind: ExprKind) -> Expr {
    Expr::new(kind, Span::NOWHERE)
}

fn init(variables: &[Variable]) -> Expr {
    let is_initial = |(index, variable): (usize, &Variable)| {
        let sides = [ExprKind::Variable(VariableId::new(index)), ExprKind::Literal(Value::Integer(variable.initial))];
        made(ExprKind::Compare(Comparison::Equal, sides.map(made).into()))
    };
    made(ExprKind::All(variables.iter().enumerate().map(is_initial).collect()))
}

fn deadlock(modules: &[Automaton], synchronisations: &[Synchronisation]) -> Expr {
    let mut guards = rustc_hash::FxHashMap::<(AutomatonId, Option<ActionId>), Vec<Expr>>::default();
    for (index, module) in modules.iter().enumerate() {
        for command in &module.edges {
            guards.entry((AutomatonId::new(index), command.action)).or_default().push(can_be(&command.guard, true));
        }
    }
    // In PRISM an action has one synchronisation, so each group of guards is needed once.
    let mut offers = |module, action| made(ExprKind::Any(guards.remove(&(module, action)).unwrap_or_default()));
    let mut steps: Vec<_> = (0..modules.len()).map(|module| offers(AutomatonId::new(module), None)).collect();
    for synchronisation in synchronisations {
        let partners = synchronisation.participants.iter().map(|&(module, action)| offers(module, Some(action)));
        steps.push(made(ExprKind::All(partners.collect())));
    }
    made(ExprKind::Not(made(ExprKind::Any(steps)).into()))
}

/// Whether `guard` can come to `wanted`, if each comparison of clocks may be taken either way.
fn can_be(guard: &Expr, wanted: bool) -> Expr {
    let each = |operands: &[Expr]| {
        let mut conditions = Vec::new();
        for operand in operands {
            conditions.push(can_be(operand, wanted));
        }
        conditions
    };
    made(match &guard.kind {
        _ if !guard.reads_clock() && wanted => return guard.clone(),
        _ if !guard.reads_clock() => ExprKind::Not(guard.clone().into()),
        ExprKind::Not(operand) => return can_be(operand, !wanted),
        ExprKind::All(operands) if wanted => ExprKind::All(each(operands)),
        ExprKind::Any(operands) if !wanted => ExprKind::All(each(operands)),
        ExprKind::All(operands) | ExprKind::Any(operands) => ExprKind::Any(each(operands)),
        ExprKind::If(parts) if parts[0].reads_clock() => ExprKind::Any(each(&parts[1..])),
        ExprKind::If(parts) => {
            ExprKind::If([parts[0].clone(), can_be(&parts[1], wanted), can_be(&parts[2], wanted)].into())
        }
        _ => ExprKind::Literal(Value::Bool(true)),
    })
}
