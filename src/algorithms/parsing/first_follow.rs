//! FIRST and FOLLOW: the terminals that can begin what a variable derives, and those that can come right
//! after it. Both are least fixed points, reached by passes over the rules.

use fixedbitset::FixedBitSet;
use serde_json::{Value, json};

use crate::legacy::old_prelude::*;
use crate::model::Grammar;
use crate::model::grammar::{Sym, Variable};
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "first-follow",
    title: "FIRST and FOLLOW",
    summary: "Find the terminals that can begin, and follow, each variable",
    keywords: "premiers suivants début ensembles directeurs analyse syntaxique",
    examples: &["arithmetic-ll", "arithmetic", "vanishing"],
    run: |job, trace| {
        let grammar = job.context_free(trace)?;
        let sets = first_follow(&grammar, trace)?;
        let table = |sets: &[FixedBitSet], extra: &str| -> Value {
            let names = |set: &FixedBitSet| {
                set.ones()
                    .map(|a| grammar.alphabet.names().get(a).map_or(extra, String::as_str))
                    .collect::<Value>()
            };
            grammar.variables().map(|variable| (grammar.variable(variable), names(&sets[variable]))).collect()
        };
        let all = |set: &FixedBitSet, extra| prose::spaced(set.ones().map(|a| sets.name(a, extra)));
        let row = |variable| {
            vec![
                grammar.variable(variable).into(),
                all(&sets.first[variable], "ε"),
                all(&sets.follow[variable], &sets.end),
            ]
        };
        let rows: Vec<Vec<String>> = [["", "FIRST", "FOLLOW"].map(String::from).into()]
            .into_iter()
            .chain(grammar.variables().map(row))
            .collect();
        Ok(Outcome::stating(
            prose::aligned(&rows),
            json!({ "first": table(&sets.first, ""), "follow": table(&sets.follow, &sets.end), "end": sets.end }),
        ))
    },
    ..super::ON_A_GRAMMAR
};

/// One bit past the terminals is ε in a FIRST set, and the end of the input in a FOLLOW set.
pub struct Sets<'a> {
    grammar: &'a Grammar,
    first: Vec<FixedBitSet>,
    pub follow: Vec<FixedBitSet>,
    /// How the end of the input is written: `$`, unless that is a terminal.
    pub end: String,
    /// What the last step added.
    news: FixedBitSet,
    passes: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    First(usize),
    End,
    /// A rule, and the place in it of the variable whose set grew.
    Follow(usize, usize),
    Done,
}

pub fn first_follow<'a>(grammar: &'a Grammar, trace: &mut Trace) -> Result<Sets<'a>> {
    let (extra, none) = (grammar.alphabet.len(), FixedBitSet::with_capacity(grammar.alphabet.len() + 1));
    trace.limits().check_bytes(grammar.variables().len() * extra / 4, "the sets")?;
    let end = (1..)
        .map(|count| "$".repeat(count))
        .find(|mark| grammar.alphabet.find(mark).is_none())
        .unwrap_or_default();
    let blank = vec![none.clone(); grammar.variables().len()];
    let mut sets = Sets { grammar, first: blank.clone(), follow: blank, end, news: none, passes: 0 };
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        sets.begin_pass(trace)?;
        for (index, rule) in grammar.rules.iter().enumerate() {
            sets.news = sets.first_of(&rule.right);
            if grow(&mut sets.first[rule.head()], &mut sets.news) {
                has_grown = true;
                trace.step(Event::First(index), &sets)?;
            }
        }
    }
    sets.follow[grammar.start].insert(extra);
    trace.step(Event::End, &sets)?;
    has_grown = true;
    while std::mem::take(&mut has_grown) {
        sets.begin_pass(trace)?;
        for (index, rule) in grammar.rules.iter().enumerate() {
            for (at, variable) in
                rule.right.iter().enumerate().filter_map(|(at, sym)| Some((at, sym.variable()?)))
            {
                sets.news = sets.lookahead(&rule.right[at + 1..], rule.head());
                if grow(&mut sets.follow[variable], &mut sets.news) {
                    has_grown = true;
                    trace.step(Event::Follow(index, at), &sets)?;
                }
            }
        }
    }
    trace.round();
    trace.conclude(Event::Done, &sets)?;
    Ok(sets)
}

/// Leaves in `news` only what `set` lacked, and returns whether it lacked anything.
fn grow(set: &mut FixedBitSet, news: &mut FixedBitSet) -> bool {
    news.difference_with(set);
    set.union_with(news);
    !news.is_clear()
}

