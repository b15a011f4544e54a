//! Artefact correction.

use std::path::Path;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tacho_beats::Artefact::{Dropout, Ectopic, Extra, Long, Missed, Short};
use tacho_beats::Treatment::{Dropped, Repaired, Trimmed};
use tacho_beats::{
    Artefact, Basis, Beat, BeatClass, BeatLabel, Beats, Corrected, Correction, Quality, Treatment,
    correct,
};
use tacho_shared_data::needs_shared_data;

use crate::rhythm::{intervals_ms, plain, resting};
use crate::{files, shared};

const VENTRICULAR: Beat = Beat {
    class: BeatClass::Ventricular,
    basis: Basis::File,
    template: None,
};
const MODES: [Correction; 3] = [Correction::Auto, Correction::Exclude, Correction::None];

/// The resting rhythm, with `count` intervals from the sixtieth on replaced.
fn spoiled(count: usize, with: &[f64]) -> Beats {
    let mut intervals_ms = resting();
    intervals_ms.splice(60..60 + count, with.iter().copied());
    Beats::from_intervals(intervals_ms)
}

fn premature() -> Beats {
    spoiled(2, &[resting()[60] - 300.0, resting()[61] + 300.0])
}

fn changes(corrected: &Corrected) -> Vec<(u32, Artefact, Treatment)> {
    corrected
        .changes
        .iter()
        .map(|change| (change.index, change.artefact, change.treatment))
        .collect()
}

fn quality(beats: &Beats) -> Quality {
    correct(beats, Correction::Auto).quality(beats, 0..beats.len())
}

/// Checks that the resting rhythm is back in one run, to within its own variation at the repair.
#[track_caller]
fn repaired(beats: &Beats) -> Vec<(u32, Artefact, Treatment)> {
    let corrected = correct(beats, Correction::Auto);
    assert_eq!(
        (corrected.intervals_ms.len(), &corrected.run_starts),
        (120, &vec![0])
    );
    for (index, (found, true_ms)) in corrected.intervals_ms.iter().zip(resting()).enumerate() {
        let tolerance_ms = if (60..62).contains(&index) { 30.0 } else { 0.0 };
        assert!(
            (found - true_ms).abs() <= tolerance_ms,
            "{index}: {found} for {true_ms}"
        );
    }
    assert_eq!(
        corrected.times_s.last(),
        beats.times_s.last(),
        "no time is lost"
    );
    changes(&corrected)
}

#[test]
fn sound_rhythms_are_left_alone() {
    let of = |interval: fn(f64) -> f64| {
        (0..600)
            .map(|beat| interval(f64::from(beat)).round())
            .collect()
    };
    let deep_breathing = of(|beat| 1000.0 + 200.0 * (beat * 0.6).sin());
    let ramp = of(|beat| 900.0 - beat + 4.0 * beat.sin());
    let steady_and_coarse = of(|beat| 600.0 + 8.0 * (beat % 17.0 / 16.0).floor());
    for intervals_ms in [intervals_ms(2000), deep_breathing, ramp, steady_and_coarse] {
        let beats = Beats::from_intervals(intervals_ms);
        for mode in MODES {
            assert_eq!(correct(&beats, mode), Corrected::untouched(&beats));
        }
        assert_eq!(quality(&beats).warnings, [""; 0]);
    }
}

#[test]
fn each_kind_of_isolated_artefact_is_named_and_repaired() {
    let (first, second) = (resting()[60], resting()[61]);
    assert_eq!(
        repaired(&premature()),
        [(60, Ectopic, Repaired), (61, Ectopic, Repaired)]
    );
    assert_eq!(
        repaired(&spoiled(2, &[first + second])),
        [(60, Missed, Repaired)]
    );
    for part in [100.0, 400.0, first - 100.0] {
        let split = spoiled(1, &[part, first - part]);
        let indices: Vec<u32> = repaired(&split).iter().map(|change| change.0).collect();
        assert_eq!(indices, [60, 61], "{part}");
    }
    assert_eq!(repaired(&spoiled(1, &[400.0, first - 400.0]))[0].1, Extra);
    assert_eq!(
        repaired(&spoiled(1, &[first + 400.0])),
        [(60, Long, Repaired)]
    );
    assert_eq!(
        repaired(&spoiled(1, &[first - 350.0])),
        [(60, Short, Repaired), (61, Ectopic, Repaired)]
    );
}

