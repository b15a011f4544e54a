//! How a caller follows a running job, and cancels it.

/// Receives a job's progress and log, on the thread that runs the job. `()` ignores both.
pub trait Observer: Sync {
    /// The share of the job that is done. It only rises, in at most a thousand steps.
    fn progress(&self, _fraction: f64) {}

    /// A line that the plugin printed, without control characters. About a thousand are passed on.
    fn log(&self, _line: &str) {}

    /// Asked about every 50 ms.
    fn cancelled(&self) -> bool {
        false
    }
}

impl Observer for () {}
