//! What an input is, at a glance. It is a run of one step, so it is computed and shown like any other.

use super::variants::transducer;
use super::{algebra, applying_to, conversions, decisions, grammars, lexing, treewidth};
use crate::engine::{
    Cell, Cells, Heading, Line, Role, Scene, Sentence, Show, Trace, Value, cell, faint, say, sign,
};
use crate::job::{Entry, Job, Outcome};
use crate::model::{
    Automaton, DescribedMachine, ErrorKind, Kind, Limits, Object, Result, Transitions, prose,
};
use crate::views;
use crate::views::{Picture, SyntaxTree};

/// The list of the algorithms that take the input, from which the screen opens one.
pub const APPLICABLE: Heading = Heading::new("algorithms", "Algorithms");
const TABLE: Heading = Heading::new("table", "Table");
const RULES: Heading = Heading::new("rules", "Rules");
const EQUATIONS: Heading = Heading::new("equations", "Equations");
pub const FACTS: Heading = Heading::new("facts", "Facts");

const WORDS_LISTED: usize = 8;
/// In characters.
const LONGEST_EQUATION: usize = 240;
// An overview is to open at once, so the search for words gives up early.
const MOST_STEPS: u64 = 3_000_000;
const MOST_STATES: usize = 200_000;
/// Of the column of the facts' names.
const NAME_WIDTH: usize = 14;

/// What is shown of an input before an algorithm is chosen. The catalogue does not list it.
pub static OVERVIEW: Entry =
    Entry { name: "overview", title: "Overview", inputs: &[Kind::Any], run, ..Entry::ON_A_LANGUAGE };

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let input = &job.inputs[0];
    let overview = Overview {
        object: &input.object,
        description: input.description.as_deref(),
        words: first_words(&input.object, trace.limits())?,
    };
    trace.conclude((), &overview)?;
    Ok(Outcome::of(input.object.clone()))
}

struct Overview<'a> {
    object: &'a Object,
    description: Option<&'a str>,
    /// None if they would take long to find.
    words: Option<Vec<String>>,
}

/// One more than are listed, to know whether there are others.
fn first_words(object: &Object, limits: &Limits) -> Result<Option<Vec<String>>> {
    if let Object::Transducer(machine) = object {
        return first_words(&Object::Automaton(transducer::domain(machine)), limits);
    }
    let limits =
        Limits { steps: limits.steps.min(MOST_STEPS), states: limits.states.min(MOST_STATES), ..*limits };
    let trace = &mut Trace::unwatched(limits);
    let found = if Kind::Language.admits(object) {
        conversions::to_nfa(object, trace)
            .and_then(|nfa| decisions::words::words(&nfa, WORDS_LISTED + 1, trace))
    } else if Kind::Generative.admits(object) {
        conversions::to_grammar(object, trace)
            .and_then(|grammar| grammars::words::words(&grammar, WORDS_LISTED + 1, trace))
    } else {
        return Ok(None);
    };
    match found {
        Err(error) if error.kind == ErrorKind::Limit => Ok(None),
        found => Ok(Some(found?.iter().map(|word| object.alphabet().show(word)).collect())),
    }
}

fn show_words(words: Option<&[String]>) -> String {
    match words {
        None => "too costly to find here".into(),
        Some([]) => "none".into(),
        Some(words) if words.len() > WORDS_LISTED => format!("{}, …", words[..WORDS_LISTED].join(", ")),
        Some(words) => format!("{}, and no other", words.join(", ")),
    }
}

/// As the overview lists them. The search gives up early.
pub fn list_first_words(object: &Object, limits: &Limits) -> Result<String> {
    Ok(show_words(first_words(object, limits)?.as_deref()))
}

/// A line of the pane of facts.
fn fact(name: &str, value: impl ToString) -> Cells {
    vec![fact_name(name), cell(value).in_next_column()]
}

fn fact_name(name: &str) -> Cell {
    faint(format!("{name:NAME_WIDTH$}"))
}

