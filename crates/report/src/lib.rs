//! Plots and the printed report.
//!
//! Nothing here knows an estimator by name: all follows from a manifest and its outcomes.
//!
//! A plot is laid out once, as a list of shapes, and then written as SVG or onto a PDF page. The
//! SVG is safe to put inline under a strict content security policy: it holds presentation
//! attributes only, and no style, script, link or id.

mod clock;
mod digest;
mod drawing;
mod font;
pub mod format;
mod model;
mod pdf;
mod pictures;
mod plot;
mod printed;
mod rank;
mod remarks;
mod sanitise;
mod svg;

pub use clock::Clock;
pub use digest::{Block, Cautions, Comparison, DayAgainstNight, Digest, Line, Marked, Row, Value};
pub use font::{font_of, prefer_fonts, unprintable, unusable_fonts};
pub use model::{Analysis, Fact, Report, SignOff, Subject, WindowResult};
pub use pdf::PdfError;
pub use pictures::{Pictures, Strip};
pub use plot::{
    Chart, ChartAxis, EcgLine, EpisodeWindows, HeartRate, Lead, Scale, Series, Size, Tachogram,
    cohort_strip_svg, comparison_svg, plot_svg, plot_svg_sized,
};
pub use printed::{Extent, INTENDED_USE};
pub use rank::Rank;
