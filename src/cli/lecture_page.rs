//! A script, as the slides that a web page takes.

use super::settings::Settings;
use crate::engine::Plan;
use crate::formats::Written;
use crate::report::page::{self, Choice, Excerpt, Question};
use crate::teaching::poll::{Asked, Poll};
use crate::teaching::script::{Script, Slide};

fn question(poll: &Poll, step: u64) -> Question {
    let choices = match &poll.asked {
        Asked::Choice(choices) => {
            let choice = |(index, text): (usize, &String)| Choice {
                key: choices.key(index),
                text: text.clone(),
                is_right: choices.right.contains(&index),
            };
            choices.texts.iter().enumerate().map(choice).collect()
        }
        _ => Vec::new(),
    };
    Question {
        step,
        text: poll.text.clone(),
        choices,
        answer: poll.written_answer(),
        reason: poll.reason.clone(),
    }
}

fn slide<'a>(slide: &'a Slide, settings: &Settings) -> page::Slide<'a> {
    let run = slide.launch.as_ref().map(|launch| Excerpt {
        job: launch.job(),
        plan: Plan { limits: settings.reading.limits, ..Plan::default() },
        steps: launch.step..=slide.last_step.max(launch.step),
        focus: launch.focus.as_deref(),
        is_zoomed: launch.is_zoomed,
    });
    let question = slide.question.as_deref().map(|poll| question(poll, slide.question_step));
    page::Slide { title: &slide.title, caption: &slide.caption, run, question }
}

/// With the steps that a clicker goes through.
pub fn lecture_page(script: &Script, settings: &Settings) -> Written {
    let slides = script.slides.iter().map(|each| slide(each, settings)).collect();
    page::of_lecture(&script.title, slides, settings.look.ascii)
}
