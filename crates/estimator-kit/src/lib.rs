//! Parameters and reporting that Tacho's built-in estimators share. It rests on the SDK and on
//! `tacho-dynamics` alone, so any plugin may use it.
//!
//! The parameter structs are meant for `#[serde(flatten)]`.

#[cfg(feature = "checks")]
pub mod checks;
pub mod context;
pub mod course;
mod embedding;
pub mod evolution;
pub mod exponent;
mod pacing;
pub mod recipe;
#[cfg(feature = "checks")]
pub mod recipe_checks;
pub mod rhythm;
pub mod segments;
mod signal;
pub mod spectrum;
pub mod summary;
pub mod surrogates;

pub use context::ContextParameters;
pub use embedding::{Delay, DelayMethod, EmbeddingParameters};
pub use recipe::RecipeParameters;
pub use signal::Signal;
pub use surrogates::SurrogateParameters;
