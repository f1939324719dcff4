//! The time by which a run has ended with some probability: read off a curve at once, and found exactly a moment later.

use loopfold_worker::trace::Curve;
use loopfold_worker::{Finding, Found};

use crate::common::Headline;
use crate::common::number::decimal;

/// The share by which a double of the curve may miss a level that its exact value meets.
const TOLERANCE: f64 = 1e-9;
/// The digits of a time that is read off a curve.
const DIGITS: usize = 4;

/// A quantile.
#[derive(Clone, Debug, PartialEq)]
pub enum Reading {
    /// The worker has found this time. If it is only approached, the run has ended just after it.
    Exact { time: f64, text: String, is_just_after: bool },
    /// The curve shows this time.
    About(f64),
    /// The curve ends before it falls that far.
    BeyondCurve,
    /// The worker has found that no time is enough.
    Never,
}

impl Reading {
    /// Where the chance of not being done has fallen to `rest`.
    pub fn off(curve: &Curve, rest: f64) -> Self {
        let index = curve.points.partition_point(|point| point.not_done > rest * (1.0 + TOLERANCE));
        curve.points.get(index).map_or(Self::BeyondCurve, |point| Self::About(point.time))
    }

    /// The worker's answer, unless it has none.
    pub fn found(finding: &Finding) -> Option<Self> {
        match &finding.value {
            Found::Number(figure) => {
                let text = Headline::new(figure.value, figure.exact.as_deref()).value;
                Some(Self::Exact { time: figure.value, text, is_just_after: figure.is_strict })
            }
            Found::Infinite(_) => Some(Self::Never),
            Found::Verdict(..) | Found::Refused => None,
        }
    }

    /// The time, if there is one.
    pub fn time(&self) -> Option<f64> {
        match *self {
            Self::Exact { time, .. } | Self::About(time) => Some(time),
            Self::BeyondCurve | Self::Never => None,
        }
    }

    /// Whether it is more than a reading of the curve.
    pub fn is_exact(&self) -> bool {
        matches!(self, Self::Exact { .. } | Self::Never)
    }

    /// A sentence about this probability, in three parts of which the second is the time.
    pub fn words(&self, probability: &str) -> [String; 3] {
        let (lead, time, link) = match self {
            Self::Exact { text, is_just_after: true, .. } => ("done just after ", text.clone(), "with"),
            Self::Exact { text, .. } => ("done by ", text.clone(), "with"),
            Self::About(time) => ("done by ", format!("≈ {}", decimal(*time, DIGITS)), "with"),
            Self::BeyondCurve => ("", "no time in the plot".into(), "is enough for"),
            Self::Never => ("", "no time".into(), "is enough for"),
        };
        [lead.into(), time, format!(" {link} probability {probability}")]
    }
}

#[cfg(test)]
mod tests {
    use loopfold_worker::trace::CurvePoint;

    use super::*;

    #[test]
    fn a_level_that_a_step_just_meets_is_read_at_that_step() {
        // In doubles, 0.1 × 0.1 is a little above 0.01.
        let point = |time, not_done| CurvePoint { time, not_done, ..CurvePoint::default() };
        let curve = Curve { points: vec![point(3.0, 0.1), point(6.0, 0.1 * 0.1)], ..Curve::default() };
        let times = [0.5, 0.1, 0.05, 0.01, 0.001].map(|rest| Reading::off(&curve, rest).time());
        assert_eq!(times, [Some(3.0), Some(3.0), Some(6.0), Some(6.0), None]);
    }
}
