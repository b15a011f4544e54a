//! Which shapes are those of normal beats, and how well each beat fits them.

use super::candidates::Candidate;
use super::noise::FAINT;
use super::shapes::{Fit, LENGTH, Template};

/// Beats that correlate this well are of one family.
pub(super) const KIN: f32 = 0.9;
/// A run of ventricular beats can outnumber the normal ones for a while, so the shape that was normal
/// in the window before counts this many times.
const KNOWN_WEIGHT: f32 = 2.0;
const FAINT_WEIGHT: f32 = 0.01;
const MAX_FAMILIES: usize = 12;
/// A shape that follows itself this often, on time and at the usual rate, is the normal beat seen from
/// another angle, as after a change of posture.
const SUSTAINED: usize = 6;
const USUAL_RATES: std::ops::Range<f32> = 0.8..1.25;
/// Places this many ticks apart are on one wave.
const SAME_WAVE: usize = 2;
/// Intervals within this ratio of each other are of one rhythm.
const ON_TIME: f32 = 1.15;

/// Beats of one shape.
struct Family {
    template: Template,
    sum: [f32; LENGTH],
    /// Indices of beats, in order.
    members: Vec<usize>,
}

impl Family {
    fn add(&mut self, index: usize, values: &[f32]) {
        for (sum, value) in self.sum.iter_mut().zip(values) {
            *sum += value;
        }
        self.members.push(index);
        if self.members.len().is_power_of_two() {
            self.template = Template::new(&self.sum);
        }
    }

    /// Members count for less the more premature they are, so that in bigeminy the sinus beats win.
    fn votes(&self, beats: &[Candidate]) -> f32 {
        let vote = |&index: &usize| match beats.get(index.wrapping_sub(1)).zip(beats.get(index + 1))
        {
            Some((before, after)) => {
                let tick = beats[index].tick;
                ((tick - before.tick) as f32 / (after.tick - tick) as f32)
                    .min(1.0)
                    .powi(2)
            }
            None => 0.5,
        };
        // The ripple of mains hum repeats more faithfully than any heart.
        let share = |&index: &usize| match beats[index].contrast() < FAINT {
            true => FAINT_WEIGHT,
            false => 1.0,
        };
        (self.members.iter().map(|index| vote(index) * share(index))).sum()
    }

    /// How many members follow another with no break in the rhythm.
    fn repeats(&self, beats: &[Candidate]) -> usize {
        let repeats = |&&[a, b]: &&[usize; 2]| {
            a + 1 == b && (a.saturating_sub(1)..=b).all(|index| keeps_time(beats, index))
        };
        self.members.array_windows().filter(repeats).count()
    }

    /// The median interval before a member, in ticks.
    fn interval(&self, beats: &[Candidate]) -> f32 {
        let later = self.members.iter().filter(|&&index| index > 0);
        let intervals = later.map(|&index| (beats[index].tick - beats[index - 1].tick) as f64);
        tacho_beats::quantile::median(intervals).unwrap_or(0.0) as f32
    }
}

/// Whether the intervals before and after a beat are alike, as far as there are any.
fn keeps_time(beats: &[Candidate], index: usize) -> bool {
    let Some([before, beat, after]) = beats.get(index.wrapping_sub(1)..index + 2) else {
        return true;
    };
    let (a, b) = (
        (beat.tick - before.tick) as f32,
        (after.tick - beat.tick) as f32,
    );
    a.max(b) < ON_TIME * a.min(b)
}

fn families(smooth: &[f32], beats: &[Candidate]) -> Vec<Family> {
    let mut families: Vec<Family> = Vec::new();
    for (index, beat) in beats.iter().enumerate() {
        let mut fits = families
            .iter()
            .map(|family| family.template.fit(smooth, beat.tick))
            .enumerate();
        if let Some((place, fit)) = fits.find(|(_, fit)| fit.correlation >= KIN) {
            families[place].add(index, &fit.values);
            // The largest families come first, where they are tried first and are never dropped.
            if place > 0 && families[place].members.len() > families[place - 1].members.len() {
                families.swap(place, place - 1);
            }
        } else {
            let template = Template::of_beat(smooth, beat.tick);
            families.truncate(MAX_FAMILIES - 1);
            let place = families.partition_point(|family| family.members.len() > 1);
            let family = Family {
                template,
                sum: *template.values(),
                members: vec![index],
            };
            families.insert(place, family);
        }
    }
    families
}

