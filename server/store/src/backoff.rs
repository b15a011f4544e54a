//! The pauses between attempts to reconnect to the database.

use std::time::Duration;

use tokio::time::Instant;

const FIRST_PAUSE: Duration = Duration::from_millis(50);
const LONGEST_PAUSE: Duration = Duration::from_secs(2);
/// The pause grows slowly, so that a database which returns soon is noticed soon.
const GROWTH: f64 = 1.5;
/// An attempt that lasted this long must have connected, so its failure is a new outage and the
/// pauses start again from the shortest.
const RESET_AFTER: Duration = Duration::from_secs(30);

/// Every loop that tries again after losing the database pauses through one of these.
pub struct Backoff {
    next: Duration,
    attempt_began: Instant,
}

impl Default for Backoff {
    fn default() -> Self {
        Self {
            next: FIRST_PAUSE,
            attempt_began: Instant::now(),
        }
    }
}

impl Backoff {
    /// Waits after a failed attempt, each time for longer.
    pub async fn pause(&mut self) {
        if self.attempt_began.elapsed() >= RESET_AFTER {
            self.next = FIRST_PAUSE;
        }
        // Jitter keeps processes that lost the database together from all reconnecting at once.
        tokio::time::sleep(self.next.mul_f64(rand::random_range(0.75..=1.0))).await;
        self.next = self.next.mul_f64(GROWTH).min(LONGEST_PAUSE);
        self.attempt_began = Instant::now();
    }
}
