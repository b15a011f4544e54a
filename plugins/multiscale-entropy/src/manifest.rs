//! The metrics and the plot of `multiscale-entropy`.

use tacho_estimator_kit::summary;
use tacho_sdk::{Axis, CurveStyle, Manifest, MetricSpec, PlotSpec, Summary};

const TRUST: &str = "Research index with no reference range: over a whole day it did not tell heart \
                     failure from health (42 people).";

#[rustfmt::skip]
pub fn manifest() -> Manifest {
    let sum = |id, label, text| MetricSpec::new(id, label, "1").decimals(2).description(text);
    Manifest::new("multiscale-entropy", env!("CARGO_PKG_VERSION"), "Multiscale entropy")
        .description(
            "How unpredictable the rhythm is at time scales of 1 to 20 beats: the sample entropy \
             of the means of so many intervals. Random noise loses its entropy as the scale grows, \
             while a complex rhythm keeps it. The short scales need 500 beats and the long ones \
             2,000. Compare recordings of the same length.",
        )
        .reference(
            "Costa M, Goldberger AL, Peng CK. Multiscale entropy analysis of complex physiologic \
             time series. Physical Review Letters 89 (2002), 068102.",
        )
        .summary(Summary::default().measure(summary::nonlinear("short_sum", "Multiscale entropy, 1 to 5 beats", TRUST)))
        .metric(sum("short_sum", "Entropy, short scales", "The sum of the entropies at scales 1 to 5.").key())
        .metric(sum("long_sum", "Entropy, long scales", "The sum of the entropies at scales 6 to 20.").key())
        .metric(sum("complexity_index", "Complexity index", "The sum over all 20 scales."))
        .metric(
            MetricSpec::new("sampen", "Entropy at scale 1", "1").decimals(3)
                .description("The sample entropy of the intervals themselves."),
        )
        .metric(
            MetricSpec::new("radius", "Tolerance used", "ms").decimals(1)
                .description("The largest difference that counts as a match, at every scale."),
        )
        .plot(
            PlotSpec::new("entropy", "Entropy by time scale", Axis::new("Scale", "{beat}"), Axis::new("Sample entropy", "1"))
                .description("A curve that falls steadily is like that of random noise. A scale is drawn if the recording holds 100 times its beats.")
                .curve("entropy", "Sample entropy", CurveStyle::LinePoints),
        )
}
