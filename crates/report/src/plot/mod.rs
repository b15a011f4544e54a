//! Plots of results, trends and recordings.

mod axes;
mod bands;
mod chart;
mod cohort_strip;
mod course;
mod heading;
mod heart_rate;
mod marks;
mod paper;
mod portrait;
mod reduce;
mod results;
mod ruler;
mod tachogram;
mod ticks;
mod trace;

pub use chart::{Chart, ChartAxis, Scale, Series, Size};
pub use cohort_strip::cohort_strip_svg;
pub use heart_rate::HeartRate;
pub use paper::{EcgLine, Lead};
pub use results::{comparison_svg, plot_svg, plot_svg_sized};
pub use tachogram::{EpisodeWindows, Tachogram};
pub(crate) use {cohort_strip::cohort_strip, results::comparison};

use crate::drawing::{Colour, TextStyle};

const TITLE: TextStyle = TextStyle::new(13.0, Colour::INK).bold();
const LABEL: TextStyle = TextStyle::new(11.5, Colour::INK);
const SMALL: TextStyle = TextStyle::new(11.0, Colour::MUTED);
/// The distance between lines of `SMALL` text.
const LINE: f64 = 15.0;
