//! Pushdown, counter and Turing machines.

use std::collections::BTreeSet;

use super::{File, MACHINE_KEYS, Roster};
use crate::formats::tree::{Node, Value};
use crate::model::memory::{
    CounterChange, CounterMove, Counters, Pile, Pushdown, StackChange, StackMove, TapeChange, TapeKind,
    TapeMove, Test, Turing,
};
use crate::model::notation::{Doubt, doubt_about_empty_word};
use crate::model::prose::{clipped, counted};
use crate::model::{Alphabet, Interned, Result, graphemes, is_epsilon};

const MOST_STORES: usize = 1000;
const BOTTOMS: [&str; 6] = ["Z", "Z0", "Z₀", "$", "⊥", "#"];
const ANY_TOP: [&str; 8] = ["•", "∙", "·", "*", "_", "?", ".", "-"];
const BLANKS: [&str; 4] = ["_", "□", "⊔", "␣"];

fn has_separator(text: &str) -> bool {
    text.trim().chars().count() > 1 && text.trim().contains([' ', ','])
}

/// With no `stack`, a machine that pops a usual bottom which it never put there starts with one.
fn implied_bottom<'c>(changes: impl Iterator<Item = &'c StackChange> + Clone) -> Pile {
    let is_needed = |bottom: &&str| {
        let has = |pile: &Pile| pile.iter().any(|symbol| symbol == bottom);
        changes.clone().any(|change| has(&change.pop))
            && !changes.clone().any(|change| has(&change.push) && !has(&change.pop))
    };
    Pile::from_iter(BOTTOMS.into_iter().find(is_needed).map(Into::into))
}

/// A counter machine's transition. A vector addition system has no tests.
struct CounterRow<'a> {
    from: &'a Node,
    read: &'a Node,
    tests: Option<&'a Node>,
    to: &'a Node,
    changes: &'a Node,
}

impl<'a> File<'a> {
    /// The index in `names` of a key's value, the first if the key is missing.
    fn setting(&self, key: &str, names: &[&str]) -> Result<usize> {
        let Some(text) = self.text(key)? else { return Ok(0) };
        let given = text.trim().to_lowercase().replace([' ', '_'], "-");
        let unknown =
            || self.fault(key, format!("`{key}` cannot be `{}`", clipped(text, 40))).suggest(&given, names);
        names.iter().position(|name| *name == given).ok_or_else(unknown)
    }

    fn integer<T: std::str::FromStr>(&self, node: &Node, what: &str) -> Result<T> {
        let text = self.tree.text(node)?.trim().replace('−', "-");
        let wrong = |_| {
            self.tree
                .fault(node, format!("`{}` is not {what}", clipped(&text, 40)))
                .cure("write a whole number, such as 1")
        };
        text.parse().map_err(wrong)
    }

