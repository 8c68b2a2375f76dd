//! The binary from outside: printing, pipes, exit codes and messages.

use assert_cmd::Command;
use serde_json::{Value, json};

struct Ran {
    status: i32,
    out: String,
    err: String,
}

fn nerode(arguments: &[&str], input: impl Into<Vec<u8>>) -> Ran {
    let output = Command::new(env!("CARGO_BIN_EXE_nerode"))
        .args(arguments)
        .env("LC_ALL", "C.UTF-8")
        .write_stdin(input)
        .output()
        .unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn json_of(arguments: &[&str], input: &str) -> Value {
    serde_json::from_str(&nerode(&[arguments, &["--format", "json"]].concat(), input).out).unwrap()
}

#[test]
fn commands_pipe_in_every_format() {
    for format in ["yaml", "json", "att"] {
        let dfa = nerode(&["determinize", "example:contains-aba", "--format", format], "").out;
        assert_eq!(json_of(&["minimize", "-", "--summary"], &dfa)["states"], 4, "{format}");
    }
    assert_eq!(json_of(&["monoid", "-"], "(ab)*\n")["size"], 6);
}

#[test]
fn failure_transitions_pipe_as_letters_in_the_formats_that_lack_them() {
    let expected = json_of(&["remove-failures", "example:falls-back", "--summary"], "");
    for format in ["att", "csv", "dot"] {
        let ran = nerode(&["convert", "example:falls-back", "--format", format], "");
        assert!(ran.err.contains("will be ordinary ones"), "{format}");
        let found = json_of(&["remove-failures", "-", "--summary"], &ran.out);
        assert_eq!(found["transitions"], expected["transitions"], "{format}");
    }
}

#[test]
fn an_automaton_prints_as_a_file_a_table_or_json() {
    let source = "initial: 0\nfinal: 1\ntransitions: [[0, a, 0], [0, a, 1], [0, eps, 1]]";
    let yaml = "kind: automaton\nalphabet: [a]\nstates: [0, 1]\ninitial: 0\nfinal: [1]\ntransitions:\n  0: \
                {a: [0, 1], ε: 1}\n  1: {}\n";
    assert_eq!(nerode(&["convert", "-"], source).out, yaml);
    assert_eq!(
        nerode(&["convert", "-", "--format", "text"], source).out,
        "      a    ε\n→  0  0,1  1\n*  1  –    –\n"
    );
    let expected = json!({
        "kind": "automaton", "alphabet": ["a"], "states": ["0", "1"], "initial": ["0"], "final": ["1"],
        "universal": [],
        "transitions": [["0", "a", "0"], ["0", "a", "1"], ["0", "", "1"]],
    });
    assert_eq!(json_of(&["convert", "-"], source), expected);
}

#[test]
fn every_algorithm_prints_in_every_mode() {
    for entry in json_of(&["list"], "").as_array().unwrap() {
        let name = entry["name"].as_str().unwrap();
        let steps = json_of(&[name, "--summary"], "")["steps"].as_u64().unwrap();
        let lines = nerode(&[name, "--steps", "--format", "json"], "").out;
        let numbers: Vec<u64> = lines
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap()["step"].as_u64().unwrap())
            .collect();
        assert_eq!(numbers, (0..steps).collect::<Vec<_>>(), "{name}");
        for mode in [
            &["--print"][..],
            &["--steps"],
            &["--format", "text"],
            &["--format", "yaml"],
            &["--format", "json"],
            &["--frame", "last"],
        ] {
            let ran = nerode(&[&[name, "--ascii"], mode].concat(), "");
            assert!(
                ran.status <= 1 && ran.err.is_empty() && !ran.out.is_empty() && ran.out.is_ascii(),
                "{name} {mode:?}: {}{}",
                ran.out,
                ran.err
            );
        }
    }
}

#[test]
fn the_exit_status_is_the_verdict() {
    assert_eq!(nerode(&["run", "a*", "--word", "aa"], "").status, 0);
    let foreign = nerode(&["run", "a*", "--word-file", "-"], "ax\r\n");
    assert_eq!((foreign.status, foreign.out.as_str()), (1, "ax is rejected\n"));
    assert!(foreign.err.contains("`x` is not in the alphabet {a}"));
}

