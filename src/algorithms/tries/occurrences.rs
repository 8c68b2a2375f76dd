//! All the occurrences of a pattern, from the suffix tree: they are the leaves under it. Time
//! O(pattern + occurrences) once the tree is built; the occurrences are then sorted.

use crate::legacy::old_prelude::*;
use crate::model::{Locus, Node, Text, Trie};
use crate::views::{self, TriePicture};

pub const ENTRY: Entry = Entry {
    name: "suffix-search",
    title: "Search in a suffix tree",
    summary: "Find a pattern by walking down the suffix tree of the text",
    keywords: "occurrences recherche de motif arbre des suffixes index",
    options: &[Opt::PATTERN, Opt::TEXT.random(|dice| dice.word(5..8)), Opt::END_MARK],
    examples: &["mississippi", "ananas"],
    run: |job, trace| {
        job.question_pattern(job.old_text("pattern")?, trace)?;
        let (x, text) = (Text::new(job.old_text("pattern")?), job.marked_text(trace)?);
        let tree = super::index(&text, trace)?;
        let mut search = Search { tree: &tree, x: &x, point: Locus::default(), found: Vec::new() };
        while search.matched() < x.len()
            && search.point.inside.is_none()
            && let Some(next) = tree.scan_edge(search.point.node, &x[search.matched()..])
        {
            search.point = next;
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
        let comparisons = x.len().min(search.matched() + 1);
        Ok(Outcome::occurrences(search.found, comparisons))
    },
    ..super::ON_A_TEXT
};

struct Search<'a> {
    tree: &'a Trie<'a>,
    x: &'a Text,
    point: Locus,
    found: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Descend,
    Collect(Node),
    Done,
}

impl Search<'_> {
    fn matched(&self) -> usize {
        self.tree.word_at(self.point).len()
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "spell the pattern down from the root",
            "each leaf under it is an occurrence",
            "return them in order",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (x, k) = (self.x, self.matched());
        match event {
            Event::Descend => (
                1,
                format!(
                    "A factor is a prefix of a suffix, so it is a path from the root. This one spells {}: \
                     {k} of the {} of {}.",
                    x.show(0..k),
                    counted(x.len(), "letter"),
                    x.whole()
                ),
            ),
            Event::Collect(leaf) => (
                2,
                format!(
                    "The suffix {} starts with {}, so the pattern occurs at {}.",
                    self.tree.show(leaf),
                    x.whole(),
                    leaf.index() + 1
                ),
            ),
            Event::Done if self.found.is_empty() => (
                3,
                format!(
                    "No suffix goes on from {} with {}, so {} does not occur.",
                    x.show(0..k),
                    x.at(k),
                    x.whole()
                ),
            ),
            Event::Done => (
                3,
                format!(
                    "{} occurs {}, at {}. The rest of the text was never looked at.",
                    x.whole(),
                    counted(self.found.len(), "time"),
                    prose::and(self.found.iter().map(|start| start + 1))
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let recent = &self.found[self.found.len().saturating_sub(200)..];
        let role = |node: Node| {
            Role::New
                .when(event == Event::Collect(node))
                .or(Role::Accepted.when(node.is_leaf() && recent.contains(&(node.index() as u32))))
                .or(Role::Current.when(self.point == Locus::at(node)))
        };
        TriePicture::new(self.tree, |node| super::plain_label(node, role(node))).path_into(self.point).draw(
            scene,
            "Suffix tree",
            |node| super::meaning(self.tree, node),
        );
        views::text_row(scene, "Pattern", self.x, self.matched(), |index| {
            Role::Accepted.when(index < self.matched())
        })
        .rank(Rank::Side);
        let last = recent.last().map_or(0..0, |&start| start as usize..start as usize + self.x.len());
        let is_covered =
            |index: usize| recent.iter().any(|&start| index.wrapping_sub(start as usize) < self.x.len());
        views::text_row(scene, "Text", self.tree.text, last.start, |index| {
            Role::Accepted.when(is_covered(index))
        })
        .strip("", |index| {
            cell(if recent.contains(&(index as u32)) { "▲" } else { "" }).role(Role::Accepted)
        });
        scene.counter("occurrences", self.found.len());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_trying_each_place(pattern in "[aab$]{0,4}", text in "[aaabb$]{0,25}") {
            let found = json_from("suffix-search", &[], &[("pattern", &pattern), ("text", &text)]);
            prop_assert_eq!(&found["occurrences"], &json!(places(&pattern, &text)));
        }
    }
}
