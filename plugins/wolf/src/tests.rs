use std::path::Path;

use serde_json::{Value, json};
use tacho_beats::Correction;
use tacho_dynamics::systems;
use tacho_estimator_kit::checks::{
    self, HENON, LOGISTIC, LORENZ, Orbits, ROESSLER, heartbeats, raw,
};
use tacho_estimator_kit::recipe_checks;
use tacho_recording::{InputFile, ReadOptions};
use tacho_sdk::{Series, testing};
use tacho_shared_data::needs_shared_data;

use super::{Wolf, reading};

fn stated(dimension: usize) -> Value {
    json!({"dimension": dimension, "delay": 1, "theiler": 10, "evolve": 1})
}

fn check_stated_settings(orbits: Orbits) {
    LOGISTIC.check::<Wolf>(orbits, 5000, stated(1), 0.03);
    LOGISTIC.check::<Wolf>(orbits, 5000, stated(2), 0.03);
    HENON.check::<Wolf>(orbits, 5000, stated(2), 0.05);
    let flow = json!({"dimension": 3, "delay": 11, "theiler": 100, "evolve": 10});
    LORENZ.check::<Wolf>(orbits, 10_000, flow, 0.15);
}

#[test]
fn stated_settings_give_the_known_exponents() {
    check_stated_settings(Orbits::Generated);
}

#[needs_shared_data]
#[test]
fn stated_settings_give_the_exponents_of_the_reference_series(data: &Path) {
    check_stated_settings(Orbits::Reference(data));
}

fn check_automatic_settings(orbits: Orbits) {
    for (system, tolerance) in [
        (LOGISTIC, 0.1),
        (HENON, 0.1),
        (LORENZ, 0.15),
        (ROESSLER, 0.25),
    ] {
        system.check::<Wolf>(orbits, 10_000, json!({}), tolerance);
    }
}

#[test]
fn automatic_settings_give_the_known_exponents() {
    check_automatic_settings(Orbits::Generated);
}

#[needs_shared_data]
#[test]
fn automatic_settings_give_the_exponents_of_the_reference_series(data: &Path) {
    check_automatic_settings(Orbits::Reference(data));
}

#[test]
fn one_artefact_moves_neither_the_separations_nor_the_embedding() {
    let clean = heartbeats(3000);
    let mut intervals = clean.intervals_ms.clone();
    intervals[1234] = 60_000.0;
    let marred = Series {
        intervals_ms: intervals,
        ..clean.clone()
    };
    let [clean, marred] = [clean, marred].map(|series| checks::run::<Wolf>(&series, json!({})));
    for name in ["delay", "dimension", "min_separation", "max_separation"] {
        let [a, b] = [&clean, &marred].map(|outcome| outcome.parameters[name].as_f64().unwrap());
        assert!((a / b - 1.0).abs() < 0.02, "{name}: {a} and {b}");
    }
}

#[test]
fn separations_are_held_to_the_resolution_and_to_their_order() {
    let series = heartbeats(500);
    let outcome = checks::run::<Wolf>(&series, json!({"min_separation": 1}));
    assert_eq!(outcome.parameters["min_separation"], 7.8125);
    assert!(checks::notes(&outcome, "raised from 1"));
    let reversed = json!({"min_separation": 30, "max_separation": 20});
    let error = testing::run::<Wolf>(&series, reversed).unwrap_err();
    assert!(error.message().contains("below the greatest (20)"));
}

#[test]
fn the_published_threshold_is_the_papers() {
    let text = checks::published_reading::<Wolf>(&raw(systems::logistic(1000, 1)));
    assert!(text.contains("is above 0.45"), "{text}");
    assert!(reading(0.4715).contains("is above") && reading(0.4365).contains("is not above"));
}

