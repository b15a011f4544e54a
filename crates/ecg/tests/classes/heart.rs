//! Two leads of an ECG in which each wave is a Gaussian bell, written as a letter for each beat.

use std::f64::consts::TAU;

use tacho_beats::Beat;
use tacho_ecg::Classifier;

pub struct Random(pub u64);

impl Random {
    /// Nearly normal, with a standard deviation of one.
    pub fn next(&mut self) -> f64 {
        self.0 = (self.0.wrapping_mul(6_364_136_223_846_793_005)).wrapping_add(1);
        let part = |shift: u32| (self.0 >> shift & 0xfff) as f64 / 4095.0 - 0.5;
        2.0 * (part(28) + part(40) + part(52))
    }
}

/// Its middle from the beat's time and its standard deviation, in seconds, and its mV in each lead.
type Wave = (f64, f64, [f64; 2]);

const P_WAVE: Wave = (-0.17, 0.022, [0.13, 0.07]);
const Q_WAVE: Wave = (-0.028, 0.008, [-0.11, 0.15]);
const R_WAVE: Wave = (0.0, 0.010, [1.25, 0.3]);
const S_WAVE: Wave = (0.028, 0.009, [-0.27, -0.9]);
const T_WAVE: Wave = (0.29, 0.052, [0.32, 0.2]);
const BROAD: [Wave; 3] = [
    (0.0, 0.03, [-1.5, 1.0]),
    (0.07, 0.025, [0.25, -0.3]),
    (0.3, 0.065, [0.55, -0.4]),
];

fn waves(letter: char) -> Vec<Wave> {
    let narrow = [Q_WAVE, R_WAVE, S_WAVE, T_WAVE];
    let spike = |at_s: f64| (at_s, 0.001, [2.0, -1.0]);
    match letter {
        // Sinus, and atrial with the same P wave or with another.
        'N' | 'A' => [&narrow[..], &[P_WAVE]].concat(),
        'S' => [&narrow[..], &[(-0.14, 0.02, [-0.1, 0.1])]].concat(),
        // Left bundle branch block.
        'L' => vec![
            (-0.2, 0.022, P_WAVE.2),
            (-0.02, 0.018, [0.8, -1.2]),
            (0.025, 0.02, [0.9, -0.9]),
            (0.3, 0.06, [-0.3, 0.5]),
        ],
        'V' => BROAD.to_vec(),
        // From another focus.
        'W' => vec![(0.0, 0.032, [1.8, 1.4]), (0.28, 0.07, [-0.6, -0.5])],
        // Paced in the ventricle, in both chambers, and in the atrium.
        'P' => [&BROAD[..], &[spike(-0.076)]].concat(),
        'D' => [&BROAD[..], &[spike(-0.076), spike(-0.26), P_WAVE]].concat(),
        'U' => [&narrow[..], &[spike(-0.22), P_WAVE]].concat(),
        // No lead shows it.
        _ => Vec::new(),
    }
}

#[derive(Clone)]
pub struct Heart {
    pub times_s: Vec<f64>,
    pub letters: String,
    pub rate_hz: f64,
    pub noise_mv: f64,
    /// Scales the length of the complexes.
    pub breadth: f64,
}

impl Heart {
    /// Each beat with the interval that it ends.
    pub fn new(beats: impl IntoIterator<Item = (char, f64)>) -> Self {
        let (letters, mut times_s): (String, Vec<f64>) = beats.into_iter().unzip();
        for beat in 1..times_s.len() {
            times_s[beat] += times_s[beat - 1];
        }
        Self {
            times_s,
            letters,
            rate_hz: 250.0,
            noise_mv: 0.01,
            breadth: 1.0,
        }
    }

