//! Writes the answer to a question, for people and for scripts. A value that is rounded always says so.

use loopfold_core::Objective;
use loopfold_model::value::Rational;
use loopfold_worker::{Figure, Finding, Found};

use crate::common::Headline;
use crate::common::number::decimal;
use crate::common::wording::capitalised;

/// A probability above this would look like certainty once it is rounded.
const NEARLY_ONE: f64 = 1.0 - 1e-7;

/// An answer as it is shown.
#[derive(Debug, PartialEq)]
pub struct Worded {
    /// The answer in a few characters.
    pub text: String,
    /// The same for scripts: a fraction if that is known, or `true`, `false` or `infinite`.
    pub value: String,
    /// What else there is to say, in sentences or as an equation.
    pub remark: Option<String>,
    /// The exact value, if it is too long for the remark.
    pub long_fraction: Option<String>,
}

/// The answer, unless the question was refused.
pub fn worded(found: &Found) -> Option<Worded> {
    let plain = |text: &str, value: &str, remark| Worded {
        text: text.into(),
        value: value.into(),
        remark,
        long_fraction: None,
    };
    Some(match found {
        Found::Number(figure) => number(figure),
        Found::Infinite(reason) => plain("∞", "infinite", Some(capitalised(reason))),
        Found::Verdict(holds, compared) => {
            let word = holds.to_string();
            plain(&word, &word, compared.as_ref().map(comparison))
        }
        Found::Refused => return None,
    })
}

/// What the run that shows an answer is called, if there is one.
pub fn witness_name(finding: &Finding) -> Option<&'static str> {
    let is_false = matches!(finding.value, Found::Verdict(false, _));
    finding.witness.as_ref().map(|_| if is_false { "Counterexample" } else { "Example" })
}

fn number(figure: &Figure) -> Worded {
    let headline = Headline::new(figure.value, figure.exact.as_deref());
    let (lower, upper) = figure.bounds;
    let remark = if figure.is_strict {
        Some("Runs come as near to it as you like, but none reaches it.".into())
    } else if figure.exact.is_none() {
        Some(format!("It lies between {lower} and {upper}."))
    } else {
        shortfall(figure).or_else(|| headline.short_fraction().map(|fraction| format!("= {fraction}")))
    };
    Worded {
        value: figure.exact.clone().unwrap_or_else(|| figure.value.to_string()),
        remark,
        long_fraction: headline.long_fraction().map(String::from),
        text: headline.value,
    }
}

/// How far a probability is from 1, where its decimals no longer tell.
fn shortfall(figure: &Figure) -> Option<String> {
    let exact: Rational =
        figure.exact.as_ref().filter(|_| figure.is_probability && figure.value > NEARLY_ONE)?.parse().ok()?;
    let missing = (Rational::ONE - exact).to_f64().value();
    (missing > 0.0).then(|| format!("It is short of 1 by about {}.", decimal(missing, 3)))
}

fn comparison(figure: &Figure) -> String {
    let which = match figure.objective {
        Some(Objective::Max) => "greatest ",
        Some(Objective::Min) => "least ",
        None => "",
    };
    let what = if figure.is_probability { "probability" } else { "value" };
    let value = Headline::new(figure.value, figure.exact.as_deref()).value;
    let sentence = format!("The {which}{what} is {value}.");
    shortfall(figure).map_or(sentence.clone(), |shortfall| format!("{sentence} {shortfall}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn probability(value: f64, exact: &str) -> Figure {
        let objective = Some(Objective::Min);
        Figure {
            value,
            exact: Some(exact.into()),
            bounds: (value, value),
            objective,
            is_probability: true,
            is_strict: false,
        }
    }

    fn shown(found: Found) -> [String; 3] {
        let Worded { text, value, remark, .. } = worded(&found).unwrap();
        [text, value, remark.unwrap_or_default()]
    }

    #[test]
    fn a_rounded_probability_is_not_taken_for_an_exact_one() {
        assert_eq!(shown(Found::Number(probability(0.271, "271/1000"))), ["0.271", "271/1000", ""]);
        assert_eq!(shown(Found::Number(probability(1.0, "1"))), ["1", "1", ""]);
        assert_eq!(shown(Found::Number(probability(1.0 / 3.0, "1/3"))), ["≈ 0.3333333333", "1/3", "= 1/3"]);
        let nearly = shown(Found::Number(probability(1.0, "99999999999999999999/100000000000000000000")));
        assert_eq!([&nearly[0], &nearly[2]], ["≈ 1", "It is short of 1 by about 1 × 10⁻²⁰."]);
    }

    #[test]
    fn a_threshold_names_the_number_that_it_was_compared_with() {
        let verdict = Found::Verdict(false, Some(probability(0.271, "271/1000")));
        assert_eq!(shown(verdict), ["false", "false", "The least probability is 0.271."]);
    }
}
