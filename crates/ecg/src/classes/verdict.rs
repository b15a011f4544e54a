//! The class of each beat of a stretch, from the evidence.

use tacho_beats::BeatClass;

use super::families::Family;
use super::features::Evidence;
use super::forest::{SUPRAVENTRICULAR, VENTRICULAR};

/// Beats of one shape mostly have one origin, so their mean odds of V count this much for each.
const FAMILY_SHARE: f32 = 0.3;
/// A beat this far from the normal shape, in a family of fewer than this many, is more often an
/// artefact or ectopic than normal, even where the trees find no class for it.
const STRANGE: f32 = 0.5;
const FEW: usize = 3;

pub(super) fn classes(
    evidence: &Evidence,
    families: &[Family],
    is_paced: &[bool],
    in_tachycardia: &[bool],
) -> Vec<BeatClass> {
    let log_odds = |beat: usize| {
        let features = evidence.features(beat).map(|(_, value)| value);
        [&VENTRICULAR, &SUPRAVENTRICULAR].map(|forest| forest.log_odds(&features))
    };
    let log_odds: Vec<_> = (0..is_paced.len()).map(log_odds).collect();
    let mut classes = vec![BeatClass::Sinus; is_paced.len()];
    for Family { members, .. } in families {
        let pooled = members.iter().map(|&it| log_odds[it][0]).sum::<f32>() / members.len() as f32;
        for &beat in members {
            let [ventricular, supraventricular] = log_odds[beat];
            if is_paced[beat] {
                classes[beat] = BeatClass::Paced;
            } else if (1.0 - FAMILY_SHARE) * ventricular + FAMILY_SHARE * pooled > 0.0 {
                classes[beat] = BeatClass::Ventricular;
            } else if supraventricular > 0.0 || in_tachycardia[beat] {
                classes[beat] = BeatClass::Supraventricular;
            } else if members.len() < FEW && evidence.distance(beat).is_none_or(|it| it > STRANGE) {
                classes[beat] = BeatClass::Unknown;
            }
        }
    }
    classes
}
