//! A stage's panes as HTML, and the store that holds each of them once.

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::list;
use super::picture::pictures;
use super::reel::Reel;
use super::stages::{Series, Stage};
use super::table::{Widths, strips, table};
use super::text::{class, escaped, when};
use crate::engine::{Content, Frame, Pane, Rank};
use crate::model::prose::grouped;
use crate::report::steps::caption;

/// A pane as HTML, but for its id.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SetPane {
    title: String,
    attributes: String,
    inside: String,
}

impl SetPane {
    /// `rank` is one that the script knows.
    fn new(title: &str, notes: &[String], rank: &str, is_centred: bool, content: &str) -> Self {
        let title = escaped(title);
        let notes: String =
            notes.iter().map(|note| format!("<span class=\"notes\">{}</span>", escaped(note))).collect();
        Self {
            attributes: format!("{} data-rank=\"{rank}\"", class(&["pane", when(is_centred, "is-wide")])),
            inside: format!(
                "<figcaption><div><b>{title}</b>{notes}</div></figcaption><div class=\"room\"><div \
                 class=\"content\">{content}</div></div>"
            ),
            title,
        }
    }

    fn of(pane: &Pane, content: &str) -> Self {
        let rank = match pane.rank {
            Rank::Main => "main",
            Rank::Side => "side",
            Rank::Extra => "extra",
        };
        let is_centred = !matches!(&pane.content, Content::List(list) if !list.is_stack);
        Self::new(&caption(pane), &pane.notes, rank, is_centred, content)
    }
}

/// Each version of one pane, by its index in the reel.
fn set_series(reel: &Reel, series: &Series) -> Vec<(usize, SetPane)> {
    let contents: Vec<&Content> = series.versions.iter().map(|&index| &reel.panes[index].content).collect();
    let mut widths = Widths::default();
    for content in &contents {
        if let Content::Table(grid) | Content::Strips(grid) = content {
            widths.widen(grid, matches!(content, Content::Strips(_)));
        }
    }
    let set = |(&index, picture): (&usize, Option<String>)| {
        let pane = &reel.panes[index];
        let content = picture.unwrap_or_else(|| match &pane.content {
            Content::Table(grid) => table(grid, &widths),
            Content::Strips(grid) => strips(grid, &widths),
            Content::List(lines) => list::list(lines),
            // These always have a picture.
            Content::Tree(_) | Content::Diagram(_) => String::new(),
        });
        (index, SetPane::of(pane, &content))
    };
    series.versions.iter().zip(pictures(&contents)).map(set).collect()
}

/// For each step of a stage, what each of its places holds. The code and the counters come last.
pub fn set_stage(reel: &Reel, stage: &Stage, has_code: bool) -> Vec<Vec<Option<SetPane>>> {
    let set_place = |place: &Vec<Series>| place.iter().flat_map(|series| set_series(reel, series)).collect();
    let places: Vec<BTreeMap<usize, SetPane>> = stage.places.iter().map(set_place).collect();
    let shots = || stage.shots.iter().map(|&shot| &reel.shots[shot]);
    let values = shots().flat_map(|shot| &shot.frame.counters).map(|counter| counter.value);
    let widest_count = grouped(values.max().unwrap_or(0)).len();
    let code_and_counters = |frame: &Frame| {
        let code = SetPane::new("Algorithm", &[], "code", false, &list::code(frame.line.code()));
        let counts =
            SetPane::new("Counts", &[], "count", false, &list::counters(&frame.counters, widest_count));
        [(!frame.line.code().is_empty()).then_some(code), (!frame.counters.is_empty()).then_some(counts)]
    };
    shots()
        .map(|shot| {
            let held =
                places.iter().map(|place| shot.panes.iter().find_map(|index| place.get(index)).cloned());
            held.chain(code_and_counters(&shot.frame).into_iter().filter(|_| has_code)).collect()
        })
        .collect()
}

/// Every pane that the page has so far.
#[derive(Default)]
pub struct Store {
    numbers: FxHashMap<SetPane, usize>,
    of_last_step: Vec<usize>,
}

/// What a step says of its panes.
pub struct Stored {
    /// For the script: the number of the pane in each place, or a dash.
    pub numbers: String,
    /// The new panes, and links to those that have changed back to what they once were.
    pub html: String,
}

impl Store {
    /// Takes the panes of the next step.
    pub fn add(&mut self, places: Vec<Option<SetPane>>) -> Stored {
        let mut html = String::new();
        let mut links = Vec::new();
        let mut number_of = |pane: SetPane| {
            let next = self.numbers.len();
            match self.numbers.entry(pane) {
                Entry::Occupied(known) => {
                    if !self.of_last_step.contains(known.get()) {
                        links.push(format!("<a href=\"#pane-{}\">{}</a>", known.get(), known.key().title));
                    }
                    *known.get()
                }
                Entry::Vacant(new) => {
                    let SetPane { attributes, inside, .. } = new.key();
                    html += &format!("<figure id=\"pane-{next}\"{attributes}>{inside}</figure>\n");
                    *new.insert(next)
                }
            }
        };
        let numbers: Vec<Option<usize>> = places.into_iter().map(|pane| pane.map(&mut number_of)).collect();
        if !links.is_empty() {
            html += &format!("<p class=\"earlier\">As before: {}.</p>\n", links.join(", "));
        }
        self.of_last_step = numbers.iter().flatten().copied().collect();
        let written = |number: Option<usize>| number.map_or("-".into(), |number| number.to_string());
        Stored { numbers: numbers.into_iter().map(written).collect::<Vec<_>>().join(" "), html }
    }
}
