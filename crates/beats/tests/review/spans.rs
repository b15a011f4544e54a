//! Whatever a reviewer does, the spans and the corrected series stay in order.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use tacho_beats::{BeatClass, BeatData, Edit, Settings, SpanKind};

use crate::{classed, sinus};

fn edit() -> impl Strategy<Value = Edit> {
    use SpanKind::{Af, Excluded, Flutter, Noise, Paced, Pause, Ventricular};
    let kinds = prop::sample::select(&[Af, Flutter, Paced, Ventricular, Pause, Noise, Excluded]);
    let classes = [BeatClass::Sinus, BeatClass::Ventricular, BeatClass::Paced];
    let parts = (0..7, kinds, -10.0..500.0, 0.0..150.0, 0..3_usize);
    parts.prop_map(move |(action, kind, from_s, length_s, class)| {
        let (time_s, to_s, class) = (from_s, from_s + length_s, classes[class]);
        match action {
            0 => Edit::Add { time_s },
            1 => Edit::Remove { time_s },
            2 => Edit::Relabel { time_s, class },
            3 => Edit::RelabelTemplate { template: 1, class },
            4 => Edit::Mark { kind, from_s, to_s },
            5 => Edit::Reject { kind, from_s, to_s },
            _ => Edit::Resize {
                kind,
                from_s,
                to_s,
                new_from_s: from_s + 5.0,
                new_to_s: to_s + 20.0,
            },
        }
    })
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(12),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn spans_of_a_kind_never_overlap_and_no_other_rhythm_is_kept(
        edits in prop::collection::vec(edit(), 0..25),
    ) {
        let mut intervals_ms = sinus(600);
        intervals_ms[300] = 3500.0;
        let beats = classed(intervals_ms, &Vec::from_iter(100..130), BeatClass::Ventricular);
        let data = BeatData::reviewed(beats, &edits, &[], Settings::default()).unwrap();
        let BeatData { beats, corrected } = &data;
        prop_assert!(beats.spans.is_sorted_by(|a, b| a.from_s <= b.from_s));
        for (place, span) in beats.spans.iter().enumerate() {
            prop_assert!(span.from_s < span.to_s);
            let mut later = beats.spans[place + 1..].iter().filter(|s| s.kind == span.kind);
            prop_assert!(later.all(|other| !other.overlaps(&(span.from_s..span.to_s))));
        }
        let unfit = beats.covered(|kind| kind.is_rhythm() || kind.is_gap());
        prop_assert!(corrected.origins.iter().all(|&origin| !unfit[origin as usize]));
        let quality = corrected.quality(beats, 0..beats.len());
        prop_assert!((0.0..=100.0).contains(&quality.corrected_percent));
        prop_assert!(data.events().is_sorted_by(|a, b| a.time_s <= b.time_s));
    }
}
