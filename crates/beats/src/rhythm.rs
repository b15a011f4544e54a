//! The spans that follow from the beats, and the classes that follow from the spans.

use std::ops::Range;

use crate::stretches::stretches;
use crate::{Basis, BeatClass, Beats, Source, Span, SpanKind};

/// An interval of this length or more is a pause.
pub const PAUSE_MS: f64 = 2500.0;
/// The fewest beats in a row that are a run.
pub(crate) const RUN_BEATS: usize = 3;
/// A run of S or V beats is a rhythm from this length on. A shorter one is ectopy within sinus rhythm.
pub(crate) const SUSTAINED_S: f64 = 10.0;
/// With a pacemaker, this many intervals in a row within a few ms of each other are its work.
const FIXED_INTERVALS: usize = 10;
const FIXED_MS: f64 = 8.0;
/// Beside another rhythm, a stretch of sinus rhythm counts from this length on, since a detector leaks.
const UNBROKEN_S: f64 = 120.0;

/// The class that the beats of a rhythm have, where that is not N.
pub(crate) fn class_of_rhythm(kind: SpanKind) -> Option<BeatClass> {
    match kind {
        SpanKind::Paced => Some(BeatClass::Paced),
        SpanKind::Ventricular => Some(BeatClass::Ventricular),
        SpanKind::Supraventricular | SpanKind::Junctional => Some(BeatClass::Supraventricular),
        _ => None,
    }
}

impl Beats {
    /// Marks atrial fibrillation, for beats whose file does not state their rhythm.
    pub fn find_af(&mut self) {
        let found = crate::af::find(self);
        self.spans.extend(found);
    }

    /// The intervals that end in each run of beats of one class. None holds a gap.
    pub(crate) fn runs_of(&self, class: BeatClass, gaps: &[bool]) -> Vec<Range<usize>> {
        let mut runs = stretches(
            self.len(),
            |index| self.ends[index].class == class && !gaps[index],
            |index| self.follows_on(index),
        );
        runs.retain(|run| run.len() >= RUN_BEATS);
        runs
    }

    /// Marks pacing and sustained runs.
    pub(crate) fn mark_rhythms_of_classes(&mut self, pacemaker: bool) {
        self.pacemaker = pacemaker;
        if pacemaker {
            self.class_fixed_rates_as_paced();
        }
        let unreadable = self.covered(SpanKind::is_unreadable);
        let named = self.covered(|kind| kind.is_rhythm() || kind.is_unreadable());
        let mut found = Vec::new();
        for (kind, class, gaps, least_s) in [
            (SpanKind::Paced, BeatClass::Paced, &unreadable, 0.0),
            (
                SpanKind::Ventricular,
                BeatClass::Ventricular,
                &named,
                SUSTAINED_S,
            ),
            (
                SpanKind::Supraventricular,
                BeatClass::Supraventricular,
                &named,
                SUSTAINED_S,
            ),
        ] {
            for run in self.runs_of(class, gaps) {
                let source = match self.ends[run.start].basis {
                    Basis::File => Source::File,
                    Basis::Reviewer => Source::Reviewer,
                    Basis::Shape | Basis::Timing => Source::Detector,
                };
                let span = Span::new(kind, self.seconds(run), source);
                found.extend((span.seconds() >= least_s).then_some(span));
            }
        }
        self.spans.extend(found);
    }

    fn class_fixed_rates_as_paced(&mut self) {
        let tolerance_ms = FIXED_MS.max(2.01 * self.resolution_ms);
        for (first, window) in self.intervals_ms.windows(FIXED_INTERVALS).enumerate() {
            let least = window.iter().copied().fold(f64::INFINITY, f64::min);
            if window.iter().all(|ms| ms - least <= tolerance_ms) {
                for beat in &mut self.ends[first..first + FIXED_INTERVALS] {
                    if matches!(beat.basis, Basis::Timing | Basis::Shape) {
                        beat.class = BeatClass::Paced;
                    }
                }
            }
        }
    }

    /// Makes the pauses those intervals that are long and were seen whole. One that a reviewer
    /// confirmed stays the reviewer's.
    pub(crate) fn mark_pauses(&mut self) {
        let gaps = self.covered(SpanKind::is_gap);
        let mut confirmed = vec![false; self.len()];
        for span in self.spans.iter() {
            if (span.kind, span.source) == (SpanKind::Pause, Source::Reviewer) {
                confirmed[self.overlapping(&(span.from_s..span.to_s))].fill(true);
            }
        }
        let pause = |index: usize| {
            let source = match confirmed[index] {
                true => Source::Reviewer,
                false => Source::Detector,
            };
            Span::new(SpanKind::Pause, self.seconds(index..index + 1), source)
        };
        let long = (0..self.len()).filter(|&i| self.intervals_ms[i] >= PAUSE_MS && !gaps[i]);
        let others = self.spans.iter().filter(|s| s.kind != SpanKind::Pause);
        self.spans = others.copied().chain(long.map(pause)).collect();
    }

    /// Classes the beats of which only the time is known. Inside AF no beat is early, so a narrow
    /// one is N, and the span says the rest.
    pub(crate) fn class_by_rhythm(&mut self, premature: &[bool]) {
        let irregular = self.covered(SpanKind::is_irregular);
        for (index, beat) in self.ends.iter_mut().enumerate() {
            beat.class = match (beat.basis, beat.class) {
                (Basis::Timing, BeatClass::Sinus) if premature[index] => BeatClass::Unknown,
                (Basis::Shape, BeatClass::Supraventricular) if irregular[index] => BeatClass::Sinus,
                (_, class) => class,
            };
        }
    }

    /// For each interval, whether it is in another rhythm, or in too short a stretch beside one.
    pub(crate) fn outside_sinus_rhythm(&self) -> Vec<bool> {
        let mut outside = self.covered(SpanKind::is_rhythm);
        if outside.contains(&true) {
            let unreadable = self.covered(SpanKind::is_unreadable);
            for stretch in stretches(self.len(), |index| !outside[index], |_| true) {
                let seen = stretch.clone().filter(|&index| !unreadable[index]);
                if seen.map(|index| self.intervals_ms[index]).sum::<f64>() < UNBROKEN_S * 1e3 {
                    outside[stretch].fill(true);
                }
            }
        }
        outside
    }
}
