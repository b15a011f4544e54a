//! Which beats and intervals of a window count, and for what.

use std::ops::{Range, RangeInclusive};

use tacho_sdk::{Annotations, BeatClass, Error, Outcome, Series, Span};

use crate::words;

pub const LEAST_INTERVALS: usize = 2;
/// 20 beats a minute. A longer interval is a pause or lost contact, and no part of a rate.
const LONGEST_BEAT_MS: f64 = 3000.0;
/// The median of a raw series must lie here for it to be taken for heartbeats.
const RAW_MEDIAN_MS: RangeInclusive<f64> = 100.0..=LONGEST_BEAT_MS;
/// With less of the time readable, the counts may miss much.
const ENOUGH_READABLE_PERCENT: f64 = 75.0;

/// What the classes rest on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Classing {
    /// A raw series has none.
    Absent,
    Timing,
    /// An ECG, or a file's labels.
    Full,
}

/// A window's beats. An interval has the number of the beat that ends it.
pub struct Beats {
    pub classing: Classing,
    annotations: Annotations,
    readable: Vec<bool>,
    /// The readable time up to each beat.
    readable_so_far_s: Vec<f64>,
}

impl Beats {
    pub fn new(series: &Series, annotations: Option<Annotations>) -> Result<Self, Error> {
        series.require(LEAST_INTERVALS)?;
        let (classing, annotations) = match annotations {
            Some(annotations) if annotations.timing_only => (Classing::Timing, annotations),
            Some(annotations) => (Classing::Full, annotations),
            None => (Classing::Absent, of_raw(series)?),
        };
        let readable = annotations.readable();
        let intervals = annotations.intervals_ms.iter().zip(&readable);
        let readable_so_far_s = intervals.scan(0.0, |total_ms, (&ms, &readable)| {
            let may_be_lost_contact = classing != Classing::Full && ms > LONGEST_BEAT_MS;
            if readable && !may_be_lost_contact {
                *total_ms += ms;
            }
            Some(*total_ms / 1000.0)
        });
        let beats = Self {
            classing,
            readable_so_far_s: readable_so_far_s.collect(),
            readable,
            annotations,
        };
        match beats.mean_rate(beats.all()) {
            Some(_) => Ok(beats),
            None => Err("there is no readable interval of 3 s or less".into()),
        }
    }

    /// The numbers of the beats. There is at least one.
    pub fn all(&self) -> Range<usize> {
        0..self.annotations.len()
    }

    /// The beats from `from_s` on, and before `to_s`.
    pub fn between(&self, from_s: f64, to_s: f64) -> Range<usize> {
        let first_from = |limit_s| (self.annotations.times_s).partition_point(|&s| s < limit_s);
        first_from(from_s)..first_from(to_s)
    }

    pub fn time_s(&self, beat: usize) -> f64 {
        self.annotations.times_s[beat]
    }

    pub fn interval_ms(&self, beat: usize) -> f64 {
        self.annotations.intervals_ms[beat]
    }

    /// When the interval that ends at `beat` begins.
    pub fn start_s(&self, beat: usize) -> f64 {
        match beat {
            0 if self.interval_ms(0).is_nan() => self.time_s(0),
            0 => self.time_s(0) - self.interval_ms(0) / 1000.0,
            _ => self.time_s(beat - 1),
        }
    }

    /// From the first beat to the last.
    pub fn seconds(&self) -> Range<f64> {
        self.start_s(0)..self.time_s(self.all().end - 1)
    }

    pub fn duration_s(&self) -> f64 {
        self.seconds().end - self.seconds().start
    }

    pub fn spans(&self) -> &[Span] {
        &self.annotations.spans
    }

    pub fn rhythm_assessed(&self) -> bool {
        self.annotations.rhythm_assessed
    }

    /// Whether a heart's interval ends at `beat`, however long.
    pub fn is_readable(&self, beat: usize) -> bool {
        self.readable.get(beat) == Some(&true)
    }

    /// Whether `beat` follows the one before with no gap or pause between, so that they have a rate.
    pub fn follows_on(&self, beat: usize) -> bool {
        self.is_readable(beat) && self.interval_ms(beat) <= LONGEST_BEAT_MS
    }

    /// None for a beat with no readable interval on either side, which is not counted.
    pub fn class(&self, beat: usize) -> Option<BeatClass> {
        let counted = self.is_readable(beat) || self.is_readable(beat + 1);
        self.annotations
            .classes
            .get(beat)
            .copied()
            .filter(|_| counted)
    }

