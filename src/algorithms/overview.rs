//! What an input is, at a glance. It is a run of one step, so it is computed and shown like any other.

use super::decisions::words::words;
use super::variants::transducer;
use super::{applying_to, trees, treewidth};
use crate::legacy::old_prelude::*;
use crate::model::{ErrorKind, Limits};
use crate::views::{self, SyntaxTree};

/// The list of the algorithms that take the input, from which the screen opens one.
pub const APPLICABLE: crate::engine::Heading = crate::engine::Heading::new("algorithms", "Algorithms");
const WORDS_LISTED: usize = 8;

pub static OVERVIEW: Entry = Entry {
    name: "overview",
    title: "Overview",
    inputs: &[Kind::Any],
    run: |job, trace| {
        let input = &job.inputs[0];
        let overview = Overview {
            object: &input.object,
            description: input.description.as_deref(),
            words: first_words(&input.object, trace.limits())?,
        };
        trace.conclude((), &overview)?;
        Ok(Outcome::of(input.object.clone()))
    },
    ..Entry::ON_A_LANGUAGE
};

struct Overview<'a> {
    object: &'a Object,
    description: Option<&'a str>,
    /// None if they would take long to find.
    words: Option<Vec<String>>,
}

fn first_words(object: &Object, limits: &Limits) -> Result<Option<Vec<String>>> {
    let domain = if let Object::Transducer(machine) = object {
        Some(Object::Automaton(transducer::domain(machine)))
    } else {
        None
    };
    let object = domain.as_ref().unwrap_or(object);
    let mut trace = Trace::unwatched(Limits {
        steps: limits.steps.min(3_000_000),
        states: limits.states.min(200_000),
        ..*limits
    });
    let found = match object {
        _ if Kind::Language.admits(object) => super::conversions::to_nfa(object, &mut trace)
            .and_then(|nfa| words(&nfa, WORDS_LISTED + 1, &mut trace)),
        _ if Kind::Generative.admits(object) => super::conversions::to_grammar(object, &mut trace)
            .and_then(|grammar| super::grammars::words::words(&grammar, WORDS_LISTED + 1, &mut trace)),
        _ => return Ok(None),
    };
    match found {
        Err(error) if error.kind == ErrorKind::Limit => Ok(None),
        found => Ok(Some(found?.iter().map(|word| object.alphabet().show(word)).collect())),
    }
}

fn facts(object: &Object) -> Vec<(&'static str, String)> {
    let mut facts =
        vec![("alphabet", prose::set(object.alphabet().letters().map(|a| object.alphabet().sign(a))))];
    let yes_unless = |reason: Option<String>| reason.map_or("yes".into(), |reason| format!("no: {reason}"));
    match object {
        Object::Automaton(automaton) => {
            let gap = automaton
                .gaps()
                .next()
                .map(|(q, a)| format!("{} lacks {}", automaton.name(q), automaton.alphabet.name(a)));
            let unreached = Some(automaton.accessible())
                .filter(|reached| !reached.is_full())
                .map(|reached| format!("not {}", automaton.show_set(reached.zeroes())));
            facts.push(("size", views::old_size(automaton)));
            facts.extend(
                [
                    ("deterministic", automaton.nondeterminism()),
                    ("complete", gap),
                    ("all reachable", unreached),
                ]
                .map(|(name, reason)| (name, yes_unless(reason))),
            );
        }
        Object::Regex(regex) => {
            facts.push(("read", regex.syntax.reading().into()));
            facts.push(("size", counted(regex.expr.size(), "node")));
        }
        Object::Monoid(monoid) => facts.extend([
            ("size", counted(monoid.len(), "element")),
            ("identity", monoid.name(monoid.identity).into()),
        ]),
        Object::Trees(automaton) => {
            facts = vec![
                ("labels", prose::joined(automaton.signature(), " ")),
                ("size", trees::view::old_size(automaton)),
            ];
            facts.push((
                "deterministic",
                if automaton.is_deterministic() { "yes, from below" } else { "no" }.into(),
            ));
        }
        Object::Graph(graph) => {
            facts =
                vec![("vertices", prose::grouped(graph.len())), ("edges", prose::grouped(graph.edge_count()))]
        }
        Object::Decomposition(own) => {
            facts = vec![("bags", prose::grouped(own.bags.len())), ("width", own.width().to_string())]
        }
        Object::Grammar(grammar) => facts.extend([
            ("variables", grammar.show_variables(grammar.variables())),
            ("start", grammar.variable(grammar.start).into()),
        ]),
        other => {
            if let Some((machine, _, settings)) = other.machine() {
                facts.push((
                    "size",
                    format!(
                        "{} and {}",
                        counted(machine.states().len(), "state"),
                        counted(machine.rule_count(), "transition")
                    ),
                ));
                facts.extend(
                    settings.into_iter().map(|(key, value)| (key, value.to_string().replace('"', ""))),
                );
            }
        }
    }
    facts
}

