//! From an automaton on words to one on their combs.

use super::LEAF;
use crate::algorithms::automata::prepare;
use crate::algorithms::trees::wording::tell_size;
use crate::algorithms::trees::{RULE, outcome};
use crate::engine::{Cell, Heading, Rank, Role, Scene, Sentence, Trace, cell, faint, pseudo_code, say};
use crate::job::{Entry, Job, Outcome};
use crate::loops::{TreeAutomatonPiece, Workbench};
use crate::model::{Automaton, Error, Kind, Result, State, Symbol, Term, Transitions, TreeAutomaton, prose};
use crate::views::tree::NODES;
use crate::views::{self, Forest, Picture};

pub const TO_COMB: Entry = Entry {
    name: "to-comb",
    title: "Words to combs",
    summary: "Turn an automaton on words into one on right combs",
    keywords: "arbre peigne droit automate de mots vers automate d'arbres",
    inputs: &[Kind::Language],
    options: &[LEAF.spec],
    examples: &["even-a", "contains-bb"],
    least_exercise_steps: 8,
    run,
    ..super::ON_ONE
};

const ON_WORDS: Heading = Heading::new("input", "On words");
const SAMPLE: Heading = Heading::new("rule", "A comb");
/// The comb that is drawn as a sample has up to so many letters.
const SAMPLE_LETTERS: usize = 2;
const LONGEST_SAMPLE_WORD: usize = 12;
/// An automaton with more states needs the room more than the trees do.
const MOST_STATES_ASIDE: usize = 4;

pseudo_code!(mod line {
    LEAF: "⊥ gets a state of its own",
    TRANSITION: "p ─a→ q gives a(⊥,p) → q,",
    INITIAL: "  and a(⊥,⊥) → q if p is initial",
    RETURN: "return the automaton",
});

fn run(job: &Job, trace: &mut Trace) -> Result<Outcome> {
    let automaton = prepare::epsilon_free(job.nfa(trace)?, trace)?;
    let leaf = job.get(LEAF);
    if leaf.is_empty() || automaton.alphabet.find(leaf).is_some() {
        let cause = format!("the leaves need a label that is no letter, and `{leaf}` will not do");
        return Err(Error::bad(cause).command_line_cure("give another with --leaf"));
    }
    to_comb(&automaton, leaf, trace).map(outcome)
}

/// What the views need.
struct Combs<'a> {
    automaton: &'a Automaton,
    leaf: &'a str,
}

#[derive(Clone, Copy, PartialEq)]
struct Transition {
    from: State,
    letter: Symbol,
    to: State,
}

fn to_comb(automaton: &Automaton, leaf: &str, trace: &mut Trace) -> Result<TreeAutomaton> {
    let letters = automaton.alphabet.names().iter().map(|name| (name.as_str(), 2));
    let mut bench = Workbench(TreeAutomatonPiece::new(TreeAutomaton::over(letters.chain([(leaf, 0)]))));
    let labels = bench.result.alphabet.clone();
    let combs = Combs { automaton, leaf };
    let aside = |scene: &mut Scene| combs.draw_sample(scene);
    for q in automaton.states() {
        bench.add_state(automaton.name(q), automaton.is_final(q));
    }
    let accepts_empty = automaton.initial.iter().any(|&q| automaton.is_final(q));
    let bottom = bench.add_state(leaf.into(), accepts_empty);
    bench.add(labels.find(leaf).unwrap_or(0), &[], bottom, trace)?;
    bench.step_beside(trace, line::LEAF, &aside, &|_| tell_leaf(accepts_empty))?;
    for from in automaton.states() {
        trace.round();
        for (letter, to) in automaton.edges(from) {
            let Some(label) = labels.find(automaton.alphabet.name(letter)) else { continue };
            bench.add(label, &[bottom, from], to, trace)?;
            if automaton.is_initial(from) {
                bench.add(label, &[bottom, bottom], to, trace)?;
            }
            let line = if automaton.is_initial(from) { line::INITIAL } else { line::TRANSITION };
            let transition = Transition { from, letter, to };
            let aside = |scene: &mut Scene| {
                combs.draw_rules(scene, transition);
                combs.ask(scene, transition);
            };
            bench.step_beside(trace, line, &aside, &|_| combs.tell(transition))?;
        }
    }
    bench.finish_beside(trace, line::RETURN, &aside, &|result| {
        say!("The automaton accepts just the combs of the accepted words.").then(tell_size(result))
    })
}

