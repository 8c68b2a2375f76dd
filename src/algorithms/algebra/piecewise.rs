//! Simon's theorem: a language is piecewise testable exactly if its syntactic monoid satisfies
//! (xy)^ω x = (xy)^ω = y (xy)^ω, where ^ω is the idempotent power. All |M|² pairs are tried.

use serde_json::json;

use super::monoid::{Element, Graphs, Monoid};
use super::powers::Powers;
use crate::legacy::old_prelude::*;

pub const ENTRY: Entry = Entry {
    name: "piecewise-testable",
    title: "Piecewise testable?",
    chapter: Chapter::Varieties,
    summary: "Do short subwords decide membership? Test Simon's identities",
    keywords: "testable par morceaux théorème de Simon sous-mots J-trivial",
    examples: &["ab-star", "a-then-b", "contains-bb"],
    run: |job, trace| {
        let monoid = Monoid::of(job, job.object(), true, trace)?;
        let state = simon(&monoid, trace)?;
        let witness = state.failure.map(|pair| pair.map(|x| monoid.spell(x)));
        Ok(Outcome::stating(state.tell(None).1, json!({ "witness": witness }))
            .old_verdict("holds", witness.is_none()))
    },
    ..Entry::ON_A_LANGUAGE
};

struct Simon<'a> {
    monoid: &'a Monoid,
    graphs: Graphs,
    words: Vec<Vec<Symbol>>,
    /// Each element's idempotent power.
    omega: Vec<Element>,
    failure: Option<[Element; 2]>,
}

fn simon<'a>(monoid: &'a Monoid, trace: &mut Trace) -> Result<Simon<'a>> {
    let elements = 0..monoid.len();
    let omega = trace.quietly(|trace| {
        elements.clone().map(|x| Ok(Powers::of(monoid, x, trace)?.idempotent())).collect()
    })?;
    let mut state = Simon {
        monoid,
        graphs: Graphs::of(monoid),
        words: elements.clone().map(|x| monoid.word(x)).collect(),
        omega,
        failure: None,
    };
    'rows: for x in elements.clone() {
        trace.round();
        for y in elements.clone() {
            let [e, right, left] = state.sides(x, y);
            state.failure = (right != e || left != e).then_some([x, y]);
            trace.step(Some([x, y]), &state)?;
            if state.failure.is_some() {
                break 'rows;
            }
        }
    }
    trace.round();
    trace.conclude(None, &state)?;
    Ok(state)
}

impl Simon<'_> {
    fn product(&self, x: Element, y: Element) -> Element {
        self.graphs.read(x, &self.words[y])
    }

    /// e = (xy)^ω, ex and ye.
    fn sides(&self, x: Element, y: Element) -> [Element; 3] {
        let e = self.omega[self.product(x, y)];
        [e, self.product(e, x), self.product(y, e)]
    }

    fn tell_pair(&self, [x, y]: [Element; 2]) -> String {
        let sides = self.sides(x, y);
        let [x, y, e, right, left] = [x, y, sides[0], sides[1], sides[2]].map(|z| self.monoid.name(z));
        let check = match (sides[1] == sides[0], sides[2] == sides[0]) {
            (true, true) => "and both e·x and y·e are e again".into(),
            (false, _) => format!("but e·x = {right}"),
            (_, false) => format!("but y·e = {left}"),
        };
        format!("x = {x} and y = {y}, the idempotent power of xy is e = {e}, {check}")
    }
}

impl Show for Simon<'_> {
    /// The pair being tested, or none at the end.
    type Event = Option<[Element; 2]>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "for all x and y of the syntactic monoid:",
            "    e ← the idempotent power of xy",
            "    check that e·x = e = y·e",
            "piecewise testable if every pair passes",
        ]
    }

    fn tell(&self, event: Self::Event) -> (usize, String) {
        match (event, self.failure) {
            (Some(pair), _) => (3, format!("For {}.", self.tell_pair(pair))),
            (None, Some(pair)) => (
                3,
                format!(
                    "The language is not piecewise testable. For {}. Yet after many turns of xy, one more \
                     piece adds no short subword.",
                    self.tell_pair(pair)
                ),
            ),
            (None, None) => (
                4,
                "Every pair passes, so the language is piecewise testable: for some n, the subwords of up \
                 to n letters decide membership."
                    .into(),
            ),
        }
    }

    fn draw(&self, event: Self::Event, scene: &mut Scene) {
        let (n, name, current) = (self.monoid.len(), |x| self.monoid.name(x), event.or(self.failure));
        let mark = |x, y| match current.map(|pair| [x, y].cmp(&pair)) {
            Some(std::cmp::Ordering::Greater) => faint("·"),
            Some(std::cmp::Ordering::Equal) => {
                cell(if self.failure.is_some() { "✗" } else { "✓" }).role(Role::Current)
            }
            _ => cell("✓").role(Role::Accepted),
        };
        let [x, y] = current.unwrap_or([0, 0]);
        scene
            .table("Pairs", (n, n), (x, y))
            .corner("x\\y")
            .head(|y| cell(name(y)))
            .stub(|x| cell(name(x)))
            .cells(mark)
            .explain(|x, y| format!("For {}.", self.tell_pair([x, y])));
        if current.is_some() {
            let [e, right, left] = self.sides(x, y);
            let rows =
                [("x", x), ("y", y), ("xy", self.product(x, y)), ("e", e), ("e·x", right), ("y·e", left)];
            scene.list("Check", rows.len(), 0, |row| {
                let role = if row > 3 { Role::verdict(rows[row].1 == e) } else { Role::Used.when(row == 3) };
                vec![faint(format!("{:>3} = ", rows[row].0)), cell(name(rows[row].1)).role(role)]
            });
        }
        Picture::of(&self.monoid.automaton).diagram(scene, "Minimal automaton");
        if event.is_none() {
            scene.verdict(self.failure.is_none());
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::algorithms::testing::*;

    #[test]
    fn a_failing_pair_is_named() {
        assert_eq!(
            json_from("piecewise-testable", &["(ab)*"], &[]),
            json!({"holds": false, "witness": ["a", "b"]})
        );
    }
}
