//! From the beats of all windows to their times and the spans between them.

use tacho_beats::{Notice, Source, Span, SpanKind};

pub const NO_BEATS: &str =
    "heartbeats were found: the signal is too short, flat or noisy, or is not an ECG";

/// The interval of a slow heart. Time without beats beyond it is time that the lead did not show.
const SLOW_INTERVAL_S: f64 = 2.0;
/// The contrast at which a beat has half its full merit.
const MERIT_CONTRAST: f32 = 5.0;
/// More unreadable signal than this share is worth a warning.
const WARNED_SHARE: f64 = 0.01;
/// Beats are timed between the samples, so their intervals lie on no grid. But noise moves each by
/// some tenths of a millisecond, at any rate, and finer differences than this mean nothing.
pub const RESOLUTION_MS: f64 = 1.0;

#[derive(Debug, Clone, Copy)]
pub(super) struct Beat {
    pub time_s: f64,
    /// Whether unreadable signal lies between the beat before and this one.
    pub after_gap: bool,
    /// Whether it is timed by another wave than the beat before.
    pub retimed: bool,
    /// With the normal shape.
    pub correlation: f32,
    /// The height over the noise floor.
    pub contrast: f32,
}

impl Beat {
    pub(super) fn merit(&self, interval_s: f64) -> f64 {
        let clarity = self.contrast / (self.contrast + MERIT_CONTRAST);
        let conformity = 0.5 + 0.5 * self.correlation.max(0.0);
        interval_s.min(SLOW_INTERVAL_S) * f64::from(clarity * conformity)
    }
}

/// What the leads hold.
#[derive(Debug, Default)]
pub struct Detection {
    pub times_s: Vec<f64>,
    /// Where no beats could be seen.
    pub spans: Vec<Span>,
    pub clearest_lead: usize,
    pub notices: Vec<Notice>,
}

pub(super) fn assemble(beats: &[Beat], duration_s: f64, clearest_lead: usize) -> Detection {
    let runs = beats.chunk_by(|_, next| !next.after_gap);
    let readable_s: f64 = runs
        .map(|run| run[run.len() - 1].time_s - run[0].time_s)
        .sum();
    if readable_s == 0.0 {
        return Detection {
            clearest_lead,
            notices: vec![Notice::serious("no_beats", format!("No {NO_BEATS}."))],
            ..Detection::default()
        };
    }
    let ends_s = beats[0].time_s.min(SLOW_INTERVAL_S)
        + (duration_s - beats[beats.len() - 1].time_s).min(SLOW_INTERVAL_S);
    let lost_s = duration_s - readable_s - ends_s;
    let notice = (lost_s > (WARNED_SHARE * duration_s).max(1.0)).then(|| {
        let text = format!(
            "{lost_s:.0} s of the ECG ({:.0}%) are missing, flat, clipped or too noisy to find \
             beats in, and are left out.",
            100.0 * lost_s / duration_s
        );
        Notice::caution("noise", text)
    });
    let lost = (beats.array_windows()).filter(|[_, next]| next.after_gap || next.retimed);
    Detection {
        times_s: beats.iter().map(|beat| beat.time_s).collect(),
        spans: lost
            .map(|[a, b]| Span::new(SpanKind::Noise, a.time_s..b.time_s, Source::Detector))
            .collect(),
        clearest_lead,
        notices: notice.into_iter().collect(),
    }
}
