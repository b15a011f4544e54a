//! What the estimators that evolve and replace a neighbour share.

use schemars::JsonSchema;
use serde::Deserialize;
use tacho_dynamics::lyapunov::wolf::{
    self, Estimate, Evolution, Measurement, Origin, Separations, Settings, Trajectories,
};
use tacho_dynamics::lyapunov::{Growth, MAX_EVOLUTION};
use tacho_dynamics::statistics::robust_spread;
use tacho_dynamics::{Error, Progress, Series};
use tacho_sdk::{Axis, Curve, CurveStyle, Manifest, MetricSpec, Outcome, PlotSpec};

use crate::exponent::{Exponent, PER_BEAT};
use crate::recipe::Choice;

/// The steps of an evolution in the paper's recipe.
const PAPER_EVOLVE: usize = 3;
/// The most points of the running estimate that a result holds.
const CURVE_POINTS: usize = 500;
/// A pair's growth slows once it is this share as far apart as two unrelated vectors.
const SATURATED_DISTANCE: f64 = 1.0 / 3.0;
/// With this share of such pairs, the logistic map's exponent is about a tenth too low.
const SATURATED_SHARE: f64 = 0.15;
/// Noisy pairs are far apart from the start, and a shorter evolution does not help them. It helps
/// those that grow by at least this factor on average.
const SATURATING_GROWTH: f64 = 2.0;

/// `evolve`, `settle`, `across_flow`, `min_separation` and `max_separation`.
#[derive(Debug, Clone, Copy, Default, Deserialize, JsonSchema)]
pub struct EvolutionParameters {
    /// # Evolution steps
    /// The beats for which a pair is followed before its neighbour is replaced. By default 3,
    /// or for a chaotic series a twelfth of the Lyapunov time.
    #[schemars(range(min = 1, max = MAX_EVOLUTION))]
    pub evolve: Option<usize>,
    /// # Settling steps
    /// The beats for which a new pair is followed before its growth counts. By default none, unless
    /// the series is chaotic.
    #[schemars(range(max = MAX_EVOLUTION))]
    pub settle: Option<usize>,
    /// # Distance across the flow
    /// Leave out the part of each distance that lies along the path. By default, only for a smooth
    /// chaotic series.
    pub across_flow: Option<bool>,
    /// # Least separation
    /// Smaller distances count as this one, in the signal's unit (ms for RR). It is never below the
    /// recorder's resolution, which is the default.
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub min_separation: Option<f64>,
    /// # Greatest separation
    /// A replacement is first sought within this distance, in the signal's unit. By default it
    /// follows the spread of the series.
    #[schemars(extend("exclusiveMinimum" = 0))]
    pub max_separation: Option<f64>,
}

/// Every setting of an estimate, the automatic ones resolved.
#[derive(Debug, Clone, PartialEq)]
pub struct Plan {
    settings: Settings,
    measurement: Measurement,
    choice: Choice,
}

impl Plan {
    pub fn estimate(&self, series: &Series, progress: Progress) -> Result<Estimate, Error> {
        wolf::estimate_measured(series, self.settings, self.measurement, progress)
    }
}

impl EvolutionParameters {
    /// Chooses the steps and separations that were not given, and records them.
    pub fn resolve(
        &self,
        series: &Series,
        choice: Choice,
        trajectories: Trajectories,
        outcome: &mut Outcome,
    ) -> Plan {
        let (space, growth) = (choice.space, choice.growth.as_ref());
        let evolve = (self.evolve.or(growth.map(Growth::evolve))).unwrap_or(PAPER_EVOLVE);
        let usual = growth.map(Growth::measurement).unwrap_or_default();
        let measurement = Measurement {
            settle: self.settle.unwrap_or(usual.settle),
            across_flow: self.across_flow.unwrap_or(usual.across_flow),
        };
        outcome
            .parameter("evolve", evolve)
            .parameter("settle", measurement.settle)
            .parameter("across_flow", measurement.across_flow);
        let given = self
            .min_separation
            .unwrap_or_else(|| Separations::default_min(series));
        let min = given.max(series.resolution());
        if given < min {
            outcome.note(format!("The least separation was raised from {given} to the recorder's resolution, {min:.4}."));
        }
        let max = self.max_separation.unwrap_or_else(|| match growth {
            Some(growth) => growth.max_separation(series, min),
            None => Separations::default_max(series, space, evolve, min),
        });
        if min > 0.0 {
            outcome
                .parameter("min_separation", min)
                .parameter("max_separation", max);
        }
        let settings = Settings {
            space,
            evolve,
            separations: Separations { min, max },
            trajectories,
        };
        Plan {
            settings,
            measurement,
            choice,
        }
    }
}

