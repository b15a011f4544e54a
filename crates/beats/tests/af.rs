//! The AF detector on generated series, whose rhythm is known.

use std::f64::consts::TAU;
use std::ops::Range;
use std::path::Path;

use tacho_beats::af::find;
use tacho_beats::{Basis, Beat, BeatClass, BeatData, Beats, Settings, Source, Span, SpanKind};
use tacho_shared_data::needs_shared_data;

const SEEDS: Range<u64> = 0..20;

/// SplitMix64.
struct Random(u64);

impl Random {
    fn between(&mut self, least: f64, most: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        least + (most - least) * (mixed ^ (mixed >> 31)) as f64 / u64::MAX as f64
    }

    fn chance(&mut self, probability: f64) -> bool {
        self.between(0.0, 1.0) < probability
    }

    fn normal(&mut self) -> f64 {
        (0..12).map(|_| self.between(-0.5, 0.5)).sum()
    }

    /// Sinus rhythm that uneven breaths move by this share of its mean.
    fn breathing(&mut self, count: usize, mean_ms: f64, depth: f64) -> Vec<f64> {
        let breath_s = self.between(3.5, 7.0);
        let (mut phase, mut drift) = (0.0, 0.0);
        let next = |_| {
            phase += TAU * mean_ms / 1e3 / breath_s * (1.0 + 0.15 * self.normal());
            drift = 0.9 * drift + 0.008 * self.normal();
            mean_ms * (1.0 + drift + depth * (phase.sin() + 0.15 * self.normal()))
        };
        (0..count).map(next).collect()
    }

    fn sinus(&mut self, count: usize) -> Vec<f64> {
        let mean_ms = self.between(650.0, 1100.0);
        self.breathing(count, mean_ms, 0.025)
    }

    /// Independent intervals, skewed towards the long ones.
    fn af(&mut self, count: usize) -> Vec<f64> {
        let (median_ms, spread) = (self.between(450.0, 950.0), self.between(0.17, 0.25));
        let next = |_| median_ms * (0.3 + 0.7 * (spread / 0.7 * self.normal()).exp());
        (0..count).map(next).collect()
    }

    /// Makes some beats premature. `pause` is the share of the lost time that the next one makes up.
    fn ectopy(
        &mut self,
        pause: f64,
        mut is_early: impl FnMut(&mut Self, usize) -> bool,
    ) -> Vec<f64> {
        let mut intervals = self.sinus(600);
        let coupling = self.between(0.55, 0.8);
        let mut index = 0;
        while index + 1 < intervals.len() {
            if is_early(self, index) {
                let lost_ms = intervals[index] * (1.0 - coupling + 0.02 * self.normal());
                intervals[index] -= lost_ms;
                intervals[index + 1] += pause * lost_ms;
                index += 1;
            }
            index += 1;
        }
        intervals
    }
}

fn found_in(intervals_ms: &[f64]) -> Vec<Span> {
    find(&Beats::from_intervals(intervals_ms.to_vec()))
}

fn kinds(spans: &[Span]) -> Vec<SpanKind> {
    spans.iter().map(|span| span.kind).collect()
}

fn total_s(intervals_ms: &[f64]) -> f64 {
    intervals_ms.iter().sum::<f64>() / 1e3
}

fn af_share(intervals_ms: &[f64]) -> f64 {
    let spans = found_in(intervals_ms);
    let episodes = spans.iter().filter(|span| span.kind == SpanKind::Af);
    episodes.map(Span::seconds).sum::<f64>() / total_s(intervals_ms)
}

/// As a recorder with this resolution times the beats.
fn quantised(intervals_ms: &[f64], step_ms: f64) -> Vec<f64> {
    let mut time_ms = 0.0;
    let next = |ms: &f64| {
        let before = f64::round(time_ms / step_ms);
        time_ms += ms;
        (f64::round(time_ms / step_ms) - before) * step_ms
    };
    intervals_ms.iter().map(next).collect()
}

#[track_caller]
fn assert_never_marked(generate: impl Fn(&mut Random) -> Vec<f64>) {
    for seed in SEEDS {
        assert_eq!(found_in(&generate(&mut Random(seed))), [], "seed {seed}");
    }
}

#[test]
fn an_episode_is_found_with_its_onset_and_end() {
    for seed in SEEDS {
        let random = &mut Random(seed);
        let parts = [random.sinus(300), random.af(300), random.sinus(300)];
        let spans = found_in(&parts.concat());
        assert_eq!(kinds(&spans), [SpanKind::Af], "seed {seed}");
        assert_eq!(spans[0].source, Source::Detector);
        let onset_s = total_s(&parts[0]);
        let errors_s = [
            spans[0].from_s - onset_s,
            spans[0].to_s - onset_s - total_s(&parts[1]),
        ];
        assert!(
            errors_s.iter().all(|s| s.abs() < 8.0),
            "seed {seed}: {errors_s:?}"
        );
    }
}

