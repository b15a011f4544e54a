//! Accepting analyses: all is checked first, then each is stored with its queue job in one transaction.

use serde::Serialize;
use serde_json::{Map, Value};
use sqlx::types::Json;
use tacho_api::{
    Analysis, AnalysisId, Estimator, InputProvenance, NewAnalysis, NewPanel, Panel, Provenance,
    RecordingId, Selection, SkippedEstimator, Status, SubjectId,
};
use uuid::Uuid;

use super::plan::{Input, MAX_BEATS, MAX_RECORDINGS, Plan};
use super::{Detail, queue};
use crate::app::App;
use crate::audit::Attempt;
use crate::auth::{Actor, Permission};
use crate::error::{Error, Result};
use crate::recordings::{self, beats};
use crate::{estimators, events, idempotency, subjects};

/// The beats and windows that a request chose.
struct Scope {
    recording: RecordingId,
    subject: SubjectId,
    plan: Plan,
    provenance: Vec<InputProvenance>,
}

/// One estimator to run on a scope.
struct Order {
    estimator: Estimator,
    parameters: Map<String, Value>,
    replay_of: Option<AnalysisId>,
}

impl Order {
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

pub async fn analysis(app: &App, actor: &Actor, new: &NewAnalysis) -> Result<Analysis> {
    let target = Some(new.recording_id.0);
    let attempt = Attempt::begin(app, actor, Permission::Write, "analysis.create", target).await?;
    let (scope, _) = scope(app, actor, &attempt, new.recording_id, &new.selection).await?;
    let estimator = estimators::require(&app.db, &new.estimator, new.version.as_deref()).await?;
    let order = Order::new(
        estimator,
        new.parameters.clone().unwrap_or_default(),
        &scope.plan,
    )?;
    only(accept(app, actor, &attempt, new, &scope, vec![order]).await?)
}

/// Runs every estimator whose manifest says that it applies.
pub async fn panel(
    app: &App,
    actor: &Actor,
    recording: RecordingId,
    new: &NewPanel,
) -> Result<Panel> {
    let attempt = Attempt::begin(
        app,
        actor,
        Permission::Write,
        "panel.create",
        Some(recording.0),
    )
    .await?;
    let (scope, inputs) = scope(app, actor, &attempt, recording, &new.selection).await?;
    let mut parameters = new.parameters.clone();
    let (mut orders, mut skipped) = (Vec::new(), Vec::new());
    for estimator in estimators::defaults(&app.db).await? {
        let manifest = &estimator.manifest;
        let Some(rule) = &manifest.panel else {
            continue;
        };
        let given = parameters.remove(&manifest.id).unwrap_or_default();
        let unfit = scope
            .plan
            .check_for(manifest)
            .err()
            .map(|error| error.to_string());
        match scope.plan.unmet(rule, manifest.beats, &inputs).or(unfit) {
            Some(reason) => skipped.push(SkippedEstimator {
                estimator: manifest.id.clone(),
                reason,
            }),
            None => orders.push(Order::new(estimator, given, &scope.plan)?),
        }
    }
    if !parameters.is_empty() {
        return Err(Error::invalid(
            "parameters names an estimator that is not in the panel",
        ));
    }
    // Those that ask least of a recording tend to be the quickest and the most looked for.
    orders.sort_by_key(|order| {
        order
            .estimator
            .manifest
            .panel
            .as_ref()
            .map(|rule| rule.min_beats)
    });
    let analyses = accept(app, actor, &attempt, &(recording, new), &scope, orders).await?;
    Ok(Panel { analyses, skipped })
}

/// Runs a past analysis again on its own beat revision, plugin binary and parameters.
pub async fn replay(app: &App, actor: &Actor, id: AnalysisId) -> Result<Analysis> {
    let attempt =
        Attempt::begin(app, actor, Permission::Write, "analysis.replay", Some(id.0)).await?;
    let first = super::find(app, actor, &attempt, id, Detail::None).await?;
    let (Status::Succeeded, Some(recording), Some(subject)) =
        (first.status, first.recording_id, first.subject_id)
    else {
        return Err(Error::conflict(
            "only an analysis that succeeded can be replayed",
        ));
    };
    let estimator = estimators::resolve(
        &app.db,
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
    let Json(plan) = plan.fetch_one(&app.db).await?;
    let scope = Scope {
        recording,
        subject,
        plan,
        provenance: first.provenance.inputs,
    };
    let order = Order {
        estimator,
        parameters: first.parameters,
        replay_of: Some(id),
    };
    only(accept(app, actor, &attempt, &id, &scope, vec![order]).await?)
}

/// Runs a past analysis's estimator on its windows, with other parameters and the latest beats.
pub async fn again(
    app: &App,
    actor: &Actor,
    id: AnalysisId,
    parameters: Map<String, Value>,
) -> Result<Analysis> {
    let attempt =
        Attempt::begin(app, actor, Permission::Write, "analysis.create", Some(id.0)).await?;
    let first = super::find(app, actor, &attempt, id, Detail::None).await?;
    let recording = first
        .recording_id
        .ok_or_else(|| Error::not_found("recording"))?;
    let plan = sqlx::query_scalar("SELECT plan FROM analyses WHERE id = $1").bind(id);
    let Json::<Plan>(plan) = plan.fetch_one(&app.db).await?;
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
    let (mut scope, inputs) = scope(app, actor, &attempt, recording, &selection).await?;
    let revisions = |inputs: &[InputProvenance]| -> Vec<_> {
        inputs.iter().map(|input| input.beat_revision).collect()
    };
    scope.plan = match revisions(&scope.provenance) == revisions(&first.provenance.inputs) {
        true => plan,
        false => plan.recut(&inputs)?,
    };
    let estimator = estimators::require(&app.db, &first.estimator, None).await?;
    let order = Order::new(estimator, parameters.clone(), &scope.plan)?;
    only(accept(app, actor, &attempt, &(id, parameters), &scope, vec![order]).await?)
}

fn only(mut analyses: Vec<Analysis>) -> Result<Analysis> {
    analyses.pop().ok_or_else(|| Error::not_found("analysis"))
}

async fn scope(
    app: &App,
    actor: &Actor,
    attempt: &Attempt<'_>,
    own: RecordingId,
    selection: &Selection,
) -> Result<(Scope, Vec<Input>)> {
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
        found.push(recordings::find(app, actor, &attempt.clone().on(id), id).await?);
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
        let data = beats::pinned(app, recording.id, revision.number).await?;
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
        Scope {
            recording: own,
            subject,
            plan,
            provenance,
        },
        inputs,
    ))
}

