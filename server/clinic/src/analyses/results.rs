//! The stored results of analyses.

use futures_util::TryStreamExt;
use serde::Deserialize;
use sqlx::types::Json;
use sqlx::{PgConnection, PgExecutor, PgPool};
use tacho_api::{Analysis, AnalysisId, AnalysisResult, Status};
use tacho_beats::Notice;
use tacho_store::{Result, sql};
use utoipa::ToSchema;

const PAGE_BYTES: usize = 4 << 20;

/// How much of an analysis's results to give. `summary` leaves out the curves.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Detail {
    None,
    Summary,
    Full,
}

/// Results as they are stored: each one's document, and apart from it, its curves.
#[derive(Default)]
pub(super) struct Encoded {
    documents: Vec<String>,
    curves: Vec<String>,
}

impl Encoded {
    pub fn new(results: Vec<AnalysisResult>) -> Result<Self> {
        let mut encoded = Self::default();
        for mut result in results {
            encoded.curves.push(serde_json::to_string(&std::mem::take(
                &mut result.outcome.curves,
            ))?);
            encoded.documents.push(serde_json::to_string(&result)?);
        }
        Ok(encoded)
    }

    pub async fn store(&self, transaction: &mut PgConnection, id: AnalysisId) -> Result<()> {
        sql::query(
            sql!("INSERT INTO results (analysis_id, position, document, curves)
             SELECT $1, position - 1, document::json, curves
             FROM unnest($2::text[], $3::text[]) WITH ORDINALITY AS given (document, curves, position)"),
        )
        .bind(id)
        .bind(&self.documents)
        .bind(&self.curves)
        .execute(transaction)
        .await?;
        Ok(())
    }
}

pub(super) async fn of(db: &PgPool, id: AnalysisId) -> Result<Vec<AnalysisResult>> {
    Ok(fetch(db, &[id], Detail::Full)
        .await?
        .into_iter()
        .map(|(_, result)| result)
        .collect())
}

pub(super) async fn attach(
    db: impl PgExecutor<'_>,
    analyses: &mut [Analysis],
    detail: Detail,
) -> Result<()> {
    let ids = succeeded(analyses);
    if detail == Detail::None || ids.is_empty() {
        return Ok(());
    }
    for (id, result) in fetch(db, &ids, detail).await? {
        if let Some(analysis) = analyses.iter_mut().find(|analysis| analysis.id == id) {
            add(analysis, result);
        }
    }
    Ok(())
}

/// Attaches summaries to a list of analyses from its start, until they pass [`PAGE_BYTES`]: a page of
/// trends could fill the memory. Returns how many analyses got theirs, which is at least one.
pub(super) async fn attach_to_page(db: &PgPool, analyses: &mut [Analysis]) -> Result<usize> {
    let mut rows = sql::query_as::<(AnalysisId, String)>(sql!(
        "SELECT analysis_id, document::text FROM (SELECT analysis_id, document FROM results
             WHERE analysis_id = ANY($1) ORDER BY analysis_id DESC, position) listed"
    ))
    .bind(succeeded(analyses))
    .fetch(db);
    let (mut place, mut bytes) = (0, 0);
    while let Some((id, document)) = rows.try_next().await? {
        while analyses[place].id != id {
            place += 1;
            if bytes > PAGE_BYTES {
                return Ok(place);
            }
        }
        bytes += document.len();
        add(&mut analyses[place], serde_json::from_str(&document)?);
    }
    Ok(analyses.len())
}

/// Adds a result to its analysis. A result without a rhythm in its provenance was stored with plain
/// warnings, so it gets notices made from those, and one that says that the rhythm was not assessed.
fn add(analysis: &mut Analysis, mut result: AnalysisResult) {
    if (analysis.provenance.inputs.iter()).all(|input| input.rhythm.is_none()) {
        let of_quality = result
            .quality
            .iter_mut()
            .map(|q| (&mut q.notices, &q.warnings));
        for (notices, warnings) in
            of_quality.chain([(&mut result.notices, &result.outcome.warnings)])
        {
            Notice::fill_in(notices, warnings);
            Notice::mark_unassessed(notices);
        }
    }
    analysis.results.push(result);
}

fn succeeded(analyses: &[Analysis]) -> Vec<AnalysisId> {
    let succeeded = analyses
        .iter()
        .filter(|analysis| analysis.status == Status::Succeeded);
    succeeded.map(|analysis| analysis.id).collect()
}

async fn fetch(
    db: impl PgExecutor<'_>,
    ids: &[AnalysisId],
    detail: Detail,
) -> Result<Vec<(AnalysisId, AnalysisResult)>> {
    let mut rows = sql::query_as::<(AnalysisId, Json<AnalysisResult>, String)>(sql!(
        "SELECT analysis_id, document, CASE WHEN $2 THEN curves ELSE '{}' END FROM results
         WHERE analysis_id = ANY($1) ORDER BY analysis_id, position"
    ))
    .bind(ids)
    .bind(detail == Detail::Full)
    .fetch(db);
    let mut results = Vec::new();
    while let Some((id, Json(mut result), curves)) = rows.try_next().await? {
        result.outcome.curves = serde_json::from_str(&curves)?;
        results.push((id, result));
    }
    Ok(results)
}

/// Whether the plugin gave the same numbers. Wording is not compared: the server adds some of its own.
pub(super) fn identical(first: &[AnalysisResult], again: &[AnalysisResult]) -> bool {
    let same = |(AnalysisResult { outcome: a, .. }, AnalysisResult { outcome: b, .. }): (
        &AnalysisResult,
        &AnalysisResult,
    )| {
        (&a.metrics, &a.curves, &a.tables, &a.marks, &a.parameters)
            == (&b.metrics, &b.curves, &b.tables, &b.marks, &b.parameters)
    };
    first.len() == again.len() && first.iter().zip(again).all(same)
}
