//! The subset construction from the root down, which forgets which children's states went together.

use crate::algorithms::trees::INPUT;
use crate::algorithms::trees::wording::tell_size;
use crate::engine::{Role, Scene, Sentence, Trace, Value, pseudo_code, say};
use crate::loops::{TreeAutomatonPiece, Workbench};
use crate::model::{Interner, Result, State, TreeAutomaton};
use crate::views;

pseudo_code!(mod line {
    ROOT: "the root gets all the final states",
    CHILDREN: "a child gets all that any rule gives it",
    RETURN: "return the automaton",
});

/// An automaton that is deterministic from above, and accepts at least the same trees.
pub fn subsets(input: &TreeAutomaton, trace: &mut Trace) -> Result<TreeAutomaton> {
    let mut bench = Workbench(TreeAutomatonPiece::new(input.with(Vec::new(), [], Vec::new())));
    let mut sets = Sets { input, known: Interner::new() };
    let root = sets.state(&mut bench, input.finals.ones().collect());
    bench.result.finals.insert(root);
    bench.step_beside(trace, line::ROOT, &|scene| draw(scene, input, &[]), &|_| {
        say!("With no guessing, the root must start in all the final states at once.")
    })?;
    let mut parent = 0;
    while parent < sets.known.len() {
        trace.spend(input.rules.len())?;
        for &(label, arity) in &input.ranks {
            let is_used = |rule: &usize| sets.known.get(parent).binary_search(&input.rules[*rule].to).is_ok();
            let used: Vec<usize> = input.matching((label, arity), &[]).filter(is_used).collect();
            if used.is_empty() {
                continue;
            }
            let set_at = |place: usize| used.iter().map(|&rule| input.rules[rule].children[place]).collect();
            let children: Vec<State> =
                (0..arity).map(|place| sets.state(&mut bench, set_at(place))).collect();
            bench.add(label, &children, parent, trace)?;
            bench.step_beside(trace, line::CHILDREN, &|scene| draw(scene, input, &used), &|piece| {
                tell_merge(piece, used.len(), input.alphabet.say_letter(label), arity)
            })?;
        }
        parent += 1;
    }
    bench.finish_beside(trace, line::RETURN, &|scene| draw(scene, input, &[]), &|result| {
        say!("This automaton is deterministic from above.").then(tell_size(result))
    })
}

/// The set of the input's states that each new state stands for.
struct Sets<'a> {
    input: &'a TreeAutomaton,
    known: Interner<State>,
}

impl Sets<'_> {
    /// The state for a set, which is added if it is new.
    fn state(&mut self, piece: &mut TreeAutomatonPiece, mut set: Vec<State>) -> State {
        set.sort_unstable();
        set.dedup();
        let (state, is_new) = self.known.intern(&set);
        if is_new {
            piece.add_state(self.input.show_set(set), false);
        }
        state
    }
}

fn tell_merge(piece: &TreeAutomatonPiece, count: usize, label: Value, arity: usize) -> Sentence {
    let merged = piece.say_new();
    if count > 1 && arity > 1 {
        say!(
            "{count} rules for {label} merge into {merged}, which forgets which went together.",
            count,
            label,
            merged
        )
    } else {
        say!(
            "{count} {count:rule|rules} for {label} {count:gives|merge into} {merged}.",
            count,
            label,
            merged
        )
    }
}

fn draw(scene: &mut Scene, input: &TreeAutomaton, used: &[usize]) {
    let role = |rule| Role::Used.when(used.contains(&rule));
    views::tree::rules(scene, INPUT, input, used.first().copied(), role);
}
