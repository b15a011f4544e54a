//! Which candidates are likely to be T waves. However tall one is, it is blunter than its complex.

use super::candidates::Candidate;
use super::trace::{PAD, running_median, ticks};

/// Up to `EARLY` after a wave, one with less than `SHARPNESS` of its sharpness may be its T wave.
/// That share falls to nothing at `LATE`.
const EARLY: usize = ticks(0.3);
const LATE: usize = ticks(0.5);
const SHARPNESS: f32 = 0.5;
/// Those times hold at this interval, and follow its root as the QT interval does, within bounds.
const RESTING_INTERVAL: f32 = ticks(0.8) as f32;
const SCALES: (f32, f32) = (0.7, 1.2);
/// The interval is the median over this many on either side.
const RHYTHM_REACH: usize = 5;
/// The evidence lost for each unit of the logarithm of the shortfall in sharpness.
const DOUBT: f32 = 2.0;

/// The root of the summed squares of a smoothed third difference, which peaks near 27 Hz.
pub(super) fn sharpness(smooth: &[f32], tick: usize) -> f32 {
    let third = |[a, b, c, d, e, f]: &[f32; 6]| (f - a) - (e - b) - 2.0 * (d - c);
    let thirds = smooth[tick - 10..=tick + 10].array_windows().map(third);
    thirds.map(|third| third * third).sum::<f32>().sqrt()
}

/// The later a blunt wave comes, the likelier it is a ventricular beat instead, and the blunter it
/// must be to be doubted.
pub(super) fn discount(candidates: &mut [Candidate], dead: &[bool]) {
    let Some(typical) = typical_sharpness(candidates) else {
        return;
    };
    let scales = scales(candidates, typical);
    for (index, scale) in scales.into_iter().enumerate() {
        let wave = candidates[index];
        let earlier = candidates[..index].iter().rev();
        let earlier = earlier.take_while(|c| ((wave.tick - c.tick) as f32) < scale * LATE as f32);
        // A spike of noise is sharper than any complex, and must not hide the one after it.
        let expected = |before: &Candidate| {
            let lag = (wave.tick - before.tick) as f32 / scale;
            let lateness = (lag - EARLY as f32).max(0.0) / (LATE - EARLY) as f32;
            SHARPNESS * (1.0 - lateness) * before.sharpness.min(typical)
        };
        let mut bar = earlier.map(expected).fold(0.0, f32::max);
        // Where the signal has just begun, the complex may have gone unseen.
        if wave.tick < PAD + EARLY || dead[wave.tick - EARLY] {
            bar = bar.max(SHARPNESS * typical);
        }
        if wave.sharpness < bar {
            candidates[index].evidence -= DOUBT * (bar / wave.sharpness).ln();
        }
    }
}

/// The upper quartile among the likely candidates, which is a complex's even if T waves are as many.
fn typical_sharpness(candidates: &[Candidate]) -> Option<f32> {
    let likely = candidates.iter().filter(|wave| wave.evidence > 0.0);
    let mut likely: Vec<f32> = likely.map(|wave| wave.sharpness).collect();
    let place = likely.len() * 3 / 4;
    (!likely.is_empty()).then(|| *likely.select_nth_unstable_by(place, f32::total_cmp).1)
}

/// For each candidate, how soon T waves come at the rate of the sharp waves around it.
fn scales(candidates: &[Candidate], typical: f32) -> Vec<f32> {
    let is_sharp = |wave: &&Candidate| wave.evidence > 0.0 && wave.sharpness > SHARPNESS * typical;
    let sharp: Vec<usize> = candidates.iter().filter(is_sharp).map(|w| w.tick).collect();
    let intervals: Vec<f32> = sharp.array_windows().map(|[a, b]| (b - a) as f32).collect();
    let rhythm = running_median(&intervals, RHYTHM_REACH);
    let mut place = 0;
    let scale = |wave: &Candidate| {
        while place + 1 < rhythm.len() && sharp[place + 1] < wave.tick {
            place += 1;
        }
        let interval = rhythm.get(place).unwrap_or(&RESTING_INTERVAL);
        (interval / RESTING_INTERVAL)
            .sqrt()
            .clamp(SCALES.0, SCALES.1)
    };
    candidates.iter().map(scale).collect()
}
