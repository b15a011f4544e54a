//! What every estimator of a Lyapunov exponent must do, for the tests of its plugin. Each check
//! panics when it fails.

use std::path::Path;

use serde_json::{Value, json};
use tacho_dynamics::simd::InstructionSet;
use tacho_dynamics::systems;
use tacho_sdk::{Estimator, Outcome, Series, testing};

use crate::exponent::MEDIAN;

/// A system whose largest exponent is known.
#[derive(Debug, Clone, Copy)]
pub struct System {
    name: &'static str,
    generate: fn(usize, u64) -> Vec<f64>,
    exponent: f64,
}

pub const LOGISTIC: System = System::new("logistic", systems::logistic, std::f64::consts::LN_2);
pub const HENON: System = System::new("henon", systems::henon, 0.419);
pub const LORENZ: System = System::new("lorenz", systems::lorenz, 0.00906);
pub const ROESSLER: System = System::new("roessler", systems::roessler, 0.0090);

/// The series of a [`System`] on which an estimator is checked.
#[derive(Debug, Clone, Copy)]
pub enum Orbits<'a> {
    /// Five of the length asked for, from different starting points.
    Generated,
    /// The whole reference series, from this folder of the public data.
    Reference(&'a Path),
}

impl System {
    const fn new(name: &'static str, generate: fn(usize, u64) -> Vec<f64>, exponent: f64) -> Self {
        Self {
            name,
            generate,
            exponent,
        }
    }

    /// `E` is within the share `tolerance` of the exponent on each of the `orbits`.
    pub fn check<E: Estimator>(
        self,
        orbits: Orbits,
        length: usize,
        parameters: Value,
        tolerance: f64,
    ) {
        let series = match orbits {
            Orbits::Generated => (1..=5).map(|seed| (self.generate)(length, seed)).collect(),
            Orbits::Reference(data) => vec![reference(data, &format!("{}.txt", self.name))],
        };
        for (case, values) in series.into_iter().enumerate() {
            let error = lambda::<E>(&raw(values), parameters.clone()) / self.exponent - 1.0;
            assert!(
                error.abs() <= tolerance,
                "{} {case} with {parameters}: {error}",
                self.name
            );
        }
    }
}

/// A reference series from the folder of the public data.
pub fn reference(data: &Path, file: &str) -> Vec<f64> {
    let text = std::fs::read_to_string(data.join("reference").join(file)).unwrap();
    text.lines()
        .map(|line| line.trim().parse().unwrap())
        .collect()
}

/// Numbers that need not be heartbeats.
pub fn raw(values: Vec<f64>) -> Series {
    Series {
        times_s: (0..values.len()).map(|i| i as f64).collect(),
        raw: true,
        ..Series::from_intervals(values)
    }
}

/// Synthetic beats from a 128 Hz recorder.
pub fn heartbeats(length: usize) -> Series {
    let beats = systems::heartbeats(length, 1);
    Series {
        resolution_ms: beats.resolution(),
        ..Series::from_intervals(beats.values())
    }
}

/// Runs `E` without surrogates, which do not touch the exponent.
pub fn run<E: Estimator>(series: &Series, mut parameters: Value) -> Outcome {
    parameters["surrogates"] = json!(0);
    testing::run::<E>(series, parameters).unwrap()
}

/// The exponent, which must exist.
pub fn lambda<E: Estimator>(series: &Series, parameters: Value) -> f64 {
    let lambda = &run::<E>(series, parameters).metrics["lambda"];
    lambda.value.unwrap_or_else(|| panic!("{lambda:?}"))
}

/// Whether some warning holds `words`.
pub fn warns(outcome: &Outcome, words: &str) -> bool {
    outcome.warnings.iter().any(|text| text.contains(words))
}

/// Whether some note holds `words`.
pub fn notes(outcome: &Outcome, words: &str) -> bool {
    outcome.notes.iter().any(|text| text.contains(words))
}