    /// One item for each stack, counter or tape.
    fn each(&self, node: &'a Node, count: usize, noun: &str) -> Result<Vec<&'a Node>> {
        let items = if let Value::List(items) = &node.value { items.iter().collect() } else { vec![node] };
        if items.len() == count {
            return Ok(items);
        }
        let cause = format!(
            "the machine has {}, but this gives {}",
            counted(count, noun),
            counted(items.len(), "item")
        );
        Err(self.tree.fault(node, cause).cure(format!("give a list with one item for each {noun}")))
    }

    /// The symbols of a word on the stack that are set apart, as a list or by blanks.
    fn listed_symbols(&self, node: &Node) -> Result<Option<Pile>> {
        let symbols: Vec<&str> = match &node.value {
            Value::Text(text) if !has_separator(text) => return Ok(None),
            Value::Text(text) => text.split([' ', ',']).collect(),
            _ => self.tree.texts(node)?,
        };
        Ok(Some(symbols.into_iter().filter(|symbol| !is_epsilon(symbol)).map(Into::into).collect()))
    }

    /// A packed word is cut into the `known` long symbols, and else into characters with their primes.
    fn pile(&self, node: &'a Node, known: &Alphabet) -> Result<Pile> {
        if let Some(listed) = self.listed_symbols(node)? {
            return Ok(listed);
        }
        let text = self.symbols_in(node, |text| known.find(text).is_some())?;
        let mut pile = Pile::new();
        let mut rest = text.trim();
        while let Some(first) = graphemes::first(rest).filter(|_| !(pile.is_empty() && is_epsilon(rest))) {
            let length = known.longest_prefix(rest).map_or(first.len(), |symbol| known.name(symbol).len());
            let end = rest.len() - rest[length..].trim_start_matches(|c| matches!(c, '\'' | '₀'..='₉')).len();
            pile.push(rest[..end].into());
            rest = &rest[end..];
        }
        Ok(pile)
    }

    /// With one stack, a list is a word rather than an item for each stack.
    fn each_stack(&self, node: &'a Node, stacks: usize) -> Result<Vec<&'a Node>> {
        if stacks == 1 { Ok(vec![node]) } else { self.each(node, stacks, "stack") }
    }

    /// Those that are set apart, or else all of the text as one symbol.
    fn whole_symbols(&self, node: &Node) -> Result<Pile> {
        if let Some(listed) = self.listed_symbols(node)? {
            return Ok(listed);
        }
        let text = self.tree.text(node)?.trim();
        Ok(if is_epsilon(text) { Pile::new() } else { vec![text.into()] })
    }

    /// The stack symbols that stand apart somewhere in the file, at which packed words are cut.
    fn known_symbols(
        &self,
        rows: &[[&'a Node; 5]],
        starts: Option<&[Pile]>,
        stacks: usize,
    ) -> Result<Alphabet> {
        let mut known: Pile = starts.unwrap_or_default().concat();
        if let Some(declared) = self.field("stack_alphabet") {
            known.extend(self.whole_symbols(declared)?);
        }
        for &[_, _, pop, _, push] in rows {
            for node in [pop, push] {
                for word in self.each_stack(node, stacks)? {
                    known.extend(self.listed_symbols(word)?.into_iter().flatten());
                }
            }
            if starts.is_none() && self.tree.text(pop).is_ok_and(|pop| pop == "Z0") {
                known.push("Z0".into());
            }
        }
        Ok(Alphabet::new(known))
    }

    pub(super) fn pushdown(&mut self) -> Result<Pushdown> {
        self.allow_only(&[&MACHINE_KEYS[..], &["stack", "stacks", "stack_alphabet", "accept"]].concat())?;
        let count: usize =
            self.field("stacks").map_or(Ok(1), |node| self.integer(node, "a number of stacks"))?;
        if !(1..=MOST_STORES).contains(&count) {
            return Err(self
                .fault("stacks", format!("a machine has from 1 to {MOST_STORES} stacks"))
                .cure("write `stacks: 2`"));
        }
        let rows = self.rows(["from", "read", "pop", "to", "push"])?;
        let each = |node| self.each_stack(node, count);
        let start =
            |node| each(node)?.into_iter().map(|node| self.whole_symbols(node)).collect::<Result<Vec<_>>>();
        let stacks = self.field("stack").map(start).transpose()?;
        let known = self.known_symbols(&rows, stacks.as_deref(), count)?;
        let mut letters = self.letters()?;
        let mut rules = Vec::new();
        for [from, read, pop, to, push] in rows {
            let change = |(pop, push)| {
                Ok(StackChange { pop: self.pile(pop, &known)?, push: self.pile(push, &known)? })
            };
            let changes = each(pop)?.into_iter().zip(each(push)?).map(change).collect::<Result<Vec<_>>>()?;
            rules.extend(
                self.label(&mut letters, read)?
                    .into_iter()
                    .map(|read| (from, StackMove { read, changes: changes.clone() }, to)),
            );
        }
        let bottom = |stack: usize| implied_bottom(rules.iter().map(|(_, label, _)| &label.changes[stack]));
        let stacks = stacks.unwrap_or_else(|| (0..count).map(bottom).collect());
        self.question_stack_symbols(&stacks, rules.iter().map(|(_, label, _)| label));
        let by_empty_stack = self.setting("accept", &Pushdown::MODES)? == 1;
        let machine = self.machine(letters, rules)?;
        self.warnings.retain(|warning| !(by_empty_stack && warning.contains("no `final` key")));
        Ok(Pushdown { machine, stacks, by_empty_stack })
    }

    /// Warns of stack symbols that courses write for any symbol, or for none.
    fn question_stack_symbols<'m>(&mut self, starts: &[Pile], moves: impl Iterator<Item = &'m StackMove>) {
        if self.field("stack_alphabet").is_some() {
            return;
        }
        let mut popped = BTreeSet::new();
        let mut present: BTreeSet<&String> = starts.iter().flatten().collect();
        for StackChange { pop, push } in moves.flat_map(|label| &label.changes) {
            popped.extend(pop);
            present.extend(push.iter().filter(|symbol| !pop.contains(symbol)));
        }
        let declaration = "list it in `stack_alphabet`";
        let wildcard = popped.difference(&present).find(|symbol| ANY_TOP.contains(&symbol.as_str()));
        let doubt = wildcard.map(|symbol| {
            Doubt::new(symbol, "a symbol that is never on the stack")
                .or("any top", "write a transition for each symbol, or pop ε and push only what is new")
                .confirmed_by(declaration)
        });
        let symbols: Vec<String> = popped.union(&present).map(|&symbol| symbol.clone()).collect();
        let doubts = [doubt, doubt_about_empty_word(&symbols, declaration)];
        self.warnings.extend(doubts.iter().flatten().map(Doubt::to_string));
    }

    fn test(&self, node: &Node) -> Result<Test> {
        match self.tree.text(node)?.replace(' ', "").to_lowercase().as_str() {
            "zero" | "0" | "=0" => Ok(Test::Zero),
            "positive" | "nonzero" | ">0" | "≠0" | "!=0" => Ok(Test::Positive),
            "any" | "*" | "-" | "_" => Ok(Test::Any),
            other if is_epsilon(other) => Ok(Test::Any),
            other => Err(self
                .tree
                .fault(node, format!("`{}` is no test", clipped(other, 40)))
                .cure("write zero, positive or any")),
        }
    }

    fn counter_rows(&mut self, has_tests: bool) -> Result<Vec<CounterRow<'a>>> {
        if has_tests {
            let row = |[from, read, tests, to, changes]: [_; 5]| CounterRow {
                from,
                read,
                tests: Some(tests),
                to,
                changes,
            };
            Ok(self.rows(["from", "read", "test", "to", "change"])?.into_iter().map(row).collect())
        } else {
            let row = |[from, read, to, changes]: [_; 4]| CounterRow { from, read, tests: None, to, changes };
            Ok(self.rows(["from", "read", "to", "change"])?.into_iter().map(row).collect())
        }
    }

    /// A vector addition system has no column of tests.
    pub(super) fn counters(&mut self, has_tests: bool) -> Result<Counters> {
        self.allow_only(&[&MACHINE_KEYS[..], &["counters", "accept"]].concat())?;
        let rows = self.counter_rows(has_tests)?;
        let start: Vec<u32> = match self.field("counters") {
            Some(Node { value: Value::List(values), .. }) => {
                values.iter().map(|value| self.integer(value, "a counter's value")).collect::<Result<_>>()?
            }
            Some(count) => {
                vec![0; self.integer::<usize>(count, "a number of counters")?.min(MOST_STORES + 1)]
            }
            None => {
                vec![
                    0;
                    rows.first().map_or(Ok(1), |row| self.tree.items(row.changes).map(|items| items.len()))?
                ]
            }
        };
        if !(1..=MOST_STORES).contains(&start.len()) {
            return Err(self
                .fault("counters", format!("a machine has from 1 to {MOST_STORES} counters"))
                .cure("write `counters: 2`"));
        }
        let mut letters = self.letters()?;
        let mut rules = Vec::new();
        for CounterRow { from, read, tests, to, changes } in rows {
            let tests = tests.map(|tests| self.each(tests, start.len(), "counter")).transpose()?;
            let change = |(index, node)| {
                Ok(CounterChange {
                    test: tests.as_ref().map_or(Ok(Test::Any), |tests| self.test(tests[index]))?,
                    add: self.integer(node, "a change")?,
                })
            };
            let changes = self
                .each(changes, start.len(), "counter")?
                .into_iter()
                .enumerate()
                .map(change)
                .collect::<Result<Vec<_>>>()?;
            rules.extend(
                self.label(&mut letters, read)?
                    .into_iter()
                    .map(|read| (from, CounterMove { read, changes: changes.clone() }, to)),
            );
        }
        let needs_zero = self.setting("accept", &Counters::MODES)? == 1;
        Ok(Counters { machine: self.machine(letters, rules)?, start, needs_zero })
    }

    /// The one that the file names, or else a usual one that its rules use.
    fn blank(&mut self, rows: &[[&'a Node; 5]]) -> Result<&'a str> {
        let nodes = rows.iter().flat_map(|&[_, read, _, write, _]| [read, write]);
        let used: Vec<&str> = nodes
            .filter_map(|node| self.tree.items(node).ok())
            .flatten()
            .filter_map(|node| self.tree.text(node).ok())
            .collect();
        let given = self.text("blank")?.filter(|blank| !blank.is_empty());
        let blank = given.or(BLANKS.into_iter().find(|blank| used.contains(blank))).unwrap_or("_");
        if let Some(likely) = ["B", "#"]
            .into_iter()
            .find(|sign| given.is_none() && !used.contains(&blank) && used.contains(sign))
        {
            self.warnings.push(format!(
                "no rule reads a blank, `{blank}`; if `{likely}` is the blank, add `blank: \"{likely}\"`"
            ));
        }
        Ok(blank)
    }

    pub(super) fn turing(&mut self) -> Result<Turing> {
        self.allow_only(&[&MACHINE_KEYS[..], &["blank", "tape"]].concat())?;
        let rows = self.rows(["from", "read", "to", "write", "move"])?;
        let blank = self.blank(&rows)?;
        let tapes = rows
            .first()
            .map_or(Ok(1), |[_, read, ..]| self.tree.items(read).map(|items| items.len().max(1)))?;
        let symbol = |node| {
            self.tree
                .text(node)
                .map(|text| if matches!(text, "" | "ε" | "λ") { blank } else { text }.to_owned())
        };
        let mut rules = Vec::new();
        for [from, read, to, write, direction] in rows {
            let [read, write, direction] =
                [read, write, direction].map(|node| self.each(node, tapes, "tape"));
            let read = read?;
            let write = write?;
            let direction = direction?;
            let change = |tape: usize| {
                Ok(TapeChange {
                    read: symbol(read[tape])?,
                    write: symbol(write[tape])?,
                    direction: self.direction(direction[tape])?,
                })
            };
            rules.push((from, TapeMove { changes: (0..tapes).map(change).collect::<Result<_>>()? }, to));
        }
        let mut letters = Roster { names: Interned::default(), closed_by: None };
        if self.field("alphabet").is_some() {
            letters = self.letters()?;
        } else {
            for read in rules.iter().map(|(_, label, _)| &label.changes[0].read).filter(|read| *read != blank)
            {
                letters.names.intern(read);
            }
        }
        let tape = TapeKind::ALL[self.setting("tape", &TapeKind::NAMES)?];
        Ok(Turing { machine: self.machine(letters, rules)?, blank: blank.into(), tape })
    }
}

#[cfg(test)]
mod tests {
    use crate::formats::Reading;
    use crate::testing::*;

    #[test]
    fn stack_words_are_cut_at_the_symbols_that_are_known() {
        let source = "kind: pushdown\nstack: Z0\ninitial: p\nfinal: p\ntransitions: [[p, a, Z0, p, AA'Z0], \
                      [p, b, NP, p, NP VP], [p, c, eps, p, [xy]]]";
        let Object::Pushdown(pushdown) = &documents(&[source])[0].object else {
            panic!("not a pushdown automaton")
        };
        let labels: Vec<_> = (0..3).map(|rule| pushdown.machine.label(rule)).collect();
        assert_eq!(labels, ["a,Z0/A A' Z0", "b,NP/NP VP", "c,ε/xy"]);
    }

    #[test]
    fn the_usual_bottoms_and_blanks_need_no_key() {
        let machine =
            |kind: &str, rule: &str| format!("kind: {kind}\ninitial: p\nfinal: q\ntransitions: [{rule}]");
        for source in [
            machine("pushdown", "[p, ε, Z0, q, AZ0]"),
            machine("turing", "[p, □, q, □, R]"),
            machine("turing", "[p, ε, q, a, R]"),
        ] {
            assert_eq!(json_from("run", &[&source], &[("word", "")])["accepted"], true, "{source}");
        }
        assert!(
            documents(&[&machine("turing", "[p, B, q, B, R]")])[0].warnings[0]
                .contains("if `B` is the blank")
        );
    }

    #[test]
    fn what_courses_write_for_nothing_and_for_any_top_gets_a_warning() {
        let warnings = |more: &str, rules: &str| {
            let source =
                format!("kind: pushdown\nstack: Z\ninitial: p\nfinal: p\n{more}transitions: [{rules}]");
            documents(&[&source])[0].warnings.concat()
        };
        assert!(warnings("", "[p, a, •, p, A•]").contains("for any top"));
        assert!(warnings("", "[p, a, e, p, A], [p, b, A, p, e]").contains("for the empty word"));
        assert!(warnings("", "[p, a, Z, p, A], [p, e, A, p, Z]").contains("list it in `alphabet`"));
        assert_eq!(warnings("alphabet: ae\n", "[p, a, Z, p, '*Z'], [p, e, '*', p, \\lambda]"), "");
    }

    #[test]
    fn faults_have_a_place_and_a_cure() {
        for (source, expected) in [
            (
                "kind: turing\ntransitions:\n- [p, [a, b], p, a, R]",
                "line 3, column 18: the machine has 2 tapes, but this gives 1 item",
            ),
            ("kind: turing\ntape: bouned\ninitial: p", "did you mean `bounded`?"),
            (
                "kind: counter\ntransitions: [[p, a, big, p, 1]]",
                "line 2, column 22: `big` is no test; write zero, positive or any",
            ),
            ("kind: vas\ncounters: 4000000000\ninitial: p", "from 1 to 1000 counters"),
            ("kind: pushdown\ntransitions: [[p, a, p]]", "a transition has 5 items"),
        ] {
            let fault = Reading::default().text(source, "").unwrap_err().one_line();
            assert!(fault.contains(expected), "{fault}");
        }
    }
}
