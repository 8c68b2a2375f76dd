//! Asking a terminal for its background. Nothing waits for the answer: the screen starts in mid-tones, and
//! the answer is picked out of the keys whenever it comes.

use std::time::Duration;

use super::Background;

/// Asks for the background's colour (OSC 11). A terminal that does not know the question ignores it.
pub const BACKGROUND_QUERY: &str = "\x1b]11;?\x1b\\";

const ANSWER_START: &[u8] = b"\x1b]11;";
/// Besides hexadecimal digits.
const SIGNS_OF_A_COLOR: &[u8] = b"rgi:/#.?";
const LONGEST_COLOR: usize = 40;
/// After this long, an escape is the key and no start of a sequence.
const ESCAPE_TIME: Duration = Duration::from_millis(50);
/// A slow link may cut an answer anywhere.
const LONGEST_PAUSE: Duration = Duration::from_secs(1);

/// What some bytes from the terminal are, as an answer to [`BACKGROUND_QUERY`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reply {
    /// The key, or the start of anything.
    Escape,
    /// The start of an answer, or a few keys.
    Possible,
    /// The start of an answer, and too long to have been typed.
    Begun,
    Whole(Background),
    Other,
}

impl Reply {
    /// A terminal that has been silent for this long is not waited for when the program ends.
    pub const DUE_WITHIN: Duration = Duration::from_millis(600);

    pub fn of(bytes: &[u8]) -> Self {
        let Some(rest) = bytes.strip_prefix(ANSWER_START) else {
            return match bytes {
                b"\x1b" => Self::Escape,
                [_, ..] if ANSWER_START.starts_with(bytes) => Self::Possible,
                _ => Self::Other,
            };
        };
        let is_in_color = |byte: &&u8| byte.is_ascii_hexdigit() || SIGNS_OF_A_COLOR.contains(byte);
        let (color, ending) = rest.split_at(rest.iter().take(LONGEST_COLOR).take_while(is_in_color).count());
        match ending {
            b"" | b"\x1b" => Self::Begun,
            b"\x07" | b"\x1b\\" => {
                Self::Whole(Background::of_color(&String::from_utf8_lossy(color)).unwrap_or_default())
            }
            _ => Self::Other,
        }
    }

    /// How long to wait for the next byte, if there should be one.
    pub fn patience(self) -> Option<Duration> {
        match self {
            Self::Escape => Some(ESCAPE_TIME),
            Self::Possible | Self::Begun => Some(LONGEST_PAUSE),
            Self::Whole(_) | Self::Other => None,
        }
    }
}

impl Background {
    /// The environment variable that stands for `--theme`.
    pub const VARIABLE: &str = "NERODE_THEME";
    /// The values of `--theme`. `auto` asks the terminal.
    pub const THEMES: [&str; 3] = ["auto", "dark", "light"];

    pub fn of_theme(name: &str) -> Option<Self> {
        let index = Self::THEMES.iter().position(|theme| theme.eq_ignore_ascii_case(name.trim()))?;
        Some([Self::Unknown, Self::Dark, Self::Light][index])
    }

    /// From a colour such as `rgb:1c1c/1c1c/1c1c`. Each channel has one to four digits.
    fn of_color(color: &str) -> Option<Self> {
        let (_, color) = color.strip_prefix("rgb")?.split_once(':')?;
        let channel = |digits: &str| {
            let value = u16::from_str_radix(digits, 16).ok().filter(|_| digits.len() <= 4)?;
            Some(f32::from(value) / (16f32.powi(digits.len() as i32) - 1.0))
        };
        let channels: Option<Vec<f32>> = color.split('/').map(channel).collect();
        let [red, green, blue, ..] = channels?[..] else { return None };
        Some(match 0.2126 * red + 0.7152 * green + 0.0722 * blue {
            ..0.3 => Self::Dark,
            0.75.. => Self::Light,
            // Neither palette would be legible on a middle grey.
            _ => Self::Unknown,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_answer_says_dark_or_light() {
        for (bytes, reply) in [
            ("\x1b]11;rgb:1c1c/1c1c/1c1c\x1b\\", Reply::Whole(Background::Dark)),
            ("\x1b]11;rgb:00/2b/36\x07", Reply::Whole(Background::Dark)),
            ("\x1b]11;rgba:fdfd/f6f6/e3e3/ffff\x07", Reply::Whole(Background::Light)),
            ("\x1b]11;rgb:8/8/8\x07", Reply::Whole(Background::Unknown)),
            ("\x1b]11;rgb:0/0\x07", Reply::Whole(Background::Unknown)),
            ("\x1b", Reply::Escape),
            ("\x1b]1", Reply::Possible),
            ("\x1b]11;rgb:0/0/0\x1b", Reply::Begun),
            ("\x1b]11;rgb:0q", Reply::Other),
            ("\x1b]]", Reply::Other),
            ("", Reply::Other),
        ] {
            assert_eq!(Reply::of(bytes.as_bytes()), reply, "{bytes:?}");
        }
    }
}
