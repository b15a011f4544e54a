//! The SDK as an author meets it.

mod annotations;
mod building;
mod exporting;
mod rules;
