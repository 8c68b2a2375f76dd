//! `nerode serve` on loopback, with OpenSSH's own client, which must be installed.
#![cfg(all(unix, feature = "ssh"))]

#[path = "audience/joining.rs"]
mod joining;
mod pty;

use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Output};

use pty::{DARK_ANSWER, DARK_RULE, LIGHT_ANSWER, LIGHT_RULE, MID_TONE_RULE, QUIET, Terminal, after, ssh};

struct Server {
    presenter: Terminal,
    port: String,
    folder: tempfile::TempDir,
}

impl Server {
    fn start(arguments: &str) -> Self {
        Self::start_in(tempfile::tempdir().unwrap(), arguments)
    }

    fn start_in(folder: tempfile::TempDir, arguments: &str) -> Self {
        let place = folder.path().display();
        let mut presenter = Terminal::run(&format!(
            r#"cd '{place}'; exec "$0" serve --port 0 --host-key key --duration 300 {arguments}"#
        ));
        presenter.wait_for("Host key: SHA256:");
        if !arguments.contains('>') {
            presenter.wait_for("0 viewers");
        }
        Self { port: after(&presenter.text(), "ssh -p ").into(), presenter, folder }
    }

    fn join(&self, before: &str, (columns, rows): (u16, u16)) -> Terminal {
        Terminal::sized(&format!("{before} exec {}", ssh(&self.port)), columns, rows)
    }

    /// With no terminal.
    fn try_to(&self, command: &str) -> Output {
        Command::new("sh")
            .args(["-c", &command.replace("SSH", &ssh(&self.port))])
            .current_dir(&self.folder)
            .output()
            .unwrap()
    }
}

#[test]
fn viewers_join_follow_resize_wander_return_and_drop() {
    let mut server = Server::start("hopcroft");
    let mut early = server.join("", (80, 24));
    early.wait_for("step 0 of 17");
    server.presenter.press("lll").wait_for("1 viewer");
    early.wait_for("step 3 of 17");
    let mut late = server.join("LC_ALL=C NO_COLOR=1", (120, 40));
    late.wait_for("step 3 of 17");
    assert!(late.text().is_ascii() && late.text().lines().count() == 40 && !early.text().is_ascii());
    let is_coloured = |viewer: &Terminal| {
        (0..80)
            .any(|column| viewer.screen.screen().cell(0, column).unwrap().fgcolor() != vt100::Color::Default)
    };
    assert!(is_coloured(&early) && !is_coloured(&late));

    early.resize(100, 30);
    early.wait_until(|screen| {
        screen.contents().lines().nth(29).is_some_and(|line| line.contains("following"))
    });
    early.press("\x1b[C\x1b[C").wait_for("step 5 of 17");
    server.presenter.press("h").wait_for("step 2 of 17");
    late.wait_for("step 2 of 17");
    early.drain(QUIET);
    assert!(early.text().contains("step 5 of 17") && early.text().contains("f follow"));
    early.press("f").wait_for("step 2 of 17");

    server.presenter.wait_for("2 viewers");
    late.signal("KILL");
    server.presenter.wait_for("1 viewer ");
    server.presenter.press("q").wait_for("would be disconnected");
    server.presenter.press("y");
    early.wait_for("The lecture is over.");
    early.assert_restored();
    assert!(early.child.wait().unwrap().success());
}

#[test]
fn a_viewers_keys_mean_what_they_do_locally() {
    let mut server = Server::start("hopcroft");
    let mut viewer = server.join("", (100, 30));
    viewer.wait_for("following");
    // A click in column 81 without SGR, and then `:12`, Ctrl-h and Ctrl-j.
    let keys = "\x1b[M q'\x1b[M#q':12\x08\n";
    viewer.press(keys).wait_for("step 1 of");
    server.presenter.press(keys).wait_for("step 1 of");
}

#[test]
fn each_viewer_gets_the_palette_of_their_own_terminal() {
    let server = Server::start("hopcroft --theme dark");
    let [mut follower, mut wanderer] = [(); 2].map(|()| server.join("", (80, 24)));
    follower.wait_for_rule(MID_TONE_RULE);
    follower.press(LIGHT_ANSWER).wait_for_rule(LIGHT_RULE);
    assert!(follower.text().contains("following"));
    wanderer.wait_for_rule(MID_TONE_RULE);
    wanderer.press("l").wait_for("step 1 of");
    wanderer.press(DARK_ANSWER).wait_for_rule(DARK_RULE);
    wanderer.press("l").wait_for("step 2 of");
    Terminal::run(&format!("exec {} -l light", ssh(&server.port))).wait_for_rule(LIGHT_RULE);
}

