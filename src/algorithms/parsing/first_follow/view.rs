//! The grammar beside the table of sets.

use fixedbitset::FixedBitSet;

use super::{Event, SetKind, Sets};
use crate::engine::{
    Heading, Line, Rank, Role, Scene, Sentence, Show, ToValue, Value, cell, pseudo_code, say,
};
use crate::model::grammar::{Sym, Variable};
use crate::model::{Grammar, Symbol, prose};
use crate::views;

const SETS: Heading = Heading::new("sets", "Sets");
const COLUMNS: [SetKind; 2] = [SetKind::First, SetKind::Follow];
/// As many as any list in a sentence names.
const MOST_ALTERNATIVES: usize = 6;

pseudo_code!(mod line {
    FIRST: "for A → α: FIRST(A) gets FIRST(α)",
    END_MARK: "FOLLOW(start) gets the end mark",
    FOLLOW: "for A → αBβ: FOLLOW(B) gets FIRST(β),",
    INHERIT: "    and FOLLOW(A) if β can vanish",
    REPEAT: "repeat each until nothing is added",
});

/// `A, B or C`.
fn say_alternatives(grammar: &Grammar, variables: &[Variable]) -> Value {
    let joined =
        |some: &[Variable]| Value::joined(some.iter().map(|&variable| grammar.say_variable(variable)), ", ");
    match variables {
        _ if variables.len() > MOST_ALTERNATIVES => {
            say!("{some} or others", some = joined(&variables[..MOST_ALTERNATIVES])).to_value()
        }
        [] | [_] => joined(variables),
        [some @ .., last] => {
            say!("{some} or {last}", some = joined(some), last = grammar.say_variable(*last)).to_value()
        }
    }
}

impl Sets<'_> {
    /// The name of a terminal, or of the end of the input.
    pub fn token(&self, a: Symbol) -> &str {
        if a < self.grammar.alphabet.len() { self.grammar.alphabet.sign(a) } else { &self.end }
    }

    /// The same in a sentence.
    pub fn say_token(&self, a: Symbol) -> Value {
        Value::letter(self.token(a))
    }

    /// A set of them.
    pub fn say_tokens(&self, tokens: impl Iterator<Item = Symbol>) -> Value {
        Value::spaced_set(tokens.map(|a| self.say_token(a)))
    }

    pub(super) fn names(&self, set: &FixedBitSet, kind: SetKind) -> impl Iterator<Item = &str> {
        set.ones()
            .map(move |a| if kind == SetKind::First && a == self.epsilon() { "ε" } else { self.token(a) })
    }

    fn say_set(&self, set: &FixedBitSet, kind: SetKind) -> Value {
        Value::spaced_set(self.names(set, kind).map(Value::letter))
    }

    /// Each variable's row, with a role for each of its two sets.
    pub fn draw_table(
        &self,
        scene: &mut Scene,
        rank: Rank,
        focus: Variable,
        role: impl Fn(Variable, SetKind) -> Role,
    ) {
        let entry = |variable: Variable, kind: SetKind| {
            let role = role(variable, kind);
            // A hue would hide that the set is read.
            let group = self.grammar.group(Sym::Variable(variable)).filter(|_| role == Role::Plain);
            cell(prose::joined(self.names(self.get(kind, variable), kind), " ")).role(role).group(group)
        };
        scene
            .table(SETS, (self.first.len(), COLUMNS.len()), (focus, 0))
            .rank(rank)
            .head(|column| cell(if COLUMNS[column] == SetKind::First { "FIRST" } else { "FOLLOW" }))
            .stub(|variable| views::variable(self.grammar, variable))
            .cells(|variable, column| entry(variable, COLUMNS[column]))
            .explain(|variable, column| self.tell_set(variable, COLUMNS[column]));
    }

    fn tell_set(&self, variable: Variable, kind: SetKind) -> Sentence {
        let set = self.say_set(self.get(kind, variable), kind);
        let variable = self.grammar.say_variable(variable);
        match kind {
            SetKind::First => say!("What can begin {variable} so far: {set}.", variable, set),
            SetKind::Follow => say!("What can follow {variable} so far: {set}.", variable, set),
        }
    }

    /// The variables whose FIRST sets make up that of `form`.
    fn leading(&self, form: &[Sym]) -> Vec<Variable> {
        let vanishing = form.iter().take_while(|&&sym| self.can_vanish(&[sym])).count();
        form.iter().take(vanishing + 1).filter_map(|sym| sym.variable()).collect()
    }

    fn tell_first(&self, index: usize) -> Sentence {
        let grammar = self.grammar;
        let right = &grammar.rules[index].right;
        let head = grammar.say_variable(grammar.rules[index].head());
        let rule = grammar.say_rule(index);
        let reason = match right.first() {
            None => say!("By {rule}, {head} can vanish.", rule, head),
            Some(&Sym::Terminal(a)) => {
                say!("By {rule}, {head} can begin with {letter}.", rule, head, letter = self.say_token(a))
            }
            Some(Sym::Variable(_)) => say!(
                "By {rule}, {head} begins as {leading} does.",
                rule,
                head,
                leading = say_alternatives(grammar, &self.leading(right))
            ),
        };
        reason.then(say!(
            "FIRST({head}) gains {added}.",
            head,
            added = self.say_set(&self.added, SetKind::First)
        ))
    }

    fn tell_follow(&self, index: usize, at: usize) -> (Line, Sentence) {
        let grammar = self.grammar;
        let after = &grammar.rules[index].right[at + 1..];
        let variable = grammar.say_symbol(grammar.rules[index].right[at]);
        let head = grammar.say_variable(grammar.rules[index].head());
        let rule = grammar.say_rule(index);
        let rest = grammar.say_form(after);
        let (line, reason) = if after.is_empty() {
            (
                line::INHERIT,
                say!(
                    "In {rule}, {variable} comes last, so what follows {head} follows it.",
                    rule,
                    variable,
                    head
                ),
            )
        } else if self.can_vanish(after) {
            (
                line::INHERIT,
                say!(
                    "In {rule}, {rest} follows {variable}, and since it can vanish, so does what follows \
                     {head}.",
                    rule,
                    rest,
                    variable,
                    head
                ),
            )
        } else {
            (line::FOLLOW, say!("In {rule}, {rest} follows {variable}.", rule, rest, variable))
        };
        let added = self.say_tokens(self.added.ones());
        (line, reason.then(say!("FOLLOW({variable}) gains {added}.", variable, added)))
    }

    fn ask(&self, scene: &mut Scene, event: Event) {
        let grammar = self.grammar;
        match event {
            Event::First { rule } => {
                let question = say!(
                    "By {rule}, what does FIRST({head}) gain now? Answer with a set.",
                    rule = grammar.say_rule(rule),
                    head = grammar.say_variable(grammar.rules[rule].head())
                );
                scene.ask(question, self.say_set(&self.added, SetKind::First)).hint(say!(
                    "Go along the right side while it can vanish, with the sets as they are. The empty word \
                     counts only if all of it can."
                ));
            }
            Event::EndMark => {
                let question = say!(
                    "What is in FOLLOW({start}) before any rule is read?",
                    start = grammar.say_variable(grammar.start)
                );
                scene
                    .ask(question, self.say_set(&self.follow[grammar.start], SetKind::Follow))
                    .hint(say!("The start derives the whole input. What marks the place after that?"));
            }
            Event::Follow { rule, at } => {
                let question = say!(
                    "By symbol {position} on the right of {rule}, what does FOLLOW({variable}) gain now? \
                     Answer with a set.",
                    position = at + 1,
                    rule = grammar.say_rule(rule),
                    variable = grammar.say_symbol(grammar.rules[rule].right[at])
                );
                scene.ask(question, self.say_set(&self.added, SetKind::Follow)).hint(say!(
                    "Take what the rest of the rule can begin with. If that can vanish, add what follows \
                     the left side."
                ));
            }
            Event::Done => {}
        }
    }

    fn access(&self, event: Event) -> Access {
        let rules = &self.grammar.rules;
        match event {
            Event::First { rule } => Access {
                rule: Some(rule),
                grown: Some(rules[rule].head()),
                first_read: self.leading(&rules[rule].right),
                follow_read: None,
            },
            Event::EndMark => Access { grown: Some(self.grammar.start), ..Access::default() },
            Event::Follow { rule, at } => {
                let after = &rules[rule].right[at + 1..];
                Access {
                    rule: Some(rule),
                    grown: rules[rule].right[at].variable(),
                    first_read: self.leading(after),
                    follow_read: self.can_vanish(after).then_some(rules[rule].head()),
                }
            }
            Event::Done => Access::default(),
        }
    }
}