/// Adds the counts and the plot that [`report`] fills.
pub fn declare(manifest: Manifest) -> Manifest {
    let floored = MetricSpec::new("pairs_floored", "Pairs at the least separation", "1")
        .decimals(0)
        .description("Pairs whose first or last distance was raised to the least separation.");
    let kept = MetricSpec::new("pairs_not_replaced", "Pairs without a replacement", "1")
        .decimals(0)
        .description(
            "Pairs that kept their neighbour, since no other was close and in line with it.",
        );
    let plot = PlotSpec::new("running_estimate", "Running estimate", Axis::new("Beat", "1"), Axis::new("Exponent so far", PER_BEAT))
        .description("The estimate from the start up to each beat. It settles if the rhythm is steady and the series long enough.")
        .curve("running_estimate", "Exponent so far", CurveStyle::Line);
    manifest.metric(floored).metric(kept).plot(plot)
}

/// Records the counts, the running estimate and the notices of `estimate`.
pub fn report(
    series: &Series,
    plan: &Plan,
    estimate: &Estimate,
    outcome: &mut Outcome,
) -> Exponent {
    let evolutions = &estimate.evolutions;
    let pairs = evolutions.len();
    let floored = evolutions
        .iter()
        .filter(|evolution| evolution.floored)
        .count();
    let kept = evolutions
        .iter()
        .filter(|evolution| evolution.origin == Origin::Kept)
        .count();
    outcome
        .metric("pairs_floored", floored)
        .metric("pairs_not_replaced", kept);
    if 2 * floored > pairs {
        outcome.warn("Most of the compared stretches differ by less than the least separation, which pulls the Lyapunov exponent towards zero.");
    }
    if 2 * kept > pairs {
        outcome.note(
            "Most pairs found no replacement, which pulls the exponent towards zero. A longer \
             series would help. So would a lower dimension or a greater separation, but only the \
             default settings get a percentile.",
        );
    }
    if saturates(series, plan, estimate) {
        let advice = match plan.settings.evolve {
            1 => "A lower dimension, a longer series or a finer resolution would help",
            _ => "Setting evolve=1 lessens this, but only the default settings get a percentile",
        };
        outcome.note(format!(
            "Many pairs grew to near the size of the attractor within one evolution, which pulls \
             the exponent towards zero. {advice}."
        ));
    }

    let stride = pairs.div_ceil(CURVE_POINTS);
    let (mut sum, mut count) = (0.0, 0);
    let points = evolutions.chunks(stride).map(|part| {
        sum += part.iter().map(|evolution| evolution.exponent).sum::<f64>();
        count += part.len();
        (
            f64::from(part[part.len() - 1].reference),
            sum / count as f64,
        )
    });
    let (beats, estimates): (Vec<f64>, Vec<f64>) = points.unzip();
    outcome.curve("running_estimate", Curve::new(beats, estimates));
    let exponent = Exponent {
        value: estimate.exponent,
        standard_error: estimate.standard_error,
        pairs,
        pairs_left_out: estimate.pairs_left_out,
        stride: estimate.stride,
    };
    plan.choice.warn(exponent, outcome);
    exponent
}

/// Whether many pairs ran out of room to grow. Steps chosen from the growth itself allow for that.
fn saturates(series: &Series, plan: &Plan, estimate: &Estimate) -> bool {
    let settings = plan.settings;
    let (values, embedding, evolve) = (series.values(), settings.space.embedding, settings.evolve);
    if plan.choice.growth.is_some() || estimate.exponent * (evolve as f64) < SATURATING_GROWTH.ln()
    {
        return false;
    }
    let unrelated =
        robust_spread(values).unwrap_or(0.0) * (2.0 * embedding.dimension as f64).sqrt();
    let ends_far = |pair: &&Evolution| {
        let [a, b] = [pair.reference, pair.neighbour]
            .map(|start| start as usize + plan.measurement.settle + evolve);
        embedding.squared_distance(values, a, b).sqrt() > SATURATED_DISTANCE * unrelated
    };
    let far = estimate.evolutions.iter().filter(ends_far).count();
    far as f64 > SATURATED_SHARE * estimate.evolutions.len() as f64
}
