//! One lead as it streams by: brought to a fixed rate, and searched for pacing spikes on the way.

use super::spikes;

/// The rate at which shapes are compared. One sample at that rate is a tick.
pub(super) const TICKS_PER_S: f64 = 125.0;

/// Places among the samples count in these parts of a sample, so that no rounding builds up.
const ONE: u64 = 1 << 24;

pub(super) struct Lead {
    rate_hz: f64,
    /// The samples that are still needed, and the number of those before them.
    samples: Vec<f32>,
    samples_passed: usize,
    /// Each tick is the mean of the signal over its 8 ms, or NaN.
    ticks: Vec<f32>,
    ticks_passed: usize,
    /// The number of beats that have been searched for a spike.
    searched: usize,
    scratch: Vec<f32>,
}

impl Lead {
    pub(super) fn new(rate_hz: f64) -> Self {
        Self {
            rate_hz,
            samples: Vec::new(),
            samples_passed: 0,
            ticks: Vec::new(),
            ticks_passed: 0,
            searched: 0,
            scratch: Vec::new(),
        }
    }

    /// Notes in `spikes_s` how long before each of the beats at `times_s` a spike lies.
    pub(super) fn push(&mut self, millivolts: &[f32], times_s: &[f64], spikes_s: &mut [f32]) {
        self.samples.extend_from_slice(millivolts);
        self.resample();
        let place = |time_s: f64| (time_s * self.rate_hz) as usize;
        let end = self.samples_passed + self.samples.len();
        while let Some(&time_s) = times_s.get(self.searched) {
            let [from, to] = [-spikes::BEFORE_S, spikes::AFTER_S].map(|s| place(time_s + s));
            if to > end {
                break;
            }
            let window = from.checked_sub(self.samples_passed);
            let window = window.and_then(|start| self.samples.get(start..start + to - from));
            let spike = window.and_then(|it| spikes::find(it, self.rate_hz, &mut self.scratch));
            if let Some(index) = spike {
                // The earliest of all leads, so that their order does not matter.
                let before_s = (time_s - (from + index) as f64 / self.rate_hz) as f32;
                spikes_s[self.searched] = spikes_s[self.searched].max(before_s);
            }
            self.searched += 1;
        }
        let surplus = self.samples.len().saturating_sub(place(1.0) + 2);
        self.samples.drain(..surplus);
        self.samples_passed += surplus;
    }

    fn resample(&mut self) {
        let step = ((self.rate_hz / TICKS_PER_S * ONE as f64).round() as u64).max(ONE / 16);
        let scale = (ONE as f64 / step as f64) as f32;
        if self.ticks_made() == 0 {
            // Half of the first tick lies before the first sample.
            self.ticks.extend(self.samples.first());
        }
        // Sample `i` covers `i..i + 1`, so time zero is at one half.
        let start = self.ticks_made() as u64 * step + ONE / 2;
        let Some(mut place) = start.checked_sub(step / 2 + self.samples_passed as u64 * ONE) else {
            return;
        };
        let samples = &self.samples[..];
        let count = (samples.len() as u64 * ONE).saturating_sub(place + 1) / step;
        let split = |place: u64| {
            let part = (place % ONE) as i32 as f32 / ONE as f32;
            ((place / ONE) as usize, part)
        };
        self.ticks.extend((0..count).map(|_| {
            let (first, unused) = split(place);
            place += step;
            let (last, part) = split(place);
            let mut sum = part * samples[last] - unused * samples[first];
            let mut next = first;
            while next < last {
                sum += samples[next];
                next += 1;
            }
            sum * scale
        }));
    }

    pub(super) fn ticks_made(&self) -> usize {
        self.ticks_passed + self.ticks.len()
    }

    pub(super) fn forget_before(&mut self, tick: usize) {
        let count = tick.saturating_sub(self.ticks_passed).min(self.ticks.len());
        self.ticks.drain(..count);
        self.ticks_passed += count;
    }

    /// The ticks from `first` on, with NaN for those outside the recording.
    pub(super) fn copy<const N: usize>(&self, first: i64) -> [f32; N] {
        let first = first - self.ticks_passed as i64;
        let from = |index: i64| self.ticks.get(usize::try_from(index).ok()?..);
        match from(first).and_then(|ticks| ticks.first_chunk()) {
            Some(&ticks) => ticks,
            None => std::array::from_fn(|index| {
                let tick = from(first + index as i64).and_then(|ticks| ticks.first());
                tick.copied().unwrap_or(f32::NAN)
            }),
        }
    }
}
