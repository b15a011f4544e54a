//! Limits on the text that users give.

use crate::{Error, Result};

/// Checks that `value` is not blank and has at most `most` characters. It is stored as given.
pub fn required(field: &str, value: &str, most: usize) -> Result<()> {
    if value.trim().is_empty() {
        return Err(Error::invalid(format!("{field} may not be blank")));
    }
    if value.chars().count() > most {
        return Err(Error::invalid(format!(
            "{field} may have at most {most} characters"
        )));
    }
    if value.contains('\0') {
        return Err(Error::invalid(format!(
            "{field} may not hold the NUL character"
        )));
    }
    Ok(())
}

/// As [`required`], but blank text counts as none.
pub fn optional<'a>(field: &str, value: Option<&'a str>, most: usize) -> Result<Option<&'a str>> {
    let value = value.filter(|value| !value.trim().is_empty());
    value
        .map(|value| required(field, value, most))
        .transpose()?;
    Ok(value)
}
