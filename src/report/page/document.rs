//! The file round a page's steps: its head, its style sheet, its controls and its script.

use super::text::{escaped, when};

const STYLE: &str = include_str!("../../../assets/page/page.css");
const CONTROLS: &str = include_str!("../../../assets/page/controls.html");
/// Each uses those before it.
const SCRIPTS: [&str; 3] = [
    include_str!("../../../assets/page/layout.js"),
    include_str!("../../../assets/page/board.js"),
    include_str!("../../../assets/page/controls.js"),
];
/// Nothing is fetched, and nothing is sent. The icon is an empty one, so that a browser asks for none.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src \
                      data:; base-uri 'none'; form-action 'none'";

/// What a page says of itself.
pub struct Masthead {
    pub title: String,
    /// The inputs and the options.
    pub subject: String,
}

fn in_ascii(html: &str) -> String {
    let mut ascii = String::with_capacity(html.len());
    for character in html.chars() {
        if character.is_ascii() {
            ascii.push(character);
        } else {
            ascii += &format!("&#{};", u32::from(character));
        }
    }
    ascii
}

/// The whole file. `hues` are more rules for its style sheet.
pub fn document(masthead: &Masthead, steps: &str, hues: &str, ascii: bool) -> String {
    let title = escaped(&masthead.title);
    let subject = escaped(&masthead.subject);
    let colon = when(!subject.is_empty(), ": ");
    let script = SCRIPTS.join("\n");
    let html = format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="nerode">
<link rel="icon" href="data:,">
<title>{title}{colon}{subject}</title>
<style>
{STYLE}{hues}</style>
</head>
<body>
<header class="masthead"><h1>{title}</h1><p class="subject">{subject}</p>
<p class="place" id="place"></p></header>
<div class="screen" id="screen" role="main"><div class="headline" id="headline" aria-live="polite"></div>
<div class="board" id="board"></div></div>
<main class="steps">
{steps}</main>
{CONTROLS}<script type="module">
{script}</script>
</body>
</html>
"#
    );
    if ascii { in_ascii(&html) } else { html }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_assets_are_ascii_and_do_not_end_their_elements() {
        // A reference would not be read inside them.
        for asset in SCRIPTS.into_iter().chain([STYLE]) {
            assert!(asset.is_ascii() && !asset.contains("</"));
        }
    }
}
