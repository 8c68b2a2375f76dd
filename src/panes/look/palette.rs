//! The colours, for each background and each depth of colour.

use ratatui::style::Color;

/// A group's colour as text, and as the fill behind that text.
#[derive(Clone, Copy)]
pub struct Hue {
    pub ink: Color,
    pub tint: Color,
}

/// `Color::Reset` stands for no colour: the terminal's own ink, or no fill.
pub struct Palette {
    pub faint: Color,
    /// Rules and other furniture, never text.
    pub rule: Color,
    /// The fill of a cell that has no group.
    pub tile: Color,
    pub good: Color,
    pub bad: Color,
    pub warning: Color,
    /// What the step reads. No group comes near it.
    pub now: Hue,
    /// What the step works on or writes: the loudest thing on screen.
    pub spotlight: Hue,
    pub groups: [Hue; 8],
    /// The lightness of the ink and of the tint of further groups, if there are colours enough to make some.
    pub further: Option<[f32; 2]>,
}

const fn rgb(ink: u32, tint: u32) -> Hue {
    Hue { ink: Color::from_u32(ink), tint: Color::from_u32(tint) }
}

const fn indexed(ink: u8, tint: u8) -> Hue {
    Hue { ink: Color::Indexed(ink), tint: Color::Indexed(tint) }
}

const fn untinted(ink: Color) -> Hue {
    Hue { ink, tint: Color::Reset }
}

// The groups differ in lightness as well as in hue, so that they stay apart with red-green colour blindness.
pub const DARK: Palette = Palette {
    faint: Color::from_u32(0xa0a6b0),
    rule: Color::from_u32(0x4e525a),
    tile: Color::from_u32(0x33363d),
    good: Color::from_u32(0x7fe0a0),
    bad: Color::from_u32(0xff9494),
    warning: Color::from_u32(0xffb070),
    now: rgb(0xffd75f, 0x4a401c),
    spotlight: rgb(0x141414, 0xffd75f),
    groups: [
        rgb(0x89c3ff, 0x23405f),
        rgb(0xffb088, 0x612b10),
        rgb(0xea9ff5, 0x4c2f72),
        rgb(0x98e6a4, 0x255426),
        rgb(0x8ce6e0, 0x1c5458),
        rgb(0xffa0b4, 0x4e1f2c),
        rgb(0xcccefa, 0x292574),
        rgb(0xf0d8c8, 0x605144),
    ],
    further: Some([0.84, 0.22]),
};

pub const LIGHT: Palette = Palette {
    faint: Color::from_u32(0x5a606a),
    rule: Color::from_u32(0xb8bcc4),
    tile: Color::from_u32(0xe6e8ec),
    good: Color::from_u32(0x14692e),
    bad: Color::from_u32(0xb3202a),
    warning: Color::from_u32(0x9a4a00),
    now: rgb(0x7a5800, 0xfff0b8),
    spotlight: rgb(0x141414, 0xffc928),
    groups: [
        rgb(0x0b4f9e, 0xcfe5fc),
        rgb(0x8f3d00, 0xffdcb4),
        rgb(0x5b25a9, 0xd1c5f6),
        rgb(0x1d6029, 0xd3f0d4),
        rgb(0x005a60, 0xb0d8d8),
        rgb(0x9e1b47, 0xffe9ef),
        rgb(0x28308e, 0xb9bafd),
        rgb(0x52402c, 0xd9c5b0),
    ],
    further: Some([0.2, 0.85]),
};

pub const DARK_256: Palette = Palette {
    faint: Color::Indexed(248),
    rule: Color::Indexed(240),
    tile: Color::Indexed(236),
    good: Color::Indexed(114),
    bad: Color::Indexed(210),
    warning: Color::Indexed(215),
    now: indexed(221, 238),
    spotlight: indexed(16, 221),
    groups: [
        indexed(153, 24),
        indexed(216, 52),
        indexed(219, 54),
        indexed(157, 22),
        indexed(159, 23),
        indexed(218, 89),
        indexed(189, 18),
        indexed(224, 59),
    ],
    further: None,
};

pub const LIGHT_256: Palette = Palette {
    faint: Color::Indexed(240),
    rule: Color::Indexed(250),
    tile: Color::Indexed(254),
    good: Color::Indexed(22),
    bad: Color::Indexed(124),
    warning: Color::Indexed(94),
    now: indexed(94, 230),
    spotlight: indexed(16, 220),
    groups: [
        indexed(19, 153),
        indexed(88, 223),
        indexed(54, 183),
        indexed(22, 194),
        indexed(23, 152),
        indexed(89, 225),
        indexed(18, 147),
        indexed(52, 181),
    ],
    further: None,
};

/// For an unknown background: each has a contrast of at least 3 against both black and white.
pub const MID_TONES: Palette = Palette {
    faint: Color::Indexed(244),
    rule: Color::Indexed(244),
    tile: Color::Reset,
    good: Color::Indexed(28),
    bad: Color::Indexed(167),
    warning: Color::Indexed(166),
    now: untinted(Color::Indexed(136)),
    spotlight: indexed(16, 220),
    groups: [
        untinted(Color::Indexed(32)),
        untinted(Color::Indexed(166)),
        untinted(Color::Indexed(134)),
        untinted(Color::Indexed(28)),
        untinted(Color::Indexed(30)),
        untinted(Color::Indexed(167)),
        untinted(Color::Indexed(63)),
        untinted(Color::Indexed(162)),
    ],
    further: None,
};

