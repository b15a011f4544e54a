//! A WFDB record of several segments, each of which is a record with a header of its own.

use std::collections::HashMap;

use tacho_beats::Notice;
use tacho_recording_core::notices;
use tacho_recording_core::signal::{Lead, TakeBlock, Waveform};

use super::header::{Header, NOTHING, Segment};
use super::signals;
use super::unpacking::Scratch;
use crate::ecg::frames::Multiplex;
use crate::{InputFile, ReadError};

const MAX_LEADS: usize = 512;
/// Missing samples cost time though they take no room. This is 12 days at 125 Hz.
const MAX_GAP_SAMPLES: u64 = 1 << 27;
const MISSING: [f32; 4096] = [f32::NAN; 4096];

/// The segments end to end. A signal is missing wherever a segment lacks it.
pub(super) struct Joined {
    leads: Vec<Lead>,
    frames_per_s: f64,
    /// The signals of each segment that was sent, with the place of each among `leads`.
    stored: Vec<(Multiplex, Vec<usize>)>,
    /// The frame at which each segment ends, and its place in `stored`.
    order: Vec<(u64, Option<usize>)>,
    most_samples: u64,
}

/// The header of a segment, among those that were sent.
fn header_of<'a>(segment: &Segment, sent: &'a [InputFile]) -> Option<&'a InputFile> {
    let name = segment.header_name();
    sent.iter().find(|file| signals::is_named(file, &name))
}

pub(super) fn open(
    master: &Header,
    headers: &[InputFile],
    files: &[InputFile],
    scratch: &mut Scratch,
    notices: &mut Vec<Notice>,
) -> Result<Joined, ReadError> {
    let count = master.segments.len();
    if master.segment_count != Some(count) {
        return Err(ReadError::invalid(format!(
            "the WFDB header announces {} segments and lists {count}",
            master.segment_count.unwrap_or_default()
        )));
    }
    let mut joined = Joined {
        leads: Vec::new(),
        frames_per_s: master.rate_hz,
        stored: Vec::new(),
        order: Vec::new(),
        most_samples: 0,
    };
    // A first segment of no length only lists the signals, which may then come and go.
    let is_fixed = master.segments.first().is_some_and(|it| it.frames > 0);
    let (mut end, mut absent, mut opened) = (0_u64, Vec::new(), HashMap::new());
    for (number, segment) in (1..).zip(&master.segments) {
        let content = match opened.get(segment) {
            _ if segment.name == NOTHING || segment.frames == 0 => Content::Null,
            Some(&content) => content,
            None => {
                let sent = header_of(segment, headers).map(|file| Header::read(&file.path));
                let content = sent.map_or(Ok(Content::Absent), |header| {
                    let header = checked(header?, master, segment)?;
                    joined.add(&header, is_fixed, files, scratch, notices)
                });
                let content = content.map_err(|error| ReadError {
                    message: format!("in segment {number}, {}", error.message),
                    ..error
                })?;
                *opened.entry(segment).or_insert(content)
            }
        };
        end = end.saturating_add(segment.frames);
        joined.order.push(match content {
            Content::Stored(place) => (end, Some(place)),
            Content::Null | Content::Absent => (end, None),
        });
        absent.extend((content == Content::Absent).then_some(number));
    }
    let Some(last) = joined.order.iter().rposition(|each| each.1.is_some()) else {
        return Err(match absent[..] {
            [] => ReadError::invalid("the WFDB record's segments hold no signals"),
            _ => not_sent(),
        });
    };
    if let [first, others @ ..] = &absent[..] {
        joined.order.truncate(last + 1);
        let which = match others.len() {
            0 => format!("Segment {first} of the record's {count} is"),
            more => format!("Segment {first} and {more} more of the record's {count} are"),
        };
        notices.push(notices::part_read(format!(
            "{which} missing: a .hea or signal file was not sent. The other segments were read."
        )));
    }
    let seconds = joined.order[joined.order.len() - 1].0 as f64 / master.rate_hz;
    for lead in &mut joined.leads {
        lead.channel.samples = (seconds * lead.channel.rate_hz).round() as u64;
    }
    joined.most_samples = scratch.most_samples() + MAX_GAP_SAMPLES;
    Ok(joined)
}

pub(super) fn not_sent() -> ReadError {
    ReadError::invalid(
        "the WFDB header lists segments that were not sent; send it together with each segment's \
         .hea and signal files, best in one zip file",
    )
}

