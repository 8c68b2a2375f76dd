//! An error as the terminal shows it: cause, place and cure.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::model::{Error, ErrorKind};
use crate::panes::Look;

/// Characters kept on each side of the fault, in a very long line.
const CONTEXT: usize = 200;

/// The error, with the line that it points at.
pub fn diagnostic(error: &Error, look: Look) -> String {
    let origin = error.origin.as_deref().map(|origin| look.text(origin).into_owned());
    let mut cause = look.text(&error.cause).into_owned();
    if let (None, Some(origin)) = (&error.place, &origin) {
        cause = format!("{origin}: {cause}");
    }
    let level = if error.kind == ErrorKind::Limit { Level::ERROR.with_name("limit") } else { Level::ERROR };
    let mut group = Group::with_title(level.primary_title(cause));
    if let Some(place) = &error.place {
        let line = &place.line_text;
        let start = line[..place.span.start].char_indices().rev().nth(CONTEXT).map_or(0, |(at, _)| at);
        let clip = |text: &str| {
            look.text(&text.chars().take(CONTEXT).collect::<String>().replace('\t', " ")).into_owned()
        };
        let before = look.text(&line[start..place.span.start].replace('\t', " ")).into_owned();
        let fault = clip(&line[place.span.clone()]);
        let after = clip(&line[place.span.end..]);
        let span = before.len()..before.len() + fault.len();
        let snippet = Snippet::source(before + &fault + &after).line_start(place.line).path(origin);
        group = group.element(snippet.annotation(AnnotationKind::Primary.span(span)));
    }
    if let Some(cure) = &error.cure {
        group = group.element(Level::HELP.message(look.text(cure).into_owned()));
    }
    Renderer::plain().render(&[group]) + "\n"
}
