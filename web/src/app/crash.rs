//! Reports a panic in the page itself. No component works after one, so the notice goes straight into the document.

use crate::platform::{address, browser, tab};

const NOTICE: &str = r#"<div class="notices"><p class="notice problem" role="alert" data-testid="crash">
    Loopfold met a fault of its own. Copy your text if you have just changed it, then reload. Your models are under Open.
    </p></div>"#;

/// Sets the panic hook.
pub fn report_panics() {
    // Yew replaces a hook that is set any other way.
    yew::set_custom_panic_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        // The same model would bring the same fault on every reload.
        tab::forget_document();
        address::clear_fragment();
        if let Some(body) = browser::document().body() {
            let _ = body.insert_adjacent_html("beforeend", NOTICE);
        }
    }));
}
