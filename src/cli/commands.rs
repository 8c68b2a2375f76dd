//! The commands that are no algorithm, and the whole command line put together.

use std::ffi::OsString;
use std::net::IpAddr;
use std::path::{Path, PathBuf};

use clap::{Arg, ArgMatches, Command, value_parser};
use clap_complete::Shell;

use super::arguments::{INPUT_HELP, common_options, flag, option, subcommand};
use crate::algorithms::CATALOGUE;
use crate::job::Entry;
use crate::model::{Error, Result, nearest};
use crate::teaching::race;

pub struct Request {
    pub matches: ArgMatches,
    /// Whether `serve` came before the rest.
    pub is_served: bool,
    /// The algorithms after `compare`.
    pub racers: Vec<&'static Entry>,
}

impl Request {
    /// `serve` and `compare` take the options of what follows them, so a first pass finds out what that is.
    pub fn parse(mut words: Vec<OsString>) -> std::result::Result<Self, clap::Error> {
        let position = |words: &[OsString], name: &str| {
            let at = words.iter().skip(1).position(|word| word == name)? + 1;
            let start =
                command().args(serving()).ignore_errors(true).try_get_matches_from(&words[..=at]).ok()?;
            (start.subcommand_name() == Some(name)).then_some(at)
        };
        let asks_help = words.iter().any(|word| word == "--help" || word == "-h");
        let is_served = position(&words, "serve").filter(|_| !asks_help).map(|at| words.remove(at)).is_some();
        let (mut command, mut racers) =
            (command().args(serving().filter(|_| is_served).map(|arg| arg.global(true))), Vec::new());
        if let Some(at) = position(&words, "compare") {
            racers.extend(
                words[at + 1..]
                    .iter()
                    .take(race::MOST_RACERS)
                    .map_while(|word| race::racer(word.to_str()?).ok()),
            );
            words.drain(at + 1..at + 1 + racers.len());
            command = command.mut_subcommand("compare", |_| compare(&racers));
        }
        Ok(Self { matches: command.try_get_matches_from(words)?, is_served, racers })
    }

    /// The matches of the command, or else of the program.
    pub fn own(&self) -> &ArgMatches {
        self.matches.subcommand().map_or(&self.matches, |(_, own)| own)
    }
}

fn grade() -> Command {
    Command::new("grade")
        .about("Compare submissions with a reference, and print a row for each")
        .arg(Arg::new("reference").value_name("REFERENCE").required(true).help(INPUT_HELP))
        .arg(
            Arg::new("input")
                .value_name("FILE")
                .required(true)
                .num_args(1..)
                .help("The submissions, in any format"),
        )
        .arg(
            option("length", "N", "Beyond regular languages, try all words up to this length")
                .value_parser(value_parser!(usize)),
        )
        .arg(flag("tapes", "Turing machines must also leave the same tape when they accept"))
        .after_help(
            "Example:\n  nerode grade example:ends-with-abb '(a+b)*abb'\n\n--format takes text, csv, \
             markdown or json. The exit status is 0 if all are correct, and else 1.",
        )
}

