//! Saved models, each under a key of its own in storage that all tabs share.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use crate::settings::Settings;
use crate::state::Document;

const PREFIX: &str = "loopfold.model.";
const VERSION: u32 = 1;
/// How many models that were only looked at are kept. The user's own work is never dropped.
const MOST_UNCHANGED: usize = 8;

pub trait Storage {
    fn keys(&self) -> Vec<String>;
    fn read(&self, key: &str) -> Option<String>;
    /// Returns whether there was room.
    fn write(&mut self, key: &str, value: &str) -> bool;
    fn remove(&mut self, key: &str);
}

#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    saved: u64,
    edited: bool,
    source: String,
    settings: Settings,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Saved {
    pub key: String,
    /// Milliseconds since 1970.
    pub at: u64,
    /// Whether it is the user's own work, and not just an example, a file or a link that was opened.
    pub is_edited: bool,
    pub document: Document,
}

impl Saved {
    fn holds(&self, document: &Document) -> bool {
        self.document.source == document.source
            && Settings::of(&self.document.options) == Settings::of(&document.options)
    }
}

/// What cannot be read, such as the record of a later version, is left alone.
pub fn find(storage: &impl Storage, key: &str) -> Option<Saved> {
    let record: Record = serde_json::from_str(&storage.read(key)?).ok()?;
    let document = record.settings.with_source(&record.source).filter(|_| record.version == VERSION)?;
    Some(Saved { key: key.into(), at: record.saved, is_edited: record.edited, document })
}

/// The saved models, the latest first.
pub fn recent(storage: &impl Storage) -> Vec<Saved> {
    let keys = storage.keys().into_iter().filter(|key| key.starts_with(PREFIX));
    let mut recent: Vec<Saved> = keys.filter_map(|key| find(storage, &key)).collect();
    recent.sort_by_key(|saved| std::cmp::Reverse(saved.at));
    recent
}

/// Saves one tab's models.
pub struct Keeper {
    /// Makes this tab's keys differ from those of any other.
    tab: String,
    keys_made: u32,
    /// For each document's serial, what this tab last saved.
    last: HashMap<u64, Saved>,
}

impl Keeper {
    pub fn new(tab: String) -> Self {
        Self { tab, keys_made: 0, last: HashMap::new() }
    }

    /// Returns the model's key, or `None` if there is no lasting room for it.
    pub fn save(
        &mut self,
        storage: &mut impl Storage,
        document: &Document,
        is_edited: bool,
        now: u64,
    ) -> Option<String> {
        let place = match self.last.get(&document.serial) {
            // If another tab has changed it since, both versions are kept.
            Some(last) => find(storage, &last.key).filter(|stored| stored.holds(&last.document)),
            None => {
                drop_unchanged(storage, MOST_UNCHANGED - 1);
                recent(storage).into_iter().find(|stored| stored.holds(document))
            }
        };
        let is_edited = is_edited || place.as_ref().is_some_and(|stored| stored.is_edited);
        let key = place.map_or_else(|| self.new_key(), |stored| stored.key);
        let (source, settings) = (document.source.to_string(), Settings::of(&document.options));
        let record = Record { version: VERSION, saved: now, edited: is_edited, source, settings };
        let record = serde_json::to_string(&record).expect("a record is plain data");
        let has_room = storage.write(&key, &record) || {
            drop_unchanged(storage, 0);
            storage.write(&key, &record)
        };
        self.last.insert(document.serial, Saved { key: key.clone(), at: now, is_edited, document: document.clone() });
        has_room.then_some(key)
    }

    fn new_key(&mut self) -> String {
        self.keys_made += 1;
        format!("{PREFIX}{}-{}", self.tab, self.keys_made)
    }
}

fn drop_unchanged(storage: &mut impl Storage, but: usize) {
    for saved in recent(storage).into_iter().filter(|saved| !saved.is_edited).skip(but) {
        storage.remove(&saved.key);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    /// It holds a kilobyte in each value.
    type Memory = BTreeMap<String, String>;

    impl Storage for Memory {
        fn keys(&self) -> Vec<String> {
            self.keys().cloned().collect()
        }

        fn read(&self, key: &str) -> Option<String> {
            self.get(key).cloned()
        }

        fn write(&mut self, key: &str, value: &str) -> bool {
            (value.len() <= 1024).then(|| self.insert(key.into(), value.into())).is_some()
        }

        fn remove(&mut self, key: &str) {
            self.remove(key);
        }
    }

    fn model(serial: u64, source: &str) -> Document {
        Document { serial, ..Document::new(source) }
    }

    fn sources(storage: &Memory) -> Vec<String> {
        recent(storage).iter().map(|saved| saved.document.source.to_string()).collect()
    }

    #[test]
    fn work_saved_by_version_one_is_read_and_later_versions_are_left() {
        let record = r#"{"version":1,"saved":5,"edited":true,"source":"const n","settings":{"constants":{"n":"2"}}}"#;
        let mut storage = Memory::from([("loopfold.model.a-1".into(), record.into())]);
        storage.insert("loopfold.model.b-1".into(), record.replace(":1,", ":2,").replace("true", "false"));
        drop_unchanged(&mut storage, 0);
        assert_eq!((sources(&storage), storage.len()), (vec!["const n".into()], 2));
        assert_eq!(recent(&storage)[0].document.options.constants["n"], "2");
    }

    #[test]
    fn edits_replace_their_model_and_opening_keeps_it() {
        let (mut storage, mut keeper) = (Memory::new(), Keeper::new("a".into()));
        for (now, document) in (0..).zip([model(1, "x"), model(1, "xy"), model(2, "other"), model(3, "xy")]) {
            keeper.save(&mut storage, &document, true, now);
        }
        assert_eq!(sources(&storage), ["xy", "other"]);
    }

    #[test]
    fn two_tabs_on_one_model_both_keep_their_work() {
        let (mut storage, mut tabs) = (Memory::new(), ["a", "b"].map(|tab| Keeper::new(tab.into())));
        for (now, (tab, source)) in (0..).zip([(0, "x"), (1, "x"), (0, "xa"), (1, "xb"), (0, "xaa"), (1, "xbb")]) {
            tabs[tab].save(&mut storage, &model(1, source), true, now);
        }
        assert_eq!(sources(&storage), ["xbb", "xaa"]);
    }

    #[test]
    fn looking_at_many_models_does_not_push_work_out() {
        let (mut storage, mut keeper) = (Memory::new(), Keeper::new("a".into()));
        keeper.save(&mut storage, &model(0, "mine"), true, 0);
        for serial in 1..50 {
            keeper.save(&mut storage, &model(serial, &serial.to_string()), false, serial);
        }
        assert_eq!(sources(&storage), ["49", "48", "47", "46", "45", "44", "43", "42", "mine"]);
    }

    #[test]
    fn without_room_the_last_saved_version_stays() {
        let (mut storage, mut keeper) = (Memory::new(), Keeper::new("a".into()));
        keeper.save(&mut storage, &model(1, "x"), true, 0);
        assert_eq!(keeper.save(&mut storage, &model(1, &"x".repeat(2000)), true, 1), None);
        assert_eq!(sources(&storage), ["x"]);
    }
}
