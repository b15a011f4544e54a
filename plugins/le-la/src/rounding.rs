//! The precision of reported curves.

/// Rounds to three decimals, which cuts a long curve's JSON to a third of its size.
pub fn thousandths(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0
}
