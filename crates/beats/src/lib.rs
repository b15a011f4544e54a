//! Heartbeats with their classes, spans and edits; their rhythm; and artefact correction. Knows
//! nothing of files, HTTP, SQL or plugins.
//!
//! What a beat is (its [`BeatClass`]), what holds for a stretch of time (a [`Span`]) and what a
//! reviewer chose (an [`Edit`]) are three facts, and none overwrites another. [`BeatData`] puts them
//! together into what estimators are given.

pub mod af;
mod beats;
mod carry;
mod class;
mod corrected;
mod correction;
mod edit;
mod events;
mod notice;
mod quality;
pub mod quantile;
pub mod resolution;
mod review;
mod rhythm;
mod rhythm_notices;
mod span;
mod stretches;

pub use beats::{Beats, PLAUSIBLE_MS, TimedBeat};
pub use carry::carry_over;
pub use class::{Basis, Beat, BeatClass, BeatLabel};
pub use corrected::{Artefact, Change, Corrected, Correction, Gap, Rhythm, Treatment};
pub use correction::correct;
pub use edit::{Edit, EditError, MAX_EDITS};
pub use events::{Event, EventKind};
pub use notice::{Level, Notice};
pub use quality::Quality;
pub use review::{BeatData, Settings};
pub use rhythm::PAUSE_MS;
pub use span::{Source, Span, SpanKind, Spans};

/// The largest number of beats in one recording.
pub const MAX_BEATS: usize = 2_000_000;
