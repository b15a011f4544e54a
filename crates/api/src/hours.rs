//! Hours of the day, and where they lie in a recording.

use std::ops::Range;

use chrono::{NaiveTime, Timelike};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

const DAY_S: f64 = 86_400.0;

/// The same hours of every day, on the recorder's clock. They may run over midnight.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
#[schema(example = json!({"from": "23:00:00", "to": "06:30:00"}))]
pub struct DailyPeriod {
    pub from: NaiveTime,
    pub to: NaiveTime,
}

impl DailyPeriod {
    /// Its stretches in a recording that begins at `start`, in seconds from there.
    pub fn stretches(self, start: NaiveTime, duration_s: f64) -> Vec<[f64; 2]> {
        self.stretches_within(start, 0.0..duration_s)
    }

    /// As [`Self::stretches`], for a recording that covers only `extent_s`.
    pub fn stretches_within(self, start: NaiveTime, extent_s: Range<f64>) -> Vec<[f64; 2]> {
        let seconds = |time: NaiveTime| f64::from(time.num_seconds_from_midnight());
        let length_s = (seconds(self.to) - seconds(self.from)).rem_euclid(DAY_S);
        let first_s = (seconds(self.from) - seconds(start)).rem_euclid(DAY_S) - DAY_S;
        let starts = (0..).map(|day| first_s + f64::from(day) * DAY_S);
        (starts.take_while(|from_s| *from_s < extent_s.end))
            .map(|from_s| {
                [
                    from_s.max(extent_s.start),
                    (from_s + length_s).min(extent_s.end),
                ]
            })
            .filter(|[from_s, to_s]| from_s < to_s)
            .collect()
    }
}

impl std::fmt::Display for DailyPeriod {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [from, to] = [self.from, self.to].map(|time| time.format("%H:%M"));
        write!(formatter, "{from} to {to}")
    }
}

/// The hours that count as day, and those that count as night.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub struct DayAndNight {
    pub day: DailyPeriod,
    pub night: DailyPeriod,
}

impl DayAndNight {
    /// The night is when the subject slept, and the day is the rest.
    pub fn of_sleep(night: DailyPeriod) -> Self {
        let (from, to) = (night.to, night.from);
        Self {
            day: DailyPeriod { from, to },
            night,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_period_is_found_on_each_day_and_cut_to_the_recording() {
        let hours = |from: &str, to: &str, start: &str, length_h: f64| {
            let [from, to, start] = [from, to, start].map(|time| time.parse().unwrap());
            let found = DailyPeriod { from, to }.stretches(start, length_h * 3600.0);
            Vec::from_iter(found.iter().map(|ends| ends.map(|end| end / 3600.0)))
        };
        assert_eq!(hours("00:00", "05:00", "08:00", 24.0), [[16.0, 21.0]]);
        assert_eq!(
            hours("23:00", "06:00", "01:00", 24.0),
            [[0.0, 5.0], [22.0, 24.0]]
        );
        assert_eq!(hours("08:00", "20:00", "08:00", 24.0), [[0.0, 12.0]]);
        assert!(hours("00:00", "05:00", "08:00", 16.0).is_empty());
    }
}
