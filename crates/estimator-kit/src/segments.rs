//! A long recording's value as the median over its segments. One estimate across a whole day follows
//! the drift between day and night instead. See `docs/methods/embedding.md`.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use tacho_dynamics::statistics::quantile;
use tacho_dynamics::{Error, Progress};
use tacho_sdk::{Axis, Curve, CurveStyle, Manifest, Metric, MetricSpec, Outcome, PlotSpec, Series};

use crate::course;

/// The length of Tayel and AlSaba's recordings.
pub const BEATS: usize = 4000;
/// About three weeks. Beyond that, the segments are spread with room between them.
const MOST: usize = 500;
/// The resolution of the cohorts' recorders: 128 Hz.
const GRID_MS: f64 = 1000.0 / 128.0;
/// A resolution within this share of the cohorts' counts as theirs, as that of 125 Hz does.
const SAME_GRID: f64 = 0.05;

/// Declares `ID_median`, which takes the place of the key metric `id`, with its quartiles and its
/// course. `name` is the metric in a label.
pub fn declare(mut manifest: Manifest, id: &str, name: &str) -> Manifest {
    let place = manifest.metrics.iter().position(|spec| spec.id == id);
    let place = place.expect("the metric is declared first");
    let own = manifest.metrics[place].clone();
    let over_segments = |suffix: &str, words: &str| MetricSpec {
        decimals: own.decimals,
        ..MetricSpec::new(
            &format!("{id}_{suffix}"),
            &format!("{name}, {words}"),
            &own.unit,
        )
    };
    let median = over_segments("median", "median of segments")
        .instead_of(id)
        .description(
            "The value to go by in a long recording: the median over its segments of 4,000 beats. \
         Beats are timed to 1/128 s for it, so that it does not depend on the recorder.",
        );
    let course = format!("{id}_course");
    let plot = PlotSpec::new(
        &course,
        &format!("{name} over the recording"),
        Axis::new("Time from the start", "h"),
        Axis::new(name, &own.unit),
    )
    .description("Each point is one segment of 4,000 beats, at its middle.")
    .curve(&course, "Segments", CurveStyle::LinePoints)
    .curve(&format!("{id}_median"), "Median", CurveStyle::Dashed);
    let quartiles = ["lower", "upper"].map(|which| {
        over_segments(
            &format!("{which}_quartile"),
            &format!("{which} quartile of segments"),
        )
    });
    let after = place + 1;
    (manifest.metrics).splice(after..after, [median].into_iter().chain(quartiles));
    manifest.plot_over_time(plot)
}

/// Whether `window` is long enough for a median.
pub fn apply_to(window: &Series) -> bool {
    !window.raw && window.len() >= 2 * BEATS
}

struct Segment {
    /// Of its middle.
    time_s: f64,
    /// Whether gaps take most of the time since the middle of the segment before.
    follows_gap: bool,
    metrics: BTreeMap<String, Metric>,
    warnings: Vec<String>,
    notes: Vec<String>,
    failure: Option<String>,
}

impl Segment {
    fn value(&self, id: &str) -> Option<f64> {
        self.metrics.get(id)?.value
    }
}

/// The results of a window's segments, or why it has none.
pub struct Segments(Result<Vec<Segment>, String>);

