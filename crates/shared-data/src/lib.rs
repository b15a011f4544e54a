//! The way by which tests reach the public data in `../shared/data`, which a checkout may lack.
//!
//! Use this crate only as a dev-dependency, so that the data has no bearing on a product's build.

use proc_macro::{Delimiter, Group, TokenStream, TokenTree};

/// Gives a test the path of `../shared/data`, or marks it as ignored when that folder is absent.
///
/// It goes above `#[test]` or `#[tokio::test]`. A test that takes the path without this attribute
/// does not compile.
///
/// ```text
/// #[needs_shared_data]
/// #[test]
/// fn the_record_has_a_header(data: &Path) {
///     assert!(data.join("mitdb/100.hea").exists());
/// }
/// ```
#[proc_macro_attribute]
pub fn needs_shared_data(_: TokenStream, test: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = test.into_iter().collect();
    let (parameter, body) = match &mut tokens[..] {
        [.., TokenTree::Group(parameter), TokenTree::Group(body)]
            if !parameter.stream().is_empty() =>
        {
            (parameter, body)
        }
        _ => panic!("expected a test of the form `fn name(data: &Path) {{ ... }}`"),
    };

    // The parameter becomes the body's first variable.
    let path = format!("= ::std::path::Path::new({:?});", env!("SHARED_DATA"));
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if *mark == ',');
    let variable = parameter
        .stream()
        .into_iter()
        .filter(|token| !is_comma(token));
    let statements = [code("let"), variable.collect(), code(&path), body.stream()];
    *parameter = Group::new(Delimiter::Parenthesis, TokenStream::new());
    *body = Group::new(Delimiter::Brace, statements.into_iter().collect());

    let mut test = match cfg!(shared_data) {
        true => TokenStream::new(),
        false => code(r#"#[ignore = "needs ../shared/data, which is absent"]"#),
    };
    test.extend(tokens);
    test
}

fn code(text: &str) -> TokenStream {
    text.parse().expect("the text is Rust")
}
