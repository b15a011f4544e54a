//! Page one: what a cardiologist reads.

use super::furniture::TITLE;
use super::remarks::{Remark, group};
use super::tables::DOUBT;
use super::{Analysis, Fact, Quality, Report, WindowResult, key_results};
use crate::drawing::{Colour, TextStyle};
use crate::pdf::{
    ALERT, BODY, Cell, Column, FIGURE_SCALE, Flow, LEFT, NOTE, Row, Table, WIDTH, leading,
};
use crate::{Size, format};

/// The most room that page one keeps for the analyses' warnings.
const WARNINGS_HEIGHT: f64 = 110.0;
/// A list's heading, and the line that counts the rows left out.
const EMPTY_LIST_HEIGHT: f64 = 42.0;

pub(super) fn write(report: &Report, flow: &mut Flow) {
    flow.paragraph(TITLE, TextStyle::new(14.0, Colour::INK).bold());
    flow.space(2.0);
    identity(report, flow);
    alerts(report, flow);
    sign_off(report, flow);
    signal_quality(report, flow);

    // A warning may overturn a number, so tables that would push the warnings off the page follow them.
    let (warnings, findings) = remarks(report);
    let kept_free = match heights(&warnings, flow)[..] {
        [] => 0.0,
        ref rows => (EMPTY_LIST_HEIGHT + rows.iter().sum::<f64>()).min(WARNINGS_HEIGHT),
    };
    if report.analyses.is_empty() {
        flow.heading("Key results", 50.0);
        flow.paragraph("This recording has no results yet.", BODY);
    }
    let tables = key_results::Tables::of(report);
    let (first, rest) = tables.split(flow.room() - kept_free);
    first.write("Key results", flow);
    // Findings begin on this page only where that takes none of the room kept for the warnings.
    let findings_next = rest.is_empty() && !findings.is_empty();
    let reserve = if findings_next && flow.room() >= kept_free + EMPTY_LIST_HEIGHT {
        EMPTY_LIST_HEIGHT
    } else {
        0.0
    };
    fit("Warnings", warnings, reserve, flow);
    if first.is_empty() {
        rest.write("Key results", flow);
    } else {
        rest.write("More key results", flow);
    }
    fit("Findings", findings, 0.0, flow);
}

fn identity(report: &Report, flow: &mut Flow) {
    let name = &report.subject.name;
    let mut subject = vec![Fact::new(
        "Subject",
        if name.is_empty() {
            "No name recorded"
        } else {
            name
        },
    )];
    subject.extend(report.subject.facts.iter().cloned());
    let row = |index: usize| {
        let mut cells = Vec::new();
        for (side, facts) in [&subject, &report.recording].into_iter().enumerate() {
            let fact = facts.get(index).cloned().unwrap_or_default();
            let style = if (side, index) == (0, 0) {
                BODY.bold()
            } else {
                BODY
            };
            cells.extend([Cell::note(fact.label), Cell::Text(fact.value, style)]);
        }
        Row::plain(cells)
    };
    let columns = [56.0, WIDTH / 2.0 - 56.0]
        .repeat(2)
        .into_iter()
        .map(|width| Column::left("", width));
    let rows = (0..subject.len().max(report.recording.len()))
        .map(row)
        .collect();
    flow.table(Table {
        columns: columns.collect(),
        rows,
    });
}

fn alerts(report: &Report, flow: &mut Flow) {
    let unreliable = report
        .analyses
        .iter()
        .any(|analysis| !analysis.is_trend() && !analysis.unreliable_windows().is_empty());
    if report.quality.unreliable {
        flow.banner(&format!(
            "UNRELIABLE RECORDING. Too few of its intervals lie between two sinus beats. Do not rely on results marked {DOUBT}."
        ));
    } else if unreliable {
        flow.banner(&format!(
            "UNRELIABLE RESULTS. Some windows hold too many artefacts or ectopic beats. Do not rely on results marked {DOUBT}."
        ));
    }
    let outdated = report
        .analyses
        .iter()
        .filter(|analysis| analysis.outdated.is_some())
        .count();
    if outdated > 0 {
        flow.banner(&format!(
            "OUTDATED RESULTS. The beats were edited after {outdated} of {} analyses ran. Those results are marked {DOUBT}: run them again.",
            report.analyses.len(),
        ));
    }
    for warning in &report.warnings {
        flow.space(1.5);
        flow.paragraph(
            warning,
            TextStyle {
                colour: ALERT,
                ..BODY.bold()
            },
        );
    }
    for note in &report.notes {
        flow.space(1.5);
        flow.paragraph(note, BODY);
    }
    flow.space(1.5);
}

fn sign_off(report: &Report, flow: &mut Flow) {
    let earlier = report.version.saturating_sub(1);
    let text = match &report.sign_off {
        None if earlier == 0 => "Preliminary: no clinician has signed this report off.".to_owned(),
        None => format!(
            "Preliminary: this report has changed since version {earlier} was signed off, and no clinician has signed the change off."
        ),
        Some(sign_off) => {
            let mut text = format!(
                "Signed off by {} on {}.",
                crate::sanitise::one_line(&sign_off.by),
                report.made_at_text()
            );
            if earlier > 0 {
                text += &format!(" This amended report replaces version {earlier}.");
            }
            if !sign_off.comment.trim().is_empty() {
                text += &format!("\nComment: {}", sign_off.comment);
            }
            text
        }
    };
    flow.panel(&text, BODY, Colour::GRID.towards(Colour::WHITE, 0.35));
}

