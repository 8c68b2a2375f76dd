use crate::engine::{Content, Edge};
use crate::testing::*;

const SEARCHES: [&str; 5] = ["naive-search", "morris-pratt", "kmp", "simon", "automaton-search"];

struct Found {
    occurrences: serde_json::Value,
    comparisons: usize,
    delay: usize,
}

fn search(name: &str, pattern: &str, text: &str) -> Found {
    let outcome = outcome_from(name, &[], &[("pattern", pattern), ("text", text)]);
    let figure =
        |key| outcome.sizes.iter().find(|size| size.name == key).map_or(0, |size| size.value as usize);
    Found {
        occurrences: (outcome.fields)()["occurrences"].clone(),
        comparisons: figure("comparisons"),
        delay: figure("delay"),
    }
}

#[test]
fn the_fibonacci_word_reaches_the_delay_of_kmp() {
    let delay = |name| json_summary(name, "example:fibonacci-word-8")["delay"].clone();
    assert_eq!(delay("kmp"), 7);
    assert_eq!(delay("simon"), 2);
}

#[test]
fn the_worst_cases_meet_their_bounds() {
    assert_eq!(search("naive-search", "aaab", "aaaaaaaa").comparisons, 4 * 5);
    assert_eq!(search("morris-pratt", "ab", "aaaaaaaa").comparisons, 2 * 8 - 1);
    assert_eq!(search("morris-pratt", "aaaa", "aaab").delay, 4);
    assert_eq!(search("kmp", "aaaa", "aaab").delay, 1);
}

#[test]
fn all_agree_with_trying_each_place_and_keep_their_bounds() {
    for_all(("[aaabbé]{0,6}", "[aaaabbbé ]{0,40}"), |(pattern, text)| {
        let m = pattern.chars().count();
        let n = text.chars().count();
        let all = SEARCHES.map(|name| search(name, &pattern, &text));
        for found in &all {
            assert_eq!(found.occurrences, json!(places(&pattern, &text)));
        }
        let [naive, morris_pratt, kmp, simon, automaton] = all;
        assert!(naive.comparisons <= m * (n + 1).saturating_sub(m));
        assert_eq!(automaton.comparisons, n);
        assert!(simon.comparisons <= kmp.comparisons && kmp.comparisons <= morris_pratt.comparisons);
        assert!(morris_pratt.comparisons <= (2 * n).saturating_sub(1));
        assert!(morris_pratt.delay <= m);
        assert!(1.618_033_f64.powi(kmp.delay as i32) <= (m + 1) as f64);
        assert!(1 << simon.delay <= 2 * m.max(1));
    });
}

#[test]
fn the_early_stop_finds_as_much_within_its_bound() {
    let early = |name, pattern: &str, text: &str| {
        json_from(name, &[], &[("pattern", pattern), ("text", text), ("early-stop", "true")])
    };
    assert_eq!(early("morris-pratt", "aab", "aaaaaaaa")["comparisons"], 2 * 8 - 3);
    for_all(("[aab]{0,6}", "[aaab]{0,20}"), |(pattern, text)| {
        for name in ["morris-pratt", "kmp"] {
            let found = early(name, &pattern, &text);
            assert_eq!(found["occurrences"], json!(places(&pattern, &text)));
            let bound = (2 * text.len()).saturating_sub(pattern.len());
            assert!(found["comparisons"].as_u64().unwrap() <= bound as u64);
        }
    });
}

/// The edges of a diagram at one step, as `2a1`, or `2~1` for a failure. Its states must lie in a line.
fn spine(content: &Content) -> String {
    let Content::Diagram(diagram) = content else { panic!("this pane is no diagram") };
    for vertex in &diagram.nodes {
        assert_eq!(vertex.place, Some(super::spine::place(vertex.id)));
    }
    let label = |edge: &Edge| if edge.is_dashed { "~".into() } else { edge.label.text.clone() };
    let mut edges: Vec<String> =
        diagram.edges.iter().map(|edge| format!("{}{}{}", edge.from, label(edge), edge.to)).collect();
    edges.sort();
    edges.join(" ")
}

fn last_spine(pane: &str, name: &str, pattern: &str) -> String {
    spine(pane_contents(pane, name, &[], &[("pattern", pattern), ("text", "ab")]).last().unwrap())
}

#[test]
fn a_search_draws_its_automaton_as_a_spine_with_arcs_back() {
    assert_eq!(last_spine("arrows", "simon", "aab"), "0a1 1a2 2a2 2b3 3a1");
    assert_eq!(last_spine("diagram", "automaton-search", "aab"), "0a1 1a2 2a2 2b3 3a1");
    assert_eq!(last_spine("diagram", "morris-pratt", "aab"), "0a1 1a2 1~0 2b3 2~1 3~0");
    assert_eq!(last_spine("diagram", "kmp", "aab"), "0a1 1a2 2b3 2~1 3~0");
}

#[test]
fn of_a_long_spine_only_a_few_states_are_drawn() {
    assert_eq!(last_spine("arrows", "simon", &"a".repeat(500)), "0a1");
}

#[test]
fn failures_give_way_to_letters() {
    let steps = pane_contents("automaton", "pattern-automaton", &[], &[("pattern", "aab")]);
    assert_eq!(spine(&steps[0]), "0a1 1a2 1~0 2b3 2~1 3~0");
    assert_eq!(spine(&steps[steps.len() - 1]), "0a1 1a2 2a2 2b3 3a1");
}

#[test]
fn aho_corasick_draws_the_failure_links_between_named_nodes() {
    let options = [("pattern", r#"["he", "she"]"#), ("text", "s")];
    let Some(Content::Tree(trie)) = pane_contents("trie", "aho-corasick", &[], &options).pop() else {
        panic!("the trie is no tree")
    };
    let name = |node: usize| trie.nodes[node].label[0].text.as_str();
    let links: Vec<_> = trie.arrows.iter().map(|arrow| [name(arrow.from), name(arrow.to)]).collect();
    assert_eq!(links, [["sh", "h"], ["she*", "he*"]]);
}

#[test]
fn a_larger_trie_lists_its_failure_links_in_place_of_arrows() {
    let options = [("pattern", r#"["he", "she", "his", "hers"]"#), ("text", "s")];
    let last = |pane| pane_contents(pane, "aho-corasick", &[], &options).pop();
    let Some(Content::Tree(trie)) = last("trie") else { panic!("the trie is no tree") };
    assert!(trie.arrows.is_empty());
    let Some(Content::List(links)) = last("links") else { panic!("the links are no list") };
    assert!(links.lines[0].iter().any(|link| link.text == "she╌▶he"));
}

#[test]
fn the_sentences_hold_for_the_shortest_patterns() {
    let told = |name, pattern| sentences(name, &[], &[("pattern", pattern), ("text", "ab")]).join("\n");
    assert!(!told("naive-search", "").contains("first letter"));
    assert!(told("morris-pratt", "").contains("The empty pattern has no border"));
    assert!(told("kmp", "a").contains("agrees with a (1 of 1)"));
    assert!(told("kmp", "a").contains("the two tables are equal"));
    assert!(told("simon", "a").contains("1 forward arrow and 1 backward"));
}
