//! The catalogue, for `nerode list` and for the manual.

use serde::Serialize;

use super::Format;
use super::data::data;
use crate::algorithms::CATALOGUE;
use crate::formats::Written;
use crate::job::Entry;
use crate::model::Result;
use crate::panes::Look;

fn chapters() -> impl Iterator<Item = &'static [&'static Entry]> {
    CATALOGUE.chunk_by(|x, y| x.chapter == y.chapter)
}

#[derive(Serialize)]
struct Listed {
    name: &'static str,
    chapter: &'static str,
    summary: &'static str,
    examples: &'static [&'static str],
}

/// Every algorithm, under its chapter.
pub fn list(format: Format, look: Look) -> Result<Written> {
    let fields = |entry: &&Entry| {
        let Entry { name, chapter, summary, examples, .. } = **entry;
        serde_json::to_value(Listed { name, chapter: chapter.title(), summary, examples }).unwrap_or_default()
    };
    let text = || {
        let width = CATALOGUE.iter().map(|entry| entry.name.len()).max().unwrap_or(0);
        let chapter = |entries: &[&Entry]| {
            let lines: String =
                entries.iter().map(|entry| format!("  {:width$}  {}\n", entry.name, entry.summary)).collect();
            format!("{}\n{lines}", entries[0].chapter.title())
        };
        chapters().map(chapter).collect::<Vec<_>>().join("\n")
    };
    data("the catalogue", format, look, || CATALOGUE.iter().map(fields).collect(), text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_reference_page_is_current() {
        let mut page = String::from(
            "# Algorithms\n\nGenerated from the catalogue. `nerode NAME --help` describes the options, and \
             `example:NAME` opens an example;\nthe first is the default. Results are in \
             [formats](formats.md#results).\n",
        );
        for entries in chapters() {
            page += &format!(
                "\n## {}\n\n| Command | What it does | Examples |\n|---|---|---|\n",
                entries[0].chapter.title()
            );
            for entry in entries {
                let options: String = entry
                    .options
                    .iter()
                    .map(|option| {
                        if option.is_required {
                            format!(" --{}", option.name)
                        } else {
                            format!(" [--{}]", option.name)
                        }
                    })
                    .collect();
                let inputs = ["", " A", " A B"][entry.inputs.len()];
                page += &format!(
                    "| `{}{inputs}{options}` | {} | {} |\n",
                    entry.name,
                    entry.summary,
                    entry.examples.join(", ")
                );
            }
        }
        crate::testing::assert_current("docs/algorithms.md", &page);
    }
}
