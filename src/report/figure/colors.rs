//! The colours of roles and groups on paper, by xcolor's names and as their values.

use crate::engine::Role;

/// A named colour, perhaps mixed with white or with black.
#[derive(Clone, Copy, PartialEq)]
pub struct Color {
    name: &'static str,
    value: u32,
    mix: Mix,
}

#[derive(Clone, Copy, PartialEq)]
enum Mix {
    Pure,
    Tint,
    Shade,
}

/// How much of the colour is in a tint and in a shade, in hundredths.
const TINT: u32 = 20;
const SHADE: u32 = 60;

const fn pure(name: &'static str, value: u32) -> Color {
    Color { name, value, mix: Mix::Pure }
}

pub const BLACK: Color = pure("black", 0x000000);
/// None is a colour of the step's work.
const HUES: [Color; 8] = [
    pure("cyan", 0x00aeef),
    pure("magenta", 0xec008c),
    pure("green", 0x00ff00),
    pure("yellow", 0xfff200),
    pure("violet", 0x800080),
    pure("brown", 0xbf8040),
    pure("teal", 0x008080),
    pure("red", 0xff0000),
];

impl Color {
    pub fn of_role(role: Role) -> Self {
        match role {
            Role::Faint => pure("gray", 0x808080),
            Role::Plain => BLACK,
            Role::Waiting => pure("violet", 0x800080),
            Role::Rejected => pure("red", 0xff0000),
            Role::Accepted => pure("teal", 0x008080),
            Role::Used | Role::Current => pure("blue", 0x0000ff),
            Role::Changed | Role::New => pure("orange", 0xff8000),
        }
    }

    /// For lines and text.
    pub fn ink(role: Role, group: Option<usize>) -> Self {
        match group {
            Some(group) if role == Role::Plain => Self { mix: Mix::Shade, ..HUES[group % HUES.len()] },
            _ => Self::of_role(role),
        }
    }

    /// For the inside of a node, if it has any.
    pub fn fill(role: Role, group: Option<usize>) -> Option<Self> {
        let hue = group.map(|group| HUES[group % HUES.len()]);
        let color = hue.or((role >= Role::Changed).then(|| Self::of_role(role)))?;
        Some(Self { mix: Mix::Tint, ..color })
    }

    /// Without its mix.
    pub fn name(self) -> &'static str {
        self.name
    }

    pub fn latex(self) -> String {
        match self.mix {
            Mix::Pure => self.name.into(),
            Mix::Tint => format!("{}!{TINT}", self.name),
            Mix::Shade => format!("{}!{SHADE}!black", self.name),
        }
    }

    pub fn svg(self) -> String {
        let mixed = |channel: u8| match self.mix {
            Mix::Pure => u32::from(channel),
            Mix::Tint => (u32::from(channel) * TINT + 255 * (100 - TINT)) / 100,
            Mix::Shade => u32::from(channel) * SHADE / 100,
        };
        let [_, red, green, blue] = self.value.to_be_bytes().map(mixed);
        format!("#{red:02x}{green:02x}{blue:02x}")
    }
}
