//! What a run's title says of its input, and how that gives way on a narrow screen.

use super::source::Source;
use crate::formats::input::LONGEST_LABEL;
use crate::job::{Job, OptKind, OptSpec};
use crate::model::prose::clipped;
use crate::panes::Look;

/// So many characters of an option's value always stay.
const SHORTEST_VALUE: usize = 4;
/// Rather than cut a value shorter than this, a title leaves out the options' names.
const SHORTEST_NAMED_VALUE: usize = 12;
/// So many characters stay of an input's name, which may end in a seed.
const SHORTEST_LABEL: usize = 16;

/// How briefly the parts are written.
#[derive(Clone, Copy)]
struct Brevity {
    longest_value: usize,
    names_options: bool,
}

/// An input's name, or an option with its value.
#[derive(Clone)]
pub struct TitlePart {
    option: Option<&'static str>,
    value: String,
    is_edited: bool,
    /// Whether the title says enough without it. It is then shown whole or not at all.
    is_extra: bool,
}

impl TitlePart {
    /// None for an input that only stands in for the options.
    pub fn of_source(source: &Source) -> Option<Self> {
        let value = clipped(&source.input.label, LONGEST_LABEL);
        let part = Self { option: None, value, is_edited: source.has_unsaved_edits, is_extra: false };
        (!part.value.is_empty()).then_some(part)
    }

    /// The options that hold what the job works on, rather than how.
    pub fn of_options(job: &Job) -> Vec<Self> {
        let is_whole_input = |option: &OptSpec| {
            job.entry.inputs.is_empty()
                && option.kind != OptKind::Flag
                && job.options.contains_key(option.name)
        };
        let part = |option: &OptSpec| {
            let value = clipped(&job.typed_value(option), LONGEST_LABEL);
            Self {
                option: Some(option.name),
                value: if value.is_empty() { "ε".into() } else { value },
                is_edited: false,
                is_extra: !is_whole_input(option),
            }
        };
        job.entry
            .options
            .iter()
            .filter(|option| job.needs(option) || is_whole_input(option))
            .map(part)
            .collect()
    }

    fn text(&self, brevity: Brevity) -> String {
        let least = if self.option.is_some() { SHORTEST_VALUE } else { SHORTEST_LABEL };
        let value = clipped(&self.value, brevity.longest_value.max(least));
        match self.option {
            Some(name) if brevity.names_options => format!("{name} {value}"),
            None if self.is_edited => value + " (edited)",
            _ => value,
        }
    }
}

fn joined<'a>(parts: impl Iterator<Item = &'a TitlePart>, brevity: Brevity) -> String {
    let mut text = String::new();
    for part in parts {
        if !text.is_empty() {
            text += if part.option.is_some() { " · " } else { ", " };
        }
        text += &part.text(brevity);
    }
    text
}

/// All the parts, as they are shown where there is room.
pub fn in_full(parts: &[TitlePart]) -> String {
    joined(parts.iter(), Brevity { longest_value: LONGEST_LABEL, names_options: true })
}

/// The parts in `room` columns. The extras go first, then the ends of long values, then the options' names.
pub fn fitted(parts: &[TitlePart], room: usize, look: Look) -> String {
    let shortened = |brevity| joined(parts.iter().filter(|part| !part.is_extra), brevity);
    let forms = |shortest: usize, names_options| {
        let lengths = (shortest..=room.min(LONGEST_LABEL)).rev();
        lengths.map(move |longest_value| shortened(Brevity { longest_value, names_options }))
    };
    let mut all = [in_full(parts)]
        .into_iter()
        .chain(forms(SHORTEST_NAMED_VALUE, true))
        .chain(forms(SHORTEST_VALUE, false));
    all.find(|text| look.width(text) <= room)
        .unwrap_or_else(|| shortened(Brevity { longest_value: SHORTEST_VALUE, names_options: false }))
}
