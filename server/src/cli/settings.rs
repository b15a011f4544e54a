//! `--set KEY=VALUE`: parameters from the command line.

use anyhow::{Context, Result, bail};
use serde_json::{Map, Value};
use tacho_sdk::Manifest;

/// One `--set`.
#[derive(Clone)]
pub struct Setting {
    /// From `ESTIMATOR.KEY=VALUE`.
    estimator: Option<String>,
    key: String,
    text: String,
}

impl std::str::FromStr for Setting {
    type Err = anyhow::Error;

    fn from_str(argument: &str) -> Result<Self> {
        let (name, text) = argument.split_once('=').context("expected KEY=VALUE")?;
        let (estimator, key) = name
            .split_once('.')
            .map_or((None, name), |(id, key)| (Some(id.to_owned()), key));
        Ok(Self {
            estimator,
            key: key.to_owned(),
            text: text.to_owned(),
        })
    }
}

impl Setting {
    /// The value for this estimator, if it has the parameter. It is JSON where it can be, unless
    /// the schema asks for text.
    fn value_for(&self, manifest: &Manifest) -> Option<Value> {
        let applies = self.estimator.as_ref().is_none_or(|id| *id == manifest.id);
        let schema = manifest.parameters["properties"]
            .get(&self.key)
            .filter(|_| applies)?;
        let parsed = serde_json::from_str(&self.text)
            .ok()
            .filter(|_| schema["type"] != "string");
        Some(parsed.unwrap_or_else(|| self.text.clone().into()))
    }
}

/// Each estimator's parameters. A setting goes to every estimator that has such a parameter, and is
/// an error if none has.
pub fn distribute(
    settings: &[Setting],
    manifests: &[&Manifest],
) -> Result<Vec<Map<String, Value>>> {
    let mut parameters = vec![Map::new(); manifests.len()];
    // `ESTIMATOR.KEY=VALUE` is applied last, so that it overrides a plain `KEY=VALUE`.
    let (named, general): (Vec<_>, Vec<_>) = settings
        .iter()
        .partition(|setting| setting.estimator.is_some());
    for setting in general.into_iter().chain(named) {
        let mut taken = false;
        for (manifest, parameters) in manifests.iter().zip(&mut parameters) {
            if let Some(value) = setting.value_for(manifest) {
                parameters.insert(setting.key.clone(), value);
                taken = true;
            }
        }
        if !taken {
            let lists: Vec<String> = manifests
                .iter()
                .map(|manifest| parameter_list(manifest))
                .collect();
            bail!(
                "--set {}: no estimator here has this parameter\n  {}",
                setting.key,
                lists.join("\n  ")
            );
        }
    }
    Ok(parameters)
}

fn parameter_list(manifest: &Manifest) -> String {
    let names = manifest.parameters["properties"]
        .as_object()
        .into_iter()
        .flat_map(Map::keys);
    format!(
        "{} takes: {}",
        manifest.id,
        names.map(String::as_str).collect::<Vec<_>>().join(", ")
    )
}
