//! Recordings that are written beat by beat, so that every answer is known.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::Value;
use tacho_sdk::Source::{Detector, File, Reviewer};
use tacho_sdk::{
    Annotations, BeatClass, BeatSelection, Outcome, Series, Source, Span, json, testing,
};

use crate::{Holter, words};

/// Begins with a sinus beat at time zero.
struct Recording(Annotations);

impl Recording {
    fn ecg() -> Self {
        Self(Annotations {
            times_s: vec![0.0],
            intervals_ms: vec![f64::NAN],
            classes: vec![BeatClass::Sinus],
            rhythm_assessed: true,
            ..Annotations::default()
        })
    }

    fn intervals() -> Self {
        let mut recording = Self::ecg();
        recording.0.timing_only = true;
        recording
    }

    fn now_s(&self) -> f64 {
        self.0.times_s[self.0.len() - 1]
    }

    /// One beat for each letter, each after the same interval.
    fn beats(mut self, letters: &str, interval_ms: f64) -> Self {
        for letter in letters.bytes() {
            self.0.times_s.push(self.now_s() + interval_ms / 1000.0);
            self.0.intervals_ms.push(interval_ms);
            self.0.classes.push(BeatClass::from_letter(letter));
        }
        self
    }

    fn sinus(self, count: usize, interval_ms: f64) -> Self {
        self.beats(&"N".repeat(count), interval_ms)
    }

    /// A beat that opens a new run.
    fn gap(self, seconds: f64) -> Self {
        let mut recording = self.beats("N", 1000.0 * seconds);
        *recording.0.intervals_ms.last_mut().unwrap() = f64::NAN;
        recording
    }

    fn span(mut self, kind: &str, from_s: f64, to_s: f64, source: Source) -> Self {
        self.0.spans.push(Span::new(kind, from_s, to_s, source));
        self
    }

    fn try_with(mut self, parameters: Value) -> Result<Outcome, tacho_sdk::Error> {
        (self.0.spans).sort_by(|a, b| a.from_s.total_cmp(&b.from_s));
        let (mut series, readable) = (Series::default(), self.0.readable());
        for beat in (0..self.0.len()).filter(|&beat| readable[beat]) {
            if !readable[beat - 1] {
                series.run_starts.push(series.len());
            }
            series.intervals_ms.push(self.0.intervals_ms[beat]);
            series.times_s.push(self.0.times_s[beat]);
        }
        testing::run_annotated::<Holter>(&series, &self.0, parameters)
    }

    fn run(self) -> Outcome {
        self.try_with(json!({})).unwrap()
    }
}

#[track_caller]
fn assert_values(outcome: &Outcome, expected: &[(&str, f64)]) {
    for &(id, value) in expected {
        let found = outcome.value(id);
        assert!(
            found.is_some_and(|found| (found - value).abs() < 1e-9),
            "{id} is {found:?}, not {value}"
        );
    }
}

#[track_caller]
fn assert_null(outcome: &Outcome, ids: &[&str], words: &str) {
    for id in ids {
        let metric = &outcome.metrics[*id];
        let explained = metric.reason.as_ref().is_some_and(|r| r.contains(words));
        assert!(metric.value.is_none() && explained, "{id}: {metric:?}");
    }
}

fn finding(outcome: &Outcome, id: &str) -> String {
    let found = outcome.findings.iter().find(|finding| finding.id == id);
    found.map_or(String::new(), |f| format!("{}: {}", f.label, f.text))
}

fn column(outcome: &Outcome, table: &str, id: &str) -> Value {
    outcome.tables[table]
        .iter()
        .map(|row| json!(row.get(id)))
        .collect()
}

#[test]
fn it_asks_for_all_beats_and_has_few_key_metrics() {
    let manifest = testing::manifest::<Holter>();
    assert_eq!(manifest.beats, BeatSelection::All);
    assert_eq!(manifest.panel.unwrap().min_beats, 2);
    assert_eq!(manifest.metrics.iter().filter(|m| m.key).count(), 6);
}

