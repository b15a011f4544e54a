//! Which files belong together. Only WFDB spreads a record over several.

use std::collections::{HashMap, HashSet};

use crate::format::Format;
use crate::wfdb::Record;
use crate::wfdb::annotations::has_end_mark;
use crate::wfdb::header::Header;
use crate::{InputFile, ReadError, foreign};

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
    /// The header of one segment of the record.
    Segment,
    SegmentAnnotations,
    /// An earlier copy of the header, as PhysioNet's `.hea-` files are, a copy of the samples in a
    /// format that is not read, or a file of a segment whose header is missing.
    Unused,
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
                 together with its segments, its signal files, and annotation files of the same name",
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
                Part::Segment => record.segments.push(file),
                Part::SegmentAnnotations => record.has_segment_annotations = true,
                Part::Unused => {}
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
    // Each header with the signal files that it names, or else the headers of its segments.
    let (mut headers, mut masters) = (Vec::new(), HashSet::new());
    for index in (0..files.len()).filter(|&index| is_header(index) && original(index).is_none()) {
        let header = Header::read(&files[index].path).ok();
        let listed = header.iter().flat_map(Header::file_names);
        headers.push((index, Vec::from_iter(listed.map(|name| Name::of(&name)))));
        masters.extend(header.and_then(|it| it.segment_count).and(Some(index)));
    }
    // Where names repeat, a file goes with the nearest header.
    let listing = |sought: &Name, index: usize, by_master: bool| {
        let lists = |(header, listed): &&(usize, Vec<Name>)| {
            let leads_here = |name: &Name| name.leads_to(sought, &names[*header].folder);
            masters.contains(header) == by_master && listed.iter().any(leads_here)
        };
        let listing = headers.iter().filter(lists).map(|(header, _)| *header);
        listing.min_by_key(|&header| (header.abs_diff(index), header))
    };
    let part = |index: usize| {
        let (name, format) = (&names[index], formats[index]);
        if is_header(index) {
            return original(index).map_or((index, Part::Header), |header| (header, Part::Unused));
        }
        // Samples can begin with any bytes, or lie within a WAV or MATLAB file. EDF and ISHNE say
        // more of themselves than a header that describes them does.
        let may_be_signal = !matches!(format, Format::Edf | Format::Ishne);
        if let Some(header) = listing(name, index, false).filter(|_| may_be_signal) {
            return (header, Part::Signal);
        }
        let namesake = headers
            .iter()
            .filter(|(header, _)| names[*header].folder == name.folder)
            .filter(|(header, _)| names[*header].stem() == name.stem())
            .min_by_key(|(header, _)| (header.abs_diff(index), *header));
        // Annotations can look like text: a paced beat is a digit and, at a steady rate, one more character.
        let is_named_as_annotations = namesake.is_some() || name.extension() == "atr";
        let format = match format {
            Format::Text | Format::Foreign(_)
                if is_named_as_annotations && has_end_mark(&files[index].path) =>
            {
                Format::WfdbAnnotations
            }
            other => other,
        };
        // Two files that were both renamed can still be only one record.
        let only = headers.first().filter(|_| {
            files.len() == 2 && format == Format::WfdbAnnotations && name.extension().is_empty()
        });
        let is_like_signal = |listed: &Name| listed.extension() == name.extension();
        let is_untold = matches!(format, Format::WfdbAnnotations | Format::Unknown);
        let is_binary = is_untold || matches!(format, Format::Wav | Format::Unread(_));
        match namesake.or(only) {
            Some((header, listed)) if is_binary && listed.iter().any(is_like_signal) => {
                (*header, Part::Signal)
            }
            Some((header, _)) if is_untold => (*header, Part::Annotations),
            Some((header, _)) if matches!(format, Format::Unread(_)) => (*header, Part::Unused),
            _ if is_binary && let Some(master) = listing(&name.of_header(), index, true) => {
                (master, Part::Unused)
            }
            _ if is_untold && let Some(what) = foreign::by_extension(name.extension()) => {
                (index, Part::Whole(Format::Unread(what)))
            }
            _ if format == Format::WfdbAnnotations => (index, Part::Annotations),
            _ => (index, Part::Whole(format)),
        }
    };
    // A segment that came with the header that lists it is part of that record.
    let segments = headers
        .iter()
        .filter(|(header, _)| !masters.contains(header));
    let master_of: HashMap<usize, usize> = segments
        .filter_map(|&(header, _)| Some((header, listing(&names[header], header, true)?)))
        .collect();
    let in_record = |(owner, part)| match (master_of.get(&owner), part) {
        (Some(&master), Part::Header) => (master, Part::Segment),
        (Some(&master), Part::Annotations) => (master, Part::SegmentAnnotations),
        (master, part) => (*master.unwrap_or(&owner), part),
    };
    (0..files.len()).map(part).map(in_record).collect()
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

    /// Whether a header in `folder` means `file` by this name. Files are often moved out of the
    /// folder that a header names, to lie beside it.
    fn leads_to(&self, file: &Self, folder: &str) -> bool {
        let below = || {
            Some(
                file.folder
                    .strip_prefix(folder)?
                    .trim_start_matches(['/', '\\']),
            )
        };
        let is_below = || !self.folder.is_empty() && below() == Some(&self.folder);
        self.file == file.file && (file.folder == folder || is_below())
    }

    /// The name that its record's header would have.
    fn of_header(&self) -> Self {
        Self {
            folder: self.folder.clone(),
            file: format!("{}.hea", self.stem()),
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