pub fn sets_as_phase<'a>(grammar: &'a Grammar, trace: &mut Trace) -> Result<Sets<'a>> {
    trace.phase("FIRST and FOLLOW", "The table needs FIRST and FOLLOW.", |trace| first_follow(grammar, trace))
}

impl Sets<'_> {
    fn begin_pass(&mut self, trace: &mut Trace) -> Result<()> {
        self.passes += 1;
        trace.round();
        trace.spend(self.grammar.rules.iter().map(|rule| 1 + rule.right.len()).sum())
    }

    pub fn first_of(&self, form: &[Sym]) -> FixedBitSet {
        let (extra, mut set) =
            (self.grammar.alphabet.len(), FixedBitSet::with_capacity(self.grammar.alphabet.len() + 1));
        let all_vanish = form.iter().all(|sym| match *sym {
            Sym::Terminal(a) => {
                set.insert(a);
                false
            }
            Sym::Variable(variable) => {
                set.union_with(&self.first[variable]);
                self.first[variable][extra]
            }
        });
        set.set(extra, all_vanish);
        set
    }

    /// What can come next, where `form` ends a rule of `head`.
    pub fn lookahead(&self, form: &[Sym], head: Variable) -> FixedBitSet {
        let (extra, mut set) = (self.grammar.alphabet.len(), self.first_of(form));
        if set[extra] {
            set.remove(extra);
            set.union_with(&self.follow[head]);
        }
        set
    }

    fn name<'n>(&'n self, a: Symbol, extra: &'n str) -> &'n str {
        if a < self.grammar.alphabet.len() { self.grammar.alphabet.sign(a) } else { extra }
    }

    /// A terminal, or the end of the input.
    pub fn token(&self, a: Symbol) -> &str {
        self.name(a, &self.end)
    }

    fn show(&self, set: &FixedBitSet, extra: &str) -> String {
        prose::spaced_set(set.ones().map(|a| self.name(a, extra)))
    }

    pub fn show_tokens(&self, set: &FixedBitSet) -> String {
        self.show(set, &self.end)
    }

    /// Each role is for a variable, and FIRST (0) or FOLLOW (1).
    pub fn table(
        &self,
        scene: &mut Scene,
        rank: Rank,
        focus: Variable,
        role: impl Fn(Variable, usize) -> Role,
    ) {
        let set = |variable: Variable, column| {
            if column == 0 {
                (&self.first[variable], "ε")
            } else {
                (&self.follow[variable], self.end.as_str())
            }
        };
        let entry = |variable, column| {
            let (set, extra) = set(variable, column);
            cell(prose::joined(set.ones().map(|a| self.name(a, extra)), " ")).role(role(variable, column))
        };
        scene
            .table("Sets", (self.first.len(), 2), (focus, 0))
            .rank(rank)
            .head(|column| cell(["FIRST", "FOLLOW"][column]))
            .stub(|variable| cell(self.grammar.variable(variable)))
            .cells(entry)
            .explain(|variable, column| {
                let (set, extra) = set(variable, column);
                format!(
                    "What {} {} so far: {}.",
                    ["can begin", "can follow"][column],
                    self.grammar.variable(variable),
                    self.show(set, extra)
                )
            });
    }

    /// The variables whose FIRST sets make up that of `form`.
    fn leading(&self, form: &[Sym]) -> Vec<Variable> {
        let vanishing = form
            .iter()
            .take_while(|sym| sym.variable().is_some_and(|own| self.first[own][self.grammar.alphabet.len()]))
            .count();
        form.iter().take(vanishing + 1).filter_map(|sym| sym.variable()).collect()
    }
}

