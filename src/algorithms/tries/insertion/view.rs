//! The trie, and the word being inserted, and the list of all. A word's number is its group.

use std::ops::Range;

use super::{Dictionary, Edges, Event, Stored};
use crate::algorithms::tries::view::{LEAVES, TEXT, TRIE, node_name, say_locus, say_node};
use crate::engine::{
    Cell, Cells, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code,
    say,
};
use crate::model::{Locus, Node};
use crate::views;
use crate::views::{EdgeLabels, TriePicture};

const WORDS: Heading = Heading::new("words", "Words");
const SUFFIXES: Heading = Heading::new("words", "Suffixes");
const INSERTIONS: Heading = Heading::new("insertions", "Insertions");

/// The suffix trie of a longer text has no room for letters beside its edges.
const LONGEST_WITH_EDGE_LETTERS: usize = 8;

pseudo_code!(mod plain {
    FOLLOW: "follow each word while the trie has it",
    GROW: "    add a node for each further letter",
    MARK: "    mark the node where it ends",
    DONE: "return the trie",
});

pseudo_code!(mod compressed {
    FOLLOW: "follow each word while the trie has it",
    CUT: "    if that is inside an edge, cut it",
    GROW: "    add one edge for all the rest",
    MARK: "    mark the node where it ends",
    DONE: "return the trie",
});

impl Dictionary<'_> {
    fn line(&self, event: Event) -> Line {
        match (self.edges, event) {
            (Edges::Letters, Event::Follow) => plain::FOLLOW,
            (Edges::Letters, Event::Grow(_)) => plain::GROW,
            (Edges::Letters, Event::Mark) => plain::MARK,
            (Edges::Letters, Event::Done) => plain::DONE,
            (Edges::Words, Event::Follow) => compressed::FOLLOW,
            (_, Event::Cut) => compressed::CUT,
            (Edges::Words, Event::Grow(_)) => compressed::GROW,
            (Edges::Words, Event::Mark) => compressed::MARK,
            (Edges::Words, Event::Done) => compressed::DONE,
        }
    }

    fn say_current(&self) -> Value {
        Value::word(self.show(self.current)).group(self.current)
    }

    fn tell_follow(&self) -> Sentence {
        let word = self.say_current();
        let shared = say_locus(&self.trie, self.point);
        let mut positions = self.words[self.current].clone();
        match positions.nth(self.trie.word_at(self.point).len()) {
            Some(next) => say!(
                "Inserting {word}: the trie already has {shared}, but no word goes on from there with \
                 {letter}.",
                word,
                shared,
                letter = self.trie.text.say_letter(next)
            ),
            None => {
                say!("Inserting {word}: the trie already has {shared}, which is all of it.", word, shared)
            }
        }
    }

    fn tell_cut(&self) -> Sentence {
        let trie = &self.trie;
        let node = self.point.node;
        say!(
            "{prefix} ends inside an edge, so a new node cuts that edge into {above} and {below}.",
            prefix = say_node(trie, node),
            above = trie.text.say_factor(trie.label(trie.parent(node), node)),
            below = trie.text.say_factor(trie.label(node, trie.children(node)[0]))
        )
    }

    fn tell_grow(&self, first_new: Node) -> Sentence {
        let trie = &self.trie;
        let parent = trie.parent(first_new);
        let Range { start, end } = self.words[self.current];
        let rest = trie.text.say_factor(start + trie.depth(parent)..end);
        let count = trie.len() - first_new.index();
        if parent == Node::ROOT {
            let letter = trie.text.say_letter(start);
            return match self.edges {
                Edges::Letters => say!(
                    "No word so far starts with {letter}, so all of {rest} hangs from the root, as {count} \
                     new {count:node|nodes}.",
                    letter,
                    rest,
                    count
                ),
                Edges::Words => say!(
                    "No word so far starts with {letter}, so all of {rest} hangs from the root, as one edge.",
                    letter,
                    rest
                ),
            };
        }
        let word = self.say_current();
        let prefix = say_node(trie, parent);
        match self.edges {
            Edges::Letters => say!(
                "The rest of {word}, which is {rest}, hangs under {prefix} as {count} new \
                 {count:node|nodes}.",
                word,
                rest,
                prefix,
                count
            ),
            Edges::Words => say!(
                "The rest of {word}, which is {rest}, hangs under {prefix} as one edge.",
                word,
                rest,
                prefix
            ),
        }
    }

    fn tell_mark(&self) -> Sentence {
        let word = self.say_current();
        if self.word(self.point.node) == Some(self.current) {
            say!("{word} has its node already, which only needs the mark of a word's end.", word)
        } else {
            say!("{word} was inserted before, so nothing changes.", word)
        }
    }

    fn tell_done(&self) -> Sentence {
        if self.stored == Stored::Suffixes {
            return say!(
                "The trie has {nodes} nodes, one for each factor of {text}. For n letters there can be \
                 about n²/2.",
                nodes = self.trie.len(),
                text = self.trie.text.say()
            );
        }
        if self.trie.len() == 1 {
            return say!("The trie is just its root: there is no letter to store.");
        }
        say!(
            "The trie has {nodes} nodes for {words} {words:word|words} of {letters} \
             {letters:letter|letters} in all.",
            nodes = self.trie.len(),
            words = self.distinct_words(),
            letters = self.ends.iter().flatten().map(|&word| self.length(word as usize)).sum::<usize>()
        )
    }

    /// The word being inserted, with the part that the trie had before. A suffix is shown within its text.
    fn draw_word(&self, event: Event, scene: &mut Scene) {
        let text = self.trie.text;
        let word = self.words.get(self.current).cloned().unwrap_or_default();
        let (heading, shown) = match self.stored {
            Stored::Words => (views::WORD, word.clone()),
            Stored::Suffixes => (TEXT, 0..text.len()),
        };
        let length = match event {
            Event::Grow(first_new) => self.trie.depth(self.trie.parent(first_new)),
            _ => self.trie.word_at(self.point).len(),
        };
        let start = word.start - shown.start;
        let shared = start..start + length;
        let rest = shared.end..if event == Event::Done { shared.end } else { shown.len() };
        let letter = |index| {
            let role = Role::Used.when(shared.contains(&index));
            let group = rest.contains(&index).then_some(self.current);
            cell(text.at(shown.start + index)).role(role).group(group)
        };
        let pane = scene.strips(heading, shown.len(), shared.end.min(shown.len().saturating_sub(1)));
        let pane = if self.stored == Stored::Suffixes { pane.ruler() } else { pane };
        pane.rank(Rank::Side)
            .strip("", letter)
            .braces([(shared, cell("shared")), (rest, cell("rest").group(self.current))]);
    }

    /// Only a node at which a word ends has a name: that word, or where that suffix starts.
    fn name(&self, node: Node) -> Cell {
        match (self.word(node), self.stored) {
            (None, _) => cell(""),
            (Some(word), Stored::Words) => node_name(&self.trie, node).group(word),
            (Some(suffix), Stored::Suffixes) => cell(suffix + 1).group(suffix),
        }
    }

    fn has_letters_in_nodes(&self) -> bool {
        self.stored == Stored::Suffixes && self.trie.text.len() > LONGEST_WITH_EDGE_LETTERS
    }

    /// A node's last letter is in the hue of the suffix that added it.
    fn label(&self, node: Node, role: Role) -> Cells {
        if !self.has_letters_in_nodes() || node == Node::ROOT {
            return vec![self.name(node).role(role)];
        }
        let word = self.trie.word(node);
        let letter = cell(self.trie.text.at(word.end - 1)).group(word.start).role(role);
        let start = self.word(node).map(|suffix| faint(suffix + 1));
        [letter].into_iter().chain(start).collect()
    }

    fn explain(&self, node: Node) -> Sentence {
        let word = say_node(&self.trie, node);
        if self.word(node).is_some() {
            say!("This node is {word}, one of the words.", word)
        } else {
            say!("This node is {word}, only a prefix.", word)
        }
    }

    /// Asks about a word before its first step.
    fn ask(&self, event: Event, scene: &mut Scene) {
        let added = match event {
            Event::Follow => {
                let rest = self.length(self.current) - self.trie.word_at(self.point).len();
                match self.edges {
                    Edges::Letters => rest,
                    Edges::Words => usize::from(self.point.inside.is_some()) + usize::from(rest > 0),
                }
            }
            Event::Grow(first_new) if self.trie.parent(first_new) == Node::ROOT => {
                self.trie.len() - first_new.index()
            }
            _ => return,
        };
        let hint = match self.edges {
            Edges::Letters => {
                say!("Follow it from the root while you can. Each letter after that needs a node.")
            }
            Edges::Words => {
                say!("Follow it from the root. Stopping inside an edge cuts it, and any rest is one edge.")
            }
        };
        scene
            .ask(say!("How many nodes does inserting {word} add?", word = self.say_current()), added)
            .hint(hint);
    }
}

