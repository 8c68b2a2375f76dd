//! Aho and Corasick's search for many patterns at once: a trie whose nodes fail to their longest proper
//! suffix in it. Time O(patterns + text + occurrences); the occurrences are then sorted.

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::sync::Arc;

use serde_json::json;

use super::moves::{Memory, Move};
use crate::algorithms::tries::insertion::{Dictionary, insert_all};
use crate::legacy::old_prelude::*;
use crate::model::{Letter, Node, Text};
use crate::views::{self, TriePicture};

pub const ENTRY: Entry = Entry {
    name: "aho-corasick",
    title: "Aho–Corasick",
    summary: "Find several patterns in one pass over the text",
    keywords: "recherche de plusieurs motifs dictionnaire liens d'échec multiple string matching",
    options: &[
        Opt::list("pattern", "The patterns, one after another; in a file, one a line")
            .random(|dice| [2, 3, 4].map(|length| dice.word(length..length + 1)).join(" ")),
        Opt::TEXT,
    ],
    examples: &["bananas"],
    run: |job, trace| {
        let (patterns, t) = (job.old_list("pattern")?, job.literal_text(trace)?);
        // More come from a dictionary, and each would cost a pass over the text.
        for pattern in patterns.iter().take(8) {
            job.question_pattern(pattern, trace)?;
        }
        let (letters, words) = Text::of_words(&patterns);
        let why = "The patterns go into a trie, where they share their prefixes.";
        let dictionary = trace.phase("the trie", why, |trace| insert_all(&letters, &words, false, trace))?;
        let mut machine = Machine::new(dictionary, t);
        machine.link(trace)?;
        machine.search(trace)?;
        if let ([only], []) = (&patterns[..], &machine.found[..])
            && only.contains([',', ' '])
        {
            trace.warn(format!(
                "`{}` is read as one pattern; give several as --pattern he she",
                prose::clipped(only, 40)
            ));
        }
        Ok(outcome(machine.found, patterns))
    },
    ..super::SEARCH
};

fn outcome(mut found: Vec<(u32, u32)>, patterns: Vec<String>) -> Outcome {
    found.sort_unstable_by(|x, y| {
        x.0.cmp(&y.0).then_with(|| patterns[x.1 as usize].cmp(&patterns[y.1 as usize]))
    });
    let (count, shared) = (found.len(), Arc::new((found, patterns)));
    let all = move || {
        let (found, patterns) = &*shared;
        found
            .iter()
            .map(|&(start, pattern)| (start + 1, patterns[pattern as usize].clone()))
            .collect::<Vec<_>>()
    };
    let lines = all.clone();
    let text = move || match count {
        0 => "no occurrence".into(),
        _ => lines()
            .iter()
            .map(|(start, pattern)| format!("{start} {}\n", pattern.replace('\n', "\\n")))
            .collect(),
    };
    Outcome::lazy(text, move || json!({ "occurrences": all() })).size("matches", count)
}

struct Machine<'a> {
    dictionary: Dictionary<'a>,
    /// For each node, the nearest pattern along its failure links.
    output: Vec<Option<Node>>,
    is_linked: Vec<bool>,
    queue: VecDeque<Node>,
    source: &'a str,
    /// The same by letters, for the screen: it takes four times the room.
    letters: OnceCell<Text>,
    /// Where each occurrence starts, from 0, and its pattern.
    found: Vec<(u32, u32)>,
    failures: usize,
}

#[derive(Clone, Copy)]
enum Event {
    Link(Node),
    /// The letter at `j` led between two nodes, when `known` occurrences had been found.
    Read {
        j: usize,
        from: Node,
        to: Node,
        known: usize,
    },
    Done,
}

impl<'a> Machine<'a> {
    fn new(dictionary: Dictionary<'a>, source: &'a str) -> Self {
        let (nodes, queue) = (dictionary.trie.len(), VecDeque::new());
        Self {
            dictionary,
            output: vec![None; nodes],
            is_linked: vec![false; nodes],
            queue,
            source,
            letters: OnceCell::new(),
            found: Vec::new(),
            failures: 0,
        }
    }

    fn t(&self) -> &Text {
        self.letters.get_or_init(|| Text::new(self.source))
    }

    /// Follows failure links until a node has an edge on `letter`. Returns how many were followed too.
    #[inline]
    fn next(&self, mut node: Node, letter: Letter) -> (Node, usize) {
        let (trie, mut failures) = (&self.dictionary.trie, 0);
        loop {
            match trie.child(node, letter) {
                Some(child) => return (child, failures),
                None if node == Node::ROOT => return (node, failures),
                None => (node, failures) = (trie.link(node), failures + 1),
            }
        }
    }

    fn last_letter(&self, node: Node) -> Letter {
        self.dictionary.trie.text[self.dictionary.trie.word(node).end - 1]
    }

