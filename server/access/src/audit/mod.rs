//! The append-only trail of who read or changed what, and of who was refused.
//!
//! An entry can hold nothing but ids and fixed words, so erasing a subject need not touch it.

mod action;
pub mod chain;
mod changes;
mod event;

pub use action::AuditedAction;
pub use changes::Changes;
pub use event::AuditEvent;
