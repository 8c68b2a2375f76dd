//! The trie with its failure links, the text, and the queue or the occurrences.

use super::{Event, Machine, Occurrence, Reading};
use crate::algorithms::searching::say_place;
use crate::algorithms::tries::view::{TEXT, TRIE, node_name, say_node};
use crate::engine::{
    Cells, Heading, Line, Notes, Role, Scene, Sentence, Show, ToValue, Value, cell, faint, pseudo_code, say,
};
use crate::model::{Letter, Node, Text, prose};
use crate::views;
use crate::views::{FAILURES, Link, TriePicture};

const QUEUE: Heading = Heading::new("queue", "Queue");
const FOUND: Heading = Heading::new("found", "Found");
const LINKS: Heading = Heading::new("links", "Failure links");
const FAILURE_LINKS: Heading = Heading::new("failure-links", "Failure links");
const SEARCH: Heading = Heading::new("search", "Search");

/// In a trie of more nodes the links are listed, and only those that a step makes or follows are drawn.
const MOST_WITH_ALL_ARROWS: usize = 9;
/// Of a chain of failures, only so many nodes are marked.
const MOST_MARKED: usize = 20;
/// Only the latest occurrences have a brace.
const MOST_BRACED: usize = 200;

pseudo_code!(mod line {
    EACH_NODE: "for each node ua, breadth first:",
    FAIL: "    fail(ua) ← next(fail(u), a)",
    OUTPUT: "    out(ua) ← first pattern by fail",
    READ: "for each letter a:  q ← next(q, a),",
    FALL_BACK: "    failing until an edge reads a",
    REPORT: "    report q and its out links",
    DONE: "return the occurrences",
});

/// How a letter led from one node to another.
enum Route {
    Direct,
    /// No node along the failure links has an edge on it.
    Nowhere {
        lacking: Value,
    },
    /// The first that has one is `failure`.
    ByFailure {
        lacking: Value,
        failure: Value,
    },
}

/// The nodes that a step is about.
#[derive(Default)]
struct Marks {
    current: Option<Node>,
    /// It has just got its failure link, by that of its `parent`.
    linked: Option<Node>,
    parent: Option<Node>,
    /// They have no edge on the letter, so their links are followed.
    lacking: Vec<Node>,
    /// A new link's target, or the patterns that are reported.
    read: Vec<Node>,
}

