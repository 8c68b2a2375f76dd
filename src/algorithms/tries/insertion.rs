//! Tries, built by inserting one word after another in time linear in its length (Amarilli §6.3).

use std::ops::Range;

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::{Locus, Node, Text, Trie};
use crate::views::TriePicture;

const OF_WORDS: Entry = Entry { options: &[Opt::WORDS], examples: &["ban-and-can"], ..super::ON_A_TEXT };

pub const PLAIN: Entry = Entry {
    name: "trie",
    title: "Trie",
    summary: "Store words in a tree with one letter on each edge",
    keywords: "arbre préfixe lexicographique dictionnaire prefix tree",
    run: |job, trace| of_words(job, false, trace),
    ..OF_WORDS
};

pub const COMPRESSED: Entry = Entry {
    name: "compressed-trie",
    title: "Compressed trie",
    summary: "Store words in a tree whose edges are cut only where words part",
    keywords: "trie compressé arbre radix Patricia",
    run: |job, trace| of_words(job, true, trace),
    ..OF_WORDS
};

pub const OF_SUFFIXES: Entry = Entry {
    name: "suffix-trie",
    title: "Suffix trie",
    summary: "Store all the suffixes of a text letter by letter, in quadratic space",
    keywords: "trie suffixe non compressé quadratique",
    examples: &["hill", "ananas"],
    run: |job, trace| {
        let text = job.marked_text(trace)?;
        let suffixes: Vec<_> = (0..text.len()).map(|start| start..text.len()).collect();
        Ok(insert_all(&text, &suffixes, false, trace)?.outcome())
    },
    ..super::ON_A_TEXT
};

fn of_words(job: &Job, is_compressed: bool, trace: &mut Trace) -> Result<Outcome> {
    let (text, words) = Text::of_words(&job.words(old_named("words"), trace)?);
    Ok(insert_all(&text, &words, is_compressed, trace)?.outcome())
}

pub struct Dictionary<'a> {
    pub trie: Trie<'a>,
    words: &'a [Range<usize>],
    /// For each node, the first word that ends there.
    ends: Vec<Option<u32>>,
    is_compressed: bool,
    /// The word being inserted, and how far it has got.
    current: usize,
    point: Locus,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Follow,
    Cut,
    /// The nodes from this one on are new.
    Grow(Node),
    Mark,
    Done,
}

pub fn insert_all<'a>(
    text: &'a Text,
    words: &'a [Range<usize>],
    is_compressed: bool,
    trace: &mut Trace,
) -> Result<Dictionary<'a>> {
    let trie = Trie::new(text, trace.limits())?;
    let mut dictionary =
        Dictionary { trie, words, ends: vec![None], is_compressed, current: 0, point: Locus::default() };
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
        while self.point.inside.is_none()
            && let Some(next) =
                self.trie.scan_edge(self.point.node, &letters[self.trie.depth(self.point.node)..])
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
        let (mut node, first_new) = (self.point.node, Node::numbered(self.trie.len()));
        while self.trie.depth(node) < word.len() {
            let length = if self.is_compressed { word.len() } else { self.trie.depth(node) + 1 };
            node = self.trie.add(node, word.start..word.start + length);
            trace.limits().check_count(self.trie.len(), "nodes")?;
        }
        self.ends.resize(self.trie.len(), None);
        self.ends[node.index()].get_or_insert(self.current as u32);
        let event = if node == self.point.node { Event::Mark } else { Event::Grow(first_new) };
        self.point = Locus::at(node);
        trace.step(event, self)
    }

    /// The word that ends at `node`.
    #[inline]
    pub fn word(&self, node: Node) -> Option<usize> {
        self.ends.get(node.index()).copied().flatten().map(|word| word as usize)
    }

    pub fn show(&self, word: usize) -> String {
        self.trie.text.show(self.words[word].clone())
    }

    /// A node's name, starred if a word ends there.
    pub fn label(&self, node: Node, name: impl std::fmt::Display) -> Cell {
        cell(format!("{name}{}", if self.word(node).is_some() { "*" } else { "" }))
    }

    fn outcome(&self) -> Outcome {
        let (nodes, words) = (self.trie.len(), self.ends.iter().flatten().count());
        let listed = super::builder::Listing::of(&self.trie, |node| self.word(node).is_some());
        listed
            .outcome(
                format!("{} for {}", counted(nodes, "node"), counted(words, "word")),
                json!({ "nodes": nodes, "words": words }),
            )
            .size("nodes", nodes)
    }
}

