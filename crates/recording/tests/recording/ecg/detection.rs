//! Beat detection, on ECGs whose beats are known exactly.

use std::f64::consts::TAU;
use std::ops::Range;

use tacho_beats::{BeatData, BeatLabel, Beats, Correction, Settings, SpanKind, correct};
use tacho_recording::{ReadError, Recording};

use super::heart::{self, Heart, Origin, Random, Wave};
use super::reading::{Reading, assert_beats, beat_times_s, rmssd, runs, spans_s};

const RATES_HZ: [f64; 9] = [125., 128., 200., 250., 360., 500., 513.625, 1000., 1024.];

/// Through a WFDB record in steps of 1 µV, which can have any rate.
fn try_detect_in(millivolts: &[f64], rate_hz: f64) -> Result<Recording, ReadError> {
    let header = format!("x 1 {rate_hz}\nx.dat 32 1000\n");
    let bytes = |mv: &f64| ((mv * 1e3).round() as i32).to_le_bytes();
    let signal: Vec<u8> = millivolts.iter().flat_map(bytes).collect();
    let files = [("x.hea", header.as_bytes()), ("x.dat", &signal)];
    Reading::of(&files, None).map(|reading| reading.recording)
}

fn detect_in(millivolts: &[f64], rate_hz: f64) -> Recording {
    try_detect_in(millivolts, rate_hz).unwrap()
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
fn hearts_from_20_to_300_a_minute_are_followed() {
    for per_minute in [
        20.0, 30.0, 45.0, 100.0, 150.0, 190.0, 220.0, 250.0, 280.0, 300.0,
    ] {
        let heart = Heart::new(150.0, 60.0 / per_minute, 4);
        for rate_hz in [128.0, 250.0, 1000.0] {
            println!("{per_minute} a minute at {rate_hz} Hz");
            let recording = detect(&heart, rate_hz);
            assert_beats(&recording, &heart, 2.0);
            assert_eq!(spans_s(&recording, SpanKind::Noise), []);
        }
    }
}

#[test]
fn a_sudden_tachycardia_is_followed_from_its_first_beat() {
    for interval_s in [0.21, 0.24, 0.3] {
        let mut heart = Heart::new(100.0, 0.8, 15);
        heart.waves[4] = Wave {
            at_s: 0.14,
            width_s: 0.03,
            mv: 0.25,
        };
        let from_s = heart.beats[50].time_s;
        let run = (1..=40).map(|index| heart::Beat {
            time_s: from_s + interval_s * f64::from(index),
            origin: Origin::Atrial,
        });
        let to_s = from_s + 40.0 * interval_s + 0.6;
        let after = heart.beats.partition_point(|beat| beat.time_s < to_s);
        heart.beats.splice(51..after, run);
        assert_beats(&detect(&heart, 250.0), &heart, 3.0);
    }
}

#[test]
fn a_rodents_heart_is_refused_as_too_fast_and_never_halved() {
    for per_minute in [320.0, 340.0, 364.0, 450.0, 600.0] {
        // A human ECG, played faster.
        let heart = Heart::new(200.0, 0.5, 16);
        let speed = per_minute / 120.0;
        match try_detect_in(&heart.millivolts(250.0), 250.0 * speed) {
            Ok(recording) if per_minute < 350.0 => {
                assert_eq!(recording.beats.len() + 1, heart.beats.len(), "{per_minute}");
            }
            outcome => {
                let error = outcome.map(|read| read.beats.len()).unwrap_err();
                assert!(error.message.contains("too fast"), "{per_minute}: {error}");
            }
        }
    }
}

#[test]
fn pacing_spikes_are_not_beats() {
    let mut heart = Heart::new(60.0, 1.0, 17);
    heart.waves[2].width_s = 0.025;
    let due = heart.beats.clone();
    // The pacemaker fails to capture here.
    heart.beats.remove(30);
    for (rate_hz, samples) in [(250.0, 1), (360.0, 2), (500.0, 1), (500.0, 2), (1000.0, 2)] {
        for spike_mv in [2.0, -8.0] {
            println!("{spike_mv} mV for {samples} samples at {rate_hz} Hz");
            let mut millivolts = heart.millivolts(rate_hz);
            for (beat, before_s) in due.iter().flat_map(|beat| [(beat, 0.28), (beat, 0.06)]) {
                let spike = &mut millivolts[((beat.time_s - before_s) * rate_hz) as usize..];
                spike[..samples].iter_mut().for_each(|mv| *mv += spike_mv);
            }
            assert_beats(&detect_in(&millivolts, rate_hz), &heart, 10.0);
        }
    }
}

#[test]
fn calibration_pulses_are_a_span_and_no_beats() {
    for (pulses_s, period_s, width_s, mv) in [
        (8.0, 1.0, 0.1, 1.0),
        (150.0, 1.0, 0.2, 1.0),
        (30.0, 1.0, 0.04, -1.0),
        (30.0, 2.0, 0.4, 2.0),
        (30.0, 1.0, 0.5, 1.0),
        (30.0, 0.5, 0.1, 0.5),
    ] {
        println!("{mv} mV for {width_s} s in each {period_s} s");
        let mut heart = Heart::new(pulses_s + 60.0, 0.8, 18);
        heart.beats.retain(|beat| beat.time_s > pulses_s + 2.0);
        let mut random = Random(4);
        let recording = detect_altered(&heart, |s, ecg_mv| {
            let is_high = (s + period_s - 0.2) % period_s < width_s;
            let pulse_mv = f64::from(is_high) * mv + 0.005 * random.normal();
            if s < pulses_s { pulse_mv } else { ecg_mv }
        });
        assert_beats(&recording, &heart, 1.0);
        let spans = spans_s(&recording, SpanKind::Calibration);
        let covers = |span: &Range<f64>| span.start == 0.0 && span.end > pulses_s - period_s;
        assert!(matches!(&spans[..], [span] if covers(span)), "{spans:?}");
        assert!(
            recording
                .notices
                .iter()
                .any(|notice| notice.code == "calibration")
        );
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
        // A blocked amplifier drifts, and an electrode that has come off picks up the mains.
        |s, _, noise| 3.0 * (0.6 * s).sin() + 0.005 * noise,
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
fn an_asystole_is_a_pause_with_or_without_p_waves() {
    // The last lies across two of the detector's windows.
    for lost in [30..33, 30..50, 150..180] {
        for p_mv in [0.0, 0.2] {
            println!("beats {lost:?}, with P waves of {p_mv} mV");
            let mut heart = Heart::new(200.0, 0.8, 11);
            let mut atria = Heart {
                noise_mv: 0.0,
                ..heart.clone()
            };
            atria.waves.iter_mut().for_each(|wave| wave.mv = 0.0);
            atria.waves[0].mv = p_mv;
            heart.waves[0].mv = 0.0;
            heart.beats.drain(lost.clone());
            let mut p_waves = atria.millivolts(250.0).into_iter();
            let recording = detect_altered(&heart, |_, mv| mv + p_waves.next().unwrap());
            assert_beats(&recording, &heart, 1.0);
            let beats = BeatData::new(recording.beats, Settings::default()).beats;
            let [pause] = beats.spans[..] else {
                panic!("{:?}", beats.spans);
            };
            assert_eq!(pause.kind, SpanKind::Pause);
            assert!((pause.from_s - heart.beats[lost.start - 1].time_s).abs() < 0.002);
        }
    }
}

#[test]
fn a_calm_line_of_minutes_is_no_pause() {
    let (heart, stretch) = (Heart::new(400.0, 0.8, 10), 100.0..290.0);
    let mut random = Random(2);
    let recording = detect_altered(&heart, |s, mv| match stretch.contains(&s) {
        true => 0.01 * random.normal(),
        false => mv,
    });
    assert_gap(&recording, &heart, &stretch);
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
