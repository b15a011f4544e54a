//! A table of the newest analyses that are under way, or that have failed.

use maud::{Markup, html};
use tacho_access::{Actor, Result};
use tacho_api::{Analysis, Status};
use tacho_clinic::Clinic;
use tacho_clinic::analyses::{AnalysisSearch, Detail};
use tacho_clinic::views::{self, ListedAnalysis};

use crate::controls::{given, table};
use crate::progress::{cancel_button, status};
use crate::{describe, results};

pub struct List {
    pub table: Markup,
    pub analyses: Vec<Analysis>,
}

/// The newest analyses with each of these statuses, up to `most` of each.
pub async fn newest(
    clinic: &Clinic,
    actor: &Actor,
    statuses: &[Status],
    most: u32,
) -> Result<Option<List>> {
    let (mut found, mut more) = (Vec::new(), false);
    for &status in statuses {
        let search = AnalysisSearch {
            status: Some(status),
            detail: Some(Detail::None),
            limit: Some(most),
            ..Default::default()
        };
        let page = views::analysis_list(clinic, actor, &search).await?;
        more |= page.next_cursor.is_some();
        found.extend(page.items);
    }
    if found.is_empty() {
        return Ok(None);
    }
    let rows = html! {
        @for ListedAnalysis { subject, recording, analysis, assessment } in &found {
            tr {
                td { (describe::subject_link(subject)) }
                td { (describe::recording_link(recording)) }
                td {
                    div { (describe::analysis_link(analysis, &assessment.manifest)) }
                    (results::settings_badge(assessment))
                    small { (given(&results::scope(assessment, recording))) }
                }
                td { (describe::instant(analysis.created_at)) }
                td { (status(analysis)) @if let Some(error) = &analysis.error { " " (error.message) } }
                td.actions { (cancel_button(actor, analysis)) }
            }
        }
    };
    let table = html! {
        (table("Analyses", &["Subject", "Recording", "Analysis", "Asked for", "State", "_Actions"], rows))
        @if more { p.more { "There are more; these are the newest." } }
    };
    let analyses = found.into_iter().map(|each| each.analysis).collect();
    Ok(Some(List { table, analyses }))
}
