//! The command line of `exam`.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use crate::algorithms;
use crate::cli::arguments::{common_options, flag, option};
use crate::cli::settings::Settings;
use crate::model::{Error, Result};
use crate::panes::Look;
use crate::report::{Format, Markup};
use crate::teaching::exam::{Mixing, Subject};

const MOST_VARIANTS: i64 = 500;
const RESULT_SIZE: &str = "result-size";
const STEP_COUNT: &str = "step-count";
const USUAL_TITLE: &str = "Exam";
/// The options that change what the sheets say, besides the subjects, the count, the seed and the format.
const TEXT_OPTIONS: [&str; 5] = ["variant", "title", "alphabet", "syntax", "accept-by"];
const FLAGS: [&str; 4] = ["same", "pool", "ascii", "literal-labels"];

/// A range for one algorithm, or for all.
#[derive(Clone)]
struct Bound {
    typed: String,
    algorithm: Option<&'static str>,
    range: RangeInclusive<u64>,
}

fn bound(typed: &str) -> std::result::Result<Bound, String> {
    let (algorithm, numbers) = match typed.split_once('=') {
        Some((name, numbers)) => {
            let entry = algorithms::find(name).ok_or_else(|| format!("there is no algorithm `{name}`"))?;
            (Some(entry.name), numbers)
        }
        None => (None, typed),
    };
    let (least, most) =
        numbers.split_once("..").or_else(|| numbers.split_once('-')).unwrap_or((numbers, numbers));
    match (least.parse(), most.parse()) {
        (Ok(least), Ok(most)) if least <= most => {
            Ok(Bound { typed: typed.into(), algorithm, range: least..=most })
        }
        _ => Err("expected a number or a range, as in 5, 4..6 or determinize=4..6".into()),
    }
}

/// Its arguments and its help.
pub fn command(named: Command) -> Command {
    let range =
        |name, help| option(name, "[ALGORITHM=]A..B", help).value_parser(bound).action(ArgAction::Append);
    let subjects = Arg::new("subject").value_name("ALGORITHM|EXERCISE").required(true).num_args(1..);
    named
        .about("Write an exam in several variants, and its solutions")
        .arg(subjects.help("The questions: algorithms, exercises of the bank, or files of exercises"))
        .arg(
            option("variants", "N", "How many variants")
                .value_parser(value_parser!(u16).range(1..=MOST_VARIANTS))
                .default_value("2"),
        )
        .arg(
            option("seed", "N", "The same seed gives the same exam")
                .value_parser(value_parser!(u64))
                .default_value("1"),
        )
        .arg(
            option("out", "FOLDER", "Where to write `questions` and `solutions`")
                .value_parser(value_parser!(PathBuf))
                .default_value("exam"),
        )
        .arg(flag("force", "Replace the sheets that are there"))
        .arg(option("title", "TEXT", format!("The heading of each variant [default: {USUAL_TITLE}]")))
        .arg(option("variant", "NAME", "Write only the variant with this name"))
        .arg(range(RESULT_SIZE, "The size of the results: the first that --summary prints"))
        .arg(range(STEP_COUNT, "The steps of the runs"))
        .arg(flag("same", "Keep an exercise of the bank in every variant, rather than others like it"))
        .arg(flag("pool", "Make each sheet one question, whose exercises the variants get in turn"))
        .args(common_options().filter_map(|arg| match arg.get_id().as_str() {
            "format" => Some(arg.help("latex, which is the default, or markdown").hide_possible_values(true)),
            "print" | "summary" | "steps" | "frame" | "pane" | "size" | "per" | "theme" => {
                Some(arg.hide(true))
            }
            _ => None,
        }))
        .after_help("Example:\n  nerode exam determinize moore --variants 3 --seed 7 --out midterm")
}

