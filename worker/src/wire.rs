//! How values cross between the page and the worker.
//!
//! They are written with postcard, which is much faster than JSON for a long trace. Its bytes do not describe
//! themselves, so both sides must come from one build. The hashes in the site's file names see to that.

use loopfold_core::Progress;
use serde::{Deserialize, Serialize};

/// What a worker posts to the page.
#[derive(Debug, Serialize, Deserialize)]
pub enum Message<'a> {
    /// The worker has started, and takes jobs.
    Ready,
    /// The running job has come this far.
    Progress(Progress),
    /// The job has ended, and these are the bytes of its output.
    Done(&'a [u8]),
    /// The worker has met a fault of Loopfold's own, with this description. It must not be used again.
    Fault(&'a str),
}

/// Writes a value as bytes.
pub fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_extend(value, Vec::new()).expect("a message is plain data")
}

/// Reads what [`encode`] wrote. It gives `None` unless the bytes are exactly one value of this type.
pub fn decode<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Option<T> {
    let (value, rest) = postcard::take_from_bytes(bytes).ok()?;
    rest.is_empty().then_some(value)
}

/// For `#[serde(with)]` on the parts of the JSON report, whose tags and omitted fields postcard cannot read back.
pub mod as_json {
    use serde::de::{DeserializeOwned, Error};
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    /// Writes the value as one string of JSON.
    pub fn serialize<S: Serializer>(value: &impl Serialize, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&serde_json::to_string(value).expect("a report is plain data"))
    }

    /// Reads the value from one string of JSON.
    pub fn deserialize<'de, D: Deserializer<'de>, T: DeserializeOwned>(deserializer: D) -> Result<T, D::Error> {
        let json = <&str>::deserialize(deserializer)?;
        serde_json::from_str(json).map_err(D::Error::custom)
    }
}