#[test]
fn independent_intervals_of_other_shapes_are_af() {
    let shapes: [fn(&mut Random) -> f64; 3] = [
        |random| random.between(400.0, 1100.0),
        |random| {
            let [a, b, c] = [(); 3].map(|()| random.between(0.0, 1.0));
            380.0 + 300.0 * a + 350.0 * b * c
        },
        |random| {
            let u = random.between(0.0, 1.0);
            380.0 + 300.0 * u + 350.0 * u * u
        },
    ];
    for (shape, draw) in shapes.iter().enumerate() {
        for seed in SEEDS {
            let random = &mut Random(seed);
            let share = af_share(&Vec::from_iter((0..600).map(|_| draw(random).round())));
            assert!(share > 0.99, "shape {shape}, seed {seed}: {share}");
        }
    }
}

#[test]
fn half_a_minute_is_enough() {
    let first_32_s = |mut intervals: Vec<f64>| {
        while total_s(&intervals) > 32.0 {
            intervals.pop();
        }
        intervals
    };
    let is_found = |&seed: &u64| af_share(&first_32_s(Random(seed).af(100))) > 0.99;
    assert!(SEEDS.filter(is_found).count() >= SEEDS.count() - 1);
    assert_never_marked(|random| first_32_s(random.sinus(100)));
}

#[test]
fn a_stretch_under_half_a_minute_is_irregular_and_no_episode() {
    let is_marked = |&seed: &u64| {
        let random = &mut Random(seed);
        let mut burst = random.af(36);
        let scale = 20.0 / total_s(&burst);
        burst.iter_mut().for_each(|ms| *ms *= scale);
        let spans = found_in(&[random.sinus(200), burst, random.sinus(200)].concat());
        assert!(!kinds(&spans).contains(&SpanKind::Af), "seed {seed}");
        kinds(&spans) == [SpanKind::Irregular]
    };
    assert!(SEEDS.filter(is_marked).count() >= SEEDS.count() - 2);
}

#[test]
fn the_resolution_does_not_decide() {
    for step_ms in [1.0, 4.0, 7.8125, 20.0, 1000.0 / 30.0] {
        for seed in SEEDS {
            let share = af_share(&quantised(&Random(seed).af(300), step_ms));
            assert!(share > 0.95, "{step_ms} ms, seed {seed}: {share}");
        }
        assert_never_marked(|random| quantised(&random.sinus(300), step_ms));
        assert_never_marked(|random| quantised(&random.breathing(300, 400.0, 0.005), step_ms));
    }
}

#[test]
fn strong_respiratory_arrhythmia_is_not_af() {
    for (mean_ms, depth) in [(750.0, 0.12), (950.0, 0.18), (1200.0, 0.2)] {
        assert_never_marked(|random| random.breathing(400, mean_ms, depth));
    }
}

#[test]
fn bigeminy_and_trigeminy_are_not_af() {
    for (period, pause) in [(2, 1.0), (2, 0.3), (3, 1.0), (3, 0.3)] {
        assert_never_marked(|random| random.ectopy(pause, |_, index| index % period == 0));
    }
}

#[test]
fn frequent_premature_beats_are_not_af() {
    for (share, pause) in [(0.1, 1.0), (0.1, 0.3), (0.3, 1.0), (0.3, 0.3)] {
        assert_never_marked(|random| random.ectopy(pause, |random, _| random.chance(share)));
    }
}

#[test]
fn exercise_and_recovery_are_not_af() {
    assert_never_marked(|random| {
        let ramp = (0..1500).map(|beat| 850.0 - 540.0 * f64::from(beat) / 1500.0);
        let recovery = (0..400).map(|beat| 650.0 - 340.0 * f64::exp(-f64::from(beat) / 120.0));
        let vary = |ms: f64| ms + (2.0 + (ms - 310.0) / 30.0) * random.normal();
        ramp.chain(recovery).map(vary).collect()
    });
}

#[test]
fn missed_and_extra_beats_are_not_af() {
    assert_never_marked(|random| {
        let mut intervals: Vec<f64> = Vec::new();
        for ms in random.sinus(600) {
            match intervals.last_mut() {
                Some(last) if random.chance(0.05) => *last += ms,
                _ if random.chance(0.05) => {
                    let part = random.between(0.2, 0.8);
                    intervals.extend([part * ms, (1.0 - part) * ms]);
                }
                _ => intervals.push(ms),
            }
        }
        intervals
    });
}

#[test]
fn a_burst_of_false_triggers_is_seldom_af() {
    let is_marked = |&seed: &u64| {
        let random = &mut Random(seed);
        let trigger = |_| match random.chance(0.05) {
            true => random.between(1500.0, 3000.0),
            false => 250.0 - 200.0 * random.between(0.0, 1.0).ln(),
        };
        let burst: Vec<f64> = (0..120).map(trigger).collect();
        af_share(&[random.sinus(200), burst, random.sinus(200)].concat()) > 0.0
    };
    assert!(SEEDS.filter(is_marked).count() <= 2);
}

