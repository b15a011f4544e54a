//! A reviewer's changes to the beats and the spans.
//!
//! A revision is stored as its edits, so what an edit does to the beats is a stored format.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::resolution::tidy;
use crate::rhythm::{PAUSE_MS, class_of_rhythm};
use crate::{Basis, Beat, BeatClass, Beats, MAX_BEATS, Source, Span, SpanKind};

/// The most edits in force on one recording.
pub const MAX_EDITS: usize = 20_000;

/// How near a beat must be for an edit to mean it.
pub(crate) const REACH_S: f64 = 0.25;
/// How far a new beat must be from the others.
const CLEARANCE_S: f64 = 0.05;

/// A reviewer's change to the beats. Times are seconds from the recording's start.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "openapi", derive(utoipa::ToSchema))]
#[serde(tag = "action", rename_all = "snake_case", deny_unknown_fields)]
pub enum Edit {
    /// Adds a beat, which splits an interval.
    Add { time_s: f64 },
    /// Removes the nearest beat, which joins two intervals.
    Remove { time_s: f64 },
    /// Leaves a stretch out, as a gap.
    Exclude { from_s: f64, to_s: f64 },
    /// Gives the nearest beat a class, and takes it out of its template.
    Relabel { time_s: f64, class: BeatClass },
    /// Gives every beat of a template a class.
    RelabelTemplate { template: u16, class: BeatClass },
    /// Draws a span, or with the bounds of one confirms it. A rhythm replaces the others there, but
    /// for pacing.
    Mark {
        kind: SpanKind,
        from_s: f64,
        to_s: f64,
    },
    /// Takes a stretch out of the spans of a kind. A pause becomes noise. The beats of a paced,
    /// ventricular or supraventricular rhythm become `N`.
    Reject {
        kind: SpanKind,
        from_s: f64,
        to_s: f64,
    },
    /// Moves the bounds of a span, which confirms it.
    Resize {
        kind: SpanKind,
        from_s: f64,
        to_s: f64,
        new_from_s: f64,
        new_to_s: f64,
    },
}

/// Why a list of edits was refused. None of them is applied.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum EditError {
    #[error("at most {MAX_EDITS} edits can be in force on a recording")]
    TooManyEdits,
    #[error("a recording holds at most {MAX_BEATS} beats")]
    TooManyBeats,
    #[error("no beat can be added at {time_s} s: no interval covers that time")]
    OutsideIntervals { time_s: f64 },
    #[error("no beat can be added at {time_s} s: there is one within {CLEARANCE_S} s")]
    BeatExists { time_s: f64 },
    #[error("there is no beat within {REACH_S} s of {time_s} s")]
    NoBeat { time_s: f64 },
    #[error("the last interval of a recording cannot be removed")]
    LastInterval,
    #[error("there is no interval from {from_s} s to {to_s} s to exclude or mark")]
    NoInterval { from_s: f64, to_s: f64 },
    #[error("there is no template {template}")]
    NoTemplate { template: u16 },
    #[error("no {} is marked from {from_s} s to {to_s} s", kind.in_words())]
    NoSpan {
        kind: SpanKind,
        from_s: f64,
        to_s: f64,
    },
    #[error("a pause lasts from one beat to the next; add or remove a beat to change it")]
    PauseBounds,
}

impl Beats {
    /// Applies an edit of beats, and ignores one of spans.
    pub(crate) fn edit_beats(&mut self, edit: Edit) -> Result<(), EditError> {
        match edit {
            Edit::Add { time_s } => self.add_beat(time_s),
            Edit::Remove { time_s } => self.remove_beat(time_s),
            Edit::Relabel { time_s, class } => self.relabel(time_s, class),
            Edit::RelabelTemplate { template, class } => self.relabel_template(template, class),
            _ => Ok(()),
        }
    }

    /// Applies an edit of spans, and ignores one of beats.
    pub(crate) fn edit_spans(&mut self, edit: Edit) -> Result<(), EditError> {
        match edit {
            Edit::Exclude { from_s, to_s } => self.mark(SpanKind::Excluded, from_s..to_s),
            Edit::Mark { kind, from_s, to_s } => self.mark(kind, from_s..to_s),
            Edit::Reject { kind, from_s, to_s } => self.reject(kind, from_s..to_s),
            Edit::Resize {
                kind: SpanKind::Pause,
                ..
            } => Err(EditError::PauseBounds),
            Edit::Resize {
                kind,
                from_s,
                to_s,
                new_from_s,
                new_to_s,
            } => {
                let cleared = self.clear(kind, from_s..to_s);
                self.mark(kind, new_from_s..new_to_s).and(cleared)
            }
            _ => Ok(()),
        }
    }

