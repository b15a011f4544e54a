//! The report's pictures of the beats, and which events get a strip.

use tacho_api::PinnedStrip;
use tacho_beats::{BeatData, Event, EventKind, Source, SpanKind};

use crate::{Clock, EcgLine, HeartRate, Tachogram, format};

/// A long event runs on over this many lines of ECG.
const MOST_LINES: f64 = 3.0;
/// How much of the time before an event its strip shows.
const BEFORE_S: f64 = 2.0;
/// With this many ventricular beats and no run, the strip where they are densest is printed.
const MANY_VENTRICULAR: usize = 30;

#[derive(Debug, Clone, Default)]
pub struct Pictures {
    pub heart_rate: HeartRate,
    pub tachogram: Tachogram,
    /// In order of time.
    pub strips: Vec<Strip>,
    /// From the middle of the recording, for the full report.
    pub sample: Option<EcgLine>,
}

/// One event, to be seen closely.
#[derive(Debug, Clone, Default)]
pub struct Strip {
    pub title: String,
    pub time_s: f64,
    /// Where each of its lines of ECG begins.
    pub starts_s: Vec<f64>,
    /// Without any, the intervals around the event are drawn.
    pub lines: Vec<EcgLine>,
}

impl Strip {
    /// The strips that a recording is due, still without their ECG. Intervals alone show little but the
    /// onset of AF, so without an ECG the other events of the beats get none.
    pub fn choose(
        data: &BeatData,
        has_ecg: bool,
        pinned: &[PinnedStrip],
        episodes_s: &[f64],
        clock: Clock,
    ) -> Vec<Self> {
        let end_s = data.beats.times_s.last().copied().unwrap_or_default();
        let strip = |title: String, time_s: f64, length_s: f64, before_s: f64| {
            let lines = ((before_s + length_s + 0.5) / EcgLine::LENGTH_S).ceil();
            let lines = lines.clamp(1.0, MOST_LINES);
            let first_s = (time_s - before_s).min(end_s + 0.5 - lines * EcgLine::LENGTH_S);
            let start_s = |line| first_s.max(0.0) + f64::from(line) * EcgLine::LENGTH_S;
            Self {
                title: format!("{}: {title}", clock.time(time_s.floor())),
                time_s,
                starts_s: (0..lines as u8).map(start_s).collect(),
                lines: Vec::new(),
            }
        };
        let events = data.events();
        let mut strips = Vec::new();
        for (title, event, length_s) in notable(&events) {
            if has_ecg || event.kind == EventKind::Span(SpanKind::Af) {
                strips.push(strip(title, event.from_s, length_s, BEFORE_S));
            }
        }
        for &time_s in episodes_s.iter().filter(|_| has_ecg) {
            strips.push(strip(
                "Start of the marked episode".into(),
                time_s,
                0.0,
                BEFORE_S,
            ));
        }
        for pin in pinned {
            let title = pin.label.as_deref().unwrap_or("Chosen by the reviewer");
            strips.push(strip(
                title.to_owned(),
                pin.time_s,
                0.0,
                EcgLine::LENGTH_S / 2.0,
            ));
        }
        strips.sort_by(|a, b| a.time_s.total_cmp(&b.time_s));
        strips
    }
}

/// Each with its title, and how many of its seconds must be seen.
fn notable(events: &[Event]) -> Vec<(String, &Event, f64)> {
    let of = |kind| events.iter().filter(move |event| event.kind == kind);
    let length_s = |event: &Event| event.to_s - event.from_s;
    let greatest =
        |kind, size: &dyn Fn(&Event) -> f64| of(kind).min_by(|a, b| size(b).total_cmp(&size(a)));
    let rate = |event: &Event| event.rate_bpm.unwrap_or_default();
    let mut found: Vec<(String, &Event, f64)> = Vec::new();
    if let Some(pause) = greatest(EventKind::Span(SpanKind::Pause), &length_s) {
        let title = format!("The longest pause, {:.1} s", length_s(pause));
        found.push((title, pause, length_s(pause)));
    }
    for (kind, origin) in [
        (EventKind::VentricularRun, "ventricular"),
        (EventKind::SupraventricularRun, "supraventricular"),
    ] {
        let fastest = greatest(kind, &rate);
        let longest = greatest(kind, &|run| run.beats as f64);
        let longest = longest.filter(|run| fastest.is_some_and(|other| other.beats < run.beats));
        for (which, run) in [("fastest", fastest), ("longest", longest)] {
            found.extend(run.map(|run| {
                let (beats, rate) = (run.beats, rate(run));
                let title =
                    format!("The {which} {origin} run, {beats} beats at {rate:.0} a minute");
                (title, run, length_s(run))
            }));
        }
    }
    for kind in [
        SpanKind::Af,
        SpanKind::Flutter,
        SpanKind::Paced,
        SpanKind::Junctional,
    ] {
        found.extend(greatest(EventKind::Span(kind), &length_s).map(|episode| {
            let rhythm = match (kind, episode.source) {
                (SpanKind::Af, Some(Source::Detector)) => "that suggests AF".to_owned(),
                _ => format!("of {}", kind.in_words()),
            };
            let length = format::duration(length_s(episode));
            (
                format!("Start of the longest episode {rhythm}, {length}"),
                episode,
                0.0,
            )
        }));
    }
    let single = Vec::from_iter(of(EventKind::VentricularBeat));
    if single.len() >= MANY_VENTRICULAR && of(EventKind::VentricularRun).next().is_none() {
        let in_sight = |first: &usize| {
            let end_s = single[*first].from_s + EcgLine::LENGTH_S - BEFORE_S;
            single[*first..].partition_point(|beat| beat.time_s < end_s)
        };
        let densest = (0..single.len()).rev().max_by_key(in_sight);
        found.extend(densest.map(|first| {
            (
                "Ventricular beats at their densest".into(),
                single[first],
                0.0,
            )
        }));
    }
    found
}