/// The windows, delays and dimensions of Su et al. (2008), before and during the seizure.
#[needs_shared_data]
#[test]
fn the_exponent_falls_during_a_seizure(data: &Path) {
    let folder = data.join("szdb");
    for (record, windows) in [
        ("sz01", [(352, 2, 3), (928, 11, 3)]),
        ("sz03", [(5009, 9, 4), (5620, 10, 4)]),
        ("sz04", [(452, 2, 2), (1063, 7, 3)]),
    ] {
        let files = ["hea", "ari"].map(|extension| InputFile {
            name: format!("{record}.{extension}"),
            path: folder.join(record).with_extension(extension),
        });
        let beats = tacho_recording::read(&files, &ReadOptions::default())
            .unwrap()
            .beats;
        let corrected = tacho_beats::correct(&beats, Correction::Auto);
        let whole = Series {
            run_starts: corrected.run_starts,
            resolution_ms: beats.resolution_ms,
            ..Series::from_intervals(corrected.intervals_ms)
        };
        let at = |as_read: u32| {
            corrected
                .origins
                .partition_point(|&origin| origin < as_read)
        };
        for signal in ["rr", "heart_rate"] {
            for settings in [json!({}), json!({"evolve": 1, "theiler": 10})] {
                let [before, during] = windows.map(|(start, delay, dimension)| {
                    let mut parameters = settings.clone();
                    parameters["signal"] = json!(signal);
                    parameters["delay"] = json!(delay);
                    parameters["dimension"] = json!(dimension);
                    checks::lambda::<Wolf>(&whole.slice(at(start)..at(start + 512)), parameters)
                });
                assert!(
                    during < before,
                    "{record}, {signal}, {settings}: {before} and {during}"
                );
            }
        }
    }
}

#[test]
fn chaos_needs_no_settings() {
    recipe_checks::chaos_needs_no_settings::<Wolf>();
}

#[test]
fn other_series_are_named() {
    recipe_checks::other_series_are_named::<Wolf>();
}

#[test]
fn degenerate_series_get_a_value_or_a_reason() {
    checks::degenerate_series::<Wolf>();
}

#[test]
fn gaps_are_not_spanned() {
    checks::gaps_are_not_spanned::<Wolf>(stated(2));
}

#[test]
fn surrogates_tell_chaos_from_noise() {
    checks::surrogates_tell_chaos_from_noise::<Wolf>();
}

#[test]
fn results_repeat() {
    checks::results_repeat::<Wolf>();
}

#[test]
fn a_long_recording_gets_the_median_of_its_segments() {
    checks::long_recordings_get_a_median::<Wolf>();
}

#[test]
fn surrogates_allow_for_gaps() {
    checks::surrogates_allow_for_gaps::<Wolf>(json!({"dimension": 2, "delay": 1}));
}

#[test]
fn paced_rhythms_are_named() {
    checks::paced_rhythms_are_named::<Wolf>();
}

#[test]
fn saturated_pairs_are_named() {
    const ADVICE: &str = "evolve=1 lessens this, but only the default settings get a percentile";
    let run = |values: Vec<f64>, parameters| checks::run::<Wolf>(&raw(values), parameters);
    let paper = json!({"recipe": "paper"});
    // In whole ms, the logistic map outgrows its attractor in the paper's three steps.
    for (seed, range_ms) in [(1, 100.0), (2, 200.0), (3, 400.0)] {
        let orbit = systems::logistic(5000, seed);
        let rounded = || {
            orbit
                .iter()
                .map(|x| (700.0 + range_ms * x).round())
                .collect()
        };
        assert!(checks::notes(&run(rounded(), paper.clone()), ADVICE));
        let advised = run(rounded(), json!({"evolve": 1}));
        let found = advised.value("lambda").unwrap();
        assert!((found - 0.693).abs() < 0.069, "{range_ms}: {found}");
        assert!(!checks::notes(&advised, "evolve=1"));
    }
    for system in [systems::logistic, systems::henon, systems::lorenz] {
        assert!(!checks::notes(&run(system(5000, 1), paper.clone()), ADVICE));
    }
}

#[test]
fn a_finely_sampled_flow_is_right_from_several_starts() {
    for seed in 0..3 {
        let outcome = checks::run::<Wolf>(&raw(systems::lorenz(5000, seed)), json!({}));
        let error = outcome.value("lambda").unwrap() / 0.00906 - 1.0;
        assert!(error.abs() < 0.15, "seed {seed}: {error}");
        assert_eq!(outcome.parameters["across_flow"], true);
    }
}
