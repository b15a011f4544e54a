//! Artefact correction: classify each interval, then repair it or leave it out.

mod classify;
mod premature;
mod repair;
mod rolling;
mod timing;

use std::ops::Range;

pub(crate) use self::classify::Verdicts;
use crate::stretches::stretches;
use crate::{Artefact, Beats, Change, Corrected, Correction, Gap, Rhythm, SpanKind, Treatment};

/// Classifies the artefacts in the sinus rhythm of `beats`, by the spans that they have, and treats
/// them as `mode` says, in linear time.
pub fn correct(beats: &Beats, mode: Correction) -> Corrected {
    treat(beats, Verdicts::of(beats), mode, Rhythm::Sinus)
}

pub(crate) fn treat(
    beats: &Beats,
    verdicts: Verdicts,
    mode: Correction,
    rhythm: Rhythm,
) -> Corrected {
    let excluded = beats.covered(|kind| kind == SpanKind::Excluded);
    let unreadable = beats.covered(SpanKind::is_unreadable);
    let outside = match rhythm {
        Rhythm::Sinus => beats.outside_sinus_rhythm(),
        Rhythm::All => vec![false; beats.len()],
    };
    let is_left_out = |index: usize| outside[index] && !excluded[index] && !unreadable[index];
    let treated = |index: usize| match mode {
        _ if excluded[index] => Some(Artefact::Excluded),
        // No repair may lean on another rhythm.
        _ if outside[index] => Some(Artefact::Dropout),
        Correction::None => verdicts.dropouts[index].then_some(Artefact::Dropout),
        Correction::Auto | Correction::Exclude => verdicts.artefacts[index],
    };
    let artefacts: Vec<_> = (0..beats.len()).map(treated).collect();
    let mut corrected = assemble(beats, &artefacts, mode == Correction::Auto);
    (corrected.changes).retain(|change| !is_left_out(change.index as usize));
    corrected.left_out = stretches(beats.len(), is_left_out, |_| true);
    let found = (0..).zip(verdicts.artefacts.iter().zip(artefacts));
    let kept = found.filter(|(_, (found, treated))| found.is_some() && treated.is_none());
    corrected.left_in = kept.map(|(index, _)| index).collect();
    corrected
}

/// Keeps the sound intervals, and repairs or drops each stretch of artefacts.
fn assemble(beats: &Beats, artefacts: &[Option<Artefact>], repairs: bool) -> Corrected {
    let mut output = Output {
        beats,
        corrected: Corrected::default(),
        run_is_open: false,
    };
    let mut index = 0;
    while index < beats.len() {
        if !beats.follows_on(index) {
            output.run_is_open = false;
        }
        if artefacts[index].is_none() {
            output.push(beats.intervals_ms[index], beats.times_s[index], index);
            index += 1;
            continue;
        }
        let end = (index + 1..beats.len())
            .find(|&next| artefacts[next].is_none() || !beats.follows_on(next))
            .unwrap_or(beats.len());
        let repaired = repairs
            .then(|| repair::replacement(beats, artefacts, index..end))
            .flatten();
        output.treat(index..end, artefacts, repaired);
        index = end;
    }
    output.finish()
}

impl Corrected {
    /// Every interval that was seen whole and not excluded, as it is, in any rhythm.
    pub fn readable(beats: &Beats) -> Self {
        let excluded = beats.covered(|kind| kind == SpanKind::Excluded);
        let gap = |(unreadable, excluded): (bool, bool)| match excluded {
            true => Some(Artefact::Excluded),
            false => unreadable.then_some(Artefact::Dropout),
        };
        let unreadable = beats.covered(SpanKind::is_unreadable).into_iter();
        let gaps: Vec<_> = unreadable.zip(excluded).map(gap).collect();
        assemble(beats, &gaps, false)
    }

    /// The values as they are, in one run.
    pub fn untouched(beats: &Beats) -> Self {
        Self {
            intervals_ms: beats.intervals_ms.clone(),
            times_s: beats.times_s.clone(),
            origins: (0..beats.len() as u32).collect(),
            run_starts: if beats.is_empty() { vec![] } else { vec![0] },
            ..Self::default()
        }
    }
}

struct Output<'a> {
    beats: &'a Beats,
    corrected: Corrected,
    run_is_open: bool,
}

impl Output<'_> {
    fn push(&mut self, interval_ms: f64, time_s: f64, origin: usize) {
        let corrected = &mut self.corrected;
        if !std::mem::replace(&mut self.run_is_open, true) {
            corrected.run_starts.push(corrected.intervals_ms.len());
            if let Some(&from_s) = corrected.times_s.last() {
                let to_s = self.beats.start_s(origin).max(from_s);
                corrected.gaps.push(Gap { from_s, to_s });
            }
        }
        corrected.intervals_ms.push(interval_ms);
        corrected.times_s.push(time_s);
        corrected.origins.push(origin as u32);
    }

    fn treat(
        &mut self,
        stretch: Range<usize>,
        artefacts: &[Option<Artefact>],
        replacement: Option<Vec<f64>>,
    ) {
        let treatment = match replacement {
            Some(intervals_ms) => {
                self.replace(&stretch, &intervals_ms);
                Treatment::Repaired
            }
            None => {
                self.run_is_open = false;
                Treatment::Dropped
            }
        };
        let changes = stretch.filter_map(|index| {
            Some(Change {
                index: index as u32,
                time_s: self.beats.times_s[index],
                interval_ms: self.beats.intervals_ms[index],
                artefact: artefacts[index]?,
                treatment,
            })
        });
        self.corrected.changes.extend(changes);
    }

    /// The new beats share the stretch's time, so that the good beats around it do not move.
    fn replace(&mut self, stretch: &Range<usize>, intervals_ms: &[f64]) {
        let to_s = self.beats.times_s[stretch.end - 1];
        let seconds = to_s - self.beats.start_s(stretch.start);
        let total_ms: f64 = intervals_ms.iter().sum();
        for (place, &interval_ms) in intervals_ms.iter().enumerate() {
            let to_come_ms: f64 = intervals_ms[place + 1..].iter().sum();
            let origin = stretch.start + place * stretch.len() / intervals_ms.len();
            self.push(interval_ms, to_s - seconds * to_come_ms / total_ms, origin);
        }
    }

    fn finish(self) -> Corrected {
        let mut corrected = self.corrected;
        let kept = corrected.origins.first().zip(corrected.origins.last());
        for change in &mut corrected.changes {
            if !kept.is_some_and(|(first, last)| (first..=last).contains(&&change.index)) {
                change.treatment = Treatment::Trimmed;
            }
        }
        corrected
    }
}
