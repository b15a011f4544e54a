//! The metrics, the plot and the table of `turbulence`.

use tacho_estimator_kit::summary::nonlinear;
use tacho_sdk::{Axis, CurveStyle, Manifest, MetricSpec, PlotSpec, Summary, TableSpec};

/// Published values are from 24-hour recordings, and shorter ones seldom hold enough ventricular
/// beats. At 42 beats a minute, this is twenty hours.
const PANEL_BEATS: usize = 50_000;

pub fn manifest() -> Manifest {
    let mut manifest = Manifest::new(
        "turbulence",
        env!("CARGO_PKG_VERSION"),
        "Heart rate turbulence",
    )
    .description(
        "After a ventricular premature beat, sinus rhythm briefly speeds up and then slows \
             down. Onset measures the first, and slope the second, averaged over the single \
             ventricular beats in steady sinus rhythm. It needs five such beats, which many people \
             do not have, and an ECG or labels to tell them from atrial beats.",
    )
    .reference(
        "Bauer A, Malik M, Schmidt G, et al. Heart rate turbulence: standards of measurement, \
             physiological interpretation, and clinical use. ISHNE consensus. Journal of the \
             American College of Cardiology 52 (2008), 1353-1365.",
    )
    .panel(PANEL_BEATS)
    .summary(summary())
    .plot(plot())
    .table(
        TableSpec::new("selection", "Which ventricular beats count")
            .text_column("verdict", "Verdict")
            .column("beats", "Beats", "1"),
    );
    manifest.metrics = metrics();
    manifest
}

fn summary() -> Summary {
    Summary::default()
        .measure(nonlinear(
            "onset",
            "Heart rate turbulence, onset",
            "A published risk marker after infarction; Tacho's was checked only against heart \
             failure, in 21 people.",
        ))
        .measure(nonlinear(
            "slope",
            "Heart rate turbulence, slope",
            "Too high when few ventricular beats count; checked only against heart failure, in 21 \
             people.",
        ))
}

#[rustfmt::skip]
fn metrics() -> Vec<MetricSpec> {
    vec![
        MetricSpec::new("onset", "Turbulence onset", "%").key().decimals(2)
            .description("The change from the two intervals before the beat to the two after its pause. Below zero, the heart sped up."),
        MetricSpec::new("slope", "Turbulence slope", "ms/{beat}").key().decimals(1)
            .description("The steepest rise over five successive intervals of the 15 after the pause. Few beats make it too high."),
        MetricSpec::new("timing", "Turbulence timing", "1").decimals(0)
            .description("The number of the interval after the pause at which that rise begins."),
        MetricSpec::new("beats", "Suitable beats", "1").decimals(0)
            .description("The ventricular beats that passed every filter."),
        MetricSpec::new("coupling_interval", "Coupling interval", "ms").decimals(0)
            .description("The mean interval that ends at those beats."),
        MetricSpec::new("pause", "Compensatory pause", "ms").decimals(0)
            .description("The mean interval that follows them."),
    ]
}

fn plot() -> PlotSpec {
    let x = Axis::new("Interval, counted from the pause", "1");
    let y = Axis::new("Mean interval", "ms");
    PlotSpec::new(
        "tachogram",
        "Sinus intervals around a ventricular beat",
        x,
        y,
    )
    .description(
        "Turbulence shows as a dip just after the pause, and then a rise. The beat's own short \
             interval and its pause are not drawn.",
    )
    .curve("tachogram", "Sinus intervals", CurveStyle::LinePoints)
    .curve("steepest", "Steepest rise", CurveStyle::Dashed)
}
