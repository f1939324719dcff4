//! Puts strings of bytes into an order in which each is like the one before.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

/// Strings are compared by the runs of so many bytes that they share.
const RUN_BYTES: usize = 10;
/// One run in so many is looked at. The choice goes by its hash, so it is the same in every string.
const SAMPLING: u64 = 4;
/// A run that more strings have says nothing about which is alike.
const MOST_HOLDERS: usize = 200;

/// The indices of the strings. Each is followed by the likest of those that are left.
pub fn order_by_likeness(strings: &[&[u8]]) -> Vec<usize> {
    let runs: Vec<Vec<u64>> = strings.iter().map(|string| sampled_runs(string)).collect();
    let mut holders = FxHashMap::<u64, Vec<usize>>::default();
    for (index, runs) in runs.iter().enumerate() {
        runs.iter().for_each(|&run| holders.entry(run).or_default().push(index));
    }

    let mut is_placed = vec![false; strings.len()];
    let mut order = Vec::new();
    let mut likest = None;
    while let Some(current) = likest.or_else(|| is_placed.iter().position(|is_placed| !is_placed)) {
        is_placed[current] = true;
        order.push(current);
        // A rare run counts for more than a common one, and a long string does not win by its length alone.
        let mut scores = FxHashMap::<usize, f64>::default();
        for others in runs[current].iter().map(|run| &holders[run]).filter(|others| others.len() <= MOST_HOLDERS) {
            for &other in others.iter().filter(|&&other| !is_placed[other]) {
                *scores.entry(other).or_default() += 1.0 / others.len() as f64 / (runs[other].len() as f64).sqrt();
            }
        }
        likest = scores.into_iter().max_by(|one, other| one.1.total_cmp(&other.1)).map(|(index, _)| index);
    }
    order
}

fn sampled_runs(string: &[u8]) -> Vec<u64> {
    let hashes = string.windows(RUN_BYTES).map(|run| FxBuildHasher.hash_one(run));
    let mut runs: Vec<u64> = hashes.filter(|hash| hash.is_multiple_of(SAMPLING)).collect();
    runs.sort_unstable();
    runs.dedup();
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn like_strings_come_together_and_none_is_lost() {
        let [rising, falling]: [Vec<u8>; 2] = [(0..200).collect(), (0..200).rev().collect()];
        assert_eq!(order_by_likeness(&[&rising, &falling, b"", &rising[20..], &falling[20..]]), [0, 3, 1, 4, 2]);
    }
}