#[test]
fn a_clean_recording_has_its_rates_and_nothing_else_to_say() {
    let outcome = Recording::ecg()
        .sinus(120, 1000.0)
        .sinus(48, 1250.0)
        .sinus(60, 1000.0)
        .sinus(120, 500.0)
        .run();
    assert_values(
        &outcome,
        &[
            ("beats", 349.0),
            ("readable_time", 300.0),
            ("readable_share", 100.0),
            ("mean_hr", 69.6),
            ("min_hr", 48.0),
            ("min_hr_time", 120.0),
            ("max_hr", 120.0),
            ("max_hr_time", 240.0),
            ("hr_averaging", 60.0),
            ("v_beats", 0.0),
            ("s_beats", 0.0),
            ("paced_beats", 0.0),
            ("pauses", 0.0),
            ("af_burden", 0.0),
        ],
    );
    assert_null(&outcome, &["longest_pause"], "2.5 s");
    assert!(outcome.warnings.is_empty() && outcome.findings.len() == 3);
    assert_eq!(
        finding(&outcome, "absent"),
        "Otherwise: No AF, no pause of 2.5 s or more, no ventricular beat, no supraventricular beat."
    );
    assert_eq!(
        finding(&outcome, "heart_rate"),
        "Heart rate: 70 a minute on average; 48 in the slowest minute, from 0:02:00, and 120 in \
         the fastest, from 0:04:00."
    );
    assert!(!json!(outcome).to_string().contains("-0.0"));
}

#[test]
fn noise_and_lost_contact_make_no_extreme_and_noise_no_count() {
    let outcome = Recording::intervals()
        .sinus(100, 1000.0)
        .beats(&"Q".repeat(399), 250.0)
        .sinus(1, 250.0)
        .sinus(1, 5000.0)
        .span("noise", 100.0, 205.0, Detector)
        .sinus(100, 1000.0)
        .sinus(1, 40_000.0)
        .sinus(100, 1000.0)
        .gap(55.0)
        .run();
    assert_values(
        &outcome,
        &[
            ("min_hr", 60.0),
            ("mean_hr", 60.0),
            ("max_hr", 60.0),
            ("beats", 303.0),
            ("premature_beats", 0.0),
            ("pauses", 1.0),
            ("longest_pause", 40.0),
            ("readable_share", 60.0),
        ],
    );
    assert_eq!(
        outcome.warnings,
        ["Only 60.0% of the time is readable (5 min), and the counts cover no more than that."]
    );
    let curve = &outcome.curves["heart_rate"];
    assert!(curve.y.iter().all(|&rate| rate == 60.0));
    assert_eq!(curve.breaks.len(), 2);
    assert_eq!(outcome.marks["heart_rate"][2].label, "Noise");
}

#[test]
fn under_a_minute_a_false_or_a_missed_beat_makes_no_extreme() {
    let outcome = Recording::ecg()
        .sinus(12, 1000.0)
        .sinus(2, 500.0)
        .sinus(12, 1000.0)
        .sinus(1, 2000.0)
        .sinus(12, 1000.0)
        .run();
    let expected = [("min_hr", 60.0), ("max_hr", 60.0), ("hr_averaging", 10.0)];
    assert_values(&outcome, &expected);
    assert!(finding(&outcome, "heart_rate").contains("slowest ten seconds"));
}

#[test]
fn a_ten_second_ecg_gets_what_it_supports() {
    let outcome = Recording::ecg().beats("NNNNNVNNNNNN", 750.0).run();
    assert_values(&outcome, &[("mean_hr", 80.0), ("v_beats", 1.0)]);
    assert_null(&outcome, &["min_hr", "max_hr"], "10 s");
    assert_null(&outcome, &["af_burden"], "30 s");
    assert_eq!(outcome.curves["heart_rate"].y, [80.0; 12]);
}

