//! Which of a recording's results stand. Pages, reports, trends, cohorts, FHIR and HL7 all ask here.
//!
//! A *task* is one estimator on one stretch with one choice of settings. Each task has at most one
//! result that stands. [`rules`] decides which; this file loads what the rules need.

mod rules;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use serde_json::{Map, Value};
use sqlx::PgConnection;
use sqlx::types::Json;
use tacho_access::audit::AuditedAction;
use tacho_api::{AnalysisId, RankBasis, RecordingId, Site, Status, Study, Window};
use tacho_sdk::Manifest;
use tacho_store::{Result, sql};

use crate::{estimators, recordings};
use tacho_engine::schedule::{Schedule, Timing};
use tacho_engine::settings;
pub use tacho_engine::settings::changed_settings;

/// What an analysis means for its recording today.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// The result of its task on the current beats.
    Stands,
    /// Queued or running on the current beats.
    Pending,
    /// Its task failed on the current beats, and no result has made up for that.
    Failed,
    /// Its task's last result, which is of earlier beats, or of hours that were laid by an earlier start
    /// time or diary. The task has not been run again.
    Outdated,
    /// History: a repeat, a replay, a cancelled analysis, one that a later one has replaced, or one
    /// that used a recording which is set aside.
    Superseded,
}

/// The windows that an analysis was asked for. Equal stretches stay equal when the beats are edited.
#[derive(Debug, Clone, sqlx::FromRow)]
pub struct Stretch {
    pub study: Study,
    pub window_count: i32,
    /// At most twelve.
    #[sqlx(json)]
    pub first_windows: Vec<Window>,
    /// Whether it was asked for as `day_and_night`. That is one task, whatever the hours.
    pub is_day_and_night: bool,
    /// The hash of what was asked for.
    key: String,
}

impl Stretch {
    /// The start and end of the episode that the windows were laid around.
    pub fn episode(&self) -> Option<[f64; 2]> {
        let marked = self.first_windows.iter().find_map(Window::episode);
        marked.filter(|_| self.study == Study::Episode)
    }
}

impl PartialEq for Stretch {
    fn eq(&self, other: &Self) -> bool {
        let hours = |of: &Self| Vec::from_iter(of.first_windows.iter().map(|each| each.clock));
        self.key == other.key && (!self.is_day_and_night || hours(self) == hours(other))
    }
}

/// An analysis with its standing.
#[derive(Debug, Clone)]
pub struct Assessment {
    pub id: AnalysisId,
    pub recording_id: RecordingId,
    pub estimator: String,
    pub stretch: Stretch,
    /// The parameters that can change a number and are not at their defaults.
    pub settings: Map<String, Value>,
    pub standing: Standing,
    /// Whether all the beats that it was given are still those of their recordings.
    pub has_current_beats: bool,
    /// Whether the start time and the diary that laid its windows by the clock are still as they were.
    pub has_current_hours: bool,
    /// Whether staff have left its task out of the report. It may still stand for the recording.
    pub is_left_out: bool,
    /// The age, sex and condition that its ranks depend on, if on any.
    pub ranked_for: Option<RankBasis>,
    /// That of the build which it ran.
    pub manifest: Arc<Manifest>,
}

impl Assessment {
    pub fn stands(&self) -> bool {
        self.standing == Standing::Stands
    }

    /// Whether it still describes what its windows name.
    pub fn is_current(&self) -> bool {
        self.has_current_beats && self.has_current_hours
    }

    /// Whether it is of the whole recording with default settings, as the default panel runs it.
    pub fn is_main(&self) -> bool {
        self.stretch.study == Study::Whole && self.settings.is_empty()
    }

    /// Whether these parameters would have given its build the same settings.
    pub fn was_run_with(&self, parameters: &Map<String, Value>) -> bool {
        changed_settings(&self.manifest.parameters, parameters) == self.settings
    }

    /// Whether it has this standing, and staff have not left it out.
    pub fn is_reported_as(&self, standing: Standing) -> bool {
        self.standing == standing && !self.is_left_out
    }

