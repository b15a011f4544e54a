//! How much of a window is sinus rhythm, and whether that is enough.

use std::ops::Range;

use super::{Quality, TOO_LITTLE_SINUS, is_beside_ectopic};
use crate::rhythm_notices::percentage;
use crate::{Beats, Change, Corrected, Notice, Source, Span, SpanKind, Treatment};

/// A window with other rhythms, noise or ectopy needs this share of its time in sinus rhythm.
const LEAST_SINUS_SHARE: f64 = 0.2;

/// How the time of a window is spent, in seconds.
pub(super) struct Time {
    /// From the first beat to the last, less what a reviewer excluded and calibration.
    pub whole: f64,
    /// The time that the file has intervals for, less the same.
    covered: f64,
    noise: f64,
    /// Left out for its rhythm.
    pub left_out: f64,
    /// Left out for lying among ectopic beats.
    ectopy: f64,
    /// Kept, although it is not sinus rhythm.
    pub kept_other: f64,
    pub kept_sinus: f64,
}

impl Time {
    pub fn of(
        corrected: &Corrected,
        beats: &Beats,
        as_read: &Range<usize>,
        spans: &[Span],
        counts: &Quality,
    ) -> Self {
        let sum = |intervals_ms: &[f64]| intervals_ms.iter().sum::<f64>() / 1000.0;
        // The kind of span that each interval is put down to: calibration, or else noise or rhythm.
        let mut kinds: Vec<Option<SpanKind>> = vec![None; as_read.len()];
        let is_counted = |span: &&Span| span.kind != SpanKind::Pause;
        for span in spans.iter().filter(is_counted) {
            for index in beats.overlapping(&(span.from_s..span.to_s)) {
                if let Some(kind) = kinds.get_mut(index.wrapping_sub(as_read.start)) {
                    *kind = (*kind).max(Some(span.kind));
                }
            }
        }
        let seconds_in = |wanted: SpanKind| {
            let own = kinds.iter().zip(&beats.intervals_ms[as_read.clone()]);
            let own = own.filter(|(kind, _)| **kind == Some(wanted));
            own.fold(0.0, |sum, (_, ms)| sum + ms / 1000.0)
        };
        let aside = counts.excluded_seconds + seconds_in(SpanKind::Calibration);
        let kept = corrected.of_origins(as_read.clone());
        let (mut kept_other, mut kept_sinus) = (0.0, 0.0);
        for index in kept {
            let seconds = corrected.intervals_ms[index] / 1000.0;
            match kinds[corrected.origins[index] as usize - as_read.start] {
                Some(kind) if kind.is_rhythm() => kept_other += seconds,
                _ => kept_sinus += seconds,
            }
        }
        let seconds = beats.seconds(as_read.clone());
        let is_lost =
            |c: &&Change| c.treatment != Treatment::Repaired && is_beside_ectopic(beats, c);
        let ectopic = corrected.changes_of(as_read).iter().filter(is_lost);
        Self {
            whole: seconds.end - seconds.start - aside,
            covered: sum(&beats.intervals_ms[as_read.clone()]) - aside,
            noise: seconds_in(SpanKind::Noise),
            left_out: (corrected.left_out_of(as_read))
                .fold(0.0, |total, out| total + sum(&beats.intervals_ms[out])),
            ectopy: ectopic.fold(0.0, |total, change| total + change.interval_ms / 1000.0),
            kept_other,
            kept_sinus,
        }
    }

    /// Names what takes the place of sinus rhythm, the longest first.
    pub fn lost_to_spans(&self, spans: &[Span]) -> Option<Notice> {
        let lost = self.noise + self.left_out;
        let share = (1.0 - lost / self.covered).max(0.0);
        if lost == 0.0 || share >= LEAST_SINUS_SHARE {
            return None;
        }
        let mut causes: Vec<(SpanKind, f64, bool)> = Vec::new();
        let is_cause = |span: &&Span| span.kind.is_rhythm() || span.kind == SpanKind::Noise;
        for span in spans.iter().filter(is_cause) {
            let place = causes.iter().position(|cause| cause.0 == span.kind);
            let place = place.unwrap_or_else(|| {
                causes.push((span.kind, 0.0, false));
                causes.len() - 1
            });
            causes[place].1 += span.seconds();
            causes[place].2 |= span.source != Source::Detector;
        }
        causes.sort_by(|a, b| b.1.total_cmp(&a.1));
        let cause = match causes.first() {
            Some((SpanKind::Af, _, false)) => "a rhythm that suggests AF (atrial fibrillation)",
            Some((SpanKind::Irregular, ..)) => "an irregular rhythm that may be AF",
            Some((SpanKind::Paced, ..)) => "pacing (paced beats)",
            Some((kind, ..)) => kind.in_words(),
            None => "another rhythm close by",
        };
        Some(too_little_sinus(cause, share))
    }

    /// Names the ectopic beats, when they leave too little of the sinus rhythm, as bigeminy does.
    pub fn lost_to_ectopy(&self, ectopic_beats: &str) -> Option<Notice> {
        let sinus = self.covered - self.noise - self.left_out;
        (self.ectopy > 0.0 && self.ectopy > (1.0 - LEAST_SINUS_SHARE) * sinus).then(|| {
            let share = (sinus - self.ectopy) / self.covered;
            too_little_sinus(&format!("frequent ectopy ({ectopic_beats})"), share)
        })
    }
}

fn too_little_sinus(cause: &str, share: f64) -> Notice {
    let text = format!(
        "Variability is not measured, because of {cause}: {} of the time is unbroken sinus rhythm, \
         and a fifth is needed.",
        percentage(if share < 1e-6 { 0.0 } else { share })
    );
    Notice::serious(TOO_LITTLE_SINUS, text)
}