fn checked(header: Header, master: &Header, segment: &Segment) -> Result<Header, ReadError> {
    let is_same_rate = (header.rate_hz / master.rate_hz - 1.0).abs() < 1e-6;
    if !is_same_rate || header.frames.is_some_and(|own| own != segment.frames) {
        return Err(ReadError::invalid(
            "the header gives another length or sampling rate than the record's header does",
        ));
    }
    Ok(Header {
        rate_hz: master.rate_hz,
        frames: Some(segment.frames),
        ..header
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Content {
    /// Nothing was recorded.
    Null,
    /// Its files were not sent.
    Absent,
    Stored(usize),
}

impl Joined {
    fn add(
        &mut self,
        header: &Header,
        is_fixed: bool,
        files: &[InputFile],
        scratch: &mut Scratch,
        notices: &mut Vec<Notice>,
    ) -> Result<Content, ReadError> {
        let names = header.file_names();
        let is_sent = |file: &&InputFile| names.iter().any(|name| signals::is_named(file, name));
        let own: Vec<InputFile> = files.iter().filter(is_sent).cloned().collect();
        match (&names[..], &own[..]) {
            ([], _) => return Ok(Content::Null),
            (_, []) => return Ok(Content::Absent),
            _ => {}
        }
        let mut found = Vec::new();
        let multiplex = signals::open(header, &own, scratch, &mut found)?;
        for mut notice in found {
            notice.text.insert_str(0, "A segment is incomplete. ");
            if notices.iter().all(|known| known.code != notice.code) {
                notices.push(notice);
            }
        }
        let places = self.places(multiplex.leads(), is_fixed);
        if self.leads.len() > MAX_LEADS {
            return Err(ReadError::too_large(format!(
                "the record has more than {MAX_LEADS} different signals"
            )));
        }
        self.stored.push((multiplex, places));
        Ok(Content::Stored(self.stored.len() - 1))
    }

    /// Signals are matched by label and rate. In a fixed layout whose labels change, their order
    /// matches them.
    fn places(&mut self, own: &[Lead], is_fixed: bool) -> Vec<usize> {
        let (known, mut places) = (self.leads.len(), Vec::new());
        let is_alike =
            |a: &Lead, b: &Lead| a.channel.rate_hz == b.channel.rate_hz && a.nature == b.nature;
        for lead in own {
            let is_same = |&place: &usize| {
                let other = &self.leads[place];
                other.channel.label == lead.channel.label
                    && is_alike(other, lead)
                    && !places.contains(&place)
            };
            let place = (0..known).find(is_same).unwrap_or(self.leads.len());
            self.leads.extend((place >= known).then(|| lead.clone()));
            places.push(place);
        }
        let is_renamed = is_fixed && own.len() == known && self.leads.len() == 2 * known;
        if is_renamed && own.iter().zip(&self.leads).all(|(a, b)| is_alike(a, b)) {
            self.leads.truncate(known);
            return (0..known).collect();
        }
        places
    }

    /// Gives missing samples to each of some leads until it has reached a time, all in step.
    fn fill(
        &self,
        leads: &[usize],
        until_s: f64,
        done: &mut [u64],
        take: &mut TakeBlock,
    ) -> Result<(), ReadError> {
        let rate_hz = |lead: usize| self.leads[lead].channel.rate_hz;
        loop {
            let seconds = |lead: usize| done[lead] as f64 / rate_hz(lead);
            let due = |lead| ((until_s * rate_hz(lead)).round() as u64).saturating_sub(done[lead]);
            let behind = leads.iter().copied().filter(|&lead| due(lead) > 0);
            let Some(lead) = behind.min_by(|&a, &b| seconds(a).total_cmp(&seconds(b))) else {
                return Ok(());
            };
            let count = due(lead).min(MISSING.len() as u64);
            take(lead, &MISSING[..count as usize])?;
            done[lead] += count;
        }
    }
}

impl Waveform for Joined {
    fn leads(&self) -> &[Lead] {
        &self.leads
    }

    fn stream(&self, wanted: &[usize], take: &mut TakeBlock) -> Result<(), ReadError> {
        let is_mostly_gaps = |&lead: &usize| self.leads[lead].channel.samples > self.most_samples;
        if wanted.iter().any(is_mostly_gaps) {
            return Err(ReadError::too_large(format!(
                "the gaps in the WFDB record add up to more than {MAX_GAP_SAMPLES} samples of a \
                 signal; send its segments one at a time"
            )));
        }
        let mut done = vec![0; self.leads.len()];
        for &(end, stored) in &self.order {
            let end_s = end as f64 / self.frames_per_s;
            if let Some((multiplex, places)) = stored.map(|place| &self.stored[place]) {
                let is_wanted = |own: &usize| wanted.contains(&places[*own]);
                let present: Vec<usize> = (0..places.len()).filter(is_wanted).collect();
                let mut lacking = wanted.to_vec();
                lacking.retain(|lead| !places.contains(lead));
                multiplex.stream(&present, &mut |own, block| {
                    let lead = places[own];
                    take(lead, block)?;
                    done[lead] += block.len() as u64;
                    let reached_s = done[lead] as f64 / self.leads[lead].channel.rate_hz;
                    self.fill(&lacking, reached_s.min(end_s), &mut done, take)
                })?;
            }
            self.fill(wanted, end_s, &mut done, take)?;
        }
        Ok(())
    }
}
