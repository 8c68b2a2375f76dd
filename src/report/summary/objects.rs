//! The inputs, the options and the result, each as it is best shown once.

use super::Part;
use super::likeness::Likeness;
use crate::algorithms::{portrait, tabulate};
use crate::engine::{Content, Frame, Pane, Scene, Sentence, Value, Viewport, say};
use crate::job::options::{OPS, PATTERN, TEXT, WORD};
use crate::job::{Job, Opt, OptKind, OptSpec};
use crate::model::Object;
use crate::model::memory::show_pile;
use crate::model::prose::{capital, clipped, or_epsilon};

/// In characters.
const LONGEST_OPTION: usize = 200;
const LONGEST_EXPRESSION: usize = 1500;
/// A diagram with more edges than this reads better as a table.
const MOST_EDGES: usize = 32;

fn drawn(object: &Object, draw: fn(&Object, &mut Scene)) -> Vec<Pane> {
    let mut frame = Frame::default();
    draw(object, &mut Scene::new(&mut frame, &Viewport::default()));
    frame.panes
}

/// Whether a pane is a diagram that paper has no room for.
pub fn is_tangle(pane: &Pane) -> bool {
    let Content::Diagram(diagram) = &pane.content else { return false };
    let is_nearly_a_chain = 2 * diagram.edges.len() < 3 * diagram.nodes.len();
    diagram.omitted > 0 || (diagram.edges.len() > MOST_EDGES && !is_nearly_a_chain)
}

/// Of its picture and of its table.
pub fn likenesses(object: &Object) -> Vec<Likeness> {
    drawn(object, portrait).iter().chain(&drawn(object, tabulate)).map(Likeness::of).collect()
}

/// Its picture, or its table where that is clearer. An expression has neither.
pub fn panes(object: &Object, title: &str) -> Vec<Pane> {
    if matches!(object, Object::Regex(_)) {
        return Vec::new();
    }
    let mut panes = drawn(object, portrait);
    if matches!(object, Object::Monoid(_)) || panes.iter().any(is_tangle) {
        panes = Some(drawn(object, tabulate)).filter(|table| !table.is_empty()).unwrap_or(panes);
    }
    if let [pane] = &mut panes[..] {
        pane.title = title.into();
    }
    panes
}

/// What a picture of it does not show.
pub fn remark(object: &Object, name: &str) -> Option<Sentence> {
    let name = Value::text(name);
    match object {
        Object::Regex(regex) => {
            let expression = Value::expression(regex.show_up_to(&regex.expr, LONGEST_EXPRESSION));
            Some(say!("{name}: {expression}", name, expression))
        }
        Object::Pushdown(pushdown) => {
            let piles = pushdown.stacks.iter().map(|pile| Value::word(show_pile(pile)));
            let mode = Value::text(if pushdown.by_empty_stack { "empty stack" } else { "final state" });
            let piles = Value::list(piles);
            Some(if pushdown.stacks.len() > 1 {
                say!(
                    "Transitions are written read,pop/push, with a semicolon before each further stack. The \
                     stacks start as {piles}, and acceptance is by {mode}.",
                    piles,
                    mode
                )
            } else {
                say!(
                    "Transitions are written read,pop/push. The stack starts as {piles}, and acceptance is \
                     by {mode}.",
                    piles,
                    mode
                )
            })
        }
        Object::Counters(counters) => {
            let notation =
                say!("A transition has the letter read, then its tests and changes of the counters.");
            let ending =
                counters.needs_zero.then(|| say!("The machine accepts only with every counter at zero."));
            Some(notation.then(ending.unwrap_or_default()))
        }
        Object::Turing(_) => Some(say!("Transitions are written read/write,move. The blank is □.")),
        Object::TwoWay(_) => Some(say!("Transitions are written read/move.")),
        Object::Failing(automaton) => Some(say!(
            "A failure transition is dashed, or labelled {label}. A state with none skips a letter that it \
             lacks.",
            label = Value::name(&automaton.label)
        )),
        Object::Transducer(_) => Some(say!("Transitions are written read/write.")),
        Object::Grammar(grammar) => {
            Some(say!("{name}, start symbol: {start}", name, start = grammar.say_variable(grammar.start)))
        }
        Object::Trees(automaton) => {
            let finals = Value::set(automaton.finals.ones().map(|q| Value::state(&automaton.names[q])));
            Some(if automaton.is_top_down {
                say!("{name}, initial states: {finals}", name, finals)
            } else {
                say!("{name}, final states: {finals}", name, finals)
            })
        }
        _ => None,
    }
}

