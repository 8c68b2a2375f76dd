//! Turing machines. Blocks are put in line, and `~`, `!a` and `a,b}w` are spelt out over the tape's symbols,
//! a state being copied for each value of the variables.

use std::collections::{BTreeMap, BTreeSet};

use roxmltree::Node;

use super::diagram::{Diagram, DrawnEdge, holder};
use super::{File, child, children, part, special_symbol, text};
use crate::model::memory::{TapeChange, TapeKind, TapeMove, Turing};
use crate::model::prose::{and, clipped};
use crate::model::{Document, Error, Move, Object, Result, Rule};

pub const BLANK: &str = "□";
const ANY: &str = "~";
const MOST_TAPES: usize = 5;
/// About what one takes, with its strings.
const BYTES_PER_RULE: usize = 512;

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
    edges: Vec<Edge>,
}

struct Edge {
    /// One for each tape.
    actions: Vec<Action>,
    to: usize,
}

/// What each variable holds.
type Values = BTreeMap<String, String>;

/// An edge spelt out for the symbols that it reads.
#[derive(Clone)]
struct Step {
    label: TapeMove,
    to: usize,
    values: Values,
}

impl Step {
    fn reads(&self) -> Vec<String> {
        self.label.changes.iter().map(|change| change.read.clone()).collect()
    }

    /// With one more tape, on which `action` reads `read`.
    fn extended(&self, action: &Action, read: &String) -> Self {
        let mut step = self.clone();
        if let Some(variable) = &action.kept_in {
            step.values.insert(variable.clone(), read.clone());
        }
        let write =
            if action.write == ANY { read } else { step.values.get(&action.write).unwrap_or(&action.write) };
        step.label.changes.push(TapeChange {
            read: read.clone(),
            write: write.clone(),
            direction: action.direction,
        });
        step
    }
}

struct Blocks<'a, 'f> {
    file: &'f mut File<'a>,
    blank: &'f str,
    tapes: usize,
    places: Vec<Place>,
}

impl Blocks<'_, '_> {
    fn action(&mut self, edge: Node, tape: usize) -> Result<Action> {
        let field = |tag: &str| {
            let is_on_tape = |node: &Node| {
                node.attribute("tape").map_or(tape == 0, |number| number.trim().parse() == Ok(tape + 1))
            };
            children(edge, tag)
                .find(is_on_tape)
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
            || edge.ancestors().nth(2).is_some_and(|machine| part(machine, "block_set").is_some());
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

    /// Adds the machine in `holder`, and returns its initial place. `around` are the holders that it is
    /// inside.
    fn add<'x>(
        &mut self,
        holder: Node<'x, 'x>,
        block: Option<usize>,
        around: &[Node<'x, 'x>],
    ) -> Result<Option<usize>> {
        let Diagram { states, edges } = self.file.diagram(holder)?;
        let first = self.places.len();
        let prefix = block.map(|block| format!("{}/", self.places[block].name)).unwrap_or_default();
        self.places.extend(states.iter().map(|state| {
            let [is_initial, is_final] =
                [state.is_initial, state.is_final].map(|mark| mark && block.is_none());
            Place { name: format!("{prefix}{}", state.name), block, is_initial, is_final, ..Place::default() }
        }));
        self.file.reading.limits.check_count(16 * self.places.len(), "states and their transitions")?;
        for DrawnEdge { from, to, edge } in edges {
            let actions = (0..self.tapes).map(|tape| self.action(edge, tape)).collect::<Result<_>>()?;
            self.places[first + from].edges.push(Edge { actions, to: first + to });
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
                    self.file.builder.warn(format!(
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
                let name = self.places[block].name.clone();
                let end = self.places.len();
                self.places.push(Place { name, is_final: true, ..Place::default() });
                self.places[block].edges = vec![Edge { actions: vec![look.clone(); self.tapes], to: end }];
            }
        }
    }

    fn entered(&self, place: usize) -> usize {
        std::iter::successors(Some(place), |&place| self.places[place].entry).last().unwrap_or(place)
    }

    fn actions(&self) -> impl Iterator<Item = &Action> {
        self.places.iter().flat_map(|place| &place.edges).flat_map(|edge| &edge.actions)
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

    fn spelt_out(&self, edge: &Edge, values: &Values, symbols: &BTreeSet<String>) -> Result<Vec<Step>> {
        let mut steps =
            vec![Step { label: TapeMove::default(), to: self.entered(edge.to), values: values.clone() }];
        for action in &edge.actions {
            let is_listed =
                |symbol| action.listed.iter().any(|name| values.get(name).unwrap_or(name) == symbol);
            let fitting: Vec<&String> =
                symbols.iter().filter(|&symbol| is_listed(symbol) != action.is_negated).collect();
            let bytes = BYTES_PER_RULE * steps.len() * fitting.len();
            self.file.reading.limits.check_bytes(bytes, "the transitions")?;
            steps = steps
                .iter()
                .flat_map(|step| fitting.iter().map(|read| step.extended(action, read)))
                .collect();
        }
        Ok(steps)
    }

    /// From a place: its plain edges, those with `!` where no other applies, then those of the blocks round
    /// it.
    fn steps(&self, place: usize, values: &Values, symbols: &BTreeSet<String>) -> Result<Vec<Step>> {
        let mut steps = Vec::new();
        let mut taken = BTreeSet::new();
        let has_negation =
            |edge: &Edge| edge.actions.iter().any(|action| action.is_negated && !action.listed.is_empty());
        for level in std::iter::successors(Some(place), |&place| self.places[place].block) {
            for is_last_resort in [false, true] {
                let known = steps.len();
                for edge in
                    self.places[level].edges.iter().filter(|edge| has_negation(edge) == is_last_resort)
                {
                    let spelt = self.spelt_out(edge, values, symbols)?;
                    steps.extend(spelt.into_iter().filter(|step| !taken.contains(&step.reads())));
                }
                taken.extend(steps[known..].iter().map(Step::reads));
            }
        }
        Ok(steps)
    }

    fn rules(&mut self) -> Result<Vec<Rule<TapeMove>>> {
        let symbols = self.symbols();
        let mut rules = Vec::new();
        if self.actions().any(|action| action.is_negated) {
            self.file.builder.warn(format!(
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
        while let Some((place, values)) = states.get(self.file.builder.names.len()).cloned() {
            let shown: String = values.iter().map(|(name, value)| format!("[{name}={value}]")).collect();
            let Place { name, is_final, .. } = &self.places[place];
            let from = self.file.builder.add_state(
                format!("{name}{shown}"),
                values.is_empty() && starts.contains(&place),
                *is_final,
            );
            for Step { label, to: place, values } in self.steps(place, &values, &symbols)? {
                let to = *numbers.entry((place, values)).or_insert_with_key(|state| {
                    states.push(state.clone());
                    states.len() - 1
                });
                rules.push(Rule { from, label, to });
            }
            self.file.reading.limits.check_bytes(BYTES_PER_RULE * rules.len(), "the transitions")?;
        }
        for symbol in symbols.iter().filter(|symbol| *symbol != BLANK) {
            self.file.builder.letter(symbol);
        }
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
        let machine = self.builder.machine(true, rules);
        Ok(self.builder.document(Object::Turing(Turing {
            machine,
            blank: BLANK.into(),
            tape: TapeKind::TwoWay,
        })))
    }
}
