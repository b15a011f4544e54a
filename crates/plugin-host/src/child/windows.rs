//! The request's windows as the ABI lays them out. The arrays stay in the mapped file.

use std::ffi::{CString, c_char};
use std::ops::Range;

use tacho_sdk::abi;
use tacho_sdk::export::c_text;

use crate::request::{Request, Window, WindowAnnotations};

/// The series, their annotations, and what they point to.
#[derive(Default)]
pub struct Windows {
    series: Vec<abi::Series>,
    annotations: Vec<abi::Annotations>,
    spans: Vec<Vec<abi::Span>>,
    names: Vec<CString>,
    attributes: Vec<Vec<abi::Attribute>>,
    channels: Vec<Vec<abi::Channel>>,
}

impl Windows {
    pub fn new(request: &Request, file: &'static [u8]) -> Self {
        let mut all = Self::default();
        for window in &request.windows {
            all.add(window, file);
        }
        for annotations in &request.annotations {
            all.annotate(annotations, file);
        }
        all
    }

    pub fn series(&self) -> &[abi::Series] {
        &self.series
    }

    /// One for each series, or none at all.
    pub fn annotations(&self) -> &[abi::Annotations] {
        &self.annotations
    }

    fn add(&mut self, window: &Window, file: &'static [u8]) {
        let numbers = |bytes: &Range<usize>| bytemuck::cast_slice::<_, f64>(&file[bytes.clone()]);
        let attributes: Vec<_> = (window.attributes.iter())
            .map(|(name, value)| abi::Attribute {
                name: self.keep(name),
                value: *value,
            })
            .collect();
        let channels: Vec<_> = (window.channels.iter())
            .map(|(name, bytes)| abi::Channel {
                name: self.keep(name),
                values: numbers(bytes).as_ptr(),
            })
            .collect();
        let intervals_ms = numbers(&window.intervals_ms);
        let run_starts: &[usize] = bytemuck::cast_slice(&file[window.run_starts.clone()]);
        let series = abi::Series {
            label: self.keep(&window.label),
            length: intervals_ms.len(),
            intervals_ms: intervals_ms.as_ptr(),
            times_s: numbers(&window.times_s).as_ptr(),
            run_count: run_starts.len(),
            run_starts: run_starts.as_ptr(),
            attribute_count: attributes.len(),
            attributes: attributes.as_ptr(),
            channel_count: channels.len(),
            channels: channels.as_ptr(),
            resolution_ms: window.resolution_ms,
            flags: if window.raw { abi::SERIES_RAW } else { 0 },
        };
        self.series.push(series);
        self.attributes.push(attributes);
        self.channels.push(channels);
    }

    fn annotate(&mut self, given: &WindowAnnotations, file: &'static [u8]) {
        let numbers = |bytes: &Range<usize>| bytemuck::cast_slice::<_, f64>(&file[bytes.clone()]);
        let spans: Vec<_> = (given.spans.iter())
            .map(|&(ref kind, from_s, to_s, source)| abi::Span {
                kind: self.keep(kind),
                from_s,
                to_s,
                source,
            })
            .collect();
        let classes = &file[given.classes.clone()];
        self.annotations.push(abi::Annotations {
            beat_count: classes.len(),
            times_s: numbers(&given.times_s).as_ptr(),
            intervals_ms: numbers(&given.intervals_ms).as_ptr(),
            classes: classes.as_ptr().cast(),
            span_count: spans.len(),
            spans: spans.as_ptr(),
            flags: given.flags,
        });
        self.spans.push(spans);
    }

    fn keep(&mut self, name: &str) -> *const c_char {
        self.names.push(c_text(name));
        self.names[self.names.len() - 1].as_ptr()
    }
}
