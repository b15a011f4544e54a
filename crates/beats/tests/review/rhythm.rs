//! Variability rests on sinus rhythm alone.

use std::iter::once;
use std::ops::Range;

use tacho_beats::{
    BeatClass, BeatData, Beats, Edit, Quality, Rhythm, Settings, Source, Span, SpanKind,
};

use crate::{classed, edited, sinus};

/// Twenty minutes, with episodes from and to the beats that start these intervals.
fn with_af(episodes: impl IntoIterator<Item = Range<usize>>) -> Beats {
    let mut beats = Beats::from_intervals(sinus(1500));
    let span = |own| Span::new(SpanKind::Af, beats.seconds(own), Source::Detector);
    beats.spans = episodes.into_iter().map(span).collect();
    beats
}

fn quality(data: &BeatData) -> Quality {
    data.corrected.quality(&data.beats, 0..data.beats.len())
}

fn text_of<'a>(quality: &'a Quality, code: &str) -> &'a str {
    let notice = quality.notices.iter().find(|notice| notice.code == code);
    &notice.unwrap_or_else(|| panic!("{quality:?}")).text
}

#[test]
fn episodes_are_gaps_and_so_is_a_short_stretch_between_two() {
    let data = edited(&with_af([300..450, 550..750]), &[]).unwrap();
    assert_eq!(data.corrected.left_out, Vec::from_iter(once(300..750)));
    assert_eq!(data.corrected.run_starts, [0, 300]);
    let quality = quality(&data);
    assert!(quality.reliable);
    assert_eq!(
        (quality.other_rhythm, quality.corrected_percent),
        (450, 0.0)
    );
    assert!((quality.sinus_percent.unwrap() - 70.0).abs() < 0.1);
    assert!(text_of(&quality, "af").contains("suggests AF"));
}

#[test]
fn a_fifth_of_the_time_must_be_sinus_rhythm() {
    let with_sinus = |count| quality(&edited(&with_af(once(count..1500)), &[]).unwrap());
    assert_eq!(with_sinus(310).too_little_sinus(), None);
    let scant = with_sinus(290);
    assert!(scant.too_little_sinus().unwrap().contains("suggests AF"));
    assert!(!scant.reliable && !scant.is_doubtful());
}

#[test]
fn every_rhythm_is_kept_when_asked_for_and_the_result_says_so() {
    let settings = Settings {
        rhythm: Rhythm::All,
        ..Settings::default()
    };
    let data = BeatData::new(with_af([0..700, 700..1500]), settings);
    assert_eq!(data.corrected.intervals_ms, data.beats.intervals_ms);
    let quality = quality(&data);
    assert!(quality.includes_other_rhythms() && quality.too_little_sinus().is_none());
    assert_eq!(quality.sinus_percent, Some(0.0));
}

#[test]
fn a_reviewer_confirms_resizes_or_rejects_an_episode() {
    let beats = with_af(once(300..600));
    let Span {
        kind, from_s, to_s, ..
    } = beats.spans[0];
    let confirmed = edited(&beats, &[Edit::Mark { kind, from_s, to_s }]).unwrap();
    assert!(!text_of(&quality(&confirmed), "af").contains("suggests"));
    let resize = Edit::Resize {
        kind,
        from_s,
        to_s,
        new_from_s: from_s,
        new_to_s: beats.times_s[399],
    };
    let resized = edited(&beats, &[resize]).unwrap();
    assert_eq!(resized.corrected.left_out, Vec::from_iter(once(300..400)));
    let rejected = edited(&beats, &[Edit::Reject { kind, from_s, to_s }]).unwrap();
    assert_eq!(quality(&rejected).usable_intervals, 1500);
    assert!(quality(&rejected).notices.is_empty());
}

#[test]
fn ectopic_beats_are_named_apart_from_artefacts() {
    let ectopic: Vec<usize> = (10..1000).step_by(20).collect();
    let mut intervals_ms = sinus(1000);
    intervals_ms[505] *= 2.0;
    let beats = classed(intervals_ms, &ectopic, BeatClass::Ventricular);
    let quality = quality(&edited(&beats, &[]).unwrap());
    assert_eq!(
        (quality.ectopic_percent, quality.corrected_percent),
        (10.0, 10.1)
    );
    assert!(
        text_of(&quality, "much_corrected")
            .contains("10.0% for 50 ventricular beats, and 0.1% for artefacts")
    );
}

#[test]
fn a_fixed_rate_is_pacing_only_in_a_subject_with_a_pacemaker() {
    let beats = Beats::from_intervals([sinus(400), vec![1000.0; 400]].concat());
    let kinds = |pacemaker| -> Vec<SpanKind> {
        let settings = Settings {
            pacemaker,
            ..Settings::default()
        };
        let data = BeatData::new(beats.clone(), settings);
        data.beats.spans.iter().map(|span| span.kind).collect()
    };
    assert_eq!((kinds(false), kinds(true)), (vec![], vec![SpanKind::Paced]));
}

#[test]
fn a_long_interval_is_a_pause_only_where_beats_were_seen() {
    let mut intervals_ms = sinus(100);
    intervals_ms[50] = 3700.0;
    let code = |beats: Beats| {
        quality(&edited(&beats, &[]).unwrap()).notices[0]
            .code
            .clone()
    };
    assert_eq!(
        code(classed(intervals_ms.clone(), &[], BeatClass::Sinus)),
        "pause"
    );
    assert_eq!(code(Beats::from_intervals(intervals_ms)), "long_interval");
}
