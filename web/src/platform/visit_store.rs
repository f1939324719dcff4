//! Keeps the models that Back and Forward lead to in the tab's own storage, so that they outlast a reload.
//!
//! The model that is shown is not among them: it is saved as every model is, and [`tab`] knows where.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::settings::Settings;
use super::tab;
use crate::common::Document;

const KEY: &str = "loopfold.visits";
/// The most text that is kept. It leaves room in the tab's storage, which holds about five million characters.
const MOST_BYTES: usize = 1 << 20;

#[derive(Default, Serialize, Deserialize)]
struct Record {
    /// The visit whose model the tab shows.
    shown: Option<u64>,
    /// The text and the settings of each other visit.
    left: BTreeMap<u64, (String, Settings)>,
}

impl Record {
    fn read() -> Self {
        let json = tab::tab_storage().and_then(|storage| storage.get_item(KEY).ok()?);
        json.and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_default()
    }

    fn write(&self) {
        if let (Some(storage), Ok(json)) = (tab::tab_storage(), serde_json::to_string(self))
            && storage.set_item(KEY, &json).is_err()
        {
            // What stayed there would be out of date.
            let _ = storage.remove_item(KEY);
        }
    }

    /// Makes `visit` the one that is shown, and keeps `left` as the model of the one before.
    fn turn_to(&mut self, visit: u64, left: Option<&Document>) {
        self.left.remove(&visit);
        if let (Some(before), Some(document)) = (self.shown.replace(visit), left)
            && before != visit
            && document.source.len() <= MOST_BYTES
        {
            self.left.insert(before, (document.source.to_string(), Settings::of(document)));
        }
        while self.left.values().map(|(source, _)| source.len()).sum::<usize>() > MOST_BYTES {
            self.left.pop_first();
        }
    }
}

/// The model that a visit was left with, if it is still kept.
pub fn find(visit: u64) -> Option<Document> {
    let (source, settings) = Record::read().left.remove(&visit)?;
    settings.into_document(&source)
}

/// Notes that the tab has left a model for that of `visit`.
pub fn turn_to(visit: u64, left: Option<&Document>) {
    let mut record = Record::read();
    record.turn_to(visit, left);
    record.write();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_oldest_models_give_way_and_one_that_is_too_large_pushes_none_out() {
        let mut record = Record::default();
        record.turn_to(0, None);
        for (visit, bytes) in (1..).zip([MOST_BYTES / 2, MOST_BYTES / 2, 10, MOST_BYTES + 1]) {
            record.turn_to(visit, Some(&Document::new(&"x".repeat(bytes))));
        }
        assert_eq!((record.shown, record.left.into_keys().collect()), (Some(4), vec![1, 2]));
    }
}