fn signal_quality(report: &Report, flow: &mut Flow) {
    let height_px = if report.ecg.is_some() { 140 } else { 175 };
    let marked = if report.tachogram.marks.is_empty() {
        0
    } else {
        15
    };
    let size = Size::new((WIDTH / FIGURE_SCALE) as u32, height_px + marked);
    let height = f64::from(size.height) * FIGURE_SCALE;
    flow.heading("Signal quality", height + 24.0);
    flow.paragraph(&in_words(&report.quality), BODY);
    flow.inset(report.tachogram.draw(size), LEFT - 2.5, flow.y);
    flow.y += height - 5.0;
    if let Some(ecg) = &report.ecg {
        let strip = ecg.draw(Size::new(size.width, 140));
        let height = strip.height * FIGURE_SCALE;
        flow.space(4.0);
        flow.need(height);
        flow.inset(strip, LEFT - 2.5, flow.y);
        flow.y += height - 5.0;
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
            percent((quality.artefact_percent - quality.ectopic_percent).max(0.0))
        ),
        false => format!(
            "{}% are artefacts or ectopic beats",
            percent(quality.artefact_percent)
        ),
    };
    let treated = match quality.left_in {
        None => format!("{} repaired", format::count(quality.repaired)),
        Some(kept) => format!("{} kept as correction is off", format::count(kept)),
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

/// The analyses' warnings, and their findings. Their sections have them too.
fn remarks(report: &Report) -> (Vec<Row>, Vec<Row>) {
    let mut warnings = Vec::new();
    for (index, analysis) in report
        .analyses
        .iter()
        .enumerate()
        .filter(|(_, analysis)| analysis.is_trend())
    {
        let doubtful =
            |result: &&WindowResult| result.unreliable || !result.outcome.warnings.is_empty();
        let windows: Vec<_> = analysis.results.iter().filter(doubtful).collect();
        if !windows.is_empty() {
            let text = format!(
                "The trend has warnings in {}: see its section.",
                analysis.name_windows(&windows)
            );
            warnings.push(
                Remark {
                    about: analysis.title(index),
                    text,
                }
                .warning_row(),
            );
        }
    }
    let mut shared = across(report, Analysis::warnings);
    shared.retain(|remark| {
        !report.warnings.contains(&remark.text) && !report.notes.contains(&remark.text)
    });
    warnings.extend(shared.iter().map(Remark::warning_row));
    let findings: Vec<Row> = across(report, Analysis::findings)
        .iter()
        .map(Remark::row)
        .collect();
    (warnings, findings)
}

/// The remarks of all analyses but trends, whose windows are too many for a summary. Each analysis
/// has its first say before any has its second, since the page may end at any of them.
fn across(report: &Report, remarks: fn(&Analysis) -> Vec<Remark>) -> Vec<Remark> {
    let analyses = report
        .analyses
        .iter()
        .enumerate()
        .filter(|(_, analysis)| !analysis.is_trend());
    let mentions = analyses.flat_map(|(index, analysis)| {
        remarks(analysis)
            .into_iter()
            .map(move |remark| ((remark.text, remark.about), index))
    });
    let mut said = vec![0; report.analyses.len()];
    let mut turn = |indices: &[usize]| match *indices {
        [own] => {
            said[own] += 1;
            said[own]
        }
        _ => 1,
    };
    let groups = group(mentions).into_iter();
    let mut groups: Vec<_> = groups.map(|each| (turn(&each.1), each)).collect();
    groups.sort_by_key(|(turn, _)| *turn);
    let remark = |((text, windows), indices): ((String, String), Vec<usize>)| {
        let mut about = match indices[..] {
            [index] => report.analyses[index].title(index),
            _ if indices.len() == report.analyses.len() => "All analyses".to_owned(),
            _ => format!(
                "Analyses {}",
                indices
                    .iter()
                    .map(|index| (index + 1).to_string())
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
        };
        if !windows.is_empty() {
            about += &format!(" ({windows})");
        }
        Remark { about, text }
    };
    groups.into_iter().map(|(_, each)| remark(each)).collect()
}

fn heights(remarks: &[Row], flow: &mut Flow) -> Vec<f64> {
    let columns = Remark::columns();
    let height = |row| flow.row_height(&columns, row);
    remarks.iter().map(height).collect()
}

/// A titled list that leaves `reserve` points of the page free, and counts the rows that it leaves
/// out.
fn fit(title: &str, mut rows: Vec<Row>, reserve: f64, flow: &mut Flow) {
    if rows.is_empty() {
        return;
    }
    flow.heading(title, leading(NOTE) + 2.0);
    let heights = heights(&rows, flow);
    let mut room = flow.room() - reserve;
    if heights.iter().sum::<f64>() > room {
        room -= leading(NOTE) + 2.0;
    }
    let fits = |height: &&f64| {
        room -= *height;
        room >= 0.0
    };
    let left_out = rows
        .split_off(heights.iter().take_while(fits).count())
        .len();
    let columns = Remark::columns();
    flow.table(Table { columns, rows });
    if left_out > 0 {
        let text = format!(
            "{title} not shown here: {left_out}. Each stands with its analysis on the following pages."
        );
        flow.paragraph(&text, NOTE.bold());
    }
}
