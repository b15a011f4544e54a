//! Beat detection, on ECGs whose beats are known exactly.

use std::f64::consts::TAU;
use std::ops::Range;

use tacho_beats::{BeatLabel, Beats, Correction, correct};
use tacho_recording::Recording;

use super::heart::{self, Heart, Origin, Random};
use super::reading::{Reading, assert_beats, beat_times_s, rmssd, runs};

const RATES_HZ: [f64; 9] = [125., 128., 200., 250., 360., 500., 513.625, 1000., 1024.];

/// Through a WFDB record in steps of 1 µV, which can have any rate.
fn detect_in(millivolts: &[f64], rate_hz: f64) -> Recording {
    let header = format!("x 1 {rate_hz}\nx.dat 32 1000\n");
    let bytes = |mv: &f64| ((mv * 1e3).round() as i32).to_le_bytes();
    let signal: Vec<u8> = millivolts.iter().flat_map(bytes).collect();
    let files = [("x.hea", header.as_bytes()), ("x.dat", &signal)];
    Reading::of(&files, None).unwrap().recording
}

fn detect(heart: &Heart, rate_hz: f64) -> Recording {
    detect_in(&heart.millivolts(rate_hz), rate_hz)
}

/// Detects at 250 Hz, after `alter` has had each sample's time and value.
fn detect_altered(heart: &Heart, mut alter: impl FnMut(f64, f64) -> f64) -> Recording {
    let samples = (0..).zip(heart.millivolts(250.0));
    let altered = samples.map(|(index, mv)| alter(f64::from(index) / 250.0, mv));
    detect_in(&altered.collect::<Vec<_>>(), 250.0)
}

/// Every beat was found and labelled as the heart made it.
#[track_caller]
fn assert_labelled(recording: &Recording, heart: &Heart, tolerance_ms: f64) {
    assert_beats(recording, heart, tolerance_ms);
    for (&label, beat) in recording.beats.labels()[1..].iter().zip(&heart.beats[1..]) {
        let expected = match beat.origin {
            Origin::Sinus => BeatLabel::Normal,
            Origin::Atrial | Origin::Ventricular => BeatLabel::Ectopic,
        };
        assert_eq!(label, expected, "{beat:?}");
    }
}

fn normal_runs(beats: &Beats) -> Vec<Vec<f64>> {
    runs(beats, Correction::Exclude)
}

/// The runs of intervals between sinus beats.
fn true_runs(heart: &Heart) -> Vec<Vec<f64>> {
    let runs = heart.beats.split(|beat| beat.origin != Origin::Sinus);
    let interval_ms = |[a, b]: &[heart::Beat; 2]| (b.time_s - a.time_s) * 1e3;
    runs.map(|run| run.array_windows().map(interval_ms).collect())
        .collect()
}

fn sdnn(runs: &[Vec<f64>]) -> f64 {
    let all = runs.concat();
    let mean = all.iter().sum::<f64>() / all.len() as f64;
    (all.iter().map(|ms| (ms - mean).powi(2)).sum::<f64>() / all.len() as f64).sqrt()
}

#[test]
fn every_rate_gives_the_same_beats_and_the_same_hrv() {
    // Long enough for several of the detector's windows.
    let heart = Heart::new(400.0, 0.7, 1);
    let truth = true_runs(&heart);
    for rate_hz in [100.0, 4000.0].into_iter().chain(RATES_HZ) {
        let recording = detect(&heart, rate_hz);
        assert_labelled(&recording, &heart, 1.0);
        let runs = normal_runs(&recording.beats);
        for measure in [rmssd, sdnn] {
            let ratio = measure(&runs) / measure(&truth);
            assert!((ratio - 1.0).abs() < 0.002, "{rate_hz} Hz: {ratio}");
        }
    }
}

#[test]
fn sampling_adds_no_variability_to_a_rigid_heart() {
    let mut heart = Heart::new(60.0, 0.8, 1);
    heart.beats.truncate(70);
    for (index, beat) in (1..).zip(&mut heart.beats) {
        beat.time_s = 0.8037 * f64::from(index);
    }
    heart.noise_mv = 0.002;
    // Beats that were timed to the nearest sample would give 5.7 ms.
    let rmssd_ms = rmssd(&normal_runs(&detect(&heart, 125.0).beats));
    assert!(rmssd_ms < 0.5, "{rmssd_ms}");
}

#[test]
fn hearts_from_30_to_220_a_minute_are_followed() {
    for per_minute in [30.0, 45.0, 100.0, 150.0, 190.0, 220.0] {
        let heart = Heart::new(150.0, 60.0 / per_minute, 4);
        assert_beats(&detect(&heart, 250.0), &heart, 2.0);
    }
}

