//! Timbuk's tree automata. The `Ops` and `States` of real files are often empty or wrong, so the
//! transitions are trusted, and the lists only add what those do not mention.

use crate::formats::source::{Claim, Source};
use crate::model::prose::{self, clipped};
use crate::model::tree_automaton::TreeRules;
use crate::model::{Document, Error, Object, Result, TreeAutomaton, split_rank};

const KEYWORDS: [&str; 5] = ["ops", "automaton", "states", "final", "transitions"];

fn without_comments(source: &str) -> String {
    // Blanks keep the places of what follows.
    let mut kept = String::new();
    let mut rest = source;
    while let Some((before, inside)) = rest.split_once("(* ")
        && let Some((inside, after)) = inside.split_once("*)")
    {
        kept += before;
        kept.extend(format!("(* {inside}*)").bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        rest = after;
    }
    (kept + rest)
        .split_inclusive('\n')
        .map(|line| {
            if line.trim_start().starts_with(['#', '%']) {
                " ".repeat(line.len() - 1) + "\n"
            } else {
                line.into()
            }
        })
        .collect()
}

/// Whether it starts as a Timbuk file does.
pub fn recognises(source: &str) -> bool {
    let start = source.trim_start();
    let start =
        start.strip_prefix("(*").and_then(|rest| rest.split_once("*)")).map_or(start, |(_, after)| after);
    let lines = start.lines().filter(|line| !line.trim_start().starts_with(['#', '%']));
    let mut words = lines.flat_map(str::split_whitespace);
    words.next().is_some_and(|first| KEYWORDS.contains(&first.to_lowercase().as_str()))
        && source.split_whitespace().any(|word| word.eq_ignore_ascii_case("transitions"))
}

fn state_name(name: &str) -> &str {
    name.strip_suffix(":0").unwrap_or(name)
}

/// How sure it is that `source` is a Timbuk file.
pub fn claim(source: &Source) -> Claim {
    Claim::Certain.when(recognises(source.text))
}

/// The tree automaton of a file.
pub fn read(source: &Source) -> Result<Document> {
    parse(source.text)
}

/// A rule as programs write it, `f(p,q) -> r` on a line of its own. Large files have no other kind, and it is
/// read several times faster than the general notation.
struct PlainRule<'a> {
    label: &'a str,
    /// Parted by commas.
    children: &'a str,
    target: &'a str,
    /// What follows it, from the next word on.
    rest: &'a str,
}

impl<'a> PlainRule<'a> {
    fn at_start_of(text: &'a str) -> Option<Self> {
        let (label, rest) = split_plain_name(text)?;
        let (children, rest) = match rest.strip_prefix('(') {
            Some(inside) => {
                let mut rest = split_plain_name(inside)?.1;
                while let Some(next) = rest.strip_prefix(',') {
                    rest = split_plain_name(next)?.1;
                }
                (&inside[..inside.len() - rest.len()], rest.strip_prefix(')')?)
            }
            None => ("", rest),
        };
        let (target, rest) = split_plain_name(rest.strip_prefix(" -> ")?)?;
        let rest = rest.strip_prefix('\n')?.trim_start();
        (!rest.starts_with(['(', '|'])).then_some(Self { label, children, target, rest })
    }
}

fn split_plain_name(text: &str) -> Option<(&str, &str)> {
    let length = text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    (length > 0).then(|| text.split_at(length))
}

/// Reads the rules from a byte of `source` to its end.
fn read_rules(source: &str, start: usize, rules: &mut TreeRules) -> Result<()> {
    let mut rest = source[start..].trim_start();
    while !rest.is_empty() {
        let at = source.len() - rest.len();
        if rest.starts_with("Automaton ") {
            return Err(Error::bad("the file holds a second automaton")
                .cure("keep one in each file")
                .at(source, at..at + 9));
        }
        if let Some(rule) = PlainRule::at_start_of(rest) {
            rules.add(rule.label, rule.children.split_terminator(','), rule.target);
            rest = rule.rest;
        } else {
            rest = &source[rules.read(source, at, state_name)?..];
        }
        rest = rest.trim_start_matches([',', ';']).trim_start();
    }
    Ok(())
}

