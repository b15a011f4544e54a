//! The real binary, real plugins and a real Postgres, as the tests use them.

mod app;
mod certificates;
mod family;
mod hearts;
mod inputs;
mod postgres;
mod process;
mod user;

use std::time::{Duration, Instant};

pub use app::TestApp;
pub use certificates::{certificate, loopback_certificate};
pub use family::Descendant;
pub use hearts::{ectopic_ecg, fibrillation};
pub use inputs::*;
pub use postgres::new_database;
pub use process::{Process, Run, program, tacho};
pub use user::{Answer, User, id};

/// Generous, because a busy machine must not fail a test.
pub const PATIENCE: Duration = Duration::from_secs(180);

/// Asks again until `look` finds something.
pub async fn eventually<T>(what: &str, mut look: impl AsyncFnMut() -> Option<T>) -> T {
    let started = Instant::now();
    loop {
        if let Some(found) = look().await {
            return found;
        }
        assert!(started.elapsed() < PATIENCE, "waited in vain for {what}");
        tokio::time::sleep(Duration::from_millis(50)).await;
    }
}
