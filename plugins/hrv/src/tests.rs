mod course;
mod settings;

use std::f64::consts::TAU;
use std::path::Path;

use serde_json::Value;
use tacho_dynamics::simd::InstructionSet;
use tacho_dynamics::statistics::extent;
use tacho_dynamics::systems;
use tacho_dynamics::time_domain::BIN_MS;
use tacho_sdk::{Outcome, Series, json, testing};
use tacho_shared_data::needs_shared_data;

use crate::Hrv;

/// The result holds every metric, with a finite value or a reason.
fn run(series: &Series) -> Outcome {
    let outcome = testing::run::<Hrv>(series, json!({})).unwrap();
    assert_eq!(
        outcome.metrics.len(),
        testing::manifest::<Hrv>().metrics.len()
    );
    outcome
}

fn raw(series: Series) -> Series {
    Series {
        raw: true,
        ..series
    }
}

fn warns_of(outcome: &Outcome, words: &str) -> bool {
    outcome.warnings.iter().any(|text| text.contains(words))
}

fn notes(outcome: &Outcome, words: &str) -> bool {
    outcome.notes.iter().any(|text| text.contains(words))
}

fn heartbeats(length: usize) -> Series {
    Series::from_intervals(systems::heartbeats(length, 1).values())
}

/// Beats whose interval is `wave` of the time at which it ends.
fn waves(length: usize, wave: impl Fn(f64) -> f64) -> Series {
    let mut time = 0.0;
    let intervals = (0..length).map(|_| {
        let ms = (0..8).fold(800.0, |ms, _| wave(time + ms / 1000.0));
        time += ms / 1000.0;
        ms
    });
    Series::from_intervals(intervals.collect::<Vec<_>>())
}

fn rounded_to(resolution_ms: f64, intervals_ms: Vec<f64>) -> Series {
    Series {
        resolution_ms,
        ..Series::from_intervals(intervals_ms)
    }
}

fn numbers(file: &Path) -> Vec<f64> {
    let text = std::fs::read_to_string(file).unwrap();
    text.lines().map(|line| line.parse().unwrap()).collect()
}

fn measured(outcome: &Outcome) -> Vec<&str> {
    let with_value = outcome
        .metrics
        .iter()
        .filter(|(_, metric)| metric.value.is_some());
    with_value.map(|(id, _)| id.as_str()).collect()
}

fn reason<'a>(outcome: &'a Outcome, id: &str) -> &'a str {
    outcome.metrics[id]
        .reason
        .as_deref()
        .unwrap_or_else(|| panic!("{id} has a value"))
}

#[track_caller]
fn assert_near(outcome: &Outcome, id: &str, expected: f64, tolerance: f64) {
    let value = outcome
        .value(id)
        .unwrap_or_else(|| panic!("{id}: {}", reason(outcome, id)));
    assert!(
        (value - expected).abs() <= tolerance,
        "{id} is {value}, not {expected}"
    );
}

#[needs_shared_data]
#[test]
fn the_measures_match_neurokit2_antropy_and_nolds(data: &Path) {
    let folder = data.join("reference");
    let expected = std::fs::read_to_string(folder.join("expected.json")).unwrap();
    let expected = &serde_json::from_str::<Value>(&expected).unwrap()["hrv"];
    let intervals = numbers(&folder.join(expected["file"].as_str().unwrap()));
    let n = intervals.len() as f64;
    let outcome = run(&Series::from_intervals(intervals));
    for (id, pointer, factor) in [
        ("mean_nn", "/neurokit2/MeanNN", 1.0),
        ("sdnn", "/neurokit2/SDNN", 1.0),
        ("rmssd", "/neurokit2/RMSSD", 1.0),
        ("sdsd", "/neurokit2/SDSD", 1.0),
        // NeuroKit2 divides by the intervals, and we by their differences.
        ("pnn50", "/neurokit2/pNN50", n / (n - 1.0)),
        ("sampen", "/antropy_sampen_m2_r02", 1.0),
        ("apen", "/antropy_apen_m2_r02", 1.0),
        ("dfa_alpha1", "/nolds_dfa_4_to_16_no_overlap", 1.0),
    ] {
        assert_near(
            &outcome,
            id,
            factor * expected.pointer(pointer).unwrap().as_f64().unwrap(),
            1e-6,
        );
    }
}

