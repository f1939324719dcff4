//! Takes pictures of the page.

use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

use harness::{Engine, Page, Setup, key};

const USAGE: &str = "\
Usage: cargo xtask screenshot STEP...

The page opens at 1280x720 in Chromium, or with --firefox in Firefox, and the steps run in order:
  FILE.png            take a picture
  --size 390x844      resize the window
  --dark, --light     switch the theme
  --source FILE       paste a model
  --click TARGET      click a data-testid or a CSS selector
  --wait TARGET       wait until it is there
  --hover TARGET      rest the pointer on it
  --edit              put the caret at the end of the text
  --type TEXT         press these keys; > and < are the arrow keys
  --ctrl KEY          press a key with Ctrl";

fn main() -> ExitCode {
    let steps: Vec<String> = env::args().skip(1).collect();
    if !steps.iter().any(|step| step.ends_with(".png")) {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    }
    let engine = if steps.iter().any(|step| step == "--firefox") { Engine::Firefox } else { Engine::Chromium };
    let page = Page::open_with(Setup { engine, ..Setup::default() });
    let mut steps = steps.iter().map(String::as_str);
    while let Some(step) = steps.next() {
        page.wait_until_idle();
        let mut value = || steps.next().expect(USAGE);
        match step {
            "--size" => {
                let (width, height) = value().split_once('x').expect(USAGE);
                page.resize(width.parse().expect(USAGE), height.parse().expect(USAGE));
            }
            "--dark" | "--light" => page.set_dark(step == "--dark"),
            "--source" => page.set_source(&fs::read_to_string(value()).expect("a readable model")),
            "--click" => page.click(value()),
            "--wait" => page.wait_for(value()),
            "--hover" => page.hover(page.centre(value())),
            "--edit" => page.edit_at_end(),
            "--ctrl" => page.press(&[key::CONTROL, value().parse().expect(USAGE)]),
            "--type" => page.type_text(&value().chars().map(arrow).collect::<String>()),
            file if file.ends_with(".png") => {
                page.wait_until_painted();
                page.screenshot_to(Path::new(file));
            }
            "--firefox" => {}
            _ => panic!("{USAGE}"),
        }
    }
    for error in page.console_errors() {
        eprintln!("console: {error}");
    }
    ExitCode::SUCCESS
}

fn arrow(typed: char) -> char {
    match typed {
        '>' => key::RIGHT,
        '<' => key::LEFT,
        other => other,
    }
}
