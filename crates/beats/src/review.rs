//! From beats as read and a reviewer's edits to what estimators are given.

use crate::correction::{self, Verdicts};
use crate::{Beats, Corrected, Correction, Edit, EditError, MAX_EDITS, Rhythm};

/// The choices that apply to a whole recording.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Settings {
    pub correction: Correction,
    pub rhythm: Rhythm,
    /// Staff have recorded that the subject has a pacemaker.
    pub pacemaker: bool,
}

/// A recording's beats with every class and span settled, and their corrected intervals.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct BeatData {
    pub beats: Beats,
    pub corrected: Corrected,
}

impl BeatData {
    /// Beats as read, with no edits.
    pub fn new(mut beats: Beats, settings: Settings) -> Self {
        beats.mark_rhythms_of_classes(settings.pacemaker);
        Self::settle(beats, settings)
    }

    /// Beats as read, after the edits `in_force` and then those `added`.
    ///
    /// Only an added edit is refused for meaning nothing. One in force may have lost its object since,
    /// as when the span that it rejected is gone with a template's relabelling.
    pub fn reviewed(
        mut beats: Beats,
        in_force: &[Edit],
        added: &[Edit],
        settings: Settings,
    ) -> Result<Self, EditError> {
        if in_force.len() + added.len() > MAX_EDITS {
            return Err(EditError::TooManyEdits);
        }
        type Apply = fn(&mut Beats, Edit) -> Result<(), EditError>;
        let apply_all = |beats: &mut Beats, apply: Apply| {
            for &edit in in_force {
                apply(beats, edit).ok();
            }
            added.iter().try_for_each(|&edit| apply(beats, edit))
        };
        // Spans follow from the beats' classes and times, and a reviewer has the last word on them.
        apply_all(&mut beats, Beats::edit_beats)?;
        beats.mark_rhythms_of_classes(settings.pacemaker);
        beats.mark_pauses();
        apply_all(&mut beats, Beats::edit_spans)?;
        Ok(Self::settle(beats, settings))
    }

    fn settle(mut beats: Beats, settings: Settings) -> Self {
        beats.mark_pauses();
        let verdicts = Verdicts::of(&beats);
        beats.class_by_rhythm(&verdicts.premature);
        let corrected = correction::treat(&beats, verdicts, settings.correction, settings.rhythm);
        Self { beats, corrected }
    }

    /// The numbers as they are, which need not be heartbeats.
    pub fn raw(beats: Beats) -> Self {
        let corrected = Corrected::untouched(&beats);
        Self { beats, corrected }
    }
}