/// The object's own picture.
pub fn portrait(object: &Object, scene: &mut Scene) {
    if let Object::Regex(regex) = object {
        let tree = SyntaxTree::of(regex);
        tree.draw(scene, None, |node| vec![cell(tree.sign(node))], |node| tree.show(node));
    } else if let Object::Grammar(grammar) = object {
        views::rules(scene, "Rules", grammar, |_| Role::Plain).rank(Rank::Main);
    } else if let Some((machine, ..)) = object.machine() {
        views::machine_diagram(scene, machine, None, None).rank(Rank::Main);
    } else if let Object::Trees(automaton) = object {
        trees::view::rules(scene, "Rules", automaton, None, |_| Role::Plain).rank(Rank::Main);
    } else if let Object::Graph(graph) = object {
        treewidth::view::plain_graph(scene, graph);
    } else if let Object::Decomposition(decomposition) = object {
        treewidth::view::plain_bags(scene, decomposition);
    } else if let Object::Lexer(lexer) = object {
        super::lexing::draw_rules(scene, lexer, None).rank(Rank::Main);
    } else if let Some(graph) = object.graph() {
        Picture::of(&graph).diagram(scene, "Diagram").rank(Rank::Main);
    }
}

impl Show for Overview<'_> {
    type Event = ();

    fn code(&self) -> &'static [&'static str] {
        &[]
    }

    fn tell(&self, (): ()) -> (usize, String) {
        (0, self.description.map_or_else(|| format!("This is {}.", self.object.describe()), Into::into))
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        if let Object::Monoid(monoid) = self.object {
            super::algebra::table::draw(
                scene,
                "Table",
                monoid,
                (0, 0),
                |x| cell(monoid.name(x)),
                |_, _| Role::Plain,
            );
        } else if let Some(graph) = self.object.graph() {
            Picture::of(&graph).table(scene, "Table");
        } else if let Some((machine, ..)) = self.object.machine() {
            views::transitions(scene, machine, None, |_| Role::Plain);
        }
        portrait(self.object, scene);
        let words = match &self.words {
            None => "too costly to find here".into(),
            Some(words) if words.is_empty() => "none".into(),
            Some(words) if words.len() > WORDS_LISTED => format!("{}, …", words[..WORDS_LISTED].join(", ")),
            Some(words) => format!("{}, and no other", words.join(", ")),
        };
        let mut lines: Vec<Cells> = facts(self.object)
            .into_iter()
            .map(|(name, value)| vec![faint(format!("{name:14}")), cell(value)])
            .collect();
        if Kind::Runnable.admits(self.object) || Kind::Generative.admits(self.object) {
            lines.push(vec![faint(format!("{:14}", "accepts")), cell(words).role(Role::Accepted)]);
        }
        scene.paragraphs("Facts", lines).rank(Rank::Main);
        let entries = applying_to(self.object);
        scene
            .list(APPLICABLE, entries.len(), 0, |index| vec![cell(entries[index].name)])
            .explain(|index, _| format!("{}.", entries[index].summary));
    }
}
