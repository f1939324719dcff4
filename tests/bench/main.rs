//! Measures the published page in headless Chromium. Its arguments are models to time, as `FILE [OPTION]...`.

mod analysis;
mod dragging;
mod report;
mod size;
mod stepping;
mod typing;

fn main() {
    size::measure();
    typing::measure();
    dragging::measure();
    stepping::measure();
    analysis::measure(&std::env::args().skip(1).collect::<Vec<_>>());
}
