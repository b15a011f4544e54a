//! The SDF files of Firstbeat and of older Suunto software.

use std::path::Path;

use tacho_recording_core::moment::Moment;
use tacho_recording_text::stamp::Stamp;

use super::{Log, sections};
use crate::{ReadError, Recording};

pub(crate) fn recognise(text: &str) -> bool {
    sections::has(text, "custom1")
        || (sections::has(text, "header") && sections::has(text, "points"))
}

pub(crate) fn read(path: &Path) -> Result<Recording, ReadError> {
    let (mut log, mut start) = (Log::default(), None);
    let ends_mid_line = sections::read(path, |section, line| {
        match section {
            "header" => start = start.or_else(|| start_time(sections::value(line, "STARTTIME")?)),
            "custom1" => log.push_text(line)?,
            _ => {}
        }
        Ok(())
    })?;
    if ends_mid_line {
        log.drop_cut_value();
    }
    let (mut recording, _) = log.finish("firstbeat-sdf");
    recording.set_start(start);
    Ok(recording)
}

/// `08.09.2019 19:27.36`, in which a point stands before the seconds.
fn start_time(text: &str) -> Option<Moment> {
    let (date, time) = text.split_once(' ')?;
    Stamp::parse(&format!(
        "{date} {}",
        time.replacen('.', ":", 2 - time.matches(':').count().min(2))
    ))?
    .moment()
}
