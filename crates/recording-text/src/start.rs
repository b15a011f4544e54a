//! Which of the dates and times in a file's titles are the recording's start.

use tacho_recording_core::moment::Moment;

use crate::heading::{has_any, is_among};
use crate::stamp::Stamp;

const START: &str = "start started starttime startdate begin beginn startzeit startdatum debut \
    inicio";
/// Words for a moment, which do not say which.
const MOMENT: &str = "date time datetime recorded datum uhrzeit aufzeichnungsdatum \
    denregistrement registro";
/// Words for the recording itself, and those that join them.
const RECORDING: &str = "recording record measurement acquisition test exam examination study \
    session exercise activity ecg ekg holter hookup messung aufnahme aufzeichnung untersuchung \
    enregistrement fecha data local utc of on at and the day der de del du di";
const OTHER_EVENTS: &str = "export exported printed print created generated modified saved upload \
    download end stop report elapsed total duration admission admitted discharge analysis \
    analysed analyzed scan review surgery implant therapy treatment medication lap stage event \
    calibration";

/// How surely a title's name is that of the start.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    /// `Visit date`
    SomeMoment,
    /// `Protocol start`
    SomeStart,
    /// `Date`, `Recording date`
    Moment,
    /// `Start time`, `Recording start`
    Start,
}

/// The surest titles so far. The date and the time may be on lines of their own.
#[derive(Default)]
pub(crate) struct Start {
    /// A title with a time of day, and perhaps its date.
    time: Option<(Claim, Stamp)>,
    /// A date at 00:00:00, which may be no more than a date.
    midnight: Option<(Claim, Stamp)>,
    date: Option<(Claim, Stamp)>,
    /// Whether a title gives the recording's date, even as one whose month cannot be told from its day.
    names_day: bool,
}

impl Start {
    /// Takes a title, from the words of its name and its value.
    pub(crate) fn note(&mut self, words: &[String], value: &str, mut stamp: Stamp) {
        // Only an Apple Watch, in any language, writes a zone after a space.
        let is_watch = stamp.utc_offset_s.is_some() && value.matches(' ').count() == 2;
        let Some(claim) = claim(words, is_watch) else {
            return;
        };
        let is_time_alone = value.split(':').next().is_some_and(|hour| hour.len() <= 2);
        if is_time_alone {
            let is_short =
                value.matches(':').count() == 1 && value.ends_with(|c: char| c.is_ascii_digit());
            match claim {
                Claim::Start | Claim::SomeStart if is_short => {
                    stamp = Stamp::parse(&format!("{value}:00")).unwrap_or_default();
                }
                Claim::Start | Claim::SomeStart => {}
                // `Recording time: 00:08:00` and `Time: 10:30` may be durations.
                Claim::Moment
                    if !is_short && (words.len() == 1 || words.iter().any(|word| word == "of")) => {
                }
                _ => return,
            }
        }
        let keep = |best: &mut Option<(Claim, Stamp)>| {
            if best.is_none_or(|(other, _)| claim > other) {
                *best = Some((claim, stamp));
            }
        };
        // Spreadsheets write a date as its midnight.
        let is_filler =
            stamp.seconds == Some(0.0) && !is_time_alone && !is_start_time(claim, words);
        if stamp.seconds.is_some() {
            keep(if is_filler {
                &mut self.midnight
            } else {
                &mut self.time
            });
        }
        self.names_day |= !is_time_alone && claim > Claim::SomeMoment;
        // The date of some other event must not be joined to the recording's time.
        if stamp.date.is_some() && claim > Claim::SomeMoment {
            keep(&mut self.date);
        }
    }

    pub(crate) fn moment(&self) -> Option<Moment> {
        self.timed().or_else(|| {
            let (_, mut stamp) = self.midnight?;
            stamp.is_time_of_day = false;
            stamp.moment()
        })
    }

    fn timed(&self) -> Option<Moment> {
        let (claim, mut stamp) = self.time?;
        let date = self.date.map(|(claim, dated)| (claim, dated.date));
        match date {
            Some((_, date)) if stamp.date.is_none() => stamp.date = date,
            Some((surer, date)) if surer > claim && date != stamp.date => return None,
            _ => {}
        }
        // With no date beside it, `Time: 23:45:10` may be a duration, and `Start: 00:05:00` an offset.
        stamp.is_time_of_day = match claim {
            Claim::Start => stamp.is_time_of_day || self.names_day,
            Claim::Moment => self.names_day,
            Claim::SomeStart | Claim::SomeMoment => false,
        };
        stamp.moment()
    }
}

/// `Start` or `Start time`, but not `Start date`.
fn is_start_time(claim: Claim, words: &[String]) -> bool {
    let is_date = |word: &String| word.ends_with("date") || word.ends_with("datum");
    claim == Claim::Start && !words.iter().any(is_date)
}

fn claim(words: &[String], is_watch: bool) -> Option<Claim> {
    let has = |known| has_any(words, known);
    let is_known = |word: &String| {
        [START, MOMENT, RECORDING]
            .iter()
            .any(|it| is_among(word, it))
    };
    let is_plain = words.iter().all(is_known);
    match (has(START), has(MOMENT)) {
        _ if has(OTHER_EVENTS) => None,
        (true, _) if is_plain => Some(Claim::Start),
        (true, _) => Some(Claim::SomeStart),
        (_, is_moment) if is_watch || (is_moment && is_plain) => Some(Claim::Moment),
        (_, is_moment) => is_moment.then_some(Claim::SomeMoment),
    }
}