impl Dictionary<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        let known = match event {
            Event::Grow(first_new) => self.trie.depth(self.trie.parent(first_new)),
            Event::Mark => self.length(self.current),
            Event::Follow | Event::Cut => return,
            Event::Done => return notes.result(TRIE),
        };
        let word = self.words[self.current].clone();
        let show = |letters| cell(self.trie.text.show(letters));
        notes.row(
            INSERTIONS,
            [
                ("word", show(word.clone())),
                ("already in the trie", show(word.start..word.start + known)),
                ("added", show(word.start + known..word.end)),
            ],
        );
    }
}

impl Show for Dictionary<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let sentence = match event {
            Event::Follow => self.tell_follow(),
            Event::Cut => self.tell_cut(),
            Event::Grow(first_new) => self.tell_grow(first_new),
            Event::Mark => self.tell_mark(),
            Event::Done => self.tell_done(),
        };
        (self.line(event), sentence)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        let is_new = |node: Node| match event {
            Event::Grow(first_new) => node.index() >= first_new.index(),
            _ => event == Event::Cut && node == self.point.node,
        };
        let label = |node| {
            let is_current = event != Event::Done && Locus::at(node) == self.point;
            let role = Role::New.when(is_new(node) && is_current).or(Role::Current.when(is_current));
            self.label(node, role)
        };
        let (heading, legend) = match self.stored {
            Stored::Words => (WORDS, "● only a prefix"),
            Stored::Suffixes => (SUFFIXES, LEAVES),
        };
        TriePicture::new(&self.trie, label)
            .edges(|node| Role::New.when(is_new(node)))
            .edge_labels(if self.has_letters_in_nodes() { EdgeLabels::Blank } else { EdgeLabels::Words })
            .path_into(self.point)
            .draw(scene, TRIE, |node| self.explain(node))
            .note(legend);
        self.draw_word(event, scene);
        scene.list(heading, self.words.len(), self.current, |index| {
            let is_current = event != Event::Done && index == self.current;
            let role = Role::Current.when(is_current).or(Role::Faint.when(index > self.current));
            vec![cell(self.show(index)).role(role).group((index <= self.current).then_some(index))]
        });
        scene.counter("nodes", self.trie.len());
    }
}
