//! The help dialog: the language, its networks, the words of the method, and the keys and gestures.

mod keys;
mod language;
mod words;

use yew::prelude::*;

use crate::platform::events::{is_free_for_shortcuts, use_window_event};
use crate::ui::{Dialog, icon_button, segment, setting};

const QUESTION_MARK: &str =
    "M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18ZM9.5 9.5a2.5 2.5 0 1 1 3.7 2.2c-.8.5-1.2 1-1.2 1.8m0 3v.1";

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Language,
    Networks,
    Words,
    Keys,
}

/// The button that opens the help at the language. The `?` key opens it at the keys.
#[component]
pub fn HelpButton() -> Html {
    let open_topic = use_state_eq(|| None);
    let set_topic = open_topic.setter();
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "?" && is_free_for_shortcuts(&event) {
            set_topic.set(Some(Topic::Keys));
        }
    };
    use_window_event("keydown", on_key.into());
    let tab = |topic: Topic, label, test_id: &'static str| {
        segment(label, test_id, *open_topic == Some(topic), setting(&open_topic, Some(topic)))
    };
    html! {
        <>
            { icon_button(QUESTION_MARK, "Help", "help", setting(&open_topic, Some(Topic::Language))) }
            if let Some(topic) = *open_topic {
                <Dialog title="Help" class="help" on_close={setting(&open_topic, None)}>
                    <div class="segmented" role="group" aria-label="Topic">
                        { tab(Topic::Language, "Language", "help-language") }
                        { tab(Topic::Networks, "Networks", "help-networks") }
                        { tab(Topic::Words, "Words", "help-words") }
                        { tab(Topic::Keys, "Keys", "help-keys") }
                    </div>
                    { match topic {
                        Topic::Language => language::language(),
                        Topic::Networks => language::networks(),
                        Topic::Words => words::words(),
                        Topic::Keys => keys::keys(),
                    } }
                </Dialog>
            }
        </>
    }
}
