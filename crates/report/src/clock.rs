//! Times in a recording: by the clock where its start is known, and otherwise from its start.

use chrono::{NaiveTime, Timelike};
use tacho_sdk::{Manifest, PlotSpec};

use crate::format;

const DAY_S: i64 = 86_400;

/// Words the times of one recording. The default knows no start.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Clock(pub Option<NaiveTime>);

impl Clock {
    /// `03:12:09`, or without a start `19:08:09` from there. After the first 24 hours a time could be
    /// one of several, so it names its calendar day: `08:10:00 (day 2)`.
    pub fn time(self, seconds: f64) -> String {
        self.written(seconds.round(), true)
    }

    /// The same without the seconds, where there is a start.
    pub fn minute(self, seconds: f64) -> String {
        self.written(seconds.round(), false)
    }

    /// `00:00 to 05:00`, with the seconds if either end has some.
    pub fn span(self, from_s: f64, to_s: f64) -> String {
        let ends = [from_s.round(), to_s.round()];
        let is_whole = |end: &f64| (end + self.start_s().unwrap_or(0.0)) % 60.0 == 0.0;
        let with_seconds = !ends.iter().all(is_whole);
        ends.map(|end| self.written(end, with_seconds)).join(" to ")
    }

    /// `text` with each `H:MM:SS`, a time from the start, by the clock.
    pub fn in_text(self, text: &str) -> String {
        let is_in_time = |c: char| c.is_ascii_digit() || c == ':';
        let mut timed = String::new();
        for piece in text.split_inclusive(|c| !is_in_time(c)) {
            let token = piece.trim_end_matches(|c: char| !c.is_ascii_digit());
            match elapsed(token) {
                Some(seconds) => timed += &(self.time(seconds) + &piece[token.len()..]),
                None => timed += piece,
            }
        }
        timed
    }

    /// The clock of a plot's x axis: none, unless the manifest says that the axis is of time.
    pub fn of_plot(self, manifest: &Manifest, plot: &PlotSpec) -> Self {
        let is_timed = manifest
            .times
            .as_ref()
            .is_some_and(|times| times.plots.contains(&plot.id));
        Self(self.0.filter(|_| is_timed))
    }

    /// The start, in seconds after midnight.
    pub(crate) fn start_s(self) -> Option<f64> {
        self.0.map(|start| start.num_seconds_from_midnight().into())
    }

    fn written(self, seconds: f64, with_seconds: bool) -> String {
        let Some(start_s) = self.start_s() else {
            return format::clock(seconds);
        };
        let total = (start_s + seconds) as i64;
        let (day, of_day) = (total.div_euclid(DAY_S), total.rem_euclid(DAY_S));
        let mut text = format!("{:02}:{:02}", of_day / 3600, of_day / 60 % 60);
        if with_seconds {
            text += &format!(":{:02}", of_day % 60);
        }
        if seconds >= DAY_S as f64 {
            text += &format!(" (day {})", day + 1);
        }
        text
    }
}

/// The seconds of `H:MM:SS`.
fn elapsed(token: &str) -> Option<f64> {
    let [hours, minutes, seconds] = Vec::from_iter(token.split(':'))[..] else {
        return None;
    };
    let sixtieths = |part: &str| {
        part.parse::<u8>()
            .ok()
            .filter(|n| part.len() == 2 && *n < 60)
    };
    let hours = f64::from(hours.parse::<u32>().ok()?);
    Some((hours * 60.0 + f64::from(sixtieths(minutes)?)) * 60.0 + f64::from(sixtieths(seconds)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_follow_the_clock_over_midnight_and_name_later_days() {
        let clock = Clock("08:04:00".parse().ok());
        assert_eq!(clock.span(57_360.0, 75_360.0), "00:00 to 05:00");
        assert_eq!(clock.span(0.0, 96.4), "08:04:00 to 08:05:36");
        assert_eq!(clock.minute(86_760.0), "08:10 (day 2)");
        assert_eq!(Clock(None).span(57_360.0, 75_360.0), "15:56:00 to 20:56:00");
        assert_eq!(
            clock.in_text("From 0:00:30 to 16:00:00: 3:1 block, 1:2:3 and 12 beats at 1:00:00."),
            "From 08:04:30 to 00:04:00: 3:1 block, 1:2:3 and 12 beats at 09:04:00."
        );
    }
}
