//! FIT files, written in each way that the protocol allows.

use crate::rhythm::{assert_warns, beats, gaps_s, resting, start};
use crate::{damage, files};

/// 2024-03-05 09:30:00 UTC, in seconds since FIT's epoch.
const START: u32 = 1_709_631_000 - 631_065_600;
const TIMESTAMP: u8 = 253;

#[derive(Clone, Copy, Default)]
struct Device {
    big_endian: bool,
    short_header: bool,
    compressed_times: bool,
    developer_fields: bool,
    /// Writes `beat_intervals` messages in place of `hrv`.
    beat_intervals: bool,
    no_strap: bool,
    latitude: u32,
    /// For how long the timer is stopped after the sixtieth beat.
    pause_s: u32,
}

/// A field's number, the size of each value, and the values.
type Field<'a> = (u8, usize, &'a [u32]);

impl Device {
    /// A definition and its one message. With `time`, the message's header is a compressed one.
    fn message(self, number: u16, fields: &[Field], time: Option<u32>) -> Vec<u8> {
        let bytes = |value: u32, size: usize| match self.big_endian {
            true => value.to_be_bytes()[4 - size..].to_vec(),
            false => value.to_le_bytes()[..size].to_vec(),
        };
        let local = if time.is_some() { 2 } else { number as u8 % 16 };
        let mut out = vec![
            0x40 | u8::from(self.developer_fields) << 5 | local,
            0,
            self.big_endian.into(),
        ];
        out.extend(bytes(number.into(), 2));
        out.push(fields.len() as u8);
        for &(field, size, values) in fields {
            out.extend([
                field,
                (size * values.len()) as u8,
                [0x02, 0x84, 0, 0x86][size - 1],
            ]);
        }
        if self.developer_fields {
            out.extend([1, 7, 2, 0]);
        }
        out.push(time.map_or(local, |time| 0x80 | local << 5 | (time % 32) as u8));
        for &(_, size, values) in fields {
            out.extend(values.iter().flat_map(|&value| bytes(value, size)));
        }
        if self.developer_fields {
            out.extend([9, 9]);
        }
        out
    }

    fn record(self, second: u32, watts: u32) -> Vec<u8> {
        let time = [START + second];
        let fields: [Field; 3] = [
            (TIMESTAMP, 4, &time),
            (0, 4, &[self.latitude]),
            (7, 2, &[watts]),
        ];
        match self.compressed_times && second > 0 {
            true => self.message(20, &fields[1..], Some(time[0])),
            false => self.message(20, &fields, None),
        }
    }

    /// Two laps, at 100 W and then 150 W, in a zone one hour east.
    fn activity(self) -> Vec<u8> {
        let mut data = self.record(0, 100);
        for beat in beats() {
            let second = beat.end_ms / 1000 + if beat.index < 60 { 0 } else { self.pause_s };
            data.extend(self.record(second, if second < 60 { 100 } else { 150 }));
            let (number, field) = if self.beat_intervals {
                (290, 1)
            } else {
                (78, 0)
            };
            if !self.no_strap {
                data.extend(self.message(number, &[(field, 2, &[beat.ms, 0xffff, 0xffff])], None));
            }
        }
        for (from, ms) in [(START, 60_000), (START + 60, 52_000)] {
            data.extend(self.message(19, &[(2, 4, &[from]), (7, 4, &[ms])], None));
        }
        data.extend(self.message(
            34,
            &[(TIMESTAMP, 4, &[START + 112]), (5, 4, &[START + 3712])],
            None,
        ));
        self.file(&data)
    }

    fn file(self, data: &[u8]) -> Vec<u8> {
        let size = if self.short_header { 12 } else { 14 };
        let mut file = [
            &[size, 0x20, 0, 8][..],
            &(data.len() as u32).to_le_bytes(),
            b".FIT",
        ]
        .concat();
        if !self.short_header {
            file.extend(checksum(&file));
        }
        file.extend(data);
        file.extend(checksum(&file));
        file
    }
}

