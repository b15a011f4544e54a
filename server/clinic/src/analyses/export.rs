//! An analysis as one table: a row for each window, a column for each metric.

use tacho_access::Actor;
use tacho_api::{AnalysisId, AnalysisResult, Status};
use tacho_store::{Error, Result};
use tacho_tables::spreadsheet::{self, Cell};

use super::Detail;
use crate::{Clinic, estimators};

pub async fn csv(clinic: &Clinic, actor: &Actor, id: AnalysisId) -> Result<Vec<u8>> {
    let analysis = super::get(clinic, actor, id, Detail::Summary, 0.0).await?;
    if analysis.status != Status::Succeeded {
        return Err(Error::conflict(
            "only an analysis that succeeded has results",
        ));
    }
    let manifest = estimators::manifest(&clinic.db, &analysis.provenance.plugin.sha256).await?;
    let metrics = &manifest.metrics;
    let fixed = ["window", "from_s", "to_s", "corrected_percent", "reliable"].map(String::from);
    let headings = metrics
        .iter()
        .map(|metric| format!("{} [{}]", metric.id, metric.unit));
    let headings = fixed
        .into_iter()
        .chain(headings)
        .chain(["warnings", "sinus_percent"].map(String::from))
        .collect();
    let row = |AnalysisResult {
                   window,
                   quality,
                   outcome,
                   ..
               }: AnalysisResult| {
        let mut cells = vec![
            window.label.into(),
            window.seconds.map(|[from, _]| from).into(),
            window.seconds.map(|[_, to]| to).into(),
            quality
                .as_ref()
                .map(|quality| quality.corrected_percent)
                .into(),
            quality
                .as_ref()
                .map(|quality| quality.reliable.to_string())
                .into(),
        ];
        let value = |id| outcome.metrics.get(id).and_then(|metric| metric.value);
        cells.extend(metrics.iter().map(|metric| Cell::from(value(&metric.id))));
        cells.push(outcome.warnings.join(" ").into());
        cells.push(quality.and_then(|quality| quality.sinus_percent).into());
        cells
    };
    spreadsheet::csv(headings, analysis.results.into_iter().map(row))
}
