//! From files to a recording, whatever their format.

use std::cell::RefCell;
use std::path::Path;

use tacho_beats::{MAX_BEATS, Notice};
use tacho_recording_text as text;

use crate::archive::Archive;
use crate::devices::{empatica, firstbeat, fit, polar, suunto};
use crate::ecg::{aecg, atc, dicom, edf, ishne, muse, scp, sierra, wav};
use crate::format::Format;
use crate::record::{Source, group};
use crate::{
    ContentKind, Evidence, InputFile, Kind, ReadError, ReadOptions, Recording, SignalSink, foreign,
    stages, workbook,
};

/// Reads the files of one recording.
pub fn read(files: &[InputFile], options: &ReadOptions) -> Result<Recording, ReadError> {
    Reading::new(options).files(files, None)
}

/// Reads as [`read`] does, and passes an ECG's leads to `sink`.
pub fn read_with_signal(
    files: &[InputFile],
    options: &ReadOptions,
    sink: &mut dyn SignalSink,
) -> Result<Recording, ReadError> {
    Reading::new(options).files(files, Some(sink))
}

/// Takes the numbers of a table as they are, of any sign and size, one a second. Other formats are
/// read as [`read`] does.
pub fn read_raw(files: &[InputFile], options: &ReadOptions) -> Result<Recording, ReadError> {
    let reading = Reading {
        raw: true,
        ..Reading::new(options)
    };
    reading.files(files, None)
}

/// Why a table is read as it is, or refused. Other formats say what they hold, and have none.
pub fn explain(files: &[InputFile], options: &ReadOptions) -> Vec<Evidence> {
    let log = RefCell::default();
    let reading = Reading {
        log: Some(&log),
        ..Reading::new(options)
    };
    drop(reading.files(files, None));
    log.into_inner()
}

type Sink<'a, 'b> = Option<&'a mut (dyn SignalSink + 'b)>;

/// The most files of a zip that are tried, to find the recording among them.
const MAX_TRIED: usize = 16;

#[derive(Clone, Copy)]
struct Reading<'a> {
    options: &'a ReadOptions,
    raw: bool,
    in_zip: bool,
    log: Option<&'a RefCell<Vec<Evidence>>>,
}

impl<'a> Reading<'a> {
    fn new(options: &'a ReadOptions) -> Self {
        Self {
            options,
            raw: false,
            in_zip: false,
            log: None,
        }
    }

    fn files(self, files: &[InputFile], sink: Sink) -> Result<Recording, ReadError> {
        if self
            .options
            .rate_hz
            .is_some_and(|rate_hz| !(1.0..=1e6).contains(&rate_hz))
        {
            return Err(
                ReadError::invalid("`rate_hz` must be between 1 and 1000000")
                    .asking::<&str>("rate_hz", []),
            );
        }
        let mut recording = match Source::of(files)? {
            Source::Wfdb(record) => record.read(self.options, sink)?,
            Source::Single(file, Format::Unknown) => return Err(foreign::unknown(&file.name)),
            Source::Single(file, format) => self.single(&file.path, format, sink)?,
        };
        if recording.beats.is_empty() && recording.kind == Kind::Rr {
            return Err(ReadError::invalid(
                "the file holds no beat-to-beat intervals",
            ));
        }
        if recording.beats.len() > MAX_BEATS {
            return Err(ReadError::too_many_beats());
        }
        if !self.in_zip && !self.raw {
            let unused = unused_options(self.options, &recording);
            recording.notices.extend(unused);
            if !recording.states_rhythm {
                recording.beats.find_af();
            }
        }
        // Laps are someone's own division of the test; one lap divides nothing.
        if !self.in_zip && recording.stages.len() <= 1 {
            let steps = stages::power_steps(&recording.beats);
            if steps.len() > recording.stages.len() {
                recording.stages = steps;
            }
        }
        Ok(recording)
    }

    fn single(self, path: &Path, format: Format, sink: Sink) -> Result<Recording, ReadError> {
        match format {
            Format::Text if self.raw => text::read_raw(path, self.options),
            Format::Text => {
                let mut evidence = Vec::new();
                let outcome = text::read(path, self.options, sink, &mut evidence);
                self.log.map(|log| log.replace(evidence));
                outcome
            }
            Format::Zip => self.zip(path, sink),
            Format::Aecg => aecg::open(path)?.detect(self.options, sink),
            Format::Dicom => dicom::open(path)?.detect(self.options, sink),
            Format::Edf => edf::open(path)?.detect(self.options, sink),
            Format::Ishne => ishne::open(path)?.detect(self.options, sink),
            Format::KardiaAtc => atc::open(path)?.detect(self.options, sink),
            Format::Muse => muse::open(path)?.detect(self.options, sink),
            Format::Scp => scp::open(path)?.detect(self.options, sink),
            Format::Sierra => sierra::open(path)?.detect(self.options, sink),
            Format::Wav => wav::read(path, self.options, sink),
            Format::Empatica => empatica::read(path),
            Format::Firstbeat => firstbeat::read(path),
            Format::Fit => fit::read(path),
            Format::Polar => polar::read(path),
            Format::SuuntoJson => suunto::read_json(path),
            Format::SuuntoSml => suunto::read_sml(path),
            Format::Foreign(what) | Format::Unread(what) => Err(foreign::refusal(what)),
            Format::WfdbHeader | Format::WfdbAnnotations | Format::Unknown => {
                Err(foreign::unknown(""))
            }
        }
    }

