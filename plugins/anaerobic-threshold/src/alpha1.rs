//! The two thresholds that exercise laboratories read from DFA alpha1.

use tacho_sdk::{Curve, Mark, Outcome};

use crate::accuracy::{ALPHA1_05, ALPHA1_075, Accuracy, SOURCE};
use crate::cross_checks::{Checks, curve};
use crate::stage::{Method, Stage};

pub struct Level {
    pub alpha1: f64,
    pub power_id: &'static str,
    pub rate_id: &'static str,
    pub accuracy: Accuracy,
}

pub const LEVELS: [Level; 2] = [
    Level {
        alpha1: 0.75,
        power_id: "alpha1_075_w",
        rate_id: "alpha1_075_hr",
        accuracy: ALPHA1_075,
    },
    Level {
        alpha1: 0.5,
        power_id: "alpha1_05_w",
        rate_id: "alpha1_05_hr",
        accuracy: ALPHA1_05,
    },
];

/// `stages` is in order of power.
pub fn report(stages: &[(&Stage, &Checks)], method: Method, outcome: &mut Outcome) {
    let curve = curve(stages, "a DFA alpha1", |stage| &stage.alpha1);
    let with_alpha1 = stages.iter().filter(|(_, checks)| checks.alpha1.is_ok());
    let rates: Vec<f64> = with_alpha1.map(|(_, checks)| checks.heart_rate).collect();
    let (mut found, mut errors) = (Vec::new(), Vec::new());
    for level in LEVELS {
        let point = curve.as_ref().map_err(String::clone).and_then(|curve| {
            let crossing = Crossing::of(curve, level.alpha1)?;
            Ok((crossing.among(&curve.x), crossing.among(&rates)))
        });
        outcome
            .metric(level.power_id, point.as_ref().map(|point| point.0))
            .metric(level.rate_id, point.as_ref().map(|point| point.1));
        if let Ok((power_w, rate)) = point {
            let Level { alpha1, .. } = level;
            found.push(format!(
                "{alpha1} at {power_w:.0} W ({rate:.0} beats a minute)"
            ));
            errors.push(format!("the power at {alpha1} {}", level.accuracy));
            outcome.mark("alpha1", Mark::at(&format!("alpha1 = {alpha1}"), power_w));
        }
    }
    if let Ok(curve) = curve {
        outcome.curve("alpha1", curve);
    }
    if !found.is_empty() {
        let scope = match method {
            Method::Ramp => "",
            Method::Stages | Method::StageEnds => " The error on separate stages is not known.",
        };
        let passes = format!("DFA alpha1 passes {}.", found.join(" and "));
        let accuracy = format!("On {SOURCE}, {}.{scope}", errors.join(", and "));
        outcome
            .finding("alpha1", "DFA alpha1 thresholds", passes)
            .finding("alpha1_accuracy", "Their accuracy", accuracy);
    }
}

/// A place between two points of a curve.
#[derive(Debug)]
struct Crossing {
    before: usize,
    share: f64,
}

impl Crossing {
    /// Where the best falling fit to the values passes `level`. The fit keeps one noisy stage from
    /// setting the answer.
    fn of(curve: &Curve, level: f64) -> Result<Self, String> {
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
            Some(at) => Ok(Self {
                before: at - 1,
                share: (fit[at - 1] - level) / (fit[at - 1] - fit[at]),
            }),
        }
    }

    /// Interpolates `values`, of which each point of the curve has one.
    fn among(&self, values: &[f64]) -> f64 {
        let (before, after) = (values[self.before], values[self.before + 1]);
        before + self.share * (after - before)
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
    use super::{Crossing, Curve};

    #[test]
    fn one_low_stage_does_not_set_the_crossing() {
        let powers_w = [50.0, 75.0, 100.0, 125.0, 150.0];
        let alpha1 = Curve::new(powers_w, [1.2, 0.7, 1.1, 0.9, 0.6]);
        let crossing = |level| Crossing::of(&alpha1, level);
        assert!((crossing(0.75).unwrap().among(&powers_w) - 137.5).abs() < 1e-9);
        assert!(crossing(0.5).unwrap_err().contains("does not fall"));
        assert!(crossing(1.3).unwrap_err().contains("lowest power"));
    }
}
