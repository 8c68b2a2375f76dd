use super::partition::Block;
use super::{Event, Hopcroft};
use crate::legacy::old_prelude::*;

/// With more states, the history is a list of the latest cuts rather than a tree.
const MOST_IN_TREE: usize = 48;
/// Sets are sorted and the waiting list is searched only up to this size.
const MOST_SCANNED: usize = 2000;
const LONGEST_WORD: usize = 200;

const CODE: [&str; 6] = [
    "P ← {F, Q\\F};  S ← the smaller, with each letter",
    "while S is not empty, take a pair (C, x) out of it:",
    "    find the states that x sends into C",
    "    cut each block that has some of them, but not all",
    "    queue the smaller half; both if the block was in S",
    "merge each block into one state",
];
const CODE_WITH_GAPS: [&str; 6] =
    ["P ← {F, Q\\F};  S ← both, with the letters into them", CODE[1], CODE[2], CODE[3], CODE[4], CODE[5]];

fn block_name(block: Block) -> String {
    format!("P{}", block + 1)
}

fn sorted(states: impl Iterator<Item = State>) -> Vec<State> {
    let mut states: Vec<State> = states.take(MOST_SCANNED).collect();
    states.sort_unstable();
    states
}

impl Hopcroft<'_> {
    fn members(&self, block: Block) -> Vec<State> {
        sorted(self.partition.members(block))
    }

    fn block_set(&self, block: Block) -> String {
        self.dfa.show_set(self.members(block))
    }

    fn parent(&self, block: Block) -> Block {
        self.origins[block].0 as Block
    }

    /// A word accepted from just one of two states of different blocks. The letter of the cut that
    /// parted them leads to two states that were parted earlier, and so on back to the first cut.
    pub(super) fn separating_word(&self, mut p: State, mut q: State) -> Vec<Symbol> {
        let mut word = Vec::new();
        while self.dfa.is_final(p) == self.dfa.is_final(q) && word.len() < LONGEST_WORD {
            let (mut x, mut y, mut cut) = (self.partition.block_of(p), self.partition.block_of(q), 0);
            while x != y {
                cut = x.max(y);
                (x, y) = (x.min(y), self.parent(cut));
            }
            let letter = self.origins[cut].1 as Symbol;
            word.push(letter);
            match (self.next(p, letter), self.next(q, letter)) {
                (Some(x), Some(y)) => (p, q) = (x, y),
                // One run has stopped, so any word that the other accepts will do.
                (x, y) => {
                    return word
                        .into_iter()
                        .chain(x.or(y).into_iter().flat_map(|q| self.way_out(q)))
                        .collect();
                }
            }
        }
        word
    }

    fn next(&self, q: State, a: Symbol) -> Option<State> {
        self.dfa.targets(q, a).next()
    }

    pub(super) fn accepts(&self, q: State, word: &[Symbol]) -> bool {
        word.iter().try_fold(q, |q, &a| self.next(q, a)).is_some_and(|q| self.dfa.is_final(q))
    }

    /// A shortest word that is accepted from `q`.
    fn way_out(&self, mut q: State) -> impl Iterator<Item = Symbol> {
        let letters = self.ways_out.get_or_init(|| {
            let (reversed, mut letters) = (self.dfa.reversed(), vec![0; self.dfa.len()]);
            let (mut seen, mut queue) =
                (self.dfa.finals.clone(), self.dfa.finals.ones().collect::<std::collections::VecDeque<_>>());
            while let Some(q) = queue.pop_front() {
                for (a, p) in reversed.edges(q).filter(|edge| !seen.put(edge.1)) {
                    letters[p] = a as u32;
                    queue.push_back(p);
                }
            }
            letters
        });
        let step = move || {
            let a = (!self.dfa.is_final(q)).then_some(letters[q] as Symbol)?;
            q = self.next(q, a)?;
            Some(a)
        };
        std::iter::from_fn(step).take(LONGEST_WORD)
    }

    fn cut_word(&self, block: Block) -> Vec<Symbol> {
        let first = |block| self.partition.members(block).take(MOST_IN_TREE).min().unwrap_or(0);
        self.separating_word(first(block), first(self.parent(block)))
    }

    fn is_in_preimage(&self, p: State) -> bool {
        self.next(p, self.splitter.letter)
            .is_some_and(|q| self.splitter.places.contains(&self.partition.place_of(q)))
    }

    fn pair(&self, index: usize) -> (Block, Symbol) {
        (self.waiting[index].0 as Block, self.waiting[index].1 as Symbol)
    }

    fn show_pair(&self, (block, letter): (Block, Symbol)) -> String {
        format!("({}, {})", block_name(block), self.dfa.alphabet.name(letter))
    }

    fn splitter_set(&self) -> String {
        self.dfa.show_set(sorted(self.partition.at(self.splitter.places.clone())))
    }

    fn tell_start(&self) -> String {
        if self.has_gaps {
            return format!(
                "The empty word tells the final states {} from any others. The table has gaps, so every \
                 block waits, with the letters that enter it.",
                self.dfa.show_set(self.dfa.finals.ones())
            );
        } else if self.partition.len() == 1 {
            let all = if self.dfa.is_final(0) { "Every" } else { "No" };
            return format!(
                "{all} state is final, so no word tells two states apart: there is one block, and nothing \
                 to cut it with."
            );
        }
        let finals = usize::from(self.partition.members(1).all(|q| self.dfa.is_final(q)));
        format!(
            "The empty word tells the final states {} from the others, {}. The smaller block, P2, waits \
             with each letter.",
            self.block_set(finals),
            self.block_set(1 - finals)
        )
    }

    fn tell_preimage(&self) -> String {
        let (letter, set) = (self.dfa.alphabet.name(self.splitter.letter), self.splitter_set());
        if self.preimage.is_empty() {
            return format!("No transition on {letter} enters {set}, so this pair cuts nothing.");
        }
        let entering = self.dfa.show_list(sorted(self.preimage.iter().map(|&p| p as State)));
        let divided: Vec<String> = self.partition.divided().take(8).map(block_name).collect();
        let effect = match divided.len() {
            0 => "Each block has all of its states among them, or none: nothing is cut.".into(),
            count => format!(
                "{} {} states on both sides, and must be cut.",
                prose::and(divided),
                agree(count, "has", "have")
            ),
        };
        format!("On {letter}, {entering} {} {set}. {effect}", agree(self.preimage.len(), "enters", "enter"))
    }

    fn tell_cut(&self, new: Block) -> String {
        let (dfa, word) = (self.dfa, self.cut_word(new));
        let mut halves = [self.members(new), self.members(self.parent(new))];
        if !self.is_in_preimage(halves[0][0]) {
            halves.swap(0, 1);
        }
        let [inside, outside] = halves.each_ref().map(|half| dfa.show_list(half.iter().copied()));
        let (enter, not) =
            (agree(halves[0].len(), "enters", "enter"), agree(halves[1].len(), "does not", "do not"));
        let cut = format!(
            "On {}, {inside} {enter} {}, while {outside} {not}. So {} is cut",
            dfa.alphabet.name(self.splitter.letter),
            self.splitter_set(),
            block_name(self.parent(new))
        );
        if word.len() >= LONGEST_WORD {
            return format!("{cut}: a word of {LONGEST_WORD} letters or more tells the halves apart.");
        }
        // The word is sure to part the two states that it was found for; it usually parts more.
        let accepts = |q: State| self.accepts(q, &word);
        let witness = self.partition.members(new).take(MOST_IN_TREE).min().unwrap_or(0);
        let accepting = usize::from(halves[0].contains(&witness) != accepts(witness));
        let from = |half: usize, verdict: bool| {
            dfa.show_list(halves[half].iter().copied().filter(|&q| accepts(q) == verdict))
        };
        format!(
            "{cut}: the word {} is accepted from {} and rejected from {}.",
            dfa.alphabet.show(&word),
            from(accepting, true),
            from(1 - accepting, false)
        )
    }

    fn tell_queue(&self, new: Block) -> String {
        let (small, large) = (block_name(new), block_name(self.parent(new)));
        let pairs = (0..self.waiting.len().min(MOST_SCANNED)).map(|index| self.pair(index));
        let letters: Vec<&str> = pairs
            .filter(|&(block, _)| block == self.parent(new))
            .map(|(_, a)| self.dfa.alphabet.name(a))
            .collect();
        let queued = format!(
            "The smaller half, {small} = {}, is queued with each letter{}.",
            self.block_set(new),
            if self.has_gaps { " that enters it" } else { "" }
        );
        match letters.is_empty() {
            true => format!(
                "{queued} {large} need not be: what it would cut, the old block and {small} cut between \
                 them."
            ),
            false => format!(
                "{queued} {large} was waiting with {}, and stays: there both halves are needed.",
                prose::and(letters)
            ),
        }
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Preimage => {
                let (letter, set) = (self.dfa.alphabet.name(self.splitter.letter), self.splitter_set());
                let entering = sorted(self.preimage.iter().map(|&p| p as State));
                scene.old_ask(
                    format!("Which states does {letter} send into {set}?"),
                    self.dfa.show_set(entering),
                );
            }
            Event::Cut(new) => {
                let (old, size) = (self.parent(new), |block| self.partition.places(block).len());
                // Between equal halves the choice is arbitrary, so the question names it.
                let half = match self.partition.members(new).next().filter(|_| size(new) == size(old)) {
                    Some(q) if self.is_in_preimage(q) => "half that enters the splitter",
                    Some(_) => "half that does not enter the splitter",
                    None => "smaller half",
                };
                let question = format!(
                    "{} is cut. Which states are in the {half}, which becomes {}?",
                    block_name(old),
                    block_name(new)
                );
                scene.old_ask(question, self.block_set(new));
            }
            _ => {}
        }
    }

    /// Adds to `tree` what `block` was just after it had `cuts` halves taken from it.
    fn grow_history(
        &self,
        tree: &mut Tree,
        parent: Option<usize>,
        (block, cuts): (Block, usize),
        label: &dyn Fn(Block) -> Cells,
    ) {
        let halves = |block: Block| (1..self.partition.len()).filter(move |&half| self.parent(half) == block);
        let Some(half) = halves(block).nth(cuts) else {
            let node = tree.add(parent, cell(""), label(block));
            if tree.nodes[node].label.iter().any(|part| part.role >= Role::Used) {
                tree.focus = node;
            }
            return;
        };
        let is_inside = |q: State| {
            let lineage = std::iter::successors(Some(self.partition.block_of(q)), |&own| {
                (own > 0).then(|| self.parent(own))
            });
            let below = lineage.take_while(|&own| own != block).last();
            below.is_none_or(|below| below >= half && self.parent(below) == block && below > 0)
        };
        let set = if parent.is_none() {
            "Q".into()
        } else {
            self.dfa.show_set(self.dfa.states().filter(|&q| is_inside(q)))
        };
        let node = tree.add(
            parent,
            cell(""),
            vec![cell(set), faint(" cut by "), cell(self.dfa.alphabet.show(&self.cut_word(half)))],
        );
        self.grow_history(tree, Some(node), (half, 0), label);
        self.grow_history(tree, Some(node), (block, cuts + 1), label);
    }

    fn draw_partition(
        &self,
        scene: &mut Scene,
        splitter: Option<Block>,
        fresh: Option<Block>,
        is_dividing: bool,
    ) {
        let label = |block: Block| {
            let mut line =
                vec![cell(format!("{} {}", block_name(block), self.block_set(block))).group(block)];
            if is_dividing && self.partition.divided().any(|own| own == block) {
                let (inside, outside): (Vec<State>, Vec<State>) =
                    self.members(block).into_iter().partition(|&q| self.is_in_preimage(q));
                let [inside, outside] = [inside, outside]
                    .map(|half| prose::joined(half.into_iter().map(|q| self.dfa.name(q)), ","));
                let part = |text: String| cell(text).group(block);
                line = vec![
                    part(format!("{} {{", block_name(block))),
                    part(inside).role(Role::Current),
                    cell("┃"),
                    part(outside + "}"),
                ];
            }
            line.extend((splitter == Some(block)).then(|| cell(" ◁ cuts").role(Role::Used)));
            line.extend((fresh == Some(block)).then(|| cell(" new").role(Role::New)));
            line
        };
        if self.dfa.len() <= MOST_IN_TREE {
            let mut tree = Tree::new(TreeStyle::Outline);
            self.grow_history(&mut tree, None, (0, 0), &label);
            scene.tree("Partition", tree);
            return;
        }
        scene.list("Partition", self.partition.len(), fresh.or(splitter).unwrap_or(0), |block| {
            let size = counted(self.partition.places(block).len(), "state");
            let role = Role::New.when(fresh == Some(block)).or(Role::Current.when(splitter == Some(block)));
            let origin = if block == 0 {
                String::new()
            } else {
                format!(", cut from {}", block_name(self.parent(block)))
            };
            vec![cell(block_name(block)).group(block).role(role), faint(format!(" {size}{origin}"))]
        });
    }
}