#[test]
fn viewers_see_a_demo_and_the_editor_but_no_dialog() {
    let mut server = Server::start("demo tour");
    std::fs::write(server.folder.path().join("exam.yaml"), "a").unwrap();
    let mut viewer = server.join("", (80, 24));
    viewer.wait_for("slide 1 of");
    server.presenter.press("]]").wait_for("slide 3 of");
    viewer.wait_for("slide 3 of");
    server.presenter.press(":open ex\t").wait_for("exam.yaml");
    viewer.drain(3 * QUIET);
    assert!(viewer.text().contains("Hopcroft") && !viewer.text().contains("exam"));
    server.presenter.press("\x1b").wait_until(|screen| !screen.contents().contains("exam"));
    server.presenter.press("e");
    viewer.wait_for("Editing");
}

#[test]
fn only_the_right_code_gets_in() {
    let server = Server::start("--ask-code hopcroft");
    let mut viewer = server.join("", (80, 24));
    viewer.wait_for("Join code:");
    viewer.press("AAAA-AAAA\r").wait_until(|screen| screen.contents().matches("Join code:").count() == 2);
    viewer
        .press(&format!("{}\r", after(&server.presenter.text(), "code ").to_lowercase()))
        .wait_for("step 0 of");
    let refused = server.try_to("SSH -o BatchMode=yes");
    assert!(String::from_utf8_lossy(&refused.stderr).contains("Permission denied"));
}

#[test]
fn commands_subsystems_forwarding_and_files_are_refused() {
    let server = Server::start("hopcroft");
    let secret = server.folder.path().join("secret.yaml");
    let port = &server.port;
    std::fs::write(&secret, "name: hidden\nregex: a").unwrap();
    for (command, complaint) in [
        ("SSH touch made", "runs no commands"),
        ("SSH -s sftp", "subsystem request failed"),
        (&format!("SSH -W 127.0.0.1:{port}"), "stdio forwarding failed"),
        (&format!("SSH -o ExitOnForwardFailure=yes -N -R 127.0.0.1:0:127.0.0.1:{port}"), "forwarding failed"),
    ] {
        let output = server.try_to(command);
        assert!(
            !output.status.success() && String::from_utf8_lossy(&output.stderr).contains(complaint),
            "{output:?}"
        );
    }
    let mut viewer = server.join("", (80, 24));
    viewer.wait_for("following");
    for command in ["open secret.yaml", "export frame made.md"] {
        viewer.press(&format!(":{command}\r")).wait_for("a guest has no files here");
        viewer.press("\x1b").wait_until(|screen| !screen.contents().contains("guest"));
    }
    viewer.press(":open example:from-end-30\r").wait_for("from-end-30");
    viewer.press(":determinize\r").wait_for("Subset construction");
    viewer.press("G").wait_for("stopped at more than 20,000");
    assert_eq!(std::fs::read_dir(&server.folder).unwrap().count(), 2);
}

#[test]
fn with_no_terminal_each_visitor_has_a_gallery_and_the_key_is_kept() {
    let server = Server::start("--max-viewers 2 >/dev/null");
    let [mut first, mut second] = [(); 2].map(|()| server.join("", (80, 24)));
    first.wait_for("Gallery");
    second.wait_for("Gallery");
    first.press("\r").wait_for("step 0 of");
    server.join("", (80, 24)).wait_for("the hall is full");
    second.drain(QUIET);
    assert!(second.text().contains("Gallery"));
    second.press("q").assert_restored();

    server.presenter.signal("TERM");
    first.wait_for("The lecture is over.");
    first.assert_restored();
    let Server { presenter, folder, .. } = server;
    assert_eq!(folder.path().join("key").metadata().unwrap().permissions().mode() & 0o777, 0o600);
    let again = Server::start_in(folder, ">/dev/null");
    assert_eq!(after(&again.presenter.text(), "key: "), after(&presenter.text(), "key: "));
}

#[test]
fn a_stalled_viewer_delays_nobody_and_catches_up() {
    let mut server = Server::start("determinize example:from-end-6");
    let [mut stalled, mut other] = [(); 2].map(|()| server.join("", (250, 80)));
    stalled.wait_for("step 0 of");
    stalled.signal("STOP");
    for _ in 0..15 {
        server.presenter.press("G").wait_for("step 321 of");
        server.presenter.press("g").wait_for("step 0 of");
    }
    server.presenter.press(":77\r");
    other.wait_for("step 77 of");
    stalled.signal("CONT");
    stalled.wait_for("step 77 of");
}

