//! The subset construction from the root down, which forgets which children's states went together.

use crate::algorithms::trees::wording::{say_set, say_state, say_tinted, tell_size};
use crate::algorithms::trees::{INPUT, RULE};
use crate::engine::{Cell, Role, Scene, Sentence, Trace, Value, cell, faint, pseudo_code, say};
use crate::loops::{TreeAutomatonPiece, Workbench};
use crate::model::tree_automaton::TreeRule;
use crate::model::{Interner, Result, State, TreeAutomaton};
use crate::views::tree::NODES;
use crate::views::{self, Forest, RulePicture};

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
    bench.step_beside(trace, line::ROOT, &|scene| sets.draw_start(scene, root), &|piece| {
        let set = say_tinted(&piece.result, root);
        say!("With no guessing, the root must start in all the final states at once: {set}.", set)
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
            let merged = TreeRule { label, children, to: parent };
            let aside = |scene: &mut Scene| {
                sets.draw_merge(scene, &used, &merged);
                sets.ask(scene, &merged);
            };
            bench.step_beside(trace, line::CHILDREN, &aside, &|piece| {
                tell_merge(input, &used, &piece.result, &merged)
            })?;
        }
        parent += 1;
    }
    let result = bench.result.clone();
    bench.finish_beside(trace, line::RETURN, &|scene| sets.draw_result(scene, &result), &|result| {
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

    fn cell(&self, state: State) -> Cell {
        cell(self.input.show_set(self.known.get(state).iter().copied())).group(state)
    }

    fn draw(&self, scene: &mut Scene, forest: Forest, used: &[usize]) {
        forest.draw(scene, RULE).lead().note(NODES);
        let role = |rule| Role::Used.when(used.contains(&rule));
        views::tree::rules(scene, INPUT, self.input, used.first().copied(), role);
    }

    fn draw_start(&self, scene: &mut Scene, root: State) {
        let mut forest = Forest::default();
        forest.add_state(faint("at the root"), self.cell(root).role(Role::New));
        self.draw(scene, forest, &[]);
    }

    /// The sets flow down, so the children are what is new.
    fn draw_merge(&self, scene: &mut Scene, used: &[usize], merged: &TreeRule) {
        let mut forest = Forest::default();
        RulePicture::of(self.input).plant_some(&mut forest, "input", used, Role::Plain);
        let children = merged.children.iter().map(|&child| self.cell(child).role(Role::New));
        let state = self.cell(merged.to).role(Role::New.when(merged.children.is_empty()));
        forest.add_rule(faint("merged"), self.input.alphabet.name(merged.label), state, children);
        self.draw(scene, forest, used);
    }

    fn ask(&self, scene: &mut Scene, merged: &TreeRule) {
        let Some(&child) = merged.children.first() else { return };
        let say_members = |state: State| say_set(self.input, self.known.get(state).iter().copied());
        let question = say!(
            "A node {label} is in {set}. Which set of states does its first child get?",
            label = self.input.alphabet.say_letter(merged.label),
            set = say_members(merged.to)
        );
        scene.ask(question, say_members(child)).hint(say!(
            "Take every rule for that label that leads to a member of the set, and read it from above."
        ));
    }

    fn draw_result(&self, scene: &mut Scene, result: &TreeAutomaton) {
        let mut forest = Forest::default();
        let all: Vec<usize> = (0..result.rules.len()).collect();
        RulePicture::of(result).groups(Some).plant_some(&mut forest, "", &all, Role::Plain);
        self.draw(scene, forest, &[]);
    }
}

fn tell_merge(input: &TreeAutomaton, used: &[usize], result: &TreeAutomaton, merged: &TreeRule) -> Sentence {
    let label = input.alphabet.say_letter(merged.label);
    let set = say_tinted(result, merged.to);
    if merged.children.is_empty() {
        let states = Value::list(input.targets(used).into_iter().map(|q| say_state(input, q)));
        return say!(
            "The input allows the leaf {label} in {states}, so {set} allows it too.",
            label,
            states,
            set
        );
    }
    let below = Value::list(merged.children.iter().map(|&child| say_tinted(result, child)));
    let flow = say!(
        "In {set}, the node {label} has {count} {count:rule|rules}, so its {below:child gets|children get} \
         {below}.",
        set,
        label,
        count = used.len(),
        below
    );
    if used.len() > 1 && merged.children.len() > 1 {
        flow.then(say!("That forgets which states went together."))
    } else {
        flow
    }
}
