//! Receives messages from the peers in `mllp.peers`, and acknowledges each after its changes are
//! committed.

use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::time::Duration;

use anyhow::Context;
use tacho_access::audit::AuditEvent;
use tacho_access::tokens::fingerprint;
use tacho_access::{Error, Origin};
use tacho_clinic::received_messages::{self, Received};
use tacho_transport::tls::TlsSettings;
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{Mutex, Semaphore};
use tokio_rustls::TlsAcceptor;

use crate::fault::{Condition, Fault};
use crate::frames::{Frame, MllpConnection};
use crate::incoming::{Decoded, Incoming};
use crate::interface::DOOR;
use crate::{Interface, ack, adt};

const MAX_CONNECTIONS: usize = 64;
/// An idle connection is closed after this long. Senders reconnect when they have a message.
const IDLE_TIMEOUT: Duration = Duration::from_secs(3600);

/// Starts a listener that runs until the process ends, and returns its address.
pub async fn start(
    interface: Arc<Interface>,
    address: SocketAddr,
    tls: &TlsSettings,
) -> anyhow::Result<SocketAddr> {
    let tls = tls.load()?.filter(|_| interface.settings.tls);
    let tls = tls.map(|config| TlsAcceptor::from(Arc::new(config)));
    let listener = TcpListener::bind(address)
        .await
        .with_context(|| format!("cannot listen for MLLP on {address}"))?;
    let (address, connection_slots) = (
        listener.local_addr()?,
        Arc::new(Semaphore::new(MAX_CONNECTIONS)),
    );
    tokio::spawn(async move {
        while let Ok(slot) = connection_slots.clone().acquire_owned().await {
            let Ok((stream, peer)) = listener.accept().await else {
                tokio::time::sleep(Duration::from_secs(1)).await;
                continue;
            };
            let (interface, tls) = (interface.clone(), tls.clone());
            tokio::spawn(async move {
                if let Err(error) =
                    accept_connection(&interface, stream, peer.ip().to_canonical(), tls).await
                {
                    tracing::info!(%peer, %error, "an MLLP connection ended");
                }
                drop(slot);
            });
        }
    });
    Ok(address)
}

async fn accept_connection(
    interface: &Interface,
    stream: TcpStream,
    peer: IpAddr,
    tls: Option<TlsAcceptor>,
) -> anyhow::Result<()> {
    if !interface
        .settings
        .peers
        .iter()
        .any(|network| network.contains(peer))
    {
        let error = Error::forbidden("the setting mllp.peers does not list this peer");
        return Err(
            AuditEvent::new(&Origin::new(DOOR, Some(peer)), "authenticate")
                .refuse(&interface.clinic.access, error)
                .await
                .into(),
        );
    }
    match tls {
        Some(tls) => {
            serve_connection(
                interface,
                tokio::time::timeout(interface.stall, tls.accept(stream)).await??,
                peer,
            )
            .await
        }
        None => serve_connection(interface, stream, peer).await,
    }
}

async fn serve_connection(
    interface: &Interface,
    stream: impl AsyncRead + AsyncWrite + Unpin,
    peer: IpAddr,
) -> anyhow::Result<()> {
    let mut connection = MllpConnection::new(stream);
    while let Some(frame) = connection.receive(IDLE_TIMEOUT, interface.stall).await? {
        if let Some(answer) = answer(interface, &frame, peer).await {
            connection.send(&answer, interface.stall).await?;
        }
    }
    Ok(())
}

async fn answer(interface: &Interface, frame: &Frame, peer: IpAddr) -> Option<String> {
    let decoded = Decoded::new(&frame.bytes, &interface.settings.charset);
    let message = decoded.parse();
    let fault = match (&message, &decoded.fault) {
        (None, _) => Some(Fault::reject(
            Condition::Sequence,
            "a message begins with an MSH segment",
        )),
        (Some(message), _) if message.get("MSH", 9, 1) == "ACK" => return None,
        _ if !frame.whole => Some(Fault::error(
            Condition::WrongType,
            "a message may have at most 1 MiB",
        )),
        (_, Some(fault)) => Some(fault.clone()),
        (Some(message), None) => apply_message(interface, message, peer).await.err(),
    };
    if let Some(fault) = &fault {
        tracing::warn!(%peer, cause = fault.cause, "an HL7 message was refused");
    }
    ack::answer(&interface.settings, message.as_ref(), fault.as_ref())
}

async fn apply_message(
    interface: &Interface,
    message: &Incoming<'_>,
    peer: IpAddr,
) -> Result<(), Fault> {
    // Messages are applied one at a time. Each needs two of the pool's connections, so many at once
    // could each hold one and wait for a second.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::const_new(());
    if message.get("MSH", 10, 1).is_empty() {
        return Err(Fault::reject(
            Condition::Missing,
            "MSH-10 must hold a control id",
        ));
    }
    if !message.get("MSH", 12, 1).starts_with("2.") {
        return Err(Fault::reject(
            Condition::UnsupportedVersion,
            "MSH-12 must name a version 2",
        ));
    }
    if message.get("MSH", 11, 1) != interface.settings.processing_id {
        return Err(Fault::reject(
            Condition::UnsupportedProcessing,
            "MSH-11 must equal the setting mllp.processing_id",
        ));
    }
    if !message.whole {
        return Err(Fault::error(
            Condition::Sequence,
            "a line is not a segment; escape the line breaks in a field",
        ));
    }
    let patients = adt::read(interface, message)?;
    let name = [(3, 1), (3, 2), (4, 1), (4, 2), (10, 1)]
        .map(|(field, component)| message.get("MSH", field, component));
    let content = message
        .segments()
        .filter(|segment| ["PID", "MRG"].contains(&segment.name));
    let checksum = fingerprint(
        &content
            .map(|segment| segment.raw_value())
            .collect::<String>(),
    )[..3]
        .to_vec();

    let _guard = ONE_AT_A_TIME.lock().await;
    let actor = interface.actor(Some(peer)).await?;
    // The receipt is committed last. Until then it blocks a repeat of the message at another
    // server. After a crash before that commit, the sender has no ACK and repeats the message,
    // which is safe to apply twice.
    let key = fingerprint(&format!("{name:?}"));
    let receipt = match received_messages::note(&interface.clinic, &key, &checksum).await? {
        Received::New(receipt) => receipt,
        Received::Repeat => return Ok(()),
        Received::IdInUse => {
            return Err(Fault::error(
                Condition::Duplicate,
                "this sender has used this MSH-10 for another message",
            ));
        }
    };
    for patient in patients {
        patient.apply(&interface.clinic, &actor).await?;
    }
    Ok(receipt.store().await?)
}