impl Show for Dictionary<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        const FOLLOW: &str = "follow each word while the trie has it";
        const MARK: &str = "    mark the node where it ends";
        match self.is_compressed {
            true => &[
                FOLLOW,
                "    if that is inside an edge, cut it",
                "    add one edge for all the rest",
                MARK,
                "return the trie",
            ],
            false => &[FOLLOW, "    add a node for each further letter", MARK, "return the trie"],
        }
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (trie, text, last) = (&self.trie, self.trie.text, self.code().len());
        let word = || self.show(self.current);
        match event {
            Event::Follow => {
                let (shared, own) = (trie.word_at(self.point), &self.words[self.current]);
                let reason = match text.get(own.start + shared.len()).filter(|_| shared.len() < own.len()) {
                    Some(&next) => format!("but no word goes on from there with {}", text.name(next)),
                    None => "which is all of it".into(),
                };
                (1, format!("Inserting {}: the trie already has {}, {reason}.", word(), text.show(shared)))
            }
            Event::Cut => {
                let (node, below) = (self.point.node, trie.children(self.point.node)[0]);
                let halves = [trie.label(trie.parent(node), node), trie.label(node, below)]
                    .map(|half| text.show(half));
                (
                    2,
                    format!(
                        "{} ends inside an edge, so a new node cuts that edge into {} and {}.",
                        trie.show(node),
                        halves[0],
                        halves[1]
                    ),
                )
            }
            Event::Grow(first) => {
                let (parent, own) = (trie.parent(first), &self.words[self.current]);
                let rest = text.show(own.start + trie.depth(parent)..own.end);
                let how = if self.is_compressed {
                    "one edge".into()
                } else {
                    counted(trie.len() - first.index(), "new node")
                };
                match parent {
                    Node::ROOT => (
                        last - 2,
                        format!(
                            "No word so far starts with {}, so all of {rest} hangs from the root, as {how}.",
                            text.at(own.start)
                        ),
                    ),
                    _ => (
                        last - 2,
                        format!(
                            "The rest of {}, which is {rest}, hangs under {} as {how}.",
                            word(),
                            trie.show(parent)
                        ),
                    ),
                }
            }
            Event::Mark if self.word(self.point.node) != Some(self.current) => {
                (last - 1, format!("{} was inserted before, so nothing changes.", word()))
            }
            Event::Mark => (
                last - 1,
                format!("{} has its node already, which only needs the mark of a word's end.", word()),
            ),
            Event::Done => {
                let (words, letters) =
                    (self.ends.iter().flatten().count(), self.words.iter().map(Range::len).sum());
                (
                    last,
                    format!(
                        "The trie has {} for {} of {} in all.",
                        counted(trie.len(), "node"),
                        counted(words, "word"),
                        counted(letters, "letter")
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let is_new = |node: Node| match event {
            Event::Grow(first) => node.index() >= first.index(),
            _ => event == Event::Cut && node == self.point.node,
        };
        let label = |node| {
            let is_current = event != Event::Done && Locus::at(node) == self.point;
            let role = Role::New.when(is_new(node) && is_current).or(Role::Current.when(is_current));
            vec![if self.word(node).is_some() {
                cell("*").role(role.or(Role::Accepted))
            } else {
                cell("●").role(role.or(Role::Faint))
            }]
        };
        TriePicture::new(&self.trie, label)
            .edges(|node| Role::New.when(is_new(node)))
            .path_into(self.point)
            .draw(scene, "Trie", |node| {
                format!(
                    "This node is {}, {}.",
                    self.trie.show(node),
                    if self.word(node).is_some() { "one of the words" } else { "only a prefix" }
                )
            })
            .note("* a word ends");
        scene.list("Words", self.words.len(), self.current, |index| {
            let is_current = event != Event::Done && index == self.current;
            vec![
                cell(self.show(index))
                    .role(Role::Current.when(is_current).or(Role::Faint.when(index > self.current))),
            ]
        });
        scene.counter("nodes", self.trie.len());
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use crate::algorithms::testing::*;

    #[test]
    fn amarilli_examples_6_12_and_6_13() {
        let nodes = |name, example| json_from(name, &[example], &[])["nodes"].clone();
        assert_eq!(
            [nodes("trie", "example:ban-and-can"), nodes("compressed-trie", "example:ban-and-can")],
            [26, 15]
        );
        assert_eq!(nodes("suffix-trie", "example:hill"), 28);
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn nodes_are_the_prefixes_or_those_where_words_part(words in prop::collection::vec("[aabc]{0,5}", 2..8)) {
            let prefixes: BTreeSet<&str> = words.iter().flat_map(|word| (0..=word.len()).map(|end| &word[..end])).collect();
            let is_kept = |prefix: &str| {
                let ways = prefixes.iter().filter(|other| other.len() == prefix.len() + 1 && other.starts_with(prefix)).count();
                prefix.is_empty() || ways > 1 || words.iter().any(|word| word == prefix)
            };
            let list = words.iter().map(|word| if word.is_empty() { "ε" } else { word }).collect::<Vec<_>>().join(",");
            let nodes = |name| json_from(name, &[], &[("words", &list)])["nodes"].clone();
            prop_assert_eq!([nodes("trie"), nodes("compressed-trie")], [prefixes.len(), prefixes.iter().filter(|prefix| is_kept(prefix)).count()]);
        }
    }
}
