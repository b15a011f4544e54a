//! Groups the beats of a stretch by the shape of their complexes.

use std::cmp::Reverse;

use super::shape::{self, Extent, Shape, Slider, View};
use super::stretch::Stretch;
use super::wave;

/// Clean beats within this distance are of one family. Noise widens it, up to a limit.
const KIN: f32 = 0.045;
const NOISE_ALLOWANCE: f32 = 1.5;
const NOISY_KIN: f32 = 0.2;
/// A family's shape follows about this many of its latest beats, and so drifts with the heart's.
const MEMORY: usize = 24;
/// The most families that take in new beats at a time, and that take in other families.
const MAX_OPEN: usize = 32;
const MAX_HOSTS: usize = 12;
/// A complex within this many ticks of the middle is not worth cutting again.
const OFF_CENTRE: f32 = 3.0;

pub(super) struct Family {
    /// Beats of the stretch, in order.
    pub members: Vec<usize>,
    pub mean: Vec<View>,
    pub extent: Extent,
}

impl Family {
    fn new(stretch: &Stretch, members: Vec<usize>) -> Self {
        let mean = stretch.mean(&members);
        Self {
            extent: Extent::of(&mean),
            members,
            mean,
        }
    }

    /// The members, parted wherever another beat comes between them.
    pub(super) fn runs(&self) -> impl Iterator<Item = &[usize]> {
        self.members.chunk_by(|a, b| a + 1 == *b)
    }

    /// Cuts every member again, this many ticks later.
    pub(super) fn shift(&mut self, stretch: &mut Stretch, ticks: f32) {
        if ticks.abs() >= Stretch::LEAST_SHIFT {
            self.members.iter().for_each(|&it| stretch.shift(it, ticks));
            *self = Self::new(stretch, std::mem::take(&mut self.members));
        }
    }

    /// Brings the complex to the middle of the waves, whichever of its peaks the beats are timed by.
    pub(super) fn centre(&mut self, stretch: &mut Stretch) {
        let ticks = self.extent.off_centre();
        if ticks.abs() > OFF_CENTRE {
            self.shift(stretch, ticks);
        }
    }
}

fn reach(shape: &Shape) -> f32 {
    (KIN + NOISE_ALLOWANCE * shape::noise(shape)).min(NOISY_KIN)
}

/// The families, largest first. The members of each are aligned with each other.
pub(super) fn group(stretch: &mut Stretch) -> Vec<Family> {
    let mut groups = gather(stretch);
    groups.sort_by_key(|members| Reverse(members.len()));
    let mut families: Vec<Family> = Vec::new();
    let mut guests = vec![Vec::new(); MAX_HOSTS];
    for members in groups {
        let family = Family::new(stretch, members);
        let slider = Slider::new(&family.mean);
        let hosts = families.iter().zip(&mut guests);
        let fits = hosts.map(|(host, guests)| (slider.fit(&host.mean), guests));
        // Averaging takes the noise out of a mean, and with it the allowance.
        let count = family.members.len() as f32;
        let limit = KIN + (reach(&family.mean) - KIN) / count.sqrt();
        match fits.min_by(|a, b| a.0.distance.total_cmp(&b.0.distance)) {
            Some((fit, guests)) if fit.distance < limit => {
                family
                    .members
                    .iter()
                    .for_each(|&it| stretch.shift(it, fit.shift));
                guests.extend(family.members);
            }
            _ => families.push(family),
        }
    }
    for (host, mut members) in families.iter_mut().zip(guests) {
        if !members.is_empty() {
            members.append(&mut host.members);
            members.sort_unstable();
            *host = Family::new(stretch, members);
        }
    }
    families.sort_by_key(|family| Reverse(family.members.len()));
    families
}

/// For each beat, the index of its family.
pub(super) fn of_each_beat(families: &[Family], beats: usize) -> Vec<usize> {
    let mut indices = vec![0; beats];
    for (index, family) in families.iter().enumerate() {
        family
            .members
            .iter()
            .for_each(|&beat| indices[beat] = index);
    }
    indices
}

/// Each beat in turn joins the nearest open group, or opens one.
fn gather(stretch: &Stretch) -> Vec<Vec<usize>> {
    let mut closed = Vec::new();
    let mut open: Vec<(Vec<View>, Vec<usize>)> = Vec::new();
    for beat in 0..stretch.len() {
        let shape = stretch.shape(beat);
        let (mut nearest, mut limit) = (None, reach(shape));
        for (index, (centre, _)) in open.iter().enumerate() {
            let distance = shape::distance(shape, centre);
            if distance < limit {
                (nearest, limit) = (Some(index), distance);
            }
            if distance < KIN / 3.0 {
                break;
            }
        }
        if let Some(index) = nearest {
            let (centre, members) = &mut open[index];
            members.push(beat);
            follow(centre, shape, members.len().min(MEMORY));
            // Common shapes move to the front, where the search ends soonest.
            open.swap(index, index.saturating_sub(1));
            continue;
        }
        if open.len() == MAX_OPEN {
            // Each member keeps a group open for longer.
            let lease = |members: &[usize]| members[members.len() - 1] + 50 * members.len().min(20);
            let stalest = (0..MAX_OPEN).min_by_key(|&index| lease(&open[index].1));
            closed.extend(stalest.map(|index| open.remove(index).1));
        }
        open.push((shape.to_vec(), vec![beat]));
    }
    closed.extend(open.into_iter().map(|(_, members)| members));
    closed
}

/// Moves the complexes of `centre` one part in `parts` towards those of `shape`.
fn follow(centre: &mut Shape, shape: &Shape, parts: usize) {
    for (centre, view) in centre.iter_mut().zip(shape) {
        if view.weight > 0.0 {
            let share = view.weight / (view.weight + (parts - 1) as f32 * centre.weight);
            for (value, new) in centre.complex.iter_mut().zip(view.complex) {
                *value += share * (new - *value);
            }
            centre.energy = wave::energy(&centre.complex);
            centre.weight += (view.weight - centre.weight) / parts as f32;
        }
    }
}
