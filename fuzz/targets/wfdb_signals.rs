//! A WFDB header with signals: plain, packed or FLAC, in one segment or several.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|bytes: &[u8]| -> Corpus { tacho_fuzz::record(bytes) });
