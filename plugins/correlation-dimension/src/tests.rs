use std::f64::consts::{LN_2, TAU};
use std::path::Path;

use serde_json::Value;
use tacho_dynamics::correlation::{CorrelationSums, SumSettings};
use tacho_dynamics::simd::InstructionSet;
use tacho_dynamics::systems;
use tacho_estimator_kit::checks;
use tacho_sdk::{Cell, Outcome, Series, json, testing};
use tacho_shared_data::needs_shared_data;

use crate::CorrelationDimension;

fn raw(values: impl Into<Vec<f64>>) -> Series {
    Series {
        raw: true,
        ..Series::from_intervals(values)
    }
}

fn heartbeats(length: usize) -> Series {
    let beats = systems::heartbeats(length, 1);
    Series {
        resolution_ms: beats.resolution(),
        ..Series::from_intervals(beats.values())
    }
}

/// The result holds every metric, with a finite value or a reason. Quartiles come only with their median.
fn run(series: &Series, parameters: Value) -> Outcome {
    let outcome = testing::run::<CorrelationDimension>(series, parameters).unwrap();
    let medians = ["slope_median", "k2_median"].into_iter();
    let absent_quartiles = 2 * medians.filter(|id| outcome.value(id).is_none()).count();
    assert_eq!(
        outcome.metrics.len() + absent_quartiles,
        testing::manifest::<CorrelationDimension>().metrics.len()
    );
    outcome
}

fn untested(series: &Series) -> Outcome {
    run(series, json!({"surrogates": 0}))
}

/// Why there is no D2.
#[track_caller]
fn reason(outcome: &Outcome) -> &str {
    let d2 = &outcome.metrics["d2"];
    d2.reason
        .as_deref()
        .unwrap_or_else(|| panic!("D2 is {:?}", d2.value))
}

#[track_caller]
fn assert_near(outcome: &Outcome, id: &str, expected: f64, tolerance: f64) {
    let metric = &outcome.metrics[id];
    let near = metric
        .value
        .is_some_and(|value| (value - expected).abs() <= tolerance);
    assert!(near, "{id} is {metric:?}, not {expected}");
}

fn warns(outcome: &Outcome, words: &str) -> bool {
    outcome
        .warnings
        .iter()
        .any(|warning| warning.contains(words))
}

#[test]
fn the_henon_map_has_its_dimension_and_entropy_in_both_norms() {
    for (seed, norm) in [
        (0, "maximum"),
        (1, "maximum"),
        (2, "maximum"),
        (3, "euclidean"),
    ] {
        let outcome = run(
            &raw(systems::henon(4000, seed)),
            json!({"surrogates": 0, "norm": norm}),
        );
        assert_near(&outcome, "d2", 1.22, 0.06);
        // Grassberger and Procaccia's K2.
        assert_near(&outcome, "k2", 0.325, 0.05);
        assert_eq!(outcome.warnings, [""; 0]);
        assert_eq!(outcome.marks["sums"].len(), 1);
    }
}

#[test]
fn the_lorenz_flow_has_its_dimension_and_a_short_orbit_a_warning() {
    for seed in 0..2 {
        let outcome = untested(&raw(systems::lorenz(20_000, seed)));
        assert_near(&outcome, "d2", 2.05, 0.10);
        assert_eq!(outcome.warnings, [""; 0]);
    }
    assert!(warns(
        &untested(&raw(systems::lorenz(5000, 2))),
        "independent stretches"
    ));
}

#[test]
fn the_logistic_map_has_dimension_one_and_entropy_ln_2() {
    let outcome = untested(&raw(systems::logistic(5000, 1)));
    assert_near(&outcome, "d2", 1.0, 0.06);
    assert_near(&outcome, "k2", LN_2, 0.05);
}

#[needs_shared_data]
#[test]
fn the_reference_series_have_their_dimensions(data: &Path) {
    let outcome = |name| untested(&raw(checks::reference(data, name)));
    let henon = outcome("henon.txt");
    assert_near(&henon, "d2", 1.22, 0.06);
    assert_near(&outcome("lorenz.txt"), "d2", 2.05, 0.10);
    assert!(reason(&outcome("white.txt")).contains("do not saturate"));
}