/// CRC-16/ARC, a bit at a time.
fn checksum(bytes: &[u8]) -> [u8; 2] {
    let bits = bytes
        .iter()
        .flat_map(|byte| (0..8).map(move |bit| u16::from(byte >> bit & 1)));
    let step = |sum: u16, bit| {
        if sum & 1 == bit {
            sum >> 1
        } else {
            sum >> 1 ^ 0xa001
        }
    };
    bits.fold(0, step).to_le_bytes()
}

fn devices() -> [Device; 6] {
    let plain = Device::default();
    [
        plain,
        Device {
            big_endian: true,
            ..plain
        },
        Device {
            short_header: true,
            ..plain
        },
        Device {
            compressed_times: true,
            ..plain
        },
        Device {
            developer_fields: true,
            ..plain
        },
        Device {
            beat_intervals: true,
            ..plain
        },
    ]
}

#[test]
fn intervals_power_and_laps_are_read() {
    assert_eq!(checksum(b"123456789"), 0xbb3d_u16.to_le_bytes());
    for device in devices() {
        let recording = files::read(device.activity()).unwrap();
        assert_eq!(
            (&recording.beats.intervals_ms, &recording.notices),
            (&resting(), &vec![])
        );
        assert_eq!(
            start(&recording),
            ("2024-03-05 10:30:00".to_owned(), Some(3600))
        );
        let laps: Vec<_> = recording
            .stages
            .iter()
            .map(|lap| (lap.from_s, lap.to_s, lap.power_w))
            .collect();
        assert_eq!(laps, [(0.0, 60.0, Some(100.0)), (60.0, 112.0, Some(150.0))]);
        let watts = beats().map(|beat| if beat.end_ms < 60_000 { 100.0 } else { 150.0 });
        assert_eq!(recording.beats.power_w, Some(watts.collect()));
    }
}

#[test]
fn nothing_that_is_read_depends_on_the_position() {
    let at = |latitude| {
        files::read(
            Device {
                latitude,
                ..Device::default()
            }
            .activity(),
        )
        .unwrap()
    };
    assert_eq!(at(123_456_789), at(987_654_321));
}

#[test]
fn a_stopped_timer_is_a_gap() {
    let recording = files::read(
        Device {
            pause_s: 100,
            ..Device::default()
        }
        .activity(),
    )
    .unwrap();
    assert!(matches!(gaps_s(&recording)[..], [gap_s] if (gap_s - 100.0).abs() < 1.5));
}

#[test]
fn chained_files_are_one_recording() {
    let device = Device::default();
    let settings = device.file(&device.message(2, &[(1, 4, &[0])], None));
    let recording = files::read([settings, device.activity()].concat()).unwrap();
    assert_eq!(
        (recording.beats.intervals_ms, recording.notices),
        (resting(), vec![])
    );
}

#[test]
fn an_activity_without_intervals_says_how_to_get_them() {
    let error = files::read(
        Device {
            no_strap: true,
            ..Device::default()
        }
        .activity(),
    )
    .unwrap_err();
    assert!(error.message.contains("HRV logging"), "{error}");
}

#[test]
fn a_harmed_file_gives_what_it_holds_with_a_warning() {
    let whole = Device::default().activity();
    let cut = files::read(&whole[..whole.len() / 2]).unwrap();
    assert_eq!(cut.beats.intervals_ms, resting()[..cut.beats.len().max(55)]);
    assert_warns(&cut, "cut short");
    for size in [0, u32::MAX] {
        let mut unclosed = whole[..whole.len() - 2].to_vec();
        unclosed[4..8].copy_from_slice(&size.to_le_bytes());
        let recording = files::read(unclosed).unwrap();
        assert_eq!(recording.beats.intervals_ms, resting());
        assert_warns(&recording, "cut short");
    }
    let mut altered = whole;
    *altered.last_mut().unwrap() ^= 1;
    assert_warns(&files::read(altered).unwrap(), "checksum");
}

const HIGH: u32 = 1 << 14;
const GAP: u32 = 1 << 15;

