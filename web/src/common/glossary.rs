//! What each word and each letter on the page means. The hints, the lesson and the help all take their words from here.

/// A word or a letter, with a sentence or two that need no more than the entries before it.
pub type Entry = (&'static str, &'static str);

/// The words, in the order in which they build on each other.
pub const WORDS: &[Entry] = &[
    ("location", "A circle of the automaton. A run is in one location at a time, and time passes while it stays."),
    (
        "clock",
        "A stopwatch. All clocks start at 0 and run at the same rate. A reset, such as x := 0, starts one again.",
    ),
    ("invariant", "A condition that must hold for as long as a run stays in a location. It limits the stay."),
    ("guard", "A condition that must hold at the moment when an edge is taken."),
    ("branch", "One of the ways that an edge can turn out. Chance picks one, by the probabilities written on them."),
    ("weight", "The probability of a branch."),
    (
        "network",
        "Automata that run side by side. Time passes in all at once, and edges with matching actions fire together.",
    ),
    ("scheduler", "Whoever decides how long to wait and which edge to take. It cannot steer chance."),
    ("WCET", "The worst-case expected time: the average time to the end, under the scheduler that makes it longest."),
    (
        "deadline",
        "A time by which a run should have ended. It counts from the start, and that moment is still in time.",
    ),
    ("exact", "The value is a fraction that was computed without rounding, and with no lap left out."),
    ("zone", "All the clock values that satisfy some bounds, such as 2 ≤ x ≤ 5. It covers every scheduler at once."),
    ("CLK", "An extra clock that is never reset. It tells the time since the start, along the path that is walked."),
    (
        "DBM",
        "A difference bound matrix: a zone as a table. The entry in row x and column y is an upper bound on x − y.",
    ),
    (
        "point",
        "The one set of clock values that this scheduler comes to. The zone around it holds all that are possible.",
    ),
    ("state", "A location, with the values of the clocks and variables on arrival there."),
    ("zone graph", "The states that the search has found, and the branches between them."),
    ("stack", "The states on the path from the start to the current one."),
    ("running total", "The sum so far of each state’s probability times its delay. It ends at the expected time."),
    ("cycle", "A way back to an earlier state, which a run can take again and again."),
    ("lap", "One pass around a cycle."),
    ("period", "The least group of laps that repeats. Mostly it is a single lap."),
    (
        "unrolling",
        "Walking a cycle lap after lap, as if each were new. It has to give up at some lap, and so falls short.",
    ),
    ("active", "A clock is active if a guard or an invariant may read it before its next reset. Others cannot matter."),
    (
        "fixed-point",
        "A return to an earlier state: the same location, variables and active clocks. All repeats from there.",
    ),
    (
        "collapse",
        "Replacing all the laps of a cycle by one sum, which is worked out at once. It is also called folding.",
    ),
    ("exit", "A branch that leaves a cycle."),
    ("restart", "Going on with the search from a cycle’s exits, once the cycle has been collapsed."),
];

/// The letters of the formulas.
pub const LETTERS: &[Entry] = &[
    ("φ", "Phi: the expected time that a run spends in the cycle, all laps together."),
    ("I", "The probability that a run enters the cycle at all."),
    (
        "T",
        "The expected time of one lap, or of one period. Each delay counts with the probability of getting that far.",
    ),
    ("σ", "Sigma: the probability of coming all the way round, so that another lap begins."),
    ("a", "The number of laps, or of periods, that have gone before: 0, 1, 2 and so on."),
    ("∑", "Add up what follows, once for each value of a."),
    ("k", "The number of laps in a period."),
    ("Δ", "Delta: the threshold at which unrolling gives up. A lap that is less likely than Δ is never walked."),
    ("n", "The number of the last lap that unrolling walks, counted from 0. The next is less likely than Δ."),
    ("L", "In a loop with a bound, the number of laps, or of periods, that are alike."),
    ("P", "A matrix of probabilities. It leads from each state in which a period can begin to those of the next."),
];

/// The meaning of a letter, or of a word in any case and also in the plural.
pub fn meaning(word: &str) -> Option<&'static str> {
    let singular = word.strip_suffix('s').unwrap_or(word);
    let is_word = |(name, _): &&Entry| name.eq_ignore_ascii_case(word) || name.eq_ignore_ascii_case(singular);
    let entry = LETTERS.iter().find(|(letter, _)| *letter == word).or_else(|| WORDS.iter().find(is_word));
    entry.map(|&(_, meaning)| meaning)
}

#[cfg(test)]
mod tests {
    use super::meaning;

    #[test]
    fn a_word_is_found_in_any_form_and_a_letter_only_in_its_own_case() {
        assert!(meaning("Laps").is_some_and(|text| text.starts_with("One pass")));
        assert!(meaning("L").is_some() && meaning("l").is_none() && meaning("Start").is_none());
    }
}
