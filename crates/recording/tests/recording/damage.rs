//! The property that every reader has: a cut or altered file gives sound beats or a refusal.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::Path;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use tacho_recording::{Kind, ReadError, ReadOptions, Recording};

use crate::soundness::assert_outcome;
use crate::{bundle, files};

const CASES: u32 = 150;

/// What text and binary fields hold at their extremes.
const INSERTIONS: [&[u8]; 12] = [
    b"\n",
    b"\"",
    b",",
    b"-",
    b"<",
    b"1e308",
    b"NaN",
    b"99999999999999999999",
    "é".as_bytes(),
    &[0; 4],
    &[0xff; 4],
    &[0xff, 0xff, 0xff, 0x7f],
];

#[derive(Debug, Clone)]
enum Harm {
    Cut,
    Set(u8),
    Insert(&'static [u8]),
    Overwrite(&'static [u8]),
    Delete(usize),
}

impl Harm {
    fn any() -> impl Strategy<Value = Self> {
        prop_oneof![
            Just(Self::Cut),
            any::<u8>().prop_map(Self::Set),
            select(&INSERTIONS).prop_map(Self::Insert),
            select(&INSERTIONS).prop_map(Self::Overwrite),
            (1..40_usize).prop_map(Self::Delete),
        ]
    }

    fn apply(&self, bytes: &mut Vec<u8>, at: usize) {
        let (count, new): (usize, &[u8]) = match self {
            Self::Cut => (bytes.len(), &[]),
            Self::Set(byte) => (1, std::slice::from_ref(byte)),
            Self::Insert(new) => (0, new),
            Self::Overwrite(new) => (new.len(), new),
            Self::Delete(count) => (*count, &[]),
        };
        bytes.splice(at..(at + count).min(bytes.len()), new.iter().copied());
    }
}

/// Harms the files of a readable recording in many seeded ways, and reads them each time.
pub fn check(files: &[(&str, &[u8])]) {
    check_with(files, |files| {
        files::read_all(files, &ReadOptions::default())
    });
}

/// Harms files before they are packed, since a zip's checksums catch any harm after that.
pub fn check_zipped(files: &[(&str, &[u8])]) {
    check_with(files, |files| files::read(files::zip(files)));
}

fn check_with(
    files: &[(&str, &[u8])],
    read: impl Fn(&[(&str, &[u8])]) -> Result<Recording, ReadError>,
) {
    offer_as_seed(files, &read(files).expect("the whole files are readable"));
    let mut runner = TestRunner::new(Config {
        cases: std::env::var("PROPTEST_CASES").map_or(CASES, |cases| cases.parse().unwrap()),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    });
    // Headers are short and decide the most, so half of the harm is done to them.
    let reach = select(&[600, usize::MAX]);
    let harms = vec((0..files.len(), reach, any::<Index>(), Harm::any()), 1..4);
    let outcome = runner.run(&harms, |harms| {
        let mut contents: Vec<Vec<u8>> = files.iter().map(|file| file.1.to_vec()).collect();
        for (file, reach, place, harm) in harms {
            let bytes = &mut contents[file];
            harm.apply(bytes, place.index(bytes.len().min(reach) + 1));
        }
        let names = files.iter().map(|file| file.0);
        let harmed: Vec<_> = names.zip(contents.iter().map(Vec::as_slice)).collect();
        assert_outcome(&read(&harmed));
        Ok(())
    });
    outcome.unwrap();
}

/// Saves a readable input for the fuzz target of its format, when `scripts/fuzz` asks for seeds.
fn offer_as_seed(files: &[(&str, &[u8])], recording: &Recording) {
    let Some(seeds) = std::env::var_os("TACHO_FUZZ_SEEDS") else {
        return;
    };
    let target = match (recording.format.as_str(), recording.kind) {
        _ if files[0].1.starts_with(b"PK") => "zip",
        ("wfdb", Kind::Rr) => "wfdb_annotations",
        ("wfdb", Kind::Ecg) => "wfdb_signals",
        ("bdf", _) => "edf",
        ("apple-watch" | "labchart" | "opensignals" | "shimmer", _) => "ecg_text",
        ("hrv-logger" | "polar-sensor-logger", _) => "rr_text",
        (format, _) => &format.replace('-', "_"),
    };
    let seed = match files {
        [(_, bytes)] => bytes.to_vec(),
        _ => bundle::join(files),
    };
    let folder = Path::new(&seeds).join(target);
    std::fs::create_dir_all(&folder).unwrap();
    let name = BuildHasherDefault::<DefaultHasher>::new().hash_one(&seed);
    std::fs::write(folder.join(format!("{name:016x}")), seed).unwrap();
}
