//! The HL7 v2 door, over MLLP: patients come in as ADT, and signed reports go out as ORU.

mod ack;
mod adt;
mod fault;
mod frames;
mod identifiers;
mod incoming;
mod interface;
pub mod listener;
mod oru;
mod outgoing;
pub mod sender;
mod settings;

pub use interface::Interface;
pub use settings::MllpSettings;
