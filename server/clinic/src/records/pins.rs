//! Pinning the places of which the report prints a strip. A pin is known by its time, and each call
//! changes one, so neither a repeat nor a colleague's call undoes anything.

use tacho_access::audit::Changes;
use tacho_access::{Actor, Permission};
use tacho_api::{PinnedStrip, Recording, RecordingId};
use tacho_store::{Error, Result, text};

use crate::recordings::{self, rows};
use crate::{Clinic, events, subjects};

const MOST_PINS: usize = 12;
pub const LONGEST_CAPTION: usize = 100;

/// Where the place is pinned already, a caption replaces its own.
pub async fn add(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    pin: &PinnedStrip,
) -> Result<Recording> {
    change(clinic, actor, id, |pins, end_s| {
        let label = text::optional("label", pin.label.as_deref(), LONGEST_CAPTION)?;
        let label = label.map(|label| label.trim().to_owned());
        // Pages show the length rounded, and the last beat is not the last sample.
        if !(0.0..=end_s.ceil()).contains(&pin.time_s) {
            return Err(Error::invalid_field(
                "time_s",
                "must be within the recording",
            ));
        }
        let time_s = to_the_millisecond(pin.time_s.min(end_s));
        match pins.binary_search_by(|other| other.time_s.total_cmp(&time_s)) {
            Ok(index) => pins[index].label = label.or(pins[index].label.take()),
            Err(index) if pins.len() < MOST_PINS => {
                pins.insert(index, PinnedStrip { time_s, label })
            }
            Err(_) => {
                return Err(Error::conflict(format!(
                    "a recording may have at most {MOST_PINS} pinned strips; remove one first"
                )));
            }
        }
        Ok(())
    })
    .await
}

/// A place that is not pinned is no error.
pub async fn remove(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    time_s: f64,
) -> Result<Recording> {
    change(clinic, actor, id, |pins, _| {
        pins.retain(|pin| pin.time_s != to_the_millisecond(time_s));
        Ok(())
    })
    .await
}

/// Adding zero turns -0 into 0.
fn to_the_millisecond(time_s: f64) -> f64 {
    (time_s * 1000.0).round() / 1000.0 + 0.0
}

/// `edit` is given the pins as they are under the recording's lock, and its length.
async fn change(
    clinic: &Clinic,
    actor: &Actor,
    id: RecordingId,
    edit: impl FnOnce(&mut Vec<PinnedStrip>, f64) -> Result<()>,
) -> Result<Recording> {
    let action = clinic
        .begin(actor, Permission::Write, "recording.update", Some(id.0))
        .await?;
    let subject = recordings::find(clinic, &action, id).await?.subject_id;
    let mut transaction = clinic.db.begin().await?;
    subjects::lock(&mut transaction, subject).await?;
    let before = recordings::lock_under(&mut transaction, &action, id, subject).await?;
    let mut pins = before.pinned_strips.clone();
    edit(&mut pins, before.revision.reading.extent_s().end)?;
    let has_changed = pins != before.pinned_strips;
    if has_changed {
        rows::set_pins(&mut transaction, id, &pins).await?;
        events::emit(&mut transaction, "recording.updated", subject, id).await?;
    }
    action
        .changing(Changes::default().name("pinned_strips", has_changed))
        .done(&mut *transaction, &[subject])
        .await?;
    transaction.commit().await?;
    Ok(recordings::find(clinic, &action, id).await?.into_inner())
}
