//! What the estimator reports.

use tacho_sdk::CurveStyle::{Bars, LinePoints};
use tacho_sdk::{Axis, Manifest, Measure, MetricSpec, PlotSpec, Section, Summary, TableSpec};

use crate::accuracy::MINIMUM;
use crate::alpha1::LEVELS;
use crate::recovery::READINGS;
use crate::stage::POWER;

/// The longest stage must hold this many beats, or nothing is left of it after trimming.
const PANEL_BEATS: usize = 300;

pub fn manifest() -> Manifest {
    let id = "anaerobic-threshold";
    let mut manifest = Manifest::new(id, env!("CARGO_PKG_VERSION"), "Anaerobic threshold")
        .description(
            "The power at which the largest Lyapunov exponent of an exercise test is smallest, \
             with a bootstrap measure of how clearly that minimum stands out. Beside it are \
             the two thresholds of DFA alpha1, and heart-rate recovery. It is a research method, and does not replace gas exchange \
             or lactate.",
        )
        .reference(
            "Silva, Silva Filho, Crescêncio and Gallo Júnior: Applying Lyapunov exponents in \
             heart rate time series to identify the anaerobic threshold in healthy men",
        )
        .panel(PANEL_BEATS)
        .panel_needs(POWER)
        .summary(summary());
    manifest.metrics = metrics();
    manifest.plots = plots();
    manifest.table(
        TableSpec::new("stages", "Stages, or windows of the ramp")
            .text_column("label", "Stage")
            .column("power_w", "Power", "W")
            .column("beats", "Beats", "{beat}")
            .column("delay", "Delay", "{beat}")
            .column("blocks", "Blocks", "1")
            .column("vectors", "Vectors in each", "1")
            .column("lambda", "Exponent", "/{beat}")
            .column("standard_error", "Error of the fit", "/{beat}")
            .column("bootstrap_error", "Bootstrap error", "/{beat}")
            .column("share", "Is the minimum", "%")
            .column("k2", "K2", "/{beat}")
            .column("alpha1", "DFA alpha1", "1")
            .column("drift", "Drift", "ms/min")
            .column("drift_p", "p of drift", "1")
            .text_column("note", "Note"),
    )
}

fn summary() -> Summary {
    let measure = |id| Measure::new(id, Section::Exercise);
    let at_power = "Read at that power, so no more certain than it; not itself checked against gas \
                    exchange.";
    let recovery = "Checked only against a plain calculation on the same beats; it depends on how the \
                    recovery was spent.";
    let mut summary = Summary {
        columns: ["label", POWER, "beats", "lambda", "alpha1", "note"]
            .map(Into::into)
            .into(),
        ..Summary::default()
    };
    for level in LEVELS {
        summary = summary
            .measure(measure(level.power_id).trust(&level.accuracy.trust()))
            .measure(measure(level.rate_id).trust(at_power));
    }
    let minimum = measure("threshold_w").label("Power at the least Lyapunov exponent");
    summary = summary
        .measure(minimum.trust(&format!("No threshold on a ramp: {}.", MINIMUM.bias())))
        .measure(measure("end_hr"));
    for (id, _) in READINGS {
        summary = summary.measure(measure(id).trust(recovery));
    }
    summary
        .statement("alpha1", Section::Exercise)
        .statement("alpha1_accuracy", Section::Exercise)
        .statement("threshold", Section::Exercise)
        .statement("recovery", Section::Exercise)
        .plot("alpha1")
        .plot("lambda")
        .table("stages")
}

fn metrics() -> Vec<MetricSpec> {
    let watts = |id: &str, label: &str, text: &str| {
        MetricSpec::new(id, label, "W")
            .description(text)
            .decimals(0)
    };
    let range =
        "95% of the bootstrap resamples have their minimum between the low and the high end.";
    let rate = |id: &str, label: &str, text: &str| {
        MetricSpec::new(id, label, "/min")
            .description(text)
            .decimals(0)
    };
    let mut metrics = vec![
        watts(
            "threshold_w",
            "Exponent's minimum",
            "The power with the smallest exponent. On long stages the paper reads it as the \
             anaerobic threshold. On a ramp or short stages it is no threshold.",
        )
        .key(),
        MetricSpec::new("confidence", "Confidence in the minimum", "%")
            .description(
                "The share of bootstrap resamples whose minimum lies at this power (on a ramp, \
                 within half a window of it). It says how clear the minimum is, not that it is \
                 the physiological threshold.",
            )
            .decimals(0)
            .key(),
    ];
    for level in LEVELS {
        let label = |what: &str| format!("{what} at DFA alpha1 {}", level.alpha1);
        let crossing = "Where the falling curve that best fits DFA alpha1 passes this level.";
        let at_power = "The mean heart rate at that power.";
        metrics.push(watts(level.power_id, &label("Power"), crossing).key());
        metrics.push(rate(level.rate_id, &label("Heart rate"), at_power).key());
    }
    metrics.push(rate(
        "end_hr",
        "Heart rate at the end of the load",
        "The mean over the last 10 s of the load.",
    ));
    metrics.extend(READINGS.map(|(id, after_s)| {
        let text = "How far the heart rate has fallen since the end of the load.";
        rate(id, &format!("Heart-rate recovery after {after_s} s"), text)
    }));
    metrics.extend([
        watts("threshold_low_w", "Minimum, low end", range),
        watts("threshold_high_w", "Minimum, high end", range),
        MetricSpec::new("lambda", "Exponent at the minimum", "/{beat}"),
        MetricSpec::new("compared_beats", "Beats compared", "{beat}")
            .description(
                "The usable beats of the shortest stage. Every exponent is measured on blocks of \
                 this length, since it rises with the number of beats.",
            )
            .decimals(0),
        MetricSpec::new("published_p", "The paper's t-test (not significance)", "1").description(
            "The other stages' exponents against the smallest, one-sided. As the smallest is \
             picked first, pure noise passes this test too.",
        ),
        watts(
            "k2_w",
            "Smallest K2 entropy",
            "The power with the smallest K2.",
        ),
        watts(
            "drift_w",
            "Onset of drift",
            "The lowest power at which RR keeps falling.",
        ),
    ]);
    metrics
}

fn plots() -> Vec<PlotSpec> {
    let by_power = |id, title, y| PlotSpec::new(id, title, Axis::new("Power", "W"), y);
    vec![
        by_power(
            "lambda",
            "Exponent by power",
            Axis::new("Exponent", "/{beat}"),
        )
        .description("The lowest point is marked. Bars show the bootstrap error.")
        .curve("lambda", "Exponent", LinePoints),
        by_power(
            "share",
            "Where the minimum falls",
            Axis::new("Resamples", "%"),
        )
        .description("One tall bar is a clear minimum. Several mean that chance decides.")
        .curve("share", "Share of resamples", Bars),
        by_power(
            "alpha1",
            "DFA alpha1 by power",
            Axis::new("DFA alpha1", "1"),
        )
        .description("Exercise laboratories read thresholds at 0.75 and 0.5.")
        .curve("alpha1", "DFA alpha1", LinePoints),
        by_power("k2", "K2 entropy by power", Axis::new("K2", "/{beat}"))
            .description("The paper expects its minimum where the exponent has its own.")
            .curve("k2", "K2", LinePoints),
    ]
}