    /// Equal for the analyses of one estimator on one stretch, whatever their settings.
    pub(crate) fn measurement(&self) -> (RecordingId, &str, &str) {
        (self.recording_id, &self.estimator, &self.stretch.key)
    }

    /// Equal for the analyses of one task.
    pub(crate) fn task(&self) -> ((RecordingId, &str, &str), &Map<String, Value>) {
        (self.measurement(), &self.settings)
    }
}

/// The results that stand with ranks for another basis than `now`, and are not being run again.
pub fn to_rank_again<'a>(
    assessments: impl Iterator<Item = &'a Assessment> + Clone,
    now: RankBasis,
) -> impl Iterator<Item = &'a Assessment> {
    let pending = assessments.clone();
    let pending: Vec<_> = (pending.filter(|each| each.standing == Standing::Pending))
        .map(Assessment::task)
        .collect();
    assessments.filter(move |each| {
        each.stands()
            && each.ranked_for.is_some_and(|then| then != now)
            && !pending.contains(&each.task())
    })
}

/// Narrows what is assessed. No rule compares estimators or studies, so this changes no standing.
#[derive(Default)]
pub(crate) struct Only<'a> {
    pub estimators: Option<&'a [&'a str]>,
    pub without_trends: bool,
}

#[derive(sqlx::FromRow)]
struct Row {
    id: AnalysisId,
    recording_id: RecordingId,
    estimator: String,
    #[sqlx(flatten)]
    stretch: Stretch,
    parameters: Json<Map<String, Value>>,
    has_current_beats: bool,
    timing: Option<Json<Timing>>,
    in_report: bool,
    status: Status,
    plugin_sha256: String,
    ranked_for: Option<Json<RankBasis>>,
    is_replay: bool,
    is_signed: bool,
    uses_set_aside: bool,
}

