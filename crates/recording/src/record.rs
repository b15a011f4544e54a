//! Which files belong together. Only WFDB spreads a record over several.

use std::collections::HashMap;

use crate::format::Format;
use crate::wfdb::Record;
use crate::wfdb::annotations::has_end_mark;
use crate::wfdb::header::Header;
use crate::{InputFile, ReadError};

/// One recording's files.
pub(crate) enum Source {
    Single(InputFile, Format),
    Wfdb(Record),
}

/// What a file is to the record that it belongs to.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    Whole(Format),
    Header,
    Annotations,
    Signal,
    /// An earlier copy of the header, as PhysioNet's `.hea-` files are.
    Backup,
}

/// Sorts files into recordings, in the order of their first files.
pub fn group(files: Vec<InputFile>) -> Vec<Vec<InputFile>> {
    // A file that cannot be opened stands alone, and reading it says why.
    let formats: Vec<Format> = files
        .iter()
        .map(|file| Format::of(&file.path).unwrap_or(Format::Text))
        .collect();
    let mut groups: Vec<Vec<InputFile>> = Vec::new();
    let mut places = HashMap::new();
    for ((owner, _), file) in assign(&files, &formats).into_iter().zip(files) {
        let place = *places.entry(owner).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(file);
    }
    groups
}

impl Source {
    pub(crate) fn of(files: &[InputFile]) -> Result<Self, ReadError> {
        let formats: Vec<Format> = files
            .iter()
            .map(|file| Format::of(&file.path))
            .collect::<Result<_, _>>()?;
        let parts = assign(files, &formats);
        let &(owner, _) = parts
            .first()
            .ok_or_else(|| ReadError::invalid("no file was given"))?;
        if parts.iter().any(|&(other, _)| other != owner) {
            return Err(ReadError::invalid(format!(
                "the {} files are not one recording; send each alone. Only a WFDB header goes \
                 together with the signal and annotation files of the same name",
                files.len()
            )));
        }
        let mut record = Record::default();
        for (file, (_, part)) in files.iter().cloned().zip(parts) {
            match part {
                Part::Whole(format) => return Ok(Self::Single(file, format)),
                Part::Header => record.header = Some(file),
                Part::Annotations => record.annotations.push(file),
                Part::Signal => record.signals.push(file),
                Part::Backup => {}
            }
        }
        Ok(Self::Wfdb(record))
    }
}

/// For each file, the index of the file that stands for its recording, and its part in that.
fn assign(files: &[InputFile], formats: &[Format]) -> Vec<(usize, Part)> {
    let names: Vec<Name> = files.iter().map(|file| Name::of(&file.name)).collect();
    let is_header = |index: usize| {
        formats[index] == Format::WfdbHeader
            || (formats[index] == Format::Text
                && names[index].extension() == "hea"
                && files.len() > 1)
    };
    let original = |copy: usize| {
        (0..files.len()).find(|&index| {
            let ending = names[copy].file.strip_prefix(&names[index].file);
            ending.is_some_and(|ending| !ending.is_empty())
                && names[index].extension() == "hea"
                && names[index].folder == names[copy].folder
                && is_header(index)
        })
    };
    let headers: Vec<(usize, Vec<String>)> = (0..files.len())
        .filter(|&index| is_header(index) && original(index).is_none())
        .map(|index| {
            let signals = Header::read(&files[index].path)
                .map(|header| header.signals)
                .unwrap_or_default();
            (
                index,
                signals
                    .iter()
                    .map(|signal| Name::of(&signal.file_name).file)
                    .collect(),
            )
        })
        .collect();
    let part = |index: usize| {
        let (name, format) = (&names[index], formats[index]);
        if is_header(index) {
            return original(index).map_or((index, Part::Header), |header| (header, Part::Backup));
        }
        // Where names repeat, a file goes with the nearest header.
        let beside = || {
            headers
                .iter()
                .filter(|(header, _)| names[*header].folder == name.folder)
        };
        let nearest = |&&(header, _): &&(usize, _)| (header.abs_diff(index), header);
        // Samples can look like text.
        let may_be_signal = matches!(
            format,
            Format::WfdbAnnotations | Format::Unknown | Format::Text
        );
        if let Some((header, _)) = beside()
            .filter(|(_, signals)| may_be_signal && signals.contains(&name.file))
            .min_by_key(nearest)
        {
            return (*header, Part::Signal);
        }
        let namesake = beside()
            .filter(|(header, _)| names[*header].stem() == name.stem())
            .min_by_key(nearest);
        // So can annotations: a paced beat is a digit and, at a steady rate, one more character.
        let is_named_as_annotations = namesake.is_some() || name.extension() == "atr";
        let format = match format {
            Format::Text | Format::Foreign(_)
                if is_named_as_annotations && has_end_mark(&files[index].path) =>
            {
                Format::WfdbAnnotations
            }
            other => other,
        };
        let is_binary = matches!(format, Format::WfdbAnnotations | Format::Unknown);
        // Two files that were both renamed can still be only one record.
        let only = headers.first().filter(|_| {
            files.len() == 2 && format == Format::WfdbAnnotations && name.extension().is_empty()
        });
        match namesake.or(only).filter(|_| is_binary) {
            Some((header, signals))
                if signals
                    .iter()
                    .any(|signal| Name::of(signal).extension() == name.extension()) =>
            {
                (*header, Part::Signal)
            }
            Some((header, _)) => (*header, Part::Annotations),
            None if format == Format::WfdbAnnotations => (index, Part::Annotations),
            None => (index, Part::Whole(format)),
        }
    };
    (0..files.len()).map(part).collect()
}

/// A file's name in lower case.
struct Name {
    folder: String,
    file: String,
}

impl Name {
    fn of(name: &str) -> Self {
        let name = name.to_lowercase();
        let (folder, file) = name.rsplit_once(['/', '\\']).unwrap_or(("", &name));
        Self {
            folder: folder.to_owned(),
            file: file.to_owned(),
        }
    }

    fn stem(&self) -> &str {
        self.file
            .rsplit_once('.')
            .map_or(&self.file, |(stem, _)| stem)
    }

    fn extension(&self) -> &str {
        self.file
            .rsplit_once('.')
            .map_or("", |(_, extension)| extension)
    }
}
