//! Models in other formats, pasted or opened from files.

use std::fs;

use harness::{Page, key};

use crate::models::{CHANNEL, FOUR_TRIES, JANI, UPPAAL};

#[test]
fn a_prism_model_is_pasted_filled_in_and_converted() {
    let page = Page::open();
    page.click("source");
    page.press(&[key::CONTROL, 'a']);
    page.paste(CHANNEL);
    page.fill("open-constant-T", "3");
    assert_eq!(page.count("diagnostic"), 0);
    page.fill("open-constant-loss", "1/3");
    assert_eq!(page.texts("target-offer"), ["sent", "acknowledged"]);
    page.click("[data-testid='target-offer']:last-child");
    page.click("analyse");
    page.wait_for_wcet("13/2");
    page.click("objective-min");
    page.wait_for_wcet("5/2");

    page.click("convert");
    page.wait_for_text("source", "location");
    page.wait_for_wcet("5/2");
    page.click("undo");
    page.wait_for_text("source", "endmodule");

    page.click("question-summary");
    page.fill("target", "cc>0");
    page.press(&[key::ENTER]);
    page.wait_for_text("[data-testid='question-form'] [data-testid='diagnostic']", "cc");
    page.fill("target", "c>0");
    page.press(&[key::ENTER]);
    page.wait_for_wcet("3/2");
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn a_jani_model_pasted_outside_the_text_offers_its_properties() {
    let page = Page::open();
    page.paste(JANI);
    // Its two properties agree on the target.
    page.wait_for_wcet("5");
    assert_eq!(page.text("answered-target"), "over");
    page.click("question-summary");
    page.click("[data-testid='property'] [value='fastest']");
    page.click("analyse");
    page.wait_for_wcet("2");
    page.wait_for_attribute("objective-min", "aria-pressed", "true");
}

#[test]
fn properties_with_different_targets_are_asked_about() {
    let page = Page::open();
    page.wait_for_text("answered-target", "End");
    page.set_source(&JANI.replacen(r#""reach": "over""#, r#""reach": {"op": "¬", "exp": "over"}"#, 1));
    page.wait_for_text(".absence", "different targets");
    page.click("[data-testid='property'] [value='slowest']");
    page.click("analyse");
    page.wait_for_wcet("0");
    assert_eq!(page.text("answered-target"), "!over");
}

#[test]
fn a_file_opens_in_the_encoding_that_it_declares() {
    let page = Page::open();
    let file = page.folder().join("model.xml");
    let declared = UPPAAL.replace("utf-8", "ISO-8859-2");
    let (before, after) = declared.split_once("End").unwrap();
    fs::write(&file, [before.as_bytes(), b"Ko\xf1cowy", after.as_bytes()].concat()).unwrap();
    page.choose_file("file", &file);
    page.wait_for_wcet("7");
    assert_eq!(page.text("answered-target"), "Końcowy");
}

#[test]
fn an_accent_is_the_same_letter_however_it_is_encoded() {
    let page = Page::open();
    page.set_source("clock x location Zoe\u{308} initial invariant x <= 7 location End final edge Zo\u{eb} -> End");
    page.wait_for_wcet("7");
    page.wait_for_count("location", 2);
    assert_eq!(page.count("edge"), 1);
}

#[test]
fn files_open_as_people_save_them() {
    let page = Page::open();
    let file = page.folder().join("model.txt");
    let utf16 = |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let legacy = [b"// Zo\xeb\r", FOUR_TRIES.replace('\n', "\r").as_bytes()].concat();
    let from_a_pdf = FOUR_TRIES.replace("<= 3", "≤\u{a0}4 − 2");
    for (bytes, value) in [(utf16(&UPPAAL.replace('\n', "\r\n")), "7"), (from_a_pdf.into(), "8"), (legacy, "12")] {
        fs::write(&file, bytes).unwrap();
        page.choose_file("file", &file);
        page.wait_for_wcet(value);
        page.click("new");
        page.drop_file(&file, (600.0, 200.0));
        page.wait_for_wcet(value);
    }
    assert_eq!(page.source(), format!("// Zoë\n{FOUR_TRIES}"));
}

#[test]
fn what_is_no_model_is_named_and_leaves_the_work_alone() {
    let page = Page::open();
    page.set_source(FOUR_TRIES);
    let file = page.folder().join("model.pta");
    for (bytes, cause) in [(vec![], "empty"), (b"%PDF-1.7".into(), "PDF"), (vec![b' '; 17 << 20], "16 MiB")] {
        fs::write(&file, bytes).unwrap();
        page.drop_file(&file, (600.0, 200.0));
        page.wait_for_text("notice", cause);
    }
    page.drop_file(page.folder(), (600.0, 200.0));
    page.wait_for_text("notice", "folder");
    assert_eq!(page.source(), FOUR_TRIES);
}
