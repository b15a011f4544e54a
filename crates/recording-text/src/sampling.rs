//! The sampling rate of a waveform in a table, and the holes that its time column shows.

use std::ops::Range;

use tacho_beats::Notice;
use tacho_beats::quantile::quantile;
use tacho_recording_core::timeline::DAY_S;
use tacho_recording_core::{ReadError, StartTime, Unit};

use crate::column::Column;
use crate::heading::Role;
use crate::row::Row;

/// The steps of time between samples that are believed: 10 kHz to 50 Hz.
const STEPS_S: std::ops::RangeInclusive<f64> = 1e-4..=0.0201;
/// No heart of any animal beats as often.
pub(crate) const SLOWEST_STEP_S: f64 = 0.06;
const MAX_HOLES: usize = 100_000;
const MAX_MISSING_SAMPLES: f64 = 1e8;

pub(crate) struct Sampling<'a> {
    given_hz: Option<f64>,
    clock: Option<Clock<'a>>,
    rows: u64,
    /// The row and time of the first and the latest row that have a time.
    first: Option<(u64, f64)>,
    latest: (u64, f64),
    days_s: f64,
    paused_s: f64,
    /// The seconds in which the recorder was stopped.
    stops: Vec<Range<f64>>,
    /// Before which row how many seconds pass.
    leaps: Vec<(u64, f64)>,
    /// The two largest steps back in time, largest first.
    setbacks_s: [f64; 2],
}

pub(crate) struct Clock<'a> {
    column: &'a Column,
    /// Seconds per unit.
    scale: f64,
    step_s: f64,
    /// How far rounding and late packets move a row's time.
    error_s: f64,
}

pub(crate) struct Timing {
    pub rate_hz: f64,
    pub rows: u64,
    /// Before which row how many samples are missing.
    pub holes: Vec<(u64, u64)>,
    /// A time within each stop of the recorder.
    pub stops_s: Vec<f64>,
    pub start: Option<StartTime>,
    pub notices: Vec<Notice>,
}

pub(crate) fn ask_rate(cause: &str) -> ReadError {
    ReadError::invalid(format!("{cause}; set `rate_hz` to the sampling rate"))
        .asking::<&str>("rate_hz", [])
}

impl<'a> Clock<'a> {
    pub(crate) fn of(column: &'a Column) -> Option<Self> {
        let ticks_s = column.heading.ticks_hz.map(|ticks_hz| [1.0 / ticks_hz]);
        let is_time = column.is_time() || column.heading.unit.is_some();
        // Steps of one are milliseconds only where the heading says so.
        let numbers_rows = column.is_counter && column.heading.unit != Some(Unit::Ms);
        if numbers_rows || !(is_time || (column.rise.is_some() && column.role() != Role::Sample)) {
            return None;
        }
        let steps = || column.steps();
        let widest = quantile(steps().filter(|&step| step > 0.0), 0.98)?;
        let usual = || steps().filter(|step| (0.0..=2.0 * widest).contains(step));
        let step = usual().sum::<f64>() / usual().count() as f64;
        let scales: &[f64] = match (&ticks_s, column.heading.unit) {
            _ if column.is_clock => &[1.0],
            (Some(ticks_s), _) => ticks_s,
            (_, Some(Unit::S)) => &[1.0],
            (_, Some(Unit::Ms)) => &[1e-3],
            (_, None) => &[1.0, 1e-3, 1e-6, 1e-9],
        };
        let in_steps = |scale: &&f64| STEPS_S.contains(&(step * **scale));
        // A pulse wave is sampled more slowly than any ECG.
        let is_slow =
            |scale: &&f64| is_time && (*STEPS_S.end()..SLOWEST_STEP_S).contains(&(step * **scale));
        let &scale =
            (scales.iter().take(2).find(is_slow)).or_else(|| scales.iter().find(in_steps))?;
        Some(Self {
            column,
            scale,
            step_s: step * scale,
            error_s: (widest - step)
                .max(step - quantile(usual(), 0.02)?)
                .max(0.0)
                * scale,
        })
    }
}

impl<'a> Sampling<'a> {
    pub(crate) fn new(
        columns: &'a [Column],
        option_hz: Option<f64>,
        stated_hz: Option<f64>,
    ) -> Result<Self, ReadError> {
        let clocks = columns
            .iter()
            .filter(|_| columns.len() > 1)
            .filter_map(Clock::of);
        let clock = clocks.min_by(|a, b| {
            let is_guess = |it: &Clock| {
                !it.column.is_clock
                    && it.column.heading.unit.is_none()
                    && it.column.heading.ticks_hz.is_none()
                    && it.scale < 1e-3
            };
            (is_guess(a).cmp(&is_guess(b))).then(a.error_s.total_cmp(&b.error_s))
        });
        let given_hz = option_hz.or(stated_hz);
        if let (Some(clock), None, Some(stated_hz)) = (&clock, option_hz, stated_hz)
            && (clock.step_s * stated_hz - 1.0).abs() > 0.05
        {
            return Err(ask_rate(
                "the file states one sampling rate, and its time column shows another",
            ));
        }
        Ok(Self {
            given_hz,
            clock,
            rows: 0,
            first: None,
            latest: (0, 0.0),
            days_s: 0.0,
            paused_s: 0.0,
            stops: Vec::new(),
            leaps: Vec::new(),
            setbacks_s: [0.0; 2],
        })
    }

    pub(crate) fn has_rate(&self) -> bool {
        self.given_hz.is_some() || self.clock.is_some()
    }

