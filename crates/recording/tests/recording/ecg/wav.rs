//! WAV files, with an ECG in them or something else.

use std::f64::consts::TAU;
use std::path::Path;

use tacho_beats::Level;
use tacho_recording::ReadErrorKind::Invalid;
use tacho_recording::{ReadOptions, Recording};
use tacho_shared_data::needs_shared_data;

use super::heart::{Heart, Random};
use super::reading::{Reading, assert_beats, assert_refused, interleaved, two_leads};
use crate::{damage, files};

fn chunk(name: &str, data: &[u8]) -> Vec<u8> {
    let (size, padding) = ((data.len() as u32).to_le_bytes(), vec![0; data.len() % 2]);
    [name.as_bytes(), &size, data, &padding].concat()
}

#[derive(Clone, Copy)]
struct Wav {
    rate_hz: u32,
    is_float: bool,
    bytes: usize,
    is_extensible: bool,
}

const PLAIN: Wav = Wav {
    rate_hz: 256,
    is_float: false,
    bytes: 2,
    is_extensible: false,
};

impl Wav {
    fn at(rate_hz: u32) -> Self {
        Self { rate_hz, ..PLAIN }
    }

    fn step_mv(self) -> f64 {
        match self.is_float {
            true => 1e-7,
            false => 65.536 / 256_f64.powi(self.bytes as i32),
        }
    }

    /// With a chunk of odd size before the samples, and another after them.
    fn file(self, leads: &[Vec<f64>]) -> Vec<u8> {
        let (code, frame) = (
            1 + 2 * u32::from(self.is_float),
            (self.bytes * leads.len()) as u32,
        );
        let outer = if self.is_extensible { 0xfffe } else { code };
        let (channels, bits) = (leads.len() as u32, 8 * self.bytes as u32);
        let mut format = vec![
            outer | channels << 16,
            self.rate_hz,
            self.rate_hz * frame,
            frame | bits << 16,
        ];
        if self.is_extensible {
            format.extend([
                22 | bits << 16,
                0,
                code,
                0x0010_0000,
                0xaa00_0080,
                0x719b_3800,
            ]);
        }
        let sample = |digit: i32| match (self.is_float, self.bytes) {
            (true, 4) => ((f64::from(digit) * 1e-7) as f32).to_le_bytes().to_vec(),
            (true, _) => (f64::from(digit) * 1e-7).to_le_bytes().to_vec(),
            (false, 1) => vec![(digit + 128) as u8],
            (false, bytes) => digit.to_le_bytes()[..bytes].to_vec(),
        };
        let data = Vec::from_iter(
            interleaved(leads, self.step_mv())
                .into_iter()
                .flat_map(sample),
        );
        let format = Vec::from_iter(format.into_iter().flat_map(u32::to_le_bytes));
        let chunks = [
            ("fmt ", &format[..]),
            ("LIST", b"odd"),
            ("data", &data),
            ("note", b"last"),
        ];
        let chunks = chunks.map(|(name, data)| chunk(name, data)).concat();
        chunk("RIFF", &[b"WAVE", &chunks[..]].concat())
    }
}

fn warnings(recording: &Recording) -> Vec<Level> {
    let levels = recording.notices.iter().map(|notice| notice.level);
    levels.filter(|&level| level != Level::Note).collect()
}

/// Twenty seconds of a function of time, with a little noise.
fn signal(rate_hz: u32, at: impl Fn(f64) -> f64) -> Vec<f64> {
    let mut random = Random(5);
    let sample = |index| at(f64::from(index) / f64::from(rate_hz)) + 0.005 * random.normal();
    (0..20 * rate_hz).map(sample).collect()
}

/// The two sounds of each beat.
fn heart_sounds(pitch_hz: f64) -> Vec<f64> {
    let burst = |s: f64, hz: f64| (-0.5 * (s / 0.018).powi(2)).exp() * (TAU * hz * s).sin();
    signal(2000, |s| {
        burst(s % 0.8 - 0.2, pitch_hz) + 0.5 * burst(s % 0.8 - 0.5, 1.5 * pitch_hz)
    })
}

#[test]
fn every_encoding_gives_its_samples_and_beats() {
    let (heart, leads) = two_leads(256.0);
    let leads = leads.map(|lead| Vec::from_iter(lead.iter().map(|mv| 20.0 * mv)));
    for (is_float, bytes) in [
        (false, 1),
        (false, 2),
        (false, 3),
        (false, 4),
        (true, 4),
        (true, 8),
    ] {
        for (is_extensible, channels) in [(false, 1), (true, 2)] {
            let wav = Wav {
                is_float,
                bytes,
                is_extensible,
                ..PLAIN
            };
            let reading = Reading::lead(&wav.file(&leads[..channels]), &channels.to_string());
            reading.assert_samples(&leads[channels - 1], wav.step_mv().max(1e-5));
            assert_beats(&reading.recording, &heart, 2.0);
            assert_eq!(reading.recording.format, "wav");
            assert_eq!(warnings(&reading.recording), []);
        }
    }
}

