//! Stages that are too short for the paper's protocol, however they are given.

use super::*;
use crate::timing::between;

const STEPS_W: [f64; 6] = [50.0, 80.0, 110.0, 140.0, 170.0, 200.0];

/// A recording of the loads, whose beats follow a slow wave at 140 W.
pub fn step_test(loads: &[(f64, f64)]) -> Series {
    let plain = ergometer(loads, 0.0, 1);
    let beats = plain.intervals_ms.iter().zip(&plain.channels["power_w"]);
    recording(beats.zip(0..).map(|((&ms, &watts), beat)| {
        let wave = 80.0 * (f64::from(beat) / 2.0).sin();
        (ms + if watts == 140.0 { wave } else { 0.0 }, watts)
    }))
}

/// A window for each step of the recorded power.
pub fn marked(whole: &Series) -> Vec<Series> {
    let mut first = 0;
    let window = |step: &[f64]| {
        first += step.len();
        Series {
            attributes: [("power_w".into(), step[0])].into(),
            channels: [].into(),
            ..whole.slice(first - step.len()..first)
        }
    };
    let steps = whole.channels["power_w"].chunk_by(|a, b| a == b);
    steps.map(window).collect()
}

/// Each window as a recording of its own.
pub fn files(windows: &[Series]) -> Vec<Series> {
    let file = |window: &Series| Series {
        attributes: window.attributes.clone(),
        ..Series::from_intervals(window.intervals_ms.clone())
    };
    windows.iter().map(file).collect()
}

fn lasting(seconds: [f64; 6]) -> Series {
    step_test(&Vec::from_iter(STEPS_W.into_iter().zip(seconds)))
}

#[track_caller]
fn assert_by_ramp(outcome: &Outcome, windows: &str) {
    assert_eq!(outcome.parameters["protocol"], "ramp");
    let says = ["too short", windows, "Do not read"].map(|text| notes(outcome, text));
    assert_eq!(says, [true; 3], "{:?}", outcome.notes);
    // A sliding window may reach into the next step.
    let minimum_w = outcome.value("threshold_w").unwrap();
    assert!((minimum_w - 140.0).abs() < 15.0, "{minimum_w}");
}

#[test]
fn three_minute_steps_give_one_result_as_recorded_power_or_as_windows() {
    let loads = STEPS_W.map(|watts| (watts, 180.0));
    let whole = step_test(&[&[(0.0, 90.0)], &loads[..], &[(40.0, 180.0)]].concat());
    let mut windows = marked(&whole);
    let recorded = run(&[whole]);
    assert_by_ramp(&recorded, "slide");
    Rng::new(1).shuffle(&mut windows);
    assert_eq!(run(&windows), recorded);
}

#[test]
fn windows_that_share_a_beat_or_miss_a_few_are_still_a_ramp() {
    let whole = lasting([180.0; 6]);
    for (margin_s, gaps) in [(-0.5, 0), (2.0, 5)] {
        let redrawn = |window: &Series| {
            let ends_s = window.times_s[window.len() - 1];
            let beats = between(&whole, window.times_s[0] + margin_s - 0.1, ends_s);
            let first = beats.start.max(
                between(&whole, 0.0, window.times_s[0])
                    .end
                    .saturating_sub(2),
            );
            Series {
                attributes: window.attributes.clone(),
                ..whole.slice(first..beats.end)
            }
        };
        let windows: Vec<Series> = marked(&whole).iter().map(redrawn).collect();
        assert_by_ramp(&run(&windows), "slide");
        let Ok(Source::Marked(loads)) = Source::of(&windows) else {
            panic!("the windows have powers")
        };
        let joined = crate::timeline::joined(&Vec::from_iter(&loads));
        assert_eq!(joined.run_starts.len(), gaps + 1);
        assert_eq!(joined.times_s == whole.times_s, gaps == 0);
    }
}

#[test]
fn short_stages_in_separate_files_are_measured_at_their_ends() {
    for seconds in [
        [180.0; 6],
        [60.0; 6],
        [600.0, 600.0, 180.0, 180.0, 180.0, 70.0],
    ] {
        let windows = files(&marked(&lasting(seconds)));
        let outcome = run(&windows);
        assert_by_ramp(&outcome, "end of each stage");
        assert_eq!(outcome.curves["lambda"].x, STEPS_W);
        let again = run_joint::<AnaerobicThreshold>(&windows, json!(outcome.parameters));
        assert_eq!(again.unwrap().metrics, outcome.metrics);
    }
}

#[test]
fn only_the_end_of_a_short_stage_counts() {
    let mut windows = files(&marked(&lasting([180.0; 6])));
    let settled = run(&windows);
    for window in &mut windows {
        window.intervals_ms[..60].reverse();
    }
    assert_eq!(run(&windows), settled);
}

#[test]
fn short_steps_with_rests_or_in_any_order_are_measured_at_their_ends() {
    let rested = STEPS_W.map(|watts| [(watts, 180.0), (0.0, 150.0)]).concat();
    let shuffled = [3, 0, 5, 1, 4, 2].map(|step| (STEPS_W[step], 180.0));
    for loads in [&rested[..], &shuffled] {
        let whole = step_test(loads);
        for outcome in [run(&marked(&whole)), run(&[whole])] {
            assert_by_ramp(&outcome, "end of each stage");
            assert_eq!(outcome.curves["lambda"].x, STEPS_W);
        }
    }
}

#[test]
fn the_papers_protocol_stands_while_it_keeps_half_of_the_stages() {
    let windows = |seconds| marked(&lasting(seconds));
    let half = run(&windows([180.0, 180.0, 600.0, 600.0, 600.0, 180.0]));
    assert_eq!(half.parameters["protocol"], "stages");
    assert!(warns(&half, "\"200 W\" was left out") && !notes(&half, "ramp"));

    let long = [20.0, 30.0, 40.0].map(|watts| (watts, 600.0));
    let most = step_test(&[&long[..], &STEPS_W.map(|watts| (watts, 180.0))].concat());
    let outcome = run(&marked(&most));
    assert_by_ramp(&outcome, "end of each stage");
    assert_eq!(outcome.curves["lambda"].x.len(), 9);
}
