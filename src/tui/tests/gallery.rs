//! The first screen, and the titles of the runs that are opened from it.

use std::collections::BTreeMap;
use std::path::Path;

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::Size;

use super::Session;
use crate::algorithms::syllabus::COURSES;
use crate::algorithms::{CATALOGUE, find};
use crate::formats::{Disk, Reading};
use crate::panes::Look;
use crate::teaching::Launch;
use crate::tui::{Context, RecentFiles, Start};

impl Session {
    pub(super) fn click_on(&mut self, text: &str) -> &mut Self {
        let place = self.locate(text);
        self.mouse(MouseEventKind::Down(MouseButton::Left), place)
    }

    fn title(&mut self) -> String {
        self.screen().lines().next().unwrap().into()
    }
}

fn gallery_remembering_in(folder: &Path, disk: Disk) -> Session {
    let mut context = Context::new(Reading { disk, ..Reading::default() }, Look::default());
    context.recent_files = RecentFiles::kept_in(folder);
    Session::start(Start::Open(Launch::default()), context)
}

fn run_on_texts(algorithm: &str, texts: &[&str]) -> Session {
    let texts: Vec<String> = texts.iter().map(|&text| text.into()).collect();
    let launch = Launch::gather(find(algorithm).unwrap(), &texts, BTreeMap::new(), &Reading::default());
    Session::start(Start::Open(launch.unwrap()), Context::new(Reading::default(), Look::default()))
}

#[test]
fn every_chapter_is_in_view_and_a_click_goes_there() {
    let mut session = Session::open("", &[]);
    session.shows("[Automata]").shows("Treewidth").click_on("Minimise").shows("▶ hopcroft");
    session.press("]").shows("[Monoids]").shows("▶ monoid");
    session.size = Size::new(150, 42);
    for entry in CATALOGUE {
        session.shows(entry.chapter.title());
    }
}

#[test]
fn a_course_lists_its_sections_and_a_search_covers_them_all() {
    let mut session = Session::open("", &[]);
    session.press("c").shows("[Amarilli]").shows("[2.1 Words]").click_on("Carton");
    session
        .click_on("1.7 Minimising")
        .shows("▶ residuals")
        .click_on("hopcroft")
        .press("Enter")
        .shows("step 0");
    session.press("Esc").shows("[Carton]").shows("▶ hopcroft").press("c c").shows("[Gallery]");
    session.press("c /slr-table").shows("▶ slr-table").press("Esc c Esc").shows("[Gallery]");
}

#[test]
fn every_section_of_every_course_is_in_view_by_its_topic() {
    let mut session = Session::open("", &[]);
    for course in COURSES {
        session.press("c");
        for lesson in course.lessons {
            session.shows(&lesson.heading());
        }
    }
}

#[test]
fn a_click_leaves_the_list_in_place_so_that_a_second_one_opens() {
    let mut session = Session::open("", &[]);
    session.size = Size::new(80, 28);
    let place = session.locate("reverse");
    assert_eq!(session.click_on("reverse").locate("reverse"), place);
    session.shows("example 1 of 2").click_on("◀ from-end-3").shows("example 2 of 2");
    session.click_on("reverse").shows("ends-with-abb").shows("step 0");
}

#[test]
fn it_draws_at_any_size() {
    let mut session = Session::open("", &[]);
    for (width, height) in [(40, 12), (40, 60), (77, 21), (200, 12), (300, 90)] {
        session.size = Size::new(width, height);
        session.press("End").shows("▶").press("Home").shows("▶ new automaton");
        session.press("/zzzz").shows("nothing matches").press("Esc").shows("▶ run");
    }
}

#[test]
fn every_way_to_start_has_a_preview() {
    let mut session = Session::open("", &[]);
    session.size = Size::new(150, 42);
    session.press("Home");
    while !session.has("▶ run") {
        assert!(
            ["Diagram ─", "tree ─", "Search ─", "Rules ─"].iter().any(|title| session.has(title)),
            "{}",
            session.screen()
        );
        session.press("j");
    }
}

#[test]
fn an_opened_file_is_offered_until_it_is_gone() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("homework.txt");
    std::fs::write(&file, "(ab)*ba").unwrap();
    let gallery = |disk| gallery_remembering_in(folder.path(), disk);
    let mut session = gallery(Disk::Local);
    session.lacks("Recent files").press(":").paste(&format!("open {}", file.display())).press("Enter Esc");
    session.shows("Recent files").shows("▶ run");
    gallery(Disk::Local).press("[").shows("▶ homework.txt").press("Enter").shows("Overview homework.txt");
    gallery(Disk::Local).press("/homew").shows("▶ homework.txt");
    gallery(Disk::Absent).lacks("Recent files");
    std::fs::write(&file, "(ab").unwrap();
    gallery(Disk::Local).press("[ Enter").shows("Gallery");
    std::fs::remove_file(&file).unwrap();
    gallery(Disk::Local).lacks("Recent files");
}

#[test]
fn a_title_has_the_options_that_are_the_input() {
    let text = "ab".repeat(25);
    let mut session = run_on_texts("kmp", &["aba", &text]);
    let title = session.title();
    assert!(title.contains("aba · ababab") && title.contains('…'), "{title}");
    session.size = Size::new(150, 42);
    assert!(session.title().contains(&format!("pattern aba · text {text} ")));
    assert!(session.press("w Ctrl-u bbb Enter").title().contains("pattern aba · text bbb "));
}

#[test]
fn a_title_has_the_whole_expression_as_it_now_stands() {
    let expression = "(a+b)".repeat(14);
    let mut session = run_on_texts("glushkov", &[&expression]);
    session.size = Size::new(150, 42);
    assert!(session.title().contains(&expression));
    let title = run_on_texts("glushkov", &["ab"]).press("e End * Esc").title();
    assert!(title.contains("ab* (edited)"), "{title}");
}
