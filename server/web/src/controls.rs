//! The parts that forms and lists are made of. `assets/forms.js` gives their attributes meaning.

use maud::{Markup, Render, html};
use serde_json::Value;
use tacho_api::Recording;
use tacho_beats::{Level, Notice};

const LONGEST_UNBROKEN: usize = 20;

pub fn field(label: &str, control: Markup) -> Markup {
    html! { label.field { span { (label) } (control) } }
}

/// Text that a user gave. If it is long it may break anywhere, so that it pushes no column off the screen.
pub fn given(text: &str) -> Markup {
    html! { bdi class=[(text.chars().count() > LONGEST_UNBROKEN).then_some("long")] { (text) } }
}

/// A button that shows once the server has asked about `option`, and sends its form again with `choice`.
pub fn answer(option: &str, choice: &str, label: &str) -> Markup {
    html! { button type="button" data-option=(option) data-choice=(choice) hidden { (label) } }
}

/// A choice among `(value, text)`.
pub fn select<V: AsRef<str>, T: AsRef<str>>(
    name: &str,
    choices: impl IntoIterator<Item = (V, T)>,
    chosen: &str,
) -> Markup {
    html! {
        select name=(name) {
            @for (value, text) in choices {
                option value=(value.as_ref()) selected[value.as_ref() == chosen] { (text.as_ref()) }
            }
        }
    }
}

pub fn checkbox(name: &str, label: &str, checked: bool) -> Markup {
    html! { label.check { input type="checkbox" name=(name) checked[checked]; (label) } }
}

/// A button that makes one call, such as `DELETE /api/v1/keys/ID`, and then brings the page up to date.
pub struct Action<'a> {
    label: &'a str,
    call: String,
    body: Option<Value>,
    question: Option<&'a str>,
    then: Option<String>,
    is_primary: bool,
}

impl<'a> Action<'a> {
    pub fn new(label: &'a str, call: String) -> Self {
        Self {
            label,
            call,
            body: None,
            question: None,
            then: None,
            is_primary: false,
        }
    }

    pub fn body(self, body: Value) -> Self {
        Self {
            body: Some(body),
            ..self
        }
    }

    /// For what the page expects to be done next.
    pub fn primary(self) -> Self {
        Self {
            is_primary: true,
            ..self
        }
    }

    /// For what cannot be undone.
    pub fn confirm(self, question: &'a str) -> Self {
        Self {
            question: Some(question),
            ..self
        }
    }

    /// Opens this page instead.
    pub fn then(self, path: String) -> Self {
        Self {
            then: Some(path),
            ..self
        }
    }
}

impl Render for Action<'_> {
    fn render(&self) -> Markup {
        html! {
            button.danger[self.question.is_some()].primary[self.is_primary] type="button" data-call=(self.call)
                data-body=[self.body.as_ref().map(Value::to_string)]
                data-confirm=[self.question] data-then=[&self.then] { (self.label) }
        }
    }
}

/// A button that opens a form in a dialog. The form's fields are added to `body`, and sent to `call`,
/// which names the version that the fields show.
pub struct Dialog<'a> {
    pub opener: &'a str,
    pub title: &'a str,
    pub call: String,
    pub body: Value,
    pub fields: Markup,
    pub submit: &'a str,
}

impl Render for Dialog<'_> {
    fn render(&self) -> Markup {
        html! {
            button type="button" data-opens-dialog { (self.opener) }
            dialog aria-label=(self.title) {
                h2 { (self.title) }
                form.stack method="post" autocomplete="off" data-call=(self.call) data-body=(self.body.to_string()) {
                    (self.fields)
                    div.row {
                        button.primary { (self.submit) }
                        button type="button" data-closes-dialog { "Cancel" }
                    }
                }
            }
        }
    }
}

/// A table that scrolls sideways where it must. A heading that begins with `#` is of a column of
/// figures, and one that begins with `_` is for screen readers alone.
pub fn table(label: &str, headings: &[&str], rows: Markup) -> Markup {
    scrolling(
        label,
        html! {
            table {
                thead { tr {
                    @for heading in headings {
                        @if let Some(text) = heading.strip_prefix('#') { th.figure scope="col" { (text) } }
                        @else if let Some(text) = heading.strip_prefix('_') { th scope="col" { span.unseen { (text) } } }
                        @else { th scope="col" { (heading) } }
                    }
                } }
                tbody { (rows) }
            }
        },
    )
}

pub fn scrolling(label: &str, content: Markup) -> Markup {
    html! { div.scrolling role="group" aria-label=(label) tabindex="0" { (content) } }
}

pub fn query(pairs: &[(&str, &str)]) -> String {
    serde_urlencoded::to_string(pairs).unwrap_or_default()
}

/// The call that makes a new beat revision.
pub fn revise(recording: &Recording) -> String {
    format!("POST /api/v1/recordings/{}/revisions", recording.id)
}

/// The link to a list's next page. `path` ends where a further part of the query can follow.
pub fn next_page(path: &str, cursor: Option<&str>) -> Markup {
    html! {
        @if let Some(cursor) = cursor {
            p.more { a href={ (path) (query(&[("cursor", cursor)])) } { "Next page" } }
        }
    }
}

/// Labelled values.
pub fn facts<T: AsRef<str>>(facts: impl IntoIterator<Item = (T, Markup)>) -> Markup {
    html! { dl.facts { @for (label, value) in facts { div { dt { (label.as_ref()) } dd { (value) } } } } }
}

pub fn warnings<T: AsRef<str>>(warnings: impl IntoIterator<Item = T>) -> Markup {
    html! { @for warning in warnings { p.warning { (warning.as_ref()) } } }
}

/// The gravest first.
pub fn notices<'a>(notices: impl IntoIterator<Item = &'a Notice>) -> Markup {
    let mut notices: Vec<&Notice> = notices.into_iter().collect();
    notices.sort_by_key(|each| each.level);
    html! { @for each in notices { (notice(each.level, html! { (each.text) })) } }
}

/// The level shows by weight and in a hidden word too, for those who do not see its colour.
pub fn notice(level: Level, content: Markup) -> Markup {
    html! {
        @match level {
            Level::Serious => { p.serious { span.unseen { "Serious: " } (content) } }
            Level::Caution => { p.warning { span.unseen { "Caution: " } (content) } }
            Level::Note => { p.note { (content) } }
        }
    }
}
