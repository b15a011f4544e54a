//! What every estimator of a Lyapunov exponent reports.

use tacho_dynamics::statistics::mean;
use tacho_dynamics::surrogates::Tail;
use tacho_dynamics::{Error, Progress, Series};
use tacho_sdk::{CohortContext, Host, Manifest, Metric, MetricSpec, Outcome, Summary};

use crate::segments::Segments;
use crate::surrogates::Statistic;
use crate::{Signal, SurrogateParameters, context, course, pacing, segments, summary, surrogates};

/// The default panel leaves out shorter recordings, for which no embedding could be chosen.
const PANEL_BEATS: usize = 150;

/// The UCUM code of an exponent.
pub const PER_BEAT: &str = "/{beat}";

/// The exponent of a long recording.
pub const MEDIAN: &str = "lambda_median";

/// An exponent per beat.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Exponent {
    pub value: f64,
    pub standard_error: Option<f64>,
    /// The pairs of neighbours that it rests on.
    pub pairs: usize,
    pub pairs_left_out: usize,
    /// One reference in this many was used.
    pub stride: usize,
}

/// A way to estimate the exponent.
pub trait Method: Sync {
    /// Every setting, the automatic ones resolved.
    type Settings: Sync;

    fn signal(&self) -> Signal;

    fn surrogates(&self) -> &SurrogateParameters;

    /// Chooses what the parameters leave open, and records it.
    fn resolve(&self, series: &Series, outcome: &mut Outcome) -> Result<Self::Settings, Error>;

    /// The exponent, with its curves, warnings and notes.
    fn measure(
        &self,
        series: &Series,
        settings: &Self::Settings,
        progress: Progress,
        outcome: &mut Outcome,
    ) -> Result<Exponent, Error>;

    /// The exponent alone, of a surrogate.
    fn repeat(series: &Series, settings: &Self::Settings) -> Result<f64, Error>;
}

/// Adds the shared metrics, the panel rule, and the norms in the plugin's `norms.json`. In the report
/// the exponent has the manifest's name, and the sentence `trust`.
pub fn declare(manifest: Manifest, norms: &str, trust: &str) -> Manifest {
    let measure = summary::nonlinear("lambda", &manifest.name, trust).course(&course::id("lambda"));
    let lambda = MetricSpec::new("lambda", "Largest Lyapunov exponent", PER_BEAT).key().description(
        "How fast similar stretches of rhythm drift apart, in natural logarithms per beat. Noise \
         gives a positive value too. The standard error covers sampling within this recording, not \
         the choice of settings: compare only values measured alike. Over many hours it follows the \
         drift between day and night, so go by the median of segments there.",
    );
    let per_second = MetricSpec::new("lambda_per_second", "Exponent per second", "/s")
        .description("The exponent divided by the mean RR interval.");
    let left_out = MetricSpec::new("pairs_left_out", "Pairs left out", "1").decimals(0).description(
        "Reference vectors that have no neighbour, or that lie too near a gap or the end to be followed.",
    );
    let manifest = manifest
        .panel(PANEL_BEATS)
        .summary(Summary::default().measure(measure))
        .metric(lambda)
        .metric(per_second)
        .metric(surrogates::metric())
        .metric(MetricSpec::new("pairs", "Pairs followed", "1").decimals(0))
        .metric(left_out);
    context::declare(
        segments::declare(manifest, "lambda", "Lyapunov exponent"),
        norms,
    )
}

/// Estimates the exponent of `window` and tests it against surrogates. Data that have no exponent
/// give metrics with a reason; only settings that contradict each other are an error.
pub fn estimate<M: Method>(
    method: &M,
    window: &tacho_sdk::Series,
    host: &Host,
) -> Result<Outcome, tacho_sdk::Error> {
    let mut outcome = Outcome::default();
    let own = if segments::apply_to(window) { 0.8 } else { 1.0 };
    let progress = |fraction: f64| host.progress(own * fraction);
    match fill(method, window, &progress, &mut outcome) {
        Ok(()) => {}
        Err(error @ Error::Invalid(_)) => return Err(error.into()),
        Err(reason) => {
            for id in ["lambda", "lambda_per_second", "surrogate_p"] {
                outcome.metric(id, Metric::missing(reason.to_string()));
            }
        }
    }
    let of_segment = |segment: &tacho_sdk::Series, own: &mut Outcome| {
        let series = method.signal().of(segment)?;
        let settings = method.resolve(&series, own)?;
        let exponent = method.measure(&series, &settings, &|_| (), own)?;
        warn_of_few_pairs(exponent, own.metric("lambda", exponent.value));
        Ok(())
    };
    let progress = |fraction: f64| host.progress(own + (1.0 - own) * fraction);
    let segments = Segments::measure(window, of_segment, &progress);
    if segments.report("lambda", &mut outcome) {
        segments.report_course("lambda", &mut outcome);
        segments.qualify(&mut outcome);
    }
    if key_value(&outcome).is_some() {
        pacing::warn(window, &method.signal().of(window)?, &mut outcome);
    }
    if !window.raw
        && outcome
            .parameters
            .get("recipe")
            .is_some_and(|used| used == "auto")
    {
        refuse_ranks(&mut outcome);
    }
    Ok(outcome)
}