fn facts(object: &Object) -> Vec<Cells> {
    let alphabet = fact("alphabet", object.alphabet().show_whole());
    match object {
        Object::Automaton(automaton) => [vec![alphabet], automaton_facts(automaton)].concat(),
        Object::Regex(regex) => vec![
            alphabet,
            fact("read", regex.syntax.reading()),
            fact("size", say!("{count} {count:node|nodes}", count = regex.expr.size())),
        ],
        Object::Failing(automaton) => vec![
            alphabet,
            fact("size", views::say_size(automaton.plain.len(), automaton.plain.transition_count())),
            fact("failures", prose::grouped(automaton.failure_count())),
        ],
        Object::Generalised(system) if system.is_system => {
            vec![alphabet, fact("language", format!("the least solution for {}", system.names.get(0)))]
        }
        Object::Generalised(automaton) => {
            vec![alphabet, fact("size", views::say_size(automaton.len(), automaton.passages.len()))]
        }
        Object::Monoid(monoid) => vec![
            alphabet,
            fact("size", say!("{count} {count:element|elements}", count = monoid.len())),
            fact("identity", monoid.name(monoid.identity)),
        ],
        Object::Presentation(presentation) => {
            vec![alphabet, fact("relations", prose::grouped(presentation.relations.len()))]
        }
        Object::Trees(automaton) => vec![
            fact("labels", prose::joined(automaton.signature(), " ")),
            fact("size", views::tree::say_size(automaton)),
            fact("deterministic", if automaton.is_deterministic() { "yes, from below" } else { "no" }),
        ],
        Object::Graph(graph) => vec![
            fact("vertices", prose::grouped(graph.len())),
            fact("edges", prose::grouped(graph.edge_count())),
        ],
        Object::Decomposition(decomposition) => {
            vec![fact("bags", prose::grouped(decomposition.bags.len())), fact("width", decomposition.width())]
        }
        Object::Grammar(grammar) => vec![
            alphabet,
            fact("variables", grammar.show_variables(grammar.variables())),
            fact("start", grammar.variable(grammar.start)),
        ],
        other => [vec![alphabet], machine_facts(other)].concat(),
    }
}

fn automaton_facts(automaton: &Automaton) -> Vec<Cells> {
    let yes_unless = |reason: Option<String>| reason.map_or("yes".into(), |reason| format!("no: {reason}"));
    let gap = automaton
        .gaps()
        .next()
        .map(|(q, a)| format!("{} lacks {}", automaton.name(q), automaton.alphabet.name(a)));
    let reached = automaton.accessible();
    let unreached = (!reached.is_full()).then(|| format!("not {}", automaton.show_set(reached.zeroes())));
    vec![
        fact("size", views::say_size(automaton.len(), automaton.transition_count())),
        fact("deterministic", yes_unless(automaton.nondeterminism())),
        fact("complete", yes_unless(gap)),
        fact("all reachable", yes_unless(unreached)),
    ]
}

/// None, unless it is a machine.
fn machine_facts(object: &Object) -> Vec<Cells> {
    let Some(DescribedMachine { machine, settings, .. }) = object.described_machine() else {
        return Vec::new();
    };
    let mut facts = vec![fact("size", views::say_size(machine.states().len(), machine.rule_count()))];
    for (name, setting) in settings {
        // A setting is JSON, whose quotes would only be in the way.
        let written = setting.to_string().replace('"', "");
        facts.push(match object {
            Object::Turing(turing) if name == "blank" && turing.sign(&turing.blank) != written => {
                fact(name, format!("{}, typed {written}", turing.sign(&turing.blank)))
            }
            _ => fact(name, written),
        });
    }
    facts
}

