//! Derivations in a grammar of any type (Bégay §5.2): by the user's choice of rule and place, or towards a
//! given word. That one is found by Earley's parser if the grammar is context-free, and else by a search.

use serde_json::json;

use crate::algorithms::grammars::forms::{Forms, Rewriting, as_word, rewritings, rewritten};
use crate::algorithms::parsing::earley;
use crate::job::Controls;
use crate::legacy::old_prelude::*;
use crate::model::grammar::{ParseTree, Sym};
use crate::model::{Grammar, Limits, Word};
use crate::views;

/// How far the default choice looks for a way to some word.
const FORMS_AHEAD: usize = 3000;
const MOST_STEPS_BY_HAND: usize = 1000;

pub const ENTRY: Entry = Entry {
    name: "derive",
    title: "Derivation",
    summary: "Derive a word in a grammar of any type, by a search or by hand",
    keywords: "dérivation réécriture arbre engendrer brute force parse rewriting",
    inputs: &[Kind::Grammar],
    serves: &["run"],
    options: &[
        Opt::WORD.help("The word to derive; with none, you choose each rule").optional(),
        Opt::flag("by-hand", "Choose each rule and place yourself, even if there is a word"),
    ],
    examples: &["sums", "anbncn", "leaky-swap", "shuttle", "two-tails", "english"],
    controls: Controls::Game,
    run: |job, trace| {
        let grammar = job.grammar(trace)?;
        let mut state = Derivation::new(&grammar);
        if job.old_flag("by-hand") || job.value("word").is_none() {
            let word = job.value("word").map(|_| job.word(&grammar.alphabet, trace)).transpose()?;
            state.aim = word
                .as_ref()
                .map(|word| (word.show(), word.complaint().is_none().then(|| word.letters.clone())));
            let way = word
                .map(|word| trace.within_limits(|trace| trace.quietly(|trace| find(&grammar, &word, trace))))
                .transpose()?;
            state.by_hand(&way.flatten().flatten().unwrap_or_default(), trace)?;
            return Ok(state.outcome());
        }
        let word = job.word(&grammar.alphabet, trace)?;
        let found = trace.within_limits(|trace| find(&grammar, &word, trace))?;
        let accepted = found.as_ref().map(Option::is_some);
        state.goal = Some((word.show(), accepted));
        if let Some(Some(steps)) = found {
            trace.step(Event::Start, &state)?;
            steps.into_iter().try_for_each(|rewriting| state.apply(rewriting, trace))?;
        }
        trace.conclude(Event::Done, &state)?;
        Ok(state.outcome().old_verdict("accepted", accepted))
    },
    ..crate::algorithms::grammars::ON_A_GRAMMAR
};

fn find(grammar: &Grammar, word: &Word, trace: &mut Trace) -> Result<Option<Vec<Rewriting>>> {
    if grammar.contextual_rule().is_none() {
        let rules = trace.phase("Earley", "A parser looks for a derivation.", |trace| {
            earley::leftmost_derivation(grammar, word, trace)
        })?;
        // The leftmost variable follows the terminals written so far.
        let (mut rest, mut done) = (vec![Sym::Variable(grammar.start)], 0);
        let place = |rule: usize| {
            while rest.pop().is_some_and(|sym| sym.terminal().is_some()) {
                done += 1;
            }
            rest.extend(grammar.rules[rule].right.iter().rev());
            (rule, done)
        };
        return Ok(rules.map(|rules| rules.into_iter().map(place).collect()));
    }
    let goal: Vec<Sym> = word.letters.iter().map(|&a| Sym::Terminal(a)).collect();
    let count = |form: &[Sym]| form.iter().filter(|sym| sym.terminal().is_some()).count();
    let (keeps_length, keeps_terminals) = (
        grammar.is_noncontracting(),
        grammar.rules.iter().all(|rule| count(&rule.right) >= count(&rule.left)),
    );
    let is_hopeful = |form: &[Sym]| {
        word.complaint().is_none()
            && !(keeps_length && form.len() > goal.len())
            && !(keeps_terminals && count(form) > goal.len())
    };
    trace.phase("search", "The forms are searched, shortest first.", |trace| {
        let mut forms = Forms::new(grammar, &[Sym::Variable(grammar.start)]);
        while forms.frontier().is_some() && forms.find(&goal).is_none() {
            forms.advance(is_hopeful, trace)?;
        }
        trace.conclude(None, &forms)?;
        Ok(forms.find(&goal).map(|form| forms.derivation(form)))
    })
}

struct Derivation<'a> {
    grammar: &'a Grammar,
    forms: Vec<Vec<Sym>>,
    steps: Vec<Rewriting>,
    symbols: usize,
    /// For a context-free grammar: the tree, the node of each symbol of the form, and the node just rewritten.
    tree: Option<(ParseTree, Vec<usize>, Option<usize>)>,
    /// The word sought, and whether it has a derivation, if that is known.
    goal: Option<(String, Option<bool>)>,
    /// The word that the user works towards by hand, and its letters if the grammar has them all.
    aim: Option<(String, Option<Vec<Symbol>>)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    /// What is chosen: a rewriting, or to stop.
    Pick(Option<Rewriting>),
    Applied,
    Done,
}