#[test]
fn bad_input_gets_place_cause_and_cure() {
    let ran = nerode(&["hopcroft", "-"], "initial: 0\ntransitons: []\n");
    let expected = "error: unknown key `transitons`\n --> standard input:2:1\n  |\n2 | transitons: []\n  | \
                    ^^^^^^^^^^\n  |\n  = help: did you mean `transitions`?\n";
    assert_eq!((ran.status, ran.err.as_str()), (2, expected));
    let cases: [(&[&str], &str); 8] = [
        (&["hopcrof"], "did you mean `hopcroft`?"),
        (&["run", "example:contians-bb"], "did you mean `contains-bb`?"),
        (&["run", "Cargo.toml/none.yaml"], "none.yaml: cannot be opened"),
        (&["run", "a*"], "add --word"),
        (&["maintain", "--ops", "1=a 9=b"], "there is no position 9"),
        (&["green", "--format", "att"], "use --format"),
        (&["glushkov", "example:twins"], "needs an expression"),
        (&["run", "-", "--max-input", "3"], "--max-input"),
    ];
    for (arguments, message) in cases {
        let ran = nerode(arguments, "abab");
        assert!(
            ran.status == 2 && ran.err.contains(message) && ran.out.is_empty(),
            "{arguments:?}: {}",
            ran.err
        );
    }
}

#[test]
fn a_blow_up_names_the_flag_that_raises_its_limit() {
    for (arguments, flag) in [
        (["determinize", "example:from-end-40"], "--limit"),
        (["monoid", "example:all-maps-12"], "--max-states"),
    ] {
        let ran = nerode(&[&arguments[..], &[flag, "5000"]].concat(), "");
        assert!(ran.status == 3 && ran.err.contains(flag), "{}", ran.err);
    }
}

#[test]
fn escape_sequences_never_reach_the_terminal() {
    let source = "initial: \"\\e[2J\"\nfinal: \"\\e[2J\"\ntransitions: [[\"\\e[2J\", \"\\x9b\", q]]";
    let commands: [&[&str]; 7] = [
        &["monoid", "-"],
        &["hopcroft", "-"],
        &["monoid", "-", "--format", "yaml"],
        &["-", "--frame", "0"],
        &["run", "-", "--word", "\x1b", "--steps"],
        &["\x1b/x"],
        &["--\x1b"],
    ];
    for arguments in commands {
        let Ran { out, err, .. } = nerode(arguments, source);
        assert!(out.len() + err.len() > 0 && !(out + &err).contains(['\x1b', '\u{9b}']), "{arguments:?}");
    }
}

