//! What the built-in estimators' parts in the clinical report share.

use tacho_sdk::{Measure, Section, StudyKind};

/// Across a whole exercise test, a measure of variability follows the load and means nothing.
pub const WITHOUT_LOAD: [StudyKind; 3] = [StudyKind::Holter, StudyKind::Rest, StudyKind::Episode];

/// A line of the nonlinear block. `trust` must stay true to `docs/validation.md`.
pub fn nonlinear(metric: &str, label: &str, trust: &str) -> Measure {
    let measure = Measure::new(metric, Section::Nonlinear);
    measure.label(label).trust(trust).only_in(&WITHOUT_LOAD)
}