impl<'a> Derivation<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let tree = grammar.contextual_rule().is_none().then(|| (ParseTree::of_start(grammar), vec![0], None));
        Self {
            grammar,
            forms: vec![vec![Sym::Variable(grammar.start)]],
            steps: Vec::new(),
            symbols: 0,
            tree,
            goal: None,
            aim: None,
        }
    }

    fn form(&self) -> &[Sym] {
        &self.forms[self.steps.len()]
    }

    fn apply(&mut self, (rule, at): Rewriting, trace: &mut Trace) -> Result<()> {
        self.forms.push(rewritten(self.grammar, self.form(), (rule, at)));
        self.steps.push((rule, at));
        self.symbols += self.form().len();
        trace.limits().check_bytes(32 * self.symbols, "the derivation")?;
        if let Some((tree, leaves, focus)) = &mut self.tree {
            *focus = Some(leaves[at]);
            leaves.splice(at..=at, tree.expand(leaves[at], &self.grammar.rules[rule].right));
        }
        trace.step(Event::Applied, self)
    }

    /// The start of a way to the first word that a short search meets.
    fn suggestion(&self, trace: &mut Trace) -> Result<Option<Rewriting>> {
        let (mut forms, mut own) = (
            Forms::new(self.grammar, self.form()),
            Trace::unwatched(Limits { states: FORMS_AHEAD, ..Limits::default() }),
        );
        while forms.words.is_empty()
            && forms.frontier().is_some()
            && forms.advance(|_| true, &mut own).is_ok()
        {}
        trace.spend(forms.len())?;
        Ok(forms.words.first().and_then(|&word| forms.derivation(word).first().copied()))
    }

    /// Whether the form is the word aimed at, if there is one.
    fn is_on_target(&self) -> Option<bool> {
        self.aim.as_ref().map(|(_, letters)| letters.is_some() && *letters == as_word(self.form()))
    }

    /// The default choices follow `way`, for as long as the user does.
    fn by_hand(&mut self, way: &[Rewriting], trace: &mut Trace) -> Result<()> {
        while self.steps.len() < MOST_STEPS_BY_HAND {
            let options: Vec<Option<Rewriting>> =
                rewritings(self.grammar, self.form()).into_iter().map(Some).chain([None]).collect();
            if options.len() == 1 {
                break;
            }
            let suggestion = match way.strip_prefix(&self.steps[..]) {
                Some([next, ..]) => Some(*next),
                _ => self.suggestion(trace)?,
            };
            let default = options.iter().position(|&option| option == suggestion).unwrap_or(0);
            trace.round();
            let Some(rewriting) = options
                [trace.choose_or(default, options.len(), |index| Event::Pick(options[index]), self)?]
            else {
                break;
            };
            self.apply(rewriting, trace)?;
        }
        trace.conclude(Event::Done, self)
    }

    fn outcome(&self) -> Outcome {
        let spell = |form: &Vec<Sym>| {
            form.iter().map(|&sym| self.grammar.name(sym)).collect::<Vec<_>>().join(self.grammar.separator())
        };
        let has_failed = matches!(self.goal, Some((_, None | Some(false))));
        let forms: Option<Vec<String>> = (!has_failed).then(|| self.forms.iter().map(spell).collect());
        let lines: String = forms
            .iter()
            .flatten()
            .enumerate()
            .map(|(index, form)| {
                format!("{} {}\n", if index == 0 { " " } else { "⇒" }, prose::or_epsilon(form))
            })
            .collect();
        let word = as_word(self.form()).map(|word| self.grammar.alphabet.spell(&word));
        let outcome =
            Outcome::stating(lines + &self.tell(Event::Done).1, json!({ "derivation": forms, "word": word }));
        Outcome {
            verdict: self
                .is_on_target()
                .map(|holds| crate::job::Verdict::new(crate::job::Claim::Holds, Some(holds))),
            ..outcome.size("length", self.steps.len())
        }
    }
}

