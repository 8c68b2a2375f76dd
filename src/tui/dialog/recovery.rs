//! The questions about work that was left unsaved.

use std::path::Path;

use super::picker::{Item, Picker};
use crate::formats::Disk;
use crate::model::prose::clipped;
use crate::tui::drafts::{Draft, LeftDraft, Unfinished};
use crate::tui::request::{DraftAction, Request};

const TITLE: &str = "Unsaved work";
const LONGEST_LABEL: usize = 36;
const LONGEST_PATH: usize = 36;
const LONGEST_LISTED_LABEL: usize = 24;

fn answer(label: impl Into<String>, action: DraftAction) -> Item {
    Item::new(label, Request::Drafts(action))
}

fn later() -> Item {
    Item::new("Later", Request::Nothing).detail("keep it; :drafts offers it again")
}

/// The end of a path tells the most.
fn end_of(path: &Path) -> String {
    let backwards: String = path.to_string_lossy().chars().rev().collect();
    clipped(&backwards, LONGEST_PATH).chars().rev().collect()
}

/// What it is, when it was left, and what has become of its file.
fn account(draft: &Draft, disk: Disk) -> String {
    let Draft { description, .. } = draft;
    let label = clipped(&draft.label, LONGEST_LABEL);
    let mut sentences = vec![format!("{label} was left unsaved {}. It is {description}.", draft.age())];
    if matches!(draft.unfinished, Some(Unfinished::Text(_))) {
        sentences.push("Its text has an error, which is kept too.".into());
    }
    if let Some(path) = &draft.file {
        let file = end_of(path);
        sentences.push(match disk.stamp(path) {
            None => format!("It belongs in {file}, which is not there now."),
            stamp if stamp == draft.stamp => format!("It is an edit of {file}."),
            Some(_) => format!("It is an edit of {file}, which has changed since."),
        });
    }
    sentences.join(" ")
}

/// For one draft.
pub fn offer(left: &LeftDraft, disk: Disk) -> Picker {
    let answers = [
        answer("Restore", DraftAction::Restore(left.id.clone())).detail("go on editing it"),
        answer("Discard", DraftAction::AskToDiscard(Box::new(left.clone()))).detail("delete it"),
        later(),
    ];
    Picker::question(TITLE, account(&left.draft, disk), answers)
}

/// The offer comes unasked, so one stray key must not be enough.
pub fn discard(left: &LeftDraft) -> Picker {
    let label = clipped(&left.draft.label, LONGEST_LABEL);
    let answers = [
        answer("No, keep it", DraftAction::Offer(Box::new(left.clone()))),
        answer("Yes, discard it", DraftAction::Discard(left.id.clone())),
    ];
    Picker::question("Discard?", format!("The unsaved work on {label} would be gone for good."), answers)
}

/// For several, each of which leads to its offer.
pub fn list(drafts: Vec<LeftDraft>) -> Picker {
    let question = format!("{} drafts were left unsaved. Pick one, to restore or discard it.", drafts.len());
    let items = (1..).zip(drafts).map(|(number, left)| {
        let label = format!("{number} {}", clipped(&left.draft.label, LONGEST_LISTED_LABEL));
        let detail = format!("{} · {}", left.draft.age(), left.draft.description);
        answer(label, DraftAction::Offer(Box::new(left))).detail(detail)
    });
    Picker::question(TITLE, question, items.chain([later().detail("keep them; :drafts lists them again")]))
}
