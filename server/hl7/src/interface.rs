//! The HL7 interface as an acting user.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Duration;

use tacho_access::{Actor, Grant, Origin, Result, Role};
use tacho_clinic::{Clinic, outbox};
use uuid::Uuid;

use crate::settings::MllpSettings;

pub(crate) const DOOR: &str = "hl7";

/// Who the audit trail says has acted. The entry's address tells the peers apart.
const INTERFACE: Uuid = Uuid::from_u128(7);

/// What the listener and the sender share.
pub struct Interface {
    pub clinic: Arc<Clinic>,
    pub settings: MllpSettings,
    /// How long a peer may send nothing in the middle of a message.
    pub stall: Duration,
}

impl Interface {
    /// A clinician of the configured units, in their configured order.
    pub(crate) async fn actor(&self, address: Option<IpAddr>) -> Result<Actor> {
        let units = outbox::units(&self.clinic).await?;
        let grant = Grant {
            role: Role::Clinician,
            all_units: units.is_none(),
            unit_ids: units.unwrap_or_default(),
        };
        Ok(Actor::new(
            INTERFACE,
            DOOR.into(),
            grant,
            Origin::new(DOOR, address),
        ))
    }
}