impl<'a> Show for Hopcroft<'a> {
    type Event = Event<'a>;

    fn code(&self) -> &'static [&'static str] {
        if self.has_gaps { &CODE_WITH_GAPS } else { &CODE }
    }

    fn tell(&self, event: Event) -> (usize, String) {
        match event {
            Event::Start => (1, self.tell_start()),
            Event::Take(index) => {
                let (block, letter) = self.pair(index);
                (
                    2,
                    format!(
                        "Take {}. Two states can stay together only if {} sends both into {}, or neither.",
                        self.show_pair((block, letter)),
                        self.dfa.alphabet.name(letter),
                        self.block_set(block)
                    ),
                )
            }
            Event::Preimage => (3, self.tell_preimage()),
            Event::Cut(new) => (4, self.tell_cut(new)),
            Event::Queue(new) => (5, self.tell_queue(new)),
            Event::Done(quotient, partial) => (6, quotient.tell(self.dfa, partial)),
        }
    }

    fn option(&self, event: Event) -> String {
        let Event::Take(index) = event else { return String::new() };
        let block = self.pair(index).0;
        format!(
            "{}  {}",
            self.show_pair(self.pair(index)),
            self.dfa.show_set(self.partition.members(block).take(13))
        )
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.counter("blocks", self.partition.len());
        scene.counter("states read", self.states_read);
        self.ask(event, scene);
        let block_of = |q: State| self.partition.block_of(q);
        let (pair, fresh) = match event {
            Event::Start => (None, None),
            Event::Take(index) => (Some(self.pair(index)), None),
            Event::Preimage => (Some((self.splitter.block, self.splitter.letter)), None),
            Event::Cut(new) | Event::Queue(new) => {
                (Some((self.splitter.block, self.splitter.letter)), Some(new))
            }
            Event::Done(quotient, _) => {
                self.draw_partition(scene, None, None, false);
                return quotient.draw(scene, block_of);
            }
        };
        let (is_taking, is_cut) = (matches!(event, Event::Take(_)), matches!(event, Event::Cut(_)));
        let lights_preimage = matches!(event, Event::Preimage | Event::Cut(_));
        let focus = match event {
            Event::Preimage if !self.preimage.is_empty() => self.preimage[0] as State,
            _ => fresh
                .or(pair.map(|pair| pair.0))
                .and_then(|block| self.partition.members(block).next())
                .unwrap_or(0),
        };
        let picture = Picture::of(self.dfa)
            .groups(|q| Some(block_of(q)))
            .states(|q| match event {
                Event::Preimage => Role::Current.when(self.is_in_preimage(q)),
                _ => Role::Current.when(is_taking && pair.is_some_and(|pair| pair.0 == block_of(q))),
            })
            .cells(|p, a| {
                Role::Used.when(lights_preimage && a == self.splitter.letter && self.is_in_preimage(p))
            })
            .column("block", |q| {
                cell(block_name(block_of(q)))
                    .group(block_of(q))
                    .role(Role::Changed.when(is_cut && fresh == Some(block_of(q))))
            })
            .focus(focus, pair.map_or(0, |pair| pair.1));
        picture.table(scene, "Automaton");
        picture.diagram(scene, "Diagram");
        self.draw_partition(
            scene,
            pair.map(|pair| pair.0),
            fresh.filter(|_| is_cut),
            matches!(event, Event::Preimage),
        );

        let taken = pair.filter(|_| !is_taking);
        let (offset, is_queueing) =
            (usize::from(taken.is_some()), matches!(event, Event::Queue(_) | Event::Start));
        let rows = self.waiting.len() + offset;
        let first_new = if is_queueing { rows.saturating_sub(self.queued) } else { rows };
        let current = if let Event::Take(index) = event { Some(index) } else { taken.map(|_| 0) };
        scene.list(
            "Waiting",
            rows,
            if is_queueing { rows.saturating_sub(1) } else { current.unwrap_or(0) },
            |row| {
                let pair = taken.filter(|_| row == 0).unwrap_or_else(|| self.pair(row - offset));
                vec![
                    cell(self.show_pair(pair))
                        .group(pair.0)
                        .role(Role::Current.when(current == Some(row)).or(Role::New.when(row >= first_new))),
                ]
            },
        );
    }
}
