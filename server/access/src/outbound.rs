//! The server's own HTTP requests. They follow no redirect, so they go only where the operator allows.

use std::time::Duration;

use reqwest::Client;
use tacho_store::{Error, Result};
use tokio::sync::OnceCell;

pub const PATIENCE: Duration = Duration::from_secs(10);

/// The shared HTTP client. It is built at first use, because loading the system's certificates is
/// slow.
pub async fn client() -> Result<&'static Client> {
    static CLIENT: OnceCell<Client> = OnceCell::const_new();
    let builder = || {
        Client::builder()
            .redirect(reqwest::redirect::Policy::none())
            .timeout(PATIENCE)
    };
    // A machine with no certificates can still use plain HTTP.
    let build = async || {
        builder()
            .build()
            .or_else(|_| builder().tls_certs_only([]).build())
    };
    CLIENT.get_or_try_init(build).await.map_err(Error::internal)
}
