//! What the plot cannot show by itself.

use loopfold_worker::trace::Curve;

use super::chart::Curves;
use crate::common::number::decimal;

const DIGITS: usize = 4;
/// About the width of a plot.
const PLOT_PIXELS: usize = 500;

/// A sentence for each thing that a reader of these curves must know.
pub fn caveats(curves: &Curves) -> Vec<String> {
    let Curves { worst, best, mean, .. } = curves;
    let mut sentences = Vec::new();
    if worst.never == best.never {
        sentences.extend(never_ending("The", worst));
    } else {
        sentences.extend(never_ending("At worst, the", worst));
        sentences.extend(never_ending("At best, the", best));
    }
    if mean.is_none() {
        sentences.push("The mean is infinite.".into());
    }
    // With more samples than pixels, the plot is the same as that of every step.
    if [worst, best].iter().any(|curve| curve.is_sampled && curve.points.len() < PLOT_PIXELS) {
        sentences.push("The steps are samples: the chance also falls between them.".into());
    }
    if worst.is_cut_short || best.is_cut_short {
        sentences.push("A curve stops early, at a limit on the work.".into());
    }
    sentences
}

fn never_ending(opening: &str, curve: &Curve) -> Option<String> {
    let shown = decimal(curve.never, DIGITS);
    let about = if shown.parse() == Ok(curve.never) { "" } else { "about " };
    (curve.never > 0.0).then(|| format!("{opening} chance that a run never ends is {about}{shown}."))
}

#[cfg(test)]
mod tests {
    use loopfold_core::Objective;

    use super::*;

    #[test]
    fn a_run_that_may_never_end_is_told_of() {
        let curve = |never| Curve { never, ..Curve::default() };
        let told = |worst, best| {
            caveats(&Curves { worst: curve(worst), best: curve(best), objective: Objective::Max, mean: None }).join(" ")
        };
        assert_eq!(told(0.25, 0.25), "The chance that a run never ends is 0.25. The mean is infinite.");
        assert_eq!(
            told(1.0 / 3.0, 0.0),
            "At worst, the chance that a run never ends is about 0.3333. The mean is infinite."
        );
    }
}
