//! Synthetic recordings whose rhythm is known.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::heartbeats;

const RATE_HZ: f64 = 250.0;
const COUNTS_PER_MV: f64 = 200.0;

/// A wave's centre and width in seconds, and its height in mV in each of two leads.
type Wave = (f64, f64, [f64; 2]);
const SINUS: &[Wave] = &[
    (-0.17, 0.025, [0.12, 0.08]),
    (-0.025, 0.008, [-0.1, 0.0]),
    (0.0, 0.01, [1.2, 0.7]),
    (0.028, 0.009, [-0.25, -0.3]),
    (0.26, 0.05, [0.28, 0.2]),
];
const VENTRICULAR: &[Wave] = &[
    (0.0, 0.035, [-1.5, 1.4]),
    (0.08, 0.03, [0.4, -0.3]),
    (0.28, 0.07, [0.5, -0.5]),
];

/// Intervals in ms, each independent of the last.
pub fn fibrillation(count: usize, seed: u64) -> Vec<f64> {
    let mut random = StdRng::seed_from_u64(seed);
    let mut draw = || random.random_range(0.0..1.0_f64);
    let interval = |_| (380.0 + 300.0 * draw() + 350.0 * draw() * draw()).round();
    (0..count).map(interval).collect()
}

/// A two-lead WFDB record named `ectopic`.
pub struct EctopicEcg {
    pub header: String,
    pub samples: Vec<u8>,
    pub ventricular_s: Vec<f64>,
}

/// 300 beats, of which every 25th is ventricular and early.
pub fn ectopic_ecg() -> EctopicEcg {
    let (mut due_s, mut beats) = (0.0, Vec::new());
    for (index, interval_ms) in heartbeats(300, 3).into_iter().enumerate() {
        due_s += interval_ms / 1000.0;
        beats.push(match index % 25 {
            5 => (due_s - 0.3, VENTRICULAR),
            _ => (due_s, SINUS),
        });
    }
    let length = ((due_s + 0.6) * RATE_HZ) as usize;
    let mut random = StdRng::seed_from_u64(5);
    let mut noise = || random.random_range(-0.01..0.01);
    let mut millivolts: Vec<[f64; 2]> = (0..length).map(|_| [noise(), noise()]).collect();
    for &(time_s, waves) in &beats {
        let near = millivolts.iter_mut().enumerate();
        for (sample, leads) in near.skip(((time_s - 0.5) * RATE_HZ) as usize).take(275) {
            for (centre_s, width_s, heights) in waves {
                let distance = (sample as f64 / RATE_HZ - time_s - centre_s) / width_s;
                for (lead, height) in leads.iter_mut().zip(heights) {
                    *lead += height * (-0.5 * distance * distance).exp();
                }
            }
        }
    }
    let signal = |lead| format!("ectopic.dat 16 {COUNTS_PER_MV}/mV 16 0 0 0 0 {lead}\n");
    let counts = |mv: &f64| ((mv * COUNTS_PER_MV).round() as i16).to_le_bytes();
    let ventricular = beats.iter().filter(|beat| beat.1 == VENTRICULAR);
    EctopicEcg {
        header: format!(
            "ectopic 2 {RATE_HZ} {length}\n{}{}",
            signal("II"),
            signal("V5")
        ),
        samples: millivolts.iter().flatten().flat_map(counts).collect(),
        ventricular_s: ventricular.map(|beat| beat.0).collect(),
    }
}
