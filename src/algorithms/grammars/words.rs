//! The first words of a grammar, by length and then in alphabet order. For a context-free one, a table
//! holds the first words of each length for each variable of its normal form.

use super::clean::without_useless;
use super::forms::{Forms, as_word};
use super::normal_form::normalised;
use crate::algorithms::decisions::words::listing;
use crate::legacy::old_prelude::*;
use crate::model::Grammar;
use crate::model::grammar::Sym;
use crate::views;

/// Where rules can shorten, a word is sought among the forms up to twice its length, and so many more.
const SLACK: usize = 4;
const MOST_FORMS: usize = 200_000;

pub const ENTRY: Entry = Entry {
    name: "generate",
    title: "Words of a grammar",
    summary: "List what a grammar generates, by length, then in alphabet order",
    keywords: "langage engendré énumérer mots words language",
    serves: &["words"],
    options: &[Opt::number("first", "How many words to list").or("10")],
    examples: &["brackets", "anbn", "english"],
    run: |job, trace| {
        let grammar = job.grammar(trace)?;
        let words: Vec<String> = words(&grammar, job.old_number("first")?, trace)?
            .iter()
            .map(|word| grammar.alphabet.spell(word))
            .collect();
        Ok(listing(words, job.old_number("first")?, trace))
    },
    ..super::ON_A_GRAMMAR
};

type Words = Vec<Vec<Symbol>>;

pub fn words(grammar: &Grammar, wanted: usize, trace: &mut Trace) -> Result<Words> {
    match grammar.contextual_rule() {
        None => {
            let normal =
                normalised(grammar, "In normal form, a word is a letter or two shorter words.", trace)?;
            let why = "The words of a useless variable would keep the table growing.";
            by_lengths(&without_useless(normal, why, trace)?, wanted, trace)
        }
        Some(_) => by_search(grammar, wanted, trace),
    }
}

fn by_search(grammar: &Grammar, wanted: usize, trace: &mut Trace) -> Result<Words> {
    let (mut forms, is_exact) =
        (Forms::new(grammar, &[Sym::Variable(grammar.start)]), grammar.is_noncontracting());
    let mut found = std::collections::BTreeSet::<(usize, Vec<Symbol>)>::new();
    // The length of the last word wanted, once there are enough.
    let mut longest = (wanted == 0).then_some(0);
    while let Some(frontier) = forms.frontier() {
        if longest.is_some_and(|longest| {
            if is_exact {
                frontier > longest.max(1)
            } else {
                frontier > 2 * longest + SLACK || forms.len() > MOST_FORMS
            }
        }) {
            if !is_exact {
                trace.warn(format!(
                    "some rules shorten, so a word that needs a form of {frontier} symbols or more may be \
                     missing"
                ));
            }
            break;
        }
        forms.advance(|_| true, trace)?;
        if forms.words.len() > found.len() {
            found.extend(
                forms.words[found.len()..]
                    .iter()
                    .filter_map(|&form| as_word(forms.get(form)))
                    .map(|word| (word.len(), word))
                    .collect::<Vec<_>>(),
            );
            longest = found.iter().nth(wanted.saturating_sub(1)).map(|last| last.0);
        }
    }
    trace.conclude(None, &forms)?;
    Ok(found.into_iter().take(wanted).map(|(_, word)| word).collect())
}

struct Table<'a> {
    grammar: &'a Grammar,
    /// For each length and each variable, its first words.
    rows: Vec<Vec<Words>>,
    words: Words,
    wanted: usize,
}

/// The grammar is in normal form, with no useless variable.
fn by_lengths(grammar: &Grammar, wanted: usize, trace: &mut Trace) -> Result<Words> {
    let mut table = Table { grammar, rows: Vec::new(), words: Vec::new(), wanted };
    let (mut last_filled, mut bytes) = (1, 0);
    // A longer word would have a part of more than half its length, and none has.
    while table.words.len() < wanted && table.rows.len() <= 2 * last_filled {
        let (length, most) = (table.rows.len(), wanted - table.words.len());
        let mut row = vec![Words::new(); grammar.variables().len()];
        for rule in &grammar.rules {
            let own = &mut row[rule.head()];
            match rule.right[..] {
                [Sym::Variable(left), Sym::Variable(right)] => {
                    for cut in (1..length).filter(|&cut| !table.rows[length - cut][right].is_empty()) {
                        let products = table.rows[cut][left].iter().flat_map(|u| {
                            table.rows[length - cut][right].iter().map(move |v| [&u[..], v].concat())
                        });
                        for product in products.take(most) {
                            own.push(product);
                            trace
                                .limits()
                                .check_bytes(bytes + own.len() * (48 + 8 * length), "the table of words")?;
                        }
                        own.sort();
                        own.dedup();
                        own.truncate(most);
                        trace.spend(own.len() * (1 + length / 16))?;
                    }
                    trace.spend(length / 4)?;
                }
                _ if rule.right.len() == length => own.extend(as_word(&rule.right)),
                _ => {}
            }
        }
        row.iter_mut().for_each(|words| words.sort());
        bytes += row.iter().map(|words| 24 + words.len() * (48 + 8 * length)).sum::<usize>();
        trace.limits().check_bytes(bytes, "the table of words")?;
        last_filled = if row.iter().any(|words| !words.is_empty()) { length.max(1) } else { last_filled };
        table.words.extend(row[grammar.start].iter().take(most).cloned());
        table.rows.push(row);
        trace.step(false, &table)?;
    }
    trace.conclude(true, &table)?;
    Ok(table.words)
}

