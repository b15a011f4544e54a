//! Three other ways to read a threshold from the same stages.

use tacho_dynamics::correlation::k2_entropy;
use tacho_dynamics::dfa::{SHORT_TERM, dfa};
use tacho_dynamics::trend::{Trend, trend};
use tacho_dynamics::{Error, Series};
use tacho_sdk::{Curve, Mark, Outcome};

use crate::decision::smallest;
use crate::stage::{FEWEST_STAGES, Stage, holes};

/// Low enough that two minutes of beats still hold close pairs.
const K2_DIMENSION: usize = 4;
const K2_THEILER: usize = 10;
/// The chance of finding drift in any stage of a test that has none.
const DRIFT_LEVEL: f64 = 0.05;

/// The measures of one stage.
pub struct Checks {
    pub k2: Result<f64, Error>,
    pub alpha1: Result<f64, Error>,
    /// In ms per minute. The windows of a ramp have none.
    pub drift: Option<Trend>,
}

impl Checks {
    /// `intervals` is detrended on a ramp. The delay is 1 in every stage, so that they compare.
    pub fn of(intervals: &Series, times_s: &[f64], ramp: bool) -> Self {
        let minutes: Vec<f64> = times_s.iter().map(|time_s| time_s / 60.0).collect();
        Self {
            k2: k2_entropy(intervals, K2_DIMENSION, 1, K2_THEILER).map(|k2| k2.value),
            alpha1: dfa(intervals, SHORT_TERM).map(|dfa| dfa.line.slope),
            drift: if ramp {
                None
            } else {
                trend(intervals, &minutes).ok()
            },
        }
    }
}

/// `stages` is in order of power.
pub fn report(stages: &[(&Stage, &Checks)], ramp: bool, outcome: &mut Outcome) {
    let mut curve = |id: &str, name: &str, measure: fn(&Checks) -> &Result<f64, Error>| {
        let point = |&(stage, checks)| Some((stage, *measure(checks).as_ref().ok()?));
        let (stages, values): (Vec<&Stage>, Vec<f64>) = stages.iter().filter_map(point).unzip();
        if values.len() < FEWEST_STAGES {
            return Err(format!("fewer than {FEWEST_STAGES} stages have {name}"));
        }
        let powers_w = stages.iter().map(|stage| stage.power_w);
        let curve = Curve::new(powers_w, values).with_breaks(holes(&stages));
        outcome.curve(id, curve.clone());
        Ok(curve)
    };
    let k2 = curve("k2", "a K2 entropy", |stage| &stage.k2);
    let alpha1 = curve("alpha1", "a DFA alpha1", |stage| &stage.alpha1);
    let lowest_k2 = k2.map(|curve| curve.x[smallest(&curve.y).unwrap_or(0)]);
    let crosses = |level| (alpha1.clone()).and_then(|curve| crossing(&curve, level));

    let mut found = Vec::new();
    for (id, plot, what, power_w) in [
        ("k2_w", Some("k2"), "the smallest K2", lowest_k2),
        (
            "drift_w",
            None,
            "the onset of drift",
            drift_onset(stages, ramp),
        ),
        (
            "alpha1_075_w",
            Some("alpha1"),
            "alpha1 = 0.75",
            crosses(0.75),
        ),
        ("alpha1_05_w", Some("alpha1"), "alpha1 = 0.5", crosses(0.5)),
    ] {
        if let Ok(power_w) = power_w {
            found.push(format!("{what} at {power_w:.0} W"));
            if let Some(plot) = plot {
                outcome.mark(plot, Mark::at(what.trim_start_matches("the "), power_w));
            }
        }
        outcome.metric(id, power_w);
    }
    if !found.is_empty() {
        let text = format!("Other methods find {}.", found.join(", "));
        outcome.finding("cross_checks", "Cross-checks", text);
    }
}

/// The lowest power at which RR falls, with Bonferroni's correction for the number of stages.
fn drift_onset(stages: &[(&Stage, &Checks)], ramp: bool) -> Result<f64, String> {
    if ramp {
        return Err("RR drifts throughout a ramp".into());
    }
    let tested = || {
        stages
            .iter()
            .filter_map(|(stage, checks)| Some((stage.power_w, checks.drift?)))
    };
    let count = tested().count();
    if count == 0 {
        return Err("no stage has enough beats for a trend test".into());
    }
    let onset = tested().find(|(_, drift)| drift.p_falling < DRIFT_LEVEL / count as f64);
    (onset.map(|(power_w, _)| power_w)).ok_or_else(|| "RR keeps falling in no stage".into())
}

/// Where the best falling fit to the values passes `level`, by linear interpolation. The fit keeps
/// one noisy stage from setting the answer.
fn crossing(curve: &Curve, level: f64) -> Result<f64, String> {
    let (powers_w, fit) = (&curve.x, falling_fit(&curve.y));
    match fit.iter().position(|&value| value < level) {
        None => Err(format!("DFA alpha1 does not fall below {level}")),
        Some(0) => Err(format!(
            "DFA alpha1 is below {level} from the lowest power on"
        )),
        Some(at) if curve.breaks.contains(&at) => Err(format!(
            "DFA alpha1 passes {level} between {:.0} and {:.0} W, where beats are missing",
            powers_w[at - 1],
            powers_w[at]
        )),
        Some(at) => {
            let share = (fit[at - 1] - level) / (fit[at - 1] - fit[at]);
            Ok(powers_w[at - 1] + share * (powers_w[at] - powers_w[at - 1]))
        }
    }
}

/// The least-squares fit that never rises, by pooling adjacent violators.
fn falling_fit(values: &[f64]) -> Vec<f64> {
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for &value in values {
        let (mut sum, mut count) = (value, 1);
        while let Some((lower, size)) =
            pools.pop_if(|&mut (lower, size)| lower * (count as f64) < sum * size as f64)
        {
            (sum, count) = (sum + lower, count + size);
        }
        pools.push((sum, count));
    }
    let level = |&(sum, count): &(f64, usize)| std::iter::repeat_n(sum / count as f64, count);
    pools.iter().flat_map(level).collect()
}

#[cfg(test)]
mod tests {
    use super::{Curve, crossing};

    #[test]
    fn one_low_stage_does_not_set_the_crossing() {
        let powers_w = [50.0, 75.0, 100.0, 125.0, 150.0];
        let alpha1 = Curve::new(powers_w, [1.2, 0.7, 1.1, 0.9, 0.6]);
        assert!((crossing(&alpha1, 0.75).unwrap() - 137.5).abs() < 1e-9);
        assert!(
            crossing(&alpha1, 0.5)
                .unwrap_err()
                .contains("does not fall")
        );
        assert!(crossing(&alpha1, 1.3).unwrap_err().contains("lowest power"));
    }
}
