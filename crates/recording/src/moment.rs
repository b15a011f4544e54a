//! What a file says of when it began: a time of day, with or without its date.

use chrono::{Datelike, NaiveDate, NaiveTime, TimeDelta};

use crate::{Recording, StartTime};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Moment {
    pub date: Option<NaiveDate>,
    pub time: NaiveTime,
    pub utc_offset_s: Option<i32>,
    /// False where a time of 00:00:00 may only fill the place beside a date.
    pub means_midnight: bool,
}

impl Moment {
    /// From a header that needs a time even where none is known, and then holds 00:00:00.
    pub(crate) fn of_header(date: Option<NaiveDate>, time: NaiveTime) -> Option<Self> {
        (date.is_some() || time != NaiveTime::MIN).then_some(Self {
            date,
            time,
            utc_offset_s: None,
            means_midnight: true,
        })
    }

    pub(crate) fn later_by(self, seconds: f64) -> Option<Self> {
        let delta = TimeDelta::microseconds((seconds * 1e6).round() as i64);
        let later =
            (self.date.unwrap_or_default().and_time(self.time)).checked_add_signed(delta)?;
        Some(Self {
            date: self.date.and(Some(later.date())),
            time: later.time(),
            ..self
        })
    }

    /// Nothing without a date.
    pub(crate) fn start(self) -> Option<StartTime> {
        Some(StartTime {
            local: self.date?.and_time(self.time),
            utc_offset_s: self.utc_offset_s,
        })
    }

    /// The time of day, unless [`Self::start`] tells it.
    fn start_time(self) -> Option<NaiveTime> {
        let Some(start) = self.start() else {
            return Some(self.time);
        };
        // Anonymisers and clocks that were never set give the first midnight of some year.
        let is_meant = self.means_midnight && start.local.ordinal() > 1;
        (start.is_date_only() && is_meant).then_some(self.time)
    }
}

impl From<StartTime> for Moment {
    fn from(start: StartTime) -> Self {
        Self {
            date: Some(start.local.date()),
            time: start.local.time(),
            utc_offset_s: start.utc_offset_s,
            means_midnight: true,
        }
    }
}

impl Recording {
    /// An empty recording that began at `moment`.
    pub(crate) fn starting(moment: Option<Moment>) -> Self {
        let mut recording = Self::default();
        recording.set_start(moment);
        recording
    }

    pub(crate) fn set_start(&mut self, moment: Option<Moment>) {
        self.start = moment.and_then(Moment::start);
        self.start_time = moment.and_then(Moment::start_time);
    }
}
