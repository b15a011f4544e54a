//! Writes drawings as the pages of a PDF.

use chrono::{DateTime, Datelike, Timelike, Utc};
use krilla::Document;
use krilla::color::rgb;
use krilla::destination::XyzDestination;
use krilla::geom::{PathBuilder, Point, Rect, Transform};
use krilla::metadata::{self, Metadata};
use krilla::num::NormalizedF32;
use krilla::outline::{Outline, OutlineNode};
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineCap, LineJoin, Paint, Stroke, StrokeDash};
use krilla::surface::Surface;

use super::flow::Pages;
use super::shaping::{GlyphRun, Shaper};
use crate::drawing::{Anchor, Colour, Pen, Shape, Text};

/// The PDF library refused the document.
#[derive(Debug, thiserror::Error)]
#[error("the PDF could not be written: {0}")]
pub struct PdfError(String);

pub(crate) fn write(pages: &Pages, title: &str, at: DateTime<Utc>) -> Result<Vec<u8>, PdfError> {
    let mut document = Document::new();
    let mut shaper = shaper_for(pages);
    for drawing in &pages.pages {
        let settings = PageSettings::from_wh(drawing.width as f32, drawing.height as f32);
        let mut page = document.start_page_with(settings.unwrap_or_default());
        paint(&drawing.shapes, &mut page.surface(), &mut shaper);
    }
    let mut outline = Outline::new();
    for (text, page, y) in &pages.bookmarks {
        let place = XyzDestination::new(*page, Point::from_xy(0.0, *y as f32));
        outline.push_child(OutlineNode::new(text.clone(), place));
    }
    document.set_outline(outline);
    let date = metadata::DateTime::new(at.year().clamp(0, 9999) as u16)
        .month(at.month() as u8)
        .day(at.day() as u8)
        .hour(at.hour() as u8)
        .minute(at.minute() as u8)
        .second(at.second() as u8)
        .utc_offset_hour(0);
    let metadata = Metadata::new()
        .title(title.to_owned())
        .creator("Tacho".to_owned());
    document.set_metadata(metadata.language("en".to_owned()).creation_date(date));
    document
        .finish()
        .map_err(|error| PdfError(format!("{error:?}")))
}

/// Shapes all text beforehand. A damaged font then gives way to the next one, and does not fail the document.
fn shaper_for(pages: &Pages) -> Shaper {
    fn shape(shapes: &[Shape], shaper: &mut Shaper) {
        for each in shapes {
            match each {
                Shape::Text(text) if !text.text.is_ascii() => {
                    shaper.line(&text.text, text.style.bold);
                }
                Shape::Inset(drawing, ..) => shape(&drawing.shapes, shaper),
                _ => {}
            }
        }
    }
    loop {
        let mut shaper = Shaper::default();
        for page in &pages.pages {
            shape(&page.shapes, &mut shaper);
        }
        if shaper.can_embed() {
            return shaper;
        }
    }
}

fn paint(shapes: &[Shape], surface: &mut Surface, shaper: &mut Shaper) {
    // A twentieth of a point is finer than any printer, and keeps the numbers short.
    let snap = |value: f64| ((value * 20.0).round() / 20.0) as f32;
    for shape in shapes {
        let mut path = PathBuilder::new();
        match shape {
            Shape::Lines(lines, pen) => {
                for line in lines {
                    for (index, &(x, y)) in line.iter().enumerate() {
                        if index == 0 {
                            path.move_to(snap(x), snap(y))
                        } else {
                            path.line_to(snap(x), snap(y))
                        }
                    }
                    if let [(x, y)] = line[..] {
                        path.line_to(snap(x + 0.05), snap(y));
                    }
                }
                surface.set_fill(None);
                surface.set_stroke(Some(stroke(pen)));
            }
            Shape::Boxes(rects, colour, opacity) => {
                let rects = rects.iter().filter_map(|r| {
                    Rect::from_ltrb(snap(r.left), snap(r.top), snap(r.right), snap(r.bottom))
                });
                rects.for_each(|rect| path.push_rect(rect));
                fill(surface, *colour, *opacity);
            }
            Shape::Text(text) => paint_text(text, surface, shaper),
            Shape::Inset(drawing, (x, y), scale) => {
                let scale = *scale as f32;
                surface.push_transform(&Transform::from_row(
                    scale, 0.0, 0.0, scale, *x as f32, *y as f32,
                ));
                paint(&drawing.shapes, surface, shaper);
                surface.pop();
            }
        }
        if let Some(path) = path.finish() {
            surface.draw_path(&path);
        }
    }
}

fn paint_text(text: &Text, surface: &mut Surface, shaper: &mut Shaper) {
    let size = text.style.size as f32;
    let runs = shaper.line(&text.text, text.style.bold);
    let width = size * runs.iter().map(GlyphRun::advance).sum::<f32>();
    let lead = match text.anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => width / 2.0,
        Anchor::End => width,
    };
    let (x, y) = (text.at.0 as f32, text.at.1 as f32);
    if text.upright {
        surface.push_transform(&Transform::from_rotate_at(-90.0, x, y));
    }
    fill(surface, text.style.colour, 1.0);
    let mut start = Point::from_xy(x - lead, y);
    for run in runs {
        let font = run.typeface.embedded.clone();
        surface.draw_glyphs(start, &run.glyphs, font, &text.text, size, false);
        start.x += size * run.advance();
    }
    if text.upright {
        surface.pop();
    }
}

fn fill(surface: &mut Surface, colour: Colour, opacity: f64) {
    surface.set_stroke(None);
    surface.set_fill(Some(Fill {
        paint: solid(colour),
        opacity: share(opacity),
        ..Fill::default()
    }));
}

fn stroke(pen: &Pen) -> Stroke {
    Stroke {
        paint: solid(pen.colour),
        width: pen.width as f32,
        line_cap: LineCap::Round,
        line_join: LineJoin::Round,
        opacity: share(pen.opacity),
        dash: pen.dashed.then(|| StrokeDash {
            array: Pen::DASH.to_vec(),
            offset: 0.0,
        }),
        ..Stroke::default()
    }
}

fn solid(Colour(red, green, blue): Colour) -> Paint {
    rgb::Color::new(red, green, blue).into()
}

fn share(opacity: f64) -> NormalizedF32 {
    NormalizedF32::new(opacity as f32).unwrap_or(NormalizedF32::ONE)
}
