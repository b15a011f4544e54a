//! What every reader of sampled signals provides.

use super::Nature;
use crate::{Channel, ReadError};

/// Takes the next samples of the lead with the given index, in mV. A missing sample is NaN.
pub type TakeBlock<'a> = dyn FnMut(usize, &[f32]) -> Result<(), ReadError> + 'a;

/// Sampled signals that can be read more than once, without being held in memory.
pub trait Waveform {
    /// Every signal of the file, ECG or not.
    fn leads(&self) -> &[Lead];

    /// Reads the `wanted` leads from start to end, in blocks of a few thousand samples. Each lead's
    /// blocks come in order, and no lead runs far ahead of another, so that little need be held.
    fn stream(&self, wanted: &[usize], take: &mut TakeBlock) -> Result<(), ReadError>;
}

/// One signal of a file.
#[derive(Debug, Clone, PartialEq)]
pub struct Lead {
    pub channel: Channel,
    pub nature: Nature,
    /// Leads with the same number start at the same time.
    pub strip: usize,
}

impl Lead {
    /// A signal whose samples have not been counted yet.
    pub fn new(label: &str, unit: &str, rate_hz: f64) -> Self {
        Self {
            channel: Channel {
                label: crate::fields::text(label.as_bytes()),
                rate_hz,
                samples: 0,
            },
            nature: Nature::of(label, unit),
            strip: 0,
        }
    }

    pub fn seconds(&self) -> f64 {
        self.channel.samples as f64 / self.channel.rate_hz
    }
}

/// The number of mV in a unit of voltage.
pub fn millivolts_per(unit: &str) -> Option<f64> {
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
