//! What pictures must satisfy. The tests state properties, and compare with no stored picture.

mod checks;
mod examples;
mod export;
mod layout;
mod outlines;
mod redrawing;
