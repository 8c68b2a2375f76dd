//! Asking a terminal for its background. Nothing waits for the answer: the screen starts in mid-tones, and
//! the answer is picked out of the keys whenever it comes.

use super::Background;

/// Asks for the background's colour (OSC 11). A terminal that does not know the question ignores it.
pub const BACKGROUND_QUERY: &str = "\x1b]11;?\x1b\\";

impl Background {
    /// The values of `--theme`. `auto` asks the terminal.
    pub const THEMES: [&str; 3] = ["auto", "dark", "light"];

    pub fn of_theme(name: &str) -> Option<Self> {
        let index = Self::THEMES.iter().position(|theme| theme.eq_ignore_ascii_case(name.trim()))?;
        Some([Self::Unknown, Self::Dark, Self::Light][index])
    }

    /// From the inside of an answer, such as `11;rgb:1c1c/1c1c/1c1c`. Each channel has one to four digits.
    pub fn of_answer(answer: &str) -> Option<Self> {
        let (_, color) = answer.strip_prefix("11;rgb")?.split_once(':')?;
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
        for (answer, background) in [
            ("11;rgb:1c1c/1c1c/1c1c", Some(Background::Dark)),
            ("11;rgb:00/2b/36", Some(Background::Dark)),
            ("11;rgba:fdfd/f6f6/e3e3/ffff", Some(Background::Light)),
            ("11;rgb:8/8/8", Some(Background::Unknown)),
            ("10;rgb:0/0/0", None),
            ("11;rgb:0/0", None),
        ] {
            assert_eq!(Background::of_answer(answer), background, "{answer}");
        }
    }
}