#[test]
fn polarity_size_and_offset_change_nothing() {
    let mut heart = heart::sample();
    // An S as deep as the R is high leaves the choice of a wave to the smallest bias.
    for s_mv in [-0.27, -1.25] {
        heart.waves[3].mv = s_mv;
        let upright = detect(&heart, 250.0).beats;
        assert_eq!(upright.len(), heart.beats.len() - 1);
        assert_eq!(detect_altered(&heart, |_, mv| -mv).beats, upright);
        for (gain, offset) in [(1000.0, 0.0), (0.1, 0.0), (1.0, 300.0)] {
            let other = detect_altered(&heart, |_, mv| gain * mv + offset).beats;
            assert_eq!(other.ends, upright.ends);
            let mut pairs = other.intervals_ms.iter().zip(&upright.intervals_ms);
            assert!(pairs.all(|(a, b)| (a - b).abs() < 0.5));
        }
    }
}

#[test]
fn tall_t_waves_are_not_beats() {
    for (t_mv, width_s) in [(1.25, 0.035), (1.9, 0.04), (2.5, 0.05), (-2.5, 0.05)] {
        for (mean_s, rate_hz) in [(1.3, 125.0), (0.8, 500.0), (0.5, 250.0)] {
            let mut heart = Heart::new(60.0, mean_s, 6);
            (heart.waves[4].mv, heart.waves[4].width_s) = (t_mv, width_s);
            assert_labelled(&detect(&heart, rate_hz), &heart, 2.0);
        }
    }
}

#[test]
fn hum_wander_and_changes_of_size_lose_no_beat() {
    let heart = Heart::new(100.0, 0.8, 8);
    for (hz, size_mv) in [(50.0, 0.5), (60.0, 0.5), (0.4, 2.0)] {
        let recording = detect_altered(&heart, |s, mv| mv + size_mv * (TAU * hz * s).sin());
        assert_labelled(&recording, &heart, 2.0);
    }
    let change_s = heart.beats[60].time_s + 0.5;
    for gain in [0.25, 4.0] {
        let recording = detect_altered(&heart, |s, mv| if s < change_s { mv } else { gain * mv });
        assert_beats(&recording, &heart, 2.0);
    }
}

#[test]
fn complexes_with_cut_tips_are_still_timed() {
    let heart = Heart::new(60.0, 0.8, 9);
    assert_labelled(&detect_altered(&heart, |_, mv| mv.min(0.8)), &heart, 2.0);
}

/// The stretch is one gap, little longer than itself, and every normal interval outside it is a true one.
#[track_caller]
fn assert_gap(recording: &Recording, heart: &Heart, stretch: &Range<f64>) {
    let corrected = correct(&recording.beats, Correction::Exclude);
    let [gap] = corrected.gaps[..] else {
        panic!("{stretch:?}: {:?}", corrected.gaps);
    };
    let margins_s = [stretch.start - gap.from_s, gap.to_s - stretch.end];
    assert!(margins_s.iter().all(|s| (0.0..4.0).contains(s)), "{gap:?}");
    for (end_s, interval_ms) in corrected.times_s.iter().zip(&corrected.intervals_ms) {
        let is_it = |[a, b]: &[heart::Beat; 2]| {
            let errors_s = [b.time_s - end_s, b.time_s - a.time_s - interval_ms / 1e3];
            errors_s.iter().all(|error_s| error_s.abs() < 0.002)
        };
        assert!(heart.beats.array_windows().any(is_it), "{end_s} s");
    }
    assert!(recording.notices[0].text.contains("left out"));
}

#[test]
fn flat_clipped_and_noisy_stretches_become_gaps() {
    let heart = Heart::new(400.0, 0.8, 10);
    let faults: [fn(f64, f64, f64) -> f64; 6] = [
        |_, _, _| 0.0,
        |_, _, _| 5.0,
        |s, _, _| (40.0 * (TAU * 1.1 * s).sin()).clamp(-5.0, 5.0),
        |_, mv, noise| mv + 1.5 * noise,
        // An electrode that has come off picks up faint noise, or the mains.
        |_, _, noise| 0.01 * noise,
        |s, _, noise| (TAU * 50.0 * s).sin() + 0.02 * noise,
    ];
    // The second lies across two of the detector's windows, and the third fills one.
    for stretch in [40.0..56.0, 125.0..135.0, 100.0..290.0] {
        for (index, fault) in faults.iter().enumerate() {
            println!("fault {index} at {stretch:?}");
            let mut random = Random(2);
            let recording = detect_altered(&heart, |s, mv| match stretch.contains(&s) {
                true => fault(s, mv, random.normal()),
                false => mv,
            });
            assert_gap(&recording, &heart, &stretch);
        }
    }
}

