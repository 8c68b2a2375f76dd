//! Seeded nonsense: any keys, clicks and sizes on any screen must end in neither a panic nor a hang.

use crossterm::event::{MouseButton, MouseEventKind};

use super::Session;
use crate::algorithms::CATALOGUE;
use crate::formats::Reading;
use crate::model::Limits;
use crate::panes::{Colors, Look};
use crate::tui::app::Dialog;
use crate::tui::keys::KEY_MAP;

#[test]
fn random_input_breaks_no_screen() {
    let bound = KEY_MAP.iter().flat_map(|(.., bindings)| *bindings).map(|binding| binding.keys[0]);
    let keys: Vec<&str> =
        bound.chain(["a", "b", "0", "1", ",", "(", ")", "é", "字", "Backspace", "Enter", "e"]).collect();
    let clicks = [
        MouseEventKind::Down(MouseButton::Left),
        MouseEventKind::Drag(MouseButton::Left),
        MouseEventKind::ScrollDown,
        MouseEventKind::ScrollUp,
    ];
    let starts = CATALOGUE.iter().map(|entry| (entry.name, vec![format!("example:{}", entry.examples[0])]));
    for (seed, (algorithm, inputs)) in starts.chain(std::iter::repeat_n(("", Vec::new()), 4)).enumerate() {
        let mut random = fastrand::Rng::with_seed(seed as u64);
        let reading = Reading {
            limits: Limits { steps: 3000, states: 300, ..Limits::default() },
            ..Reading::default()
        };
        let look = Look { colors: Colors::Full, ascii: random.bool() };
        let mut session = Session::open_with(
            algorithm,
            &inputs.iter().map(String::as_str).collect::<Vec<_>>(),
            reading,
            look,
        );
        for _ in 0..150 {
            match random.u8(..20) {
                0 => session.size = (random.u16(30..130), random.u16(8..40)),
                1 => _ = session.paste(["a\x1b[31m\nb", "q1, q2", "ε"][random.usize(..3)]),
                2..5 => _ = session.mouse(clicks[random.usize(..4)], (random.u16(..90), random.u16(..26))),
                _ => _ = session.press(keys[random.usize(..keys.len())]),
            }
            // Nonsense must not be saved among the project's files.
            if matches!(&session.app.dialog, Some(Dialog::Prompt(prompt)) if prompt.label == "save as:") {
                session.press("Esc");
            }
            let screen = session.screen();
            assert!(!screen.contains('\x1b') && (screen.is_ascii() || !look.ascii), "{screen}");
        }
    }
}