async fn accept(
    app: &App,
    actor: &Actor,
    attempt: &Attempt<'_>,
    request: &impl Serialize,
    scope: &Scope,
    orders: Vec<Order>,
) -> Result<Vec<Analysis>> {
    let ids: Vec<Uuid> = orders.iter().map(|_| Uuid::now_v7()).collect();
    let mut transaction = app.db.begin().await?;
    let earlier =
        idempotency::claim(&mut transaction, actor, attempt.action(), request, &ids).await?;
    if scope.provenance.len() > 1 {
        // A refiling since the recordings were read would make this an analysis of two people.
        subjects::lock(&mut transaction, scope.subject).await?;
        let theirs = recordings::of_subject(&mut *transaction, scope.subject).await?;
        if !scope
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
        && let Some(error) = queue::lack_of_room(app, &mut transaction, actor, ids.len()).await?
    {
        transaction.rollback().await?;
        return Err(attempt.refuse(app, error).await);
    }
    let ids: Vec<AnalysisId> = earlier.unwrap_or(ids).into_iter().map(AnalysisId).collect();
    for (&id, order) in ids.iter().zip(orders).filter(|_| is_new) {
        let provenance = Provenance {
            inputs: scope.provenance.clone(),
            plugin: estimators::provenance(&order.estimator.manifest, &order.estimator.sha256),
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
        .bind(scope.recording)
        .bind(&provenance.plugin.id)
        .bind(&provenance.plugin.sha256)
        .bind(serde_json::to_string(&order.parameters)?)
        .bind(scope.plan.study)
        .bind(Json(&scope.plan))
        .bind(Json(&provenance))
        .bind(order.replay_of)
        .bind(actor.id)
        .execute(&mut *transaction)
        .await?;
        queue::add(
            app,
            &mut transaction,
            id,
            queue::Lane::for_beats(scope.plan.beats()),
        )
        .await?;
        events::emit(&mut transaction, "analysis.created", scope.subject, id).await?;
    }
    attempt.done(&mut *transaction, &[scope.subject]).await?;
    transaction.commit().await?;
    super::load(&app.db, actor, &ids, Detail::Summary).await
}
