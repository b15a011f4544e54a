//! What the estimator reports.

use tacho_estimator_kit::{course, summary};
use tacho_sdk::CurveStyle::Line;
use tacho_sdk::{Axis, Manifest, MetricSpec, PlotSpec, Summary, TableSpec};

const TRUST: &str = "Research index, rebuilt without its paper's equations: lower in heart failure \
                     only over a day (AUC 0.75, 42 people).";

pub fn manifest() -> Manifest {
    let measure = summary::nonlinear("le_rmssd", "Local exponent, beat-to-beat change", TRUST);
    let mut manifest = Manifest::new(
        "le-la",
        env!("CARGO_PKG_VERSION"),
        "LE and LA, beat by beat",
    )
    .description(
        "A local exponent at each beat (LE), its running sum (LA), and a rule that reads the \
         dominant frequency band from mean LA. The equations are reconstructed from the \
         paper's prose. The spectrum is given beside the rule, and is the one to go by.",
    )
    .reference(
        "International Journal of Innovative Technology and Exploring Engineering 9(8), \
         2020, doi:10.35940/ijitee.H6751.069820",
    )
    .panel(100)
    .summary(Summary::default().measure(measure.course(&course::id("le_rmssd"))));
    manifest.metrics = metrics();
    manifest.plots = plots();
    manifest.plot_over_time(band_powers()).table(
        TableSpec::new("pairs", "LE and LA by interval and length")
            .column("interval", "Interval", "{beat}")
            .column("length", "Length", "{beat}")
            .column("le_mean", "Mean LE", "1")
            .column("le_sd", "SD of LE", "1")
            .column("le_rmssd", "RMSSD of LE", "1")
            .column("la_mean", "Mean LA", "1")
            .column("la_sd", "SD of LA", "1")
            .column("la_rmssd", "RMSSD of LA", "1"),
    )
}

fn metrics() -> Vec<MetricSpec> {
    let number = |id: &str, label: &str| MetricSpec::new(id, label, "1");
    let chosen = |id, label| number(id, label).description("At the chosen length and interval.");
    let mean_la = |interval: usize| {
        number(
            &format!("mean_la_{interval}"),
            &format!("Mean LA at interval {interval}"),
        )
        .description("Averaged over the lengths 1 to 7.")
    };
    let log_power = |id, label, band: &str| {
        let text = format!("The natural logarithm of the power in ms² at {band} Hz.");
        number(id, label).description(&text).decimals(2)
    };
    vec![
        chosen("le_mean", "Mean LE"),
        chosen("le_sd", "SD of LE"),
        chosen("le_rmssd", "RMSSD of LE").key(),
        chosen("la_mean", "Mean LA"),
        chosen("la_sd", "SD of LA"),
        chosen("la_rmssd", "RMSSD of LA"),
        mean_la(1),
        mean_la(2),
        mean_la(3),
        MetricSpec::new(
            "rule_interval",
            "Interval with the largest mean LA",
            "{beat}",
        )
        .description("The paper reads 2 as HF dominance, and 3 as LF or VLF dominance.")
        .decimals(0),
        number("rule_margin", "Lead of the largest mean LA").description(
            "Over the second largest. The paper reads a wide lead at interval 3 as VLF.",
        ),
        number("rule_agrees", "Rule agrees with the spectrum")
            .description("1 if both name the same one of LF and HF, and 0 if not.")
            .decimals(0),
        log_power("ln_vlf", "ln VLF", "0.0033 to 0.04"),
        log_power("ln_lf", "ln LF", "0.04 to 0.15").key(),
        log_power("ln_hf", "ln HF", "0.15 to 0.4").key(),
        log_power("ln_tp", "ln TP", "0.0033 to 0.4"),
        number("lf_over_hf", "LF / HF").description("The usual ratio of the two powers."),
        number("ln_lf_over_ln_hf", "ln LF / ln HF")
            .description("What the paper calls LF/HF. It is not the usual ratio."),
        MetricSpec::new("floor_ms", "Least difference", "ms")
            .description("A smaller difference between two intervals counts as this one."),
        MetricSpec::new("power_step_beats", "Step of the band powers", "{beat}")
            .description("The beats between two points of the band powers over time.")
            .decimals(0),
    ]
}

fn plots() -> Vec<PlotSpec> {
    vec![
        PlotSpec::new(
            "series",
            "LE and LA",
            Axis::new("Beat", "1"),
            Axis::new("LE, LA", "1"),
        )
        .description("At the chosen length and interval. LA starts anew after each gap.")
        .curve("la", "LA", Line)
        .curve("le", "LE", Line),
        PlotSpec::new(
            "spectrum",
            "Power spectrum",
            Axis::new("Frequency", "Hz"),
            Axis::new("Power density", "ms2/Hz").log(),
        )
        .description("Hann-window spectrum of the intervals, with the three bands shaded.")
        .curve("spectrum", "Spectrum", Line),
    ]
}

fn band_powers() -> PlotSpec {
    PlotSpec::new(
        "band_powers",
        "Band powers over time",
        Axis::new("Time", "s"),
        Axis::new("ln (power in ms²)", "1"),
    )
    .description("Each point is the power over the five minutes that end there.")
    .curve("ln_tp", "Total", Line)
    .curve("ln_vlf", "VLF", Line)
    .curve("ln_lf", "LF", Line)
    .curve("ln_hf", "HF", Line)
}
