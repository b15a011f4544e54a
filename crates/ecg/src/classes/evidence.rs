//! What is known of each beat and family of a stretch, against the normal ones.

use super::contrast::{Contrast, Standard};
use super::families::{self, Family};
use super::normal::{self, Normal, Reference};
use super::p_waves;
use super::quantiles::{median, running};
use super::rhythm::{self, Intervals, Timing};
use super::shape;
use super::stretch::Stretch;

/// A beat within this distance of the normal shape counts as normal for the rhythm.
const ALIKE: f32 = 0.12;
/// A beat this early counts as premature.
const PREMATURE: f32 = -0.12;
/// A beat this late ends a pause. It takes so many to learn their P wave.
const LATE: f32 = 0.12;
const FEWEST_LATE: usize = 4;

/// What is known of a family as a whole.
pub(super) struct FamilyEvidence {
    pub contrast: Contrast,
    pub share: f32,
    pub width_s: f32,
    pub normal_width_s: f32,
    pub noise: f32,
    /// The medians of the intervals before and after its beats, and of their sum.
    pub lateness: f32,
    pub pause: f32,
    pub compensation: f32,
    pub premature_share: f32,
    /// The share of its beats that follow another of them.
    pub successive_share: f32,
    pub entry: f32,
    /// How many ticks later than the normal one its complex starts, once they are aligned.
    pub onset_shift: f32,
    /// Negative when it cannot be told.
    pub p_steadiness: f32,
    /// Between its P wave and that of the nearest normal family, and how steady the latter is.
    pub p_distance: f32,
    pub normal_p_steadiness: f32,
    /// Against the dominant family, which is not the nearest when it is taken for normal itself.
    pub to_dominant: Contrast,
}

/// How the normal beats of a batch differ from their own mean.
pub(super) struct Scatter {
    pub distance: f32,
    pub t_residue: f32,
    pub p_distance: f32,
    pub long_p_residue: f32,
}

/// The plainly premature beats of normal shape. A wide beat with their timing may be one of them,
/// conducted aberrantly.
pub(super) struct AtrialBeats {
    pub share: f32,
    pub lateness: f32,
    pub pause: f32,
}

/// What is known of the beats of a stretch.
pub(super) struct Evidence<'a> {
    pub stretch: &'a Stretch<'a>,
    pub families: &'a [Family],
    pub normal: &'a Normal,
    pub family_of: Vec<usize>,
    pub by_family: Vec<FamilyEvidence>,
    pub scatters: Vec<Scatter>,
    /// The local median of the distance between a beat and the mean of its family.
    pub disorder: Vec<f32>,
    /// The local median of the distance between a P wave and the normal one.
    pub p_disorder: Vec<f32>,
    /// How far each P wave is from those that end pauses, beyond their own scatter. Those are the
    /// sinus node's even where atrial beats outnumber its own.
    pub late_p_distances: Vec<Option<f32>>,
    /// Their local median.
    pub usual_late_p_distances: Vec<f32>,
    pub atrial: AtrialBeats,
    pub contrasts: Vec<Option<Contrast>>,
    pub timings: Vec<Timing>,
}

impl<'a> Evidence<'a> {
    pub(super) fn gather(
        stretch: &'a Stretch,
        families: &'a [Family],
        normal: &'a Normal,
        intervals: &Intervals,
    ) -> Self {
        let beats = || 0..stretch.len();
        let references = normal.references.iter();
        let standard = |reference: &'a Reference| {
            let mut standard = Standard::new(&reference.mean, reference.extent);
            standard.learn_p_waves(reference.members.iter().map(|&it| stretch.shape(it)));
            standard
        };
        let standards: Vec<_> = references.map(standard).collect();
        let contrast = |it: usize| standards[normal.reference_of[it]].contrast(stretch.shape(it));
        let contrasts: Vec<_> = beats().map(contrast).collect();
        let family_of = families::of_each_beat(families, stretch.len());
        let is_normal = |beat: usize| {
            normal.nearest[family_of[beat]] == family_of[beat]
                || contrasts[beat].is_none_or(|it| it.distance < ALIKE)
        };
        let timings = rhythm::timings(intervals, &beats().map(is_normal).collect::<Vec<_>>());

        let scatter = |members: &[usize]| {
            let usual = |measure: fn(Contrast) -> f32| {
                median(members.iter().filter_map(|&it| contrasts[it].map(measure))).unwrap_or(0.0)
            };
            Scatter {
                distance: usual(|it| it.distance),
                t_residue: usual(|it| it.t_residue),
                p_distance: usual(|it| it.p_distance),
                long_p_residue: usual(|it| it.long_p_residue),
            }
        };
        let scatters = normal
            .references
            .iter()
            .map(|it| scatter(&it.members))
            .collect();

