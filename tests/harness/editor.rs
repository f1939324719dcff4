//! The editor, worked with the keys and the pointer as a person works it.

use serde_json::json;

use crate::input::key;
use crate::page::Page;

impl Page {
    /// Brings the text into view beside the drawing, and waits until its editor has loaded.
    #[track_caller]
    pub fn show_text(&self) {
        // A phone has both in view, and no switch.
        if self.bounds("view-both")[2] > 0.0 {
            self.click("view-both");
        }
        self.wait_for("editor");
    }

    /// Shows the text, and gives its editor the focus, with the caret at the end.
    #[track_caller]
    pub fn edit_at_end(&self) {
        self.focus_editor();
        self.press(&[key::CONTROL, key::END]);
    }

    /// Shows the text, and selects `part` where it first follows `before`. With an empty one, the caret stands there.
    #[track_caller]
    pub fn select_in_editor(&self, before: &str, part: &str) {
        let source = self.source();
        let start = source.find(&format!("{before}{part}")).expect("the text has that part") + before.len();
        self.focus_editor();
        self.press(&[key::CONTROL, key::HOME]);
        self.type_text(&source[..start].chars().map(|_| key::RIGHT).collect::<String>());
        part.chars().for_each(|_| self.press(&[key::SHIFT, key::RIGHT]));
    }

    /// The lines that the editor shows. Of a long text, those are only the ones near the view.
    pub fn editor_lines(&self) -> Vec<String> {
        self.texts("[data-testid='editor'] .cm-line")
    }

    /// Waits until the model's text is this.
    #[track_caller]
    pub fn wait_for_source(&self, expected: &str) {
        self.wait(&format!("the text {expected:?}"), || self.source(), |source| source == expected);
    }

    #[track_caller]
    fn focus_editor(&self) {
        self.show_text();
        // The middle of a long text is out of view, but that of its frame is not.
        self.click(".editor .cm-scroller");
        let has_focus = || self.run("return document.activeElement.dataset.testid", &[]);
        self.wait("the focus in the editor", has_focus, |focused| *focused == json!("editor"));
    }
}
