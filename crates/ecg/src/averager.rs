//! Lowers a sampling rate that is higher than an ECG needs.

/// Faster signals are averaged down to between this rate and twice it.
const AMPLE_RATE_HZ: f64 = 1000.0;

/// Replaces each `factor` samples by their mean.
pub(crate) struct Averager {
    factor: u32,
    sum: f64,
    count: u32,
}

impl Averager {
    /// Gives the rate of the means too.
    pub(crate) fn new(rate_hz: f64) -> (Self, f64) {
        let factor = ((rate_hz / AMPLE_RATE_HZ) as u32).max(1);
        let averager = Self {
            factor,
            sum: 0.0,
            count: 0,
        };
        (averager, rate_hz / f64::from(factor))
    }

    pub(crate) fn extend(&mut self, output: &mut Vec<f32>, samples: &[f32]) {
        if self.factor == 1 {
            return output.extend_from_slice(samples);
        }
        for &sample in samples {
            self.sum += f64::from(sample);
            self.count += 1;
            if self.count == self.factor {
                output.push((self.sum / f64::from(self.factor)) as f32);
                (self.sum, self.count) = (0.0, 0);
            }
        }
    }

    /// The time of the first mean, in output samples.
    pub(crate) fn delay(&self) -> f64 {
        f64::from(self.factor - 1) / f64::from(2 * self.factor)
    }
}
