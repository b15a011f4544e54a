//! How far the results lay from the ventilatory thresholds on public ramp tests. The section
//! `threshold` of `scripts/validate` measures these figures, and fails when they differ.

use std::fmt;

pub const SOURCE: &str = "ramp tests of young athletes (ACTES, Chabert et al., PhysioNet)";

pub const MINIMUM: Accuracy = Accuracy::new("first", 18, 65, 68);
pub const ALPHA1_075: Accuracy = Accuracy::new("first", 17, 39, 40);
pub const ALPHA1_05: Accuracy = Accuracy::new("second", 17, -16, 25);

/// At the default settings.
#[derive(Debug, Clone, Copy)]
pub struct Accuracy {
    /// The ventilatory threshold that the result is meant to mark.
    marks: &'static str,
    /// The tests that gave a result.
    tests: usize,
    bias_w: i32,
    mean_absolute_error_w: u32,
}

impl Accuracy {
    const fn new(marks: &'static str, tests: usize, bias_w: i32, error_w: u32) -> Self {
        Self {
            marks,
            tests,
            bias_w,
            mean_absolute_error_w: error_w,
        }
    }

    fn side(self) -> &'static str {
        if self.bias_w < 0 { "below" } else { "above" }
    }

    /// The sentence beside the result in the clinical report.
    pub fn trust(self) -> String {
        let error_w = self.mean_absolute_error_w;
        format!("Typically {error_w} W off: {}.", self.bias())
    }

    pub fn bias(self) -> String {
        format!(
            "in {} young athletes' ramps it lay on average {} W {} the {} ventilatory threshold",
            self.tests,
            self.bias_w.abs(),
            self.side(),
            self.marks
        )
    }
}

impl fmt::Display for Accuracy {
    fn fmt(&self, text: &mut fmt::Formatter) -> fmt::Result {
        write!(
            text,
            "lay on average {} W {} the {} ventilatory threshold (mean absolute error {} W, {} tests)",
            self.bias_w.abs(),
            self.side(),
            self.marks,
            self.mean_absolute_error_w,
            self.tests
        )
    }
}
