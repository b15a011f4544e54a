//! Rosenstein's estimate of the largest Lyapunov exponent. See `docs/methods/rosenstein.md`.

use std::ops::RangeInclusive;

use schemars::JsonSchema;
use serde::Deserialize;
use tacho_dynamics::lyapunov::rosenstein::{self, Averaging, DEFAULT_STEPS, Divergence};
use tacho_dynamics::reconstruction::DelayRule;
use tacho_dynamics::{Error, Progress, Series};
use tacho_estimator_kit::exponent::{self, Exponent, Method};
use tacho_estimator_kit::recipe::Choice;
use tacho_estimator_kit::{
    ContextParameters, EmbeddingParameters, RecipeParameters, Signal, SurrogateParameters,
};
use tacho_sdk::{
    Axis, Curve, CurveStyle, Estimator, Host, Manifest, Mark, MetricSpec, Outcome, PlotSpec,
};

const TRUST: &str = "Research index: lower in heart failure only over a whole day (AUC 0.73, 42 people), \
                     and it adds nothing to SDNN.";
const MAX_STEPS: usize = 10_000;
/// Tayel and AlSaba's healthy subjects lay above the first; they call below the second serious.
const PUBLISHED_THRESHOLDS: (f64, f64) = (0.67, 0.4);

#[derive(Default, Deserialize, JsonSchema)]
struct Parameters {
    #[serde(flatten)]
    recipe: RecipeParameters,
    #[serde(flatten)]
    embedding: EmbeddingParameters,
    /// # Steps
    /// The beats for which each pair is followed. By default, twice as far as the linear region
    /// reaches, or 15 when there is none.
    #[schemars(range(min = 1, max = MAX_STEPS))]
    steps: Option<usize>,
    /// # Fit from step
    /// The first step of the fitted line. With neither end given, the linear region is fitted, or
    /// the whole curve when there is none.
    #[schemars(range(max = MAX_STEPS - 1))]
    fit_from: Option<usize>,
    /// # Fit to step
    /// The last step of the fitted line, included.
    #[schemars(range(min = 1, max = MAX_STEPS))]
    fit_to: Option<usize>,
    /// # Distance across the flow
    /// Leave out the part of each distance that lies along the path. By default, only for a smooth
    /// chaotic series.
    across_flow: Option<bool>,
    /// # Middle half of the pairs
    /// At each step, leave out the closest and the furthest quarter of the pairs. By default, only
    /// for a chaotic series.
    middle_half: Option<bool>,
    #[serde(flatten)]
    surrogates: SurrogateParameters,
    #[serde(flatten)]
    _context: ContextParameters,
    /// # Published rule
    /// Also say where the value falls against Tayel and AlSaba's thresholds of 0.67 and 0.4, which
    /// do not hold on public data.
    #[serde(default)]
    published_rule: bool,
}

struct Settings {
    choice: Choice,
    averaging: Averaging,
    steps: usize,
    fit: RangeInclusive<usize>,
}

impl Settings {
    fn divergence(&self, series: &Series, progress: Progress) -> Result<Divergence, Error> {
        rosenstein::divergence_averaged(
            series,
            self.choice.space,
            self.steps,
            self.averaging,
            progress,
        )
    }
}

struct Rosenstein;

tacho_sdk::export!(Rosenstein);

impl Estimator for Rosenstein {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        let name = "Lyapunov exponent (Rosenstein)";
        let manifest = Manifest::new("rosenstein", env!("CARGO_PKG_VERSION"), name)
            .description(
                "Pairs every stretch of rhythm with the most similar one from another time, and \
                 follows how their distance grows. The exponent is the slope of the mean logarithm \
                 of that distance.",
            )
            .reference(
                "Rosenstein, Collins and De Luca (1993), A practical method for calculating largest \
                 Lyapunov exponents from small data sets, Physica D 65; Tayel and AlSaba, eq. 10",
            );
        let plot = PlotSpec::new(
            "divergence",
            "Divergence of neighbours",
            Axis::new("Beats followed", "1"),
            Axis::new("Mean ln(distance)", "1"),
        )
        .description(
            "Chaos gives a long straight climb. Noise jumps in the first steps and then flattens.",
        )
        .curve("divergence", "Divergence", CurveStyle::LinePoints)
        .curve("fit", "Fitted line", CurveStyle::Dashed);
        exponent::declare(manifest, include_str!("../norms.json"), TRUST)
            .metric(
                MetricSpec::new("zero_distances", "Zero distances left out", "1")
                    .decimals(0)
                    .description("How often a pair coincided at some step. Zero has no logarithm."),
            )
            .metric(
                MetricSpec::new("r_squared", "Fit of the line (R squared)", "1")
                    .decimals(3)
                    .description("1 when the curve is perfectly straight over the fitted range."),
            )
            .plot(plot)
    }

    fn estimate(
        window: &tacho_sdk::Series,
        parameters: &Parameters,
        host: &Host,
    ) -> Result<Outcome, tacho_sdk::Error> {
        parameters.stated_fit()?;
        let mut outcome = exponent::estimate(parameters, window, host)?;
        parameters.recipe.warn_of_no_chaos(window, &mut outcome);
        if parameters.published_rule {
            exponent::published_rule(&mut outcome, reading);
        }
        Ok(outcome)
    }
}

