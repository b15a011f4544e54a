//! When a result may be ranked among the cohorts. A plugin ranks the beats that it is given, and cannot
//! know what was done to them.

use tacho_beats::{Correction, Quality};
use tacho_sdk::Outcome;

use super::plan::Input;

pub fn withhold_unless_comparable(outcome: &mut Outcome, input: &Input, quality: Option<&Quality>) {
    let Some(reason) = difference_from_cohorts(input, quality) else {
        return;
    };
    let metrics = outcome.metrics.values_mut();
    for context in metrics.filter_map(|metric| metric.context.as_mut()) {
        context.cohorts.clear();
        context.reason.get_or_insert_with(|| reason.to_owned());
    }
}

/// A replay compares these texts too, so those that analyses were stored with must stay.
fn difference_from_cohorts(input: &Input, quality: Option<&Quality>) -> Option<&'static str> {
    let beats = &input.data.beats;
    let is_so = |test: fn(&Quality) -> bool| quality.is_some_and(test);
    let rules = [
        (
            input.correction != Correction::Auto,
            "the cohorts' beats were corrected automatically, and these were not",
        ),
        (
            is_so(|quality| !quality.reliable),
            "too many of these beats are artefacts",
        ),
        (
            is_so(Quality::includes_other_rhythms),
            "the cohorts are in sinus rhythm, and these beats include other rhythms",
        ),
        (beats.pacemaker, "the subject has a pacemaker"),
        (
            // An analysis from before Tacho looked at the rhythm replays with the rank that it had.
            beats.rhythm_unassessed && input.rhythm.is_some(),
            "the rhythm was not assessed; have the recording read again",
        ),
    ];
    let mut broken = rules.into_iter().filter(|(applies, _)| *applies);
    broken.next().map(|(_, reason)| reason)
}