impl Table<'_> {
    fn show(&self, words: &[Vec<Symbol>]) -> String {
        prose::clipped(&prose::and(words.iter().map(|word| self.grammar.alphabet.show(word))), 70)
    }
}

impl Show for Table<'_> {
    /// Whether the list is complete.
    type Event = bool;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for each length, and each rule A → BC:",
            "    A gets each word of B, then a word of C",
            "list the start's words",
        ]
    }

    fn tell(&self, is_done: bool) -> (usize, String) {
        let (start, length) = (self.grammar.variable(self.grammar.start), self.rows.len().saturating_sub(1));
        match (is_done, self.words.len()) {
            (true, 0) if self.wanted > 0 => (3, "The grammar generates no word.".into()),
            (true, count) if count < self.wanted => (
                3,
                format!(
                    "The language is finite, with {}: {}.",
                    counted(count, "word"),
                    self.show(&self.words)
                ),
            ),
            (true, _) => (3, format!("The list begins with {}.", self.show(&self.words))),
            (false, _) => {
                let how =
                    ["Only an ε-rule gives the empty word", "The rules A → a give the words of one letter"]
                        .get(length)
                        .map_or(format!("A word of {length} letters joins two shorter ones"), |how| {
                            (*how).into()
                        });
                (
                    1 + usize::from(length > 1),
                    format!("{how}. {start} gets {}.", self.show(&self.rows[length][self.grammar.start])),
                )
            }
        }
    }

    fn draw(&self, is_done: bool, scene: &mut Scene) {
        let (grammar, last) = (self.grammar, self.rows.len().saturating_sub(1));
        let entry = |length: usize, variable: usize| match &self.rows[length][variable][..] {
            [] => faint("·"),
            [first, others @ ..] => {
                let more = if others.is_empty() { String::new() } else { format!(" +{}", others.len()) };
                cell(prose::clipped(&grammar.alphabet.show(first), 12) + &more)
                    .role(Role::New.when(!is_done && length == last))
            }
        };
        scene
            .table("First words of each length", (self.rows.len(), grammar.variables().len()), (last, 0))
            .head(|variable| cell(grammar.variable(variable)))
            .stub(cell)
            .cells(entry)
            .explain(|length, variable| {
                format!(
                    "Of {}, {} derives {}.",
                    counted(length, "letter"),
                    grammar.variable(variable),
                    self.show(&self.rows[length][variable])
                )
            });
        scene.list("Words", self.words.len(), self.words.len().saturating_sub(1), |index| {
            vec![
                cell(grammar.alphabet.show(&self.words[index]))
                    .role(Role::New.when(!is_done && self.words[index].len() == last)),
            ]
        });
        views::rules(scene, "Grammar", grammar, |_| Role::Plain).rank(Rank::Extra);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn a_useless_variable_does_not_keep_a_finite_list_open() {
        for rules in ["S -> a; X -> XX | a | b", "S -> a | XY; X -> XX | a; Y -> YY"] {
            assert_eq!(json_from("words", &[rules], &[])["words"], json!(["a"]));
        }
    }

    #[test]
    fn begays_grammars_for_anbncn() {
        let first = |source, count| json_from("words", &[source], &[("first", count)])["words"].clone();
        assert_eq!(first("example:anbncn", "4"), json!(["", "abc", "aabbcc", "aaabbbccc"]));
        assert!(first("example:leaky-swap", "5").as_array().unwrap().contains(&json!("aaabbcccc")));
    }

    #[test]
    fn a_finite_language_ends_even_with_gaps_in_its_lengths() {
        assert_eq!(
            json_from("generate", &["S -> a | AA\nA -> BB\nB -> bbb"], &[])["words"],
            json!(["a", "b".repeat(12)])
        );
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn agrees_with_solving_the_equations(grammar in grammars(), wanted in 0..12usize) {
            let listed: Vec<String> = super::words(&grammar, wanted, &mut unwatched()).unwrap().iter().map(|word| grammar.alphabet.spell(word)).collect();
            prop_assert_eq!(up_to(LENGTH, listed), generated(&grammar).into_iter().take(wanted).collect::<Vec<_>>());
        }
    }
}
