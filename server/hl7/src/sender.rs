//! Sends the outbox to the receiver, one message at a time, each until it is acknowledged.

use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, bail, ensure};
use rustls::pki_types::ServerName;
use rustls::{ClientConfig, RootCertStore};
use tacho_access::Result;
use tacho_clinic::outbox::{self, MessageStatus};
use tacho_clinic::report_delivery::{self, Delivery};
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::TcpStream;
use tokio_rustls::TlsConnector;

use crate::MllpSettings;
use crate::frames::MllpConnection;
use crate::incoming::{Decoded, UTF_8};
use crate::interface::Interface;
use crate::oru::Oru;

const LOOK_EVERY: Duration = Duration::from_millis(500);
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Receiver {
    address: String,
    tls: Option<(TlsConnector, ServerName<'static>)>,
}

/// Sends until the process ends, if a receiver is set.
pub async fn start(interface: Arc<Interface>) -> anyhow::Result<()> {
    let Some(address) = interface.settings.send_to.clone() else {
        return Ok(());
    };
    let receiver = Receiver::new(address, &interface.settings)?;
    outbox::start(&interface.clinic).await?;
    tokio::spawn(async move {
        loop {
            match step(&interface, &receiver).await {
                Ok(true) => {}
                Ok(false) => tokio::time::sleep(LOOK_EVERY).await,
                Err(error) => {
                    tracing::warn!(%error, "cannot work on the HL7 outbox");
                    tokio::time::sleep(10 * LOOK_EVERY).await;
                }
            }
        }
    });
    Ok(())
}

/// Tries the first waiting message if it is due, and tells whether it was.
async fn step(interface: &Interface, receiver: &Receiver) -> Result<bool> {
    let Some(delivery) = Delivery::next(&interface.clinic).await? else {
        return Ok(false);
    };
    let (message, sender) = (&delivery.message, interface.actor(None).await?);
    let content = report_delivery::content(&interface.clinic, &delivery, &sender).await?;
    let text = content.map(|content| Oru { message, content }.text(&interface.settings));
    let (status, failure) = match text {
        None => (MessageStatus::Superseded, None),
        Some(text) => match receiver.deliver(&text, &message.control_id).await {
            Ok(None) => (MessageStatus::Delivered, None),
            Ok(Some(verdict)) => (MessageStatus::Failed, Some(verdict)),
            Err(error) => (MessageStatus::Waiting, Some(format!("{error:#}"))),
        },
    };
    if failure.is_some() {
        // The receiver's words may name the patient, so they stay out of the log.
        tracing::warn!(
            control_id = message.control_id,
            "an HL7 message was not delivered"
        );
    }
    delivery.finish(status, failure).await?;
    Ok(true)
}

impl Receiver {
    pub fn new(address: String, settings: &MllpSettings) -> anyhow::Result<Self> {
        let mut tls = None;
        if let Some(file) = &settings.send_ca_file {
            let mut roots = RootCertStore::empty();
            roots.add_parsable_certificates(
                tacho_transport::tls::certificates(file)
                    .context("the setting mllp.send_ca_file")?,
            );
            let provider = Arc::new(rustls::crypto::aws_lc_rs::default_provider());
            let config = ClientConfig::builder_with_provider(provider)
                .with_safe_default_protocol_versions()?;
            let config = config.with_root_certificates(roots).with_no_client_auth();
            let host = address
                .rsplit_once(':')
                .unwrap_or_default()
                .0
                .trim_matches(['[', ']']);
            tls = Some((
                Arc::new(config).into(),
                host.to_owned()
                    .try_into()
                    .context("the setting mllp.send_to")?,
            ));
        }
        Ok(Self { address, tls })
    }

    /// Gives the receiver's words if it calls the message wrong. An error means: try again.
    async fn deliver(&self, text: &str, control_id: &str) -> anyhow::Result<Option<String>> {
        let delivery = async {
            let stream = TcpStream::connect(&self.address)
                .await
                .context("cannot connect")?;
            match &self.tls {
                Some((tls, name)) => {
                    exchange(tls.connect(name.clone(), stream).await?, text, control_id).await
                }
                None => exchange(stream, text, control_id).await,
            }
        };
        tokio::time::timeout(PATIENCE, delivery)
            .await
            .ok()
            .context("no acknowledgement came within 30 s")?
    }
}

async fn exchange(
    stream: impl AsyncRead + AsyncWrite + Unpin,
    text: &str,
    control_id: &str,
) -> anyhow::Result<Option<String>> {
    let mut connection = MllpConnection::new(stream);
    connection.send(text, PATIENCE).await?;
    let frame = connection
        .receive(PATIENCE, PATIENCE)
        .await?
        .context("the receiver closed the connection without an answer")?;
    let decoded = Decoded::new(&frame.bytes, UTF_8);
    let ack = decoded
        .parse()
        .context("the answer is not an HL7 message")?;
    ensure!(
        ack.get("MSA", 2, 1) == control_id,
        "the answer acknowledges another message"
    );
    let code = ack.get("MSA", 1, 1);
    let words = [
        ack.get("MSA", 3, 1),
        ack.get("ERR", 3, 2),
        ack.get("ERR", 8, 1),
    ]
    .join(" ");
    let verdict = format!("the receiver answered {code} {}", words.trim());
    match code.as_str() {
        "AA" | "CA" => Ok(None),
        "AE" | "CE" => Ok(Some(verdict)),
        _ => bail!(verdict),
    }
}
