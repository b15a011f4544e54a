//! WFDB annotation files in the MIT format, as `annot(5)` of the WFDB Applications Guide defines it.

use std::cmp::Reverse;
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::os::unix::fs::FileExt;
use std::path::Path;

use tacho_beats::{
    Basis, Beat, BeatClass, Beats, MAX_BEATS, Notice, PAUSE_MS, Source, Span, SpanKind,
};
use tacho_recording_core::decode::HEAD_BYTES;
use tacho_recording_core::{mnemonics, notices};

use crate::ReadError;

const NORMAL: u16 = 1;
const NOISE: u16 = 14;
const ARTEFACT: u16 = 16;
const RHYTHM: u16 = 28;
const FLUTTER_ON: u16 = 32;
const FLUTTER_OFF: u16 = 33;
const LAST_CODE: u16 = 49;
const SKIP: u16 = 59;
const NUM: u16 = 60;
const SUB: u16 = 61;
const CHN: u16 = 62;
const AUX: u16 = 63;

/// Beats in different signals that are this close are one beat.
const SAME_BEAT_S: f64 = 0.15;
/// Each rhythm note or noise mark makes at most one span.
const MAX_MARKS: usize = MAX_BEATS;

#[derive(Debug, Clone, Copy)]
struct MarkedBeat {
    sample: i64,
    code: u16,
    signal: u16,
    beat: Beat,
}

#[derive(Debug, Default)]
pub(crate) struct Annotations {
    /// In the order of the file.
    beats: Vec<MarkedBeat>,
    /// Where each rhythm starts. `None` is sinus rhythm.
    rhythms: Vec<(i64, Option<SpanKind>)>,
    /// Where ventricular flutter starts, and where it ends.
    flutter: Vec<(i64, Option<SpanKind>)>,
    /// Each change in the signals' quality, with its bit mask, and each artefact that looks like a beat.
    noise: Vec<(i64, u16)>,
    /// The rate of the file's own clock, where it states one.
    pub rate_hz: Option<f64>,
    others: usize,
    out_of_order: usize,
    complete: bool,
    /// Whether more than padding follows the end mark, as it does in a file of another format.
    pub has_surplus: bool,
}

impl Annotations {
    pub(crate) fn read(path: &Path) -> Result<Self, ReadError> {
        let mut source = BufReader::new(File::open(path)?);
        let mut found = Self::parse(&mut source)?;
        let mut rest = source.take(HEAD_BYTES as u64).bytes();
        found.has_surplus = rest.any(|byte| !matches!(byte, Ok(0)));
        Ok(found)
    }

    /// Whether all of the bytes parse, and hold beats.
    pub(crate) fn fill(mut head: &[u8]) -> bool {
        Self::parse(&mut head).is_ok_and(|found| found.beats.len() >= 2) && head.is_empty()
    }

    /// The format has no signature, so this asks whether the bytes parse, and as beats.
    pub(crate) fn recognise(head: &[u8]) -> bool {
        Self::parse(head).is_ok_and(|found| {
            let whole = found.complete && head.ends_with(&[0, 0]);
            let beats = found.beats.len();
            beats >= 2 && found.out_of_order <= beats && (whole || beats > found.others)
        })
    }

    fn parse(mut source: impl Read) -> Result<Self, ReadError> {
        let mut found = Self::default();
        match found.take_all(&mut source) {
            Ok(verdict) => verdict.map(|()| found),
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(found),
            Err(error) => Err(error.into()),
        }
    }

