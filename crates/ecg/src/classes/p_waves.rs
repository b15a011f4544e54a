//! Whether the complexes of a family follow a P wave.

use super::families::Family;
use super::quantiles::median;
use super::rhythm::Intervals;
use super::shape::{self, UNRELATED, View};
use super::stretch::Stretch;
use super::wave::{self, Pair};

/// A P wave repeats this well from beat to beat, and has this share of the complex's height.
const CORRELATION: f32 = 0.7;
const HEIGHT: f32 = 0.015;
/// It is looked for in this many ticks, which end this many before the complex, whose onset may be slurred.
const TICKS: usize = 24;
const CLEARANCE: usize = 2;
/// At shorter intervals, the T wave of the beat before would pass for a P wave.
const SHORTEST_INTERVAL_S: f32 = 0.57;
/// Fewer beats resemble their own mean whatever they hold.
const FEWEST: usize = 6;
const AMPLE: usize = 64;
/// The onset of a complex is known to within this many ticks.
const DOUBT: usize = 3;

/// `None` when the beats are too fast or too few to tell.
pub(super) fn precede(stretch: &Stretch, family: &Family, intervals: &Intervals) -> Option<bool> {
    Some(steadiness(stretch, family, intervals)? > CORRELATION)
}

/// How well a hump repeats itself before the complexes, in the best lead. Zero when there is none.
pub(super) fn steadiness(stretch: &Stretch, family: &Family, intervals: &Intervals) -> Option<f32> {
    let start = family.extent.preceding(TICKS + CLEARANCE);
    let every = family.members.len().div_ceil(AMPLE);
    let sample = || family.members.iter().step_by(every);
    let is_slow = |&&beat: &&usize| intervals.before(beat) > Some(SHORTEST_INTERVAL_S);
    if family.members.len() < FEWEST || 2 * sample().filter(is_slow).count() <= sample().count() {
        return None;
    }
    let in_lead = |(lead, mean): (usize, &View)| {
        let p_wave = wave::levelled::<TICKS>(&mean.wave, start);
        let correlation = |&beat: &usize| {
            let view = &stretch.shape(beat)[lead];
            let pair = Pair::of(&wave::levelled(&view.wave, start), &p_wave);
            (view.weight > 0.0).then(|| pair.correlation())
        };
        let is_there = hump(&mean.wave[start..][..TICKS]) > HEIGHT * hump(&mean.complex);
        median(sample().filter_map(correlation)).filter(|_| is_there)
    };
    let leads = family.mean.iter().enumerate();
    Some(leads.filter_map(in_lead).fold(0.0, f32::max))
}

/// The distance between what precedes the complexes of two families, each from its own onset. It is
/// small for a sinus beat that is conducted in another way, at any rate.
pub(super) fn distance(a: &Family, b: &Family) -> f32 {
    let [own, other] = [a, b].map(|it| it.extent.preceding(TICKS + CLEARANCE));
    let at = |start: usize| {
        let in_lead = |a: &View, b: &View| {
            let p_wave = wave::levelled::<TICKS>(&a.wave, start);
            [Pair::of(&p_wave, &wave::levelled(&b.wave, other)).distance()]
        };
        shape::over_leads(&a.mean, &b.mean, in_lead).map_or(UNRELATED, |[it]| it)
    };
    (own.saturating_sub(DOUBT)..=own + DOUBT)
        .map(at)
        .fold(f32::MAX, f32::min)
}

/// The height of the tallest peak or trough that the values leave again. A slope has none.
fn hump(values: &[f32]) -> f32 {
    let height = |top: usize, sign: f32| {
        let drop = |side: &[f32]| {
            let drops = side.iter().map(|value| sign * (values[top] - value));
            drops.fold(0.0, f32::max)
        };
        drop(&values[..top]).min(drop(&values[top..]))
    };
    let heights = (0..values.len()).flat_map(|top| [height(top, 1.0), height(top, -1.0)]);
    heights.fold(0.0, f32::max)
}
