//! The class of each beat of a stretch, from the evidence.

use tacho_beats::BeatClass;

use super::evidence::Evidence;
use super::families::Family;
use super::features::COUNT;
use super::forest::{ABREAST, Abreast, SUPRAVENTRICULAR, VENTRICULAR};

/// Beats of one shape mostly have one origin, so their mean odds of V count this much for each.
const FAMILY_SHARE: f32 = 0.5;
/// A beat this far from the normal shape, in a family of fewer than this many, is more often an
/// artefact or ectopic than normal, even where the trees find no class for it.
const STRANGE: f32 = 0.5;
const FEW: usize = 3;
/// A heart with plain ectopic beats has doubtful ones too, and a healthy one has neither. So the log
/// odds of a class rise with the share of beats that have `PLAIN` ones, by its gain at `FREQUENT`.
const PLAIN: f32 = 3.0;
const FREQUENT: f32 = 0.03;
const V_GAIN: f32 = 1.0;
const S_GAIN: f32 = 2.0;

pub(super) fn classes(
    evidence: &Evidence,
    families: &[Family],
    is_paced: &[bool],
    in_tachycardia: &[bool],
) -> Vec<BeatClass> {
    let [mut ventricular, mut supraventricular] = log_odds(evidence, is_paced.len());
    let both = ventricular.iter().zip(&supraventricular);
    let plain_s = both.filter(|&(&v, &s)| v < 0.0 && s > PLAIN).count();
    let plain_v = ventricular.iter().filter(|&&v| v > PLAIN).count();
    raise(&mut ventricular, plain_v, V_GAIN);
    raise(&mut supraventricular, plain_s, S_GAIN);
    // Only within a run can a supraventricular beat be on time.
    let is_supraventricular = |beat: usize| {
        let seems_so = |it: usize| supraventricular.get(it) > Some(&0.0);
        let in_run = beat.checked_sub(1).is_some_and(seems_so) || seems_so(beat + 1);
        in_tachycardia[beat] || seems_so(beat) && (in_run || evidence.is_early(beat))
    };
    let mut classes = vec![BeatClass::Sinus; is_paced.len()];
    for Family { members, .. } in families {
        let pooled = members.iter().map(|&it| ventricular[it]).sum::<f32>() / members.len() as f32;
        let is_strange = |distance: f32| members.len() < FEW && distance > STRANGE;
        let is_ventricular = |beat: usize| {
            (1.0 - FAMILY_SHARE) * ventricular[beat] + FAMILY_SHARE * pooled > 0.0
                && (!evidence.has_normal_family(beat) || evidence.is_early(beat))
        };
        for &beat in members {
            let (distance, is_early) = (evidence.distance(beat), evidence.is_early(beat));
            classes[beat] = if is_paced[beat] {
                BeatClass::Paced
            } else if is_early && distance.is_none() {
                BeatClass::Unknown
            } else if is_ventricular(beat) {
                BeatClass::Ventricular
            } else if is_supraventricular(beat) {
                BeatClass::Supraventricular
            } else if is_early && distance.is_some_and(is_strange) {
                BeatClass::Unknown
            } else {
                BeatClass::Sinus
            };
        }
    }
    classes
}

/// Of V and of S, for each beat.
fn log_odds(evidence: &Evidence, count: usize) -> [Vec<f32>; 2] {
    let mut found = [(); 2].map(|()| Vec::with_capacity(count));
    let mut abreast: Abreast = [[0.0; _]; _];
    for first in (0..count).step_by(ABREAST) {
        for (values, beat) in abreast.iter_mut().zip(first..count) {
            values[..COUNT].copy_from_slice(&evidence.features(beat).map(|(_, value)| value));
        }
        for (found, forest) in found.iter_mut().zip([&VENTRICULAR, &SUPRAVENTRICULAR]) {
            found.extend(forest.log_odds(&abreast).iter().take(count - first));
        }
    }
    found
}

fn raise(log_odds: &mut [f32], plain: usize, gain: f32) {
    let rise = gain * (plain as f32 / log_odds.len() as f32 / FREQUENT).min(1.0);
    log_odds.iter_mut().for_each(|it| *it += rise);
}
