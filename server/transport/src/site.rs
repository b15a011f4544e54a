//! How callers reach this server.

use std::net::IpAddr;
use std::time::Duration;

use actix_web::HttpRequest;
use actix_web::web::Data;

use crate::proxy::ProxySettings;
use crate::tls::TlsSettings;

/// The settings of the HTTP server. Every request has them as application data.
#[derive(Clone, Default)]
pub struct Site {
    /// Such as `https://tacho.example.org`, with no slash at the end.
    pub public_url: Option<String>,
    pub allow_plain_http: bool,
    pub tls: TlsSettings,
    pub proxy: ProxySettings,
    /// How long a client may send nothing in the middle of a request.
    pub stall: Duration,
    pub metrics_token: Option<String>,
}

impl Site {
    pub fn of(request: &HttpRequest) -> &Self {
        let site = request.app_data::<Data<Self>>();
        site.expect("the server is started with its site")
    }

    /// Whether browsers reach the server over HTTPS, directly or through a proxy.
    pub fn https(&self) -> bool {
        let public = self.public_url.as_deref();
        public.map_or(self.tls.is_on(), |url| url.starts_with("https:"))
    }

    /// Whether requests from `peer` are accepted: they come over TLS, from loopback or from a
    /// trusted proxy, or the operator allows plain HTTP.
    pub fn admits(&self, peer: IpAddr) -> bool {
        self.tls.is_on()
            || self.allow_plain_http
            || peer.to_canonical().is_loopback()
            || self.proxy.trusts(peer)
    }
}

/// Where callers reach the server: the setting, or else the address that this request named.
pub fn public_url(request: &HttpRequest) -> String {
    let site = Site::of(request);
    site.public_url.clone().unwrap_or_else(|| {
        let scheme = if site.https() { "https" } else { "http" };
        format!("{scheme}://{}", request.connection_info().host())
    })
}
