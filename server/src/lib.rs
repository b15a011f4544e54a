//! Tacho, a server for nonlinear heart-rate-variability analysis.
//!
//! This crate is the top layer: the settings, the command line, and the wiring of the doors.
//! `docs/architecture.md` is the map.

mod builtin;
mod cli;
mod config;
mod http;
mod wiring;

pub use cli::main;