/// Series that have no exponent get a reason, and odd ones a finite value or a reason.
pub fn degenerate_series<E: Estimator>() {
    let cycle = |period: usize| (0..3000).map(move |i| 800.0 + (i % period * 7 % 50) as f64);
    let spiked = |mut values: Vec<f64>| {
        [500, 1500, 2500]
            .into_iter()
            .for_each(|at| values[at] = 1e6);
        values
    };
    let quiet = systems::autoregressive(&[0.5], 3000, 1).into_iter();
    let sine =
        (0..3000).map(|i| 800.0 + 50.0 * (std::f64::consts::TAU * f64::from(i) / 25.0).sin());
    for (values, reason) in [
        (vec![800.0; 3000], Some("constant")),
        (cycle(2).collect(), Some("repeats exactly every 2")),
        (cycle(25).collect(), Some("repeats exactly every 25")),
        (sine.collect(), Some("repeats exactly every 25")),
        (heartbeats(20).intervals_ms, Some("needs at least")),
        (vec![800.0], Some("needs at least")),
        (spiked(vec![800.0; 3000]), Some("all but")),
        (spiked(quiet.map(|x| (800.0 + x).round()).collect()), None),
    ] {
        for series in [Series::from_intervals(values.clone()), raw(values)] {
            for parameters in [json!({}), json!({"dimension": 3, "delay": 1, "theiler": 5})] {
                let lambda = &testing::run::<E>(&series, parameters).unwrap().metrics["lambda"];
                let stated = |words| lambda.reason.as_ref().is_some_and(|r| r.contains(words));
                let finite = lambda.value.is_some_and(f64::is_finite);
                assert!(reason.map_or(finite, stated), "{reason:?}: {lambda:?}");
            }
        }
    }
}

/// The Henon map in pieces, each second one far from the rest, keeps its exponent only if nothing
/// spans a gap. `parameters` suit the map.
pub fn gaps_are_not_spanned<E: Estimator>(parameters: Value) {
    const RUN: usize = 20;
    let orbit = systems::henon(20_000, 1);
    let pieces = orbit
        .chunks(RUN)
        .step_by(2)
        .zip([0.0, 100.0].into_iter().cycle());
    let values = pieces.flat_map(|(piece, level)| piece.iter().map(move |x| x + level));
    let mut series = raw(values.collect());
    let error =
        |series: &Series| (lambda::<E>(series, parameters.clone()) / HENON.exponent - 1.0).abs();
    let spanned = error(&series);
    series.run_starts = (0..series.len()).step_by(RUN).collect();
    assert!(
        error(&series) < 0.1 && spanned > 0.1,
        "{} and {spanned}",
        error(&series)
    );

    series.run_starts = (0..series.len()).step_by(2).collect();
    let lambda = &run::<E>(&series, parameters).metrics["lambda"];
    assert!(lambda.reason.as_ref().unwrap().contains("between gaps"));
}

/// The default surrogates reject the Henon map, and at most five of forty linear Gaussian series.
pub fn surrogates_tell_chaos_from_noise<E: Estimator>() {
    let p = |values| {
        testing::run::<E>(&raw(values), json!({}))
            .unwrap()
            .value("surrogate_p")
            .unwrap()
    };
    assert_eq!(p(systems::henon(1000, 1)), 0.05);
    let models: [&[f64]; 4] = [&[], &[0.6], &[0.95], &[1.3, -0.6]];
    let linear = |seed: u64| systems::autoregressive(models[seed as usize % 4], 500, seed);
    let rejected = (0..40).filter(|&seed| p(linear(seed)) <= 0.05).count();
    assert!(rejected <= 5, "{rejected} of 40");

    let of_long = |values| testing::run::<E>(&raw(values), json!({})).unwrap();
    let chaos = of_long(systems::henon(10_001, 1));
    assert!(chaos.value("surrogate_p").unwrap() < 0.01);
    assert!(chaos.findings[0].text.starts_with("In 2 of 2 segments"));
    let noise = of_long(systems::autoregressive(&[0.6], 10_001, 1));
    assert!(noise.value("surrogate_p").unwrap() > 0.05);
}

/// The median of a long recording is that of its segments, each measured as a recording of its own,
/// and a finer recorder gives the same.
pub fn long_recordings_get_a_median<E: Estimator>() {
    let series = heartbeats(12_000);
    let mut each = [0, 4000, 8000].map(|at| lambda::<E>(&series.slice(at..at + 4000), json!({})));
    each.sort_by(f64::total_cmp);
    let finer = Series {
        resolution_ms: 1.0,
        ..series.clone()
    };
    for series in [&series, &finer] {
        let outcome = run::<E>(series, json!({}));
        assert_eq!(outcome.value(MEDIAN), Some(each[1]));
        let mut course = outcome.curves["lambda_segments"].y.clone();
        course.sort_by(f64::total_cmp);
        assert_eq!(course, each);
        assert_eq!(outcome.warnings, [""; 0]);
    }
    let manifest = E::manifest();
    for (beats, key) in [(7999, "lambda"), (8000, MEDIAN)] {
        let outcome = run::<E>(&series.slice(0..beats), json!({}));
        let shown = manifest.key_metrics([&outcome].into_iter());
        assert_eq!(Vec::from_iter(shown.iter().map(|spec| &spec.id)), [key]);
    }
}

