use tacho_dynamics::Embedding;
use tacho_dynamics::lyapunov::rosenstein::divergence;
use tacho_dynamics::random::Rng;
use tacho_dynamics::reconstruction::Reconstruction;
use tacho_dynamics::statistics::{mean, standard_deviation};
use tacho_dynamics::systems::{ExerciseStage, autoregressive, stage_test};
use tacho_sdk::{Cell, Outcome, Series, json, testing::run_joint};

use crate::AnaerobicThreshold;
use crate::exponent::{Embedded, Settings};
use crate::parameters::Parameters;
use crate::protocol::{Source, Test};
use crate::stage::Method;

mod recovery;
mod short_stages;

const POWERS_W: [f64; 6] = [25.0, 45.0, 65.0, 85.0, 90.0, 100.0];

fn run(windows: &[Series]) -> Outcome {
    run_joint::<AnaerobicThreshold>(windows, json!({})).unwrap()
}

fn windows(stages: Vec<ExerciseStage>) -> Vec<Series> {
    let window = |stage: ExerciseStage| Series {
        label: format!("{} W", stage.power_w),
        attributes: [("power_w".into(), stage.power_w)].into(),
        resolution_ms: 1.0,
        ..Series::from_intervals(stage.intervals_ms)
    };
    stages.into_iter().map(window).collect()
}

/// One recording with a power channel, from pairs of interval and power.
fn recording(beats: impl IntoIterator<Item = (f64, f64)>) -> Series {
    let (intervals_ms, power_w): (Vec<f64>, Vec<f64>) = beats.into_iter().unzip();
    Series {
        channels: [("power_w".into(), power_w)].into(),
        ..Series::from_intervals(intervals_ms)
    }
}

/// 2,000 beats of half a second at the power that `watts` gives for each. The beats in `regular`
/// follow a slow wave.
fn ride(watts: impl Fn(f64) -> f64, regular: std::ops::Range<usize>) -> Series {
    let noise = autoregressive(&[], 2000, 1).into_iter().enumerate();
    recording(noise.map(|(beat, noise)| {
        let wave = if regular.contains(&beat) {
            40.0 * (beat as f64 / 2.0).sin()
        } else {
            0.0
        };
        (500.0 + 3.0 * noise + wave, watts(beat as f64))
    }))
}

/// Holds each power for its seconds, with a heart rate that follows it. The meter adds `noise_w`,
/// and gives a new reading every second.
fn ergometer(loads: &[(f64, f64)], noise_w: f64, seed: u64) -> Series {
    let (mut rng, mut beats) = (Rng::new(seed), Vec::new());
    let (mut time_s, mut end_s, mut error_w) = (0.0_f64, 0.0, 0.0);
    for &(power_w, lasts_s) in loads {
        end_s += lasts_s;
        while time_s < end_s {
            let ms = (60_000.0 / (75.0 + 0.4 * power_w) + 8.0 * rng.normal()).round();
            if (time_s + ms / 1000.0).floor() > time_s.floor() {
                error_w = noise_w * rng.normal();
            }
            time_s += ms / 1000.0;
            let read_w = if power_w > 0.0 {
                power_w + error_w
            } else {
                0.0
            };
            beats.push((ms, read_w.round().max(0.0)));
        }
    }
    recording(beats)
}

/// Ten minutes that rise by 25 W each.
fn ramp_from(power_w: f64) -> Vec<(f64, f64)> {
    (0..50)
        .map(|step| (power_w + 5.0 * f64::from(step), 12.0))
        .collect()
}

fn read(recording: Series) -> Test {
    Test::of(&Source::Recorded(&recording), &Parameters::default()).unwrap()
}

fn noise_stage(power_w: f64, beats: usize, seed: u64) -> ExerciseStage {
    let noise = autoregressive(&[0.3], beats, 1000 * seed + power_w as u64);
    ExerciseStage {
        power_w,
        intervals_ms: noise.iter().map(|noise| 600.0 + 15.0 * noise).collect(),
    }
}

/// How far the first exponent lies from the mean of the others, as a share of it, on average.
fn bias(outcomes: &[Outcome]) -> f64 {
    let share = |outcome: &Outcome| {
        let exponents = &outcome.curves["lambda"].y;
        exponents[0] / mean(&exponents[1..]).unwrap() - 1.0
    };
    mean(&outcomes.iter().map(share).collect::<Vec<_>>()).unwrap()
}

fn notes(outcome: &Outcome, text: &str) -> bool {
    outcome.notes.iter().any(|note| note.contains(text))
}