fn tell_leaf(accepts_empty: bool) -> Sentence {
    say!("A word is read up the comb's spine.").then(if accepts_empty {
        say!("A leaf alone is the empty word, so its state is final.")
    } else {
        say!("A leaf alone is the empty word, so its state is not final.")
    })
}

impl Combs<'_> {
    fn tell(&self, Transition { from, letter, to }: Transition) -> Sentence {
        let automaton = self.automaton;
        let is_initial = automaton.is_initial(from);
        let from = views::hues::state(automaton, from);
        let rule = say!(
            "The letter {letter} leads from {from} to {to}, so a node with that label does too.",
            letter = automaton.alphabet.say_letter(letter),
            from,
            to = views::hues::state(automaton, to)
        );
        if is_initial {
            rule.then(say!("As {from} is initial, a leaf may stand for it.", from))
        } else {
            rule
        }
    }

    /// Once for each state and letter.
    fn ask(&self, scene: &mut Scene, Transition { from, letter, to }: Transition) {
        let automaton = self.automaton;
        if automaton.targets(from, letter).next() != Some(to) {
            return;
        }
        let question = say!(
            "A node {letter} has a leaf on its left, and a comb in {from} on its right. Which set of states \
             can it get?",
            letter = automaton.alphabet.say_letter(letter),
            from = automaton.say_state(from)
        );
        scene
            .ask(question, automaton.say_set(automaton.targets(from, letter)))
            .hint(say!("The comb on the right is the word read so far, and the node is one more letter."));
    }

    fn state(&self, q: State) -> Cell {
        cell(self.automaton.name(q)).group(q)
    }

    /// The leaves' state comes after the automaton's own.
    fn bottom(&self) -> Cell {
        cell(self.leaf).group(self.automaton.len())
    }

    fn draw_automaton(&self, scene: &mut Scene, current: Option<Transition>) {
        let (state, letter) = current.map_or((0, 0), |transition| (transition.from, transition.letter));
        let diagram = Picture::of(self.automaton)
            .groups(Some)
            .edges(|from, letter, to| Role::Used.when(current == Some(Transition { from, letter, to })))
            .focus(state, letter)
            .diagram(scene, ON_WORDS)
            .rank(Rank::Main);
        if self.automaton_leads() {
            diagram.lead();
        }
    }

    fn automaton_leads(&self) -> bool {
        self.automaton.len() > MOST_STATES_ASIDE
    }

    fn draw_forest(&self, scene: &mut Scene, forest: Forest, heading: Heading) {
        let trees = forest.draw(scene, heading).note(NODES);
        if !self.automaton_leads() {
            trees.lead();
        }
    }

    fn draw_rules(&self, scene: &mut Scene, transition: Transition) {
        self.draw_automaton(scene, Some(transition));
        let label = self.automaton.alphabet.name(transition.letter);
        let target = self.state(transition.to).role(Role::New);
        let mut forest = Forest::default();
        let children = [self.bottom(), self.state(transition.from)];
        forest.add_rule(faint("further up"), label, target.clone(), children.into_iter());
        if self.automaton.is_initial(transition.from) {
            forest.add_rule(faint("first letter"), label, target, [self.bottom(), self.bottom()].into_iter());
        }
        self.draw_forest(scene, forest, RULE);
    }

    /// A short run from an initial state, which takes a different transition at each step where it can.
    fn sample_run(&self) -> Vec<Transition> {
        let mut run = Vec::new();
        let Some(mut from) = self.automaton.initial.first().copied() else { return run };
        while run.len() < SAMPLE_LETTERS
            && let Some((letter, to)) = self.automaton.edges(from).take(run.len() + 1).last()
        {
            run.push(Transition { from, letter, to });
            from = to;
        }
        run
    }

    fn draw_sample(&self, scene: &mut Scene) {
        self.draw_automaton(scene, None);
        let run = self.sample_run();
        let word: Vec<&str> = run.iter().map(|step| self.automaton.alphabet.name(step.letter)).collect();
        let leaves = word.len() + 1;
        let mut comb = Term::default();
        for _ in 0..leaves {
            comb.add(self.leaf, 0);
        }
        for letter in &word {
            comb.add(letter, 2);
        }
        let paint = |node: usize| {
            let state = node.checked_sub(leaves).map(|step| views::state_mark(self.state(run[step].to)));
            (Role::Plain, state.unwrap_or_default())
        };
        let caption = format!("the word {}", prose::word(&word.concat(), LONGEST_SAMPLE_WORD));
        let mut forest = Forest::default();
        forest.add_term(faint(caption), &comb, None, paint);
        self.draw_forest(scene, forest, SAMPLE);
    }
}
