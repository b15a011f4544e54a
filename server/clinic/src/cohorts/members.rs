//! A cohort's members: the value that each gives to a comparison, or why they give none.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use serde_json::{Map, Value};
use tacho_access::audit::AuditedAction;
use tacho_access::{Actor, Permission};
use tacho_api::{
    CohortMember, CohortMembers, LeftOutCause, LeftOutSubject, MemberSearch, Sample, SubjectId,
};
use tacho_sdk::{Manifest, MetricSpec};
use tacho_store::paging::Paging;
use tacho_store::{Error, Result};
use tacho_tables::WindowResult;
use uuid::Uuid;

use super::absence::{self, Asked};
use crate::standing::{Assessment, Only, changed_settings};
use crate::{Clinic, estimators, recordings, subjects};

/// A sample as it was found.
pub(super) struct DrawnSample {
    pub members: Vec<SubjectId>,
    pub metric: MetricSpec,
    pub settings: Map<String, Value>,
    pub values: BTreeMap<SubjectId, (f64, WindowResult)>,
    pub left_out: Vec<LeftOutSubject>,
    /// The subjects whose recording without a start was preferred to one that has a start.
    pub order_unknown: BTreeSet<SubjectId>,
}

pub(super) async fn draw(
    clinic: &Clinic,
    action: &AuditedAction<'_>,
    catalogue: &[Manifest],
    sample: &Sample,
) -> Result<DrawnSample> {
    let members = super::roll(clinic, action, &sample.tag).await?.ids;
    let (manifest, metric) = super::metric_named(catalogue, &sample.metric)?;
    let only = Only {
        estimators: Some(&[&manifest.id]),
        without_trends: true,
    };
    let wanted = |each: &Assessment| each.was_run_with(&sample.parameters);
    let found =
        super::standing_results(&clinic.db, action, &members, only, &[&metric.id], wanted).await?;
    let asked = Asked {
        recording_label: sample.recording_label.as_deref(),
        windows: &[sample.window.as_deref()],
    };
    let (mut latest, mut order_unknown) = (BTreeMap::new(), BTreeSet::new());
    for found in found.results.into_iter().filter(|found| asked.takes(found)) {
        match latest.entry(found.subject_id) {
            Entry::Vacant(place) => drop(place.insert(found)),
            Entry::Occupied(taken) if taken.get().start.is_none() && found.start.is_some() => {
                order_unknown.insert(found.subject_id);
            }
            Entry::Occupied(_) => {}
        }
    }
    let absent = Vec::from_iter(
        members
            .iter()
            .copied()
            .filter(|id| !latest.contains_key(id)),
    );
    let mut without = absence::explain(clinic, action, &absent, &asked, &found.others).await?;
    let mut values = BTreeMap::new();
    for (subject, found) in latest {
        match found.reliable_value(&metric) {
            Ok(value) => drop(values.insert(subject, (value, found))),
            Err((cause, reason)) => without.push(left_out(&found, cause, reason)),
        }
    }
    Ok(DrawnSample {
        members,
        metric,
        settings: changed_settings(&manifest.parameters, &sample.parameters),
        values,
        left_out: without,
        order_unknown,
    })
}

pub(super) fn left_out(
    found: &WindowResult,
    cause: LeftOutCause,
    reason: Option<&str>,
) -> LeftOutSubject {
    LeftOutSubject {
        subject_id: found.subject_id,
        recording_id: Some(found.recording_id),
        analysis_id: Some(found.analysis_id),
        cause,
        reason: reason.map(String::from),
    }
}

pub async fn list(clinic: &Clinic, actor: &Actor, search: &MemberSearch) -> Result<CohortMembers> {
    let action = clinic
        .begin(actor, Permission::Read, "cohort.members", None)
        .await?;
    let paging = Paging::<Uuid>::new(search.cursor.as_deref(), search.limit)?;
    let roll = super::roll(clinic, &action, &search.tag).await?;
    let (values, without) = match &search.metric {
        Some(metric) => {
            let parameters = serde_json::from_str(search.parameters.as_deref().unwrap_or("{}"));
            let sample = Sample {
                tag: search.tag.clone(),
                metric: metric.clone(),
                window: search.window.clone(),
                recording_label: search.recording_label.clone(),
                parameters: parameters
                    .map_err(|_| Error::invalid_field("parameters", "must be a JSON object"))?,
            };
            let drawn = draw(
                clinic,
                &action,
                &estimators::catalogue(&clinic.db).await?,
                &sample,
            )
            .await?;
            (drawn.values, drawn.left_out)
        }
        None => {
            let asked = Asked {
                recording_label: search.recording_label.as_deref(),
                windows: &[],
            };
            (
                BTreeMap::new(),
                absence::explain(clinic, &action, &roll.ids, &asked, &[]).await?,
            )
        }
    };
    let without: HashMap<_, _> = without.iter().map(|each| (each.subject_id, each)).collect();
    // Where no metric is asked for, nobody needs an analysis.
    let is_missed =
        |each: &&LeftOutSubject| search.metric.is_some() || each.cause != LeftOutCause::NotAnalysed;
    let left_out = |id: &SubjectId| without.get(id).copied().filter(is_missed);
    let recording_of = |id: &SubjectId| match values.get(id) {
        Some((_, found)) => Some(found.recording_id),
        None => without.get(id)?.recording_id,
    };
    let listed = (roll.ids.iter().copied()).filter(|id| {
        Some(id.0) > paging.after && (search.left_out != Some(true) || left_out(id).is_some())
    });
    let page = paging.page(listed.collect(), |id| id.0);
    let mut subjects = subjects::load(&clinic.db, &action, &page.items).await?;
    subjects.sort_by_key(|subject| subject.id);
    let ids = Vec::from_iter(page.items.iter().filter_map(recording_of));
    let recordings = recordings::load(&clinic.db, &action, &ids).await?;
    action.done(&clinic.db, &page.items).await?;
    let items = subjects.into_iter().map(|subject| {
        let (id, value) = (subject.id, values.get(&subject.id));
        let recording = recordings.iter().find(|each| each.subject_id == id);
        CohortMember {
            subject,
            recording: recording.map(|each| each.clone().into_inner()),
            analysis_id: (value.map(|(_, found)| found.analysis_id))
                .or_else(|| left_out(&id)?.analysis_id),
            value: value.map(|(value, _)| *value),
            left_out: left_out(&id).cloned(),
        }
    });
    Ok(CohortMembers {
        items: items.collect(),
        left_out: roll.ids.iter().filter_map(left_out).count(),
        subjects: roll.ids.len(),
        tag: roll.cohort.tag,
        next_cursor: page.next_cursor,
    })
}
