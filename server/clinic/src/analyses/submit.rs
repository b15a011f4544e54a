//! Accepting analyses: all is checked first, then each is stored with its queue job in one transaction.

use serde::Serialize;
use serde_json::{Map, Value};
use sqlx::types::Json;
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission, idempotency};
use tacho_api::{
    Analysis, AnalysisId, Estimator, InputProvenance, NewAnalysis, NewPanel, Panel, Provenance,
    RecordingId, Selection, SkippedEstimator, Status, SubjectId,
};
use tacho_store::{Error, Result};
use uuid::Uuid;

use super::plan::{Input, MAX_BEATS, MAX_RECORDINGS, Plan};
use super::{Detail, queue};
use crate::recordings::{self, beats};
use crate::{Clinic, estimators, events, subjects};

/// The beats and windows that a request chose.
struct SelectedBeats {
    recording: RecordingId,
    subject: SubjectId,
    plan: Plan,
    provenance: Vec<InputProvenance>,
}

/// One estimator to run on the selected beats.
struct AnalysisRequest {
    estimator: Estimator,
    parameters: Map<String, Value>,
    replay_of: Option<AnalysisId>,
}

impl AnalysisRequest {
    fn new(estimator: Estimator, parameters: Map<String, Value>, plan: &Plan) -> Result<Self> {
        let manifest = &estimator.manifest;
        tacho_plugin_host::check_parameters(manifest, &Value::Object(parameters.clone()))
            .map_err(|cause| Error::invalid(format!("{}: {cause}", manifest.id)))?;
        plan.check_for(manifest)?;
        Ok(Self {
            estimator,
            parameters,
            replay_of: None,
        })
    }
}

pub async fn analysis(clinic: &Clinic, actor: &Actor, new: &NewAnalysis) -> Result<Analysis> {
    let target = Some(new.recording_id.0);
    let action = clinic
        .begin(actor, Permission::Write, "analysis.create", target)
        .await?;
    let (selected, _) = select(clinic, actor, &action, new.recording_id, &new.selection).await?;
    let estimator = estimators::require(&clinic.db, &new.estimator, new.version.as_deref()).await?;
    let request = AnalysisRequest::new(
        estimator,
        new.parameters.clone().unwrap_or_default(),
        &selected.plan,
    )?;
    only(accept(clinic, actor, &action, new, &selected, vec![request]).await?)
}

/// Runs every estimator whose manifest says that it applies.
pub async fn panel(
    clinic: &Clinic,
    actor: &Actor,
    recording: RecordingId,
    new: &NewPanel,
) -> Result<Panel> {
    let action = clinic
        .begin(actor, Permission::Write, "panel.create", Some(recording.0))
        .await?;
    let (selected, inputs) = select(clinic, actor, &action, recording, &new.selection).await?;
    let mut parameters = new.parameters.clone();
    let (mut requests, mut skipped) = (Vec::new(), Vec::new());
    for estimator in estimators::defaults(&clinic.db).await? {
        let manifest = &estimator.manifest;
        let Some(rule) = &manifest.panel else {
            continue;
        };
        let given = parameters.remove(&manifest.id).unwrap_or_default();
        let unfit = selected
            .plan
            .check_for(manifest)
            .err()
            .map(|error| error.to_string());
        match selected.plan.unmet(rule, manifest.beats, &inputs).or(unfit) {
            Some(reason) => skipped.push(SkippedEstimator {
                estimator: manifest.id.clone(),
                reason,
            }),
            None => requests.push(AnalysisRequest::new(estimator, given, &selected.plan)?),
        }
    }
    if !parameters.is_empty() {
        return Err(Error::invalid(
            "parameters names an estimator that is not in the panel",
        ));
    }
    // Those that ask least of a recording tend to be the quickest and the most looked for.
    requests.sort_by_key(|request| {
        request
            .estimator
            .manifest
            .panel
            .as_ref()
            .map(|rule| rule.min_beats)
    });
    let analyses = accept(
        clinic,
        actor,
        &action,
        &(recording, new),
        &selected,
        requests,
    )
    .await?;
    Ok(Panel { analyses, skipped })
}

