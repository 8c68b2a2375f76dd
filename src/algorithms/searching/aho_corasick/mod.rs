//! Aho and Corasick's search for many patterns at once: a trie whose nodes fail to their longest proper
//! suffix in it. Time O(patterns + text + occurrences); the occurrences are then sorted.

mod automaton;
mod moves;
mod scout;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use serde::Serialize;

use self::moves::Moves;
use self::scout::Scout;
use crate::algorithms::tries::automaton::AUTOMATON;
use crate::algorithms::tries::insertion::{Dictionary, Edges, Stored, insert_all};
use crate::engine::{Trace, say};
use crate::job::{Entry, Job, Opt, Outcome, options};
use crate::model::{Alphabet, Letter, Node, Object, Result, Text, graphemes, prose};

const PATTERNS: Opt<Vec<String>> =
    Opt::list("pattern", "The patterns, one after another; in a file, one a line")
        .random(|dice| [2, 3, 4].map(|length| dice.word(length..length + 1)).join(" "));

pub const ENTRY: Entry = Entry {
    name: "aho-corasick",
    title: "Aho–Corasick",
    summary: "Find several patterns in one pass over the text",
    keywords: "recherche de plusieurs motifs dictionnaire liens d'échec multiple string matching",
    options: &[
        PATTERNS.spec,
        options::TEXT.spec,
        AUTOMATON
            .help("Give the automaton with its failure transitions, and do not search")
            .instead_of(&options::TEXT.spec)
            .spec,
    ],
    examples: &["bananas"],
    run,
    ..super::SEARCH
};

/// More patterns come from a dictionary, and looking for a slip in each would cost a pass over the text.
const MOST_QUESTIONED: usize = 8;

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let patterns = job.get(PATTERNS);
    if job.get(AUTOMATON) {
        return build(job, &patterns, trace);
    }
    let t = job.literal_text(trace)?;
    for pattern in patterns.iter().take(MOST_QUESTIONED) {
        job.question_pattern(pattern, trace)?;
    }
    let found = aho_corasick(&patterns, t, trace)?;
    if let [only] = &patterns[..]
        && found.is_empty()
        && only.contains([',', ' '])
    {
        let only = prose::clipped(only, 40);
        trace.warn(format!("`{only}` is read as one pattern; give several as --pattern he she"));
    }
    Ok(outcome(found, patterns))
}

/// The automaton has the letters of the text too, if there is one, so that it can be run on it.
fn build(job: &Job, patterns: &[String], trace: &mut Trace) -> Result<Outcome> {
    let t = job.value(options::TEXT.spec.name).unwrap_or_default();
    let characters: FxHashSet<&str> = graphemes::of(t).collect();
    let more = Alphabet::new(characters).union(&job.declared_alphabet());
    let (letters, words) = Text::of_words(patterns);
    let letters = letters.among(&[t]);
    let mut machine = Machine::new(store(&letters, &words, trace)?, t);
    trace.part("the links", |trace| machine.link(trace))?;
    Ok(Outcome::of(Object::Failing(automaton::to_automaton(&machine, &more, trace)?)))
}

fn outcome(found: Vec<Occurrence>, patterns: Vec<String>) -> Outcome {
    #[derive(Serialize)]
    struct Occurrences {
        /// In JSON each is a list of its start and its pattern.
        occurrences: Vec<(u32, String)>,
    }
    let count = found.len();
    // They are sorted only if they are printed.
    let list = Arc::new(move || -> Vec<_> {
        let pattern = |occurrence: &Occurrence| &patterns[occurrence.pattern as usize];
        let mut sorted = found.clone();
        sorted.sort_unstable_by(|x, y| x.start.cmp(&y.start).then_with(|| pattern(x).cmp(pattern(y))));
        sorted.iter().map(|occurrence| (occurrence.start + 1, pattern(occurrence).clone())).collect()
    });
    let list_for_text = Arc::clone(&list);
    let text = move || {
        if count == 0 {
            return "no occurrence".into();
        }
        let lines = list_for_text().into_iter();
        lines.map(|(start, pattern)| format!("{start} {}\n", pattern.replace('\n', "\\n"))).collect()
    };
    Outcome::lazy(text, move || Occurrences { occurrences: list() }).size("matches", count)
}

#[derive(Clone, Copy)]
struct Occurrence {
    /// From 0.
    start: u32,
    /// Its number in the dictionary.
    pattern: u32,
}

struct Machine<'a> {
    dictionary: Dictionary<'a>,
    /// For each node, the nearest pattern along its failure links.
    output: Vec<Option<Node>>,
    is_linked: Vec<bool>,
    queue: VecDeque<Node>,
    source: &'a str,
    /// The same by letters, made only for the screen: it takes four times the room.
    letters: OnceCell<Text>,
    found: Vec<Occurrence>,
    failures: usize,
}

/// The letter at `j` led between two nodes, when `known` occurrences had been found.
#[derive(Clone, Copy)]
struct Reading {
    j: usize,
    from: Node,
    to: Node,
    known: usize,
}

