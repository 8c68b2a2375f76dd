//! The NFA, the union being formed, the table of subsets and its queue.

use super::{Determinize, Event, Target, short_name};
use crate::engine::{
    Cells, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say, sign,
};
use crate::model::{Draft, EPSILON, State, StateSet, Symbol, Transitions, prose};
use crate::views;
use crate::views::Picture;

const NFA: Heading = Heading::new("nfa", "NFA");
const NFA_DIAGRAM: Heading = Heading::new("nfa-diagram", "NFA diagram");
const NEXT_SUBSET: Heading = Heading::new("next-subset", "Next subset");
const SUBSETS: Heading = Heading::new("subsets", "Subsets");
const DFA: Heading = Heading::new("dfa", "DFA");
const QUEUE: Heading = Heading::new("queue", "Queue");

const MEMBERS_LISTED: usize = 12;
/// Of a subset in the diagram, in characters.
const LONGEST_IN_A_NODE: usize = 16;
/// From so many states on, the number of their subsets is written as a power.
const STATES_FOR_A_POWER: usize = 20;

pseudo_code!(mod line {
    START: "queue the initial states, closed under ε",
    TAKE: "while a subset X is waiting, for each letter x:",
    UNION: "    Y ← the union of δ(q, x) over all q in X",
    CLOSE: "    close Y under ε",
    RECORD: "    add X ─x→ Y, and queue Y if it is new",
    DONE: "a subset is final if it holds a final state",
});

impl Event {
    /// The subset whose row is being filled.
    fn row(self) -> Option<State> {
        match self {
            Self::Take(x)
            | Self::Union(x, _)
            | Self::Close(x, _)
            | Self::Record(x, ..)
            | Self::Repeat(x, ..) => Some(x),
            Self::Start | Self::Done => None,
        }
    }

    fn letter(self) -> Option<Symbol> {
        match self {
            Self::Union(_, a) | Self::Close(_, a) | Self::Record(_, a, _) | Self::Repeat(_, a, _) => Some(a),
            Self::Start | Self::Take(_) | Self::Done => None,
        }
    }

    /// The subset that the step discovers.
    fn fresh(self) -> Option<State> {
        match self {
            Self::Start => Some(0),
            Self::Record(_, _, Some(Target { state, is_new: true })) => Some(state),
            _ => None,
        }
    }
}

