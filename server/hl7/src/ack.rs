//! The acknowledgement (ACK) of an incoming message.

use crate::MllpSettings;
use crate::fault::Fault;
use crate::incoming::Incoming;
use crate::outgoing::{Header, Outgoing, components, escaped, new_control_id};

/// The text of the ACK, or `None` if the sender's MSH-15 and MSH-16 ask for no ACK on this outcome.
pub fn answer(
    settings: &MllpSettings,
    message: Option<&Incoming>,
    fault: Option<&Fault>,
) -> Option<String> {
    let header = |field, component| {
        message
            .map(|message| message.get("MSH", field, component))
            .unwrap_or_default()
    };
    let wanted = |field| match header(field, 1).as_str() {
        "NE" => false,
        "ER" => fault.is_some(),
        "SU" => fault.is_none(),
        _ => true,
    };
    let enhanced = !(header(15, 1) + &header(16, 1)).is_empty();
    let mode = match (wanted(15), wanted(16)) {
        (true, _) if enhanced => 'C',
        (_, true) => 'A',
        _ => return None,
    };
    let sender =
        [3, 4].map(|field| components(&[&header(field, 1), &header(field, 2), &header(field, 3)]));
    let mut ack = Outgoing::new(
        settings,
        &Header {
            receiver: [&sender[0], &sender[1]],
            kind: &components(&["ACK", &header(9, 2), "ACK"]),
            control_id: &new_control_id(),
            at: chrono::Utc::now(),
        },
    );
    let control_id = Some(escaped(&header(10, 1))).filter(|id| !id.is_empty());
    let code = format!("{mode}{}", fault.map_or('A', |fault| fault.ack_letter));
    ack.segment(
        "MSA",
        &[(1, &code), (2, control_id.as_deref().unwrap_or("\"\""))],
    );
    if let Some(fault) = fault {
        let [code, text] = fault.condition.code_and_text();
        ack.segment(
            "ERR",
            &[
                (3, &components(&[code, text, "HL70357"])),
                (4, "E"),
                (8, &escaped(&fault.cause)),
            ],
        );
    }
    Some(ack.0)
}
