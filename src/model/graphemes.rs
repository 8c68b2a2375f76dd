//! Cuts a text into what a reader takes for its letters: each character with its marks, as in `q̃`, or a
//! syllable such as `स्ते`. These are Unicode's grapheme clusters, except that an ASCII character always
//! starts a new one, so that no sign or line end is ever swallowed.

use unicode_segmentation::UnicodeSegmentation;

/// In bytes. No script needs more, and the bound keeps every scan linear.
const LONGEST: usize = 128;

/// None if the text is empty.
#[inline]
pub fn first(text: &str) -> Option<&str> {
    if text.as_bytes().first_chunk().is_some_and(|[this, next]: &[u8; 2]| (this | next).is_ascii()) {
        return Some(&text[..1]);
    }
    let mut characters = text.chars();
    let base = characters.next()?.len_utf8();
    let is_bare = characters.next().is_none_or(never_joins);
    Some(&text[..if is_bare { base } else { cluster_length(text, base) }])
}

/// Long texts in Latin, Greek, Cyrillic or Chinese letters need not wait for Unicode's tables.
#[inline]
fn never_joins(character: char) -> bool {
    character.is_ascii() || matches!(character, 'À'..='ʯ' | 'Ά'..='ҁ' | '一'..='鿿')
}

/// `base` is the length of the first character.
fn cluster_length(text: &str, base: usize) -> usize {
    let horizon = (base..=text.len().min(LONGEST)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(base);
    let cluster = text[..horizon].graphemes(true).next().unwrap_or(text);
    cluster[base..].find(|character: char| character.is_ascii()).map_or(cluster.len(), |at| base + at)
}

/// All of them, in order.
#[inline]
pub fn of(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || first(text).inspect(|grapheme| text = &text[grapheme.len()..]))
}

pub fn count(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { of(text).count() }
}

/// Whether the text is exactly one.
pub fn is_one(text: &str) -> bool {
    first(text) == Some(text)
}

/// Whether the text is two or more.
pub fn are_several(text: &str) -> bool {
    first(text).is_some_and(|first| first.len() < text.len())
}

/// Whether a grapheme is more than one character.
pub fn is_marked(grapheme: &str) -> bool {
    grapheme.chars().nth(1).is_some()
}

/// The first so many, or all if there are fewer.
pub fn beginning(text: &str, count: usize) -> &str {
    &text[..of(text).take(count).map(str::len).sum()]
}

/// Whether the byte `at` is where one ends, or the start of the text.
pub fn is_boundary(text: &str, at: usize) -> bool {
    if at == 0 || text.as_bytes().get(at).is_none_or(u8::is_ascii) {
        return true;
    }
    let mut end = 0;
    of(text).any(|grapheme| {
        end += grapheme.len();
        end >= at
    });
    end == at
}

/// What follows `prefix` in `text`, unless that would part a letter from its marks.
pub fn strip_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    text.strip_prefix(prefix).filter(|_| is_boundary(text, prefix.len()))
}

/// Whether the start of `after` would become part of the last letter of `before`.
pub fn would_join(before: &str, after: &str) -> bool {
    if after.bytes().next().is_none_or(|byte| byte.is_ascii()) {
        return false;
    }
    let last = before.graphemes(true).next_back().unwrap_or_default();
    !is_boundary(&[last, after].concat(), last.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cut(text: &str) -> Vec<&str> {
        of(text).collect()
    }

    #[test]
    fn a_letter_keeps_its_marks() {
        assert_eq!(cut("aq̃q"), ["a", "q̃", "q"]);
        assert_eq!(cut("नमस्ते"), ["न", "म", "स्ते"]);
        assert_eq!(cut("\u{303}é字"), ["\u{303}", "é", "字"]);
        assert_eq!([strip_prefix("q̃a", "q"), strip_prefix("q̃é", "q̃")], [None, Some("é")]);
        assert!(would_join("aq", "\u{303}") && !would_join("aq", "é") && !would_join("", "\u{303}"));
    }

    #[test]
    fn no_sign_is_swallowed() {
        assert_eq!(cut("\r\n\u{600}*"), ["\r", "\n", "\u{600}", "*"]);
    }

    #[test]
    fn a_pile_of_marks_is_cut_and_none_is_lost() {
        let pile = format!("a{}", "\u{303}".repeat(1000));
        assert!(of(&pile).all(|grapheme| grapheme.len() <= LONGEST));
        assert_eq!(cut(&pile).concat(), pile);
    }
}
