//! Limits on the text that users give.

use crate::{Error, Result};

/// Checks that `value` is not blank and has at most `most` characters. It is stored as given. `field`
/// is its path in the request.
pub fn required(field: &str, value: &str, most: usize) -> Result<()> {
    let fault = if value.trim().is_empty() {
        "may not be blank".to_owned()
    } else if value.chars().count() > most {
        format!("may have at most {most} characters")
    } else if value.contains('\0') {
        "may not hold the NUL character".to_owned()
    } else {
        return Ok(());
    };
    Err(Error::invalid_field(field, fault))
}

/// As [`required`], but blank text counts as none.
pub fn optional<'a>(field: &str, value: Option<&'a str>, most: usize) -> Result<Option<&'a str>> {
    let value = value.filter(|value| !value.trim().is_empty());
    value
        .map(|value| required(field, value, most))
        .transpose()?;
    Ok(value)
}
