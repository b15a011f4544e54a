//! A saw-tooth rhythm, whose capacities are known, with what must not enter them.

use tacho_sdk::{Annotations, BeatClass, Outcome, Series, Source, Span, json, testing};

use crate::Prsa;

/// Two slowings of 10 ms and one quickening of 20. The four intervals around them give a quarter
/// of each, as the first and the last are equal.
fn saw(cycles: usize) -> Series {
    Series::from_intervals([800.0, 810.0, 820.0].repeat(cycles))
}

fn run(series: &Series, read: &Annotations) -> Outcome {
    testing::run_annotated::<Prsa>(series, read, json!({})).unwrap()
}

fn counts(outcome: &Outcome) -> [f64; 3] {
    ["intervals", "dc_anchors", "ac_anchors"].map(|id| outcome.value(id).unwrap())
}

#[test]
fn the_capacities_follow_the_formula() {
    let series = Series::from_intervals([800.0, 830.0, 840.0, 900.0].repeat(150));
    let outcome = run(&series, &Annotations::from_series(&series));
    // 830 gives (830 + 840 - 800 - 900) / 4, 149 times, and 840 gives 27.5, 150 times.
    let expected = (149.0 * -7.5 + 150.0 * 27.5) / 299.0;
    assert!((outcome.value("dc").unwrap() - expected).abs() < 1e-9);
    assert_eq!(outcome.curves["dc"].x.len(), 41);
    let reason = outcome.metrics["ac"].reason.as_deref().unwrap();
    assert!(reason.ends_with("up to 5% shorter than the one before, and there are 0"));
    assert!(outcome.warnings.is_empty());

    let wider = testing::run::<Prsa>(&series, json!({"largest_change": 20})).unwrap();
    assert!((wider.value("ac").unwrap() + 27.5).abs() < 1e-9);
}

#[test]
fn a_repaired_interval_is_in_no_window() {
    let mut series = saw(200);
    let read = Annotations::from_series(&series);
    assert_eq!(counts(&run(&series, &read)), [600.0, 398.0, 199.0]);
    series.intervals_ms[301] = 815.0;
    series.times_s[400] += 0.1;
    let outcome = run(&series, &read);
    assert_eq!(counts(&outcome), [598.0, 394.0, 195.0]);
    assert!((outcome.value("ac").unwrap() + 5.0).abs() < 1e-9);
}

#[test]
fn a_beat_that_is_not_sinus_spoils_both_its_intervals() {
    let series = saw(200);
    let mut read = Annotations::from_series(&series);
    read.classes[301] = BeatClass::Supraventricular;
    assert_eq!(counts(&run(&series, &read)), [598.0, 395.0, 197.0]);
}

#[test]
fn fibrillation_is_left_out_even_when_the_series_holds_it() {
    let series = saw(200);
    let mut read = Annotations::from_series(&series);
    let (from_s, to_s) = (read.times_s[300], read.times_s[600]);
    read.spans.push(Span::new("af", from_s, to_s, Source::File));
    let outcome = run(&series, &read);
    assert_eq!(counts(&outcome), [300.0, 198.0, 99.0]);
    assert_eq!(outcome.value("ac"), None);
    assert!(outcome.warnings[0].contains("left the other rhythms out"));
    assert!(run(&series.slice(0..300), &read).warnings.is_empty());
}

#[test]
fn the_course_has_the_capacity_of_each_half_hour() {
    // Two hours of the saw, and two of one that is twice as steep.
    let steeper = [800.0, 820.0, 840.0].repeat(3000);
    let series = Series::from_intervals([saw(2963).intervals_ms, steeper].concat());
    let outcome = run(&series, &Annotations::from_series(&series));
    let course = &outcome.curves["dc_segments"];
    assert_eq!((course.x.len(), course.x[0]), (8, 900.0));
    for (found, expected) in course.y.iter().zip([[2.5; 4], [5.0; 4]].concat()) {
        assert!((found - expected).abs() < 0.05, "{:?}", course.y);
    }
}

#[test]
fn no_window_spans_a_gap() {
    let mut series = saw(200);
    series.intervals_ms[300..]
        .iter_mut()
        .for_each(|ms| *ms += 30.0);
    series.run_starts.push(300);
    let outcome = testing::run::<Prsa>(&series, json!({})).unwrap();
    assert_eq!(counts(&outcome), [600.0, 396.0, 198.0]);
    assert!((outcome.value("dc").unwrap() - 2.5).abs() < 1e-9);
}

#[test]
fn numbers_that_are_no_intervals_are_refused() {
    let mut series = saw(200);
    (series.raw, series.intervals_ms[4]) = (true, -1.0);
    let refusal = testing::run::<Prsa>(&series, json!({})).unwrap_err();
    assert!(refusal.message().starts_with("value 5 is -1"), "{refusal}");
}
