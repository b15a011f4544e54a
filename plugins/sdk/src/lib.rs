//! Write a Tacho estimator plugin in safe Rust.
//!
//! ```
//! use tacho_sdk::{Error, Estimator, Host, Manifest, MetricSpec, Outcome, Series};
//!
//! #[derive(serde::Deserialize, schemars::JsonSchema)]
//! struct Parameters {
//!     /// Intervals above this many ms count as long.
//!     threshold_ms: Option<f64>,
//! }
//!
//! struct LongBeats;
//!
//! impl Estimator for LongBeats {
//!     type Parameters = Parameters;
//!
//!     fn manifest() -> Manifest {
//!         Manifest::new("long-beats", "1.0.0", "Long beats")
//!             .metric(MetricSpec::new("share", "Long intervals", "%").key())
//!     }
//!
//!     fn estimate(series: &Series, parameters: &Parameters, _: &Host) -> Result<Outcome, Error> {
//!         series.require(10)?;
//!         let threshold = parameters.threshold_ms.unwrap_or(1000.0);
//!         let long = series.intervals_ms.iter().filter(|&&rr| rr > threshold).count();
//!         let mut outcome = Outcome::default();
//!         outcome.metric("share", 100.0 * long as f64 / series.len() as f64);
//!         outcome.parameter("threshold_ms", threshold);
//!         Ok(outcome)
//!     }
//! }
//!
//! tacho_sdk::export!(LongBeats);
//!
//! let series = Series::from_intervals([900.0, 1100.0].repeat(5));
//! let outcome = tacho_sdk::testing::run::<LongBeats>(&series, serde_json::json!({})).unwrap();
//! assert_eq!(outcome.value("share"), Some(50.0));
//! ```

pub mod abi;
pub mod annotations;
pub mod conform;
mod copy;
mod error;
mod estimator;
#[doc(hidden)]
pub mod export;
mod host;
pub mod input;
pub mod manifest;
mod manifest_builder;
pub mod norms;
pub mod outcome;
mod outcome_builder;
pub mod parameters;
pub mod summary;
pub mod testing;

pub use annotations::{Annotations, BeatClass, Source, Span};
pub use error::Error;
pub use estimator::{Estimator, JointEstimator};
pub use host::Host;
pub use input::Series;
pub use manifest::{
    Axis, BeatSelection, ColumnSpec, CurveSpec, CurveStyle, Manifest, MetricSpec, PanelRule,
    PlotSpec, TableSpec, WindowMode,
};
pub use norms::{Condition, Norm};
pub use outcome::{
    Cell, CohortContext, CohortPlace, Curve, Finding, Mark, Metric, NormPlace, Outcome,
};
pub use serde_json::json;
pub use summary::{Measure, Section, StudyKind, Summary, Times};
