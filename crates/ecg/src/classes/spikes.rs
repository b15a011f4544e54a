//! A pacemaker's spike: a deflection too brief for the heart to make, which stands out of the noise.

/// The search reaches from an atrial spike with a long delay to just after the beat's time, which
/// may be that of the spike itself.
pub(super) const BEFORE_S: f64 = 0.4;
pub(super) const AFTER_S: f64 = 0.05;

/// A spike falls off on both sides at least as fast as a bell of this standard deviation. The R wave
/// of a newborn has about 5 ms.
const WIDTH_S: f64 = 0.0025;
/// The fall is measured this far from the top, or one sample from it.
const FLANK_S: f64 = 0.004;
/// Even a spike of one sample does not fall all the way when it sits on a slope.
const FULL_FALL: f32 = 0.9;
/// How many times as sharp as the signal around it a spike is.
const CONTRAST: f32 = 6.0;
/// The least height, as a share of the range of the whole window.
const HEIGHT: f32 = 0.1;
/// Below this rate a notch of the complex can be one sample wide, so only a tall spike counts.
const COARSE_HZ: f64 = 240.0;
const COARSE_HEIGHT: f32 = 0.5;
const PARTS: usize = 8;

/// The index of the sharpest deflection among the samples, if that is a spike.
pub(super) fn find(samples: &[f32], rate_hz: f64, sharpness: &mut Vec<f32>) -> Option<usize> {
    let flank = ((FLANK_S * rate_hz).round() as usize).max(1);
    let count = samples.len().checked_sub(8 * flank + PARTS)? + PARTS;
    // The fourth difference is all but blind to a QRS complex, however tall.
    let [a, b, c, d, e] = [2, 3, 4, 5, 6].map(|flanks| &samples[flanks * flank..][..count]);
    sharpness.clear();
    sharpness.extend((0..count).map(|i| (6.0 * c[i] - 4.0 * (b[i] + d[i]) + a[i] + e[i]).abs()));
    let sharpest = largest(sharpness);
    let index = sharpness.iter().position(|&value| value == sharpest)? + 4 * flank;

    let drops = |by: usize| [index - by, index + by].map(|side| samples[index] - samples[side]);
    let sign = drops(flank).iter().sum::<f32>().signum();
    let drop = |by: usize| {
        drops(by)
            .map(|it| sign * it)
            .into_iter()
            .fold(f32::MAX, f32::min)
    };
    let (near, height) = (drop(flank), drop(3 * flank).max(drop(2 * flank)));
    let widths = (flank as f64 / rate_hz / WIDTH_S) as f32;
    let fall = (1.0 - (-0.5 * widths * widths).exp()).min(FULL_FALL);
    // A small R wave is as brief, but runs on into a deep S wave.
    let plunge = drops(2 * flank)
        .into_iter()
        .fold(0.0, |most, it| it.abs().max(most));
    if near <= fall * height || height.min(near) <= 0.5 * plunge {
        return None;
    }
    let lowest = samples.iter().copied().fold(f32::MAX, f32::min);
    let highest = samples.iter().copied().fold(f32::MIN, f32::max);
    let mut parts: [f32; PARTS] = std::array::from_fn(|part| {
        largest(&sharpness[part * count / PARTS..(part + 1) * count / PARTS])
    });
    parts.sort_unstable_by(f32::total_cmp);
    let stands_out = sharpest > CONTRAST * parts[PARTS / 2];
    let least = if rate_hz < COARSE_HZ {
        COARSE_HEIGHT
    } else {
        HEIGHT
    };
    (stands_out && near > least * (highest - lowest)).then_some(index)
}

/// Passes over NaN. In lanes, so that it compiles to vector code.
fn largest(values: &[f32]) -> f32 {
    let larger = |a: f32, b: f32| if b > a { b } else { a };
    let (rows, rest) = values.as_chunks::<8>();
    let lanes = rows.iter().fold([0.0; 8], |lanes, row| {
        std::array::from_fn(|lane| larger(lanes[lane], row[lane]))
    });
    lanes.iter().chain(rest).copied().fold(0.0, larger)
}
