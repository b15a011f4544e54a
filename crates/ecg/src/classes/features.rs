//! The numbers by which a beat is classed. None depends on the leads' number, order, polarity or unit.

use super::contrast::Contrast;
use super::evidence::{Evidence, compensation};
use super::shape;

pub(super) const COUNT: usize = 118;
/// Each feature of a beat, with its name.
pub type Features = [(&'static str, f32); COUNT];

/// Beyond this share of atrial beats, their number would only tell the patients of the fit apart.
const FREQUENT: f32 = 0.03;

impl Evidence<'_> {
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
