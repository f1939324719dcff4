//! Saved models, each under a key of its own in storage that all tabs share. `docs/links.md` has the format.
//!
//! The user's own work is never dropped to make room, and a tab overwrites only what it wrote itself.

use std::cmp::Reverse;
use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::settings::Settings;
use super::storage::Storage;
use crate::common::Document;

const KEY_PREFIX: &str = "loopfold.model.";
const VERSION: u32 = 1;
/// How many models that were only looked at are kept.
const MOST_UNEDITED: usize = 8;

/// A model as it is stored. Its serde form is fixed.
#[derive(Serialize, Deserialize)]
struct Record {
    version: u32,
    saved: u64,
    edited: bool,
    source: String,
    settings: Settings,
}

/// A model that was read from the storage.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedModel {
    /// The key that it is stored under.
    pub key: String,
    /// When it was saved, in milliseconds since 1970.
    pub saved_at: u64,
    /// Whether it is the user's own work, and not just an example, a file or a link that was opened.
    pub is_edited: bool,
    pub document: Document,
}

impl SavedModel {
    /// Whether saving `document` would store the same text and settings.
    fn holds(&self, document: &Document) -> bool {
        self.document.source == document.source && Settings::of(&self.document) == Settings::of(document)
    }
}

/// The model under a key. What cannot be read, such as the record of a later version, counts as absent.
pub fn find_model(storage: &impl Storage, key: &str) -> Option<SavedModel> {
    let record: Record = serde_json::from_str(&storage.read(key)?).ok()?;
    if record.version != VERSION {
        return None;
    }
    let document = record.settings.into_document(&record.source)?;
    Some(SavedModel { key: key.into(), saved_at: record.saved, is_edited: record.edited, document })
}

/// The saved models, the latest first.
pub fn recent_models(storage: &impl Storage) -> Vec<SavedModel> {
    let keys = storage.keys().into_iter().filter(|key| key.starts_with(KEY_PREFIX));
    let mut models: Vec<SavedModel> = keys.filter_map(|key| find_model(storage, &key)).collect();
    models.sort_by_key(|model| Reverse(model.saved_at));
    models
}

/// Saves one tab's models.
pub struct ModelStore {
    /// Makes this tab's keys differ from those of any other.
    tab_id: String,
    keys_made: u32,
    /// What this tab last saved, by the document's serial.
    last_saved: HashMap<u64, SavedModel>,
}

impl ModelStore {
    /// Makes the store of a tab that has saved nothing yet.
    pub fn new(tab_id: String) -> Self {
        Self { tab_id, keys_made: 0, last_saved: HashMap::new() }
    }

    /// Saves a document at the time `now`. Returns its key, or `None` if there is no lasting room for it.
    pub fn save(
        &mut self,
        storage: &mut impl Storage,
        document: &Document,
        is_edited: bool,
        now: u64,
    ) -> Option<String> {
        if !self.last_saved.contains_key(&document.serial) {
            remove_unedited(storage, MOST_UNEDITED - 1);
        }
        let (key, was_edited) = match self.entry_to_overwrite(storage, document) {
            Some(entry) => (entry.key, entry.is_edited),
            None => (self.new_key(), false),
        };
        let model = SavedModel { key, saved_at: now, is_edited: is_edited || was_edited, document: document.clone() };
        let lasting_key = write(storage, &model).then(|| model.key.clone());
        self.last_saved.insert(document.serial, model);
        lasting_key
    }

    fn entry_to_overwrite(&self, storage: &impl Storage, document: &Document) -> Option<SavedModel> {
        match self.last_saved.get(&document.serial) {
            // If another tab has changed the entry since, both versions are kept.
            Some(last) => find_model(storage, &last.key).filter(|entry| entry.holds(&last.document)),
            // A model that is opened again takes its old entry.
            None => recent_models(storage).into_iter().find(|entry| entry.holds(document)),
        }
    }

    fn new_key(&mut self) -> String {
        self.keys_made += 1;
        format!("{KEY_PREFIX}{}-{}", self.tab_id, self.keys_made)
    }
}

