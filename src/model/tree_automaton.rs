//! Tree automata (Amarilli §8.2), on any arities. A label may have several. A top-down automaton is held as
//! the bottom-up one with the same rules, whose final states are its initial ones.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::alphabet::split_rank;
use super::term::quoted;
use super::{
    Alphabet, Error, Interned, Names, Result, State, Symbol, Term, listed_places, prose, sorted_set,
};

/// A label with an arity.
pub type Rank = (Symbol, usize);

/// The transition `label(children) → to`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct TreeRule {
    pub label: Symbol,
    pub children: Vec<State>,
    pub to: State,
}

impl TreeRule {
    pub fn rank(&self) -> Rank {
        (self.label, self.children.len())
    }
}

/// A bottom-up tree automaton, deterministic or not.
#[derive(Clone, Debug)]
pub struct TreeAutomaton {
    pub alphabet: Alphabet,
    /// What its trees are made of. Sorted.
    pub ranks: Vec<Rank>,
    pub names: Vec<String>,
    pub finals: FixedBitSet,
    /// Sorted by arity, so that the leaves' come first, then by label and children.
    pub rules: Vec<TreeRule>,
    /// Whether it was written from the root down. It is then saved and run that way.
    pub is_top_down: bool,
}

impl TreeAutomaton {
    /// A bottom-up one over the same ranks. Names that collide are primed.
    pub fn with(
        &self,
        names: Vec<String>,
        finals: impl IntoIterator<Item = State>,
        mut rules: Vec<TreeRule>,
    ) -> Self {
        let mut marks = FixedBitSet::with_capacity(names.len());
        marks.extend(finals);
        rules.sort_unstable_by(|x, y| (x.children.len(), x).cmp(&(y.children.len(), y)));
        rules.dedup();
        Self {
            alphabet: self.alphabet.clone(),
            ranks: self.ranks.clone(),
            names: Names::listed(names).distinct(),
            finals: marks,
            rules,
            is_top_down: false,
        }
    }

