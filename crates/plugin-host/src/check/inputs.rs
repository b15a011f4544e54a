//! The synthetic series that the conformance suite feeds a plugin. They never change between runs.

use std::f64::consts::TAU;

use tacho_sdk::{
    Annotations, BeatClass, BeatSelection, Manifest, Series, Source, Span, WindowMode,
};

const RESOLUTION_MS: f64 = 1000.0 / 128.0;
const ORDINARY: usize = 1200;
const DAY: usize = 108_000;
/// The windows of an ordinary input, for an estimator that takes all at once.
const STAGES: usize = 4;

/// One job's windows, and what to do if a plugin fails on them.
#[derive(Clone)]
pub struct Input {
    pub name: &'static str,
    pub advice: &'static str,
    pub windows: Vec<Series>,
    pub annotations: Vec<Annotations>,
}

impl Input {
    /// This input, with a part of its first window before the others.
    pub fn after_another_window(&self) -> Self {
        let mut input = self.clone();
        let other = self.windows[0].slice(1..self.windows[0].len() / 2);
        if !self.annotations.is_empty() {
            input.annotations.insert(0, sinus_rhythm(&other));
        }
        input.windows.insert(0, other);
        input
    }
}

pub const ORDINARY_INPUT: &str = "ordinary input";
pub const EMPTY_INPUT: &str = "empty input";

pub fn all(manifest: &Manifest) -> Vec<Input> {
    let input = |name, advice, mut windows: Vec<Series>| {
        for (stage, window) in windows.iter_mut().enumerate() {
            furnish(window, stage, manifest);
        }
        Input {
            name,
            advice,
            annotations: windows.iter().map(sinus_rhythm).collect(),
            windows,
        }
    };
    let stages = match manifest.windows {
        WindowMode::Each => 1,
        WindowMode::All => STAGES,
    };
    let ordinary = heartbeats(ORDINARY * stages);
    let stage = |index| ordinary.slice(index * ORDINARY..(index + 1) * ORDINARY);
    let too_little = "Refuse too little data, with a message that names the minimum.";
    let (series, annotations) = arrhythmia(manifest.beats);
    vec![
        input(
            ORDINARY_INPUT,
            "`tacho plugin run` shows its whole log.",
            (0..stages).map(stage).collect(),
        ),
        input(EMPTY_INPUT, too_little, vec![heartbeats(0)]),
        input("one interval", too_little, vec![heartbeats(1)]),
        input("20 intervals", too_little, vec![heartbeats(20)]),
        input(
            "constant input",
            "The spread is zero here: give null with a reason where a value is not defined.",
            vec![Series::from_intervals([800.0; ORDINARY])],
        ),
        input(
            "input with gaps",
            "Work within each run of `run_starts`; a run may be a single interval.",
            vec![gapped()],
        ),
        Input {
            annotations: vec![annotations],
            ..input(
                "input with arrhythmia",
                "The annotated beats do not line up with the series, the interval of a beat that \
                 opens a run is NaN, and a span may be of a kind that you do not know.",
                vec![series],
            )
        },
        Input {
            annotations: Vec::new(),
            ..input(
                "input without annotations",
                "A raw series has no annotations: do without them, or refuse with that reason.",
                vec![stage(0)],
            )
        },
        input(
            "day-long input",
            "A day has 108,000 intervals: keep memory linear in the length, thin long curves, \
             or refuse what is too long.",
            vec![heartbeats(DAY)],
        ),
    ]
}

/// Gives a window the channels and attributes that the plugin says it needs.
fn furnish(window: &mut Series, stage: usize, manifest: &Manifest) {
    let level = 25.0 * (stage + 1) as f64;
    window.label = format!("stage {}", stage + 1);
    for name in manifest.panel.iter().flat_map(|rule| &rule.needs) {
        window.attributes.insert(name.clone(), level);
        (window.channels).insert(name.clone(), vec![level; window.len()]);
    }
}

