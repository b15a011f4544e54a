//! Copies what the host lends through the C ABI into values that a plugin owns.

use std::ffi::{CStr, c_char};

use crate::{Annotations, BeatClass, Series, Source, Span, abi};

/// # Safety
/// `start` must be a C string.
unsafe fn text(start: *const c_char) -> String {
    // SAFETY: the caller's promise.
    unsafe { CStr::from_ptr(start) }
        .to_string_lossy()
        .into_owned()
}

/// # Safety
/// Unless `count` is zero, `start` must point to that many values, which outlive the slice.
pub unsafe fn array<'a, T>(start: *const T, count: usize) -> &'a [T] {
    if count == 0 {
        return &[];
    }
    // SAFETY: the caller's promise.
    unsafe { std::slice::from_raw_parts(start, count) }
}

/// # Safety
/// `series` must be as the header describes it.
pub unsafe fn series(series: &abi::Series) -> Series {
    // SAFETY: the header ties each pointer to the count used with it here, and ends text with zero.
    unsafe {
        let values = |start| array::<f64>(start, series.length).to_vec();
        let attributes = array(series.attributes, series.attribute_count).iter();
        let channels = array(series.channels, series.channel_count).iter();
        Series {
            label: text(series.label),
            attributes: attributes.map(|a| (text(a.name), a.value)).collect(),
            intervals_ms: values(series.intervals_ms),
            times_s: values(series.times_s),
            run_starts: array(series.run_starts, series.run_count).to_vec(),
            resolution_ms: series.resolution_ms,
            channels: channels.map(|c| (text(c.name), values(c.values))).collect(),
            raw: series.flags & abi::SERIES_RAW != 0,
        }
    }
}

/// # Safety
/// `given` must be as the header describes it.
pub unsafe fn annotations(given: &abi::Annotations) -> Annotations {
    // SAFETY: the header ties each pointer to the count used with it here, and ends text with zero.
    unsafe {
        let letters = array(given.classes.cast::<u8>(), given.beat_count).iter();
        let spans = array(given.spans, given.span_count)
            .iter()
            .map(|span| Span {
                kind: text(span.kind),
                from_s: span.from_s,
                to_s: span.to_s,
                source: Source::from_code(span.source),
            });
        Annotations {
            times_s: array(given.times_s, given.beat_count).to_vec(),
            intervals_ms: array(given.intervals_ms, given.beat_count).to_vec(),
            classes: letters.copied().map(BeatClass::from_letter).collect(),
            spans: spans.collect(),
            timing_only: given.flags & abi::ANNOTATIONS_TIMING_ONLY != 0,
            rhythm_assessed: given.flags & abi::ANNOTATIONS_RHYTHM_ASSESSED != 0,
        }
    }
}
