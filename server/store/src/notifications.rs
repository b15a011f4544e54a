//! Listens to a channel of Postgres, across lost connections.
//!
//! No other module may use a `PgListener`. By default it reconnects in a loop without a pause for
//! as long as connecting ends in an I/O error, as when the socket is gone or a proxy hangs up.

use futures_util::{Stream, stream};
use sqlx::PgPool;
use sqlx::postgres::PgListener;

use crate::backoff::Backoff;

/// The payload of each notification from now on. The stream never ends, but what is sent while the
/// database is away is lost.
pub async fn listen(db: &PgPool, channel: &str) -> impl Stream<Item = String> + Send + use<> {
    let mut subscription = Subscription {
        db: db.clone(),
        channel: channel.to_owned(),
        listener: None,
        backoff: Backoff::default(),
    };
    subscription.connect().await;
    stream::unfold(subscription, |mut subscription| async move {
        Some((subscription.next().await, subscription))
    })
}

struct Subscription {
    db: PgPool,
    channel: String,
    listener: Option<PgListener>,
    backoff: Backoff,
}

impl Subscription {
    async fn next(&mut self) -> String {
        loop {
            if let Some(mut listener) = self.listener.take()
                && let Ok(Some(notification)) = listener.try_recv().await
            {
                self.listener = Some(listener);
                return notification.payload().to_owned();
            }
            self.backoff.pause().await;
            self.connect().await;
        }
    }

    async fn connect(&mut self) {
        let attempt = async {
            let mut listener = PgListener::connect_with(&self.db).await?;
            listener.eager_reconnect(false);
            listener.listen(&self.channel).await?;
            Ok::<_, sqlx::Error>(listener)
        };
        match attempt.await {
            Ok(listener) => self.listener = Some(listener),
            Err(error) => tracing::debug!(%error, channel = self.channel, "not listening"),
        }
    }
}
