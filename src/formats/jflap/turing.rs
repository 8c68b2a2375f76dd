//! Turing machines. Blocks are put in line, and `~`, `!a` and `a,b}w` are spelt out over the tape's symbols,
//! a state being copied for each value of the variables.

use std::collections::{BTreeMap, BTreeSet};

use roxmltree::Node;

use super::diagram::holder;
use super::{File, child, children, part, special_symbol, text};
use crate::model::memory::{TapeChange, TapeKind, TapeMove, Turing};
use crate::model::prose::{and, clipped};
use crate::model::{Document, Error, Move, Object, Result, Rule};

pub const BLANK: &str = "□";
const ANY: &str = "~";
const MOST_TAPES: usize = 5;

/// What a transition does on one tape.
#[derive(Clone)]
struct Action {
    /// It reads one of these, or if `is_negated` anything else.
    listed: Vec<String>,
    is_negated: bool,
    /// The variable that keeps what is read.
    kept_in: Option<String>,
    write: String,
    direction: Move,
}

/// A state or a block, at any depth.
#[derive(Default)]
struct Place {
    name: String,
    block: Option<usize>,
    /// For a block, the initial place inside.
    entry: Option<usize>,
    is_initial: bool,
    is_final: bool,
    edges: Vec<(Vec<Action>, usize)>,
}

type Values = BTreeMap<String, String>;

struct Blocks<'a, 'f> {
    file: &'f mut File<'a>,
    blank: &'f str,
    tapes: usize,
    places: Vec<Place>,
}

impl Blocks<'_, '_> {
    fn action(&mut self, edge: Node, tape: usize) -> Result<Action> {
        let field = |tag: &str| {
            let is_own = |node: &Node| {
                node.attribute("tape").map_or(tape == 0, |number| number.trim().parse() == Ok(tape + 1))
            };
            children(edge, tag)
                .find(is_own)
                .or_else(|| child(edge, &format!("{tag}{tape}")))
                .map(|node| node.text().unwrap_or_default())
        };
        let symbol =
            |text: &str| if text.trim().is_empty() || text == self.blank { BLANK } else { text }.to_owned();
        let read = field("read").unwrap_or_default();
        let (read, kept_in) = match read.split_once('}').filter(|(_, name)| !name.is_empty()) {
            Some((read, name)) => (read, Some(name.trim().to_owned())),
            None => (read, None),
        };
        let (read, is_negated) = read.strip_prefix('!').map_or((read, false), |rest| (rest, true));
        let listed = if kept_in.is_some() {
            read.split(',').map(str::trim).collect()
        } else {
            self.file.meant(read, true)
        };
        let is_any = listed == [ANY];
        // Between blocks, a transition only looks.
        let is_between_blocks = edge.attribute("block").is_some()
            || edge.ancestors().nth(2).is_some_and(|own| part(own, "block_set").is_some());
        let write = field("write").unwrap_or(if is_between_blocks { ANY } else { "" });
        let direction = match field("move").unwrap_or_default().trim().to_uppercase().as_str() {
            "L" => Move::Left,
            "R" => Move::Right,
            "S" | "" => Move::Stay,
            other => {
                return Err(self
                    .file
                    .fault(edge, format!("`{}` is no move", clipped(other, 40)))
                    .cure("write L, R or S"));
            }
        };
        let listed = listed.into_iter().filter(|_| !is_any).map(symbol).collect();
        Ok(Action {
            listed,
            is_negated: is_negated || is_any,
            kept_in,
            write: symbol(self.file.meant(write, false)[0]),
            direction,
        })
    }