#[needs_shared_data]
#[test]
fn the_sums_match_tiseans(data: &Path) {
    let expected = std::fs::read_to_string(data.join("reference/expected.json")).unwrap();
    let expected = &serde_json::from_str::<Value>(&expected).unwrap()["tisean_d2"];
    let series = tacho_dynamics::Series::unbroken(checks::reference(data, "henon.txt"));
    for dimension in 1..=4 {
        let points = expected["radius_and_sum"][dimension.to_string()].clone();
        let mut points: Vec<(f64, f64)> = serde_json::from_value(points).unwrap();
        points.reverse();
        let radii: Vec<f64> = points.iter().map(|point| point.0).collect();
        let sums =
            CorrelationSums::new(&series, &radii, SumSettings::exact(4, 1, 10), &|_| ()).unwrap();
        for (index, (radius, theirs)) in points.into_iter().enumerate() {
            let ours = sums.sum(dimension, index);
            assert!(
                (ours / theirs - 1.0).abs() < 1e-6,
                "{dimension} at {radius}: {ours}, not {theirs}"
            );
        }
    }
}

#[test]
fn noise_of_any_colour_has_no_dimension() {
    let white = untested(&raw(systems::autoregressive(&[], 5000, 0)));
    assert!(reason(&white).contains("do not saturate"));
    assert_near(&white, "slope", 2.85, 0.1);
    for coefficients in [&[][..], &[0.9], &[0.999], &[1.0], &[1.95, -0.995]] {
        for (seed, length) in [300, 1000, 3000].into_iter().enumerate() {
            let noise = raw(systems::autoregressive(coefficients, length, seed as u64));
            assert_eq!(
                untested(&noise).value("d2"),
                None,
                "{coefficients:?}, {length}"
            );
        }
    }
}

#[needs_shared_data]
#[test]
fn no_stretch_of_a_real_day_has_a_dimension(data: &Path) {
    let day = checks::reference(data, "nn-100000.txt");
    for (index, beats) in day.chunks_exact(4000).enumerate() {
        let series = Series {
            resolution_ms: 7.8125,
            ..Series::from_intervals(beats)
        };
        assert_eq!(untested(&series).value("d2"), None, "stretch {index}");
    }
}

#[test]
fn surrogates_reject_the_henon_map_and_few_linear_series() {
    let henon = run(&raw(systems::henon(1000, 1)), json!({}));
    assert_eq!(henon.parameters["surrogates"], 39);
    assert_eq!(henon.value("surrogate_p"), Some(0.025));

    let rejected = (0..40).filter(|&seed| {
        let series = raw(systems::autoregressive(&[0.7], 400, seed));
        run(&series, json!({"max_dimension": 3}))
            .value("surrogate_p")
            .unwrap()
            <= 0.05
    });
    let rejected = rejected.count();
    assert!(rejected <= 5, "{rejected} of 40");
}

