//! The forms one under another, with the tree that they grow.

use super::{Derivation, Event, Mode, Target};
use crate::algorithms::grammars::forms::{Rewriting, as_word, rewritings, rewritten};
use crate::algorithms::parsing::choices;
use crate::engine::{
    Cells, Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Value, faint, pseudo_code, relation,
    say, sign,
};
use crate::model::grammar::{Production, Sym};
use crate::views;

const DERIVATION: Heading = Heading::new("derivation", "Derivation");
const TREE: Heading = Heading::new("tree", "Tree");
/// A form with more is too long to be asked about.
const MOST_REWRITINGS_TRIED: usize = 200;

pseudo_code!(mod line {
    FIND: "from the start symbol: find a rule's left side,",
    REPLACE: "    and put its right side in its place",
    STOP: "stop when only terminals are left",
});

const CODE_FOR_FORMS: &[&str] =
    &["in the latest form, find a rule's left side,", line::CODE[1], "stop at the goal"];

impl Derivation<'_> {
    fn tell_choice(&self) -> Sentence {
        let count = rewritings(self.grammar, self.form()).len();
        let question = match self.mode {
            Mode::ByHand { target: Some(target) } => {
                say!("Which rule, and where, to get to {target}?", target = target.say(self.grammar))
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
        let rule = if self.is_numbered {
            say!("Rule {number}, {rule},", number = rule + 1, rule = grammar.say_rule(rule)).to_value()
        } else {
            grammar.say_rule(rule)
        };
        say!(
            "{rule} applies at position {position} of {before}, and gives {after}.",
            rule,
            position = at + 1,
            before = grammar.say_form(&self.forms[self.steps.len() - 1]),
            after = grammar.say_form(self.form())
        )
    }

    fn target(&self) -> Option<&Target> {
        match self.mode {
            Mode::ByHand { target } => target,
            Mode::BySearch { target, .. } => Some(target),
        }
    }

    /// Whether the question is not one of membership in the language.
    fn is_between_forms(&self) -> bool {
        !self.is_from_start() || matches!(self.target(), Some(Target::Form(_)))
    }

    fn tell_start(&self) -> Sentence {
        let start = self.grammar.say_form(&self.forms[0]);
        match self.target() {
            Some(target) if self.is_between_forms() => say!(
                "The derivation begins with {start}, and is to end in {target}. Each arrow has its rule's \
                 number.",
                start,
                target = target.say(self.grammar)
            ),
            _ => say!("Every derivation begins with the start symbol, {start}.", start),
        }
    }

    fn tell_result_between_forms(&self) -> Sentence {
        let first = self.grammar.say_form(&self.forms[0]);
        let form = self.grammar.say_form(self.form());
        let steps = self.steps.len();
        let target = self.target().map_or(form.clone(), |target| target.say(self.grammar));
        match self.mode {
            Mode::BySearch { is_derivable: Some(false), .. } => {
                say!("No derivation leads from {first} to {target}.", first, target)
            }
            Mode::BySearch { is_derivable: None, .. } => say!(
                "Whether {first} derives {target} is undecided: the search reached its limit.",
                first,
                target
            ),
            Mode::ByHand { target: Some(wanted) } if !self.has_reached(wanted) => {
                say!("The derivation stops at {form}, and has not reached {target}.", form, target)
            }
            _ if steps == 0 => say!("{first} derives itself, in no step.", first),
            _ => say!(
                "{first} derives {form} in {steps} {steps:step|steps}, by {steps:rule|rules} {rules}.",
                first,
                form,
                steps,
                rules = Value::joined(self.steps.iter().map(|step| Value::number(step.rule + 1)), ", ")
            ),
        }
    }

    pub(super) fn tell_result(&self) -> Sentence {
        if self.is_between_forms() {
            return self.tell_result_between_forms();
        }
        let form = self.grammar.say_form(self.form());
        let steps = self.steps.len();
        let is_word = as_word(self.form()).is_some();
        match self.mode {
            Mode::BySearch { target, is_derivable: Some(false) } => {
                say!("{word} has no derivation: it is not in the language.", word = target.say(self.grammar))
            }
            Mode::BySearch { target, is_derivable: None } => say!(
                "Whether {word} has a derivation is undecided: the search reached its limit.",
                word = target.say(self.grammar)
            ),
            Mode::ByHand { target: Some(target) } if is_word && !self.has_reached(target) => say!(
                "Only terminals are left, but they spell {form}: this is no derivation of {word}.",
                form,
                word = target.say(self.grammar)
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
        let mut cells = vec![sign(self.arrow(row, "·"))];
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

    /// A line for each rule, after its number.
    fn draw_numbered_rules(&self, scene: &mut Scene, applied: Option<usize>) {
        let grammar = self.grammar;
        let digits = grammar.rules.len().to_string().len();
        let line = |rule: usize| {
            let role = Role::Used.when(applied == Some(rule));
            let side = |symbols: &[Sym]| views::form(grammar, symbols, 0..symbols.len(), role);
            let number = faint(format!("{:digits$}  ", rule + 1)).role(role.or(Role::Faint));
            let Production { left, right } = &grammar.rules[rule];
            [vec![number], side(left), vec![relation(" → ")], side(right)].concat()
        };
        scene.list(views::GRAMMAR, grammar.rules.len(), applied.unwrap_or(0), line).rank(Rank::Main);
    }

    fn ask_number(&self, scene: &mut Scene, rule: usize) {
        let grammar = self.grammar;
        let before = &self.forms[self.steps.len() - 1];
        let question = say!(
            "Which rule rewrites {before} as {after}? Give its number.",
            before = grammar.say_form(before),
            after = grammar.say_form(self.form())
        );
        let as_good = rewritings(grammar, before).into_iter().take(MOST_REWRITINGS_TRIED);
        let as_good = as_good.filter(|&other| rewritten(grammar, before, other) == self.form());
        scene
            .ask(question, rule + 1)
            .or(as_good.map(|other| (other.rule + 1).to_string()))
            .hint(say!("Set aside what both forms start and end with, and see what has replaced what."));
    }

    fn ask(&self, scene: &mut Scene, Rewriting { rule, at }: Rewriting) {
        let grammar = self.grammar;
        let before = &self.forms[self.steps.len() - 1];
        if self.is_numbered {
            self.ask_number(scene, rule);
        } else if let Mode::BySearch { target: Target::Word(word), .. } = self.mode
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
        let (line, sentence) = match event {
            Event::Start => (line::FIND, self.tell_start()),
            Event::Pick(_) => (line::FIND, self.tell_choice()),
            Event::Applied(rewriting) => (line::REPLACE, self.tell_applied(rewriting)),
            Event::Done => (line::STOP, self.tell_result()),
        };
        (if self.is_between_forms() { line.reworded(CODE_FOR_FORMS) } else { line }, sentence)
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
        let applied_rule = applied.map(|applied| applied.rule);
        if self.is_numbered {
            self.draw_numbered_rules(scene, applied_rule);
        } else {
            views::rules(scene, views::GRAMMAR, grammar, |rule| Role::Used.when(applied_rule == Some(rule)))
                .rank(Rank::Main);
        }
        scene
            .list(DERIVATION, self.forms.len(), self.steps.len(), |row| self.form_line(row, applied))
            .tiles()
            .rank(Rank::Main)
            .explain(|row, _| self.tell_row(row));
        if let Some(growing) = &self.tree {
            views::parse_tree(
                scene,
                TREE,
                grammar,
                &growing.tree,
                &growing.roots,
                applied.and(growing.last_rewritten),
            )
            .lead();
        }
        let verdict = match self.mode {
            Mode::BySearch { is_derivable, .. } => is_derivable,
            Mode::ByHand { target } => target.map(|target| self.has_reached(target)),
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
