//! The editor: its colours, its errors, its keys and its history.

use std::fs;

use harness::key::{BACKSPACE, CONTROL, DOWN, END, ENTER, ESCAPE, SHIFT, TAB};
use harness::{Page, Setup, copy_of_site};

use crate::accessibility::audit;
use crate::models::{CHANNEL, FOUR_TRIES, JANI, UPPAAL};

const OFFER: &str = ".editor [role='option']";

/// The page on this model, with the caret at the end of its text.
fn editing(source: &str) -> Page {
    let page = Page::open_model(source);
    page.edit_at_end();
    page.wait_until_idle();
    page
}

/// So many lines of comment, and then the model.
fn after_comments(lines: usize) -> String {
    "// This line only makes the text longer.\n".repeat(lines) + FOUR_TRIES
}

#[track_caller]
fn wait_for_texts(page: &Page, target: &str, expected: &[&str]) {
    page.wait(target, || page.texts(target), |texts| texts == expected);
}

/// Waits until all of the target's height is within the editor's view.
#[track_caller]
fn wait_until_in_view(page: &Page, target: &str) {
    let look = || [page.bounds(target), page.bounds(".editor .cm-scroller")];
    page.wait(target, look, |[[_, top, _, height], [_, view_top, _, view_height]]| {
        top + 1.0 >= *view_top && top + height <= view_top + view_height + 1.0
    });
}

