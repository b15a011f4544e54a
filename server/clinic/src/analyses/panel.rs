//! What a panel runs: the site's choice for the kind of study, or else each estimator that asks for it.

use tacho_api::{Estimator, NewPanel, Recording, Site, SkippedEstimator};
use tacho_sdk::StudyKind;
use tacho_store::Result;

use super::plan::Plan;
use super::{AnalysisRequest, SelectedBeats};
use crate::site::{a_study_of, needs_parameters};

/// The analyses of a panel, and why its other estimators do not run. `estimators` are all that are
/// enabled, and `plan` holds the windows of `new`.
pub fn requests(
    site: &Site,
    mut estimators: Vec<Estimator>,
    recording: &Recording,
    new: &NewPanel,
    selected: &SelectedBeats,
    plan: &Plan,
) -> Result<(Vec<AnalysisRequest>, Vec<SkippedEstimator>)> {
    let has_power = (plan.cuts.iter()).any(|cut| cut.window.attributes.contains_key("power_w"));
    let kind = match has_power {
        true => StudyKind::Exercise,
        false => recording.study_kind(new.selection.episode.is_some()),
    };
    let mut parameters = new.parameters.clone();
    let mut skipped = Vec::new();
    if let Some(chosen) = site.panel(kind) {
        let mut skip = |id: &String, reason: &str| {
            parameters.remove(id);
            skipped.push(SkippedEstimator {
                estimator: id.clone(),
                reason: reason.to_owned(),
            });
        };
        for id in chosen {
            if estimators.iter().all(|each| each.manifest.id != *id) {
                skip(id, "it is disabled, or no longer installed");
            }
        }
        let not_chosen = format!("it is not in the site's panel for {}", a_study_of(kind));
        estimators.retain_mut(|Estimator { manifest, .. }| {
            if !chosen.contains(&manifest.id) {
                if manifest.panel.is_some() {
                    skip(&manifest.id, &not_chosen);
                }
                return false;
            }
            // A version installed since the choice may need them, and that must not fail an upload.
            if needs_parameters(manifest) && !new.parameters.contains_key(&manifest.id) {
                skip(&manifest.id, "it has a setting without a default");
                return false;
            }
            // The site's choice stands in for a rule that the manifest lacks.
            manifest.panel.get_or_insert_default();
            true
        });
    }
    let (requests, unsuited) = AnalysisRequest::panel(estimators, parameters, selected, plan)?;
    skipped.extend(unsuited);
    skipped.sort_by(|a, b| a.estimator.cmp(&b.estimator));
    Ok((requests, skipped))
}