    /// A resting rhythm of 0.85 s in which `S`, `A`, `V` and `W` come early. After the last two, the
    /// sinus node keeps its time.
    pub fn resting(letters: &str) -> Self {
        let (mut random, mut drift, mut last) = (Random(3), 0.0, 'N');
        Self::new(letters.chars().enumerate().map(|(beat, letter)| {
            drift = 0.95 * drift + 0.01 * random.next();
            let share = match (std::mem::replace(&mut last, letter), letter) {
                (_, 'S' | 'A' | 'V' | 'W') => 0.64,
                ('V' | 'W', _) => 1.36,
                ('S' | 'A', _) => 1.1,
                _ => 1.0,
            };
            let swing = drift + 0.025 * (1.3 * beat as f64).sin();
            (letter, 0.85 * share * (1.0 + swing))
        }))
    }

    pub fn leads(&self) -> Vec<Vec<f32>> {
        let count = ((self.times_s.last().unwrap_or(&0.0) + 0.6) * self.rate_hz) as usize;
        let breath = |time_s: f64| (TAU * 0.24 * time_s).sin();
        let lead = |lead: usize| {
            let mut random = Random(lead as u64);
            let rest = |at| 0.05 * breath(at as f64 / self.rate_hz) + self.noise_mv * random.next();
            let mut samples: Vec<f64> = (0..count).map(rest).collect();
            let mut last_s = -1.0;
            for (&time_s, letter) in self.times_s.iter().zip(self.letters.chars()) {
                // The P and T waves close in on the complex as the heart speeds up.
                let haste = (time_s - std::mem::replace(&mut last_s, time_s))
                    .sqrt()
                    .min(0.92)
                    / 0.92;
                for (at_s, width_s, millivolts) in waves(letter) {
                    let scale = if at_s.abs() > 0.1 {
                        haste
                    } else {
                        self.breadth
                    };
                    let (middle_s, width_s) = (time_s + scale * at_s, scale * width_s);
                    let size = millivolts[lead] * (1.0 + 0.06 * breath(time_s));
                    let [from, to] = [-5.0, 5.0].map(|it| (middle_s + it * width_s) * self.rate_hz);
                    let reached = samples.iter_mut().enumerate().take(to as usize + 1);
                    for (at, sample) in reached.skip(from as usize) {
                        let widths = (at as f64 / self.rate_hz - middle_s) / width_s;
                        *sample += size * (-0.5 * widths * widths).exp();
                    }
                }
            }
            samples.into_iter().map(|it| it as f32).collect()
        };
        vec![lead(0), lead(1)]
    }

    pub fn beats_in(&self, leads: &[Vec<f32>]) -> Vec<Beat> {
        let mut classifier = Classifier::new(&vec![self.rate_hz; leads.len()], &self.times_s, &[]);
        for (lead, millivolts) in leads.iter().enumerate() {
            classifier.push(lead, millivolts);
        }
        classifier.finish()
    }

    pub fn classes_in(&self, leads: &[Vec<f32>]) -> String {
        let beats = self.beats_in(leads);
        beats.iter().map(|beat| beat.class.letter()).collect()
    }

    pub fn true_classes(&self) -> String {
        let class = |letter| match letter {
            'L' => 'N',
            'A' => 'S',
            'W' => 'V',
            'D' | 'U' => 'P',
            other => other,
        };
        self.letters.chars().map(class).collect()
    }

    /// From both leads, and from each alone.
    #[track_caller]
    pub fn assert_classed_as(&self, classes: &str) {
        let leads = self.leads();
        for used in [0..2, 0..1, 1..2] {
            let found = self.classes_in(&leads[used.clone()]);
            assert_eq!(found, classes, "leads {used:?} at {} Hz", self.rate_hz);
        }
    }

    #[track_caller]
    pub fn assert_classed(&self) {
        self.assert_classed_as(&self.true_classes());
    }
}

/// The events, each between 25 beats of one kind.
pub fn among(usual: &str, events: &[&str]) -> String {
    let lull = usual.repeat(25);
    format!("{lull}{}{lull}", events.join(&lull))
}
