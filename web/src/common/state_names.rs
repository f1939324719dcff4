//! Short names for the states of a network, whose whole names list every location and variable.

/// What stands between the parts of a state's name.
const SEPARATOR: &str = ", ";
/// A name with more characters is long.
const MOST_CHARACTERS: usize = 20;

/// Whether a name is too long to give in full wherever its state is mentioned, and has parts to leave out.
pub fn is_long(name: &str) -> bool {
    name.chars().count() > MOST_CHARACTERS && name.contains(SEPARATOR)
}

/// What a state's name has that differs from that of the state before it. It is empty if the two have one name.
pub fn changes(name: &str, before: &str) -> String {
    let is_new = |part: &&str| before.split(SEPARATOR).all(|old| old != *part);
    let mut changes: Vec<String> = name.split(SEPARATOR).filter(is_new).map(String::from).collect();
    // Among many variables, a name leaves out those that have their first values.
    let variable_of = |part| str::split_once(part, '=').map(|(variable, _)| variable);
    for variable in before.split(SEPARATOR).filter_map(variable_of) {
        if name.split(SEPARATOR).all(|part| variable_of(part) != Some(variable)) {
            changes.push(format!("{variable} as at first"));
        }
    }
    changes.join(SEPARATOR)
}

/// A short name as it is, and a long one by what has changed since the state before it.
pub fn name_after(name: &str, before: &str) -> String {
    if !is_long(name) {
        return name.to_owned();
    }
    let changes = changes(name, before);
    if changes.is_empty() { "the same location".to_owned() } else { changes }
}

/// A state's name without one variable's value: `Send` for `Send, n=1`.
pub fn name_without(name: &str, variable: &str) -> String {
    let is_kept = |part: &&str| part.split_once('=').is_none_or(|(own, _)| own != variable);
    let rest = name.split(SEPARATOR).filter(is_kept).collect::<Vec<_>>().join(SEPARATOR);
    if rest.is_empty() { "the same place".to_owned() } else { rest }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_name_keeps_just_what_differs() {
        let before = "sender=1, receiver=0, lost=0";
        assert_eq!(name_after("sender=1, receiver=2, lost=1", before), "receiver=2, lost=1");
        assert_eq!(name_after("sender=1, receiver=2", before), "sender=1, receiver=2");
        assert_eq!(changes("sender=1, receiver=2", before), "receiver=2, lost as at first");
        assert_eq!(name_after(before, before), "the same location");
        assert_eq!(name_after("Send, n=2", "Send, n=1"), "Send, n=2");
    }
}
