//! Band powers: by Welch's method, by Lomb and Scargle's, and from an autoregressive model.

use tacho_dynamics::Error;
use tacho_dynamics::spectrum::{
    Band, Bands, HIGHEST_HZ, Spectrum, SpectrumError, TOP_HZ, Tachogram, ultra_low_power,
};
use tacho_estimator_kit::spectrum::{NEGLIGIBLE_MS2, annotate, curve};
use tacho_sdk::Outcome;

use crate::settings::Settings;
use crate::trend::Beats;

/// What follows the id of each Lomb-Scargle metric and curve.
pub const LOMB: &str = "_lomb";
/// What follows the id of each autoregressive metric and curve.
pub const AR: &str = "_ar";

/// The power above HF is named when it is this share of the whole spectrum,
const ABOVE_SHARE: f64 = 0.25;
/// and this many times the power in HF.
const ABOVE_OVER_HF: f64 = 2.0;

/// A band's power takes in the bin that straddles its limit, and every bin is narrower than this.
const MARGIN_HZ: f64 = 0.01;

/// An autoregressive spectrum is too smooth to have a peak in each band.
pub fn has_peaks(suffix: &str) -> bool {
    suffix != AR
}

pub fn measure(beats: Beats, settings: &Settings, outcome: &mut Outcome) {
    let Settings {
        bands, segment_s, ..
    } = *settings;
    outcome.metric("ulf", ultra_low(beats, bands));
    let tachogram = match Tachogram::new(beats.recorded, beats.times_s) {
        Ok(tachogram) => tachogram.with_bands(bands),
        Err(reason) => {
            for suffix in ["", LOMB, AR] {
                report(&Err(reason.clone()), bands, suffix, outcome);
            }
            return;
        }
    };
    annotate(beats.recorded, &tachogram, "spectrum", outcome);

    let tachogram = tachogram
        .with_values(beats.analysed.values())
        .with_convention(settings.convention)
        .up_to_hz(HIGHEST_HZ);
    let welch = tachogram.welch(segment_s);
    let needed_hz = warn_of_power_above(&welch, bands, beats.recorded.resolution(), outcome);
    // The curves end a little above the last frequency that matters.
    let top_hz = TOP_HZ * (needed_hz.unwrap_or(bands.hf.to_hz) / Band::HF.to_hz).max(1.0);
    let tachogram = tachogram.up_to_hz(top_hz);
    for (suffix, spectrum) in [
        ("", welch.up_to_hz(top_hz)),
        (LOMB, tachogram.lomb_scargle(segment_s)),
        (AR, tachogram.autoregressive(segment_s, settings.ar_order)),
    ] {
        report(&Ok(spectrum), bands, suffix, outcome);
    }
}

/// LF, HF and their ratio from Welch's spectrum alone, which takes far less time than the other two.
pub fn welch_powers(beats: Beats, settings: &Settings, outcome: &mut Outcome) {
    let welch = Tachogram::new(beats.recorded, beats.times_s).map(|tachogram| {
        (tachogram.with_bands(settings.bands))
            .with_values(beats.analysed.values())
            .with_convention(settings.convention)
            .up_to_hz(HIGHEST_HZ.min(settings.bands.hf.to_hz + MARGIN_HZ))
            .welch(settings.segment_s)
    });
    let power = |band: Band| welch.as_ref().ok()?.power(band).ok();
    let (lf, hf) = (power(settings.bands.lf), power(settings.bands.hf));
    let ratio = lf.zip(hf.filter(|&hf| hf >= NEGLIGIBLE_MS2));
    for (id, value) in [
        ("lf", lf),
        ("hf", hf),
        ("lf_hf", ratio.map(|(lf, hf)| lf / hf)),
    ] {
        if let Some(value) = value {
            outcome.metric(id, value);
        }
    }
}

fn ultra_low(beats: Beats, bands: Bands) -> Result<f64, Error> {
    if bands.vlf.from_hz == 0.0 {
        return Err(Error::Degenerate(
            "the VLF band begins at 0 Hz, so there is no band below it; raise vlf_from_hz".into(),
        ));
    }
    ultra_low_power(beats.recorded.values(), beats.times_s, bands.vlf.from_hz)
}