#[test]
fn over_the_memory_cap_a_viewer_goes_back_to_following() {
    let server = Server::start("--max-memory 1 hopcroft");
    let mut viewer = server.join("", (80, 24));
    viewer.wait_for("following");
    let mut second = server.join("", (80, 24));
    second.wait_for("following");
    // At most one copy is left open, so one of the two is told.
    let is_told = |viewer: &mut Terminal| {
        viewer.press("l").drain(3 * QUIET);
        viewer.text().contains("no room for your own copy")
    };
    assert!((0..100).any(|_| is_told(&mut viewer) || is_told(&mut second)));
}

#[test]
fn each_viewer_does_a_served_exercise_alone_and_never_sees_the_reference() {
    let folder = tempfile::tempdir().unwrap();
    let exercise =
        "kind: exercise\nstatement: Only q.\nbuild: regex\nalphabet: [q, f]\nreference: (qqqqq+q)*";
    std::fs::write(folder.path().join("set.yaml"), exercise).unwrap();
    let mut server = Server::start_in(folder, "exercise set.yaml");
    let [mut solver, mut other] = [(); 2].map(|()| server.join("", (80, 24)));
    solver.wait_for("Only q.");
    other.wait_for("Only q.");
    server.presenter.press("ffff").wait_for("ffff");
    solver.press("q\x0b").wait_for("back to your answer");
    solver.press("q").wait_for("1 check");
    solver.press("*\x0b").wait_for("Correct.");
    other.press("\x0e").wait_for("0 of 1 solved");
    other.press(":open set.yaml\r").wait_for("a guest has no files here");
    for viewer in [&solver, &other] {
        assert!(!viewer.text().contains("qqqqq+q") && !viewer.text().contains("ffff"));
    }
}

fn assert_lacks(terminal: &mut Terminal, text: &str) {
    terminal.drain(3 * QUIET);
    assert!(!terminal.text().contains(text), "`{text}` is on the screen:\n{}", terminal.text());
}

#[test]
fn practice_is_put_to_the_room_and_no_letter_quits_its_prompt() {
    let mut server = Server::start("determinize");
    let [mut early, mut wanderer] = [(); 2].map(|()| server.join("", (80, 24)));
    early.wait_for("following");
    wanderer.wait_for("following");
    wanderer.press("G").wait_for("f follow");
    server.presenter.press("p").wait_for("0 of 2 answered");
    early.wait_for("answer:");
    early.press("{q0,q2}\r").wait_for("Sent: {q0");
    server.presenter.wait_for("1 of 2 answered");

    // The copy that was at the last step is out of reach.
    wanderer.wait_for("answer:");
    wanderer.press("\x1b[C\x1b[Ff:G").wait_for("answer: f:G");
    assert_eq!(after(&wanderer.text(), "step "), after(&early.text(), "step "));
    let mut late = server.join("", (100, 30));
    late.wait_for("1 of 3 answered");
    late.press("{zz}\r").wait_for("2 of 3 answered");
    early.press("{zz}\r").wait_for("Sent: {zz}");
    assert_lacks(&mut server.presenter, "zz");
    assert_lacks(&mut wanderer, "zz");

    server.presenter.press("\r").wait_for("viewers cannot see them yet");
    assert_lacks(&mut server.presenter, "q2");
    server.presenter.press("\r").wait_for("save as CSV");
    wanderer.wait_for("{zz}");
    early.press("q").wait_for("which is not right");
    server.presenter.press("\r").wait_for("The answer is");
    wanderer.wait_for("back to your own copy");
    wanderer.press("\x1b[D").wait_for("f follow");
    server.presenter.press("\r").wait_for("0 of 3 answered");
    wanderer.wait_for("0 of 3 answered");
    late.press("\x03").assert_restored();
    server.presenter.wait_for("0 of 2 answered");
}

#[test]
fn a_question_that_is_closed_unrevealed_keeps_its_step_ahead() {
    let mut server = Server::start("determinize");
    let mut viewer = server.join("", (80, 24));
    viewer.wait_for("following");
    server.presenter.press("A").wait_for("0 of 1 answered");
    let step = after(&server.presenter.text(), "step ").to_owned();
    viewer.wait_for("answer:");
    server.presenter.press("\x1b").wait_for("ask the room");
    viewer.wait_for("following");
    assert_eq!(after(&viewer.text(), "step "), step);
}

