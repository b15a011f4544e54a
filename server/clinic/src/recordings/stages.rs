//! The stages that staff lay on a recording.

use tacho_recording::Stage;
use tacho_store::{Error, Result, text};

const MAX_STAGES: usize = 200;

/// The stages in order of time, unless they leave the recording, overlap or share a label.
pub fn checked(stages: &[Stage], end_s: f64) -> Result<Vec<Stage>> {
    if stages.len() > MAX_STAGES {
        return Err(Error::invalid(format!(
            "a recording may have at most {MAX_STAGES} stages"
        )));
    }
    for (index, stage) in stages.iter().enumerate() {
        text::required(&format!("stages[{index}].label"), &stage.label, 100)?;
    }
    let mut stages = stages.to_vec();
    stages.sort_by(|a, b| a.from_s.total_cmp(&b.from_s));
    let name = |stage: &Stage| stage.label.trim().to_lowercase();
    for (index, stage) in stages.iter().enumerate() {
        let (earlier, number) = (&stages[..index], index + 1);
        let fault = if !(0.0 <= stage.from_s && stage.from_s < stage.to_s) {
            format!("stage {number} must start before it ends")
        } else if stage.to_s > end_s.ceil() {
            format!("stage {number} ends after the recording does")
        } else if stage.power_w.is_some_and(|power| power < 0.0) {
            format!("stage {number} has a power below zero")
        } else if earlier.last().is_some_and(|last| last.to_s > stage.from_s) {
            format!("stages {index} and {number} overlap")
        } else if let Some(other) = earlier.iter().position(|other| name(other) == name(stage)) {
            format!("stages {} and {number} have the same label", other + 1)
        } else {
            continue;
        };
        return Err(Error::invalid(format!("counted in order of time, {fault}")));
    }
    Ok(stages)
}
