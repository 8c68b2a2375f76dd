//! The composition of two rational relations (Elgot and Mezei): the pairs (u,w) such that T turns u into some
//! v, and U turns v into w. Once v is passed on a letter at a time, a state is a pair of states. Either
//! machine also moves alone, where it writes or reads nothing of v, and the other then waits. That may give
//! one pair several paths, which a relation does not count.

use super::product::{Arrow, Factors, Lines, NamedArrow, product};
use super::{
    ON_A_RELATION, Operand, Transducer, draw_operand, draw_rules_at_hand, say_output, say_rule, transducer_of,
};
use crate::engine::{Heading, Line, Place, Role, Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::model::{Alphabet, Automaton, Kind, Object, Result, Rewrite, Rule, State, prose};
use crate::views;

pub const ENTRY: Entry = Entry {
    name: "compose",
    title: "Composition",
    summary: "Make one transducer that runs a second on the first's output",
    keywords: "composition de transducteurs relation rationnelle transduction Elgot Mezei cascade",
    inputs: &[Kind::Relation, Kind::Relation],
    input_names: &["T", "U"],
    examples: &["squeeze", "swap-letters"],
    run,
    ..ON_A_RELATION
};

const FIRST: Heading = Heading::new("first", "T, which runs first");
const SECOND: Heading = Heading::new("second", "U, on what T writes");
const CUT: Heading = Heading::new("cut", "With its transitions cut");
/// With more states in either machine, a grid would be mostly gaps.
const LONGEST_GRID_SIDE: usize = 4;

pseudo_code!(mod line {
    CUT: "cut T's outputs and U's inputs into letters",
    START: "from each pair (p,q) reached, add:",
    BOTH: "    u/w, if T has u/x and U has x/w",
    FIRST: "    u/ε, if T has u/ε; U waits",
    SECOND: "    ε/w, if U has ε/w; T waits",
    TRIM: "drop the pairs that lead to no final one",
    DONE: "a pair is final if both its states are",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let first = transducer_of(&job.inputs[0].object, trace)?;
    let second = transducer_of(&job.inputs[1].object, trace)?;
    let middle = &second.states.alphabet;
    warn_of_broken_symbols(&first, middle, trace);
    let first = cut(&first, Side::Output, |label| by_output_letter(label, middle), trace)?;
    let second = cut(&second, Side::Input, by_input_letter, trace)?;
    Ok(Outcome::of(Object::Transducer(product(&Composition { first, second }, trace)?)))
}

/// Each output is cut into symbols on its own, so none may be written in two parts.
fn warn_of_broken_symbols(first: &Transducer, middle: &Alphabet, trace: &mut Trace) {
    let mut outputs = first.rules.iter().map(|rule| &rule.label.output);
    if middle.has_long_symbol()
        && let Some(output) = outputs.find(|output| middle.read_text(output).has_foreign_letter())
    {
        trace.warn(format!(
            "the first transducer writes `{}`, which is not made of the second's symbols and so is never \
             read; let each transition write whole symbols",
            prose::clipped(output, 40)
        ));
    }
}

/// The first piece reads all the input.
fn by_output_letter(label: &Rewrite, middle: &Alphabet) -> Vec<Rewrite> {
    let word = middle.read_text(&label.output);
    let piece = |index| Rewrite {
        input: if index == 0 { label.input.clone() } else { Vec::new() },
        output: if index < word.len() { word.name(index).into() } else { String::new() },
    };
    (0..word.len().max(1)).map(piece).collect()
}

/// The last piece writes all the output.
fn by_input_letter(label: &Rewrite) -> Vec<Rewrite> {
    let last = label.input.len().saturating_sub(1);
    let piece = |index| Rewrite {
        input: label.input.get(index).copied().into_iter().collect(),
        output: if index == last { label.output.clone() } else { String::new() },
    };
    (0..=last).map(piece).collect()
}

/// The side of a transducer that faces the other one.
#[derive(Clone, Copy)]
enum Side {
    Output,
    Input,
}

/// Replaces each rule by a path of its pieces, through new states. It is a step only if there are any.
fn cut(
    machine: &Transducer,
    side: Side,
    pieces: impl Fn(&Rewrite) -> Vec<Rewrite>,
    trace: &mut Trace,
) -> Result<Transducer> {
    let old = &machine.states;
    let old_count = old.names.len();
    let mut count = old_count;
    let mut rules = Vec::new();
    let mut first_cut = None;
    for (index, rule) in machine.rules.iter().enumerate() {
        let pieces = pieces(&rule.label);
        let inner = count..count + pieces.len() - 1;
        count = inner.end;
        first_cut = first_cut.or((!inner.is_empty()).then_some(index));
        let sources = [rule.from].into_iter().chain(inner.clone());
        let ends = sources.zip(inner.chain([rule.to]));
        rules.extend(ends.zip(pieces).map(|((from, to), label)| Rule { from, label, to }));
        trace.limits().check_count(count, "states")?;
    }
    let names = old.names.numbered_after()(count);
    let states = Automaton::new(old.alphabet.clone(), names, old.initial.clone(), old.finals.ones(), []);
    let result = Transducer::new(states, rules);
    if let Some(example) = first_cut {
        let tell = || tell_cut(side, say_rule(machine, example), count - old_count);
        let draw = |scene: &mut Scene| {
            let is_piece = |rule: usize| result.rules[rule].from.max(result.rules[rule].to) >= old_count;
            let state_role = |q| Role::New.when(q >= old_count);
            let rule_role = |rule| Role::New.when(is_piece(rule));
            scene.diagram(CUT, views::machine_graph(&result, None, None, state_role, rule_role)).lead();
            draw_operand(scene, side.heading(), machine, None, Some(example));
            scene.summarise(|notes| {
                notes.quote();
                notes.keep(CUT);
            });
        };
        trace.part(side.title(), |trace| trace.tell(line::CUT, &tell, &draw))?;
    }
    Ok(result)
}

impl Side {
    fn heading(self) -> Heading {
        match self {
            Self::Output => FIRST,
            Self::Input => SECOND,
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Output => "cutting T",
            Self::Input => "cutting U",
        }
    }
}

fn tell_cut(side: Side, rule: Value, count: usize) -> Sentence {
    let why = match side {
        Side::Output => say!("T must pass its output on a letter at a time, but {rule} writes more.", rule),
        Side::Input => say!("U must take its input a letter at a time, but {rule} reads more.", rule),
    };
    why.then(say!(
        "Each such transition becomes a path, which takes {count} new {count:state|states}.",
        count
    ))
}

/// Each rule of the first writes at most one letter, and each of the second reads at most one.
struct Composition {
    first: Transducer,
    second: Transducer,
}

/// By the indexes of the rules.
#[derive(Clone, Copy)]
enum Move {
    Both {
        writer: usize,
        reader: usize,
    },
    FirstAlone(usize),
    SecondAlone(usize),
    /// The first writes a letter that the second cannot read.
    Unread(usize),
}

impl Move {
    fn rules(self) -> [Option<usize>; 2] {
        match self {
            Self::Both { writer, reader } => [Some(writer), Some(reader)],
            Self::FirstAlone(rule) | Self::Unread(rule) => [Some(rule), None],
            Self::SecondAlone(rule) => [None, Some(rule)],
        }
    }
}

impl Composition {
    /// The rules from `q` that read `letter`, or nothing if it is empty.
    fn readers(&self, q: State, letter: &str) -> std::ops::Range<usize> {
        let input = Vec::from_iter(self.second.states.alphabet.find(letter));
        if input.is_empty() && !letter.is_empty() {
            return 0..0;
        }
        let rules = &self.second.rules;
        let first = rules.partition_point(|rule| (rule.from, &rule.label.input) < (q, &input));
        first..rules.partition_point(|rule| (rule.from, &rule.label.input) <= (q, &input))
    }

    fn say_passed(&self, writer: usize) -> Value {
        say_output(&self.first.rules[writer].label.output)
    }
}

impl Factors<2> for Composition {
    type Move = Move;
    const LINES: Lines = Lines { start: line::START, trim: line::TRIM, done: line::DONE };

    fn states(&self) -> [&Automaton; 2] {
        [&self.first.states, &self.second.states]
    }

    fn moves(&self, [p, q]: [State; 2]) -> impl Iterator<Item = Move> {
        let with_rule = move |writer: usize| {
            let output = &self.first.rules[writer].label.output;
            let readers = if output.is_empty() { 0..0 } else { self.readers(q, output) };
            let alone = if output.is_empty() { Move::FirstAlone(writer) } else { Move::Unread(writer) };
            let alone = readers.is_empty().then_some(alone);
            readers.map(move |reader| Move::Both { writer, reader }).chain(alone)
        };
        self.first.leaving(p).flat_map(with_rule).chain(self.readers(q, "").map(Move::SecondAlone))
    }

    fn follow(&self, [p, q]: [State; 2], tried: Move) -> Option<Arrow<2>> {
        let [writer, reader] = tried.rules();
        let writer = writer.map(|rule| &self.first.rules[rule]);
        let reader = reader.map(|rule| &self.second.rules[rule]);
        (!matches!(tried, Move::Unread(_))).then(|| Arrow {
            label: Rewrite {
                input: writer.map(|rule| rule.label.input.clone()).unwrap_or_default(),
                output: reader.map(|rule| rule.label.output.clone()).unwrap_or_default(),
            },
            to: [writer.map_or(p, |rule| rule.to), reader.map_or(q, |rule| rule.to)],
        })
    }

    fn place(&self, [p, q]: [State; 2]) -> Option<Place> {
        let is_small = self.states().iter().all(|states| states.names.len() <= LONGEST_GRID_SIDE);
        is_small.then_some(Place { column: p, row: q })
    }

    fn tell_idea(&self) -> Sentence {
        say!("U reads each letter as soon as T writes it, so a state is a state of T with one of U.")
    }

    fn tell_move(&self, [p, q]: [State; 2], tried: Move) -> (Line, Sentence) {
        let of_first = |rule| say_rule(&self.first, rule);
        let of_second = |rule| say_rule(&self.second, rule);
        let p = self.first.states.say_state(p);
        let q = self.second.states.say_state(q);
        match tried {
            Move::Both { writer, reader } => {
                let letter = self.say_passed(writer);
                let said = say!(
                    "T writes {letter} by {writer}, and U reads it by {reader}.",
                    letter,
                    writer = of_first(writer),
                    reader = of_second(reader)
                );
                (line::BOTH, said)
            }
            Move::FirstAlone(rule) => (
                line::FIRST,
                say!("T writes nothing by {rule}, and U waits in {q}.", rule = of_first(rule), q),
            ),
            Move::SecondAlone(rule) => (
                line::SECOND,
                say!("U reads nothing by {rule}, and T waits in {p}.", rule = of_second(rule), p),
            ),
            Move::Unread(rule) => {
                let letter = self.say_passed(rule);
                let said = say!(
                    "T writes {letter} by {rule}, but no transition of U reads {letter} from {q}, so \
                     nothing is added.",
                    letter,
                    rule = of_first(rule),
                    q
                );
                (line::BOTH, said)
            }
        }
    }

    fn tell_end(&self, size: Sentence) -> Sentence {
        say!("This transducer, with {size}, does what T and then U do.", size)
    }

    fn ask_move(&self, scene: &mut Scene, source: Value, tried: Move, arrow: Option<NamedArrow>) {
        let Some(NamedArrow { label, target }) = arrow else { return };
        let waits =
            say!("A machine that has nothing to read, or that is asked for nothing, stays where it is.");
        match tried {
            Move::Both { writer, reader } => {
                let question = say!(
                    "From {source}, T takes {writer} and U takes {reader}. What is the label? Answer as u/w.",
                    source,
                    writer = say_rule(&self.first, writer),
                    reader = say_rule(&self.second, reader)
                );
                scene
                    .ask(question, Value::formula(label))
                    .hint(say!("The letter that one passes to the other is not seen from outside."));
            }
            Move::FirstAlone(rule) => {
                let rule = say_rule(&self.first, rule);
                let question = say!("From {source}, T takes {rule}. Which pair is reached?", source, rule);
                scene.ask(question, target).hint(waits);
            }
            Move::SecondAlone(rule) => {
                let rule = say_rule(&self.second, rule);
                let question = say!("From {source}, U takes {rule}. Which pair is reached?", source, rule);
                scene.ask(question, target).hint(waits);
            }
            Move::Unread(_) => {}
        }
    }

    fn draw(&self, scene: &mut Scene, at: Option<[State; 2]>, tried: Option<Move>) {
        let [writer, reader] = tried.map(Move::rules).unwrap_or_default();
        let first = Operand { name: "T", machine: &self.first, state: at.map(|[p, _]| p), rule: writer };
        let second = Operand { name: "U", machine: &self.second, state: at.map(|[_, q]| q), rule: reader };
        draw_operand(scene, FIRST, first.machine, first.state, first.rule);
        draw_operand(scene, SECOND, second.machine, second.state, second.rule);
        draw_rules_at_hand(scene, &[first, second]);
    }
}
