//! The theme: what each role looks like on this terminal, and which characters it can be sent.

mod palette;
mod reply;
mod spelling;

pub use palette::channels;
use palette::{Hue, Palette};
use ratatui::style::{Color, Modifier, Style};
pub use reply::{BACKGROUND_QUERY, Reply};

use crate::engine::{Cell, Role};

/// How many colours a terminal has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Colors {
    #[default]
    None,
    Sixteen,
    /// The 256 of xterm.
    Indexed,
    /// 24 bits.
    Full,
}

/// What the colours have to stand out against.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Background {
    #[default]
    Unknown,
    Dark,
    Light,
}

/// What a terminal can show. The default is plain text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Look {
    pub colors: Colors,
    pub background: Background,
    pub ascii: bool,
}

/// The colours of the screen's own furniture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Tone {
    #[default]
    Plain,
    Strong,
    Faint,
    /// Lines between things.
    Rule,
    /// Keys, prompts and headings.
    Accent,
    /// Where the run is.
    Now,
    Good,
    Bad,
    Warning,
    Selected,
    Cursor,
}

impl Look {
    /// What a terminal's variables promise.
    pub fn of(variable: impl Fn(&str) -> Option<String>) -> Self {
        let variable = |name| variable(name).filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable).unwrap_or_default();
        let term = variable("TERM").unwrap_or_default();
        let color_term = variable("COLORTERM");
        let is_modern =
            ["direct", "kitty", "alacritty", "ghostty", "foot"].iter().any(|sign| term.contains(sign));
        let colors = if variable("NO_COLOR").is_some() || term.starts_with("vt") {
            Colors::None
        } else if is_modern || matches!(color_term.as_deref(), Some("truecolor" | "24bit")) {
            Colors::Full
        } else if term.contains("256") || color_term.is_some() {
            Colors::Indexed
        } else {
            Colors::Sixteen
        };
        let ascii = !locale.to_lowercase().replace('-', "").contains("utf8");
        let theme = variable(Background::VARIABLE).and_then(|name| Background::of_theme(&name));
        Self { colors, background: theme.unwrap_or_default(), ascii }
    }

    /// For text that is printed, where marks carry what colours would.
    pub fn colourless(self) -> Self {
        Self { colors: Colors::None, ..self }
    }

    /// Whether knowing the background would give it a better palette.
    pub fn needs_background(self) -> bool {
        self.background == Background::Unknown && matches!(self.colors, Colors::Indexed | Colors::Full)
    }

    fn palette(self) -> &'static Palette {
        match (self.colors, self.background) {
            (Colors::None, _) => &palette::COLOURLESS,
            (Colors::Sixteen, _) => &palette::SIXTEEN,
            (_, Background::Unknown) => &palette::MID_TONES,
            (Colors::Indexed, Background::Dark) => &palette::DARK_256,
            (Colors::Indexed, Background::Light) => &palette::LIGHT_256,
            (Colors::Full, Background::Dark) => &palette::DARK,
            (Colors::Full, Background::Light) => &palette::LIGHT,
        }
    }

    /// Whether cells can be filled. Where they cannot, they are outlined.
    pub fn has_tints(self) -> bool {
        self.palette().tile != Color::Reset
    }

    fn spotlight(self) -> Style {
        let spotlight = self.palette().spotlight;
        if spotlight.tint == Color::Reset { Style::new().reversed() } else { tinted(spotlight).bold() }
    }

    pub fn tone(self, tone: Tone) -> Style {
        let palette = self.palette();
        match tone {
            Tone::Plain => Style::new(),
            Tone::Strong | Tone::Accent => Style::new().bold(),
            Tone::Faint | Tone::Rule if self.colors == Colors::None => Style::new().dim(),
            Tone::Faint => inked(palette.faint),
            Tone::Rule => inked(palette.rule),
            Tone::Now => inked(palette.now.ink).bold(),
            Tone::Good => inked(palette.good).bold(),
            Tone::Bad => inked(palette.bad).bold(),
            Tone::Warning => inked(palette.warning),
            Tone::Selected => self.spotlight(),
            Tone::Cursor => Style::reset().add_modifier(Modifier::REVERSED | Modifier::BOLD),
        }
    }

    /// A cell among other text. It is filled only if its role or its group says so.
    pub fn style(self, cell: &Cell) -> Style {
        let palette = self.palette();
        let hue = cell.group.map(|group| palette.hue(group));
        match (cell.role, hue) {
            (Role::Faint, _) => self.tone(Tone::Faint),
            (Role::Rejected, _) => self.tone(Tone::Bad),
            (Role::Accepted, _) => self.tone(Tone::Good),
            (Role::Plain | Role::Waiting, None) => Style::new(),
            (Role::Plain | Role::Waiting, Some(hue)) => tinted(hue).bold(),
            (Role::Used, None) => tinted(palette.now).bold(),
            (Role::Used, Some(hue)) => tinted(hue).bold().underlined(),
            // Without colour, marks tell what is written from what is worked on.
            (Role::Changed | Role::New, _) if self.colors == Colors::None => Style::new().bold(),
            (Role::Changed | Role::New | Role::Current, _) => self.spotlight(),
        }
    }

    /// A cell that stands alone, as a tile: it always has a fill, where there are any.
    pub fn tile_style(self, cell: &Cell) -> Style {
        let style = self.style(cell);
        if style.bg.is_none() && self.has_tints() { style.bg(self.palette().tile) } else { style }
    }

    /// Text that is never filled: a value in a sentence, a row's name, an edge's label.
    pub fn ink_style(self, role: Role, group: Option<usize>) -> Style {
        match (role, group) {
            (Role::Used | Role::Changed | Role::New | Role::Current, _) => self.tone(Tone::Now),
            (Role::Plain | Role::Waiting, Some(group)) => inked(self.palette().hue(group).ink).bold(),
            (Role::Plain | Role::Waiting, None) => Style::new().bold(),
            _ => self.style(&Cell::default().role(role)),
        }
    }

    /// For edges and borders.
    pub fn line_style(self, role: Role, group: Option<usize>) -> Style {
        match (role, group) {
            (Role::Faint, _) => self.tone(Tone::Rule),
            (Role::Plain | Role::Waiting, None) if self.has_tints() => self.tone(Tone::Faint),
            _ => self.ink_style(role, group).remove_modifier(Modifier::BOLD),
        }
    }

    /// The one colour that stands for a cell where there is no room for its text.
    pub fn swatch(self, cell: &Cell) -> Color {
        let style = self.tile_style(cell);
        let fill = style.bg.unwrap_or_default();
        match (style.fg.and_then(channels), channels(fill)) {
            // A tint alone is too pale to be told from sixty others.
            (Some(ink), Some(tint))
                if self.colors == Colors::Full && cell.group.is_some() && cell.role < Role::Changed =>
            {
                let [red, green, blue] = [0, 1, 2].map(|at| ink[at] / 3 + tint[at] / 3 * 2);
                Color::Rgb(red, green, blue)
            }
            _ => fill,
        }
    }

    /// The characters that a role puts on each side of a cell. With colour there are none, since they collide
    /// with notation.
    pub fn marks(self, role: Role) -> Option<[char; 2]> {
        match role {
            _ if self.colors != Colors::None => None,
            Role::Current | Role::Used => Some(['[', ']']),
            Role::New | Role::Changed => Some(['‹', '›']),
            _ => None,
        }
    }
}

fn inked(ink: Color) -> Style {
    if ink == Color::Reset { Style::new() } else { Style::new().fg(ink) }
}

fn tinted(hue: Hue) -> Style {
    if hue.tint == Color::Reset { inked(hue.ink) } else { inked(hue.ink).bg(hue.tint) }
}