    /// Breadth first, so that the links of all shorter words are there when they are needed.
    fn link(&mut self, trace: &mut Trace) -> Result<()> {
        self.queue.extend(self.dictionary.trie.children(Node::ROOT));
        let mut depth = 0;
        while let Some(node) = self.queue.pop_front() {
            let trie = &self.dictionary.trie;
            if std::mem::replace(&mut depth, trie.depth(node)) < depth {
                trace.round();
            }
            let failure = match trie.parent(node) {
                Node::ROOT => Node::ROOT,
                parent => self.next(trie.link(parent), self.last_letter(node)).0,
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

    /// The patterns that end the word of `node`, longest first.
    #[inline]
    fn patterns_ending(&self, node: Node) -> impl Iterator<Item = Node> + use<'_, 'a> {
        let first = if self.dictionary.word(node).is_some() { Some(node) } else { self.output[node.index()] };
        std::iter::successors(first, |pattern| self.output[pattern.index()])
    }

    #[inline]
    fn report(&mut self, node: Node, end: usize) {
        let mut found = std::mem::take(&mut self.found);
        found.extend(self.patterns_ending(node).filter_map(|pattern| {
            Some(((end - self.dictionary.trie.depth(pattern)) as u32, self.dictionary.word(pattern)? as u32))
        }));
        self.found = found;
    }

    fn search(&mut self, trace: &mut Trace) -> Result<()> {
        let (mut from, mut memory) = (Node::ROOT, Memory::new(&self.dictionary.trie));
        self.report(from, 0);
        trace.round();
        for (j, character) in self.source.chars().enumerate() {
            let Move { to, failures, reports } = memory.recall(from, character, || {
                let (to, failures) = self.next(from, Text::letter(character));
                Move { to, failures, reports: self.patterns_ending(to).next().is_some() }
            });
            let known = self.found.len();
            self.failures += failures;
            if reports {
                self.report(to, j + 1);
                trace.limits().check_bytes(8 * self.found.len(), "the list of occurrences")?;
            }
            trace.step(Event::Read { j, from, to, known }, self)?;
            from = to;
        }
        trace.round();
        trace.conclude(Event::Done, self)
    }

    /// The nodes from `from` along the failure links that have no edge on `letter`.
    fn lacking(&self, from: Node, letter: Letter) -> Vec<Node> {
        let trie = &self.dictionary.trie;
        let chain = std::iter::successors(Some(from), |&node| (node != Node::ROOT).then(|| trie.link(node)));
        chain.take_while(|&node| trie.child(node, letter).is_none()).take(20).collect()
    }

    fn tell_move(&self, from: Node, letter: Letter, to: Node) -> String {
        let (trie, lacking) = (&self.dictionary.trie, self.lacking(from, letter));
        let (a, names) = (trie.text.name(letter), prose::and(lacking.iter().map(|&node| trie.show(node))));
        match (lacking.is_empty(), to == Node::ROOT) {
            (true, _) => format!("{} has an edge on {a}, to {}", trie.show(from), trie.show(to)),
            (false, true) => {
                format!("{names} {} no edge on {a}, which leaves ε", agree(lacking.len(), "has", "have"))
            }
            (false, false) => format!(
                "{names} {} no edge on {a}, but the failure {} has one, to {}",
                agree(lacking.len(), "has", "have"),
                trie.show(trie.parent(to)),
                trie.show(to)
            ),
        }
    }
}

impl Show for Machine<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each node ua, breadth first:",
            "    fail(ua) ← next(fail(u), a)",
            "    out(ua) ← first pattern by fail",
            "for each letter a:  q ← next(q, a),",
            "    failing until an edge reads a",
            "    report q and its out links",
            "return the occurrences",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let trie = &self.dictionary.trie;
        match event {
            Event::Link(node) if trie.depth(node) == 1 => (
                2,
                format!(
                    "A node fails to its longest proper suffix that is in the trie. For the single letter \
                     {}, that is ε.",
                    trie.show(node)
                ),
            ),
            Event::Link(node) => {
                let (parent, failure) = (trie.parent(node), trie.link(node));
                let found = self.tell_move(trie.link(parent), self.last_letter(node), failure);
                let text = format!(
                    "{} fails to {}; {found}. So {} fails to {}",
                    trie.show(parent),
                    trie.show(trie.link(parent)),
                    trie.show(node),
                    trie.show(failure)
                );
                match self.output[node.index()] {
                    Some(pattern) => (
                        3,
                        format!("{text}, and its output link goes to the pattern {}.", trie.show(pattern)),
                    ),
                    None => (2, format!("{text}.")),
                }
            }
            Event::Read { j, from, to, known } => {
                let text =
                    format!("t[{}] = {}: {}.", j + 1, self.t().at(j), self.tell_move(from, self.t()[j], to));
                let ending = self
                    .patterns_ending(to)
                    .map(|node| format!("{} from {}", trie.show(node), j + 2 - trie.depth(node)));
                match self.found.len() - known {
                    0 => (if trie.child(from, self.t()[j]).is_some() { 4 } else { 5 }, text),
                    count => {
                        (6, format!("{text} Here {} {}.", agree(count, "ends", "end"), prose::and(ending)))
                    }
                }
            }
            Event::Done => (
                7,
                format!(
                    "One pass over {}, with {} followed, found {}.",
                    counted(self.t().len(), "letter"),
                    counted(self.failures, "failure link"),
                    counted(self.found.len(), "occurrence")
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let trie = &self.dictionary.trie;
        let (current, used, lacking) = match event {
            Event::Link(node) if trie.depth(node) == 1 => (Some(node), Some(Node::ROOT), Vec::new()),
            Event::Link(node) => (
                Some(node),
                Some(trie.link(node)),
                self.lacking(trie.link(trie.parent(node)), self.last_letter(node)),
            ),
            Event::Read { j, from, to, .. } => (Some(to), None, self.lacking(from, self.t()[j])),
            Event::Done => (None, None, Vec::new()),
        };
        match event {
            Event::Link(node) => {
                let question =
                    format!("Node {} is {}. To which node does it fail?", node.index(), trie.show(node));
                scene.old_ask(question, trie.link(node).index());
                scene.accept([trie.show(trie.link(node))]);
            }
            Event::Read { j, from, to, .. } => {
                let question = format!(
                    "To which node does t[{}] = {} lead from node {}?",
                    j + 1,
                    self.t().at(j),
                    from.index()
                );
                scene.old_ask(question, to.index());
                scene.accept([trie.show(to)]);
            }
            Event::Done => {}
        }
        let role = |node| {
            Role::Current
                .when(current == Some(node))
                .or(Role::Used.when(used == Some(node)))
                .or(Role::Rejected.when(lacking.contains(&node)))
        };
        let name = |node: Node| {
            let mut label = vec![
                self.dictionary
                    .label(node, node.index())
                    .role(role(node).or(Role::Accepted.when(self.dictionary.word(node).is_some()))),
            ];
            let is_new = matches!(event, Event::Link(linked) if linked == node);
            if self.is_linked[node.index()] && (is_new || trie.link(node) != Node::ROOT) {
                label.push(
                    cell(format!("⇢{}", trie.link(node).index()))
                        .role(Role::New.when(is_new).or(Role::Waiting)),
                );
            }
            label
        };
        TriePicture::new(trie, name)
            .path_to(current.unwrap_or_default())
            .draw(scene, "Trie", |node| {
                let output = self.output[node.index()].map_or("none".into(), |pattern| trie.show(pattern));
                match self.is_linked[node.index()] {
                    true => format!(
                        "Node {} is {}. It fails to {}; its output link: {output}.",
                        node.index(),
                        trie.show(node),
                        trie.show(trie.link(node))
                    ),
                    false => format!(
                        "Node {} is {}. It has no failure link so far.",
                        node.index(),
                        trie.show(node)
                    ),
                }
            })
            .note("* pattern   ⇢ fails to (else 0)");
        let (read, known) = match event {
            Event::Link(_) => (0..0, 0),
            Event::Read { j, to, known, .. } => (j + 1 - trie.depth(to)..j + 1, known),
            Event::Done => (self.t().len()..self.t().len(), self.found.len()),
        };
        let head = if let Event::Read { j, .. } = event { Some(j) } else { None };
        views::text_row(scene, "Text", self.t(), read.end, |index| Role::Current.when(head == Some(index)))
            .strip("", |index| views::underline(&read, index).role(Role::Waiting));
        if let Event::Link(_) = event {
            scene.list("Queue", self.queue.len(), 0, |index| {
                vec![cell(trie.show(self.queue[index])).role(Role::Waiting)]
            });
            return;
        }
        scene.list("Found", self.found.len(), self.found.len().saturating_sub(1), |index| {
            let (start, pattern) = self.found[index];
            vec![
                cell(format!("{} {}", start + 1, self.dictionary.show(pattern as usize)))
                    .role(Role::New.when(index >= known)),
            ]
        });
        scene.counter("failures", self.failures);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_searching_for_each(patterns in prop::collection::vec("[aab,é d]{0,4}", 0..9), text in "[aaab,é d]{0,30}") {
            let expected: std::collections::BTreeSet<_> =
                patterns.iter().flat_map(|pattern| places(pattern, &text).into_iter().map(move |start| (start, pattern))).collect();
            let found = json_from("aho-corasick", &[], &[("pattern", &json!(patterns).to_string()), ("text", &text)]);
            prop_assert_eq!(&found["occurrences"], &json!(expected));
        }
    }
}