    /// Adds the machine in `holder`, and returns its initial place. `around` are the holders that it is inside.
    fn add<'x>(
        &mut self,
        holder: Node<'x, 'x>,
        block: Option<usize>,
        around: &[Node<'x, 'x>],
    ) -> Result<Option<usize>> {
        let ((states, edges), first) = (self.file.diagram(holder)?, self.places.len());
        let prefix = block.map(|block| format!("{}/", self.places[block].name)).unwrap_or_default();
        self.places.extend(states.iter().map(|state| {
            let [is_initial, is_final] =
                [state.is_initial, state.is_final].map(|mark| mark && block.is_none());
            Place { name: format!("{prefix}{}", state.name), block, is_initial, is_final, ..Place::default() }
        }));
        self.file.reading.limits.check_count(16 * self.places.len(), "states and their transitions")?;
        for (from, to, edge) in edges {
            let actions = (0..self.tapes).map(|tape| self.action(edge, tape)).collect::<Result<_>>()?;
            self.places[first + from].edges.push((actions, first + to));
        }
        let around = [around, &[holder]].concat();
        // Version 8 has the machine in the block; the others name it by a tag.
        for (index, state) in states
            .iter()
            .enumerate()
            .filter(|(_, state)| child(state.node, "tag").or(child(state.node, "structure")).is_some())
        {
            let tag = text(state.node, "tag").replace(' ', "");
            let Some(inside) = child(state.node, "structure")
                .or_else(|| holder.ancestors().find_map(|outer| child(outer, &tag)))
            else {
                if !tag.starts_with("Machine") {
                    self.file.sketch.warn(format!(
                        "the file lacks the machine of the block `{}`, so it is a plain state",
                        clipped(&state.name, 40)
                    ));
                }
                continue;
            };
            if around.contains(&inside) || around.len() > self.file.reading.limits.depth {
                return Err(self
                    .file
                    .fault(state.node, format!("the block `{}` is inside itself", clipped(&state.name, 40)))
                    .cure("remove it there"));
            }
            self.places[first + index].entry =
                self.add(super::diagram::holder(inside), Some(first + index), &around)?;
        }
        Ok(states.iter().position(|state| state.is_initial).map(|index| first + index))
    }

    /// A final block runs first, and accepts when nothing more applies.
    fn finish_final_blocks(&mut self) {
        let look = Action {
            listed: Vec::new(),
            is_negated: true,
            kept_in: None,
            write: ANY.into(),
            direction: Move::Stay,
        };
        for block in 0..self.places.len() {
            if self.places[block].is_final && self.places[block].entry.is_some() {
                let (name, end) = (self.places[block].name.clone(), self.places.len());
                self.places.push(Place { name, is_final: true, ..Place::default() });
                self.places[block].edges = vec![(vec![look.clone(); self.tapes], end)];
            }
        }
    }

    fn entered(&self, place: usize) -> usize {
        std::iter::successors(Some(place), |&place| self.places[place].entry).last().unwrap_or(place)
    }

    fn actions(&self) -> impl Iterator<Item = &Action> {
        self.places.iter().flat_map(|place| &place.edges).flat_map(|(actions, _)| actions)
    }

    fn symbols(&self) -> BTreeSet<String> {
        let variables: BTreeSet<&String> =
            self.actions().filter_map(|action| action.kept_in.as_ref()).collect();
        let written = self
            .actions()
            .flat_map(|action| action.listed.iter().chain([&action.write]))
            .filter(|name| *name != ANY && !variables.contains(name));
        let given = self.file.reading.alphabet.union(&self.file.reading.expected);
        written.chain(given.names()).cloned().chain([BLANK.into()]).collect()
    }

    /// The moves from a place: its own, those with `!` where no other applies, and then those of the blocks round it.
    fn moves(
        &self,
        place: usize,
        values: &Values,
        symbols: &BTreeSet<String>,
    ) -> Result<Vec<(TapeMove, usize, Values)>> {
        let (mut moves, mut taken) = (Vec::<(TapeMove, usize, Values)>::new(), BTreeSet::new());
        let reads =
            |label: &TapeMove| label.changes.iter().map(|change| change.read.clone()).collect::<Vec<_>>();
        let has_bang =
            |actions: &[Action]| actions.iter().any(|action| action.is_negated && !action.listed.is_empty());
        let levels = std::iter::successors(Some(place), |&place| self.places[place].block);
        for (level, is_last_resort) in levels.flat_map(|level| [(level, false), (level, true)]) {
            let known = moves.len();
            for (actions, to) in
                self.places[level].edges.iter().filter(|(actions, _)| has_bang(actions) == is_last_resort)
            {
                let mut ways = vec![(TapeMove::default(), self.entered(*to), values.clone())];
                for action in actions {
                    let is_listed =
                        |symbol| action.listed.iter().any(|name| values.get(name).unwrap_or(name) == symbol);
                    let fitting: Vec<&String> =
                        symbols.iter().filter(|&symbol| is_listed(symbol) != action.is_negated).collect();
                    self.file
                        .reading
                        .limits
                        .check_bytes(512 * ways.len() * fitting.len(), "the transitions")?;
                    let extended = |((label, to, values), read): (&(TapeMove, usize, Values), &String)| {
                        let (mut label, mut values) = (label.clone(), values.clone());
                        values.extend(action.kept_in.clone().map(|name| (name, read.clone())));
                        let write = if action.write == ANY {
                            read
                        } else {
                            values.get(&action.write).unwrap_or(&action.write)
                        };
                        label.changes.push(TapeChange {
                            read: read.clone(),
                            write: write.clone(),
                            direction: action.direction,
                        });
                        (label, *to, values)
                    };
                    ways = ways
                        .iter()
                        .flat_map(|way| fitting.iter().map(move |&read| (way, read)))
                        .map(extended)
                        .collect();
                }
                moves.extend(ways.into_iter().filter(|way| !taken.contains(&reads(&way.0))));
            }
            taken.extend(moves[known..].iter().map(|own| reads(&own.0)));
        }
        Ok(moves)
    }

    fn rules(&mut self) -> Result<Vec<Rule<TapeMove>>> {
        let (symbols, mut rules) = (self.symbols(), Vec::new());
        if self.actions().any(|action| action.is_negated) {
            self.file.sketch.warn(format!(
                "`~` and `!` range over {}; add other letters with --alphabet",
                clipped(&and(&symbols), 80)
            ));
        }
        let plain = (0..self.places.len()).filter(|&place| self.places[place].entry.is_none());
        let mut states: Vec<(usize, Values)> = plain.map(|place| (place, Values::new())).collect();
        let mut numbers: BTreeMap<_, _> = states.iter().cloned().zip(0..).collect();
        let starts: Vec<usize> = (0..self.places.len())
            .filter(|&place| self.places[place].is_initial)
            .map(|place| self.entered(place))
            .collect();
        while let Some((place, values)) = states.get(self.file.sketch.names.len()).cloned() {
            let shown: String = values.iter().map(|(name, value)| format!("[{name}={value}]")).collect();
            let own = &self.places[place];
            let from = self.file.sketch.add_state(
                format!("{}{shown}", own.name),
                values.is_empty() && starts.contains(&place),
                own.is_final,
            );
            for (label, place, values) in self.moves(place, &values, &symbols)? {
                let to = *numbers.entry((place, values)).or_insert_with_key(|state| {
                    states.push(state.clone());
                    states.len() - 1
                });
                rules.push(Rule { from, label, to });
            }
            self.file.reading.limits.check_bytes(512 * rules.len(), "the transitions")?;
        }
        symbols
            .iter()
            .filter(|symbol| *symbol != BLANK)
            .for_each(|symbol| _ = self.file.sketch.letter(symbol));
        Ok(rules)
    }
}

impl File<'_> {
    pub(super) fn turing<'a>(mut self, root: Node<'a, 'a>) -> Result<Document> {
        let count = root.attribute("tapes").unwrap_or(text(root, "tapes")).trim();
        let tapes = if count.is_empty() {
            Some(1)
        } else {
            count.parse().ok().filter(|tapes| (1..=MOST_TAPES).contains(tapes))
        };
        let tapes = tapes.ok_or_else(|| {
            Error::bad(format!("a JFLAP machine has from 1 to {MOST_TAPES} tapes")).cure("correct `<tapes>`")
        })?;
        let mut blocks = Blocks {
            file: &mut self,
            blank: special_symbol(root, "blank_symbol").unwrap_or(BLANK),
            tapes,
            places: Vec::new(),
        };
        blocks.add(holder(root), None, &[])?;
        blocks.finish_final_blocks();
        let rules = blocks.rules()?;
        let machine = self.sketch.machine(true, rules);
        Ok(self.sketch.document(Object::Turing(Turing {
            machine,
            blank: BLANK.into(),
            tape: TapeKind::TwoWay,
        })))
    }
}