fn compare(racers: &[&'static Entry]) -> Command {
    subcommand(race::entry(racers))
        .mut_arg("input", |input| input.num_args(1..))
        .mut_arg("cost-file", |twin| twin.hide(true))
        .mut_arg("family-file", |twin| twin.hide(true))
        .override_usage("nerode compare ALGORITHM ALGORITHM [ALGORITHM] [INPUT]... [OPTIONS]")
        .after_help(
            "It takes the options of its algorithms too.\n\nExamples:\n  nerode compare naive-search kmp \
             --pattern aab --text aaaaab\n  nerode compare moore hopcroft example:fibonacci-cycle --up-to 14",
        )
}

fn demo() -> Command {
    let speed = |text: &str| {
        text.parse::<f32>()
            .ok()
            .filter(|speed| (0.01..=1000.0).contains(speed))
            .ok_or("expected a number such as 1.5")
    };
    Command::new("demo")
        .about("Play a scripted lecture, or the tour")
        .arg(Arg::new("script").value_name("NAME|FILE").help("A built-in demo, or a YAML script"))
        .arg(flag("list", "Name the built-in demos"))
        .arg(flag("auto", "Play unattended, at reading pace, and then quit"))
        .arg(flag("loop", "With --auto, start again at the end").requires("auto"))
        .arg(
            option("speed", "FACTOR", "The pace of --auto and --record")
                .value_parser(speed)
                .default_value("1"),
        )
        .arg(
            option("record", "FILE", "Write an asciicast, or an animated picture if the name ends in .svg")
                .value_parser(value_parser!(PathBuf)),
        )
        .args(common_options().filter_map(|arg| match arg.get_id().as_str() {
            "frame" => Some(arg.help("Print that slide, counted from 1")),
            "summary" | "steps" | "format" | "per" => Some(arg.hide(true)),
            _ => None,
        }))
        .after_help("Example:\n  nerode demo minimisation\n\nWithout a terminal it prints the slides.")
}

fn serving() -> impl Iterator<Item = Arg> {
    [
        option("port", "PORT", "The port to listen on; 0 takes any free one")
            .value_parser(value_parser!(u16))
            .default_value("2222"),
        option("bind", "ADDRESS", "The address to listen on. Beyond loopback, viewers need a join code")
            .value_parser(|text: &str| match text {
                "localhost" => Ok(IpAddr::from([127, 0, 0, 1])),
                _ => text
                    .parse()
                    .map_err(|_| "expected an IP address of this machine, or 0.0.0.0 for all of them"),
            })
            .default_value("127.0.0.1"),
        option(
            "host-key",
            "FILE",
            "The server's key, made if it is missing [default: nerode/host_key among your data]",
        )
        .value_parser(value_parser!(PathBuf)),
        option("authorized-keys", "FILE", "Admit only these public keys, with no code")
            .value_parser(value_parser!(PathBuf)),
        flag("open", "Admit anyone, with no code").conflicts_with("authorized-keys"),
        flag("ask-code", "Ask for a join code on loopback too, as behind a tunnel")
            .conflicts_with_all(["open", "authorized-keys"]),
        option("max-viewers", "N", "The most viewers at once")
            .value_parser(value_parser!(u16).range(1..))
            .default_value("300"),
        option("max-memory", "MB", "Beyond this much memory, viewers' own copies are closed")
            .value_parser(value_parser!(u32).range(1..))
            .default_value("1024"),
        option("duration", "SECONDS", "Stop serving after this long").value_parser(value_parser!(u32)),
    ]
    .into_iter()
}

/// Those that are no algorithm.
fn tools() -> [Command; 8] {
    let example = |line: &str| format!("Example:\n  nerode {line}");
    [
        Command::new("list")
            .about("Print the catalogue of algorithms")
            .after_help(example("list --format json")),
        Command::new("convert")
            .about("Read any format, and write the one given by --format")
            .arg(Arg::new("input").value_name("INPUT").required(true).help(INPUT_HELP))
            .after_help(example("convert example:even-a --format tikz")),
        compare(&[]),
        demo(),
        grade(),
        Command::new("serve")
            .about("Let an audience follow over ssh")
            .override_usage("nerode serve [OPTIONS] [ALGORITHM [INPUT]... | compare ... | demo NAME]")
            .args(serving())
            .args(
                common_options()
                    .filter(|arg| arg.get_help_heading() == Some("Printing"))
                    .map(|arg| arg.hide(true)),
            )
            .after_help(
                example("serve --bind 0.0.0.0 demo minimisation")
                    + "\n\nWithout a terminal, each visitor gets a screen of their own.",
            ),
        Command::new("completions")
            .about("Print a shell's completions")
            .arg(Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell)))
            .after_help(example("completions bash")),
        Command::new("man").about("Print the manual page").after_help(example("man")),
    ]
}

/// The commands, by chapter.
fn contents() -> String {
    let line = |name: &str, about: &dyn std::fmt::Display| format!("  {name:24}{about}\n");
    let tools: String =
        tools().iter().filter_map(|tool| Some(line(tool.get_name(), tool.get_about()?))).collect();
    let chapter = |entries: &[&Entry]| {
        let lines: String = entries.iter().map(|entry| line(entry.name, &entry.summary)).collect();
        format!("{}:\n{lines}\n", entries[0].chapter.title())
    };
    CATALOGUE.chunk_by(|x, y| x.chapter == y.chapter).map(chapter).collect::<String>() + "Tools:\n" + &tools
}

