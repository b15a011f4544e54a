//! Which intervals are artefacts, from the classes of their beats and from their timing.

use super::premature;
use super::timing::Timing;
use crate::rhythm::class_of_rhythm;
use crate::{Artefact, Beat, BeatClass, Beats, PLAUSIBLE_MS, SpanKind};

/// What each interval is, whatever is then done about it. A reviewer's exclusion has no say in it.
pub(crate) struct Verdicts {
    pub artefacts: Vec<Option<Artefact>>,
    /// Whether the beat that ends it came early, by timing alone.
    pub premature: Vec<bool>,
    /// Lost signal, and intervals that no heart produces. No mode keeps them.
    pub dropouts: Vec<bool>,
}

impl Verdicts {
    pub(crate) fn of(beats: &Beats) -> Self {
        let unreadable = beats.covered(SpanKind::is_unreadable);
        let dropouts: Vec<bool> = (beats.intervals_ms.iter().zip(&unreadable))
            .map(|(interval_ms, &unreadable)| unreadable || !PLAUSIBLE_MS.contains(interval_ms))
            .collect();
        let mut rhythms = vec![None; beats.len()];
        for span in beats.spans.iter().filter(|span| span.kind.is_rhythm()) {
            rhythms[beats.overlapping(&(span.from_s..span.to_s))].fill(Some(span.kind));
        }
        // A false beat can fall anywhere in an interval, so a sliver may be repairable.
        let is_sliver = |index: usize| {
            let interval_ms = beats.intervals_ms[index];
            !unreadable[index] && interval_ms > 0.0 && interval_ms < *PLAUSIBLE_MS.start()
        };
        let by_class = |index: usize| {
            let is_foreign = |beat: Beat| {
                beat.is_ectopic() && !rhythms[index].is_some_and(|kind| belongs(beat.class, kind))
            };
            if dropouts[index] && !is_sliver(index) {
                Some(Artefact::Dropout)
            } else {
                (is_foreign(beats.ends[index]) || is_foreign(beats.start_of(index)))
                    .then_some(Artefact::Ectopic)
            }
        };
        let mut artefacts: Vec<_> = (0..beats.len()).map(by_class).collect();
        // The timing rules hold for sinus rhythm alone.
        let open: Vec<usize> = (0..beats.len())
            .filter(|&index| artefacts[index].is_none() && rhythms[index].is_none())
            .collect();
        let timing = Timing::new(beats, &open);
        let found = timing.classify();
        let early = premature::find(&timing, &found);
        let mut premature = vec![false; beats.len()];
        for (j, &index) in open.iter().enumerate() {
            // Neither interval of a premature beat lies between two sinus beats.
            let is_spoiled = early[j] || (timing.joins(j) && early[j - 1]);
            artefacts[index] = found[j].or(is_spoiled.then_some(Artefact::Ectopic));
            premature[index] = early[j];
        }
        for index in (0..beats.len()).filter(|&index| is_sliver(index)) {
            artefacts[index].get_or_insert(Artefact::Short);
        }
        Self {
            artefacts,
            premature,
            dropouts,
        }
    }
}

/// Whether beats of a class are a rhythm's own, and not ectopic within it.
fn belongs(class: BeatClass, rhythm: SpanKind) -> bool {
    class_of_rhythm(rhythm) == Some(class)
        || (rhythm.is_irregular() && class == BeatClass::Supraventricular)
}