    /// The seconds of the samples and the pauses so far, at a given rate.
    pub(crate) fn elapsed_s(&self) -> f64 {
        self.rows as f64 / self.given_hz.unwrap_or(f64::INFINITY) + self.paused_s
    }

    /// Leaves a hole before the next row.
    pub(crate) fn pause(&mut self, seconds: f64) -> Result<(), ReadError> {
        self.leaps.push((self.rows, seconds));
        self.paused_s += seconds;
        match self.leaps.len() {
            ..=MAX_HOLES => Ok(()),
            _ => Err(ReadError::too_large(format!(
                "samples are missing in more than {MAX_HOLES} places"
            ))),
        }
    }

    /// Leaves a hole in which no samples were lost, as none were taken.
    pub(crate) fn stop(&mut self, seconds: f64) -> Result<(), ReadError> {
        self.stops
            .push(self.elapsed_s()..self.elapsed_s() + seconds);
        self.pause(seconds)
    }

    /// Takes the next row of samples.
    pub(crate) fn note(&mut self, row: &Row) -> Result<(), ReadError> {
        let index = self.rows;
        self.rows += 1;
        let Some(clock) = &self.clock else {
            return Ok(());
        };
        let Some(number) = row.cell(clock.column.index).number() else {
            return Ok(());
        };
        let mut time_s = clock.column.notation.value(number) * clock.scale + self.days_s;
        if self.first.is_none() {
            self.first = Some((index, time_s));
        } else {
            if clock.column.is_clock && self.latest.1 - time_s > DAY_S / 2.0 {
                self.days_s += DAY_S;
                time_s += DAY_S;
            }
            let leap_s = time_s - self.latest.1 - (index - self.latest.0) as f64 * clock.step_s;
            let tolerance_s = 0.6 * clock.step_s + 3.0 * clock.error_s;
            if leap_s < -(1.0 + tolerance_s) {
                let message =
                    "the time goes back; if another recording starts here, split the file";
                return Err(ReadError::invalid(message).at_line(row.line));
            }
            // Times that are rounded ever more coarsely stand still, and then leap.
            let stood_still = time_s == self.latest.1;
            if leap_s < -tolerance_s && !stood_still {
                let [largest, second] = self.setbacks_s;
                self.setbacks_s = [largest.max(-leap_s), second.max(largest.min(-leap_s))];
            }
            if leap_s > tolerance_s.max(2.0 * self.jitter_s()) {
                self.leaps.push((index, leap_s));
            }
            if self.leaps.len() > MAX_HOLES {
                let message = "the samples are not evenly spaced in time; remove the time column \
                               and set `rate_hz`";
                return Err(ReadError::invalid(message).at_line(row.line));
            }
            if stood_still {
                return Ok(());
            }
        }
        self.latest = (index, time_s);
        Ok(())
    }

    /// How far late packets move the time. Lost samples only put it forward, so steps back measure
    /// that; a single one may be a clock that was set.
    fn jitter_s(&self) -> f64 {
        self.setbacks_s[1]
    }

    pub(crate) fn finish(mut self) -> Result<Timing, ReadError> {
        let least_s = 2.0 * self.jitter_s();
        self.leaps.retain(|leap| leap.1 > least_s);
        let measured = self.measured_hz();
        let mut notices = Vec::new();
        let rate_hz = match (self.given_hz, measured) {
            (Some(given), Some(measured)) if (given / measured - 1.0).abs() > 0.01 => {
                notices.push(Notice::serious("rate_differs", format!(
                    "The time column shows {measured:.1} Hz, but the given rate of {given} Hz was used."
                )));
                given
            }
            (Some(rate_hz), _) | (None, Some(rate_hz)) => rate_hz,
            (None, None) => {
                return Err(ask_rate(
                    "the time column is too coarse to show the sampling rate",
                ));
            }
        };
        let missing_s: f64 = self.leaps.iter().map(|leap| leap.1).sum();
        if missing_s * rate_hz > MAX_MISSING_SAMPLES {
            return Err(ReadError::too_large(
                "the file leaves out more than 100 million samples; split the file at its pauses",
            ));
        }
        if self.leaps.len() > self.stops.len() {
            let lost_s = missing_s - self.stops.iter().map(|it| it.end - it.start).sum::<f64>();
            notices.push(Notice::caution(
                "samples_missing",
                format!("The file shows that {lost_s:.2} s of samples are missing."),
            ));
        }
        let samples = |&(row, seconds): &(u64, f64)| (row, (seconds * rate_hz).round() as u64);
        Ok(Timing {
            rate_hz,
            rows: self.rows,
            stops_s: self
                .stops
                .iter()
                .map(|it| it.start.midpoint(it.end))
                .collect(),
            holes: self.leaps.iter().map(samples).collect(),
            start: self
                .first
                .and_then(|(_, time_s)| StartTime::from_unix(time_s)),
            notices,
        })
    }

    /// The rate over the whole file; a whole number where the times' error allows that.
    fn measured_hz(&self) -> Option<f64> {
        let ((first_row, first_s), clock) = self.first.zip(self.clock.as_ref())?;
        let span_s = self.latest.1 - first_s - self.leaps.iter().map(|leap| leap.1).sum::<f64>();
        let rate_hz = (self.latest.0 - first_row) as f64 / span_s;
        let doubt = 2.0 * clock.error_s.max(self.jitter_s()) * (1 + self.leaps.len()) as f64
            / span_s
            + 1e-7;
        let is_whole = (rate_hz.round() / rate_hz - 1.0).abs() <= doubt;
        (span_s > 0.0 && 2.0 * clock.error_s / span_s < 0.01).then_some(if is_whole {
            rate_hz.round()
        } else {
            rate_hz
        })
    }
}
