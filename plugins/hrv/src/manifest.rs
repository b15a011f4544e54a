//! The metrics and plots of `hrv`.

use tacho_dynamics::spectrum::Band;
use tacho_estimator_kit::course;
use tacho_estimator_kit::summary::{self, WITHOUT_LOAD};
use tacho_sdk::StudyKind::{Episode, Holter, Rest};
use tacho_sdk::{Axis, CurveStyle, Manifest, Measure, MetricSpec, PlotSpec, Section, Summary};

use crate::frequency::{AR, LOMB, has_peaks};

/// The metrics that summaries show.
const KEY: [&str; 9] = [
    "heart_rate",
    "sdnn",
    "rmssd",
    "pnn50",
    "lf",
    "hf",
    "lf_hf",
    "sampen",
    "dfa_alpha1",
];

const ULF: &str =
    "The power below the VLF band. It is meant for a whole day, and is far lower in less.";

pub fn manifest() -> Manifest {
    let mut manifest = Manifest::new("hrv", env!("CARGO_PKG_VERSION"), "Standard HRV")
        .description(
            "The standard measures of heart-rate variability: in time, in frequency by Welch's \
             method, by Lomb-Scargle and from an autoregressive model, the Poincaré plot, sample \
             and approximate entropy, and detrended fluctuation analysis. Most depend on the \
             recording's length, so compare recordings of the same length.",
        )
        .reference(
            "Task Force of the European Society of Cardiology and the North American Society of \
             Pacing and Electrophysiology. Heart rate variability: standards of measurement, \
             physiological interpretation and clinical use. Circulation 93 (1996), 1043-1065.",
        )
        .loinc("heart_rate", "8867-4")
        .loinc("sdnn", "80404-7")
        .panel(3)
        .summary(summary());
    manifest.metrics = [
        time(),
        vec![metric("ulf", "ULF power", "ms2", 1, ULF)],
        frequency("", ""),
        nonlinear(),
        frequency(LOMB, ", Lomb-Scargle"),
        frequency(AR, ", autoregressive"),
    ]
    .concat();
    for metric in &mut manifest.metrics {
        metric.key = KEY.contains(&metric.id.as_str());
    }
    manifest.plots = plots();
    manifest
}

fn summary() -> Summary {
    let standard = |id| Measure::new(id, Section::Standard).only_in(&WITHOUT_LOAD);
    let mut measures = vec![
        standard("heart_rate")
            .label("Heart rate, sinus beats")
            .only_in(&[Rest, Episode]),
        standard("sdnn"),
        standard("sdann").only_in(&[Holter]),
        standard("rmssd"),
        standard("pnn50"),
        standard("triangular_index").only_in(&[Holter]),
        standard("lf"),
        standard("hf"),
        standard("lf_hf"),
        summary::nonlinear(
            "dfa_alpha1",
            "Short-term fractal scaling (DFA α1)",
            "Agreed with Kubios on one recording; over a day it barely told heart failure from \
             health (AUC 0.69, 42 people).",
        ),
        summary::nonlinear(
            "sampen",
            "Sample entropy",
            "Depends on the recording's length and recorder; over a day it was higher, not lower, \
             in heart failure (42 people).",
        ),
    ];
    for measure in &mut measures {
        let has_course = crate::course::METRICS.contains(&measure.metric.as_str());
        measure.course = has_course.then(|| course::id(&measure.metric));
    }
    let summary = Summary {
        measures,
        ..Summary::default()
    };
    summary.plot("spectrum").plot("poincare")
}

fn metric(id: &str, label: &str, unit: &str, decimals: u8, description: &str) -> MetricSpec {
    MetricSpec::new(id, label, unit)
        .decimals(decimals)
        .description(description)
}

#[rustfmt::skip]
fn time() -> Vec<MetricSpec> {
    vec![
        metric("heart_rate", "Mean heart rate", "/min", 1, "60,000 over the mean interval."),
        metric("mean_nn", "Mean NN", "ms", 1, "The mean normal-to-normal interval."),
        metric("sdnn", "SDNN", "ms", 1, "The standard deviation of the intervals."),
        metric("rmssd", "RMSSD", "ms", 1, "The root mean square of successive differences."),
        metric("sdsd", "SDSD", "ms", 1, "The standard deviation of successive differences."),
        metric("nn50", "NN50", "1", 0, "The number of successive differences above 50 ms."),
        metric("pnn50", "pNN50", "%", 1, "The share of successive differences above 50 ms."),
        metric("sdann", "SDANN", "ms", 1, "The standard deviation of the five-minute means."),
        metric("sdnn_index", "SDNN index", "ms", 1, "The mean of the five-minute SDNNs."),
        metric("triangular_index", "Triangular index", "1", 1, "The intervals over their histogram's height. Meant for 20 minutes or more."),
        metric("tinn", "TINN", "ms", 0, "The base of the triangle that fits the histogram. Meant for 20 minutes or more."),
        metric("stress_index", "Stress index", "1", 1, "The square root of Baevsky's index: high when the histogram is narrow."),
        metric("intervals", "Intervals", "1", 0, "The number of intervals analysed."),
        metric("duration", "Duration", "s", 0, "The sum of the intervals, without gaps."),
    ]
}