/// As a shell must be given it.
pub fn quoted(word: &str) -> String {
    let is_plain = |sign: char| sign.is_alphanumeric() || "-_./=,".contains(sign);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// What the lecturer has asked for.
pub struct Order<'a> {
    pub subjects: Vec<String>,
    pub count: usize,
    pub mixing: Mixing,
    /// The name of the only variant to write.
    pub variant: Option<String>,
    pub title: String,
    pub markup: Markup,
    /// The sheets do not depend on the terminal, or on its locale.
    pub look: Look,
    pub folder: PathBuf,
    pub may_replace: bool,
    matches: &'a ArgMatches,
}

impl<'a> Order<'a> {
    pub fn read(matches: &'a ArgMatches, settings: &Settings) -> Result<Self> {
        let format = settings.format.unwrap_or(Format::Latex);
        let text = |name| matches.get_one::<String>(name).cloned();
        Ok(Self {
            subjects: matches.get_many("subject").into_iter().flatten().cloned().collect(),
            count: matches.get_one::<u16>("variants").map_or(1, |&count| count.into()),
            mixing: Mixing {
                keeps_named: matches.get_flag("same"),
                pools_sheets: matches.get_flag("pool"),
                seed: matches.get_one("seed").copied().unwrap_or_default(),
            },
            variant: text("variant"),
            title: text("title").unwrap_or_else(|| USUAL_TITLE.into()),
            markup: format.markup().ok_or_else(|| format.unfit("an exam", "latex or markdown"))?,
            look: Look { ascii: matches.get_flag("ascii"), ..Look::default() },
            folder: matches.get_one("out").cloned().unwrap_or_default(),
            may_replace: matches.get_flag("force"),
            matches,
        })
    }

    fn bounds(&self, option: &str) -> impl Iterator<Item = &'a Bound> + use<'a> {
        self.matches.get_many(option).into_iter().flatten()
    }

    /// An algorithm's own range comes before one for all.
    fn range(&self, option: &str, name: &str) -> Option<RangeInclusive<u64>> {
        let last_for = |algorithm| self.bounds(option).filter(|bound| bound.algorithm == algorithm).last();
        last_for(Some(name)).or_else(|| last_for(None)).map(|bound| bound.range.clone())
    }

    /// Gives each algorithm its ranges, and refuses a range that is for none.
    pub fn set_wishes(&self, subjects: &mut [Subject]) -> Result<()> {
        for option in [RESULT_SIZE, STEP_COUNT] {
            let is_used = |bound: &Bound| {
                let mut entries = subjects.iter().filter_map(Subject::entry);
                entries.any(|entry| bound.algorithm.is_none_or(|name| name == entry.name))
            };
            if let Some(stray) = self.bounds(option).find(|bound| !is_used(bound)) {
                return Err(Error::bad(format!(
                    "--{option} {} is for no algorithm of this exam",
                    stray.typed
                ))
                .cure("drop it, or add the algorithm"));
            }
        }
        for subject in subjects {
            if let Subject::Algorithm { entry, wish } = subject {
                wish.size = self.range(RESULT_SIZE, entry.name);
                wish.steps = self.range(STEP_COUNT, entry.name);
            }
        }
        Ok(())
    }

    /// The command that writes the same sheets again, wherever they go.
    pub fn command_line(&self) -> String {
        let mut words = vec!["nerode exam".to_owned()];
        words.extend(self.subjects.iter().map(|subject| quoted(subject)));
        words.push(format!("--variants {} --seed {}", self.count, self.mixing.seed));
        for option in [RESULT_SIZE, STEP_COUNT] {
            words.extend(self.bounds(option).map(|bound| format!("--{option} {}", bound.typed)));
        }
        for option in TEXT_OPTIONS {
            let value = self.matches.get_one::<String>(option);
            words.extend(value.map(|value| format!("--{option} {}", quoted(value))));
        }
        words.extend(FLAGS.iter().filter(|flag| self.matches.get_flag(flag)).map(|flag| format!("--{flag}")));
        if self.markup == Markup::Markdown {
            words.push("--format markdown".into());
        }
        words.join(" ")
    }
}
