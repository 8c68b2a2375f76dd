//! The shortest words that are no factor of a text, by a breadth-first walk of its suffix tree. Until
//! one is missing, each level has all the words of its length, so the walk takes O(|text| · |Σ|).

use serde_json::json;

use crate::legacy::old_prelude::*;
use crate::model::{Letter, Locus, Text, Trie};
use crate::views::{self, TriePicture};

pub const ENTRY: Entry = Entry {
    name: "absent-words",
    title: "Shortest absent words",
    summary: "List the shortest words that do not occur in a text",
    keywords: "plus courts mots absents non facteurs missing forbidden",
    examples: &["nearly-all", "ananas"],
    run: |job, trace| {
        let (text, declared) = (job.marked_text(trace)?, job.declared_alphabet());
        let mut alphabet = text.alphabet();
        alphabet.extend(declared.names().iter().flat_map(|name| name.chars()).map(Text::letter));
        alphabet.sort_unstable();
        alphabet.dedup();
        let tree = super::index(&text, trace)?;
        let words = absent_words(&tree, &alphabet, trace)?;
        let lines: String = words.iter().map(|word| prose::word(word, usize::MAX) + "\n").collect();
        let count = words.len();
        Ok(Outcome::stating(lines, json!({ "words": words })).size("words", count))
    },
    ..super::ON_A_TEXT
};

struct Walk<'a> {
    tree: &'a Trie<'a>,
    alphabet: &'a [Letter],
    /// The factors of one length, in alphabet order.
    level: Vec<Locus>,
    words: Vec<String>,
}

fn absent_words(tree: &Trie, alphabet: &[Letter], trace: &mut Trace) -> Result<Vec<String>> {
    let (mut walk, mut bytes) =
        (Walk { tree, alphabet, level: vec![Locus::default()], words: Vec::new() }, 0);
    while walk.words.is_empty() && !alphabet.is_empty() {
        let mut next = Vec::new();
        trace.round();
        for (index, &locus) in walk.level.iter().enumerate() {
            let known = walk.words.len();
            for &a in alphabet {
                match tree.after(locus, a) {
                    Some(longer) => next.push(longer),
                    None => {
                        walk.words.push(format!(
                            "{}{}",
                            tree.text.spell(tree.word_at(locus)),
                            tree.text.character(a)
                        ));
                        bytes += 100 + tree.word_at(locus).len();
                    }
                }
            }
            trace.limits().check_bytes(bytes, "the list of words")?;
            trace.step(Some((index, known)), &walk)?;
        }
        if walk.words.is_empty() {
            walk.level = next;
        }
    }
    trace.conclude(None, &walk)?;
    Ok(walk.words)
}

impl Show for Walk<'_> {
    /// The factor just extended, and how many absent words were known before.
    type Event = Option<(usize, usize)>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each factor u, shortest first:",
            "    ua is absent if a cannot follow u",
            "stop at the first length that has some",
        ]
    }

    fn tell(&self, event: Self::Event) -> (usize, String) {
        let shown = |words: &[String]| prose::and(words.iter().map(|word| prose::word(word, 20)));
        let length = self.tree.word_at(self.level[0]).len();
        match event {
            Some((index, known)) => {
                let u = self.tree.text.show(self.tree.word_at(self.level[index]));
                match &self.words[known..] {
                    [] => (
                        1,
                        format!(
                            "In the tree, every letter of {} can follow {u}, so no absent word is made from \
                             it.",
                            prose::set(self.alphabet.iter().map(|&a| self.tree.text.name(a)))
                        ),
                    ),
                    new => (
                        2,
                        format!(
                            "Not every letter follows {u} in the tree: {} {} absent.",
                            shown(new),
                            agree(new.len(), "is", "are")
                        ),
                    ),
                }
            }
            None if self.words.is_empty() => {
                (3, "There is no letter, so the empty word is the only word, and it occurs.".into())
            }
            None => (
                3,
                format!(
                    "Every word of {} occurs. Of the next length, {} {} not: {}.",
                    counted(length, "letter"),
                    prose::grouped(self.words.len()),
                    agree(self.words.len(), "does", "do"),
                    shown(&self.words)
                ),
            ),
        }
    }

    fn draw(&self, event: Self::Event, scene: &mut Scene) {
        let (tree, point) = (self.tree, event.map_or(Locus::default(), |(index, _)| self.level[index]));
        TriePicture::new(tree, |node| {
            super::plain_label(node, Role::Current.when(event.is_some() && point == Locus::at(node)))
        })
        .path_into(point)
        .draw(scene, "Suffix tree", |node| super::meaning(tree, node));
        let factor = tree.word_at(point);
        views::text_row(scene, "Text", tree.text, factor.start, |index| {
            Role::Accepted.when(factor.contains(&index))
        })
        .rank(Rank::Side);
        let current = event.map(|(index, _)| index);
        scene.list("Factors", self.level.len(), current.unwrap_or(0), |index| {
            vec![
                cell(tree.text.show(tree.word_at(self.level[index])))
                    .role(Role::Current.when(current == Some(index))),
            ]
        });
        scene.list("Absent", self.words.len(), self.words.len().saturating_sub(1), |index| {
            vec![
                cell(prose::word(&self.words[index], 20))
                    .role(Role::New.when(event.is_some_and(|(_, known)| index >= known))),
            ]
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_trying_each_word(text in "[ab]{0,30}") {
            let mut absent = ab_words_where(|word| !text.contains(word));
            let shortest = absent[0].len();
            absent.retain(|word| word.len() == shortest);
            prop_assert_eq!(&json_from("absent-words", &["kind: options\nalphabet: ab"], &[("text", &text)])["words"], &json!(absent));
        }
    }
}
