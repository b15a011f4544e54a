//! Whether a signal of unknown origin is like an ECG. The detector finds beats in whatever repeats,
//! heart sounds and footsteps too, so this asks first in which band the repeating energy lies.

use std::f64::consts::{PI, SQRT_2};

use tacho_beats::quantile::median;

/// About the length of a complex.
const FRAME_S: f64 = 0.1;
/// Each stretch of so many frames is judged by itself. A last one needs [`FEWEST_FRAMES`].
const FRAMES: usize = 100;
const FEWEST_FRAMES: usize = 30;
/// The share of frames that are taken for complexes. At 30 beats a minute, most of them still are.
const PEAK_SHARE: f64 = 0.08;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    Ecg,
    Doubtful,
    /// Bursts of vibration: heart sounds, speech, music.
    Sound,
    /// No sharp complexes: breathing, movement, a pulse wave, silence.
    Smooth,
}

/// A Butterworth filter of the second order.
#[derive(Clone, Copy)]
struct Filter {
    forward: [f64; 3],
    back: [f64; 2],
    state: [f64; 2],
}

impl Filter {
    fn new(corner_hz: f64, rate_hz: f64, is_high_pass: bool) -> Self {
        let k = (PI * corner_hz / rate_hz).tan();
        let scale = 1.0 / (1.0 + SQRT_2 * k + k * k);
        let forward = match is_high_pass {
            true => [1.0, -2.0, 1.0],
            false => [k * k, 2.0 * k * k, k * k],
        };
        Self {
            forward: forward.map(|it| it * scale),
            back: [2.0 * (k * k - 1.0), 1.0 - SQRT_2 * k + k * k].map(|it| it * scale),
            state: [0.0; 2],
        }
    }

    fn step(&mut self, input: f64) -> f64 {
        let output = self.forward[0] * input + self.state[0];
        self.state = [
            self.forward[1] * input - self.back[0] * output + self.state[1],
            self.forward[2] * input - self.back[1] * output,
        ];
        output
    }
}

/// The energy of one frame in the bands of T waves (1 to 5 Hz), of complexes (5 to 25 Hz) and of
/// sound (over 35 Hz).
#[derive(Clone, Copy, Default)]
struct Energy {
    slow: f64,
    sharp: f64,
    sound: f64,
}

pub(super) struct Judge {
    slow: [Filter; 2],
    sharp: [Filter; 3],
    sound: [Filter; 2],
    /// The first sample, which is taken off the others, and the latest.
    levels: Option<[f64; 2]>,
    frame_samples: usize,
    frame: (usize, Energy),
    frames: Vec<Energy>,
    /// The stretches of each likeness.
    votes: [usize; 4],
}

impl Judge {
    /// The rate must be at least 100 Hz.
    pub(super) fn new(rate_hz: f64) -> Self {
        let [low, high] = [false, true].map(|is| move |hz| Filter::new(hz, rate_hz, is));
        Self {
            slow: [high(1.0), low(5.0)],
            sharp: [high(5.0), low(25.0), low(25.0)],
            sound: [high(35.0); 2],
            levels: None,
            frame_samples: (FRAME_S * rate_hz) as usize,
            frame: Default::default(),
            frames: Vec::new(),
            votes: [0; 4],
        }
    }

    pub(super) fn push(&mut self, samples: &[f32]) {
        for &sample in samples {
            if !sample.is_nan() {
                self.levels.get_or_insert([sample.into(); 2])[1] = sample.into();
            }
            let (count, energy) = &mut self.frame;
            // In silence the filters would decay to subnormal numbers, which are slow.
            let dither = 1e-30 * (*count % 7) as f64;
            let value = self.levels.map_or(0.0, |[first, latest]| latest - first) + dither;
            let through = |filters: &mut [Filter]| {
                let passed = filters.iter_mut().fold(value, |it, filter| filter.step(it));
                passed * passed
            };
            energy.slow += through(&mut self.slow);
            energy.sharp += through(&mut self.sharp);
            energy.sound += through(&mut self.sound);
            *count += 1;
            if *count == self.frame_samples {
                self.frames.push(std::mem::take(&mut self.frame).1);
                if self.frames.len() == FRAMES {
                    self.vote();
                }
            }
        }
    }

    fn vote(&mut self) {
        let frames = &mut self.frames;
        frames.sort_by(|a, b| b.sharp.total_cmp(&a.sharp));
        let peaks = &frames[..(PEAK_SHARE * frames.len() as f64).ceil() as usize];
        let calm = &frames[frames.len() * 3 / 4..];
        let typical = |frames: &[Energy], band: fn(&Energy) -> f64| {
            median(frames.iter().map(band)).unwrap_or(0.0)
        };
        let peak = typical(peaks, |it| it.sharp);
        let contrast = peak / typical(calm, |it| it.sharp);
        // Mains hum is as loud between the complexes, and so does not count.
        let sound = (typical(peaks, |it| it.sound) - typical(calm, |it| it.sound)) / peak;
        let sharpness = peak * frames.len() as f64 / frames.iter().map(|it| it.slow).sum::<f64>();
        let likeness = if sound > 0.5 || sharpness > 100.0 && contrast >= 4.0 {
            Likeness::Sound
        } else if contrast >= 15.0 && sound < 0.25 && (1.0..60.0).contains(&sharpness) {
            Likeness::Ecg
        } else if contrast >= 4.0 && sharpness >= 1.0 || contrast >= 15.0 && sharpness >= 0.3 {
            Likeness::Doubtful
        } else {
            Likeness::Smooth
        };
        self.votes[likeness as usize] += 1;
        frames.clear();
    }

    /// The electrodes may be off for most of an ECG, so smooth stretches count for little.
    pub(super) fn finish(mut self) -> Likeness {
        if self.frames.len() >= FEWEST_FRAMES {
            self.vote();
        }
        match self.votes {
            [ecg, doubtful, sound, _] if sound > ecg + doubtful => Likeness::Sound,
            [ecg, doubtful, _, smooth] if smooth > 10 * (ecg + doubtful) => Likeness::Smooth,
            [ecg, doubtful, sound, smooth] if ecg > doubtful + sound + smooth / 2 => Likeness::Ecg,
            _ => Likeness::Doubtful,
        }
    }
}
