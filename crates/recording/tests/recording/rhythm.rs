//! A synthetic resting rhythm, and ways to write it down.

use tacho_beats::{Correction, correct};
use tacho_recording::Recording;

/// Whole milliseconds on both sides of 1000, with breathing, a slow wave and some jitter.
pub fn intervals_ms(count: usize) -> Vec<f64> {
    let interval = |index: usize| {
        let (beat, jitter) = (index as f64, (index * index * 7919 % 23) as f64);
        (930.0 + 50.0 * (beat / 1.4).sin() + 40.0 * (beat / 7.0).sin() + jitter).round()
    };
    (0..count).map(interval).collect()
}

/// The intervals of [`lines`].
pub fn resting() -> Vec<f64> {
    intervals_ms(120)
}

/// One of the [`resting`] beats.
#[derive(Clone, Copy)]
pub struct Beat {
    pub index: usize,
    pub ms: u32,
    /// The time at which the interval ends.
    pub end_ms: u32,
}

impl Beat {
    pub fn s(self) -> f64 {
        f64::from(self.ms) / 1000.0
    }

    pub fn end_s(self) -> f64 {
        f64::from(self.end_ms) / 1000.0
    }

    pub fn bpm(self) -> u32 {
        60_000 / self.ms
    }

    /// The time of day, in a recording that starts at 23:59:10.
    pub fn clock(self) -> String {
        let ms = (86_350_000 + self.end_ms) % 86_400_000;
        let (hour, minute) = (ms / 3_600_000, ms / 60_000 % 60);
        format!(
            "{hour:02}:{minute:02}:{:02}.{:03}",
            ms / 1000 % 60,
            ms % 1000
        )
    }
}

pub fn beats() -> impl Iterator<Item = Beat> {
    resting()
        .into_iter()
        .enumerate()
        .scan(0, |end_ms, (index, ms)| {
            *end_ms += ms as u32;
            Some(Beat {
                index,
                ms: ms as u32,
                end_ms: *end_ms,
            })
        })
}

/// `head`, and a line for each beat.
pub fn lines(head: &str, line: impl Fn(Beat) -> String) -> String {
    beats().fold(head.to_owned(), |text, beat| text + &line(beat) + "\n")
}

/// An interval a line, in ms.
pub fn plain() -> String {
    lines("", |beat| beat.ms.to_string())
}

/// The intervals in ms on one line.
pub fn joined(separator: &str) -> String {
    plain().trim_end().replace('\n', separator)
}

/// The seconds between the recording's runs of consecutive beats, to a tenth.
pub fn gaps_s(recording: &Recording) -> Vec<f64> {
    let gaps = correct(&recording.beats, Correction::None).gaps;
    gaps.iter()
        .map(|gap| ((gap.to_s - gap.from_s) * 10.0).round() / 10.0)
        .collect()
}

/// The start on the recorder's clock, and the offset from UTC.
pub fn start(recording: &Recording) -> (String, Option<i32>) {
    let start = recording.start.expect("the file gives its start");
    (start.local.to_string(), start.utc_offset_s)
}

#[track_caller]
pub fn assert_warns(recording: &Recording, words: &str) {
    let warnings = &recording.notices;
    assert!(
        warnings.iter().any(|warning| warning.text.contains(words)),
        "{warnings:?}"
    );
}
