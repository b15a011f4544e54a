//! Beats as they were read or detected, before correction.

use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};

use crate::span::SAME_TIME_S;
use crate::{Basis, Beat, BeatClass, BeatLabel, SpanKind, Spans};

/// The intervals that a human heart produces: 300 to 20 beats a minute.
pub const PLAUSIBLE_MS: RangeInclusive<f64> = 200.0..=3000.0;

/// Rounding error that beat times may hold without being taken for a gap.
const SLACK_S: f64 = 0.002;
/// A file may round its times more coarsely than its intervals; no beat fits in so short a time.
const APART_S: f64 = 0.1;
/// A recorder may take this long to find its first beat.
const LATE_S: f64 = 60.0;

/// Beat-to-beat intervals. `intervals_ms`, `times_s`, `ends` and `power_w` have one entry for each.
///
/// Interval `i` covers `times_s[i] - intervals_ms[i] / 1000 .. times_s[i]`. Where that does not
/// start at `times_s[i - 1]`, the file left beats out, and the two intervals are not consecutive.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Beats {
    pub intervals_ms: Vec<f64>,
    /// The time of the beat that ends each interval, in seconds from the recording's start.
    pub times_s: Vec<f64>,
    /// The beat that ends each interval.
    pub ends: Vec<Beat>,
    /// The beats that open a run and so end no interval, with their times. Those of which only the
    /// time is known are left out.
    pub openers: Vec<(f64, Beat)>,
    pub spans: Spans,
    /// The recorder's resolution: 7.8125 at 128 Hz. Zero when the values are not quantised.
    pub resolution_ms: f64,
    /// The ergometer's power during each interval.
    pub power_w: Option<Vec<f64>>,
    /// Set for beats that were stored without a search for other rhythms.
    pub rhythm_unassessed: bool,
    /// Set once the beats have been classed as those of a subject with a pacemaker.
    pub pacemaker: bool,
}

/// One beat in its place.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TimedBeat {
    pub time_s: f64,
    pub beat: Beat,
    /// The index of the interval that it ends. `None` when it opens a run.
    pub interval: Option<usize>,
}

impl Beats {
    /// Consecutive intervals of unclassed beats, the first of which starts at time zero.
    pub fn from_intervals(intervals_ms: Vec<f64>) -> Self {
        let elapsed_s = |total_ms: &mut f64, interval_ms: &f64| {
            *total_ms += interval_ms;
            Some(*total_ms / 1000.0)
        };
        Self {
            times_s: intervals_ms.iter().scan(0.0, elapsed_s).collect(),
            ends: vec![Beat::default(); intervals_ms.len()],
            resolution_ms: crate::resolution::of_intervals(&intervals_ms),
            intervals_ms,
            ..Self::default()
        }
    }

    /// Consecutive beats, one for each of the ascending times. Fewer than two make no interval.
    pub fn from_times(times_s: &[f64], beats: &[Beat], resolution_ms: f64) -> Self {
        if times_s.len() < 2 {
            return Self::default();
        }
        let mut series = Self {
            intervals_ms: (times_s.array_windows())
                .map(|[before, time_s]| (time_s - before) * 1e3)
                .collect(),
            times_s: times_s[1..].to_vec(),
            ends: beats[1..].to_vec(),
            resolution_ms,
            ..Self::default()
        };
        series.set_opener(0, beats[0]);
        series
    }

    /// The number of intervals.
    pub fn len(&self) -> usize {
        self.intervals_ms.len()
    }

    pub fn is_empty(&self) -> bool {
        self.intervals_ms.is_empty()
    }

    /// The time of the beat that starts an interval.
    pub fn start_s(&self, index: usize) -> f64 {
        self.times_s[index] - self.intervals_ms[index] / 1000.0
    }

    /// The stretch of time that the beats stand for: from zero to the last beat, or from the first
    /// beat where that is over a minute late.
    pub fn extent_s(&self) -> Range<f64> {
        let all = self.seconds(0..self.len());
        if all.start > LATE_S {
            all
        } else {
            0.0..all.end
        }
    }

    /// From the start of some intervals to their end. It never reaches into the interval before,
    /// even where a file rounds its times more coarsely than its intervals.
    pub fn seconds(&self, intervals: Range<usize>) -> Range<f64> {
        if intervals.is_empty() {
            return 0.0..0.0;
        }
        let start_s = self.start_s(intervals.start);
        let before_s = self.times_s[..intervals.start].last().unwrap_or(&start_s);
        start_s.max(*before_s)..self.times_s[intervals.end - 1]
    }

    /// Whether there is an interval `index`, and it starts where the one before it ends.
    pub fn follows_on(&self, index: usize) -> bool {
        (1..self.len()).contains(&index)
            && (self.start_s(index) - self.times_s[index - 1]).abs() <= SLACK_S
    }

    /// Whether an interval starts with another beat than the one before it ends with.
    fn opens_run(&self, index: usize) -> bool {
        index == 0 || self.start_s(index) - self.times_s[index - 1] > APART_S
    }

    /// The beat that starts an interval.
    pub fn start_of(&self, index: usize) -> Beat {
        if !self.opens_run(index) {
            return self.ends[index - 1];
        }
        let place = self.opener_place(index);
        place.map_or(Beat::default(), |place| self.openers[place].1)
    }

