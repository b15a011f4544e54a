"""Runs scripts/layers on made-up workspaces."""

import subprocess
import tempfile
import unittest
from pathlib import Path

LAYERS = Path(__file__).resolve().parents[2] / "scripts/layers"

# Module `a` imports `b`. A test gives `b` its code, which may close the circle.
ONE_WAY = {
    "lib.rs": "mod a;\nmod b;\npub use a::Named as Renamed;\npub use a::inner::*;\n",
    "a.rs": "use crate::b::B;\npub struct Named;\npub mod inner {\n    pub struct Globbed;\n}\n"
    "#[macro_export]\nmacro_rules! exported { () => {} }\n",
}
CIRCLE = "made-up: these modules import each other in a circle: "


def problems(sources: dict[str, str], name: str = "made-up", dependencies: str = "") -> list[str]:
    """The lines that the script prints for a crate with these files in its src/."""
    manifest = f'[package]\nname = "{name}"\nedition = "2024"\n[dependencies]\n{dependencies}'
    files = {"Cargo.toml": f"[workspace]\n{manifest}"}
    files |= {f"src/{path}": text for path, text in sources.items()}
    with tempfile.TemporaryDirectory() as folder:
        for path, text in files.items():
            Path(folder, path).parent.mkdir(parents=True, exist_ok=True)
            Path(folder, path).write_text(text)
        run = subprocess.run([LAYERS, folder], capture_output=True, text=True)
    assert run.returncode == (1 if run.stderr else 0), run
    return run.stderr.splitlines()


class Circles(unittest.TestCase):
    def test_every_kind_of_import_closes_a_circle(self) -> None:
        for code in [
            "use crate::a::Named;",
            "use crate::{b::B, a::{self, Named}};",
            "fn f() { crate::a::f::<u8>(); }",
            "use crate::Renamed;",
            "fn f(_: &'static crate::Globbed) {}",
            "use super::a::Named;",
            "mod inner {\n    use super::super::Renamed;\n}",
            "use super::*; fn f(_: &'static Renamed, _: *const Renamed) {}",
            "fn f() { crate::exported!(); }",
            """fn f() { ('"', "//", crate::Renamed); }""",
            "#[cfg(test)]\nmod tests {\n}\nuse crate::Renamed;",
        ]:
            with self.subTest(code):
                self.assertEqual(
                    problems(ONE_WAY | {"b.rs": code}),
                    [f"{CIRCLE}a, b", "  a -> b: src/a.rs", "  b -> a: src/b.rs"],
                )

    def test_what_only_looks_like_an_import_does_not(self) -> None:
        for code in [
            "// use crate::a::Named;\n/// [`crate::Renamed`]\nstruct B;",
            "/* use crate::a::Named; */",
            r'const S: [&str; 2] = ["\" crate::a", r#"" crate::a"#];',
            "#[cfg(test)]\nmod tests {\n    fn f() {\n    }\n    use crate::a::Named;\n}",
            "#[cfg(test)]\npub(crate) mod tests;",
            "mod a {}\nmod inner {\n    use super::a;\n}",
            "use crate::{b::{a, Renamed}};",
            "use super::*; pub(crate) fn f(a: u8) {}",
        ]:
            with self.subTest(code):
                sources = ONE_WAY | {"b.rs": code, "b/tests.rs": "use crate::a::Named;"}
                self.assertEqual(problems(sources), [])

    def test_a_circle_may_pass_through_nested_files_and_many_modules(self) -> None:
        sources = {
            "main.rs": "mod a;\nmod b;\nmod c;\nmod outside;",
            "a/mod.rs": "mod deep;",
            "a/deep.rs": "use super::super::b;",
            "b.rs": "use crate::c;",
            "c.rs": "use crate::{a, outside};",
            "outside.rs": "",
        }
        edges = ["  a -> b: src/a/deep.rs", "  b -> c: src/b.rs", "  c -> a: src/c.rs"]
        self.assertEqual(problems(sources), [f"{CIRCLE}a, b, c", *edges])

    def test_the_items_of_the_root_are_a_module(self) -> None:
        root = "mod a;\npub use a::A;\nconst LIMIT: u8 = 1;\n"
        sources = {"lib.rs": root, "a.rs": "use crate::LIMIT;\npub struct A;"}
        self.assertEqual(problems(sources), [])
        edges = ["  (crate root) -> a: src/lib.rs", "  a -> (crate root): src/a.rs"]
        self.assertEqual(
            problems(sources | {"lib.rs": root + "fn f(_: A) {}"}),
            [f"{CIRCLE}(crate root), a", *edges],
        )


class Crates(unittest.TestCase):
    def test_the_size_is_limited(self) -> None:
        sources = {"lib.rs": "mod a;\n", "a.rs": "\n" * 14_999}
        self.assertEqual(problems(sources), [])
        self.assertEqual(
            problems(sources | {"a/more.rs": "\n"}),
            ["made-up: src/ has 15,001 lines of Rust, more than 15,000; split the crate"],
        )

    def test_doors_and_the_transport_keep_to_their_layers(self) -> None:
        dependencies = 'db = { package = "sqlx", version = "1" }\n' + "".join(
            f'tacho-{name} = "1"\n' for name in ["clinic", "rest", "store"]
        )
        for name, refused in [
            ("tacho-web", ["sqlx", "tacho-rest", "tacho-store"]),
            ("tacho-transport", ["sqlx", "tacho-store"]),
            ("tacho", []),
        ]:
            self.assertEqual(
                problems({"lib.rs": ""}, name, dependencies),
                [f"{name}: may not depend on {other}" for other in refused],
            )


if __name__ == "__main__":
    unittest.main()