/// The norms were measured by the paper's recipe, which heartbeats nearly always get.
fn refuse_ranks(outcome: &mut Outcome) {
    let exponents = outcome
        .metrics
        .iter_mut()
        .filter(|(id, _)| ["lambda", MEDIAN].contains(&id.as_str()));
    for (_, metric) in exponents.filter(|(_, metric)| metric.value.is_some()) {
        metric.context = Some(CohortContext {
            reason: Some(
                "these beats got the settings for chaos, and the reference's did not".into(),
            ),
            ..CohortContext::default()
        });
    }
}

fn key_value(outcome: &Outcome) -> Option<f64> {
    outcome.value(MEDIAN).or(outcome.value("lambda"))
}

fn warn_of_few_pairs(exponent: Exponent, outcome: &mut Outcome) {
    if exponent.pairs_left_out > exponent.pairs * exponent.stride {
        outcome.warn("The Lyapunov exponent rests on less than half of the beats, so it describes only part of the series.");
    }
}

fn fill<M: Method>(
    method: &M,
    window: &tacho_sdk::Series,
    progress: Progress,
    outcome: &mut Outcome,
) -> Result<(), Error> {
    let series = method.signal().of(window)?;
    // The shares of the work after the choices, and after the estimate itself.
    let measured = 1.0 / (1.0 + method.surrogates().work(&series) / 2.0);
    let resolved = measured / 2.0;
    let between = |from: f64, to: f64| move |fraction: f64| progress(from + (to - from) * fraction);

    let settings = method.resolve(&series, outcome)?;
    progress(resolved);
    let exponent = method.measure(&series, &settings, &between(resolved, measured), outcome)?;
    let per = |unit: f64| {
        Metric::of(exponent.value / unit).with_error(exponent.standard_error.map(|e| e / unit))
    };
    let per_second = match mean(&window.intervals_ms) {
        Some(interval_ms) if !window.raw => per(interval_ms / 1000.0),
        _ => Metric::missing("raw numbers have no time scale"),
    };
    outcome
        .metric("lambda", per(1.0))
        .metric("lambda_per_second", per_second)
        .metric("pairs", exponent.pairs)
        .metric("pairs_left_out", exponent.pairs_left_out);
    if exponent.stride > 1 {
        outcome.note(thinning(exponent));
    }
    warn_of_few_pairs(exponent, outcome);
    let statistic = Statistic {
        name: "exponent",
        tail: Tail::Both,
        choose: &|segment| method.resolve(segment, &mut Outcome::default()),
        measure: &M::repeat,
    };
    let progress = between(measured, 1.0);
    (method.surrogates()).test(&series, &settings, &statistic, &progress, outcome);
    Ok(())
}

/// Says that only some references were used, and what that costs in precision.
fn thinning(exponent: Exponent) -> String {
    let error = (exponent.standard_error).map_or(String::new(), |error| {
        format!(" The error that this brings is part of the standard error, {error:.1e} per beat.")
    });
    format!(
        "Following every reference point could pass the time limit, so one in {} was used, evenly \
         spread ({} in all). Their neighbours were still sought in the whole series.{error}",
        exponent.stride, exponent.pairs
    )
}

/// Adds what Tayel and AlSaba's paper would make of the exponent, always with the warning that goes with it.
pub fn published_rule(outcome: &mut Outcome, reading: impl FnOnce(f64) -> String) {
    if let Some(lambda) = key_value(outcome) {
        let text = format!(
            "{} This repeats the paper's rule and is not a diagnosis.",
            reading(lambda)
        );
        outcome.finding("published_rule", "Published rule", text);
    }
    outcome.warn(
        "The published thresholds rest on 15 private recordings with unstated settings. They do not \
         hold on public data, where healthy subjects also fall below them. Do not use them to judge \
         a patient.",
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Claims to have used one reference in `stride`.
    #[derive(Default)]
    struct Thinned {
        stride: usize,
        surrogates: SurrogateParameters,
    }

    impl Method for Thinned {
        type Settings = ();

        fn signal(&self) -> Signal {
            Signal::Rr
        }

        fn surrogates(&self) -> &SurrogateParameters {
            &self.surrogates
        }

        fn resolve(&self, _: &Series, _: &mut Outcome) -> Result<(), Error> {
            Ok(())
        }

        fn measure(
            &self,
            _: &Series,
            (): &(),
            _: Progress,
            _: &mut Outcome,
        ) -> Result<Exponent, Error> {
            Ok(Exponent {
                value: 0.1,
                standard_error: Some(0.002),
                pairs: 700 / self.stride,
                pairs_left_out: 200,
                stride: self.stride,
            })
        }

        fn repeat(_: &Series, (): &()) -> Result<f64, Error> {
            Ok(0.1)
        }
    }

    #[test]
    fn thinned_references_are_reported_with_their_error() {
        let window = tacho_sdk::Series::from_intervals([800.0, 810.0, 790.0]);
        let notes = |stride| {
            let method = Thinned {
                stride,
                ..Thinned::default()
            };
            estimate(&method, &window, &Host::detached()).unwrap().notes
        };
        assert!(notes(1).is_empty());
        let [note] = &notes(7)[..] else {
            panic!("expected one note")
        };
        assert!(
            note.contains("one in 7") && note.contains("2.0e-3"),
            "{note}"
        );
    }
}
