//! The mean heart rate, and the slowest and the fastest.

use std::ops::Range;

use tacho_sdk::{Curve, Metric, Outcome};

use crate::beats::{Beats, rows};
use crate::events::greatest;
use crate::words::clock;

/// What a rate is averaged over.
#[derive(Clone, Copy)]
struct Averaging {
    seconds: f64,
    /// This many of the shortest intervals are left out, and as many of the longest.
    trimmed: usize,
    words: &'static str,
}

/// The first that the recording has room for is used. One false beat moves a minute's rate by one,
/// but that of ten seconds by six, so there the two parts of the interval that it splits must go.
const AVERAGINGS: [Averaging; 2] = [
    Averaging {
        seconds: 60.0,
        trimmed: 0,
        words: "minute",
    },
    Averaging {
        seconds: 10.0,
        trimmed: 2,
        words: "ten seconds",
    },
];

/// The rate of one row of intervals.
pub struct Rate {
    pub from_s: f64,
    pub per_minute: f64,
}

/// The rate of each shortest row of unbroken intervals that fills the averaging time, in order of time.
pub struct Rates {
    averaging: Averaging,
    rates: Vec<Rate>,
}

impl Rates {
    pub fn new(beats: &Beats) -> Self {
        let unbroken = rows(beats.all(), |beat| beats.follows_on(beat), |_| true);
        let [first, second] = AVERAGINGS;
        Some(Self::over(first, beats, &unbroken))
            .filter(|found| !found.rates.is_empty())
            .unwrap_or_else(|| Self::over(second, beats, &unbroken))
    }

    fn over(averaging: Averaging, beats: &Beats, unbroken: &[Range<usize>]) -> Self {
        let (full_ms, mut rates) = (1000.0 * averaging.seconds, Vec::new());
        for row in unbroken {
            let (mut first, mut total_ms) = (row.start, 0.0);
            for last in row.clone() {
                total_ms += beats.interval_ms(last);
                while total_ms - beats.interval_ms(first) >= full_ms {
                    total_ms -= beats.interval_ms(first);
                    first += 1;
                }
                let kept = (last + 1 - first).saturating_sub(2 * averaging.trimmed);
                if total_ms >= full_ms && kept > 0 {
                    let trimmed_ms = extremes_ms(beats, first..last + 1, averaging.trimmed);
                    rates.push(Rate {
                        from_s: beats.start_s(first),
                        per_minute: 60_000.0 * kept as f64 / (total_ms - trimmed_ms),
                    });
                }
            }
        }
        Self { averaging, rates }
    }

    /// The slowest and the fastest of the rates that begin in this time.
    pub fn extremes(&self, seconds: Range<f64>) -> Option<[&Rate; 2]> {
        let first_from = |limit_s| self.rates.partition_point(|rate| rate.from_s < limit_s);
        let rates = &self.rates[first_from(seconds.start)..first_from(seconds.end)];
        Some([
            greatest(rates, |rate| -rate.per_minute)?,
            greatest(rates, |rate| rate.per_minute)?,
        ])
    }

    pub fn report(&self, beats: &Beats, outcome: &mut Outcome) {
        let mean = beats.mean_rate(beats.all()).unwrap_or(f64::NAN);
        outcome.metric("mean_hr", mean);
        course(beats, outcome);
        let Some([slowest, fastest]) = self.extremes(beats.seconds()) else {
            for id in ["min_hr", "min_hr_time", "max_hr", "max_hr_time"] {
                outcome.metric(id, Metric::missing("it needs 10 s of unbroken beats"));
            }
            return;
        };
        let text = format!(
            "{mean:.0} a minute on average; {:.0} in the slowest {over}, from {}, and {:.0} in the \
             fastest, from {}.",
            slowest.per_minute,
            clock(slowest.from_s),
            fastest.per_minute,
            clock(fastest.from_s),
            over = self.averaging.words,
        );
        outcome
            .metric("min_hr", slowest.per_minute)
            .metric("min_hr_time", slowest.from_s)
            .metric("max_hr", fastest.per_minute)
            .metric("max_hr_time", fastest.from_s)
            .metric("hr_averaging", self.averaging.seconds)
            .finding("heart_rate", "Heart rate", text);
    }
}

/// The id of the curve of the mean rate in each segment.
pub const COURSE: &str = "mean_hr_course";
const SEGMENT_S: f64 = 300.0;
const MOST_SEGMENTS: usize = 30_000;

/// Of the whole segments that are at least half readable.
fn course(beats: &Beats, outcome: &mut Outcome) {
    let (start_s, count) = (
        beats.seconds().start,
        (beats.duration_s() / SEGMENT_S) as usize,
    );
    if !(3..=MOST_SEGMENTS).contains(&count) {
        return;
    }
    let mut curve = Curve::default();
    for from_s in (0..count).map(|index| start_s + index as f64 * SEGMENT_S) {
        let own = beats.between(from_s, from_s + SEGMENT_S);
        let is_filled = beats.beating_s(own.clone()) >= SEGMENT_S / 2.0;
        let middle_s = from_s + SEGMENT_S / 2.0;
        if let Some(rate) = beats.mean_rate(own).filter(|_| is_filled) {
            if curve
                .x
                .last()
                .is_some_and(|last_s| middle_s - last_s > 1.5 * SEGMENT_S)
            {
                curve.breaks.push(curve.x.len());
            }
            curve.x.push(middle_s);
            curve.y.push(rate);
        }
    }
    outcome.curve(COURSE, curve);
}

/// The sum of the `count` shortest and the `count` longest intervals.
fn extremes_ms(beats: &Beats, intervals: Range<usize>, count: usize) -> f64 {
    if count == 0 {
        return 0.0;
    }
    let mut sorted: Vec<f64> = intervals.map(|beat| beats.interval_ms(beat)).collect();
    sorted.sort_unstable_by(f64::total_cmp);
    sorted[..count]
        .iter()
        .chain(&sorted[sorted.len() - count..])
        .sum()
}
