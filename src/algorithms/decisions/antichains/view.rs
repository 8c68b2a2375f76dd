//! The search as a tree of pairs, in which each pruned one names the set that subsumes it. Beside it are the
//! antichain and the automata.

use super::inclusion::Sides;
use super::search::{Event, Fate, PAIRS_ON_RECORD, Search};
use super::sentences::line_of;
use crate::engine::{
    Cell, Cells, Heading, Line, Notes, Rank, Role, Scene, Sentence, Show, Tree, TreeStyle, cell, faint,
};
use crate::model::{State, Symbol, Transitions};
use crate::views;

const SEARCH: Heading = Heading::new("search", "Search");
const ANTICHAIN: Heading = Heading::new("antichain", "Antichain");
const A_IN_B: Heading = Heading::new("a-in-b", "Pairs of A in B");
const B_IN_A: Heading = Heading::new("b-in-a", "Pairs of B in A");
const SETS_REACHED: Heading = Heading::new("sets-reached", "Sets reached");

/// With more pairs, or with sets among more states, each pair gets a line of its own.
const MOST_IN_TREE: usize = 40;
const MOST_STATES_FOR_TREE: usize = 6;
/// So many states of a set are lit, since each cell that is drawn searches them.
const MOST_LIT: usize = 500;
const MOST_SETS_IN_A_ROW: usize = 4;
const LETTERS_LISTED: usize = 8;

/// The pairs that a step is about.
#[derive(Default)]
struct Highlight {
    source: Option<usize>,
    reached: Option<usize>,
    subsumer: Option<usize>,
}

