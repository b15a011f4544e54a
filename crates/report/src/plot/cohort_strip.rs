//! A small picture of a value's place among the people of a norm.

use super::SMALL;
use super::chart::ChartAxis;
use super::ruler::{Extent, Ruler};
use crate::drawing::{Anchor, Colour, Drawing, Pen, Rect};
use crate::{Rank, font, format};

const MAX_COHORTS: usize = 6;
const ROW: f64 = 13.0;

/// One row for each group: its name, its spread as a line, its middle half as a box, its median as a
/// notch, and the value's percentile. One upright line marks the value, and a thin one each customary limit.
pub fn cohort_strip_svg(rank: &Rank, width: u32) -> Option<String> {
    Some(cohort_strip(rank, width.clamp(180, 4000).into())?.svg(&rank.words()))
}

pub(crate) fn cohort_strip(rank: &Rank, width: f64) -> Option<Drawing> {
    let axis = ChartAxis::default();
    let value = Some(rank.value).filter(|value| axis.can_show(*value))?;
    let usable =
        (rank.groups.iter()).filter(|place| place.spread.iter().all(|q| axis.can_show(*q)));
    let marks: Vec<_> = (rank.marks.iter().filter(|mark| axis.can_show(mark.x))).collect();
    let cohorts: Vec<_> = usable.take(MAX_COHORTS).collect();
    if cohorts.is_empty() {
        return None;
    }
    let mut extent = Extent::EMPTY;
    let values = cohorts
        .iter()
        .flat_map(|place| place.spread)
        .chain(marks.iter().map(|mark| mark.x))
        .chain([value]);
    values.for_each(|value| extent.include(value, &axis));
    let ruler = Ruler::new(extent, &axis, 0.02);

    let foot = ROW * cohorts.len() as f64 + 0.5;
    let mut drawing = Drawing::new(width, foot + if marks.is_empty() { 1.5 } else { ROW });
    let names: Vec<_> = cohorts
        .iter()
        .map(|place| font::shorten(&place.name, SMALL, width * 0.35))
        .collect();
    let left = names
        .iter()
        .map(|name| font::width(name, SMALL))
        .fold(0.0, f64::max)
        + 8.0;
    let x = |value: f64| left + ruler.share(value) * (width - left - 42.0);
    for (row, (place, name)) in cohorts.iter().zip(&names).enumerate() {
        let y = 1.0 + ROW * (row as f64 + 0.5);
        let [least, lower, median, upper, most] = place.spread.map(x);
        drawing.text((0.0, y + 3.8), name, SMALL, Anchor::Start);
        drawing.line((least, y), (most, y), Pen::new(Colour::RULE, 1.0));
        let middle = Rect {
            left: lower,
            top: y - 3.5,
            right: upper.max(lower + 1.0),
            bottom: y + 3.5,
        };
        drawing.fill(middle, Colour::BLUE.towards(Colour::WHITE, 0.62));
        drawing.line(
            (median, y - 3.0),
            (median, y + 3.0),
            Pen::new(Colour::BLUE, 1.0),
        );
        drawing.text(
            (width - 1.0, y + 3.8),
            &format::percentile(place.percentile),
            SMALL,
            Anchor::End,
        );
    }
    for mark in marks {
        let at = x(mark.x);
        drawing.line((at, 1.5), (at, foot + 1.5), Pen::new(Colour::RULE, 0.8));
        let figure = format::number(mark.x, None);
        drawing.text((at, foot + ROW - 2.0), &figure, SMALL, Anchor::Middle);
    }
    drawing.line(
        (x(value), 1.5),
        (x(value), foot),
        Pen::new(Colour::INK, 2.0),
    );
    Some(drawing)
}
