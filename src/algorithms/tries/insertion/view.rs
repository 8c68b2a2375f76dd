//! The trie, and the word being inserted, and the list of all. A word's number is its group.

use std::ops::Range;

use super::{Dictionary, Edges, Event};
use crate::algorithms::tries::view::{TRIE, say_locus, say_node};
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, TreeStyle, Value, cell, pseudo_code, say,
};
use crate::model::{Locus, Node};
use crate::views;
use crate::views::TriePicture;

const WORDS: Heading = Heading::new("words", "Words");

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
        say!(
            "The trie has {nodes} {nodes:node|nodes} for {words} {words:word|words} of {letters} \
             {letters:letter|letters} in all.",
            nodes = self.trie.len(),
            words = self.distinct_words(),
            letters = self.words.iter().map(Range::len).sum::<usize>()
        )
    }

    /// The word being inserted, with the part that the trie had before.
    fn draw_word(&self, event: Event, scene: &mut Scene) {
        let word = self.words.get(self.current).filter(|_| event != Event::Done).cloned().unwrap_or_default();
        let shared = match event {
            Event::Grow(first_new) => self.trie.depth(self.trie.parent(first_new)),
            _ => self.trie.word_at(self.point).len(),
        };
        let letter = |index| {
            let letter = cell(self.trie.text.at(word.start + index));
            if index < shared { letter.role(Role::Used) } else { letter.group(self.current) }
        };
        scene
            .strips(views::WORD, word.len(), shared.min(word.len().saturating_sub(1)))
            .rank(Rank::Side)
            .strip("", letter)
            .braces([(0..shared, cell("shared")), (shared..word.len(), cell("rest").group(self.current))]);
    }

    fn explain(&self, node: Node) -> Sentence {
        let word = say_node(&self.trie, node);
        if self.word(node).is_some() {
            say!("This node is {word}, one of the words.", word)
        } else {
            say!("This node is {word}, only a prefix.", word)
        }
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
        let is_new = |node: Node| match event {
            Event::Grow(first_new) => node.index() >= first_new.index(),
            _ => event == Event::Cut && node == self.point.node,
        };
        let label = |node| {
            let is_current = event != Event::Done && Locus::at(node) == self.point;
            let role = Role::New.when(is_new(node) && is_current).or(Role::Current.when(is_current));
            if let Some(word) = self.word(node) {
                vec![cell("*").role(role).group(word)]
            } else {
                vec![cell("●").role(role.or(Role::Faint))]
            }
        };
        // With a level for each letter, a trie is too deep to hang from the top.
        let style = match self.edges {
            Edges::Letters => TreeStyle::Sideways,
            Edges::Words => TreeStyle::Fitting,
        };
        TriePicture::new(&self.trie, label)
            .style(style)
            .edges(|node| Role::New.when(is_new(node)))
            .path_into(self.point)
            .draw(scene, TRIE, |node| self.explain(node))
            .note("* a word ends");
        self.draw_word(event, scene);
        scene.list(WORDS, self.words.len(), self.current, |index| {
            let is_current = event != Event::Done && index == self.current;
            let role = Role::Current.when(is_current).or(Role::Faint.when(index > self.current));
            vec![cell(self.show(index)).role(role).group((index <= self.current).then_some(index))]
        });
        scene.counter("nodes", self.trie.len());
    }
}
