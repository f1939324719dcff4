//! The gallery, the lesson and the help.

use harness::{Page, Setup, key};

use crate::accessibility::audit;
use crate::comparing::enter;

const OWN_MODEL: &str = "clock x location Mine initial invariant x <= 7 location End final edge Mine -> End";

fn turn_to(page: &Page, number: usize) {
    page.wait_for(&format!("[data-testid='lesson'][data-page='{number}'][data-ready='true'][data-done='false']"));
}

fn finish_task(page: &Page) {
    page.wait_for_attribute("lesson", "data-done", "true");
    page.click("lesson-next");
}

fn step(page: &Page, times: usize) {
    for _ in 0..times {
        let before = page.attribute("stepper", "data-step");
        page.click("step-forward");
        page.wait("the next step", || page.attribute("stepper", "data-step"), |now| *now != before);
    }
}

#[test]
fn the_whole_lesson_is_walked_by_hand_and_gives_the_work_back() {
    let page = Page::open();
    assert_eq!(page.count("lesson"), 0);
    page.set_source(OWN_MODEL);
    page.type_text(" // mine");
    page.wait_for_wcet("7");
    page.click("lesson-button");

    let tasks: [&dyn Fn(); 13] = [
        &|| page.click_at(page.centre("[data-testid='canvas'] [data-name='Left']")),
        &|| {
            let select = "const text = document.querySelector('[data-testid=source]');
                const start = text.value.indexOf('<= 10') + 3;
                text.focus();
                text.setSelectionRange(start, start + 1)";
            page.run(select, &[]);
            page.type_text("2");
            page.wait_for_wcet("19");
        },
        &|| step(&page, 2),
        &|| {
            step(&page, 1);
            page.press(&[key::END]);
            page.wait_for_attribute("running-total", "data-value", "15");
        },
        &|| {
            page.wait_for_wcet("2");
            enter(&page, "field-p", "0.999");
            page.wait_for_wcet("1000");
        },
        &|| {
            page.wait_for_attribute("stepper", "data-mode", "naive");
            step(&page, 6);
        },
        &|| enter(&page, "field-naive-delta", "1e-9"),
        &|| {
            page.click("next-fixed-point");
            page.wait_for("fixed-point");
        },
        &|| {
            page.wait_for("fixed-point");
            page.click("next-collapse");
            page.wait_for("cycle-card");
        },
        &|| {
            page.press(&['f']);
            page.wait_for_text("fixed-point", "uptime");
        },
        &|| {
            page.press(&['c']);
            page.wait_for("cycle-card");
        },
        &|| {
            enter(&page, "field-crossing", "3");
            page.wait_for_wcet("12");
        },
        &|| {
            page.wait_for_text("narration", "n is one more");
            enter(&page, "field-N", "1e6");
            page.wait_for_text("wcet", "20");
        },
    ];
    for (index, task) in tasks.iter().enumerate() {
        turn_to(&page, index + 1);
        task();
        finish_task(&page);
    }

    page.wait_for_count("lesson", 0);
    page.wait_for_wcet("7");
    assert_eq!(page.source(), format!("{OWN_MODEL} // mine"));
    page.click("undo");
    page.wait("an undo", || page.source(), |source| !source.contains("mine"));
    assert_eq!(page.console_errors(), [""; 0]);
}

#[test]
fn on_a_phone_the_lesson_shows_each_task_and_keeps_its_page() {
    let page = Page::open_with(Setup { size: (390, 844), ..Setup::default() });
    page.click("lesson-button");
    for number in 1..13 {
        turn_to(&page, number);
        page.click("lesson-show");
        finish_task(&page);
    }
    page.wait_until("document.documentElement.scrollWidth <= 390");
    audit(&page);
    page.click("lesson-back");
    turn_to(&page, 12);
    page.click("lesson-leave");
    page.wait_for_wcet("1000");
    page.click("lesson-button");
    turn_to(&page, 12);
}

#[test]
fn an_example_opens_from_its_card_with_something_to_try() {
    let page = Page::open();
    page.click("examples");
    page.wait_for_count(".example svg", 15);
    audit(&page);
    page.click("example-ferry");
    page.wait_for_wcet("64/3");
    page.wait_for_text("remark", "Sweep crossing");
    page.click("examples");
    page.click("example-timelock");
    page.wait_for_attribute("diagnostic", "data-code", "timelock");
    enter(&page, "field-pause", "4");
    page.wait_for_wcet("8/3");
    page.set_source(&format!("description \"<b>Week 3</b>\" {OWN_MODEL}"));
    page.wait_for_text("remark", "<b>Week 3</b>");
    page.click("dismiss-remark");
    page.wait_for_count("remark", 0);
}

#[test]
fn the_help_has_the_language_on_one_screen_and_the_keys() {
    let page = Page::open();
    page.click("help");
    page.wait_for_text(".help-model", "invariant x <= 8");
    page.wait_until("(body => body.scrollHeight <= body.clientHeight)(document.querySelector('.help .dialog-body'))");
    audit(&page);
    page.press(&[key::ESCAPE]);
    page.wait_for_count(".help", 0);
    page.type_text("?");
    page.wait_for_text(".help-keys", "next fixed-point");
}
