//! Where hours of the day lie in a recording.

use std::ops::Range;

use chrono::{NaiveTime, Timelike};
use serde::{Deserialize, Serialize};
use tacho_api::{DailyPeriod, DayAndNight, Recording, RecordingId, Site};
use tacho_report::{Clock, format};
use tacho_store::{Error, Result};

use super::SLACK_S;

/// A day or a night needs this much of the recording in one piece.
const LEAST_PART_S: f64 = 3600.0;
/// A day or a night of this length gets no warning. A Holter that begins by day always cuts the day in two.
const AMPLE_PART_S: f64 = 4.0 * 3600.0;

/// What ties a recording to the hours of the day.
#[derive(Debug, Clone, Copy)]
pub struct Schedule {
    start: Option<NaiveTime>,
    /// The diary that `hours` follow, if they do.
    sleep: Option<DailyPeriod>,
    hours: DayAndNight,
}

impl Schedule {
    pub fn of(recording: &Recording, site: &Site) -> Self {
        Self {
            start: recording.time_of_day(),
            sleep: recording.sleep,
            hours: recording.day_and_night(site),
        }
    }

    /// Without a diary, and with the default hours of day and night.
    pub fn starting(start: Option<NaiveTime>) -> Self {
        Self {
            start,
            sleep: None,
            hours: Site::default().hours,
        }
    }

    pub fn clock(&self) -> Clock {
        Clock(self.start)
    }

    /// The seconds of the hours `[from, to]`, and a warning if the recording lacks some of them.
    pub(crate) fn place(
        &self,
        [from, to]: [NaiveTime; 2],
        extent_s: Range<f64>,
    ) -> Result<([f64; 2], Option<String>)> {
        let part = self.longest(DailyPeriod { from, to }, extent_s)?;
        Ok((part.seconds, part.warning_below(f64::INFINITY)))
    }

    /// The labels and hours of day and night.
    pub(crate) fn day_and_night(&self) -> [(&'static str, DailyPeriod); 2] {
        [("day", self.hours.day), ("night", self.hours.night)]
    }

    /// As [`Self::place`], for the day or the night.
    pub(crate) fn place_part(
        &self,
        period: DailyPeriod,
        extent_s: Range<f64>,
    ) -> Result<([f64; 2], Option<String>)> {
        let part = self.longest(period, extent_s)?;
        if part.length_s() + SLACK_S < LEAST_PART_S {
            return Err(Error::invalid(format!(
                "the recording has only {} in one piece from {}, and {} is needed",
                format::duration(part.length_s()),
                words(period),
                format::duration(LEAST_PART_S),
            )));
        }
        Ok((part.seconds, part.warning_below(AMPLE_PART_S)))
    }

    /// The longest stretch of `period`. Of several that are as long, it is the first.
    fn longest(&self, period: DailyPeriod, extent_s: Range<f64>) -> Result<Part> {
        let start = self.start.ok_or_else(|| {
            Error::invalid("the time of day at which the recording starts is not known")
                .coded("no-start-time")
        })?;
        if period.from == period.to {
            return Err(Error::invalid("its two times of day are the same"));
        }
        let parts = period
            .stretches_within(start, extent_s.clone())
            .into_iter()
            .rev();
        let parts = parts.map(|seconds| Part { period, seconds });
        let longest = parts.max_by(|a, b| a.length_s().total_cmp(&b.length_s()));
        longest.ok_or_else(|| {
            Error::invalid(format!(
                "the recording lasts from {}, so it has nothing from {}",
                self.clock().span(extent_s.start, extent_s.end),
                words(period),
            ))
        })
    }
}

/// One unbroken stretch of some hours of the day.
struct Part {
    period: DailyPeriod,
    seconds: [f64; 2],
}

impl Part {
    fn length_s(&self) -> f64 {
        self.seconds[1] - self.seconds[0]
    }

