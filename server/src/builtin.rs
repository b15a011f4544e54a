//! The plugins that come with this binary. The build script embeds them.

/// Each plugin's id and shared library. This is a `static` because a `const` would be copied to
/// each place of use.
pub static PLUGINS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/builtin_plugins.rs"));

pub fn binary(id: &str) -> Option<&'static [u8]> {
    PLUGINS
        .iter()
        .find(|(name, _)| *name == id)
        .map(|(_, bytes)| *bytes)
}
