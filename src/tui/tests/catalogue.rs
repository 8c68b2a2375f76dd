//! What must hold of every algorithm on each of its examples. Being registered is enough to be tested.

use std::sync::Arc;

use ratatui::layout::Size;

use super::Session;
use crate::algorithms::CATALOGUE;
use crate::engine::{Frame, Goal, Moment, Plan, Player, Trace, Viewport, Watcher};
use crate::formats::Reading;
use crate::job::options::{OPS, PATTERN, TEXT, WORD, WORDS};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Limits, Result};
use crate::panes::Look;
use crate::report::result_fields;
use crate::teaching::Launch;
use crate::testing::entries;
use crate::tui::request::Request;

fn examples() -> impl Iterator<Item = (&'static Entry, &'static str)> {
    entries().flat_map(|entry| entry.examples.iter().map(move |&example| (entry, example)))
}

fn job(entry: &'static Entry, example: &str) -> Job {
    Launch::of_example(entry, example, &Reading::default()).unwrap().job()
}

/// Describes every step, and inspects a corner of every pane.
struct Recorder {
    frames: Vec<Frame>,
}

impl Watcher for Recorder {
    fn next_wanted(&self, step: u64) -> u64 {
        step
    }

    fn visit(&mut self, moment: &Moment) -> Result<()> {
        let frame = (moment.describe)(&Viewport::default());
        for (pane, spot) in (0..frame.panes.len()).flat_map(|pane| [(pane, (0, 0)), (pane, (1, 2))]) {
            assert_eq!(
                (moment.describe)(&Viewport {
                    anchor: Some((pane, spot)),
                    inspects: true,
                    ..Viewport::default()
                })
                .sentence,
                frame.sentence
            );
        }
        self.frames.push(frame);
        Ok(())
    }
}

struct Recording {
    frames: Vec<Frame>,
    result: Result<Outcome>,
}

fn record(job: &Job, plan: Plan) -> Recording {
    let mut recorder = Recorder { frames: Vec::new() };
    let result = job.run_on_screen(&mut Trace::new(plan, Some(&mut recorder)));
    Recording { frames: recorder.frames, result }
}

#[track_caller]
fn assert_well_formed(frames: &[Frame], what: &str) {
    for (index, frame) in frames.iter().enumerate() {
        assert_eq!((frame.step, frame.is_last), (index as u64, index + 1 == frames.len()), "{what}");
        assert!(
            (1..=frame.line.code().len()).contains(&frame.line.number()) && !frame.panes.is_empty(),
            "{what}, step {index}"
        );
        assert!(
            frame.sentence.as_str().ends_with(['.', '?']) && !frame.sentence.as_str().contains("  "),
            "{what}: {}",
            frame.sentence
        );
        let titles: std::collections::HashSet<_> = frame.panes.iter().map(|pane| &pane.title).collect();
        assert_eq!(titles.len(), frame.panes.len(), "{what}, step {index}: two panes have one title");
    }
}

#[test]
fn watched_and_unwatched_runs_agree() {
    for (entry, example) in examples() {
        let job = job(entry, example);
        let Recording { frames, result: watched } = record(&job, Plan::default());
        let mut trace = Trace::unwatched(Limits::default());
        let unwatched = job.run(&mut trace).unwrap();
        assert_eq!(
            result_fields(&watched.unwrap()),
            result_fields(&unwatched),
            "{} on {example}",
            entry.name
        );
        assert_eq!(frames.len() as u64, trace.steps());
        assert_well_formed(&frames, &format!("{} on {example}", entry.name));
        for phase in frames.iter().filter(|frame| frame.phase.is_some()) {
            assert_well_formed(
                &record(&job, Plan { phase: phase.phase, ..Plan::default() }).frames,
                phase.sentence.as_str(),
            );
        }
    }
}

#[test]
fn a_step_is_the_same_forwards_backwards_and_by_a_jump() {
    for (entry, example) in examples() {
        let frames = record(&job(entry, example), Plan::default()).frames;
        let all = || 0..frames.len();
        let jumps: Vec<usize> = all().map(|index| index * 7 % frames.len()).collect();
        for route in [all().collect(), all().rev().collect(), jumps] {
            let mut player =
                Player::new(job(entry, example).program(), Plan::default(), |_| (), Arc::new(|| ()));
            for step in route {
                player.seek(Goal::Step(step as u64));
                player.wait();
                assert!(
                    **player.frame().unwrap() == frames[step],
                    "{} on {example}, step {step}",
                    entry.name
                );
            }
        }
    }
}

#[test]
fn every_step_of_every_example_fits_80x24_in_ascii() {
    for (entry, example) in examples() {
        let look = Look { ascii: true, ..Look::default() };
        let mut session =
            Session::open_with(entry.name, &[&format!("example:{example}")], Reading::default(), look);
        let steps = session.app.stepper().unwrap().survey().unwrap().steps;
        for _ in 0..steps.min(60) {
            session.app.settle();
            session.app.dialog = None;
            let screen = session.screen();
            let text = session.app.stepper().unwrap().frame().unwrap().sentence.to_string();
            assert!(screen.is_ascii() && !screen.contains("\\u{"), "{screen}");
            session.shows(look.text(&text).rsplit(' ').next().unwrap());
            session.app.handle(crossterm::event::Event::Key(crossterm::event::KeyCode::Right.into()));
        }
    }
}

