use roxmltree::Document;
use tacho_report::{Chart, ChartAxis, Clock, Scale, Series, Size, Tachogram};
use tacho_report::{Rank, cohort_strip_svg, comparison_svg, plot_svg, plot_svg_sized};
use tacho_sdk::manifest::CurveStyle::{Bars, Dashed, Line, LinePoints, Points};
use tacho_sdk::outcome::{Curve, Metric};

use crate::samples::{Random, axis, context, curve, intervals, mark, outcome, plot, save};

const BLUE: &str = "#0072b2";

/// Checks that `svg` is well formed and inert, with every coordinate finite, and gives its texts.
fn texts(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    for node in document.descendants().filter(|node| node.is_element()) {
        assert!(["svg", "title", "rect", "path", "text", "g"].contains(&node.tag_name().name()));
        for attribute in node.attributes() {
            let (name, value) = (attribute.name(), attribute.value());
            assert!(!["style", "id", "href"].contains(&name) && !name.starts_with("on"));
            assert!(
                !value.contains("NaN") && !value.contains("inf"),
                "{name}={value}"
            );
        }
    }
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().to_owned()).collect()
}

fn has(svg: &str, text: &str) -> bool {
    texts(svg).iter().any(|found| found == text)
}

/// The lines of the first path that is stroked in `colour`.
fn lines(svg: &str, colour: &str) -> Vec<Vec<(f64, f64)>> {
    let document = Document::parse(svg).unwrap();
    let path = document
        .descendants()
        .find(|node| node.attribute("stroke") == Some(colour));
    let line = |line: &str| {
        let numbers: Vec<f64> = line
            .trim_end_matches("h.01")
            .split(' ')
            .map(|n| n.parse().unwrap())
            .collect();
        numbers.chunks(2).map(|pair| (pair[0], pair[1])).collect()
    };
    path.unwrap()
        .attribute("d")
        .unwrap()
        .split('M')
        .skip(1)
        .map(line)
        .collect()
}

fn position(svg: &str, text: &str) -> (f64, f64) {
    let document = Document::parse(svg).unwrap();
    let node = document
        .descendants()
        .find(|node| node.has_tag_name("text") && node.text() == Some(text));
    let number = |name| node.unwrap().attribute(name).unwrap().parse().unwrap();
    (number("x"), number("y"))
}

#[test]
fn a_result_without_the_curves_has_no_plot() {
    let spec = plot(&[("a", Line)]);
    assert_eq!(plot_svg(&spec, &outcome([("b", curve([1.0]))])), None);
    assert_eq!(plot_svg(&spec, &outcome([("a", curve([]))])), None);
}

#[test]
fn a_point_is_drawn_where_the_axes_say() {
    let mut spec = plot(&[("a", Line)]);
    spec.y.log = true;
    let svg = plot_svg(&spec, &outcome([("a", curve([10.0, 1000.0, 100.0, 1e5]))])).unwrap();
    let (x, y) = lines(&svg, BLUE)[0][2];
    assert_eq!(x, position(&svg, "2").0);
    assert!((y + 3.8 - position(&svg, "100").1).abs() < 0.2);
    assert!(has(&svg, "Step (beats)") && has(&svg, "Power (ms²/Hz)"));
}

#[test]
fn a_long_curve_shrinks_and_keeps_its_extremes() {
    let mut y = intervals(100_000);
    (y[31_234], y[77_777]) = (2000.0, 0.0);
    let svg = plot_svg(&plot(&[("a", Line)]), &outcome([("a", curve(y))])).unwrap();
    save("long.svg", &svg);
    assert!(svg.len() < 40_000);
    let line = &lines(&svg, BLUE)[0];
    for tick in ["2000", "500"] {
        let level = position(&svg, tick).1 - 3.8;
        let beyond = |point: &&(f64, f64)| {
            if tick == "500" {
                point.1 > level
            } else {
                point.1 < level + 0.2
            }
        };
        assert_eq!(line.iter().filter(beyond).count(), 1);
    }
}

#[test]
fn no_line_crosses_a_break_or_a_point_that_a_log_axis_cannot_show() {
    let mut spec = plot(&[("a", Line)]);
    spec.y.log = true;
    let broken = Curve {
        breaks: vec![2],
        ..curve([1.0, 2.0, 3.0, 4.0, 0.0, 5.0, 6.0, 7.0])
    };
    let svg = plot_svg(&spec, &outcome([("a", broken)])).unwrap();
    assert_eq!(
        lines(&svg, BLUE).iter().map(Vec::len).collect::<Vec<_>>(),
        [2, 2, 3]
    );
    assert!(has(&svg, "1 point lies off the scale"));
}

