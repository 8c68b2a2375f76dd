//! A search for a word with two parse trees. Ambiguity is undecidable, so only the first words of the
//! language are tried, and finding none proves nothing unless there are no others.

use serde_json::json;

use super::earley::{Chart, Forest};
use crate::algorithms::grammars::words::words;
use crate::legacy::old_prelude::*;
use crate::model::Grammar;
use crate::model::grammar::ParseTree;
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "ambiguity",
    title: "Ambiguity search",
    summary: "Look for a word with two parse trees, and draw both",
    keywords: "grammaire ambiguë deux arbres de dérivation ambiguous unambiguous",
    serves: &["unambiguous"],
    options: &[Opt::number("first", "How many words of the language to try").or("100")],
    examples: &["sums", "dangling-else", "english"],
    run: |job, trace| {
        let (grammar, wanted) = (job.context_free(trace)?, job.old_number("first")?);
        let mut words = trace.phase("the words", "The language is listed first.", |trace| {
            words(&grammar, wanted.saturating_add(1), trace)
        })?;
        let is_whole = words.len() <= wanted;
        words.truncate(wanted);
        let mut search = Search { grammar: &grammar, words, is_whole, tried: 0, trees: Vec::new() };
        while search.trees.len() < 2
            && let Some(letters) = search.words.get(search.tried)
        {
            let word = grammar.alphabet.word(letters.clone());
            let forest = trace.quietly(|trace| Forest::of(&Chart::of(&grammar, &word, trace)?, trace))?;
            let derivations =
                forest.as_ref().map_or(Ok(Vec::new()), |forest| forest.derivations(2, trace))?;
            if derivations.len() < 2 && forest.is_some_and(|forest| forest.count() != Some(1u8.into())) {
                let cause =
                    format!("{} has several parse trees, but they are too large to hold", word.show());
                return Err(Error::limit(cause, "--max-states"));
            }
            search.trees = derivations.iter().map(|rules| ParseTree::of_leftmost(&grammar, rules)).collect();
            search.tried += 1;
            trace.step(false, &search)?;
        }
        trace.conclude(true, &search)?;
        let is_found = search.trees.len() > 1;
        let witness = is_found.then(|| grammar.alphabet.spell(&search.words[search.tried - 1]));
        let trees: Vec<String> =
            search.trees.iter().filter(|_| is_found).map(|tree| tree.bracketed(&grammar, 0)).collect();
        let text = format!("{}\n{}", search.tell(true).1, trees.join("\n"));
        Ok(Outcome::stating(text, json!({ "witness": witness, "parses": trees }))
            .old_verdict("holds", search.is_unambiguous())
            .size("words", search.tried))
    },
    ..super::ON_A_GRAMMAR
};

struct Search<'a> {
    grammar: &'a Grammar,
    words: Vec<Vec<Symbol>>,
    /// Whether the language has no other word.
    is_whole: bool,
    tried: usize,
    /// Of the last word tried.
    trees: Vec<ParseTree>,
}

impl Search<'_> {
    fn is_unambiguous(&self) -> Option<bool> {
        if self.trees.len() > 1 { Some(false) } else { self.is_whole.then_some(true) }
    }
}

impl Show for Search<'_> {
    /// Whether the search is over.
    type Event = bool;

    fn code(&self) -> &'static [&'static str] {
        &["parse each word of the language, shortest first", "stop at the first with two trees"]
    }

    fn tell(&self, is_done: bool) -> (usize, String) {
        let word = || self.grammar.alphabet.show(&self.words[self.tried - 1]);
        match (is_done, self.is_unambiguous()) {
            (false, Some(false)) => (1, format!("{} has two different parse trees.", word())),
            (false, _) => (1, format!("{} has only one parse tree.", word())),
            (true, Some(false)) => {
                (2, format!("The grammar is ambiguous: {} is its first word with two parse trees.", word()))
            }
            (true, Some(true)) => (
                2,
                format!(
                    "The language has only {}, and none has two trees: the grammar is unambiguous.",
                    counted(self.tried, "word")
                ),
            ),
            (true, None) => (
                2,
                format!(
                    "Undecided: each of the first {} has one tree, but a later one may have two. --first \
                     tries more.",
                    counted(self.tried, "word")
                ),
            ),
        }
    }

    fn draw(&self, _: bool, scene: &mut Scene) {
        for (tree, title) in self.trees.iter().zip(if self.trees.len() > 1 {
            ["One tree", "Another"]
        } else {
            ["Its tree", ""]
        }) {
            views::parse_tree(scene, title, self.grammar, tree, &[0], None);
        }
        let rank = if self.trees.len() > 1 { Rank::Extra } else { Rank::Side };
        scene
            .list("Words", self.tried, self.tried.saturating_sub(1), |index| {
                vec![
                    cell(prose::clipped(&self.grammar.alphabet.show(&self.words[index]), 24))
                        .role(Role::Current.when(index + 1 == self.tried)),
                ]
            })
            .rank(if self.trees.is_empty() { Rank::Main } else { rank });
        views::rules(scene, "Grammar", self.grammar, |_| Role::Plain).rank(Rank::Extra);
        self.is_unambiguous().into_iter().for_each(|holds| scene.verdict(holds));
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn the_answer_is_no_yes_or_undecided() {
        let found = |source| json_from("unambiguous", &[source], &[]);
        assert_eq!(
            (&found("example:sums")["holds"], &found("example:sums")["witness"]),
            (&json!(false), &json!("n+n+n"))
        );
        assert_eq!(
            [
                found("S -> AB\nA -> a | b\nB -> b")["holds"].clone(),
                found("example:arithmetic")["holds"].clone()
            ],
            [json!(true), json!(null)]
        );
    }

    #[test]
    fn a_second_tree_that_is_too_large_still_counts() {
        let doubling: String = (0..30).map(|v| format!("V{v} -> V{0} V{0}\n", v + 1)).collect();
        assert!(
            error_from("ambiguity", &[&format!("S -> a | a V0\n{doubling}V30 -> ε")], &[])
                .contains("a has several parse trees")
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn the_witness_is_the_first_word_with_several_trees(grammar in grammars()) {
            let input = Object::Grammar(grammar.clone());
            let first = up_to(3, generated(&grammar)).into_iter().find(|word| json_of("earley", input.clone(), &[("word", word)])["trees"] != "1");
            let found = json_of("ambiguity", input, &[("first", "15")]);
            prop_assert_eq!(found["witness"].as_str().filter(|word| word.len() <= 3), first.as_deref());
        }
    }
}
