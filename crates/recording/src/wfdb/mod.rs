//! PhysioNet's WFDB records.

pub(crate) mod annotations;
pub(crate) mod header;
mod segments;
mod signals;
mod unpacking;

use std::cmp::Reverse;
use std::collections::HashSet;

use tacho_beats::Notice;
use tacho_recording_core::signal::Waveform;
use tacho_recording_core::{notices, signal};

use self::annotations::Annotations;
use self::header::Header;
use self::unpacking::Scratch;
use crate::{ContentKind, InputFile, ReadError, ReadOptions, Recording, SignalSink, foreign};

/// The files of one record.
#[derive(Default)]
pub(crate) struct Record {
    pub header: Option<InputFile>,
    pub annotations: Vec<InputFile>,
    pub signals: Vec<InputFile>,
    /// The headers of its segments.
    pub segments: Vec<InputFile>,
    /// Whether it came with annotation files that count their times from a segment's start.
    pub has_segment_annotations: bool,
}

impl Record {
    pub(crate) fn read(
        &self,
        options: &ReadOptions,
        sink: Option<&mut (dyn SignalSink + '_)>,
    ) -> Result<Recording, ReadError> {
        let header = self
            .header
            .as_ref()
            .map(|file| Header::read(&file.path))
            .transpose()?;
        let mut recording = Recording {
            format: "wfdb".to_owned(),
            ..Recording::default()
        };
        if let Some(header) = &header {
            recording.set_start(header.start);
            recording.notices.extend(header.has_bad_time.then(|| {
                let text = "The header's start time is no time of day, and was not used.";
                Notice::note("start_unreadable", text)
            }));
            recording.identity = header.identity.clone();
        }
        recording
            .notices
            .extend(self.has_segment_annotations.then(|| {
                let text = "The annotation files of single segments were not used.";
                Notice::note("files_unused", text)
            }));
        let files = match options.kind {
            Some(ContentKind::Ecg) if !self.signals.is_empty() => Vec::new(),
            _ => self.annotation_files()?,
        };
        let rate_of = |annotations: &Annotations| {
            let stated_hz = (annotations.rate_hz).or(header.as_ref().map(|header| header.rate_hz));
            stated_hz.or(options.rate_hz).ok_or_else(|| {
                if annotations.has_surplus {
                    return foreign::unknown(&self.annotations[0].name);
                }
                ReadError::invalid(
                    "this looks like a WFDB annotation or signal file, which does not give its sampling \
                     rate; add the record's .hea file, or for annotations set `rate_hz`",
                )
                .asking::<&str>("rate_hz", [])
            })
        };
        // Annotations of rhythm or sleep alone leave the beats to the detector.
        let of_beats = (files.first()).filter(|f| f.beat_count() > 1 || self.signals.is_empty());
        if let Some(annotations) = of_beats {
            let rate_hz = rate_of(annotations)?;
            recording.beats = annotations.beats(rate_hz, !self.signals.is_empty());
            recording.understood.rate_hz = Some(rate_hz);
            recording.notices.extend(annotations.notices());
            if files.get(1).is_some_and(|other| other.beat_count() > 1) {
                recording.notices.push(Notice::note(
                    "several_annotations",
                    "Several annotation files hold beats; the .atr file was read, or else the one \
                     with the most.",
                ));
            }
        }
        let mut recording = self.with_signals(
            header.as_ref(),
            recording,
            of_beats.is_some(),
            options,
            sink,
        )?;
        let of_rhythm = files.iter().find(|file| file.states_rhythm());
        recording.states_rhythm = of_rhythm.is_some();
        let signals = header.as_ref().map_or(0, |header| header.signals.len());
        for annotations in of_beats.into_iter().chain(of_rhythm) {
            let spans = annotations.spans(rate_of(annotations)?, signals, &recording.beats);
            recording.beats.spans.extend(spans);
        }
        Ok(recording)
    }

    /// Whether its headers name more files than it has.
    pub(crate) fn lacks_a_file(&self) -> bool {
        let headers = self.header.iter().chain(&self.segments);
        let named: HashSet<String> = (headers.flat_map(|file| Header::read(&file.path)))
            .flat_map(|header| header.file_names())
            .collect();
        named.len() > self.segments.len() + self.signals.len()
    }

    /// Detects the beats in the signals, or where the recording `has_beats` only passes them on.
    fn with_signals(
        &self,
        header: Option<&Header>,
        mut recording: Recording,
        has_beats: bool,
        options: &ReadOptions,
        sink: Option<&mut (dyn SignalSink + '_)>,
    ) -> Result<Recording, ReadError> {
        let mut scratch = Scratch::new(&self.signals)?;
        let (files, notices) = (&self.signals, &mut recording.notices);
        let open = |header: &Header| -> Result<Box<dyn Waveform>, ReadError> {
            Ok(match header.segment_count {
                Some(_) => Box::new(segments::open(
                    header,
                    &self.segments,
                    files,
                    &mut scratch,
                    notices,
                )?),
                None => Box::new(signals::open(header, files, &mut scratch, notices)?),
            })
        };
        match (header.filter(|_| !files.is_empty()).map(open), has_beats) {
            (Some(signals), false) => signal::detect(&*signals?, recording, options, sink),
            (Some(Ok(signals)), true) => signal::accompany(&*signals, recording, options, sink),
            (Some(Err(error)), true) => {
                let text = format!("Only the annotations were read: {error}.");
                recording.notices.push(notices::part_read(text));
                Ok(recording)
            }
            (None, true) => Ok(recording),
            (None, false) if header.is_some_and(|it| !it.segments.is_empty()) => {
                Err(segments::not_sent())
            }
            (None, false) => Err(ReadError::invalid(
                "a WFDB header holds no beats; add the record's annotation file (such as .atr) or its \
                 signal file (.dat)",
            )),
        }
    }

    /// The reference annotations (`.atr`) first if they hold beats, and then those with the most.
    fn annotation_files(&self) -> Result<Vec<Annotations>, ReadError> {
        let mut files = Vec::new();
        for file in &self.annotations {
            let (mut found, name) = (Annotations::read(&file.path)?, file.name.to_lowercase());
            if name.ends_with("qrs") {
                found.unlabel_if_all_normal();
            }
            let is_reference = name.ends_with(".atr") && found.beat_count() > 1;
            files.push(((is_reference, found.beat_count()), found));
            // No more are kept than may be used, since each can be large.
            files.sort_by_key(|file| Reverse(file.0));
            let (mut place, mut has_rhythm) = (0, false);
            files.retain(|(_, file)| {
                let is_first_rhythm = file.states_rhythm() && !has_rhythm;
                (place, has_rhythm) = (place + 1, has_rhythm || is_first_rhythm);
                place <= 2 || is_first_rhythm
            });
        }
        Ok(files.into_iter().map(|file| file.1).collect())
    }
}
