//! The probability of a quantile, and the round ones that a drag or a key stops at.

use crate::common::number::TypedNumber;

/// The stops have at most so many nines, since a curve ends there.
const MOST_NINES: usize = 8;
const NOT_A_PROBABILITY: &str = "Write a probability above 0 and at most 1, such as 0.999.";

/// A probability above 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Level {
    /// The probability as it is written in a model, which keeps it exact.
    pub text: String,
    /// What it lacks of 1, which is its height in the plot.
    pub rest: f64,
}

impl Level {
    /// The level that the tab opens with, which is 0.999.
    pub fn usual() -> Self {
        Self::round(2, 9)
    }

    /// The probability whose decimals are so many nines, and then this digit.
    fn round(nines: usize, digit: u8) -> Self {
        Self {
            text: format!("0.{}{digit}", "9".repeat(nines)),
            rest: f64::from(10 - digit) / 10f64.powi(nines as i32 + 1),
        }
    }

    /// 0.1 to 0.9, then 0.91 to 0.99, and so on.
    pub fn stops() -> impl DoubleEndedIterator<Item = Self> {
        (0..=MOST_NINES).flat_map(|nines| (1..=9).map(move |digit| Self::round(nines, digit)))
    }

    /// Reads a field's text, or says what a level is.
    pub fn parse(typed: &str) -> Result<Self, &'static str> {
        let TypedNumber { text, value } = TypedNumber::parse(typed)?;
        if !(value > 0.0 && value <= 1.0) {
            return Err(NOT_A_PROBABILITY);
        }
        Ok(Self::stops().find(|stop| stop.text == text).unwrap_or(Self { text, rest: 1.0 - value }))
    }

    /// The stop that a key leads to from here, among those whose rest is at least `least_rest`. It gives nothing for a key
    /// that is not a slider's.
    pub fn after_key(&self, key: &str, least_rest: f64) -> Option<Self> {
        let mut stops = Self::stops().filter(|stop| stop.rest >= least_rest);
        let is_all_nines = |stop: &Self| stop.text.ends_with('9');
        let stop = match key {
            "ArrowRight" | "ArrowDown" => stops.find(|stop| stop.rest < self.rest),
            "ArrowLeft" | "ArrowUp" => stops.rfind(|stop| stop.rest > self.rest),
            "PageDown" => stops.find(|stop| stop.rest < self.rest && is_all_nines(stop)),
            "PageUp" => stops.rfind(|stop| stop.rest > self.rest && is_all_nines(stop)),
            "Home" => stops.next(),
            "End" => stops.next_back(),
            _ => return None,
        };
        Some(stop.unwrap_or_else(|| self.clone()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_go_from_one_round_probability_to_the_next() {
        let keys = ["ArrowRight", "ArrowLeft", "PageDown", "PageUp", "Home", "End"];
        let reached = keys.map(|key| Level::usual().after_key(key, 1e-5).unwrap().text);
        assert_eq!(reached, ["0.9991", "0.998", "0.9999", "0.99", "0.1", "0.99999"]);
        assert_eq!(Level::usual().after_key("ArrowRight", 1e-3), Some(Level::usual()));
    }

    #[test]
    fn a_typed_level_is_a_probability() {
        assert_eq!(Level::parse("0.999"), Ok(Level::usual()));
        assert_eq!(Level::parse("3/4").unwrap().rest, 0.25);
        assert!(["0", "1.5", "-1", "p"].iter().all(|typed| Level::parse(typed).is_err()));
    }
}