/// Writes a model, if need be in the room of those that were only looked at. Returns whether it fits.
fn write(storage: &mut impl Storage, model: &SavedModel) -> bool {
    let record = Record {
        version: VERSION,
        saved: model.saved_at,
        edited: model.is_edited,
        source: model.document.source.to_string(),
        settings: Settings::of(&model.document),
    };
    let json = serde_json::to_string(&record).expect("a record is plain data");
    if storage.write(&model.key, &json) {
        return true;
    }
    remove_unedited(storage, 0);
    storage.write(&model.key, &json)
}

/// Removes the models that were only looked at, but for the latest `kept`.
fn remove_unedited(storage: &mut impl Storage, kept: usize) {
    for model in recent_models(storage).into_iter().filter(|model| !model.is_edited).skip(kept) {
        storage.remove(&model.key);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    /// A storage that takes values of up to a kilobyte.
    type Memory = BTreeMap<String, String>;

    impl Storage for Memory {
        fn keys(&self) -> Vec<String> {
            self.keys().cloned().collect()
        }

        fn read(&self, key: &str) -> Option<String> {
            self.get(key).cloned()
        }

        fn write(&mut self, key: &str, value: &str) -> bool {
            let fits = value.len() <= 1024;
            if fits {
                self.insert(key.into(), value.into());
            }
            fits
        }

        fn remove(&mut self, key: &str) {
            self.remove(key);
        }
    }

    fn model(serial: u64, source: &str) -> Document {
        Document { serial, ..Document::new(source) }
    }

    fn sources(storage: &Memory) -> Vec<String> {
        recent_models(storage).iter().map(|saved| saved.document.source.to_string()).collect()
    }

    #[test]
    fn work_saved_by_version_one_is_read_and_later_versions_are_left() {
        let record = r#"{"version":1,"saved":5,"edited":true,"source":"const n","settings":{"constants":{"n":"2"}}}"#;
        let mut storage = Memory::from([("loopfold.model.a-1".into(), record.into())]);
        storage.insert("loopfold.model.b-1".into(), record.replace(":1,", ":2,").replace("true", "false"));
        remove_unedited(&mut storage, 0);
        assert_eq!(sources(&storage), ["const n"]);
        assert_eq!(storage.len(), 2);
        assert_eq!(recent_models(&storage)[0].document.options.constants["n"], "2");
    }

    #[test]
    fn questions_are_saved_with_their_model() {
        let mut storage = Memory::new();
        let mut document = model(1, "x");
        document.questions.text = "const int T;".into();
        document.questions.constants.insert("T".into(), "3".into());
        ModelStore::new("a".into()).save(&mut storage, &document, true, 0);
        assert!(recent_models(&storage)[0].document.has_same_content(&document));
    }

    #[test]
    fn edits_replace_their_model_and_opening_keeps_it() {
        let mut storage = Memory::new();
        let mut store = ModelStore::new("a".into());
        for (now, document) in (0..).zip([model(1, "x"), model(1, "xy"), model(2, "other"), model(3, "xy")]) {
            store.save(&mut storage, &document, true, now);
        }
        assert_eq!(sources(&storage), ["xy", "other"]);
    }

    #[test]
    fn two_tabs_on_one_model_both_keep_their_work() {
        let mut storage = Memory::new();
        let mut tabs = ["a", "b"].map(|tab| ModelStore::new(tab.into()));
        for (now, (tab, source)) in (0..).zip([(0, "x"), (1, "x"), (0, "xa"), (1, "xb"), (0, "xaa"), (1, "xbb")]) {
            tabs[tab].save(&mut storage, &model(1, source), true, now);
        }
        assert_eq!(sources(&storage), ["xbb", "xaa"]);
    }

    #[test]
    fn looking_at_many_models_does_not_push_work_out() {
        let mut storage = Memory::new();
        let mut store = ModelStore::new("a".into());
        store.save(&mut storage, &model(0, "mine"), true, 0);
        for serial in 1..50 {
            store.save(&mut storage, &model(serial, &serial.to_string()), false, serial);
        }
        assert_eq!(sources(&storage), ["49", "48", "47", "46", "45", "44", "43", "42", "mine"]);
    }

    #[test]
    fn without_room_the_last_saved_version_stays() {
        let mut storage = Memory::new();
        let mut store = ModelStore::new("a".into());
        store.save(&mut storage, &model(1, "x"), true, 0);
        assert_eq!(store.save(&mut storage, &model(1, &"x".repeat(2000)), true, 1), None);
        assert_eq!(sources(&storage), ["x"]);
    }
}
