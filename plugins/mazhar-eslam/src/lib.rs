//! The Mazhar-Eslam estimate of the Lyapunov exponent. See `docs/methods/mazhar-eslam.md`.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use tacho_dynamics::lyapunov::wolf::Trajectories;
use tacho_dynamics::reconstruction::Wavelet;
use tacho_dynamics::statistics::{extent, standard_deviation};
use tacho_dynamics::{Error, Progress, Series};
use tacho_estimator_kit::evolution::{self, EvolutionParameters, Plan};
use tacho_estimator_kit::exponent::{self, Exponent, Method, PER_BEAT};
use tacho_estimator_kit::{
    ContextParameters, EmbeddingParameters, RecipeParameters, Signal, SurrogateParameters,
};
use tacho_sdk::{
    Axis, Curve, CurveStyle, Estimator, Host, Manifest, Mark, MetricSpec, Outcome, PlotSpec,
};

const TRUST: &str = "Research index: lower in heart failure only over a whole day (AUC 0.84, 42 people), \
                     and it adds nothing to SDNN.";
/// The value that the paper calls optimal (its eq. 12).
const OPTIMUM: f64 = 0.5;
/// The values near which the paper found each group.
const PUBLISHED_GROUPS: [(f64, &str); 3] = [
    (OPTIMUM, "its nine healthy subjects"),
    (0.3, "its one patient with arrhythmia"),
    (0.25, "its patients with heart failure"),
];
const MAX_BINS: usize = 40;

#[derive(Default, Deserialize, JsonSchema)]
struct Parameters {
    #[serde(flatten)]
    recipe: RecipeParameters,
    #[serde(flatten)]
    embedding: EmbeddingParameters,
    /// # Wavelet
    /// The wavelet whose transform gives the mean period, and so the default delay and Theiler window.
    #[serde(default)]
    wavelet: WaveletName,
    #[serde(flatten)]
    evolution: EvolutionParameters,
    #[serde(flatten)]
    surrogates: SurrogateParameters,
    #[serde(flatten)]
    _context: ContextParameters,
    /// # Published rule
    /// Also give the paper's reading of the value (near 0.5, 0.3 or 0.25), which does not hold on
    /// public data.
    #[serde(default)]
    published_rule: bool,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum WaveletName {
    Haar,
    Db2,
    #[default]
    Db4,
    Db6,
    Sym4,
}

struct MazharEslam;

tacho_sdk::export!(MazharEslam);

impl Estimator for MazharEslam {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        let name = "Lyapunov exponent (Mazhar-Eslam)";
        let manifest = Manifest::new("mazhar-eslam", env!("CARGO_PKG_VERSION"), name)
            .description(
                "Measures at every beat how fast the rhythm drifts away from a similar stretch at \
                 another time, and takes the mean of these local exponents. Neighbours are replaced \
                 as in Wolf's method; a wavelet transform sets the time scales.",
            )
            .reference(
                "Tayel and AlSaba, Robust and Sensitive Method of Lyapunov Exponent for Heart Rate \
                 Variability, section 3.4",
            );
        let histogram = PlotSpec::new(
            "local_exponents",
            "Local exponents",
            Axis::new("Local exponent", PER_BEAT),
            Axis::new("Share of pairs", "%"),
        )
        .description(
            "How the growth rate varies from beat to beat. Below zero, a pair drew closer.",
        )
        .curve("local_exponents", "Share of pairs", CurveStyle::Bars);
        evolution::declare(exponent::declare(
            manifest,
            include_str!("../norms.json"),
            TRUST,
        ))
        .metric(
            MetricSpec::new("local_sd", "Spread of local exponents", PER_BEAT)
                .description("Their standard deviation."),
        )
        .metric(
            MetricSpec::new("published_error", "Paper's error", "1").description(
                "The distance of the exponent from 0.5. It is no error of measurement.",
            ),
        )
        .metric(
            MetricSpec::new("published_accuracy", "Paper's accuracy", "%")
                .description("One minus the paper's error. It is no accuracy of measurement."),
        )
        .plot(histogram)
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
            if let Some(error) = outcome
                .value("lambda")
                .map(|lambda| (OPTIMUM - lambda).abs())
            {
                outcome
                    .metric("published_error", error)
                    .metric("published_accuracy", 100.0 * (1.0 - error));
            }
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
        let wavelet = match self.wavelet {
            WaveletName::Haar => Wavelet::Haar,
            WaveletName::Db2 => Wavelet::Db2,
            WaveletName::Db4 => Wavelet::Db4,
            WaveletName::Db6 => Wavelet::Db6,
            WaveletName::Sym4 => Wavelet::Sym4,
        };
        let timed = self.evolution.evolve.is_some();
        let choice = self.recipe.choose(
            series,
            self.embedding,
            timed,
            outcome,
            |embedding, outcome| embedding.resolve_by_wavelet(series, wavelet, outcome),
        )?;
        Ok(self
            .evolution
            .resolve(series, choice, Trajectories::Interleaved, outcome))
    }

    fn measure(
        &self,
        series: &Series,
        plan: &Plan,
        progress: Progress,
        outcome: &mut Outcome,
    ) -> Result<Exponent, Error> {
        let estimate = plan.estimate(series, progress)?;
        let local: Vec<f64> = estimate
            .evolutions
            .iter()
            .map(|evolution| evolution.exponent)
            .collect();
        outcome
            .metric(
                "local_sd",
                standard_deviation(&local).ok_or("there is only one pair"),
            )
            .curve("local_exponents", histogram(&local))
            .mark("local_exponents", Mark::at("Mean", estimate.exponent));
        Ok(evolution::report(series, plan, &estimate, outcome))
    }

    fn repeat(series: &Series, plan: &Plan) -> Result<f64, Error> {
        Ok(plan.estimate(series, &|_| ())?.exponent)
    }
}

/// The percentage of `values` in each of equal bins, against the bins' centres.
fn histogram(values: &[f64]) -> Curve {
    let (low, high) = extent(values).unwrap_or_default();
    let bins = if low < high {
        values.len().isqrt().min(MAX_BINS)
    } else {
        1
    };
    let width = (high - low) / bins as f64;
    let mut counts = vec![0u32; bins];
    for value in values {
        counts[(((value - low) / width) as usize).min(bins - 1)] += 1;
    }
    Curve::new(
        (0..bins).map(|bin| low + (bin as f64 + 0.5) * width),
        counts
            .into_iter()
            .map(|count| 100.0 * f64::from(count) / values.len() as f64),
    )
}

fn reading(lambda: f64) -> String {
    let distance = |(value, _): (f64, &str)| (value - lambda).abs();
    let closer = |a, b| if distance(b) < distance(a) { b } else { a };
    let (value, group) = PUBLISHED_GROUPS
        .into_iter()
        .fold(PUBLISHED_GROUPS[0], closer);
    format!(
        "Of the paper's three values (0.5, 0.3 and 0.25), {lambda:.3} is nearest to {value}, about \
         where it found {group}."
    )
}

#[cfg(test)]
mod tests;
