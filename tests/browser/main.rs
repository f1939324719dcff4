//! The built page in a real browser, with a module for each topic.

mod accessibility;
mod arrangements;
mod canvas;
mod comparing;
mod distribution;
mod drawing;
mod engines;
mod exporting;
mod first_screen;
mod hosting;
mod importing;
mod lesson;
mod limits;
mod models;
mod networks;
mod package;
mod published;
mod questions;
mod saving;
mod sharing;
mod source_field;
mod stepping;
mod teaching;
mod text;
mod worker;