/// `raw_bbi` messages of five entries, which `flags` marks by their index. The eleventh is `lost`.
fn raw_bbi(flags: fn(usize) -> u32, is_packed: bool, by_start: bool, lost: bool) -> Vec<u8> {
    let (device, beats) = (Device::default(), Vec::from_iter(beats()));
    let message = |five: &[crate::rhythm::Beat]| {
        let at_ms = match by_start {
            true => five[0].end_ms - five[0].ms,
            false => five[4].end_ms,
        };
        let (time, ms) = ([START + at_ms / 1000], [at_ms % 1000]);
        let mut packed = Vec::from_iter(five.iter().map(|beat| beat.ms | flags(beat.index)));
        let part = |of: fn(&u32) -> u32| Vec::from_iter(packed.iter().map(of));
        let times = part(|it| it & 0x3fff);
        let quality = part(|it| if it & GAP == 0 { it >> 14 } else { 0xff });
        let gaps = part(|it| it >> 15);
        packed.push(0xffff);
        let mut fields: Vec<Field> = vec![(TIMESTAMP, 4, &time), (0, 2, &ms)];
        match is_packed {
            true => fields.push((1, 2, &packed)),
            false => fields.extend([(2, 2, &times[..]), (3, 1, &quality), (4, 1, &gaps)]),
        }
        device.message(372, &fields, None)
    };
    let kept = beats.chunks(5).filter(|five| !lost || five[0].index != 50);
    kept.flat_map(message).collect()
}

#[test]
fn raw_bbi_gives_its_intervals_and_its_clock_shows_a_lost_message() {
    for (is_packed, by_start) in [(true, true), (true, false), (false, true)] {
        let read = |lost| {
            let data = raw_bbi(|_| HIGH, is_packed, by_start, lost);
            files::read(Device::default().file(&data)).unwrap()
        };
        let whole = read(false);
        assert_eq!(
            (&whole.beats.intervals_ms, &whole.notices),
            (&resting(), &vec![])
        );
        assert_eq!(start(&whole).0, "2024-03-05 09:30:00");
        let lost_ms: f64 = resting()[50..55].iter().sum();
        assert_eq!(gaps_s(&read(true)), [(lost_ms / 100.0).round() / 10.0]);
    }
}

#[test]
fn raw_bbi_of_low_confidence_and_gaps_are_no_intervals() {
    let flags = |index| match index {
        20 | 21 => 0,
        40 => GAP,
        70 => GAP | HIGH,
        _ => HIGH,
    };
    for is_packed in [true, false] {
        let file = Device::default().file(&raw_bbi(flags, is_packed, true, false));
        let recording = files::read(&file).unwrap();
        let good = || beats().filter(|beat| flags(beat.index) == HIGH);
        assert_eq!(
            recording.beats.intervals_ms,
            Vec::from_iter(good().map(|it| f64::from(it.ms)))
        );
        assert_eq!(
            recording.beats.times_s,
            Vec::from_iter(good().map(|it| it.end_s()))
        );
        assert_eq!(gaps_s(&recording).len(), 3);
        assert_warns(&recording, "4 s (3%) as doubtful");
    }
    let error = files::read(Device::default().file(&raw_bbi(|_| 0, true, true, false)));
    assert!(error.unwrap_err().message.contains("every interval"));
}

#[test]
fn raw_bbi_beside_hrv_doubles_no_beat() {
    let device = Device::default();
    let raw = device.file(&raw_bbi(|_| HIGH, true, true, false));
    let both = files::read([device.activity(), raw].concat());
    assert_eq!(both, files::read(device.activity()));
}

#[test]
fn damaged_raw_bbi_survives() {
    for is_packed in [true, false] {
        let data = raw_bbi(
            |index| HIGH * u32::from(index % 9 > 0),
            is_packed,
            true,
            true,
        );
        damage::check(&[("x.fit", &Device::default().file(&data))]);
    }
}

#[test]
fn endless_empty_messages_are_refused() {
    let mut file = Device::default().file(&Device::default().message(0, &[], None));
    file[4..8].fill(0);
    file.truncate(file.len() - 2);
    file.resize(21_000_000, 0);
    let error = files::read(file).unwrap_err();
    assert!(error.message.contains("20000000 messages"), "{error}");
}

#[test]
fn a_damaged_file_survives() {
    for device in [devices()[1], devices()[3], devices()[4]] {
        damage::check(&[("x.fit", &device.activity())]);
    }
}
