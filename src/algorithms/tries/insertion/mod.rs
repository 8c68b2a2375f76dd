//! Tries, built by inserting one word after another in time linear in its length (Amarilli §6.3).

#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use serde::Serialize;

use super::automaton::{AUTOMATON, to_automaton};
use super::listing::Listing;
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Outcome, options};
use crate::model::{Locus, Node, Result, Text, Trie};

const OF_WORDS: Entry =
    Entry { options: &[options::WORDS.spec], examples: &["ban-and-can"], ..super::ON_A_TEXT };

pub const PLAIN: Entry = Entry {
    name: "trie",
    title: "Trie",
    summary: "Store words in a tree with one letter on each edge",
    keywords: "arbre préfixe lexicographique dictionnaire prefix tree automate acyclique",
    options: &[options::WORDS.spec, AUTOMATON.spec],
    run: |job, trace| run_on_words(job, Edges::Letters, trace),
    ..OF_WORDS
};

pub const COMPRESSED: Entry = Entry {
    name: "compressed-trie",
    title: "Compressed trie",
    summary: "Store words in a tree whose edges are cut only where words part",
    keywords: "trie compressé arbre radix Patricia",
    run: |job, trace| run_on_words(job, Edges::Words, trace),
    ..OF_WORDS
};

pub const OF_SUFFIXES: Entry = Entry {
    name: "suffix-trie",
    title: "Suffix trie",
    summary: "Store all the suffixes of a text letter by letter, in quadratic space",
    keywords: "trie suffixe non compressé quadratique",
    options: &[super::TEXT.help("The text to index").spec, options::END_MARK.spec, AUTOMATON.spec],
    examples: &["hill", "ananas"],
    run: run_on_suffixes,
    ..super::ON_A_TEXT
};

fn run_on_words(job: &Job, edges: Edges, trace: &mut Trace) -> Result<Outcome> {
    let (text, words) = Text::of_words(&job.words(options::WORDS, trace)?);
    build(job, &text, &words, Stored::Words, edges, trace)
}

fn run_on_suffixes(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let text = job.marked_text(trace)?;
    let suffixes: Vec<_> = (0..text.len()).map(|start| start..text.len()).collect();
    build(job, &text, &suffixes, Stored::Suffixes, Edges::Letters, trace)
}

/// The trie's listing, or its automaton if that is asked for.
fn build(
    job: &Job,
    text: &Text,
    words: &[Range<usize>],
    stored: Stored,
    edges: Edges,
    trace: &mut Trace,
) -> Result<Outcome> {
    if edges == Edges::Words || !job.get(AUTOMATON) {
        return Ok(insert_all(text, words, stored, edges, trace)?.outcome());
    }
    let dictionary = trace.part("the trie", |trace| insert_all(text, words, stored, edges, trace))?;
    let ends_word = |node| dictionary.word(node).is_some();
    Ok(Outcome::automaton(to_automaton(&dictionary.trie, ends_word, &job.declared_alphabet(), trace)?))
}

/// What the edges of a trie read.
#[derive(Clone, Copy, PartialEq)]
pub enum Edges {
    Letters,
    /// The trie is compressed.
    Words,
}

/// What a trie holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Stored {
    Words,
    /// Of one text, the longest first.
    Suffixes,
}

/// A trie that knows at which nodes its words end.
pub struct Dictionary<'a> {
    pub trie: Trie<'a>,
    words: &'a [Range<usize>],
    /// For each node, the first word that ends there.
    ends: Vec<Option<u32>>,
    stored: Stored,
    edges: Edges,
    /// The word being inserted, and how far it has got.
    current: usize,
    point: Locus,
}

/// A step of an insertion.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Follow,
    Cut,
    /// The nodes from this one on are new.
    Grow(Node),
    Mark,
    Done,
}

/// The trie of `words`, which are factors of `text`.
pub fn insert_all<'a>(
    text: &'a Text,
    words: &'a [Range<usize>],
    stored: Stored,
    edges: Edges,
    trace: &mut Trace,
) -> Result<Dictionary<'a>> {
    let trie = Trie::new(text, trace.limits())?;
    let mut dictionary =
        Dictionary { trie, words, ends: vec![None], stored, edges, current: 0, point: Locus::default() };
    for (index, word) in words.iter().enumerate() {
        dictionary.current = index;
        trace.round();
        dictionary.insert(word.clone(), trace)?;
    }
    dictionary.point = Locus::default();
    trace.round();
    trace.conclude(Event::Done, &dictionary)?;
    Ok(dictionary)
}

impl Dictionary<'_> {
    fn insert(&mut self, word: Range<usize>, trace: &mut Trace) -> Result<()> {
        let letters = &self.trie.text[word.clone()];
        self.point = Locus::default();
        while let Locus { node, inside: None } = self.point
            && let Some(next) = self.trie.scan_edge(node, &letters[self.trie.depth(node)..])
        {
            self.point = next;
        }
        trace.spend(word.len())?;
        if self.point != Locus::default() {
            trace.step(Event::Follow, self)?;
        }
        if self.point.inside.is_some() {
            self.point = Locus::at(self.trie.make_explicit(self.point));
            trace.step(Event::Cut, self)?;
        }
        let first_new = Node::numbered(self.trie.len());
        let mut node = self.point.node;
        while self.trie.depth(node) < word.len() {
            let length = match self.edges {
                Edges::Letters => self.trie.depth(node) + 1,
                Edges::Words => word.len(),
            };
            node = self.trie.add(node, word.start..word.start + length);
            trace.limits().check_count(self.trie.len(), "nodes")?;
        }
        self.ends.resize(self.trie.len(), None);
        self.ends[node.index()].get_or_insert(self.current as u32);
        let event = if node == self.point.node { Event::Mark } else { Event::Grow(first_new) };
        self.point = Locus::at(node);
        trace.step(event, self)
    }

    /// The number of the word that ends at `node`.
    #[inline]
    pub fn word(&self, node: Node) -> Option<usize> {
        self.ends.get(node.index()).copied().flatten().map(|word| word as usize)
    }

    /// The word of that number, as a cell gives it.
    pub fn show(&self, word: usize) -> String {
        self.trie.text.show(self.words[word].clone())
    }

    /// In letters.
    pub fn length(&self, word: usize) -> usize {
        self.words[word].len()
    }

    fn distinct_words(&self) -> usize {
        self.ends.iter().flatten().count()
    }

    fn outcome(&self) -> Outcome {
        #[derive(Clone, Copy, Serialize)]
        struct Counts {
            nodes: usize,
            words: usize,
        }
        let nodes = self.trie.len();
        let words = self.distinct_words();
        let headline = say!("{nodes} {nodes:node|nodes} for {words} {words:word|words}", nodes, words);
        Listing::of(&self.trie, |node| self.word(node).is_some())
            .outcome(headline, Counts { nodes, words })
            .size("nodes", nodes)
    }
}