    pub fn is_among(&self, beat: usize, classes: &[BeatClass]) -> bool {
        self.class(beat).is_some_and(|own| classes.contains(&own))
    }

    pub fn count(&self, beats: Range<usize>) -> usize {
        beats.filter_map(|beat| self.class(beat)).count()
    }

    pub fn count_of(&self, beats: Range<usize>, classes: &[BeatClass]) -> usize {
        beats.filter(|&beat| self.is_among(beat, classes)).count()
    }

    /// The sum of those of the intervals that are part of a rate.
    pub fn beating_s(&self, intervals: Range<usize>) -> f64 {
        let own = intervals.filter(|&beat| self.follows_on(beat));
        own.fold(0.0, |sum, beat| sum + self.interval_ms(beat)) / 1000.0
    }

    /// Beats a minute.
    pub fn mean_rate(&self, intervals: Range<usize>) -> Option<f64> {
        let seconds = self.beating_s(intervals.clone());
        let count = intervals.filter(|&beat| self.follows_on(beat)).count();
        (seconds > 0.0).then(|| 60.0 * count as f64 / seconds)
    }

    pub fn readable_s(&self) -> f64 {
        self.readable_until_s(f64::INFINITY)
    }

    pub fn readable_between_s(&self, from_s: f64, to_s: f64) -> f64 {
        self.readable_until_s(to_s) - self.readable_until_s(from_s)
    }

    fn readable_until_s(&self, time_s: f64) -> f64 {
        let next = (self.annotations.times_s).partition_point(|&s| s <= time_s);
        let so_far = &self.readable_so_far_s;
        let before_s = next.checked_sub(1).map_or(0.0, |beat| so_far[beat]);
        so_far.get(next).map_or(before_s, |after_s| {
            (before_s + (time_s - self.start_s(next)).max(0.0)).min(*after_s)
        })
    }

    /// How much there is to go by.
    pub fn report(&self, outcome: &mut Outcome) {
        let percent = (100.0 * self.readable_s() / self.duration_s()).min(100.0);
        outcome
            .metric("beats", self.count(self.all()))
            .metric("readable_time", self.readable_s())
            .metric("readable_share", percent);
        if percent < ENOUGH_READABLE_PERCENT {
            outcome.warn(format!(
                "Only {} of the time is readable ({}), and the counts cover no more than that.",
                words::percent(percent),
                words::duration(self.readable_s())
            ));
        } else {
            let (share, time) = (words::percent(percent), words::duration(self.readable_s()));
            let beats = words::counted(self.count(self.all()), "beat");
            outcome.finding(
                "readable",
                "Readable",
                format!("{share} of the time: {time}, with {beats}."),
            );
        }
    }
}

/// The numbers of a raw series as beats, if they can be intervals in ms.
fn of_raw(series: &Series) -> Result<Annotations, Error> {
    let mut sorted = series.intervals_ms.clone();
    sorted.sort_by(f64::total_cmp);
    if sorted[0] <= 0.0 || !RAW_MEDIAN_MS.contains(&sorted[sorted.len() / 2]) {
        return Err(Error::new(format!(
            "these numbers are not a heart's intervals in ms: all must be above zero, and their \
             median from {} to {}",
            RAW_MEDIAN_MS.start(),
            RAW_MEDIAN_MS.end()
        )));
    }
    // The numbers of a table come one a second, whatever they are, so their times say nothing.
    if (series.times_s.windows(2)).all(|pair| pair[1] - pair[0] == 1.0) {
        let timed = Series::from_intervals(series.intervals_ms.clone());
        return Ok(Annotations::from_series(&timed));
    }
    Ok(Annotations::from_series(series))
}

/// The longest ranges of `beats` that all pass a test, each joined to the one before.
pub fn rows(
    beats: Range<usize>,
    passes: impl Fn(usize) -> bool,
    joins: impl Fn(usize) -> bool,
) -> Vec<Range<usize>> {
    let mut rows: Vec<Range<usize>> = Vec::new();
    for beat in beats.filter(|&beat| passes(beat)) {
        match rows.last_mut() {
            Some(row) if row.end == beat && joins(beat) => row.end += 1,
            _ => rows.push(beat..beat + 1),
        }
    }
    rows
}
