//! The power spectrum of the signal.

use tacho_dynamics::Series;
use tacho_dynamics::spectrum::{Band, SEGMENT_S, Spectrum, Tachogram};
use tacho_dynamics::statistics::extent;
use tacho_estimator_kit::Signal;
use tacho_estimator_kit::spectrum::{annotate, curve};
use tacho_sdk::Outcome;

use crate::manifest::plot_id;

/// Su et al. found the power of a seizure below this frequency.
const SLOW_HZ: f64 = 0.05;

pub fn report(window: &tacho_sdk::Series, signal: &Series, kind: Signal, outcome: &mut Outcome) {
    let id = plot_id("spectrum", kind);
    let spectrum = spectrum(signal, &window.times_s);
    if let Ok(spectrum) = &spectrum {
        outcome.curve(&id, curve(spectrum));
        if let Ok(intervals) = Signal::Rr.of(window)
            && let Ok(tachogram) = Tachogram::new(&intervals, &window.times_s)
            && !window.raw
        {
            annotate(&intervals, &tachogram, &id, outcome);
        }
    }
    let slow_percent = |spectrum: Spectrum| {
        if window.raw {
            return Err("raw numbers have no time scale".to_owned());
        }
        let up_to = |to_hz| {
            spectrum
                .power(Band { to_hz, ..Band::VLF })
                .map_err(|e| e.to_string())
        };
        Ok(100.0 * up_to(SLOW_HZ)? / up_to(0.5)?)
    };
    outcome.metric("slow_power", spectrum.and_then(slow_percent));
}

fn spectrum(signal: &Series, times_s: &[f64]) -> Result<Spectrum, String> {
    // A tachogram is positive, and raw numbers need not be. The spectrum ignores a constant.
    let (low, high) = extent(signal.values()).unwrap_or_default();
    if low == high && !signal.is_empty() {
        return Err(tacho_dynamics::Error::Constant.to_string());
    }
    let lifted = signal
        .values()
        .iter()
        .map(|value| value - low + (high - low));
    let lifted = signal.with_values(lifted.collect());
    let tachogram = Tachogram::new(&lifted, times_s);
    let tachogram = tachogram.map_err(|error| error.for_band(Band::VLF).to_string())?;
    Ok(tachogram.welch(SEGMENT_S))
}
