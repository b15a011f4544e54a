//! Which of a folder's files wait for each other, and which are one record.

use std::collections::BTreeMap;
use std::fs::File;
use std::os::fd::AsRawFd;
use std::path::PathBuf;

use tacho_recording::InputFile;

use crate::folder::{Entry, Folder};

/// A file that is open, and was as its entry says.
pub struct OpenFile<'a> {
    pub entry: &'a Entry,
    pub file: File,
}

/// Opens the very same file again, whatever its name leads to by now.
pub fn path_of(file: &File) -> PathBuf {
    format!("/proc/self/fd/{}", file.as_raw_fd()).into()
}

pub fn is_header(entry: &Entry) -> bool {
    entry.name.to_lowercase().ends_with(".hea")
}

fn stem(name: &str) -> String {
    name.rsplit_once('.')
        .map_or(name, |(stem, _)| stem)
        .to_lowercase()
}

/// The files that may belong together, by the name that they share. A signal file goes with the WFDB
/// header that lists it, and a segment with the header that lists the segments. What a kill has left
/// half removed stands alone, as it is no part of the next export.
pub fn families(folder: &Folder, files: Vec<Entry>) -> BTreeMap<String, Vec<Entry>> {
    let mut listed_by = BTreeMap::new();
    for header in files
        .iter()
        .filter(|entry| is_header(entry) && entry.claim().is_none())
    {
        if let Ok(Some(file)) = folder.open_unchanged(header) {
            let signals = tacho_recording::signal_files(&path_of(&file)).into_iter();
            listed_by.extend(signals.map(|name| (name.to_lowercase(), stem(&header.name))));
        }
    }
    let mut families: BTreeMap<String, Vec<Entry>> = BTreeMap::new();
    for entry in files {
        let header = listed_by.get(&entry.name.to_lowercase()).cloned();
        let record = header.unwrap_or_else(|| stem(&entry.name));
        let master = listed_by.get(&format!("{record}.hea")).cloned();
        let family = entry.claim().or(master).unwrap_or(record);
        families.entry(family).or_default().push(entry);
    }
    families
}

/// Sorts a family into records by the files' contents.
pub fn records<'a, 'e>(family: &'a [OpenFile<'e>]) -> Vec<Vec<&'a OpenFile<'e>>> {
    let input = |open: &OpenFile| InputFile {
        name: open.entry.name.clone(),
        path: path_of(&open.file),
    };
    let of_group = |group: Vec<InputFile>| {
        let is_in_it = |open: &&OpenFile| group.iter().any(|it| it.path == path_of(&open.file));
        family.iter().filter(is_in_it).collect()
    };
    let groups = tacho_recording::group(family.iter().map(input).collect());
    groups.into_iter().map(of_group).collect()
}