    /// With no state.
    pub fn over<'a>(ranks: impl Iterator<Item = (&'a str, usize)> + Clone) -> Self {
        let alphabet = Alphabet::new(ranks.clone().map(|(name, _)| name));
        let mut ranks: Vec<Rank> =
            ranks.filter_map(|(name, arity)| Some((alphabet.find(name)?, arity))).collect();
        ranks.sort_by_key(|&(label, arity)| (arity, label));
        ranks.dedup();
        Self {
            alphabet,
            ranks,
            names: Vec::new(),
            finals: FixedBitSet::new(),
            rules: Vec::new(),
            is_top_down: false,
        }
    }

    /// Over the same ranks, with one nameless state that every tree reaches.
    pub fn of_all_trees(&self) -> Self {
        let rules =
            self.ranks.iter().map(|&(label, arity)| TreeRule { label, children: vec![0; arity], to: 0 });
        self.with(vec![String::new()], [], rules.collect())
    }

    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn named_ranks(&self) -> impl Iterator<Item = (&str, usize)> + Clone {
        self.ranks.iter().map(|&(label, arity)| (self.alphabet.name(label), arity))
    }

    /// The same automaton, over more ranks.
    pub fn extended<'a>(&'a self, more: impl Iterator<Item = (&'a str, usize)> + Clone) -> Self {
        self.clone().into_over(Self::over(self.named_ranks().chain(more)))
    }

    /// The same automaton, over the ranks of `blank`, which include its own.
    pub fn into_over(self, blank: Self) -> Self {
        let rules = blank.adopted(self.rules, self.alphabet.names());
        Self { is_top_down: self.is_top_down, ..blank.with(self.names, self.finals.ones(), rules) }
    }

    /// Rules whose labels are places in `labels`, with its own symbols instead.
    fn adopted(&self, rules: Vec<TreeRule>, labels: &[String]) -> Vec<TreeRule> {
        let symbols: Vec<Option<Symbol>> = labels.iter().map(|label| self.alphabet.find(label)).collect();
        rules.into_iter().filter_map(|rule| Some(TreeRule { label: symbols[rule.label]?, ..rule })).collect()
    }

    /// A new label is a leaf or has two children, as in the course's Σ-trees; `f/3` gives its arity.
    pub fn widened(&self, more: &Alphabet) -> Self {
        let ranks = more.names().iter().flat_map(|name| match split_rank(name) {
            Some(rank) => vec![rank],
            None if self.alphabet.find(name).is_some() => Vec::new(),
            None => vec![(name.as_str(), 0), (name.as_str(), 2)],
        });
        if more.is_empty() { self.clone() } else { self.extended(ranks) }
    }

    /// The rules of a rank whose children begin with `prefix`.
    pub fn matching(&self, (label, arity): Rank, prefix: &[State]) -> Range<usize> {
        let order = |rule: &TreeRule| {
            (rule.children.len(), rule.label)
                .cmp(&(arity, label))
                .then_with(|| rule.children[..prefix.len()].cmp(prefix))
        };
        self.rules.partition_point(|rule| order(rule).is_lt())
            ..self.rules.partition_point(|rule| order(rule).is_le())
    }

    /// The rules that apply where each child can be in any state of its set. The sets are sorted.
    pub fn applying(&self, label: Symbol, sets: &[&[State]]) -> Vec<usize> {
        self.fitting((label, sets.len()), sets).collect()
    }

    /// The same, given only the sets of the first children.
    pub fn fitting<'a>(&'a self, rank: Rank, sets: &'a [&[State]]) -> impl Iterator<Item = usize> + 'a {
        // The rules are sorted, so the children that are certain and the next one narrow them down.
        let certain: Vec<State> = sets.iter().take_while(|set| set.len() == 1).map(|set| set[0]).collect();
        let ranges: Vec<Range<usize>> = match sets.get(certain.len()) {
            Some(next) => next.iter().map(|&q| self.matching(rank, &[&certain[..], &[q]].concat())).collect(),
            None => vec![self.matching(rank, &certain)],
        };
        let fits = move |&rule: &usize| {
            self.rules[rule]
                .children
                .iter()
                .zip(sets)
                .skip(certain.len() + 1)
                .all(|(child, set)| set.binary_search(child).is_ok())
        };
        ranges.into_iter().flatten().filter(fits)
    }

    /// Where those rules lead, sorted.
    pub fn targets(&self, rules: &[usize]) -> Vec<State> {
        sorted_set(rules.iter().map(|&rule| self.rules[rule].to))
    }

    pub fn is_deterministic(&self) -> bool {
        self.rules
            .windows(2)
            .all(|pair| (pair[0].label, &pair[0].children) != (pair[1].label, &pair[1].children))
    }

    /// `f(p, q) -> r` or `r -> f(p, q)`, as files have it.
    pub fn written(&self, rule: &TreeRule) -> String {
        let children: Vec<String> = rule.children.iter().map(|&q| quoted(&self.names[q])).collect();
        let list = if children.is_empty() { String::new() } else { format!("({})", children.join(", ")) };
        let node = quoted(self.alphabet.name(rule.label)) + &list;
        let state = quoted(&self.names[rule.to]);
        if self.is_top_down { format!("{state} -> {node}") } else { format!("{node} -> {state}") }
    }

    /// As its author would: `r → f(p,q)` if it is top-down.
    pub fn show_as_written(&self, rule: usize) -> String {
        if !self.is_top_down {
            return self.show_rule(rule);
        }
        let rule = &self.rules[rule];
        format!("{} → {}", self.names[rule.to], show_node(&self.alphabet, rule, |q| self.names[q].clone()))
    }

    pub fn show_rule(&self, rule: usize) -> String {
        show_rule(&self.alphabet, &self.rules[rule], |q| self.names[q].clone())
    }

    pub fn show_set(&self, states: impl IntoIterator<Item = State>) -> String {
        prose::set(states.into_iter().map(|q| &self.names[q]))
    }

    /// `f/2`, for each rank.
    pub fn signature(&self) -> Vec<String> {
        self.named_ranks().map(|(name, arity)| format!("{name}/{arity}")).collect()
    }
}

/// A rule, with each state called by its `name`.
pub fn show_rule(alphabet: &Alphabet, rule: &TreeRule, name: impl Fn(State) -> String) -> String {
    format!("{} → {}", show_node(alphabet, rule, &name), name(rule.to))
}

/// A rule's label over its children.
pub fn show_node(alphabet: &Alphabet, rule: &TreeRule, name: impl Fn(State) -> String) -> String {
    let list = if rule.children.is_empty() {
        String::new()
    } else {
        format!("({})", prose::joined(rule.children.iter().map(|&q| name(q)), ","))
    };
    format!("{}{list}", alphabet.name(rule.label))
}

/// Gathers rules from their text.
#[derive(Default)]
pub struct TreeRules {
    pub states: Interned,
    /// Whether they are written `r -> f(p, q)`.
    pub is_top_down: bool,
    labels: Interned,
    /// Their labels are numbers in `labels`.
    rules: Vec<TreeRule>,
}

