//! The naive suffix tree: each suffix is scanned for from the root, which takes quadratic time on a run
//! of one letter.

use super::{Builder, Links, News, Progress};
use crate::algorithms::tries::listing::suffix_tree_outcome;
use crate::algorithms::tries::{BUILDER, edge_labels};
use crate::engine::{Line, Scene, Sentence, Show, Trace, pseudo_code};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Locus, Result, Text, Trie};
use crate::views::EdgeLabels;

pub const NAIVE: Entry = Entry {
    name: "suffix-tree",
    title: "Naive suffix tree",
    summary: "Build a suffix tree by inserting each suffix from the root",
    keywords: "arbre des suffixes trie suffixe compressé construction naïve",
    run,
    ..BUILDER
};

/// Comparing so many letters takes about as long as a step.
const LETTERS_PER_STEP: usize = 16;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let text = job.marked_text(trace)?;
    let labels = edge_labels(job, EdgeLabels::Positions);
    Ok(suffix_tree_outcome(&naive(&text, labels, trace)?))
}

struct Naive<'a> {
    builder: Builder<'a>,
}

#[derive(Clone, Copy)]
enum Event {
    Scan,
    Cut,
    Leaf,
    Done,
}

/// The suffix tree of a text that has an end mark, without suffix links.
pub fn naive<'a>(text: &'a Text, labels: EdgeLabels, trace: &mut Trace) -> Result<Trie<'a>> {
    let mut state = Naive { builder: Builder::new(text, labels, trace)? };
    for suffix in 0..text.len() {
        state.builder.suffix = suffix;
        state.builder.point = Locus::default();
        trace.round();
        while state.builder.scan_edge() {
            trace.step(Event::Scan, &state)?;
        }
        trace.spend(state.builder.followed().len() / LETTERS_PER_STEP)?;
        if state.builder.cut(trace)?.is_some() {
            trace.step(Event::Cut, &state)?;
        }
        state.builder.add_leaf();
        trace.step(Event::Leaf, &state)?;
    }
    trace.round();
    trace.conclude(Event::Done, &state)?;
    Ok(state.builder.tree)
}

pseudo_code!(mod line {
    SCAN: "follow each suffix from the root while the tree has it",
    CUT: "    if that ends inside an edge, cut the edge",
    LEAF: "    add a leaf for the rest of the suffix",
    DONE: "return the tree",
});

impl Show for Naive<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Scan => (line::SCAN, self.builder.tell_scan()),
            Event::Cut => (line::CUT, self.builder.tell_cut()),
            Event::Leaf => (line::LEAF, self.builder.tell_leaf()),
            Event::Done => (line::DONE, self.builder.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| {
            if matches!(event, Event::Leaf) {
                self.builder.summarise_leaf(notes);
            }
        });
        let builder = &self.builder;
        let progress = match event {
            Event::Scan => Progress::Building(News::default()),
            Event::Cut => Progress::Building(builder.new_node()),
            Event::Leaf => Progress::Building(builder.new_leaf()),
            Event::Done => Progress::Done,
        };
        builder.draw(scene, progress, Links::Absent);
        match event {
            Event::Scan if builder.scanned_from() == 0 => builder.ask_for_head(scene),
            Event::Leaf => builder.ask_about_leaf(scene),
            Event::Scan | Event::Cut | Event::Done => {}
        }
    }
}