#[test]
fn couplets_runs_and_bigeminy_are_counted_for_each_class() {
    let mut recording = Recording::ecg()
        .beats("NNVNNVVNNSSNSSNNPPQN", 1000.0)
        .beats("VVVVV", 500.0)
        .beats("NN", 1000.0)
        .beats("VVV", 375.0)
        .beats("NN", 1000.0)
        .beats("SSSS", 400.0)
        .beats("NVNVNN", 1000.0);
    for _ in 0..4 {
        recording = recording.beats("V", 500.0).beats("N", 1250.0);
    }
    let outcome = recording.sinus(49, 1000.0).run();
    assert_values(
        &outcome,
        &[
            ("beats", 100.0),
            ("v_beats", 17.0),
            ("v_share", 17.0),
            ("v_couplets", 1.0),
            ("v_runs", 2.0),
            ("v_longest_run", 5.0),
            ("v_fastest_run", 160.0),
            ("v_bigeminy", 7.0),
            ("s_beats", 8.0),
            ("s_couplets", 2.0),
            ("s_runs", 1.0),
            ("s_longest_run", 4.0),
            ("s_fastest_run", 150.0),
            ("s_bigeminy", 0.0),
            ("premature_beats", 25.0),
            ("paced_beats", 2.0),
            ("paced_share", 2.0),
            ("unknown_beats", 1.0),
        ],
    );
    assert_eq!(
        finding(&outcome, "v_beats"),
        "Ventricular beats: 17 beats (17.0% of all), with 1 couplet, 2 runs and 7.0 s of bigeminy. \
         The longest run: 5 beats at 120 a minute, from 0:00:20. The fastest: 3 beats at 160 a \
         minute, from 0:00:24."
    );
    assert_eq!(column(&outcome, "v_runs", "beats"), json!([5.0, 3.0]));
}

#[test]
fn no_run_or_bigeminy_crosses_noise() {
    let outcome = Recording::ecg()
        .beats("NVVVVNNVNVNVNVNN", 1000.0)
        .span("noise", 3.25, 3.5, Detector)
        .span("excluded", 11.0, 12.0, Reviewer)
        .run();
    let expected = [("v_couplets", 2.0), ("v_runs", 0.0), ("v_bigeminy", 0.0)];
    assert_values(&outcome, &expected);
    assert_null(&outcome, &["v_longest_run", "v_fastest_run"], "no run");
}

#[test]
fn intervals_alone_give_premature_beats_and_long_intervals() {
    let outcome = Recording::intervals()
        .beats("NNQNNQVNN", 1000.0)
        .sinus(1, 4600.0)
        .sinus(8, 1000.0)
        .sinus(1, 2500.0)
        .run();
    assert_null(
        &outcome,
        &["s_beats", "v_beats", "paced_beats"],
        "intervals alone",
    );
    assert_values(
        &outcome,
        &[
            ("premature_beats", 3.0),
            ("premature_share", 15.0),
            ("premature_couplets", 1.0),
            ("pauses", 2.0),
            ("longest_pause", 4.6),
            ("longest_pause_time", 9.0),
        ],
    );
    assert_eq!(
        finding(&outcome, "pauses"),
        "Long intervals: 2 long intervals of 2.5 s or more, the longest 4.6 s at 0:00:09. \
         Intervals alone cannot tell a heart that stopped from lost contact."
    );
    let said = json!(outcome.findings).to_string().to_lowercase();
    assert!(!said.contains("ventricular"), "{said}");
}

#[test]
fn a_pause_follows_the_parameter_and_is_named_as_confirmed_once_it_is() {
    let recording = || {
        Recording::intervals()
            .sinus(5, 1000.0)
            .sinus(1, 2000.0)
            .sinus(1, 3000.0)
            .span("pause", 7.0, 10.0, Reviewer)
    };
    assert_eq!(
        finding(&recording().run(), "pauses"),
        "Pauses: 1 pause of 3.0 s at 0:00:07. Confirmed by a reviewer."
    );
    let outcome = recording().try_with(json!({"pause_s": 2})).unwrap();
    assert_eq!(
        column(&outcome, "pauses", "kind"),
        json!(["Long interval", "Pause, confirmed"])
    );
}