    fn take_all(&mut self, source: &mut impl Read) -> io::Result<Result<(), ReadError>> {
        // An annotation is in the signal of the one before, unless a later word says otherwise.
        let (mut sample, mut last_code, mut signal) = (0_i64, 0, 0);
        loop {
            let word = next_word(source)?;
            let (code, value) = (word >> 10, word & 0x3ff);
            match code {
                0 if value == 0 => {
                    self.complete = true;
                    return Ok(Ok(()));
                }
                SKIP => {
                    let (high, low) = (next_word(source)?, next_word(source)?);
                    sample += i64::from((u32::from(high) << 16 | u32::from(low)) as i32);
                }
                SUB => {
                    if let Some(mark) = self.noise.last_mut().filter(|_| last_code == NOISE) {
                        mark.1 = value;
                    }
                }
                NUM => {}
                CHN => {
                    signal = value;
                    let is_last = |beat: &&mut MarkedBeat| beat.code == last_code;
                    if let Some(beat) = self.beats.last_mut().filter(is_last) {
                        beat.signal = signal;
                    }
                }
                AUX => {
                    let mut text = vec![0; usize::from(value + value % 2)];
                    source.read_exact(&mut text)?;
                    self.rate_hz = self.rate_hz.or_else(|| stated_rate(&text));
                    if let Some(name) = rhythm_name(&text).filter(|_| last_code == RHYTHM) {
                        self.rhythms.push((sample, mnemonics::rhythm(name)));
                    }
                }
                0..=LAST_CODE => {
                    sample += i64::from(value);
                    last_code = code;
                    self.take(sample, code, signal);
                }
                _ => {
                    return Ok(Err(ReadError::invalid(format!(
                        "the WFDB annotation file is damaged: the code {code} after {} beats is not defined",
                        self.beats.len()
                    ))));
                }
            }
            // A beat may be marked in several signals.
            let marks = self.rhythms.len() + self.flutter.len() + self.noise.len();
            if self.beats.len() > 3 * MAX_BEATS
                || marks > MAX_MARKS
                || self.others + self.out_of_order > 10 * MAX_BEATS
            {
                return Ok(Err(ReadError::too_many_beats()));
            }
        }
    }

    fn take(&mut self, sample: i64, code: u16, signal: u16) {
        match code {
            NOISE | ARTEFACT => self.noise.push((sample, 0)),
            FLUTTER_ON => self.flutter.push((sample, Some(SpanKind::Ventricular))),
            FLUTTER_OFF => self.flutter.push((sample, None)),
            _ => {}
        }
        match mnemonics::beat(mnemonics::of_code(code)) {
            None => self.others += 1,
            Some(_) if sample < self.beats.last().map_or(0, |beat| beat.sample) => {
                self.out_of_order += 1;
            }
            Some(beat) => self.beats.push(MarkedBeat {
                sample,
                code,
                signal,
                beat,
            }),
        }
    }

    /// Takes the labels off a QRS detector's beats. It writes `N` for whatever it finds, which says
    /// nothing of the class.
    pub(crate) fn unlabel_if_all_normal(&mut self) {
        if self.beats.iter().all(|marked| marked.code == NORMAL) {
            for marked in &mut self.beats {
                marked.beat.basis = Basis::Timing;
            }
        }
    }

    pub(crate) fn beat_count(&self) -> usize {
        self.beats.len()
    }

    /// Whether it has rhythm notes.
    pub(crate) fn states_rhythm(&self) -> bool {
        !self.rhythms.is_empty()
    }

    /// The beats, without spans. With `templates`, each mnemonic is one.
    pub(crate) fn beats(&self, rate_hz: f64, templates: bool) -> Beats {
        let marked = self.each_once(rate_hz);
        let times_s: Vec<f64> = marked.iter().map(|b| b.sample as f64 / rate_hz).collect();
        let beats = marked.iter().map(|marked| Beat {
            template: (templates && marked.beat.basis == Basis::File).then_some(marked.code),
            ..marked.beat
        });
        let resolution_ms = 1000.0 / rate_hz;
        Beats {
            // Whole samples keep the intervals exactly on the recorder's grid.
            intervals_ms: (marked.array_windows())
                .map(|[a, b]| (b.sample - a.sample) as f64 * resolution_ms)
                .collect(),
            ..Beats::from_times(&times_s, &beats.collect::<Vec<_>>(), resolution_ms)
        }
    }

    /// A beat that is marked in several signals is timed by the one with the most marks, so that the
    /// delay between them adds nothing to the variability. It is ectopic if any of them says so.
    fn each_once(&self, rate_hz: f64) -> Vec<MarkedBeat> {
        let mut counts = [0_usize; 1024];
        for beat in &self.beats {
            counts[usize::from(beat.signal)] += 1;
        }
        let rank = |beat: &MarkedBeat| (counts[usize::from(beat.signal)], Reverse(beat.signal));
        let mut beats = self.beats.clone();
        beats.dedup_by(|next, kept| {
            let apart_s = (next.sample - kept.sample) as f64 / rate_hz;
            let is_same = apart_s == 0.0 || (next.signal != kept.signal && apart_s < SAME_BEAT_S);
            if is_same {
                if rank(next) > rank(kept) {
                    (kept.sample, kept.signal) = (next.sample, next.signal);
                }
                if kept.beat.class == BeatClass::Sinus && next.beat.basis == Basis::File {
                    (kept.beat, kept.code) = (next.beat, next.code);
                }
            }
            is_same
        });
        beats
    }

