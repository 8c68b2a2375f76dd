//! Kleene's theorem over pairs of words (Carton 1.158). Its proof never looks inside a label, so each pair is
//! taken for one letter, and Glushkov's construction and state elimination serve as they are.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::sample::Sample;
use super::{ON_A_RELATION, Transducer, transducer_of};
use crate::algorithms::expressions::eliminate::eliminate;
use crate::algorithms::expressions::glushkov::glushkov;
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Trace, Value, cell, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::expr::{COMMA, ExprKind, WordPair};
use crate::model::{
    Alphabet, Automaton, EPSILON, Error, Expr, Kind, Object, Regex, Result, Rewrite, Rule, Syntax,
    Transitions, graphemes, is_epsilon, prose,
};
use crate::views::{self, OPERAND_GROUPS, Spelling, SyntaxTree};

pub const TO_TRANSDUCER: Entry = Entry {
    name: "to-transducer",
    title: "Pairs to a transducer",
    summary: "Build a transducer from an expression over pairs of words",
    keywords: "relation rationnelle transduction transducteur couples paires Kleene rational relation",
    inputs: &[Kind::Pairs],
    examples: &["count-the-a", "count-a-or-b", "swap-letters"],
    run: |job, trace| Ok(Outcome::of(Object::Transducer(to_transducer(job.regex()?, trace)?))),
    ..ON_A_RELATION
};

pub const TO_EXPRESSION: Entry = Entry {
    name: "transducer-expression",
    title: "Transducer to pairs",
    summary: "Get a transducer's relation as an expression over pairs",
    keywords: "relation rationnelle transduction transducteur comportement élimination rational relation",
    examples: &["increment", "squeeze", "padding"],
    run: to_expression,
    ..ON_A_RELATION
};

const PAIRS: Heading = Heading::new("pairs", "Pairs, as letters");
const TRANSDUCER: Heading = Heading::new("transducer", "Transducer");
const EXPRESSION: Heading = Heading::new("expression", "Expression");
/// Of an expression in its pane, in characters.
const LONGEST_EXPRESSION: usize = 5000;

pseudo_code!(mod forth {
    LETTERS: "take each pair (u,v) for one letter",
    BUILD: "build Glushkov's automaton on these letters",
    DONE: "a transition on (u,v) reads u and writes v",
});

pseudo_code!(mod back {
    LETTERS: "take each label u/v for one letter (u,v)",
    ELIMINATE: "take the states out, one at a time",
    DONE: "read the expression over pairs of words",
});

/// An alphabet in which each letter stands for a pair.
#[derive(Default)]
struct PairLetters {
    by_name: BTreeMap<String, WordPair>,
    /// Between the symbols of an input word.
    separator: &'static str,
}

impl PairLetters {
    fn over(inputs: &Alphabet) -> Self {
        Self { separator: if inputs.has_long_symbol() { " " } else { "" }, ..Self::default() }
    }

    fn sides(&self, pair: &WordPair) -> [String; 2] {
        [pair.input.join(self.separator), pair.output.concat()].map(|word| prose::or_epsilon(&word).into())
    }

    /// The name of the pair's letter.
    fn add(&mut self, pair: WordPair) -> String {
        let [input, output] = self.sides(&pair);
        let name = format!("({input},{output})");
        self.by_name.insert(name.clone(), pair);
        name
    }

    fn alphabet(&self) -> Alphabet {
        Alphabet::new(self.by_name.keys())
    }

    fn say_all(&self) -> Value {
        Value::list(self.by_name.keys().map(Value::letter))
    }

    fn draw(&self, scene: &mut Scene) {
        let pairs = Vec::from_iter(&self.by_name);
        scene
            .table(PAIRS, (pairs.len(), 2), (0, 0))
            .head(|column| cell(["reads", "writes"][column]))
            .stub(|row| cell(pairs[row].0))
            .cells(|row, column| cell(&self.sides(pairs[row].1)[column]).group(OPERAND_GROUPS[column]))
            .rank(Rank::Side);
    }
}

