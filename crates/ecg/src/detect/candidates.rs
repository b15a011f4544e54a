//! The peaks of the envelope, each with the evidence that it is a QRS complex.

use super::trace::{PAD, Trace, each_top, extremes, running_median, ticks};
use super::{p_waves, rapid, t_waves};

/// The envelope is summarised in blocks of about a quarter of a second.
const BLOCK: usize = 32;
/// Eight blocks hold a beat at any rate above 30 a minute.
const SPAN_BLOCKS: usize = 8;
/// The level of the complexes is the median over this many spans on either side.
const LEVEL_REACH: usize = 3;
/// The noise floor is the median over this many blocks on either side.
const FLOOR_REACH: usize = 3;
/// The level never falls below this share of the window's, so that a pause does not fill with noise.
const LEAST_LEVEL: f32 = 0.2;
/// A peak is the highest point this far around.
const PEAK_REACH: usize = ticks(0.08);
/// An envelope of fewer converter steps than this cannot be told from the converter's own flicker.
const LEAST_STEPS: f32 = 0.6;
/// The height at which a peak is as likely a complex as not: a share of the level and a multiple of
/// the floor, but never more than the greatest share of the level.
const LEVEL_SHARE: f32 = 0.22;
const FLOOR_MULTIPLE: f32 = 1.5;
const GREATEST_SHARE: f32 = 0.7;
/// A wave far above the others is hardly likelier to be a beat than one that equals them.
const EXCESS_EVIDENCE: f32 = 0.2;
/// No rhythm makes up for evidence below this.
pub(super) const HOPELESS: f32 = -1.5;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Candidate {
    pub tick: usize,
    /// The envelope at the peak.
    pub height: f32,
    /// The envelope's troughs nearby.
    pub floor: f32,
    /// The floor as a share of the level of the complexes nearby.
    pub noise: f32,
    /// How sharply the wave bends.
    pub sharpness: f32,
    /// Above zero for a likely complex, on a logarithmic scale.
    pub evidence: f32,
    /// Whether it is one of a run of equal complexes at about 200 a minute or more.
    pub rapid: bool,
}

impl Candidate {
    /// The height over the noise floor.
    pub(super) fn contrast(&self) -> f32 {
        self.height / self.floor.max(1e-3 * self.height)
    }
}

/// `dead` says for each tick whether it is too near a stretch without signal.
pub(super) fn find(
    trace: &Trace,
    background: &Background,
    dead: &[bool],
    step: f32,
) -> Vec<Candidate> {
    let envelope = &trace.envelope;
    let mut candidates = Vec::new();
    for (block, (&level, &floor)) in background.levels.iter().zip(&background.floors).enumerate() {
        let threshold = (LEVEL_SHARE * level + FLOOR_MULTIPLE * floor).min(GREATEST_SHARE * level);
        let least = (threshold * HOPELESS.exp()).max(LEAST_STEPS * step);
        if background.tops[block] <= least {
            continue;
        }
        let start = PAD + block * BLOCK;
        let end = (start + BLOCK).min(envelope.len() - PAD);
        each_top(envelope, start..end, least, |tick| {
            let height = envelope[tick];
            if !dead[tick] && is_peak(envelope, tick) {
                let excess = (height / level).max(1.0);
                candidates.push(Candidate {
                    tick,
                    height,
                    floor,
                    noise: floor / level,
                    sharpness: t_waves::sharpness(&trace.smooth, tick),
                    evidence: (height / excess / threshold).ln()
                        + EXCESS_EVIDENCE * (1.0 - 1.0 / excess),
                    rapid: false,
                });
            }
        });
    }
    t_waves::discount(&mut candidates, dead);
    p_waves::discount(&mut candidates, background.level);
    candidates.retain(|candidate| candidate.evidence > HOPELESS);
    rapid::mark(&mut candidates);
    candidates
}

/// What surrounds each block.
pub(super) struct Background {
    /// That of the complexes in the whole window.
    level: f32,
    tops: Vec<f32>,
    levels: Vec<f32>,
    floors: Vec<f32>,
}

impl Background {
    /// The floor as a share of the level.
    pub(super) fn noise_at(&self, tick: usize) -> f32 {
        let block = ((tick - PAD) / BLOCK).min(self.floors.len() - 1);
        self.floors[block] / self.levels[block]
    }

    /// `None` when no block is alive.
    pub(super) fn of(envelope: &[f32], dead: &[bool]) -> Option<Self> {
        let signal = PAD..envelope.len() - PAD;
        let (troughs, tops): (Vec<f32>, Vec<f32>) =
            envelope[signal.clone()].chunks(BLOCK).map(extremes).unzip();
        let is_alive = |block: &[bool]| !block.iter().fold(false, |any, &dead| any | dead);
        let alive: Vec<bool> = dead[signal].chunks(BLOCK).map(is_alive).collect();
        let living = |values: &[f32]| -> Vec<f32> {
            let pairs = values.iter().zip(&alive);
            pairs
                .filter_map(|(&value, &alive)| alive.then_some(value))
                .collect()
        };
        let floors = running_median(&living(&troughs), FLOOR_REACH);
        let spans: Vec<f32> = living(&tops)
            .chunks(SPAN_BLOCKS)
            .map(|span| extremes(span).1)
            .collect();
        let level = *running_median(&spans, spans.len()).first()?;
        let levels = running_median(&spans, LEVEL_REACH);
        // A dead block takes the values of the next living one.
        let places = alive.iter().scan(0, |living, &alive| {
            let place = (*living).min(floors.len() - 1);
            *living += usize::from(alive);
            Some(place)
        });
        let around = |place: usize| {
            (
                levels[place / SPAN_BLOCKS]
                    .max(LEAST_LEVEL * level)
                    .max(f32::MIN_POSITIVE),
                floors[place],
            )
        };
        let (levels, floors) = places.map(around).unzip();
        Some(Self {
            level,
            tops,
            levels,
            floors,
        })
    }
}

fn is_peak(envelope: &[f32], tick: usize) -> bool {
    extremes(&envelope[tick - PEAK_REACH..=tick + PEAK_REACH]).1 <= envelope[tick]
}
