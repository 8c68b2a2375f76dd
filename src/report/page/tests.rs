use super::*;
use crate::formats::Reading;
use crate::model::Limits;
use crate::teaching::Launch;
use crate::testing::{documents, entries, job};

fn page(job: &Job) -> (String, Ending) {
    of_run(job, Plan::default(), false)
}

/// The values of an attribute, wherever it is.
fn values<'a>(html: &'a str, attribute: &str) -> Vec<&'a str> {
    html.split(&format!(" {attribute}=\"")).skip(1).filter_map(|rest| rest.split('"').next()).collect()
}

#[test]
fn every_algorithm_has_a_page_whose_steps_name_panes_that_it_holds() {
    for entry in entries() {
        let Some(example) = entry.examples.first() else { continue };
        let launch = Launch::of_example(entry, example, &Reading::default()).unwrap();
        let (html, ending) = page(&launch.job());
        assert!(ending.result.is_ok(), "{}", entry.name);
        let ids = values(&html, "id");
        let named: Vec<&str> =
            values(&html, "data-panes").into_iter().flat_map(str::split_whitespace).collect();
        assert!(!named.is_empty(), "{}", entry.name);
        for number in named.into_iter().filter(|&number| number != "-") {
            let id = format!("pane-{number}");
            assert_eq!(ids.iter().filter(|&&known| known == id).count(), 1, "{}", entry.name);
        }
    }
}

#[test]
fn a_pane_is_stored_once() {
    let (html, _) = page(&job("hopcroft", documents(&["example:ends-with-abb"]), &[]));
    assert_eq!(values(&html, "data-step").len(), 18);
    assert_eq!(html.matches("<ol class=\"code\">").count(), 1);
    let panes = html.split("<figure id=").skip(1).filter_map(|rest| rest.split("</figure>").next());
    let mut insides: Vec<&str> = panes.filter_map(|pane| Some(pane.split_once('>')?.1)).collect();
    let count = insides.len();
    insides.sort_unstable();
    insides.dedup();
    assert_eq!(insides.len(), count);
}

#[test]
fn a_long_run_goes_from_its_limit_to_its_end_and_says_so() {
    let word = "ab".repeat(1000);
    let (html, ending) = page(&job("run", documents(&["example:even-a"]), &[("word", &word)]));
    let steps = values(&html, "data-step");
    assert!(steps.len() <= 1001 && steps[steps.len() - 1].parse::<usize>().unwrap() >= 2000);
    assert!(html.contains("only the last is shown") && html.len() < 10_000_000);
    assert!(ending.warnings[0].starts_with("the page has room for"), "{:?}", ending.warnings);
}

#[test]
fn a_run_that_is_stopped_keeps_its_steps_and_gives_the_cause() {
    let plan = Plan { limits: Limits { steps: 8, ..Limits::default() }, ..Plan::default() };
    let (html, ending) = of_run(&job("hopcroft", documents(&["example:ends-with-abb"]), &[]), plan, true);
    assert!(ending.result.is_err() && html.is_ascii());
    assert!(html.contains("Unfinished: stopped after 8 steps") && html.contains("id=\"1\""));
}
