//! A reviewer's changes to the beats.

use tacho_beats::Edit::{Add, Exclude, Relabel, RelabelTemplate, Remove};
use tacho_beats::{
    Artefact, BeatClass, Beats, Correction, EditError, MAX_EDITS, Treatment, correct,
};

use crate::{classed, edited, sinus};

/// Beats at 0, 0.801, 1.6, 3.2, 4 and 4.8 s.
fn beats() -> Beats {
    Beats {
        power_w: Some(vec![1.0, 2.0, 3.0, 4.0, 5.0]),
        ..Beats::from_intervals(vec![801.0, 799.0, 1600.0, 800.0, 800.0])
    }
}

#[test]
fn adding_a_beat_splits_an_interval_on_the_recorders_grid() {
    let added = edited(&beats(), &[Add { time_s: 2.4103 }]).unwrap().beats;
    assert_eq!(
        added.intervals_ms,
        [801.0, 799.0, 810.0, 790.0, 800.0, 800.0]
    );
    assert_eq!(added.power_w, Some(vec![1.0, 2.0, 3.0, 3.0, 4.0, 5.0]));
    assert_eq!(correct(&added, Correction::Auto).run_starts, [0]);
    assert_eq!(
        edited(&added, &[Remove { time_s: 2.4 }]),
        edited(&beats(), &[])
    );
}

#[test]
fn removing_the_nearest_beat_joins_its_intervals() {
    let without = |time_s| {
        edited(&beats(), &[Remove { time_s }])
            .unwrap()
            .beats
            .intervals_ms
    };
    assert_eq!(without(3.9), [801.0, 799.0, 1600.0, 1600.0]);
    assert_eq!(without(0.0), [799.0, 1600.0, 800.0, 800.0]);
    assert_eq!(without(4.8), [801.0, 799.0, 1600.0, 800.0]);
}

#[test]
fn intervals_are_never_joined_across_a_gap() {
    let mut beats = beats();
    beats.times_s[3..]
        .iter_mut()
        .for_each(|time_s| *time_s += 10.0);
    let removed = edited(&beats, &[Remove { time_s: 3.2 }]).unwrap().beats;
    assert_eq!(removed.intervals_ms, [801.0, 799.0, 800.0, 800.0]);
    assert_eq!(
        edited(&beats, &[Add { time_s: 8.0 }]),
        Err(EditError::OutsideIntervals { time_s: 8.0 })
    );
}

#[test]
fn an_excluded_stretch_is_a_gap_and_no_fault_of_the_rest() {
    let (from_s, to_s) = (1.6, 3.2);
    let edited = edited(&beats(), &[Exclude { from_s, to_s }]).unwrap().beats;
    for mode in [Correction::Auto, Correction::None] {
        let corrected = correct(&edited, mode);
        assert_eq!(
            (&corrected.origins, &corrected.run_starts),
            (&vec![0, 1, 3, 4], &vec![0, 2])
        );
        assert_eq!(corrected.changes[0].artefact, Artefact::Excluded);
        assert_eq!(corrected.quality(&edited, 0..5).corrected_percent, 0.0);
    }
}

#[test]
fn an_edit_that_means_nothing_is_refused() {
    let refusal = |edit| edited(&beats(), &[Add { time_s: 2.4 }, edit]).unwrap_err();
    assert_eq!(
        refusal(Add { time_s: 2.41 }),
        EditError::BeatExists { time_s: 2.41 }
    );
    assert_eq!(
        refusal(Remove { time_s: 2.0 }),
        EditError::NoBeat { time_s: 2.0 }
    );
    for time_s in [-1.0, 9.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(
            refusal(Add { time_s }),
            EditError::OutsideIntervals { .. }
        ));
        assert!(matches!(
            refusal(Remove { time_s }),
            EditError::NoBeat { .. }
        ));
    }
    for (from_s, to_s) in [(3.0, 2.0), (9.0, 10.0), (f64::NAN, 2.0)] {
        assert!(matches!(
            refusal(Exclude { from_s, to_s }),
            EditError::NoInterval { .. }
        ));
    }
    let one = Beats::from_intervals(vec![800.0]);
    assert_eq!(
        edited(&one, &[Remove { time_s: 0.8 }]),
        Err(EditError::LastInterval)
    );
    assert_eq!(
        edited(&one, &vec![Add { time_s: 0.4 }; MAX_EDITS + 1]),
        Err(EditError::TooManyEdits)
    );
}

#[test]
fn excluding_the_interval_before_a_ventricular_beat_does_not_clear_the_one_after() {
    let mut intervals_ms = sinus(40);
    intervals_ms[20..22].copy_from_slice(&[640.0, 960.0]);
    let beats = classed(intervals_ms, &[20], BeatClass::Ventricular);
    let (from_s, to_s) = (beats.times_s[19], beats.times_s[20]);
    let data = edited(&beats, &[Exclude { from_s, to_s }]).unwrap();
    assert_eq!(data.beats.ends[20].class, BeatClass::Ventricular);
    let changes = data.corrected.changes.iter();
    let changes: Vec<_> = changes
        .map(|c| (c.index, c.artefact, c.treatment))
        .collect();
    assert_eq!(
        changes,
        [
            (20, Artefact::Excluded, Treatment::Dropped),
            (21, Artefact::Ectopic, Treatment::Dropped)
        ]
    );
}

#[test]
fn an_exclusion_takes_no_neighbour_where_times_are_rounded() {
    let mut beats = Beats::from_intervals(vec![804.0; 10]);
    for time_s in &mut beats.times_s {
        *time_s = (*time_s * 100.0).round() / 100.0;
    }
    for index in 1..9 {
        let middle_s = beats.times_s[index] - 0.4;
        let (from_s, to_s) = (middle_s, middle_s + 0.1);
        let data = edited(&beats, &[Exclude { from_s, to_s }]).unwrap();
        assert_eq!(data.corrected.quality(&data.beats, 0..10).excluded, 1);
    }
}

#[test]
fn a_beat_that_was_labelled_singly_keeps_its_class_when_its_template_changes() {
    let beats = classed(sinus(40), &[10, 20, 30], BeatClass::Ventricular);
    let edits = [
        Relabel {
            time_s: beats.times_s[20],
            class: BeatClass::Supraventricular,
        },
        RelabelTemplate {
            template: 1,
            class: BeatClass::Sinus,
        },
    ];
    let data = edited(&beats, &edits).unwrap();
    let classes = [10, 20, 30].map(|index| data.beats.ends[index].class.letter());
    assert_eq!(classes, ['N', 'S', 'N']);
    let changed: Vec<u32> = data.corrected.changes.iter().map(|c| c.index).collect();
    assert_eq!(changed, [20, 21]);
}
