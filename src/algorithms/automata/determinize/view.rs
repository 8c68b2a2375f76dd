use super::{Determinize, Event, short_name};
use crate::legacy::old_prelude::*;
use crate::views;

const MEMBERS_LISTED: usize = 12;

impl Determinize<'_> {
    fn subset(&self, x: State) -> String {
        self.nfa.show_set(self.subsets.members(x))
    }

    fn union(&self, x: State, a: Symbol) -> StateSet {
        let mut union = StateSet::new(self.nfa.len());
        self.subsets.members(x).for_each(|q| union.extend(self.nfa.targets(q, a)));
        union
    }

    fn tell_finality(&self, x: State) -> String {
        match self.subsets.members(x).find(|&q| self.nfa.is_final(q)) {
            Some(q) => format!(" It is final, because it holds {}.", self.nfa.name(q)),
            None => String::new(),
        }
    }

    /// The union, a member of X at a time, then its closure and its name.
    fn working(&self, event: Event, x: State, a: Symbol) -> Vec<Cells> {
        let (nfa, letter) = (self.nfa, self.nfa.alphabet.sign(a));
        let term =
            |q| vec![faint(format!("{} ─{letter}→ ", nfa.name(q))), cell(nfa.show_set(nfa.targets(q, a)))];
        let mut lines: Vec<Cells> = self.subsets.members(x).take(MEMBERS_LISTED).map(term).collect();
        lines.extend(self.subsets.members(x).nth(MEMBERS_LISTED).map(|_| vec![faint("…")]));
        let is_union = matches!(event, Event::Union(..));
        lines.push(vec![
            faint("union "),
            cell(nfa.show_set(self.union(x, a).sorted())).role(Role::New.when(is_union)),
        ]);
        if nfa.has_epsilon() && !is_union {
            let role = Role::New.when(matches!(event, Event::Close(..)));
            lines.push(vec![faint("with ε "), cell(nfa.show_set(self.y.sorted())).role(role)]);
        }
        lines
    }
}

