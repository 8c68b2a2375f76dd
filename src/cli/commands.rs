//! The commands that are no algorithm, and the whole command line put together.

use std::net::IpAddr;
use std::path::{Path, PathBuf};

use clap::builder::PossibleValuesParser;
use clap::{Arg, ArgMatches, Command, value_parser};
use clap_complete::Shell;

use super::arguments::{INPUT_HELP, common_options, file_twin, flag, option, printing_options, subcommand};
use super::{exam, new};
use crate::algorithms::CATALOGUE;
use crate::algorithms::syllabus::COURSES;
use crate::job::Entry;
use crate::model::{Error, Result, nearest, prose};
use crate::teaching::grading::MachineKind;
use crate::teaching::race;

/// A command that is no algorithm.
#[derive(Clone, Copy, PartialEq)]
pub enum Tool {
    New,
    List,
    Convert,
    Compare,
    Demo,
    Exercise,
    Grade,
    Exam,
    Serve,
    Completions,
    Man,
}

impl Tool {
    /// In the order of the help.
    pub const ALL: [Self; 11] = [
        Self::New,
        Self::List,
        Self::Convert,
        Self::Compare,
        Self::Demo,
        Self::Exercise,
        Self::Grade,
        Self::Exam,
        Self::Serve,
        Self::Completions,
        Self::Man,
    ];

    /// As it is typed.
    pub fn name(self) -> &'static str {
        match self {
            Self::New => "new",
            Self::List => "list",
            Self::Convert => "convert",
            Self::Compare => "compare",
            Self::Demo => "demo",
            Self::Exercise => "exercise",
            Self::Grade => "grade",
            Self::Exam => "exam",
            Self::Serve => "serve",
            Self::Completions => "completions",
            Self::Man => "man",
        }
    }

    /// Its arguments and its help.
    pub fn command(self) -> Command {
        let named = Command::new(self.name());
        match self {
            Self::New => new::command(named),
            Self::List => {
                let courses: Vec<&str> = COURSES.iter().map(|course| course.name).collect();
                let course = option("course", "NAME", "Only those of a course, in the order of its sections");
                named
                    .about("Print the catalogue of algorithms")
                    .arg(course.value_parser(courses).ignore_case(true))
                    .after_help(example("list --course carton"))
            }
            Self::Convert => named
                .about("Read any format, and write the one given by --format")
                .arg(Arg::new("input").value_name("INPUT").required(true).help(INPUT_HELP))
                .after_help(example("convert example:even-a --format tikz")),
            Self::Compare => compare(&[]),
            Self::Demo => demo(named),
            Self::Exercise => exercise(named),
            Self::Grade => grade(named),
            Self::Exam => exam::command(named),
            Self::Serve => serve(named),
            Self::Completions => named
                .about("Print a shell's completions")
                .arg(Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell)))
                .after_help(example("completions bash")),
            Self::Man => named.about("Print the manual page").after_help(example("man")),
        }
    }
}

fn example(line: &str) -> String {
    format!("Example:\n  nerode {line}")
}

fn exercise(named: Command) -> Command {
    let answer = "Judge this answer without a screen: an input; or words, as 'ab, aabb | a, ba' for those \
                  in the language and those out of it; or `same`, or a separating suffix";
    named
        .about("Do homework: the bank of exercises, or a lecturer's file")
        .arg(Arg::new("exercise").value_name("NAME|FILE").help(
            "An exercise of the bank, or the file of an exercise or a sheet; FILE#NAME is one of a sheet",
        ))
        .arg(flag("list", "Name the exercises of the bank, or of the sheet"))
        .arg(option("answer", "INPUT", answer).requires("exercise").conflicts_with("list"))
        .after_help(
            "Example:\n  nerode exercise regex-ends-with-ab --answer '(a+b)*ab'\n\n--format takes text, \
             csv, markdown, json or yaml. With --answer, the exit status is 0 only if the answer is correct.",
        )
}

