//! The server's certificate, for every listener that speaks TLS.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, bail, ensure};
use chrono::{DateTime, Utc};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer, UnixTime};
use rustls::server::ParsedCertificate;
use rustls::{CertificateError, RootCertStore, ServerConfig};
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TlsSettings {
    pub certificate_file: Option<PathBuf>,
    pub key_file: Option<PathBuf>,
}

impl TlsSettings {
    pub fn is_on(&self) -> bool {
        self.certificate_file.is_some()
    }

    /// TLS 1.2 and 1.3 with the configured certificate, or `None` without one.
    pub fn load(&self) -> Result<Option<ServerConfig>> {
        let (certificate_file, key_file) = match (&self.certificate_file, &self.key_file) {
            (Some(certificate), Some(key)) => (certificate, key),
            (None, None) => return Ok(None),
            _ => bail!("set both tls.certificate_file and tls.key_file, or neither"),
        };
        let chain = certificates(certificate_file).context("the setting tls.certificate_file")?;
        let key = PrivateKeyDer::from_pem_slice(&read(key_file).context("the setting tls.key_file")?)
            .ok()
            .with_context(|| {
                format!(
                    "the setting tls.key_file: {} holds no private key in PEM form without a passphrase",
                    key_file.display()
                )
            })?;
        let provider = Arc::new(rustls::crypto::aws_lc_rs::default_provider());
        ServerConfig::builder_with_provider(provider)
            .with_safe_default_protocol_versions()?
            .with_no_client_auth()
            .with_single_cert(chain, key)
            .map(Some)
            .context("tls.key_file is not the key of the first certificate in tls.certificate_file")
    }
}

/// When the first certificate in a PEM file expires, if that is before `time`.
pub fn expiry_before(file: &Path, time: DateTime<Utc>) -> Result<Option<DateTime<Utc>>> {
    let chain = certificates(file)?;
    let time = UnixTime::since_unix_epoch((time - DateTime::UNIX_EPOCH).to_std()?);
    // rustls checks the dates before it looks for the issuer, so an empty root store is enough to
    // learn of an expiry.
    let verdict = rustls::client::verify_server_cert_signed_by_trust_anchor(
        &ParsedCertificate::try_from(&chain[0])?,
        &RootCertStore::empty(),
        &[],
        time,
        &[],
    );
    Ok(match verdict {
        Err(rustls::Error::InvalidCertificate(CertificateError::ExpiredContext {
            not_after,
            ..
        })) => DateTime::from_timestamp(not_after.as_secs() as i64, 0),
        _ => None,
    })
}

/// The certificates in a PEM file. There is at least one.
pub fn certificates(file: &Path) -> Result<Vec<CertificateDer<'static>>> {
    let found: Result<Vec<_>, _> = CertificateDer::pem_slice_iter(&read(file)?).collect();
    let found = found.unwrap_or_default();
    ensure!(
        !found.is_empty(),
        "{} holds no certificate in PEM form",
        file.display()
    );
    Ok(found)
}

fn read(file: &Path) -> Result<Vec<u8>> {
    std::fs::read(file).with_context(|| format!("cannot read {}", file.display()))
}
