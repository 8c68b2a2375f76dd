//! Every algorithm has a short solution, which is a real one.

use super::Session;
use crate::engine::Plan;
use crate::formats::Reading;
use crate::panes::Look;
use crate::report::Summary;
use crate::teaching::Launch;
use crate::testing::{documents, entries, job};

/// Three pages, even with no pane beside another.
const MOST_LINES: usize = 150;
/// Whatever the input, since a result's table may be long.
const MOST_LINES_EVER: usize = 340;

fn lines(summary: &Summary) -> usize {
    summary.given.iter().chain(&summary.working).chain(&summary.result).map(|part| part.lines()).sum()
}

fn summary(name: &str, sources: &[&str], options: &[(&str, &str)]) -> Summary {
    Summary::of(&job(name, documents(sources), options), Plan::default()).unwrap()
}

/// With single blanks between its words.
fn text(name: &str, sources: &[&str], options: &[(&str, &str)]) -> String {
    let text = summary(name, sources, options).document(None, Look::default());
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn every_algorithm_has_a_short_solution() {
    let mut faults = Vec::new();
    for entry in entries() {
        for (index, example) in entry.examples.iter().enumerate() {
            let job = Launch::of_example(entry, example, &Reading::default()).unwrap().job();
            // Some examples are there to reach a limit, or to be refused.
            let summary = match Summary::of(&job, Plan::default()) {
                Err(_) if index > 0 => continue,
                summary => summary.unwrap(),
            };
            let most = if index == 0 { MOST_LINES } else { MOST_LINES_EVER };
            let is_whole = !summary.given.is_empty() && (index > 0 || !summary.working.is_empty());
            if !is_whole || lines(&summary) > most {
                faults.push(format!("{} on {example}: {} lines", entry.name, lines(&summary)));
            }
        }
    }
    assert!(faults.is_empty(), "empty or too long: {faults:#?}");
}

#[test]
fn a_turing_run_is_a_sequence_of_configurations() {
    let machine = "kind: turing\ninitial: p\nfinal: [f]\ntransitions: [[p, a, p, b, R], [p, _, f, _, L]]";
    let text = text("run-turing", &[machine], &[("word", "aa")]);
    assert!(text.contains("move configuration 0 p aa 1 b p a 2 bb p □ 3 b f b"), "{text}");
}

#[test]
fn a_search_has_a_row_for_each_place_of_the_pattern() {
    let text = text("morris-pratt", &[], &[("pattern", "aab"), ("text", "aaab")]);
    assert!(text.contains("1 a a b x[3] ≠ t[3] 3 2 (a) a b occurrence 5"), "{text}");
}

#[test]
fn the_general_rule_keeps_a_table_that_the_steps_fill() {
    let text = text("count", &["example:ends-with-abb"], &[("length", "10")]);
    assert_eq!(text.matches("T[state, length]").count(), 1, "{text}");
    assert!(text.contains("And so on.") && text.contains("128"), "{text}");
}

#[test]
fn a_long_run_is_cut_short_and_says_so() {
    let word = "ab".repeat(5000);
    let options = [("word", word.as_str())];
    assert!(lines(&summary("run", &["example:ends-with-abb"], &options)) <= MOST_LINES);
    assert!(text("run", &["example:ends-with-abb"], &options).contains("skips what follows step 2,000"));
}

#[test]
fn a_flag_is_part_of_the_task_only_if_it_is_set() {
    let wish = "may not overlap";
    assert!(!text("longest-repeat", &[], &[("text", "aaa")]).contains(wish));
    assert!(text("longest-repeat", &[], &[("text", "aaa"), ("no-overlap", "true")]).contains(wish));
}

#[test]
fn the_summary_is_the_first_thing_offered() {
    let mut session = Session::open("hopcroft", &["example:twins"]);
    session.press(":").paste("export").press("Enter").press("Enter").shows(".md, .tex or .txt");
}

#[test]
fn a_table_that_gains_a_row_is_shown_once() {
    assert_eq!(text("kmp", &["example:self-overlap"], &[]).matches("Borders").count(), 1);
}

#[test]
fn a_finished_suffix_tree_has_no_legend_for_a_point_inside_an_edge() {
    assert!(!text("suffix-tree", &["example:ananas"], &[]).contains("inside an edge"));
}