#[rustfmt::skip]
fn nonlinear() -> Vec<MetricSpec> {
    vec![
        metric("sd1", "Poincaré SD1", "ms", 1, "The plot's width: change from beat to beat."),
        metric("sd2", "Poincaré SD2", "ms", 1, "The plot's length: slower change."),
        metric("sd1_sd2", "SD1/SD2", "1", 3, "The plot's width over its length."),
        metric("sampen", "Sample entropy", "1", 3, "Lower when the intervals are more predictable."),
        metric("apen", "Approximate entropy", "1", 3, "Like sample entropy, but low in short recordings."),
        metric("entropy_radius", "Entropy tolerance", "ms", 1, "The largest difference that counts as a match."),
        metric("dfa_alpha1", "DFA α1", "1", 3, "Scaling, by default over 4 to 16 beats; 1.5 for a random walk."),
        metric("dfa_alpha2", "DFA α2", "1", 3, "Scaling, by default over 16 to 64 beats; 0.5 for white noise."),
    ]
}

fn frequency(suffix: &str, method: &str) -> Vec<MetricSpec> {
    let mut metrics = Vec::new();
    let mut add = |id: &str, label: &str, unit: &str, decimals: u8, description: &str| {
        let (id, label) = (
            format!("{}{suffix}", id.to_lowercase()),
            format!("{label}{method}"),
        );
        metrics.push(metric(&id, &label, unit, decimals, description));
    };
    for Band {
        name,
        from_hz,
        to_hz,
        ..
    } in Band::ALL
    {
        add(
            name,
            &format!("{name} power"),
            "ms2",
            1,
            &format!("The power in the band, by default from {from_hz} to {to_hz} Hz."),
        );
    }
    add(
        "total_power",
        "Total power",
        "ms2",
        1,
        "The sum of VLF, LF and HF power.",
    );
    add("lf_hf", "LF/HF", "1", 2, "LF power over HF power.");
    for Band { name, .. } in Band::ALL {
        add(
            &format!("{name}_percent"),
            &format!("{name} share"),
            "%",
            1,
            "Its share of the total power.",
        );
    }
    for Band { name, .. } in [Band::LF, Band::HF] {
        add(
            &format!("{name}_nu"),
            &format!("{name} normalised"),
            "%",
            1,
            "Its share of LF and HF power: normalised units.",
        );
        if has_peaks(suffix) {
            add(
                &format!("{name}_peak"),
                &format!("{name} peak"),
                "Hz",
                3,
                "The frequency of the band's highest peak.",
            );
        }
    }
    metrics
}

fn plots() -> Vec<PlotSpec> {
    let interval = || Axis::new("Interval", "ms");
    vec![
        PlotSpec::new("spectrum", "Power spectrum", Axis::new("Frequency", "Hz"), Axis::new("Power density", "ms2/Hz").log())
            .description("Breathing shows as a peak, usually in the HF band. Welch and Lomb-Scargle part where beats are missing; the autoregressive model smooths.")
            .curve("spectrum", "Welch", CurveStyle::Line)
            .curve("spectrum_lomb", "Lomb-Scargle", CurveStyle::Dashed)
            .curve("spectrum_ar", "Autoregressive", CurveStyle::Line),
        PlotSpec::new("poincare", "Poincaré plot", interval(), Axis::new("Next interval", "ms"))
            .description(
                "Sinus rhythm forms one cloud along the diagonal; islands beside it are ectopic \
                 beats or artefacts. At most 2,000 evenly spread pairs are drawn.",
            )
            .curve("poincare", "Successive intervals", CurveStyle::Points)
            .curve("ellipse", "SD1 and SD2", CurveStyle::Line),
        PlotSpec::new("histogram", "Histogram of intervals", interval(), Axis::new("Intervals", "1"))
            .description("A narrow histogram means low overall variability.")
            .curve("histogram", "Intervals", CurveStyle::Bars),
        PlotSpec::new("dfa", "Detrended fluctuation", Axis::new("Box size", "{beat}").log(), Axis::new("Fluctuation", "ms").log())
            .description("The slopes of the two lines are α1 and α2.")
            .curve("fluctuation", "Fluctuation", CurveStyle::Points)
            .curve("dfa_alpha1", "Fit", CurveStyle::Line)
            .curve("dfa_alpha2", "Fit", CurveStyle::Line),
    ]
}