/// The rule that a step uses, and whose sets it writes and reads.
#[derive(Default)]
struct Access {
    rule: Option<usize>,
    grown: Option<Variable>,
    first_read: Vec<Variable>,
    follow_read: Option<Variable>,
}

impl Show for Sets<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::First { rule } => (line::FIRST, self.tell_first(rule)),
            Event::EndMark => (
                line::END_MARK,
                say!(
                    "FIRST is complete. The start {start} derives the whole input, so the end mark {end} \
                     follows it.",
                    start = self.grammar.say_variable(self.grammar.start),
                    end = Value::letter(&self.end)
                ),
            ),
            Event::Follow { rule, at } => self.tell_follow(rule, at),
            Event::Done => (
                line::REPEAT,
                say!(
                    "After {passes} {passes:pass|passes} over the rules, no set grows any more.",
                    passes = self.passes
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene
            .summarise(|notes| if matches!(event, Event::Done) { notes.result(SETS) } else { notes.quote() });
        let access = self.access(event);
        let grown_kind = if matches!(event, Event::First { .. }) { SetKind::First } else { SetKind::Follow };
        views::rules(scene, views::GRAMMAR, self.grammar, |rule| {
            Role::Current.when(access.rule == Some(rule))
        })
        .rank(Rank::Main);
        self.draw_table(scene, Rank::Main, access.grown.unwrap_or(0), |variable, kind| {
            let is_read = match kind {
                SetKind::First => access.first_read.contains(&variable),
                SetKind::Follow => access.follow_read == Some(variable),
            };
            Role::New.when(access.grown == Some(variable) && kind == grown_kind).or(Role::Used.when(is_read))
        });
        scene.counter("passes", self.passes);
        self.ask(scene, event);
    }
}
