//! The lesson, walked as a reader would walk it.

use harness::{Page, Setup};

use crate::accessibility::audit;
use crate::arrangements::assert_nothing_is_cut;
use crate::comparing::enter;

const OWN_MODEL: &str = "clock x location Mine initial invariant x <= 7 location End final edge Mine -> End";
const PAGES: usize = 23;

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

    let predict = |answer| enter(&page, "prediction", answer);
    let tasks: [&dyn Fn(); PAGES] = [
        &|| predict("5"),
        &|| predict("21"),
        &|| step(&page, 2),
        &|| predict("≤-3"),
        &|| page.click("step-last"),
        &|| predict("3 / (1 - 0.5)"),
        &|| {
            page.wait_for_attribute("stepper", "data-step", "0");
            step(&page, 6);
        },
        &|| enter(&page, "field-naive-delta", "1e-9"),
        &|| step(&page, 4),
        &|| {
            page.press(&['f']);
            page.wait_for_text("fixed-point", "uptime");
        },
        &|| {
            page.wait_for_text("revisit", "x = 2");
            page.click("next-fixed-point");
        },
        &|| {
            assert_eq!([page.count("wcet"), page.count("cycle-badge"), page.count("step-forward")], [0; 3]);
            predict("17.5");
            page.wait_for_text("mistake", "Only 8 runs in 10 get as far as Check");
            audit(&page);
            predict("15");
            page.wait_for_wcet("15");
        },
        &|| page.click("card-step-3"),
        &|| page.press(&['4']),
        &|| page.click("next-card-step"),
        &|| predict("0.64"),
        &|| predict("19"),
        &|| {
            predict("16");
            page.wait_for("choice");
        },
        &|| page.press(&['c']),
        &|| page.click("next-collapse"),
        &|| predict("6.75"),
        &|| {
            assert_eq!([page.count("question"), page.count("single-question")], [0; 2]);
            predict("0.6 * 0.6 * 0.6");
            page.wait_for_text("mistake", "missing the deadline");
            predict("1 - 0.216");
            page.wait_for_text("single-question", "0.784");
        },
        &|| predict("11"),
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
fn on_a_projector_every_page_fits_and_shows_its_task() {
    let page = Page::open_with(Setup { size: (853, 480), ..Setup::default() });
    page.click("lesson-button");
    for number in 1..=PAGES {
        turn_to(&page, number);
        assert_nothing_is_cut(&page);
        page.click("lesson-show");
        page.wait_for_attribute("lesson", "data-done", "true");
        assert_nothing_is_cut(&page);
        page.click("lesson-next");
    }
}

#[test]
fn on_a_phone_the_lesson_keeps_its_page() {
    let page = Page::open_with(Setup { size: (390, 844), ..Setup::default() });
    page.click("lesson-button");
    for number in 1..3 {
        turn_to(&page, number);
        page.click("lesson-show");
        finish_task(&page);
    }
    turn_to(&page, 3);
    assert_nothing_is_cut(&page);
    audit(&page);
    page.click("lesson-back");
    turn_to(&page, 2);
    page.click("lesson-leave");
    page.wait_for_wcet("1000");
    page.click("lesson-button");
    turn_to(&page, 2);
}
