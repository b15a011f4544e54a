//! What a strip shows where the detector finds beats.

use super::strip::{self, Pace, RATE_HZ, differences, greatest, likeness, median, samples};
use crate::Detector;
use crate::lanes::dot;

/// A beat is looked at this far to either side, and its ringing this far.
const REACH: usize = samples(0.128);
const CORE: usize = samples(0.04);
/// A beat's twin is the likest of this many before and after it.
const NEIGHBOURS: usize = 4;
const LEAST_BEATS: usize = 3;

/// Each measure of shape is the median over the beats. Those that are taken from a beat together with
/// its twin are free of the noise, which the two do not share.
#[derive(Debug, Clone, Copy)]
pub(super) struct Complexes {
    pub pace: Pace,
    /// The number of beats in each second of the strip.
    pub per_s: f32,
    /// The correlation of a beat's slope with its twin's, and with the next beat's.
    pub likeness: f32,
    pub likeness_to_next: f32,
    pub pitch_hz: f32,
    /// The steepest slope one way over the steepest the other way. A step has none.
    pub comeback: f32,
    /// What smoothing takes from a beat beyond what it takes anywhere, over the beat's height.
    pub ringing: f32,
}

impl Complexes {
    pub(super) fn find(strip: &[f32]) -> Option<Self> {
        let mut detector = Detector::new(&[RATE_HZ]);
        detector.push(0, strip).ok()?;
        Self::at(strip, detector.finish().ok()?.times_s)
    }

    pub(super) fn at(strip: &[f32], beats_s: impl IntoIterator<Item = f64>) -> Option<Self> {
        let is_inside = |at: &usize| *at >= REACH && at + REACH + 2 <= strip.len();
        let beats: Vec<usize> = beats_s.into_iter().map(samples).filter(is_inside).collect();
        if beats.len() < LEAST_BEATS {
            return None;
        }
        let smooth = strip::smooth(strip);
        let slopes = differences(&smooth);
        let bends = differences(&slopes);
        let slope = |at: usize| &slopes[at - REACH..at + REACH];
        let bend = |at: usize| &bends[at - REACH..at + REACH];
        let rough = |at: usize| (strip[at] - smooth[at]).abs();
        let floor = median((0..strip.len()).step_by(7).map(rough));
        let measure = |(index, &own): (usize, &usize)| {
            let near = beats[index.saturating_sub(NEIGHBOURS)..].iter();
            let others = near.take(2 * NEIGHBOURS + 1).filter(|&&other| other != own);
            let twins = others.map(|&other| (likeness(slope(own), slope(other)), other));
            let (likeness, twin) = twins.max_by(|a, b| a.0.total_cmp(&b.0))?;
            let both = || slope(own).iter().zip(slope(twin)).map(|(a, b)| a + b);
            let (up, down) = (greatest(both()), greatest(both().map(|sum| -sum)));
            let wave = || smooth[own - REACH / 2..own + REACH / 2].iter();
            let height = greatest(wave().map(|value| value - smooth[own]))
                + greatest(wave().map(|value| smooth[own] - value));
            Some([
                likeness,
                strip::pitch_hz(dot(slope(own), slope(twin)), dot(bend(own), bend(twin))),
                up.min(down) / up.max(down),
                (median((own - CORE..own + CORE).map(rough)) - floor) / height,
            ])
        };
        let measures: Vec<[f32; 4]> = beats.iter().enumerate().filter_map(measure).collect();
        let typical = |index: usize| median(measures.iter().map(|beat| beat[index]));
        let pairs = beats.array_windows();
        Some(Self {
            pace: Pace::of(&beats, strip.len()),
            per_s: beats.len() as f32 * RATE_HZ as f32 / (strip.len() - 2 * REACH) as f32,
            likeness: typical(0),
            likeness_to_next: median(pairs.map(|&[a, b]| likeness(slope(a), slope(b)))),
            pitch_hz: typical(1),
            comeback: typical(2),
            ringing: typical(3),
        })
    }

    /// One shape recurs, and it is sharp and comes back as a QRS complex does.
    pub(super) fn are_qrs(&self) -> bool {
        self.likeness > 0.85 && self.pitch_hz > 5.5 && self.comeback > 0.35 && !self.are_sounds()
    }

    /// Complexes that leave the line calm between them, which the waves of a pulse do not at any rate.
    pub(super) fn stand_apart(&self) -> bool {
        self.pitch_hz * self.pace.interval_s > 3.8
    }

    /// Unlike one another, or blunter than ventricular flutter, or steps, or bursts of sound.
    pub(super) fn are_no_heartbeats(&self) -> bool {
        self.likeness < 0.6 || self.pitch_hz < 3.6 || self.comeback < 0.15 || self.are_sounds()
    }

    fn are_sounds(&self) -> bool {
        self.pitch_hz > 20.0 && self.ringing > 0.35
    }
}
