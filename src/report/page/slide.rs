//! What a lecture's page shows of a slide, beside the steps of its run.

use std::ops::RangeInclusive;

use super::text::{class, escaped, escaped_lines, sentence, when};
use crate::engine::{Plan, Sentence};
use crate::job::Job;

/// A title and a caption, over some steps or alone.
pub struct Slide<'a> {
    pub title: &'a str,
    pub caption: &'a str,
    pub run: Option<Excerpt<'a>>,
    pub question: Option<Question>,
}

/// Some steps of a run.
pub struct Excerpt<'a> {
    pub job: Job,
    pub plan: Plan,
    /// One past the end is the last.
    pub steps: RangeInclusive<u64>,
    /// The title of the pane that leads.
    pub focus: Option<&'a str>,
    /// Whether that pane is shown alone.
    pub is_zoomed: bool,
}

/// A question, whose answer shows on request.
pub struct Question {
    /// It is asked over this step, or over the last before it.
    pub step: u64,
    pub text: Sentence,
    pub choices: Vec<Choice>,
    /// An opinion has none.
    pub answer: Option<String>,
    pub reason: Sentence,
}

pub struct Choice {
    pub key: String,
    pub text: String,
    pub is_right: bool,
}

impl Slide<'_> {
    pub(super) fn header(&self) -> String {
        let mut html = String::new();
        if !self.title.is_empty() {
            html += &format!("<h2 class=\"slide-title\">{}</h2>", escaped(self.title));
        }
        if !self.caption.is_empty() {
            html += &format!("<p class=\"caption\">{}</p>", escaped_lines(self.caption));
        }
        format!("<header>{html}</header>\n")
    }
}

impl Question {
    pub(super) fn html(&self) -> String {
        let choice = |Choice { key, text, is_right }: &Choice| {
            format!(
                "<li{}><b>{}</b> {}</li>",
                class(&[when(*is_right, "is-right")]),
                escaped(key),
                escaped(text)
            )
        };
        let mut html = format!("<p>{}</p>", sentence(&self.text));
        if !self.choices.is_empty() {
            html += &format!(
                "<ul class=\"choices\">{}</ul>",
                self.choices.iter().map(choice).collect::<String>()
            );
        }
        if self.answer.is_some() || !self.reason.as_str().is_empty() {
            html += &format!(
                "<details><summary>The answer</summary><p><span class=\"answer\">{}</span> {}</p></details>",
                escaped(self.answer.as_deref().unwrap_or_default()),
                sentence(&self.reason)
            );
        }
        format!("<div class=\"question\">{html}</div>\n")
    }
}