#[test]
fn ventricular_beats_are_discounted() {
    let (mut bare_s, mut classed_s) = (0.0, 0.0);
    for seed in SEEDS {
        // Several foci, singly and in runs: no coupling interval repeats.
        let random = &mut Random(seed);
        let mut intervals = random.sinus(400);
        let wide: Vec<bool> = intervals.iter().map(|_| random.chance(0.45)).collect();
        for (index, ms) in intervals.iter_mut().enumerate().skip(1) {
            if wide[index] {
                *ms *= random.between(0.5, 0.95);
            } else if wide[index - 1] {
                *ms *= random.between(1.0, 1.45);
            }
        }
        let mut beats = Beats::from_intervals(intervals);
        bare_s += find(&beats).iter().map(Span::seconds).sum::<f64>();
        for (beat, _) in beats.ends.iter_mut().zip(wide).filter(|(_, wide)| *wide) {
            *beat = Beat::new(BeatClass::Ventricular, Basis::Shape);
        }
        classed_s += find(&beats).iter().map(Span::seconds).sum::<f64>();
    }
    assert!(classed_s < bare_s / 10.0, "{classed_s} s of {bare_s} s");
}

#[test]
fn ventricular_beats_do_not_hide_af() {
    for seed in SEEDS {
        let mut beats = Beats::from_intervals(Random(seed).af(400));
        for beat in beats.ends.iter_mut().step_by(7) {
            *beat = Beat::new(BeatClass::Ventricular, Basis::Shape);
        }
        assert_eq!(kinds(&find(&beats)), [SpanKind::Af], "seed {seed}");
    }
}

#[test]
fn what_is_detected_in_noise_is_no_evidence() {
    let random = &mut Random(1);
    let mut beats = Beats::from_intervals([random.sinus(200), random.af(200)].concat());
    assert_eq!(kinds(&find(&beats)), [SpanKind::Af]);
    let noise = Span::new(SpanKind::Noise, beats.seconds(200..400), Source::Detector);
    beats.spans.extend([noise]);
    assert_eq!(find(&beats), []);
}

#[test]
fn an_episode_bridges_a_short_gap_and_ends_at_a_long_one() {
    let af = Random(1).af(400);
    let with_gap = |gap_ms: f64| found_in(&[&af[..200], &[gap_ms], &af[200..]].concat());
    assert_eq!(kinds(&with_gap(10e3)), [SpanKind::Af]);
    let spans = with_gap(600e3);
    assert_eq!(kinds(&spans), [SpanKind::Af; 2]);
    assert!((spans[1].from_s - spans[0].to_s - 600.0).abs() < 1e-6);
}

#[test]
fn series_that_cannot_be_judged_get_no_span() {
    let af = Random(1).af(9);
    for length in 0..=af.len() {
        assert_eq!(found_in(&af[..length]), []);
    }
    for ms in [0.0, 150.0, 200.0, 800.0, 3000.0, 1e9] {
        assert_eq!(found_in(&[ms; 100]), [], "{ms} ms");
    }
}

#[test]
fn every_episode_of_a_day_is_found() {
    let random = &mut Random(1);
    let hours = (0..24).flat_map(|_| [random.sinus(3500), random.af(700)].concat());
    assert_eq!(
        kinds(&found_in(&hours.collect::<Vec<_>>())),
        [SpanKind::Af; 24]
    );
}

#[test]
fn variability_comes_from_the_sinus_rhythm_around_an_episode() {
    let rmssd = |intervals: &[f64]| {
        let squares = intervals.array_windows().map(|[a, b]| (a - b).powi(2));
        f64::sqrt(squares.sum::<f64>() / (intervals.len() - 1) as f64)
    };
    for seed in SEEDS {
        let random = &mut Random(seed);
        let sinus = random.sinus(800);
        let intervals = [&sinus[..400], &random.af(500), &sinus[400..]].concat();
        let mut beats = Beats::from_intervals(intervals);
        beats.find_af();
        let kept = BeatData::new(beats, Settings::default()).corrected;
        let error = rmssd(&kept.intervals_ms) / rmssd(&sinus) - 1.0;
        assert!(error.abs() < 0.15, "seed {seed}: {error}");
    }
}

/// The first column of a text file.
fn intervals_in(file: &Path) -> Vec<f64> {
    let text = std::fs::read_to_string(file).unwrap();
    let first = |line: &str| line.split(',').next()?.trim().parse().ok();
    let intervals: Vec<f64> = text.lines().filter_map(first).collect();
    assert!(intervals.len() > 200, "{}", file.display());
    intervals
}

#[test]
fn the_samples_are_not_af() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    for file in [
        "samples/rest.txt",
        "samples/holter.txt",
        "samples/exercise.csv",
    ] {
        assert_eq!(found_in(&intervals_in(&root.join(file))), [], "{file}");
    }
}

#[needs_shared_data]
#[test]
fn pauses_are_not_af(data: &Path) {
    let file = data.join("../cases/rr_with_pauses.txt");
    assert_eq!(found_in(&intervals_in(&file)), []);
}