#[test]
fn each_slope_is_that_of_the_radii_stated_with_it_and_has_a_name_of_its_own() {
    let series = heartbeats(1500);
    let outcome = run(&series, json!({"max_dimension": 3, "surrogates": 19}));
    let said = |id: &str| {
        let finding = outcome.findings.iter().find(|finding| finding.id == id);
        finding.unwrap().text.clone()
    };
    // Fitted by hand, from the sums that are plotted.
    let curve = &outcome.curves["sum_03"];
    let plotted = |from: f64, to: f64| {
        let points = curve.x.iter().zip(&curve.y);
        let inside = points.filter(|(radius, _)| (from - 0.1..to + 0.1).contains(*radius));
        let (x, y): (Vec<f64>, Vec<f64>) = inside.map(|(x, y)| (x.ln(), y.ln())).unzip();
        tacho_dynamics::fit::line(&x, &y).unwrap().slope
    };
    let cell = |column: &str| match outcome.tables["slopes"][2][column] {
        Cell::Number(value) => value,
        Cell::Text(_) => panic!("{column} holds no number"),
    };
    let text = said("slope");
    let numbers = text.split([' ', ',']).filter_map(|word| word.parse().ok());
    let [3.0, stated, from, to] = numbers.collect::<Vec<f64>>()[..] else {
        panic!("{text}")
    };
    assert_near(&outcome, "slope", stated, 0.005);
    assert_near(&outcome, "slope", plotted(from, to), 0.02);
    assert!((cell("slope") - plotted(cell("from_radius"), cell("to_radius"))).abs() < 1e-9);
    assert!(
        (cell("slope") - stated).abs() > 0.05,
        "these are two slopes"
    );

    let manifest = testing::manifest::<CorrelationDimension>();
    for column in &manifest.tables[0].columns {
        if let Some(key) = manifest.metrics.iter().find(|spec| spec.id == column.id) {
            assert!(!key.label.contains(&column.label), "{}", key.label);
        }
    }
    let key = manifest.metrics.iter().find(|spec| spec.id == "slope");
    assert!(key.unwrap().label.starts_with("Fixed-range slope"));
    assert!(said("surrogates").contains("fixed-range slope"));
}

#[test]
fn surrogates_allow_for_gaps() {
    checks::surrogates_allow_for_gaps::<CorrelationDimension>(json!({"max_dimension": 3}));
}

#[test]
fn constant_and_short_series_get_a_reason_for_every_metric() {
    for (series, words) in [
        (Series::from_intervals([812.3; 2000]), "constant"),
        (heartbeats(0), "too little data"),
        (heartbeats(12), "at least 64 beats"),
        (heartbeats(20), "at least 64 beats"),
    ] {
        let outcome = run(&series, json!({}));
        assert!(reason(&outcome).contains(words), "{}", reason(&outcome));
        assert!(
            outcome
                .metrics
                .values()
                .all(|metric| metric.value.is_none())
        );
    }
    for length in (60..200).step_by(7) {
        assert_eq!(untested(&heartbeats(length)).value("d2"), None);
    }
}

#[test]
fn a_repeated_pattern_has_no_dimension_and_a_sine_has_one() {
    for pattern in [&[570.0, 1140.0][..], &[800.0, 810.0, 900.0, 700.0, 765.0]] {
        let outcome = run(&Series::from_intervals(pattern.repeat(400)), json!({}));
        assert!(reason(&outcome).contains("few"), "{}", reason(&outcome));
        assert!(warns(&outcome, "repeats"), "{:?}", outcome.warnings);
        assert_near(&outcome, "k2", 0.0, 0.001);
    }
    let sine = (0..3000).map(|beat| 800.0 + 50.0 * (TAU * f64::from(beat) / 300_f64.sqrt()).sin());
    let outcome = untested(&Series::from_intervals(sine.collect::<Vec<_>>()));
    assert_near(&outcome, "d2", 1.0, 0.06);
    assert_near(&outcome, "k2", 0.0, 0.01);
}

#[test]
fn a_dimension_that_noise_has_raised_comes_with_a_warning() {
    for (seed, noise_ms, step) in [(1, 4.0, 0.7312), (2, 6.0, 0.3123), (3, 8.0, 0.7312)] {
        let noise = systems::autoregressive(&[], 2000, seed)
            .into_iter()
            .zip(0..);
        let sine = noise.map(|(noise, beat)| {
            (900.0 + 80.0 * (step * f64::from(beat)).sin() + noise_ms * noise).round()
        });
        let outcome = untested(&Series::from_intervals(sine.collect::<Vec<_>>()));
        assert!(outcome.value("d2").unwrap() > 1.1);
        assert!(warns(&outcome, "Noise reaches"), "{noise_ms}");
    }
}

#[test]
fn three_huge_outliers_move_neither_the_radii_nor_the_dimension() {
    let mut values = systems::henon(4000, 1);
    let settings = || json!({"surrogates": 0, "delay": 1});
    let clean = run(&raw(values.clone()), settings());
    for at in [500, 1700, 3100] {
        values[at] = 1e6;
    }
    let spoilt = run(&raw(values), settings());
    assert_near(&spoilt, "d2", clean.value("d2").unwrap(), 0.02);
    let largest = |outcome: &Outcome| outcome.parameters["max_radius"].as_f64().unwrap();
    assert!((largest(&spoilt) / largest(&clean) - 1.0).abs() < 0.01);
}

