//! Tells which constants bound a loop that has been folded. Their sliders can go far, since the cost does not grow.

use loopfold_worker::trace::Trace;

/// Whether the source compares a folded loop's counter or clock with the constant, as in `n < N`, or ends the counter's
/// range with it, as in `n : 0..N`.
pub fn bounds_a_loop(constant: &str, source: &str, trace: &Trace) -> bool {
    let mut quantities =
        trace.collapses.iter().filter_map(|collapse| Some(collapse.bound.as_ref()?.shift.name.as_str()));
    quantities.any(|quantity| {
        // An automaton's own counter is written without the automaton's name.
        let quantity = quantity.rsplit('.').next().unwrap_or(quantity);
        source.lines().any(|line| are_compared(line, quantity, constant))
    })
}

fn are_compared(line: &str, quantity: &str, constant: &str) -> bool {
    let line = line.replace("&lt;", "<").replace("&gt;", ">");
    let is_in_name = |character: char| character.is_alphanumeric() || character == '_';
    let is_relation = |between: &str| {
        let is_comparison = between.contains(['<', '>']) && between.chars().all(|it| "<>=! ".contains(it));
        is_comparison
            || between.trim() == "=="
            || (between.trim_start().starts_with(':') && between.trim_end().ends_with(".."))
    };
    let starts = |name: &str| -> Vec<usize> {
        let is_whole = |&start: &usize| {
            !line[..start].ends_with(is_in_name) && !line[start + name.len()..].starts_with(is_in_name)
        };
        line.match_indices(name).map(|(start, _)| start).filter(is_whole).collect()
    };
    let follows = |first: &str, second: &str| {
        let seconds = starts(second);
        starts(first)
            .iter()
            .any(|start| seconds.iter().any(|&next| line.get(start + first.len()..next).is_some_and(is_relation)))
    };
    follows(quantity, constant) || follows(constant, quantity)
}

#[cfg(test)]
mod tests {
    use super::are_compared;

    #[test]
    fn a_bound_stands_beside_its_counter() {
        for line in ["edge A when n < N -> A", "N>=n", "n : [0..N] init 0;", "<label>n &lt; N</label>", "n == N"] {
            assert!(are_compared(line, "n", "N"), "{line}");
        }
        for line in ["when n < 3 && x <= N", "do n := N", "when nn < N", "when n < NN"] {
            assert!(!are_compared(line, "n", "N"), "{line}");
        }
    }
}
