//! Each variant's questions with their solutions, as the sheets will set them.

use std::collections::BTreeMap;

use super::arguments::quoted;
use crate::engine::Plan;
use crate::model::Result;
use crate::report::Summary;
use crate::report::exam::{Item, Paper};
use crate::teaching::exam::{Band, Draw, Question, Task, Variant, instruction};

fn drawn(draw: &Draw) -> Result<Item> {
    let summary = Summary::of(&draw.job, Plan::default())?;
    Ok(Item {
        command: format!("nerode {} --seed {}", draw.job.entry.name, draw.seed),
        figures: Some(Band::of(&[draw.difficulty]).to_string()),
        ..Item::of_run(&instruction(&draw.job), summary)
    })
}

fn written(task: &Task) -> Item {
    let exercise = &task.exercise;
    let answer = exercise.model_answer();
    let statement = &exercise.statement;
    Item {
        title: exercise.title.clone(),
        command: format!("nerode exercise {}", quoted(&task.address)),
        // The bank's points are not the lecturer's.
        points: (!task.is_from_bank).then(|| exercise.points.to_string()),
        ..Item::of_exercise(statement, exercise.instruction(), answer.sentence, answer.object.as_ref())
    }
}

/// An exercise that several variants share is solved once.
pub fn papers(variants: &[Variant]) -> Result<Vec<Paper>> {
    let mut solved: BTreeMap<String, Item> = BTreeMap::new();
    let mut item = |question: &Question| match question {
        Question::Drawn(draw) => drawn(draw),
        Question::Written(task) => {
            Ok(solved.entry(task.address.clone()).or_insert_with(|| written(task)).clone())
        }
    };
    let paper = |variant: &Variant| {
        let items = variant.questions.iter().map(&mut item).collect::<Result<_>>()?;
        Ok(Paper { name: variant.name.clone(), items })
    };
    variants.iter().map(paper).collect()
}
