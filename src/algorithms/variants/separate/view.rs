//! The tree of prefixes, and the sizes tried.

use super::prefixes::ROOT;
use super::{Attempt, Event, Separation};
use crate::engine::{
    Cell, Cells, Heading, Line, Rank, Role, Scene, Sentence, Show, Tree, TreeStyle, cell, faint, pseudo_code,
    say,
};
use crate::model::{Symbol, prose};
use crate::views;
use crate::views::Picture;

const PREFIXES: Heading = Heading::new("prefixes", "Prefixes");
const SIZES: Heading = Heading::new("sizes", "Sizes tried");
const SMALLEST: Heading = Heading::new("smallest", "Smallest DFA");
const COLUMNS: [&str; 3] = ["variables", "clauses", "enough"];
const MOST_DRAWN: usize = 150;
/// In characters.
const LONGEST_PREFIX: usize = 8;

pseudo_code!(mod line {
    TREE: "put the words in a tree of prefixes",
    ENCODE: "for k = 1, 2, …: say in clauses that k states can",
    ENCODE_CONTINUED: "        colour the tree as a DFA would",
    SOLVE: "    ask a SAT solver whether they can all hold",
    DONE: "the first colouring found is a smallest DFA",
});

impl Attempt {
    /// Under the [`COLUMNS`].
    fn cells(&self) -> [Cell; 3] {
        let answer = self.is_enough.map_or(cell("?"), |is_enough| {
            cell(if is_enough { "yes" } else { "no" }).role(Role::verdict(is_enough))
        });
        [cell(prose::grouped(self.variables)), cell(prose::grouped(self.clauses)), answer]
    }
}

impl Separation<'_> {
    pub(super) fn is_solved(&self) -> bool {
        self.attempts.last().is_some_and(|attempt| attempt.is_enough == Some(true))
    }

    pub(super) fn word(&self, node: usize) -> Vec<Symbol> {
        let upwards = std::iter::successors(Some(node), |&node| Some(self.prefixes[node].parent));
        let mut word: Vec<Symbol> =
            upwards.take_while(|&node| node != ROOT).map(|node| self.prefixes[node].letter).collect();
        word.reverse();
        word
    }

    pub(super) fn show_prefix(&self, node: usize) -> String {
        prose::clipped(&self.alphabet.show(&self.word(node)), LONGEST_PREFIX)
    }

    fn label(&self, node: usize) -> Cells {
        let verdict = self.prefixes[node].verdict;
        let mut label = vec![match self.colours.get(node) {
            Some(&q) => cell(q).group(q),
            None => cell(self.show_prefix(node)).role(Role::Faint.when(verdict.is_none())),
        }];
        if let Some(is_accepted) = verdict {
            label.push(cell(if is_accepted { "✓" } else { "✗" }).role(Role::verdict(is_accepted)));
        }
        label
    }

    fn draw_prefixes(&self, scene: &mut Scene) {
        let mut tree = Tree::new(TreeStyle::Sideways);
        tree.add(None, cell(""), self.label(ROOT));
        for (node, prefix) in self.prefixes.iter().enumerate().take(MOST_DRAWN).skip(1) {
            tree.add(Some(prefix.parent), cell(self.alphabet.name(prefix.letter)), self.label(node));
        }
        let pane = scene.tree(PREFIXES, tree).lead();
        if self.prefixes.len() > MOST_DRAWN {
            pane.note("the shortest ones");
        } else {
            pane.note("✓ accept").note("✗ reject").note(if self.is_solved() {
                "each prefix's state"
            } else {
                ""
            });
        }
    }

    fn draw_attempts(&self, scene: &mut Scene) {
        let last = self.attempts.len().saturating_sub(1);
        scene
            .table(SIZES, (self.attempts.len(), COLUMNS.len()), (last, 0))
            .corner("k")
            .head(|column| faint(COLUMNS[column]))
            .stub(|row| cell(row + 1).role(Role::Current.when(row == last)))
            .cells(|row, column| self.attempts[row].cells()[column].clone())
            .rank(Rank::Side);
    }
}

impl<'a> Show for Separation<'a> {
    type Event = Event<'a>;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        let size = self.attempts.len();
        match event {
            Event::Tree => (
                line::TREE,
                say!(
                    "The words have {count} {count:prefix|prefixes}, and a DFA puts each in a state. It is \
                     wanted to accept at each ✓ and reject at each ✗.",
                    count = self.prefixes.len()
                ),
            ),
            Event::Encode => {
                let Attempt { variables, clauses, .. } = self.attempts[size - 1];
                (
                    line::ENCODE,
                    say!(
                        "With {size} {size:state|states}: prefixes in one state go to one state on each \
                         letter, and no state has both a ✓ and a ✗. That is {clauses} \
                         {clauses:clause|clauses} on {variables} {variables:variable|variables}.",
                        size,
                        clauses,
                        variables
                    ),
                )
            }
            Event::Solve if self.is_solved() => (
                line::SOLVE,
                say!(
                    "The solver finds a colouring with {size} {size:state|states}, shown on the tree. Its \
                     transitions can be read off the branches.",
                    size
                ),
            ),
            Event::Solve => (
                line::SOLVE,
                say!(
                    "The solver proves that the clauses conflict: any DFA with {size} {size:state|states} \
                     gets some word wrong.",
                    size
                ),
            ),
            Event::Done(_) if size == 1 => {
                (line::DONE, say!("One state is enough: no word is to be told from another."))
            }
            Event::Done(_) => (
                line::DONE,
                say!("This DFA with {size} states separates the two sets, and no smaller one does.", size),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        self.draw_prefixes(scene);
        match event {
            Event::Done(dfa) => views::both(scene, &Picture::of(dfa).groups(Some), SMALLEST),
            _ => {
                self.draw_clauses(scene, matches!(event, Event::Encode));
                self.draw_attempts(scene);
            }
        }
    }
}