    /// Says what is known of the beat that opens the run which starts with interval `index`.
    pub fn set_opener(&mut self, index: usize, beat: Beat) {
        match self.opener_place(index) {
            Ok(place) => self.openers[place].1 = beat,
            Err(_) if beat == Beat::default() => {}
            Err(place) => self.openers.insert(place, (self.start_s(index), beat)),
        }
    }

    /// Takes out the intervals that hold any of some ascending times, at which the recorder was stopped.
    pub fn break_at(&mut self, stops_s: &[f64]) {
        let is_broken = |index: usize| {
            let next = stops_s.partition_point(|&stop_s| stop_s <= self.start_s(index));
            stops_s
                .get(next)
                .is_some_and(|&stop_s| stop_s < self.times_s[index])
        };
        let kept = Vec::from_iter((0..self.len()).filter(|&index| !is_broken(index)));
        let starts = Vec::from_iter(kept.iter().map(|&index| self.start_of(index)));
        let pick = |values: &[f64]| Vec::from_iter(kept.iter().map(|&index| values[index]));
        self.intervals_ms = pick(&self.intervals_ms);
        self.times_s = pick(&self.times_s);
        self.power_w = self.power_w.as_deref().map(pick);
        self.ends = kept.iter().map(|&index| self.ends[index]).collect();
        self.openers.clear();
        for (index, beat) in starts.into_iter().enumerate() {
            if self.opens_run(index) {
                self.set_opener(index, beat);
            }
        }
    }

    pub(crate) fn opener_place(&self, index: usize) -> Result<usize, usize> {
        let start_s = self.start_s(index);
        let place = (self.openers).partition_point(|opener| opener.0 < start_s - SLACK_S);
        match self.openers.get(place) {
            Some(opener) if opener.0 <= start_s + SLACK_S => Ok(place),
            _ => Err(place),
        }
    }

    /// Every beat: one more than the intervals in each run.
    pub fn each_beat(&self) -> impl Iterator<Item = TimedBeat> + Clone {
        self.beats_of(0..self.len())
    }

    /// The beats that start or end some intervals.
    pub fn beats_of(&self, intervals: Range<usize>) -> impl Iterator<Item = TimedBeat> + Clone {
        let first = intervals.start;
        intervals.flat_map(move |index| {
            let opener = (index == first || self.opens_run(index)).then(|| TimedBeat {
                time_s: self.start_s(index),
                beat: self.start_of(index),
                interval: None,
            });
            opener.into_iter().chain([TimedBeat {
                time_s: self.times_s[index],
                beat: self.ends[index],
                interval: Some(index),
            }])
        })
    }

    /// The beat nearest to a time, if one is within reach.
    pub(crate) fn nearest(&self, time_s: f64, reach_s: f64) -> Option<TimedBeat> {
        let next = self.times_s.partition_point(|&end_s| end_s < time_s);
        let near = next.saturating_sub(1)..self.len().min(next + 2);
        let first = near.start;
        let distance = |beat: &TimedBeat| (beat.time_s - time_s).abs();
        self.beats_of(near)
            .skip(usize::from(first > 0 && !self.opens_run(first)))
            .filter(|beat| distance(beat) <= reach_s)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The intervals that do more than touch a stretch.
    pub fn overlapping(&self, seconds: &Range<f64>) -> Range<usize> {
        let first = (self.times_s).partition_point(|&end_s| end_s <= seconds.start + SAME_TIME_S);
        let last_s = seconds.end - SAME_TIME_S;
        let ended = self.times_s.partition_point(|&end_s| end_s < last_s);
        let end = ended + usize::from(ended < self.len() && self.start_s(ended) < last_s);
        first..end.max(first)
    }

    /// For each interval, whether it overlaps a span of one of some kinds.
    pub fn covered(&self, kinds: impl Fn(SpanKind) -> bool) -> Vec<bool> {
        let mut covered = vec![false; self.len()];
        for span in self.spans.iter().filter(|span| kinds(span.kind)) {
            covered[self.overlapping(&(span.from_s..span.to_s))].fill(true);
        }
        covered
    }

    /// Whether a file or an ECG gave the beats their classes.
    pub fn are_classed(&self) -> bool {
        let is_classed = |beat: &Beat| matches!(beat.basis, Basis::File | Basis::Shape);
        self.ends
            .iter()
            .any(|beat| is_classed(beat) || beat.template.is_some())
    }

    /// The label of each of [`Self::each_beat`].
    pub fn labels(&self) -> Vec<BeatLabel> {
        self.labels_of(0..self.len())
    }

    /// The label of each of [`Self::beats_of`] some intervals.
    pub fn labels_of(&self, intervals: Range<usize>) -> Vec<BeatLabel> {
        let excluded = self.covered(|kind| kind == SpanKind::Excluded);
        let unreadable = self.covered(SpanKind::is_unreadable);
        let label = |TimedBeat { beat, interval, .. }| match interval {
            None => BeatLabel::Unlabelled,
            Some(index) if excluded[index] => BeatLabel::Excluded,
            Some(index) if unreadable[index] => BeatLabel::Unusable,
            _ if beat.basis == Basis::Timing => BeatLabel::Unlabelled,
            _ if beat.class == BeatClass::Sinus => BeatLabel::Normal,
            _ => BeatLabel::Ectopic,
        };
        self.beats_of(intervals).map(label).collect()
    }
}
