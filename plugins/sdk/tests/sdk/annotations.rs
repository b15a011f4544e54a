//! Annotations, and the choice of beats.

use tacho_sdk::{Annotations, BeatSelection, Manifest, Series, Source, Span, conform, json};

/// Beats at 0, 1, 2 and so on, in seconds.
fn each_second(intervals: usize) -> Annotations {
    Annotations::from_series(&Series::from_intervals(vec![1000.0; intervals]))
}

#[test]
fn each_run_of_a_series_gets_the_beat_that_opens_it() {
    let annotations = Annotations::from_series(&Series {
        intervals_ms: vec![500.0, 750.0, 250.0],
        times_s: vec![1.0, 1.75, 9.0],
        run_starts: vec![0, 2],
        ..Series::default()
    });
    assert_eq!(annotations.times_s, [0.5, 1.0, 1.75, 8.75, 9.0]);
    assert_eq!(annotations.readable(), [false, true, true, false, true]);
    assert!(annotations.timing_only && !annotations.rhythm_assessed);
    assert_eq!(conform::annotations(&annotations), [""; 0]);
}

#[test]
fn an_interval_is_unreadable_if_it_overlaps_noise_and_not_if_it_touches_it() {
    let mut annotations = each_second(9);
    annotations.spans = [
        ("af", 0.0, 9.0),
        ("noise", 1.0 - 1e-9, 4.0 + 1e-9),
        ("calibration", 1.5, 2.5),
        ("excluded", 6.25, 6.5),
        ("a_later_kind", 7.0, 9.0),
    ]
    .map(|(kind, from_s, to_s)| Span::new(kind, from_s, to_s, Source::File))
    .into();
    let readable = annotations.readable();
    let ends: Vec<_> = (0..10).filter(|&beat| readable[beat]).collect();
    assert_eq!(ends, [1, 5, 6, 8, 9]);
}

#[test]
fn each_broken_promise_is_named() {
    type Fault = fn(&mut Annotations);
    fn span(from_s: f64, to_s: f64) -> Span {
        Span::new("af", from_s, to_s, Source::File)
    }
    let faults: [(Fault, &str); 5] = [
        (|a| a.times_s.reverse(), "ascending order"),
        (|a| a.intervals_ms[1] = f64::INFINITY, "finite, or NaN"),
        (|a| a.classes.clear(), "for each beat"),
        (|a| a.spans = vec![span(2.0, 1.0)], "no less"),
        (|a| a.spans = vec![span(2.0, 3.0), span(0.0, 1.0)], "starts"),
    ];
    for (fault, words) in faults {
        let mut annotations = each_second(3);
        fault(&mut annotations);
        let problems = conform::annotations(&annotations);
        assert!(
            problems.len() == 1 && problems[0].contains(words),
            "{problems:?}"
        );
    }
}

#[test]
fn a_manifest_names_its_beats_only_when_it_asks_for_all() {
    let manifest = Manifest::new("a", "1.0.0", "A");
    assert_eq!(json!(manifest).get("beats"), None);
    assert_eq!(json!(manifest.beats(BeatSelection::All))["beats"], "all");
}
