//! Practice. Each step may bring a question, which is asked over the step before it.

mod answers;

pub use self::answers::Judgement;
use crate::engine::{Answer, Ask, Frame, Role, Sentence};

/// In characters.
const LONGEST_ANSWER: usize = 32;

/// What practice asks about one step.
#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub text: Sentence,
    /// About the idea, for whoever is stuck.
    pub hint: Sentence,
    pub answer: Answer,
}

impl Question {
    /// The question on `frame`, if it has one that can be answered from `before`, and in a few keys.
    pub fn on(frame: &Frame, before: &Frame) -> Option<Self> {
        // A conversion's screen does not show what the question is about.
        if frame.phase.is_some() || before.phase.is_some() {
            return None;
        }
        let Ask { question, hint, answer } = frame.ask.clone()?;
        let is_typable = match &answer {
            Answer::YesOrNo(_) => true,
            Answer::Value { expected, .. } => {
                !expected.is_cut_short() && expected.to_string().chars().count() <= LONGEST_ANSWER
            }
        };
        is_typable.then_some(Self { text: question, hint, answer })
    }

    /// As the step's sentence writes it.
    pub fn written_answer(&self) -> String {
        match &self.answer {
            Answer::YesOrNo(holds) => if *holds { "yes" } else { "no" }.into(),
            Answer::Value { expected, .. } => expected.to_string(),
        }
    }

    /// With two answers, a second try would be no try.
    pub fn allows_a_second_try(&self) -> bool {
        matches!(self.answer, Answer::Value { .. })
    }
}

/// The step before a question, without the marks of what that step read and wrote: they would be taken for
/// a clue.
pub fn backdrop(before: &Frame) -> Frame {
    let mut frame = Frame { inspection: None, ..before.clone() };
    for cell in frame.panes.iter_mut().flat_map(|pane| pane.content.cells_mut()) {
        if matches!(cell.role, Role::Used | Role::Changed | Role::New) {
            cell.role = Role::Plain;
        }
    }
    frame
}
