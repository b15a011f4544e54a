//! The pauses between attempts to reach a database that is away.

use std::time::Duration;

use tokio::time::Instant;

const FIRST: Duration = Duration::from_millis(50);
const LONGEST: Duration = Duration::from_secs(2);
/// Slow enough that a database which needs a moment is not found much later than that.
const GROWTH: f64 = 1.5;
/// An attempt that lasted this long had reached the database, so the next loss is a new one.
const HELD: Duration = Duration::from_secs(30);

/// Every loop that tries again after losing the database pauses through one of these.
pub struct Backoff {
    next: Duration,
    attempt_began: Instant,
}

impl Default for Backoff {
    fn default() -> Self {
        Self {
            next: FIRST,
            attempt_began: Instant::now(),
        }
    }
}

impl Backoff {
    /// Waits after a failed attempt, each time for longer.
    pub async fn pause(&mut self) {
        if self.attempt_began.elapsed() >= HELD {
            self.next = FIRST;
        }
        // Processes that lost the database together should not all come back in one instant.
        tokio::time::sleep(self.next.mul_f64(rand::random_range(0.75..=1.0))).await;
        self.next = self.next.mul_f64(GROWTH).min(LONGEST);
        self.attempt_began = Instant::now();
    }
}