#[test]
fn a_cut_or_unclosed_file_gives_what_it_holds() {
    let (_, leads) = two_leads(256.0);
    let mut file = PLAIN.file(&leads);
    file.truncate(file.len() - 12);
    let cut = Reading::lead(&file[..file.len() - 4095], "2");
    cut.assert_samples(&leads[1][..2048], 0.001);
    cut.assert_warns("8.0 s of the 12.0 s");
    for filler in [0, 0xff] {
        file[52..56].fill(filler);
        let unclosed = Reading::lead(&file, "2");
        unclosed.assert_samples(&leads[1], 0.001);
        assert_eq!(warnings(&unclosed.recording), []);
    }
    let sizes = [0, 4 * 2048_u64, 2048].map(u64::to_le_bytes).concat();
    let long = [
        b"RF64\xff\xff\xff\xffWAVE",
        &chunk("ds64", &sizes)[..],
        &file[12..],
    ]
    .concat();
    Reading::lead(&long, "2").assert_samples(&leads[1][..2048], 0.001);
}

#[test]
fn slow_fast_and_humming_ecgs_are_read() {
    for (mean_s, hum_mv) in [(1.8, 0.0), (0.33, 0.0), (0.8, 0.5)] {
        let heart = Heart::new(30.0, mean_s, 2);
        let hum = |(index, mv)| mv + hum_mv * (TAU * f64::from(index) / 10.0).sin();
        let lead = Vec::from_iter((0..).zip(heart.millivolts(500.0)).map(hum));
        let recording = files::read(Wav::at(500).file(&[lead])).unwrap();
        assert_beats(&recording, &heart, 2.0);
        assert_eq!(warnings(&recording), [], "{mean_s}");
    }
}

#[test]
fn what_is_no_ecg_is_refused_or_warned_of() {
    let syllables = |s: f64| (TAU * 2.0 * s).sin().max(0.0) * (120.0 * s).fract();
    let drum =
        |s: f64| (-20.0 * (s % 0.5)).exp() * (TAU * 60.0 * s).sin() + (TAU * 440.0 * s).sin();
    let steps = |s: f64| (TAU * 2.8 * s).sin() + 0.3 * (TAU * 5.6 * s).sin();
    for (rate_hz, lead, words) in [
        (2000, heart_sounds(30.0), "not look like an ECG"),
        (2000, heart_sounds(70.0), "not look like an ECG"),
        (8000, signal(8000, syllables), "not look like an ECG"),
        (128, signal(128, |s| (TAU * 0.25 * s).sin()), "not an ECG"),
        (200, signal(200, steps), "not an ECG"),
        (256, vec![0.0; 5000], "no heartbeats"),
        (64, signal(64, steps), "sampled at 64 Hz"),
    ] {
        assert_refused(&Wav::at(rate_hz).file(&[lead]), Invalid, words);
    }
    let music = files::read(Wav::at(8000).file(&[signal(8000, drum)])).unwrap();
    assert_eq!(warnings(&music), [Level::Serious]);
    let mut compressed = PLAIN.file(&two_leads(256.0).1);
    compressed[20] = 0x11;
    assert_refused(&compressed, Invalid, "compressed");
}

#[test]
fn whoever_insists_is_warned() {
    let options = ReadOptions {
        channel: Some("1".into()),
        ..ReadOptions::default()
    };
    let file = Wav::at(2000).file(&[heart_sounds(30.0)]);
    let recording = files::read_all(&[("x.wav", &file)], &options).unwrap();
    assert!(warnings(&recording).contains(&Level::Serious));
}

#[test]
fn the_ecg_is_found_beside_heart_sounds_and_among_a_shirts_files() {
    let heart = Heart::new(20.0, 0.9, 4);
    let both = Wav::at(2000).file(&[heart_sounds(30.0), heart.millivolts(2000.0)]);
    let reading = Reading::best(&both);
    assert_eq!(reading.channel(), "Channel 2");
    assert_beats(&reading.recording, &heart, 2.0);

    let ecg = PLAIN.file(&[heart.millivolts(256.0)]);
    let breathing = Wav::at(128).file(&[signal(128, f64::sin)]);
    let mut export = [
        ("a.wav", &breathing[..]),
        ("b.wav", &ecg),
        ("notes.txt", b"At rest.\n"),
    ];
    assert_beats(&files::read(files::zip(&export)).unwrap(), &heart, 2.0);
    let intervals = crate::rhythm::plain();
    export[2].1 = intervals.as_bytes();
    assert_eq!(files::read(files::zip(&export)).unwrap().format, "rr-text");
}

#[test]
fn a_wfdb_header_may_describe_a_wav_file() {
    let (_, [lead, _]) = two_leads(256.0);
    let file = PLAIN.file(std::slice::from_ref(&lead));
    for name in ["x.wav", "y.wav"] {
        let header = format!("x 1 256 3072\n{name} 16+56 1000\n");
        let reading = Reading::of(&[("x.wav", &file), ("x.hea", header.as_bytes())], None).unwrap();
        reading.assert_samples(&lead, 0.001);
        assert_eq!(reading.recording.format, "wfdb");
    }
}

/// The sum is that of the samples which SciPy reads.
#[needs_shared_data]
#[test]
fn a_shirts_file_gives_its_beats(data: &Path) {
    let reading = Reading::best(&std::fs::read(data.join("../cases/hexoskin_ecg.wav")).unwrap());
    reading.assert_sum(8112, 11443.642);
    assert_eq!(reading.recording.beats.len(), 36);
    assert_eq!(warnings(&reading.recording), []);
}

#[test]
fn a_damaged_file_survives() {
    let float = Wav {
        is_float: true,
        bytes: 4,
        is_extensible: true,
        ..PLAIN
    };
    for wav in [PLAIN, float] {
        damage::check(&[("x.wav", &wav.file(&two_leads(256.0).1))]);
    }
}