#[test]
fn what_is_no_ecg_has_no_beats() {
    let mut random = Random(3);
    let white: Vec<f64> = (0..75_000).map(|_| random.normal()).collect();
    let wandering = white.iter().scan(0.0, |sum, step| {
        *sum += 0.02 * step;
        Some(*sum)
    });
    let sine = |hz: f64| (0..15_000).map(move |i| (TAU * hz * f64::from(i) / 250.0).sin());
    let tremor = sine(6.0).zip(sine(12.0)).zip(&white);
    let tremor = tremor.map(|((first, second), noise)| first + 0.3 * second + 0.3 * noise);
    let signals = [
        tremor.collect(),
        vec![0.3; 5000],
        wandering.collect(),
        white[..3].to_vec(),
        white,
        sine(1.2).collect(),
        sine(10.0).collect(),
        sine(50.0).collect(),
    ];
    for (index, signal) in signals.iter().enumerate() {
        let recording = detect_in(signal, 250.0);
        assert_eq!(recording.beats.len(), 0, "signal {index}");
        assert!(recording.notices[0].text.contains("No heartbeats"));
    }
}

#[test]
fn a_pause_is_not_filled_with_beats() {
    let mut heart = Heart::new(60.0, 0.8, 11);
    heart.beats.drain(30..35);
    let recording = detect(&heart, 250.0);
    assert_beats(&recording, &heart, 1.0);
    let (from_s, to_s) = (heart.beats[29].time_s, heart.beats[30].time_s);
    let told = format!("for {:.1} s from {from_s:.0} s on", to_s - from_s);
    assert!(recording.notices[0].text.contains(&told));
}

#[test]
fn ectopic_beats_are_kept_out_of_the_normal_intervals() {
    let mut heart = Heart::new(300.0, 0.8, 12);
    for index in [20, 90, 200, 203] {
        heart.make_ectopic(index, Origin::Atrial);
    }
    let bigeminy = (230..290).step_by(2);
    for index in [50, 120, 121, 163].into_iter().chain(bigeminy) {
        heart.make_ectopic(index, Origin::Ventricular);
    }
    for rate_hz in [128.0, 1000.0] {
        let recording = detect(&heart, rate_hz);
        assert_labelled(&recording, &heart, 5.0);
        let ratio = rmssd(&normal_runs(&recording.beats)) / rmssd(&true_runs(&heart));
        assert!((ratio - 1.0).abs() < 0.01, "{ratio}");
    }
}

#[test]
fn deep_breathing_is_not_ectopy() {
    let mut heart = Heart::new(200.0, 1.0, 13);
    for beat in &mut heart.beats {
        // Six breaths a minute swing the intervals by a fifth each way.
        beat.time_s += 0.32 * (TAU * 0.1 * beat.time_s).sin();
    }
    assert_labelled(&detect(&heart, 250.0), &heart, 1.0);
}

#[test]
fn ten_seconds_give_every_beat() {
    for (seed, rate_hz) in (0..).zip(RATES_HZ) {
        let mut heart = Heart::new(10.0, 0.5 + 0.1 * seed as f64, seed);
        heart.make_ectopic(3, Origin::Ventricular);
        let recording = detect(&heart, rate_hz);
        assert_labelled(&recording, &heart, 5.0);
        assert_eq!(recording.notices, []);
    }
}

#[test]
fn a_recording_may_start_and_end_anywhere_in_a_beat() {
    let mut heart = Heart::new(14.0, 0.8, 14);
    heart.waves[4].mv = 1.0;
    let millivolts = heart.millivolts(250.0);
    for skipped in (0..250).step_by(3) {
        let recording = detect_in(&millivolts[skipped..][..2500], 250.0);
        let found = beat_times_s(&recording.beats);
        let known = || {
            heart
                .beats
                .iter()
                .map(|beat| beat.time_s - skipped as f64 / 250.0)
        };
        for time_s in &found {
            let is_known = known().any(|s| (s - time_s).abs() < 0.002);
            assert!(is_known, "{time_s} s after {skipped} samples");
        }
        assert!(found.len() >= known().filter(|s| (0.1..9.9).contains(s)).count());
    }
}

#[test]
fn the_sample_file_holds_the_generators_heart() {
    let reading = Reading::best(include_bytes!("../../../../../samples/ecg.edf"));
    let heart = heart::sample();
    reading.assert_samples(&heart.millivolts(250.0), 0.001);
    assert_labelled(&reading.recording, &heart, 5.0);
    assert_eq!(reading.recording.identity, Default::default());
}
