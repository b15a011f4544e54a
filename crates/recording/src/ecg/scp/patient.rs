//! Section 1 of SCP-ECG: whose ECG it is, and when it was taken.

use chrono::{NaiveDate, NaiveTime};
use tacho_recording_core::fields;
use tacho_recording_core::moment::Moment;

use super::sections::number;
use crate::Identity;

const LAST_NAME: u8 = 0;
const FIRST_NAME: u8 = 1;
const ID: u8 = 2;
const SECOND_LAST_NAME: u8 = 3;
const BIRTH_DATE: u8 = 5;
const SEX: u8 = 8;
const DEVICE: u8 = 14;
const DATE: u8 = 25;
const TIME: u8 = 26;
const ZONE: u8 = 34;
const END: u8 = 255;

/// Fields that each have a tag and a length.
pub(super) struct Patient<'a>(pub &'a [u8]);

impl Patient<'_> {
    /// Empty when the field is absent.
    fn field(&self, wanted: u8) -> &[u8] {
        let mut rest = self.0;
        while let Some((&[tag, low, high], after)) = rest.split_first_chunk()
            && tag != END
            && let Some((value, after)) =
                after.split_at_checked(u16::from_le_bytes([low, high]).into())
        {
            if tag == wanted {
                return value;
            }
            rest = after;
        }
        &[]
    }

    /// In the character set that the device names.
    fn text(&self, tag: u8) -> String {
        let value = self.field(tag);
        let encoding = match self.field(DEVICE).get(16) {
            Some(0x03) => encoding_rs::ISO_8859_2,
            Some(0x0B) => encoding_rs::ISO_8859_4,
            Some(0x13) => encoding_rs::ISO_8859_5,
            Some(0x1B) => encoding_rs::ISO_8859_6,
            Some(0x23) => encoding_rs::ISO_8859_7,
            Some(0x2B) => encoding_rs::ISO_8859_8,
            Some(0x33) => encoding_rs::WINDOWS_874,
            Some(0x3B) => encoding_rs::ISO_8859_15,
            Some(0x07) if value.ends_with(&[0, 0]) => encoding_rs::UTF_16LE,
            // In these Asian sets a name would come out garbled, and contradict the right subject.
            Some(0x0F | 0x17 | 0x1F | 0x27 | 0x2F) if !value.is_ascii() => return String::new(),
            _ => return fields::text(value),
        };
        fields::text(encoding.decode(value).0.as_bytes())
    }

    fn date(&self, tag: u8) -> Option<NaiveDate> {
        let value = self.field(tag);
        let year = number(value, 0, 2).filter(|year| (1800..=9999).contains(year))?;
        NaiveDate::from_ymd_opt(
            year as i32,
            (*value.get(2)?).into(),
            (*value.get(3)?).into(),
        )
    }

    pub(super) fn identity(&self) -> Identity {
        let name = [FIRST_NAME, LAST_NAME, SECOND_LAST_NAME].map(|tag| self.text(tag));
        Identity {
            id: fields::filled(&self.text(ID)),
            name: fields::filled(&name.join(" ")),
            birth_date: self.date(BIRTH_DATE),
            sex: match self.field(SEX).first() {
                Some(1) => Some("male"),
                Some(2) => Some("female"),
                _ => None,
            },
            order_number: None,
        }
    }

    pub(super) fn start(&self) -> Option<Moment> {
        let [hour, minute, second] = self.field(TIME).first_chunk()?.map(u32::from);
        let time = NaiveTime::from_hms_opt(hour, minute, second)?;
        // An unknown zone should be 0x7FFF, but zero cannot be told from a field that was not set.
        let utc_offset_s = (self.field(ZONE).first_chunk())
            .map(|&minutes| 60 * i32::from(i16::from_le_bytes(minutes)))
            .filter(|seconds| (1..=14 * 3600).contains(&seconds.abs()));
        Some(Moment {
            utc_offset_s,
            ..Moment::of_header(self.date(DATE), time)?
        })
    }
}