/// A transducer with a state for each pair of the expression, and one more.
pub(super) fn to_transducer(regex: &Regex, trace: &mut Trace) -> Result<Transducer> {
    regex.require_pairs()?;
    let mut letters = PairLetters::over(&regex.alphabet);
    let expr =
        regex.expr.with_atoms(&mut |e| Some(Expr::new(ExprKind::Letter(letters.add(e.as_pair()?).into()))));
    let on_letters = Regex { expr, alphabet: letters.alphabet(), syntax: regex.syntax };
    trace.part("pairs as letters", |trace| {
        trace.tell(forth::LETTERS, &|| tell_pairs(&letters), &|scene| {
            draw_pairs(scene, &on_letters);
            letters.draw(scene);
        })
    })?;
    let automaton = trace.part("Glushkov", |trace| glushkov(&on_letters, trace))?;
    let machine = relabelled(&automaton, &letters, input_alphabet(regex, &letters));
    trace.conclude((), &Built { regex, machine: &machine, sample: Sample::of(&machine) })?;
    Ok(machine)
}

fn tell_pairs(letters: &PairLetters) -> Sentence {
    if letters.by_name.is_empty() {
        return say!("The expression has no pair, so the transducer will have no transition.");
    }
    say!(
        "Union, product and star never look inside a pair, so {pairs} can be taken for {pairs:a \
         letter|letters}, and the expression for an ordinary one.",
        pairs = letters.say_all()
    )
}

/// The expression with a tile for each pair, over its tree.
fn draw_pairs(scene: &mut Scene, on_letters: &Regex) {
    let tree = SyntaxTree::of(on_letters);
    if let Some(spelling) = Spelling::of(&tree) {
        spelling.draw(scene, 0);
    }
    let label = |node| vec![cell(tree.sign(node)).role(Role::New.when(tree.expr(node).is_position()))];
    let explain = |node| say!("{expression}", expression = Value::expression(tree.show(node)));
    tree.draw(scene, None, label, explain).lead();
}

/// The letters that some pair reads, and those that were declared but are in no pair.
fn input_alphabet(regex: &Regex, letters: &PairLetters) -> Alphabet {
    let pairs = || letters.by_name.values();
    let read: BTreeSet<&str> = pairs().flat_map(|pair| &pair.input).map(|name| &**name).collect();
    let written: BTreeSet<&str> = pairs().flat_map(|pair| &pair.output).map(|name| &**name).collect();
    let is_input = |name: &&String| read.contains(name.as_str()) || !written.contains(name.as_str());
    Alphabet::new(regex.alphabet.names().iter().filter(|name| *name != COMMA).filter(is_input))
}

fn relabelled(automaton: &Automaton, letters: &PairLetters, alphabet: Alphabet) -> Transducer {
    let label = |name: &String| {
        let WordPair { input, output } = &letters.by_name[name];
        Rewrite { input: input.iter().filter_map(|a| alphabet.find(a)).collect(), output: output.concat() }
    };
    let labels: Vec<Rewrite> = automaton.alphabet.names().iter().map(label).collect();
    let rules = automaton.transitions().map(|(from, a, to)| Rule { from, label: labels[a].clone(), to });
    let names = automaton.names.clone();
    let states = Automaton::new(alphabet, names, automaton.initial.clone(), automaton.finals.ones(), []);
    Transducer::new(states, rules.collect())
}

fn draw_expression(scene: &mut Scene, regex: &Regex, role: Role) {
    let text = cell(regex.show_up_to(&regex.expr, LONGEST_EXPRESSION)).role(role);
    scene.paragraphs(EXPRESSION, vec![vec![text]]).rank(Rank::Main);
}

/// With the rules of a path lit.
fn draw_transducer(scene: &mut Scene, heading: Heading, machine: &Transducer, path: &[usize]) {
    let path = BTreeSet::from_iter(path);
    let role = |rule| Role::Used.when(path.contains(&rule));
    scene.diagram(heading, views::machine_graph(machine, None, None, |_| Role::Plain, role)).lead();
}

/// The last step of [`to_transducer`].
struct Built<'a> {
    regex: &'a Regex,
    machine: &'a Transducer,
    sample: Sample<'a>,
}

impl Show for Built<'_> {
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        let size = views::say_size(self.machine.states.len(), self.machine.rules.len());
        let said = say!("With each letter (u,v) read as u/v, this is a transducer with {size}.", size);
        (forth::DONE, said.then(self.sample.tell()))
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        draw_expression(scene, self.regex, Role::Plain);
        let heading = scene.result_heading();
        draw_transducer(scene, heading.clone(), self.machine, self.sample.rules());
        scene.summarise(|notes| notes.result(heading));
        self.sample.draw(scene);
        self.sample.ask(scene);
    }
}