pub fn noun(object: &Object) -> &'static str {
    match object {
        Object::Regex(_) => "Expression",
        Object::Generalised(system) if system.is_system => "Equations",
        Object::Generalised(_) => "Automaton",
        Object::Monoid(_) => "Monoid",
        Object::Presentation(_) => "Relations",
        Object::Lexer(_) => "Tokens",
        Object::Grammar(_) => "Grammar",
        Object::Graph(_) => "Graph",
        Object::Decomposition(_) => "Decomposition",
        Object::Failing(_) => "Automaton",
        Object::Transducer(_) => "Transducer",
        Object::Pushdown(_) | Object::Counters(_) | Object::Turing(_) => "Machine",
        Object::Automaton(_) | Object::TwoWay(_) | Object::Trees(_) | Object::Blank(_) => "Automaton",
    }
}

/// On its own, as a model answer.
pub fn presented(object: &Object) -> Vec<Part> {
    let name = noun(object);
    [Part::Panes(panes(object, name))].into_iter().chain(remark(object, name).map(Part::Sentence)).collect()
}

/// A default is left out, unless the task means nothing without it.
fn say_option(job: &Job, option: &OptSpec) -> Option<Sentence> {
    let value = job.value(option.name)?;
    let is_needed = option.random.is_some() || job.entry.inputs.is_empty();
    if Some(value) == option.default && !is_needed {
        return None;
    }
    if option.kind == OptKind::Flag {
        let is_set = job.get(Opt::flag(option.name, option.help));
        return is_set.then(|| say!("{wish}.", wish = Value::text(option.help)));
    }
    let typed = clipped(&job.typed_value(option), LONGEST_OPTION);
    let value = match option.kind {
        OptKind::Number => Value::number(typed),
        _ if [WORD, TEXT, PATTERN].into_iter().any(|word| option.is(word)) => Value::word(or_epsilon(&typed)),
        _ if typed.is_empty() => return None,
        _ if option.is(OPS) => Value::joined(typed.split_whitespace().map(Value::formula), "; "),
        _ => Value::formula(typed.replace('\n', ", ")),
    };
    Some(say!(
        "{name}: {value}",
        name = Value::text(super::capitalised(&option.name.replace('-', " "))),
        value
    ))
}

/// The inputs side by side, and then the options. Of two inputs, the sentences call one A and the other B.
pub fn given(job: &Job) -> Vec<Part> {
    let objects: Vec<&Object> = job
        .inputs
        .iter()
        .map(|input| &input.object)
        .filter(|object| !matches!(object, Object::Blank(_)))
        .collect();
    let are_alike = matches!(job.entry.inputs, [first, second] if first == second);
    let mut pictures = Vec::new();
    let mut sentences = Vec::new();
    for (index, object) in objects.into_iter().enumerate() {
        let own_name = job.entry.input_names.get(index).map(|name| name.to_string());
        let name = match object {
            _ if !are_alike && own_name.is_none() => noun(object).into(),
            // Its variables have those names.
            Object::Grammar(_) => format!("Grammar {}", index + 1),
            _ => format!("{} {}", noun(object), own_name.unwrap_or_else(|| capital(index))),
        };
        pictures.extend(panes(object, &name));
        sentences.extend(remark(object, &name));
    }
    sentences.dedup();
    sentences.extend(job.entry.options.iter().filter_map(|option| say_option(job, option)));
    let pictures = (!pictures.is_empty()).then_some(Part::Panes(pictures));
    pictures.into_iter().chain(sentences.into_iter().map(Part::Sentence)).collect()
}
