//! Distances between delay vectors.

/// How the distance between two vectors is measured.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Norm {
    #[default]
    Maximum,
    Euclidean,
}
