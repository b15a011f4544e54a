//! SMART's system scopes. They only narrow what a client's role allows.

use tacho_store::{Error, Result};

/// Create, read, update, delete and search.
pub const LETTERS: &str = "cruds";
const MAX_SCOPES: usize = 50;

/// Pairs of a resource type (or `*`) and the [`LETTERS`] that are allowed on it.
#[derive(Debug, Clone, PartialEq)]
pub struct Scopes(Vec<(String, String)>);

impl Scopes {
    pub fn parse(text: &str) -> Result<Self> {
        let scope = |word: &str| {
            let (resource, letters) = word.strip_prefix("system/")?.split_once('.')?;
            let letters = match letters {
                "read" => "rs",
                "write" => "cud",
                "*" => LETTERS,
                letters => letters,
            };
            let named = resource == "*"
                || (1..=64).contains(&resource.len())
                    && resource.chars().all(|c| c.is_ascii_alphabetic());
            (named && !letters.is_empty() && common_letters(LETTERS, letters) == letters)
                .then(|| (resource.to_owned(), letters.to_owned()))
        };
        let scopes: Option<Vec<_>> = text.split_whitespace().map(scope).collect();
        scopes.filter(|scopes| (1..=MAX_SCOPES).contains(&scopes.len())).map(Self).ok_or_else(|| {
            Error::invalid(format!("scope must hold 1 to {MAX_SCOPES} scopes like system/Patient.rs, with letters in the order cruds"))
        })
    }

    /// The intersection of these scopes and `allowed`. An empty intersection is an error.
    pub fn within(&self, allowed: &Self) -> Result<Self> {
        let mut both = Vec::new();
        for (asked, letters) in &self.0 {
            for (given, given_letters) in allowed
                .0
                .iter()
                .filter(|(given, _)| given == asked || given == "*" || asked == "*")
            {
                both.push((
                    if asked == "*" { given } else { asked }.clone(),
                    common_letters(letters, given_letters),
                ));
            }
        }
        both.retain(|(_, letters)| !letters.is_empty());
        both.sort();
        both.dedup();
        if !(1..=MAX_SCOPES).contains(&both.len()) {
            return Err(Error::invalid(
                "this client is not registered for the scope that it asks for",
            ));
        }
        Ok(Self(both))
    }

    /// Refuses unless the scopes allow each of `letters` on this type of resource.
    pub fn require(&self, resource: &str, letters: &str) -> Result<()> {
        let covers = |letter| {
            self.0.iter().any(|(given, letters)| {
                (given == resource || given == "*") && letters.contains(letter)
            })
        };
        if letters.chars().all(covers) {
            return Ok(());
        }
        Err(Error::forbidden(format!(
            "the token's scope is {self}, and this needs system/{resource}.{letters}"
        )))
    }
}

/// The letters of `first` that `second` has too.
fn common_letters(first: &str, second: &str) -> String {
    first
        .chars()
        .filter(|&letter| second.contains(letter))
        .collect()
}

impl std::fmt::Display for Scopes {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let words: Vec<String> = self
            .0
            .iter()
            .map(|(resource, letters)| format!("system/{resource}.{letters}"))
            .collect();
        formatter.write_str(&words.join(" "))
    }
}

#[cfg(test)]
mod tests {
    use super::Scopes;

    #[test]
    fn a_client_gets_what_it_both_asks_for_and_is_registered_for() {
        let granted = |asked, allowed| {
            Some(
                Scopes::parse(asked)
                    .ok()?
                    .within(&Scopes::parse(allowed).unwrap())
                    .ok()?
                    .to_string(),
            )
        };
        assert_eq!(
            granted("system/*.read", "system/Patient.crs").unwrap(),
            "system/Patient.rs"
        );
        assert_eq!(
            granted("system/Patient.write system/Binary.r", "system/*.cu").unwrap(),
            "system/Patient.cu"
        );
        for asked in [
            "",
            "system/Patient.sr",
            "system/Patient.rr",
            "user/Patient.rs",
            "system/Observation.rs",
            "system/Patient.rs?sex=male",
        ] {
            assert_eq!(granted(asked, "system/Patient.*"), None, "{asked}");
        }
    }
}