#[derive(Clone, Copy)]
enum Event {
    Link(Node),
    Read(Reading),
    Done,
}

/// Where a letter leads, and after how many failure links.
struct Next {
    to: Node,
    failures: usize,
}

/// The occurrences, in the order that they end.
fn aho_corasick(patterns: &[String], t: &str, trace: &mut Trace) -> Result<Vec<Occurrence>> {
    let (letters, words) = Text::of_words(patterns);
    let letters = letters.among(&[t]);
    let mut machine = Machine::new(store(&letters, &words, trace)?, t);
    machine.link(trace)?;
    machine.search(trace)?;
    Ok(machine.found)
}

fn store<'a>(letters: &'a Text, words: &'a [Range<usize>], trace: &mut Trace) -> Result<Dictionary<'a>> {
    let why = say!("The patterns go into a trie, where they share their prefixes.");
    trace.phase("the trie", why, |trace| insert_all(letters, words, Stored::Words, Edges::Letters, trace))
}

impl<'a> Machine<'a> {
    fn new(dictionary: Dictionary<'a>, source: &'a str) -> Self {
        let nodes = dictionary.trie.len();
        Self {
            dictionary,
            output: vec![None; nodes],
            is_linked: vec![false; nodes],
            queue: VecDeque::new(),
            source,
            letters: OnceCell::new(),
            found: Vec::new(),
            failures: 0,
        }
    }

    /// Breadth first, so that the links of all shorter words are there when they are needed.
    fn link(&mut self, trace: &mut Trace) -> Result<()> {
        self.queue.extend(self.dictionary.trie.children(Node::ROOT));
        let mut depth = 0;
        while let Some(node) = self.queue.pop_front() {
            let trie = &self.dictionary.trie;
            if trie.depth(node) > depth {
                depth = trie.depth(node);
                trace.round();
            }
            let failure = match trie.parent(node) {
                Node::ROOT => Node::ROOT,
                parent => self.next(trie.link(parent), self.last_letter(node)).to,
            };
            self.queue.extend(trie.children(node));
            self.dictionary.trie.set_link(node, failure);
            let output = self.patterns_ending(failure).next();
            self.output[node.index()] = output;
            self.is_linked[node.index()] = true;
            trace.step(Event::Link(node), self)?;
        }
        Ok(())
    }

    fn search(&mut self, trace: &mut Trace) -> Result<()> {
        let mut text = Scout::new(Moves::of(self), self.source);
        let mut from = Node::ROOT;
        let mut j = 0;
        self.report(from, j);
        trace.round();
        while let Some(Next { to, failures }) =
            text.read(from, |spelling| self.next(from, self.letter(spelling)))
        {
            let known = self.found.len();
            self.failures += failures;
            self.report(to, j + 1);
            trace.limits().check_bytes(size_of_val(self.found.as_slice()), "the list of occurrences")?;
            trace.step(Event::Read(Reading { j, from, to, known }), self)?;
            // Letters that find nothing, and that nobody watches, are read together.
            trace.skip(|unwatched| {
                let stretch = text.pass(to, unwatched);
                self.failures += stretch.failures;
                from = stretch.to;
                j += 1 + stretch.letters;
                stretch.letters
            });
        }
        trace.round();
        trace.conclude(Event::Done, self)
    }

    /// Follows failure links until a node has an edge on `letter`.
    #[inline]
    fn next(&self, mut node: Node, letter: Letter) -> Next {
        let trie = &self.dictionary.trie;
        let mut failures = 0;
        loop {
            match trie.child(node, letter) {
                Some(child) => return Next { to: child, failures },
                None if node == Node::ROOT => return Next { to: node, failures },
                None => {
                    node = trie.link(node);
                    failures += 1;
                }
            }
        }
    }

    #[inline]
    fn letter(&self, spelling: &str) -> Letter {
        self.dictionary.trie.text.find(spelling).expect("the patterns were put among the text's letters")
    }

    fn last_letter(&self, node: Node) -> Letter {
        self.dictionary.trie.text[self.dictionary.trie.word(node).end - 1]
    }

    /// The patterns that end the word of `node`, longest first.
    #[inline]
    fn patterns_ending(&self, node: Node) -> impl Iterator<Item = Node> + use<'_, 'a> {
        let first = if self.dictionary.word(node).is_some() { Some(node) } else { self.output[node.index()] };
        std::iter::successors(first, |pattern| self.output[pattern.index()])
    }

    /// Notes the patterns that end at `node`, after `end` letters of the text.
    #[inline]
    fn report(&mut self, node: Node, end: usize) {
        let mut found = std::mem::take(&mut self.found);
        found.extend(self.patterns_ending(node).filter_map(|ending| {
            let start = (end - self.dictionary.trie.depth(ending)) as u32;
            Some(Occurrence { start, pattern: self.dictionary.word(ending)? as u32 })
        }));
        self.found = found;
    }
}
