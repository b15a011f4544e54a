//! A false ectopic beat takes true variability away, so these hearts must have none.

use std::f64::consts::TAU;

use crate::heart::{Heart, Random};

/// `interval_s` takes the time and a normal deviate.
fn sinus(seconds: f64, interval_s: impl Fn(f64, f64) -> f64) -> Heart {
    let (mut random, mut time_s) = (Random(7), 0.0);
    Heart::new(std::iter::from_fn(|| {
        let interval_s = interval_s(time_s, random.next());
        time_s += interval_s;
        (time_s < seconds).then_some(('N', interval_s))
    }))
}

#[test]
fn deep_sinus_arrhythmia_is_normal() {
    for (mean_s, breath_s, depth) in [
        (1.0, 10.0, 0.25),
        (0.9, 5.0, 0.15),
        (0.7, 3.5, 0.12),
        (1.2, 6.0, 0.2),
    ] {
        let swing = |time_s: f64| depth * (TAU * time_s / breath_s).sin();
        sinus(180.0, |time_s, jitter| {
            mean_s * (1.0 + swing(time_s) + 0.02 * jitter)
        })
        .assert_classed();
    }
}

#[test]
fn a_sprint_and_its_recovery_are_normal() {
    let heart = sinus(300.0, |time_s, jitter| {
        let rise = 1.0 - (-(time_s - 60.0).max(0.0) / 8.0).exp();
        let effort = rise * (-(time_s - 150.0).max(0.0) / 25.0).exp();
        let swing = 0.06 * (1.0 - effort) * (TAU * time_s / 4.0).sin();
        (0.9 - 0.58 * effort) * (1.0 + swing + 0.008 * jitter)
    });
    Heart {
        noise_mv: 0.05,
        ..heart
    }
    .assert_classed();
}

#[test]
fn an_infants_fast_and_narrow_beats_are_normal_and_no_pacing_spikes() {
    for (mean_s, rate_hz) in [(0.45, 128.0), (0.4, 250.0), (0.33, 500.0), (0.24, 1000.0)] {
        let heart = sinus(90.0, |time_s, jitter| {
            let swing = 0.04 * (TAU * 0.75 * time_s).sin() + 0.08 * (TAU * time_s / 20.0).sin();
            mean_s * (1.0 + swing + 0.01 * jitter)
        });
        Heart {
            rate_hz,
            breadth: 0.55,
            ..heart
        }
        .assert_classed();
    }
}

#[test]
fn turning_over_and_standing_up_are_normal() {
    let heart = sinus(240.0, |time_s, jitter| {
        let standing = ((time_s - 160.0) / 6.0).clamp(0.0, 1.0);
        (1.0 - 0.35 * standing) * (1.0 + 0.04 * (TAU * time_s / 4.0).sin() + 0.015 * jitter)
    });
    let mut leads = heart.leads();
    for at in 0..leads[0].len() {
        let moved =
            |from_s: f32| ((at as f32 / heart.rate_hz as f32 - from_s) / 2.0).clamp(0.0, 1.0);
        let (sine, cosine) = (0.6 * moved(80.0) - 1.1 * moved(160.0)).sin_cos();
        let (size, a, b) = (1.0 - 0.4 * moved(80.0), leads[0][at], leads[1][at]);
        leads[0][at] = size * (cosine * a - sine * b);
        leads[1][at] = size * (sine * a + cosine * b);
    }
    assert_eq!(heart.classes_in(&leads), heart.letters);
    assert_eq!(heart.classes_in(&leads[1..]), heart.letters);
}
