//! The text of a [`say!`](super::say): checked when the program is compiled, and filled in when someone
//! looks.

use super::{Sentence, Value};

/// Stops the compilation unless the places in `template` and the `names` match.
pub const fn check_template(template: &str, names: &[&str]) {
    let bytes = template.as_bytes();
    let mut used = 0u64;
    let mut at = 0;
    while at < bytes.len() {
        if bytes[at] == b'{' && bytes[at + 1] == b'{' {
            at += 1;
        } else if bytes[at] == b'{' {
            let mut index = 0;
            while index < names.len() && !names_a_place(bytes, at + 1, names[index].as_bytes()) {
                index += 1;
            }
            assert!(index < names.len(), "say!: the text has a place that no argument names");
            used |= 1 << index;
        }
        at += 1;
    }
    assert!(used.count_ones() as usize == names.len(), "say!: an argument has no place in the text");
}

/// Whether `name` stands at `start`, and is all of the name there.
const fn names_a_place(template: &[u8], start: usize, name: &[u8]) -> bool {
    let mut length = 0;
    while length < name.len() && template[start + length] == name[length] {
        length += 1;
    }
    length == name.len() && matches!(template[start + length], b'}' | b':')
}

impl Sentence {
    /// What [`say!`](super::say) calls, with a template that [`check_template`] has passed.
    pub fn fill(template: &str, names: &[&str], values: &[Value]) -> Self {
        let mut sentence = Self::default();
        let mut rest = template;
        while let Some((words, after)) = rest.split_once('{') {
            sentence.text += &words.replace("}}", "}");
            if let Some(after) = after.strip_prefix('{') {
                sentence.text.push('{');
                rest = after;
                continue;
            }
            let (place, after) = after.split_once('}').expect("a place is closed");
            let (name, forms) = place.split_once(':').unwrap_or((place, ""));
            let value =
                &values[names.iter().position(|&known| known == name).expect("the names are checked")];
            match forms.split_once('|') {
                Some((one, _)) if value.is_singular() => sentence.text += one,
                Some((_, many)) => sentence.text += many,
                None => sentence.append(value.phrase()),
            }
            rest = after;
        }
        sentence.text += &rest.replace("}}", "}");
        sentence
    }
}
