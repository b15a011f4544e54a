//! The web workspace.

mod chromium;
mod pages;
mod sessions;
pub mod visitor;
mod words;