fn grade(named: Command) -> Command {
    named
        .about("Compare submissions with a reference, and print a row for each")
        .arg(
            Arg::new("reference")
                .value_name("REFERENCE|EXERCISE")
                .required(true)
                .help("Any input, an exercise's file, or an exercise of the bank"),
        )
        .arg(
            Arg::new("input")
                .value_name("FILE|FOLDER")
                .required(true)
                .num_args(1..)
                .help("The submissions, in any format. A folder's files come in name order"),
        )
        .arg(
            option("require", "KIND", "The kind that a submission must be")
                .value_parser(PossibleValuesParser::new(MachineKind::ALL.map(MachineKind::name)))
                .ignore_case(true),
        )
        .arg(
            option("length", "N", "Beyond regular languages, try all words up to this length, and no others")
                .value_parser(value_parser!(usize)),
        )
        .arg(flag("tapes", "Turing machines must also leave the same tape when they accept"))
        .after_help(
            "Example:\n  nerode grade example:ends-with-abb '(a+b)*abb'\n\n--format takes text, csv, \
             markdown, json or yaml. The exit status is 0 if all are correct, and else 1.",
        )
}

/// The command for a race, which takes the options of these racers.
pub fn compare(racers: &[&'static Entry]) -> Command {
    let mut command = subcommand(race::entry(racers));
    // The options that any race has are too short to need a file.
    for twin in race::entry(&[]).options.iter().filter_map(file_twin) {
        command = command.mut_arg(twin, |arg| arg.hide(true));
    }
    command
        .mut_arg("input", |input| input.num_args(1..))
        .override_usage("nerode compare ALGORITHM ALGORITHM [ALGORITHM] [INPUT]... [OPTIONS]")
        .after_help(
            "It takes the options of its algorithms too.\n\nExamples:\n  nerode compare naive-search kmp \
             --pattern aab --text aaaaab\n  nerode compare moore hopcroft example:fibonacci-cycle --up-to 14",
        )
}

fn demo(named: Command) -> Command {
    let speed = |text: &str| {
        text.parse::<f32>()
            .ok()
            .filter(|speed| (0.01..=1000.0).contains(speed))
            .ok_or("expected a number such as 1.5")
    };
    named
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
            option("record", "FILE", "Write an asciicast; or by its ending, an .svg film or an .html page")
                .value_parser(value_parser!(PathBuf)),
        )
        .args(common_options().filter_map(|arg| match arg.get_id().as_str() {
            "frame" => Some(arg.help("Print that slide, counted from 1")),
            "summary" | "steps" | "format" | "per" => Some(arg.hide(true)),
            _ => None,
        }))
        .after_help("Example:\n  nerode demo minimisation\n\nWithout a terminal it prints the slides.")
}

/// The options of `serve`.
pub fn serving() -> impl Iterator<Item = Arg> {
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
        option(
            "max-memory",
            "MB",
            "Beyond this much memory, the heaviest of the viewers' own copies are closed",
        )
        .value_parser(value_parser!(u32).range(1..))
        .default_value("1024"),
        option("duration", "SECONDS", "Stop serving after this long").value_parser(value_parser!(u32)),
    ]
    .into_iter()
}

fn serve(named: Command) -> Command {
    named
        .about("Let an audience follow over ssh")
        .override_usage(
            "nerode serve [OPTIONS] [ALGORITHM [INPUT]... | compare ... | demo NAME | exercise [FILE]]",
        )
        .args(serving())
        .args(printing_options().map(|arg| arg.hide(true)))
        .after_help(
            example("serve --bind 0.0.0.0 demo minimisation")
                + "\n\nWithout a terminal, each visitor gets a screen of their own.",
        )
}

/// Some commands under a title.
pub struct Section {
    pub title: &'static str,
    pub commands: Vec<Listing>,
}

/// A command in a list of them.
pub struct Listing {
    pub name: &'static str,
    pub about: String,
}