fn warns(outcome: &Outcome, text: &str) -> bool {
    outcome
        .warnings
        .iter()
        .any(|warning| warning.contains(text))
}

fn finding<'a>(outcome: &'a Outcome, id: &str) -> &'a str {
    let found = outcome.findings.iter().find(|finding| finding.id == id);
    found.map_or("", |finding| &finding.text)
}

fn reason(outcome: &Outcome) -> &str {
    outcome.metrics["threshold_w"].reason.as_ref().unwrap()
}

#[test]
fn a_planted_minimum_is_found_in_any_order() {
    let mut stages = windows(stage_test(&POWERS_W, Some(85.0), 1));
    let outcome = run(&stages);
    assert_eq!(outcome.value("threshold_w"), Some(85.0));
    assert!(outcome.value("confidence").unwrap() > 99.0);
    assert_eq!(outcome.value("k2_w"), Some(85.0));
    assert!(outcome.warnings.is_empty(), "{:?}", outcome.warnings);
    assert_eq!(outcome.curves["lambda"].x, POWERS_W);
    assert_eq!(outcome.marks["lambda"][0].x, 85.0);
    Rng::new(1).shuffle(&mut stages);
    assert_eq!(run(&stages), outcome);
}

#[test]
fn stages_are_read_from_noisy_recorded_power_with_rests_between() {
    let (mut rng, mut beats) = (Rng::new(1), Vec::new());
    for stage in stage_test(&[90.0, 25.0, 85.0, 100.0], Some(85.0), 2) {
        let pedalled = |ms| (ms, stage.power_w + 2.0 * rng.normal());
        beats.extend(stage.intervals_ms.iter().copied().map(pedalled));
        beats.extend([(900.0, 0.0); 200]);
    }
    let outcome = run(&[recording(beats)]);
    assert_eq!(outcome.parameters["protocol"], "stages");
    assert_eq!(outcome.tables["stages"].len(), 4);
    assert!((outcome.value("threshold_w").unwrap() - 85.0).abs() < 0.5);
}

#[test]
fn windows_of_one_recording_give_what_a_recording_for_each_stage_gives() {
    let apart = windows(stage_test(&[90.0, 25.0, 85.0, 100.0], Some(85.0), 6));
    let intervals = apart.iter().flat_map(|stage| stage.intervals_ms.clone());
    let whole = Series::from_intervals(intervals.collect::<Vec<_>>());
    let mut first = 0;
    let window = |stage: &Series| {
        first += stage.len();
        Series {
            times_s: whole.times_s[first - stage.len()..first].to_vec(),
            ..stage.clone()
        }
    };
    let together = run(&apart.iter().map(window).collect::<Vec<_>>());
    assert_eq!(together.value("threshold_w"), Some(85.0));
    assert_eq!(together.curves["lambda"], run(&apart).curves["lambda"]);
}

#[test]
fn alpha1_crosses_between_correlated_and_uncorrelated_stages() {
    let stage = |(power_w, memory): (f64, f64)| {
        let noise = autoregressive(&[memory], 1500, 7).into_iter();
        let mean_ms = 60_000.0 / (80.0 + 0.5 * power_w);
        let intervals_ms = noise.map(|noise| mean_ms + 10.0 * noise).collect();
        ExerciseStage {
            power_w,
            intervals_ms,
        }
    };
    let stages = [(50.0, 0.9), (100.0, 0.6), (150.0, 0.0), (200.0, -0.6)];
    let outcome = run(&windows(stages.map(stage).into()));
    assert!((100.0..150.0).contains(&outcome.value("alpha1_075_w").unwrap()));
    assert!((150.0..200.0).contains(&outcome.value("alpha1_05_w").unwrap()));
    let text = finding(&outcome, "alpha1");
    for level in crate::alpha1::LEVELS {
        let [power_w, rate] = [level.power_id, level.rate_id].map(|id| outcome.value(id).unwrap());
        assert!((rate - (80.0 + 0.5 * power_w)).abs() < 0.5, "{rate}");
        assert!(text.contains(&format!("{power_w:.0} W ({rate:.0} beats")));
    }
    let text = finding(&outcome, "alpha1_accuracy");
    assert!(text.contains("ACTES") && text.contains("on separate stages is not known"));
}

