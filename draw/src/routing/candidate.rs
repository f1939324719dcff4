//! Choosing the cheapest of some candidates, by branch and bound. Of two that cost the same, the earlier wins.

/// A shape, or a part of one, with what it costs.
pub struct Candidate<T> {
    pub cost: f64,
    pub shape: T,
}

impl<T> Candidate<T> {
    pub fn new(cost: f64, shape: T) -> Self {
        Self { cost, shape }
    }
}

/// The `most` cheapest candidates, in the order of their costs.
pub fn shortlist<T>(mut candidates: Vec<Candidate<T>>, most: usize) -> Vec<Candidate<T>> {
    candidates.sort_by(|one, other| one.cost.total_cmp(&other.cost));
    candidates.truncate(most);
    candidates
}

/// Completes candidates in turn, and returns the one for which the two costs sum to the least.
///
/// `complete` gets a shape and the cost at which it may give up, and returns what the completion adds to the cost. The
/// search ends at the first candidate that costs as much by itself as the best sum, so cheap ones should come first.
pub fn cheapest<Partial, Complete>(
    candidates: impl IntoIterator<Item = Candidate<Partial>>,
    mut complete: impl FnMut(Partial, f64) -> Option<Candidate<Complete>>,
) -> Option<Candidate<Complete>> {
    let mut best: Option<Candidate<Complete>> = None;
    for candidate in candidates {
        let limit = best.as_ref().map_or(f64::INFINITY, |best| best.cost) - candidate.cost;
        if limit <= 0.0 {
            break;
        }
        if let Some(completion) = complete(candidate.shape, limit)
            && completion.cost < limit
        {
            best = Some(Candidate::new(candidate.cost + completion.cost, completion.shape));
        }
    }
    best
}
