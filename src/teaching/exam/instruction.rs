//! What a question on an algorithm tells the student to do, and to hand in.

use crate::job::{Entry, Job};

/// Lines of `name: instruction`, where `{option}` stands for that option's value.
const WORDED: &str = include_str!("instructions.txt");

fn worded(entry: &Entry) -> Option<&'static str> {
    WORDED.lines().find_map(|line| line.strip_prefix(entry.name)?.strip_prefix(": "))
}

/// An entry's summary is an imperative, or a question and perhaps then an imperative.
fn derived(summary: &str) -> String {
    let stop = if summary.ends_with('?') { "" } else { "." };
    if summary.contains('?') {
        format!("{summary}{stop} Give your answer, and justify it.")
    } else {
        format!("{summary}{stop} Show your working, and state the result.")
    }
}

/// It is the same whatever the answer.
pub fn instruction(job: &Job) -> String {
    let Some(template) = worded(job.entry) else { return derived(job.entry.summary) };
    job.entry.options.iter().fold(template.to_owned(), |text, option| {
        text.replace(&format!("{{{}}}", option.name), job.value(option.name).unwrap_or_default())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::find;

    #[test]
    fn each_line_is_for_an_algorithm_and_names_only_its_options() {
        for line in WORDED.lines() {
            let (name, template) = line.split_once(": ").expect(line);
            let entry = find(name).expect(name);
            assert_eq!(worded(entry), Some(template));
            for place in template.split('{').skip(1) {
                assert!(entry.option(place.split('}').next().unwrap()).is_some(), "{line}");
            }
        }
    }

    #[test]
    fn a_new_algorithm_has_an_instruction_from_its_summary() {
        assert_eq!(derived("Find the sinks"), "Find the sinks. Show your working, and state the result.");
        assert_eq!(derived("Is it local?"), "Is it local? Give your answer, and justify it.");
    }
}