#[test]
fn a_very_long_stage_is_cut_with_a_warning() {
    let mut stages = stage_test(&POWERS_W[..3], None, 8);
    let noise = autoregressive(&[], 30_000, 8).into_iter();
    stages[0].intervals_ms = noise.map(|noise| 600.0 + 10.0 * noise).collect();
    let outcome = run(&windows(stages));
    assert_eq!(outcome.tables["stages"][0]["beats"], Cell::Number(5000.0));
    assert!(notes(&outcome, "middle 5000 beats"));
}

#[test]
fn stages_that_do_not_differ_give_low_confidence() {
    let outcomes: Vec<Outcome> = (0..12)
        .map(|seed| run(&windows(stage_test(&POWERS_W, None, seed))))
        .collect();
    let count = |holds: fn(&Outcome) -> bool| outcomes.iter().filter(|each| holds(each)).count();
    let confidence: Vec<f64> = outcomes
        .iter()
        .filter_map(|each| each.value("confidence"))
        .collect();
    assert!(mean(&confidence).unwrap() < 60.0, "{confidence:?}");
    assert!(
        count(|each| warns(each, "confidence is low")) >= 11,
        "{confidence:?}"
    );
    assert!(count(|each| each.value("published_p").unwrap() < 0.05) >= 9);
    assert!(count(|each| each.value("drift_w").is_some()) <= 2);
}

#[test]
fn a_stage_is_not_lower_for_having_fewer_beats_or_more_gaps() {
    for (beats, run_length, named) in [(720, 720, true), (1100, 1100, false), (1500, 50, false)] {
        let outcome = |seed| {
            let stages = [(50.0, beats), (75.0, 1500), (100.0, 1500)];
            let mut stages = windows(
                stages
                    .map(|(watts, beats)| noise_stage(watts, beats, seed))
                    .into(),
            );
            stages[0].run_starts = (0..beats).step_by(run_length).collect();
            // A delay that differs by chance would move the slope more than the length does.
            run_joint::<AnaerobicThreshold>(&stages, json!({"delay": 1})).unwrap()
        };
        let outcomes: Vec<Outcome> = (0..12).map(outcome).collect();
        assert!(bias(&outcomes).abs() < 0.04, "{beats}: {}", bias(&outcomes));
        let rows = &outcomes[0].tables["stages"];
        assert!(rows.iter().all(|row| row["vectors"] == rows[0]["vectors"]));
        assert_eq!(warns(&outcomes[0], "\"50 W\" is far shorter"), named);
    }
}

#[test]
fn the_start_of_a_ramp_is_not_lower_for_its_slower_heart() {
    let outcome = |seed| run(&[ergometer(&ramp_from(25.0), 0.0, seed)]);
    let outcomes: Vec<Outcome> = (0..20).map(outcome).collect();
    assert!(bias(&outcomes).abs() < 0.04, "{}", bias(&outcomes));
}

#[test]
fn stages_of_equal_length_follow_the_published_recipe() {
    let stage = |(power_w, memory): (f64, f64)| {
        let noise = autoregressive(&[memory], 900, 1).into_iter();
        ExerciseStage {
            power_w,
            intervals_ms: noise.map(|noise| (600.0 + 10.0 * noise).round()).collect(),
        }
    };
    let stages = windows([(50.0, 0.0), (75.0, 0.7), (100.0, 0.9)].map(stage).into());
    let outcome = run_joint::<AnaerobicThreshold>(&stages, json!({"trim_s": 0})).unwrap();
    assert_eq!(outcome.value("compared_beats"), Some(900.0));
    for (stage, row) in stages.iter().zip(&outcome.tables["stages"]) {
        let Cell::Number(delay) = row["delay"] else {
            panic!("{row:?}")
        };
        let embedding = Embedding {
            dimension: 10,
            delay: delay as usize,
        };
        let space = Reconstruction {
            embedding,
            theiler: 100,
        };
        let series = tacho_dynamics::Series::unbroken(stage.intervals_ms.clone());
        let curve = divergence(&series, space, 15, &|_| ()).unwrap();
        assert_eq!(
            row["lambda"],
            curve.slope(0..=15).unwrap().line.slope.into()
        );
    }
}

#[test]
fn a_scrap_of_a_stage_does_not_set_the_length_of_the_rest() {
    let stages = [(50.0, 1500), (75.0, 1500), (100.0, 1500), (125.0, 520)];
    let outcome = run(&windows(
        stages
            .map(|(watts, beats)| noise_stage(watts, beats, 1))
            .into(),
    ));
    assert!(warns(&outcome, "\"125 W\" was left out: its"));
    assert!(outcome.value("compared_beats").unwrap() > 1150.0);
}