    fn add_beat(&mut self, time_s: f64) -> Result<(), EditError> {
        let index = self.times_s.partition_point(|&end_s| end_s < time_s);
        if !time_s.is_finite() || index == self.len() || time_s < self.start_s(index) {
            return Err(EditError::OutsideIntervals { time_s });
        }
        let start_s = self.start_s(index);
        if (time_s - start_s).min(self.times_s[index] - time_s) < CLEARANCE_S {
            return Err(EditError::BeatExists { time_s });
        }
        if self.len() == MAX_BEATS {
            return Err(EditError::TooManyBeats);
        }
        let mut first_ms = (time_s - start_s) * 1000.0;
        if self.resolution_ms > 0.0 && self.resolution_ms < CLEARANCE_S * 1000.0 {
            first_ms = (first_ms / self.resolution_ms).round() * self.resolution_ms;
        }
        self.intervals_ms[index] = tidy(self.intervals_ms[index] - first_ms);
        self.intervals_ms.insert(index, tidy(first_ms));
        self.times_s.insert(index, start_s + first_ms / 1000.0);
        (self.ends).insert(index, Beat::new(BeatClass::Sinus, Basis::Reviewer));
        if let Some(power_w) = &mut self.power_w {
            power_w.insert(index, power_w[index]);
        }
        // A reviewer who finds a beat there has shown that the signal can be read, but has not
        // shown that the heart paused.
        for part in [index, index + 1] {
            if self.intervals_ms[part] < PAUSE_MS {
                let seconds = self.seconds(part..part + 1);
                self.spans.clear(|kind| kind == SpanKind::Noise, seconds);
            }
        }
        Ok(())
    }

    /// The index of the interval that the nearest beat ends, or else opens; and whether it ends it.
    fn place_of(&self, time_s: f64) -> Result<(usize, bool), EditError> {
        let beat = self.nearest(time_s, REACH_S);
        let beat = beat.ok_or(EditError::NoBeat { time_s })?;
        let next = || self.times_s.partition_point(|&end_s| end_s < beat.time_s);
        Ok((beat.interval.unwrap_or_else(next), beat.interval.is_some()))
    }

    fn remove_beat(&mut self, time_s: f64) -> Result<(), EditError> {
        let (index, ends) = self.place_of(time_s)?;
        if self.len() == 1 {
            return Err(EditError::LastInterval);
        }
        let runs_on = self.follows_on(index + 1);
        if ends && runs_on {
            self.intervals_ms[index + 1] =
                tidy(self.intervals_ms[index] + self.intervals_ms[index + 1]);
        } else if let Ok(place) = self.opener_place(index) {
            self.openers.remove(place);
        }
        self.intervals_ms.remove(index);
        self.times_s.remove(index);
        let end = self.ends.remove(index);
        if !ends && runs_on {
            self.set_opener(index, end);
        }
        if let Some(power_w) = &mut self.power_w {
            power_w.remove(index);
        }
        Ok(())
    }

    fn relabel(&mut self, time_s: f64, class: BeatClass) -> Result<(), EditError> {
        let beat = Beat::new(class, Basis::Reviewer);
        match self.place_of(time_s)? {
            (index, true) => self.ends[index] = beat,
            (index, false) => self.set_opener(index, beat),
        }
        Ok(())
    }

    fn relabel_template(&mut self, template: u16, class: BeatClass) -> Result<(), EditError> {
        let openers = self.openers.iter_mut().map(|opener| &mut opener.1);
        let mut outcome = Err(EditError::NoTemplate { template });
        for beat in self.ends.iter_mut().chain(openers) {
            if beat.template == Some(template) {
                (beat.class, beat.basis) = (class, Basis::Reviewer);
                outcome = Ok(());
            }
        }
        outcome
    }

    fn mark(&mut self, kind: SpanKind, seconds: Range<f64>) -> Result<(), EditError> {
        let (from_s, to_s) = (seconds.start, seconds.end);
        let intervals = self.overlapping(&seconds);
        if seconds.is_empty() || intervals.is_empty() {
            return Err(EditError::NoInterval { from_s, to_s });
        }
        let is_long = |index: usize| self.intervals_ms[index] >= PAUSE_MS;
        if kind == SpanKind::Pause && !intervals.clone().any(is_long) {
            return Err(EditError::PauseBounds);
        }
        let whole = self.seconds(intervals);
        let seconds = match kind {
            SpanKind::Excluded => whole,
            _ => from_s.max(0.0)..to_s.min(whole.end),
        };
        let is_own_rhythm = |kind: SpanKind| kind.is_rhythm() && kind != SpanKind::Paced;
        if is_own_rhythm(kind) {
            self.spans.clear(is_own_rhythm, seconds.clone());
        } else if kind == SpanKind::Pause {
            self.spans
                .clear(|kind| kind == SpanKind::Noise, seconds.clone());
        }
        (self.spans).overwrite(Span::new(kind, seconds, Source::Reviewer));
        Ok(())
    }

    fn reject(&mut self, kind: SpanKind, seconds: Range<f64>) -> Result<(), EditError> {
        let rejected: Vec<Span> = (self.spans.within(seconds.clone()))
            .filter(|span| span.kind == kind)
            .collect();
        self.clear(kind, seconds)?;
        for span in rejected {
            let seconds = span.from_s..span.to_s;
            if kind == SpanKind::Pause {
                (self.spans).overwrite(Span::new(SpanKind::Noise, seconds, Source::Reviewer));
            } else if let Some(class) = class_of_rhythm(kind) {
                let intervals = self.overlapping(&seconds);
                for beat in &mut self.ends[intervals] {
                    if beat.class == class && beat.basis != Basis::Reviewer {
                        beat.class = BeatClass::Sinus;
                    }
                }
            }
        }
        Ok(())
    }

    fn clear(&mut self, kind: SpanKind, seconds: Range<f64>) -> Result<(), EditError> {
        let (from_s, to_s) = (seconds.start, seconds.end);
        match from_s < to_s && self.spans.clear(|other| other == kind, seconds) {
            true => Ok(()),
            false => Err(EditError::NoSpan { kind, from_s, to_s }),
        }
    }
}
