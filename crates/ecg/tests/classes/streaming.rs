//! What holds for the classifier on any signal, however it arrives.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tacho_ecg::{Classifier, MAX_TEMPLATES};

use crate::heart::{Heart, Random, among};

#[test]
fn the_leads_order_polarity_and_unit_change_nothing() {
    let heart = Heart::resting(&among("N", &["V", "S", "W", "LLLLLLLL"]));
    let mut leads = heart.leads();
    let beats = heart.beats_in(&leads);
    leads.reverse();
    leads[0].iter_mut().for_each(|it| *it *= -1024.0);
    assert_eq!(heart.beats_in(&leads), beats);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_beats_in_any_signal_get_templates_of_one_class_however_it_is_cut(
        beats in prop::collection::vec(
            (
                prop::sample::select(&['N', 'N', 'N', 'S', 'V', 'W', 'L', 'P', 'Q'][..]),
                prop_oneof![200 => 0.15..1.5, 1 => 3.0..1500.0],
            ),
            0..120,
        ),
        rate_hz in 100.0..300.0,
        faults in prop::collection::vec((0..2_usize, 0..20_000_usize, 0..9000_usize, 0..5_usize), 0..4),
        kept in prop_oneof![0..20_000_usize, Just(usize::MAX)],
        block in 1..9000_usize,
    ) {
        let heart = Heart { rate_hz, ..Heart::new(beats) };
        let (mut leads, mut random) = (heart.leads(), Random(1));
        for (lead, start, length, kind) in faults {
            for sample in leads[lead].iter_mut().skip(start).take(length) {
                *sample = [0.0, 1.0, 1e30, f32::NAN, f32::INFINITY][kind] * random.next() as f32;
            }
        }
        leads[1].truncate(kept);

        let mut classifier = Classifier::new(&[rate_hz; 2], &heart.times_s, &[]);
        let mut seconds = leads[1].chunks(block);
        for first in leads[0].chunks(block) {
            classifier.push(0, first);
            classifier.push(1, seconds.next().unwrap_or_default());
        }
        let beats = classifier.finish();
        prop_assert_eq!(&beats, &heart.beats_in(&leads));
        prop_assert_eq!(beats.len(), heart.times_s.len());

        let mut templates = vec![Vec::new(); MAX_TEMPLATES];
        for beat in &beats {
            templates[usize::from(beat.template.unwrap())].push(beat.class);
        }
        prop_assert!(templates.is_sorted_by(|a, b| a.len() >= b.len()));
        prop_assert!(templates.iter().all(|it| it.array_windows().all(|[a, b]| a == b)));
    }
}
