//! The settings of this layer.

use anyhow::{Context, ensure};
use reqwest::Url;
use serde::{Deserialize, Serialize};

use crate::Role;

pub struct Settings {
    pub auth: AuthSettings,
    pub oidc: OidcSettings,
    pub requests_per_minute: u32,
    /// The units that any setting names. They may not be renamed or deleted.
    pub named_units: Vec<String>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AuthSettings {
    pub token_minutes: u32,
    pub session_hours: u32,
    pub idle_minutes: u32,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OidcSettings {
    pub issuer: Option<String>,
    pub client_id: Option<String>,
    pub client_secret: Option<String>,
    pub audience: Option<String>,
    pub scopes: String,
    pub groups_claim: String,
    pub groups: Vec<Group>,
}

/// What the members of one of the provider's groups may do.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    pub(crate) name: String,
    pub(crate) role: Role,
    #[serde(default)]
    pub units: Vec<String>,
    #[serde(default)]
    pub(crate) all_units: bool,
}

impl Default for OidcSettings {
    fn default() -> Self {
        Self {
            issuer: None,
            client_id: None,
            client_secret: None,
            audience: None,
            scopes: "openid profile".into(),
            groups_claim: "groups".into(),
            groups: Vec::new(),
        }
    }
}

impl OidcSettings {
    pub fn check(&self) -> anyhow::Result<()> {
        let used = self.client_id.is_some() || self.audience.is_some();
        ensure!(
            used == self.issuer.is_some(),
            "the setting oidc.issuer goes with oidc.client_id, oidc.audience or both"
        );
        let Some(issuer) = &self.issuer else {
            return Ok(());
        };
        secure_url(issuer).context("the setting oidc.issuer must be an https URL")?;
        ensure!(
            self.scopes.split(' ').any(|scope| scope == "openid"),
            "the setting oidc.scopes must hold openid"
        );
        ensure!(
            !self.groups.is_empty(),
            "the setting oidc.groups lists no group, so nobody could sign in"
        );
        for Group {
            name,
            units,
            all_units,
            ..
        } in &self.groups
        {
            ensure!(
                *all_units == units.is_empty(),
                "the setting oidc.groups: give {name} either units or all_units"
            );
        }
        Ok(())
    }
}

/// An https URL, or an http one on this machine.
pub fn secure_url(text: &str) -> Option<Url> {
    let url = Url::parse(text).ok()?;
    let local = ["localhost", "127.0.0.1", "[::1]"].contains(&url.host_str()?);
    (url.scheme() == "https" || local && url.scheme() == "http").then_some(url)
}