    /// Says so if it is not the whole period, unless it lasts `ample_s`.
    fn warning_below(&self, ample_s: f64) -> Option<String> {
        let whole_s = (self.period.to - self.period.from).num_seconds();
        let whole_s = whole_s.rem_euclid(86_400) as f64;
        (self.length_s() + SLACK_S < whole_s.min(ample_s)).then(|| {
            format!(
                "The window has only {} of the {} that were asked for, as the recording has no more \
                 of them in one piece.",
                format::duration(self.length_s()),
                format::duration(whole_s),
            )
        })
    }
}

fn words(DailyPeriod { from, to }: DailyPeriod) -> String {
    let seconds = |time: NaiveTime| f64::from(time.num_seconds_from_midnight());
    Clock(Some(NaiveTime::MIN)).span(seconds(from), seconds(to))
}

/// What an analysis's windows by the clock were laid by. Once staff correct any of it, those windows are
/// other hours than they claim to be.
///
/// The site's hours are no part of it: a window names its own, which stay true when the site's change.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Timing {
    starts: Vec<(RecordingId, Option<NaiveTime>)>,
    /// Whether the windows are the day and the night of the one recording in `starts`.
    pub day_and_night: bool,
    sleep: Option<DailyPeriod>,
}

impl Timing {
    /// `None` if no recording has a window by the clock.
    pub(crate) fn of_windows<'a>(
        recordings: impl Iterator<Item = (RecordingId, &'a Schedule)>,
    ) -> Option<Self> {
        let starts = Vec::from_iter(recordings.map(|(id, schedule)| (id, schedule.start)));
        (!starts.is_empty()).then(|| Self {
            starts,
            ..Self::default()
        })
    }

    pub(crate) fn of_day_and_night(id: RecordingId, schedule: &Schedule) -> Self {
        Self {
            starts: vec![(id, schedule.start)],
            day_and_night: true,
            sleep: schedule.sleep,
        }
    }

    /// The recordings that it depends on.
    pub fn recordings(&self) -> impl Iterator<Item = RecordingId> {
        self.starts.iter().map(|(id, _)| *id)
    }

    /// Whether it is still so. `now` gives the present schedule of a recording.
    pub fn holds(&self, now: impl Fn(RecordingId) -> Option<Schedule>) -> bool {
        self.starts.iter().all(|(id, start)| {
            now(*id).is_some_and(|now| {
                now.start == *start && (!self.day_and_night || now.sleep == self.sleep)
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn time(text: &str) -> NaiveTime {
        text.parse().unwrap()
    }

    /// The hours from the start, and whether there is a warning.
    fn hours(placed: Result<([f64; 2], Option<String>)>) -> ([f64; 2], bool) {
        let (seconds, warning) = placed.unwrap();
        (seconds.map(|end| end / 3600.0), warning.is_some())
    }

    #[test]
    fn hours_that_recur_are_their_longest_stretch_and_the_first_of_equal_ones() {
        let night = |start: &str, length_h: f64| {
            let schedule = Schedule::starting(Some(time(start)));
            hours(schedule.place(["23:00", "05:00"].map(time), 0.0..length_h * 3600.0))
        };
        assert_eq!(night("08:00", 72.0), ([15.0, 21.0], false));
        assert_eq!(night("01:00", 48.0), ([22.0, 28.0], false));
        assert_eq!(night("01:00", 24.0), ([0.0, 4.0], true));
        assert_eq!(night("04:00", 24.0), ([19.0, 24.0], true));
    }

    #[test]
    fn a_day_that_the_recording_cuts_is_usual_until_little_is_left() {
        let day = |start: &str, length_h: f64| {
            let schedule = Schedule::starting(Some(time(start)));
            schedule.place_part(schedule.hours.day, 0.0..length_h * 3600.0)
        };
        assert_eq!(hours(day("14:00", 24.0)), ([0.0, 7.5], false));
        assert_eq!(hours(day("19:00", 13.0)), ([0.0, 2.5], true));
        assert_eq!(
            day("21:00", 11.0).unwrap_err().to_string(),
            "the recording has only 30 min in one piece from 07:30 to 21:30, and 1 h is needed"
        );
        assert_eq!(
            day("22:00", 8.0).unwrap_err().to_string(),
            "the recording lasts from 22:00 to 06:00, so it has nothing from 07:30 to 21:30"
        );
    }
}