#[test]
fn a_closed_pipe_is_no_fault_and_changes_no_status() {
    let unread = |arguments: &[&str]| {
        // The reading end is dropped at once.
        let (_, pipe) = std::io::pipe().unwrap();
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_nerode"));
        command.args(arguments).stdout(pipe).output().unwrap()
    };
    let long = unread(&["determinize", "example:from-end-14", "--steps"]);
    assert_eq!((long.status.code(), long.stderr), (Some(0), Vec::new()));
    let long_word = "a".repeat(300);
    let commands: [(&[&str], i32); 4] = [
        (&["run", "a*", "--word", "a"], 0),
        (&["run", "a*b", "--word", "a"], 1),
        (&["run", "a*b", "--word", &long_word], 1),
        (&["run", "a*b", "--word", &long_word, "--limit", "200"], 3),
    ];
    let modes = [
        "--print",
        "--summary",
        "--format json",
        "--format svg",
        "--frame last",
        "--per summary",
        "--steps",
        "--steps --format json",
        "--steps --format markdown",
        "--steps --format html",
    ];
    for (command, status) in commands {
        for mode in modes {
            let arguments: Vec<&str> = command.iter().copied().chain(mode.split(' ')).collect();
            assert_eq!(unread(&arguments).status.code(), Some(status), "{arguments:?}");
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let failing = file_with(&folder, "a.yaml", "regex: a*\ntests: {accept: [b]}\n");
    let words = file_with(&folder, "words.txt", "b\n");
    let tables =
        [&["run", &failing, "--tests"][..], &["run", "a*", "--words-file", &words], &["grade", "a*", "a"]];
    assert_eq!(tables.map(|arguments| unread(arguments).status.code()), [Some(1); 3]);
}

#[test]
fn files_are_read_as_people_save_them() {
    let clean = "initial: été\nfinal: été\ntransitions: [[été, a, été]]\n";
    let expected = nerode(&["convert", "-"], clean).out;
    let latin: Vec<u8> = clean.chars().map(|character| character as u8).collect();
    for saved in [format!("```yaml\n{clean}```\n").into_bytes(), latin] {
        assert_eq!(nerode(&["convert", "-"], saved).out, expected);
    }
    // In the Greek code page this byte is ε, and in the western one a letter.
    let guessed = nerode(&["convert", "-"], b"initial: 0\nfinal: 1\ntransitions: [[0, \xe5, 1]]".to_vec());
    assert!(guessed.status == 2 && guessed.err.contains("save the file as UTF-8"), "{}", guessed.err);
}

#[cfg(unix)]
#[test]
fn the_demo_script_runs() {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/demos/pipeline.sh");
    let output = Command::new("sh").arg(script).env("NERODE", env!("CARGO_BIN_EXE_nerode")).output().unwrap();
    assert!(
        output.status.success()
            && String::from_utf8(output.stdout).unwrap().contains("The languages are equal")
    );
}

/// Accepts the words whose first letter is not b, through JFLAP's wildcard.
const NOT_B_FIRST: &str = r#"<structure><type>turing</type><automaton>
<state id="0"><initial/></state><state id="1"><final/></state>
<transition><from>0</from><to>1</to><read>!b</read><write>~</write><move>R</move></transition>
</automaton></structure>"#;

fn file_with(folder: &tempfile::TempDir, name: &str, text: &str) -> String {
    let path = folder.path().join(name);
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().into()
}

#[test]
fn a_batch_gives_every_submission_a_row_that_is_safe_in_a_spreadsheet() {
    let folder = tempfile::tempdir().unwrap();
    let broken = file_with(&folder, "a.jff", "<structure><type>fa");
    let inside = folder.path().to_str().unwrap();
    let found = json_of(&["grade", "(a+b)*abb", "example:ends-with-abb", "(a+b)*bb", &broken, inside], "");
    let verdicts: Vec<_> =
        found["submissions"].as_array().unwrap().iter().map(|row| &row["verdict"]).collect();
    assert_eq!(verdicts, ["correct", "wrong", "broken", "broken"]);
    assert_eq!([&found["submissions"][0]["states"], &found["submissions"][0]["minimum"]], [5, 4]);
    let ran = nerode(&["grade", "a", "=", "--format", "csv"], "");
    assert_eq!(ran.status, 1);
    assert!(ran.out.contains("'=,wrong,'=,wrongly accepted"), "{}", ran.out);
}

#[test]
fn wildcards_cover_the_letters_of_submissions_and_of_listed_words() {
    let folder = tempfile::tempdir().unwrap();
    let machine = file_with(&folder, "m.jff", NOT_B_FIRST);
    assert_eq!(nerode(&["grade", &machine, "ε+a(a+b)*", "--length", "4"], "").status, 0);
    let found = json_of(&["run", &machine, "--words-file", "-"], "ab\nba\n");
    assert_eq!(
        found["words"],
        json!([
            {"word": "ab", "accepted": true, "tape": "ab"},
            {"word": "ba", "accepted": false, "tape": "ba"},
        ])
    );
}

#[test]
fn tapes_count_only_if_asked() {
    let folder = tempfile::tempdir().unwrap();
    let writing = |letter| {
        let text = format!("kind: turing\ninitial: p\nfinal: q\ntransitions: [[p, a, q, {letter}, R]]");
        file_with(&folder, &format!("{letter}.yaml"), &text)
    };
    let arguments = ["grade", &writing("a"), &writing("b"), "--length", "2", "--tapes"];
    assert!(nerode(&arguments[..5], "").out.contains("tapes ignored"));
    assert_eq!(json_of(&arguments, "")["submissions"][0]["way"], "wrong output");
}

#[test]
fn a_handout_keeps_awkward_names_as_text() {
    let source = "initial: 'a_b%'\nfinal: '<q>'\ntransitions: [['a_b%', a, '<q>']]";
    let latex = nerode(&["complete", "-", "--steps", "--format", "latex"], source).out;
    assert!(latex.contains("a\\_b\\%") && !latex.contains("a_b") && latex.ends_with("\\end{document}\n"));
    let markdown =
        nerode(&["complete", "-", "--steps", "--format", "markdown", "--per", "round"], source).out;
    assert!(
        markdown.contains("## Round 1")
            && !markdown.split("```").step_by(2).any(|prose| prose.contains(" <q>"))
    );
}

#[test]
fn a_recording_replays_to_the_last_slide() {
    let cast = nerode(&["demo", "tour", "--record", "-", "--size", "90x26"], "").out;
    let lines: Vec<Value> = cast.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!([&lines[0]["version"], &lines[0]["width"], &lines[0]["height"]], [2, 90, 26]);
    assert!(lines[1..].is_sorted_by_key(|event| event[0].as_f64()));
    let mut terminal = vt100::Parser::new(26.try_into().unwrap(), 90.try_into().unwrap(), 0);
    for event in lines[1..].iter() {
        terminal.process(event[2].as_str().unwrap().as_bytes());
    }
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(
        words(&terminal.screen().contents()),
        words(&nerode(&["demo", "--frame", "last", "--size", "90x26"], "").out)
    );
}

#[test]
fn a_step_is_a_figure_in_tikz_or_when_a_pane_is_named() {
    let step = |more: &[&str]| nerode(&[&["suffix-tree", "banana", "--frame", "5"], more].concat(), "");
    assert!(step(&["--format", "tikz"]).out.contains("\\begin{tikzpicture}"));
    assert!(step(&["--format", "svg", "--pane", "lead"]).out.contains("class=\"figure\""));
    assert_eq!(step(&["--pane", "lead"]).status, 2);
}

#[test]
fn a_frame_is_text_with_marks_or_a_still_in_colour() {
    let frame = |more: &[&str]| nerode(&[&["hopcroft", "--frame", "11", "--ascii"], more].concat(), "").out;
    assert!(frame(&["--theme", "dark"]).contains("[D]"));
    let still = frame(&["--format", "svg"]);
    assert!(still.starts_with("<svg") && still.contains("#1c1c1c") && !still.contains("[D]"));
    assert!(frame(&["--format", "svg", "--theme", "light"]).contains("#fafafa"));
    assert_eq!(nerode(&["hopcroft", "--theme", "blue"], "").status, 2);
}

#[test]
fn a_race_takes_its_algorithms_options_and_prints_in_every_mode() {
    let race = ["compare", "naive-search", "kmp", "--pattern", "aab", "--text", "aaaab"];
    assert_eq!(json_of(&race, "")["algorithms"][0]["cost"], 9);
    for mode in [&["--steps"][..], &["--steps", "--format", "latex"], &["--frame", "3"], &["--summary"]] {
        assert_eq!(nerode(&[&race[..], mode].concat(), "").status, 0, "{mode:?}");
    }
    assert!(nerode(&["compare", "moore", "hopcrof"], "").err.contains("did you mean `hopcroft`?"));
    assert_eq!(nerode(&["equivalent", "compare", "serve"], "").status, 1);
}

/// The limit on a file's size stands for a full disk, and its signal for a kill.
#[cfg(unix)]
#[test]
fn a_save_that_fails_or_is_killed_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = file_with(&folder, "old.cast", "precious");
    for (trap, status) in [("trap '' XFSZ;", Some(2)), ("", None)] {
        let script = format!(r#"{trap} ulimit -c 0; ulimit -f 1; exec "$0" demo --record "$1""#);
        let output = std::process::Command::new("sh")
            .args(["-c", &script, env!("CARGO_BIN_EXE_nerode"), &path])
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), std::fs::read_to_string(&path).unwrap().as_str()),
            (status, "precious")
        );
    }
}