impl Show for Sets<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for A → α: FIRST(A) gets FIRST(α)",
            "FOLLOW(start) gets the end mark",
            "for A → αBβ: FOLLOW(B) gets FIRST(β),",
            "    and FOLLOW(A) if β can vanish",
            "repeat each until nothing is added",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let grammar = self.grammar;
        match event {
            Event::First(rule) => {
                let (own, head) = (&grammar.rules[rule], grammar.variable(grammar.rules[rule].head()));
                let reason = match own.right.first() {
                    None => format!("{head} can vanish"),
                    Some(&first @ Sym::Terminal(_)) => {
                        format!("{head} can begin with {}", grammar.name(first))
                    }
                    Some(_) => format!(
                        "{head} begins as {} does",
                        prose::and(self.leading(&own.right).into_iter().map(|own| grammar.variable(own)))
                            .replace(" and ", " or ")
                    ),
                };
                (
                    1,
                    format!(
                        "By {}, {reason}. FIRST({head}) gains {}.",
                        grammar.show_rule(rule),
                        self.show(&self.news, "ε")
                    ),
                )
            }
            Event::End => (
                2,
                format!(
                    "FIRST is complete. The start {} derives the whole input, so the end mark {} follows it.",
                    grammar.variable(grammar.start),
                    self.end
                ),
            ),
            Event::Follow(rule, at) => {
                let own = &grammar.rules[rule];
                let (name, head, rest) =
                    (grammar.name(own.right[at]), grammar.variable(own.head()), &own.right[at + 1..]);
                let (line, reason) = match (rest.is_empty(), self.first_of(rest)[grammar.alphabet.len()]) {
                    (true, _) => (4, format!("{name} comes last, so what follows {head} follows it")),
                    (false, true) => (
                        4,
                        format!(
                            "{} follows {name} but can vanish, so what follows {head} does too",
                            grammar.show(rest)
                        ),
                    ),
                    (false, false) => (3, format!("{} follows {name}", grammar.show(rest))),
                };
                (
                    line,
                    format!(
                        "In {}, {reason}. FOLLOW({name}) gains {}.",
                        grammar.show_rule(rule),
                        self.show_tokens(&self.news)
                    ),
                )
            }
            Event::Done => {
                (5, format!("After {} over the rules, no set grows any more.", counted(self.passes, "pass")))
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let grammar = self.grammar;
        let (rule, written, read) = match event {
            Event::First(rule) => {
                (Some(rule), Some((grammar.rules[rule].head(), 0)), &grammar.rules[rule].right[..])
            }
            Event::End => (None, Some((grammar.start, 1)), &[][..]),
            Event::Follow(rule, at) => (
                Some(rule),
                grammar.rules[rule].right[at].variable().map(|own| (own, 1)),
                &grammar.rules[rule].right[at + 1..],
            ),
            Event::Done => (None, None, &[][..]),
        };
        let inherits = |variable| matches!(event, Event::Follow(rule, _) if grammar.rules[rule].head() == variable && self.first_of(read)[grammar.alphabet.len()]);
        let leading = self.leading(read);
        views::rules(scene, "Grammar", grammar, |own| Role::Current.when(rule == Some(own)));
        self.table(scene, Rank::Main, written.map_or(0, |own| own.0), |variable, column| {
            Role::New.when(written == Some((variable, column))).or(Role::Used.when(if column == 0 {
                leading.contains(&variable)
            } else {
                inherits(variable)
            }))
        });
        scene.counter("passes", self.passes);
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;
    use crate::model::grammar::{Production, Sym};

    #[test]
    fn the_usual_expression_grammar() {
        let sets = json_from("first-follow", &["example:arithmetic-ll"], &[]);
        assert_eq!((&sets["first"]["E"], &sets["first"]["T'"]), (&json!(["(", "n"]), &json!(["×", ""])));
        assert_eq!(
            (&sets["follow"]["E'"], &sets["follow"]["F"]),
            (&json!([")", "$"]), &json!([")", "+", "×", "$"]))
        );
        assert_eq!(json_from("first-follow", &["S -> S$ | a"], &[])["follow"]["S"], json!(["$", "$$"]));
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn the_sets_are_what_words_with_marked_variables_show(grammar in grammars()) {
            let grammar = grammar_in(outcome_of("remove-unproductive", vec![Object::Grammar(grammar)], &[]));
            let grammar = grammar_in(outcome_of("remove-inaccessible", vec![Object::Grammar(grammar)], &[]));
            let sets = json_of("first-follow", Object::Grammar(grammar.clone()), &[]);
            let meets = |own: &crate::model::Grammar, pattern: &str| {
                let product = outcome_of("pushdown-product", vec![Object::Grammar(own.clone()), documents(&[pattern])[0].object.clone()], &[]);
                json_of("generate", product.object.unwrap(), &[("first", "1")])["words"] != json!([])
            };
            let (variable, name) = (grammar.variables().len() - 1, grammar.variable(grammar.variables().len() - 1));
            let (mut rooted, mut marked) = (grammar.clone(), grammar.widened(&crate::model::Alphabet::parse("x")));
            rooted.start = variable;
            marked.rules.push(Production::new(variable, [Sym::Terminal(2)]));
            let first = [("a", "a(a+b)*"), ("b", "b(a+b)*"), ("", "ε")].into_iter().filter(|own| meets(&rooted, own.1));
            let follow = [("a", "(a+b)*xa(a+b)*"), ("b", "(a+b)*xb(a+b)*"), ("$", "(a+b)*x")].into_iter().filter(|own| meets(&marked, own.1));
            prop_assert_eq!(&sets["first"][name], &json!(first.map(|own| own.0).collect::<Vec<_>>()));
            prop_assert_eq!(&sets["follow"][name], &json!(follow.map(|own| own.0).collect::<Vec<_>>()));
        }
    }
}