impl Machine<'_> {
    fn t(&self) -> &Text {
        self.letters.get_or_init(|| self.dictionary.trie.text.alike(self.source))
    }

    fn say(&self, node: Node) -> Value {
        say_node(&self.dictionary.trie, node).group(self.dictionary.word(node))
    }

    /// The nodes from `from` along the failure links that have no edge on `letter`.
    fn lacking(&self, from: Node, letter: Letter) -> Vec<Node> {
        let trie = &self.dictionary.trie;
        let chain = std::iter::successors(Some(from), |&node| (node != Node::ROOT).then(|| trie.link(node)));
        chain.take_while(|&node| trie.child(node, letter).is_none()).take(MOST_MARKED).collect()
    }

    fn route(&self, from: Node, letter: Letter, to: Node) -> Route {
        let lacking = self.lacking(from, letter);
        if lacking.is_empty() {
            return Route::Direct;
        }
        let lacking = Value::list(lacking.into_iter().map(|node| self.say(node)));
        if to == Node::ROOT {
            Route::Nowhere { lacking }
        } else {
            Route::ByFailure { lacking, failure: self.say(self.dictionary.trie.parent(to)) }
        }
    }

    fn tell_link(&self, node: Node) -> (Line, Sentence) {
        let trie = &self.dictionary.trie;
        let word = self.say(node);
        if trie.depth(node) == 1 {
            let said = say!(
                "A node fails to its longest proper suffix that is in the trie. For the single letter \
                 {word}, that is ε.",
                word
            );
            return (line::FAIL, said);
        }
        let way = self.tell_way_to_link(node);
        let failure = self.say(trie.link(node));
        if let Some(pattern) = self.output[node.index()] {
            let said = say!(
                "So {word} fails to {failure}, and its output link goes to the pattern {pattern}.",
                word,
                failure,
                pattern = self.say(pattern)
            );
            (line::OUTPUT, way.then(said))
        } else {
            (line::FAIL, way.then(say!("So {word} fails to {failure}.", word, failure)))
        }
    }

    fn tell_way_to_link(&self, node: Node) -> Sentence {
        let trie = &self.dictionary.trie;
        let start = trie.link(trie.parent(node));
        let parent = self.say(trie.parent(node));
        let from = self.say(start);
        let letter = Value::letter(trie.text.name(self.last_letter(node)));
        let to = self.say(trie.link(node));
        match self.route(start, self.last_letter(node), trie.link(node)) {
            Route::Direct => say!(
                "{parent} fails to {from}; {from} has an edge on {letter}, to {to}.",
                parent,
                from,
                letter,
                to
            ),
            Route::Nowhere { lacking } => say!(
                "{parent} fails to {from}; {lacking} {lacking:has|have} no edge on {letter}.",
                parent,
                from,
                lacking,
                letter
            ),
            Route::ByFailure { lacking, failure } => say!(
                "{parent} fails to {from}; {lacking} {lacking:has|have} no edge on {letter}, but the \
                 failure {failure} has one, to {to}.",
                parent,
                from,
                lacking,
                letter,
                failure,
                to
            ),
        }
    }

    fn tell_move(&self, Reading { j, from, to, .. }: Reading) -> Sentence {
        let place = say_place('t', j);
        let letter = self.t().say_letter(j);
        match self.route(from, self.t()[j], to) {
            Route::Direct => say!(
                "{place} = {letter}: {from} has an edge on {letter}, to {to}.",
                place,
                letter,
                from = self.say(from),
                to = self.say(to)
            ),
            Route::Nowhere { lacking } => say!(
                "{place} = {letter}: {lacking} {lacking:has|have} no edge on {letter}, so the search goes \
                 on from ε.",
                place,
                letter,
                lacking
            ),
            Route::ByFailure { lacking, failure } => say!(
                "{place} = {letter}: {lacking} {lacking:has|have} no edge on {letter}, but the failure \
                 {failure} has one, to {to}.",
                place,
                letter,
                lacking,
                failure,
                to = self.say(to)
            ),
        }
    }

    fn tell_reading(&self, reading: Reading) -> (Line, Sentence) {
        let Reading { j, from, to, known } = reading;
        let trie = &self.dictionary.trie;
        let said = self.tell_move(reading);
        if self.found.len() == known {
            let has_edge = trie.child(from, self.t()[j]).is_some();
            return (if has_edge { line::READ } else { line::FALL_BACK }, said);
        }
        let patterns = Value::list(self.patterns_ending(to).map(|node| {
            let start = j + 2 - trie.depth(node);
            say!("{pattern} at {start}", pattern = self.say(node), start).to_value()
        }));
        (line::REPORT, said.then(say!("That finds {patterns}.", patterns)))
    }

    fn tell_done(&self) -> Sentence {
        say!(
            "One pass over {n} {n:letter|letters}, with {failures} failure {failures:link|links} followed, \
             found {count} {count:occurrence|occurrences}.",
            n = self.t().len(),
            failures = self.failures,
            count = self.found.len()
        )
    }

    fn explain(&self, node: Node) -> Sentence {
        let said = say!("This node is {word}.", word = self.say(node));
        if !self.is_linked[node.index()] {
            return said.then(say!("It has no failure link so far."));
        }
        let failure = self.say(self.dictionary.trie.link(node));
        said.then(match self.output[node.index()] {
            Some(output) => {
                say!("It fails to {failure}; its output link: {output}.", failure, output = self.say(output))
            }
            None => say!("It fails to {failure}; its output link: none.", failure),
        })
    }

    /// Its word, starred if it is a pattern.
    fn label(&self, node: Node, role: Role) -> Cells {
        let pattern = self.dictionary.word(node);
        let star = if pattern.is_some() { "*" } else { "" };
        vec![node_name(&self.dictionary.trie, node).before(star).role(role).group(pattern)]
    }

    fn marks(&self, event: Event) -> Marks {
        let trie = &self.dictionary.trie;
        match event {
            Event::Link(node) => {
                let parent = trie.parent(node);
                let mut marks = Marks { current: Some(node), linked: Some(node), ..Marks::default() };
                marks.read = vec![trie.link(node)];
                if parent != Node::ROOT {
                    marks.lacking = self.lacking(trie.link(parent), self.last_letter(node));
                    marks.parent = Some(parent);
                }
                marks
            }
            Event::Read(Reading { j, from, to, .. }) => Marks {
                current: Some(to),
                lacking: self.lacking(from, self.t()[j]),
                read: self.patterns_ending(to).take(MOST_MARKED).collect(),
                ..Marks::default()
            },
            Event::Done => Marks::default(),
        }
    }

    fn failure_link(&self, node: Node, marks: &Marks) -> Option<Link> {
        let is_followed = marks.parent == Some(node) || marks.lacking.contains(&node);
        let role = Role::New.when(marks.linked == Some(node)).or(Role::Used.when(is_followed));
        let to = self.dictionary.trie.link(node);
        self.is_linked[node.index()].then_some(Link { to, role })
    }

    fn draw_trie(&self, event: Event, scene: &mut Scene) {
        let marks = self.marks(event);
        let role = |node| {
            Role::New
                .when(marks.linked == Some(node))
                .or(Role::Current.when(marks.current == Some(node)))
                .or(Role::Used.when(marks.read.contains(&node)))
                .or(Role::Rejected.when(marks.lacking.contains(&node)))
        };
        let current = marks.current.unwrap_or_default();
        // While links are made, the edge that counts is the one into the new link's target.
        let entered = marks.linked.map_or(current, |node| self.dictionary.trie.link(node));
        let trie = &self.dictionary.trie;
        let lists_links = trie.len() > MOST_WITH_ALL_ARROWS;
        let picture = TriePicture::new(trie, |node| self.label(node, role(node)))
            .edges(|node| Role::Used.when(node == current || node == entered))
            .links(|node| self.failure_link(node, &marks))
            .arrows_where(|node, role| role != Role::Plain || trie.link(node) != Node::ROOT)
            .with_links_listed(lists_links)
            .sideways()
            .around(current);
        picture
            .draw(scene, TRIE, |node| self.explain(node))
            .note(FAILURES)
            .note("* pattern")
            .note(if lists_links { "only links in use are drawn" } else { "most links to ε are left out" });
        if lists_links {
            picture.list_links(scene, LINKS);
        }
    }

    fn draw_text(&self, event: Event, scene: &mut Scene) {
        let t = self.t();
        let spelt = match event {
            Event::Link(_) => 0..0,
            Event::Read(Reading { j, to, .. }) => j + 1 - self.dictionary.trie.depth(to)..j + 1,
            Event::Done => t.len()..t.len(),
        };
        let role = |index| Role::Current.when(matches!(event, Event::Read(reading) if reading.j == index));
        let node = match event {
            Event::Read(reading) => {
                Some((spelt.clone(), node_name(&self.dictionary.trie, reading.to).after("at ")))
            }
            Event::Link(_) | Event::Done => None,
        };
        let latest = &self.found[self.found.len().saturating_sub(MOST_BRACED)..];
        let occurrences = latest.iter().map(|&Occurrence { start, pattern }| {
            let (start, pattern) = (start as usize, pattern as usize);
            let letters = start..start + self.dictionary.length(pattern);
            (letters, cell(self.dictionary.show(pattern)).group(pattern))
        });
        views::braces_in_lanes(views::text_row(scene, TEXT, t, spelt.end, role).braces(node), occurrences);
    }

    /// Those after the first `known` are new.
    fn draw_found(&self, known: usize, scene: &mut Scene) {
        scene.list(FOUND, self.found.len(), self.found.len().saturating_sub(1), |index| {
            let Occurrence { start, pattern } = self.found[index];
            let text = format!("{} at {}", self.dictionary.show(pattern as usize), start + 1);
            vec![cell(text).role(Role::New.when(index >= known)).group(pattern as usize)]
        });
        scene.counter("failures", self.failures);
    }

    /// Asks where an output link or a failure link is needed: following an edge is no question.
    fn ask_about_reading(&self, Reading { j, from, to, .. }: Reading, scene: &mut Scene) {
        let trie = &self.dictionary.trie;
        let place = say_place('t', j);
        let letter = self.t().say_letter(j);
        if self.output[to.index()].is_some() {
            let question = say!(
                "{place} = {letter} leads to {to}. Which patterns end here? Give a set.",
                place,
                letter,
                to = say_node(trie, to)
            );
            scene
                .ask(question, Value::set(self.patterns_ending(to).map(|node| self.say(node))))
                .hint(say!("They are the patterns among the suffixes of that node's word, itself included."));
        } else if from != Node::ROOT && trie.child(from, self.t()[j]).is_none() {
            let question = say!(
                "To which node does {place} = {letter} lead from {from}?",
                place,
                letter,
                from = self.say(from)
            );
            scene.ask(question, say_node(trie, to)).hint(say!(
                "Follow failure links until a node has an edge on the letter, or the root lacks one too."
            ));
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let trie = &self.dictionary.trie;
        match event {
            Event::Link(node) if trie.depth(node) > 1 => scene
                .ask(
                    say!("To which node does {word} fail?", word = self.say(node)),
                    say_node(trie, trie.link(node)),
                )
                .hint(say!("Drop letters from its front until what is left is a node of the trie.")),
            Event::Read(reading) => self.ask_about_reading(reading, scene),
            Event::Link(_) | Event::Done => {}
        }
    }
}

