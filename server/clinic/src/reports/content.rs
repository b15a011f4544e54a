//! Which of a recording's analyses its report covers.

use std::collections::{BTreeSet, HashMap};

use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use sqlx::PgConnection;
use sqlx::types::Json;
use tacho_api::{AnalysisId, Recording, RecordingId, Status, Subject};
use tacho_store::Result;

/// Beyond this many, analyses are left out, and the report says so.
const MAX_ANALYSES: usize = 40;

#[derive(sqlx::FromRow)]
pub struct Candidate {
    pub id: AnalysisId,
    /// How many windows it has.
    pub windows: i32,
    estimator: String,
    study: String,
    status: Status,
    plugin_sha256: String,
    parameters: Json<Value>,
    /// The hash of the windows.
    plan: Vec<u8>,
    /// Whether every input is still the latest revision of a recording of this subject.
    is_current: bool,
    in_report: bool,
}

/// The analyses of one recording, sorted by what the report says of them.
#[derive(Default)]
pub struct Content {
    /// Oldest first.
    pub covered: Vec<Candidate>,
    /// Those that failed, and have not been made good since.
    pub failed: Vec<AnalysisId>,
    /// Those that would be covered, had staff not left them out. Oldest first.
    pub left_out: Vec<AnalysisId>,
    /// The estimators and studies that have not been repeated since the beats changed.
    outdated: Vec<(String, String)>,
    /// How many are beyond [`MAX_ANALYSES`].
    surplus: usize,
    pub pending: usize,
}

impl Content {
    pub async fn of(db: &mut PgConnection, recording: RecordingId) -> Result<Self> {
        let candidates = sqlx::query_as(
            "SELECT a.id, a.estimator, a.study, a.status, a.plugin_sha256, a.parameters, a.in_report,
                    sha256(convert_to(a.plan::text, 'UTF8')) AS plan,
                    jsonb_array_length(a.plan -> 'cuts') AS windows,
                    NOT EXISTS (SELECT FROM analysis_inputs i JOIN recordings used ON used.id = i.recording_id
                        WHERE i.analysis_id = a.id
                          AND (used.revision <> i.revision OR used.subject_id <> r.subject_id)) AS is_current
             FROM analyses a JOIN recordings r ON r.id = a.recording_id
             WHERE r.id = $1 AND a.replay_of IS NULL AND a.status <> 'cancelled' ORDER BY a.id",
        );
        Ok(Self::sort(candidates.bind(recording).fetch_all(db).await?))
    }

    /// `candidates` are oldest first.
    fn sort(candidates: Vec<Candidate>) -> Self {
        let mut content = Self::default();
        let (mut covered, mut failed) = (HashMap::<_, Candidate>::new(), HashMap::new());
        let (mut old_studies, mut studies) = (BTreeSet::new(), BTreeSet::new());
        for mut each in candidates {
            each.parameters.sort_all_objects();
            let study = (each.estimator.clone(), each.study.clone());
            let task = (each.estimator.clone(), each.plan.clone());
            match (each.status, each.is_current) {
                (Status::Succeeded, true) if !each.in_report => content.left_out.push(each.id),
                _ if !each.in_report => {}
                (Status::Queued | Status::Running, true) => content.pending += 1,
                (Status::Failed, true) => {
                    failed.entry(task).or_insert(each.id);
                }
                (Status::Succeeded, true) => {
                    studies.insert(study);
                    let run = (task, each.parameters.0.to_string());
                    // The same build gives the same numbers, so a repeat must not unsettle a signed report.
                    let same_build = |first: &Candidate| first.plugin_sha256 == each.plugin_sha256;
                    if !covered.get(&run).is_some_and(same_build) {
                        covered.insert(run, each);
                    }
                }
                (Status::Succeeded, false) => {
                    old_studies.insert(study);
                }
                _ => {}
            }
        }
        for (task, _) in covered.keys() {
            failed.remove(task);
        }
        content.failed = failed.into_values().collect();
        content.failed.sort_unstable();
        content.failed.truncate(MAX_ANALYSES);
        content.outdated = old_studies.difference(&studies).cloned().collect();
        content.covered = covered.into_values().collect();
        // The main results are the last to go, and otherwise the oldest go first.
        let is_main = |each: &Candidate| each.study == "whole" && *each.parameters == json!({});
        (content.covered).sort_unstable_by_key(|each| (is_main(each), each.id));
        content.surplus = content.covered.len().saturating_sub(MAX_ANALYSES);
        content.covered.drain(..content.surplus);
        content.covered.sort_unstable_by_key(|each| each.id);
        content
    }

    /// What a reader might look for in the report, and will not find.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if !self.outdated.is_empty() {
            let name = |(estimator, study): &(String, String)| match study.as_str() {
                "whole" => estimator.clone(),
                study => format!("{estimator} ({study})"),
            };
            warnings.push(format!(
                "Results from before the beats were last changed are left out. Not yet run again: {}.",
                Vec::from_iter(self.outdated.iter().map(name)).join(", ")
            ));
        }
        if self.surplus > 0 {
            warnings.push(format!(
                "A report holds {MAX_ANALYSES} analyses. Older ones of windows or other settings that it lacks: {}.",
                self.surplus
            ));
        }
        warnings
    }

    pub fn analysis_ids(&self) -> Vec<AnalysisId> {
        self.covered.iter().map(|each| each.id).collect()
    }

    /// The hash of all that can change in a report. It is stored, so a change to this recipe would
    /// turn every signed report preliminary.
    pub fn fingerprint(&self, subject: &Subject, recording: &Recording) -> String {
        let identifiers = subject.identifiers.iter();
        let identifiers: BTreeSet<_> = identifiers
            .map(|each| (&each.system, &each.value))
            .collect();
        let name = subject
            .name
            .as_ref()
            .map(|name| (&name.family, &name.given));
        let start = recording.start.map(|at| (at.local, at.utc_offset_s));
        let facts = json!([
            [identifiers, name, subject.birth_date, subject.sex],
            [
                recording.id,
                recording.label,
                start,
                recording.revision.number
            ],
            [self.analysis_ids(), self.failed],
        ]);
        hex::encode(Sha256::digest(facts.to_string()))
    }
}