#[test]
fn frames_draw_at_every_size() {
    let sides = [0, 1, 2, 11, 12, 13, 24, 39, 40, 41, 57, 80];
    for entry in entries() {
        let mut session = Session::open(entry.name, &[&format!("example:{}", entry.examples[0])]);
        for keys in ["→ → →", "End z"] {
            session.press(keys);
            for size in sides
                .iter()
                .flat_map(|&columns| sides[..7].iter().map(move |&rows| Size::new(columns, rows)))
                .chain([Size::new(250, 70)])
            {
                session.size = size;
                let screen = session.screen();
                assert_eq!(screen.contains("step"), size.width >= 40 && size.height >= 12, "{screen}");
            }
            session.size = Size::new(80, 24);
        }
    }
}

#[test]
fn awkward_inputs_give_a_result_or_a_message() {
    let long = "état-très-long-".repeat(9);
    let sources = [
        "initial: []\nfinal: []".to_owned(),
        "initial: 0\nfinal: 0".to_owned(),
        "initial: []\nfinal: 1\ntransitions: [[0, a, 1], [1, b, 0]]".to_owned(),
        "initial: 0\nfinal: []\ntransitions: [[0, a, 1], [1, b, 0]]".to_owned(),
        "initial: [0, 2]\nfinal: 1\ntransitions: [[0, ε, 1], [1, ε, 0], [1, a, 2], [2, ε, 2], [2, b, 1]]"
            .to_owned(),
        format!(
            "initial: 始\nfinal: {long}\ntransitions: [[始, a, {long}], [{long}, \"\\e[2J\", 始], [始, 字, \
             \"\\e]0;\"]]"
        ),
        "∅".to_owned(),
        "ε".to_owned(),
        "(a*∅+ε)**b?".to_owned(),
    ];
    for (entry, source) in entries().flat_map(|entry| sources.iter().map(move |source| (entry, source))) {
        let mut job = job(entry, entry.examples[0]);
        let document = Reading::default().text(source, "").unwrap();
        if entry.inputs.is_empty() || !entry.applies_to(&document.object) {
            continue;
        }
        job.options = job.inputs[0].options.clone();
        job.options.insert(OPS.spec.name.into(), String::new());
        job.inputs.fill(document);
        for word in if entry.has(WORD) { &["", "a", "abx"][..] } else { &[""] } {
            job.options.insert(WORD.spec.name.into(), word.to_string());
            match record(&job, Plan::default()) {
                Recording { frames, result: Ok(_) } => {
                    assert_well_formed(&frames, &format!("{} on {source}", entry.name))
                }
                Recording { result: Err(error), .. } => {
                    assert!(error.cure.is_some(), "{} on {source}: {error}", entry.name)
                }
            }
        }
    }
}

#[test]
fn awkward_texts_give_a_result_or_a_message() {
    let names = [WORD, TEXT, PATTERN, WORDS].map(|option| option.spec.name);
    let takes_text = |entry: &&Entry| {
        entry.subject_option().is_some() && !matches!(entry.inputs, [crate::model::Kind::Language, ..])
    };
    for entry in entries().filter(takes_text) {
        let texts = ["", "a", "é $\u{1b}[2J\n字$", &"ab".repeat(14)];
        let seconds = &texts[..if entry.has(PATTERN) { texts.len() } else { 1 }];
        for (first, others) in
            texts.iter().flat_map(|first| seconds.iter().map(move |others| (first, others)))
        {
            let mut job = job(entry, entry.examples[0]);
            let taken = names.iter().filter(|name| entry.option(name).is_some());
            job.options = taken
                .enumerate()
                .map(|(index, name)| (name.to_string(), if index == 0 { first } else { others }.to_string()))
                .collect();
            match record(&job, Plan::default()) {
                Recording { frames, result: Ok(_) } => {
                    assert_well_formed(&frames, &format!("{} on {:?}", entry.name, job.options))
                }
                Recording { result: Err(error), .. } => {
                    assert!(error.cure.is_some(), "{}: {error}", entry.name)
                }
            }
        }
    }
}

#[test]
fn a_tree_too_large_for_the_screen_is_shown_round_the_action() {
    for name in ["ukkonen", "suffix-trie", "lce", "suffix-search"] {
        let mut session = Session::open(name, &["example:ananas"]);
        let value = "ananas and bananas, ".repeat(12);
        session.app.carry_out(Request::SetOption { option: &TEXT.spec, value }).unwrap();
        session.press("End ← ←");
        session.shows("…");
    }
}

#[test]
fn chapters_are_contiguous_and_names_are_unique() {
    let chapters: Vec<_> =
        CATALOGUE.chunk_by(|x, y| x.chapter == y.chapter).map(|entries| entries[0].chapter.title()).collect();
    let names: Vec<_> =
        CATALOGUE.iter().flat_map(|entry| [&[entry.name][..], entry.aliases].concat()).collect();
    for list in [chapters, names] {
        assert_eq!(list.len(), list.iter().collect::<std::collections::HashSet<_>>().len(), "{list:?}");
    }
}
