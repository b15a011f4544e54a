//! Reverse proxies: which ones are trusted, and how to find the client's address behind them.

use std::net::{IpAddr, SocketAddr};

use actix_web::http::header::HeaderMap;
use ipnet::IpNet;
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProxySettings {
    pub trusted: Vec<Network>,
}

/// An address, or a range such as `10.0.0.0/24`.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Network(IpNet);

impl TryFrom<String> for Network {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let parsed = text
            .parse::<IpNet>()
            .or_else(|_| text.parse::<IpAddr>().map(IpNet::from));
        parsed
            .map(Self)
            .map_err(|_| format!("{text:?} is neither an IP address nor a range like 10.0.0.0/24"))
    }
}

impl From<Network> for String {
    fn from(network: Network) -> Self {
        network.0.to_string()
    }
}

impl Network {
    pub fn contains(&self, address: IpAddr) -> bool {
        self.0.contains(&address)
    }
}

impl ProxySettings {
    pub fn trusts(&self, address: IpAddr) -> bool {
        self.trusted.iter().any(|network| network.contains(address))
    }

    /// The client behind `peer`. Each proxy appends the address that it saw to `X-Forwarded-For`,
    /// so the list is read from its end, and only as far as trusted proxies wrote it.
    pub fn client(&self, peer: IpAddr, headers: &HeaderMap) -> IpAddr {
        let lines: Vec<_> = headers
            .get_all("x-forwarded-for")
            .map(|line| String::from_utf8_lossy(line.as_bytes()))
            .collect();
        let mut client = peer;
        for hop in lines
            .iter()
            .flat_map(|line| line.split(','))
            .rev()
            .map(str::trim)
        {
            let with_port = |_| hop.parse::<SocketAddr>().map(|address| address.ip());
            match hop.parse::<IpAddr>().or_else(with_port) {
                Ok(address) if self.trusts(client) => client = address.to_canonical(),
                _ => break,
            }
        }
        client
    }
}

#[cfg(test)]
mod tests {
    use actix_web::http::header::HeaderName;

    use super::*;

    #[test]
    fn only_what_trusted_proxies_wrote_is_believed() {
        let trusted = ["10.0.0.0/24", "::1"].map(|text| text.to_owned().try_into().unwrap());
        let proxies = ProxySettings {
            trusted: trusted.into(),
        };
        for (peer, lines, client) in [
            ("192.0.2.9", &["192.0.2.1"][..], "192.0.2.9"),
            ("10.0.0.1", &[], "10.0.0.1"),
            ("10.0.0.1", &["192.0.2.66, 192.0.2.1"], "192.0.2.1"),
            (
                "10.0.0.1",
                &["192.0.2.66", "192.0.2.1, 10.0.0.2"],
                "192.0.2.1",
            ),
            ("10.0.0.1", &["192.0.2.66, unknown"], "10.0.0.1"),
            ("::1", &["[2001:db8::1]:4711"], "2001:db8::1"),
            ("::1", &["::ffff:192.0.2.1"], "192.0.2.1"),
        ] {
            let mut headers = HeaderMap::new();
            for line in lines {
                headers.append(
                    HeaderName::from_static("x-forwarded-for"),
                    line.parse().unwrap(),
                );
            }
            assert_eq!(
                proxies.client(peer.parse().unwrap(), &headers).to_string(),
                client
            );
        }
    }
}