#[test]
fn two_sines_give_their_powers_and_ratios_by_both_spectra() {
    let wave = |t: f64| 800.0 + 40.0 * (TAU * 0.1 * t).sin() + 20.0 * (TAU * 0.27 * t).sin();
    let outcome = run(&waves(375, wave));
    let expected = [
        ("lf", 800.0),
        ("hf", 200.0),
        ("total_power", 1000.0),
        ("lf_hf", 4.0),
        ("lf_nu", 80.0),
        ("hf_percent", 20.0),
        ("lf_peak", 0.1),
        ("hf_peak", 0.27),
    ];
    for (id, value) in expected {
        assert_near(&outcome, id, value, 0.02 * value);
        assert_near(&outcome, &format!("{id}_lomb"), value, 0.02 * value);
    }
    assert_eq!(outcome.marks["spectrum"].len(), 3);
    assert_eq!(outcome.warnings, [""; 0]);
}

#[test]
fn five_minute_segments_give_sdann_and_the_sdnn_index() {
    let segment = |mean_ms: f64, swing: f64| {
        [
            mean_ms - swing,
            mean_ms - swing,
            mean_ms + swing,
            mean_ms + swing,
        ]
        .repeat((75_000.0 / mean_ms) as usize)
    };
    let intervals = [
        segment(500.0, 10.0),
        segment(750.0, 20.0),
        segment(1000.0, 30.0),
        vec![600.0; 99],
    ];
    let outcome = run(&Series::from_intervals(intervals.concat()));
    assert_near(&outcome, "sdann", 250.0, 1e-9);
    assert_near(&outcome, "sdnn_index", 20.0, 0.05);
    assert_near(&outcome, "triangular_index", 1399.0 / 300.0, 1e-9);
}

#[test]
fn a_difference_of_exactly_50_ms_is_not_above_50_ms() {
    let samples = (0..100).map(|beat| [290.0, 308.0, 327.0, 308.0][beat % 4]);
    let outcome = run(&Series::from_intervals(
        samples.map(|n| n / 360.0 * 1000.0).collect::<Vec<_>>(),
    ));
    assert_eq!(outcome.value("nn50"), Some(50.0));
}

#[test]
fn a_ten_second_ecg_gets_what_it_supports_and_reasons_for_the_rest() {
    let outcome = run(&heartbeats(11));
    assert_eq!(
        measured(&outcome),
        [
            "duration",
            "heart_rate",
            "intervals",
            "mean_nn",
            "rmssd",
            "sdnn",
            "sdsd"
        ]
    );
    for (id, minimum) in [
        ("pnn50", "30 beats"),
        ("hf", "55 s"),
        ("lf", "110 s"),
        ("lf_hf", "110 s"),
        ("vlf_lomb", "240 s"),
        ("ulf", "50 minutes"),
        ("lf_ar", "110 s"),
        ("tinn", "200 beats"),
        ("sampen", "100 beats"),
        ("dfa_alpha1", "48 beats"),
        ("sdann", "3 five-minute"),
    ] {
        assert!(
            reason(&outcome, id).contains(minimum),
            "{id}: {}",
            reason(&outcome, id)
        );
    }
    assert!(outcome.warnings[0].contains("only with recordings as short"));
}

#[test]
fn empty_and_tiny_series_get_reasons() {
    for length in 0..3 {
        assert_eq!(
            measured(&run(&heartbeats(length))),
            ["duration", "intervals"]
        );
    }
    for length in 3..210 {
        assert!(run(&heartbeats(length)).value("heart_rate").is_some());
    }
}

#[test]
fn a_constant_series_has_no_variability_and_no_ratios() {
    let outcome = run(&Series::from_intervals([812.3; 2000]));
    for id in ["sdnn", "rmssd", "sd1", "lf", "hf_lomb", "hf_ar"] {
        assert_eq!(outcome.value(id), Some(0.0), "{id}");
    }
    for id in [
        "sampen",
        "apen",
        "dfa_alpha1",
        "dfa_alpha2",
        "lf_hf",
        "hf_nu_lomb",
        "hf_peak",
        "sd1_sd2",
        "tinn",
        "stress_index",
    ] {
        assert_eq!(outcome.value(id), None, "{id}");
    }
}

#[test]
fn what_the_host_says_of_heartbeats_is_a_warning_only_for_raw_numbers() {
    for (intervals, words) in [
        (vec![812.3; 2000], "Every interval is the same"),
        ([570.0, 1140.0].repeat(200), "alternate"),
    ] {
        let series = Series::from_intervals(intervals);
        let judged = run(&series);
        assert!(notes(&judged, words) && !warns_of(&judged, words));
        assert!(warns_of(&run(&raw(series)), words));
    }
    // The host does not see so small an alternation.
    let slight = Series::from_intervals([780.0, 820.0].repeat(200));
    assert!(warns_of(&run(&slight), "alternate"));
}

