//! One heartbeat in one lead, and the arithmetic on its parts.

use super::lead::Lead;
use crate::lanes::dot;

/// Ticks in a wave: from 384 ms before the beat's time to 376 ms after it.
pub(super) const LENGTH: usize = 96;
pub(super) const CENTRE: usize = LENGTH / 2;
/// Ticks in a complex, which is the middle 256 ms of a wave.
pub(super) const COMPLEX: usize = 32;
/// A complex may be taken this many ticks off the middle.
pub(super) const SLIDE: usize = 16;

pub(super) type Wave = [f32; LENGTH];
pub(super) type Complex = [f32; COMPLEX];

/// The ticks that a wave is made from.
const SOURCE: usize = LENGTH + 5;
/// A wave is usable with no more ticks than this missing from its complex.
const MAX_MISSING: usize = 2;

/// The wave around a place between ticks, through a binomial low-pass that takes out mains hum.
/// `None` where the lead is missing or flat.
pub(super) fn cut(lead: &Lead, at: f64) -> Option<Wave> {
    let mut ticks: [f32; SOURCE] = lead.copy((at.floor() as i64).saturating_sub(CENTRE as i64 + 2));
    let middle = (SOURCE - COMPLEX) / 2..(SOURCE + COMPLEX) / 2;
    if !ticks.iter().fold(true, |all, tick| all & tick.is_finite()) {
        let missing = ticks[middle.clone()].iter().filter(|it| !it.is_finite());
        if missing.count() > MAX_MISSING {
            return None;
        }
        let mut held = ticks.into_iter().find(|tick| tick.is_finite())?;
        for tick in &mut ticks {
            held = if tick.is_finite() { *tick } else { held };
            *tick = held;
        }
    }
    let level = ticks[middle.start];
    let rounding = 1e-5 * level.abs();
    if ticks[middle]
        .iter()
        .all(|it| (it - level).abs() <= rounding)
    {
        return None;
    }
    // Catmull-Rom interpolation and the low-pass, as one kernel.
    let t = (at - at.floor()) as f32;
    let a = 0.5 * t * (t * (2.0 - t) - 1.0);
    let b = 0.5 * (t * t * (3.0 * t - 5.0) + 2.0);
    let c = 0.5 * t * (t * (4.0 - 3.0 * t) + 1.0);
    let d = 0.5 * t * t * (t - 1.0);
    let kernel = [
        a,
        2.0 * a + b,
        a + 2.0 * b + c,
        b + 2.0 * c + d,
        c + 2.0 * d,
        d,
    ];
    let mut wave = [0.0; LENGTH];
    for (offset, weight) in kernel.into_iter().enumerate() {
        for (value, tick) in wave.iter_mut().zip(&ticks[offset..]) {
            *value += 0.25 * weight * (tick - level);
        }
    }
    Some(wave)
}

/// The middle `N` ticks, less their moving mean over 200 ms, which holds the baseline and most of the
/// P and T waves. `N` is at most 64.
pub(super) fn high_passed<const N: usize>(wave: &Wave) -> [f32; N] {
    let wave = &wave[CENTRE - N / 2 - 12..][..N + 24];
    let mut fives = [0.0; LENGTH];
    for (i, five) in fives[..N + 20].iter_mut().enumerate() {
        *five = wave[i] + wave[i + 1] + wave[i + 2] + wave[i + 3] + wave[i + 4];
    }
    std::array::from_fn(|i| {
        let sum = fives[i] + fives[i + 5] + fives[i + 10] + fives[i + 15] + fives[i + 20];
        wave[i + 12] - sum / 25.0
    })
}

/// `N` ticks from `start`, less the straight line that fits them best.
pub(super) fn levelled<const N: usize>(wave: &Wave, start: usize) -> [f32; N] {
    let part: [f32; N] = std::array::from_fn(|i| wave[start..][..N][i]);
    let ramp: [f32; N] = std::array::from_fn(|i| i as f32 - (N - 1) as f32 / 2.0);
    let mean = dot(&part, &[1.0 / N as f32; N]);
    let slope = dot(&part, &ramp) / dot(&ramp, &ramp);
    std::array::from_fn(|i| part[i] - mean - slope * ramp[i])
}

/// The change from tick to tick, at `N` ticks from `start`.
pub(super) fn slopes<const N: usize>(wave: &Wave, start: usize) -> [f32; N] {
    let part = &wave[start - 1..][..N + 2];
    std::array::from_fn(|i| 0.5 * (part[i + 2] - part[i]))
}

/// The energy of the second difference at `N` ticks from `start`: muscle noise and hum.
pub(super) fn roughness<const N: usize>(wave: &Wave, start: usize) -> f32 {
    let part = &wave[start - 1..][..N + 2];
    energy::<N>(&std::array::from_fn(|i| {
        part[i] + part[i + 2] - 2.0 * part[i + 1]
    }))
}

/// Never zero, so that it can divide.
#[inline]
pub(super) fn energy<const N: usize>(values: &[f32; N]) -> f32 {
    dot(values, values) + f32::MIN_POSITIVE
}

/// The energies of two parts, and their product.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub own: f32,
    pub other: f32,
    pub product: f32,
}

impl Pair {
    pub(super) fn of<const N: usize>(own: &[f32; N], other: &[f32; N]) -> Self {
        Self {
            own: energy(own),
            other: energy(other),
            product: dot(own, other),
        }
    }

    /// The energy of the difference.
    pub(super) fn residue(self) -> f32 {
        (self.own + self.other - 2.0 * self.product).max(0.0)
    }

    /// 0 for equal parts, 1 for unrelated ones and 2 for opposite ones. For parts of one size it is
    /// one minus their correlation.
    pub(super) fn distance(self) -> f32 {
        self.residue() / (self.own + self.other)
    }

    pub(super) fn correlation(self) -> f32 {
        self.product / (self.own.sqrt() * self.other.sqrt())
    }

    /// The logarithm of the ratio of the sizes.
    pub(super) fn growth(self) -> f32 {
        0.5 * (self.own / self.other).ln()
    }
}