/// Breathing, a slower wave and correlated noise about 800 ms, as a 128 Hz recorder gives them.
fn heartbeats(count: usize) -> Series {
    let (mut state, mut noise, mut time_s) = (1u64, 0.0, 0.0);
    let intervals = (0..count).map(|_| {
        // Knuth's 64-bit linear congruential generator.
        state = state
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        noise = 0.8 * noise + 50.0 * ((state >> 11) as f64 / (1u64 << 53) as f64 - 0.5);
        let waves = 25.0 * (TAU * 0.25 * time_s).sin() + 30.0 * (TAU * 0.1 * time_s).sin();
        let interval = ((800.0 + waves + noise) / RESOLUTION_MS).round() * RESOLUTION_MS;
        time_s += interval / 1000.0;
        interval
    });
    Series {
        resolution_ms: RESOLUTION_MS,
        ..Series::from_intervals(intervals.collect::<Vec<_>>())
    }
}

/// Long runs, and runs of one and two intervals, half a minute apart.
fn gapped() -> Series {
    let mut series = heartbeats(ORDINARY);
    series.run_starts = vec![0, 1, 400, 402, 420, ORDINARY - 1];
    for &start in &series.run_starts[1..] {
        series.times_s[start..]
            .iter_mut()
            .for_each(|time| *time += 30.0);
    }
    series
}

fn sinus_rhythm(series: &Series) -> Annotations {
    Annotations {
        rhythm_assessed: true,
        ..Annotations::from_series(series)
    }
}

/// Beats of every class and spans of every source, one of them of a kind that no plugin knows,
/// with the series that `selection` takes from them.
fn arrhythmia(selection: BeatSelection) -> (Series, Annotations) {
    const ECTOPIC: [(usize, &[u8]); 4] = [(50, b"V"), (80, b"SS"), (120, b"VVVV"), (150, b"Q")];
    let mut intervals_ms = heartbeats(ORDINARY).intervals_ms;
    let mut classes = vec![BeatClass::Sinus; ORDINARY + 1];
    for (first, letters) in ECTOPIC {
        for (beat, &letter) in (first..).zip(letters) {
            intervals_ms[beat - 1] = 500.0;
            classes[beat] = BeatClass::from_letter(letter);
        }
    }
    for (index, interval) in intervals_ms[300..400].iter_mut().enumerate() {
        *interval = 375.0 + RESOLUTION_MS * (index * index % 67) as f64;
    }
    intervals_ms[500] = 3500.0;
    classes[700..=740].fill(BeatClass::Paced);
    let mut annotations = Annotations {
        classes,
        timing_only: false,
        ..sinus_rhythm(&Series::from_intervals(intervals_ms))
    };
    let spans = [
        ("af", 300, 400, Source::Detector),
        ("noise", 340, 350, Source::Detector),
        ("pause", 500, 501, Source::Detector),
        ("flutter", 560, 620, Source::File),
        ("paced", 700, 740, Source::Reviewer),
        ("a_later_kind", 720, 760, Source::File),
        ("excluded", ORDINARY - 10, ORDINARY, Source::Reviewer),
    ];
    let time = |beat: usize| annotations.times_s[beat];
    let spans = spans.map(|(kind, from, to, source)| Span::new(kind, time(from), time(to), source));
    annotations.spans = spans.into();

    let mut taken = annotations.readable();
    if selection == BeatSelection::Sinus {
        let sinus = |beat: usize| annotations.classes[beat] == BeatClass::Sinus;
        for (beat, time) in annotations.times_s.iter().enumerate().skip(1) {
            let covers = |span: &Span| span.from_s < *time && *time <= span.to_s;
            taken[beat] &= sinus(beat - 1) && sinus(beat) && !annotations.spans.iter().any(covers);
        }
    }
    let mut series = Series {
        resolution_ms: RESOLUTION_MS,
        ..Series::default()
    };
    for beat in (1..annotations.len()).filter(|&beat| taken[beat]) {
        if !taken[beat - 1] {
            series.run_starts.push(series.len());
        }
        series.intervals_ms.push(annotations.intervals_ms[beat]);
        series.times_s.push(annotations.times_s[beat]);
    }
    (series, annotations)
}
