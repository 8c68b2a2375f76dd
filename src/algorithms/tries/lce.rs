//! The longest common extension of two positions: the depth of their leaves' lowest common ancestor in
//! the suffix tree. One query is answered by climbing, in time proportional to the tree's height.

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::{Node, Trie};
use crate::views::{self, TriePicture};

pub const ENTRY: Entry = Entry {
    name: "lce",
    title: "Longest common extension",
    summary: "Find how far the text reads the same from two positions",
    keywords: "plus longue extension commune plus petit ancêtre commun lowest common ancestor LCA LCP",
    options: &[
        Opt::TEXT.random(|dice| dice.word(5..8)),
        Opt::text("at", "The two positions, as in 2,5"),
        Opt::flag("no-overlap", "Stop where the first would reach the second"),
        Opt::END_MARK,
    ],
    examples: &["mississippi", "ananas"],
    run: |job, trace| {
        let text = job.marked_text(trace)?;
        let starts = job.old_pair("at", 1..=text.len() - 1)?.map(|position| position - 1);
        let tree = super::index(&text, trace)?;
        let most = if job.old_flag("no-overlap") { starts[0].abs_diff(starts[1]) } else { usize::MAX };
        let length = lce(&tree, starts, most, trace)?;
        let witness = text.spell(starts[0]..starts[0] + length);
        Ok(Outcome::stating(
            format!("{length}: {}", prose::word(&witness, 1000)),
            json!({ "length": length, "witness": witness }),
        )
        .size("length", length))
    },
    ..super::ON_A_TEXT
};

struct Climb<'a> {
    tree: &'a Trie<'a>,
    starts: [usize; 2],
    /// The two leaves' parents, and how far each has climbed.
    parents: [Node; 2],
    nodes: [Node; 2],
    most: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// One side left this node.
    Up(usize, Node),
    Done,
}

/// Leaves are not stored, so a leaf's parent is found from above.
fn parent_of_leaf(tree: &Trie, suffix: usize) -> Node {
    let down = |&node: &Node| {
        tree.child(node, tree.text[suffix + tree.depth(node)]).filter(|child| !child.is_leaf())
    };
    std::iter::successors(Some(Node::ROOT), down).last().unwrap_or_default()
}

fn lce(tree: &Trie, starts: [usize; 2], most: usize, trace: &mut Trace) -> Result<usize> {
    let parents = starts.map(|start| parent_of_leaf(tree, start));
    let mut climb = Climb { tree, starts, parents, nodes: starts.map(Node::leaf), most };
    trace.step(Event::Start, &climb)?;
    while climb.nodes[0] != climb.nodes[1] {
        let side = usize::from(tree.depth(climb.nodes[1]) > tree.depth(climb.nodes[0]));
        let from = climb.nodes[side];
        climb.nodes[side] = if from.is_leaf() { parents[side] } else { tree.parent(from) };
        trace.step(Event::Up(side, from), &climb)?;
    }
    trace.conclude(Event::Done, &climb)?;
    Ok(climb.common().min(most))
}

impl Climb<'_> {
    /// Once the two have met. A leaf's end mark is no letter.
    fn common(&self) -> usize {
        self.tree.depth(self.nodes[0]) - usize::from(self.nodes[0].is_leaf())
    }
}

impl Show for Climb<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "start at the two suffixes' leaves",
            "until they meet, the deeper goes up",
            "return the depth where they met",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (tree, [i, j]) = (self.tree, self.starts);
        match event {
            Event::Start => (
                1,
                format!(
                    "From {} the text reads {}, and from {} it reads {}. What they share is the path to \
                     their lowest common ancestor.",
                    i + 1,
                    tree.show(self.nodes[0]),
                    j + 1,
                    tree.show(self.nodes[1])
                ),
            ),
            Event::Up(side, from) => (
                2,
                format!(
                    "{} is at least as long as {}, and not the same, so it is no ancestor of it. Up to {}.",
                    tree.show(from),
                    tree.show(self.nodes[1 - side]),
                    tree.show(self.nodes[side])
                ),
            ),
            Event::Done => {
                let cut = if self.most < self.common() {
                    format!(" Without overlap only {} count.", self.most)
                } else {
                    String::new()
                };
                (
                    3,
                    format!(
                        "The paths meet at {}: from {} and from {} the text reads the same for {}.{cut}",
                        tree.text.show(i..i + self.common()),
                        i + 1,
                        j + 1,
                        counted(self.common(), "letter")
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let tree = self.tree;
        let side = if let Event::Up(side, _) = event { side } else { 0 };
        let hue = |side: usize| 2 * side;
        let label = |node: Node| {
            let own = (0..2).find(|&side| self.nodes[side] == node || Node::leaf(self.starts[side]) == node);
            super::plain_label(node, Role::Current.when(self.nodes.contains(&node)))
                .into_iter()
                .map(|name| name.group(own.map(hue)))
                .collect()
        };
        let is_climbed = |node: Node| {
            let word = &tree.text[tree.word(node)];
            (0..2).any(|side| {
                word.len() > tree.depth(self.nodes[side])
                    && word.len() < 1000
                    && tree.text[self.starts[side]..].starts_with(word)
            })
        };
        let here = if self.nodes[side].is_leaf() { self.parents[side] } else { self.nodes[side] };
        TriePicture::new(tree, label).edges(|node| Role::Used.when(is_climbed(node))).around(here).draw(
            scene,
            "Suffix tree",
            |node| super::meaning(tree, node),
        );
        let length = |side: usize| {
            if event == Event::Done { self.common().min(self.most) } else { tree.depth(self.nodes[side]) }
        };
        let [first, second] = [0, 1].map(|side| self.starts[side]..self.starts[side] + length(side));
        views::text_row(scene, "Text", tree.text, self.starts[side], |index| {
            Role::Used.when(self.starts.contains(&index))
        })
        .strip("", |index| views::underline(&first, index).group(hue(0)))
        .strip("", |index| views::underline(&second, index).group(hue(1)));
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn a_position_outside_the_text_is_refused() {
        assert!(error_from("lce", &[], &[("text", "abc"), ("at", "1,4")]).contains("from 1 to 3"));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_comparing_letters(text in "[aab]{1,20}", i in 0..20usize, j in 0..20usize, must_part: bool) {
            let (i, j) = (i % text.len(), j % text.len());
            let common = text[i..].chars().zip(text[j..].chars()).take_while(|(x, y)| x == y).count();
            let options = [("text", &*text), ("at", &format!("{},{}", i + 1, j + 1)), ("no-overlap", &must_part.to_string())];
            prop_assert_eq!(&json_from("lce", &[], &options)["length"], &json!(if must_part { common.min(i.abs_diff(j)) } else { common }));
        }
    }
}
