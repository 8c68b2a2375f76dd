//! Demos, practice, races, and what a guest's app can and cannot do.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::Size;

use super::{DARK, Session};
use crate::algorithms::CATALOGUE;
use crate::formats::{Disk, Reading};
use crate::panes::Look;
use crate::teaching::script::{self, Script, Slide};
use crate::teaching::{Launch, race};
use crate::tui::{Context, Exit, Pace, Start};

const SCRIPT: &str = "title: Short
slides:
  - {title: Welcome, caption: Two lines of text.}
  - {title: Cuts, caption: Watch the blocks., algorithm: hopcroft, step: 3, to: 5, focus: Partition}
  - {title: Done, algorithm: kmp, options: {pattern: ab, text: abab}, step: last}
";

fn context() -> Context {
    Context::new(Reading::default(), Look::default())
}

fn playing(pace: Option<Pace>) -> Session {
    Session::start(
        Start::Play(Arc::new(Script::read(SCRIPT, Path::new(""), &Reading::default()).unwrap()), pace),
        context(),
    )
}

#[test]
fn a_clicker_goes_through_steps_and_slides_both_ways() {
    let mut session = playing(None);
    session.shows("Welcome").press("PgDn").shows("slide 2 of 3").shows("step 3 of").shows("▶ Partition");
    session.press("PgDn PgDn").shows("step 5 of").press("PgDn").shows("slide 3 of 3").shows("twice");
    session.press("PgDn").shows("That was the last slide").press("PgUp").shows("step 5 of");
    session.press("PgUp PgUp PgUp").shows("Welcome").press("b . PgUp").shows("Welcome");
    session.press("Esc n").shows("Welcome").press("Esc y").shows("Gallery");
}

#[test]
fn the_presenter_leaves_the_script_and_comes_back_to_the_same_step() {
    let mut session = playing(None);
    session.press("→ → Enter End").lacks("Watch the blocks").shows("f back to the script");
    session
        .press("a monoid Enter")
        .shows("Transition monoid")
        .press("f")
        .shows("Watch the blocks")
        .shows("step 4 of");
    session.press("w ab Enter").shows("Run").press("Esc Esc").shows("Watch the blocks");
}

#[test]
fn unattended_it_plays_to_the_end_and_quits() {
    let mut session = playing(Some(Pace { speed: 1.0, repeats: false }));
    for _ in 0..5 {
        assert_eq!(session.app.exit, None);
        session.buffer();
        assert!(session.app.play_unattended(Instant::now() + Duration::from_secs(60)));
    }
    assert_eq!(session.app.exit, Some(Exit::Quit));
}

#[test]
fn a_clicker_goes_on_past_its_own_escape_and_off_the_script() {
    let mut session = playing(None);
    session
        .press("Esc")
        .shows("Close the demo?")
        .press("PgDn")
        .shows("slide 2 of 3")
        .lacks("Close the demo?");
    session.press("Enter PgDn PgDn PgDn PgUp").shows("f back to the script").shows("step 5 of");
}

#[test]
fn space_pauses_an_unattended_demo() {
    let mut session = playing(Some(Pace { speed: 1.0, repeats: false }));
    let later = Instant::now() + Duration::from_secs(600);
    session.shows("Space pause").press("Space").shows("Space play on");
    assert!(
        !session.app.play_unattended(later) && !session.app.play_unattended(later + Duration::from_secs(600))
    );
    session.press("Space");
    assert!(session.app.play_unattended(later));
}

#[test]
fn a_caption_keeps_its_lines_and_says_when_it_is_cut() {
    let source = "slides:\n  - caption: \"one\\ntwo\\nthree\\nfour\"\n    algorithm: generate\n    input: \
                  |\n      S -> aS | b\n";
    let script = Script::read(source, Path::new(""), &Reading::default()).unwrap();
    assert_eq!(script.warnings, ["the caption of slide 1 is too long for 80x24"]);
    let mut session = Session::start(Start::Play(Arc::new(script), None), context());
    session.shows("one two three …").lacks("\\n");
}

#[test]
fn a_race_refuses_what_it_would_have_to_ignore() {
    let racers = ["moore", "hopcroft"].map(|name| race::racer(name).unwrap());
    let open = |inputs: &[&str]| {
        let inputs: Vec<String> = inputs.iter().map(|&input| input.into()).collect();
        race::launch(&racers, &inputs, Default::default(), &Reading::default())
    };
    for (inputs, message) in [
        (&["brzozowki"][..], "did you mean `brzozowski`?"),
        (&["residuals"], "at most three"),
        (&["example:twins", "ab"], "`ab` is one too many"),
    ] {
        assert!(open(inputs).err().unwrap().one_line().contains(message), "{inputs:?}");
    }
    assert!(open(&["abab"]).is_ok());
}

