//! The entropies beside NeuroKit2's, and the reasons for those that are missing.

use std::path::Path;

use tacho_estimator_kit::checks::{heartbeats, notes, reference};
use tacho_sdk::{Outcome, Series, json, testing};
use tacho_shared_data::needs_shared_data;

use crate::MultiscaleEntropy;

fn run(series: &Series) -> Outcome {
    testing::run::<MultiscaleEntropy>(series, json!({})).unwrap()
}

fn reason(series: &Series, id: &str) -> String {
    run(series).metrics[id].reason.clone().unwrap()
}

/// NeuroKit2 0.3.0: `entropy_multiscale(x, scale=[1, .., 20], dimension=2, tolerance=0.2 * sd)`.
#[needs_shared_data]
#[test]
fn every_scale_matches_neurokit2(data: &Path) {
    let expected = [
        0.58549785, 0.32513466, 0.37903752, 0.4044065, 0.41404606, 0.46255931, 0.48667407,
        0.492644, 0.53169939, 0.51835816, 0.57373035, 0.58811567, 0.54895052, 0.59639838,
        0.63171265, 0.65619839, 0.62964286, 0.64091599, 0.68129519, 0.67314651,
    ];
    let outcome = run(&Series::from_intervals(reference(data, "nn-4000.txt")));
    let found = &outcome.curves["entropy"].y;
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert!((found - expected).abs() < 1e-7, "{found}, not {expected}");
    }
}

#[test]
fn the_sums_add_up_their_scales() {
    let outcome = run(&heartbeats(2000));
    let curve = &outcome.curves["entropy"].y;
    for (id, scales) in [
        ("sampen", 0..1),
        ("short_sum", 0..5),
        ("long_sum", 5..20),
        ("complexity_index", 0..20),
    ] {
        let sum: f64 = curve[scales].iter().sum();
        assert!((outcome.value(id).unwrap() - sum).abs() < 1e-12, "{id}");
    }
}

#[test]
fn a_short_recording_gets_the_scales_that_it_supports() {
    let short = heartbeats(1999);
    let outcome = run(&short);
    assert_eq!(outcome.curves["entropy"].x.len(), 19);
    assert!(outcome.value("short_sum").is_some());
    assert!(reason(&short, "long_sum").contains("at least 2000 beats, and there are 1999"));
    assert!(reason(&heartbeats(99), "short_sum").contains("at least 500 beats"));
    assert!(reason(&Series::default(), "sampen").contains("at least 100 beats"));
    assert!(reason(&Series::from_intervals([800.0; 900]), "short_sum").contains("constant"));
}

#[test]
fn gaps_that_leave_no_long_stretch_leave_no_long_scales() {
    let mut shreds = heartbeats(6000);
    shreds.run_starts = (0..6000).step_by(59).collect();
    assert!(run(&shreds).value("short_sum").is_some());
    assert!(reason(&shreds, "long_sum").ends_with("of 60 beats without a gap, and there are 0"));
}

#[test]
fn a_tolerance_below_the_resolution_is_named() {
    for (tolerance, noted) in [(0.05, true), (0.5, false)] {
        let parameters = json!({ "tolerance": tolerance });
        let outcome = testing::run::<MultiscaleEntropy>(&heartbeats(2000), parameters).unwrap();
        assert_eq!(notes(&outcome, "resolution"), noted);
    }
}
