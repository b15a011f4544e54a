//! The class of each beat of a stretch, from the evidence.

use tacho_beats::BeatClass;

use super::families::Family;
use super::features::Evidence;
use super::forest::{SUPRAVENTRICULAR, VENTRICULAR};

pub(super) fn classes(evidence: &Evidence, families: &[Family], paced: &[bool], _t: &[bool]) -> Vec<BeatClass> {
    let class = |beat: usize| {
        let features = evidence.features(beat).map(|(_, value)| value);
        if paced[beat] { BeatClass::Paced }
        else if VENTRICULAR.log_odds(&features) > 0.0 { BeatClass::Ventricular }
        else if SUPRAVENTRICULAR.log_odds(&features) > 0.0 { BeatClass::Supraventricular }
        else { BeatClass::Sinus }
    };
    let _ = families;
    (0..paced.len()).map(class).collect()
}
