//! The start of the full report: what was read, and what correction did to it.

use tacho_beats::Quality;

use super::first_page::across;
use super::strips;
use crate::pdf::{BODY, Flow, NOTE};
use crate::{Pictures, Report, format};

pub(super) fn write(report: &Report, pictures: &Pictures, flow: &mut Flow) {
    flow.heading("Signal quality", 0.0);
    flow.paragraph(&in_words(&report.quality), BODY);
    for notice in report.notices.iter().chain(&report.quality.notices) {
        flow.paragraph(&format!("• {}", notice.text), BODY);
    }
    let tachogram = &pictures.tachogram;
    flow.figure(tachogram.draw(report.clock, across(190)));
    if let Some(sample) = &pictures.sample {
        let time = report.clock.time(sample.from_s);
        flow.subheading(&format!(
            "The ECG from {time}, in the middle of the recording"
        ));
        flow.paragraph(strips::LEGEND, NOTE);
        strips::on_paper(sample.draw(), flow);
    }
    for (index, episode) in tachogram.episodes.iter().enumerate() {
        if index == 0 {
            flow.heading("Episodes and their windows", 130.0);
        }
        let analyses = report.analyses.iter().enumerate();
        let own = analyses.filter(|(_, each)| each.stretch_number == episode.stretch_number);
        let own = Vec::from_iter(own);
        flow.need(130.0);
        flow.paragraph(
            own.first().map_or("", |(_, each)| &each.stretch),
            NOTE.bold(),
        );
        let titles = own.iter().map(|(place, each)| each.title(*place));
        flow.paragraph(&Vec::from_iter(titles).join("; "), NOTE);
        flow.figure(tachogram.close_up(episode).draw(report.clock, across(165)));
        flow.space(4.0);
    }
}

fn in_words(quality: &Quality) -> String {
    let percent = |value: f64| format::number(value, Some(1));
    let mut sentences = Vec::new();
    if let Some(share) = quality.sinus_percent {
        sentences.push(format!(
            "Usable sinus rhythm: {}% of the time.",
            percent(share)
        ));
    }
    if quality.excluded > 0 {
        let excluded = format::duration(quality.excluded_seconds);
        sentences.push(format!("Staff excluded {excluded}."));
    }
    if quality.other_rhythm > 0 {
        let count = format::count(quality.other_rhythm);
        sentences.push(format!("{count} intervals were left out for their rhythm."));
    }
    let judged = quality.intervals - quality.excluded - quality.other_rhythm;
    let other = if judged < quality.intervals {
        "the other "
    } else {
        ""
    };
    let causes = match quality.ectopic_percent > 0.0 {
        true => format!(
            "{}% lie beside ectopic beats and {}% are artefacts",
            percent(quality.ectopic_percent),
            percent((quality.artefact_percent() - quality.ectopic_percent).max(0.0))
        ),
        false => format!(
            "{}% are artefacts or ectopic beats",
            percent(quality.artefact_percent())
        ),
    };
    let treated = match quality.left_in {
        0 => format!("{} repaired", format::count(quality.repaired)),
        kept => format!("{} kept as correction is off", format::count(kept)),
    };
    if judged > 0 {
        sentences.push(format!(
            "Of {other}{} intervals, {causes}: {treated}, {} left out.",
            format::count(judged),
            format::count(quality.dropped),
        ));
        let gap_time = format::duration(quality.gap_seconds);
        sentences.push(match quality.gaps {
            0 => "No gaps.".to_owned(),
            1 => format!("One gap of {gap_time}."),
            gaps => format!("{} gaps of {gap_time} in all.", format::count(gaps)),
        });
    }
    sentences.join(" ")
}
