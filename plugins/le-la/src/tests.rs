use std::f64::consts::TAU;

use tacho_dynamics::systems::heartbeats;
use tacho_sdk::{Cell, Outcome, Series, json, testing};

use crate::LeLa;

fn run(window: &Series) -> Outcome {
    testing::run::<LeLa>(window, json!({})).unwrap()
}

fn recording(beats: usize, seed: u64) -> Series {
    Series {
        resolution_ms: 7.8125,
        ..Series::from_intervals(heartbeats(beats, seed).values())
    }
}

#[test]
fn a_point_of_the_course_is_what_its_five_minutes_give_alone() {
    let window = recording(3000, 1);
    let first = window.slice(0..window.times_s.partition_point(|&s| s < 300.0));
    let point = run(&window).curves["le_rmssd_segments"].y[0];
    assert_eq!(Some(point), run(&first).value("le_rmssd"));
}

#[test]
fn the_series_are_complete_and_the_table_has_every_pair() {
    let window = Series {
        run_starts: vec![0, 400],
        ..recording(1000, 1)
    };
    let outcome = testing::run::<LeLa>(&window, json!({"length": 3, "interval": 2})).unwrap();
    for id in ["le", "la"] {
        let curve = &outcome.curves[id];
        assert_eq!((curve.y.len(), &curve.breaks), (1000 - 2 * 7, &vec![393]));
        assert_eq!(curve.x[393], 400.0);
    }
    let rows = &outcome.tables["pairs"];
    assert_eq!(rows.len(), 21);
    assert_eq!(rows[9]["length"], Cell::Number(3.0));
    assert_eq!(rows[9]["le_rmssd"], outcome.value("le_rmssd").into());
}

#[test]
fn the_reported_parameters_are_accepted_and_give_the_same_result() {
    let window = recording(1000, 1);
    let outcome = run(&window);
    assert_eq!(outcome.value("floor_ms"), Some(7.8125 / 2.0));
    assert_eq!(outcome.value("power_step_beats"), Some(1.0));
    let again = testing::run::<LeLa>(&window, json!(outcome.parameters)).unwrap();
    assert_eq!(again.metrics, outcome.metrics);
}

#[test]
fn two_sines_give_their_powers_at_every_beat() {
    let mut time_s = 0.0;
    let intervals = std::iter::repeat_with(|| {
        let ms = 800.0 + 20.0 * (TAU * 0.1 * time_s).sin() + 40.0 * (TAU * 0.25 * time_s).sin();
        time_s += 0.8;
        ms
    });
    let window = Series {
        times_s: (0..900).map(|beat| 0.8 * f64::from(beat)).collect(),
        ..Series::from_intervals(intervals.take(900).collect::<Vec<_>>())
    };
    let outcome = run(&window);
    for (id, power) in [("ln_lf", 200.0_f64), ("ln_hf", 800.0)] {
        assert!((outcome.value(id).unwrap() - power.ln()).abs() < 0.02);
        let course = &outcome.curves[id];
        assert_eq!((course.x[0], course.y.len()), (300.0, 525));
        assert!(
            course
                .y
                .iter()
                .all(|value| (value - power.ln()).abs() < 0.02)
        );
    }
    assert!((outcome.value("ln_tp").unwrap() - 1000f64.ln()).abs() < 0.02);
    assert!((outcome.value("lf_over_hf").unwrap() - 0.25).abs() < 0.01);
    assert!((outcome.value("ln_lf_over_ln_hf").unwrap() - 0.7926).abs() < 0.01);
    assert!(outcome.findings[0].text.starts_with("HF power is 4.0"));
}

#[test]
fn the_rule_follows_the_largest_mean_la() {
    let mut seen = [false; 3];
    for seed in 0..20 {
        let outcome = run(&recording(400, seed));
        let value = |id: &str| outcome.value(id).unwrap();
        let mut means = [1, 2, 3].map(|at| (value(&format!("mean_la_{at}")), at));
        means.sort_by(|a, b| b.0.total_cmp(&a.0));
        let interval = means[0].1;
        seen[interval - 1] = true;
        assert_eq!(value("rule_interval"), interval as f64);
        assert_eq!(value("rule_margin"), means[0].0 - means[1].0);
        let agrees = (interval == 3) == (value("lf_over_hf") > 1.0);
        assert_eq!(
            outcome.value("rule_agrees"),
            (interval > 1).then_some(agrees.into())
        );
    }
    assert_eq!(seen, [true; 3]);
}

#[test]
fn curves_beyond_the_limit_are_thinned_with_a_warning() {
    let outcome = run(&Series {
        run_starts: vec![0, 5, 11, 17],
        ..recording(200_100, 1)
    });
    assert!(outcome.curves["le"].x.len() <= 100_050);
    assert!(outcome.curves["ln_hf"].x.len() <= 5000);
    assert!(outcome.notes[0].contains("one beat in 2"));
}

#[test]
fn degenerate_input_gives_reasons() {
    for (window, reason) in [
        (Series::from_intervals([800.0; 600]), "constant"),
        (recording(10, 1), "too little data"),
        (Series::default(), "too little data"),
        (
            Series {
                run_starts: (0..40).step_by(4).collect(),
                ..recording(40, 1)
            },
            "unbroken",
        ),
    ] {
        let outcome = run(&window);
        assert!(
            outcome
                .metrics
                .values()
                .all(|metric| metric.value.is_none())
        );
        let found = outcome.metrics["le_rmssd"].reason.as_ref().unwrap();
        assert!(found.contains(reason), "{found}");
    }
}
