//! Which events get a strip, and that it is at paper scale.

use tacho_api::PinnedStrip;
use tacho_beats::{BeatClass, BeatData, Beats, Corrected, Source, Span, SpanKind};
use tacho_report::{Clock, EcgLine, Extent, Lead, Pictures, Strip};

use crate::reports::{pdftotext, report};

/// Ten minutes at 60 a minute, with a ventricular run of four beats at 150 and a longer one at 120.
fn beats() -> BeatData {
    let mut intervals_ms = vec![1000.0; 600];
    intervals_ms[100..104].fill(400.0);
    intervals_ms[200..220].fill(500.0);
    let mut beats = Beats::from_intervals(intervals_ms);
    beats
        .ends
        .iter_mut()
        .for_each(|beat| beat.class = BeatClass::Sinus);
    for index in (100..104).chain(200..220) {
        beats.ends[index].class = BeatClass::Ventricular;
    }
    beats.spans = [
        Span::new(SpanKind::Pause, 300.0..303.0, Source::Detector),
        Span::new(SpanKind::Pause, 320.0..324.5, Source::Detector),
        Span::new(SpanKind::Af, 400.0..460.0, Source::Detector),
    ]
    .into_iter()
    .collect();
    BeatData {
        beats,
        corrected: Corrected::default(),
    }
}

#[test]
fn strips_show_the_events_in_order_of_time() {
    let pin = [PinnedStrip {
        time_s: 50.0,
        label: Some("Dizzy".into()),
    }];
    let chosen = |data: &BeatData, has_ecg, pins: &[PinnedStrip]| {
        let strips = Strip::choose(data, has_ecg, pins, &[], Clock("23:58:00".parse().ok()));
        Vec::from_iter(
            strips
                .into_iter()
                .map(|strip| (strip.title, strip.starts_s.len())),
        )
    };
    let expected = [
        ("23:58:50: Dizzy", 1),
        (
            "23:59:40: The fastest ventricular run, 4 beats at 150 a minute",
            1,
        ),
        (
            "00:01:18: The longest ventricular run, 20 beats at 120 a minute",
            2,
        ),
        ("00:03:20: The longest pause, 4.5 s", 1),
        (
            "00:04:40: Start of the longest episode that suggests AF, 1 min",
            1,
        ),
    ]
    .map(|(title, lines)| (title.to_owned(), lines));
    assert_eq!(chosen(&beats(), true, &pin), expected);
    assert_eq!(chosen(&beats(), false, &[]), expected[4..]);

    let mut clean = beats();
    clean.beats = Beats::from_intervals(vec![1000.0; 600]);
    assert_eq!(chosen(&clean, true, &[]), []);
}

#[test]
fn a_second_takes_25_mm_of_the_paper() {
    let lead = Lead {
        name: "II".into(),
        step_s: 0.01,
        samples: (0..700).map(|n| Some(f64::from(n % 100) / 100.0)).collect(),
        ..Lead::default()
    };
    let line = EcgLine {
        from_s: 0.0,
        leads: vec![lead],
        beats: vec![(1.0, 'Q'), (5.0, 'Q')],
        is_calibrated: true,
        noise: Vec::new(),
    };
    let pictures = Pictures {
        strips: vec![Strip {
            lines: vec![line],
            ..Strip::default()
        }],
        ..Pictures::default()
    };
    let pdf = report().pdf(&pictures, Extent::Clinical).unwrap();
    assert!(pdftotext(&pdf, "-layout").contains("II, 10 mm/mV"));
    let words = pdftotext(&pdf, "-bbox");
    let labels = words.lines().filter(|word| word.contains(">Q<"));
    let lefts =
        Vec::from_iter(labels.map(|word| word.split('"').nth(1).unwrap().parse::<f64>().unwrap()));
    let [.., first, second] = lefts[..] else {
        panic!("the beats have no labels");
    };
    let apart_mm = (second - first) * 25.4 / 72.0;
    assert!((apart_mm - 100.0).abs() < 0.05, "{apart_mm} mm");
}
