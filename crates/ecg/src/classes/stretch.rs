//! The beats that are judged together, as all leads show them.

use super::lead::{Lead, TICKS_PER_S};
use super::quantiles::running;
use super::shape::{Shape, UNRELATED, View};
use super::wave::{self, CENTRE};

/// A lead's noise is how far a beat lies from the most similar of this many beats on either side,
/// which finds its like in trigeminy too. The median over as many more leaves single odd beats out.
const NEIGHBOURS: usize = 3;
/// Breathing alone moves a complex about this far, so that cleaner leads count alike.
const CLEAN: f32 = 0.02;
/// A lead with this much noise is not used, unless there is no better one.
const USELESS: f32 = 0.3;
const LAST_RESORT_WEIGHT: f32 = 0.1;
/// A complex with under this share of the energy of those around it is a loss of contact.
const FAINT: f32 = 0.003;

pub(super) struct Stretch<'a> {
    leads: &'a [Lead],
    /// The tick that each beat is cut around.
    places: Vec<f64>,
    /// For each beat, a view for each lead.
    views: Vec<View>,
}

impl<'a> Stretch<'a> {
    /// A shift of fewer ticks changes too little to cut a beat again.
    pub(super) const LEAST_SHIFT: f32 = 0.1;

    pub(super) fn new(leads: &'a [Lead], times_s: &[f64]) -> Self {
        let places: Vec<f64> = times_s.iter().map(|time_s| time_s * TICKS_PER_S).collect();
        let mut views = Vec::with_capacity(places.len() * leads.len());
        for &place in &places {
            let view = |lead| wave::cut(lead, place).map(|wave| View::new(wave, 0.0, 1.0));
            views.extend(leads.iter().map(|lead| view(lead).unwrap_or(View::BLANK)));
        }
        let mut stretch = Self {
            leads,
            places,
            views,
        };
        (0..leads.len()).for_each(|lead| stretch.measure_noise(lead));
        stretch.views.chunks_mut(leads.len().max(1)).for_each(weigh);
        stretch
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    pub(super) fn shape(&self, beat: usize) -> &Shape {
        &self.views[beat * self.leads.len()..][..self.leads.len()]
    }

    pub(super) fn mean(&self, beats: &[usize]) -> Vec<View> {
        super::shape::mean(self.leads.len(), beats.iter().map(|&it| self.shape(it)))
    }

    /// Cuts a beat again, this many ticks later.
    pub(super) fn shift(&mut self, beat: usize, ticks: f32) {
        if ticks.abs() < Self::LEAST_SHIFT {
            return;
        }
        self.places[beat] += f64::from(ticks);
        let views = self.views[beat * self.leads.len()..].iter_mut();
        for (view, lead) in views.zip(self.leads).filter(|(view, _)| view.weight > 0.0) {
            let wave = wave::cut(lead, self.places[beat]);
            *view = wave.map_or(View::BLANK, |it| View::new(it, view.noise, view.weight));
        }
    }

    /// The time that a beat is cut around.
    pub(super) fn time_s(&self, beat: usize) -> f64 {
        self.places[beat] / TICKS_PER_S
    }

    fn measure_noise(&mut self, lead: usize) {
        let (count, leads) = (self.len(), self.leads.len());
        let view = |beat: usize| &self.views[beat * leads + lead];
        let mut nearest = vec![UNRELATED; count];
        for beat in 0..count {
            for other in beat.saturating_sub(NEIGHBOURS)..beat {
                let distance = view(beat).pair(view(other)).distance();
                nearest[beat] = nearest[beat].min(distance);
                nearest[other] = nearest[other].min(distance);
            }
        }
        let usual = |value: &dyn Fn(usize) -> f32| {
            let values = (0..count).map(|beat| (view(beat).weight > 0.0).then(|| value(beat)));
            running(values, NEIGHBOURS, 0.5, UNRELATED)
        };
        let (nearest, energies) = (usual(&|it| nearest[it]), usual(&|it| view(it).energy));
        for beat in 0..count {
            let view = &mut self.views[beat * leads + lead];
            // The calmer side, since the other may hold the next complex.
            let sides = [CENTRE - 30, CENTRE + 14].map(|at| wave::roughness::<16>(&view.wave, at));
            let roughness = sides[0].min(sides[1]) / energies[beat].max(view.energy);
            view.noise = (nearest[beat] + roughness).min(UNRELATED);
            if view.energy < FAINT * energies[beat] {
                *view = View::BLANK;
            }
        }
    }
}

fn weigh(shape: &mut Shape) {
    let is_there = |view: &&mut View| view.weight > 0.0;
    let noises = shape.iter_mut().filter(is_there).map(|view| view.noise);
    let least = noises.fold(UNRELATED, f32::min);
    for view in shape.iter_mut().filter(is_there) {
        view.weight = (1.0 - view.noise / USELESS).max(0.0) / (view.noise + CLEAN);
        if view.noise <= least {
            view.weight = view.weight.max(LAST_RESORT_WEIGHT);
        }
    }
}