impl Segments {
    /// Measures each segment as a recording of its own.
    pub fn measure(
        window: &Series,
        measure: impl Fn(&Series, &mut Outcome) -> Result<(), Error> + Sync,
        progress: Progress,
    ) -> Self {
        if window.raw {
            return Self(Err("raw numbers are not cut into segments".into()));
        }
        if !apply_to(window) {
            let count = window.len();
            return Self(Err(format!(
                "it needs two segments of {BEATS} beats, and there are {count} beats"
            )));
        }
        let beats = tacho_dynamics::Series::unbroken(window.intervals_ms.clone());
        let ranges = beats.spread_segments(BEATS, MOST);
        let (count, done) = (ranges.len(), AtomicUsize::new(0));
        let segment = |range: Range<usize>| {
            let middle = range.start + BEATS / 2;
            let before = middle.saturating_sub(BEATS);
            let beats_s = window.intervals_ms[before..middle].iter().sum::<f64>() / 1000.0;
            let time_s = window.times_s[middle];
            let mut outcome = Outcome::default();
            let failure = measure(&on_grid(window.slice(range)), &mut outcome).err();
            progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / count as f64);
            Segment {
                time_s,
                follows_gap: time_s - window.times_s[before] > 2.0 * beats_s,
                metrics: outcome.metrics,
                warnings: outcome.warnings,
                notes: outcome.notes,
                failure: failure.map(|error| error.to_string()),
            }
        };
        Self(Ok(ranges
            .into_par_iter()
            .with_max_len(1)
            .map(segment)
            .collect()))
    }

    /// The metric in each segment that has it, by seconds. At least half must, and at least two.
    fn course(&self, id: &str) -> Result<Curve, String> {
        let segments = self.0.as_ref().map_err(String::clone)?;
        let mut course = Curve::default();
        for (index, segment) in segments.iter().enumerate() {
            let Some(value) = segment.value(id) else {
                continue;
            };
            let is_apart = || segment.follows_gap || segments[index - 1].value(id).is_none();
            if !course.x.is_empty() && is_apart() {
                course.breaks.push(course.x.len());
            }
            course.x.push(segment.time_s);
            course.y.push(value);
        }
        let (measured, count) = (course.y.len(), segments.len());
        if measured >= count.div_ceil(2).max(2) {
            return Ok(course);
        }
        let why = |each: &Segment| {
            (each.failure.clone()).or_else(|| each.metrics.get(id)?.reason.clone())
        };
        let why = segments.iter().find_map(why).unwrap_or_default();
        Err(format!(
            "only {measured} of the {count} segments have a value; in the first that has none, {why}"
        ))
    }

    /// Reports what [`declare`] declared. A finding under the metric's id is about the value that the
    /// median replaces, and is dropped. Returns whether there is a median.
    pub fn report(&self, id: &str, outcome: &mut Outcome) -> bool {
        let median_id = &format!("{id}_median");
        let course = match self.course(id) {
            Ok(course) => course,
            Err(reason) => {
                outcome.metric(median_id, Metric::missing(reason));
                return false;
            }
        };
        let [lower, median, upper] =
            [0.25, 0.5, 0.75].map(|share| quantile(&course.y, share).unwrap_or_default());
        let plotted = Curve {
            x: course.x.iter().map(|time_s| time_s / 3600.0).collect(),
            ..course.clone()
        };
        let level = Curve::new([plotted.x[0], plotted.x[plotted.x.len() - 1]], [median; 2]);
        outcome.findings.retain(|finding| finding.id != id);
        outcome
            .metric(median_id, median)
            .metric(&format!("{id}_lower_quartile"), lower)
            .metric(&format!("{id}_upper_quartile"), upper)
            .curve(&format!("{id}_course"), plotted)
            .curve(median_id, level);
        true
    }

    /// Adds the course that the summary's measure of this metric names, where there is a median.
    pub fn report_course(&self, id: &str, outcome: &mut Outcome) {
        if let Ok(curve) = self.course(id) {
            outcome.curve(&course::id(id), curve);
        }
    }

    /// Keeps the warnings and notes that are true of half the segments or more, and so of the median.
    /// What is true of the estimate across the whole series alone becomes a finding.
    pub(crate) fn qualify(&self, outcome: &mut Outcome) {
        let measured = || (self.0.iter().flatten()).filter(|each| each.failure.is_none());
        let mut rest = keep_common(&mut outcome.warnings, measured().map(|each| &each.warnings));
        rest.extend(keep_common(
            &mut outcome.notes,
            measured().map(|each| &each.notes),
        ));
        if !rest.is_empty() {
            let label = "Of the one estimate across all beats, not of the median";
            outcome.finding("whole_series", label, rest.join(" "));
        }
    }
}

/// Makes `texts` those that half the `segments` or more have, whatever their numbers. Returns the
/// texts that this takes away.
fn keep_common<'a>(
    texts: &mut Vec<String>,
    segments: impl Iterator<Item = &'a Vec<String>>,
) -> Vec<String> {
    let segments: Vec<&Vec<String>> = segments.collect();
    let wording = |text: &String| text.replace(|c: char| c.is_ascii_digit(), "");
    let holds =
        |texts: &[String], text: &String| texts.iter().any(|each| wording(each) == wording(text));
    let is_common = |text: &String| {
        let count = segments.iter().filter(|each| holds(each, text)).count();
        2 * count >= segments.len()
    };
    let mut whole = std::mem::take(texts);
    for text in whole.iter().chain(segments.iter().copied().flatten()) {
        if !holds(texts, text) && is_common(text) {
            texts.push(text.clone());
        }
    }
    whole.retain(|text| !is_common(text));
    whole
}

