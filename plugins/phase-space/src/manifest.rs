//! What the estimator reports.

use tacho_estimator_kit::Signal;
use tacho_sdk::CurveStyle::{Line, LinePoints};
use tacho_sdk::{Axis, Manifest, MetricSpec, PlotSpec, Summary};

pub fn manifest() -> Manifest {
    let mut manifest = Manifest::new("phase-space", env!("CARGO_PKG_VERSION"), "Phase space")
        .description(
            "Unfolds the rhythm into a space of delayed copies of itself. The mutual information \
             sets the delay, and false nearest neighbours the dimension. A regular rhythm draws \
             loops in the portrait, and an irregular one a tangle.",
        )
        .reference(
            "Su, Wu, Yang and Wang (2008), Dynamic analysis of heartbeat rate signals of \
             epileptics using multidimensional phase space reconstruction approach, Physica A 387",
        )
        .panel(150)
        .summary(Summary::default());
    let beats = |id, label, text| {
        MetricSpec::new(id, label, "{beat}")
            .description(text)
            .decimals(0)
    };
    manifest.metrics = vec![
        beats(
            "delay",
            "Delay",
            "The beats between the values of a delay vector.",
        )
        .key(),
        MetricSpec::new("dimension", "Embedding dimension", "1")
            .description("The number of values in a delay vector.")
            .decimals(0)
            .key(),
        MetricSpec::new(
            "false_neighbours",
            "False neighbours at that dimension",
            "%",
        )
        .description("Near zero for a system with few variables. Noise keeps it above that.")
        .decimals(1),
        beats(
            "decorrelation_lag",
            "Decorrelation lag",
            "Where the autocorrelation falls to 1/e.",
        ),
        MetricSpec::new("slow_power", "Power below 0.05 Hz", "%")
            .description("Of that from 0.0033 to 0.5 Hz. Su et al. saw it rise during seizures.")
            .decimals(0),
    ];
    let (rr, heart_rate) = (Signal::Rr, Signal::HeartRate);
    let by_lag = |id, title, y| PlotSpec::new(id, title, Axis::new("Lag", "{beat}"), y);
    manifest.plots = vec![
        portrait(rr, "RR", "ms"),
        portrait(heart_rate, "Heart rate", "/min"),
        spectrum(rr, "ms2/Hz"),
        spectrum(heart_rate, "/min2/Hz"),
        by_lag(
            "autocorrelation",
            "Autocorrelation",
            Axis::new("Correlation", "1"),
        )
        .description("A slow decay means a smooth rhythm, and a quick one an irregular rhythm.")
        .curve("autocorrelation", "Autocorrelation", Line),
        by_lag(
            "mutual_information",
            "Mutual information",
            Axis::new("Information (nats)", "1"),
        )
        .description("The automatic delay is its first minimum.")
        .curve("mutual_information", "Mutual information", Line),
        PlotSpec::new(
            "false_neighbours",
            "False nearest neighbours",
            Axis::new("Dimension", "1"),
            Axis::new("False neighbours", "%"),
        )
        .description("The automatic dimension is where their share vanishes or stops falling.")
        .curve("false_neighbours", "False neighbours", LinePoints),
    ];
    manifest
}

fn portrait(signal: Signal, name: &str, unit: &str) -> PlotSpec {
    let id = plot_id("portrait", signal);
    let later = |when| Axis::new(&format!("{name}, {when} later"), unit);
    PlotSpec::new(
        &id,
        "Phase portrait",
        Axis::new(name, unit),
        later("one delay"),
    )
    .z(later("two delays"))
    .description("The path of the rhythm in its first three delay coordinates.")
    .curve(&id, "Trajectory", Line)
}

fn spectrum(signal: Signal, unit: &str) -> PlotSpec {
    let id = plot_id("spectrum", signal);
    let density = Axis::new("Power density", unit).log();
    PlotSpec::new(&id, "Power spectrum", Axis::new("Frequency", "Hz"), density)
        .description("Power in a narrow band means a nearly periodic rhythm.")
        .curve(&id, "Spectrum", Line)
}

/// The id of a plot and of its curve. Each signal has its own, since their units differ.
pub fn plot_id(name: &str, signal: Signal) -> String {
    match signal {
        Signal::Rr => name.into(),
        Signal::HeartRate => format!("{name}_heart_rate"),
    }
}
