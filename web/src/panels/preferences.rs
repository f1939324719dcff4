//! The dialog for the theme and the limit on states.

use yew::prelude::*;

use crate::common::number::count;
use crate::common::wording::capitalised;
use crate::platform::theme::Theme;
use crate::state::{Action, use_store};
use crate::ui::{CodeField, Dialog, icon_button, refusal, segment, setting};

const SLIDERS: &str = "M4 8h9m4 0h3M4 16h3m4 0h9M13 8a2 2 0 1 0 4 0 2 2 0 1 0-4 0M7 16a2 2 0 1 0 4 0 2 2 0 1 0-4 0";
/// More states than this do not fit in the 4 GiB that WebAssembly can address.
const MOST_STATES: usize = 100_000_000;

/// The button that opens the dialog. It applies the theme from the start.
#[component]
pub fn PreferencesButton() -> Html {
    let is_open = use_state_eq(|| false);
    let current_theme = use_state_eq(Theme::load);
    use_effect_with(*current_theme, |theme| theme.apply());
    let theme_button = |theme: Theme| {
        let choose = setting(&current_theme, theme).reform(move |_| theme.save());
        segment(&capitalised(theme.name()), format!("theme-{}", theme.name()), *current_theme == theme, choose)
    };
    html! {
        <>
            { icon_button(SLIDERS, "Preferences", "preferences", setting(&is_open, true)) }
            if *is_open {
                <Dialog title="Preferences" on_close={setting(&is_open, false)}>
                    <div class="stack">
                        <div class="row spread">
                            { "Theme" }
                            <div class="segmented" role="group" aria-label="Theme">
                                { for Theme::ALL.map(theme_button) }
                            </div>
                        </div>
                        <StateLimit />
                        <p class="muted">
                            { "The analysis and the naive run stop at this limit. A higher one takes more time and memory." }
                        </p>
                    </div>
                </Dialog>
            }
        </>
    }
}

/// The field for the limit on states. The result shows it too, when that limit is met.
#[component]
pub fn StateLimit() -> Html {
    let store = use_store();
    let refused_text = use_state(|| None);
    let value = (*refused_text).clone().unwrap_or_else(|| count(store.document.options.max_states));
    let set_refused = refused_text.setter();
    let on_commit = move |typed: String| match parse_limit(&typed) {
        Some(limit) => {
            set_refused.set(None);
            store.dispatch(Action::Configure(store.changed_options(|options| options.max_states = limit), None));
        }
        None => set_refused.set(Some(typed)),
    };
    html! {
        <div>
            <label class="row spread">
                { "State limit" }
                <CodeField {value} test_id="state-limit" is_invalid={refused_text.is_some()} {on_commit} />
            </label>
            if refused_text.is_some() {
                { refusal(format!("Give a whole number from 1 to {}.", count(MOST_STATES))) }
            }
        </div>
    }
}

fn parse_limit(typed: &str) -> Option<usize> {
    let limit: f64 = typed.replace([',', ' ', '_'], "").parse().ok()?;
    let is_valid = limit.fract() == 0.0 && (1.0..=MOST_STATES as f64).contains(&limit);
    is_valid.then_some(limit as usize)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_limit_is_a_whole_number_in_range() {
        let read = ["2,000,000", "5e6", "1.000.000", "0", "1.5", "1e99", "many"].map(super::parse_limit);
        assert_eq!(read, [Some(2_000_000), Some(5_000_000), None, None, None, None, None]);
    }
}
