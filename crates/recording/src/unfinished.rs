//! Whether the program that writes a record may not be done with it.

use std::fs::File;
use std::os::unix::fs::FileExt;
use std::path::Path;

use crate::InputFile;
use crate::ecg::edf;
use crate::format::Format;
use crate::record::Source;
use crate::wfdb::header::Header;

/// More zero bytes than a finished file of each kind ends in, unless its signal is dead.
const ZEROS_OF_TEXT: u64 = 8;
const ZEROS_OF_SAMPLES: u64 = 4096;
const MOST_LOOKED_AT: u64 = 1 << 20;

/// The names, without folders, of the files that a WFDB header lists: its signal files, or the
/// headers of its segments. Any other file lists none.
pub fn signal_files(header: &Path) -> Vec<String> {
    let names = Header::read(header).map(|header| header.file_names());
    let last = |name: &String| name.rsplit(['/', '\\']).next().map(str::to_owned);
    names.iter().flatten().filter_map(last).collect()
}

/// What the files' structure tells, and whether reading them was refused. A file that can be read
/// but is shorter than it announces says so itself, in the notice `cut_short`.
pub fn may_be_unfinished(files: &[InputFile], is_refused: bool) -> bool {
    match Source::of(files) {
        Ok(Source::Wfdb(record)) => {
            is_refused
                || record
                    .signals
                    .iter()
                    .any(|file| ends_in_zeros(&file.path, ZEROS_OF_SAMPLES))
                || record.lacks_a_file()
        }
        Ok(Source::Single(_, Format::Foreign(_))) => false,
        Ok(Source::Single(file, Format::Text)) => {
            is_refused && !ends_a_line(&file.path) || ends_in_zeros(&file.path, ZEROS_OF_TEXT)
        }
        Ok(Source::Single(file, Format::Edf)) if !is_refused => {
            // The annotations at a record's end are padded with zeros.
            let zeros =
                edf::closed_record_bytes(&file.path).map(|bytes| bytes.max(ZEROS_OF_SAMPLES));
            zeros.is_none_or(|zeros| ends_in_zeros(&file.path, zeros))
        }
        Ok(Source::Single(file, _)) => is_refused || ends_in_zeros(&file.path, ZEROS_OF_SAMPLES),
        Err(_) => is_refused,
    }
}

fn last_bytes(path: &Path, count: u64) -> Option<Vec<u8>> {
    let file = File::open(path).ok()?;
    let place = file.metadata().ok()?.len().checked_sub(count)?;
    let mut last = vec![0; count.min(MOST_LOOKED_AT) as usize];
    file.read_exact_at(&mut last, place).ok().map(|()| last)
}

/// Windows gives a copy its whole length first, and what is still to come reads as zeros.
fn ends_in_zeros(path: &Path, count: u64) -> bool {
    last_bytes(path, count).is_some_and(|last| last.iter().all(|&byte| byte == 0))
}

/// In UTF-16, a line's end may have a zero after it.
fn ends_a_line(path: &Path) -> bool {
    matches!(last_bytes(path, 1).as_deref(), Some([b'\n' | b'\r' | 0]))
}
