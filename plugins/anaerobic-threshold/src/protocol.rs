//! From windows and recorded power to the stretches whose exponents are compared.

use tacho_dynamics::statistics::extent;
use tacho_sdk::Series;

use crate::measured::has_exponent;
use crate::parameters::{Parameters, Protocol};
use crate::power::{Power, Step, typical};
use crate::ramp::Ramp;
use crate::short_stages;
use crate::stage::{
    FEWEST_STAGES, LEAST_COVER, Load, MOST_STAGES, Method, POWER, SHORTEST_TRIMMED_S, Stage,
    is_long, too_many,
};
use crate::timing::start_s;

/// Where the power comes from.
pub enum Source<'a> {
    /// One window with a power channel.
    Recorded(&'a Series),
    /// A window for each stage.
    Marked(Vec<Load>),
}

impl<'a> Source<'a> {
    pub fn of(windows: &'a [Series]) -> Result<Self, String> {
        let load = |window: &Series| {
            let power_w = window_power(window)?;
            Ok(Load {
                label: name(window, power_w),
                power_w,
                beats: window.clone(),
            })
        };
        match windows {
            [whole] if !whole.attributes.contains_key(POWER) => {
                recorded_power(whole).map(|_| Self::Recorded(whole))
            }
            _ => (windows.iter().map(load).collect::<Result<_, _>>()).map(Self::Marked),
        }
    }
}

/// Stages in order of power, or the windows of a ramp in order of time.
pub struct Test {
    pub method: Method,
    pub stages: Vec<Stage>,
    /// What of the load was passed over.
    pub warning: Option<String>,
    /// What was taken for a warm-up or a cool-down.
    pub note: Option<String>,
}

impl Test {
    pub fn of(source: &Source, parameters: &Parameters) -> Result<Self, String> {
        match source {
            Source::Recorded(whole) => Self::recorded(whole, parameters),
            Source::Marked(loads) => match Self::published(loads, parameters)? {
                Some(test) => Ok(test),
                None => {
                    let (method, stages) = short_stages::windows(loads, parameters);
                    Self::new(method, stages)
                }
            },
        }
    }

    fn new(method: Method, mut stages: Vec<Stage>) -> Result<Self, String> {
        if stages.len() > MOST_STAGES {
            return Err(too_many(stages.len()));
        }
        if method != Method::Ramp {
            stages.sort_by(|a, b| a.power_w.total_cmp(&b.power_w));
        }
        Ok(Self {
            method,
            stages,
            warning: None,
            note: None,
        })
    }

    /// The paper's protocol. `None` when the ramp's is to be used: on request, or because the
    /// paper's would leave out most of the stages or keep too few. Exponents under different
    /// settings do not compare, so all stages take the same protocol.
    fn published(loads: &[Load], parameters: &Parameters) -> Result<Option<Self>, String> {
        let trimmed = |load| Stage::trimmed(load, parameters.trim_s);
        let test = Self::new(Method::Stages, loads.iter().map(trimmed).collect())?;
        let loaded: Vec<&Stage> = (test.stages.iter())
            .filter(|stage| stage.power_w > 0.0)
            .collect();
        let powers = |stages: &[&Stage]| stages.chunk_by(|a, b| a.power_w == b.power_w).count();
        let stands = match parameters.protocol {
            _ if powers(&loaded) < FEWEST_STAGES => true,
            Protocol::Auto => {
                let mut kept = loaded.clone();
                kept.retain(|stage| has_exponent(stage, parameters));
                powers(&kept) >= FEWEST_STAGES && 2 * kept.len() >= loaded.len()
            }
            protocol => protocol == Protocol::Stages,
        };
        Ok(stands.then_some(test))
    }

    fn recorded(whole: &Series, parameters: &Parameters) -> Result<Self, String> {
        let power = Power::new(&whole.channels[POWER]);
        let steps = power.steps(whole, parameters.trim_s);
        let long: Vec<&Step> = steps
            .iter()
            .filter(|step| is_long(step.lasts_s, parameters))
            .collect();
        let ramp = Ramp::of(whole, &power, &steps, parameters);
        let has_stages = long.len() >= FEWEST_STAGES;
        let staged = match parameters.protocol {
            Protocol::Auto => has_stages && !ramp.as_ref().is_ok_and(|ramp| outweighs(ramp, &long)),
            protocol => protocol == Protocol::Stages,
        };
        let stepped = is_stepped(whole, &power, &steps, parameters);
        match ramp {
            Ok(ramp) if !(staged || stepped && is_one_jump(&ramp, &steps)) => {
                let note = (has_stages && parameters.protocol == Protocol::Auto).then(|| {
                    format!(
                        "The {} long steps beside the ramp were taken for warm-up or cool-down. To \
                         compare them instead, set protocol to stages.",
                        long.len()
                    )
                });
                let test = Self::new(Method::Ramp, ramp.windows)?;
                Ok(Self { note, ..test })
            }
            Err(reason) if !staged && !stepped => Err(reason),
            _ => {
                let load = |step: &Step| Load {
                    label: format!("{} W", step.power_w),
                    power_w: step.power_w,
                    beats: whole.slice(step.beats.clone()),
                };
                let loads: Vec<Load> = steps.iter().map(load).collect();
                let test = Self::of(&Source::Marked(loads), parameters)?;
                let warning = unsteady_load(whole, &power, &steps);
                Ok(Self { warning, ..test })
            }
        }
    }
}

/// Whether the load consists of steps that each about fill a window, which a free ride does not.
fn is_stepped(whole: &Series, power: &Power, steps: &[Step], parameters: &Parameters) -> bool {
    let fills = |step: &&Step| step.lasts_s >= LEAST_COVER * parameters.window_s;
    let held: Vec<f64> = steps
        .iter()
        .filter(fills)
        .map(|step| step.lasts_s)
        .collect();
    let loaded =
        (whole.intervals_ms.iter().zip(&power.levels_w)).filter(|(_, watts)| **watts > 0.0);
    let loaded_s = loaded.map(|(ms, _)| ms / 1000.0).sum::<f64>();
    held.len() >= FEWEST_STAGES && held.iter().sum::<f64>() >= LEAST_COVER * loaded_s
}

/// Whether a ramp is just two steps, as the way to the peak can be when steps come in any order.
fn is_one_jump(ramp: &Ramp, steps: &[Step]) -> bool {
    let shared =
        |step: &Step| step.beats.start.max(ramp.beats.start)..step.beats.end.min(ramp.beats.end);
    let beats: Vec<usize> = steps.iter().map(|step| shared(step).len()).collect();
    let fill = |two: &[usize]| (two[0] + two[1]) as f64 >= LEAST_COVER * ramp.beats.len() as f64;
    beats.windows(2).any(fill)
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