impl Determinize<'_> {
    fn say_subset(&self, x: State) -> Value {
        self.nfa.say_set(self.subsets.members(x)).group(x)
    }

    /// The same as plain text, which is quicker to make for the many rows of a table.
    fn show_subset(&self, x: State) -> String {
        prose::set(self.subsets.members(x).map(|q| self.nfa.name(q)))
    }

    fn say_name(&self, x: State) -> Value {
        Value::state(short_name(self.nfa)(x)).group(x)
    }

    fn say_letter(&self, a: Symbol) -> Value {
        Value::letter(self.nfa.alphabet.sign(a))
    }

    fn say_y(&self) -> Value {
        self.nfa.say_set(self.y.sorted())
    }

    /// What `y` was before it was closed.
    fn union(&self, x: State, a: Symbol) -> StateSet {
        let mut union = StateSet::new(self.nfa.len());
        union.extend(self.subsets.members(x).flat_map(|q| self.nfa.targets(q, a)));
        union
    }

    fn tell_finality(&self, x: State) -> Sentence {
        match self.subsets.members(x).find(|&q| self.nfa.is_final(q)) {
            Some(q) => say!("It is final, because it holds {state}.", state = self.nfa.say_state(q)),
            None => Sentence::default(),
        }
    }

    fn tell_start(&self) -> Sentence {
        let subset = self.say_subset(0);
        let name = self.say_name(0);
        let start = if self.nfa.has_epsilon() {
            say!(
                "Before any letter that is {subset}, with all that ε leads to: call it {name}.",
                subset,
                name
            )
        } else {
            say!("Before any letter that is {subset}: call it {name}.", subset, name)
        };
        say!("A state of the DFA is the set of states that the NFA could be in.")
            .then(start)
            .then(self.tell_finality(0))
    }

    fn tell_take(&self, x: State) -> Sentence {
        let name = self.say_name(x);
        let subset = self.say_subset(x);
        match self.nfa.alphabet.classes() {
            None => say!(
                "{name} = {subset} has waited longest, so its row is filled next, one letter at a time.",
                name,
                subset
            ),
            Some(classes) if x == 0 => say!(
                "The row of {name} is filled first. Letters that the NFA treats alike share a column, so \
                 its {letters} letters need only {columns}.",
                name,
                letters = classes.letters().len(),
                columns = classes.len()
            ),
            Some(_) => say!(
                "{name} = {subset} has waited longest, so its row is filled next, one class of letters at a \
                 time.",
                name,
                subset
            ),
        }
    }

    fn tell_union(&self, x: State, a: Symbol) -> Sentence {
        let subset = self.say_subset(x);
        let letter = self.say_letter(a);
        if self.subsets.members(x).next().is_none() {
            say!("In {subset} no run is left, so there is none after {letter} either.", subset, letter)
        } else if self.y.iter().next().is_none() {
            say!(
                "No state of {subset} has a transition on {letter}, so the union is empty: every run dies.",
                subset,
                letter
            )
        } else {
            say!(
                "The NFA could be in any state of {subset}, so after {letter} it could be in any of their \
                 successors: {union}.",
                subset,
                letter,
                union = self.say_y()
            )
        }
    }

    fn tell_closure(&self, x: State, a: Symbol) -> Sentence {
        let union = self.union(x, a);
        let added: Vec<State> = self.y.sorted().into_iter().filter(|&q| !union.contains(q)).collect();
        let closure = self.say_y();
        if added.is_empty() {
            say!("No ε-transition leads out of {closure}, so it is closed as it is.", closure)
        } else {
            say!(
                "From there ε-transitions reach {added} with no letter read, which gives {closure}.",
                added = self.nfa.say_states(added),
                closure
            )
        }
    }

    fn tell_record(&self, x: State, a: Symbol, target: Option<Target>) -> Sentence {
        let source = self.say_name(x);
        let letter = self.say_letter(a);
        let Some(Target { state, is_new }) = target else {
            return say!(
                "The empty set is left out, so {source} has no transition on {letter}.",
                source,
                letter
            );
        };
        let subset = self.say_y();
        let target = self.say_name(state);
        if is_new {
            say!(
                "{subset} is in no row yet: it becomes {target}, and joins the queue. {letter} leads from \
                 {source} to it.",
                subset,
                target,
                letter,
                source
            )
            .then(self.tell_finality(state))
        } else {
            say!(
                "{subset} is {target}, found earlier, so {letter} leads from {source} to {target} and \
                 nothing is queued.",
                subset,
                target,
                letter,
                source
            )
        }
    }

    fn tell_repeat(&self, x: State, a: Symbol, twin: Symbol) -> Sentence {
        let reason = say!(
            "No state of {subset} tells {letter} from {twin}, so there is nothing to work out.",
            subset = self.say_subset(x),
            letter = self.say_letter(a),
            twin = self.say_letter(twin)
        );
        let source = self.say_name(x);
        reason.then(match self.row[a] {
            Some(target) => {
                say!("Both lead from {source} to {target}.", source, target = self.say_name(target))
            }
            None => say!("{source} has no transition on either.", source),
        })
    }

    fn tell_result(&self) -> Sentence {
        let all = if self.nfa.len() < STATES_FOR_A_POWER {
            Value::number(1usize << self.nfa.len())
        } else {
            Value::formula(format!("2{}", prose::superscript(self.nfa.len())))
        };
        let states = self.dfa.len();
        let finals = (0..states).filter(|&x| self.dfa.is_final(x)).count();
        let size = match (states, finals) {
            (1, 0) => say!("1 state, which is not final"),
            (1, _) => say!("1 state, which is final"),
            _ => say!("{states} states, {finals} of them final", states, finals),
        };
        if self.nfa.len() < STATES_FOR_A_POWER && states == 1 << self.nfa.len() {
            return say!("The DFA has {size}: every subset is reached by some word.", size);
        }
        say!("The DFA has {size}: no word reaches any other of the {all} subsets.", size, all)
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        match event {
            Event::Union(x, a) => {
                let letter = self.say_letter(a);
                let subset = self.say_subset(x);
                let question = if self.nfa.has_epsilon() {
                    say!("To which states does {letter} lead from {subset}, before any ε?", letter, subset)
                } else {
                    say!("To which states does {letter} lead from {subset}?", letter, subset)
                };
                let hint = say!(
                    "Follow each transition on {letter} from each of its states, and gather the targets.",
                    letter
                );
                scene.ask(question, self.say_y()).hint(hint);
            }
            Event::Close(x, a) if self.y.iter().next().is_some() => {
                let union = self.nfa.say_set(self.union(x, a).sorted());
                let hint = say!("Keep its states, and add all that ε-transitions lead to, however far.");
                scene.ask(say!("What is the ε-closure of {union}?", union), self.say_y()).hint(hint);
            }
            Event::Record(_, _, Some(Target { state, is_new: true })) => {
                let question =
                    say!("{subset} is a new state of the DFA. Is it final?", subset = self.say_y());
                let hint = say!("The NFA accepts a word as soon as one of its runs does.");
                scene.ask_whether(question, self.dfa.is_final(state)).hint(hint);
            }
            _ => {}
        }
    }

    /// The union, a member of X at a time, then its closure.
    fn working(&self, event: Event) -> Vec<Cells> {
        let (Some(x), Some(a)) = (event.row(), event.letter()) else { return Vec::new() };
        let nfa = self.nfa;
        let letter = nfa.alphabet.sign(a);
        let term =
            |q| vec![sign(format!("{} ─{letter}→ ", nfa.name(q))), cell(nfa.show_set(nfa.targets(q, a)))];
        let mut lines: Vec<Cells> = self.subsets.members(x).take(MEMBERS_LISTED).map(term).collect();
        if self.subsets.members(x).nth(MEMBERS_LISTED).is_some() {
            lines.push(vec![faint("…")]);
        }
        let is_union = matches!(event, Event::Union(..));
        let union = cell(nfa.show_set(self.union(x, a).sorted())).role(Role::New.when(is_union));
        lines.push(vec![faint("union "), union]);
        if nfa.has_epsilon() && !is_union {
            let role = Role::New.when(matches!(event, Event::Close(..)));
            let mut closure = self.union(x, a);
            nfa.close(&mut closure);
            lines.push(vec![faint("with ε "), cell(nfa.say_set(closure.sorted())).role(role)]);
        }
        lines
    }

    fn dfa_picture(&self, event: Event) -> Picture<'_, Draft> {
        let row = event.row();
        let letter = event.letter();
        let is_recorded = matches!(event, Event::Record(..) | Event::Repeat(..));
        let cell_role = if is_recorded { Role::New } else { Role::Current };
        let picture = Picture::named(&self.dfa, short_name(self.nfa))
            .groups(Some)
            .states(move |x| Role::New.when(event.fresh() == Some(x)).or(Role::Current.when(row == Some(x))))
            .cells(move |x, a| cell_role.when(row == Some(x) && letter == Some(a)))
            .gloss(|x| cell(prose::clipped(&self.show_subset(x), LONGEST_IN_A_NODE)))
            .meaning("subset", |x| cell(self.show_subset(x)).group(x))
            .focus(row.unwrap_or(0), letter.unwrap_or(0));
        if event == Event::Done {
            picture
        } else {
            picture.filled_before(row.unwrap_or(0), letter.map_or(0, |a| a + usize::from(is_recorded)))
        }
    }

    fn draw_nfa(&self, event: Event, scene: &mut Scene) {
        let members = || self.subsets.members(event.row().unwrap_or(0));
        let is_member = |q| members().any(|member| member == q);
        let picture = Picture::of(self.nfa)
            .states(|q| Role::Current.when(is_member(q)))
            .cells(|q, a| match event {
                Event::Close(..) => Role::Used.when(a == EPSILON && self.y.contains(q)),
                _ => Role::Used.when(event.letter() == Some(a) && is_member(q)),
            })
            .focus(members().next().unwrap_or(0), event.letter().unwrap_or(0));
        picture.table(scene, NFA).rank(Rank::Side);
        picture.diagram(scene, NFA_DIAGRAM).rank(Rank::Side);
    }

    fn draw_queue(&self, event: Event, scene: &mut Scene) {
        let name = short_name(self.nfa);
        let first = event.row().map_or(0, |x| x + 1);
        scene
            .list(QUEUE, self.dfa.len() - first, 0, |index| {
                let x = first + index;
                let role = Role::New.when(event.fresh() == Some(x)).or(Role::Waiting);
                vec![cell(format!("{} {}", name(x), self.show_subset(x))).group(x).role(role)]
            })
            .tiles();
    }
}

impl Show for Determinize<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (line::START, self.tell_start()),
            Event::Take(x) => (line::TAKE, self.tell_take(x)),
            Event::Union(x, a) => (line::UNION, self.tell_union(x, a)),
            Event::Close(x, a) => (line::CLOSE, self.tell_closure(x, a)),
            Event::Record(x, a, target) => (line::RECORD, self.tell_record(x, a, target)),
            Event::Repeat(x, a, twin) => (line::RECORD, self.tell_repeat(x, a, twin)),
            Event::Done => (line::DONE, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        scene.summarise(|notes| match event {
            Event::Start => notes.quote(),
            Event::Done => notes.keep(SUBSETS),
            _ => {}
        });
        let dfa = self.dfa_picture(event);
        if event == Event::Done {
            return views::finished(scene, &dfa, SUBSETS, self.dfa.len(), self.dfa.transition_count());
        }
        self.ask(event, scene);
        self.draw_nfa(event, scene);
        scene.paragraphs(NEXT_SUBSET, self.working(event));
        dfa.table(scene, SUBSETS).lead();
        dfa.diagram(scene, DFA).rank(Rank::Main);
        self.draw_queue(event, scene);
        scene.counter("subsets", self.dfa.len());
    }
}
