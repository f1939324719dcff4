//! Real pointer and key events.

use std::path::Path;
use std::time::SystemTime;

use minreq::Method;
use serde_json::{Value, json};

use crate::engine::Engine;
use crate::page::{Page, css};

/// A place in the window, in CSS pixels.
pub type Point = (f64, f64);

/// WebDriver's codes for the keys that type no character.
pub mod key {
    pub const BACKSPACE: char = '\u{e003}';
    pub const TAB: char = '\u{e004}';
    pub const ENTER: char = '\u{e007}';
    pub const SHIFT: char = '\u{e008}';
    pub const CONTROL: char = '\u{e009}';
    pub const ESCAPE: char = '\u{e00c}';
    pub const END: char = '\u{e010}';
    pub const HOME: char = '\u{e011}';
    pub const LEFT: char = '\u{e012}';
    pub const RIGHT: char = '\u{e014}';
    pub const DOWN: char = '\u{e015}';
    pub const DELETE: char = '\u{e017}';
}

impl Page {
    /// Clicks a target, once it is there and nothing covers it.
    #[track_caller]
    pub fn click(&self, target: &str) {
        let attempt = || self.on_element(target, "click", json!({}));
        let _ = self.wait(&format!("a click on {target}"), attempt, Result::is_ok);
    }

    /// The left, top, width and height of a target.
    #[track_caller]
    pub fn bounds(&self, target: &str) -> [f64; 4] {
        let body = "const box = document.querySelector(arguments[0])?.getBoundingClientRect();
            return box && [box.x, box.y, box.width, box.height]";
        let look = || self.run(body, &[json!(css(target))]);
        serde_json::from_value(self.wait(target, look, Value::is_array)).expect("four numbers")
    }

    /// The middle of a target.
    #[track_caller]
    pub fn centre(&self, target: &str) -> Point {
        let [left, top, width, height] = self.bounds(target);
        (left + width / 2.0, top + height / 2.0)
    }

    /// Moves the mouse to a point.
    pub fn hover(&self, at: Point) {
        self.pointer("mouse", vec![move_to(at)]);
    }

    /// Clicks at a point, whatever is there.
    pub fn click_at(&self, at: Point) {
        self.pointer("mouse", vec![move_to(at), down(), up()]);
    }

    /// Double-clicks at a point. Its events carry one time, so that a busy machine cannot pull the two clicks apart.
    pub fn double_click_at(&self, (x, y): Point) {
        self.hover((x, y));
        let now = SystemTime::UNIX_EPOCH.elapsed().expect("a clock past 1970").as_secs_f64();
        for (kind, count) in [("mousePressed", 1), ("mouseReleased", 1), ("mousePressed", 2), ("mouseReleased", 2)] {
            let event =
                json!({ "type": kind, "x": x, "y": y, "button": "left", "clickCount": count, "timestamp": now });
            self.devtools("Input.dispatchMouseEvent", event);
        }
    }

    /// Presses the mouse at the first point, moves it through the others, and lets go.
    pub fn drag(&self, path: &[Point]) {
        self.pointer("mouse", stroke(path));
    }

    /// As [`Page::drag`], with a finger. One point is a tap.
    pub fn touch(&self, path: &[Point]) {
        self.pointer("touch", stroke(path));
    }

    /// Presses the keys together, as in `[key::CONTROL, 'z']`.
    pub fn press(&self, chord: &[char]) {
        let downs = chord.iter().map(|key| json!({ "type": "keyDown", "value": key }));
        let ups = chord.iter().rev().map(|key| json!({ "type": "keyUp", "value": key }));
        self.keyboard(downs.chain(ups).collect());
    }

    /// Types key by key into whatever has the focus.
    pub fn type_text(&self, text: &str) {
        let keys = text.chars().map(|c| if c == '\n' { key::ENTER } else { c });
        let stroke = |key| ["keyDown", "keyUp"].map(|kind| json!({ "type": kind, "value": key }));
        self.keyboard(keys.flat_map(stroke).collect());
    }

