//! Runs a job for the screen, where converted and chained states have short names.
//!
//! The steps come from a run on the renamed states, so that every pane and sentence agrees without knowing
//! of it. The result comes from a second run, unseen, on the real names.

use crate::engine::{ShortNames, Trace};
use crate::job::{Job, Outcome};
use crate::model::{Names, Object, Result};

fn names_of(object: &Object) -> Option<Names> {
    match object {
        Object::Automaton(automaton) => Some(automaton.names.clone()),
        _ => None,
    }
}

impl Job {
    /// As [`Job::run`], and with the same outcome.
    pub fn run_on_screen(&self, trace: &mut Trace) -> Result<Outcome> {
        let Some(mut short_names) = self.short_names() else { return self.run(trace) };
        let mut shown = self.clone();
        for input in shown.inputs.iter_mut().filter(|input| input.is_result) {
            if let Object::Automaton(automaton) = &mut input.object
                && let Some(names) = short_names.shorten(&automaton.names, &automaton.alphabet)
            {
                automaton.names = names;
            }
        }
        trace.short_names = Some(short_names);
        let outcome = shown.run(trace)?;
        if trace.short_names.as_ref().is_none_or(ShortNames::is_empty) {
            return Ok(outcome);
        }
        trace.again_unseen(|trace| self.run(trace))
    }

    /// None given yet. There will be none at all for an input that is too large.
    fn short_names(&self) -> Option<ShortNames> {
        let in_files = self.inputs.iter().flat_map(|input| input.options.values());
        let mut short_names = ShortNames::beside(self.options.values().chain(in_files).cloned().collect());
        for input in &self.inputs {
            match names_of(&input.object) {
                Some(names) if !ShortNames::can_hold(names.len()) => return None,
                Some(names) if input.is_result => short_names.keep_plain(&names),
                Some(names) => short_names.keep(&names),
                None => {}
            }
        }
        Some(short_names)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::algorithms::CATALOGUE;
    use crate::engine::{Content, Frame, Moment, Plan, Viewport, Watcher};
    use crate::formats::yaml;
    use crate::model::Document;
    use crate::testing::{automaton_from, documents, unwatched};

    /// Every frame, with the cursor on the first cell of its first pane.
    #[derive(Default)]
    struct Frames(Vec<Frame>);

    impl Watcher for Frames {
        fn next_wanted(&self, step: u64) -> u64 {
            step
        }

        fn visit(&mut self, moment: &Moment) -> Result<()> {
            let viewport = Viewport { anchor: Some((0, (0, 0))), inspects: true, ..Viewport::default() };
            self.0.push((moment.describe)(&viewport));
            Ok(())
        }
    }

    fn job(name: &str, inputs: Vec<Document>) -> Job {
        Job::new(CATALOGUE.iter().find(|entry| entry.name == name).unwrap(), inputs, BTreeMap::new())
    }

    fn watched(job: &Job) -> (Vec<Frame>, Outcome) {
        let mut frames = Frames::default();
        let outcome = job.run_on_screen(&mut Trace::new(Plan::default(), Some(&mut frames))).unwrap();
        (frames.0, outcome)
    }

    fn legend(frame: &Frame) -> Vec<String> {
        let pane = frame.panes.iter().find(|pane| pane.id.name == "short-names");
        let Some(Content::List(list)) = pane.map(|pane| &pane.content) else { return Vec::new() };
        list.lines.iter().map(|line| line.iter().map(|cell| cell.text.as_str()).collect()).collect()
    }

    fn subsets(is_result: bool) -> Vec<Document> {
        let dfa = automaton_from("determinize", &["(a+b)*ab"], &[]);
        vec![Document { is_result, ..Document::of(Object::Automaton(dfa)) }]
    }

    #[test]
    fn a_converted_input_has_short_names_and_the_same_result() {
        let job = job("monoid", documents(&["(ab+ba)*"]));
        let (frames, outcome) = watched(&job);
        assert_eq!(legend(frames.last().unwrap()), ["A = {0,2,4}", "B = 1", "C = 3", "D = ∅"]);
        let printed = job.run(&mut unwatched()).unwrap();
        assert_eq!((outcome.text)(), (printed.text)());
        assert_eq!((outcome.fields)(), (printed.fields)());
    }

    #[test]
    fn a_chained_input_has_its_long_names_on_inspection_and_in_the_result() {
        let job = job("complement", subsets(true));
        let (frames, outcome) = watched(&job);
        let inspected = frames.iter().filter_map(|frame| frame.inspection.as_ref());
        assert!(inspected.into_iter().any(|said| said.as_str().contains("A stands for {0}.")));
        let file = |outcome: Outcome| yaml::write(&Document::of(outcome.object().unwrap()), false);
        assert_eq!(file(outcome), file(job.run(&mut unwatched()).unwrap()));
    }

    #[test]
    fn typed_names_stay() {
        let (frames, _) = watched(&job("hopcroft", subsets(false)));
        assert!(frames.iter().all(|frame| legend(frame).is_empty()));
    }
}
