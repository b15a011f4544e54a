//! The summary of a Holter recording. See `docs/methods/holter.md`.

mod beats;
mod ectopy;
mod episodes;
mod events;
mod hours;
mod manifest;
mod pauses;
mod plot;
mod rate;
#[cfg(test)]
mod tests;
mod words;

use schemars::JsonSchema;
use serde::Deserialize;
use tacho_sdk::{Error, Estimator, Host, Manifest, Outcome, Series};

use beats::Beats;
use episodes::Rhythms;
use rate::Rates;

#[derive(Deserialize, JsonSchema)]
#[serde(default)]
struct Parameters {
    /// # Shortest pause (s)
    /// An interval of this many seconds or more is a pause.
    #[schemars(range(min = 1, max = 10))]
    pause_s: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { pause_s: 2.5 }
    }
}

const MOSTLY_PACED_PERCENT: f64 = 50.0;

struct Holter;

tacho_sdk::export!(Holter);

impl Estimator for Holter {
    type Parameters = Parameters;

    fn manifest() -> Manifest {
        manifest::manifest()
    }

    fn estimate(series: &Series, parameters: &Parameters, host: &Host) -> Result<Outcome, Error> {
        let beats = Beats::new(series, host.annotations(0))?;
        let rates = Rates::new(&beats);
        let rhythms = Rhythms::new(&beats);
        let pauses = pauses::find(&beats, parameters.pause_s);
        host.progress(0.5);

        // The findings are read in this order, so the gravest come first.
        let mut outcome = Outcome::default();
        rhythms.report(&mut outcome);
        pauses::report(&beats, &pauses, parameters.pause_s, &mut outcome);
        ectopy::report(&beats, &mut outcome);
        rates.report(&beats, &mut outcome);
        beats.report(&mut outcome);
        absent(&rhythms, parameters.pause_s, &mut outcome);
        hours::report(&beats, &rates, &rhythms, &pauses, &mut outcome);
        plot::draw(&beats, &rates, &rhythms, &mut outcome);
        Ok(outcome)
    }
}

/// Names what was looked for and not found, since silence could mean that nobody looked.
fn absent(rhythms: &Rhythms, pause_s: f64, outcome: &mut Outcome) {
    let is_zero = |id: &str| outcome.value(id) == Some(0.0);
    let is_classed = outcome.value("v_beats").is_some();
    // A pacemaker sets the rhythm, so it hides what the atria do.
    let is_own = outcome
        .value("paced_share")
        .is_none_or(|share| share < MOSTLY_PACED_PERCENT);
    let sought = [
        (
            is_zero("af_episodes") && rhythms.has_no_brief() && is_own,
            "AF".to_owned(),
        ),
        (is_zero("pauses"), format!("pause of {pause_s} s or more")),
        (is_zero("v_beats"), "ventricular beat".to_owned()),
        (
            is_zero("s_beats") && is_own,
            "supraventricular beat".to_owned(),
        ),
        (
            is_zero("premature_beats") && !is_classed,
            "premature beat".to_owned(),
        ),
    ];
    let absent = Vec::from_iter(
        sought
            .into_iter()
            .filter_map(|(is_absent, name)| is_absent.then_some(name)),
    );
    if !absent.is_empty() {
        let text = format!("No {}.", absent.join(", no "));
        outcome.finding("absent", "Otherwise", text);
    }
}