/// The algorithms by chapter, and then the tools.
pub fn contents() -> Vec<Section> {
    let chapter = |entries: &[&Entry]| Section {
        title: entries[0].chapter.title(),
        commands: entries
            .iter()
            .map(|entry| Listing { name: entry.name, about: entry.summary.into() })
            .collect(),
    };
    let listing = |tool: Tool| {
        let about = tool.command().get_about().map(ToString::to_string).unwrap_or_default();
        Listing { name: tool.name(), about }
    };
    let tools = Section { title: "Tools", commands: Tool::ALL.map(listing).into() };
    CATALOGUE.chunk_by(|x, y| x.chapter == y.chapter).map(chapter).chain([tools]).collect()
}

fn contents_in_help() -> String {
    let section = |section: Section| {
        let lines: String =
            section.commands.iter().map(|Listing { name, about }| format!("  {name:24}{about}\n")).collect();
        format!("{}:\n{lines}", section.title)
    };
    contents().into_iter().map(section).collect::<Vec<_>>().join("\n")
}

/// The program without its commands.
fn root() -> Command {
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
        .arg(Arg::new("input").value_name("INPUT").num_args(1..).help(INPUT_HELP))
        .args(common_options())
}

/// The program with one algorithm. Setting up all of them takes longer than a small run.
pub fn command_with_only(entry: &'static Entry) -> Command {
    root().subcommand(subcommand(entry))
}

/// The whole program.
pub fn command() -> Command {
    root()
        .help_template(format!(
            "{{about}}\n\n{{usage-heading}} \
             {{usage}}\n\n{}\nArguments:\n{{positionals}}\n\nOptions:\n{{options}}{{after-help}}",
            contents_in_help()
        ))
        .subcommands(CATALOGUE.iter().map(|entry| subcommand(entry)))
        .subcommands(Tool::ALL.map(Tool::command))
}

/// The script for the shell that is asked for.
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

/// A first argument that is no command is an input, unless it looks like a slip for one.
pub fn check_for_misspelt_command(arguments: &[String]) -> Result<()> {
    let Some(first) = arguments.first() else { return Ok(()) };
    let commands: Vec<&str> = CATALOGUE
        .iter()
        .flat_map(|entry| [&[entry.name][..], entry.aliases].concat())
        // `man`, `new` and `exam` are too short to be told from an expression.
        .chain(
            Tool::ALL
                .into_iter()
                .filter(|tool| ![Tool::Man, Tool::New, Tool::Exam].contains(tool))
                .map(Tool::name),
        )
        .collect();
    let is_word = first.len() > 2
        && first.chars().all(|c| c.is_alphabetic() || c == '-')
        && !Path::new(first).is_file();
    let error = Error::bad(format!("there is no command `{first}`"));
    match nearest(first, &commands) {
        Some(near) if is_word => {
            Err(error.cure(format!("did you mean `{near}`? To mean an expression, write '({first})'")))
        }
        _ if arguments.len() > 1 => Err(error.command_line_cure(cure_for_unknown_command(first))),
        _ => Ok(()),
    }
}

/// People guess a command from what they want, which is often a word of an algorithm's title or keywords.
fn cure_for_unknown_command(guess: &str) -> String {
    const MOST_PROPOSED: usize = 3;
    let guess = guess.to_lowercase();
    let has_guess = |words: &str| words.to_lowercase().split(' ').any(|word| word == guess);
    let mut entries =
        Vec::from_iter(CATALOGUE.iter().filter(|entry| has_guess(entry.title) || has_guess(entry.keywords)));
    entries.sort_by_key(|entry| entry.title.to_lowercase() != guess);
    let names = entries.iter().take(MOST_PROPOSED).map(|entry| format!("`{}`", entry.name));
    match guess.as_str() {
        "race" => "`nerode compare` races algorithms".into(),
        "practice" | "practise" => "name the algorithm first, and add --practice".into(),
        "check" => "`equivalent` compares two languages, and `run` tries a word".into(),
        _ if entries.is_empty() || guess.is_empty() => {
            "`nerode list` names the algorithms; put an expression with spaces in quotes".into()
        }
        _ => format!("try {}; `nerode list` names all the algorithms", prose::joined(names, ", ")),
    }
}
