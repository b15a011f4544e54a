//! Correlation sums as metrics, curves and a table.

use std::ops::RangeInclusive;

use tacho_dynamics::correlation::{CorrelationSums, K2, NoSaturation, Region, Saturation};
use tacho_dynamics::statistics::mean;
use tacho_sdk::{Curve, Mark, Metric, Outcome};

/// The Lorenz flow gives 1.8 to 2.4 from 30 mean periods, and 1.97 to 2.05 from 200.
const FEWEST_WINDOWS: usize = 100;

/// Without a scaling region, K2 is read near `k2_radius`.
pub fn report(sums: &CorrelationSums, k2_radius: f64, outcome: &mut Outcome) {
    let saturation = sums.saturation();
    dimension(sums, &saturation, outcome);
    let in_region = saturation.as_ref().ok().and_then(|found| sums.k2_in(found));
    entropy(
        sums,
        in_region.or_else(|| sums.k2_near(k2_radius)),
        saturation.is_ok(),
        outcome,
    );
    curves(sums, outcome);
    slopes(sums, saturation.as_ref().ok(), outcome);
    if let Some(points) = sums.reference_points() {
        outcome.parameter("reference_points", points).note(format!(
            "Not every pair was counted: {points} evenly spread vectors of {} were paired with all \
             others. The standard errors show the error that this brings.",
            sums.vectors()
        ));
    }
}

/// The key slope, and how it differs from the table's slope in the same dimension.
pub fn fixed_slope(slope: Metric, dimension: usize, radii: &[f64], outcome: &mut Outcome) {
    if let (Some(value), [from, .., to]) = (slope.value, radii) {
        let text = format!(
            "In dimension {dimension} the slope is {value:.2} over the radii {} to {}, which follow \
             from the spread. The table's best-range slopes are fitted where each sum is nearest \
             to a power law, or else at its smallest radii, and so differ from it.",
            three_digits(*from),
            three_digits(*to)
        );
        outcome.finding("slope", "Fixed-range slope", text);
    }
    outcome.metric("slope", slope);
}

/// A radius above zero, as the table rounds it.
fn three_digits(radius: f64) -> String {
    let decimals = (2.0 - radius.log10().floor()).max(0.0) as usize;
    format!("{radius:.decimals$}")
}

fn ends(sums: &CorrelationSums, radii: &RangeInclusive<usize>) -> (f64, f64) {
    (sums.radii()[*radii.start()], sums.radii()[*radii.end()])
}

fn dimension(
    sums: &CorrelationSums,
    saturation: &Result<Saturation, NoSaturation>,
    outcome: &mut Outcome,
) {
    let part = |value: &dyn Fn(&Saturation) -> f64| Metric::from(saturation.as_ref().map(value));
    let error = saturation.as_ref().ok().and_then(|found| {
        sums.sampling_error(|sums| {
            let slopes = found
                .dimensions
                .clone()
                .map(|dimension| sums.slope(dimension, found.radii.clone()));
            mean(&slopes.collect::<Option<Vec<_>>>()?)
        })
    });
    // Eckmann and Ruelle's bound on what a slope over one decade of radii can show.
    let limit = 2.0 * (sums.vectors() as f64).log10();
    outcome
        .metric("d2", part(&|found| found.d2).with_error(error))
        .metric("d2_spread", part(&|found| found.spread))
        .metric(
            "saturation_dimension",
            part(&|found| *found.dimensions.start() as f64),
        )
        .metric("d2_limit", limit);

    let found = match saturation {
        Ok(found) => found,
        Err(reason) => {
            outcome.finding(
                "saturation",
                "Saturation",
                format!("There is no correlation dimension: {reason}."),
            );
            return;
        }
    };
    let (from, to) = ends(sums, &found.radii);
    let text = format!(
        "The slopes saturate at {:.2} in dimensions {} to {}, over radii that span a factor of {:.1}.",
        found.d2,
        found.dimensions.start(),
        found.dimensions.end(),
        to / from
    );
    outcome.finding("saturation", "Saturation", text);
    for plot in ["sums", "local_slopes"] {
        outcome.mark(plot, Mark::range("Scaling region", from, to));
    }
    let ends = [1.0, sums.max_dimension() as f64];
    outcome.curve("d2", Curve::new(ends, [found.d2; 2]));
    if found.d2 > limit {
        outcome.warn(format!(
            "D2 is {:.2}, but {} vectors can show a dimension of at most {limit:.1} (2 log10 N). \
             Do not rely on it.",
            found.d2,
            sums.vectors()
        ));
    }
    if sums.is_raised_by_noise(found) {
        outcome.warn(format!(
            "Noise reaches up to the scaling region: it spans a factor of only {:.1}, and the \
             slopes are far steeper just below it. D2 is probably too high.",
            to / from
        ));
    }
    let windows = sums.vectors() / sums.theiler().max(1);
    if windows < FEWEST_WINDOWS {
        outcome.warn(format!(
            "The series is only {windows} Theiler windows long. From so few independent stretches, \
             D2 can be off by a fifth."
        ));
    }
}

