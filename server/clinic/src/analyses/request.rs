//! Analyses that have been checked and are ready to be queued.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::{Map, Value};
use sqlx::PgConnection;
use sqlx::types::Json;
use tacho_access::audit::AuditedAction;
use tacho_api::{
    AnalysisId, BeatRevision, Estimator, InputProvenance, Provenance, RecordingId, Selection,
    SkippedEstimator, SubjectId,
};
use tacho_beats::BeatData;
use tacho_sdk::Manifest;
use tacho_store::{Error, Result, sql};

use super::plan::{Input, MAX_BEATS, MAX_RECORDINGS, Plan, Schedule};
use super::queue;
use crate::recordings::{self, beats};
use crate::{Clinic, estimators, events, site};

/// The latest beats of the recordings that an analysis is to use, its own recording first.
pub struct SelectedBeats {
    pub subject: SubjectId,
    pub inputs: Vec<Input>,
    pub provenance: Vec<InputProvenance>,
}

impl SelectedBeats {
    /// `others` may repeat, and may name `own`.
    pub async fn load(
        clinic: &Clinic,
        action: &AuditedAction<'_>,
        own: RecordingId,
        others: Vec<RecordingId>,
    ) -> Result<Self> {
        let mut ids = vec![own];
        for id in others {
            if !ids.contains(&id) {
                ids.push(id);
            }
            if ids.len() > MAX_RECORDINGS {
                return Err(Error::invalid(format!(
                    "an analysis may use at most {MAX_RECORDINGS} recordings"
                )));
            }
        }
        let mut found = Vec::new();
        for id in ids {
            found.push(recordings::find(clinic, &action.on(id), id).await?);
        }
        let subject = found[0].subject_id;
        if found.iter().any(|each| each.subject_id != subject) {
            return Err(Error::invalid(
                "every window must be of a recording of the same subject",
            ));
        }
        if found.iter().any(|each| each.set_aside) {
            return Err(Error::conflict(
                "a recording that is set aside cannot be analysed; take it back first",
            ));
        }
        let intervals = found.iter().map(|each| each.revision.quality.intervals);
        if intervals.sum::<usize>() > MAX_BEATS {
            return Err(Error::invalid(format!(
                "the recordings may hold at most {MAX_BEATS} beats together"
            )));
        }
        let site = site::load(&clinic.db).await?;
        let mut selected = Self::empty(subject);
        for recording in found {
            let data = beats::pinned(clinic, &recording, recording.revision.number).await?;
            selected.add(recording.id, &recording.sha256, &recording.revision, data);
            if let Some(input) = selected.inputs.last_mut() {
                input.schedule = Schedule::of(&recording, &site);
                if let Some(laid) = &recording.stages {
                    input.stages.clone_from(laid);
                }
            }
        }
        Ok(selected)
    }

    /// The recordings that the windows of `selection` name, and the windows as ranges of intervals.
    pub async fn planned(
        clinic: &Clinic,
        action: &AuditedAction<'_>,
        own: RecordingId,
        selection: &Selection,
    ) -> Result<(Self, Plan)> {
        let windows = selection.windows.iter().flatten();
        let others = windows.filter_map(|window| window.recording_id).collect();
        let selected = Self::load(clinic, action, own, others).await?;
        let plan = Plan::new(selection, &selected.inputs)?;
        Ok((selected, plan))
    }

    pub fn empty(subject: SubjectId) -> Self {
        Self {
            subject,
            inputs: Vec::new(),
            provenance: Vec::new(),
        }
    }

    pub fn add(
        &mut self,
        id: RecordingId,
        sha256: &str,
        revision: &BeatRevision,
        data: Arc<BeatData>,
    ) {
        self.inputs.push(Input {
            id,
            data,
            stages: revision.reading.stages.clone(),
            schedule: Schedule::starting(None),
            correction: revision.correction,
            rhythm: Some(revision.rhythm),
            raw: false,
        });
        self.provenance.push(InputProvenance {
            recording_id: Some(id),
            sha256: sha256.to_owned(),
            beat_revision: Some(revision.number),
            correction: revision.correction,
            rhythm: Some(revision.rhythm),
            raw: false,
        });
    }
}

/// One estimator to run on some windows.
pub struct AnalysisRequest {
    pub id: AnalysisId,
    pub estimator: Estimator,
    pub parameters: Map<String, Value>,
    pub plan: Plan,
    /// The analysis's own recording comes first.
    pub inputs: Vec<InputProvenance>,
    pub replay_of: Option<AnalysisId>,
}

