//! What a file says of when it began: a time of day, with or without its date.

use chrono::{Datelike, NaiveDate, NaiveTime, TimeDelta};

use crate::timeline::DAY_S;
use crate::{Recording, StartTime};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Moment {
    pub date: Option<NaiveDate>,
    pub time: NaiveTime,
    pub utc_offset_s: Option<i32>,
    /// False where a time of 00:00:00 may only fill the place beside a date.
    pub means_midnight: bool,
}

impl Moment {
    /// From a header that needs a time even where none is known, and then holds 00:00:00.
    pub fn of_header(date: Option<NaiveDate>, time: NaiveTime) -> Option<Self> {
        (date.is_some() || time != NaiveTime::MIN).then_some(Self {
            date,
            time,
            utc_offset_s: None,
            means_midnight: true,
        })
    }

    pub fn later_by(self, seconds: f64) -> Option<Self> {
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
    pub fn start(self) -> Option<StartTime> {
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

impl StartTime {
    /// From seconds since 1970 in UTC, between 2001 and 2065. Any other count is from another epoch.
    pub fn from_unix(seconds: f64) -> Option<Self> {
        let epoch = Self {
            local: chrono::DateTime::UNIX_EPOCH.naive_utc(),
            utc_offset_s: Some(0),
        };
        epoch
            .later_by(seconds)
            .filter(|_| (1e9..3e9).contains(&seconds))
    }

    /// From a spreadsheet's count of days since 1900, given in seconds. It knows no zone.
    pub fn from_serial_date(seconds: f64) -> Option<Self> {
        const DAYS_BEFORE_1970: f64 = 25_569.0;
        Some(Self {
            utc_offset_s: None,
            ..Self::from_unix(seconds - DAYS_BEFORE_1970 * DAY_S)?
        })
    }

    fn later_by(self, seconds: f64) -> Option<Self> {
        let delta = TimeDelta::try_milliseconds((seconds * 1000.0).round() as i64)?;
        Some(Self {
            local: self.local.checked_add_signed(delta)?,
            ..self
        })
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
    pub fn starting(moment: Option<Moment>) -> Self {
        let mut recording = Self::default();
        recording.set_start(moment);
        recording
    }

    pub fn set_start(&mut self, moment: Option<Moment>) {
        self.start = moment.and_then(Moment::start);
        self.start_time = moment.and_then(Moment::start_time);
    }
}