fn parse(source: &str) -> Result<Document> {
    let source = &without_comments(source);
    let mut sections = <[Vec<&str>; 4]>::default();
    let mut section = 0;
    let mut at = source.len();
    for word in source.split_whitespace() {
        match KEYWORDS.iter().position(|keyword| word.eq_ignore_ascii_case(keyword)) {
            Some(4) => {
                at = word.as_ptr() as usize - source.as_ptr() as usize + word.len();
                break;
            }
            // The second word of `Final States`.
            Some(2) if section == 3 && sections[3].is_empty() => {}
            Some(next) if !(section == 1 && next == 1) => section = next,
            _ if section == 1 => sections[section].push(word),
            _ => sections[section]
                .extend(Some(word.trim_end_matches([',', ';'])).filter(|word| !word.is_empty())),
        }
    }
    let [ops, name, states, finals] = sections;
    let mut rules = TreeRules::default();
    let mut warnings = Vec::new();
    for state in states.iter() {
        rules.states.intern(state_name(state));
    }
    let declared = rules.states.names().len();
    read_rules(source, at, &mut rules)?;
    if finals.is_empty() {
        warnings.push("there is no final state, so no tree is accepted".into());
    }
    let finals = finals.iter().map(|state| rules.states.intern(state_name(state))).collect();
    let quoted = |names: &mut dyn Iterator<Item = &str>| {
        prose::and(names.map(|name| format!("`{}`", clipped(name, 30))))
    };
    if rules.states.names().len() > declared {
        warnings.push(format!(
            "`States` lacks {}, which the rest of the file uses",
            quoted(&mut rules.states.names()[declared..].iter().map(String::as_str))
        ));
    }
    let automaton = rules.finish(finals);
    let ops: std::collections::BTreeSet<(&str, usize)> = ops.iter().filter_map(|op| split_rank(op)).collect();
    let wrong: Vec<String> = automaton
        .named_ranks()
        .filter(|rank| !ops.contains(rank))
        .map(|(name, arity)| format!("{name}:{arity}"))
        .collect();
    if !wrong.is_empty() {
        warnings.push(format!(
            "`Ops` lacks {}, or gives other arities; the transitions are trusted",
            quoted(&mut wrong.iter().map(String::as_str))
        ));
    }
    let unused = ops.iter().copied().filter(|(label, _)| automaton.alphabet.find(label).is_none());
    let blank = TreeAutomaton::over(automaton.named_ranks().chain(unused));
    let object = Object::Trees(automaton.into_over(blank));
    Ok(Document { name: (!name.is_empty()).then(|| name.join(" ")), warnings, ..Document::of(object) })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_comment_may_come_first() {
        let source =
            "(* é\n *)\nOps a:0 (* none *)\nAutomaton A\nStates q\nFinal States q\nTransitions\na -> q";
        assert_eq!(json_from("empty", &[source], &[])["witness"], "a");
    }

    #[test]
    fn the_transitions_are_trusted_over_the_lists() {
        let source = "Ops nil:0 cons:0 nil:0 spare:1\n\nAutomaton Lists\nStates even:0 even\nFinal States \
                      even:0\nTransitions\nzero -> item\nnil() -> even\ncons(item,even:0) -> odd cons(item, \
                      odd)->even\n";
        let document = &documents(&[source])[0];
        let Object::Trees(automaton) = &document.object else { panic!("not a tree automaton") };
        assert_eq!(
            (automaton.signature(), automaton.names.join(" ")),
            (["nil/0", "zero/0", "spare/1", "cons/2"].map(String::from).to_vec(), "even item odd".into())
        );
        assert!(
            document.warnings[0].contains("`item` and `odd`") && document.warnings[1].contains("`cons:2`")
        );
        assert_eq!(json_from("run", &[source], &[("tree", "cons(zero, cons(zero, nil))")])["accepted"], true);
    }

    #[test]
    fn commas_in_a_list_are_no_part_of_the_names() {
        let source = "Ops a:0\nAutomaton A\nStates p, q\nFinal States p, q\nTransitions\na -> p\n";
        assert_eq!(json_from("run", &[source], &[("tree", "a")])["accepted"], true);
    }

    #[test]
    fn plain_rules_read_as_spaced_ones_do() {
        let read = |rules: &str| {
            let source = format!("Ops\nAutomaton A\nStates\nFinal States r\nTransitions\n{rules}");
            let Object::Trees(automaton) = documents(&[&source]).remove(0).object else { panic!("no trees") };
            (automaton.signature(), automaton.names, automaton.rules)
        };
        let plain = "f(q_1,p) -> r\na -> p\n;g(p) -> q_1:0\ng(p) -> r-1\nb -> r\n";
        assert_eq!(read(plain), read(&plain.replace(" -> ", "  ->  ")));
    }

    #[test]
    fn every_list_may_be_empty() {
        let source = "Ops\nAutomaton A\nStates\nFinal States\nTransitions\n";
        assert_eq!(json_from("empty", &[source], &[])["holds"], true);
        assert!(documents(&[source])[0].warnings[0].contains("no final state"));
    }
}