fn entropy(sums: &CorrelationSums, k2: Option<K2>, saturated: bool, outcome: &mut Outcome) {
    let Some(k2) = k2 else {
        outcome.metric(
            "k2",
            Metric::missing("K2 needs at least 100 close pairs in two dimensions"),
        );
        return;
    };
    let again =
        |sums: &CorrelationSums| Some(sums.k2_over(k2.dimensions.clone(), k2.radii.clone())?.value);
    outcome.metric(
        "k2",
        Metric::of(k2.value).with_error(sums.sampling_error(again)),
    );
    let (low, high) = k2.dimensions.clone().into_inner();
    let text = if saturated {
        format!("K2 is read in the scaling region, from dimensions {low} to {high}.")
    } else {
        format!(
            "With no scaling region, K2 is read at the radius {}, from dimensions {low} to {high}. \
             It depends on both, so it serves for comparison and is not the entropy of an attractor.",
            three_digits(ends(sums, &k2.radii).0)
        )
    };
    outcome.finding("k2", "K2 entropy", text);
}

fn curves(sums: &CorrelationSums, outcome: &mut Outcome) {
    for dimension in 1..=sums.max_dimension() {
        let label = format!("m = {dimension}");
        let filled = sums.pairs(dimension).partition_point(|&pairs| pairs == 0)..sums.radii().len();
        let radii = sums.radii()[filled.clone()].iter().copied();
        let mut curve = Curve::new(
            radii,
            filled.clone().map(|radius| sums.sum(dimension, radius)),
        );
        curve.y_error = filled
            .map(|radius| sums.sampling_error(|sums| Some(sums.sum(dimension, radius))))
            .collect();
        let (radii, slopes): (Vec<f64>, Vec<f64>) =
            sums.local_slopes(dimension).into_iter().unzip();
        for (family, curve) in [("sum", curve), ("local_slope", Curve::new(radii, slopes))] {
            if !curve.x.is_empty() {
                outcome.curve(
                    &format!("{family}_{dimension:02}"),
                    curve.with_label(&label),
                );
            }
        }
    }
}

/// Each dimension's slope: in the common scaling region if there is one, and otherwise in its own.
fn slopes(sums: &CorrelationSums, saturation: Option<&Saturation>, outcome: &mut Outcome) {
    let region = |dimension: usize| -> Option<(usize, Region)> {
        let common = saturation.and_then(|found| sums.region(dimension, found.radii.clone()));
        Some((
            dimension,
            common.or_else(|| sums.scaling_region(dimension))?,
        ))
    };
    let regions: Vec<_> = (1..=sums.max_dimension()).filter_map(region).collect();
    for (dimension, region) in &regions {
        let (from, to) = ends(sums, &region.radii);
        let next = (*dimension < sums.max_dimension()).then_some(dimension + 1);
        let k2 = next.and_then(|next| sums.k2_over(*dimension..=next, region.radii.clone()));
        outcome.row(
            "slopes",
            [
                ("dimension", (*dimension).into()),
                ("slope", region.slope.into()),
                ("from_radius", from.into()),
                ("to_radius", to.into()),
                (
                    "power_law",
                    if sums.is_scaling(region) { "yes" } else { "no" }.into(),
                ),
                ("k2", k2.map(|k2| k2.value).into()),
            ],
        );
    }
    if let Some((highest, _)) = regions.last() {
        let dimensions = regions.iter().map(|(dimension, _)| *dimension as f64);
        let ends = [1.0, *highest as f64];
        outcome
            .curve(
                "slope",
                Curve::new(dimensions, regions.iter().map(|(_, region)| region.slope)),
            )
            .curve("noise", Curve::new(ends, ends));
    }
}
