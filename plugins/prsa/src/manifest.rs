//! The metrics and the plot of `prsa`.

use tacho_estimator_kit::{course, summary};
use tacho_sdk::{Axis, CurveStyle, Manifest, MetricSpec, PlotSpec, Summary};

const TRUST: &str = "A published risk marker after infarction; Tacho's was checked only against heart \
                     failure (AUC 0.70, 42 people).";

/// The measure was established on 24-hour recordings. Twenty hours hold so many beats even at 42 a
/// minute.
const PANEL_BEATS: usize = 50_000;

#[rustfmt::skip]
pub fn manifest() -> Manifest {
    let count = |id, label, text| MetricSpec::new(id, label, "1").decimals(0).description(text);
    let measure = summary::nonlinear("dc", "Deceleration capacity", TRUST).course(&course::id("dc"));
    Manifest::new("prsa", env!("CARGO_PKG_VERSION"), "Deceleration capacity")
        .description(
            "How strongly the heart slows down, and speeds up, from beat to beat. The intervals \
             around every small slowing (an anchor) are averaged, and the step in that average is \
             the deceleration capacity. Only measured normal intervals in sinus rhythm count, \
             never repaired ones. Published values are from 24-hour recordings.",
        )
        .reference(
            "Bauer A, Kantelhardt JW, Barthel P, et al. Deceleration capacity of heart rate as a \
             predictor of mortality after myocardial infarction: cohort study. Lancet 367 (2006), \
             1674-1681.",
        )
        .panel(PANEL_BEATS)
        .summary(Summary::default().measure(measure))
        .metric(
            MetricSpec::new("dc", "Deceleration capacity", "ms").key().decimals(2)
                .description("Half the mean lengthening of the intervals across a slowing."),
        )
        .metric(
            MetricSpec::new("ac", "Acceleration capacity", "ms").decimals(2)
                .description("The same across a quickening, and so usually below zero."),
        )
        .metric(count("dc_anchors", "Slowings averaged", "Intervals a little longer than the one before."))
        .metric(count("ac_anchors", "Quickenings averaged", "Intervals a little shorter than the one before."))
        .metric(count("intervals", "Normal intervals", "The measured intervals between two sinus beats."))
        .plot(
            PlotSpec::new("average", "Intervals around a slowing and a quickening", Axis::new("Distance from the anchor", "{beat}"), Axis::new("Mean interval", "ms"))
                .description("The taller the step in the middle, the greater the capacity. Waves beside it come from breathing and blood pressure.")
                .curve("dc", "Slowing", CurveStyle::LinePoints)
                .curve("ac", "Quickening", CurveStyle::Dashed),
        )
}