/// The segment as a 128 Hz recorder would have given it, unless its own was coarser.
fn on_grid(mut segment: Series) -> Series {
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

#[cfg(test)]
mod tests {
    use tacho_dynamics::systems::autoregressive;

    use super::*;

    /// With a segment's first interval as its metric `first`, where that is under 3 s.
    fn of_segments(intervals_ms: &[f64]) -> Outcome {
        let beats = intervals_ms.iter().flat_map(|&ms| vec![ms; BEATS]);
        let first = |segment: &Series, outcome: &mut Outcome| {
            let ms = segment.intervals_ms[0];
            if ms >= 3000.0 {
                return Err(Error::Degenerate("it is too slow".into()));
            }
            outcome.metric("first", ms).note(format!("Dimension {ms}."));
            outcome.warn(if ms < 1200.0 { "Saturated." } else { "Rare." });
            Ok(())
        };
        let mut outcome = Outcome::default();
        outcome.warn("Drift.").note("Dimension 4.").note("Capped.");
        let window = Series::from_intervals(beats.collect::<Vec<_>>());
        let segments = Segments::measure(&window, first, &|_| ());
        if segments.report("first", &mut outcome) {
            segments.report_course("first", &mut outcome);
            segments.qualify(&mut outcome);
        }
        outcome
    }

    #[test]
    fn the_median_and_its_warnings_are_of_all_segments_that_have_a_value() {
        let outcome = of_segments(&[1500.0, 4000.0, 1000.0, 500.0]);
        let ids = [
            "first_lower_quartile",
            "first_median",
            "first_upper_quartile",
        ];
        assert_eq!(
            ids.map(|id| outcome.value(id).unwrap()),
            [750.0, 1000.0, 1250.0]
        );
        let course = &outcome.curves["first_course"];
        assert_eq!(course.y, [1500.0, 1000.0, 500.0]);
        assert_eq!(course.breaks, [1]);
        assert!((course.x[0] - 3000.0 / 3600.0).abs() < 0.001);
        let in_seconds = &outcome.curves["first_segments"];
        assert_eq!((in_seconds.x[0], &in_seconds.y), (3001.5, &course.y));
        assert_eq!(outcome.warnings, ["Saturated."]);
        assert_eq!(outcome.notes, ["Dimension 4."]);
        assert_eq!(outcome.findings[0].text, "Drift. Capped.");
    }

    #[test]
    fn the_course_breaks_at_a_long_gap() {
        let mut window = Series::from_intervals(vec![1000.0; 3 * BEATS]);
        window.run_starts.push(2 * BEATS);
        for time_s in &mut window.times_s[2 * BEATS..] {
            *time_s += 7200.0;
        }
        let one = |_: &Series, outcome: &mut Outcome| {
            outcome.metric("one", 1.0);
            Ok(())
        };
        let course = Segments::measure(&window, one, &|_| ()).course("one");
        assert_eq!(course.unwrap().breaks, [2]);
    }

    #[test]
    fn too_few_segments_give_a_reason() {
        for (segments, reason) in [
            (&[1000.0][..], "two segments"),
            (&[1000.0, 4000.0], "only 1 of the 2"),
            (&[1000.0, 1000.0, 4000.0, 4000.0, 4000.0], "it is too slow"),
        ] {
            let metric = &of_segments(segments).metrics["first_median"];
            assert!(
                metric.reason.as_ref().unwrap().contains(reason),
                "{metric:?}"
            );
        }
    }

    #[test]
    fn beat_times_are_rounded_once() {
        let exact = autoregressive(&[0.9], 500, 1)
            .into_iter()
            .map(|x| 800.0 + 10.0 * x);
        let exact = Series::from_intervals(exact.collect::<Vec<_>>());
        let rounded = on_grid(exact.clone());
        let times_s = Series::from_intervals(rounded.intervals_ms.clone()).times_s;
        for (time_s, exact_s) in times_s.iter().zip(&exact.times_s) {
            assert!((time_s - (exact_s * 128.0).round() / 128.0).abs() < 1e-9);
        }
        let whole_ms = rounded.intervals_ms.iter().map(|ms| ms.round()).collect();
        let exported = Series {
            intervals_ms: whole_ms,
            ..rounded.clone()
        };
        assert_eq!(on_grid(exported), rounded);
    }
}
