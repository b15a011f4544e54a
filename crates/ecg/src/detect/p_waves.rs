//! P waves without their complexes, which must not fill a standstill of the ventricles with beats.

use super::candidates::Candidate;
use super::trace::running_median;

/// A wave is blunt when its sharpness for its height is below this share of the complexes'.
const BLUNT: f32 = 0.7;
/// A blunt wave is as likely a beat as not at this share of the complexes' level.
const LEAST_SHARE: f32 = 0.15;

/// `level` is that of the complexes in the whole window.
pub(super) fn discount(candidates: &mut [Candidate], level: f32) {
    let steepness = |wave: &Candidate| wave.sharpness / wave.height;
    let complexes = candidates.iter().filter(|wave| wave.height > 0.5 * level);
    let complexes: Vec<f32> = complexes.map(steepness).collect();
    let Some(&typical) = running_median(&complexes, complexes.len()).first() else {
        return;
    };
    for wave in candidates {
        if wave.height < LEAST_SHARE * level && steepness(wave) < BLUNT * typical {
            wave.evidence = wave
                .evidence
                .min((wave.height / (LEAST_SHARE * level)).ln());
        }
    }
}