/// The spotlight is reverse video, which is legible whatever the terminal makes of yellow: the Linux console
/// has only a dark brown for it.
pub const SIXTEEN: Palette = Palette {
    faint: Color::DarkGray,
    rule: Color::DarkGray,
    good: Color::Green,
    bad: Color::Red,
    warning: Color::Yellow,
    now: untinted(Color::Yellow),
    groups: [
        untinted(Color::LightBlue),
        untinted(Color::LightRed),
        untinted(Color::Magenta),
        untinted(Color::Green),
        untinted(Color::Cyan),
        untinted(Color::LightMagenta),
        untinted(Color::Blue),
        untinted(Color::LightGreen),
    ],
    ..COLOURLESS
};

pub const COLOURLESS: Palette = Palette {
    faint: Color::Reset,
    rule: Color::Reset,
    tile: Color::Reset,
    good: Color::Reset,
    bad: Color::Reset,
    warning: Color::Reset,
    now: untinted(Color::Reset),
    spotlight: untinted(Color::Reset),
    groups: [untinted(Color::Reset); 8],
    further: None,
};

impl Palette {
    pub fn hue(&self, group: usize) -> Hue {
        let Some([ink, tint]) = self.further.filter(|_| group >= self.groups.len()) else {
            return self.groups[group % self.groups.len()];
        };
        // Steps of the golden ratio never meet, and the range leaves out the yellows, which mean "now".
        let degrees = 85.0 + 305.0 * ((group % 1000) as f32 * 0.618_034).fract();
        let shade = [0.0, -0.05, 0.04][group % 3];
        Hue { ink: from_hsl(degrees, 0.9, ink), tint: from_hsl(degrees, 0.5, tint + shade) }
    }
}

fn from_hsl(degrees: f32, saturation: f32, lightness: f32) -> Color {
    let reach = saturation * lightness.min(1.0 - lightness);
    let channel = |offset: f32| {
        let sector = (offset + degrees / 30.0) % 12.0;
        (255.0 * (lightness - reach * (sector - 3.0).min(9.0 - sector).clamp(-1.0, 1.0))).round() as u8
    };
    Color::Rgb(channel(0.0), channel(8.0), channel(4.0))
}

/// The red, green and blue of a colour that is the same on every terminal: not one of the first sixteen.
pub fn channels(color: Color) -> Option<[u8; 3]> {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    match color {
        Color::Rgb(red, green, blue) => Some([red, green, blue]),
        Color::Indexed(index @ 16..232) => Some([36, 6, 1].map(|unit| level((index - 16) / unit % 6))),
        Color::Indexed(index @ 232..) => Some([8 + 10 * (index - 232); 3]),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn linear(color: Color) -> [f32; 3] {
        channels(color).unwrap().map(|channel| match f32::from(channel) / 255.0 {
            low @ ..=0.04045 => low / 12.92,
            high => ((high + 0.055) / 1.055).powf(2.4),
        })
    }

    /// As WCAG defines it.
    fn contrast(ink: Color, paper: Color) -> f32 {
        let [x, y] = [ink, paper].map(linear).map(|[r, g, b]| 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05);
        x.max(y) / x.min(y)
    }

    #[test]
    fn all_text_has_a_contrast_of_four_and_a_half() {
        for (palette, paper) in
            [(DARK, 0x1c1c1c), (DARK_256, 0x1c1c1c), (LIGHT, 0xfafafa), (LIGHT_256, 0xfafafa)]
        {
            let paper = Color::from_u32(paper);
            let mut pairs = vec![(palette.spotlight.ink, palette.spotlight.tint), (palette.warning, paper)];
            for ink in [palette.faint, palette.good, palette.bad] {
                pairs.extend([(ink, paper), (ink, palette.tile)]);
            }
            for hue in (0..100).map(|group| palette.hue(group)).chain([palette.now]) {
                pairs.extend([(hue.ink, paper), (hue.ink, hue.tint)]);
            }
            pairs.retain(|&(ink, fill)| contrast(ink, fill) < 4.5);
            assert_eq!(pairs, []);
        }
    }

    /// In CIELAB, as someone sees it whose red and green merge in these proportions (Viénot, Brettel and
    /// Mollon).
    fn as_a_dichromat(color: Color, share_of_red: f32) -> [f32; 3] {
        let [red, green, blue] = linear(color);
        let merged = share_of_red * red + (1.0 - share_of_red) * green;
        let x = ((0.77 * merged + 0.1805 * blue) / 0.9505).cbrt();
        let y = (0.9278 * merged + 0.0722 * blue).cbrt();
        let z = ((0.1385 * merged + 0.9505 * blue) / 1.089).cbrt();
        [116.0 * y, 500.0 * (x - y), 200.0 * (y - z)]
    }

    #[test]
    fn groups_stay_apart_with_red_green_colour_blindness() {
        const PLAINLY_DIFFERENT: f32 = 8.0;
        for share_of_red in [0.11238, 0.29275] {
            let distance = |x: Color, y: Color| {
                let [x, y] = [x, y].map(|color| as_a_dichromat(color, share_of_red));
                x.iter().zip(y).map(|(x, y)| (x - y).powi(2)).sum::<f32>().sqrt()
            };
            for groups in [DARK.groups, LIGHT.groups] {
                for (index, hue) in groups.iter().enumerate() {
                    for other in &groups[..index] {
                        let apart = distance(hue.ink, other.ink).min(distance(hue.tint, other.tint));
                        assert!(apart > PLAINLY_DIFFERENT, "{:?} and {:?}: {apart}", hue.tint, other.tint);
                    }
                }
            }
        }
    }
}
