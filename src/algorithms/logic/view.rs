//! The automaton of the subformula in hand, beside the formula's tree and a word with its tracks.

use super::formula::{Quantifier, Shape, Variable};
use super::labels::{EITHER_BIT, patterns};
use super::models::Erased;
use super::tracks::Tracks;
use super::{Action, Step};
use crate::engine::{
    Cells, Heading, Line, Role, Scene, Sentence, Show, TreeStyle, Value, cell, faint, remark, say,
};
use crate::model::{Automaton, State, Symbol, Transitions, prose};
use crate::views::{self, Outline, Picture};

const FORMULA: Heading = Heading::new("formula", "Formula");
const TREE: Heading = Heading::new("syntax-tree", "Subformulas");
const MODEL: Heading = Heading::new("model", "An accepted word");
const MINIMAL_DFAS: Heading = Heading::new("minimal-dfas", "Minimal DFAs, from the atoms up");

/// The formula's pane holds no more on each side of the subformula, nor of it, in characters.
const LONGEST_PIECE: usize = 240;
/// No node has more steps.
const STEPS_PER_NODE: usize = 5;

impl Step<'_> {
    /// Whether the step gives the automaton of its node.
    fn finishes_node(&self) -> bool {
        match self.action {
            Action::Counterexamples(_) | Action::Erase(..) => false,
            Action::Subsets(binder) => binder.quantifier == Quantifier::Exists,
            _ => true,
        }
    }

    fn current(&self) -> Option<usize> {
        (!matches!(self.action, Action::Done)).then_some(self.node)
    }

    fn draw_formula(&self, scene: &mut Scene) {
        let text = &self.formula.printed;
        let lit = self.formula.nodes[self.node].printed.clone();
        let start = text[..lit.start].char_indices().nth_back(LONGEST_PIECE).map_or(0, |(at, _)| at);
        let line = vec![
            cell(&text[start..lit.start]).after(if start > 0 { "…" } else { "" }),
            cell(prose::clipped(&text[lit.clone()], LONGEST_PIECE))
                .role(Role::Used.when(self.current().is_some())),
            cell(prose::clipped(&text[lit.end..], LONGEST_PIECE)),
        ];
        let line = line.into_iter().filter(|piece| !piece.text.is_empty()).collect();
        scene
            .paragraphs(FORMULA, vec![line])
            .note(format!("Σ = {}", prose::set(self.models.tracks.letters.names())));
    }

    /// Its sign, and the size of its automaton once that is known.
    fn node_label(&self, node: usize) -> Cells {
        let sign = match self.formula.nodes[node].shape {
            Shape::Atom { .. } => cell(self.formula.show(node)),
            Shape::Not(_) => cell("¬"),
            Shape::Binary(connective, _) => cell(connective.sign()),
            Shape::Quantified(quantifier, variable, _) => {
                cell(self.formula.name(variable)).after(quantifier.sign()).group(variable)
            }
        };
        let size = match self.sizes.get(node) {
            Some(size) => faint(size),
            None if node == self.node && self.finishes_node() => cell(self.models.dfa.len()).role(Role::New),
            None => faint("?"),
        };
        vec![sign.role(Role::Current.when(self.current() == Some(node))), faint(":"), size]
    }

    fn draw_tree(&self, scene: &mut Scene) {
        let nodes = &self.formula.nodes;
        let outline = Outline {
            size: nodes.len(),
            roots: &[self.formula.root()],
            parent: &|node| nodes[node].parent,
            children: &|node, _| nodes[node].shape.operands().to_vec(),
        };
        let (tree, drawn) = outline.tree(TreeStyle::Fitting, Some(self.node), |node| {
            let is_operand = self.current().is_some() && nodes[node].parent == self.current();
            (cell("").role(Role::Used.when(is_operand)), self.node_label(node))
        });
        scene.tree(TREE, tree).note("node:states").explain(|index, _| self.explain_node(drawn[index]));
    }

    fn erased_variable(&self) -> Option<Variable> {
        if let Action::Erase(binder, _) = self.action { Some(binder.variable) } else { None }
    }

    /// A track that is erased keeps the word of the step before.
    fn sample(&self) -> Option<Vec<Symbol>> {
        match self.action {
            Action::Erase(binder, _) if binder.quantifier == Quantifier::Exists => {
                self.models.sample(binder.body)
            }
            _ => self.models.sample(self.node),
        }
    }

    fn draw_model(&self, scene: &mut Scene) {
        let tracks = &self.models.tracks;
        let Some(word) = self.sample().filter(|word| !word.is_empty()) else {
            let excuse = match self.models.dfa.finals.is_clear() {
                true => "none",
                false if self.models.accepts(&[]) => "ε",
                false => "too long a search",
            };
            scene.strips(MODEL, 1, 0).strip("word", |_| faint(excuse));
            return;
        };
        let letter = |index: usize| tracks.letters.sign(tracks.column(word[index]).letter);
        let mut pane = scene
            .strips(MODEL, word.len(), 0)
            .head(|index| faint(index + 1))
            .strip("word", |index| cell(letter(index)));
        for &variable in &tracks.variables {
            let is_erased = self.erased_variable() == Some(variable);
            pane = pane.strip(self.formula.name(variable), |index| {
                match tracks.is_marked(word[index], variable) {
                    true if is_erased => cell("1").role(Role::Changed),
                    true => cell("1").group(variable),
                    false => faint("0"),
                }
            });
        }
        let erased =
            self.erased_variable().map(|variable| format!("{} is guessed", self.formula.name(variable)));
        pane.note(erased.unwrap_or_default()).explain(|_, index| {
            let column = Value::letter(tracks.alphabet.name(word[index]));
            say!("At position {place}, the automaton reads {column}.", place = index + 1, column)
        });
    }

    /// Whether the transition read a 1 on the track that is gone.
    fn is_guess(&self, erased: &Erased, (p, symbol, q): (State, Symbol, State)) -> bool {
        let old = &self.models.tracks;
        let mut column = erased.tracks.column(symbol);
        let is_marked = |&&variable: &&Variable| {
            self.erased_variable() == Some(variable) || erased.tracks.is_marked(symbol, variable)
        };
        column.bits = old.variables.iter().filter(is_marked).map(|&variable| old.mask(variable)).sum();
        self.models.dfa.next(p, old.symbol(column)) == q
    }

    fn draw_automaton(&self, scene: &mut Scene) {
        let dfa = &self.models.dfa;
        match self.action {
            Action::Erase(_, erased) => {
                let picture = Picture::of(&erased.nfa)
                    .edges(|p, a, q| Role::Changed.when(self.is_guess(erased, (p, a, q))));
                self.draw_diagram(scene, &picture, &erased.nfa, &erased.tracks);
            }
            _ if self.current().is_some() && self.models.is_small() => {
                let partial = dfa.clone().into_automaton(true);
                self.draw_diagram(scene, &Picture::of(&partial), &partial, &self.models.tracks);
            }
            _ => self.draw_diagram(scene, &Picture::of(dfa), dfa, &self.models.tracks),
        }
    }

    fn draw_diagram(
        &self,
        scene: &mut Scene,
        picture: &Picture<Automaton>,
        drawn: &Automaton,
        tracks: &Tracks,
    ) {
        let mut diagram = picture.graph();
        let (ordinal, _) = self.stage();
        diagram.epoch = self.node * STEPS_PER_NODE + ordinal;
        let mut has_wildcard = false;
        for edge in diagram.edges.iter_mut().filter(|_| !tracks.variables.is_empty()) {
            let symbols = drawn.edges(edge.from).filter(|&(_, q)| q == edge.to).map(|(symbol, _)| symbol);
            let patterns = patterns(tracks, symbols);
            has_wildcard |= patterns.iter().any(|pattern| pattern.contains(EITHER_BIT));
            edge.label.text = patterns.join(" ");
            edge.rules = patterns.into_iter().map(|pattern| cell(pattern).role(edge.label.role)).collect();
        }
        let names = prose::spaced(tracks.variables.iter().map(|&variable| self.formula.name(variable)));
        let has_hidden_sink = self.models.has_sink() && drawn.len() < self.models.dfa.len();
        picture
            .explained(scene, views::AUTOMATON, diagram)
            .lead()
            .note(if names.is_empty() { names } else { format!("reads letter:{names}") })
            .note(if has_hidden_sink { "sink not drawn" } else { "" })
            .note(if has_wildcard { format!("{EITHER_BIT} either bit") } else { String::new() });
    }

    /// Its place among its node's steps, and what a summary calls it.
    fn stage(&self) -> (usize, &'static str) {
        match self.action {
            Action::Atom => (0, "atom"),
            Action::Complement(_) | Action::Counterexamples(_) => (0, "complement"),
            Action::Product(..) => (0, "product"),
            Action::Erase(..) => (1, "erase"),
            Action::Subsets(_) => (2, "erase, subsets"),
            Action::NoCounterexample(_) => (3, "as ¬∃¬"),
            Action::Done => (4, "result"),
        }
    }

    fn summarise(&self, scene: &mut Scene) {
        scene.summarise(|notes| {
            if self.current().is_none() {
                notes.result(views::AUTOMATON);
            } else if self.finishes_node() {
                let names = self.models.tracks.variables.iter().map(|&variable| self.formula.name(variable));
                let (_, construction) = self.stage();
                let row = [
                    ("subformula", cell(self.formula.show(self.node))),
                    ("tracks", cell(prose::set(names))),
                    ("by", remark(construction).role(Role::Plain)),
                    ("states", cell(self.models.dfa.len())),
                ];
                notes.row(MINIMAL_DFAS, row);
            }
        });
    }
}

impl Show for Step<'_> {
    type Event = ();

    fn tell(&self, (): ()) -> (Line, Sentence) {
        self.tell_step()
    }

    fn draw(&self, (): (), scene: &mut Scene) {
        self.draw_automaton(scene);
        self.draw_model(scene);
        self.draw_tree(scene);
        self.draw_formula(scene);
        self.summarise(scene);
        self.ask(scene);
    }
}
