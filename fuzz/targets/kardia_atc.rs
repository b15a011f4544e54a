//! Kardia ATC files.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};

fuzz_target!(|bytes: &[u8]| -> Corpus { tacho_fuzz::signed(bytes, b"ALIVE") });