/// All of it must be on screen, and the picture too.
fn go_through_question(session: &mut Session, slide: &Slide) {
    let Some(poll) = &slide.question else { return };
    session.press("PgDn").shows(poll.text.as_str()).lacks(poll.reason.as_str());
    for choice in poll.choices() {
        session.shows(choice);
    }
    session.press("PgDn").shows(poll.reason.as_str());
    if let Some(launch) = &slide.launch {
        session.shows(launch.entry.title);
    }
}

#[test]
fn every_built_in_demo_plays_whole_at_80x24() {
    let mut chapters = Vec::new();
    for name in script::names() {
        let script = Arc::new(Script::open(name, &Reading::default()).unwrap());
        let mut session = Session::start(Start::Play(script.clone(), None), context());
        for (index, slide) in script.slides.iter().enumerate() {
            session.shows(&format!("slide {} of", index + 1)).shows(&slide.title);
            session.shows(&slide.caption.split_whitespace().collect::<Vec<_>>().join(" "));
            if let Some(launch) = &slide.launch {
                let last = session.app.stepper().unwrap().survey().unwrap().steps - 1;
                assert!(
                    [launch.step, slide.last_step].iter().all(|&step| step <= last || step == u64::MAX),
                    "{name}: {}",
                    slide.title
                );
                if let Some(title) = &launch.focus {
                    session.shows(&format!("▶ {title}"));
                }
                for step in launch.step..slide.last_step.min(last) {
                    if step == slide.question_step {
                        go_through_question(&mut session, slide);
                    }
                    session.press("PgDn").shows(&format!("step {} of", step + 1));
                }
                if name != "tour" {
                    chapters.push(launch.entry.chapter);
                }
            }
            if slide.question_step == slide.last_step {
                go_through_question(&mut session, slide);
            }
            session.press("PgDn");
        }
        session.shows("That was the last slide");
    }
    assert_eq!(
        CATALOGUE.iter().find(|entry| !chapters.contains(&entry.chapter)).map(|entry| entry.chapter),
        None
    );
}

#[test]
fn the_readmes_picture_is_current() {
    let tour = Arc::new(Script::open("tour", &Reading::default()).unwrap());
    let context = Context::new(Reading::default(), DARK);
    let shots = crate::tui::film(tour.clone(), context, 3.0, Size::new(80, 24)).unwrap();
    crate::testing::assert_current(
        "docs/tour.svg",
        &crate::report::recording::animation(&tour.title, &shots, DARK.background),
    );
}

#[test]
fn the_classic_races_fit_the_screen() {
    for race::Classic { racers: names, input } in race::CLASSICS {
        let racers: Vec<_> = names.iter().map(|name| race::racer(name).unwrap()).collect();
        let launch = race::launch(&racers, &[input.into()], Default::default(), &Reading::default()).unwrap();
        let mut session = Session::start(Start::Open(Launch { step: 9, ..launch }), context());
        for keys in ["→", "End", "←"] {
            session.press(keys);
            for name in names {
                session.shows(name);
            }
        }
    }
}

#[test]
fn a_guest_can_neither_read_nor_list_nor_write_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let secret = folder.path().join("secret.yaml");
    let new = folder.path().join("new.md");
    std::fs::write(&secret, "name: hidden\nregex: a").unwrap();
    let guest = Reading { disk: Disk::Absent, ..Reading::default() };
    let mut session = Session::open_with("hopcroft", &["example:twins"], guest, Look::default());
    for (command, path) in
        [("open", &secret), ("demo", &secret), ("write", &secret), ("save", &secret), ("export frame", &new)]
    {
        session
            .press(":")
            .paste(&format!("{command} {}", path.display()))
            .press("Enter")
            .shows("a guest has no files here")
            .press("Esc");
    }
    session
        .press(":")
        .paste(&format!("open {}/", folder.path().display()))
        .press("Tab")
        .lacks("secret")
        .press("Esc");
    session.press("s").shows("a guest has no files here").press("a union Enter").lacks("a file here");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(std::fs::read_to_string(secret).unwrap(), "name: hidden\nregex: a");
}