#[test]
fn the_burden_is_a_share_of_the_readable_time_without_flutter_or_brief_stretches() {
    let outcome = Recording::ecg()
        .sinus(1100, 1000.0)
        .span("af", 100.0, 400.0, Detector)
        .span("noise", 350.0, 450.0, Detector)
        .span("af", 500.0, 530.0, Reviewer)
        .span("af", 600.0, 620.0, File)
        .span("irregular", 650.0, 660.0, Detector)
        .span("flutter", 700.0, 800.0, File)
        .span("af", 900.0, 950.0, File)
        .span("a_later_kind", 960.0, 1060.0, File)
        .run();
    assert_values(
        &outcome,
        &[
            ("af_burden", 33.0),
            ("af_confirmed", 3.0),
            ("af_episodes", 3.0),
            ("longest_af", 300.0),
            ("flutter_burden", 10.0),
        ],
    );
    assert_eq!(
        json!(outcome.tables["af_episodes"][0]),
        json!({"start": "0:01:40", "end": "0:06:40", "length": "5 min", "rhythm": "Suggests AF", "mean_hr": 60.0})
    );
    assert_eq!(
        column(&outcome, "af_episodes", "rhythm"),
        json!(["Suggests AF", "AF, confirmed", "AF, labelled in the file"])
    );
    assert_eq!(
        column(&outcome, "other_episodes", "rhythm"),
        json!(["Atrial flutter, labelled in the file"])
    );
    assert_eq!(
        finding(&outcome, "af_suggested"),
        "Suggests AF: The recording suggests AF (atrial fibrillation) for 25.0% of the readable \
         time, in 1 episode of 5 min from 0:01:40. No reviewer has confirmed this."
    );
    assert!(finding(&outcome, "af_confirmed").contains("A reviewer confirmed AF"));
    assert!(finding(&outcome, "af_labelled").contains("The file labels AF"));
    assert_eq!(
        finding(&outcome, "irregular"),
        "Brief irregular rhythm: 2 times, for 30 s in all, the first from 0:10:00. The file labels \
         1 of them as AF. Under 30 s is too short to count as an episode of AF."
    );
    let in_af = &outcome.curves["heart_rate_af"];
    assert_eq!(
        (in_af.x.len(), in_af.label.as_deref()),
        (33, Some("Suggests AF"))
    );
}

#[test]
fn spans_that_touch_last_together_and_each_keeps_its_source() {
    let outcome = Recording::ecg()
        .sinus(100, 1000.0)
        .span("af", 10.0, 25.0, Reviewer)
        .span("af", 25.0, 50.0, Detector)
        .run();
    assert_values(&outcome, &[("af_burden", 40.0), ("af_confirmed", 15.0)]);
    assert_eq!(
        column(&outcome, "af_episodes", "rhythm"),
        json!(["AF, confirmed", "Suggests AF"])
    );
}

#[test]
fn a_short_window_inside_an_episode_is_all_af() {
    let window = Recording::ecg().sinus(20, 1000.0);
    let outcome = window.span("af", 0.0, 20.0, Detector).run();
    assert_values(&outcome, &[("af_burden", 100.0)]);
}

#[test]
fn a_rhythm_that_was_not_assessed_has_no_burden() {
    let mut recording = Recording::ecg().sinus(100, 1000.0);
    recording.0.rhythm_assessed = false;
    let outcome = recording.run();
    assert_null(&outcome, &["af_burden", "af_episodes"], "not assessed");
    assert_eq!(column(&outcome, "hours", "af_burden"), json!([null]));
}

#[test]
fn each_hour_has_its_row_even_one_without_beats() {
    let outcome = Recording::ecg()
        .sinus(3598, 1000.0)
        .beats("VN", 1000.0)
        .sinus(7197, 500.0)
        .span("af", 2700.0, 5400.0, Detector)
        .gap(3601.5)
        .sinus(1, 3000.0)
        .beats("SN", 1500.0)
        .sinus(396, 1500.0)
        .run();
    for (id, expected) in [
        ("start", json!(["0:00:00", "1:00:00", "2:00:00", "3:00:00"])),
        ("readable", json!([60.0, 59.975, 0.0, 10.0])),
        ("beats", json!([3600.0, 7198.0, 0.0, 400.0])),
        ("min_hr", json!([60.0, 120.0, null, 39.0])),
        ("mean_hr", json!([60.0, 120.0, null, 40.0])),
        ("v_beats", json!([1.0, 0.0, 0.0, 0.0])),
        ("s_beats", json!([0.0, 0.0, 0.0, 1.0])),
        ("pauses", json!([0.0, 0.0, 0.0, 1.0])),
        ("af_burden", json!([25.0, 180_000.0 / 3598.5, null, 0.0])),
    ] {
        assert_eq!(column(&outcome, "hours", id), expected, "{id}");
    }
    assert_eq!(outcome.curves["heart_rate_long"].breaks, [120]);
}