#[test]
fn a_labelled_ectopic_beat_spoils_both_of_its_intervals_whatever_its_timing() {
    let mut beats = Beats::from_intervals(resting());
    beats.ends[60] = VENTRICULAR;
    assert_eq!(
        repaired(&beats),
        [(60, Ectopic, Repaired), (61, Ectopic, Repaired)]
    );
}

#[test]
fn exclude_leaves_a_gap_and_none_keeps_the_artefact() {
    let beats = premature();
    let excluded = correct(&beats, Correction::Exclude);
    assert_eq!(
        changes(&excluded),
        [(60, Ectopic, Dropped), (61, Ectopic, Dropped)]
    );
    assert_eq!(
        (excluded.run_starts, &excluded.origins[59..61]),
        (vec![0, 60], &[59, 62][..])
    );
    assert_eq!(
        correct(&beats, Correction::None),
        Corrected {
            left_in: vec![60, 61],
            ..Corrected::untouched(&beats)
        }
    );
}

#[test]
fn a_longer_bad_stretch_is_a_gap() {
    let corrected = correct(
        &spoiled(0, &[400.0, 1600.0, 350.0, 1700.0, 300.0, 1500.0]),
        Correction::Auto,
    );
    assert_eq!(
        (corrected.intervals_ms, corrected.run_starts),
        (resting(), vec![0, 60])
    );

    // One that ends in an early beat takes the next interval with it.
    let corrected = correct(
        &spoiled(0, &[400.0, 1600.0, 350.0, 1700.0, 300.0]),
        Correction::Auto,
    );
    let mut rest = resting();
    rest.remove(60);
    assert_eq!(
        (corrected.intervals_ms, corrected.run_starts),
        (rest, vec![0, 60])
    );
}

#[test]
fn bad_ends_are_trimmed() {
    let beats = files::read("10000, 10000, 800, 700, 760, 810, 790, 740, 720, 780")
        .unwrap()
        .beats;
    let corrected = correct(&beats, Correction::Auto);
    assert_eq!(corrected.intervals_ms, beats.intervals_ms[2..]);
    assert_eq!(
        changes(&corrected),
        [(0, Dropout, Trimmed), (1, Dropout, Trimmed)]
    );

    let beats = files::read(format!("10000\n10000\n{}400\n", plain()))
        .unwrap()
        .beats;
    let corrected = correct(&beats, Correction::Auto);
    assert_eq!(changes(&corrected)[2..], [(122, Short, Trimmed)]);
    assert_eq!(
        (corrected.intervals_ms, corrected.gaps),
        (resting(), vec![])
    );
}

#[test]
fn a_dropout_is_a_gap_in_every_mode() {
    let beats = files::read(format!("{0}16000\n{0}", plain()))
        .unwrap()
        .beats;
    for mode in MODES {
        let corrected = correct(&beats, mode);
        assert_eq!(corrected.intervals_ms, resting().repeat(2));
        assert_eq!(
            (changes(&corrected), &corrected.run_starts),
            (vec![(120, Dropout, Dropped)], &vec![0, 120])
        );
        let whole = corrected.quality(&beats, 0..241);
        assert!(whole.gaps == 1 && (whole.gap_seconds - 16.0).abs() < 1e-9);
        assert_eq!(corrected.quality(&beats, 121..241).gaps, 0);
    }
}

#[test]
fn strict_alternation_gives_a_warning() {
    for pairs in [4, 150] {
        let beats = files::read("570\n1140\n".repeat(pairs)).unwrap().beats;
        let uncorrected = correct(&beats, Correction::None);
        assert_eq!(uncorrected.intervals_ms, beats.intervals_ms);
        for mode in MODES {
            let quality = correct(&beats, mode).quality(&beats, 0..beats.len());
            let is_named = quality.warnings.iter().any(|w| w.contains("alternate"));
            assert!(is_named && !quality.reliable, "{quality:?}");
        }
    }
}