    /// The rhythms and the unreadable stretches among `beats`, which may be another file's.
    pub(crate) fn spans(&self, rate_hz: f64, signals: usize, beats: &Beats) -> Vec<Span> {
        let seconds = |sample: i64| (sample as f64 / rate_hz).max(0.0);
        let end_s = beats.times_s.last().copied().unwrap_or_default();
        let lasting = |marks: &[(i64, Option<SpanKind>)]| -> Vec<Span> {
            let ends = marks.iter().skip(1).map(|next| seconds(next.0));
            let span = |(&(sample, kind), to_s): (&(i64, Option<SpanKind>), f64)| {
                let stretch = seconds(sample)..to_s.min(end_s);
                (!stretch.is_empty()).then_some(Span::new(kind?, stretch, Source::File))
            };
            marks
                .iter()
                .zip(ends.chain([end_s]))
                .filter_map(span)
                .collect()
        };
        let flutter = lasting(&self.flutter);
        // Flutter waves are no beats, so the interval across them is no pause.
        let unseen = flutter.iter().map(|span| Span {
            kind: SpanKind::Noise,
            ..*span
        });
        // Bits 4 to 7 say which of the first four signals cannot be read. As for `bxb`, the signal is
        // lost when the first two cannot, and only between the beats on either side of the mark.
        // Any mark inside a long interval says that beats may have gone unlabelled, so that is no pause.
        let lost = if signals == 1 { 0x10 } else { 0x30 };
        let unreadable = self.noise.iter().filter_map(|mark| {
            let index = (beats.times_s).partition_point(|&time_s| time_s <= seconds(mark.0));
            let around = (index < beats.len()).then(|| beats.seconds(index..index + 1))?;
            let is_lost = mark.1 & lost == lost || beats.intervals_ms[index] >= PAUSE_MS;
            (is_lost && around.start <= seconds(mark.0) + 1e-6)
                .then(|| Span::new(SpanKind::Noise, around, Source::File))
        });
        let noise: Vec<Span> = unseen.chain(unreadable).collect();
        [lasting(&self.rhythms), flutter, noise].concat()
    }

    pub(crate) fn notices(&self) -> Vec<Notice> {
        let cut = (!self.complete).then(|| {
            notices::cut_short(
                "The annotation file is cut short; the beats that it holds were read.",
            )
        });
        let disorder = (self.out_of_order > 0).then(|| {
            let text = format!(
                "{} beat annotations are earlier than the one before, and were left out.",
                self.out_of_order
            );
            Notice::caution("beats_out_of_order", text)
        });
        cut.into_iter().chain(disorder).collect()
    }
}

/// `AFIB` of the note `(AFIB`.
fn rhythm_name(note: &[u8]) -> Option<&str> {
    let name = std::str::from_utf8(note.strip_prefix(b"(")?).ok()?;
    name.split(['\0', ' '])
        .next()
        .filter(|name| !name.is_empty())
}

/// Whether a file ends as annotations do, with one word of zeros. Padded text has more.
pub(crate) fn has_end_mark(path: &Path) -> bool {
    let ends_so = |file: File| {
        let (length, mut tail) = (file.metadata().ok()?.len(), [0; 4]);
        file.read_exact_at(&mut tail, length.checked_sub(4)?).ok()?;
        Some(length % 2 == 0 && tail[..2] != [0, 0] && tail[2..] == [0, 0])
    };
    File::open(path).ok().and_then(ends_so).unwrap_or(false)
}

fn next_word(source: &mut impl Read) -> io::Result<u16> {
    let mut bytes = [0; 2];
    source.read_exact(&mut bytes)?;
    Ok(u16::from_le_bytes(bytes))
}

fn stated_rate(note: &[u8]) -> Option<f64> {
    let rate = std::str::from_utf8(note.strip_prefix(b"## time resolution:")?).ok()?;
    let rate_hz = rate.trim_matches([' ', '\0']).parse().ok()?;
    (1.0..=1e6).contains(&rate_hz).then_some(rate_hz)
}
