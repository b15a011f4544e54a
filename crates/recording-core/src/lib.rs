//! What every reader shares: the recording that it gives back, its errors, and the way from sampled
//! signals to beats. Programs use it through `tacho-recording`.

pub mod decode;
pub mod error;
pub mod fields;
pub mod identity;
pub mod mnemonics;
pub mod moment;
pub mod notices;
mod options;
mod recording;
pub mod signal;
pub mod timeline;

pub use error::{Question, ReadError, ReadErrorKind};
pub use identity::IdentityField;
pub use options::{ContentKind, InputFile, ReadOptions, Unit};
pub use recording::{Channel, Identity, Kind, Recording, SignalSink, Stage, StartTime};
