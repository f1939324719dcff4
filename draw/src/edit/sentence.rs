//! Makes the sentences that the drawing shows, out of the messages of diagnostics.

/// Why a gesture changed nothing, as a sentence.
pub type Refusal = String;

/// Returns a diagnostic's `message` with a capital and a full stop.
pub fn sentence(message: &str) -> String {
    let mut sentence = message.to_owned();
    if let Some(first_letter) = sentence.get_mut(..1) {
        first_letter.make_ascii_uppercase();
    }
    if !sentence.ends_with(['.', '?']) {
        sentence.push('.');
    }
    sentence
}
