//! Tests of the plots, the number formats and the printed report.
//!
//! With `TACHO_TEST_PICTURES` set to a folder, the tests also save what they draw there.

mod digest;
mod formats;
mod plots;
mod printed;
mod reports;
mod samples;
mod strips;
