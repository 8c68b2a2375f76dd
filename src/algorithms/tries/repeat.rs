//! The longest factor that occurs twice: the deepest inner node of the suffix tree. For two occurrences
//! apart, a node offers no more letters than lie between its first and its last. Linear time.

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::{Node, Trie};
use crate::views::{self, TriePicture};

pub const ENTRY: Entry = Entry {
    name: "longest-repeat",
    title: "Longest repeat",
    summary: "Find the longest factor that occurs twice",
    keywords: "plus long facteur répété sous-chaîne chevauchement repeated substring",
    options: &[
        Opt::TEXT.random(|dice| dice.word(5..8)),
        Opt::flag("no-overlap", "The two occurrences may not overlap"),
        Opt::END_MARK,
    ],
    examples: &["mississippi", "ananas"],
    run: |job, trace| {
        let text = job.marked_text(trace)?;
        let tree = super::index(&text, trace)?;
        let (length, [first, last]) = longest_repeat(&tree, job.old_flag("no-overlap"), trace)?;
        let (witness, at) =
            (text.spell(first..first + length), (length > 0).then_some([first + 1, last + 1]));
        let sentence = match at {
            Some([first, last]) => format!("{length}: {} at {first} and {last}", prose::word(&witness, 1000)),
            None => "0: no letter occurs twice".into(),
        };
        Ok(Outcome::stating(sentence, json!({ "length": length, "witness": witness, "at": at }))
            .size("length", length))
    },
    ..super::ON_A_TEXT
};

struct Repeat<'a> {
    tree: &'a Trie<'a>,
    must_part: bool,
    /// For each inner node, the first and the last leaf under it that have been seen.
    spans: Vec<[u32; 2]>,
    is_done: Vec<bool>,
    best: Node,
}

fn longest_repeat(tree: &Trie, must_part: bool, trace: &mut Trace) -> Result<(usize, [usize; 2])> {
    let mut repeat = Repeat {
        tree,
        must_part,
        spans: vec![[u32::MAX, 0]; tree.len()],
        is_done: vec![false; tree.len()],
        best: Node::ROOT,
    };
    for (node, parent) in tree.bottom_up(Node::ROOT).filter(|&(node, _)| node != Node::ROOT) {
        let [first, last] =
            if node.is_leaf() { [node.index() as u32; 2] } else { repeat.spans[node.index()] };
        let above = &mut repeat.spans[parent.index()];
        *above = [above[0].min(first), above[1].max(last)];
        if !node.is_leaf() {
            repeat.is_done[node.index()] = true;
            if repeat.offer(node) > repeat.offer(repeat.best) {
                repeat.best = node;
            }
            trace.step(Some(node), &repeat)?;
        }
    }
    trace.conclude(None, &repeat)?;
    Ok((repeat.offer(repeat.best), repeat.span(repeat.best)))
}

impl Repeat<'_> {
    fn span(&self, node: Node) -> [usize; 2] {
        if node == Node::ROOT { [0, 0] } else { self.spans[node.index()].map(|start| start as usize) }
    }

    /// How many letters of the node's word can serve.
    fn offer(&self, node: Node) -> usize {
        let ([first, last], depth) = (self.span(node), self.tree.depth(node));
        if self.must_part { depth.min(last - first) } else { depth }
    }

    fn show_offer(&self, node: Node) -> String {
        self.tree.text.show(self.span(node)[0]..self.span(node)[0] + self.offer(node))
    }
}

impl Show for Repeat<'_> {
    /// The node just weighed.
    type Event = Option<Node>;

    fn code(&self) -> &'static [&'static str] {
        match self.must_part {
            true => &[
                "for each inner node, from the leaves up:",
                "    offer min(depth, last leaf − first leaf)",
                "return the best offer",
            ],
            false => &[
                "for each inner node, from the leaves up:",
                "    offer its depth: it has two leaves",
                "return the best offer",
            ],
        }
    }

    fn tell(&self, event: Option<Node>) -> (usize, String) {
        let node = event.unwrap_or(self.best);
        let ([first, last], offer) = (self.span(node).map(|start| start + 1), self.offer(node));
        if event.is_none() {
            let apart = if self.must_part { " without overlap" } else { "" };
            return match offer {
                0 => (3, "The root is the only inner node: no letter occurs twice.".into()),
                _ => (
                    3,
                    format!(
                        "The longest repeat{apart} is {}, of {}, at {first} and {last}.",
                        self.show_offer(node),
                        counted(offer, "letter")
                    ),
                ),
            };
        }
        let cut = if offer < self.tree.depth(node) {
            format!(" Those overlap, so only {} serves.", self.show_offer(node))
        } else {
            String::new()
        };
        let verdict = if node == self.best {
            "the best so far".into()
        } else {
            format!("no more than {}", self.show_offer(self.best))
        };
        (
            2,
            format!(
                "{} occurs first at {first} and last at {last}.{cut} That is {}: {verdict}.",
                self.tree.show(node),
                counted(offer, "letter")
            ),
        )
    }

    fn draw(&self, event: Option<Node>, scene: &mut Scene) {
        let node = event.unwrap_or(self.best);
        let label = |other: Node| match !other.is_leaf() && self.is_done[other.index()] {
            true => vec![
                cell(format!("+{}", self.offer(other))).role(
                    Role::New
                        .when(event == Some(other))
                        .or(Role::Accepted.when(other == self.best))
                        .or(Role::Waiting),
                ),
            ],
            false => super::plain_label(
                other,
                Role::Used
                    .when(other.is_leaf() && node != Node::ROOT && self.span(node).contains(&other.index())),
            ),
        };
        TriePicture::new(self.tree, label)
            .path_to(node)
            .draw(scene, "Suffix tree", |node| super::meaning(self.tree, node))
            .note("+n letters on offer");
        let [first, last] = self.span(node).map(|start| start..start + self.offer(node));
        views::text_row(scene, "Text", self.tree.text, first.start, |index| {
            Role::Accepted.when(first.contains(&index) || last.contains(&index))
        })
        .strip("", |index| views::underline(&first, index).group(0))
        .strip("", |index| views::underline(&last, index).group(2));
        scene.counter("best", self.offer(self.best));
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_trying_all_pairs(text in "[aabc]{0,20}", must_part: bool) {
            let (n, text) = (text.len(), text.as_str());
            let repeats = |factor: &&str| {
                let at = places(factor, text);
                at.len() > 1 && (!must_part || at[at.len() - 1] - at[0] >= factor.len())
            };
            let factors = (0..n).flat_map(|start| (start..=n).map(move |end| &text[start..end]));
            let best = factors.filter(repeats).min_by_key(|factor| (n - factor.len(), *factor)).unwrap_or_default();
            let found = json_from("longest-repeat", &[], &[("text", text), ("no-overlap", &must_part.to_string())]);
            prop_assert_eq!((&found["length"], &found["witness"]), (&json!(best.len()), &json!(best)));
        }
    }
}