/// The one picture that shows an object best.
pub fn portrait(object: &Object, scene: &mut Scene) {
    if let Object::Regex(regex) = object {
        let tree = SyntaxTree::of(regex);
        let explain = |node| say!("{expression}", expression = Value::expression(tree.show(node)));
        if let Some(spelling) = views::Spelling::of(&tree) {
            spelling.draw(scene, 0);
        }
        tree.draw(scene, None, |node| vec![cell(tree.sign(node))], explain);
    } else if let Object::Generalised(system) = object
        && system.is_system
    {
        let equation = |p| {
            vec![
                cell(prose::clipped(&system.right_side(p), LONGEST_EQUATION))
                    .right_of(system.names.get(p), " = "),
            ]
        };
        scene.list(EQUATIONS, system.len(), 0, equation).lead();
    } else if let Object::Grammar(grammar) = object {
        views::rules(scene, RULES, grammar, |_| Role::Plain).lead();
    } else if let Some(machine) = object.machine_on_screen() {
        views::machine_diagram(scene, machine, None, None).lead();
    } else if let Object::Trees(automaton) = object {
        let picture = views::RulePicture::of(automaton);
        views::tree::rules_as_written(scene, RULES, automaton, &picture, None, |_| Role::Plain).lead();
    } else if let Object::Graph(graph) = object {
        treewidth::view::plain_graph(scene, graph);
    } else if let Object::Decomposition(decomposition) = object {
        treewidth::view::plain_bags(scene, decomposition);
    } else if let Object::Presentation(presentation) = object {
        algebra::presentation::draw_relations(scene, presentation, None).lead();
    } else if let Object::Failing(automaton) = object {
        let diagram = views::with_failures(&Picture::of(&automaton.plain), automaton, |_| Some(Role::Plain));
        scene.diagram(views::DIAGRAM, diagram).lead().note(views::FAILURES);
    } else if let Object::Lexer(lexer) = object {
        lexing::draw_rules(scene, lexer, None).lead();
    } else if let Some(graph) = object.graph() {
        Picture::of(&graph).diagram(scene, views::DIAGRAM).lead();
    }
}

/// An object's table, or the list of its transitions, if it has one. A system has its diagram here.
pub fn tabulate(object: &Object, scene: &mut Scene) {
    if let Object::Monoid(monoid) = object {
        let label = |x| algebra::table::label(monoid, x);
        algebra::table::draw(scene, TABLE, monoid, (0, 0), label, |_, _| Role::Plain);
    } else if let Object::Generalised(automaton) = object {
        if automaton.is_system {
            Picture::of(&automaton.graph()).diagram(scene, views::DIAGRAM);
        } else {
            tabulate_labels(&automaton.graph(), scene);
        }
    } else if let Some(graph) = object.graph() {
        Picture::of(&graph).table(scene, TABLE);
    } else if let Some(machine) = object.machine_on_screen() {
        views::transitions(scene, machine, None, |_| Role::Plain);
    }
}

/// A line for each transition, since few of a generalised automaton's share a label.
fn tabulate_labels(graph: &Automaton, scene: &mut Scene) {
    let transitions: Vec<_> = graph.transitions().collect();
    scene.list(TABLE, transitions.len(), 0, |row| {
        let (p, label, q) = transitions[row];
        let state = |state| cell(format!("{}{}", graph.marks(state), graph.name(state)));
        vec![state(p), sign(" ─"), cell(graph.alphabet.sign(label)), sign("→ "), cell(graph.name(q))]
    });
}

impl Show for Overview<'_> {
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        let sentence = match self.description {
            Some(description) => say!("{description}", description = Value::text(description)),
            None => say!("This is {kind}.", kind = Value::text(self.object.describe())),
        };
        (Line::NONE, sentence)
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        tabulate(self.object, scene);
        portrait(self.object, scene);
        let mut lines = facts(self.object);
        if Kind::Runnable.admits(self.object) || Kind::Generative.admits(self.object) {
            lines.push(vec![
                fact_name("accepts"),
                cell(show_words(self.words.as_deref())).in_next_column().role(Role::Accepted),
            ]);
        }
        scene.paragraphs(FACTS, lines);
        let entries = applying_to(self.object);
        scene
            .list(APPLICABLE, entries.len(), 0, |index| vec![cell(entries[index].name)])
            .explain(|index, _| say!("{summary}.", summary = Value::text(entries[index].summary)));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::documents;

    #[test]
    fn the_blank_is_given_as_it_is_drawn_and_as_it_is_typed() {
        let facts = machine_facts(&documents(&["example:binary-increment"])[0].object);
        assert!(facts.iter().any(|fact| fact[1].text == "□, typed _"));
    }
}
