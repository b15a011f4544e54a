//! A few seconds of ECG on millimetre paper, at 25 mm/s. It is drawn in points.

use crate::drawing::{Anchor, Colour, Drawing, Pen, Point, Rect, TextStyle};
use crate::model::spread;

const MM: f64 = 72.0 / 25.4;
const MM_PER_S: f64 = 25.0;
/// The paper before the signal, which holds the pulse of 1 mV.
const LEAD_IN_MM: f64 = 5.0;
/// The least and the most height of a lead's paper, and what its signal leaves free of it.
const LEAD_MM: (f64, f64) = (25.0, 45.0);
const MARGIN_MM: f64 = 6.0;
/// Above the paper: each beat's class and interval.
const LABELS: f64 = 9.0;
const MOST_LEADS: usize = 2;
const SMALL: TextStyle = TextStyle::new(6.0, Colour::MUTED);
const FINE: Colour = Colour(0xf7, 0xdf, 0xdc);
const BOLD: Colour = Colour(0xe8, 0xa9, 0xa2);

/// One line of ECG.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct EcgLine {
    pub from_s: f64,
    /// The clearest comes first.
    pub leads: Vec<Lead>,
    /// The time of each beat, and the letter of its class.
    pub beats: Vec<(f64, char)>,
    /// The start and end of each stretch that was not read.
    pub noise: Vec<(f64, f64)>,
    /// False where the file does not say how its numbers become volts.
    pub is_calibrated: bool,
}

/// One lead's samples, in mV.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Lead {
    pub name: String,
    pub from_s: f64,
    pub step_s: f64,
    pub samples: Vec<Option<f64>>,
}

impl Lead {
    fn range(&self) -> [f64; 3] {
        spread(self.samples.iter().flatten().copied().collect()).unwrap_or_default()
    }
}

impl EcgLine {
    /// What fits across a page.
    pub const LENGTH_S: f64 = 7.0;

    pub(crate) fn draw(&self) -> Drawing {
        let leads = &self.leads[..self.leads.len().min(MOST_LEADS)];
        let width_mm = LEAD_IN_MM + Self::LENGTH_S * MM_PER_S;
        let height_mm: f64 = leads.iter().map(|lead| self.scale(lead).1).sum();
        let mut drawing = Drawing::new(width_mm * MM, LABELS + height_mm * MM);
        for (every, pen) in [(1, Pen::new(FINE, 0.3)), (5, Pen::new(BOLD, 0.45))] {
            let at = |size_mm: f64| {
                (0..=size_mm as usize)
                    .step_by(every)
                    .map(|mm| mm as f64 * MM)
            };
            let (right, bottom) = (drawing.width, drawing.height);
            let upright = at(width_mm).map(|x| vec![(x, LABELS), (x, bottom)]);
            let level = at(height_mm).map(|y| vec![(0.0, LABELS + y), (right, LABELS + y)]);
            drawing.lines(upright.chain(level).collect(), pen);
        }
        let mut top = LABELS;
        for lead in leads {
            top += self.draw_lead(lead, top, &mut drawing);
        }
        for &(from_s, to_s) in &self.noise {
            let [left, right] = [from_s, to_s]
                .map(|at| self.x(at.clamp(self.from_s, self.from_s + Self::LENGTH_S)));
            let shade = Rect::new(left, LABELS, right - left, drawing.height - LABELS);
            drawing.boxes(vec![shade], Colour::RULE, 0.25);
            if right - left > 30.0 {
                drawing.text(
                    (left.midpoint(right), LABELS + 7.0),
                    "not read",
                    SMALL,
                    Anchor::Middle,
                );
            }
        }
        for &(time_s, class) in &self.beats {
            let style = match class {
                'N' => SMALL,
                _ => TextStyle::new(7.0, Colour::INK).bold(),
            };
            let at = (self.x(time_s), LABELS - 2.0);
            drawing.text(at, &class.to_string(), style, Anchor::Middle);
        }
        for [(before_s, _), (time_s, _)] in self.beats.array_windows() {
            let at = (self.x(before_s.midpoint(*time_s)), LABELS - 2.0);
            let interval = format!("{:.0}", (time_s - before_s) * 1000.0);
            if time_s - before_s > 0.25 {
                drawing.text(at, &interval, SMALL, Anchor::Middle);
            }
        }
        drawing
    }

    fn x(&self, time_s: f64) -> f64 {
        (LEAD_IN_MM + (time_s - self.from_s) * MM_PER_S) * MM
    }

    /// The mm to a mV, which are 10 wherever the signal allows, and the height of the lead's paper.
    fn scale(&self, lead: &Lead) -> (f64, f64) {
        let [least, _, most] = lead.range();
        if !self.is_calibrated {
            return (
                (LEAD_MM.0 - MARGIN_MM) / (most - least).max(1e-9),
                LEAD_MM.0,
            );
        }
        let needed_mm = |gain: f64| gain * (most - least) + MARGIN_MM;
        let gain = [10.0, 5.0]
            .into_iter()
            .find(|gain| needed_mm(*gain) <= LEAD_MM.1);
        let gain = gain.unwrap_or(2.5);
        (
            gain,
            ((needed_mm(gain) / 5.0).ceil() * 5.0).clamp(LEAD_MM.0, LEAD_MM.1),
        )
    }

    /// Returns the height that it took.
    fn draw_lead(&self, lead: &Lead, top: f64, drawing: &mut Drawing) -> f64 {
        let ([least, median, most], (gain, height_mm)) = (lead.range(), self.scale(lead));
        let y = |mv: f64| {
            let mm = height_mm / 2.0 - (mv - least.midpoint(most)) * gain;
            top + mm.clamp(0.0, height_mm) * MM
        };
        let points = lead.samples.iter().enumerate().map(|(index, sample)| {
            let x = self.x(lead.from_s + index as f64 * lead.step_s);
            sample.filter(|_| x <= drawing.width).map(|mv| (x, y(mv)))
        });
        let points: Vec<Option<Point>> = points.collect();
        let runs = points.split(Option::is_none).filter(|run| !run.is_empty());
        let mut lines = Vec::from_iter(runs.map(|run| run.iter().flatten().copied().collect()));
        let scale = if self.is_calibrated {
            let foot = y(median).clamp(top + gain * MM, top + height_mm * MM);
            let pulse = [
                (0.0, 0.0),
                (0.5, 0.0),
                (0.5, gain),
                (4.0, gain),
                (4.0, 0.0),
                (4.5, 0.0),
            ];
            lines.push(pulse.map(|(x, up)| (x * MM, foot - up * MM)).into());
            format!("{gain} mm/mV")
        } else {
            "height not calibrated".to_owned()
        };
        drawing.lines(lines, Pen::new(Colour::INK, 0.55));
        let name = crate::font::shorten(&lead.name, SMALL, 120.0);
        let at = (LEAD_IN_MM * MM + 2.0, top + height_mm * MM - 2.0);
        drawing.text(at, &format!("{name}, {scale}"), SMALL, Anchor::Start);
        height_mm * MM
    }
}
