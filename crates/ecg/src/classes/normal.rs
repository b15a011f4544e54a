//! Which families are the patient's normal beats, and how those look at each time.

use super::families::Family;
use super::p_waves;
use super::quantiles::median;
use super::rhythm::Intervals;
use super::shape::{self, Extent, Shape, Slider, View};
use super::stretch::Stretch;

/// The dominant family has the highest score: the logarithm of its count, less these multiples of
/// the logarithm of its width and of its prematurity. So one of half the width may be 16 times rarer.
const WIDTH_WEIGHT: f32 = 4.0;
const PREMATURITY_WEIGHT: f32 = 6.0;
/// Added for a family that follows a P wave.
const P_WAVE_BONUS: f32 = 1.5;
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
/// A narrow one is normal in any case if it runs on for this long, or if it follows a P wave and comes
/// this late, as the sinus beats of a bigeminy do.
const LONG_RUN: usize = 30;
const LATE: f32 = 0.05;
/// A run must also follow a P wave, or what lies within this distance of the dominant family's. Or else
/// it is little wider than that family, and has not plainly lost its P wave.
const SAME_P_WAVE: f32 = 0.15;
const LOST_P_WAVE: f32 = 0.6;
const WIDER: f32 = 1.25;
/// When it is too fast to show a P wave, it is enough that it keeps the rate within this share.
const SAME_RATE: f32 = 0.025;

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
        let dominant = dominant(stretch, families, intervals, is_paced, known);
        let width_s = families[dominant].extent.width_s.max(NARROWEST_S);
        let shows_p_waves = p_waves::precede(stretch, &families[dominant], intervals);
        let is_normal = |&index: &usize| {
            let family = &families[index];
            if index == dominant || is_paced[index] || family.members.len() < SUSTAINED {
                return index == dominant;
            }
            let longest_run = family.runs().map(<[_]>::len).max().unwrap_or(0);
            let is_narrow = family.extent.width_s < WIDER * width_s;
            let p_distance = p_waves::distance(family, &families[dominant]);
            let has_p_waves = p_waves::precede(stretch, family, intervals);
            let entry = entry(family, intervals);
            let is_conducted = match (shows_p_waves, has_p_waves) {
                (_, Some(true)) => true,
                (Some(true), Some(false)) if p_distance > LOST_P_WAVE => false,
                (_, None) if entry.abs() < SAME_RATE => true,
                (Some(false), _) => is_narrow,
                _ => is_narrow || p_distance < SAME_P_WAVE,
            };
            let is_sustained = longest_run >= SUSTAINED && entry > EARLY;
            let is_lasting = (is_narrow || !family.extent.is_wide()) && longest_run >= LONG_RUN;
            let is_amid_ectopy = is_narrow && has_p_waves == Some(true) && entry > LATE;
            is_conducted && is_sustained || is_lasting || is_amid_ectopy
        };
        let normal: Vec<usize> = (0..families.len()).filter(is_normal).collect();
        normal.iter().for_each(|&it| families[it].centre(stretch));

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
    stretch: &Stretch,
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
            + if p_waves::precede(stretch, family, intervals) == Some(true) { P_WAVE_BONUS } else { 0.0 }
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

/// How late the runs of a family usually are, against the rhythm that they break into. A long run
/// sets the usual interval itself.
pub(super) fn entry(family: &Family, intervals: &Intervals) -> f32 {
    let of_run = |run: &[usize]| {
        let before = intervals.usual[run[0].saturating_sub(SUSTAINED)];
        let own = run.iter().take(SUSTAINED);
        let own = median(own.filter_map(|&it| intervals.before(it)));
        own.map_or(0.0, |own| (own / before).ln())
    };
    median(family.runs().map(of_run)).unwrap_or(0.0)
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
