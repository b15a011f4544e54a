//! A recording's place among the public cohorts. See `docs/methods/cohorts.md`.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Deserialize;
use tacho_dynamics::Error;
use tacho_dynamics::statistics::{median, quantile};
use tacho_sdk::{CohortContext, CohortPlace, Host, Outcome, Series};

const SEGMENT_BEATS: usize = 4000;
const MOST_SEGMENTS: usize = 24;
/// The resolution of the cohorts' recorders: 128 Hz.
const GRID_MS: f64 = 1000.0 / 128.0;
/// A resolution within this share of the cohorts' counts as theirs, as that of 125 Hz does.
const SAME_GRID: f64 = 0.05;

/// Each cohort's key in the figures, its name, and the credit for its data.
const COHORTS: [(&str, &str, &str); 2] = [
    (
        "healthy",
        "healthy",
        "PhysioNet, Normal Sinus Rhythm RR Interval Database (Open Data Commons Attribution)",
    ),
    (
        "heart_failure",
        "heart failure",
        "PhysioNet, Congestive Heart Failure RR Interval Database (Open Data Commons Attribution)",
    ),
];

/// A plugin's `cohorts.json`, which `scripts/cohorts` writes.
#[derive(Deserialize)]
struct Figures {
    metrics: BTreeMap<String, Cohorts>,
}

/// Values by cohort and record.
type Cohorts = BTreeMap<String, BTreeMap<String, f64>>;

/// `context`.
#[derive(Debug, Clone, Copy, Deserialize, JsonSchema)]
#[serde(default)]
pub struct ContextParameters {
    /// # Cohort context
    /// Give the recording's percentile among public healthy and heart-failure subjects. It needs
    /// 4,000 beats, and is always measured with default parameters.
    #[schemars(extend("x-affects-numbers" = false))]
    pub context: bool,
}

impl Default for ContextParameters {
    fn default() -> Self {
        Self { context: true }
    }
}

impl ContextParameters {
    /// The share of a call's progress that comes before the context.
    pub fn own_share(self, window: &Series) -> f64 {
        if self.context && comparable(window).is_ok() {
            0.5
        } else {
            1.0
        }
    }

    /// Gives a context to each metric that `figures` names. `measure` gives those metrics of one
    /// segment, with default parameters. Fails only if `figures` is malformed.
    pub fn place(
        self,
        window: &Series,
        figures: &str,
        measure: impl Fn(&Series) -> Result<Outcome, Error> + Sync,
        host: &Host,
        outcome: &mut Outcome,
    ) -> Result<(), tacho_sdk::Error> {
        if !self.context {
            return Ok(());
        }
        let segments = comparable(window).map(|()| measure_segments(window, measure, host));
        for (id, cohorts) in serde_json::from_str::<Figures>(figures)?.metrics {
            let Some(metric) = outcome.metrics.get_mut(&id) else {
                continue;
            };
            let segments = segments.as_ref().map_err(String::clone);
            let context = segments.and_then(|segments| rank(&id, segments, &cohorts));
            metric.context = Some(context.unwrap_or_else(|reason| CohortContext {
                reason: Some(reason),
                ..CohortContext::default()
            }));
        }
        Ok(())
    }
}

fn comparable(window: &Series) -> Result<(), String> {
    if window.raw {
        Err("raw numbers are not compared with heartbeats".into())
    } else if window.len() < SEGMENT_BEATS {
        Err(format!(
            "a percentile needs {SEGMENT_BEATS} beats, and there are {}",
            window.len()
        ))
    } else if window.resolution_ms > GRID_MS * (1.0 + SAME_GRID) {
        Err(format!(
            "the recorder's resolution of {:.1} ms is coarser than the cohorts' {GRID_MS:.1} ms",
            window.resolution_ms
        ))
    } else {
        Ok(())
    }
}

/// One outcome for each segment; an empty one where it cannot be measured.
fn measure_segments(
    window: &Series,
    measure: impl Fn(&Series) -> Result<Outcome, Error> + Sync,
    host: &Host,
) -> Vec<Outcome> {
    let beats = tacho_dynamics::Series::unbroken(window.intervals_ms.clone());
    let ranges = beats.spread_segments(SEGMENT_BEATS, MOST_SEGMENTS);
    let (count, done) = (ranges.len() as f64, AtomicUsize::new(0));
    let segment = |range| {
        let outcome = measure(&on_cohort_grid(window.slice(range))).unwrap_or_default();
        host.progress(0.5 + 0.5 * (done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / count);
        outcome
    };
    ranges
        .into_par_iter()
        .with_max_len(1)
        .map(segment)
        .collect()
}

/// The segment as a 128 Hz recorder would have given it.
fn on_cohort_grid(mut segment: Series) -> Series {
    let snap = |ms: f64, step_ms: f64| (ms / step_ms).round() * step_ms;
    if segment.resolution_ms >= GRID_MS * (1.0 - SAME_GRID) {
        // These beat times lie on such a grid already, and rounding them to a second one would
        // double the noise. Only repaired beats and a file's own rounding have left it.
        for interval in &mut segment.intervals_ms {
            *interval = snap(*interval, segment.resolution_ms);
        }
        return segment;
    }
    for run in segment.run_ranges().collect::<Vec<_>>() {
        let (mut exact_ms, mut rounded_ms) = (0.0, 0.0);
        for interval in &mut segment.intervals_ms[run] {
            exact_ms += *interval;
            *interval = snap(exact_ms, GRID_MS) - rounded_ms;
            rounded_ms += *interval;
        }
    }
    segment.resolution_ms = GRID_MS;
    segment
}

fn rank(id: &str, segments: &[Outcome], cohorts: &Cohorts) -> Result<CohortContext, String> {
    let values: Vec<f64> = segments
        .iter()
        .filter_map(|outcome| outcome.value(id))
        .collect();
    let value = median(&values).filter(|_| 2 * values.len() >= segments.len());
    let value = value.ok_or_else(|| {
        format!(
            "only {} of the {} segments of {SEGMENT_BEATS} beats have a value",
            values.len(),
            segments.len()
        )
    })?;
    let place = |&(key, name, source): &(&str, &str, &str)| {
        let members: Vec<f64> = cohorts.get(key)?.values().copied().collect();
        let shares = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| quantile(&members, share));
        let quartiles: Vec<f64> = shares.into_iter().collect::<Option<_>>()?;
        Some(CohortPlace {
            name: name.into(),
            source: source.into(),
            size: members.len(),
            percentile: percentile(value, &members),
            quartiles: quartiles.try_into().ok()?,
        })
    };
    let over = match values.len() {
        1 => "One segment".into(),
        count => format!("The median of {count} segments"),
    };
    Ok(CohortContext {
        value: Some(value),
        method: format!(
            "{over} of 4,000 beats, at 128 Hz and with default parameters. Each cohort subject's \
             value is the median over a whole day, which varies less than a single hour does. \
             The cohorts are mostly over 50, and are not matched to this subject."
        ),
        cohorts: COHORTS.iter().filter_map(place).collect(),
        reason: None,
    })
}

