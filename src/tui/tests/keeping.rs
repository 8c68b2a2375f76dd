//! Drafts of unsaved work.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::Session;
use crate::algorithms::{HOPCROFT, OVERVIEW};
use crate::formats::{Disk, Reading};
use crate::model::Template;
use crate::panes::Look;
use crate::teaching::Launch;
use crate::teaching::script::Script;
use crate::tui::request::{DraftAction, Request};
use crate::tui::{Context, Drafts, SMALLEST_SCREEN, Start};

const EVEN: &str = "initial: e\nfinal: [e]\ntransitions:\n  e: {a: o}\n  o: {a: e}\n";
const OFFER: &str = "Unsaved work";

/// A user's folder, for both files and state.
struct Home(TempDir);

impl Home {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn file(&self, name: &str, text: &str) -> String {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
        self.path(name).to_str().unwrap().into()
    }

    fn context(&self, disk: Disk) -> Context {
        let mut context = Context::new(Reading { disk, ..Reading::default() }, Look::default());
        context.drafts = Some(Drafts::kept_in(self.0.path(), disk, context.wake.clone()));
        context
    }

    /// Dropping the session is like closing its terminal.
    fn open(&self, inputs: &[&str]) -> Session {
        let inputs = inputs.iter().map(|input| Reading::default().input(input).unwrap()).collect();
        Session::start(
            Start::Open(Launch::new(&OVERVIEW, inputs, BTreeMap::new())),
            self.context(Disk::Local),
        )
    }

    fn drafts(&self) -> Vec<PathBuf> {
        let is_draft = |path: &PathBuf| path.extension().is_some_and(|ending| ending == "json");
        Disk::Local.regular_files(&self.path("drafts")).into_iter().filter(is_draft).collect()
    }
}

impl Session {
    /// Listing the drafts waits for their writer.
    fn written(&mut self) -> &mut Self {
        self.app.carry_out(Request::Drafts(DraftAction::List)).ok();
        self.app.dialog = None;
        self
    }
}

#[test]
fn a_start_on_an_algorithm_mentions_a_draft_and_keeps_its_keys() {
    let home = Home::new();
    home.open(&[]).press(":new Space dfa Enter 1 Tab");
    let launch =
        Launch::new(&HOPCROFT, vec![Reading::default().input("example:twins").unwrap()], BTreeMap::new());
    let mut session = Session::start(Start::Open(launch), home.context(Disk::Local));
    session.shows("Type :drafts").lacks(OFFER).press("→").shows("step 1 of");
    session.press(":drafts Enter").shows(OFFER);
}

#[test]
fn a_table_comes_back_with_its_half_typed_cell_and_goes_when_saved() {
    let home = Home::new();
    home.open(&[]).press(":new Space dfa Enter 1 Tab pen");
    let mut session = home.open(&[]);
    session.shows("new automaton was left unsaved a moment ago.").shows("DFA with 2 states");
    session.press("r").shows("pen_").press("Enter").shows("with 3 states");
    session.press("Ctrl-s Ctrl-u").paste(home.path("hw").to_str().unwrap()).press("Enter").shows("Saved");
    drop(session);
    assert!(fs::read_to_string(home.path("hw.yaml")).unwrap().contains("pen"));
    assert!(Disk::Local.regular_files(&home.path("drafts")).is_empty());
}

#[test]
fn text_with_an_error_comes_back_over_its_last_good_version() {
    let home = Home::new();
    home.open(&["ab"]).press("e c(d");
    let mut session = home.open(&[]);
    session.shows("Its text has an error").press("Enter").shows("abc(d").press("+").shows("✗");
    session.press("Esc l").shows("abc (edited)");
}

#[test]
fn every_kind_of_input_comes_back_as_it_was() {
    for kind in Template::ALL {
        let home = Home::new();
        let saved = |session: &mut Session, name: &str| {
            session.press("Ctrl-s Ctrl-u").paste(home.path(name).to_str().unwrap()).press("Enter");
            fs::read_to_string(home.path(name)).unwrap()
        };
        let start = || {
            let mut session = home.open(&[]);
            session.press(":").paste(&format!("new {}", kind.name())).press("Enter");
            let source = session.app.screens.sources()[0].clone();
            let text = source.borrow().text(&Reading::default());
            let document = source.borrow().input.document.clone();
            source.borrow_mut().edit(document, text);
            session
        };
        let expected = saved(&mut start(), "first.yaml");
        drop(start());
        assert_eq!(saved(home.open(&[]).press("r"), "second.yaml"), expected, "{}", kind.name());
    }
}

#[test]
fn later_keeps_a_draft_and_discarding_takes_two_keys() {
    let home = Home::new();
    home.open(&["ab"]).press("e c");
    home.open(&[]).press("l").lacks(OFFER).press(":drafts Enter d Enter").shows(OFFER).press("Esc");
    assert_eq!(home.drafts().len(), 1);
    home.open(&[]).press("d y").shows("Discarded the draft of abc").press(":drafts Enter").shows("No work");
    assert!(home.drafts().is_empty());
}

