//! The binary in a real pseudo-terminal.
#![cfg(unix)]

mod pty;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use pty::{DARK_ANSWER, DARK_RULE, LIGHT_ANSWER, LIGHT_RULE, MID_TONE_RULE, PATIENCE, QUIET, Terminal};

#[test]
fn the_screen_opens_at_the_end_of_a_pipe_and_survives_a_resize() {
    let mut terminal = Terminal::run(r#""$0" determinize | "$0" hopcroft -"#);
    terminal.wait_for("step 0");
    terminal.press("G").wait_for("the minimal automaton has 4");
    terminal.resize(30, 5);
    terminal.wait_for("Please enlarge");
    terminal.press("q").assert_restored();
    assert!(terminal.child.wait().unwrap().success());
}

#[test]
fn the_terminal_is_restored_on_interrupt_and_termination() {
    let start = || {
        let mut terminal = Terminal::run(r#"exec "$0""#);
        terminal.wait_for("Gallery");
        terminal
    };
    start().press("\x03").assert_restored();
    let mut terminal = start();
    terminal.signal("TERM");
    terminal.assert_restored();
    assert_eq!(terminal.child.wait().unwrap().exit_code(), 143);
}

#[test]
fn a_shell_gets_its_terminal_back_on_suspension_even_through_a_script() {
    for job in [r#""$0""#, r#"sh -c '"$0"; true' "$0""#, r#""$0" determinize | "$0" -"#] {
        let pause = r#"echo "shell $turn"; read -r line; fg"#;
        let script =
            format!(r#"set -m; {job}; for turn in 1 2; do {pause}; done; echo "status $?"; read -r line"#);
        let mut terminal = Terminal::run(&script);
        for turn in 1..=2 {
            terminal.wait_until(vt100::Screen::alternate_screen);
            terminal.press("\x1a").wait_for(&format!("shell {turn}"));
            terminal.assert_restored();
            terminal.press("\n");
        }
        terminal.wait_until(vt100::Screen::alternate_screen);
        terminal.press("\x03").wait_for("status 0");
    }
}

/// As under `ssh -t host nerode`.
#[test]
fn with_no_shell_to_resume_it_the_program_does_not_stop() {
    for script in [r#"exec "$0" hopcroft"#, r#""$0" hopcroft; true"#] {
        let mut terminal = Terminal::run(script);
        terminal.wait_for("step 0 of 17");
        terminal.press("\x1a").wait_for("no shell here");
        terminal.press("l").wait_for("step 1 of 17");
        terminal.press("q").assert_restored();
    }
}

#[test]
fn a_slow_link_gets_few_bytes() {
    for algorithm in ["hopcroft", "determinize", "monoid"] {
        // 24-bit colours cost the most.
        let mut terminal =
            Terminal::run(&format!(r#"COLORTERM=truecolor exec "$0" {algorithm} --theme dark"#));
        // Until the run is surveyed and its diagram laid out, the panes have not found their places.
        let is_settled = |text: String| {
            text.contains("step 0 of") && !text.contains("of …") && !text.contains("laying out")
        };
        terminal.wait_until(|screen| is_settled(screen.contents()));
        let mut bytes: Vec<usize> =
            (1..=11).map(|step| terminal.press("\x1b[C").wait_for(&format!("step {step} of"))).collect();
        bytes.sort_unstable();
        assert!(bytes[bytes.len() / 2] <= 1500, "{algorithm}: {bytes:?}");
        assert_eq!(terminal.drain(5 * QUIET), 0, "nothing is sent when idle");
    }
}

#[test]
fn a_late_answer_cut_anywhere_changes_the_palette_and_is_no_key() {
    for (answer, rule) in [(DARK_ANSWER, DARK_RULE), (LIGHT_ANSWER, LIGHT_RULE)] {
        for cut in [0, 2, 4, 12, answer.len() - 1] {
            let mut terminal = Terminal::run(r#"exec "$0" hopcroft"#);
            terminal.wait_for("step 0 of 17");
            terminal.wait_for_rule(MID_TONE_RULE);
            terminal.press("l").press(&answer[..cut]).drain(QUIET);
            terminal.press(&answer[cut..]).press("l").wait_for_rule(rule);
            terminal.wait_for("step 2 of 17");
        }
    }
}

#[test]
fn keys_that_start_like_an_answer_are_kept() {
    let mut terminal = Terminal::run(r#"exec "$0" hopcroft"#);
    terminal.wait_for("step 0 of 17");
    terminal.press("\x1b]").wait_for("step 1 of 17");
    terminal.press(":\x1b]11\x7f\x7f\x7f7\r").wait_for("step 7 of 17");
}

#[test]
fn the_option_overrides_the_variable() {
    Terminal::run(r#"NERODE_THEME=light exec "$0" hopcroft"#).wait_for_rule(LIGHT_RULE);
    Terminal::run(r#"NERODE_THEME=light exec "$0" hopcroft --theme dark"#).wait_for_rule(DARK_RULE);
    Terminal::run(r#"NERODE_THEME=light exec "$0" hopcroft --theme auto"#).wait_for_rule(MID_TONE_RULE);
}

#[test]
fn an_answer_after_a_quick_exit_does_not_reach_the_shell() {
    let mut terminal = Terminal::run(r#""$0" hopcroft; echo ready; read -r line; echo "got <$line>""#);
    terminal.read_until(vt100::Screen::alternate_screen);
    terminal.press("q");
    std::thread::sleep(QUIET);
    terminal.press(DARK_ANSWER).wait_for("ready");
    terminal.press("x\r").wait_for("got <x>");
}

#[test]
fn held_keys_share_frames() {
    let mut terminal = Terminal::run(r#"exec "$0" determinize example:from-end-6"#);
    terminal.wait_for("step 0 of 321");
    let bytes = terminal.press(&"l".repeat(300)).wait_for("step 300 of");
    assert!(bytes < 60_000, "{bytes} bytes");
}

#[test]
fn escape_stops_long_work() {
    let mut terminal = Terminal::run(
        r#"exec "$0" determinize example:from-end-25 --max-states 100000000 --limit 1000000000"#,
    );
    terminal.wait_for("step 0 of");
    terminal.press("G");
    let start = std::time::Instant::now();
    while !terminal.screen.screen().contents().contains("Esc stops it") {
        assert!(start.elapsed() < PATIENCE, "the hint never came");
        terminal.screen.process(&terminal.output.recv_timeout(PATIENCE).unwrap());
    }
    terminal.press("\x1b").wait_until(|screen| !screen.contents().contains("Working"));
    terminal.press("l").wait_for("step 1 of");
}

/// Runs a shell command in a folder that is the user's state folder too.
fn run_in(folder: &Path, script: &str) -> Terminal {
    Terminal::run(&format!(r#"cd '{}' && export XDG_STATE_HOME="$PWD" && {script}"#, folder.display()))
}

/// Waits until a draft on disk has this text.
fn draft_with(folder: &Path, text: &str) -> PathBuf {
    let start = std::time::Instant::now();
    loop {
        let files = fs::read_dir(folder.join("nerode/drafts")).into_iter().flatten().flatten();
        let has_text = |path: &PathBuf| {
            path.extension().is_some_and(|ending| ending == "json")
                && fs::read_to_string(path).is_ok_and(|draft| draft.contains(text))
        };
        if let Some(path) = files.map(|file| file.path()).find(has_text) {
            return path;
        }
        assert!(start.elapsed() < PATIENCE, "no draft has `{text}`");
        std::thread::sleep(QUIET);
    }
}

#[test]
fn unsaved_work_survives_a_kill_and_a_hang_up() {
    for signal in ["KILL", "HUP"] {
        let home = tempfile::tempdir().unwrap();
        let mut first = run_in(home.path(), r#"exec "$0" 'a*'"#);
        first.wait_for("edit");
        first.press("eb(c").wait_for("never closed");
        let draft = draft_with(home.path(), "a*b(c");
        let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        assert_eq!([mode(&draft), mode(draft.parent().unwrap())], [0o600, 0o700]);

        let mut second = run_in(home.path(), r#"exec "$0""#);
        second.wait_for("Gallery");
        second.press(":drafts\r").wait_for("No work was left unsaved");
        first.signal(signal);
        first.child.wait().unwrap();

        let mut third = run_in(home.path(), r#"exec "$0""#);
        third.wait_for("a*b was left unsaved a moment ago");
        third.press("\r").wait_for("a*b(c");
        third.press(")\x13").wait_for("save as: expression.yaml");
        third.press("\r").wait_for("Saved");
        third.press("\x03").assert_restored();
        third.child.wait().unwrap();
        assert!(fs::read_to_string(home.path().join("expression.yaml")).unwrap().contains("a*bc"));
        assert_eq!(fs::read_dir(draft.parent().unwrap()).unwrap().count(), 0);
    }
}

#[test]
fn what_is_printed_leaves_no_state() {
    let home = tempfile::tempdir().unwrap();
    let script = r#""$0" determinize | "$0" hopcroft - --frame 1 | cat; echo finished"#;
    run_in(home.path(), script).wait_for("finished");
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), 0);
}

#[test]
fn a_file_that_never_ends_can_be_stopped() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = run_in(home.path(), r#"mkfifo pipe && exec "$0""#);
    terminal.wait_for("Gallery");
    for stop in ["\x1b", "\x03"] {
        terminal.press(":open pipe\r").wait_for("Opening pipe");
        terminal.press(stop).wait_for("Stopped opening pipe");
    }
}

#[test]
fn a_large_file_at_the_start_opens_or_fails_as_a_small_one_does() {
    let home = tempfile::tempdir().unwrap();
    let rows: String = (0..10_000).map(|state| format!("  {state}: {{a: 0}}\n")).collect();
    fs::write(home.path().join("good.yaml"), format!("initial: 0\nfinal: 0\ntransitions:\n{rows}")).unwrap();
    fs::write(home.path().join("bad.yaml"), format!("initial: 0\nfinl: 0\ntransitions:\n{rows}")).unwrap();
    run_in(home.path(), r#"exec "$0" good.yaml"#).wait_for("10,000 states");
    let mut terminal = run_in(home.path(), r#""$0" bad.yaml; echo "status $?"; read -r line"#);
    terminal.wait_for("status 2");
    terminal.assert_restored();
    assert!(terminal.text().contains("unknown key `finl`"));
}