    fn zip(self, path: &Path, sink: Sink) -> Result<Recording, ReadError> {
        let archive = Archive::open(path)?;
        if archive.has("xl/workbook.xml") {
            let sheet = workbook::first_table(path)?;
            let mut recording = self.single(sheet.text.path(), Format::Text, sink)?;
            recording.format = "xlsx".to_owned();
            recording.notices.extend(sheet.notice);
            return Ok(recording);
        }
        if archive.has("[Content_Types].xml") || archive.has("META-INF/manifest.xml") {
            return Err(ReadError::invalid(
                "the file is an office document other than xlsx; save it as xlsx or CSV",
            ));
        }
        if self.in_zip {
            return Err(ReadError::invalid(
                "the zip file holds another; unpack it, and send its files",
            ));
        }
        let folder = tempfile::tempdir()?;
        let groups = group(archive.unpack(folder.path())?);
        let inside = Self {
            in_zip: true,
            ..self
        };
        let mut recording = inside.files(inside.only_recording(&groups)?, sink)?;
        if groups.len() > 1 {
            recording.notices.push(Notice::note(
                "files_unused",
                "The zip file holds other files beside this recording; they were not used.",
            ));
        }
        Ok(recording)
    }

    /// A zip may hold notes and other signals beside its recording, but no second recording.
    fn only_recording(self, groups: &[Vec<InputFile>]) -> Result<&[InputFile], ReadError> {
        let (mut certain, mut tables) = (Vec::new(), Vec::new());
        let (mut wavs, mut unread) = (Vec::new(), None);
        for files in groups {
            match Source::of(files)? {
                Source::Single(_, Format::Foreign(_) | Format::Unknown) if groups.len() > 1 => {}
                Source::Single(_, Format::Unread(_)) => unread = unread.or(Some(files)),
                Source::Single(_, Format::Text | Format::Zip) => tables.push(files),
                Source::Single(_, Format::Wav) => wavs.push(files),
                _ => certain.push(files),
            }
        }
        tables.extend(&wavs);
        if certain.is_empty() && (2..=MAX_TRIED).contains(&tables.len()) {
            let outcomes: Vec<_> = tables
                .iter()
                .map(|files| self.files(files, None).map(drop))
                .collect();
            let is_readable = outcomes.iter().any(Result::is_ok);
            let mut outcomes = outcomes.iter();
            tables.retain(|_| match outcomes.next() {
                Some(Err(error)) => !is_readable && error.question.is_some(),
                _ => true,
            });
        }
        // A WAV file does not say what it holds, so it gives way to a table.
        let is_wav = |files: &&Vec<InputFile>| wavs.iter().any(|wav| std::ptr::eq(*wav, *files));
        if !tables.iter().all(is_wav) {
            tables.retain(|files| !is_wav(files));
        }
        match (&certain[..], &tables[..]) {
            ([files], _) | ([], [files]) => Ok(files),
            ([], []) if let Some(files) = unread => Ok(files),
            ([], []) => Err(ReadError::invalid(
                "the zip file holds no recording that can be read",
            )),
            _ => Err(ReadError::invalid(
                "the zip file holds several recordings; unpack it, and send each alone",
            )),
        }
    }
}

/// A warning that names the given options which were not used to read `recording`.
fn unused_options(given: &ReadOptions, recording: &Recording) -> Option<Notice> {
    let used = &recording.understood;
    let kind = used.kind.unwrap_or(match recording.kind {
        Kind::Rr => ContentKind::Rr,
        Kind::Ecg => ContentKind::Ecg,
    });
    let options = [
        (
            "`kind`",
            given.kind.is_some_and(|given_kind| given_kind != kind),
        ),
        ("`unit`", given.unit.is_some() && given.unit != used.unit),
        ("`column`", given.column.is_some() && used.column.is_none()),
        (
            "`rate_hz`",
            given.rate_hz.is_some() && given.rate_hz != used.rate_hz,
        ),
        (
            "`channel`",
            given.channel.is_some() && used.channel.is_none(),
        ),
    ];
    let unused: Vec<&str> = options
        .iter()
        .filter(|option| option.1)
        .map(|option| option.0)
        .collect();
    match unused[..] {
        [] => None,
        [name] => Some(Notice::caution(
            "option_unused",
            format!("The option {name} does not apply to this file, and was not used."),
        )),
        _ => Some(Notice::caution(
            "option_unused",
            format!(
                "The options {} do not apply to this file, and were not used.",
                unused.join(", ")
            ),
        )),
    }
}