#[test]
fn only_what_is_knowingly_discarded_goes() {
    for (keys, drafts) in [
        ("e c Esc q d", 0),
        ("e c Esc Esc d", 0),
        ("e ( Ctrl-c d", 0),
        ("e ( Esc l", 0),
        ("e c( Ctrl-c d d", 0),
        ("e c Ctrl-c Ctrl-c", 1),
        ("e ( Ctrl-c Ctrl-c", 1),
        ("w ab Enter q", 0),
    ] {
        let home = Home::new();
        home.open(&["ab"]).press(keys);
        assert_eq!(home.drafts().len(), drafts, "{keys}");
    }
}

#[test]
fn opening_a_file_offers_its_draft_and_saving_asks_if_it_has_changed() {
    let home = Home::new();
    let file = home.file("even.yaml", EVEN);
    home.open(&[&file]).press("e * w");
    home.open(&["ab"]).press("l e c");
    home.open(&[])
        .shows("2 drafts")
        .press("l :open Space")
        .paste(&file)
        .press("Enter")
        .shows("even.yaml was left");
    home.file("even.yaml", &format!("# theirs\n{EVEN}"));
    let mut session = home.open(&[&file]);
    session.shows("since.").press("r Esc Ctrl-s").shows("Overwrite?").press("y");
    assert!(fs::read_to_string(file).unwrap().contains("final: []"));
}

#[test]
fn the_answers_to_an_offer_fit_the_smallest_screen() {
    let home = Home::new();
    let file = home.file(&format!("{}.yaml", "très long 字 ".repeat(12)), EVEN);
    home.open(&[&file]).press("e Ctrl-t [");
    let mut session = home.open(&[]);
    session.size = SMALLEST_SCREEN;
    session.shows("Restore").shows("Later");
}

#[test]
fn two_programs_keep_off_each_others_work() {
    let home = Home::new();
    let mut first = home.open(&["ab"]);
    first.press("e c").written();
    let mut second = home.open(&["ab"]);
    second.lacks(OFFER).press("e d").written();
    assert_eq!(home.drafts().len(), 2);
    drop(first);
    let mut third = home.open(&[]);
    let mut fourth = home.open(&[]);
    third.shows("abc was left").press("r").shows("Restored");
    fourth.press("r").shows("another nerode has taken this work");
}

#[test]
fn a_damaged_draft_is_told_once_and_a_newer_one_is_left_alone() {
    let home = Home::new();
    home.file("drafts/cut.json", "{\"version\": 1, \"dra");
    home.file("drafts/newer.json", "{\"version\": 2, \"draft\": []}");
    home.open(&[]).shows("is damaged").lacks(OFFER);
    home.open(&[]).lacks("is damaged").lacks(OFFER);
    assert_eq!(home.drafts(), [home.path("drafts/newer.json")]);
    assert!(home.path("drafts/cut.damaged").exists());
}

#[test]
fn a_folder_that_cannot_be_written_is_told_once() {
    let home = Home::new();
    home.file("drafts", "in the way");
    let mut session = home.open(&["ab"]);
    session.press("e c").written().press("d").shows("No draft of your work can be kept");
    session.app.tick(Instant::now() + Duration::from_secs(60));
    session.press("e").written().press("f").lacks("No draft").shows("abcdef");
}

#[test]
fn the_oldest_of_too_many_drafts_goes() {
    let home = Home::new();
    home.open(&["ab"]).press("e c");
    let oldest = home.drafts().remove(0);
    for copy in 1..200 {
        fs::copy(&oldest, home.path(&format!("drafts/{copy}.json"))).unwrap();
    }
    fs::File::open(&oldest).unwrap().set_modified(std::time::SystemTime::UNIX_EPOCH).unwrap();
    home.open(&["ab"]).shows("200 drafts").press("Esc e d").written().press("e").shows("the oldest has gone");
    assert_eq!(home.drafts().len(), 200);
    assert!(!oldest.exists());
}

#[test]
fn neither_a_guest_nor_a_demo_keeps_or_sees_a_draft() {
    let home = Home::new();
    home.open(&["ab"]).press("e c");
    let mut guest = Session::start(Start::Open(Launch::default()), home.context(Disk::Absent));
    guest.lacks(OFFER).press(":drafts Enter").shows("a guest has no files");
    guest.press("Esc :open Space ab Enter e d").shows("abd");
    let script = Script::read("slides: [{input: ab}]", Path::new(""), &Reading::default()).unwrap();
    let mut demo = Session::start(Start::Play(script.into(), None), home.context(Disk::Local));
    demo.lacks(OFFER).press("e d").shows("abd");
    drop((guest, demo));
    assert_eq!(home.drafts().len(), 1);
}

#[test]
fn a_half_typed_test_word_comes_back_with_its_verdict() {
    let home = Home::new();
    home.open(&["ab"]).press("e Ctrl-w ab Enter bba Tab");
    home.open(&[]).press("r b Enter").shows("✓ bbab must reject").shows("2 of 2 pass");
}