#[test]
fn a_slow_heart_gets_a_note_and_a_very_slow_one_a_warning() {
    let at = |ms: f64| run(&waves(300, |t| ms + 30.0 * (TAU * 0.1 * t).sin()));
    let (slow, slower) = (at(1350.0), at(1700.0));
    assert!(notes(&slow, "no frequency above 0.37 Hz") && slow.warnings.is_empty());
    assert!(warns_of(&slower, "too slowly"));
}

#[test]
fn a_spectrum_of_most_beats_gets_a_note_and_one_of_few_a_warning() {
    // A long gap follows every 40 beats from `whole` on.
    let broken_from = |whole: usize| {
        let mut series = heartbeats(2000);
        for start in (whole..2000).step_by(40) {
            series.run_starts.push(start);
            series.times_s[start..].iter_mut().for_each(|s| *s += 60.0);
        }
        run(&series)
    };
    let most = broken_from(1400);
    assert!(notes(&most, "LF power rests on 70%") && most.warnings.is_empty());
    assert!(warns_of(&broken_from(600), "less than half of the beats"));
}

#[test]
fn strict_alternation_is_named_and_gives_no_made_up_ratio() {
    for pairs in [5, 200, 3000] {
        let outcome = run(&Series::from_intervals([570.0, 1140.0].repeat(pairs)));
        assert_eq!(outcome.value("rmssd"), Some(570.0));
        assert!(notes(&outcome, "alternate"));
        for id in ["sd1_sd2", "lf_hf", "lf_hf_lomb"] {
            assert_eq!(outcome.value(id), None, "{id} of {pairs} pairs");
        }
    }
}

#[test]
fn twenty_beats_get_no_more_than_a_dozen_do() {
    assert_eq!(
        measured(&run(&heartbeats(20))),
        measured(&run(&heartbeats(12)))
    );
}

#[test]
fn a_periodic_series_has_no_entropy() {
    let outcome = run(&Series::from_intervals(
        [800.0, 850.0, 900.0, 750.0, 700.0].repeat(200),
    ));
    assert_eq!(outcome.value("sampen"), Some(0.0));
    assert_near(&outcome, "apen", 0.0, 1e-4);
    assert_near(&outcome, "hf_peak", 0.25, 0.002);
}

#[test]
fn three_huge_outliers_are_named() {
    let clean = heartbeats(2000);
    assert_eq!(run(&clean).warnings, [""; 0]);
    for huge in [4000.0, 60_000.0, 1e9] {
        let mut intervals = clean.intervals_ms.clone();
        for at in [300, 900, 1500] {
            intervals[at] = huge;
        }
        let outcome = run(&Series::from_intervals(intervals));
        let warnings = outcome.warnings.join(" ");
        assert!(
            warnings.contains("outliers: 3 of the 2000"),
            "{huge}: {warnings}"
        );
        assert!(outcome.curves.values().all(|curve| curve.x.len() <= 2000));
    }
}

#[test]
fn no_difference_spans_a_gap() {
    let mut series = Series::from_intervals([[600.0; 400], [1000.0; 400]].concat());
    series.run_starts.push(400);
    series.times_s[400..]
        .iter_mut()
        .for_each(|time| *time += 20.0);
    let outcome = run(&series);
    for id in ["rmssd", "sdsd", "nn50", "sd1", "hf", "vlf_lomb", "sampen"] {
        assert_eq!(outcome.value(id), Some(0.0), "{id}");
    }
    assert_eq!(outcome.curves["poincare"].x, outcome.curves["poincare"].y);
}

#[test]
fn numbers_that_are_not_intervals_get_no_heart_rate_or_spectrum() {
    let outcome = run(&Series {
        raw: true,
        ..Series::from_intervals(systems::henon(500, 1))
    });
    for id in ["heart_rate", "duration", "hf", "sdann", "triangular_index"] {
        assert!(reason(&outcome, id).contains("intervals"), "{id}");
    }
    assert!(outcome.value("sampen").is_some());
}

#[test]
fn a_long_recording_has_every_measure_small_plots_and_the_same_numbers_everywhere() {
    let series = heartbeats(20_000);
    let outcome = run(&series);
    assert_eq!(measured(&outcome).len(), outcome.metrics.len());
    assert!(outcome.curves.values().all(|curve| curve.x.len() <= 2000));
    for (set, threads) in InstructionSet::available().zip([3, 1, 2]) {
        assert_eq!(set.run(threads, || run(&series)), outcome);
    }
}