#[test]
fn a_family_is_listed_in_numerical_order() {
    let sums = |m: i32| Curve {
        x: (1..30).map(|r| 8.0 * 1.15f64.powi(r)).collect(),
        y: (1..30).map(|r| (f64::from(r) / 29.0).powi(m)).collect(),
        ..Curve::default()
    };
    let mut spec = plot(&[("m*", Line)]);
    (spec.x.log, spec.y.log) = (true, true);
    let result = outcome((1..=10).map(|m| (format!("m{m}"), sums(m))));
    let svg = plot_svg(&spec, &result).unwrap();
    save("family.svg", &svg);
    assert_eq!(
        texts(&svg)[1..11],
        (1..=10).map(|m| format!("m {m}")).collect::<Vec<_>>()
    );

    let windows = [("before", &result), ("during", &result), ("after", &result)];
    let svg = comparison_svg(&spec, &windows, Clock(None), Size::new(760, 280)).unwrap();
    save("panels.svg", &svg);
    assert_eq!(
        texts(&svg)
            .iter()
            .filter(|text| *text == "Step (beats)")
            .count(),
        3
    );
}

#[test]
fn labels_of_close_marks_take_different_lanes() {
    let rising = Curve {
        y_error: Some(vec![0.1; 21]),
        ..curve((0..21).map(|x| f64::from(x + 1).ln()))
    };
    let mut result = outcome([
        ("mean", rising),
        ("fit", curve((0..7).map(|x| 0.4 + f64::from(x) * 0.3))),
    ]);
    let marks = vec![
        mark("fitted range", 0.0, Some(6.0)),
        mark("first", 10.0, None),
        mark("second", 10.2, None),
    ];
    result.marks.insert("plot".into(), marks);
    let spec = plot(&[("mean", LinePoints), ("fit", Dashed)]);
    let svg = plot_svg(&spec, &result).unwrap();
    save("marks.svg", &svg);
    assert_eq!(position(&svg, "fitted range").1, position(&svg, "first").1);
    assert!(position(&svg, "first").1 - position(&svg, "second").1 >= 12.0);

    let other = outcome([("mean", curve((0..21).map(|x| f64::from(x).sqrt())))]);
    let svg = comparison_svg(
        &spec,
        &[("before", &result), ("during", &other)],
        Clock(None),
        Size::default(),
    )
    .unwrap();
    save("overlay.svg", &svg);
    assert!(has(&svg, "during") && has(&svg, "before: fitted range"));
    assert_eq!(
        texts(&svg)
            .iter()
            .filter(|text| *text == "Step (beats)")
            .count(),
        1
    );
}

#[test]
fn clouds_and_portraits_of_a_whole_day_stay_small() {
    for count in [2_000, 100_000] {
        let rr = intervals(count + 6);
        let [x, y, z] = [0, 3, 6].map(|lag| rr[lag..lag + count].to_vec());
        let result = outcome([(
            "a",
            Curve {
                x,
                y,
                z: Some(z),
                ..Curve::default()
            },
        )]);
        let mut spec = plot(&[("a", Points)]);
        (spec.x, spec.y) = (axis("RR(n)", "ms"), axis("RR(n + 3)", "ms"));
        let cloud = plot_svg(&spec, &result).unwrap();
        (spec.z, spec.curves[0].style) = (Some(axis("RR(n + 6)", "ms")), Line);
        let portrait = plot_svg(&spec, &result).unwrap();
        save(&format!("cloud-{count}.svg"), &cloud);
        save(&format!("portrait-{count}.svg"), &portrait);
        assert!(cloud.len() < 100_000 && portrait.len() < 100_000);
        assert!(has(&portrait, "RR(n + 6) (ms)"));
    }
}

#[test]
fn plain_charts_name_their_dates_groups_and_gaps() {
    let visit = |month: i32| {
        (
            1.7e9 + f64::from(month) * 2.6e6,
            (month != 4).then(|| f64::from(month).cos()),
            Some(0.2),
        )
    };
    let trend = Chart {
        title: "Exponent".into(),
        x: ChartAxis::scaled("Recorded", Scale::Dates),
        y: ChartAxis::linear("Exponent", "/{beat}"),
        series: vec![Series::trend("", (0..9).map(visit))],
        marks: Vec::new(),
    };
    let svg = trend.svg(Size::default());
    save("trend.svg", &svg);
    assert!(has(&svg, "Jan 2024"));

    let groups = [
        ("healthy".to_owned(), intervals(27)),
        ("none".to_owned(), Vec::new()),
    ];
    let svg =
        Chart::groups("Mean NN", ChartAxis::linear("Mean NN", "ms"), &groups).svg(Size::default());
    save("groups.svg", &svg);
    assert!(has(&svg, "healthy (n = 27)") && has(&svg, "none (n = 0)"));

    let tachogram = Tachogram {
        times_s: (0..2000)
            .map(|beat| f64::from(beat) * 0.8 + if beat < 900 { 0.0 } else { 60.0 })
            .collect(),
        intervals_ms: intervals(2000),
        run_starts: vec![0, 900],
        corrected_s: vec![100.0, 400.0],
        gaps_s: vec![(719.2, 780.0)],
        other_rhythm: Curve {
            x: vec![725.0, 726.0, 726.5],
            y: vec![600.0, 1000.0, 500.0],
            ..Curve::default()
        },
        marks: vec![mark("seizure", 1000.0, Some(1200.0))],
        episodes: Vec::new(),
    };
    let svg = tachogram.svg(Size::new(760, 220));
    save("tachogram.svg", &svg);
    assert!(has(&svg, "Time from the start (min)") && has(&svg, "gaps"));
    assert!(has(&svg, "other rhythm, left out"));
}

