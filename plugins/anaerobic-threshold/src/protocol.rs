//! From windows and recorded power to the stretches whose exponents are compared.

use tacho_dynamics::statistics::extent;
use tacho_sdk::Series;

use crate::parameters::{Parameters, Protocol};
use crate::power::{Power, Step, typical};
use crate::ramp::Ramp;
use crate::stage::{
    FEWEST_STAGES, MOST_STAGES, POWER, SHORTEST_TRIMMED_S, Stage, is_long, too_many,
};
use crate::timing::start_s;

/// Stages in order of power, or the windows of a ramp in order of time.
pub struct Test {
    pub ramp: bool,
    pub stages: Vec<Stage>,
    /// What of the recording was passed over.
    pub warning: Option<String>,
}

impl Test {
    pub fn of(windows: &[Series], parameters: &Parameters) -> Result<Self, String> {
        match windows {
            [whole] if !whole.attributes.contains_key(POWER) => Self::recorded(whole, parameters),
            _ if parameters.protocol == Protocol::Ramp => {
                Err("a ramp takes one window, with power from the recording".into())
            }
            _ => {
                let stage = |window: &Series| {
                    let power_w = window_power(window)?;
                    let label = name(window, power_w);
                    Ok(Stage::trimmed(label, power_w, window, parameters.trim_s))
                };
                Self::staged(
                    windows.iter().map(stage).collect::<Result<_, String>>()?,
                    None,
                )
            }
        }
    }

    fn recorded(whole: &Series, parameters: &Parameters) -> Result<Self, String> {
        let power = Power::new(recorded_power(whole)?);
        let steps = power.steps(whole, parameters.trim_s);
        let long: Vec<&Step> = steps
            .iter()
            .filter(|step| is_long(step, parameters))
            .collect();
        let ramp = Ramp::of(whole, &power, &steps, parameters);
        let has_stages = long.len() >= FEWEST_STAGES;
        let staged = match parameters.protocol {
            Protocol::Auto => has_stages && !ramp.as_ref().is_ok_and(|ramp| outweighs(ramp, &long)),
            protocol => protocol == Protocol::Stages,
        };
        if staged {
            let stage = |step: &Step| {
                let (label, beats) = (
                    format!("{} W", step.power_w),
                    whole.slice(step.beats.clone()),
                );
                Stage::trimmed(label, step.power_w, &beats, parameters.trim_s)
            };
            let warning = unsteady_load(whole, &power, &steps);
            return Self::staged(steps.iter().map(stage).collect(), warning);
        }
        let warning = (has_stages && parameters.protocol == Protocol::Auto).then(|| {
            format!(
                "The {} long steps beside the ramp were taken for warm-up or cool-down. To compare \
                 them instead, set protocol to stages.",
                long.len()
            )
        });
        Ok(Self {
            ramp: true,
            stages: ramp?.windows,
            warning,
        })
    }

    fn staged(mut stages: Vec<Stage>, warning: Option<String>) -> Result<Self, String> {
        if stages.len() > MOST_STAGES {
            return Err(too_many(stages.len()));
        }
        stages.sort_by(|a, b| a.power_w.total_cmp(&b.power_w));
        Ok(Self {
            ramp: false,
            stages,
            warning,
        })
    }
}

/// Whether a ramp is the test itself: it is not made of the long steps, and spans more watts.
fn outweighs(ramp: &Ramp, long: &[&Step]) -> bool {
    let span_w = |powers_w: Vec<f64>| extent(&powers_w).map_or(0.0, |(low, high)| high - low);
    let within =
        |step: &&&Step| step.beats.start < ramp.beats.end && ramp.beats.start < step.beats.end;
    long.iter().filter(within).count() < 2
        && span_w(ramp.windows.iter().map(|window| window.power_w).collect())
            > span_w(long.iter().map(|step| step.power_w).collect())
}

/// Warns of a long time under load that belongs to no step.
fn unsteady_load(whole: &Series, power: &Power, steps: &[Step]) -> Option<String> {
    let mut levels_w = power.levels_w.clone();
    for step in steps {
        levels_w[step.beats.clone()].fill(0.0);
    }
    let mut first = 0;
    let stretches_s = levels_w
        .chunk_by(|a, b| (*a > 0.0) == (*b > 0.0))
        .map(|stretch| {
            first += stretch.len();
            match stretch[0] > 0.0 {
                true => whole.times_s[first - 1] - start_s(whole, first - stretch.len()),
                false => 0.0,
            }
        });
    let unsteady_s: f64 = stretches_s
        .filter(|&lasts_s| lasts_s >= SHORTEST_TRIMMED_S)
        .sum();
    (unsteady_s > 0.0).then(|| {
        format!(
            "For {unsteady_s:.0} s the power holds no steady step, and those beats are not \
             analysed. If they are a ramp, set protocol to ramp."
        )
    })
}

fn name(window: &Series, power_w: f64) -> String {
    match window.label.trim() {
        "" => format!("{power_w} W"),
        label => label.into(),
    }
}

fn recorded_power(window: &Series) -> Result<&[f64], String> {
    let channel = window.channels.get(POWER);
    let known = channel.filter(|watts| watts.iter().any(|watts| watts.is_finite()));
    known.map(Vec::as_slice).ok_or_else(|| {
        format!(
            "the window \"{}\" has no power; give each stage a window with {POWER}, or use a \
             file with a power column",
            window.label
        )
    })
}

fn window_power(window: &Series) -> Result<f64, String> {
    match window.attributes.get(POWER) {
        Some(&power_w) => Ok(power_w),
        None => Ok(typical(recorded_power(window)?).unwrap_or_default()),
    }
}