#[test]
fn a_raw_series_gets_rates_and_long_intervals_if_it_is_intervals() {
    let run = |values: Vec<f64>| {
        let series = Series {
            times_s: (1..=values.len()).map(|second| second as f64).collect(),
            raw: true,
            ..Series::from_intervals(values)
        };
        testing::run::<Holter>(&series, json!({}))
    };
    let outcome = run([vec![750.0; 100], vec![4000.0]].concat()).unwrap();
    assert_values(&outcome, &[("longest_pause_time", 75.0)]);
    assert_values(
        &outcome,
        &[("mean_hr", 80.0), ("max_hr", 80.0), ("pauses", 1.0)],
    );
    assert_null(
        &outcome,
        &["af_burden", "premature_beats", "v_beats"],
        "raw series",
    );
    for values in [vec![0.8; 100], vec![800.0, -800.0, 800.0]] {
        assert!(
            run(values)
                .unwrap_err()
                .message()
                .contains("intervals in ms")
        );
    }
    assert!(
        run(vec![800.0])
            .unwrap_err()
            .message()
            .contains("at least 2")
    );
}

#[test]
fn two_weeks_with_thousands_of_events_stay_within_the_limits() {
    let mut recording = Recording::ecg();
    for _ in 0..6048 {
        let from_s = recording.now_s();
        recording = (recording.sinus(190, 1000.0).beats("VVVNSSSN", 500.0))
            .sinus(2, 3000.0)
            .span("af", from_s + 10.0, from_s + 60.0, Detector)
            .span("flutter", from_s + 70.0, from_s + 80.0, File);
    }
    let outcome = recording.run();
    assert_values(
        &outcome,
        &[
            ("af_episodes", 6048.0),
            ("af_burden", 25.0),
            ("v_runs", 6048.0),
            ("pauses", 12_096.0),
        ],
    );
    assert_eq!(outcome.tables["hours"].len(), 336);
    assert_eq!(outcome.tables["af_episodes"].len(), 100);
    assert_eq!(
        finding(&outcome, "pauses_listed"),
        "Table of pauses: It lists the 100 longest of 12\u{202f}096."
    );
    assert_eq!(outcome.curves["heart_rate_long"].x.len(), 20_160);
    assert!(outcome.marks["heart_rate_long"].len() <= 200);
    assert!(json!(outcome.tables).to_string().len() < 200_000);
}

#[test]
fn figures_read_as_people_write_them() {
    assert_eq!(words::clock(1_209_599.5), "335:59:59");
    assert_eq!(
        [4.24, 59.6, 303.0, 81_060.0].map(words::duration),
        ["4.2 s", "1 min", "5 min 3 s", "22 h 31 min"]
    );
    assert_eq!(
        [0.0, 0.01, 12.34, 99.99, 100.0].map(words::percent),
        ["0%", "under 0.1%", "12.3%", "over 99.9%", "100%"]
    );
    assert_eq!(
        [9999, 100_000, 1_234_567].map(|count| words::number(count).replace('\u{202f}', " ")),
        ["9999", "100 000", "1 234 567"]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_recording_gives_a_valid_result_whose_hours_add_up(
        stretches in prop::collection::vec(
            ("[NSVPQ]{1,30}", 200.0..4000.0, 0..8usize, prop::option::weighted(0.2, 1.0..9000.0)),
            2..12,
        ),
        timing_only: bool,
    ) {
        const KINDS: [&str; 5] = ["af", "noise", "flutter", "irregular", "paced"];
        let mut recording = Recording::ecg().sinus(2, 800.0);
        recording.0.timing_only = timing_only;
        for (letters, interval_ms, kind, gap_s) in stretches {
            let from_s = recording.now_s();
            recording = recording.beats(&letters, interval_ms);
            if let Some(gap_s) = gap_s {
                recording = recording.gap(gap_s);
            }
            if let Some(kind) = KINDS.get(kind) {
                let to_s = recording.now_s();
                recording = recording.span(kind, from_s, to_s, Detector);
            }
        }
        let outcome = recording.run();
        let total = |id| {
            let cells = column(&outcome, "hours", id);
            cells.as_array().unwrap().iter().filter_map(Value::as_f64).sum::<f64>()
        };
        for id in ["beats", "pauses", if timing_only { "premature_beats" } else { "v_beats" }] {
            prop_assert_eq!(Some(total(id)), outcome.value(id));
        }
        prop_assert!((60.0 * total("readable") - outcome.value("readable_time").unwrap()).abs() < 1e-6);
        prop_assert!(outcome.value("min_hr") <= outcome.value("max_hr"));
        for metric in outcome.metrics.values().filter(|metric| metric.unit == "%") {
            prop_assert!(metric.value.is_none_or(|percent| (0.0..=100.0).contains(&percent)));
        }
    }
}
