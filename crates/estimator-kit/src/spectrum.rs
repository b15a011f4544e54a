//! How a spectrum of intervals is shown.

use tacho_dynamics::Series;
use tacho_dynamics::spectrum::{Spectrum, Tachogram};
use tacho_dynamics::statistics::mean;
use tacho_sdk::{Curve, Mark, Outcome};

/// Less power is a swing of a seventh of a ms: a ratio of such powers would compare rounding errors.
pub const NEGLIGIBLE_MS2: f64 = 0.01;
const MOST_POINTS: usize = 1000;
/// A band whose power rests on less than this share of the beats gets a note,
const NOTED_COVERAGE: f64 = 0.8;
/// and LF or HF a warning below this.
const WARNED_COVERAGE: f64 = 0.5;
/// A slow heart gets a warning when it hides more than this share of the HF band: below 40 a minute.
const WARNED_LOSS_OF_HF: f64 = 0.27;

/// The density against frequency, with neighbouring bins averaged beyond 1,000 of them.
pub fn curve(spectrum: &Spectrum) -> Curve {
    // With the mean removed, zero frequency holds only rounding error, which a log axis would show.
    let points: Vec<_> = spectrum.points().filter(|&(hz, _)| hz > 0.0).collect();
    let groups = points.chunks(points.len().div_ceil(MOST_POINTS).max(1));
    let centre = |group: &[(f64, f64)]| {
        let n = group.len() as f64;
        group.iter().fold((0.0, 0.0), |sum, point| {
            (sum.0 + point.0 / n, sum.1 + point.1 / n)
        })
    };
    let (hz, density): (Vec<f64>, Vec<f64>) = groups.map(centre).unzip();
    Curve::new(hz, density)
}

/// Shades the bands in `plot`, and says what gaps and a slow heart do to their powers.
pub fn annotate(series: &Series, tachogram: &Tachogram, plot: &str, outcome: &mut Outcome) {
    let bands = tachogram.bands();
    let covers_under = |band, share| {
        let used = tachogram.coverage(band).used;
        (used > 0.0 && used < share).then_some(used)
    };
    for band in bands.all() {
        outcome.mark(plot, Mark::range(band.name, band.from_hz, band.to_hz));
        if let Some(used) = covers_under(band, NOTED_COVERAGE) {
            outcome.note(format!(
                "{} power rests on {:.0}% of the beats: the rest lie in stretches between gaps \
                 that are shorter than {} s.",
                band.name,
                100.0 * used,
                band.shortest_s
            ));
        }
    }
    if [bands.lf, bands.hf]
        .iter()
        .any(|&band| covers_under(band, WARNED_COVERAGE).is_some())
    {
        outcome.warn(
            "The spectrum rests on less than half of the beats: the rest lie in stretches between \
             gaps that are too short for it.",
        );
    }
    // The host's notice of how much was corrected or left out is the warning of this.
    let bridged = tachogram.coverage(bands.hf).bridged;
    if bridged > 0.02 {
        outcome.note(format!(
            "Short gaps take up {:.0}% of the time in the spectra. They lower Welch's HF power and \
             raise Lomb-Scargle's.",
            100.0 * bridged
        ));
    }
    let highest_hz = mean(series.values()).map_or(f64::INFINITY, |ms| 500.0 / ms);
    if highest_hz < bands.hf.to_hz {
        outcome.note(format!(
            "At this heart rate the beats show no frequency above {highest_hz:.2} Hz, so the HF \
             band ends there."
        ));
    }
    if bands.hf.to_hz - highest_hz > WARNED_LOSS_OF_HF * (bands.hf.to_hz - bands.hf.from_hz) {
        outcome.warn(
            "The heart beats too slowly to show the upper part of the HF band, so HF power may be \
             too low.",
        );
    }
}
