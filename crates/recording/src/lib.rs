//! From a recorder's bytes to samples or beats. Knows nothing of HTTP, SQL or plugins.

mod archive;
mod devices;
mod ecg;
mod foreign;
mod format;
mod read;
mod record;
mod stages;
mod unfinished;
mod wfdb;
mod workbook;

pub use read::{explain, read, read_raw, read_with_signal};
pub use record::group;
pub use tacho_recording_core::{
    Channel, ContentKind, Identity, IdentityField, InputFile, Kind, Question, ReadError,
    ReadErrorKind, ReadOptions, Recording, SignalSink, Stage, StartTime, Unit,
};
pub use tacho_recording_text::Evidence;
pub use unfinished::{may_be_unfinished, signal_files};
// Programs that use the client name these through this crate.
pub use tacho_beats::{Correction, Edit, Quality};
