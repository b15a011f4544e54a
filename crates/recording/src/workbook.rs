//! An xlsx workbook's sheet as text, so that it is read as any other table is.

use std::fs::File;
use std::io::{BufReader, BufWriter, Write};
use std::path::Path;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use tacho_beats::Notice;
use tacho_recording_core::notices;
use tacho_recording_text::number::Number;
use tacho_recording_text::{Prospect, prospect};
use tempfile::NamedTempFile;

use crate::ReadError;
use crate::archive::Archive;

/// The workbook's shared texts are held in memory, so this bounds the memory too.
const MAX_BYTES: u64 = 256 << 20;
const MAX_SHEETS: usize = 32;
/// The size of a sheet in Excel.
const MAX_ROWS: u32 = 1 << 20;
const MAX_COLUMNS: u32 = 1 << 14;
/// A sheet with less than this share of the fullest one's numbers holds notes.
const NOTES_SHARE: usize = 5;

pub(crate) struct Sheet {
    /// Cells between tabs. A row's line has the row's number.
    pub text: NamedTempFile,
    pub notice: Option<Notice>,
}

fn damaged(_: XlsxError) -> ReadError {
    ReadError::invalid("the xlsx file is damaged; open it, and save it again as xlsx or CSV")
}

/// The first visible sheet that may hold beats, or else the first with a table of numbers.
pub(crate) fn first_table(path: &Path) -> Result<Sheet, ReadError> {
    Archive::open(path)?.check(MAX_BYTES)?;
    let mut workbook = Xlsx::new(BufReader::new(File::open(path)?)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().iter();
    let names: Vec<String> = sheets
        .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible)
        .map(|sheet| sheet.name.clone())
        .collect();
    if names.len() > MAX_SHEETS {
        return Err(ReadError::too_large(format!(
            "the workbook has more than {MAX_SHEETS} sheets"
        )));
    }
    let mut room = MAX_BYTES;
    let mut tables = Vec::new();
    for (name, number) in names.iter().zip(1..) {
        let (text, numbers) = as_text(&mut workbook, name, &mut room)?;
        tables.push((number, text, numbers));
    }
    let most = tables.iter().map(|table| table.2).max().unwrap_or(0);
    tables.retain(|table| table.2 > 0);
    let is_full = |numbers: usize| numbers * NOTES_SHARE >= most;
    let full = tables.iter().filter(|table| is_full(table.2)).count();
    // The order is kept within the full sheets, and within the small ones after them.
    tables.sort_by_key(|table| !is_full(table.2));
    let is_promising =
        |(_, text, numbers): &(usize, NamedTempFile, usize)| match prospect(text.path()) {
            Prospect::Named => true,
            Prospect::Possible => is_full(*numbers),
            Prospect::Unlikely => false,
        };
    let place = match tables.len() {
        0 => return Err(ReadError::invalid("the workbook holds no numbers")),
        1 => 0,
        _ => tables.iter().position(is_promising).unwrap_or(0),
    };
    let several = full > 1 || place > 0;
    let (number, text, _) = tables.swap_remove(place);
    Ok(Sheet {
        text,
        notice: several.then(|| notices::part_read(format!("Several sheets hold numbers. Only sheet {number} was read; save another as a file of its own to read it."))),
    })
}

/// A sheet's text, and how many numbers it holds. `room` is the number of bytes still allowed.
fn as_text(
    workbook: &mut Xlsx<BufReader<File>>,
    name: &str,
    room: &mut u64,
) -> Result<(NamedTempFile, usize), ReadError> {
    let file = NamedTempFile::new()?;
    let mut text = BufWriter::new(file.as_file());
    text.write_all("\u{feff}".as_bytes())?;
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut at, mut numbers) = (None, 0);
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let Some(value) = cell_text(cell.get_value()) else {
            continue;
        };
        let (row, column) = cell.get_position();
        if row >= MAX_ROWS || column >= MAX_COLUMNS || at.is_some_and(|at| (row, column) <= at) {
            return Err(ReadError::invalid(
                "the xlsx file is damaged: its cells are out of order",
            ));
        }
        let (last_row, last_column) = at.unwrap_or((0, 0));
        let tabs = if row == last_row {
            column - last_column
        } else {
            column
        };
        let written = "\n".repeat((row - last_row) as usize) + &"\t".repeat(tabs as usize) + &value;
        *room = room.checked_sub(written.len() as u64).ok_or_else(|| {
            ReadError::too_large(format!(
                "the workbook's cells take more than {} MiB",
                MAX_BYTES >> 20
            ))
        })?;
        text.write_all(written.as_bytes())?;
        numbers += usize::from(
            value
                .trim_start_matches('-')
                .starts_with(|c: char| c.is_ascii_digit())
                || Number::parse(&value).is_some(),
        );
        at = Some((row, column));
    }
    // Without a line end, the text would seem to be cut short.
    text.write_all(b"\n")?;
    text.flush()?;
    drop(text);
    Ok((file, numbers))
}

fn cell_text(value: &DataRef) -> Option<String> {
    let one_line = |text: &str| text.replace(['\t', '\n', '\r', '"'], " ");
    Some(match value {
        DataRef::Empty => return None,
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) if number.fract() == 0.0 => number.to_string(),
        // The exponent shows that the point is a decimal one.
        DataRef::Float(number) => format!("{number}e0"),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            one_line(text)
        }
        DataRef::SharedString(text) => one_line(text),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::Error(_) => "#N/A".to_owned(),
        // Serial numbers count days, so one below one is a time of day.
        DataRef::DateTime(time) if !(0.0..1e6).contains(&time.as_f64()) => "#N/A".to_owned(),
        DataRef::DateTime(time) if time.as_f64() < 1.0 || time.is_duration() => {
            let ms = (time.as_f64() * 86_400_000.0).round() as u64;
            format!(
                "{}:{:02}:{:02}.{:03}",
                ms / 3_600_000,
                ms / 60_000 % 60,
                ms / 1000 % 60,
                ms % 1000
            )
        }
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, ms) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}.{ms:03}")
        }
    })
}