/// Warns if the HF band misses most of the fast variability, and gives the limit that would hold it.
fn warn_of_power_above(
    spectrum: &Spectrum,
    bands: Bands,
    resolution_ms: f64,
    outcome: &mut Outcome,
) -> Option<f64> {
    let above = Band {
        from_hz: bands.hf.to_hz,
        to_hz: HIGHEST_HZ,
        ..bands.hf
    };
    let whole = spectrum
        .power(Band {
            from_hz: 0.0,
            ..above
        })
        .ok()?;
    let power = spectrum.power(above).ok()?;
    // Rounding both beats of an interval adds this variance, most of it at high frequencies.
    let excess = power - resolution_ms * resolution_ms / 6.0;
    let hf = spectrum.power(bands.hf).ok()?;
    if excess
        < (ABOVE_SHARE * whole)
            .max(ABOVE_OVER_HF * hf)
            .max(NEGLIGIBLE_MS2)
    {
        return None;
    }
    let points = spectrum.points().filter(|&(hz, _)| hz >= above.from_hz);
    let (peak_hz, _) = points.max_by(|a, b| a.1.total_cmp(&b.1))?;
    let needed_hz = ((12.5 * peak_hz).ceil() / 10.0).min(HIGHEST_HZ);
    outcome.warn(
        "Most of the fast variability lies above the HF band, so HF power and LF/HF leave it out. \
         Fast breathing does this, and so do ectopic or misplaced beats.",
    );
    outcome.note(format!(
        "{:.0}% of the spectrum's power lies above the HF band, with its peak at {peak_hz:.2} Hz. If \
         the breathing is that fast ({:.0} a minute), as in an infant or in exercise, raise hf_to_hz \
         to {needed_hz}. Only the default bands get a percentile.",
        100.0 * power / whole,
        60.0 * peak_hz
    ));
    Some(needed_hz)
}

fn report(
    spectrum: &Result<Spectrum, SpectrumError>,
    bands: Bands,
    suffix: &str,
    outcome: &mut Outcome,
) {
    let (Bands { vlf, lf, hf }, all) = (bands, bands.all());
    let spectrum_for = |band: Band| spectrum.as_ref().map_err(|error| error.for_band(band));
    let power = |band: Band| {
        spectrum_for(band)
            .and_then(|s| s.power(band))
            .map_err(|error| error.to_string())
    };
    let sum = |bands: &[Band]| {
        bands
            .iter()
            .map(|&band| power(band))
            .sum::<Result<f64, _>>()
    };
    let ratio = |band: Band, of: &[Band]| match (sum(of)?, power(band)?) {
        (whole, part) if whole >= NEGLIGIBLE_MS2 => Ok(part / whole),
        _ => Err(format!(
            "the power to divide by is under {NEGLIGIBLE_MS2} ms²"
        )),
    };
    let percent = |band: Band, of: &[Band]| ratio(band, of).map(|share: f64| 100.0 * share);
    let peak = |band: Band| {
        let has_power = power(band)? >= NEGLIGIBLE_MS2;
        let peak = spectrum_for(band)
            .and_then(|s| s.peak_hz(band))
            .ok()
            .flatten();
        peak.filter(|_| has_power)
            .ok_or_else(|| format!("the {} band has no peak", band.name))
    };

    let mut set = |id: &str, value: Result<f64, String>| {
        outcome.metric(&format!("{id}{suffix}"), value);
    };
    for band in all {
        let id = band.name.to_lowercase();
        set(&id, power(band));
        set(&format!("{id}_percent"), percent(band, &all));
        if band != vlf {
            set(&format!("{id}_nu"), percent(band, &[lf, hf]));
            if has_peaks(suffix) {
                set(&format!("{id}_peak"), peak(band));
            }
        }
    }
    set("total_power", sum(&all));
    set("lf_hf", power(lf).and(ratio(lf, &[hf])));

    if let Ok(spectrum) = spectrum {
        outcome.curve(&format!("spectrum{suffix}"), curve(spectrum));
    }
}
