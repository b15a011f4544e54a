//! What the doors share: TLS, trusted proxies, and the bodies, authentication and error responses
//! of HTTP requests.

mod body;
mod caller;
mod listener;
mod proxy;
mod refusal;
mod responses;
mod scopes;
mod site;
pub mod tls;

pub use body::{Body, receive, unless_stalled, without_values};
pub use caller::{Caller, bearer, bearer_actor};
pub use listener::Listener;
pub use proxy::{Network, ProxySettings};
pub use refusal::{Answer, Refusal};
pub use responses::{Binary, CSV, attachment, created, no_content};
pub use site::{Site, public_url};