/// Runs a past analysis again on its own beat revision, plugin binary and parameters.
pub async fn replay(clinic: &Clinic, actor: &Actor, id: AnalysisId) -> Result<Analysis> {
    let action = clinic
        .begin(actor, Permission::Write, "analysis.replay", Some(id.0))
        .await?;
    let first = super::find(clinic, actor, &action, id, Detail::None).await?;
    let (Status::Succeeded, Some(recording), Some(subject)) =
        (first.status, first.recording_id, first.subject_id)
    else {
        return Err(Error::conflict(
            "only an analysis that succeeded can be replayed",
        ));
    };
    let estimator = estimators::resolve(
        &clinic.db,
        &first.estimator,
        Some(&first.provenance.plugin.sha256),
    )
    .await?;
    let estimator = estimator.ok_or_else(|| {
        Error::conflict(
            "the plugin build of this analysis is disabled, or is for another kind of machine",
        )
    })?;
    let plan = sqlx::query_scalar("SELECT plan FROM analyses WHERE id = $1").bind(id);
    let Json(plan) = plan.fetch_one(&clinic.db).await?;
    let selected = SelectedBeats {
        recording,
        subject,
        plan,
        provenance: first.provenance.inputs,
    };
    let request = AnalysisRequest {
        estimator,
        parameters: first.parameters,
        replay_of: Some(id),
    };
    only(accept(clinic, actor, &action, &id, &selected, vec![request]).await?)
}

/// Runs a past analysis's estimator on its windows, with other parameters and the latest beats.
pub async fn again(
    clinic: &Clinic,
    actor: &Actor,
    id: AnalysisId,
    parameters: Map<String, Value>,
) -> Result<Analysis> {
    let action = clinic
        .begin(actor, Permission::Write, "analysis.create", Some(id.0))
        .await?;
    let first = super::find(clinic, actor, &action, id, Detail::None).await?;
    let recording = first
        .recording_id
        .ok_or_else(|| Error::not_found("recording"))?;
    let plan = sqlx::query_scalar("SELECT plan FROM analyses WHERE id = $1").bind(id);
    let Json::<Plan>(plan) = plan.fetch_one(&clinic.db).await?;
    // Each recording as a whole, in the order that the plan counts them.
    let wholes = first
        .provenance
        .inputs
        .iter()
        .map(|input| tacho_api::Window {
            recording_id: input.recording_id,
            ..Default::default()
        });
    let selection = Selection {
        windows: Some(wholes.collect()),
        ..Selection::default()
    };
    let (mut selected, inputs) = select(clinic, actor, &action, recording, &selection).await?;
    let revisions = |inputs: &[InputProvenance]| -> Vec<_> {
        inputs.iter().map(|input| input.beat_revision).collect()
    };
    selected.plan = match revisions(&selected.provenance) == revisions(&first.provenance.inputs) {
        true => plan,
        false => plan.recut(&inputs)?,
    };
    let estimator = estimators::require(&clinic.db, &first.estimator, None).await?;
    let request = AnalysisRequest::new(estimator, parameters.clone(), &selected.plan)?;
    only(
        accept(
            clinic,
            actor,
            &action,
            &(id, parameters),
            &selected,
            vec![request],
        )
        .await?,
    )
}

fn only(mut analyses: Vec<Analysis>) -> Result<Analysis> {
    analyses.pop().ok_or_else(|| Error::not_found("analysis"))
}

