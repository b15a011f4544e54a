//! Writing one entry of the audit trail.

use sqlx::PgExecutor;
use tacho_api::SubjectId;
use tacho_store::{Error, Result, sql};
use uuid::Uuid;

use super::Changes;
use crate::{Access, Origin};

/// An audit entry, which is written once the action's outcome is known. Unlike an
/// [`AuditedAction`](super::AuditedAction), it is no proof that a permission was checked.
#[derive(Clone)]
pub struct AuditEvent<'a> {
    origin: &'a Origin,
    actor_id: Option<Uuid>,
    action: &'static str,
    target_id: Option<Uuid>,
    changes: Option<Vec<String>>,
}

impl<'a> AuditEvent<'a> {
    /// `action` is a name such as `subject.read`. The entry has no actor until [`Self::by`] sets
    /// one.
    pub fn new(origin: &'a Origin, action: &'static str) -> Self {
        Self {
            origin,
            actor_id: None,
            action,
            target_id: None,
            changes: None,
        }
    }

    pub fn by(self, actor_id: Uuid) -> Self {
        Self {
            actor_id: Some(actor_id),
            ..self
        }
    }

    pub fn on(self, target_id: impl Into<Uuid>) -> Self {
        Self {
            target_id: Some(target_id.into()),
            ..self
        }
    }

    pub(super) fn changing(self, changes: Changes) -> Self {
        Self {
            changes: Some(changes.into_list()),
            ..self
        }
    }

    pub(super) fn named(self, action: &'static str) -> Self {
        Self { action, ..self }
    }

    pub fn name(&self) -> &'static str {
        self.action
    }

    /// Records that the action was carried out on the data of `subjects`. An operation that changes
    /// data passes its own transaction as `db`; one that reads calls this before it answers.
    pub async fn done(&self, db: impl PgExecutor<'_>, subjects: &[SubjectId]) -> Result<()> {
        self.write(db, None, subjects).await
    }

    /// Records the refusal, and returns the error to answer with.
    pub async fn refuse(&self, access: &Access, error: Error) -> Error {
        match self.count(access).await {
            Ok(()) => self.record_refusal(access, error).await,
            Err(throttled) => throttled,
        }
    }

    /// Counts the request against its caller's rate limit, and refuses it if the limit is exceeded.
    pub async fn count(&self, access: &Access) -> Result<()> {
        match access.rate_limits.count(self.origin, self.actor_id) {
            Ok(()) => Ok(()),
            Err(excess) if excess.should_audit => {
                Err(self.record_refusal(access, excess.error).await)
            }
            Err(excess) => Err(excess.error),
        }
    }

    async fn record_refusal(&self, access: &Access, error: Error) -> Error {
        let reason = error.problem.kind.rsplit(':').next();
        let written = async {
            let subjects = self.owners_of_target(access).await?;
            self.write(&access.db, reason, &subjects).await
        };
        written.await.err().unwrap_or(error)
    }

    /// The subject whose data the target is, in any unit, so that a refusal shows in their trail.
    async fn owners_of_target(&self, access: &Access) -> Result<Vec<SubjectId>> {
        let Some(target) = self.target_id else {
            return Ok(Vec::new());
        };
        let owners = sql::query_scalar(sql!("SELECT owners_of($1)"));
        Ok(owners.bind(target).fetch_all(&access.db).await?)
    }

    async fn write(
        &self,
        db: impl PgExecutor<'_>,
        refusal: Option<&str>,
        subjects: &[SubjectId],
    ) -> Result<()> {
        let mut subjects = subjects.to_vec();
        subjects.sort_unstable();
        subjects.dedup();
        sql::query(sql!(
            "INSERT INTO audit_entries
                 (actor_id, action, refusal, target_id, subject_ids, door, address, request_id, changes)
             VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)"
        ))
        .bind(self.actor_id)
        .bind(self.action)
        .bind(refusal)
        .bind(self.target_id)
        .bind(subjects)
        .bind(self.origin.door)
        .bind(self.origin.address.map(|address| address.to_string()))
        .bind(self.origin.request_id)
        .bind(&self.changes)
        .execute(db)
        .await?;
        Ok(())
    }
}
