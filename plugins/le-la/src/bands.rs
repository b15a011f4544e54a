//! The spectrum, its band powers, and their course over time.

use tacho_dynamics::Series;
use tacho_dynamics::spectrum::{Band, SEGMENT_S, Spectrum, SpectrumError, Tachogram};
use tacho_estimator_kit::spectrum::{NEGLIGIBLE_MS2, annotate, curve};
use tacho_sdk::{Curve, Outcome};

use crate::rounding::thousandths;

const LOG_POWERS: [&str; 4] = ["ln_vlf", "ln_lf", "ln_hf", "ln_tp"];
/// The powers are given at every beat up to this many, and at evenly spaced beats beyond.
const MOST_POINTS: usize = 5000;

/// The power in ms² of each band and of all three, or why there is none.
#[derive(Debug, Clone)]
pub struct Powers {
    pub vlf: Result<f64, String>,
    lf: Result<f64, String>,
    hf: Result<f64, String>,
    total: Result<f64, String>,
}

impl Powers {
    fn each(power: impl Fn(Band) -> Result<f64, SpectrumError>) -> Self {
        let measurable = |name: &str, power: Result<f64, SpectrumError>| match power {
            Ok(power) if power >= NEGLIGIBLE_MS2 => Ok(power),
            Ok(_) => Err(format!("{name} power is under {NEGLIGIBLE_MS2} ms²")),
            Err(error) => Err(error.to_string()),
        };
        let [vlf, lf, hf] = Band::ALL.map(|band| measurable(band.name, power(band)));
        let total = measurable("the total", Band::ALL.into_iter().map(power).sum());
        Self { vlf, lf, hf, total }
    }

    fn of(spectrum: &Spectrum) -> Self {
        Self::each(|band| spectrum.power(band))
    }

    pub fn lf_and_hf(&self) -> Result<(f64, f64), String> {
        Ok((self.lf.clone()?, self.hf.clone()?))
    }

    /// In the order of [`LOG_POWERS`].
    fn logarithms(&self) -> [Result<f64, String>; 4] {
        let Self { vlf, lf, hf, total } = self.clone();
        [vlf, lf, hf, total].map(|power| power.map(f64::ln))
    }
}

pub fn report(window: &tacho_sdk::Series, series: &Series, outcome: &mut Outcome) -> Powers {
    let powers = match Tachogram::new(series, &window.times_s) {
        Ok(tachogram) => {
            let spectrum = tachogram.welch(SEGMENT_S);
            outcome.curve("spectrum", curve(&spectrum));
            annotate(series, &tachogram, "spectrum", outcome);
            Powers::of(&spectrum)
        }
        Err(error) => Powers::each(|band| Err(error.for_band(band))),
    };
    for (id, value) in LOG_POWERS.into_iter().zip(powers.logarithms()) {
        outcome.metric(id, value);
    }
    let log_ratio = |(lf, hf): (f64, f64)| {
        let ratio = (lf > 1.0 && hf > 1.0).then(|| lf.ln() / hf.ln());
        ratio.ok_or("a ratio of logarithms means nothing unless both powers exceed 1 ms²")
    };
    outcome
        .metric("lf_over_hf", powers.lf_and_hf().map(|(lf, hf)| lf / hf))
        .metric("ln_lf_over_ln_hf", powers.lf_and_hf().map(log_ratio));
    powers
}

/// Draws the powers over the five minutes that end at each beat.
pub fn report_course(window: &tacho_sdk::Series, series: &Series, outcome: &mut Outcome) {
    let times_s = &window.times_s;
    let Ok(tachogram) = Tachogram::new(series, times_s) else {
        return;
    };
    let stride = times_s.len().div_ceil(MOST_POINTS).max(1);
    let beats: Vec<usize> = (0..times_s.len()).step_by(stride).collect();
    let measure = |spectrum: &Spectrum| Powers::of(spectrum).logarithms().map(Result::ok);
    let course = tachogram.trailing_periodograms(&beats, SEGMENT_S, measure);
    if course.iter().flatten().flatten().all(Option::is_none) {
        return;
    }
    outcome.metric("power_step_beats", stride);
    for (band, id) in LOG_POWERS.into_iter().enumerate() {
        let times = beats.iter().map(|&beat| thousandths(times_s[beat]));
        let values = course
            .iter()
            .map(|powers| powers.and_then(|powers| powers[band]));
        let values = values.map(|value| value.map_or(f64::NAN, thousandths));
        outcome.curve(id, Curve::new(times, values));
    }
}