impl Show for Derivation<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "from the start symbol: find a rule's left side,",
            "    and put its right side in its place",
            "stop when only terminals are left",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (grammar, form, steps) =
            (self.grammar, self.grammar.show(self.form()), counted(self.steps.len(), "step"));
        let aim = self.aim.as_ref().map_or("", |aim| &aim.0);
        match (event, &self.goal) {
            (Event::Start, _) => (1, format!("Every derivation begins with the start symbol, {form}.")),
            (Event::Pick(_), _) => (
                1,
                format!(
                    "{form} can be rewritten in {}. Which rule, and where{}{aim}?",
                    counted(rewritings(grammar, self.form()).len(), "way"),
                    if aim.is_empty() { "" } else { ", to get to " }
                ),
            ),
            (Event::Applied, _) => {
                let (rule, at) = self.steps[self.steps.len() - 1];
                (
                    2,
                    format!(
                        "{} applies at position {} of {}, and gives {form}.",
                        grammar.show_rule(rule),
                        at + 1,
                        grammar.show(&self.forms[self.steps.len() - 1])
                    ),
                )
            }
            (Event::Done, Some((word, Some(false)))) => {
                (3, format!("{word} has no derivation: it is not in the language."))
            }
            (Event::Done, Some((word, None))) => {
                (3, format!("Whether {word} has a derivation is undecided: the search reached its limit."))
            }
            (Event::Done, _) if as_word(self.form()).is_some() && self.is_on_target() == Some(false) => (
                3,
                format!("Only terminals are left, but they spell {form}: this is no derivation of {aim}."),
            ),
            (Event::Done, _) if as_word(self.form()).is_some() => {
                (3, format!("Only terminals are left: {form} is in the language, derived in {steps}."))
            }
            (Event::Done, _) if rewritings(grammar, self.form()).is_empty() => (
                3,
                format!("No rule applies to {form}, yet it has a variable: this derivation is a dead end."),
            ),
            (Event::Done, _) => {
                (3, format!("After {steps}, the derivation stops at {form}, which is no word yet."))
            }
        }
    }

    fn option(&self, event: Event) -> String {
        let Event::Pick(Some((rule, at))) = event else { return "stop here.".into() };
        format!(
            "{} at {}  ⇒ {}",
            self.grammar.show_rule(rule),
            at + 1,
            self.grammar.show(&rewritten(self.grammar, self.form(), (rule, at)))
        )
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (grammar, last) = (self.grammar, self.steps.last().filter(|_| event == Event::Applied));
        views::rules(scene, "Grammar", grammar, |rule| {
            Role::Current.when(last.is_some_and(|last| last.0 == rule))
        });
        scene
            .list("Derivation", self.forms.len(), self.steps.len(), |row| {
                let (lit, role) = match (self.steps.get(row), last) {
                    (Some(&(rule, at)), _) => (at..at + grammar.rules[rule].left.len(), Role::Used),
                    (None, Some(&(rule, at))) => (at..at + grammar.rules[rule].right.len(), Role::New),
                    (None, None) => (0..0, Role::Plain),
                };
                [faint(if row == 0 { "  " } else { "⇒ " })]
                    .into_iter()
                    .chain(views::form(grammar, &self.forms[row], lit, role))
                    .collect()
            })
            .rank(Rank::Main)
            .explain(|row, _| {
                self.steps.get(row).map_or("This is the latest form.".into(), |&(rule, at)| {
                    format!("Next, {} applies at position {}.", grammar.show_rule(rule), at + 1)
                })
            });
        if let Some((tree, _, focus)) = &self.tree {
            views::parse_tree(scene, "Tree", grammar, tree, &[0], focus.filter(|_| last.is_some()));
        }
        if let Some(holds) = self.goal.as_ref().and_then(|goal| goal.1).or(self.is_on_target()) {
            scene.verdict(holds);
        }
        scene.counter("steps", self.steps.len());
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn by_hand_the_defaults_lead_to_the_word_and_a_miss_is_said() {
        let ends = ["acb", "ba"]
            .map(|word| json_from("derive", &["S -> aS | Sb | c"], &[("by-hand", "true"), ("word", word)]));
        assert_eq!(
            ends.map(|end| (end["word"].clone(), end["holds"].clone())),
            [(json!("acb"), json!(true)), (json!("c"), json!(false))]
        );
    }

    #[test]
    fn begays_swap_in_three_rules_lets_a_wrong_word_through() {
        let derives = |source, word| json_from("derive", &[source], &[("word", word)])["accepted"].clone();
        assert_eq!(
            [
                derives("example:leaky-swap", "aaabbcccc"),
                derives("example:anbncn", "aaabbcccc"),
                derives("example:anbncn", "aaabbbccc")
            ],
            [true, false, true]
        );
        assert_eq!(
            [derives("example:shuttle", "aabbcc"), derives("example:shuttle", "aabbc")],
            [true, false]
        );
    }

    #[test]
    fn an_endless_search_is_undecided() {
        let outcome = limited_outcome("derive", "S -> AS | a\nAAb -> ε", &[("word", "b")]);
        assert!(outcome.is_undecided());
    }

    #[test]
    fn with_no_word_the_default_choices_reach_one() {
        assert_eq!(json_from("derive", &["S -> aSB | AB\nA -> a\nB -> Bb | b"], &[])["word"], "ab");
    }

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn each_form_follows_from_the_one_before(grammar in grammars(), word in "[ab]{0,3}") {
            let found = json_of("derive", Object::Grammar(grammar.clone()), &[("word", &word)]);
            prop_assert_eq!(&found["accepted"], &json!(generated(&grammar).contains(&word)));
            let forms: Vec<&str> = found["derivation"].as_array().into_iter().flatten().filter_map(|form| form.as_str()).collect();
            prop_assert!(forms.is_empty() || (forms[0], forms[forms.len() - 1]) == ("S", word.as_str()));
            for pair in forms.windows(2) {
                let gives = |rule: &crate::model::grammar::Production| pair[0].replacen(&grammar.show(&rule.left), grammar.show(&rule.right).trim_matches('ε'), 1) == pair[1];
                prop_assert!(grammar.rules.iter().any(gives));
            }
        }
    }
}
