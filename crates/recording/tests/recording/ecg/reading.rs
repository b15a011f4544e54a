//! A recording together with the lead that was passed on, and what both must be like.

use std::ops::Range;

use tacho_beats::{Beats, Correction, SpanKind, correct};
use tacho_recording::{
    Channel, Identity, ReadError, ReadErrorKind, ReadOptions, Recording, SignalSink,
    read_with_signal,
};

use super::heart::Heart;
use crate::files;

pub struct Reading {
    pub recording: Recording,
    pub millivolts: Vec<f32>,
}

struct Collector(Vec<f32>);

impl SignalSink for Collector {
    fn begin(&mut self, _: &[Channel]) -> std::io::Result<()> {
        assert!(self.0.is_empty());
        Ok(())
    }

    fn write(&mut self, lead: usize, millivolts: &[f32]) -> std::io::Result<()> {
        self.0.extend(millivolts.iter().filter(|_| lead == 0));
        Ok(())
    }
}

impl Reading {
    pub fn of(files: &[(&str, &[u8])], channel: Option<&str>) -> Result<Self, ReadError> {
        let options = ReadOptions {
            channel: channel.map(str::to_owned),
            ..ReadOptions::default()
        };
        let (_folder, files) = files::write(files);
        let mut lead = Collector(Vec::new());
        let recording = read_with_signal(&files, &options, &mut lead)?;
        Ok(Self {
            recording,
            millivolts: lead.0,
        })
    }

    /// The clearest lead of one file.
    pub fn best(bytes: &[u8]) -> Self {
        Self::of(&[("upload", bytes)], None).unwrap()
    }

    pub fn lead(bytes: &[u8], channel: &str) -> Self {
        Self::of(&[("upload", bytes)], Some(channel)).unwrap()
    }

    /// The samples are `expected`, but for rounding to steps of `step_mv`.
    #[track_caller]
    pub fn assert_samples(&self, expected: &[f64], step_mv: f64) {
        assert_eq!(self.millivolts.len(), expected.len());
        for (index, (&read, expected)) in self.millivolts.iter().zip(expected).enumerate() {
            let is_near = (f64::from(read) - expected).abs() <= 0.5 * step_mv + 1e-6;
            assert!(
                is_near || (read.is_nan() && expected.is_nan()),
                "sample {index} is {read}, not {expected}"
            );
        }
    }

    /// The number of samples, and the sum of their sizes in mV.
    #[track_caller]
    pub fn assert_sum(&self, count: usize, expected: f64) {
        let sum: f64 = self.millivolts.iter().map(|mv| f64::from(mv.abs())).sum();
        assert_eq!(self.millivolts.len(), count);
        assert!((sum / expected - 1.0).abs() < 1e-6, "{sum}, not {expected}");
    }

    #[track_caller]
    pub fn assert_warns(&self, words: &str) {
        let warnings = &self.recording.notices;
        assert!(
            warnings.iter().any(|w| w.text.contains(words)),
            "{warnings:?}"
        );
    }

    /// The files of these tests share an id and a birth date.
    #[track_caller]
    pub fn assert_subject(&self, name: &str, sex: &'static str, order: Option<&str>) {
        let identity = Identity {
            id: Some("MRN-1".to_owned()),
            name: Some(name.to_owned()),
            birth_date: "1951-05-02".parse().ok(),
            sex: Some(sex),
            order_number: order.map(String::from),
        };
        assert_eq!(self.recording.identity, identity);
    }

    pub fn channel(&self) -> &str {
        self.recording.understood.channel.as_deref().unwrap()
    }

    pub fn labels(&self) -> Vec<&str> {
        let channels = self.recording.channels.iter();
        channels.map(|channel| channel.label.as_str()).collect()
    }

    pub fn start(&self) -> String {
        self.recording.start.unwrap().local.to_string()
    }
}

#[track_caller]
pub fn assert_refused(bytes: &[u8], kind: ReadErrorKind, words: &str) {
    let error = files::read(bytes).map(drop).unwrap_err();
    assert!(error.message.contains(words), "{error}");
    assert_eq!(error.kind, kind, "{error}");
}

/// The time of every beat, the first included.
pub fn beat_times_s(beats: &Beats) -> Vec<f64> {
    let first_s = beats.times_s[0] - beats.intervals_ms[0] / 1e3;
    [&[first_s], &beats.times_s[..]].concat()
}

pub fn spans_s(recording: &Recording, kind: SpanKind) -> Vec<Range<f64>> {
    let spans = recording
        .beats
        .spans
        .iter()
        .filter(|span| span.kind == kind);
    spans.map(|span| span.from_s..span.to_s).collect()
}

/// Every beat of the heart was found, and no other, each within `tolerance_ms`.
#[track_caller]
pub fn assert_beats(recording: &Recording, heart: &Heart, tolerance_ms: f64) {
    let found = beat_times_s(&recording.beats);
    for (time_s, beat) in found.iter().zip(&heart.beats) {
        let error_ms = (time_s - beat.time_s) * 1e3;
        assert!(
            error_ms.abs() <= tolerance_ms,
            "{beat:?} is off by {error_ms} ms"
        );
    }
    assert_eq!(found.len(), heart.beats.len());
}

/// Each run of consecutive intervals after correction.
pub fn runs(beats: &Beats, mode: Correction) -> Vec<Vec<f64>> {
    let mut corrected = correct(beats, mode);
    let runs = corrected.run_starts.iter().rev();
    let runs = runs.map(|&start| corrected.intervals_ms.split_off(start));
    let mut runs: Vec<Vec<f64>> = runs.collect();
    runs.reverse();
    runs
}

pub fn rmssd(runs: &[Vec<f64>]) -> f64 {
    let pairs = runs.iter().flat_map(|run| run.array_windows());
    let squares: Vec<f64> = pairs.map(|[a, b]| (b - a).powi(2)).collect();
    (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
}

/// Twelve seconds of one heart in two leads, of which the second is inverted and smaller.
pub fn two_leads(rate_hz: f64) -> (Heart, [Vec<f64>; 2]) {
    let heart = Heart::new(12.0, 0.8, 3);
    let first = heart.millivolts(rate_hz);
    let second = first.iter().map(|mv| -0.5 * mv).collect();
    (heart, [first, second])
}

/// A sample of each lead in turn, in steps of `step_mv`.
pub fn interleaved(leads: &[Vec<f64>], step_mv: f64) -> Vec<i32> {
    let frame = |index: usize| leads.iter().map(move |lead| lead[index] / step_mv);
    let steps = (0..leads[0].len()).flat_map(frame);
    steps.map(|steps| steps.round() as i32).collect()
}
