//! The notices that several readers give.

use tacho_beats::Notice;

/// The file ends early.
pub fn cut_short(text: impl Into<String>) -> Notice {
    Notice::caution("cut_short", text)
}

/// A file of beats ends early.
pub fn beats_cut_short() -> Notice {
    cut_short("The file is cut short; the beats that it holds were read.")
}

/// An ECG file ends early, and does not say how much is missing.
pub fn ecg_cut_short() -> Notice {
    cut_short("The file is cut short. What it holds was read.")
}

/// A file does not match its own checksum.
pub fn wrong_checksum() -> Notice {
    let text = "The file's checksum is wrong, so some of its values may be.";
    Notice::caution("wrong_checksum", text)
}

/// Lines that hold no beats were passed over.
pub fn skipped(text: impl Into<String>) -> Notice {
    Notice::note("lines_skipped", text)
}

/// The length of a gap is a guess.
pub fn gap_estimated(cause: &str) -> Notice {
    let text = format!("{cause} The length of the gap is a guess, and so are the times after it.");
    Notice::caution("gap_estimated", text)
}

/// The file holds more than was read.
pub fn part_read(text: impl Into<String>) -> Notice {
    Notice::caution("part_read", text)
}