impl TreeRules {
    /// Reads the rule that starts at a byte of `text`, and returns where the next thing does. `clean`
    /// gives a state's proper name.
    pub fn read(&mut self, text: &str, start: usize, clean: fn(&str) -> &str) -> Result<usize> {
        let cure = if self.is_top_down {
            "with `initial`, write a transition as `r -> f(p, q)`, or `r -> a`"
        } else {
            "write a transition as `f(p, q) -> r`, or `a -> r`"
        };
        let fault = |cause: &str, at: usize| Error::bad(cause).cure(cure).at(text, at..at + 1);
        let (left, at) = Term::parse_from(text, start)?;
        let arrow = ["->", "→"]
            .into_iter()
            .find(|arrow| text[at..].starts_with(arrow))
            .ok_or_else(|| fault("an arrow is missing here", at))?;
        let mut next = at + arrow.len();
        loop {
            let (right, end) = Term::parse_from(text, next)?;
            let has_alternative = text[end..].starts_with('|');
            if has_alternative && !self.is_top_down && right.len() == 1 {
                let error = Error::bad("a transition has one target").cure("write a transition for each");
                return Err(error.at(text, end..end + 1));
            }
            let (node, state) = if self.is_top_down { (&right, &left) } else { (&left, &right) };
            if state.len() > 1 || node.len() > node.children(node.root()).len() + 1 {
                let error = fault("a state has no children", start);
                let seems_top_down = !self.is_top_down && left.len() == 1;
                let other_cure = "for a top-down automaton, name its `initial` states, and no `final` ones";
                return Err(if seems_top_down { error.cure(format!("{cure}; {other_cure}")) } else { error });
            }
            let children = node.children(node.root()).iter().map(|&child| clean(node.label(child)));
            self.add(node.label(node.root()), children, clean(state.label(0)));
            if !has_alternative {
                return Ok(end);
            }
            next = end + 1;
        }
    }

    /// States are numbered in the order in which they are written.
    pub fn add<'a>(&mut self, label: &str, children: impl Iterator<Item = &'a str>, state: &str) {
        if self.is_top_down {
            self.states.intern(state);
        }
        let children = children.map(|child| self.states.intern(child)).collect();
        let to = self.states.intern(state);
        self.rules.push(TreeRule { label: self.labels.intern(label), children, to });
    }

    fn label(&self, rule: &TreeRule) -> &str {
        &self.labels.names()[rule.label]
    }

    /// Rules that are valid, but were probably meant otherwise.
    pub fn doubts(&self) -> Vec<String> {
        let names = self.states.names();
        let known: std::collections::HashSet<&str> = names.iter().map(String::as_str).collect();
        let is_read = |q: State| self.rules.iter().any(|rule| rule.children.contains(&q));
        let is_set = |name: &str| {
            let members = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
            members.is_some_and(|all| {
                all.contains(',') && all.split(',').all(|member| known.contains(member.trim()))
            })
        };
        let set = (0..names.len()).find(|&q| is_set(&names[q]) && !is_read(q)).map(|q| {
            format!("`{}` is one state; for several targets, write a transition for each", names[q])
        });
        let is_like_epsilon = |rule: &&TreeRule| {
            let label = self.label(rule);
            rule.children.is_empty()
                && known.contains(label)
                && names[rule.to] != label
                && label.parse::<u64>().is_err()
        };
        let stray = self.rules.iter().find(is_like_epsilon).map(|rule| {
            let label = self.label(rule);
            let state = &names[rule.to];
            let rule =
                if self.is_top_down { format!("{state} -> {label}") } else { format!("{label} -> {state}") };
            format!("in `{rule}`, {label} is the label of a leaf: there are no ε-transitions")
        });
        let is_glued = |label: &&String| self.is_top_down && label.len() > 1 && label.contains('|');
        let glued = self
            .labels
            .names()
            .iter()
            .find(is_glued)
            .map(|label| format!("`{label}` is one label; for alternatives, put blanks round the `|`"));
        set.into_iter().chain(stray).chain(glued).collect()
    }

    /// For each rule of the finished automaton, where it was read.
    pub fn places(&self) -> Vec<usize> {
        let labels = Alphabet::new(self.labels.names());
        let keys = self
            .rules
            .iter()
            .map(|rule| (rule.children.len(), labels.find(self.label(rule)), &rule.children, rule.to));
        listed_places(&keys.collect::<Vec<_>>())
    }

    pub fn finish(self, finals: Vec<State>) -> TreeAutomaton {
        let ranks: FxHashSet<Rank> = self.rules.iter().map(TreeRule::rank).collect();
        let labels = self.labels.names();
        let blank = TreeAutomaton::over(ranks.iter().map(|&(label, arity)| (labels[label].as_str(), arity)));
        let automaton = blank.with(self.states.into_names(), finals, blank.adopted(self.rules, labels));
        TreeAutomaton { is_top_down: self.is_top_down, ..automaton }
    }
}