#[test]
fn a_strip_shows_the_rank_of_the_printed_value_alone() {
    let ranked = Metric::of(0.11).with_context(context());
    let rank = Rank::of(&ranked).unwrap();
    let svg = cohort_strip_svg(&rank, 260).unwrap();
    save("strip.svg", &svg);
    assert_eq!(
        texts(&svg),
        ["healthy", "32nd", "heart failure", "81st", "0.200"]
    );
    assert_eq!(
        rank.marks_in_words("Wobble").unwrap(),
        "The usual marks for Wobble are 0.2 per beat; this one is under 0.2 per beat."
    );
    assert_eq!(Rank::of(&Metric::of(0.12).with_context(context())), None);
}

#[test]
fn markup_in_a_label_stays_text() {
    let mut spec = plot(&[("a", Bars)]);
    spec.title = "</text><script>\"&\u{0}\n".into();
    let svg = plot_svg(&spec, &outcome([("a", curve([1.0, 4.0, 9.0, 3.0]))])).unwrap();
    save("bars.svg", &svg);
    assert!(has(&svg, "</text><script>\"&\u{fffd} "));
}

#[test]
fn degenerate_input_always_gives_a_sound_svg() {
    let numbers = [
        0.0,
        -0.0,
        1.0,
        1.0 + 1e-15,
        -1.0,
        5e-324,
        1e-300,
        1e-7,
        1e17,
        1e300,
        -1e300,
        f64::MAX,
        f64::MIN,
        f64::NAN,
        f64::INFINITY,
    ];
    let long = "W".repeat(5_000);
    let labels = ["", "]]><!--", "\u{1b}\u{ffff}\u{202e}", "心拍", &long];
    let scales = [
        Scale::Linear,
        Scale::Log,
        Scale::Dates,
        Scale::Elapsed,
        Scale::Categories(Vec::new()),
    ];
    let mut random = Random(7);
    for _ in 0..600 {
        let pool = [0; 3].map(|_| random.pick(&numbers));
        let mut list = || {
            (0..random.pick(&[1, 2, 5]))
                .map(|_| random.pick(&pool))
                .collect::<Vec<_>>()
        };
        let (x, y, z, y_error) = (list(), list(), Some(list()), Some(list()));
        let odd = Curve {
            x,
            y,
            z,
            y_error,
            breaks: vec![usize::MAX, 1],
            label: Some(random.pick(&labels).into()),
        };
        let style = random.pick(&[Line, Dashed, Points, LinePoints, Bars]);
        let marks = vec![
            mark(
                random.pick(&labels),
                random.pick(&pool),
                random.pick(&[None, Some(pool[0])])
            );
            3
        ];
        let size = Size::new(random.pick(&[0, 300, u32::MAX]), random.pick(&[0, 300]));

        let mut spec = plot(&[("a*", style)]);
        spec.title = random.pick(&labels).into();
        spec.y.label = random.pick(&labels).into();
        (spec.x.log, spec.y.log) = (random.unit() < 0.3, random.unit() < 0.3);
        spec.z = (random.unit() < 0.3).then(|| spec.y.clone());
        let mut result = outcome((0..random.pick(&[1, 5])).map(|n| (format!("a{n}"), odd.clone())));
        result.marks.insert("plot".into(), marks.clone());
        let [x, y] = [0; 2].map(|_| ChartAxis::scaled("", random.pick(&scales)));
        let chart = Chart {
            title: String::new(),
            x,
            y,
            series: vec![Series { curve: odd, style }],
            marks,
        };
        for svg in [
            plot_svg_sized(&spec, &result, size).unwrap(),
            comparison_svg(
                &spec,
                &[(random.pick(&labels), &result); 2],
                Clock(None),
                size,
            )
            .unwrap(),
            chart.svg(size),
        ] {
            texts(&svg);
            assert!(svg.len() < 60_000);
        }
    }
}
