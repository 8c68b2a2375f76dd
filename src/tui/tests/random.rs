//! Seeded nonsense: any keys, clicks and sizes on any screen must end in neither a panic nor a hang.

use crossterm::event::{MouseButton, MouseEventKind};
use ratatui::layout::Size;

use super::{DARK, Session};
use crate::algorithms::CATALOGUE;
use crate::formats::Reading;
use crate::model::Limits;
use crate::panes::Look;
use crate::tui::dialog::Dialog;
use crate::tui::keys::KEY_MAP;
use crate::tui::request::Request;

const MOUSE_EVENTS: [MouseEventKind; 4] = [
    MouseEventKind::Down(MouseButton::Left),
    MouseEventKind::Drag(MouseButton::Left),
    MouseEventKind::ScrollDown,
    MouseEventKind::ScrollUp,
];
const PASTES: [&str; 3] = ["a\x1b[31m\nb", "q1, q2", "ε"];

/// Mostly a key; now and then a new size, a paste or the mouse.
fn act_at_random(session: &mut Session, keys: &[&str], random: &mut fastrand::Rng) {
    match random.u8(..20) {
        0 => {
            session.size = Size::new(random.u16(30..130), random.u16(8..40));
            session
        }
        1 => session.paste(PASTES[random.usize(..PASTES.len())]),
        2..5 => session
            .mouse(MOUSE_EVENTS[random.usize(..MOUSE_EVENTS.len())], (random.u16(..90), random.u16(..26))),
        _ => session.press(keys[random.usize(..keys.len())]),
    };
}

fn would_save(dialog: &Dialog) -> bool {
    let Some(Ok(request)) = dialog.request() else { return false };
    matches!(dialog, Dialog::Prompt(_))
        && matches!(request, Request::SaveSource { .. } | Request::SaveResult(_) | Request::Export { .. })
}

#[test]
fn random_input_breaks_no_screen() {
    let bound = KEY_MAP.iter().flat_map(|section| section.bindings).map(|binding| binding.keys[0]);
    let keys: Vec<&str> =
        bound.chain(["a", "b", "0", "1", ",", "(", ")", "é", "字", "Backspace", "Enter", "e"]).collect();
    let starts = CATALOGUE.iter().map(|entry| (entry.name, vec![format!("example:{}", entry.examples[0])]));
    for (seed, (algorithm, inputs)) in starts.chain(std::iter::repeat_n(("", Vec::new()), 4)).enumerate() {
        let mut random = fastrand::Rng::with_seed(seed as u64);
        let reading = Reading {
            limits: Limits { steps: 3000, states: 300, ..Limits::default() },
            ..Reading::default()
        };
        let look = Look { ascii: random.bool(), ..DARK };
        let mut session = Session::open_with(
            algorithm,
            &inputs.iter().map(String::as_str).collect::<Vec<_>>(),
            reading,
            look,
        );
        for _ in 0..150 {
            act_at_random(&mut session, &keys, &mut random);
            // Nonsense must not be saved among the project's files.
            if session.app.dialog.as_ref().is_some_and(would_save) {
                session.press("Esc");
            }
            let screen = session.screen();
            assert!(!screen.contains('\x1b') && (screen.is_ascii() || !look.ascii), "{screen}");
        }
    }
}
