//! Runs a plugin on planned windows.

use serde_json::{Map, Value};
use tacho_api::{AnalysisError, AnalysisResult, RankBasis, Study, Window};
use tacho_beats::{Notice, Quality};
use tacho_plugin_host::{Failure, FailureKind, Host, Job, Library, Limits, Observer};
use tacho_sdk::{Manifest, Metric, Outcome, WindowMode};

use crate::estimator_input::{self, EstimatorInput};
use crate::plan::{Input, Plan};
use crate::ranks::{self, Ranking};

/// One analysis, ready to run.
pub struct Run<'a> {
    pub library: &'a Library,
    pub manifest: &'a Manifest,
    pub parameters: &'a Map<String, Value>,
    pub plan: &'a Plan,
    pub inputs: &'a [Input],
    /// Of the analysis's own recording.
    pub basis: RankBasis,
    pub limits: Limits,
}

impl Run<'_> {
    /// Blocks until the sandboxed child has ended.
    pub fn execute(
        self,
        host: &Host,
        observer: &dyn Observer,
    ) -> Result<Vec<AnalysisResult>, Failure> {
        let windows = estimator_input::windows(self.plan, self.inputs, self.manifest.beats);
        let is_joint = self.manifest.windows == WindowMode::All && windows.len() > 1;
        let (outcomes, refusal) = match self.estimate(&windows, host, observer) {
            Ok(outcomes) => (outcomes, None),
            // The estimator refused because too little sinus rhythm was left. That is a result, not a failure.
            Err(failure) if failure.kind == FailureKind::Refused => {
                match windows.iter().find_map(EstimatorInput::prevailing_rhythm) {
                    Some(rhythm) => (
                        Vec::new(),
                        Some(format!("{rhythm} Of the rest: {}", failure.message)),
                    ),
                    None => return Err(failure),
                }
            }
            Err(failure) => return Err(failure),
        };
        let mut outcomes = outcomes.into_iter();
        let mut outcome = |withheld: Option<&str>| {
            let reason = withheld.or(refusal.as_deref());
            reason.map_or_else(
                || outcomes.next().unwrap_or_default(),
                |why| self.unmeasured(why),
            )
        };
        if is_joint {
            let reasons: Option<Vec<&str>> = windows.iter().map(EstimatorInput::withheld).collect();
            let outcome = outcome(reasons.map(|all| all[0]));
            return Ok(vec![joint_result(windows, outcome)]);
        }
        let ranking = Ranking {
            manifest: self.manifest,
            parameters: self.parameters,
            study: self.plan.study,
            basis: self.basis,
        };
        let result = |window: EstimatorInput| {
            let mut outcome = outcome(window.withheld());
            let ranked_for = ranking.apply(&mut outcome, &window);
            let notices = window.notices();
            AnalysisResult {
                ranked_for,
                ..result(window.cut.window.clone(), window.quality, notices, outcome)
            }
        };
        Ok(windows.into_iter().map(result).collect())
    }

    /// The plugin's outcomes for the windows that have enough sinus rhythm.
    fn estimate(
        &self,
        windows: &[EstimatorInput],
        host: &Host,
        observer: &dyn Observer,
    ) -> Result<Vec<Outcome>, Failure> {
        let measured = windows.iter().filter(|window| window.withheld().is_none());
        let series: Vec<_> = measured.clone().map(EstimatorInput::series).collect();
        if series.is_empty() {
            return Ok(Vec::new());
        }
        let job = Job {
            library: self.library,
            manifest: self.manifest,
            parameters: &Value::Object(self.parameters.clone()),
            windows: &series,
            annotations: &measured
                .filter_map(EstimatorInput::annotations)
                .collect::<Vec<_>>(),
            limits: self.limits,
            keep_curves: self.plan.study != Study::Trend,
        };
        host.run(&job, observer)
    }

    /// Every metric null, for one reason.
    fn unmeasured(&self, reason: &str) -> Outcome {
        let metrics = self.manifest.metrics.iter().map(|spec| {
            let metric = Metric {
                unit: spec.unit.clone(),
                ..Metric::missing(reason)
            };
            (spec.id.clone(), metric)
        });
        let given = Value::Object(self.parameters.clone());
        Outcome {
            metrics: metrics.collect(),
            parameters: tacho_sdk::parameters::with_defaults(&self.manifest.parameters, &given),
            ..Outcome::default()
        }
    }
}

pub fn describe(failure: &Failure) -> AnalysisError {
    AnalysisError {
        kind: failure.kind.as_str().to_owned(),
        message: failure.message.clone(),
    }
}

/// Puts the server's notices before the plugin's own. `warnings` gets the texts of all, for older clients.
fn result(
    window: Window,
    quality: Option<Quality>,
    mut notices: Vec<Notice>,
    mut outcome: Outcome,
) -> AnalysisResult {
    let own = outcome.warnings.iter();
    notices.extend(own.map(|text| Notice::caution("estimator", text)));
    let notes = std::mem::take(&mut outcome.notes).into_iter();
    notices.extend(notes.map(|text| Notice::note("estimator", text)));
    outcome.warnings = Notice::texts(&notices);
    notices.sort_by_key(|notice| notice.level);
    AnalysisResult {
        window,
        quality,
        notices,
        ranked_for: None,
        outcome,
    }
}

/// One result for all windows together. It takes the quality of the worst window.
fn joint_result(windows: Vec<EstimatorInput>, mut outcome: Outcome) -> AnalysisResult {
    for window in &windows {
        ranks::withhold_own_ranks(&mut outcome, window);
    }
    let labelled = (windows.iter()).map(|window| (&*window.cut.window.label, window.notices()));
    let notices = each_once(labelled);
    let is_used = |quality: &Quality| quality.too_little_sinus().is_none();
    let qualities = windows.into_iter().filter_map(|window| window.quality);
    let worst = qualities.max_by(|a, b| {
        ((is_used(a), !a.reliable).cmp(&(is_used(b), !b.reliable)))
            .then(a.artefact_percent().total_cmp(&b.artefact_percent()))
    });
    let window = Window {
        label: "all windows".into(),
        ..Window::default()
    };
    result(window, worst, notices, outcome)
}

/// The notices of labelled windows. Each is said once, after the labels of those that have it.
fn each_once<'a>(windows: impl ExactSizeIterator<Item = (&'a str, Vec<Notice>)>) -> Vec<Notice> {
    let count = windows.len();
    let mut found: Vec<(Notice, Vec<&str>)> = Vec::new();
    for (label, notices) in windows {
        for notice in notices {
            match found.iter_mut().find(|(known, _)| *known == notice) {
                Some((_, labels)) => labels.push(label),
                None => found.push((notice, vec![label])),
            }
        }
    }
    let placed = |(notice, labels): (Notice, Vec<&str>)| match labels.len() == count {
        true => notice,
        false => Notice {
            text: format!("{}: {}", labels.join(", "), notice.text),
            ..notice
        },
    };
    found.into_iter().map(placed).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_notice_of_several_windows_is_said_once() {
        let [all, some] = ["Paced.", "Gaps."].map(|text| Notice::caution("any", text));
        let both = vec![all.clone(), some];
        let windows = [("25 W", both.clone()), ("50 W", vec![all]), ("75 W", both)];
        let texts = Notice::texts(&each_once(windows.into_iter()));
        assert_eq!(texts, ["Paced.", "25 W, 75 W: Gaps."]);
    }
}
