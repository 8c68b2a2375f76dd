//! The binary in a real pseudo-terminal.
#![cfg(unix)]

mod pty;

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
fn the_terminal_is_restored_on_interrupt_termination_and_suspension() {
    let start = || {
        let mut terminal = Terminal::run(r#"exec "$0""#);
        terminal.wait_for("Gallery");
        terminal
    };
    start().press("\x03").assert_restored();
    let mut terminal = start();
    terminal.press("\x1a").assert_restored();
    terminal.signal("CONT");
    terminal.wait_for("Gallery");
    terminal.signal("TERM");
    terminal.assert_restored();
    assert_eq!(terminal.child.wait().unwrap().exit_code(), 143);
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