async fn select(
    clinic: &Clinic,
    actor: &Actor,
    action: &AuditedAction<'_>,
    own: RecordingId,
    selection: &Selection,
) -> Result<(SelectedBeats, Vec<Input>)> {
    let mut ids = vec![own];
    for id in selection
        .windows
        .iter()
        .flatten()
        .filter_map(|window| window.recording_id)
    {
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
        found.push(recordings::find(clinic, actor, &action.on(id), id).await?);
    }
    let subject = found[0].subject_id;
    if found
        .iter()
        .any(|recording| recording.subject_id != subject)
    {
        return Err(Error::invalid(
            "every window must be of a recording of the same subject",
        ));
    }
    if found
        .iter()
        .map(|recording| recording.revision.quality.intervals)
        .sum::<usize>()
        > MAX_BEATS
    {
        return Err(Error::invalid(format!(
            "the recordings may hold at most {MAX_BEATS} beats together"
        )));
    }
    let (mut inputs, mut provenance) = (Vec::new(), Vec::new());
    for recording in found {
        let revision = recording.revision;
        let data = beats::pinned(clinic, recording.id, revision.number).await?;
        inputs.push(Input {
            id: recording.id,
            data,
            stages: revision.reading.stages,
            correction: revision.correction,
            rhythm: Some(revision.rhythm),
            raw: false,
        });
        provenance.push(InputProvenance {
            recording_id: Some(recording.id),
            sha256: recording.sha256,
            beat_revision: Some(revision.number),
            correction: revision.correction,
            rhythm: Some(revision.rhythm),
            raw: false,
        });
    }
    let plan = Plan::new(selection, &inputs)?;
    Ok((
        SelectedBeats {
            recording: own,
            subject,
            plan,
            provenance,
        },
        inputs,
    ))
}

async fn accept(
    clinic: &Clinic,
    actor: &Actor,
    action: &AuditedAction<'_>,
    body: &impl Serialize,
    selected: &SelectedBeats,
    requests: Vec<AnalysisRequest>,
) -> Result<Vec<Analysis>> {
    let ids: Vec<Uuid> = requests.iter().map(|_| Uuid::now_v7()).collect();
    let mut transaction = clinic.db.begin().await?;
    let earlier = idempotency::claim(&mut transaction, &action, body, &ids).await?;
    if selected.provenance.len() > 1 {
        // A refiling since the recordings were read would make this an analysis of two people.
        subjects::lock(&mut transaction, selected.subject).await?;
        let theirs = recordings::of_subject(&mut *transaction, selected.subject).await?;
        if !selected
            .provenance
            .iter()
            .filter_map(|input| input.recording_id)
            .all(|id| theirs.contains(&id))
        {
            return Err(Error::conflict(
                "someone has moved one of these recordings meanwhile",
            ));
        }
    }
    let is_new = earlier.is_none();
    if is_new
        && let Some(error) = queue::lack_of_room(clinic, &mut transaction, actor, ids.len()).await?
    {
        transaction.rollback().await?;
        return Err(action.refuse(error).await);
    }
    let ids: Vec<AnalysisId> = earlier.unwrap_or(ids).into_iter().map(AnalysisId).collect();
    for (&id, request) in ids.iter().zip(requests).filter(|_| is_new) {
        let provenance = Provenance {
            inputs: selected.provenance.clone(),
            plugin: estimators::provenance(&request.estimator.manifest, &request.estimator.sha256),
            tacho: env!("CARGO_PKG_VERSION").into(),
        };
        sqlx::query(
            "WITH inputs AS (INSERT INTO analysis_inputs (analysis_id, recording_id, revision)
                 SELECT $1, * FROM jsonb_to_recordset($8 -> 'inputs')
                     AS given (recording_id uuid, beat_revision integer))
             INSERT INTO analyses (id, recording_id, estimator, plugin_sha256, parameters, study,
                                   plan, provenance, replay_of, created_by)
             VALUES ($1, $2, $3, $4, $5::json, $6, $7, $8, $9, $10)",
        )
        .bind(id)
        .bind(selected.recording)
        .bind(&provenance.plugin.id)
        .bind(&provenance.plugin.sha256)
        .bind(serde_json::to_string(&request.parameters)?)
        .bind(selected.plan.study)
        .bind(Json(&selected.plan))
        .bind(Json(&provenance))
        .bind(request.replay_of)
        .bind(actor.id)
        .execute(&mut *transaction)
        .await?;
        queue::add(
            clinic,
            &mut transaction,
            id,
            queue::Lane::for_beats(selected.plan.beats()),
        )
        .await?;
        events::emit(&mut transaction, "analysis.created", selected.subject, id).await?;
    }
    action.done(&mut *transaction, &[selected.subject]).await?;
    transaction.commit().await?;
    super::load(&clinic.db, actor, &ids, Detail::Summary).await
}
