//! Gives each notice about the recording its one place: at the top, in the rhythm, or above the
//! measures of variability.

use tacho_beats::{Level, Notice, Quality};
use tacho_sdk::StudyKind;

use super::{Digest, Line};
use crate::{Analysis, Report, format};
use tacho_api::Study;

/// The gravest level among the notices about the rhythm that have these codes.
pub(super) fn level_of(report: &Report, codes: &[String]) -> Level {
    let notices = report.quality.notices.iter();
    let restated = notices.filter(|each| each.rhythm().is_some() && codes.contains(&each.code));
    restated.map(|each| each.level).min().unwrap_or(Level::Note)
}

/// `restated` has, for each line about the rhythm, the codes of the notices that it says more fully.
pub(super) fn place(
    report: &Report,
    leading: &[&Analysis],
    restated: &[&[String]],
    digest: &mut Digest,
) {
    let is_grave = |notice: &&Notice| notice.level != Level::Note;
    digest.alerts = report.notices.iter().filter(is_grave).cloned().collect();
    digest.alerts.sort_by_key(|notice| notice.level);

    let quality = &report.quality;
    for notice in &quality.notices {
        match notice.rhythm() {
            Some(_) if restated.iter().any(|codes| codes.contains(&notice.code)) => {}
            Some(name) => digest.rhythm.lines.push(Line {
                label: format::capitalised(name),
                text: notice.text.clone(),
                level: notice.level,
            }),
            // The gaps are the very beats that make it unreliable.
            None if notice.code == "gaps" && quality.is_doubtful() => {}
            None if is_grave(&notice) => digest.basis.push(notice.clone()),
            None => {}
        }
    }
    if digest.rhythm.lines.is_empty() {
        digest.rhythm.lines.push(Line {
            label: "Rhythm".into(),
            text: "No AF, pacing, other rhythm or pause was found.".into(),
            level: Level::Note,
        });
    }
    let mut line = |label: &str, level, text: &str| {
        let (label, text) = (label.into(), text.into());
        digest.rhythm.lines.push(Line { label, text, level });
    };
    if restated.is_empty() && quality.ectopic_percent > 0.0 {
        let text = "There are some, but no analysis in this report counts them or their runs.";
        line("Ectopic beats", Level::Caution, text);
    }
    if report.analyses.iter().any(|each| each.is_joint) {
        let text = "Some results also use other recordings. The rhythm, the heart rate and the share \
                    corrected are of this one alone.";
        line("Other recordings", Level::Caution, text);
    }
    for stages in leading.iter().filter(|each| each.study == Study::Windows) {
        let text = format!("Measured on {}.", stages.stretch);
        digest.basis.push(Notice::note("stages", text));
    }
    if leading.iter().any(|each| each.is_of_earlier_build) {
        let text = "An earlier version of Tacho made some results. Run the panel again for their \
                    reference ranges and courses.";
        digest.basis.push(Notice::note("earlier_build", text));
    }
    let basis = match report.kind {
        _ if report.analyses.is_empty() => None,
        StudyKind::Exercise if digest.exercise.is_empty() => Some(
            "Variability across a whole exercise test follows the load, so only the full report gives it.".into(),
        ),
        _ => basis(quality, &digest.basis),
    };
    digest
        .basis
        .extend(basis.map(|text| Notice::note("basis", text)));
}

/// What the variability rests on, as far as `said` does not tell.
fn basis(quality: &Quality, said: &[Notice]) -> Option<String> {
    if quality.too_little_sinus().is_some() {
        return None;
    }
    let is_said = |codes: &[&str]| said.iter().any(|each| codes.contains(&each.code.as_str()));
    let percent = |value: f64| format::number(value, Some(1));
    let mut sentences = Vec::new();
    if let Some(share) = quality.sinus_percent.map(percent)
        && !is_said(&["sinus_share", "gaps", "includes_other_rhythms"])
    {
        sentences.push(format!(
            "The measures rest on the {share}% of the time that is sinus rhythm."
        ));
    }
    if !is_said(&[
        "uncorrected",
        "unreliable",
        "much_corrected",
        "no_intervals",
    ]) {
        sentences.push(match quality.corrected_percent {
            0.0 => "No interval needed correction.".to_owned(),
            share => format!(
                "{}% of the intervals were corrected or left out.",
                percent(share)
            ),
        });
    }
    if quality.excluded > 0 {
        let excluded = format::duration(quality.excluded_seconds);
        sentences.push(format!("Staff excluded {excluded}."));
    }
    (!sentences.is_empty()).then(|| sentences.join(" "))
}
