//! Applies ADT messages to subjects. Applying a message twice has the same effect as applying it
//! once.

use chrono::{Datelike, NaiveDate};
use hl7_parser::message::Segment;
use tacho_access::Actor;
use tacho_api::{Identifier, Name, Sex, Subject, SubjectDetails, SubjectSearch};
use tacho_clinic::Clinic;
use tacho_clinic::records::filing;
use tacho_clinic::subjects::{self, WhenSimilar};

use crate::fault::{Condition, Fault};
use crate::incoming::{Incoming, repeats};
use crate::{Interface, identifiers};

const MAX_MERGES: usize = 20;

/// A message's update of one detail: `None` (an empty field) keeps the stored value, and
/// `Some(None)` (the field `""`) erases it.
type FieldUpdate<T> = Option<Option<T>>;

/// One PID segment, with the MRG that follows it.
pub struct Patient {
    identifiers: Vec<Identifier>,
    retired: Vec<Identifier>,
    name: FieldUpdate<Name>,
    birth_date: FieldUpdate<NaiveDate>,
    sex: FieldUpdate<Sex>,
}

/// Reads and checks the whole message before any of it is applied, so that an invalid message
/// changes nothing.
pub fn read(interface: &Interface, message: &Incoming) -> Result<Vec<Patient>, Fault> {
    if message.get("MSH", 9, 1) != "ADT" {
        return Err(Fault::reject(
            Condition::UnsupportedMessage,
            "only ADT messages are accepted",
        ));
    }
    let event = Some(message.get("MSH", 9, 2)).filter(|event| !event.is_empty());
    let merges = match event.unwrap_or_else(|| message.get("EVN", 1, 1)).as_str() {
        "A01" | "A04" | "A08" => false,
        "A40" => true,
        _ => {
            return Err(Fault::reject(
                Condition::UnsupportedEvent,
                "only A01, A04, A08 and A40 are accepted",
            ));
        }
    };
    let mut patients: Vec<Patient> = Vec::new();
    for segment in message.segments() {
        match (segment.name, patients.last_mut()) {
            ("PID", _) => patients.push(patient(interface, message, segment)?),
            ("MRG", Some(patient)) if merges => {
                patient.retired = identifiers::read(interface, message, segment, 1)?
            }
            _ => {}
        }
    }
    let most = if merges { MAX_MERGES } else { 1 };
    if !(1..=most).contains(&patients.len())
        || patients
            .iter()
            .any(|patient| merges && patient.retired.is_empty())
    {
        return Err(Fault::error(
            Condition::Sequence,
            format!(
                "a message has one PID, and an A40 has 1 to {MAX_MERGES}, each followed by an MRG"
            ),
        ));
    }
    for patient in &patients {
        subjects::check(&patient.updated_details(SubjectDetails::default()))?;
    }
    Ok(patients)
}

fn patient(interface: &Interface, message: &Incoming, pid: &Segment) -> Result<Patient, Fault> {
    let field_update = |field| {
        repeats(pid, field)
            .next()
            .map(|first| Some(first).filter(|first| first.raw_value() != "\"\""))
    };
    let text = |repeat, component| {
        Ok::<_, Fault>(
            Some(message.text(repeat, component, 1)?)
                .filter(|text| !text.is_empty() && text != "\"\""),
        )
    };
    let name = match field_update(5) {
        Some(Some(first)) => {
            let is_legal = |name: &&_| message.text(name, 7, 1).is_ok_and(|kind| kind == "L");
            let name = repeats(pid, 5).find(is_legal).unwrap_or(first);
            let given = [text(name, 2)?, text(name, 3)?]
                .into_iter()
                .flatten()
                .reduce(|first, further| format!("{first} {further}"));
            Some(Name {
                family: text(name, 1)?,
                given,
            })
            .filter(|name| *name != Name::default())
            .map(Some)
        }
        other => other.map(|_| None),
    };
    let birth_date = match field_update(7) {
        Some(Some(time)) => birth_date(&message.text(time, 1, 1)?)?.map(Some),
        other => other.map(|_| None),
    };
    let sex = field_update(8).map(|code| {
        code.map(|code| match message.text(code, 1, 1).as_deref() {
            Ok("F") => Sex::Female,
            Ok("M") => Sex::Male,
            Ok("O" | "A") => Sex::Other,
            _ => Sex::Unknown,
        })
    });
    Ok(Patient {
        identifiers: identifiers::read(interface, message, pid, 3)?,
        retired: Vec::new(),
        name,
        birth_date,
        sex,
    })
}

/// Parses PID-7. Returns `None` for a year or a month without a day, and for the placeholders that
/// senders use for an unknown date: zeros, or a year too far in the past.
fn birth_date(time: &str) -> Result<Option<NaiveDate>, Fault> {
    if [4, 6].contains(&time.len()) && time.bytes().all(|digit| digit.is_ascii_digit()) {
        return Ok(None);
    }
    let day = time
        .get(..8)
        .filter(|day| day.bytes().all(|digit| digit.is_ascii_digit()));
    if day.is_some_and(|day| day.ends_with("00")) {
        return Ok(None);
    }
    let date = day.and_then(|day| NaiveDate::parse_from_str(day, "%Y%m%d").ok());
    let known = |date: NaiveDate| (date.year() >= subjects::FIRST_BIRTH_YEAR).then_some(date);
    date.map(known).ok_or_else(|| {
        Fault::error(
            Condition::WrongType,
            "PID-7 must begin with a date as YYYYMMDD",
        )
    })
}

