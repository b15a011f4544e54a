//! Results as CSV, for spreadsheets and for statistics programs.
//!
//! This crate holds no SQL. It lays out what `clinic` has loaded.

pub mod by_window;
mod cohort;
mod names;
pub mod spreadsheet;
pub mod study;

pub use cohort::{Member, WindowResult};