impl AnalysisRequest {
    pub fn new(
        estimator: Estimator,
        parameters: Map<String, Value>,
        selected: &SelectedBeats,
        plan: Plan,
    ) -> Result<Self> {
        let manifest = &estimator.manifest;
        Self::check_parameters(manifest, &parameters)?;
        let plan = plan.fitted_to(manifest, &selected.inputs)?;
        Ok(Self {
            id: AnalysisId::generate(),
            estimator,
            parameters,
            plan,
            inputs: selected.provenance.clone(),
            replay_of: None,
        })
    }

    pub fn check_parameters(manifest: &Manifest, parameters: &Map<String, Value>) -> Result<()> {
        let refusal = |cause: String| {
            let error = Error::invalid(format!("{}: {cause}", manifest.id));
            let is_named = |name: &&String| cause.starts_with(&format!("parameter \"{name}\""));
            match parameters.keys().find(is_named) {
                Some(name) => error.in_field(&format!("parameters.{name}")),
                None => error,
            }
        };
        tacho_plugin_host::check_parameters(manifest, &Value::Object(parameters.clone()))
            .map_err(refusal)
    }

    /// A request for each of `estimators` whose manifest says that it applies, and why the others do
    /// not. `parameters` are by estimator.
    pub fn panel(
        mut estimators: Vec<Estimator>,
        mut parameters: BTreeMap<String, Map<String, Value>>,
        selected: &SelectedBeats,
        plan: &Plan,
    ) -> Result<(Vec<Self>, Vec<SkippedEstimator>)> {
        // Those that need the fewest beats tend to be the quickest and the most looked for.
        estimators.sort_by_key(|each| each.manifest.panel.as_ref().map(|rule| rule.min_beats));
        let (mut requests, mut skipped) = (Vec::new(), Vec::new());
        for estimator in estimators {
            let manifest = &estimator.manifest;
            let Some(rule) = &manifest.panel else {
                continue;
            };
            let given = parameters.remove(&manifest.id).unwrap_or_default();
            match plan.for_panel(rule, manifest, &selected.inputs) {
                Ok(plan) => requests.push(Self::new(estimator, given, selected, plan)?),
                Err(reason) => skipped.push(SkippedEstimator {
                    estimator: manifest.id.clone(),
                    reason,
                }),
            }
        }
        if !parameters.is_empty() {
            return Err(Error::invalid(
                "parameters names an estimator that is not in the panel",
            ));
        }
        skipped.sort_by(|a, b| a.estimator.cmp(&b.estimator));
        Ok((requests, skipped))
    }

    /// Stores the analysis with its queue job and its event.
    pub(super) async fn queue(
        self,
        clinic: &Clinic,
        transaction: &mut PgConnection,
        action: &AuditedAction<'_>,
        subject: SubjectId,
    ) -> Result<()> {
        let provenance = Provenance {
            inputs: self.inputs,
            plugin: estimators::provenance(&self.estimator.manifest, &self.estimator.sha256),
            tacho: env!("CARGO_PKG_VERSION").into(),
        };
        sql::query(sql!(
            "WITH inputs AS (INSERT INTO analysis_inputs (analysis_id, recording_id, revision)
                 SELECT $1::uuid, * FROM jsonb_to_recordset($8::jsonb -> 'inputs')
                     AS given (recording_id uuid, beat_revision integer))
             INSERT INTO analyses (id, recording_id, estimator, plugin_sha256, parameters, study,
                                   plan, provenance, replay_of, created_by)
             VALUES ($1, $2, $3, $4, $5::json, $6, $7, $8, $9, $10)"
        ))
        .bind(self.id)
        .bind(provenance.inputs[0].recording_id)
        .bind(&provenance.plugin.id)
        .bind(&provenance.plugin.sha256)
        .bind(serde_json::to_string(&self.parameters)?)
        .bind(self.plan.study)
        .bind(Json(&self.plan))
        .bind(Json(&provenance))
        .bind(self.replay_of)
        .bind(action.actor().id)
        .execute(&mut *transaction)
        .await?;
        let lane = queue::Lane::for_beats(self.plan.beats());
        queue::add(clinic, transaction, self.id, lane).await?;
        events::emit(transaction, "analysis.created", subject, self.id).await
    }
}
