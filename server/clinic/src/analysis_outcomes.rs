//! Wakes the requests that wait for an analysis, whichever process ends it.

use std::pin::pin;
use std::time::Duration;

use futures_util::StreamExt;
use sqlx::{PgConnection, PgPool};
use tacho_api::AnalysisId;
use tacho_store::{Result, notifications, sql};
use tokio::sync::broadcast::{self, Receiver, Sender};
use tokio::time::Instant;
use tokio_util::sync::CancellationToken;

const CHANNEL: &str = "tacho_analysis_ended";
/// A notification is lost when the connection breaks, so a waiter also looks this often.
const LOOK_AGAIN: Duration = Duration::from_secs(2);

/// The analyses that end, as they end.
pub struct AnalysisOutcomes {
    ended: Sender<AnalysisId>,
    closing: CancellationToken,
}

/// One request's wait for one analysis.
pub struct Watch {
    id: AnalysisId,
    ended: Receiver<AnalysisId>,
    deadline: Instant,
    closing: CancellationToken,
}

impl Default for AnalysisOutcomes {
    fn default() -> Self {
        Self {
            ended: broadcast::channel(256).0,
            closing: CancellationToken::new(),
        }
    }
}

impl AnalysisOutcomes {
    /// Tells every process, once the transaction commits.
    pub(crate) async fn announce(transaction: &mut PgConnection, id: AnalysisId) -> Result<()> {
        let notify = sql::query(sql!("SELECT pg_notify($1, $2)"))
            .bind(CHANNEL)
            .bind(id.to_string());
        notify.execute(transaction).await?;
        Ok(())
    }

    /// Passes announcements on until `stop`, and then lets every waiter go.
    pub async fn listen(&self, db: &PgPool, stop: &CancellationToken) {
        let relay = async {
            let mut payloads = pin!(notifications::listen(db, CHANNEL).await);
            while let Some(payload) = payloads.next().await {
                if let Ok(id) = payload.parse() {
                    // It fails only when nobody waits.
                    let _ = self.ended.send(AnalysisId(id));
                }
            }
        };
        stop.run_until_cancelled(relay).await;
        self.closing.cancel();
    }

    /// Begin to watch before the first look, or an ending between the two is missed.
    pub fn watch(&self, id: AnalysisId, patience: Duration) -> Watch {
        Watch {
            id,
            ended: self.ended.subscribe(),
            deadline: Instant::now() + patience,
            closing: self.closing.clone(),
        }
    }
}

impl Watch {
    /// Waits until another look is worthwhile. False when the time is up.
    pub async fn may_have_ended(&mut self) -> bool {
        let now = Instant::now();
        if now >= self.deadline || self.closing.is_cancelled() {
            return false;
        }
        let announced = async { while self.ended.recv().await.is_ok_and(|id| id != self.id) {} };
        let _ = tokio::time::timeout_at(self.deadline.min(now + LOOK_AGAIN), announced).await;
        true
    }
}