#[test]
fn no_command_passes_an_escape_sequence_on() {
    let folder = tempfile::tempdir().unwrap();
    let evil = "a\x1b]0;b\x07\u{9b}2J";
    let quoted = serde_json::to_string(evil).unwrap().replace('\u{9b}', "\\u009b");
    let machine = file_with(
        &folder,
        &format!("{evil}.yaml"),
        &format!("initial: {quoted}\nfinal: q\ntransitions: [[{quoted}, {quoted}, q]]"),
    );
    let script = file_with(
        &folder,
        "s.yaml",
        &format!("title: {quoted}\nslides: [{{title: {quoted}, caption: {quoted}}}]"),
    );
    let commands: [&[&str]; 9] = [
        &["convert", &machine],
        &["run", &machine, "--word", evil],
        &["hopcroft", &machine, "--steps"],
        &["grade", "a", &machine, &format!("{evil}.jff")],
        &["compare", "moore", "hopcroft", &machine, "--steps"],
        &["compare", "kmp", evil],
        &["aho-corasick", "--pattern", evil, "--text", evil],
        &["demo", &script],
        &["list", &format!("--{evil}")],
    ];
    for (command, format) in commands.iter().flat_map(|command| {
        ["text", "json", "yaml", "csv", "markdown", "latex", "dot", "svg", "jff"]
            .map(|format| (command, format))
    }) {
        let ran = nerode(&[command, &["--format", format][..]].concat(), "");
        assert!(
            ran.status < 4 && !(ran.out + &ran.err).contains(['\x1b', '\x07', '\u{9b}']),
            "{command:?} {format}"
        );
    }
}

