//! Beats that are not the sinus node's.

use crate::heart::{Heart, Random, among};

#[test]
fn single_beats_couplets_and_runs_are_classed_at_any_sampling_rate() {
    let letters = among("N", &["V", "S", "A", "VV", "W", "SSSS", "VVVVVV"]);
    for rate_hz in [128.0, 250.0, 1000.0] {
        let heart = Heart::resting(&letters);
        Heart { rate_hz, ..heart }.assert_classed();
    }
}

#[test]
fn bigeminy_and_trigeminy_from_start_to_end_are_not_taken_for_the_normal_rhythm() {
    for pattern in ["NV", "NNV", "NVV", "NS", "NNS"] {
        Heart::resting(&(pattern.repeat(40) + "N")).assert_classed();
    }
}

#[test]
fn a_strip_of_ten_seconds_is_enough() {
    Heart::resting("NNNNVNNNNNNN").assert_classed();
    Heart::resting("NNNNNNSNNNNN").assert_classed();
}

#[test]
fn bundle_branch_block_is_normal_whether_it_lasts_or_passes() {
    Heart::resting(&among("L", &["V", "W"])).assert_classed();
    Heart::resting(&among("N", &[&"L".repeat(12), &"L".repeat(30)])).assert_classed();
}

#[test]
fn a_ventricular_rhythm_at_the_sinus_rate_is_ventricular() {
    let mut heart = Heart::resting(&"N".repeat(200));
    heart.letters.replace_range(80..110, &"V".repeat(30));
    heart.assert_classed();
}

#[test]
fn a_sudden_tachycardia_is_supraventricular_for_as_long_as_it_lasts() {
    let mut random = Random(1);
    let parts = [('N', 0.8, 200), ('A', 0.36, 400), ('N', 0.8, 200)];
    let beats = parts
        .into_iter()
        .flat_map(|(letter, s, count)| vec![(letter, s); count]);
    Heart::new(beats.map(|(letter, s)| (letter, s * (1.0 + 0.015 * random.next()))))
        .assert_classed();
}

#[test]
fn the_beats_around_a_dropped_one_are_normal() {
    let mut heart = Heart::resting(&"N".repeat(200));
    for beat in [150, 100, 96, 92, 40] {
        heart.times_s.remove(beat);
        heart.letters.pop();
    }
    heart.assert_classed();
}

#[test]
fn a_lead_that_comes_loose_changes_no_class() {
    let heart = Heart::resting(&among("N", &["V", "S", "V", "S", "VV"]));
    let faults: [fn(f64) -> f32; 3] = [|_| 0.0, |_| f32::NAN, |noise| noise as f32];
    for (fault, lead) in faults.into_iter().flat_map(|it| [(it, 0), (it, 1)]) {
        let (mut leads, mut random) = (heart.leads(), Random(5));
        leads[lead][8000..24_000].fill_with(|| fault(random.next()));
        assert_eq!(heart.classes_in(&leads), heart.true_classes());
    }
}

#[test]
fn a_beat_that_no_lead_shows_is_normal_when_on_time_and_not_known_when_early() {
    let heart = Heart::resting(&among("N", &["N", "V"]));
    let mut leads = heart.leads();
    for beat in [25, 51] {
        let middle = (heart.times_s[beat] * heart.rate_hz) as usize;
        for lead in &mut leads {
            lead[middle - 50..middle + 50].fill(f32::NAN);
        }
    }
    assert_eq!(heart.classes_in(&leads), among("N", &["N", "Q"]));
}
