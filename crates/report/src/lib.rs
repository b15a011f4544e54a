//! Plots and the printed report.
//!
//! Nothing here knows an estimator by name: all follows from a manifest and its outcomes.
//!
//! A plot is laid out once, as a list of shapes, and then written as SVG or onto a PDF page. The
//! SVG is safe to put inline under a strict content security policy: it holds presentation
//! attributes only, and no style, script, link or id.

mod clock;
mod drawing;
mod font;
pub mod format;
mod pdf;
mod plot;
mod printed;
mod rank;
mod sanitise;
mod svg;

pub use clock::Clock;
pub use font::unprintable;
pub use pdf::PdfError;
pub use plot::{
    Chart, ChartAxis, EpisodeWindows, Scale, Series, Size, Tachogram, cohort_strip_svg,
    comparison_svg, plot_svg, plot_svg_sized,
};
pub use printed::{Analysis, Fact, INTENDED_USE, Quality, Report, SignOff, Subject, WindowResult};
pub use rank::Rank;
