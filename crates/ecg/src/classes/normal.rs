//! Which families are the patient's normal beats, and how those look at each time.

use super::families::Family;
use super::quantiles::median;
use super::rhythm::Intervals;
use super::shape::{self, Extent, Shape, Slider, View};
use super::stretch::Stretch;
use super::wave::{self, Pair};

/// The dominant family has the highest score: the logarithm of its count, less these multiples of
/// the logarithm of its width and of its prematurity. So one of half the width may be 16 times rarer.
const WIDTH_WEIGHT: f32 = 4.0;
const PREMATURITY_WEIGHT: f32 = 6.0;
/// Added for the shape that was dominant in the stretch before, which lies within this distance.
const KNOWN_BONUS: f32 = 1.5;
const KNOWN: f32 = 0.15;
/// No complex of the heart's is narrower, so a click gains nothing by it.
const NARROWEST_S: f32 = 0.08;
/// A family that holds under this share of the largest one's count is not dominant.
const RAREST: f32 = 0.04;

/// Another family is normal too, as after a change of posture or with a block that comes and goes,
/// if it runs on for this many beats, and its runs do not start early.
const SUSTAINED: usize = 6;
const EARLY: f32 = -0.1;
/// It must also be little wider than the dominant one, or else follow a P wave.
const WIDER: f32 = 1.25;
/// A P wave repeats this well from beat to beat, and has this share of the complex's energy.
const P_CORRELATION: f32 = 0.7;
const P_ENERGY: f32 = 0.002;
/// At shorter intervals, the T wave of the beat before would pass for a P wave.
const P_INTERVAL_S: f32 = 0.6;
/// Fewer beats resemble their own mean whatever they hold.
const P_BEATS: usize = 6;

/// The normal shape at a time is the mean of about this many beats.
const BATCH: usize = 24;

/// The mean of successive normal beats.
pub(super) struct Reference {
    pub members: Vec<usize>,
    pub mean: Vec<View>,
    pub extent: Extent,
}

pub(super) struct Normal {
    pub dominant: usize,
    /// For each family, the normal family that it is most like, which may be itself.
    pub nearest: Vec<usize>,
    pub references: Vec<Reference>,
    /// For each beat, the reference that it is compared with.
    pub reference_of: Vec<usize>,
}

impl Normal {
    /// Also aligns each family with its nearest normal one. There must be a family. One that is paced
    /// is normal only for want of another.
    pub(super) fn find(
        stretch: &mut Stretch,
        families: &mut [Family],
        intervals: &Intervals,
        is_paced: &[bool],
        known: Option<&Shape>,
    ) -> Self {
        let dominant = dominant(families, intervals, is_paced, known);
        let width_s = families[dominant].extent.width_s.max(NARROWEST_S);
        let is_normal = |&index: &usize| {
            let family = &families[index];
            index == dominant
                || !is_paced[index]
                    && is_sustained(family, intervals)
                    && (family.extent.width_s < WIDER * width_s
                        || has_p_wave(stretch, family, intervals))
        };
        let normal: Vec<usize> = (0..families.len()).filter(is_normal).collect();

        let mut nearest: Vec<usize> = (0..families.len()).collect();
        for index in (0..families.len()).filter(|index| !normal.contains(index)) {
            let slider = Slider::new(&families[index].mean);
            let fits = normal
                .iter()
                .map(|&it| (it, slider.fit(&families[it].mean)));
            if let Some((other, fit)) = fits.min_by(|a, b| a.1.distance.total_cmp(&b.1.distance)) {
                nearest[index] = other;
                families[index].shift(stretch, fit.shift);
            }
        }

        let (mut references, mut reference_of) = (Vec::new(), vec![0; stretch.len()]);
        for &index in &normal {
            let first = references.len();
            references.extend(batches(stretch, &families[index], intervals));
            let alike = families.iter().zip(&nearest).filter(|it| *it.1 == index);
            for &beat in alike.flat_map(|(family, _)| &family.members) {
                let begun = references[first..].partition_point(|it| it.members[0] <= beat);
                reference_of[beat] = first + begun.saturating_sub(1);
            }
        }
        Self {
            dominant,
            nearest,
            references,
            reference_of,
        }
    }
}

