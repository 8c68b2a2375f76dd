//! States as an option lists them: `3,2,1`, or in classes as `0 | 1,2` or `{0}, {1, 2}`.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::prose::clipped;
use super::{Error, Names, Result, State};

const LONGEST_QUOTED: usize = 40;

fn ends_a_class(sign: char) -> bool {
    "|;}]\n".contains(sign)
}

fn is_punctuation(sign: char) -> bool {
    ends_a_class(sign) || sign.is_whitespace() || ",{[".contains(sign)
}

impl Names {
    /// The classes that `text` lists, none of them empty. No state may come twice. Names may hold commas and
    /// braces themselves, so the longest one that fits is taken.
    pub fn read_classes(&self, text: &str) -> Result<Vec<Vec<State>>> {
        let names = self.distinct();
        let states: FxHashMap<&str, State> = names.iter().map(String::as_str).zip(0..).collect();
        let longest = names.iter().map(String::len).max().unwrap_or(0);
        let mut listed = FixedBitSet::with_capacity(self.len());
        let mut classes = Vec::new();
        let mut class = Vec::new();
        let mut start = 0;
        while let Some(sign) = text[start..].chars().next() {
            let rest = &text[start..];
            let signs = rest.char_indices().take_while(|&(at, _)| at <= longest);
            let ends = signs.filter(|&(_, sign)| is_punctuation(sign)).map(|(at, _)| at);
            let ends = ends.chain((rest.len() <= longest).then_some(rest.len()));
            if let Some(&q) = ends.filter_map(|end| states.get(&rest[..end])).last() {
                let span = start..start + names[q].len();
                if listed.put(q) {
                    let cause = format!("the state `{}` is listed twice", clipped(&names[q], LONGEST_QUOTED));
                    return Err(Error::bad(cause).cure("list each state at most once").at(text, span));
                }
                class.push(q);
                start = span.end;
            } else if is_punctuation(sign) {
                if ends_a_class(sign) {
                    classes.push(std::mem::take(&mut class));
                }
                start += sign.len_utf8();
            } else {
                let name = rest.split(is_punctuation).next().unwrap_or(rest);
                return Err(unknown(name, &names).at(text, start..start + name.len()));
            }
        }
        classes.push(class);
        classes.retain(|class| !class.is_empty());
        Ok(classes)
    }
}

fn unknown(name: &str, names: &[String]) -> Error {
    let error = Error::bad(format!("there is no state `{}`", clipped(name, LONGEST_QUOTED)));
    error.cure("the automaton has no state to list").suggest(name, names)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn classes(names: &[&str], text: &str) -> Result<Vec<Vec<State>>> {
        Names::listed(names.iter().map(|&name| name.into()).collect()).read_classes(text)
    }

    #[test]
    fn bars_and_braces_both_part_classes() {
        for text in ["0 | 1,2", "{0}, {1, 2}", "{{0},{1,2}}", "0; 1 2 |", "[0] [1 2]"] {
            assert_eq!(classes(&["0", "1", "2"], text).unwrap(), [vec![0], vec![1, 2]], "{text}");
        }
    }

    #[test]
    fn a_name_may_hold_punctuation() {
        let read = classes(&["1", "2", "{1,2}", "état à"], "{1,2}, état à | 2 1").unwrap();
        assert_eq!(read, [vec![2, 3], vec![1, 0]]);
    }

    #[test]
    fn an_unknown_or_repeated_state_is_pointed_at() {
        for (text, cause) in [("p, pq", "there is no state `pq`"), ("p| p", "the state `p` is listed twice")]
        {
            let error = classes(&["p", "q"], text).unwrap_err();
            assert_eq!((error.cause.as_str(), error.place.as_ref().unwrap().span.start), (cause, 3));
        }
    }
}
