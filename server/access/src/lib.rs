//! Who is acting, what they may do, and the audit trail.
//!
//! Every operation of the server starts with [`audit::AuditedAction::begin`].

pub mod accounts;
mod actor;
pub mod audit;
pub mod authentication;
mod context;
pub mod cookies;
pub mod housekeeping;
pub mod idempotency;
mod identity_provider;
pub mod oidc;
pub mod outbound;
pub mod passwords;
mod public_keys;
mod rate;
pub mod scopes;
pub mod sessions;
pub mod settings;
pub mod smart;
mod throttle;
pub mod tokens;

pub use actor::{Actor, Grant, Origin, Permission, Role};
pub use context::Access;
// The doors do not depend on the store, but need these to call an operation.
pub use tacho_store::{Error, Precondition, Result, paging};
