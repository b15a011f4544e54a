//! From intervals alone a premature beat is Q, and no variability is made of it.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tacho_beats::{Artefact, BeatClass, BeatData, Beats, Settings};

use crate::{classed, sinus};

/// Sinus rhythm in which the `early` intervals are two fifths shorter. The one after them is a tenth
/// longer, as when the sinus node is reset.
fn with_early(count: usize, early: &[usize]) -> Vec<f64> {
    let mut intervals_ms = sinus(count);
    for &index in early {
        intervals_ms[index] *= 0.6;
        if !early.contains(&(index + 1)) {
            intervals_ms[index + 1] *= 1.1;
        }
    }
    intervals_ms
}

fn read(intervals_ms: Vec<f64>) -> BeatData {
    BeatData::new(Beats::from_intervals(intervals_ms), Settings::default())
}

fn premature(data: &BeatData) -> Vec<usize> {
    let is_premature = |&index: &usize| data.beats.ends[index].class == BeatClass::Unknown;
    (0..data.beats.len()).filter(is_premature).collect()
}

#[test]
fn single_beats_runs_and_trigeminy_are_premature_and_leave_the_sinus_swing() {
    let patterns = [
        vec![100],
        vec![100, 101],
        (100..108).collect(),
        (100..110).chain(114..120).collect(),
        (2..298).step_by(3).collect(),
    ];
    for early in patterns {
        let data = read(with_early(300, &early));
        assert_eq!(premature(&data), early);
        let kept_ms = &data.corrected.intervals_ms;
        assert!(
            kept_ms.iter().all(|ms| (765.0..=835.0).contains(ms)),
            "{early:?}: {kept_ms:?}"
        );
    }
}

#[test]
fn a_lasting_rise_in_rate_and_a_deep_breath_are_on_time() {
    let mut standing_up = sinus(300);
    standing_up[150..].iter_mut().for_each(|ms| *ms *= 0.7);
    let mut deep_breathing = [1250.0, 1300.0, 1100.0, 1000.0, 1150.0].repeat(60);
    deep_breathing[150..155].copy_from_slice(&[1250.0, 1300.0, 1280.0, 950.0, 1290.0]);
    for intervals_ms in [standing_up, deep_breathing] {
        assert_eq!(premature(&read(intervals_ms)), [0; 0]);
    }
}

#[test]
fn a_false_beat_is_still_joined_and_not_called_premature() {
    let mut intervals_ms = sinus(300);
    let whole_ms = intervals_ms[100];
    intervals_ms.splice(100..101, [350.0, whole_ms - 350.0]);
    let data = read(intervals_ms);
    assert_eq!(premature(&data), [0; 0]);
    assert_eq!(data.corrected.intervals_ms, sinus(300));
    assert_eq!(data.corrected.changes[0].artefact, Artefact::Extra);
}

#[test]
fn bigeminy_throughout_has_no_variability_and_says_why() {
    let early: Vec<usize> = (1..299).step_by(2).collect();
    let unclassed = Beats::from_intervals(with_early(300, &early));
    let ventricular = classed(with_early(300, &early), &early, BeatClass::Ventricular);
    for (beats, cause) in [
        (unclassed, "149 premature beats"),
        (ventricular, "149 ventricular beats"),
    ] {
        let data = BeatData::new(beats, Settings::default());
        let quality = data.corrected.quality(&data.beats, 0..300);
        let reason = quality.too_little_sinus().unwrap_or_default();
        assert!(reason.contains(cause), "{quality:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn neither_interval_of_a_premature_beat_is_kept(
        intervals_ms in prop::collection::vec(prop_oneof![5 => 780.0..860.0, 2 => 100.0..1700.0], 0..150),
    ) {
        let data = read(intervals_ms);
        for index in premature(&data).into_iter().flat_map(|index| [index, index + 1]) {
            let is_changed = data.corrected.changes.iter().any(|c| c.index as usize == index);
            prop_assert!(is_changed || index == data.beats.len());
        }
    }
}
