//! The acting user or program, which every operation takes.

use std::net::IpAddr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use serde::{Deserialize, Serialize};
use tacho_api::UnitId;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::scopes::Scopes;

/// `admin` may do everything, `clinician` submits and analyses, `viewer` reads, and `auditor` reads
/// the audit trail alone.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema, sqlx::Type, clap::ValueEnum,
)]
#[serde(rename_all = "snake_case")]
#[sqlx(type_name = "text", rename_all = "snake_case")]
pub enum Role {
    Admin,
    Clinician,
    Viewer,
    Auditor,
}

impl Role {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Admin => "admin",
            Self::Clinician => "clinician",
            Self::Viewer => "viewer",
            Self::Auditor => "auditor",
        }
    }
}

/// The permission that an operation requires of the actor's role.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Permission {
    /// Acting on one's own account.
    Account,
    Read,
    Write,
    Audit,
    Administer,
}

/// A role, and the units in which it holds.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, ToSchema, sqlx::FromRow)]
pub struct Grant {
    pub role: Role,
    /// Every unit, those made later too.
    #[serde(default)]
    pub all_units: bool,
    #[serde(default)]
    pub unit_ids: Vec<UnitId>,
}

/// Where a request came from.
#[derive(Debug, Clone)]
pub struct Origin {
    /// The front door, such as `rest`.
    pub door: &'static str,
    pub address: Option<IpAddr>,
    pub request_id: Uuid,
    pub idempotency_key: Option<String>,
    /// Whether the rate limiter has already counted and allowed this request.
    pub counted: Arc<AtomicBool>,
}

impl Origin {
    pub fn new(door: &'static str, address: Option<IpAddr>) -> Self {
        Self {
            door,
            address,
            request_id: Uuid::now_v7(),
            idempotency_key: None,
            counted: Arc::default(),
        }
    }
}

/// A user or program whose credentials were valid at the start of this request.
#[derive(Debug, Clone)]
pub struct Actor {
    /// The id of a user or an API key.
    pub id: Uuid,
    pub name: String,
    pub role: Role,
    units: Option<Vec<UnitId>>,
    /// The session of a signed-in user.
    pub session: Option<Uuid>,
    /// The scopes of a SMART client's token, which narrow what the role allows.
    pub scopes: Option<Scopes>,
    pub origin: Origin,
}

impl Actor {
    pub fn new(id: Uuid, name: String, grant: Grant, origin: Origin) -> Self {
        let units = (!grant.all_units).then_some(grant.unit_ids);
        Self {
            id,
            name,
            role: grant.role,
            units,
            session: None,
            scopes: None,
            origin,
        }
    }

    /// The actor of a command that is run on the server's machine. It is an admin of all units,
    /// because whoever can run such a command can reach the database anyway.
    pub fn host() -> Self {
        let grant = Grant {
            role: Role::Admin,
            all_units: true,
            unit_ids: Vec::new(),
        };
        Self::new(Uuid::nil(), "host".into(), grant, Origin::new("host", None))
    }

    pub fn is_host(&self) -> bool {
        self.id.is_nil()
    }

    pub fn may(&self, permission: Permission) -> bool {
        use Permission::{Account, Audit, Read, Write};
        match self.role {
            Role::Admin => true,
            Role::Clinician => matches!(permission, Account | Read | Write),
            Role::Viewer => matches!(permission, Account | Read),
            Role::Auditor => matches!(permission, Account | Audit),
        }
    }

    /// The units that the actor sees, or `None` for all. Every query on patient data binds this, as
    /// `($1::uuid[] IS NULL OR unit_id = ANY($1))`. When there is exactly one unit, a list query
    /// also compares with `=`, because only then does Postgres read the unit's index in order.
    pub fn units(&self) -> Option<&[UnitId]> {
        self.units.as_deref()
    }

    pub fn sees(&self, unit: UnitId) -> bool {
        self.units().is_none_or(|units| units.contains(&unit))
    }

    /// Whether the actor has every unit of `grant`. An admin of some units may manage only such
    /// accounts, and so cannot gain access to other units.
    pub fn covers(&self, grant: &Grant) -> bool {
        self.units.is_none() || !grant.all_units && grant.unit_ids.iter().all(|&id| self.sees(id))
    }
}

/// The user or key behind a credential.
#[derive(sqlx::FromRow)]
pub(crate) struct CredentialOwner {
    pub id: Uuid,
    pub name: String,
    #[sqlx(flatten)]
    pub grant: Grant,
}