impl Parameters {
    /// The steps to follow and the range to fit, when either end of the range is given.
    fn stated_fit(&self) -> Result<Option<(usize, RangeInclusive<usize>)>, Error> {
        if self.fit_from.is_none() && self.fit_to.is_none() {
            return Ok(None);
        }
        let from = self.fit_from.unwrap_or(0);
        let to = self
            .fit_to
            .or(self.steps)
            .unwrap_or(MAX_STEPS.min(from + DEFAULT_STEPS));
        let steps = self.steps.unwrap_or(to);
        if from >= to || to > steps {
            return Err(Error::Invalid(format!(
                "fit_from ({from}) must be below fit_to ({to}), and fit_to at most steps ({steps})"
            )));
        }
        Ok(Some((steps, from..=to)))
    }
}

impl Method for Parameters {
    type Settings = Settings;

    fn signal(&self) -> Signal {
        self.embedding.signal
    }

    fn surrogates(&self) -> &SurrogateParameters {
        &self.surrogates
    }

    fn resolve(&self, series: &Series, outcome: &mut Outcome) -> Result<Settings, Error> {
        let stated = self.stated_fit()?;
        let timed = stated.is_some() || self.steps.is_some();
        let choice = self.recipe.choose(
            series,
            self.embedding,
            timed,
            outcome,
            |embedding, outcome| embedding.resolve(series, DelayRule::Autocorrelation, outcome),
        )?;
        let (steps, fit) = match (stated, choice.growth.as_ref()) {
            (Some(stated), _) => stated,
            (None, Some(growth)) => (growth.steps, growth.fit.clone()),
            (None, None) => rosenstein::choose_fit(series, choice.space, self.steps),
        };
        let usual =
            (choice.growth.as_ref()).map_or_else(Averaging::default, |growth| growth.averaging);
        let averaging = Averaging {
            across_flow: self.across_flow.unwrap_or(usual.across_flow),
            middle_half: self.middle_half.unwrap_or(usual.middle_half),
        };
        outcome
            .parameter("across_flow", averaging.across_flow)
            .parameter("middle_half", averaging.middle_half)
            .parameter("steps", steps)
            .parameter("fit_from", fit.start())
            .parameter("fit_to", fit.end());
        Ok(Settings {
            choice,
            averaging,
            steps,
            fit,
        })
    }

    fn measure(
        &self,
        series: &Series,
        settings: &Settings,
        progress: Progress,
        outcome: &mut Outcome,
    ) -> Result<Exponent, Error> {
        let divergence = settings.divergence(series, progress)?;
        let slope = divergence.slope(settings.fit.clone())?;
        let ends = [*settings.fit.start(), *settings.fit.end()].map(|step| step as f64);
        let exponent = Exponent {
            value: slope.line.slope,
            standard_error: slope.standard_error,
            pairs: divergence.pairs,
            pairs_left_out: divergence.pairs_left_out,
            stride: divergence.stride,
        };
        settings.choice.warn(exponent, outcome);
        if !slope.is_linear && settings.choice.growth.is_none() {
            outcome.note(format!(
                "Steps {} to {} are not a linear region of the divergence curve, as is usual with \
                 heartbeats. The slope there is an index that depends on the settings, not a true \
                 Lyapunov exponent.",
                ends[0], ends[1]
            ));
        }
        outcome
            .metric("zero_distances", divergence.zero_distances)
            .metric("r_squared", slope.line.r_squared)
            .curve("divergence", Curve::indexed(0, divergence.mean_ln_distance))
            .curve(
                "fit",
                Curve::new(ends, ends.map(|step| slope.line.at(step))),
            )
            .mark("divergence", Mark::range("Fitted range", ends[0], ends[1]));
        Ok(exponent)
    }

    fn repeat(series: &Series, settings: &Settings) -> Result<f64, Error> {
        let divergence = settings.divergence(series, &|_| ())?;
        Ok(divergence.slope(settings.fit.clone())?.line.slope)
    }
}

fn reading(lambda: f64) -> String {
    let (healthy, serious) = PUBLISHED_THRESHOLDS;
    let place = if lambda > healthy {
        format!("above {healthy}")
    } else if lambda < serious {
        format!("below {serious}")
    } else {
        format!("between {serious} and {healthy}")
    };
    format!(
        "{lambda:.3} is {place}. In Tayel and AlSaba's paper, the nine healthy subjects lay above \
         {healthy}, and values below {serious} are called serious."
    )
}

#[cfg(test)]
mod tests;
