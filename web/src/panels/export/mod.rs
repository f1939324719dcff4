//! The model as a file: as text in another language, as a picture, or as its report.

mod convert;
mod files;
mod job;
mod menu;

pub use convert::ConvertButton;
pub use menu::ExportMenu;