impl Machine<'_> {
    fn summarise(&self, event: Event, notes: &mut Notes) {
        let trie = &self.dictionary.trie;
        let name = |node| cell(trie.show(node));
        match event {
            Event::Link(node) => {
                if trie.len() <= MOST_WITH_ALL_ARROWS {
                    notes.keep(TRIE);
                }
                notes.row(FAILURE_LINKS, [("node", name(node)), ("fails to", name(trie.link(node)))]);
            }
            Event::Read(Reading { j, from, to, .. }) => {
                let lacking = self.lacking(from, self.t()[j]).into_iter().filter(|&node| node != Node::ROOT);
                let found = self.patterns_ending(to).map(|node| trie.show(node));
                notes.row(
                    SEARCH,
                    [
                        ("read", faint(j + 1)),
                        ("letter", cell(self.t().at(j))),
                        ("fails from", cell(prose::joined(lacking.map(|node| trie.show(node)), ", "))),
                        ("node", name(to)),
                        ("reports", cell(prose::joined(found, ", "))),
                    ],
                );
            }
            Event::Done => notes.result(FOUND),
        }
    }
}

impl Show for Machine<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Link(node) => self.tell_link(node),
            Event::Read(reading) => self.tell_reading(reading),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        self.ask(event, scene);
        self.draw_trie(event, scene);
        self.draw_text(event, scene);
        match event {
            Event::Link(_) => {
                let waiting =
                    |index: usize| cell(self.dictionary.trie.show(self.queue[index])).role(Role::Waiting);
                scene.list(QUEUE, self.queue.len(), 0, |index| vec![waiting(index)]);
            }
            Event::Read(reading) => self.draw_found(reading.known, scene),
            Event::Done => self.draw_found(self.found.len(), scene),
        }
    }
}
