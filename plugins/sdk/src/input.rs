//! What a plugin is given.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::Error;

/// One window of a recording. It holds no patient identity.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Series {
    /// The window's label, such as `before` or `25 W`.
    pub label: String,
    /// Numbers attached to the window, such as `power_w`.
    pub attributes: BTreeMap<String, f64>,
    /// Intervals in ms, as the manifest's [`beats`](crate::Manifest::beats) selects them, or the
    /// numbers as they were read when `raw` is set.
    pub intervals_ms: Vec<f64>,
    /// The time of the beat that ends each interval, in seconds from the recording's start.
    pub times_s: Vec<f64>,
    /// The index at which each run of consecutive beats starts: ascending, and beginning with 0
    /// unless the series is empty. No difference, delay vector or evolution may span two runs.
    pub run_starts: Vec<usize>,
    /// The recorder's resolution: 7.8125 at 128 Hz. Zero when the values are not quantised.
    pub resolution_ms: f64,
    /// Further values, one per interval, such as `power_w`.
    pub channels: BTreeMap<String, Vec<f64>>,
    /// Set when the numbers were taken as they are, and need not be heartbeats.
    pub raw: bool,
}

impl Series {
    /// One run of unquantised intervals that starts at time zero.
    pub fn from_intervals(intervals_ms: impl Into<Vec<f64>>) -> Self {
        let intervals_ms = intervals_ms.into();
        let times_s = intervals_ms.iter().scan(0.0, |elapsed_ms, interval| {
            *elapsed_ms += interval;
            Some(*elapsed_ms / 1000.0)
        });
        Self {
            times_s: times_s.collect(),
            run_starts: Vec::from_iter((!intervals_ms.is_empty()).then_some(0)),
            intervals_ms,
            ..Self::default()
        }
    }

    /// The number of intervals.
    pub fn len(&self) -> usize {
        self.intervals_ms.len()
    }

    pub fn is_empty(&self) -> bool {
        self.intervals_ms.is_empty()
    }

    /// Refuses a series of fewer than `minimum` intervals, with a message that names the minimum.
    pub fn require(&self, minimum: usize) -> Result<(), Error> {
        match self.len() {
            length if length < minimum => Err(Error::new(format!(
                "too little data: {length} intervals, and at least {minimum} are needed"
            ))),
            _ => Ok(()),
        }
    }

    /// The indices of each run of consecutive beats.
    pub fn run_ranges(&self) -> impl Iterator<Item = Range<usize>> + Clone {
        let starts = self.run_starts.iter().copied();
        let ends = starts.clone().skip(1).chain([self.len()]);
        starts.zip(ends).map(|(start, end)| start..end)
    }

    /// The intervals of each run of consecutive beats.
    pub fn runs(&self) -> impl Iterator<Item = &[f64]> + Clone {
        self.run_ranges().map(|range| &self.intervals_ms[range])
    }

    /// The intervals with these indices, as a series of their own. Times keep their origin.
    /// What lies beyond the end is left out.
    pub fn slice(&self, range: Range<usize>) -> Self {
        let end = range.end.min(self.len());
        let start = range.start.min(end);
        let part = |values: &[f64]| values[start..end].to_vec();
        let runs = self.run_ranges();
        Self {
            label: self.label.clone(),
            attributes: self.attributes.clone(),
            intervals_ms: part(&self.intervals_ms),
            times_s: part(&self.times_s),
            run_starts: runs
                .filter(|run| run.start.max(start) < run.end.min(end))
                .map(|run| run.start.saturating_sub(start))
                .collect(),
            resolution_ms: self.resolution_ms,
            channels: (self.channels.iter())
                .map(|(name, values)| (name.clone(), part(values)))
                .collect(),
            raw: self.raw,
        }
    }
}
