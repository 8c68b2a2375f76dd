//! What a whole escape sequence means. The numbers are xterm's.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

/// By bit, from the lowest.
const KEY_MODIFIERS: [KeyModifiers; 6] = [
    KeyModifiers::SHIFT,
    KeyModifiers::ALT,
    KeyModifiers::CONTROL,
    KeyModifiers::SUPER,
    KeyModifiers::HYPER,
    KeyModifiers::META,
];
/// The bits of a mouse report's first number. The others say which button it is.
const MOUSE_MODIFIER_BITS: u8 = 0b0001_1100;
const MOUSE_MOTION_BIT: u8 = 0b0010_0000;
const BUTTONS: [MouseButton; 3] = [MouseButton::Left, MouseButton::Middle, MouseButton::Right];
/// The older encodings of the mouse add this, to make a number a printable character.
const MOUSE_OFFSET: u8 = b' ';

pub fn key(code: KeyCode, modifiers: KeyModifiers) -> Event {
    Event::Key(KeyEvent::new(code, modifiers))
}

fn modifiers_of(bits: u8) -> KeyModifiers {
    let held = KEY_MODIFIERS.into_iter().enumerate().filter(|(bit, _)| (bits >> bit) & 1 == 1);
    held.map(|(_, modifier)| modifier).collect()
}

fn mouse_action(code: u8, is_release: bool) -> Option<MouseEventKind> {
    let is_motion = code & MOUSE_MOTION_BIT != 0;
    Some(match (usize::from(code & !(MOUSE_MODIFIER_BITS | MOUSE_MOTION_BIT)), is_motion) {
        (button @ 0..=2, true) => MouseEventKind::Drag(BUTTONS[button]),
        (button @ 0..=2, false) if is_release => MouseEventKind::Up(BUTTONS[button]),
        (button @ 0..=2, false) => MouseEventKind::Down(BUTTONS[button]),
        // The older encodings do not say which button was released.
        (3, false) => MouseEventKind::Up(MouseButton::Left),
        (3 | 64 | 65, true) => MouseEventKind::Moved,
        (64, false) => MouseEventKind::ScrollUp,
        (65, false) => MouseEventKind::ScrollDown,
        (66, false) => MouseEventKind::ScrollLeft,
        (67, false) => MouseEventKind::ScrollRight,
        _ => return None,
    })
}

/// The terminal counts columns and rows from 1.
fn mouse([code, column, row]: [u32; 3], is_release: bool) -> Option<Event> {
    let code = u8::try_from(code).ok()?;
    let place = |number: u32| u16::try_from(number).ok()?.checked_sub(1);
    Some(Event::Mouse(MouseEvent {
        kind: mouse_action(code, is_release)?,
        column: place(column)?,
        row: place(row)?,
        modifiers: modifiers_of((code & MOUSE_MODIFIER_BITS) >> MOUSE_MODIFIER_BITS.trailing_zeros()),
    }))
}

/// The three bytes after `ESC [ M`, from a terminal that does not know the SGR encoding.
pub fn old_mouse(bytes: [u8; 3]) -> Option<Event> {
    let [code, column, row] = bytes.map(|byte| byte.checked_sub(MOUSE_OFFSET).map(u32::from));
    mouse([code?, column?, row?], false)
}

/// The key of a sequence that ends in this letter.
pub fn lettered_key(letter: u8) -> Option<KeyCode> {
    Some(match letter {
        b'A' => KeyCode::Up,
        b'B' => KeyCode::Down,
        b'C' => KeyCode::Right,
        b'D' => KeyCode::Left,
        b'F' => KeyCode::End,
        b'H' => KeyCode::Home,
        b'P'..=b'S' => KeyCode::F(1 + letter - b'P'),
        _ => return None,
    })
}

/// The Linux console's `ESC [ [ letter`.
pub fn console_key(letter: u8) -> Option<KeyCode> {
    matches!(letter, b'A'..=b'E').then(|| KeyCode::F(1 + letter - b'A'))
}

/// The key of `ESC [ number ~`. The numbers of the function keys have gaps.
fn numbered_key(number: u32) -> Option<KeyCode> {
    Some(match u8::try_from(number).ok()? {
        1 | 7 => KeyCode::Home,
        2 => KeyCode::Insert,
        3 => KeyCode::Delete,
        4 | 8 => KeyCode::End,
        5 => KeyCode::PageUp,
        6 => KeyCode::PageDown,
        number @ 11..=15 => KeyCode::F(number - 10),
        number @ 17..=21 => KeyCode::F(number - 11),
        number @ 23..=26 => KeyCode::F(number - 12),
        number @ 28..=29 => KeyCode::F(number - 15),
        number @ 31..=34 => KeyCode::F(number - 17),
        _ => return None,
    })
}

/// The key of `ESC [ code point u`, which tmux and iTerm2 can be set to send.
fn unicode_key(code_point: u32, modifiers: KeyModifiers) -> Option<KeyCode> {
    Some(match char::from_u32(code_point)? {
        '\x1b' => KeyCode::Esc,
        '\r' => KeyCode::Enter,
        '\t' if modifiers.contains(KeyModifiers::SHIFT) => KeyCode::BackTab,
        '\t' => KeyCode::Tab,
        '\x7f' => KeyCode::Backspace,
        // Keys such as Caps Lock, in a mode that is never asked for.
        '\u{e000}'..='\u{f8ff}' => return None,
        character => KeyCode::Char(character),
    })
}

fn modified_key(number: u32, modifiers: u32, last: u8) -> Option<Event> {
    // The modifiers' bits are sent plus 1.
    let modifiers = modifiers_of(u8::try_from(modifiers).ok()?.saturating_sub(1));
    let code = match last {
        b'~' => numbered_key(number),
        b'u' => unicode_key(number, modifiers),
        // It may as well be a report of the cursor's place.
        b'R' => None,
        _ => lettered_key(last),
    };
    Some(key(code?, modifiers))
}

fn numbers(parameters: &[u8]) -> Option<Vec<u32>> {
    std::str::from_utf8(parameters).ok()?.split_terminator(';').map(|number| number.parse().ok()).collect()
}

/// What follows `ESC [`.
pub fn control_sequence(parameters: &[u8], last: u8) -> Option<Event> {
    if let Some(report) = parameters.strip_prefix(b"<") {
        return mouse(numbers(report)?.try_into().ok()?, last == b'm').filter(|_| b"Mm".contains(&last));
    }
    match (&numbers(parameters)?[..], last) {
        ([], b'Z') => Some(key(KeyCode::BackTab, KeyModifiers::SHIFT)),
        ([], b'I') => Some(Event::FocusGained),
        ([], b'O') => Some(Event::FocusLost),
        ([], b'A'..=b'Z') => modified_key(1, 1, last),
        // rxvt's encoding.
        (&[code, column, row], b'M') => mouse([code.checked_sub(MOUSE_OFFSET.into())?, column, row], false),
        (&[number], b'~' | b'u') => modified_key(number, 1, last),
        (&[modifiers], _) => modified_key(1, modifiers, last),
        (&[number, modifiers, ..], _) => modified_key(number, modifiers, last),
        _ => None,
    }
}