impl Search<'_> {
    fn highlight(&self, event: Event) -> Highlight {
        let Some(last) = self.pairs.last() else { return Highlight::default() };
        let reached = Some(self.newest());
        match (event, last.fate) {
            (Event::Reach, Fate::Pruned { by }) => {
                Highlight { source: self.source(self.newest()), reached, subsumer: Some(by) }
            }
            (Event::Reach, _) => Highlight { source: self.source(self.newest()), reached, subsumer: None },
            (Event::Start, _) | (_, Fate::Refutes) => Highlight { reached, ..Highlight::default() },
            _ => Highlight::default(),
        }
    }

    fn role(&self, pair: usize, highlight: &Highlight) -> Role {
        let is_reached = highlight.reached == Some(pair);
        match self.pairs[pair].fate {
            _ if highlight.source == Some(pair) => Role::Current,
            _ if highlight.subsumer == Some(pair) => Role::Used,
            Fate::Kept | Fate::Refutes => Role::New.when(is_reached),
            Fate::Pruned { .. } if is_reached => Role::Rejected,
            Fate::Abandoned { by } | Fate::Displaced { by } if highlight.reached == Some(by) => {
                Role::Rejected
            }
            _ => Role::Faint,
        }
    }

    /// Why a pair is not in the antichain.
    fn remark(&self, pair: usize) -> String {
        match self.pairs[pair].fate {
            Fate::Kept => String::new(),
            Fate::Refutes if self.is_on_sets() => "rejects".into(),
            Fate::Refutes => format!("only {}", self.inclusion.sides.names()[0]),
            Fate::Pruned { by } if self.have_equal_sets(pair, by) => "seen".into(),
            Fate::Pruned { by } | Fate::Abandoned { by } | Fate::Displaced { by } => {
                format!("⊃ {}", self.set_name(self.pairs[by].node))
            }
        }
    }

    fn label(&self, pair: usize, highlight: &Highlight) -> Cells {
        let role = self.role(pair, highlight);
        let fate = self.pairs[pair].fate;
        let name =
            cell(self.pair_name(pair)).role(role).group((fate == Fate::Kept).then_some(self.group(pair)));
        if fate == Fate::Kept {
            return vec![name];
        }
        let is_news = role == Role::Rejected || fate == Fate::Refutes;
        let remark = cell(self.remark(pair)).role(Role::Faint.when(!is_news));
        vec![name, remark.after(" ")]
    }

    fn explain(&self, pair: usize) -> Sentence {
        self.tell_move(pair).then(self.tell_fate(pair))
    }

    fn draw_tree(&self, scene: &mut Scene, highlight: &Highlight) {
        let alphabet = &self.inclusion.a.alphabet;
        let mut tree = Tree { focus: highlight.reached.unwrap_or(0), ..Tree::new(TreeStyle::Sideways) };
        for (index, pair) in self.pairs.iter().enumerate() {
            let source = self.source(index);
            let letter = source.map_or("", |_| alphabet.sign(self.nodes[pair.node].letter));
            let link = cell(letter).role(Role::New.when(highlight.reached == Some(index)));
            tree.add(source, link, self.label(index, highlight));
        }
        scene.tree(SEARCH, tree).lead().note("⊃ pruned by this set").explain(|pair, _| self.explain(pair));
    }

    /// The last letters that were read on the way to a pair.
    fn listed_word(&self, pair: usize) -> String {
        let node = self.pairs[pair].node;
        let mut letters: Vec<Symbol> = self.letters_back(node).take(LETTERS_LISTED).collect();
        letters.reverse();
        let cut = if self.nodes[node].length > LETTERS_LISTED { "…" } else { "" };
        format!("{cut}{}", self.inclusion.a.alphabet.show(&letters))
    }

    fn draw_list(&self, scene: &mut Scene, highlight: &Highlight) {
        let count = self.pairs.len();
        let row = |pair: usize| {
            let word = faint(format!("{:LETTERS_LISTED$}", self.listed_word(pair)));
            [vec![word, faint(" ").in_next_column()], self.label(pair, highlight)].concat()
        };
        let note =
            if count > PAIRS_ON_RECORD { "pruned pairs stay one step" } else { "⊃ pruned by this set" };
        let list = scene.list(SEARCH, count, count.saturating_sub(1), row);
        list.lead().note(note).explain(|pair, _| self.explain(pair));
    }

    fn set_cell(&self, pair: usize, highlight: &Highlight) -> Cell {
        let role = Role::New.when(highlight.reached == Some(pair));
        let role = role.or(Role::Used.when(highlight.subsumer == Some(pair)));
        cell(self.set_name(self.pairs[pair].node)).group(self.group(pair)).role(role)
    }

    /// A state of A and its newest sets, with the one that prunes among them.
    fn antichain_row(&self, p: State, highlight: &Highlight) -> Cells {
        let members = self.antichain.members(p);
        let subsumer = members.iter().position(|member| highlight.subsumer == Some(member.pair()));
        let first = members.len().saturating_sub(MOST_SETS_IN_A_ROW).min(subsumer.unwrap_or(usize::MAX));
        let mut row = vec![faint(format!("{}:", self.inclusion.a.name(p)))];
        for member in members[first..].iter().take(MOST_SETS_IN_A_ROW) {
            row.extend([faint(" "), self.set_cell(member.pair(), highlight)]);
        }
        if members.len() > MOST_SETS_IN_A_ROW {
            row.push(faint(format!(" and {} more", members.len() - MOST_SETS_IN_A_ROW)));
        }
        row
    }

    fn draw_antichain(&self, scene: &mut Scene, highlight: &Highlight) {
        let list = if self.is_on_sets() {
            let members = self.antichain.members(0);
            let subsumer = members.iter().position(|member| highlight.subsumer == Some(member.pair()));
            let focus = subsumer.unwrap_or(members.len().saturating_sub(1));
            scene.list(ANTICHAIN, members.len(), focus, |row| {
                vec![self.set_cell(members[row].pair(), highlight)]
            })
        } else {
            let focus = highlight.reached.map_or(0, |pair| self.pairs[pair].state);
            scene.list(ANTICHAIN, self.inclusion.a.len(), focus, |p| self.antichain_row(p, highlight))
        };
        list.rank(Rank::Main);
    }

    fn draw_automata(&self, scene: &mut Scene, highlight: &Highlight) {
        let lit = highlight.source.or(highlight.reached).map(|pair| &self.pairs[pair]);
        let in_a = Vec::from_iter(lit.map(|pair| pair.state));
        let in_b: Vec<State> =
            lit.into_iter().flat_map(|pair| self.sets.members(pair.node)).take(MOST_LIT).collect();
        let letter = highlight.source.map(|_| self.nodes[self.sets.newest()].letter);
        let one_run = (&self.inclusion.a, in_a);
        let all_runs = (&self.inclusion.b, in_b);
        let panes = match self.inclusion.sides {
            Sides::FirstInSecond => vec![("A", one_run), ("B", all_runs)],
            Sides::SecondInFirst => vec![("A", all_runs), ("B", one_run)],
            Sides::AllWordsInOne => vec![("Automaton", all_runs)],
        };
        for (number, (name, (automaton, states))) in panes.into_iter().enumerate() {
            let title = if self.inclusion.is_backward { format!("{name}, reversed") } else { name.into() };
            let heading = Heading::with_title("operand", title).numbered(number);
            views::subject(scene, heading, automaton, &states, letter);
        }
    }

    fn summary_row(&self, pair: usize) -> [(&str, Cell); 3] {
        let fate = match self.pairs[pair].fate {
            Fate::Kept => "kept".into(),
            Fate::Refutes => self.remark(pair),
            Fate::Pruned { .. } => format!("pruned: {}", self.remark(pair)),
            Fate::Abandoned { .. } | Fate::Displaced { .. } => {
                format!("kept, then pruned: {}", self.remark(pair))
            }
        };
        [
            ("read", cell(self.listed_word(pair))),
            ("reaches", cell(self.pair_name(pair))),
            ("fate", cell(fate)),
        ]
    }

    fn summarise(&self, event: Event, notes: &mut Notes) {
        let table = match self.inclusion.sides {
            Sides::FirstInSecond => A_IN_B,
            Sides::SecondInFirst => B_IN_A,
            Sides::AllWordsInOne => SETS_REACHED,
        };
        if event == Event::Start {
            notes.quote();
        }
        // A search ends with its counterexample, before the first one is sought.
        match (event, self.refutation()) {
            (Event::Start | Event::Reach, Some(_)) | (Event::Over, None) => {
                notes.rows(table, self.pairs.len(), |pair| self.summary_row(pair));
            }
            (Event::Over, Some(_)) => notes.no_panes(),
            _ => {}
        }
    }
}

impl Show for Search<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        (line_of(self, event), self.sentence(event))
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| self.summarise(event, notes));
        let highlight = self.highlight(event);
        if (1..=MOST_IN_TREE).contains(&self.pairs.len()) && self.inclusion.b.len() <= MOST_STATES_FOR_TREE {
            self.draw_tree(scene, &highlight);
        } else {
            self.draw_list(scene, &highlight);
        }
        self.draw_antichain(scene, &highlight);
        self.draw_automata(scene, &highlight);
        scene.counter("reached", self.kept + self.pruned + usize::from(self.refutation().is_some()));
        scene.counter("pruned", self.pruned);
        if event == Event::Reach {
            self.ask(scene);
        }
    }
}
