//! The metrics and plots of `recurrence`.

use tacho_estimator_kit::summary;
use tacho_sdk::{Axis, CurveStyle, Manifest, MetricSpec, PlotSpec, Summary};

const TRUST: &str = "Research index with no reference range: noise scores high too, and heart failure \
                     gave 99.8% against 99.9% in health.";

pub fn manifest() -> Manifest {
    let about = Manifest::new(
        "recurrence",
        env!("CARGO_PKG_VERSION"),
        "Recurrence analysis",
    )
    .description(
        "How often the rhythm returns to a pattern that it had before, and for how long it \
             then stays alike. Every stretch of intervals (ten, by default) is compared with every \
             other. Slow changes of heart rate weigh heavily, so compare recordings of the same \
             length, made in the same way and analysed with the same settings.",
    )
    .reference(
        "Marwan N, Romano MC, Thiel M, Kurths J. Recurrence plots for the analysis of complex \
             systems. Physics Reports 438 (2007), 237-329.",
    );
    let measure = summary::nonlinear("determinism", "Recurrence determinism", TRUST);
    Manifest {
        summary: Some(Summary::default().measure(measure)),
        metrics: metrics(),
        plots: plots(),
        ..about
    }
}

#[rustfmt::skip]
fn metrics() -> Vec<MetricSpec> {
    vec![
        MetricSpec::new("recurrence_rate", "Recurrence rate", "%").key().decimals(1)
            .description("The share of all pairs of stretches that are alike."),
        MetricSpec::new("determinism", "Determinism", "%").key().decimals(2)
            .description("The share of recurrences on diagonal lines, where two stretches go on alike. Noise too scores high, so it is no evidence of chaos."),
        MetricSpec::new("laminarity", "Laminarity", "%").decimals(2)
            .description("The share of recurrences on vertical lines, where the rhythm lingers."),
        MetricSpec::new("mean_line", "Mean line", "{beat}").key().decimals(1)
            .description("The mean length of the diagonal lines."),
        MetricSpec::new("longest_line", "Longest line", "{beat}").decimals(0)
            .description("The longest diagonal line. A gap ends every line."),
        MetricSpec::new("line_entropy", "Entropy of the lines", "1").decimals(3)
            .description("Higher when the diagonal lines have many different lengths."),
        MetricSpec::new("trapping_time", "Trapping time", "{beat}").decimals(1)
            .description("The mean length of the vertical lines."),
        MetricSpec::new("radius", "Radius", "ms").decimals(1)
            .description("The largest distance between two stretches that recur."),
    ]
}

#[rustfmt::skip]
fn plots() -> Vec<PlotSpec> {
    let place = || Axis::new("Place in the analysed beats", "{beat}");
    vec![
        PlotSpec::new("recurrences", "Recurrence plot", place(), place())
            .description(
                "A mark means that the rhythm was alike at those two places. Blocks are steady \
                 spells, and empty bands unusual ones. At most 400 evenly spread places are drawn; \
                 the numbers rest on all.",
            )
            .curve("recurrences", "Alike", CurveStyle::Line)
            .curve("identity", "The same place, not counted", CurveStyle::Line),
        PlotSpec::new("lines", "Lengths of the diagonal lines", Axis::new("Length", "{beat}").log(), Axis::new("Lines of this length or more", "1").log())
            .description("The further the curve reaches to the right, the longer stretches stay alike.")
            .curve("lines", "Diagonal lines", CurveStyle::Line),
    ]
}