        let dominant = &families[normal.dominant];
        let dominant = Standard::new(&dominant.mean, dominant.extent);
        let p_steadiness =
            |family: &Family| p_waves::steadiness(stretch, family, intervals).unwrap_or(-1.0);
        let p_steadiness: Vec<f32> = families.iter().map(p_steadiness).collect();
        let of_family = |(index, family): (usize, &Family)| {
            let nearest = normal.nearest[index];
            let normal_p_steadiness = p_steadiness[nearest];
            let around = || family.members.iter().map(|&beat| timings[beat].around);
            let usual = |measure: fn([f32; 5]) -> f32| median(around().map(measure)).unwrap_or(0.0);
            let (count, nearest) = (family.members.len() as f32, &families[nearest]);
            let contrast = Standard::new(&nearest.mean, nearest.extent).contrast(&family.mean);
            FamilyEvidence {
                successive_share: 1.0 - family.runs().count() as f32 / count,
                onset_shift: family.extent.onset as f32 - nearest.extent.onset as f32,
                entry: normal::entry(family, intervals),
                p_distance: p_waves::distance(family, nearest),
                normal_p_steadiness,
                p_steadiness: p_steadiness[index],
                to_dominant: dominant.contrast(&family.mean).unwrap_or_default(),
                contrast: contrast.unwrap_or_default(),
                share: count / stretch.len() as f32,
                width_s: family.extent.width_s,
                normal_width_s: nearest.extent.width_s,
                noise: shape::noise(&family.mean),
                lateness: usual(|it| it[2]),
                pause: usual(|it| it[3]),
                compensation: usual(compensation),
                premature_share: around().filter(|it| it[2] < PREMATURE).count() as f32 / count,
            }
        };
        let by_family = families.iter().enumerate().map(of_family).collect();
        // A beat that is alone in its family has nothing to be near to but the normal shape.
        let stray = |beat: usize| match &families[family_of[beat]] {
            family if family.members.len() > 2 => {
                Some(shape::distance(stretch.shape(beat), &family.mean))
            }
            _ => contrasts[beat].map(|it| it.distance),
        };
        let is_atrial = |&beat: &usize| {
            let mut around = beat.saturating_sub(1)..stretch.len().min(beat + 2);
            timings[beat].around[2] < 2.0 * PREMATURE && around.all(is_normal)
        };
        let atrial: Vec<_> = beats()
            .filter(is_atrial)
            .map(|it| timings[it].around)
            .collect();
        let usual = |at: usize| median(atrial.iter().map(|it| it[at])).unwrap_or(0.0);
        let atrial = AtrialBeats {
            share: atrial.len() as f32 / stretch.len() as f32,
            lateness: usual(2),
            pause: usual(3),
        };
        let late_p_distances = late_p_distances(stretch, &families[normal.dominant], &timings);
        Self {
            usual_late_p_distances: running(late_p_distances.iter().copied(), 4, 0.5, 0.0),
            late_p_distances,
            atrial,
            disorder: running(beats().map(stray), 3, 0.6, 0.0),
            p_disorder: running(
                contrasts.iter().map(|it| Some((*it)?.p_distance)),
                5,
                0.4,
                0.0,
            ),
            stretch,
            families,
            normal,
            family_of,
            by_family,
            scatters,
            contrasts,
            timings,
        }
    }

    pub(super) fn has_normal_family(&self, beat: usize) -> bool {
        self.normal.nearest[self.family_of[beat]] == self.family_of[beat]
    }

    /// Against the intervals around it, or the one before.
    pub(super) fn is_early(&self, beat: usize) -> bool {
        let [_, last, lateness, ..] = self.timings[beat].around;
        lateness.min(lateness - last) < PREMATURE
    }

    /// From the normal shape. `None` when no lead shows the beat.
    pub(super) fn distance(&self, beat: usize) -> Option<f32> {
        Some(self.contrasts[beat]?.distance)
    }
}

fn late_p_distances(stretch: &Stretch, family: &Family, timings: &[Timing]) -> Vec<Option<f32>> {
    let mut late = family.members.clone();
    late.retain(|&beat| timings[beat].around[2] > LATE);
    if late.len() < FEWEST_LATE {
        return vec![None; stretch.len()];
    }
    let mean = stretch.mean(&late);
    let mut standard = Standard::new(&mean, family.extent);
    standard.learn_p_waves(late.iter().map(|&it| stretch.shape(it)));
    let distance = |beat: usize| standard.p_distance(stretch.shape(beat));
    let scatter = median(late.iter().filter_map(|&it| distance(it))).unwrap_or(0.0);
    let beats = 0..stretch.len();
    beats.map(|it| Some(distance(it)? - scatter)).collect()
}

/// The two intervals around a beat, in usual intervals: 2 with a full compensatory pause, and 1 when
/// the beat, or a click, lies between two others that keep their time.
pub(super) fn compensation(around: [f32; 5]) -> f32 {
    around[2].exp() + around[3].exp()
}
