//! Wolf's estimate of the largest Lyapunov exponent. See `docs/methods/wolf.md`.

use schemars::JsonSchema;
use serde::Deserialize;
use tacho_dynamics::lyapunov::wolf::Trajectories;
use tacho_dynamics::reconstruction::DelayRule;
use tacho_dynamics::{Error, Progress, Series};
use tacho_estimator_kit::evolution::{self, EvolutionParameters, Plan};
use tacho_estimator_kit::exponent::{self, Exponent, Method};
use tacho_estimator_kit::{
    ContextParameters, EmbeddingParameters, RecipeParameters, Signal, SurrogateParameters,
};
use tacho_sdk::{Estimator, Host, Manifest, Outcome};

const TRUST: &str = "Research index: lower in heart failure only over a whole day (AUC 0.80, 42 people), \
                     and it adds nothing to SDNN.";
/// Tayel and AlSaba's healthy subjects lay above this, and their patients below.
const PUBLISHED_THRESHOLD: f64 = 0.45;

#[derive(Default, Deserialize, JsonSchema)]
struct Parameters {
    #[serde(flatten)]
    recipe: RecipeParameters,
    #[serde(flatten)]
    embedding: EmbeddingParameters,
    #[serde(flatten)]
    evolution: EvolutionParameters,
    #[serde(flatten)]
    surrogates: SurrogateParameters,
    #[serde(flatten)]
    _context: ContextParameters,
    /// # Published rule
    /// Also say where the value falls against Tayel and AlSaba's threshold of 0.45, which does not
    /// hold on public data.
    #[serde(default)]
    published_rule: bool,
}

struct Wolf;

tacho_sdk::export!(Wolf);

impl Estimator for Wolf {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        let manifest = Manifest::new(
            "wolf",
            env!("CARGO_PKG_VERSION"),
            "Lyapunov exponent (Wolf)",
        )
        .description(
            "Follows the rhythm beside a similar stretch from another time, and measures how \
                 fast the two drift apart. Every few beats the second stretch is replaced by a \
                 closer one that differs in the same direction. The exponent is the mean growth \
                 rate of their distance.",
        )
        .reference(
            "Wolf, Swift, Swinney and Vastano (1985), Determining Lyapunov exponents from a \
                 time series, Physica D 16; in natural logarithms, as in Tayel and AlSaba, eq. 9",
        );
        evolution::declare(exponent::declare(
            manifest,
            include_str!("../norms.json"),
            TRUST,
        ))
    }

    fn estimate(
        window: &tacho_sdk::Series,
        parameters: &Parameters,
        host: &Host,
    ) -> Result<Outcome, tacho_sdk::Error> {
        let mut outcome = exponent::estimate(parameters, window, host)?;
        parameters.recipe.warn_of_no_chaos(window, &mut outcome);
        if parameters.published_rule {
            exponent::published_rule(&mut outcome, reading);
        }
        Ok(outcome)
    }
}

impl Method for Parameters {
    type Settings = Plan;

    fn signal(&self) -> Signal {
        self.embedding.signal
    }

    fn surrogates(&self) -> &SurrogateParameters {
        &self.surrogates
    }

    fn resolve(&self, series: &Series, outcome: &mut Outcome) -> Result<Plan, Error> {
        let timed = self.evolution.evolve.is_some();
        let choice = self.recipe.choose(
            series,
            self.embedding,
            timed,
            outcome,
            |embedding, outcome| embedding.resolve(series, DelayRule::MutualInformation, outcome),
        )?;
        Ok(self
            .evolution
            .resolve(series, choice, Trajectories::Single, outcome))
    }

    fn measure(
        &self,
        series: &Series,
        plan: &Plan,
        progress: Progress,
        outcome: &mut Outcome,
    ) -> Result<Exponent, Error> {
        let estimate = plan.estimate(series, progress)?;
        Ok(evolution::report(series, plan, &estimate, outcome))
    }

    fn repeat(series: &Series, plan: &Plan) -> Result<f64, Error> {
        Ok(plan.estimate(series, &|_| ())?.exponent)
    }
}

fn reading(lambda: f64) -> String {
    let side = if lambda > PUBLISHED_THRESHOLD {
        "above"
    } else {
        "not above"
    };
    format!(
        "{lambda:.3} is {side} {PUBLISHED_THRESHOLD}. In Tayel and AlSaba's paper, the nine healthy \
         subjects lay above that value and the six patients below it."
    )
}

#[cfg(test)]
mod tests;
