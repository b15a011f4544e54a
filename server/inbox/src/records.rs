//! Which of a folder's files wait for each other, and which are one record.

use std::collections::{BTreeMap, HashMap};
use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::path::PathBuf;

use tacho_reader_host::{Error, Readers};
use tacho_recording::InputFile;

use crate::folder::{Entry, Folder};

/// WFDB headers, each with the names of the files that it lists.
pub type Listed = HashMap<Entry, Vec<String>>;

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

/// The names of the files that each WFDB header among `files` lists. `known` holds earlier answers, as
/// each takes a child process.
pub fn listed_files(
    readers: &Readers,
    folder: &Folder,
    files: &[Entry],
    mut known: Listed,
) -> io::Result<Listed> {
    let mut listed = Listed::new();
    let is_in_place = |entry: &&Entry| is_header(entry) && entry.claim().is_none();
    for header in files.iter().filter(is_in_place) {
        if let Some(names) = known.remove(header) {
            listed.insert(header.clone(), names);
        } else if let Ok(Some(file)) = folder.open_unchanged(header) {
            let names = match readers.signal_files(&path_of(&file)) {
                Err(Error::Machine(error)) => return Err(error),
                // Reading the record says what is wrong with it.
                names => names.unwrap_or_default(),
            };
            listed.insert(header.clone(), names);
        }
    }
    Ok(listed)
}

/// The files that may belong together, by the name that they share. A file goes with the WFDB header
/// that lists it, and a segment's files with the header that lists the segment's. What a kill has left half
/// removed stands alone, as it is no part of the next export.
pub fn families(files: Vec<Entry>, listed: &Listed) -> BTreeMap<String, Vec<Entry>> {
    let mut listed_by = HashMap::new();
    for header in &files {
        let names = listed.get(header).into_iter().flatten();
        listed_by.extend(names.map(|name| (name.to_lowercase(), stem(&header.name))));
    }
    let mut families: BTreeMap<String, Vec<Entry>> = BTreeMap::new();
    for entry in files {
        let header = listed_by.get(&entry.name.to_lowercase()).cloned();
        let own = header.unwrap_or_else(|| stem(&entry.name));
        let master = listed_by.get(&format!("{own}.hea")).cloned();
        let family = entry.claim().or(master).unwrap_or(own);
        families.entry(family).or_default().push(entry);
    }
    families
}

/// Sorts a family into records by the files' contents. If that makes the reader fail, the family is one
/// record, which is then kept whole for staff.
pub fn records<'a, 'e>(
    readers: &Readers,
    family: &'a [OpenFile<'e>],
) -> io::Result<Vec<Vec<&'a OpenFile<'e>>>> {
    let input = |open: &OpenFile| InputFile {
        name: open.entry.name.clone(),
        path: path_of(&open.file),
    };
    let of_group = |places: Vec<usize>| places.iter().map(|&place| &family[place]).collect();
    match readers.group(&Vec::from_iter(family.iter().map(input))) {
        Ok(groups) => Ok(groups.into_iter().map(of_group).collect()),
        Err(Error::Machine(error)) => Err(error),
        Err(_) => Ok(vec![family.iter().collect()]),
    }
}
