//! All the occurrences of a pattern, from the suffix tree: they are the leaves under it. Time
//! O(pattern + occurrences) once the tree is built; the occurrences are then sorted.

#[cfg(test)]
mod tests;
mod view;

use crate::engine::Trace;
use crate::job::{Entry, Job, Outcome, options};
use crate::model::{Locus, Node, Result, Text, Trie};

pub const ENTRY: Entry = Entry {
    name: "suffix-search",
    title: "Search in a suffix tree",
    summary: "Find a pattern by walking down the suffix tree of the text",
    keywords: "occurrences recherche de motif arbre des suffixes index",
    options: &[options::PATTERN.spec, super::TEXT.spec, options::END_MARK.spec],
    examples: &["mississippi", "ananas"],
    run,
    ..super::ON_A_TEXT
};

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let pattern = job.get(options::PATTERN);
    job.question_pattern(pattern, trace)?;
    let text = job.marked_text(trace)?.among(&[pattern]);
    let tree = super::index(&text, trace)?;
    search(&tree, &text.alike(pattern), trace)
}

struct Search<'a> {
    tree: &'a Trie<'a>,
    x: &'a Text,
    point: Locus,
    found: Vec<u32>,
    comparisons: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Descend,
    Collect(Node),
    Done,
}

fn search(tree: &Trie, x: &Text, trace: &mut Trace) -> Result<Outcome> {
    let mut search = Search { tree, x, point: Locus::default(), found: Vec::new(), comparisons: 0 };
    while search.point.inside.is_none() && search.scan_edge() {
        trace.step(Event::Descend, &search)?;
    }
    if search.matched() == x.len() {
        trace.round();
        for (leaf, _) in tree.bottom_up(search.point.below()).filter(|(node, _)| node.is_leaf()) {
            search.found.push(leaf.index() as u32);
            trace.step(Event::Collect(leaf), &search)?;
        }
    }
    search.found.sort_unstable();
    trace.conclude(Event::Done, &search)?;
    Ok(Outcome::occurrences(search.found, search.comparisons))
}

impl Search<'_> {
    /// Follows the pattern along one edge, letter by letter. Returns whether it got anywhere.
    fn scan_edge(&mut self) -> bool {
        let start = self.point;
        while let Some(&letter) = self.x.get(self.matched()) {
            self.comparisons += 1;
            let Some(next) = self.tree.after(self.point, letter) else { break };
            self.point = next;
            if next.inside.is_none() {
                break;
            }
        }
        self.point != start
    }

    /// How many letters of the pattern have been spelt.
    fn matched(&self) -> usize {
        self.tree.word_at(self.point).len()
    }
}
