//! Pacing spikes, which are taken out of the signal. The beat is what the heart makes of them.

/// A spike is no wider than this at its base. The narrowest complexes are twice as wide.
const WIDTH_S: f64 = 0.009;
/// A spike is this many times as high as the signal moves on either side of it.
const ISOLATION: f32 = 6.0;
/// Where a spike is a single sample, a narrow complex is hardly more, and must be told apart.
const COARSE_ISOLATION: f32 = 15.0;
/// Only places that bend this many times as much as the signal does on average are looked at.
const LEAST_BEND: f32 = 15.0;
/// The average is taken over one place in so many.
const STRIDE: usize = 37;
const BLOCK: usize = 32;

/// Draws a straight line under each spike.
pub(crate) fn remove(samples: &mut [f32], rate_hz: f64) {
    let width = ((WIDTH_S * rate_hz).round() as usize).max(1);
    let (half, reach) = (width.div_ceil(2), 2 * width);
    let places = reach..samples.len().saturating_sub(reach + BLOCK);
    let bend = |samples: &[f32], at: usize| {
        (2.0 * samples[at] - samples[at - half] - samples[at + half]).abs()
    };
    let bends = places.clone().step_by(STRIDE).map(|at| bend(samples, at));
    let (sum, count) = (bends.filter(|bend| bend.is_finite()))
        .fold((0.0, 0.0), |(sum, count), bend| (sum + bend, count + 1.0));
    let least = LEAST_BEND * sum / count;
    for start in places.step_by(BLOCK) {
        let [before, here, after] =
            [start - half, start, start + half].map(|from| &samples[from..][..BLOCK]);
        let is_bent = |i: usize| (2.0 * here[i] - before[i] - after[i]).abs() > least;
        if !(0..BLOCK).fold(false, |any, i| any | is_bent(i)) {
            continue;
        }
        for at in start..start + BLOCK {
            if bend(samples, at) > least {
                // The top of an even number of samples may be either of the middle two.
                for first in [at - half, at - width / 2 - 1] {
                    flatten(&mut samples[first - half..=first + width + 1 + half], half);
                }
            }
        }
    }
}

/// `around` has `side` samples, the spike from foot to foot, and `side` samples more.
fn flatten(around: &mut [f32], side: usize) {
    let last = around.len() - 1;
    let (first_foot, last_foot) = (around[side], around[last - side]);
    let unrest = (first_foot - around[0])
        .abs()
        .max((last_foot - around[last]).abs());
    let inside = &mut around[side + 1..last - side];
    let over_feet = |value: &f32| (value - first_foot).abs().min((value - last_foot).abs());
    let height = inside.iter().map(over_feet).fold(0.0, f32::max);
    let isolation = if inside.len() == 1 {
        COARSE_ISOLATION
    } else {
        ISOLATION
    };
    if height > isolation * unrest && height > 2.0 * (last_foot - first_foot).abs() {
        let slope = (last_foot - first_foot) / (inside.len() + 1) as f32;
        for (index, value) in inside.iter_mut().enumerate() {
            *value = first_foot + slope * (index + 1) as f32;
        }
    }
}
