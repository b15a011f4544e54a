//! What every reader of sampled signals provides.

use crate::{Channel, ReadError};

/// Takes the next samples of the lead with the given index, in mV. A missing sample is NaN.
pub(crate) type TakeBlock<'a> = dyn FnMut(usize, &[f32]) -> Result<(), ReadError> + 'a;

/// Sampled signals that can be read more than once, without being held in memory.
pub(crate) trait Waveform {
    /// Every signal of the file, ECG or not.
    fn leads(&self) -> &[Lead];

    /// Reads the `wanted` leads from start to end, in blocks of a few thousand samples. Each lead's
    /// blocks come in order, and no lead runs far ahead of another, so that little need be held.
    fn stream(&self, wanted: &[usize], take: &mut TakeBlock) -> Result<(), ReadError>;
}

/// One signal of a file.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Lead {
    pub channel: Channel,
    pub nature: Nature,
    /// Leads with the same number start at the same time.
    pub strip: usize,
}

impl Lead {
    /// A signal whose samples have not been counted yet.
    pub(crate) fn new(label: &str, unit: &str, rate_hz: f64) -> Self {
        Self {
            channel: Channel {
                label: super::fields::text(label.as_bytes()),
                rate_hz,
                samples: 0,
            },
            nature: Nature::of(label, unit),
            strip: 0,
        }
    }

    pub(super) fn seconds(&self) -> f64 {
        self.channel.samples as f64 / self.channel.rate_hz
    }
}

/// What a file says of a signal. Only the first of these that a file holds is chosen from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Nature {
    Ecg,
    /// A label such as `Channel 1`, or none.
    Unknown,
    /// EEG, breathing, pressure, acceleration and the like.
    Other,
}

const LEAD_NAMES: [&str; 22] = [
    "i", "ii", "iii", "avr", "avl", "avf", "mli", "mlii", "mliii", "ml", "mcl", "v", "mv", "cm",
    "cc", "cs", "es", "as", "ai", "vx", "vy", "vz",
];

/// The starts of words that name another kind of signal.
const OTHER_STEMS: [&str; 40] = [
    "eeg", "eog", "emg", "erg", "meg", "egg", "ecog", "eda", "gsr", "ppg", "bvp", "pleth", "pulse",
    "resp", "flow", "airflow", "nasal", "thor", "abd", "snore", "sound", "pcg", "scg", "acc",
    "gyr", "magn", "temp", "press", "mark", "event", "status", "trig", "annot", "light", "posit",
    "batt", "activ", "chin", "leg", "qual",
];

/// Whole words that do, the scalp electrodes of the 10-20 system among them.
const OTHER_WORDS: [&str; 32] = [
    "hr", "hrv", "rr", "rri", "ibi", "bpm", "rate", "bp", "abp", "art", "pap", "cvp", "icp", "spo",
    "sao", "co", "loc", "roc", "fp", "fpz", "f", "fz", "fc", "cz", "cp", "t", "p", "pz", "po", "o",
    "oz", "af",
];

impl Nature {
    /// Judges a signal by its label, and by its unit, which may be empty.
    pub(crate) fn of(label: &str, unit: &str) -> Self {
        let label = label.to_lowercase();
        let words: Vec<&str> = label.split(|c: char| !c.is_alphabetic()).collect();
        let any = |test: &dyn Fn(&str) -> bool| words.iter().any(|word| test(word));
        let other = any(&|word| {
            OTHER_WORDS.contains(&word) || OTHER_STEMS.iter().any(|stem| word.starts_with(stem))
        });
        let says_ecg = label.contains("ecg") || label.contains("ekg");
        let derived = any(&|word| OTHER_WORDS[..7].contains(&word));
        let voltage = unit.trim().is_empty() || millivolts_per(unit).is_some();
        if says_ecg && !derived && (voltage || !other) {
            Self::Ecg
        } else if other || !(voltage || is_uncalibrated(unit)) {
            Self::Other
        } else if any(&|word| word == "lead") || LEAD_NAMES.contains(&words[0]) {
            Self::Ecg
        } else {
            Self::Unknown
        }
    }
}

fn is_uncalibrated(unit: &str) -> bool {
    let unit = unit.trim().to_lowercase();
    [
        "adu", "adc", "au", "a.u.", "nu", "counts", "raw", "lsb", "-", "?",
    ]
    .contains(&unit.as_str())
}

/// The number of mV in a unit of voltage.
pub(crate) fn millivolts_per(unit: &str) -> Option<f64> {
    let unit = unit.trim().to_lowercase();
    let prefix = ["volts", "volt", "v"]
        .iter()
        .find_map(|volt| unit.strip_suffix(volt))?;
    match prefix {
        "" => Some(1e3),
        "m" | "milli" => Some(1.0),
        "u" | "µ" | "μ" | "micro" => Some(1e-3),
        "n" | "nano" => Some(1e-6),
        _ => None,
    }
}
