//! The numbers by which a beat is classed. None depends on the leads' number, order, polarity or unit.

use super::contrast::{Contrast, Standard};
use super::families::{self, Family};
use super::normal::{self, Normal, Reference};
use super::p_waves;
use super::quantiles::{median, running};
use super::rhythm::{self, Intervals, Timing};
use super::shape;
use super::stretch::Stretch;

pub(super) const COUNT: usize = 118;
/// Each feature of a beat, with its name.
pub type Features = [(&'static str, f32); COUNT];

/// A beat within this distance of the normal shape counts as normal for the rhythm.
const ALIKE: f32 = 0.12;
/// A beat this early counts as premature.
const PREMATURE: f32 = -0.12;
/// Beyond this share of atrial beats, their number would only tell the patients of the fit apart.
const FREQUENT: f32 = 0.03;
/// A beat this late ends a pause. It takes so many to learn their P wave.
const LATE: f32 = 0.12;
const FEWEST_LATE: usize = 4;

/// What is known of a family as a whole.
struct FamilyEvidence {
    contrast: Contrast,
    share: f32,
    width_s: f32,
    normal_width_s: f32,
    noise: f32,
    /// The medians of the intervals before and after its beats, and of their sum.
    lateness: f32,
    pause: f32,
    compensation: f32,
    premature_share: f32,
    /// The share of its beats that follow another of them.
    successive_share: f32,
    entry: f32,
    /// How many ticks later than the normal one its complex starts, once they are aligned.
    onset_shift: f32,
    /// Negative when it cannot be told.
    p_steadiness: f32,
    /// Between its P wave and that of the nearest normal family, and how steady the latter is.
    p_distance: f32,
    normal_p_steadiness: f32,
    /// Against the dominant family, which is not the nearest when it is taken for normal itself.
    to_dominant: Contrast,
}

/// How the normal beats of a batch differ from their own mean.
struct Scatter {
    distance: f32,
    t_residue: f32,
    p_distance: f32,
    long_p_residue: f32,
}

/// The plainly premature beats of normal shape. A wide beat with their timing may be one of them,
/// conducted aberrantly.
struct AtrialBeats {
    share: f32,
    lateness: f32,
    pause: f32,
}

/// What is known of the beats of a stretch.
pub(super) struct Evidence<'a> {
    stretch: &'a Stretch<'a>,
    families: &'a [Family],
    normal: &'a Normal,
    pub family_of: Vec<usize>,
    by_family: Vec<FamilyEvidence>,
    scatters: Vec<Scatter>,
    /// The local median of the distance between a beat and the mean of its family.
    disorder: Vec<f32>,
    /// The local median of the distance between a P wave and the normal one.
    p_disorder: Vec<f32>,
    /// How far each P wave is from those that end pauses, beyond their own scatter. Those are the
    /// sinus node's even where atrial beats outnumber its own.
    late_p_distances: Vec<Option<f32>>,
    /// Their local median.
    usual_late_p_distances: Vec<f32>,
    atrial: AtrialBeats,
    contrasts: Vec<Option<Contrast>>,
    timings: Vec<Timing>,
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

    /// A beat that no lead shows is described as one of the normal shape.
    pub(super) fn features(&self, beat: usize) -> Features {
        let contrast = |beat: usize| self.contrasts.get(beat).copied().flatten();
        let own = contrast(beat).unwrap_or(Contrast {
            correlation: 1.0,
            ..Contrast::default()
        });
        let neighbour = |by: isize| beat.checked_add_signed(by).and_then(contrast);
        let [before, after] = [-1, 1].map(|by| neighbour(by).unwrap_or_default());
        let family = &self.by_family[self.family_of[beat]];
        let family_lateness = |by: isize| {
            let index = beat
                .checked_add_signed(by)
                .and_then(|it| self.family_of.get(it));
            index.map_or(0.0, |&it| self.by_family[it].lateness)
        };
        let count = self.families[self.family_of[beat]].members.len();
        let scatter = &self.scatters[self.normal.reference_of[beat]];
        let (timing, noise) = (&self.timings[beat], shape::noise(self.stretch.shape(beat)));
        let [second_last, last, lateness, pause, second_next] = timing.around;
        let (unrest, least_unrest) = (timing.unrest + 0.01, timing.least_unrest + 0.01);
        [
            ("distance", own.distance),
            ("least_distance", own.least),
            ("most_distance", own.most),
            ("correlation", own.correlation),
            ("growth", own.growth),
            ("slope_distance", own.slope_distance),
            ("broadening", own.broadening),
            ("onset_residue", own.onset_residue),
            ("whole_distance", own.whole_distance),
            ("whole_growth", own.whole_growth),
            ("t_residue", own.t_residue),
            ("p_distance", own.p_distance),
            ("p_correlation", own.p_correlation),
            ("p_growth", own.p_growth),
            ("long_p_distance", own.long_p_distance),
            (
                "distance_to_scatter",
                own.distance / (scatter.distance + 0.003),
            ),
            ("distance_to_noise", own.distance / (noise + 0.003)),
            ("t_to_scatter", own.t_residue / (scatter.t_residue + 0.001)),
            ("p_to_scatter", own.p_distance / (scatter.p_distance + 0.03)),
            (
                "long_p_to_scatter",
                own.long_p_residue / (scatter.long_p_residue + 0.0005),
            ),
            (
                "t_to_p_residue",
                own.t_residue / (own.long_p_residue + 0.002),
            ),
            ("scatter", scatter.distance),
            ("p_scatter", scatter.p_distance),
            ("noise", noise),
            ("disorder", self.disorder[beat]),
            ("last_distance", before.distance),
            ("next_distance", after.distance),
            ("last_p_distance", before.p_distance - scatter.p_distance),
            ("next_p_distance", after.p_distance - scatter.p_distance),
            ("family_distance", family.contrast.distance),
            ("family_correlation", family.contrast.correlation),
            ("family_growth", family.contrast.growth),
            ("family_broadening", family.contrast.broadening),
            ("family_onset_residue", family.contrast.onset_residue),
            ("family_whole_distance", family.contrast.whole_distance),
            ("family_t_residue", family.contrast.t_residue),
            ("family_p_correlation", family.contrast.p_correlation),
            ("family_is_normal", f32::from(self.has_normal_family(beat))),
            ("family_share", family.share),
            ("family_count", count.min(20) as f32),
            ("family_width", family.width_s),
            (
                "family_widening",
                family.width_s / (family.normal_width_s + 0.001),
            ),
            ("family_noise", family.noise),
            ("family_lateness", family.lateness),
            ("family_pause", family.pause),
            ("family_compensation", family.compensation),
            ("family_premature_share", family.premature_share),
            ("family_successive_share", family.successive_share),
            ("family_p_steadiness", family.p_steadiness),
            ("family_p_distance", family.p_distance),
            ("normal_p_steadiness", family.normal_p_steadiness),
            ("family_entry", family.entry),
            ("family_onset_shift", family.onset_shift),
            ("to_normal_rhythm", timing.to_normal),
            ("atrial_share", self.atrial.share.min(FREQUENT)),
            ("to_atrial_lateness", family.lateness - self.atrial.lateness),
            ("to_atrial_pause", family.pause - self.atrial.pause),
            ("odd_share", timing.odd_share),
            ("last_family_lateness", family_lateness(-1)),
            ("next_family_lateness", family_lateness(1)),
            ("family_breadth", family.contrast.breadth),
            ("family_discordance", family.contrast.discordance),
            (
                "family_added_discordance",
                family.contrast.added_discordance,
            ),
            ("family_most_distance", family.contrast.most),
            ("family_slope_distance", family.contrast.slope_distance),
            ("dominant_distance", family.to_dominant.distance),
            ("dominant_broadening", family.to_dominant.broadening),
            ("dominant_p_correlation", family.to_dominant.p_correlation),
            ("p_surprise", own.p_surprise),
            ("p_disorder", self.p_disorder[beat]),
            (
                "p_to_disorder",
                own.p_distance / (self.p_disorder[beat] + 0.03),
            ),
            (
                "p_to_neighbours",
                own.p_distance / (before.p_distance.min(after.p_distance) + 0.03),
            ),
            ("most_growth", own.most_growth),
            ("tail_residue", own.tail_residue),
            ("breadth", own.breadth),
            ("normal_breadth", own.breadth - own.broadening),
            ("discordance", own.discordance),
            ("added_discordance", own.added_discordance),
            (
                "onset_to_distance",
                own.onset_residue / (own.slope_distance + 0.02),
            ),
            (
                "distance_to_disorder",
                own.distance / (self.disorder[beat] + 0.003),
            ),
            (
                "distance_to_neighbours",
                own.distance / (before.distance.min(after.distance) + 0.01),
            ),
            (
                "t_to_neighbours",
                own.t_residue / (before.t_residue.min(after.t_residue) + 0.003),
            ),
            (
                "compensation_error",
                (compensation(timing.around) - 2.0).abs(),
            ),
            (
                "compensation_to_last",
                compensation(timing.around) / last.exp(),
            ),
            ("to_both_neighbours", lateness - 0.5 * (last + pause)),
            ("to_last_two", lateness - last.min(second_last)),
            ("to_next_two", lateness - pause.max(second_next)),
            ("interval", timing.interval_s),
            ("lateness", lateness),
            ("pause", pause),
            ("compensation", compensation(timing.around)),
            ("last_lateness", last),
            ("second_last_lateness", second_last),
            ("second_next_lateness", second_next),
            ("to_last", lateness - last),
            ("to_next", lateness - pause),
            ("to_neighbours", lateness - last.min(pause)),
            ("to_wide", timing.to_wide),
            ("to_long", timing.to_long),
            ("to_stretch", timing.to_stretch),
            ("to_entry", timing.to_entry),
            ("to_exit", timing.to_exit),
            ("to_entry_and_exit", timing.to_entry.max(timing.to_exit)),
            ("to_longest_before", timing.to_longest[0]),
            ("to_longest_after", timing.to_longest[1]),
            ("to_longest", timing.to_longest[0].max(timing.to_longest[1])),
            ("steepest_fall", timing.steepest_fall),
            ("gradual_share", timing.gradual_share),
            ("wide_unrest", timing.wide_unrest),
            (
                "lateness_to_wide_unrest",
                lateness / (timing.wide_unrest + 0.01),
            ),
            (
                "late_p_distance",
                self.late_p_distances[beat].unwrap_or(0.0),
            ),
            ("usual_late_p_distance", self.usual_late_p_distances[beat]),
            ("unrest", timing.unrest),
            ("least_unrest", timing.least_unrest),
            ("lateness_to_unrest", lateness / unrest),
            ("last_to_unrest", (lateness - last) / least_unrest),
            ("next_to_unrest", (lateness - pause) / least_unrest),
            ("entry_to_unrest", timing.to_entry / least_unrest),
        ]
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
fn compensation(around: [f32; 5]) -> f32 {
    around[2].exp() + around[3].exp()
}
