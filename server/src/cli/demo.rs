//! `tacho serve --demo`: synthetic recordings, analysed like any others.

use anyhow::Result;
use tacho_access::Actor;
use tacho_api::{Identifier, Name, Subject, SubjectDetails, SubjectSearch};
use tacho_clinic::analyses::{self, AnalysisSearch, Detail};
use tacho_clinic::recordings::spool::SpooledFile;
use tacho_clinic::upload::{self, Upload};
use tacho_clinic::views::{self, ListedAnalysis};
use tacho_clinic::{Clinic, subjects};
use tacho_sdk::Manifest;

use super::{say, table};

const SYSTEM: &str = "urn:tacho:demo";

/// Each sample's file name, label and bytes.
const SAMPLES: [(&str, &str, &[u8]); 4] = [
    (
        "ecg.edf",
        "A five-minute ECG",
        include_bytes!("../../../samples/ecg.edf"),
    ),
    (
        "rest.txt",
        "Ten minutes at rest",
        include_bytes!("../../../samples/rest.txt"),
    ),
    (
        "holter.txt",
        "Four hours, with artefacts",
        include_bytes!("../../../samples/holter.txt"),
    ),
    (
        "exercise.csv",
        "Exercise in five stages",
        include_bytes!("../../../samples/exercise.csv"),
    ),
];

/// Uploads and analyses the samples, and prints the results. A later run reuses the stored
/// analyses.
pub async fn run(clinic: &Clinic) -> Result<()> {
    let host = Actor::host();
    for (number, (name, label, bytes)) in (1..).zip(SAMPLES) {
        let subject = subject(clinic, &host, number).await?;
        let files = vec![SpooledFile::from_bytes(clinic, name, bytes).await?];
        let upload = Upload {
            files,
            label: Some(label.into()),
            synthetic: true,
            analyse: true,
            ..Upload::default()
        };
        let recording = upload::upload(clinic, &host, subject.id, async { Ok(upload) })
            .await?
            .recording;
        let search = AnalysisSearch {
            recording_id: Some(recording.id),
            detail: Some(Detail::None),
            ..Default::default()
        };
        let started = views::analysis_list(clinic, &host, &search).await?.items;
        let mut ended = Vec::new();
        for ListedAnalysis {
            analysis,
            assessment,
            ..
        } in started.into_iter().rev()
        {
            let manifest = Manifest::clone(&assessment.manifest);
            ended.push((
                manifest,
                analyses::get(clinic, &host, analysis.id, Detail::Summary, 120.0).await?,
            ));
        }
        say(format_args!(
            "Synthetic data, of no person: {label} ({name})\n{}",
            table::overview(&ended)
        ))?;
    }
    Ok(())
}

async fn subject(clinic: &Clinic, host: &Actor, number: u32) -> Result<Subject> {
    let value = format!("DEMO-{number}");
    let search = SubjectSearch {
        identifier: Some(value.clone()),
        system: Some(SYSTEM.into()),
        ..Default::default()
    };
    if let Some(subject) = subjects::search(clinic, host, &search).await?.items.pop() {
        return Ok(subject);
    }
    let details = SubjectDetails {
        identifiers: vec![Identifier {
            system: SYSTEM.into(),
            value,
        }],
        name: Some(Name {
            family: Some("Synthetic".into()),
            given: Some(format!("Sample {number}")),
        }),
        tags: vec!["synthetic".into()],
        ..SubjectDetails::default()
    };
    Ok(subjects::create(clinic, host, &details, subjects::WhenSimilar::Allow).await?)
}
