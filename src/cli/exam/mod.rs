//! `exam`: writes a question sheet and a solution sheet, in several variants.

mod arguments;
mod items;

use std::path::{Path, PathBuf};

use clap::ArgMatches;

use self::arguments::Order;
pub use self::arguments::command;
use super::output::write_out;
use super::settings::Settings;
use crate::formats::Disk;
use crate::model::prose::counted;
use crate::model::{Error, Result};
use crate::report::exam::Exam;
use crate::report::{Markup, safe_lines};
use crate::teaching::exam::{self, Spread, Variant};

/// More would not be an exam, but a sheet that was named by mistake.
const MOST_QUESTIONS: usize = 50;

/// A file to write.
struct Sheet {
    path: PathBuf,
    text: String,
}

/// Runs the command. Nothing is written unless all is well.
pub fn exam(matches: &ArgMatches, settings: &Settings) -> Result<()> {
    let order = Order::read(matches, settings)?;
    let mut warnings = Vec::new();
    let mut subjects = exam::subjects(&order.subjects, order.mixing, &settings.reading, &mut warnings)?;
    if subjects.len() > MOST_QUESTIONS {
        let cause = format!("this exam has {} questions, and the most is {MOST_QUESTIONS}", subjects.len());
        return Err(Error::bad(cause).cure("name fewer, or make each sheet one question with --pool"));
    }
    order.set_wishes(&mut subjects)?;
    let variants = match &order.variant {
        Some(name) => vec![Variant::named(&subjects, name)?],
        None => exam::variants(&subjects, order.count, order.mixing.seed)?,
    };
    let spreads: Vec<Spread> = (0..subjects.len()).map(|index| Spread::of(&variants, index)).collect();
    let doubts: Vec<String> = (spreads.iter().filter_map(|spread| spread.warning.clone()))
        .chain(exam::doubt_of_difference(&variants))
        .collect();
    let exam = Exam {
        title: order.title.clone(),
        command: order.command_line(),
        accounts: spreads.into_iter().map(|spread| spread.account).collect(),
        doubts,
        papers: items::papers(&variants)?,
    };
    let sheets = sheets(&exam, &order);
    save(&sheets, &order, settings.reading.disk)?;
    settings.warn(None, &warnings);
    settings.warn(None, &exam.doubts);
    write_out(&safe_lines(&receipt(&exam, &sheets), settings.look))
}

fn sheets(exam: &Exam, order: &Order) -> [Sheet; 2] {
    let Order { markup, look, .. } = *order;
    let ending = if markup == Markup::Latex { "tex" } else { "md" };
    let sheet = |stem, text| Sheet { path: order.folder.join(format!("{stem}.{ending}")), text };
    [sheet("questions", exam.questions(markup, look)), sheet("solutions", exam.solutions(markup, look))]
}

/// Whether writing it would lose something.
fn would_replace(sheet: &Sheet, disk: Disk) -> bool {
    let has_its_length = disk.stamp(&sheet.path).is_some_and(|(_, length)| length == sheet.text.len() as u64);
    let is_same = has_its_length && std::fs::read(&sheet.path).is_ok_and(|old| old == sheet.text.as_bytes());
    disk.has(&sheet.path) && !is_same
}

fn make_folder(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(|error| {
        let cause = if folder.is_file() { "a file has that name".into() } else { error.kind().to_string() };
        Error::bad(format!("the folder {} cannot be made: {cause}", folder.display()))
            .cure("give another with --out")
    })
}

fn save(sheets: &[Sheet], order: &Order, disk: Disk) -> Result<()> {
    if let Some(sheet) = sheets.iter().find(|sheet| !order.may_replace && would_replace(sheet, disk)) {
        return Err(Error::bad(format!("{} exists, and is not what would be written", sheet.path.display()))
            .cure("give another folder with --out, or replace both sheets with --force"));
    }
    make_folder(&order.folder)?;
    sheets.iter().try_for_each(|sheet| disk.save(&sheet.path, &sheet.text))
}

fn receipt(exam: &Exam, [questions, solutions]: &[Sheet; 2]) -> String {
    let accounts =
        exam.accounts.iter().zip(1..).map(|(account, number)| format!("Question {number}: {account}\n"));
    let names: Vec<&str> = exam.papers.iter().map(|paper| paper.name.as_str()).collect();
    format!(
        "{}{}: {}\nWrote {} and {}\n",
        accounts.collect::<String>(),
        counted(names.len(), "variant"),
        names.join(", "),
        questions.path.display(),
        solutions.path.display()
    )
}