#[test]
fn a_typed_answer_reaches_the_room_only_once_the_presenter_has_seen_it() {
    let mut server = Server::start("hopcroft");
    let [mut rude, mut late, mut other] = [(); 3].map(|()| server.join("", (80, 24)));
    server.presenter.wait_for("3 viewers");
    server.presenter.press(":ask What was hard?\r").wait_for("0 of 3 answered");
    for viewer in [&mut rude, &mut late, &mut other] {
        viewer.wait_for("What was hard?");
    }
    rude.press(&format!("\x1b[200~=rude\x1b[2J{}\x1b[201~", "w".repeat(500))).wait_for("characters at most");
    rude.press("\r").wait_for("1 of 3 answered");
    server.presenter.press("\r").wait_for("=rude");
    server.presenter.press("x").wait_for("hidden");
    late.press("splitters\r").wait_for("2 of 3 answered");
    server.presenter.press("\r").wait_for("splitters");
    other.wait_for("no more answers are taken");
    assert_lacks(&mut other, "splitters");
    server.presenter.press("\r");
    other.wait_for("splitters");
    assert_lacks(&mut other, "rude");

    server.presenter.press(":ask Is it minimal? | *surely | hardly\r");
    other.wait_for("hardly");
    other.press("z\r").wait_for("none of the choices");
    other.press("surely\r").wait_for("1 of 3 answered");
    server.presenter.wait_for("1 of 3 answered");
    server.presenter.press("\r");
    other.wait_for("which is right");
    server.presenter.press("q").wait_for("The tallies are not saved");
    server.presenter.press("s\r").wait_for("Saved tallies.csv");
    let csv = std::fs::read_to_string(server.folder.path().join("tallies.csv")).unwrap();
    assert!(csv.contains("splitters,1,50,") && csv.contains("surely,1,100,yes"), "{csv}");
    assert!(!csv.contains(",=rude") && !csv.contains('\x1b') && !csv.contains("127.0.0.1"), "{csv}");
}

#[test]
fn a_clicker_asks_a_slides_question_reveals_it_and_goes_on() {
    let folder = tempfile::tempdir().unwrap();
    let script = "title: T\nslides:\n  - title: Before\n  - title: Vote\n    question: {text: Which word?, \
                  answer: abba}\n  - title: Afterwards";
    std::fs::write(folder.path().join("talk.yaml"), script).unwrap();
    let mut server = Server::start_in(folder, "demo talk.yaml");
    let mut viewer = server.join("", (80, 24));
    viewer.wait_for("Before");
    server.presenter.press("\x1b[6~").wait_for("0 of 1 answered");
    viewer.wait_for("Which word?");
    assert_lacks(&mut viewer, "abba");
    viewer.press("abba\r").wait_for("1 of 1 answered");
    server.presenter.press("\x1b[6~");
    viewer.wait_for("which is right");
    server.presenter.press("\x1b[6~");
    viewer.wait_for("Afterwards");
}

#[test]
fn an_exercise_collects_each_latest_check_and_one_machine_is_stepped_for_all() {
    let folder = tempfile::tempdir().unwrap();
    let exercise = "kind: exercise\nstatement: Only q.\nbuild: regex\nalphabet: [q, f]\nreference: q*";
    std::fs::write(folder.path().join("set.yaml"), exercise).unwrap();
    let mut server = Server::start_in(folder, "hopcroft");
    let [mut solver, mut other] = [(); 2].map(|()| server.join("", (80, 24)));
    solver.wait_for("following");
    other.wait_for("following");
    other.press("l").wait_for("step 1 of");
    server.presenter.press(":ask exercise set.yaml\r").wait_for("0 of 2 answered");
    solver.wait_for("hands it in");
    other.wait_for("hands it in");
    solver.press("q\x0b").wait_for("Handed in.");
    solver.press("q").wait_for("check and hand in");
    solver.press("*\x0b").wait_for("Correct.");
    solver.press("\x0e").wait_for("stays until the presenter reveals");
    other.press("q*+ffq\x0b").wait_for("Handed in.");
    other.press(":").wait_for("stays until the presenter reveals");
    server.presenter.wait_for("2 of 2 answered");

    server.presenter.press("\r").wait_for("ffq");
    server.presenter.press("m").wait_for("one of the room's answers");
    server.presenter.press("A").wait_for("cannot see this machine yet");
    assert_lacks(&mut solver, "ffq");
    server.presenter.press("\x1b").wait_for("Wrong words");
    server.presenter.press("\r");
    solver.wait_for("ffq");
    assert!(solver.text().contains("50%"), "{}", solver.text());
    server.presenter.press("m");
    solver.wait_for("an anonymous answer");
    server.presenter.press("g");
    solver.wait_for("step 0 of");
    solver.press("\x1b[C").wait_for("Only q.");
}
