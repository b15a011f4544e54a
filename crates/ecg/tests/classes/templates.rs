//! Beats of one shape and class are one template.

use std::collections::BTreeSet;

use crate::heart::{Heart, among};

/// Each letter of the heart with each template that its beats are in.
fn templates(heart: &Heart) -> Vec<(u16, char)> {
    let beats = heart.beats_in(&heart.leads());
    let templates = beats.iter().map(|beat| beat.template.unwrap());
    let pairs: BTreeSet<_> = templates.zip(heart.letters.chars()).collect();
    pairs.into_iter().collect()
}

#[test]
fn each_shape_and_class_has_a_template_and_the_commonest_comes_first() {
    let letters = among("N", &["S", "W", "V", "W", "S", "W"]) + &among("N", &["W", "V", "V"]);
    let heart = Heart::resting(&(letters + "SNNNNNNSNNNNNNWNNNN"));
    assert_eq!(templates(&heart), [(0, 'N'), (1, 'W'), (2, 'S'), (3, 'V')]);
}

#[test]
fn a_shape_keeps_its_template_over_hours() {
    let heart = Heart::resting(&among("N", &["V", "W", "V"]).repeat(90));
    let heart = Heart {
        rate_hz: 128.0,
        ..heart
    };
    assert!(heart.times_s.last() > Some(&7200.0));
    assert_eq!(templates(&heart), [(0, 'N'), (1, 'V'), (2, 'W')]);
}
