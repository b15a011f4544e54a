//! The beats of the revisions that were used last, kept in memory.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

use tacho_api::RecordingId;
use tacho_beats::BeatData;

/// The intervals that are remembered beside the revision that was used last: about 60 MB.
const RECENT_INTERVALS: usize = 1_000_000;

/// The revisions that were used last. A reviewer's page asks for one many times over.
#[derive(Default)]
pub struct RecentBeats(Mutex<VecDeque<LoadedBeats>>);

#[derive(Clone)]
pub struct LoadedBeats {
    pub key: (RecordingId, i32),
    pub data: Arc<BeatData>,
    pub is_pinned: bool,
}

impl RecentBeats {
    pub fn get(&self, key: (RecordingId, i32)) -> Option<LoadedBeats> {
        let recent = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        recent.iter().find(|each| each.key == key).cloned()
    }

    pub fn put(&self, loaded: &LoadedBeats) {
        let mut recent = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut intervals = 0;
        recent.retain(|each| {
            // An empty revision takes room too.
            intervals += each.data.beats.len() + 1000;
            each.key != loaded.key && intervals <= RECENT_INTERVALS
        });
        recent.push_front(loaded.clone());
    }
}