#[test]
fn a_warning_comes_above_5_percent_and_unreliability_above_20() {
    let with = |ectopic_beats: usize| {
        let mut beats = Beats::from_intervals(intervals_ms(200));
        (0..ectopic_beats).for_each(|beat| beats.ends[5 + 8 * beat] = VENTRICULAR);
        let quality = quality(&beats);
        (
            quality.corrected_percent,
            quality.warnings.len(),
            quality.reliable,
        )
    };
    let expected = [
        (5.0, 0, true),
        (6.0, 1, true),
        (20.0, 1, true),
        (21.0, 1, false),
    ];
    assert_eq!([5, 6, 20, 21].map(with), expected);
    let nothing = quality(&Beats::from_intervals(vec![10_000.0; 5]));
    assert_eq!((nothing.usable_intervals, nothing.reliable), (0, false));
}

#[test]
fn a_window_is_judged_by_its_own_intervals() {
    let beats = premature();
    let corrected = correct(&beats, Correction::Auto);
    let percent = |window| corrected.quality(&beats, window).corrected_percent;
    assert_eq!(
        [0..60, 55..65, 61..71, 500..600].map(percent),
        [0.0, 20.0, 10.0, 0.0]
    );
}

#[test]
fn a_repair_lies_on_the_recorders_grid() {
    let steps = premature()
        .intervals_ms
        .into_iter()
        .map(|ms| (ms / 7.8125).round() * 7.8125);
    let corrected = correct(&Beats::from_intervals(steps.collect()), Correction::Auto);
    assert_eq!(corrected.changes.len(), 2);
    assert!(corrected.intervals_ms.iter().all(|ms| ms % 7.8125 == 0.0));
}

/// With `--nocapture` it prints the figures of docs/methods/correction.md.
#[needs_shared_data]
#[test]
fn timing_alone_finds_the_beats_that_were_annotated_as_ectopic(data: &Path) {
    for (database, numbers) in [("nsr", 1..54), ("chf", 201..230)] {
        let (mut ectopic, mut normal) = ([0_u32; 2], [0_u32; 2]);
        for number in numbers.step_by(2) {
            let name = |extension| format!("{database}2db/{database}{number:03}.{extension}");
            let recording = shared::read(data, &[&name("hea"), &name("ecg")]);
            let mut beats = recording.beats;
            let mut is_changed = vec![false; beats.len()];
            let labels = beats.labels().split_off(1);
            beats.ends.fill(Beat::default());
            beats.spans = Default::default();
            for change in correct(&beats, Correction::Auto).changes {
                is_changed[change.index as usize] = true;
            }
            for (labels, is_changed) in labels.windows(2).zip(is_changed.windows(2)) {
                match labels {
                    [BeatLabel::Ectopic, _] => {
                        ectopic[usize::from(is_changed.contains(&true))] += 1
                    }
                    [BeatLabel::Normal, BeatLabel::Normal] => {
                        normal[usize::from(is_changed[1])] += 1
                    }
                    _ => {}
                }
            }
        }
        let percent =
            |[kept, changed]: [u32; 2]| 100.0 * f64::from(changed) / f64::from(kept + changed);
        let (found, spoiled) = (percent(ectopic), percent(normal));
        println!(
            "{database}2db: {found:.1}% of {} ectopic beats found, {spoiled:.2}% of {} normal intervals changed",
            ectopic[0] + ectopic[1],
            normal[0] + normal[1]
        );
        assert!(found > 88.0 && spoiled < 1.2);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_interval_is_kept_or_reported(
        intervals_ms in prop::collection::vec(prop_oneof![8 => 780.0..860.0, 1 => 0.0..4000.0], 0..150),
    ) {
        let beats = Beats::from_intervals(intervals_ms);
        for mode in MODES {
            let corrected = correct(&beats, mode);
            prop_assert!(corrected.origins.is_sorted() && corrected.times_s.is_sorted_by(|a, b| a < b));
            prop_assert_eq!(corrected.gaps.len(), corrected.run_starts.len().saturating_sub(1));
            for (index, interval_ms) in (0..).zip(&beats.intervals_ms) {
                let is_reported = corrected.changes.iter().any(|change| change.index == index);
                let kept = corrected.origins.binary_search(&index).map(|at| &corrected.intervals_ms[at]);
                prop_assert!(is_reported || kept == Ok(interval_ms));
            }
        }
    }
}