fn command() -> Command {
    Command::new("nerode")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .override_usage(
            "nerode                      the gallery\n       nerode INPUT                an overview of the \
             input\n       nerode COMMAND [INPUT]...   step through an algorithm",
        )
        .after_help(
            "Example:\n  nerode hopcroft '(a+b)*abb'\n\nExit status: 0 done or yes, 1 no, 2 bad input, 3 a \
             limit was reached.",
        )
        .help_template(format!(
            "{{about}}\n\n{{usage-heading}} \
             {{usage}}\n\n{}\nArguments:\n{{positionals}}\n\nOptions:\n{{options}}{{after-help}}",
            contents()
        ))
        .arg(Arg::new("input").value_name("INPUT").num_args(1..).help(INPUT_HELP))
        .args(common_options())
        .subcommands(CATALOGUE.iter().map(|entry| subcommand(entry)))
        .subcommands(tools())
}

pub fn completions(matches: &ArgMatches) -> String {
    let mut script = Vec::new();
    clap_complete::generate(
        matches.get_one("shell").copied().unwrap_or(Shell::Bash),
        &mut command(),
        "nerode",
        &mut script,
    );
    String::from_utf8_lossy(&script).into_owned()
}

/// One page: the commands are listed in it, and have none of their own.
pub fn manual() -> String {
    let (man, mut page) = (clap_mangen::Man::new(command()), Vec::new());
    // Writing to memory cannot fail.
    let _ = (man.render_title(&mut page), man.render_name_section(&mut page));
    page.extend(b".SH SYNOPSIS\n\\fBnerode\\fR [\\fICOMMAND\\fR] [\\fIINPUT\\fR]... [\\fIOPTIONS\\fR]\n");
    let _ = (man.render_description_section(&mut page), man.render_options_section(&mut page));
    let escaped = |text: &str| text.replace('\\', "\\e").replace('-', "\\-");
    page.extend(b".SH COMMANDS\n\\fBnerode\\fR \\fICOMMAND\\fR \\fB\\-\\-help\\fR gives a command's own options, and an example.\n");
    for line in contents().lines().filter(|line| !line.is_empty()) {
        page.extend(
            match line.strip_prefix("  ").and_then(|rest| rest.split_once(' ')) {
                Some((name, about)) => {
                    format!(".TP\n\\fB{}\\fR\n\\&{}\n", escaped(name), escaped(about.trim()))
                }
                None => format!(".SS {}\n", escaped(line.trim_end_matches(':'))),
            }
            .bytes(),
        );
    }
    for tool in tools().iter().filter(|tool| ["demo", "grade", "serve"].contains(&tool.get_name())) {
        page.extend(format!(".SS Options of {}\n", tool.get_name()).bytes());
        for arg in tool.get_arguments().filter(|arg| !arg.is_hide_set()) {
            let (Some(name), Some(help)) = (arg.get_long(), arg.get_help()) else { continue };
            let value = arg
                .get_value_names()
                .into_iter()
                .flatten()
                .map(|value| format!(" \\fI{}\\fR", escaped(value)));
            page.extend(
                format!(
                    ".TP\n\\fB\\-\\-{}\\fR{}\n\\&{}\n",
                    escaped(name),
                    value.collect::<String>(),
                    escaped(&help.to_string())
                )
                .bytes(),
            );
        }
    }
    let _ = man.render_extra_section(&mut page);
    String::from_utf8_lossy(&page).into_owned()
}

/// A first argument that is no command is an input, unless it looks like a slip for one.
pub fn check_for_misspelt_command(arguments: &[String]) -> Result<()> {
    let Some(first) = arguments.first() else { return Ok(()) };
    let commands: Vec<&str> = CATALOGUE
        .iter()
        .flat_map(|entry| [&[entry.name][..], entry.aliases].concat())
        .chain(["list", "convert", "grade", "compare", "demo", "serve", "completions"])
        .collect();
    let is_word = first.len() > 2
        && first.chars().all(|c| c.is_alphabetic() || c == '-')
        && !Path::new(first).is_file();
    let error = Error::bad(format!("there is no command `{first}`"));
    match nearest(first, &commands) {
        Some(near) if is_word => {
            Err(error.cure(format!("did you mean `{near}`? To mean an expression, write '({first})'")))
        }
        _ if arguments.len() > 1 => {
            Err(error.cure("`nerode list` names the algorithms; put an expression with spaces in quotes"))
        }
        _ => Ok(()),
    }
}