#[test]
fn no_vector_spans_a_gap() {
    // Forty orbits of a hundred steps each: joined, they would hold 40 x 9 false vectors.
    let values: Vec<f64> = (0..40).flat_map(|seed| systems::henon(100, seed)).collect();
    let mut series = Series {
        run_starts: (0..4000).step_by(100).collect(),
        ..raw(values)
    };
    let outcome = untested(&series);
    assert_near(&outcome, "d2", 1.22, 0.06);
    assert_near(&outcome, "d2_limit", 2.0 * (40.0_f64 * 91.0).log10(), 1e-12);

    series.run_starts = (0..4000).step_by(8).collect();
    assert!(reason(&untested(&series)).contains("between gaps"));
}

#[test]
fn no_radius_lies_below_the_recorders_resolution_even_when_it_is_not_stated() {
    let stated = heartbeats(3000);
    let whole_ms = stated.intervals_ms.iter().map(|ms| ms.round());
    let exported = Series {
        resolution_ms: 1.0,
        ..raw(whole_ms.collect::<Vec<_>>())
    };
    let [stated, exported] = [&stated, &exported].map(untested);
    assert_eq!(stated.curves["sum_01"].x[0], 1.5 * 7.8125);
    assert_eq!(exported.curves["sum_01"].x[0], 1.5 * 8.0);
    assert_near(&exported, "slope", stated.value("slope").unwrap(), 0.02);
}

#[test]
fn contradictory_radii_are_refused() {
    for (parameters, words) in [
        (json!({"min_radius": 2}), "below the resolution"),
        (
            json!({"min_radius": 50, "max_radius": 20}),
            "must be above min_radius",
        ),
    ] {
        let error = testing::run::<CorrelationDimension>(&heartbeats(500), parameters).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn extreme_settings_give_values_or_reasons() {
    for parameters in [
        json!({"max_dimension": 1}),
        json!({"max_dimension": 20, "delay": 10_000}),
        json!({"theiler": 10_000}),
        json!({"theiler": 0, "radii": 2, "signal": "heart_rate"}),
        json!({"min_radius": 1e300, "max_radius": 1.7e308}),
        json!({"min_radius": 8, "max_radius": 1.7e308, "norm": "euclidean"}),
        json!({"reference_points": 100, "radii": 128}),
    ] {
        assert_eq!(run(&heartbeats(400), parameters).value("d2"), None);
    }
    let parameters = json!({"min_radius": 5e-324, "max_radius": 1.7e308, "surrogates": 0});
    run(&raw(systems::henon(400, 1)), parameters);
}

#[test]
fn reference_points_are_declared_with_their_error() {
    let series = raw(systems::henon(6000, 1));
    let exact = untested(&series);
    let sampled = run(&series, json!({"surrogates": 0, "reference_points": 1000}));
    assert!(sampled.notes[0].contains("1000 evenly spread"));
    for id in ["d2", "slope", "k2"] {
        assert_eq!(exact.metrics[id].standard_error, None);
        assert!(sampled.metrics[id].standard_error.unwrap() > 0.0);
    }
    let error = sampled.metrics["slope"].standard_error.unwrap();
    assert_near(
        &sampled,
        "slope",
        exact.value("slope").unwrap(),
        3.0 * error,
    );
}

#[test]
fn the_recorded_parameters_and_every_machine_give_the_same_result() {
    let series = heartbeats(2500);
    let outcome = run(&series, json!({"surrogates": 5}));
    assert_eq!(
        run(&series, json!(outcome.parameters)).metrics,
        outcome.metrics
    );
    for (set, threads) in InstructionSet::available().zip([3, 1, 2]) {
        assert_eq!(
            set.run(threads, || run(&series, json!({"surrogates": 5}))),
            outcome
        );
    }
}
