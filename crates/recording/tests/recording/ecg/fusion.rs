//! Beats from several leads, of which some fail.

use std::f64::consts::TAU;
use std::ops::Range;

use tacho_beats::SpanKind;
use tacho_recording::Recording;

use super::edf_file::{Edf, Signal};
use super::heart::{Heart, Random};
use super::reading::{Reading, assert_beats, beat_times_s, spans_s};

const RATE_HZ: usize = 250;

/// Takes a sample's time and value, and a normal deviate.
type Fault = fn(f64, f64, f64) -> f64;

/// The ways in which an electrode comes loose.
const FAULTS: [Fault; 6] = [
    |_, _, _| 0.0,
    |_, _, noise| 0.004 * noise,
    |_, mv, noise| mv + 1.5 * noise,
    |s, _, noise| (TAU * 50.0 * s).sin() + 0.02 * noise,
    |s, _, _| (40.0 * (TAU * 1.1 * s).sin()).clamp(-5.0, 5.0),
    |s, _, noise| 3.0 * (0.6 * s).sin() + 0.005 * noise,
];

/// Lead II, and a smaller and noisier lead whose main wave is the S, 28 ms later.
fn leads(heart: &Heart) -> [Vec<f64>; 2] {
    let mut chest = Heart {
        noise_mv: 0.012,
        ..heart.clone()
    };
    (chest.waves[2].mv, chest.waves[3].mv) = (0.2, -0.9);
    [heart, &chest].map(|heart| heart.millivolts(RATE_HZ as f64))
}

fn spoil(lead: &mut [f64], stretch: &Range<f64>, fault: Fault) {
    let mut random = Random(stretch.start as u64);
    for (index, mv) in lead.iter_mut().enumerate() {
        let time_s = index as f64 / RATE_HZ as f64;
        if stretch.contains(&time_s) {
            *mv = fault(time_s, *mv, random.normal());
        }
    }
}

fn detect([first, second]: [Vec<f64>; 2]) -> Recording {
    let signals = vec![
        Signal::lead("Channel 1", RATE_HZ, first),
        Signal::lead("Channel 2", RATE_HZ, second),
    ];
    Reading::best(&Edf::new(signals).bytes()).recording
}

#[track_caller]
fn assert_intervals(recording: &Recording, heart: &Heart, tolerance_ms: f64) {
    assert_beats(recording, heart, 40.0);
    let known = heart.beats.array_windows();
    for (interval_ms, [a, b]) in recording.beats.intervals_ms.iter().zip(known) {
        let error_ms = interval_ms - (b.time_s - a.time_s) * 1e3;
        assert!(error_ms.abs() < tolerance_ms, "{b:?}: {error_ms} ms");
    }
    assert_eq!(spans_s(recording, SpanKind::Noise), []);
}

#[test]
fn leads_that_come_loose_in_turn_lose_no_beat_and_move_no_interval() {
    let heart = Heart::new(500.0, 0.8, 20);
    for (index, fault) in FAULTS.into_iter().enumerate() {
        println!("fault {index}");
        let [mut first, mut second] = leads(&heart);
        for stretch in [30.0..36.0, 100.0..290.0, 400.0..500.0] {
            spoil(&mut first, &stretch, fault);
        }
        for stretch in [0.0..20.0, 50.0..70.0, 310.0..385.0] {
            spoil(&mut second, &stretch, fault);
        }
        assert_intervals(&detect([first, second]), &heart, 3.0);
    }
}

#[test]
fn a_lead_that_is_off_does_not_make_a_pause_of_the_others_noise() {
    let heart = Heart::new(200.0, 0.8, 21);
    let [mut first, mut second] = leads(&heart);
    spoil(&mut first, &(60.0..100.0), FAULTS[1]);
    spoil(&mut second, &(80.0..90.0), FAULTS[2]);
    let spans = spans_s(&detect([first, second]), SpanKind::Noise);
    let covers = |span: &Range<f64>| span.start < 80.5 && span.end > 89.5;
    assert!(matches!(&spans[..], [span] if covers(span)), "{spans:?}");
}

#[test]
fn a_loose_lead_does_not_hide_a_pause() {
    let mut heart = Heart::new(100.0, 0.8, 22);
    heart.beats.drain(60..66);
    for (index, fault) in FAULTS.into_iter().enumerate() {
        println!("fault {index}");
        let [mut first, second] = leads(&heart);
        spoil(&mut first, &(20.0..100.0), fault);
        assert_intervals(&detect([first, second]), &heart, 3.0);
    }
}

#[test]
fn an_artefact_in_one_lead_of_three_is_outvoted() {
    let heart = Heart::new(100.0, 0.9, 23);
    let [first, mut second] = leads(&heart);
    for index in [20, 47, 80] {
        let at_s = heart.beats[index].time_s + 0.5;
        spoil(&mut second, &(at_s..at_s + 0.04), |_, mv, _| mv + 0.8);
    }
    let third = first.iter().map(|mv| -0.7 * mv).collect();
    let signals = [("I", first), ("II", second), ("III", third)];
    let signals = signals.map(|(label, lead)| Signal::lead(label, RATE_HZ, lead));
    let reading = Reading::best(&Edf::new(signals.into()).bytes());
    assert_intervals(&reading.recording, &heart, 3.0);
}

#[test]
fn a_signal_whose_beats_come_at_other_times_has_no_say() {
    let heart = Heart::new(300.0, 0.8, 24);
    let mut pulse = heart.clone();
    pulse.beats.iter_mut().for_each(|beat| beat.time_s += 0.3);
    for other in [pulse, Heart::new(300.0, 0.7, 25)] {
        let ([first, _], [_, second]) = (leads(&heart), leads(&other));
        assert_intervals(&detect([second, first]), &heart, 1.0);
    }
}

#[test]
fn in_growing_noise_an_interval_is_right_or_lies_in_a_span() {
    let heart = Heart::new(400.0, 0.8, 26);
    let [mut first, mut second] = leads(&heart);
    let growing: Fault = |s, mv, noise| mv + (s - 60.0) / 400.0 * noise;
    spoil(&mut first, &(60.0..400.0), growing);
    spoil(&mut second, &(61.0..400.0), growing);
    let beats = detect([first, second]).beats;
    let (times_s, lost) = (beat_times_s(&beats), beats.covered(SpanKind::is_unreadable));
    let kept = times_s.array_windows().zip(lost).filter(|(_, lost)| !lost);
    for ([from_s, to_s], _) in kept.clone() {
        let is_it = |[a, b]: &[super::heart::Beat; 2]| {
            (b.time_s - to_s).abs() < 0.05 && (b.time_s - a.time_s - (to_s - from_s)).abs() < 0.015
        };
        assert!(
            heart.beats.array_windows().any(is_it),
            "{from_s} to {to_s} s"
        );
    }
    assert!((150..450).contains(&kept.count()));
}