/// Gaps neither make linear Gaussian series look nonlinear, nor hide the Henon map. Where they
/// leave no long runs, there is a reason in place of a p-value.
pub fn surrogates_allow_for_gaps<E: Estimator>(parameters: Value) {
    const LENGTH: usize = 800;
    let p = |values, run_starts| {
        let series = Series {
            run_starts,
            ..raw(values)
        };
        let outcome = testing::run::<E>(&series, parameters.clone()).unwrap();
        outcome.metrics["surrogate_p"].clone()
    };
    let linear = |seed| systems::autoregressive(&[1.6, -0.9], LENGTH, seed);
    let scraps = |from: usize| (from..LENGTH).step_by(20);
    let rejects = |values| {
        let run_starts = [0, 220].into_iter().chain(scraps(440)).collect();
        p(values, run_starts).value.unwrap() <= 0.05
    };
    assert!(rejects(systems::henon(LENGTH, 1)));
    let rejected = (0..40).filter(|&seed| rejects(linear(seed))).count();
    assert!(rejected <= 5, "{rejected} of 40");

    let reason = p(linear(0), scraps(0).collect()).reason.unwrap();
    assert!(reason.contains("runs of at least 142"), "{reason}");
}

/// A rhythm that is paced for most of its beats gets a reason, and one that is paced for fewer, or
/// whose pacing the recorder blurs, a warning.
pub fn paced_rhythms_are_named<E: Estimator>() {
    let outcome = |pattern: &[f64], paced: usize| {
        let mut series = heartbeats(2000);
        let beats = series.intervals_ms[200..200 + paced].iter_mut();
        beats
            .zip(pattern.iter().cycle())
            .for_each(|(ms, paced)| *ms = *paced);
        run::<E>(&series, json!({}))
    };
    for pattern in [&[857.0][..], &[857.0, 857.0, 858.0], &[570.0, 1140.0]] {
        for paced in [1200, 1750] {
            let lambda = &outcome(pattern, paced).metrics["lambda"];
            let named = lambda.reason.as_ref().is_some_and(|r| r.contains("paced"));
            assert!(named, "{pattern:?}, {paced}: {lambda:?}");
        }
        assert!(warns(&outcome(pattern, 300), "paced"), "{pattern:?}");
    }
    let jitter = systems::autoregressive(&[], 1500, 1).into_iter();
    let blurred: Vec<f64> = jitter.map(|ms| (857.0 + ms).round()).collect();
    assert!(warns(&outcome(&blurred, 1500), "paced"));
    assert!(!warns(&outcome(&[], 0), "paced"));
}

/// The whole result is the same at each instruction set and thread count. The exponent and its test
/// are again when the parameters that it reports are given.
pub fn results_repeat<E: Estimator>() {
    let series = Series {
        run_starts: vec![0, 1000, 1003, 4000],
        ..heartbeats(9000)
    };
    let measure = || testing::run::<E>(&series, json!({"surrogates": 2})).unwrap();
    let first = measure();
    for (set, threads) in InstructionSet::available().zip([1, 3, 4]) {
        assert_eq!(set.run(threads, measure), first);
    }
    let stated = testing::run::<E>(&series, first.parameters.clone().into()).unwrap();
    for id in ["lambda", "pairs", "surrogate_p"] {
        assert_eq!(stated.metrics[id], first.metrics[id]);
    }
    let seconds = series.times_s[series.len() - 1] / series.len() as f64;
    let ratio = first.value("lambda").unwrap() / first.value("lambda_per_second").unwrap();
    assert!((ratio - seconds).abs() < 1e-9);
}

/// The paper's reading of `series`. It is absent by default, and never comes without its warning.
pub fn published_reading<E: Estimator>(series: &Series) -> String {
    let reading = |on: bool| {
        let outcome = run::<E>(
            series,
            if on {
                json!({"published_rule": true})
            } else {
                json!({})
            },
        );
        assert_eq!(warns(&outcome, "do not hold on public data"), on);
        outcome
            .findings
            .into_iter()
            .find(|finding| finding.id == "published_rule")
    };
    assert_eq!(reading(false), None);
    reading(true).unwrap().text
}
