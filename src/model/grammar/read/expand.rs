//! Expands the operators of EBNF into rules of their own, named after what they repeat or where they stand.

use rustc_hash::FxHashMap;

use crate::model::grammar::{Grammar, Production, Sym, Variable};
use crate::model::prose::clipped;

const LONGEST_STEM: usize = 40;

/// A part of a right side. Brackets are balanced, and each `*`, `+` and `?` has an operand.
#[derive(Clone, Copy, PartialEq)]
pub enum Item {
    Symbol(Sym),
    Bar,
    Operator(char),
}

type Alternatives = Vec<Vec<Sym>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Construct {
    Group,
    Option,
    Star,
}

/// The inside of a pair of brackets, as far as it has been read.
#[derive(Default)]
struct Level {
    finished: Alternatives,
    current: Vec<Sym>,
}

impl Level {
    fn alternatives(mut self) -> Alternatives {
        self.finished.push(self.current);
        self.finished
    }
}

/// Adds rules to a grammar that already has all the symbols that were typed.
pub struct Expander {
    grammar: Grammar,
    /// They follow the rules that were typed.
    helper_rules: Vec<Production>,
    helpers: FxHashMap<(Construct, Alternatives), Variable>,
    /// How many times each name has been tried.
    tries: FxHashMap<String, usize>,
    /// The variable whose rule is being added.
    head: Variable,
}

impl Expander {
    /// For a grammar with no rule yet.
    pub fn new(grammar: Grammar) -> Self {
        let helpers = FxHashMap::default();
        Self { grammar, helper_rules: Vec::new(), helpers, tries: FxHashMap::default(), head: 0 }
    }

    /// `digit_star` for `digit*`, and `expr_opt` for a longer option in the rule of `expr`.
    fn fresh_name(&mut self, construct: Construct, body: &Alternatives) -> String {
        let head = self.grammar.variable(self.head);
        let only = if let [only] = &body[..] { &only[..] } else { &[] };
        let operand = if let [operand] = only { self.grammar.name(*operand) } else { "" };
        let is_typed = only.iter().all(|sym| sym.variable().is_none_or(|variable| !self.is_helper(variable)));
        let stem = if is_typed && operand.trim_start_matches('<').starts_with(char::is_alphabetic) {
            operand
        } else {
            head
        };
        let stem = clipped(stem.trim_start_matches('<').trim_end_matches('>'), LONGEST_STEM);
        let suffix = match construct {
            Construct::Group => "group",
            Construct::Option => "opt",
            Construct::Star => "star",
        };
        let [open, close] = if head.starts_with('<') { ["<", ">"] } else { ["", ""] };
        let wanted = format!("{stem}_{suffix}");
        let tries = self.tries.entry(wanted.clone()).or_default();
        loop {
            *tries += 1;
            let number = if *tries > 1 { tries.to_string() } else { String::new() };
            let name = format!("{open}{wanted}{number}{close}");
            if self.grammar.is_free(&name) {
                return name;
            }
        }
    }

    fn is_helper(&self, variable: Variable) -> bool {
        variable >= self.grammar.variables().len() - self.helpers.len()
    }

    /// The variable for a construct. The same one, written twice, has the same variable.
    fn helper(&mut self, construct: Construct, body: Alternatives) -> Sym {
        let key = (construct, body);
        if let Some(&known) = self.helpers.get(&key) {
            return Sym::Variable(known);
        }
        let (_, body) = &key;
        let name = self.fresh_name(construct, body);
        let variable = self.grammar.add_variable(name);
        for alternative in body {
            let mut rule = Production::new(variable, alternative.iter().copied());
            if construct == Construct::Star {
                if alternative.is_empty() {
                    continue;
                }
                rule.right.push(Sym::Variable(variable));
            }
            self.helper_rules.push(rule);
        }
        if construct != Construct::Group {
            self.helper_rules.push(Production::new(variable, []));
        }
        self.helpers.insert(key, variable);
        Sym::Variable(variable)
    }

    fn apply(&mut self, operator: char, body: Alternatives) -> Alternatives {
        let sequence = match operator {
            '?' | ']' => vec![self.helper(Construct::Option, body)],
            '*' | '}' => vec![self.helper(Construct::Star, body)],
            '+' => {
                let once = match &body[..] {
                    [only] if only.len() == 1 => only[0],
                    _ => self.helper(Construct::Group, body),
                };
                vec![once, self.helper(Construct::Star, vec![vec![once]])]
            }
            _ => return body,
        };
        vec![sequence]
    }

    /// Adds one rule for each alternative of `right`.
    pub fn add(&mut self, left: &[Sym], right: &[Item]) {
        self.head = left.iter().find_map(|sym| sym.variable()).unwrap_or(0);
        let mut outer_levels = Vec::new();
        let mut level = Level::default();
        let mut items = right.iter().copied().peekable();
        while let Some(item) = items.next() {
            let is_postfix = |item: &Item| matches!(item, Item::Operator('*' | '+' | '?'));
            let mut operand = match item {
                Item::Bar => {
                    level.finished.push(std::mem::take(&mut level.current));
                    continue;
                }
                Item::Operator('(' | '[' | '{') => {
                    outer_levels.push(std::mem::take(&mut level));
                    continue;
                }
                Item::Operator(close @ (')' | ']' | '}')) => {
                    let inner = std::mem::replace(&mut level, outer_levels.pop().unwrap_or_default());
                    self.apply(close, inner.alternatives())
                }
                Item::Operator(_) => continue,
                Item::Symbol(sym) => vec![vec![sym]],
            };
            while let Some(Item::Operator(operator)) = items.next_if(is_postfix) {
                operand = self.apply(operator, operand);
            }
            let is_whole_alternative = outer_levels.is_empty()
                && level.current.is_empty()
                && items.peek().is_none_or(|next| *next == Item::Bar);
            if operand.len() == 1 || is_whole_alternative {
                level.current.extend(operand.pop().unwrap_or_default());
                level.finished.extend(operand);
            } else {
                level.current.push(self.helper(Construct::Group, operand));
            }
        }
        let rules = level.alternatives().into_iter().map(|right| Production { left: left.to_vec(), right });
        self.grammar.rules.extend(rules);
    }

    /// The grammar with all its rules.
    pub fn finish(mut self) -> Grammar {
        self.grammar.rules.append(&mut self.helper_rules);
        self.grammar
    }
}
