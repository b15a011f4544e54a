//! Dates and times of day, as files write them.

use chrono::{NaiveDate, NaiveTime};
use tacho_recording_core::moment::Moment;
use tacho_recording_core::timeline::DAY_S;

/// An earlier time without a date cannot be told from one that is counted from the start.
const EARLIEST_BARE_TIME_S: f64 = 3600.0;

/// A date, a time, or both.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Stamp {
    /// `None` too for a date such as 01/02/2024, whose month cannot be told from its day.
    pub date: Option<NaiveDate>,
    /// Whether the date's notation is the same everywhere, so that other rows can be read alike.
    plain_date: bool,
    /// Since midnight, or since the start.
    pub seconds: Option<f64>,
    /// Whether `seconds` are by the clock, as a date, a zone, AM or PM, or the hour shows.
    pub is_time_of_day: bool,
    pub utc_offset_s: Option<i32>,
}

impl Stamp {
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim_matches(['[', ']', '\'', ' ']);
        // Java puts the zone's name after the offset: `+02:00[Europe/Berlin]`.
        let text = text.split_once('[').map_or(text, |(stamp, _)| stamp);
        if let Some(stamp) = Self::with_month_name(text) {
            return Some(stamp);
        }
        let first_mark = text
            .find(|c: char| !c.is_ascii_digit())
            .filter(|&at| at > 0)?;
        if text[first_mark..].starts_with(':') {
            return Self::default().with_time(text, false);
        }
        let (date, time) = text.split_once(['T', 't', ' ', '_']).unwrap_or((text, ""));
        let stamp = Self::of_date(date.trim_end_matches(','))?;
        match time.trim() {
            "" => Some(stamp),
            time => stamp.with_time(time, true),
        }
    }

    /// `5 March 2024` or `Mar 5, 2024`, and perhaps a time.
    fn with_month_name(text: &str) -> Option<Self> {
        let (a, rest) = text.split_once(' ')?;
        let (b, rest) = rest.split_once(' ')?;
        let (a, b) = (
            a.trim_end_matches(['.', ',']),
            b.trim_end_matches(['.', ',']),
        );
        let (month, day) = month_named(a)
            .map(|month| (month, b))
            .or_else(|| Some((month_named(b)?, a)))?;
        let (year, time) = rest.split_once(' ').unwrap_or((rest, ""));
        let stamp = Self::of_date(&format!("{}-{month}-{day}", year.trim_end_matches(',')))?;
        match time.trim_start_matches("at ") {
            "" => Some(stamp),
            time => stamp.with_time(time, true),
        }
    }

    fn of_date(text: &str) -> Option<Self> {
        let mut parts = text.split(['-', '.', '/']);
        let (a, b, c) = (parts.next()?, parts.next()?, parts.next()?);
        if parts.next().is_some() || a.len() > 4 || c.len() > 4 {
            return None;
        }
        let named = month_named(b);
        let (first, last): (u32, u32) = (a.parse().ok()?, c.parse().ok()?);
        let middle = named.or_else(|| b.parse().ok().filter(|_| b.len() <= 2))?;
        let plain_date = a.len() == 4 || named.is_some() || text.contains('.');
        let (year, month, day) = match (a.len(), c.len()) {
            (4, 1 | 2) => (first, middle, last),
            (1 | 2, 4) if plain_date || first > 12 || first == middle => (last, middle, first),
            (1 | 2, 4) if middle > 12 => (last, first, middle),
            (1 | 2, 2 | 4) => return Some(Self::default()),
            _ => return None,
        };
        Some(Self {
            date: Some(NaiveDate::from_ymd_opt(year as i32, month, day)?),
            plain_date,
            ..Self::default()
        })
    }

    fn with_time(mut self, text: &str, after_date: bool) -> Option<Self> {
        let end = text
            .find(|c: char| !c.is_ascii_digit() && !matches!(c, ':' | '.' | ','))
            .unwrap_or(text.len());
        let parts: Vec<&str> = text[..end].splitn(4, ':').collect();
        let whole = |text: &str| text.parse::<u32>().ok().map(f64::from);
        let sixty = |text: &str| {
            text.replace(',', ".")
                .parse()
                .ok()
                .filter(|v: &f64| *v < 61.0)
        };
        let mut seconds = match parts[..] {
            [h, m] if after_date || text[end..].trim().len() == 2 => {
                whole(h)? * 3600.0 + whole(m)? * 60.0
            }
            [m, s] => whole(m)? * 60.0 + sixty(s)?,
            [h, m, s] => whole(h)? * 3600.0 + whole(m)? * 60.0 + sixty(s)?,
            [h, m, s, ms] if ms.len() == 3 => {
                whole(h)? * 3600.0 + whole(m)? * 60.0 + whole(s)? + whole(ms)? / 1000.0
            }
            _ => return None,
        };
        match text[end..].trim().to_ascii_lowercase().as_str() {
            "" => {}
            "am" => seconds %= DAY_S / 2.0,
            "pm" => seconds = seconds % (DAY_S / 2.0) + DAY_S / 2.0,
            "z" | "utc" | "gmt" => self.utc_offset_s = Some(0),
            offset => self.utc_offset_s = Some(utc_offset_s(offset)?),
        }
        self.seconds = Some(seconds);
        self.is_time_of_day = after_date
            || !text[end..].trim().is_empty()
            || (parts.len() > 2 && Self::bare(seconds).is_time_of_day);
        Some(self)
    }

    /// A time that is written with its hours, and with nothing beside it.
    pub fn bare(seconds: f64) -> Self {
        Self {
            seconds: Some(seconds),
            is_time_of_day: (EARLIEST_BARE_TIME_S..DAY_S).contains(&seconds),
            ..Self::default()
        }
    }

    /// Seconds on a scale that the other rows of a column share, apart from passing midnight.
    pub fn on_scale(&self) -> Option<f64> {
        let days = self
            .date
            .filter(|_| self.plain_date)
            .map_or(0, |date| date.to_epoch_days());
        Some(f64::from(days) * DAY_S + self.seconds? - f64::from(self.utc_offset_s.unwrap_or(0)))
    }

    /// For a field that is known to hold one.
    pub fn time_of_day(&self) -> Option<NaiveTime> {
        let by_clock = Self {
            is_time_of_day: true,
            ..*self
        };
        Some(by_clock.moment()?.time)
    }

    /// Nothing for a date alone, or for a time without a date that may be counted from the start.
    pub fn moment(&self) -> Option<Moment> {
        let midnight = Moment {
            date: self.date,
            time: NaiveTime::MIN,
            utc_offset_s: self.utc_offset_s,
            means_midnight: self.is_time_of_day,
        };
        let seconds = self.seconds.filter(|&seconds| seconds <= DAY_S)?;
        (midnight.later_by(to_the_millisecond(seconds)))
            .filter(|_| self.date.is_some() || self.is_time_of_day)
    }
}

pub fn to_the_millisecond(seconds: f64) -> f64 {
    (seconds * 1000.0).round() / 1000.0
}

/// `+08`, `+0800` or `+08:00`.
fn utc_offset_s(text: &str) -> Option<i32> {
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let digits = text.strip_prefix(['+', '-'])?.replace(':', "");
    let number: i32 = digits.parse::<u16>().ok()?.into();
    let (hours, minutes) = match digits.len() {
        2 => (number, 0),
        4 => (number / 100, number % 100),
        _ => return None,
    };
    (hours <= 14 && minutes < 60).then_some(sign * (hours * 3600 + minutes * 60))
}

fn month_named(text: &str) -> Option<u32> {
    text.parse::<chrono::Month>()
        .ok()
        .map(|month| month.number_from_month())
}