/// Every analysis of those of these recordings that the actor may see, oldest first.
pub(crate) async fn of(
    db: &mut PgConnection,
    action: &AuditedAction<'_>,
    recordings: &[RecordingId],
    only: Only<'_>,
) -> Result<Vec<Assessment>> {
    // A stretch's key leaves out what an edit can shift: the windows' ranges in beats, and for a
    // trend, an episode or windows by the clock all but the request that the windows were made from.
    let rows = sql::query_as(
        sql!("SELECT a.id, a.recording_id, a.estimator, a.study, a.parameters, a.in_report, a.status,
                a.plugin_sha256, a.ranked_for, a.replay_of IS NOT NULL AS is_replay,
                jsonb_array_length(cuts) AS window_count,
                jsonb_path_query_array(cuts, '$[0 to 11].window') AS first_windows,
                timing, is_day_and_night,
                encode(sha256(convert_to(a.study || CASE
                    WHEN a.study = 'whole' THEN '[]'
                    WHEN is_day_and_night THEN to_jsonb('day and night'::text)
                    WHEN a.study = 'trend' THEN jsonb_path_query_array(cuts, '$[0 to 1].window.label')
                    WHEN a.study = 'episode' AND a.plan ? 'exact' THEN a.plan -> 'exact'
                    WHEN a.study = 'episode' AND cuts #> '{1,window}' ? 'episode_start_s'
                        THEN jsonb_build_array(cuts #> '{1,window,episode_start_s}',
                            cuts #> '{1,window,episode_end_s}',
                            (cuts #> '{1,range,end}')::bigint - (cuts #> '{1,range,start}')::bigint)
                    ELSE to_jsonb(ARRAY(SELECT (cut -> 'window') - CASE jsonb_typeof(cut #> '{window,clock}')
                            WHEN 'array' THEN ARRAY['beats', 'seconds'] ELSE ARRAY['beats'] END
                        FROM jsonb_array_elements(cuts) WITH ORDINALITY AS listed (cut, place)
                        ORDER BY place))
                    END::text, 'UTF8')), 'hex') AS key,
                NOT EXISTS (
                    SELECT FROM analysis_inputs i JOIN recordings used ON used.id = i.recording_id
                    WHERE i.analysis_id = a.id AND used.revision <> i.revision AND 1 < (
                        SELECT count(DISTINCT coalesce((document ->> 'same_beats_as')::integer, number))
                        FROM beat_revisions
                        WHERE recording_id = used.id AND number IN (used.revision, i.revision))
                ) AS has_current_beats,
                r.set_aside OR jsonb_array_length(a.provenance -> 'inputs') > 1 AND EXISTS (
                    SELECT FROM analysis_inputs i JOIN recordings used ON used.id = i.recording_id
                    WHERE i.analysis_id = a.id AND used.set_aside) AS uses_set_aside,
                coalesce(a.id = ANY(signed.analysis_ids), false) AS is_signed
         FROM recordings r JOIN subjects s ON s.id = r.subject_id
         LEFT JOIN LATERAL (SELECT analysis_ids FROM signed_reports
             WHERE recording_id = r.id AND withdrawn_at IS NULL ORDER BY version DESC LIMIT 1) signed ON true
         JOIN analyses a ON a.recording_id = r.id,
         LATERAL (SELECT a.plan -> 'cuts' AS cuts, a.plan -> 'timing' AS timing OFFSET 0) planned,
         LATERAL (SELECT coalesce(timing -> 'day_and_night' = 'true', false) AS is_day_and_night) asked
         WHERE r.id = ANY($2) AND ($1::uuid[] IS NULL OR s.unit_id = ANY($1))
           AND ($3::text[] IS NULL OR a.estimator = ANY($3)) AND NOT ($4 AND a.study = 'trend')
         ORDER BY a.id"),
    );
    let rows = rows.bind(action.units()).bind(recordings);
    let rows = rows.bind(only.estimators).bind(only.without_trends);
    let rows: Vec<Row> = rows.fetch_all(&mut *db).await?;
    let schedules = schedules(db, action, &rows).await?;
    let mut analyses = Vec::new();
    let set_aside = rows
        .iter()
        .filter(|row| row.uses_set_aside && row.status.has_ended());
    let set_aside: HashSet<AnalysisId> = set_aside.map(|row| row.id).collect();
    for row in rows {
        let manifest = estimators::manifest(&mut *db, &row.plugin_sha256).await?;
        let assessment = Assessment {
            id: row.id,
            recording_id: row.recording_id,
            estimator: row.estimator,
            stretch: row.stretch,
            settings: changed_settings(&manifest.parameters, &row.parameters),
            standing: Standing::Superseded,
            has_current_beats: row.has_current_beats,
            has_current_hours: (row.timing)
                .is_none_or(|timing| timing.holds(|id| schedules.get(&id).copied())),
            is_left_out: !row.in_report,
            ranked_for: row.ranked_for.map(|Json(basis)| basis),
            manifest,
        };
        let facts = rules::Facts {
            status: row.status,
            build: row.plugin_sha256,
            is_replay: row.is_replay,
            is_signed: row.is_signed,
            is_plain: settings::all_at_default(&assessment.manifest.parameters, &row.parameters),
        };
        analyses.push((assessment, facts));
    }
    let mut assessments = rules::apply(analyses);
    for each in assessments
        .iter_mut()
        .filter(|each| set_aside.contains(&each.id))
    {
        each.standing = Standing::Superseded;
    }
    Ok(assessments)
}

/// Those of the recordings that have windows by the clock. The site's hours change no standing.
async fn schedules(
    db: &mut PgConnection,
    action: &AuditedAction<'_>,
    rows: &[Row],
) -> Result<HashMap<RecordingId, Schedule>> {
    let timings = rows.iter().filter_map(|row| row.timing.as_deref());
    let ids: HashSet<RecordingId> = timings.flat_map(Timing::recordings).collect();
    if ids.is_empty() {
        return Ok(HashMap::new());
    }
    let found = recordings::load(db, action, &Vec::from_iter(ids)).await?;
    let site = Site::default();
    let schedules = found
        .iter()
        .map(|each| (each.id, Schedule::of(each, &site)));
    Ok(schedules.collect())
}
