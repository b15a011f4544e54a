//! The permission check with which every operation starts.

use sqlx::PgExecutor;
use tacho_api::{SubjectId, UnitId};
use tacho_store::{Error, Result};
use uuid::Uuid;

use super::{AuditEvent, Changes};
use crate::{Access, Actor, Permission};

/// An action that the actor's role allows. Only [`Self::begin`] makes one, so a function that takes
/// one has proof of the check.
#[derive(Clone)]
pub struct AuditedAction<'a> {
    access: &'a Access,
    actor: &'a Actor,
    event: AuditEvent<'a>,
}

impl<'a> AuditedAction<'a> {
    /// Checks the actor's rate limit and `permission`, and audits a refusal. `name` is the action's
    /// name in the audit trail, such as `subject.read`.
    pub async fn begin(
        access: &'a Access,
        actor: &'a Actor,
        permission: Permission,
        name: &'static str,
        target_id: Option<Uuid>,
    ) -> Result<Self> {
        let mut event = AuditEvent::new(&actor.origin, name).by(actor.id);
        if let Some(id) = target_id {
            event = event.on(id);
        }
        event.count(access).await?;
        if !actor.may(permission) {
            let detail = format!("the role {} may not do this", actor.role.as_str());
            return Err(event.refuse(access, Error::forbidden(detail)).await);
        }
        Ok(Self {
            access,
            actor,
            event,
        })
    }

    /// The same action, with `target_id` as the record that its audit entry names.
    pub fn on(&self, target_id: impl Into<Uuid>) -> Self {
        Self {
            event: self.event.clone().on(target_id),
            ..*self
        }
    }

    /// A further action that the same permission covers, such as the panel that an upload starts.
    pub fn named(&self, name: &'static str) -> Self {
        Self {
            event: self.event.clone().named(name),
            ..*self
        }
    }

    /// The same action, with what it changed for its audit entry.
    pub fn changing(&self, changes: Changes) -> Self {
        Self {
            event: self.event.clone().changing(changes),
            ..*self
        }
    }

    pub fn name(&self) -> &'static str {
        self.event.name()
    }

    pub fn actor(&self) -> &'a Actor {
        self.actor
    }

    /// As [`Actor::units`].
    pub fn units(&self) -> Option<&'a [UnitId]> {
        self.actor.units()
    }

    pub(crate) fn event(&self) -> &AuditEvent<'a> {
        &self.event
    }

    /// As [`AuditEvent::done`].
    pub async fn done(&self, db: impl PgExecutor<'_>, subjects: &[SubjectId]) -> Result<()> {
        self.event.done(db, subjects).await
    }

    /// Audits the refusal, and returns the error to answer with.
    pub async fn refuse(&self, error: Error) -> Error {
        self.event.refuse(self.access, error).await
    }

    /// Unwraps the result of a lookup within the actor's units. `None` becomes an audited 404, so
    /// another unit's record looks the same as one that does not exist.
    pub async fn found<T>(&self, what: &str, found: Option<T>) -> Result<T> {
        match found {
            Some(found) => Ok(found),
            None => Err(self.refuse(Error::not_found(what)).await),
        }
    }
}
