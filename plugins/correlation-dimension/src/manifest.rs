//! The metrics, plots and table of `correlation-dimension`.

use tacho_estimator_kit::{course, summary, surrogates};
use tacho_sdk::{Axis, CurveStyle, Manifest, MetricSpec, PlotSpec, Summary, TableSpec};

const TRUST: &str = "Research index, not a true dimension: lower in heart failure only over a whole \
                     day (AUC 0.73, 42 people).";

pub fn manifest() -> Manifest {
    let measure = summary::nonlinear("slope", "Correlation slope (in place of D2)", TRUST);
    let number = |id, label| MetricSpec::new(id, label, "1").decimals(2);
    let radius = || Axis::new("Radius, in the signal's unit", "1").log();
    let slope = || Axis::new("Slope", "1");
    Manifest::new("correlation-dimension", env!("CARGO_PKG_VERSION"), "Correlation dimension")
        .description(
            "Counts how many pairs of stretches of the rhythm lie within each distance. If a few \
             variables govern the rhythm, the count grows as one power of the distance however \
             long the stretches are, and that power is D2. Noise has no such power, and neither \
             do most heart rhythms: D2 is then left out.",
        )
        .reference(
            "Grassberger and Procaccia (1983), Characterization of strange attractors, Physical \
             Review Letters 50, 346; applied to heartbeats by Su, Wu, Yang and Wang (2008)",
        )
        .panel(200)
        .summary(Summary::default().measure(measure.course(&course::id("slope"))))
        .metric(number("d2", "Correlation dimension D2").key().description(
            "The value at which the slopes of the correlation sums stop rising with the dimension.",
        ))
        .metric(number("slope", "Fixed-range slope, dimension 3").key().description(
            "The slope of the correlation sum in dimension 3, from a quarter of the spread to the \
             whole of it. It exists without saturation, and is not a dimension. The table's slopes \
             are fitted over other radii.",
        ))
        .metric(MetricSpec::new("k2", "K2 entropy", "/{beat}").key().decimals(3).description(
            "The rate at which close stretches cease to be close, in natural logarithms.",
        ))
        .metric(surrogates::metric().key())
        .metric(number("d2_spread", "Spread of D2").description(
            "The standard deviation of the local slopes in the scaling region.",
        ))
        .metric(number("saturation_dimension", "Saturation dimension").decimals(0).description(
            "The lowest of the dimensions whose slopes agree.",
        ))
        .metric(number("d2_limit", "Highest measurable D2").decimals(1).description(
            "2 log10 N: the highest dimension that N vectors can show.",
        ))
        .plot(
            PlotSpec::new("saturation", "Best-range slope by dimension", Axis::new("Embedding dimension", "1"), slope())
                .description("A dimension exists only if the slope levels off.")
                .curve("slope", "Best-range slope", CurveStyle::LinePoints)
                .curve("noise", "Unlimited noise", CurveStyle::Dashed)
                .curve("d2", "D2", CurveStyle::Dashed),
        )
        .plot(
            PlotSpec::new("local_slopes", "Local slopes", radius(), slope())
                .description("In a scaling region, the curves of the higher dimensions lie flat and together.")
                .curve("local_slope_*", "Dimension", CurveStyle::Line),
        )
        .plot(
            PlotSpec::new("sums", "Correlation sums", radius(), Axis::new("Share of pairs", "1").log())
                .description("A power law is a straight line.")
                .curve("sum_*", "Dimension", CurveStyle::Line),
        )
        .table(
            TableSpec::new("slopes", "Each dimension over its best range of radii")
                .column("dimension", "Dimension", "1")
                .column("slope", "Best-range slope", "1")
                .column("from_radius", "From radius", "1")
                .column("to_radius", "To radius", "1")
                .text_column("power_law", "Power law")
                .column("k2", "K2 in that range", "/{beat}"),
        )
}