fn dominant(
    families: &[Family],
    intervals: &Intervals,
    is_paced: &[bool],
    known: Option<&Shape>,
) -> usize {
    let lateness = |family: &Family| {
        median(family.members.iter().map(|&beat| intervals.lateness(beat))).unwrap_or(0.0)
    };
    let score = |family: &Family| {
        let is_known = known.is_some_and(|it| Slider::new(&family.mean).fit(it).distance < KNOWN);
        (family.members.len() as f32).ln()
            - WIDTH_WEIGHT * family.extent.width_s.max(NARROWEST_S).ln()
            + PREMATURITY_WEIGHT * lateness(family).clamp(-0.4, 0.05)
            + if is_known { KNOWN_BONUS } else { 0.0 }
            // Noise that was taken for beats does not repeat itself.
            - 10.0 * shape::noise(&family.mean)
    };
    // Among paced beats, the patient's own are the narrower ones.
    let paced = is_paced.iter().position(|&is| is);
    let widest_s = paced.map_or(f32::MAX, |index| families[index].extent.width_s / WIDER);
    let own = || {
        let all = families.iter().enumerate();
        all.filter(|&(index, family)| !is_paced[index] && family.extent.width_s < widest_s)
    };
    let largest = own().next().map_or(0, |(_, family)| family.members.len());
    let common = own().filter(|(_, it)| it.members.len() as f32 >= RAREST * largest as f32);
    let scores = common.map(|(index, family)| (index, score(family)));
    let best = scores.max_by(|a, b| a.1.total_cmp(&b.1));
    best.map(|(index, _)| index).or(paced).unwrap_or(0)
}

fn is_sustained(family: &Family, intervals: &Intervals) -> bool {
    let runs = || family.members.chunk_by(|a, b| a + 1 == *b);
    // Against the rhythm that it breaks into, since a long run sets the usual interval itself.
    let entry = |run: &[usize]| {
        let before = intervals.usual[run[0].saturating_sub(SUSTAINED)];
        let own = median(
            run.iter()
                .take(SUSTAINED)
                .filter_map(|&it| intervals.before(it)),
        );
        own.map_or(0.0, |own| (own / before).ln())
    };
    runs().any(|run| run.len() >= SUSTAINED)
        && median(runs().map(entry)).is_some_and(|entry| entry > EARLY)
}

/// The tick at which the `N` ticks start that lie just before a complex.
pub(super) fn before_complex<const N: usize>(extent: Extent) -> usize {
    extent.onset.saturating_sub(N + 1)
}

pub(super) fn has_p_wave(stretch: &Stretch, family: &Family, intervals: &Intervals) -> bool {
    p_steadiness(stretch, family, intervals) > P_CORRELATION
}

/// How well a wave repeats itself before the complexes of a family, in the best lead. Zero when
/// there is none, or the beats are too fast or too few to tell.
pub(super) fn p_steadiness(stretch: &Stretch, family: &Family, intervals: &Intervals) -> f32 {
    let start = before_complex::<24>(family.extent);
    let is_slow = |&&beat: &&usize| intervals.before(beat).is_some_and(|it| it > P_INTERVAL_S);
    let every = family.members.len().div_ceil(64);
    let sample = || family.members.iter().step_by(every);
    let steadiness = |(lead, mean): (usize, &View)| {
        let p_wave = wave::levelled::<24>(&mean.wave, start);
        let correlation = |&beat: &usize| {
            let view = &stretch.shape(beat)[lead];
            let pair = Pair::of(&wave::levelled(&view.wave, start), &p_wave);
            (view.weight > 0.0).then(|| pair.correlation())
        };
        let is_there = wave::energy(&p_wave) > P_ENERGY * mean.energy;
        median(sample().filter_map(correlation)).filter(|_| is_there)
    };
    if family.members.len() < P_BEATS || 2 * sample().filter(is_slow).count() <= sample().count() {
        return 0.0;
    }
    let leads = family.mean.iter().enumerate();
    leads.filter_map(steadiness).fold(0.0, f32::max)
}

/// Premature beats are left out, so that the P wave is that of the sinus node.
fn batches(stretch: &Stretch, family: &Family, intervals: &Intervals) -> Vec<Reference> {
    let mut beats = family.members.clone();
    beats.retain(|&beat| intervals.lateness(beat) > EARLY);
    if beats.is_empty() {
        beats.clone_from(&family.members);
    }
    let count = (beats.len() / BATCH).max(1);
    let batch = |index: usize| {
        let members = &beats[index * beats.len() / count..(index + 1) * beats.len() / count];
        Reference {
            mean: stretch.mean(members),
            members: members.to_vec(),
            extent: family.extent,
        }
    };
    (0..count).map(batch).collect()
}