#[test]
fn completions_and_the_man_page_name_every_algorithm() {
    let outputs = [&["completions", "bash"][..], &["completions", "zsh"], &["completions", "fish"], &["man"]]
        .map(|words| nerode(words, "").out.replace("\\-", "-"));
    for entry in json_of(&["list"], "").as_array().unwrap() {
        assert!(outputs.iter().all(|output| output.contains(entry["name"].as_str().unwrap())), "{entry}");
    }
}

#[test]
fn a_guessed_encoding_is_said_for_every_kind_of_file() {
    let commands: [&[&str]; 3] =
        [&["borders", "--word-file", "-"], &["run", "a*", "--words-file", "-"], &["demo", "-"]];
    for command in commands {
        assert!(
            nerode(command, &b"slides: [{title: \xe9t\xe9}]"[..]).err.contains("read as Windows-1252"),
            "{command:?}"
        );
    }
}

#[test]
fn bare_texts_fill_the_options_of_an_algorithm_that_takes_no_input() {
    let occurrences = |arguments: &[&str]| json_of(arguments, "")["occurrences"].take();
    assert_eq!(occurrences(&["kmp", "ab", "abab"]), json!([1, 3]));
    let both = json!([[2, "she"], [3, "he"]]);
    assert_eq!(occurrences(&["aho-corasick", "--pattern", "he", "she", "--text", "ushers"]), both);
    assert_eq!(occurrences(&["aho-corasick", "he", "she", "ushers"]), both);
    assert_eq!(json_of(&["ukkonen", "banana"], ""), json_of(&["ukkonen", "--word", "banana"], ""));
    assert_eq!(nerode(&["ukkonen", "a", "b", "c"], "").status, 2);
}

#[test]
fn a_race_is_scored_by_what_can_differ_and_fits_a_spreadsheet() {
    assert_eq!(json_of(&["compare", "hopcroft", "brzozowski", "example:twins"], "")["unit"], "steps");
    assert_eq!(json_of(&["compare", "naive-lex", "lex"], "")["unit"], "moves");
    let chart = nerode(
        &[
            "compare",
            "thompson",
            "glushkov",
            "example:optionals",
            "--up-to",
            "2",
            "--cost",
            "states",
            "--format",
            "csv",
        ],
        "",
    );
    assert_eq!(chart.out, "n,thompson,glushkov\n1,6,2\n2,12,3\n");
}

#[test]
fn a_missing_submission_is_broken_rather_than_wrong() {
    let rows = json_of(&["grade", "(a+b)*a", "smith", "ab"], "")["submissions"].take();
    assert_eq!([&rows[0]["verdict"], &rows[1]["verdict"]], ["broken", "wrong"]);
}
