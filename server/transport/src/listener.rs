//! The socket that HTTP is served on, and the rule that keeps plain HTTP off the network.

use std::net::{SocketAddr, TcpListener};

use anyhow::{Context, Result, ensure};

use crate::Site;

/// A bound socket, with its certificate if it speaks TLS.
pub struct Listener {
    pub socket: TcpListener,
    pub tls: Option<rustls::ServerConfig>,
    /// Such as `http://127.0.0.1:8080`.
    pub url: String,
}

impl Listener {
    /// Refuses an address at which patient data would cross the network in the clear.
    pub fn check(site: &Site, address: SocketAddr) -> Result<()> {
        ensure!(
            site.admits(address.ip()) || !site.proxy.trusted.is_empty(),
            "{address} is beyond loopback, where plain HTTP would show passwords and patient data \
             to the network. Set tls.certificate_file and tls.key_file; or list the proxy that ends \
             TLS in proxy.trusted; or set allow_plain_http (TACHO_ALLOW_PLAIN_HTTP=true)"
        );
        Ok(())
    }

    /// `setting` names where `address` came from.
    pub fn bind(site: &Site, address: SocketAddr, setting: &str) -> Result<Self> {
        let tls = site.tls.load()?;
        Self::check(site, address)?;
        let socket = TcpListener::bind(address).with_context(|| {
            format!("cannot listen on {address}; choose another address with {setting}")
        })?;
        let scheme = if tls.is_some() { "https" } else { "http" };
        let url = format!("{scheme}://{}", socket.local_addr()?);
        Ok(Self { socket, tls, url })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn behind_a_proxy_nobody_else_may_speak_plain_http() {
        let mut site = Site::default();
        site.proxy
            .trusted
            .push("192.0.2.1".to_owned().try_into().unwrap());
        let admitted = |site: &Site| {
            ["127.0.0.1", "192.0.2.1", "192.0.2.2"].map(|peer| site.admits(peer.parse().unwrap()))
        };
        assert_eq!(admitted(&site), [true, true, false]);
        site.allow_plain_http = true;
        assert_eq!(admitted(&site), [true; 3]);
    }
}
