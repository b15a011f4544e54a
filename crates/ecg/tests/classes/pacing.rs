//! Beats that a pacemaker made, and those that only look so.

use crate::heart::{Heart, Random, among};

/// With intervals that vary at random by a share of their length.
fn steady(letter: char, count: usize, interval_s: f64, wavering: f64) -> Heart {
    let mut random = Random(2);
    Heart::new((0..count).map(|_| (letter, interval_s * (1.0 + wavering * random.next()))))
}

#[test]
fn spikes_show_pacing_of_either_chamber_at_a_changing_rate() {
    for letter in ["P", "D", "U"] {
        for rate_hz in [360.0, 500.0, 1000.0] {
            let heart = Heart::resting(&letter.repeat(60));
            Heart { rate_hz, ..heart }.assert_classed();
        }
    }
}

#[test]
fn pacing_on_demand_leaves_the_hearts_own_beats_their_classes() {
    let heart = Heart::resting(&among("N", &["PPPPPPPP", "W", "P", "PPPP"]));
    Heart {
        rate_hz: 500.0,
        ..heart
    }
    .assert_classed();
}

#[test]
fn wide_beats_at_a_fixed_rate_are_paced_without_spikes() {
    steady('V', 12, 0.857, 0.0).assert_classed_as(&"P".repeat(12));
    // As a tape gives them.
    steady('V', 1000, 0.83, 0.02).assert_classed_as(&"P".repeat(1000));
}

#[test]
fn bundle_branch_block_is_not_paced_however_little_the_rate_varies() {
    steady('L', 12, 0.8, 0.006).assert_classed();
    steady('L', 1000, 0.8, 0.006).assert_classed();
}

#[test]
fn narrow_beats_at_a_fixed_rate_are_not_paced() {
    steady('N', 100, 1.0, 0.0).assert_classed();
}

#[test]
fn wide_beats_that_are_fast_or_irregular_are_not_paced() {
    for heart in [steady('V', 200, 0.4, 0.0), steady('V', 600, 0.8, 0.12)] {
        assert!(!heart.classes_in(&heart.leads()).contains('P'));
    }
}

#[test]
fn clicks_that_keep_no_place_are_no_spikes() {
    let heart = Heart::resting(&"N".repeat(200));
    let mut leads = heart.leads();
    leads[0].iter_mut().step_by(997).for_each(|it| *it += 2.0);
    assert!(!heart.classes_in(&leads).contains('P'));
}
