//! The measures in each five minutes.

use super::*;
use crate::course::METRICS;

#[test]
fn each_point_is_what_its_five_minutes_give_alone() {
    let mut series = heartbeats(3000);
    series.run_starts.push(500);
    for parameters in [json!({}), json!({"preset": "kubios", "hf_to_hz": 0.6})] {
        let run = |series: &Series| testing::run::<Hrv>(series, parameters.clone()).unwrap();
        let whole = run(&series);
        for place in [0, 1, 5] {
            let first = |from_s: f64| series.times_s.partition_point(|&s| s < from_s);
            let from_s = 300.0 * place as f64;
            let alone = run(&series.slice(first(from_s)..first(from_s + 300.0)));
            assert!(!alone.curves.contains_key("sdnn_segments"));
            for id in METRICS {
                let course = &whole.curves[&format!("{id}_segments")];
                assert_eq!(course.x[place], from_s + 150.0);
                assert_eq!(Some(course.y[place]), alone.value(id), "{id}");
            }
        }
    }
}
