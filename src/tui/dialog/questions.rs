//! The questions that keep files, edits and audiences from being lost.

use super::picker::{Item, Picker, Purpose};
use crate::model::prose::counted;
use crate::tui::request::{Departure, Destination, Request, Save};
use crate::tui::source::Shared;

const UNSAVED: &str = "Unsaved edits";

/// Before a file is replaced.
pub fn overwrite(reason: String, write: Request) -> Picker {
    let answers = [Item::new("No, keep that file", Request::Nothing), Item::new("Yes, overwrite it", write)];
    Picker::question("Overwrite?", reason, answers)
}

/// Before edits are lost.
pub fn unsaved_edits(source: Shared, then: Departure, is_lecturing: bool) -> Picker {
    let question = format!("{} has edits that are not saved.", source.borrow().input.short_label());
    let save = Save { source: source.clone(), then: Some(then.clone()) };
    let save = Item::new("Save them", Request::SaveSource { save, destination: Destination::SameFile });
    let discard = Item::new("Discard them", Request::DiscardEdits { source, then });
    let cancel = Item::new("Cancel", Request::Nothing);
    // An edit made to answer a student must not change next year's lecture by default.
    let answers = if is_lecturing { [discard, save, cancel] } else { [save, discard, cancel] };
    Picker::question(UNSAVED, question, answers).with_purpose(Purpose::HoldsBack)
}

/// Before a text is lost that cannot be saved.
pub fn faulty_text(source: Shared, then: Departure) -> Picker {
    let answers = [
        Item::new("Keep editing", Request::Nothing),
        Item::new("Discard it", Request::DiscardFaultyText { source, then }),
    ];
    Picker::question(UNSAVED, "The text has an error, so it cannot be saved as it is.", answers)
        .with_purpose(Purpose::HoldsBack)
}

/// Before the editor closes on a text with an error.
pub fn leave_editor() -> Picker {
    let question = "The text has an error. If you leave, the last version without one is kept.";
    let answers = [Item::new("Keep editing", Request::Nothing), Item::new("Leave", Request::CloseScreen)];
    Picker::question("Leave the editor?", question, answers)
}

/// Before a presenter quits on an audience.
pub fn end_lecture(viewers: usize) -> Picker {
    let question = format!("{} would be disconnected.", counted(viewers, "viewer"));
    let answers =
        [Item::new("No, go on", Request::Nothing), Item::new("Yes, end it", Request::Leave(Departure::Quit))];
    Picker::question("End the lecture?", question, answers).with_purpose(Purpose::HoldsBack)
}

/// The same, when the audience's answers would be lost.
pub fn unsaved_tallies(viewers: usize) -> Picker {
    let question =
        format!("The tallies are not saved, and {} would be disconnected.", counted(viewers, "viewer"));
    let answers = [
        Item::new("No, go on", Request::Nothing),
        Item::new("Save the tallies first", Request::SaveTallies(None)),
        Item::new("Yes, end it", Request::Leave(Departure::Quit)),
    ];
    Picker::question("End the lecture?", question, answers).with_purpose(Purpose::HoldsBack)
}

/// Some clickers have a button that sends Esc, so that alone must not close a demo.
pub fn close_demo(title: &str) -> Picker {
    let answers =
        [Item::new("No, go on", Request::Nothing), Item::new("Yes, go to the gallery", Request::CloseDemo)];
    Picker::question("Close the demo?", title, answers).with_purpose(Purpose::ClosesDemo)
}
