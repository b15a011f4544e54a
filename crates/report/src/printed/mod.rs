//! What the printed report says, and in what order.

mod appendix;
mod blocks;
mod details;
mod first_page;
mod furniture;
mod head;
mod second_page;
mod signal;
mod strips;
mod tables;

use crate::pdf::{self, Flow, PdfError};
use crate::{Cautions, Pictures, Report};

/// The statement of intended use, which stands on every page.
pub const INTENDED_USE: &str = "Tacho is software for research and for review by qualified staff. \
    It is not a certified medical device. Its results are never a diagnosis, and must not be the \
    sole basis of a clinical decision.";

/// How much a PDF holds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Extent {
    /// At most two pages, and then the strips.
    #[default]
    Clinical,
    /// The same, and then every number, plot and notice, with the methods.
    Full,
}

impl Report {
    /// The report as an A4 PDF. The same report always gives the same bytes.
    pub fn pdf(&self, pictures: &Pictures, extent: Extent) -> Result<Vec<u8>, PdfError> {
        let (mut flow, mut cautions) = (Flow::new(), Cautions::default());
        let mut digest = self.digest();
        first_page::write(self, pictures, &mut digest, &mut cautions, &mut flow);
        second_page::write(self, pictures, &digest, &mut cautions, &mut flow);
        strips::write(self, pictures, &mut flow);
        if extent == Extent::Full {
            flow.new_page();
            signal::write(self, pictures, &mut flow);
            for (index, analysis) in self.analyses.iter().enumerate() {
                details::write(index, analysis, self.clock, &mut flow);
            }
            appendix::write(self, &mut flow);
        }
        furniture::stamp(self, &mut flow);
        pdf::write(&flow.finish(), self.title(), self.made_at)
    }
}
