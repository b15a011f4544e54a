//! The header, the Rust structs and plugins of version 1 all agree.

use std::mem::offset_of;

use serde_json::json;
use tacho_plugin_host::Library;
use tacho_sdk::{Cell, Series, abi};

use crate::fixture::{Recorder, VERSION_ONE, compile, host, repository};

/// C assertions that a struct has the size and the offsets that Rust gives it.
macro_rules! layout {
    ($c:ident = $rust:ty: $($field:ident)*) => {{
        let name = stringify!($c);
        let mut facts = vec![format!("sizeof({name}) == {}", size_of::<$rust>())];
        $(facts.push(format!(
            "offsetof({name}, {}) == {}", stringify!($field), offset_of!($rust, $field)
        ));)*
        facts
    }};
}

/// Has the C compiler confirm `facts` of the header in the folder `home`.
fn assert_in_c(home: &str, facts: &[String]) {
    let assertions: String = (facts.iter())
        .map(|fact| format!("_Static_assert({fact}, \"{fact}\");\n"))
        .collect();
    let folder = tempfile::tempdir().unwrap();
    let header = repository().join(home).join("tacho_plugin.h");
    let source = folder.path().join("layout.c");
    std::fs::write(&source, format!("#include {header:?}\n{assertions}")).unwrap();
    let built = compile(source.to_str().unwrap(), &["-std=c11", "-pedantic"]);
    assert!(Library::new(built).is_ok());
}

#[test]
fn both_headers_agree_with_the_rust_structs() {
    let facts = [
        layout!(tacho_version = abi::Version: major minor),
        layout!(tacho_attribute = abi::Attribute: name value),
        layout!(tacho_channel = abi::Channel: name values),
        layout!(tacho_series = abi::Series: label length intervals_ms times_s run_count run_starts
            attribute_count attributes channel_count channels resolution_ms flags),
        layout!(tacho_host = abi::Host: version host_data threads progress log get_extension),
        layout!(tacho_plugin = abi::Plugin: version manifest estimate release get_extension),
        layout!(tacho_host_parameters = abi::HostParameters: number text),
        vec![
            format!("TACHO_ABI_MAJOR == {}", abi::VERSION.major),
            format!("TACHO_SERIES_RAW == {}", abi::SERIES_RAW),
            format!("TACHO_OK == {}", abi::OK),
            format!("TACHO_REFUSED == {}", abi::REFUSED),
            format!("TACHO_FAILED == {}", abi::FAILED),
        ],
    ]
    .concat();
    assert_in_c("plugins/sdk/include", &facts);
    assert_in_c("tests/plugins/v1", &facts);
}

#[test]
fn the_header_agrees_with_the_rust_structs_of_the_annotations() {
    let constants = [
        ("ANNOTATIONS_TIMING_ONLY", abi::ANNOTATIONS_TIMING_ONLY),
        (
            "ANNOTATIONS_RHYTHM_ASSESSED",
            abi::ANNOTATIONS_RHYTHM_ASSESSED,
        ),
        ("SOURCE_FILE", abi::SOURCE_FILE),
        ("SOURCE_DETECTOR", abi::SOURCE_DETECTOR),
        ("SOURCE_REVIEWER", abi::SOURCE_REVIEWER),
    ];
    let facts = [
        layout!(tacho_span = abi::Span: kind from_s to_s source),
        layout!(tacho_annotations = abi::Annotations: beat_count times_s intervals_ms classes
            span_count spans flags),
        layout!(tacho_host_annotations = abi::HostAnnotations: window),
        Vec::from(constants.map(|(name, value)| format!("TACHO_{name} == {value}"))),
    ];
    assert_in_c("plugins/sdk/include", &facts.concat());
}

#[test]
fn the_version_one_sources_are_never_edited() {
    use sha2::{Digest, Sha256};
    for (name, frozen) in [
        (
            "tacho_plugin.h",
            "21dcc602bfe8009b16e73f372114295646c3cce3c9f5f0580b0fe714a37c678d",
        ),
        (
            "plugin.c",
            "b151c94a7734588427153bd296a6bd63f7a63d0c2f431ba2fab16ed901e2ac33",
        ),
    ] {
        let bytes = std::fs::read(repository().join("tests/plugins/v1").join(name)).unwrap();
        let hash: String = Sha256::digest(bytes)
            .iter()
            .map(|b| format!("{b:02x}"))
            .collect();
        assert_eq!(hash, frozen, "restore tests/plugins/v1/{name}");
    }
}

#[test]
fn a_version_one_plugin_sees_every_field() {
    let series = Series {
        label: "25 W".into(),
        attributes: [("age".into(), 60.0), ("power_w".into(), 25.0)].into(),
        intervals_ms: vec![100.0, 700.0, 700.0, 100.0],
        times_s: vec![0.1, 0.8, 9.0, 9.1],
        run_starts: vec![0, 2],
        resolution_ms: 7.8125,
        channels: [
            ("cadence".into(), vec![f64::NAN; 4]),
            ("power_w".into(), vec![1.0, 2.0, 3.0, 4.0]),
        ]
        .into(),
        raw: true,
    };
    let (parameters, recorder) = (json!({"scale": 2.0}), Recorder::default());
    let windows = [series];
    let outcomes = host().run(&VERSION_ONE.job(&parameters, &windows), &recorder);
    let outcome = &outcomes.unwrap()[0];

    for (id, value) in [
        ("rms", 1000.0),
        ("end", 9.1),
        ("last_run", 2.0),
        ("resolution", 7.8125),
        ("raw", 1.0),
        ("power", 25.0),
        ("last_power", 4.0),
    ] {
        assert_eq!(outcome.value(id), Some(value), "{id}");
    }
    assert_eq!(outcome.metrics["rms"].unit, "ms");
    assert_eq!(outcome.curves["ends"].x, [0.1, 9.1]);
    assert_eq!(outcome.tables["given"][0]["tone"], Cell::from("low"));
    assert_eq!(outcome.tables["given"][0]["label_bytes"], Cell::from(4.0));
    assert_eq!(
        json!(outcome.parameters),
        json!({"scale": 2, "tone": "low"})
    );
    assert_eq!(outcome.warnings, ["This is a test."]);
    assert_eq!(
        *recorder.lines.lock().unwrap(),
        [r#"{"scale":2,"tone":"low"}"#]
    );
    assert_eq!(*recorder.fractions.lock().unwrap(), [0.5, 1.0]);
}