impl Patient {
    /// The details `before`, updated from the message. The message's identifiers come first, and
    /// the subject keeps all of its own.
    fn updated_details(&self, before: SubjectDetails) -> SubjectDetails {
        let mut identifiers = self.identifiers.clone();
        for identifier in before.identifiers.iter().chain(&self.retired) {
            if !identifiers.contains(identifier) {
                identifiers.push(identifier.clone());
            }
        }
        SubjectDetails {
            identifiers,
            name: self.name.clone().unwrap_or(before.name),
            birth_date: self.birth_date.unwrap_or(before.birth_date),
            sex: self.sex.unwrap_or(before.sex),
            ..before
        }
    }

    pub async fn apply(&self, clinic: &Clinic, actor: &Actor) -> Result<(), Fault> {
        let mut known = subjects_with(clinic, actor, &self.identifiers).await?;
        if known.len() > 1 {
            return Err(Fault::error(
                Condition::Duplicate,
                "the identifiers in PID-3 are of different subjects; merge them with an A40",
            ));
        }
        let mut survivor = known.pop();
        if let Some(subject) = survivor.as_ref().filter(|_| self.retired.is_empty()) {
            self.check_same_person(subject)?;
        }
        let others = subjects_with(clinic, actor, &self.retired).await?;
        let is_merged_elsewhere = |other: &Subject| {
            survivor.as_ref().is_none_or(|kept| kept.id != other.id)
                && !has_current_identifier(other, &self.retired)
        };
        if others.iter().any(is_merged_elsewhere) {
            return Err(Fault::error(
                Condition::Duplicate,
                "the identifier in MRG-1 was merged into another patient before; if that was wrong, refile their recordings",
            ));
        }
        for other in others {
            survivor = Some(match survivor {
                Some(kept) if kept.id != other.id => {
                    filing::merge(clinic, actor, other.id, kept.id).await?
                }
                _ => other,
            });
        }
        let subject = match survivor {
            Some(subject) => self.update(clinic, actor, &subject).await?,
            None => {
                let unit_id = actor.units().and_then(|units| units.first().copied());
                subjects::create(
                    clinic,
                    actor,
                    &self.updated_details(SubjectDetails {
                        unit_id,
                        ..SubjectDetails::default()
                    }),
                    WhenSimilar::Allow,
                )
                .await?
            }
        };
        if !self.retired.is_empty() {
            subjects::retire_identifiers(
                clinic,
                actor,
                subject.id,
                &self.retired,
                &self.identifiers,
            )
            .await?;
        }
        Ok(())
    }

    /// Refuses a message that would put one person's details on another.
    fn check_same_person(&self, subject: &Subject) -> Result<(), Fault> {
        let (known, new): (Vec<_>, Vec<_>) = self
            .identifiers
            .iter()
            .partition(|each| subject.identifiers.contains(each));
        if !has_current_identifier(subject, &self.identifiers) {
            return Err(Fault::error(
                Condition::Duplicate,
                "a merge has retired the identifier in PID-3",
            ));
        }
        let has = |system: &String| {
            subject
                .identifiers
                .iter()
                .any(|each| each.system == *system && !subject.retired_identifiers.contains(each))
        };
        let is_named_by = |system: &String| known.iter().any(|each| each.system == *system);
        if new
            .iter()
            .any(|each| has(&each.system) && !is_named_by(&each.system))
        {
            return Err(Fault::error(
                Condition::Duplicate,
                "one identifier in PID-3 is of a subject who has another number from the same authority; if they are one person, send an A40",
            ));
        }
        Ok(())
    }

    async fn update(
        &self,
        clinic: &Clinic,
        actor: &Actor,
        subject: &Subject,
    ) -> Result<Subject, Fault> {
        let details = self.updated_details(subject.details());
        match subjects::replace(
            clinic,
            actor,
            subject.id,
            &details,
            Some(subject.version).into(),
            WhenSimilar::Allow,
        )
        .await
        {
            // The subject was changed by another request meanwhile, so the sender should try again.
            Err(error)
                if subjects::get(clinic, actor, subject.id).await?.version != subject.version =>
            {
                Err(Fault::reject(Condition::Internal, error.problem.detail))
            }
            replaced => Ok(replaced?),
        }
    }
}

fn has_current_identifier(subject: &Subject, identifiers: &[Identifier]) -> bool {
    (identifiers.iter()).any(|each| {
        subject.identifiers.contains(each) && !subject.retired_identifiers.contains(each)
    })
}

async fn subjects_with(
    clinic: &Clinic,
    actor: &Actor,
    identifiers: &[Identifier],
) -> Result<Vec<Subject>, Fault> {
    let mut found: Vec<Subject> = Vec::new();
    for Identifier { system, value } in identifiers.iter().cloned() {
        let search = SubjectSearch {
            identifier: Some(value),
            system: Some(system),
            ..SubjectSearch::default()
        };
        let subject = subjects::search(clinic, actor, &search).await?.items.pop();
        found
            .extend(subject.filter(|subject| found.iter().all(|earlier| earlier.id != subject.id)));
    }
    Ok(found)
}