/// The share of the members below `value`, in percent. One that is equal, to the six digits that
/// the figures keep, counts a half.
fn percentile(value: f64, members: &[f64]) -> f64 {
    let below = |member: &f64| match (member - value).abs() <= 5e-6 * value.abs() {
        true => 0.5,
        false => f64::from(*member < value),
    };
    100.0 * members.iter().map(below).sum::<f64>() / members.len() as f64
}

#[cfg(test)]
mod tests {
    use tacho_dynamics::systems::autoregressive;

    use super::*;

    const FIGURES: &str = r#"{"metrics": {"first": {
        "healthy": {"a": 500, "b": 750, "c": 1000, "d": 1250}, "heart_failure": {"e": 2000}}}}"#;

    /// The context of a metric that is a segment's first interval, where that is under 3 s.
    fn context(window: &Series, context: bool) -> Option<CohortContext> {
        let first = |segment: &Series| {
            let (mut outcome, value) = (Outcome::default(), segment.intervals_ms[0]);
            outcome.metric("first", (value < 3000.0).then_some(value).ok_or("too long"));
            Ok(outcome)
        };
        let mut outcome = first(window).unwrap();
        ContextParameters { context }
            .place(window, FIGURES, first, &Host::detached(), &mut outcome)
            .unwrap();
        outcome.metrics.remove("first").unwrap().context
    }

    fn segments_of(intervals_ms: &[f64]) -> Series {
        let segments = intervals_ms.iter().map(|&ms| vec![ms; SEGMENT_BEATS]);
        Series::from_intervals(segments.flatten().collect::<Vec<_>>())
    }

    #[test]
    fn the_median_of_the_segments_is_ranked() {
        let found = context(&segments_of(&[1500.0, 1000.0, 500.0]), true).unwrap();
        assert_eq!(found.value, Some(1000.0));
        let [healthy, failing] = &found.cohorts[..] else {
            panic!("{found:?}")
        };
        assert_eq!((healthy.size, healthy.percentile), (4, 62.5));
        assert_eq!(healthy.quartiles, [500.0, 687.5, 875.0, 1062.5, 1250.0]);
        assert_eq!((&*failing.name, failing.percentile), ("heart failure", 0.0));
    }

    #[test]
    fn what_cannot_be_compared_gets_a_reason() {
        let hour = segments_of(&[1000.0]);
        for (window, reason) in [
            (hour.slice(0..3999), "needs 4000 beats"),
            (
                Series {
                    raw: true,
                    ..hour.clone()
                },
                "raw",
            ),
            (
                Series {
                    resolution_ms: 10.0,
                    ..hour.clone()
                },
                "coarser",
            ),
            (segments_of(&[1000.0, 4000.0, 4000.0]), "only 1 of the 3"),
        ] {
            let found = context(&window, true).unwrap();
            assert!(found.value.is_none() && found.cohorts.is_empty());
            assert!(found.reason.unwrap().contains(reason));
        }
        assert_eq!(context(&hour, false), None);
    }

    #[test]
    fn beat_times_are_rounded_once() {
        let exact = autoregressive(&[0.9], 500, 1)
            .into_iter()
            .map(|x| 800.0 + 10.0 * x);
        let exact = Series::from_intervals(exact.collect::<Vec<_>>());
        let rounded = on_cohort_grid(exact.clone());
        let times_s = Series::from_intervals(rounded.intervals_ms.clone()).times_s;
        for (time_s, exact_s) in times_s.iter().zip(&exact.times_s) {
            assert!((time_s - (exact_s * 128.0).round() / 128.0).abs() < 1e-9);
        }
        let whole_ms = rounded.intervals_ms.iter().map(|ms| ms.round()).collect();
        let exported = Series {
            intervals_ms: whole_ms,
            ..rounded.clone()
        };
        assert_eq!(on_cohort_grid(exported), rounded);
    }
}
