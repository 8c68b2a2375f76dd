//! The forms one under another, with the tree that they grow.

use super::{Derivation, Event, Mode};
use crate::algorithms::grammars::forms::{Rewriting, as_word, rewritings, rewritten};
use crate::algorithms::parsing::choices;
use crate::engine::{Cells, Heading, Line, Rank, Role, Scene, Sentence, Show, faint, pseudo_code, say};
use crate::views;

const DERIVATION: Heading = Heading::new("derivation", "Derivation");
const TREE: Heading = Heading::new("tree", "Tree");

pseudo_code!(mod line {
    FIND: "from the start symbol: find a rule's left side,",
    REPLACE: "    and put its right side in its place",
    STOP: "stop when only terminals are left",
});

impl Derivation<'_> {
    fn tell_choice(&self) -> Sentence {
        let count = rewritings(self.grammar, self.form()).len();
        let question = match self.mode {
            Mode::ByHand { target: Some(word) } => {
                say!("Which rule, and where, to get to {word}?", word = word.say())
            }
            _ => say!("Which rule, and where?"),
        };
        say!(
            "{form} can be rewritten in {count} {count:way|ways}.",
            form = self.grammar.say_form(self.form()),
            count
        )
        .then(question)
    }

    fn tell_applied(&self, Rewriting { rule, at }: Rewriting) -> Sentence {
        let grammar = self.grammar;
        say!(
            "{rule} applies at position {position} of {before}, and gives {after}.",
            rule = grammar.say_rule(rule),
            position = at + 1,
            before = grammar.say_form(&self.forms[self.steps.len() - 1]),
            after = grammar.say_form(self.form())
        )
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let form = self.grammar.say_form(self.form());
        let steps = self.steps.len();
        let is_word = as_word(self.form()).is_some();
        match self.mode {
            Mode::BySearch { word, is_derivable: Some(false) } => {
                say!("{word} has no derivation: it is not in the language.", word = word.say())
            }
            Mode::BySearch { word, is_derivable: None } => say!(
                "Whether {word} has a derivation is undecided: the search reached its limit.",
                word = word.say()
            ),
            Mode::ByHand { target: Some(word) } if is_word && !self.spells(word) => say!(
                "Only terminals are left, but they spell {form}: this is no derivation of {word}.",
                form,
                word = word.say()
            ),
            _ if is_word => say!(
                "Only terminals are left: {form} is in the language, derived in {steps} {steps:step|steps}.",
                form,
                steps
            ),
            _ if rewritings(self.grammar, self.form()).is_empty() => {
                say!("No rule applies to {form}, yet it has a variable: this derivation is a dead end.", form)
            }
            _ => say!(
                "After {steps} {steps:step|steps}, the derivation stops at {form}, which is no word yet.",
                steps,
                form
            ),
        }
    }

    fn tell_row(&self, row: usize) -> Sentence {
        match self.steps.get(row) {
            Some(next) => say!(
                "Next, {rule} applies at position {position}.",
                rule = self.grammar.say_rule(next.rule),
                position = next.at + 1
            ),
            None => say!("This is the latest form."),
        }
    }

    /// A form, with what is rewritten in it marked; in the latest, what was just `applied`.
    fn form_line(&self, row: usize, applied: Option<Rewriting>) -> Cells {
        let grammar = self.grammar;
        let form = &self.forms[row];
        let mut cells = vec![faint(if row == 0 { "· " } else { "⇒ " })];
        cells.extend(match (self.steps.get(row), applied) {
            (Some(&Rewriting { rule, at }), _) => {
                views::form(grammar, form, at..at + grammar.rules[rule].left.len(), Role::Used)
            }
            (None, Some(Rewriting { rule, at })) => {
                views::form(grammar, form, at..at + grammar.rules[rule].right.len(), Role::New)
            }
            (None, None) => views::form(grammar, form, 0..0, Role::Plain),
        });
        cells
    }

    fn ask(&self, scene: &mut Scene, Rewriting { rule, at }: Rewriting) {
        let grammar = self.grammar;
        let before = &self.forms[self.steps.len() - 1];
        if let Mode::BySearch { word, .. } = self.mode
            && self.tree.is_some()
            && let Some(working) = choices::rules_towards(grammar, before, word)
        {
            let question = say!(
                "To get from {before} to {word}, what replaces the leftmost variable?",
                before = grammar.say_form(before),
                word = word.say()
            );
            let spellings = |rule: usize| [grammar.show(&grammar.rules[rule].right), grammar.show_rule(rule)];
            scene
                .ask(question, grammar.say_form(&grammar.rules[rule].right))
                .or(working.into_iter().flat_map(spellings))
                .hint(choices::hint());
        } else {
            let question = say!(
                "Which form does {rule} give at position {position} of {before}?",
                rule = grammar.say_rule(rule),
                position = at + 1,
                before = grammar.say_form(before)
            );
            scene
                .ask(question, grammar.say_form(self.form()))
                .hint(say!("The right side takes the place of the left side, and all around it stays."));
        }
    }
}

impl Show for Derivation<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::FIND,
                say!(
                    "Every derivation begins with the start symbol, {start}.",
                    start = self.grammar.say_variable(self.grammar.start)
                ),
            ),
            Event::Pick(_) => (line::FIND, self.tell_choice()),
            Event::Applied(rewriting) => (line::REPLACE, self.tell_applied(rewriting)),
            Event::Done => (line::STOP, self.tell_result()),
        }
    }

    fn option(&self, event: Event) -> String {
        let Event::Pick(Some(rewriting)) = event else { return "stop here.".into() };
        let result = self.grammar.show(&rewritten(self.grammar, self.form(), rewriting));
        format!("{} at {}  ⇒ {result}", self.grammar.show_rule(rewriting.rule), rewriting.at + 1)
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| notes.no_sentences());
        let grammar = self.grammar;
        let applied = if let Event::Applied(rewriting) = event { Some(rewriting) } else { None };
        views::rules(scene, views::GRAMMAR, grammar, |rule| {
            Role::Used.when(applied.is_some_and(|applied| applied.rule == rule))
        })
        .rank(Rank::Main);
        scene
            .list(DERIVATION, self.forms.len(), self.steps.len(), |row| self.form_line(row, applied))
            .tiles()
            .rank(Rank::Main)
            .explain(|row, _| self.tell_row(row));
        if let Some(growing) = &self.tree {
            views::parse_tree(scene, TREE, grammar, &growing.tree, &[0], applied.and(growing.last_rewritten))
                .lead();
        }
        let verdict = match self.mode {
            Mode::BySearch { is_derivable, .. } => is_derivable,
            Mode::ByHand { target } => target.map(|word| self.spells(word)),
        };
        if let Some(holds) = verdict {
            scene.verdict(holds);
        }
        scene.counter("steps", self.steps.len());
        if let Some(rewriting) = applied {
            self.ask(scene, rewriting);
        }
    }
}
