//! Writes a drawing as SVG.

use std::fmt::{self, Display, Formatter};

use crate::drawing::{Anchor, Colour, Drawing, Pen, Shape, Text};
use crate::sanitise::one_line;

const FONTS: &str = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans Condensed', sans-serif";
const MAX_TITLE_CHARS: usize = 600;

impl Drawing {
    /// The SVG document. A screen reader speaks `title` in place of the picture.
    pub(crate) fn svg(&self, title: &str) -> String {
        let title: String = title.chars().take(MAX_TITLE_CHARS).collect();
        let (width, height) = (self.width, self.height);
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" height="{height}" role="img" font-family="{FONTS}" stroke-linecap="round" stroke-linejoin="round"><title>{}</title><rect width="{width}" height="{height}" fill="#fff"/>{}</svg>"##,
            Escaped(&one_line(&title)),
            Shapes(&self.shapes),
        )
    }
}

struct Shapes<'a>(&'a [Shape]);

impl Display for Shapes<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for shape in self.0 {
            match shape {
                Shape::Lines(lines, pen) => {
                    f.write_str(r#"<path d=""#)?;
                    for line in lines {
                        for (index, (x, y)) in line.iter().enumerate() {
                            let command = if index == 0 { 'M' } else { ' ' };
                            write!(f, "{command}{x:.1} {y:.1}")?;
                        }
                        if line.len() == 1 {
                            f.write_str("h.01")?;
                        }
                    }
                    write!(f, r#"" fill="none" {pen}/>"#)?;
                }
                Shape::Boxes(rects, colour, opacity) => {
                    f.write_str(r#"<path d=""#)?;
                    for rect in rects {
                        let (left, top) = (rect.left, rect.top);
                        write!(
                            f,
                            "M{left:.1} {top:.1}H{:.1}V{:.1}H{left:.1}z",
                            rect.right, rect.bottom
                        )?;
                    }
                    write!(f, r#"" fill="{colour}" fill-opacity="{opacity}"/>"#)?;
                }
                Shape::Text(text) => write!(f, "{text}")?,
                Shape::Inset(drawing, (x, y), scale) => write!(
                    f,
                    r#"<g transform="translate({x:.1} {y:.1}) scale({scale})">{}</g>"#,
                    Shapes(&drawing.shapes)
                )?,
            }
        }
        Ok(())
    }
}

impl Display for Text {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (x, y) = self.at;
        let (size, colour) = (self.style.size, self.style.colour);
        write!(
            f,
            r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}" fill="{colour}""#
        )?;
        f.write_str(match self.anchor {
            Anchor::Start => "",
            Anchor::Middle => r#" text-anchor="middle""#,
            Anchor::End => r#" text-anchor="end""#,
        })?;
        if self.style.bold {
            f.write_str(r#" font-weight="bold""#)?;
        }
        if self.upright {
            write!(f, r#" transform="rotate(-90 {x:.1} {y:.1})""#)?;
        }
        write!(f, ">{}</text>", Escaped(&self.text))
    }
}

impl Display for Pen {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(
            f,
            r#"stroke="{}" stroke-width="{}""#,
            self.colour, self.width
        )?;
        if self.opacity < 1.0 {
            write!(f, r#" stroke-opacity="{}""#, self.opacity)?;
        }
        if self.dashed {
            write!(
                f,
                r#" stroke-dasharray="{} {}""#,
                Pen::DASH[0],
                Pen::DASH[1]
            )?;
        }
        Ok(())
    }
}

impl Display for Colour {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.0, self.1, self.2)
    }
}

/// Text as the content of an element. It is never put in an attribute.
struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            c => write!(f, "{c}"),
        })
    }
}
