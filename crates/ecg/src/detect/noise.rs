//! Stretches in which beats cannot be told from noise.

use super::trace::running_median;

/// Beats are judged together with this many on either side.
const REACH: usize = 3;
/// Contrasts above which beats are believed whatever their shape, and below which they never are.
const CLEAR: f32 = 10.0;
pub(super) const FAINT: f32 = 3.0;
/// In between, they must be this much alike.
const ALIKE: f32 = 0.9;
/// Fewer believable beats than this beside noise are likelier to be chance.
const LEAST_ISLAND: usize = 5;
/// More are needed when most stand no higher than the peaks of noise do.
const LEAST_FAINT_ISLAND: usize = 16;
const NOISE_PEAKS: f32 = 6.0;

/// Which of a row of beats lie in noise. `contrasts` are their heights over the noise floor, and
/// `likenesses` their correlations with a shape that recurs.
///
/// The peaks of noise alone stand three to six times above its troughs, and differ from one another.
pub(super) fn noisy(contrasts: &[f32], likenesses: &[f32]) -> Vec<bool> {
    let judged = running_median(contrasts, REACH)
        .into_iter()
        .zip(running_median(likenesses, REACH));
    let mut noisy: Vec<bool> = judged
        .map(|(contrast, likeness)| contrast < FAINT || (contrast < CLEAR && likeness < ALIKE))
        .collect();
    if !noisy.contains(&true) {
        return noisy;
    }
    let mut start = 0;
    for run in noisy.chunk_by_mut(|a, b| a == b) {
        let span = start..start + run.len();
        start = span.end;
        // The noise reaches as far as the first beat that looks like one.
        let unlike = |likeness: &&f32| **likeness < ALIKE;
        let own = &likenesses[span.clone()];
        let head = own.iter().take_while(unlike).take(REACH).count();
        let tail = own.iter().rev().take_while(unlike).take(REACH).count();
        let head = if span.start == 0 { 0 } else { head };
        let tail = if span.end == likenesses.len() {
            0
        } else {
            tail
        };
        let faint = contrasts[span.clone()]
            .iter()
            .filter(|&&contrast| contrast < NOISE_PEAKS);
        let least = if 2 * faint.count() > span.len() {
            LEAST_FAINT_ISLAND
        } else {
            LEAST_ISLAND
        };
        if span.len() < head + tail + least {
            run.fill(true);
        } else {
            run[..head].fill(true);
            run[span.len() - tail..].fill(true);
        }
    }
    noisy
}
