//! The stepper's keys. They work wherever the focus is, except in a field or a dialog.

use web_sys::KeyboardEvent;

use crate::common::steps::StepKind;
use crate::common::{Mode, Position};
use crate::panels::stepper::navigation::Command;
use crate::platform::events::{has_control, is_free_for_shortcuts, is_within};

/// Each key and what it does, for the help.
pub const STEPPING_KEYS: &[(&str, &str)] = &[
    ("→ and ←", "Step forward and back"),
    ("P", "Play or pause; also Space, once stepping"),
    ("F", "Jump to the next fixed-point"),
    ("C", "Jump to the next collapse"),
    ("N", "Switch between the folded and the unrolled run"),
    ("1 to 6", "Open that step of a collapse"),
    ("Home and End", "First and last step"),
    ("Page Down, Page Up", "Step with a presenter’s remote"),
    ("Escape", "Go back to the answer"),
];

/// The index of the card's step that a digit asks for, if it is one.
pub fn card_step_for(event: &KeyboardEvent) -> Option<usize> {
    let digit: usize = event.key().parse().ok()?;
    (is_for_stepper(event) && (1..=6).contains(&digit)).then(|| digit - 1)
}

fn is_for_stepper(event: &KeyboardEvent) -> bool {
    // The timeline is a field, but it is the stepper's own.
    let is_free = is_free_for_shortcuts(event) || is_within(event, ".timeline");
    is_free && !has_control(event) && !event.alt_key()
}

/// What a key asks of the stepper, if anything.
pub fn command_for(event: &KeyboardEvent, position: Position, is_presenting: bool) -> Option<Command> {
    if !is_for_stepper(event) {
        return None;
    }
    // Keys that scroll the page, or that a presenter's remote sends, are taken only once they are expected.
    let is_stepping = position.step.is_some();
    Some(match event.key().as_str() {
        "ArrowRight" => Command::Forward,
        "ArrowLeft" => Command::Back,
        "PageDown" if is_stepping || is_presenting => Command::Forward,
        "PageUp" if is_stepping => Command::Back,
        "Home" if is_stepping => Command::First,
        "End" if is_stepping => Command::Last,
        "Escape" if is_stepping => Command::Stop,
        " " if is_stepping && !is_within(event, "button, summary, [role='button']") => Command::Play,
        "p" | "P" => Command::Play,
        "f" | "F" => Command::Next(StepKind::FixedPoint),
        "c" | "C" => Command::Next(StepKind::Collapse),
        "n" | "N" if position.mode == Mode::Naive => Command::Switch(Mode::Accelerated),
        "n" | "N" => Command::Switch(Mode::Naive),
        _ => return None,
    })
}
