//! An exam in several variants. A variant's name holds its seeds, so that it can be set again alone.

mod band;
mod instruction;
mod likeness;
mod search;
mod subjects;

use std::collections::BTreeSet;

use fastrand::Rng;

pub use self::band::{Band, Wish};
pub use self::instruction::instruction;
pub use self::search::Draw;
use self::search::Search;
pub use self::subjects::{Mixing, Subject, Task, subjects};
use crate::model::prose::{clipped, counted};
use crate::model::{Error, Result};

/// One question of one variant.
pub enum Question<'a> {
    Drawn(Box<Draw>),
    Written(&'a Task),
}

/// What one student gets.
pub struct Variant<'a> {
    /// Its numbers, with hyphens between them: its turn if the exam has exercises, then a seed for each
    /// algorithm.
    pub name: String,
    /// One for each subject.
    pub questions: Vec<Question<'a>>,
}

fn has_turn(subjects: &[Subject]) -> bool {
    subjects.iter().any(|subject| matches!(subject, Subject::Exercises(_)))
}

impl<'a> Variant<'a> {
    /// The `turn` counts from 1, and there is a draw for each algorithm.
    fn new(subjects: &'a [Subject], turn: u64, draws: Vec<Draw>) -> Self {
        let seeds = draws.iter().map(|draw| draw.seed);
        let numbers = has_turn(subjects).then_some(turn).into_iter().chain(seeds);
        let name = numbers.map(|number| number.to_string()).collect::<Vec<_>>().join("-");
        let mut draws = draws.into_iter();
        let question = |subject: &'a Subject| match subject {
            Subject::Algorithm { .. } => draws.next().map(Box::new).map(Question::Drawn),
            Subject::Exercises(tasks) => {
                Some(Question::Written(&tasks[(turn.saturating_sub(1) % tasks.len() as u64) as usize]))
            }
        };
        Self { name, questions: subjects.iter().filter_map(question).collect() }
    }

    /// The one with this name. Nothing is searched for.
    pub fn named(subjects: &'a [Subject], name: &str) -> Result<Self> {
        let entries: Vec<_> = subjects.iter().filter_map(Subject::entry).collect();
        let turns = usize::from(has_turn(subjects));
        let length = turns + entries.len();
        let numbers: Option<Vec<u64>> = name.split('-').map(|number| number.trim().parse().ok()).collect();
        let numbers = numbers.filter(|numbers| numbers.len() == length).ok_or_else(|| {
            Error::bad(format!(
                "`{}` names no variant of this exam, whose names have {}",
                clipped(name, 60),
                counted(length, "number")
            ))
            .cure("copy the name from the top of its page, and give the exam's questions in their order")
        })?;
        let draws = entries.iter().zip(&numbers[turns..]).map(|(entry, &seed)| Draw::of(entry, seed));
        Ok(Self::new(subjects, numbers[0], draws.collect::<Result<_>>()?))
    }
}

/// So many variants, in the order of their names.
pub fn variants(subjects: &[Subject], count: usize, seed: u64) -> Result<Vec<Variant<'_>>> {
    let mut random = Rng::with_seed(seed);
    let mut asked = BTreeSet::new();
    let mut draws_by_variant: Vec<Vec<Draw>> = vec![Vec::new(); count];
    for subject in subjects {
        let Subject::Algorithm { entry, wish } = subject else { continue };
        // Each has a generator of its own, so that a change to one question leaves the others as they were.
        let random = Rng::with_seed(random.u64(..));
        let found = Search { entry, count, wish: wish.clone(), random, asked: &mut asked }.run()?;
        for (draws, draw) in draws_by_variant.iter_mut().zip(found) {
            draws.push(draw);
        }
    }
    draws_by_variant.sort_by_key(|draws| draws.first().map(|draw| draw.seed));
    Ok(draws_by_variant
        .into_iter()
        .zip(1..)
        .map(|(draws, turn)| Variant::new(subjects, turn, draws))
        .collect())
}

/// How one question differs from variant to variant.
pub struct Spread {
    /// For the lecturer, with no full stop.
    pub account: String,
    /// Where the variants are not what one would hope.
    pub warning: Option<String>,
}

impl Spread {
    /// Of the question at this index.
    pub fn of(variants: &[Variant], index: usize) -> Self {
        let mut draws = Vec::new();
        let mut names = Vec::new();
        for variant in variants {
            match &variant.questions[index] {
                Question::Drawn(draw) => draws.push(&**draw),
                Question::Written(task) if names.contains(&task.exercise.name.as_str()) => {}
                Question::Written(task) => names.push(task.exercise.name.as_str()),
            }
        }
        if draws.is_empty() { Self::of_exercises(&names, variants.len()) } else { Self::of_draws(&draws) }
    }

    fn of_draws(draws: &[&Draw]) -> Self {
        let band = Band::of(&draws.iter().map(|draw| draw.difficulty).collect::<Vec<_>>());
        let name = draws[0].job.entry.name;
        let dull = draws.iter().filter(|draw| draw.is_dull).count();
        let warning = (dull > 0).then(|| {
            format!(
                "in {dull} of {}, {name} leaves the student next to nothing to do, as too few of its \
                 random inputs are better; read the solutions before you print",
                counted(draws.len(), "variant")
            )
        });
        Self { account: format!("{name} ({band})"), warning }
    }

    fn of_exercises(names: &[&str], variants: usize) -> Self {
        let listed = names.join(", ");
        match names.len() {
            _ if variants == 1 => Self { account: listed, warning: None },
            1 => Self { account: format!("{listed}, the same in every variant"), warning: None },
            count if count < variants => {
                let account = format!("{listed}, in turn, so {variants} variants share {count} exercises");
                Self { account, warning: None }
            }
            _ => Self { account: format!("{listed}, one for each variant"), warning: None },
        }
    }
}

/// Says so if some variants are alike in every question, as can only be if all are exercises.
pub fn doubt_of_difference(variants: &[Variant]) -> Option<String> {
    let origins = |variant: &Variant| {
        let origin = |question: &Question| match question {
            Question::Drawn(draw) => draw.seed.to_string(),
            Question::Written(task) => task.address.clone(),
        };
        variant.questions.iter().map(origin).collect::<Vec<_>>()
    };
    let count = variants.len();
    let cure = "add an algorithm, or a sheet of exercises with --pool";
    match variants.iter().map(origins).collect::<BTreeSet<_>>().len() {
        different if different == count => None,
        1 => Some(format!("the {count} variants do not differ; {cure}")),
        different => Some(format!("only {different} of the {count} variants differ; {cure}")),
    }
}
