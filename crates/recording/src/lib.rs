//! From a recorder's bytes to samples or beats. Knows nothing of HTTP, SQL or plugins.

mod archive;
mod decode;
mod devices;
mod ecg;
mod error;
mod evidence;
mod foreign;
mod format;
mod identity;
mod moment;
mod notices;
mod options;
mod read;
mod record;
mod recording;
mod stages;
mod text;
mod timeline;
mod unfinished;
mod wfdb;
mod workbook;

pub use error::{Question, ReadError, ReadErrorKind};
pub use evidence::Evidence;
pub use identity::IdentityField;
pub use options::{ContentKind, InputFile, ReadOptions, Unit};
pub use read::{explain, read, read_raw, read_with_signal};
pub use record::group;
pub use recording::{Channel, Identity, Kind, Recording, SignalSink, Stage, StartTime};
pub use unfinished::{may_be_unfinished, signal_files};
// Programs that use the client name these through this crate.
pub use tacho_beats::{Correction, Edit, Quality};
