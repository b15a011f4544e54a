//! The places that a reviewer goes to.

use tacho_beats::{BeatClass, Event, EventKind, SpanKind};

use crate::{classed, edited, sinus};

#[test]
fn each_event_is_at_its_own_beat() {
    let mut intervals_ms = [sinus(200), vec![500.0; 130], sinus(200)].concat();
    intervals_ms[50..52].copy_from_slice(&[600.0, 1000.0]);
    intervals_ms[100..104].copy_from_slice(&[400.0, 400.0, 400.0, 1200.0]);
    intervals_ms[450] = 2900.0;
    let beats = classed(intervals_ms, &[50, 100, 101, 102], BeatClass::Ventricular);
    let events = edited(&beats, &[]).unwrap().events();
    let of = |kind| -> Vec<&Event> { events.iter().filter(|each| each.kind == kind).collect() };

    let singles: Vec<f64> = (of(EventKind::VentricularBeat)
        .iter()
        .map(|each| each.time_s))
    .collect();
    assert_eq!(
        singles,
        [50, 100, 101, 102].map(|index| beats.times_s[index])
    );
    let after_ectopic = [beats.times_s[51], beats.times_s[103]];
    assert!(
        of(EventKind::Artefact)
            .iter()
            .all(|each| !after_ectopic.contains(&each.time_s))
    );

    let [run] = of(EventKind::VentricularRun)[..] else {
        panic!("{events:?}")
    };
    assert_eq!((run.beats, run.rate_bpm), (3, Some(150.0)));
    assert_eq!(
        of(EventKind::Span(SpanKind::Pause))[0].to_s,
        beats.times_s[450]
    );
    assert_eq!(of(EventKind::FastestMinute)[0].rate_bpm, Some(120.0));
    let slowest = of(EventKind::SlowestMinute)[0];
    assert!((slowest.from_s..=slowest.to_s).contains(&beats.times_s[450]));
}