#[test]
fn the_text_is_coloured_and_an_error_is_underlined_explained_and_found() {
    let page = editing(FOUR_TRIES);
    assert_eq!(page.texts(".editor .comment"), ["// Mine"]);
    assert_eq!(page.texts(".editor .keyword")[..3], ["clock", "location", "initial"]);

    // Before the error stands a character that has more bytes than units, and more units than one.
    page.paste("/* 𝑥 */ ");
    page.type_text("edge Try when zed > 1 -> Done");
    wait_for_texts(&page, ".editor .error", &["zed"]);
    assert_eq!(page.texts(".editor .has-error"), ["6"]);
    page.wait_until_idle();
    page.hover(page.centre(".editor .error"));
    page.wait_for_text(".editor .cm-tooltip code", "zed");
    audit(&page);

    page.click(".diagnostic .place");
    page.wait_until("document.activeElement.dataset.testid === 'editor' && String(getSelection()) === 'zed'");
    page.type_text("x");
    page.wait_for_count(".editor .error, .editor .has-error", 0);
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn the_list_of_errors_neither_covers_nor_moves_the_line_being_typed() {
    // The text ends well above the panel's bottom, near it, and far below it.
    for lines in [0, 9, 100] {
        let page = editing(&after_comments(lines));
        let last_line = ".editor .cm-line:last-child";
        page.type_text(" ");
        page.wait_until_painted();
        let before = page.bounds(last_line);
        page.type_text("edge A->B edge C->D edge E->F ");
        page.wait("several errors", || page.count("diagnostic"), |&count| count >= 3);
        page.wait_until_painted();
        assert_eq!(page.bounds(last_line), before, "{lines} lines");
        wait_until_in_view(&page, last_line);
        assert!(page.bounds(".diagnostics")[1] + 1.0 >= before[1] + before[3]);
    }
}

#[test]
fn typing_and_settings_share_one_history() {
    let page = Page::open();
    page.edit_at_end();
    page.press(&[CONTROL, 'a']);
    page.paste(FOUR_TRIES);
    page.wait_for_wcet("12");
    page.click("objective-min");
    page.wait_for_wcet("8");
    page.edit_at_end();
    page.type_text("?");
    page.wait_for("diagnostic");

    page.press(&[CONTROL, 'z']);
    page.wait_for_wcet("8");
    assert_eq!(page.editor_lines().join("\n"), FOUR_TRIES);
    page.press(&[CONTROL, 'z']);
    page.wait_for_wcet("12");
    page.click("undo");
    page.wait_for_wcet("1000");
    page.press(&[CONTROL, SHIFT, 'z']);
    page.wait_for_wcet("12");
}

#[test]
fn undo_puts_the_caret_where_the_change_was() {
    let page = editing(FOUR_TRIES);
    page.select_in_editor("x <= ", "3");
    page.type_text("5");
    page.wait_for_wcet("20");
    page.press(&[CONTROL, END]);
    page.press(&[CONTROL, 'z']);
    page.wait_for_wcet("12");
    page.type_text("0");
    page.wait_for_wcet("120");
}

#[test]
fn the_caret_selects_in_the_drawing_and_the_drawing_in_the_text() {
    let page = editing(&(FOUR_TRIES.to_owned() + &"\n".repeat(200)));
    page.select_in_editor("location Do", "");
    page.wait_for_text("[data-testid='canvas'] .location.selected", "Done");

    page.press(&[CONTROL, END]);
    page.click_at(page.centre("[data-testid='canvas'] [data-name='Try'] .body"));
    wait_for_texts(&page, ".editor .selected", &["location Try initial invariant x <= 3"]);
    wait_until_in_view(&page, ".editor .selected");
}

#[test]
fn a_hidden_editor_catches_up_when_it_is_shown() {
    let page = editing(FOUR_TRIES);
    page.click("view-drawing");
    page.fill("source", &after_comments(200));
    page.wait_until_idle();
    page.click_at(page.centre("[data-testid='canvas'] [data-name='Done'] .body"));
    page.show_text();
    wait_for_texts(&page, ".editor .selected", &["location Done final"]);
    wait_until_in_view(&page, ".editor .selected");

    page.click("view-drawing");
    page.fill("source", &(after_comments(100) + "edge Try -> Dome"));
    page.click(".diagnostic .place");
    page.wait_until("String(getSelection()) === 'Dome'");
    wait_until_in_view(&page, ".editor .error");
}

#[test]
fn tab_indents_enter_keeps_the_indent_and_escape_lets_tab_leave() {
    let page = editing(FOUR_TRIES);
    page.type_text(&format!("{TAB}{TAB}// a\n// b"));
    page.press(&[SHIFT, TAB]);
    let indented = format!("{FOUR_TRIES}    // a\n  // b");
    page.wait_for_source(&indented);
    page.type_text(&format!("{ESCAPE}{TAB}"));
    page.wait_until("document.activeElement.dataset.testid !== 'editor'");
    assert_eq!(page.source(), indented);
}

#[test]
fn each_format_gets_its_own_comment() {
    let page = editing(FOUR_TRIES);
    let tag = r#"<init ref="a"/>"#;
    for (source, line, commented) in [
        (FOUR_TRIES, "clock x", "// clock x".into()),
        (CHANNEL, "const int T;", "// const int T;".into()),
        (UPPAAL, tag, format!("<!-- {tag} -->")),
        (JANI, "\"variables\"", "\"variables\"".into()),
    ] {
        page.set_source(source);
        page.select_in_editor(line, "");
        page.press(&[CONTROL, '/']);
        page.wait_for_source(&source.replace(line, &commented));
        page.press(&[CONTROL, '/']);
        page.wait_for_source(source);
    }
}

#[test]
fn a_bracket_shows_its_partner() {
    let page = editing(FOUR_TRIES);
    page.type_text("const c = (1 + [2])");
    wait_for_texts(&page, ".editor .cm-matchingBracket", &["(", ")"]);
}

#[test]
fn names_and_keywords_are_offered_and_taken_only_on_request() {
    let page = editing(FOUR_TRIES);
    page.type_text("ed");
    wait_for_texts(&page, OFFER, &["edge"]);
    page.type_text(&format!("{TAB} Tr"));
    wait_for_texts(&page, OFFER, &["Try", "true"]);
    audit(&page);
    page.type_text(&format!("{DOWN}{ENTER} -> Do"));
    page.wait_for_text(OFFER, "Done");
    page.type_text("\n");
    page.wait_for_source(&format!("{FOUR_TRIES}edge Try -> Do\n"));
    page.press(&[CONTROL, ' ']);
    page.wait_for_text(OFFER, "location");
}

#[test]
fn a_whole_word_is_found_and_replaced_in_one_step_of_the_history() {
    let source = format!("{FOUR_TRIES}// Trying");
    let page = editing(&source);
    page.press(&[CONTROL, 'f']);
    page.type_text("Try");
    page.wait_for_count(".editor .cm-searchMatch", 4);
    page.click("[aria-label='Whole word']");
    page.wait_for_count(".editor .cm-searchMatch", 3);
    audit(&page);
    page.fill("[aria-label='Replace with']", "Send");
    page.click("[aria-label='Replace all']");
    page.wait_for_source(&source.replace("Try ", "Send "));
    page.wait_for_attribute("[aria-label='Find']", "aria-invalid", "true");

    page.press(&[ESCAPE]);
    page.wait_for_count("find", 0);
    page.press(&[CONTROL, 'z']);
    page.wait_for_source(&source);
}

#[test]
fn the_pages_shortcuts_are_letters_in_the_editor_and_a_pasted_line_is_no_new_model() {
    let page = editing(FOUR_TRIES);
    page.type_text("// pfcn?\n");
    page.paste("location Spare");
    page.wait_for_source(&format!("{FOUR_TRIES}// pfcn?\nlocation Spare"));
    // This paste takes away the very element that it lands on.
    page.select_in_editor("x\n", "location Try initial");
    page.paste("/* location */");
    page.wait_for_text("source", "clock x\n/* location */ invariant");
    assert_eq!(page.count("dialog[open], [data-testid='fixed-point']"), 0);
}

#[test]
fn a_file_that_is_dropped_on_the_editor_is_opened() {
    let page = editing(FOUR_TRIES);
    let file = page.folder().join("wait.jani");
    fs::write(&file, JANI).unwrap();
    page.drop_file(&file, page.centre(".editor .cm-line"));
    page.wait_for_source(JANI);
    page.wait_until_idle();
    assert_eq!(page.editor_lines().join("\n"), JANI);
}

#[test]
fn a_text_of_a_megabyte_has_numbers_and_underlines_and_can_be_edited() {
    let page = Page::open();
    let file = page.folder().join("long.pta");
    fs::write(&file, after_comments(25_000)).unwrap();
    page.choose_file("file", &file);
    page.wait_for_wcet("12");
    page.edit_at_end();
    page.type_text("?");
    wait_for_texts(&page, ".editor .has-error", &["25006"]);
    assert_eq!(page.texts(".editor .error"), ["?"]);
    page.press(&[BACKSPACE]);
    page.wait_for_wcet("12");

    // Another model starts at its top.
    page.press(&[CONTROL, 'a']);
    page.paste(&after_comments(100));
    page.wait_for_source(&after_comments(100));
    page.wait_until_idle();
    page.wait_until("document.querySelector('.editor .cm-scroller').scrollTop === 0");
}

#[test]
fn an_editor_that_did_not_load_is_asked_for_again() {
    let site = copy_of_site();
    let name = harness::site_files().into_iter().find(|file| file.is_editor()).unwrap().name;
    let (script, aside) = (site.path().join(name), site.path().join("aside"));
    fs::rename(&script, &aside).unwrap();
    let page = Page::open_with(Setup { site: site.path().into(), ..Setup::default() });
    page.wait_for_wcet("1000");
    page.click("view-both");
    page.wait_for("load-editor");

    fs::rename(&aside, &script).unwrap();
    page.click("load-editor");
    page.wait_for_text("editor", "const c");
    assert_eq!([page.count("editor"), page.count("load-editor")], [1, 0]);
}