/// Refuses a letter that an expression over pairs could not hold.
fn writable(letter: &str) -> Result<Arc<str>> {
    let role = match letter {
        COMMA => "parts the two words of a pair",
        _ if is_epsilon(letter) => "is the empty word",
        _ => return Ok(letter.into()),
    };
    Err(Error::bad(format!("a transition has the letter `{letter}`, which in an expression {role}"))
        .cure("give that letter another name in the transducer"))
}

/// The transducer as an automaton whose letters are pairs. A label ε/ε gives an ε-transition.
fn over_pairs(machine: &Transducer) -> Result<(Automaton, PairLetters)> {
    let states = &machine.states;
    let mut letters = PairLetters::over(&states.alphabet);
    let mut names = Vec::new();
    for Rule { label, .. } in &machine.rules {
        let input =
            label.input.iter().map(|&a| writable(states.alphabet.name(a))).collect::<Result<Vec<_>>>()?;
        let output = graphemes::of(&label.output).map(writable).collect::<Result<Vec<_>>>()?;
        let is_neutral = input.is_empty() && output.is_empty();
        names.push((!is_neutral).then(|| letters.add(WordPair { input, output })));
    }
    let alphabet = letters.alphabet();
    let letter = |name: Option<String>| name.and_then(|name| alphabet.find(&name)).unwrap_or(EPSILON);
    let transitions = machine.rules.iter().zip(names).map(|(rule, name)| (rule.from, letter(name), rule.to));
    let initial = states.initial.clone();
    let automaton =
        Automaton::new(alphabet.clone(), states.names.clone(), initial, states.finals.ones(), transitions);
    Ok((automaton, letters))
}

fn to_expression(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let machine = transducer_of(job.object(), trace)?;
    let (automaton, letters) = over_pairs(&machine)?;
    trace.part("pairs as letters", |trace| {
        trace.tell(back::LETTERS, &|| tell_labels(&letters), &|scene| {
            draw_transducer(scene, TRANSDUCER, &machine, &[]);
            letters.draw(scene);
        })
    })?;
    let eliminated = trace.part("state elimination", |trace| eliminate(&automaton, trace))?;
    let Some(Object::Regex(on_letters)) = eliminated.object() else {
        unreachable!("state elimination gives an expression")
    };
    let pairs: BTreeMap<&str, Expr> =
        letters.by_name.iter().map(|(name, pair)| (name.as_str(), Expr::pair(pair))).collect();
    let expr = on_letters.expr.with_atoms(&mut |e| match e.kind() {
        ExprKind::Letter(name) => pairs.get(&**name).cloned(),
        _ => None,
    });
    trace.limits().check_expression(&expr)?;
    let written = letters.by_name.values().flat_map(|pair| &pair.output).map(|name| &**name);
    let alphabet = machine.states.alphabet.union(&Alphabet::new(written.chain([COMMA])));
    let regex = Regex { expr, alphabet, syntax: Syntax::Course };
    trace.conclude((), &Expressed { regex: &regex, machine: &machine, sample: Sample::of(&machine) })?;
    Ok(Outcome::of(Object::Regex(regex)))
}

fn tell_labels(letters: &PairLetters) -> Sentence {
    if letters.by_name.is_empty() {
        return say!("No transition reads or writes anything, so the expression will have no pair.");
    }
    say!(
        "A path gives the product of its labels. With {pairs} taken for {pairs:a letter|letters}, the \
         transducer is an ordinary automaton, whose states can be taken out.",
        pairs = letters.say_all()
    )
}

/// The last step of [`to_expression`].
struct Expressed<'a> {
    regex: &'a Regex,
    machine: &'a Transducer,
    sample: Sample<'a>,
}

impl Show for Expressed<'_> {
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        let expression = self.regex.say(&self.regex.expr);
        let said = say!("Read over pairs of words, {expression} is the transducer's relation.", expression);
        (back::DONE, said.then(self.sample.tell()))
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        draw_transducer(scene, TRANSDUCER, self.machine, self.sample.rules());
        draw_expression(scene, self.regex, Role::Accepted);
        scene.summarise(|notes| notes.result(EXPRESSION));
        self.sample.draw(scene);
        self.sample.ask(scene);
    }
}