    /// Replaces a field's content in one go, as a paste does.
    #[track_caller]
    pub fn fill(&self, target: &str, text: &str) {
        self.click(target);
        self.run("document.activeElement.select()", &[]);
        match text {
            "" => self.press(&[key::BACKSPACE]),
            _ if self.engine == Engine::Chromium => drop(self.devtools("Input.insertText", json!({ "text": text }))),
            _ => drop(self.run("document.execCommand('insertText', false, arguments[0])", &[json!(text)])),
        }
    }

    /// Replaces a field's content with WebDriver's own two commands, as a script for Selenium does.
    #[track_caller]
    pub fn clear_and_send_keys(&self, target: &str, text: &str) {
        self.on_element(target, "clear", json!({})).expect("a field that can be cleared");
        self.on_element(target, "value", json!({ "text": text })).expect("a field that takes keys");
    }

    /// Pastes a model over the current one, with text and drawing both in view.
    #[track_caller]
    pub fn set_source(&self, text: &str) {
        self.show_text();
        self.fill("source", text);
    }

    /// Lets the page read and write the clipboard without asking.
    pub fn allow_clipboard(&self) {
        // The clipboard is open only to a page that has the focus, which a new tab may get late.
        self.devtools("Emulation.setFocusEmulationEnabled", json!({ "enabled": true }));
        let permissions = ["clipboardReadWrite", "clipboardSanitizedWrite"];
        self.devtools("Browser.grantPermissions", json!({ "permissions": permissions }));
    }

    /// Pastes from the clipboard into whatever has the focus.
    pub fn paste(&self, text: &str) {
        self.allow_clipboard();
        self.run("return navigator.clipboard.writeText(arguments[0])", &[json!(text)]);
        self.press(&[key::CONTROL, 'v']);
    }

    /// Chooses a file in a file input.
    #[track_caller]
    pub fn choose_file(&self, target: &str, file: &Path) {
        self.on_element(target, "value", json!({ "text": file })).expect("a file input");
    }

    /// Drags a file from the desktop and drops it.
    pub fn drop_file(&self, file: &Path, (x, y): Point) {
        let data = json!({ "items": [], "files": [file], "dragOperationsMask": 1 });
        for kind in ["dragEnter", "dragOver", "drop"] {
            self.devtools("Input.dispatchDragEvent", json!({ "type": kind, "x": x, "y": y, "data": data }));
        }
    }

    /// Performs WebDriver input sources, for gestures that the methods above do not cover.
    pub fn perform(&self, sources: Value) {
        self.driver().post("/actions", json!({ "actions": sources }));
    }

    fn pointer(&self, kind: &str, actions: Vec<Value>) {
        let parameters = json!({ "pointerType": kind });
        self.perform(json!([{ "type": "pointer", "id": kind, "parameters": parameters, "actions": actions }]));
    }

    fn keyboard(&self, actions: Vec<Value>) {
        self.perform(json!([{ "type": "key", "id": "keyboard", "actions": actions }]));
    }

    fn on_element(&self, target: &str, command: &str, body: Value) -> Result<Value, String> {
        let query = json!({ "using": "css selector", "value": css(target) });
        let found = self.driver().request(Method::Post, "/element", Some(query))?;
        let element = found["element-6066-11e4-a52e-4f735466cecf"].as_str().unwrap_or_default();
        self.driver().request(Method::Post, &format!("/element/{element}/{command}"), Some(body))
    }
}

fn stroke(path: &[Point]) -> Vec<Value> {
    let mut actions = vec![move_to(path[0]), down()];
    for leg in path.windows(2) {
        let halfway = ((leg[0].0 + leg[1].0) / 2.0, (leg[0].1 + leg[1].1) / 2.0);
        actions.extend([move_to(halfway), move_to(leg[1])]);
    }
    actions.push(up());
    actions
}

fn move_to((x, y): Point) -> Value {
    json!({ "type": "pointerMove", "x": x.round() as i64, "y": y.round() as i64, "duration": 0 })
}

fn down() -> Value {
    json!({ "type": "pointerDown", "button": 0 })
}

fn up() -> Value {
    json!({ "type": "pointerUp", "button": 0 })
}
