//! What each of the inspector's fields is called, for the reader and in the document.

use loopfold_draw::Field;

/// The words of one field.
pub struct FieldNames {
    /// Its CSS class, which is also part of its id.
    pub class: &'static str,
    /// What a screen reader calls it.
    pub label: &'static str,
    /// What it shows while it is empty.
    pub placeholder: &'static str,
}

/// The words of a field.
pub fn names(field: Field) -> FieldNames {
    let [class, label, placeholder] = match field {
        Field::Name(_) => ["name", "Name", ""],
        Field::Title(_) => ["title", "Name of the automaton", ""],
        Field::Invariant(_) => ["invariant", "Invariant", "e.g. x <= 5"],
        Field::Action(_) => ["action", "Action", "e.g. send!"],
        Field::Guard(_) => ["guard", "Guard", "e.g. x >= 1"],
        Field::Weight(_) => ["weight", "Weight", "1"],
        Field::Updates(_) => ["updates", "Updates", "e.g. x := 0"],
    };
    FieldNames { class, label, placeholder }
}

/// The id of the field's `<input>`. The inspector shows one location or edge at a time, so only branches need a number.
pub fn element_id(field: Field) -> String {
    let class = names(field).class;
    match field {
        Field::Weight(at) | Field::Updates(at) => format!("inspect-{class}-{}", at.branch),
        _ => format!("inspect-{class}"),
    }
}
