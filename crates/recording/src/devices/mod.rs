//! Heart-rate monitors' own formats.

pub(crate) mod empatica;
pub(crate) mod firstbeat;
pub(crate) mod fit;
pub(crate) mod polar;
mod sections;
pub(crate) mod suunto;

use tacho_beats::{Beats, MAX_BEATS};
use tacho_recording_core::error::quoted;
use tacho_recording_core::timeline::Timeline;
use tacho_recording_core::{notices, timeline};
use tacho_recording_text::number::Number;

use crate::{ReadError, Recording};

/// Intervals in ms as a device wrote them, each with the time on its clock where it has one.
#[derive(Default)]
struct Log {
    intervals_ms: Vec<f64>,
    /// NaN where there is no time.
    clock_s: Vec<f64>,
    is_cut: bool,
}

impl Log {
    fn push(&mut self, interval_ms: f64, clock_s: f64) -> Result<(), ReadError> {
        if !(0.0..=1e9).contains(&interval_ms) {
            return Err(ReadError::invalid(
                "an interval is negative, or far too large",
            ));
        }
        if self.intervals_ms.len() == MAX_BEATS {
            return Err(ReadError::too_many_beats());
        }
        self.intervals_ms.push(interval_ms);
        self.clock_s.push(clock_s);
        Ok(())
    }

    /// Takes whole milliseconds, in which a spreadsheet may have marked the thousands.
    fn push_text(&mut self, text: &str) -> Result<(), ReadError> {
        let number = Number::parse(text).ok_or_else(|| {
            ReadError::invalid(format!(
                "{} is not a number; expected an RR interval in ms",
                quoted(text)
            ))
        })?;
        self.push(number.as_count(), f64::NAN)
    }

    /// For a file that ends within its last number: drops that, if it has plainly lost digits.
    fn drop_cut_value(&mut self) {
        if matches!(self.intervals_ms[..], [.., previous, last] if last < previous / 4.0) {
            self.drop_last();
        }
    }

    /// Drops the interval at which the file was cut.
    fn drop_last(&mut self) {
        self.intervals_ms.pop();
        self.clock_s.pop();
        self.is_cut = true;
    }

    /// The recording, and the time on the clock at which its first interval starts.
    fn finish(self, format: &str) -> (Recording, Option<f64>) {
        let keeps_pace = timeline::scale(&self.clock_s, &self.intervals_ms) == Some(1.0);
        let missing = vec![0; self.intervals_ms.len()];
        let timeline =
            keeps_pace.then(|| Timeline::of(&self.clock_s, &self.intervals_ms, &missing));
        let mut beats = Beats::from_intervals(self.intervals_ms);
        let notice = timeline
            .as_ref()
            .and_then(|timeline| timeline::insert_pauses(&mut beats, &timeline.pauses_s));
        let cut = self.is_cut.then(notices::beats_cut_short);
        let recording = Recording {
            format: format.to_owned(),
            beats,
            notices: notice.into_iter().chain(cut).collect(),
            ..Recording::default()
        };
        (recording, timeline.map(|timeline| timeline.start_s))
    }
}
