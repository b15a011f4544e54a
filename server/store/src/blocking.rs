//! Slow work, kept off the threads that answer requests.

use std::sync::Arc;

use tokio::sync::Semaphore;

use crate::{Error, Result};

/// Runs `work` on a thread of its own, once `slots` has a free one.
pub async fn run_blocking<T: Send + 'static>(
    slots: &Arc<Semaphore>,
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T> {
    let slot = slots.clone().acquire_owned().await;
    let slot = slot.map_err(Error::internal)?;
    let work = move || {
        let _slot = slot;
        work()
    };
    Ok(tokio::task::spawn_blocking(work).await?)
}