#[test]
fn noise_in_the_power_neither_splits_nor_joins_stages() {
    let powers_w = [25.0, 50.0, 85.0, 90.0, 95.0, 150.0];
    for (seed, noise_w) in (0..).zip([0.0, 2.0, 4.0, 6.0, 8.0, 10.0].repeat(3)) {
        let test = read(ergometer(
            &powers_w.map(|watts| (watts, 900.0)),
            noise_w,
            seed,
        ));
        let found_w: Vec<f64> = test.stages.iter().map(|stage| stage.power_w).collect();
        assert!(
            test.method == Method::Stages && found_w.len() == 6,
            "{noise_w}: {found_w:?}"
        );
        for (stage, power_w) in test.stages.iter().zip(powers_w) {
            let lasts_s = crate::timing::duration_s(stage.beats.as_ref().unwrap());
            assert!((stage.power_w - power_w).abs() <= 2.0, "{found_w:?}");
            // Noise above the height of a step blurs its edge.
            let slack_s = if noise_w < 5.0 { 30.0 } else { 120.0 };
            assert!((lasts_s - 720.0).abs() < slack_s, "{noise_w}: {lasts_s}");
        }
    }
}

#[test]
fn a_brief_departure_does_not_end_a_stage() {
    let loads = [
        (50.0, 600.0),
        (75.0, 300.0),
        (0.0, 20.0),
        (75.0, 300.0),
        (100.0, 600.0),
    ];
    assert_eq!(read(ergometer(&loads, 3.0, 1)).stages.len(), 3);
}

#[test]
fn a_ramp_is_found_between_warm_up_and_cool_down() {
    for (before, after, noted) in [
        (&[(50.0, 900.0)][..], &[][..], false),
        (&[(100.0, 480.0), (0.0, 60.0)], &[], false),
        (&[(120.0, 200.0)], &[], false),
        (&[(30.0, 330.0), (45.0, 330.0)], &[(50.0, 400.0)], true),
    ] {
        for noise_w in [0.0, 3.0, 8.0] {
            let test = read(ergometer(
                &[before, &ramp_from(55.0), after].concat(),
                noise_w,
                1,
            ));
            let powers_w: Vec<f64> = test.stages.iter().map(|stage| stage.power_w).collect();
            let spans =
                (70.0..100.0).contains(&powers_w[0]) && powers_w[powers_w.len() - 1] > 260.0;
            assert!(
                test.method == Method::Ramp && spans && powers_w.is_sorted(),
                "{before:?}: {powers_w:?}"
            );
            assert_eq!((test.note.is_some(), test.warning), (noted, None));
        }
    }
}

#[test]
fn a_short_ramp_after_the_stages_is_named_and_not_analysed() {
    let stages = [50.0, 100.0, 150.0, 200.0].map(|watts| (watts, 600.0));
    let test = read(ergometer(
        &[&stages, &ramp_from(210.0)[..25]].concat(),
        3.0,
        1,
    ));
    assert!(test.method == Method::Stages && test.warning.unwrap().contains("no steady step"));
}

#[test]
fn the_bootstrap_error_is_the_scatter_of_repeated_stages() {
    let settings = Settings {
        dimension: 10,
        delay: None,
        theiler: 100,
        steps: 15,
        resamples: 200,
    };
    for (memory, beats) in [
        (0.0, 1200),
        (0.6, 1200),
        (0.8, 1200),
        (0.95, 1200),
        (0.0, 750),
        (0.6, 400),
    ] {
        let stage = |seed| {
            let series = tacho_dynamics::Series::unbroken(autoregressive(&[memory], 1200, seed));
            let embedded = Embedded::of(series, settings).unwrap();
            let exponent = embedded.exponent(beats, &mut Rng::new(seed)).unwrap();
            (
                exponent.value,
                standard_deviation(&exponent.resampled).unwrap().powi(2),
            )
        };
        let (values, variances): (Vec<f64>, Vec<f64>) = (0..30).map(stage).unzip();
        let ratio = mean(&variances).unwrap().sqrt() / standard_deviation(&values).unwrap();
        assert!(
            (0.7..1.5).contains(&ratio),
            "{ratio} at {memory} in blocks of {beats}"
        );
    }
}

#[test]
fn a_minimum_at_an_end_and_a_short_stage_are_named() {
    let mut stages = windows(stage_test(&POWERS_W[..4], Some(85.0), 3));
    stages[1] = stages[1].slice(0..400);
    let outcome = run(&stages);
    assert!(warns(&outcome, "highest power"));
    assert!(warns(&outcome, "\"45 W\" was left out: too little data"));
    assert!(!outcome.tables["stages"][1].contains_key("lambda"));
    assert_eq!(outcome.curves["lambda"].x, [25.0, 65.0, 85.0]);
}