impl Show for Determinize<'_> {
    type Event = Event;

    fn code(&self) -> &'static [&'static str] {
        &[
            "queue the initial states, closed under ε",
            "while a subset X is waiting, for each letter x:",
            "    Y ← the union of δ(q, x) over all q in X",
            "    close Y under ε",
            "    add X ─x→ Y, and queue Y if it is new",
            "a subset is final if it holds a final state",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (nfa, y) = (self.nfa, || self.nfa.show_set(self.y.sorted()));
        let (letter, name) = (|a| nfa.alphabet.sign(a), short_name(nfa));
        match event {
            Event::Start => {
                let closure = if nfa.has_epsilon() { ", with all that ε leads to" } else { "" };
                (
                    1,
                    format!(
                        "A state of the DFA is the set of states that the NFA could be in. Before any \
                         letter that is {}{closure}: call it {}.{}",
                        self.subset(0),
                        name(0),
                        self.tell_finality(0)
                    ),
                )
            }
            Event::Take(x) => (
                2,
                format!(
                    "{} = {} has waited longest, so its row is filled next, one letter at a time.",
                    name(x),
                    self.subset(x)
                ),
            ),
            Event::Union(x, a) if self.y.iter().next().is_none() => (
                3,
                format!(
                    "No state of {} has a transition on {}, so the union is empty: every run dies.",
                    self.subset(x),
                    letter(a)
                ),
            ),
            Event::Union(x, a) => (
                3,
                format!(
                    "The NFA could be in any state of {}, so after {} it could be in any of their \
                     successors: {}.",
                    self.subset(x),
                    letter(a),
                    y()
                ),
            ),
            Event::Close(x, a) => {
                let union = self.union(x, a);
                let added: Vec<State> = self.y.sorted().into_iter().filter(|&q| !union.contains(q)).collect();
                (
                    4,
                    match added.is_empty() {
                        true => format!("No ε-transition leads out of {}, so it is closed as it is.", y()),
                        false => format!(
                            "From there ε-transitions reach {} with no letter read, which gives {}.",
                            nfa.show_list(added),
                            y()
                        ),
                    },
                )
            }
            Event::Record(x, a, None) => {
                (5, format!("The empty set is left out, so {} has no transition on {}.", name(x), letter(a)))
            }
            Event::Record(x, a, Some((target, true))) => (
                5,
                format!(
                    "{} is in no row yet: it becomes {}, and joins the queue. {} leads from {} to it.{}",
                    y(),
                    name(target),
                    letter(a),
                    name(x),
                    self.tell_finality(target)
                ),
            ),
            Event::Record(x, a, Some((target, false))) => (
                5,
                format!(
                    "{} is {to}, found earlier, so {} leads from {} to {to} and nothing is queued.",
                    y(),
                    letter(a),
                    name(x),
                    to = name(target)
                ),
            ),
            Event::Done => {
                let finals = (0..self.dfa.len()).filter(|&x| self.dfa.is_final(x)).count();
                let all = if nfa.len() < 20 {
                    prose::grouped(1 << nfa.len())
                } else {
                    format!("2{}", prose::superscript(nfa.len()))
                };
                (
                    6,
                    format!(
                        "The DFA has {}, {} of them final: no word reaches any other of the {all} subsets.",
                        counted(self.dfa.len(), "state"),
                        prose::grouped(finals)
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (row, letter) = match event {
            Event::Take(x) => (Some(x), None),
            Event::Union(x, a) | Event::Close(x, a) | Event::Record(x, a, _) => (Some(x), Some(a)),
            Event::Start | Event::Done => (None, None),
        };
        let fresh = match event {
            Event::Start => Some(0),
            Event::Record(_, _, Some((y, true))) => Some(y),
            _ => None,
        };
        if let Event::Union(x, a) = event {
            let question = format!(
                "To which states does {} lead from {}?",
                self.nfa.alphabet.name(a),
                self.nfa.show_set(self.subsets.members(x))
            );
            scene.old_ask(question, self.nfa.show_set(self.union(x, a).sorted()));
        }
        let name = short_name(self.nfa);
        let is_recorded = matches!(event, Event::Record(..));
        let dfa = Picture::named(&self.dfa, name)
            .states(|x| Role::New.when(fresh == Some(x)).or(Role::Current.when(row == Some(x))))
            .cells(|x, a| {
                if is_recorded { Role::New } else { Role::Current }.when(row == Some(x) && letter == Some(a))
            })
            .meaning("subset", |x| cell(self.subset(x)))
            .focus(row.unwrap_or(0), letter.unwrap_or(0));
        if event == Event::Done {
            return views::finished(scene, &dfa, "Subsets", self.dfa.len(), self.dfa.transition_count());
        }
        let dfa = dfa.filled_before(row.unwrap_or(0), letter.map_or(0, |a| a + usize::from(is_recorded)));
        let members = || self.subsets.members(row.unwrap_or(0));
        let is_member = |q| members().any(|member| member == q);
        let nfa = Picture::of(self.nfa)
            .states(|q| Role::Current.when(is_member(q)))
            .cells(|q, a| match event {
                Event::Close(..) => Role::Used.when(a == EPSILON && self.y.contains(q)),
                _ => Role::Used.when(letter == Some(a) && is_member(q)),
            })
            .focus(members().next().unwrap_or(0), letter.unwrap_or(0));
        nfa.table(scene, "NFA").rank(Rank::Side);
        nfa.diagram(scene, "NFA diagram");
        scene.paragraphs(
            "Next subset",
            row.zip(letter).map(|(x, a)| self.working(event, x, a)).unwrap_or_default(),
        );
        dfa.table(scene, "Subsets");
        dfa.diagram(scene, "DFA");
        let first = row.map_or(0, |x| x + 1);
        scene.list("Queue", self.dfa.len() - first, 0, |index| {
            let x = first + index;
            vec![
                cell(format!("{} {}", name(x), self.subset(x)))
                    .role(Role::New.when(fresh == Some(x)).or(Role::Waiting)),
            ]
        });
        scene.counter("subsets", self.dfa.len());
    }
}
