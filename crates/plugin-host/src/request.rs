//! What the parent gives its child: one sealed file in memory.
//!
//! The file holds the library, the arrays of the windows, a [`Request`] as JSON, and the offset of
//! that JSON. The library comes first so that the loader can map the same file. Each child has a
//! file of its own, since the loader moves the file's position.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::ops::Range;
use std::os::fd::{AsRawFd, FromRawFd};

use serde::{Deserialize, Serialize};
use tacho_sdk::{Annotations, Series, WindowMode, abi};

use crate::{Library, Limits};

/// What the child is to do once it is confined.
#[derive(Debug, Serialize, Deserialize)]
pub enum Task {
    /// Nothing more.
    Probe,
    Describe,
    Estimate {
        mode: WindowMode,
        parameters: serde_json::Map<String, serde_json::Value>,
    },
    Read {
        task: serde_json::Value,
        access: FileAccess,
    },
}

/// What a reader may open.
#[derive(Debug, Serialize, Deserialize)]
pub struct FileAccess {
    /// How many files are handed over after the request.
    pub files: usize,
    pub scratch: Option<OsString>,
    pub scratch_file_bytes: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Request {
    pub task: Task,
    pub parent: u32,
    pub threads: usize,
    pub memory_bytes: u64,
    pub cpu_seconds: u64,
    pub system_libraries: Vec<String>,
    pub windows: Vec<Window>,
    /// One for each window, or none at all.
    pub annotations: Vec<WindowAnnotations>,
}

/// A [`Series`] whose arrays are ranges of the file's bytes.
#[derive(Serialize, Deserialize)]
pub struct Window {
    pub label: String,
    pub intervals_ms: Range<usize>,
    pub times_s: Range<usize>,
    pub run_starts: Range<usize>,
    pub attributes: Vec<(String, f64)>,
    pub channels: Vec<(String, Range<usize>)>,
    pub resolution_ms: f64,
    pub raw: bool,
}

/// [`Annotations`] whose arrays are ranges of the file's bytes.
#[derive(Serialize, Deserialize)]
pub struct WindowAnnotations {
    pub times_s: Range<usize>,
    pub intervals_ms: Range<usize>,
    pub classes: Range<usize>,
    /// The kind, start, end and source of each.
    pub spans: Vec<(String, f64, f64, u32)>,
    pub flags: u32,
}

impl Request {
    /// Writes and seals the file.
    pub fn file(
        task: Task,
        library: Option<&Library>,
        windows: &[Series],
        annotations: &[Annotations],
        limits: &Limits,
    ) -> io::Result<File> {
        let mut writer = Writer {
            file: BufWriter::with_capacity(64 << 10, memory_file()?),
            length: 0,
        };
        writer.append(library.map_or(&[][..], Library::bytes))?;
        let windows = windows.iter().map(|series| writer.window(series));
        let windows = windows.collect::<io::Result<_>>()?;
        let annotations = annotations.iter().map(|given| writer.annotations(given));
        let request = Self {
            task,
            parent: std::process::id(),
            threads: limits.thread_share(),
            memory_bytes: limits.memory_bytes,
            cpu_seconds: limits.cpu_seconds(),
            system_libraries: library.map_or(&[][..], Library::needs).to_vec(),
            windows,
            annotations: annotations.collect::<io::Result<_>>()?,
        };
        let json = writer.append(&serde_json::to_vec(&request)?)?;
        writer.file.write_all(&json.start.to_ne_bytes())?;
        let file = writer.file.into_inner()?;
        let seals =
            libc::F_SEAL_SEAL | libc::F_SEAL_SHRINK | libc::F_SEAL_GROW | libc::F_SEAL_WRITE;
        // SAFETY: the call takes no pointer, and the descriptor is open.
        if unsafe { libc::fcntl(file.as_raw_fd(), libc::F_ADD_SEALS, seals) } != 0 {
            return Err(io::Error::last_os_error());
        }
        Ok(file)
    }

    /// Nothing for a plugin.
    pub fn file_access(&self) -> Option<&FileAccess> {
        match &self.task {
            Task::Read { access, .. } => Some(access),
            _ => None,
        }
    }

    pub fn read(file: &[u8]) -> io::Result<Self> {
        let json = file
            .split_last_chunk()
            .and_then(|(rest, start)| rest.get(usize::from_ne_bytes(*start)..));
        Ok(serde_json::from_slice(json.unwrap_or_default())?)
    }
}

struct Writer {
    file: BufWriter<File>,
    length: usize,
}

impl Writer {
    /// Appends `values` at a multiple of eight bytes, so that they can be used in place.
    fn append<T: bytemuck::Pod>(&mut self, values: &[T]) -> io::Result<Range<usize>> {
        let start = self.length.next_multiple_of(8);
        self.file.write_all(&[0; 8][..start - self.length])?;
        self.file.write_all(bytemuck::cast_slice(values))?;
        self.length = start + size_of_val(values);
        Ok(start..self.length)
    }

    fn window(&mut self, series: &Series) -> io::Result<Window> {
        Ok(Window {
            label: series.label.clone(),
            intervals_ms: self.append(&series.intervals_ms)?,
            times_s: self.append(&series.times_s)?,
            run_starts: self.append(&series.run_starts)?,
            attributes: series.attributes.clone().into_iter().collect(),
            channels: (series.channels.iter())
                .map(|(name, values)| Ok((name.clone(), self.append(values)?)))
                .collect::<io::Result<_>>()?,
            resolution_ms: series.resolution_ms,
            raw: series.raw,
        })
    }

    fn annotations(&mut self, given: &Annotations) -> io::Result<WindowAnnotations> {
        let letters: Vec<u8> = given.classes.iter().map(|class| class.letter()).collect();
        let flag = |set, bit| if set { bit } else { 0 };
        Ok(WindowAnnotations {
            times_s: self.append(&given.times_s)?,
            intervals_ms: self.append(&given.intervals_ms)?,
            classes: self.append(&letters)?,
            spans: (given.spans.iter())
                .map(|span| {
                    (
                        span.kind.clone(),
                        span.from_s,
                        span.to_s,
                        span.source.code(),
                    )
                })
                .collect(),
            flags: flag(given.timing_only, abi::ANNOTATIONS_TIMING_ONLY)
                | flag(given.rhythm_assessed, abi::ANNOTATIONS_RHYTHM_ASSESSED),
        })
    }
}

fn memory_file() -> io::Result<File> {
    let flags = libc::MFD_CLOEXEC | libc::MFD_ALLOW_SEALING;
    // SAFETY: the name is a C string.
    match unsafe { libc::memfd_create(c"tacho-plugin".as_ptr(), flags) } {
        -1 => Err(io::Error::last_os_error()),
        // SAFETY: the descriptor is new, and nothing else owns it.
        descriptor => Ok(unsafe { File::from_raw_fd(descriptor) }),
    }
}