#[test]
fn drift_is_found_at_the_lowest_power_that_has_it() {
    let mut stages = stage_test(&POWERS_W, None, 4);
    for stage in &mut stages[3..] {
        (stage.intervals_ms.iter_mut().zip(0..))
            .for_each(|(ms, beat)| *ms -= 0.01 * f64::from(beat));
    }
    assert_eq!(run(&windows(stages)).value("drift_w"), Some(85.0));
}

#[test]
fn a_ramp_is_read_in_sliding_windows_up_to_its_peak() {
    let watts = |beat: f64| {
        if (200.0..1800.0).contains(&beat) {
            beat / 8.0
        } else {
            0.0
        }
    };
    let outcome = run(&[ride(watts, 950..1250)]);
    assert_eq!(outcome.parameters["protocol"], "ramp");
    assert_eq!(
        (&outcome.parameters["delay"], &outcome.parameters["theiler"]),
        (&json!(1), &json!(10))
    );
    let threshold_w = outcome.value("threshold_w").unwrap();
    assert!((118.0..157.0).contains(&threshold_w), "{threshold_w}");
    assert!(outcome.value("confidence").unwrap() > 90.0);
    assert!(outcome.value("published_p").is_none() && notes(&outcome, "Do not read"));
    assert_eq!(outcome.warnings, [""; 0]);
    assert_eq!(outcome.marks["lambda"].last().unwrap().label, "Minimum");
    assert!(finding(&outcome, "threshold").contains("marks no threshold"));
    let powers_w = &outcome.curves["lambda"].x;
    assert!(powers_w[0] > 25.0 && (205.0..212.0).contains(powers_w.last().unwrap()));
}

#[test]
fn nothing_is_read_across_a_dropout_in_a_ramp() {
    let smooth = autoregressive(&[0.9], 800, 1).into_iter();
    let noise = smooth.chain(autoregressive(&[-0.5], 800, 2)).zip(0..);
    let watts = |beat: i32| f64::from(if beat < 800 { beat } else { beat + 400 }) / 8.0;
    let mut ride = recording(noise.map(|(noise, beat)| (500.0 + 5.0 * noise, watts(beat))));
    ride.times_s[800..]
        .iter_mut()
        .for_each(|time_s| *time_s += 200.0);
    ride.run_starts.push(800);
    let outcome = run(&[ride]);
    assert_eq!(outcome.curves["lambda"].breaks.len(), 1);
    assert!(notes(&outcome, "may lie among them"));
    let reason = outcome.metrics["alpha1_075_w"].reason.as_ref().unwrap();
    assert!(reason.contains("where beats are missing"), "{reason}");
}

#[test]
fn what_is_no_graded_test_gives_reasons() {
    let stages = windows(stage_test(&POWERS_W[..3], None, 5));
    let minutes: Vec<Series> = stages.iter().map(|stage| stage.slice(0..100)).collect();
    let constant = |stage: &Series| Series {
        intervals_ms: vec![600.0; stage.len()],
        ..stage.clone()
    };
    for (windows, text) in [
        (vec![Series::from_intervals([800.0; 600])], "has no power"),
        (vec![Series::default()], "has no power"),
        (vec![ride(|_| 0.0, 0..0)], "never rises"),
        (vec![ride(|_| 100.0, 0..0)], "not a graded test"),
        (
            vec![ride(|beat| 150.0 + 50.0 * (beat / 70.0).sin(), 0..0)],
            "not a graded test",
        ),
        (
            vec![ride(|beat| beat, 0..0).slice(0..300)],
            "at least 240 s",
        ),
        (stages[..2].to_vec(), "has 2"),
        (stages.iter().map(constant).collect(), "has 0"),
        (
            stages.iter().map(|stage| stage.slice(0..60)).collect(),
            "has 0",
        ),
    ] {
        let outcome = run(&windows);
        assert!(reason(&outcome).contains(text), "{}", reason(&outcome));
    }
    let forced = run_joint::<AnaerobicThreshold>(&minutes, json!({"protocol": "stages"})).unwrap();
    assert!(reason(&forced).contains("lower trim_s"));
    let note = &forced.tables["stages"][0]["note"];
    assert!(matches!(note, Cell::Text(text) if text.contains("90 s are dropped")));
}
