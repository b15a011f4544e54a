//! Text in sections, each under a name in square brackets.

use std::path::Path;

use tacho_recording_core::decode::Lines;

use crate::ReadError;

/// What a spreadsheet adds to the lines of a file that it saves again.
const PADDING: [char; 5] = [' ', '\t', ';', ',', '"'];

fn section_name(line: &str) -> Option<String> {
    let name = line
        .trim_matches(PADDING)
        .strip_prefix('[')?
        .strip_suffix(']')?;
    Some(name.to_ascii_lowercase())
}

/// Whether the text has a section of this name, which is given in lower case.
pub(super) fn has(text: &str, name: &str) -> bool {
    text.split(['\n', '\r'])
        .any(|line| section_name(line).is_some_and(|found| found == name))
}

/// Passes on each line that holds something, with the name of its section in lower case. Says
/// whether the last line lacks its end.
pub(super) fn read(
    path: &Path,
    mut take: impl FnMut(&str, &str) -> Result<(), ReadError>,
) -> Result<bool, ReadError> {
    let mut lines = Lines::open(path)?;
    let mut section = String::new();
    while let Some((number, line)) = lines.next_line()? {
        let line = line.trim().trim_matches(PADDING);
        if let Some(name) = section_name(line) {
            section = name;
        } else if !line.is_empty() && !line.starts_with('#') {
            take(&section, line).map_err(|error| error.at_line(number))?;
        }
    }
    Ok(lines.unfinished().is_some())
}

/// The value of a line `key=value`, if it has this key.
pub(super) fn value<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let (found, value) = line.split_once('=')?;
    found.trim().eq_ignore_ascii_case(key).then(|| value.trim())
}
