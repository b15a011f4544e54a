//! The strips that follow the two pages, where there are events to show.

use tacho_api::ReportSection;

use super::first_page::across;
use crate::drawing::Drawing;
use crate::pdf::{BODY, FIGURE_SCALE, Flow, NOTE};
use crate::{EcgLine, Pictures, Report};

/// Without an ECG, the intervals are drawn for this long on each side of the event.
const AROUND_S: f64 = 120.0;
const INTERVALS_PX: u32 = 190;

pub(super) fn write(report: &Report, pictures: &Pictures, flow: &mut Flow) {
    let is_chosen = report
        .site
        .sections(report.kind)
        .contains(&ReportSection::Strips);
    if pictures.strips.is_empty() || !is_chosen {
        return;
    }
    flow.new_page();
    flow.heading("Strips", 0.0);
    if pictures.strips.iter().any(|strip| !strip.lines.is_empty()) {
        flow.paragraph(LEGEND, NOTE);
    }
    for strip in &pictures.strips {
        let lines = Vec::from_iter(strip.lines.iter().map(EcgLine::draw));
        let height = lines
            .first()
            .map_or(f64::from(INTERVALS_PX) * FIGURE_SCALE, |line| line.height);
        flow.space(8.0);
        flow.need(height + 14.0);
        flow.paragraph(&strip.title, BODY.bold());
        if lines.is_empty() {
            let around = pictures.tachogram.around(strip.time_s, AROUND_S);
            flow.figure(around.draw(report.clock, across(INTERVALS_PX)));
        }
        lines.into_iter().for_each(|line| on_paper(line, flow));
    }
}

pub(super) const LEGEND: &str = "25 mm/s at full size. Above: intervals in ms, and beats \
    (N sinus or narrow, S supraventricular, V ventricular, P paced, Q not known).";

pub(super) fn on_paper(line: Drawing, flow: &mut Flow) {
    flow.space(1.0);
    flow.need(line.height);
    let (height, top) = (line.height, flow.y);
    flow.inset_scaled(line, flow.left, top, 1.0);
    flow.y += height;
}
