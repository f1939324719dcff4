//! The comments at the top of a converted model.

use loopfold_model::{Diagnostic, Objective};

/// Comments on what the converted text cannot say itself.
pub fn notes(objective: Objective, warnings: &[Diagnostic]) -> String {
    let mut notes = String::new();
    if objective == Objective::Min {
        notes += "// The property that this was converted for asks for the minimum.\n";
    }
    for warning in warnings {
        let place = warning.line.map(|line| format!(", line {line}")).unwrap_or_default();
        notes += &format!("// In the original{place}: {}.\n", warning.message);
    }
    notes
}
