//! Removing a subject's row, by a merge or an erasure. Their recordings must have gone first.

use sqlx::PgConnection;
use tacho_access::audit::AuditedAction;
use tacho_access::idempotency;
use tacho_api::{Subject, SubjectDetails, SubjectId};
use tacho_store::{Result, sql};

/// What the survivor of a merge is known by: its own details, and those that only the other has.
pub fn merged_details(retired: Subject, survivor: &Subject) -> Result<SubjectDetails> {
    let mut details = survivor.details();
    details.identifiers.extend(retired.identifiers);
    let new_tags = retired
        .tags
        .into_iter()
        .filter(|tag| !survivor.tags.contains(tag));
    details.tags.extend(new_tags);
    details.name = details.name.or(retired.name);
    details.pacemaker = Some(survivor.pacemaker || retired.pacemaker);
    details.study_subject = Some(survivor.study_subject && retired.study_subject);
    details.birth_date = details.birth_date.or(retired.birth_date);
    details.sex = details.sex.or(retired.sex);
    super::check(&details)?;
    Ok(details)
}

/// Removes `retired`, and gives `survivor` its ids and the [`merged_details`].
pub async fn merge(
    transaction: &mut PgConnection,
    action: &AuditedAction<'_>,
    retired: SubjectId,
    survivor: &Subject,
    details: &SubjectDetails,
) -> Result<Subject> {
    let numbers = sql::query(sql!(
        "UPDATE retired_identifiers SET subject_id = $2 WHERE subject_id = $1"
    ));
    let row = sql::query(sql!(
        "WITH retired AS (DELETE FROM subjects WHERE id = $1 RETURNING merged_ids)
         UPDATE subjects s SET merged_ids = s.merged_ids || retired.merged_ids || $1::uuid
         FROM retired WHERE s.id = $2"
    ));
    for statement in [numbers, row] {
        statement
            .bind(retired)
            .bind(survivor.id)
            .execute(&mut *transaction)
            .await?;
    }
    super::write(transaction, action, survivor.id, survivor.unit_id, details).await
}

pub async fn erase(transaction: &mut PgConnection, id: SubjectId) -> Result<()> {
    idempotency::forget(transaction, id).await?;
    let erase = sql::query(sql!("DELETE FROM subjects WHERE id = $1"));
    erase.bind(id).execute(transaction).await?;
    Ok(())
}
