//! Ranks each metric among the people of a norm in its manifest. The host does this, so that a plugin
//! learns nothing of the subject. See `docs/methods/cohorts.md`.

mod fit;
mod place;

use serde_json::{Map, Value};
use tacho_api::{Analysis, RankBasis, Recording, Study, Subject};
use tacho_sdk::{CohortContext, Manifest, Norm, Outcome};

use crate::estimator_input::EstimatorInput;
use crate::settings::changed_settings;
use fit::Candidate;

/// Where a plugin has a parameter of this name, false turns its ranks off.
const SWITCH: &str = "context";

/// What is known today of a recording and its subject.
pub fn basis(subject: &Subject, recording: &Recording) -> RankBasis {
    let made = (recording.start).map_or(recording.created_at.date_naive(), |at| at.local.date());
    let stages = recording.stages.as_ref();
    RankBasis {
        age_years: subject.birth_date.and_then(|born| made.years_since(born)),
        sex: subject.sex,
        condition: recording.condition,
        has_stages: !stages
            .unwrap_or(&recording.revision.reading.stages)
            .is_empty(),
    }
}

/// Takes the ranks out of the results that were ranked for another age, sex or condition than `now`.
/// Pages and reports show what is left; the stored result keeps them.
pub fn withdraw_outdated(analysis: &mut Analysis, now: RankBasis) {
    let results = analysis.results.iter_mut();
    for result in results.filter(|result| result.ranked_for.is_some_and(|then| then != now)) {
        let metrics = result.outcome.metrics.values_mut();
        for metric in metrics.filter(|metric| metric.context.is_some()) {
            metric.norm = None;
            metric.context = Some(unranked(
                "the subject's age or sex, or the recording's conditions, have changed since this was run",
            ));
        }
    }
}

fn unranked(reason: &str) -> CohortContext {
    CohortContext {
        reason: Some(reason.to_owned()),
        ..CohortContext::default()
    }
}

/// What the windows of one analysis are ranked by.
pub(crate) struct Ranking<'a> {
    pub manifest: &'a Manifest,
    pub parameters: &'a Map<String, Value>,
    pub study: Study,
    pub basis: RankBasis,
}

impl Ranking<'_> {
    /// Gives each metric that has a norm its rank, or the reason for none, unless the plugin has. Returns
    /// the basis if any of that depends on it.
    pub fn apply(&self, outcome: &mut Outcome, window: &EstimatorInput) -> Option<RankBasis> {
        withhold_own_ranks(outcome, window);
        let norms = &self.manifest.norms;
        let is_off = self.parameters.get(SWITCH) == Some(&Value::Bool(false));
        if norms.is_empty() || is_off || self.study == Study::Trend {
            return None;
        }
        let settings = changed_settings(&self.manifest.parameters, self.parameters);
        let candidate = Candidate::new(window, self.study, &settings, self.basis);
        let (mut depends, mut copies) = (false, Vec::new());
        for (id, metric) in &mut outcome.metrics {
            let covers = |norm: &&Norm| norm.metrics().any(|each| each == id);
            let own: Vec<&Norm> = norms.iter().filter(covers).collect();
            let Some(value) = metric
                .value
                .filter(|_| !own.is_empty() && metric.context.is_none())
            else {
                continue;
            };
            let alike = candidate.measured_alike(own);
            depends |= alike.is_ok();
            match alike.and_then(|alike| candidate.of_like_people(alike)) {
                Err(reason) => metric.context = Some(unranked(&reason)),
                Ok(norm) => {
                    let method = candidate.method(norm);
                    metric.norm = place::by_age(norm, id, value, self.basis, &method);
                    let context = match metric.norm {
                        Some(_) => unranked("it is ranked by age and sex instead"),
                        None => place::among_cohorts(norm, id, value, method),
                    };
                    copies.extend(norm.copies.get(id).map(|to| (to, context.clone())));
                    metric.context = Some(context);
                }
            }
        }
        for (id, context) in copies {
            if let Some(metric) = outcome.metrics.get_mut(id) {
                metric.context = Some(context);
            }
        }
        depends.then_some(self.basis)
    }
}

/// A plugin that ranks by itself cannot know what was done to the beats that it is given.
pub(crate) fn withhold_own_ranks(outcome: &mut Outcome, window: &EstimatorInput) {
    let Some(reason) = fit::unlike_beats(window) else {
        return;
    };
    let metrics = outcome.metrics.values_mut();
    for context in metrics.filter_map(|metric| metric.context.as_mut()) {
        context.cohorts.clear();
        context.reason.get_or_insert_with(|| reason.to_owned());
    }
}
