//! Holds the answer to each question of the built-in lectures to what the algorithms find.

use serde_json::Value as Json;

use super::{Script, names};
use crate::formats::Reading;
use crate::model::prose::set;
use crate::model::{Limits, Object};
use crate::teaching::grading::Effort;
use crate::teaching::poll::Poll;
use crate::testing::{ab_words, automaton_from, json_from, json_of};

/// A lecture, and a slide's number in it.
type Place = (&'static str, usize);

/// Theorems, which no one run can show; and questions that bring their own answer.
const NOT_HELD: [Place; 5] =
    [("automata", 4), ("automata", 9), ("decisions", 3), ("pumping", 2), ("parsing", 2)];

const SWAPPED: &str = "initial: 0
final: [0, 1, 2]
transitions: {0: {a: [0, 1], b: 0}, 1: {b: 2}, 2: {a: 3}, 3: {a: 3, b: 3}}";
const VANISHING: &str = "S -> ABC\nA -> a | ε\nB -> b | ε\nC -> c | ε";

/// A result as one would type it.
fn typed(json: &Json) -> String {
    match json {
        Json::Bool(holds) => if *holds { "yes" } else { "no" }.into(),
        Json::String(text) => text.clone(),
        Json::Array(members) => set(members.iter().map(typed)),
        other => other.to_string(),
    }
}

/// `options` is as in `word=ab text=abab`.
fn find(algorithm: &str, inputs: &[&str], options: &str, pointer: &str) -> Json {
    let options: Vec<(&str, &str)> = options.split(' ').filter_map(|option| option.split_once('=')).collect();
    let result = json_from(algorithm, inputs, &options);
    result.pointer(pointer).unwrap_or_else(|| panic!("{algorithm} has no {pointer}: {result}")).clone()
}

fn value(algorithm: &str, inputs: &[&str], options: &str, pointer: &str) -> String {
    typed(&find(algorithm, inputs, options, pointer))
}

fn size(algorithm: &str, inputs: &[&str], options: &str, pointer: &str) -> usize {
    match find(algorithm, inputs, options, pointer) {
        Json::Array(items) => items.len(),
        word => typed(&word).chars().count(),
    }
}

fn states(algorithm: &str, input: &str) -> String {
    size(algorithm, &[input], "", "/states").to_string()
}

fn the_choice(poll: &Poll, holds: impl Fn(&str) -> Json) -> String {
    let chosen: Vec<&String> = poll.choices().iter().filter(|choice| holds(choice) == true).collect();
    assert_eq!(chosen.len(), 1, "{}", poll.text);
    chosen[0].clone()
}

fn on_regular_languages(place: Place, poll: &Poll) -> Option<String> {
    let bb = ["example:contains-bb"];
    let products = |letters: usize, ops: &str| {
        find("maintain", &bb, &format!("word={} ops={ops}", "a".repeat(letters)), "/products")
    };
    Some(match place {
        ("tour", 2) => value("run", &["example:contains-aba"], "word=aba", "/accepted"),
        ("automata", 6) => states("hopcroft", "example:from-end-4"),
        ("minimisation", 2) => value("included", &["(a+b)*abb+b", "(a+b)*abb+bb"], "", "/witness"),
        ("minimisation", 4) => value("moore", &["example:ends-with-abb"], "", "/states/0"),
        ("minimisation", 6) => states("hopcroft", "abb(a+b)*"),
        ("monoids", 3) => {
            let rules = find("monoid", &bb, "", "/rules");
            let rewritten = |word: String, rule: &Json| word.replace(&typed(&rule[0]), &typed(&rule[1]));
            rules.as_array()?.iter().cycle().take(20).fold("baabab".into(), rewritten)
        }
        ("monoids", 8) => value("divides", &["(aaaa)*", "(aaaaaa)*"], "", "/holds"),
        ("varieties", 3) => the_choice(poll, |language| find("star-free", &[language], "", "/holds")),
        ("varieties", 6) => value("same-subwords", &[], "words=abba,baab length=2", "/holds"),
        ("varieties", 7) => value("piecewise-testable", &["a*b*"], "", "/holds"),
        ("factors", 3) => typed(&products(1024, "3=b")),
        ("factors", 4) => (products(16, "2..15").as_u64()? + 1).to_string(),
        ("factors", 7) => size("match-factors", &bb, "text=babbab", "/factors").to_string(),
        ("expressions", 3) => states("glushkov", "(a+b)*abb"),
        ("expressions", 5) => {
            let answer = poll.written_answer()?;
            assert_eq!(find("equivalent", &[&format!("a({answer})"), "(ab)*a"], "", "/holds"), true);
            answer
        }
        ("expressions", 8) => value("arden", &["X -> abX | a"], "", "/regex"),
        ("closure", 3) => states("hopcroft", "(aaaa)*&(aaaaaa)*"),
        ("closure", 4) => value("run", &[SWAPPED], "word=aba", "/accepted"),
        ("closure", 7) => {
            let shuffle = automaton_from("shuffle", &["ab", "cd"], &[]);
            let shuffle = Object::Automaton(shuffle);
            typed(&json_of("count", shuffle, &[("length", "4")])["count"])
        }
        ("decisions", 6) => value("equivalent", &["(a+b)*", "a*b*"], "", "/witness"),
        ("decisions", 8) => value("count", &["~((a+b)*bb(a+b)*)"], "length=5", "/count"),
        ("pumping", 3) => value("pump", &["example:multiples-of-3"], "exponent=3", "/pumped"),
        ("pumping", 8) => {
            let is_balanced = |word: &String| word.matches("ab").count() == word.matches("ba").count();
            let is_accepted = |word: &String| {
                find("run", &["ε+a+b+a(a+b)*a+b(a+b)*b"], &format!("word={word}"), "/accepted") == true
            };
            typed(&ab_words(5).iter().all(|word| is_balanced(word) == is_accepted(word)).into())
        }
        _ => return None,
    })
}

fn on_words(place: Place, poll: &Poll) -> Option<String> {
    let tokens = |lexer, text| size("naive-lex", &[lexer], text, "/tokens").to_string();
    Some(match place {
        ("tour", 5) => value("naive-search", &[], "pattern=aab text=aaaaaa", "/comparisons"),
        ("searching", 3) => {
            "abaabab"[..find("borders", &[], "word=abaabab", "/borders/6").as_u64()? as usize].into()
        }
        ("searching", 4) => value("morris-pratt", &[], "pattern=aba text=abababa", "/occurrences"),
        ("suffix-trees", 5) => value("mccreight", &[], "text=aaaa", "/inner_nodes"),
        ("suffix-trees", 8) => value("suffix-search", &[], "pattern=si text=mississippi", "/occurrences"),
        ("suffix-trees", 9) => value("longest-repeat", &[], "text=abracadabra", "/witness"),
        ("combinatorics", 2) => value("periods", &[], "word=abaaba", "/periods"),
        ("combinatorics", 4) => {
            the_choice(poll, |word| find("square-free", &[], &format!("word={word}"), "/holds"))
        }
        ("combinatorics", 8) => value("code", &[], "words=a,ab,ba", "/holds"),
        ("lexing", 2) => tokens("example:c-lexer", "text=intint1"),
        ("lexing", 4) => tokens("example:never-a-b", "text=aabaa"),
        _ => return None,
    })
}

fn on_grammars_machines_and_trees(place: Place, poll: &Poll) -> Option<String> {
    Some(match place {
        ("variants", 2) => the_choice(poll, |word| {
            find("run", &["example:both-parities"], &format!("word={word}"), "/accepted")
        }),
        ("variants", 6) => value("run", &["example:increment"], "word=00111", "/outputs/0"),
        ("variants", 7) => size("synchronize", &["example:cerny-5"], "", "/witness").to_string(),
        ("grammars", 5) => value("nullable", &["example:vanishing"], "", "/nullable"),
        ("grammars", 6) => {
            let rules = value("remove-epsilon-rules", &[VANISHING], "", "/rules");
            let sides = rules.lines().find_map(|line| line.strip_prefix("S -> "))?.split(" | ");
            sides.filter(|&side| side != "ε").count().to_string()
        }
        ("grammars", 8) => {
            let normal = value("chomsky-normal-form", &["example:anbn"], "", "/rules");
            (size("derive", &[&normal], "word=aaabbb", "/derivation") - 1).to_string()
        }
        ("parsing", 4) => value("earley", &["example:sums"], "word=n+n+n+n", "/trees"),
        ("parsing", 6) => value("ll1-table", &["S -> aS | a"], "", "/holds"),
        ("machines", 2) => value("run-pushdown", &["example:anbn-pushdown"], "word=aaaabbbb", "/moves"),
        ("machines", 7) => value("run-turing", &["example:binary-increment"], "word=111", "/tape"),
        ("trees", 2) => {
            value("run-tree", &["example:true-formulas"], "tree=and(or(0,1),not(1))", "/accepted")
        }
        ("trees", 3) => value("run-tree", &["example:some-a-leaf"], "tree=f(a,a)", "/root"),
        ("treewidth", 5) => value("treewidth", &["example:cycle-12"], "", "/width"),
        ("treewidth", 6) => value("color", &["example:petersen"], "", "/holds"),
        _ => return None,
    })
}

#[test]
fn each_lecture_has_two_or_three_questions_whose_answers_the_algorithms_confirm() {
    for name in names() {
        let script = Script::open(name, &Reading::default()).unwrap();
        let questions: Vec<(&Poll, usize)> = script
            .slides
            .iter()
            .zip(1..)
            .filter_map(|(slide, number)| Some((slide.question.as_deref()?, number)))
            .collect();
        assert!((2..=3).contains(&questions.len()), "{name}");
        for (poll, number) in questions {
            let place = (name, number);
            let found = on_regular_languages(place, poll)
                .or_else(|| on_words(place, poll))
                .or_else(|| on_grammars_machines_and_trees(place, poll));
            assert_eq!(found.is_none(), NOT_HELD.contains(&place), "{place:?}");
            let Some(found) = found else { continue };
            let ballot = poll.read(&found, Effort::within(Limits::default()));
            assert!(ballot.is_ok_and(|ballot| ballot.is_right()), "{place:?}: the algorithm finds {found}");
        }
    }
}
