//! Resource ids. Each begins with the UUID of the subject, recording or analysis that it shows.

use uuid::Uuid;

pub fn leading_uuid(id: &str) -> Option<Uuid> {
    id.get(..uuid::fmt::Hyphenated::LENGTH)?.parse().ok()
}

/// Each move of a recording to another patient begins a new filing, whose number is appended to the
/// ids of its results. The old ids stay with the old patient, as `entered-in-error`.
pub fn id_in_filing(id: impl std::fmt::Display, filing: i32) -> String {
    match filing {
        0 => id.to_string(),
        _ => format!("{id}.{filing}"),
    }
}