/// The shapes of normal beats, the main one first. `earlier` is the main one of the window before.
pub(super) fn normal(
    smooth: &[f32],
    beats: &[Candidate],
    earlier: Option<&Template>,
) -> Vec<Template> {
    let families = families(smooth, beats);
    let weight = |family: &Family| {
        let is_known = earlier.is_some_and(|earlier| {
            let member = beats[family.members[family.members.len() / 2]];
            earlier.fit(smooth, member.tick).correlation >= KIN
        });
        family.votes(beats) * if is_known { KNOWN_WEIGHT } else { 1.0 }
    };
    let weighted = families.iter().map(|family| (weight(family), family));
    let Some((_, main)) = weighted.max_by(|a, b| a.0.total_cmp(&b.0)) else {
        return Vec::new();
    };
    let template = Template::new(&main.sum);
    let template = earlier.map_or(template, |earlier| template.timed_like(earlier));
    let others = families.iter().filter(|family| {
        !std::ptr::eq(*family, main)
            && family.repeats(beats) >= SUSTAINED
            && USUAL_RATES.contains(&(family.interval(beats) / main.interval(beats)))
    });
    let others = others.map(|family| Template::new(&family.sum).timed_like(&template));
    std::iter::once(template).chain(others).collect()
}

/// The best fit of each beat to a `normal` shape, or to a neighbour that is normal.
///
/// Breathing and movement turn the heart's axis little by little, and can take a complex far from
/// any template. An ectopic beat differs from its neighbour at once, or comes at another time.
pub(super) fn fits(smooth: &[f32], beats: &[Candidate], normal: &[Template]) -> Vec<Fit> {
    let Some((main, others)) = normal.split_first() else {
        return Vec::new();
    };
    let mut fits: Vec<Fit> = beats
        .iter()
        .map(|beat| main.fit(smooth, beat.tick))
        .collect();
    let follow = |fits: &mut [Fit], from: usize, to: usize| {
        if fits[to].correlation < KIN
            && fits[from].correlation >= KIN
            && keeps_time(beats, from.min(to))
        {
            let tick = beats[from].tick;
            let neighbour = Template::of_beat(smooth, tick).timed_by(fits[from].wave, tick);
            let fit = neighbour.fit(smooth, beats[to].tick);
            if fit.correlation >= KIN {
                fits[to] = fit;
            }
        }
    };
    // Another template may be timed by another wave, so it comes last.
    for others in [&[], others] {
        for index in 0..beats.len() {
            if index > 0 {
                follow(&mut fits, index - 1, index);
            }
            for other in others {
                if fits[index].correlation < KIN {
                    let fit = other.fit(smooth, beats[index].tick);
                    if fit.correlation > fits[index].correlation {
                        fits[index] = fit;
                    }
                }
            }
        }
        for index in (1..beats.len()).rev() {
            follow(&mut fits, index, index - 1);
        }
    }
    fits
}

/// Which beats are timed by another wave than the beat before them, as can happen where the shape
/// changes. Their intervals are off by the distance between the waves.
pub(super) fn retimed(smooth: &[f32], beats: &[Candidate], fits: &[Fit]) -> Vec<bool> {
    let offset =
        |index: usize| fits[index].wave.tick.cast_signed() - beats[index].tick.cast_signed();
    let differs = |index: usize| {
        let (before, wave) = (fits[index - 1].wave, fits[index].wave);
        if before.upward != wave.upward {
            return true;
        }
        // The middle of a complex is less sure than its waves, so a jump from it is only a hint.
        offset(index).abs_diff(offset(index - 1)) > SAME_WAVE && {
            let tick = beats[index - 1].tick;
            let neighbour = Template::of_beat(smooth, tick).timed_by(before, tick);
            neighbour
                .fit(smooth, beats[index].tick)
                .wave
                .tick
                .abs_diff(wave.tick)
                > SAME_WAVE
        }
    };
    (0..fits.len())
        .map(|index| index > 0 && differs(index))
        .collect()
}

/// How much each beat is like the normal ones or, as in a ventricular run, like the one before it.
pub(super) fn likenesses(smooth: &[f32], beats: &[Candidate], fits: &[Fit]) -> Vec<f32> {
    let likeness = |(index, fit): (usize, &Fit)| {
        if index == 0 || fit.correlation >= KIN {
            return fit.correlation;
        }
        let before = Template::of_beat(smooth, beats[index - 1].tick);
        fit.correlation
            .max(before.fit(smooth, beats[index].tick).correlation)
    };
    fits.iter().enumerate().map(likeness).collect()
}
