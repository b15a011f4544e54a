//! FHIR's dates. Each stands for a span of time set by its precision: `2026-01` is all January.

use chrono::{
    DateTime, FixedOffset, Months, NaiveDate, NaiveDateTime, NaiveTime, SecondsFormat, TimeDelta,
    Utc,
};
use tacho_recording::StartTime;

/// From `from` up to but not including `to`, on a clock that is `offset` ahead of UTC.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Span {
    pub from: NaiveDateTime,
    pub to: NaiveDateTime,
    pub offset: Option<FixedOffset>,
}

impl Span {
    /// Reads `2026`, `2026-01`, `2026-01-05`, `2026-01-05T09:30` and so on to fractions of a second.
    pub fn parse(text: &str) -> Option<Self> {
        let (date, time) = text.split_once('T').unzip();
        let date = date.unwrap_or(text);
        let (first_day, months) = match (date.len(), time) {
            (4, None) => (format!("{date}-01-01"), 12),
            (7, None) => (format!("{date}-01"), 1),
            (10, _) => (date.to_owned(), 0),
            _ => return None,
        };
        if !first_day.starts_with(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let day = NaiveDate::parse_from_str(&first_day, "%Y-%m-%d").ok()?;
        let Some(time) = time else {
            let end = match months {
                0 => day.succ_opt()?,
                _ => day.checked_add_months(Months::new(months))?,
            };
            return Some(Self {
                from: day.and_time(NaiveTime::MIN),
                to: end.and_time(NaiveTime::MIN),
                offset: None,
            });
        };
        // A plus sign that was not escaped in a URL arrives as a space.
        let time = time.replace(' ', "+").replace('Z', "+00:00");
        let (clock, zone) = time.split_at(time.find(['+', '-']).unwrap_or(time.len()));
        let offset = match zone.len() {
            0 => None,
            6 => Some(zone.parse().ok()?),
            _ => return None,
        };
        let (format, length) = match clock.len() {
            5 => ("%H:%M", TimeDelta::minutes(1)),
            8 => ("%H:%M:%S", TimeDelta::seconds(1)),
            digits @ 10..=18 => (
                "%H:%M:%S%.f",
                TimeDelta::nanoseconds(10_i64.pow(18 - digits as u32)),
            ),
            _ => return None,
        };
        let from = day.and_time(NaiveTime::parse_from_str(clock, format).ok()?);
        Some(Self {
            from,
            to: from + length,
            offset,
        })
    }

    /// Without a zone, the span is taken to be in UTC already.
    pub fn in_utc(self) -> Self {
        let ahead = self.offset.map_or(0, |offset| offset.local_minus_utc());
        let ahead = TimeDelta::seconds(ahead.into());
        Self {
            from: self.from - ahead,
            to: self.to - ahead,
            offset: None,
        }
    }
}

/// A date in a search, with its prefix.
#[derive(Debug, Clone, Copy)]
pub struct Comparison {
    prefix: Prefix,
    span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Prefix {
    Equal,
    NotEqual,
    Greater,
    Less,
    AtLeast,
    AtMost,
    StartsAfter,
    EndsBefore,
}

impl Comparison {
    pub fn parse(text: &str) -> Option<Self> {
        let date = text.trim_start_matches(|c: char| c.is_ascii_lowercase());
        let prefix = match &text[..text.len() - date.len()] {
            "" | "eq" => Prefix::Equal,
            "ne" => Prefix::NotEqual,
            "gt" => Prefix::Greater,
            "lt" => Prefix::Less,
            "ge" => Prefix::AtLeast,
            "le" => Prefix::AtMost,
            "sa" => Prefix::StartsAfter,
            "eb" => Prefix::EndsBefore,
            _ => return None,
        };
        Span::parse(date).map(|span| Self { prefix, span })
    }

    /// Compares in UTC if both dates have a zone, and otherwise by local time.
    pub fn holds_for(&self, value: Span) -> bool {
        let (asked, value) = match self.span.offset.and(value.offset) {
            Some(_) => (self.span.in_utc(), value.in_utc()),
            None => (self.span, value),
        };
        let within = asked.from <= value.from && value.to <= asked.to;
        match self.prefix {
            Prefix::Equal => within,
            Prefix::NotEqual => !within,
            Prefix::Greater => value.to > asked.to,
            Prefix::Less => value.from < asked.from,
            Prefix::AtLeast => value.to > asked.to || within,
            Prefix::AtMost => value.from < asked.from || within,
            Prefix::StartsAfter => value.from >= asked.to,
            Prefix::EndsBefore => value.to <= asked.from,
        }
    }

    /// The earliest and the latest instant that can match, in UTC.
    pub fn bounds(&self) -> [Option<NaiveDateTime>; 2] {
        let Span { from, to, .. } = self.span.in_utc();
        match self.prefix {
            Prefix::Equal => [Some(from), Some(to)],
            Prefix::NotEqual => [None, None],
            Prefix::Greater | Prefix::AtLeast | Prefix::StartsAfter => [Some(from), None],
            Prefix::Less | Prefix::AtMost | Prefix::EndsBefore => [None, Some(to)],
        }
    }
}

pub fn instant(at: DateTime<Utc>) -> String {
    at.to_rfc3339_opts(SecondsFormat::Micros, true)
}

/// FHIR's dateTime needs a zone with a time, so a start without a zone gives only its date.
pub fn date_time(start: StartTime) -> String {
    let zone = start.utc_offset_s.and_then(FixedOffset::east_opt);
    match zone.and_then(|zone| start.local.and_local_timezone(zone).single()) {
        Some(at) => at.to_rfc3339_opts(SecondsFormat::Secs, false),
        None => start.local.date().to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::{Comparison, Span};

    #[test]
    fn a_date_is_as_wide_as_its_last_digit() {
        let value = Span::parse("2026-01-05T00:30:00+01:00").unwrap();
        let holds = |text: &str| Comparison::parse(text).unwrap().holds_for(value);
        let matching = "2026 2026-01 2026-01-05 2026-01-04T23:30Z ne2026-01-04 gt2026-01-04 \
            ge2026-01-05 le2026-01-05 lt2026-01-04T23:30:00.5Z sa2025 eb2026-02";
        let others = "2025 2026-01-04 2026-01-05T00:30:00Z ne2026 gt2026-01-05 lt2026-01-05 \
            ge2026-01-06 le2026-01-04 sa2026 eb2026-01";
        assert_eq!(matching.split(' ').find(|text| !holds(text)), None);
        assert_eq!(others.split(' ').find(|text| holds(text)), None);
    }

    #[test]
    fn nothing_else_is_a_date() {
        let texts = "gt 26 2026-13 2026-02-30 2026T10:00 2026-01-05T25:00 2026-01-05T10:00+1 \
            ap2026 -026 é026 2026-01-05Té0:0 2026-01-05T10:00:00.";
        let parsed = |text: &&str| Comparison::parse(text).is_some();
        assert_eq!(texts.split(' ').find(parsed), None);
    }
}
