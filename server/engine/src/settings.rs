//! What "default settings" means: it depends on the values that were sent, not on whether any were.

use serde_json::{Map, Value};

/// In a parameter's schema, `false` says that the parameter changes no number.
const AFFECTS_NUMBERS: &str = "x-affects-numbers";
/// In the schema of a parameter that depends on others, its value when they are all at their defaults.
const USUAL: &str = "x-default";

/// Those of `parameters` that can change a number and are not at their defaults. `schema` is the JSON
/// Schema of the build that they were given to.
pub fn changed_settings(schema: &Value, parameters: &Map<String, Value>) -> Map<String, Value> {
    let affects_numbers = |name: &str| schema["properties"][name][AFFECTS_NUMBERS] != false;
    let changed = not_at_default(schema, parameters).filter(|(name, _)| affects_numbers(name));
    let mut changed: Map<_, _> = changed.map(|(name, value)| (name.clone(), value)).collect();
    let is_usual = |(name, value): (&String, &Value)| is_usual(schema, name, value);
    if changed.iter().all(is_usual) {
        changed.clear();
    }
    changed
}

/// Whether every parameter is at its default, those that change no number too.
pub fn all_at_default(schema: &Value, parameters: &Map<String, Value>) -> bool {
    not_at_default(schema, parameters).all(|(name, value)| is_usual(schema, name, &value))
}

fn is_usual(schema: &Value, name: &str, value: &Value) -> bool {
    let usual = schema["properties"][name].get(USUAL);
    usual.is_some_and(|usual| normalised(usual) == *value)
}

/// A parameter without a declared default is automatic, which is what null asks for.
fn not_at_default<'a>(
    schema: &'a Value,
    parameters: &'a Map<String, Value>,
) -> impl Iterator<Item = (&'a String, Value)> {
    let given = parameters
        .iter()
        .map(|(name, value)| (name, normalised(value)));
    given.filter(|(name, value)| *value != normalised(&schema["properties"][*name]["default"]))
}

/// Writes whole numbers without a fraction, so that `10.0` equals `10`.
fn normalised(value: &Value) -> Value {
    /// Up to here, a float holds every whole number.
    const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
    match value {
        Value::Number(number) => match number.as_f64() {
            Some(float) if float.fract() == 0.0 && float.abs() < EXACT => (float as i64).into(),
            _ => value.clone(),
        },
        Value::Array(items) => items.iter().map(normalised).collect(),
        Value::Object(fields) => (fields.iter())
            .map(|(name, field)| (name.clone(), normalised(field)))
            .collect(),
        _ => value.clone(),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn only_a_value_that_can_change_a_number_is_a_changed_setting() {
        let schema = json!({"properties": {
            "dimension": {"default": 10},
            "band": {"default": [0.04, 1.0]},
            "delay": {},
            "segment": {"x-default": 300.0},
            "context": {"default": true, "x-affects-numbers": false},
        }});
        for (sent, changed, plain) in [
            (json!({}), json!({}), true),
            (
                json!({"dimension": 10.0, "band": [0.04, 1], "delay": null}),
                json!({}),
                true,
            ),
            (json!({"context": false}), json!({}), false),
            (
                json!({"dimension": 9.0, "context": false}),
                json!({"dimension": 9}),
                false,
            ),
            (json!({"segment": 300}), json!({}), true),
            (
                json!({"segment": 300, "delay": 1}),
                json!({"segment": 300, "delay": 1}),
                false,
            ),
            (json!({"delay": 1}), json!({"delay": 1}), false),
            (
                json!({"dimension": null}),
                json!({"dimension": null}),
                false,
            ),
        ] {
            let sent = sent.as_object().unwrap();
            assert_eq!(Value::Object(changed_settings(&schema, sent)), changed);
            assert_eq!(all_at_default(&schema, sent), plain, "{sent:?}");
        }
    }
}
