//! The quotient of a monoid by the least congruence that identifies some pairs (Carton §1.11). There
//! are fewer merges than elements, and each queues its pair times every element: O(n²).

use std::collections::VecDeque;

use super::table;
use crate::legacy::old_prelude::*;
use crate::model::{Element, MonoidTable};

pub const ENTRY: Entry = Entry {
    name: "monoid-quotient",
    title: "Quotient of a monoid",
    chapter: Chapter::Algebra,
    summary: "Identify some elements, and all that this forces",
    keywords: "monoïde quotient congruence image homomorphe",
    options: &[Opt::text("identify", "Pairs of elements or words, as in 'ab=ba, aa=a'")],
    examples: &["cyclic-6", "contains-bb"],
    run: |job, trace| {
        let (equations, whole) =
            (job.items(old_named("identify"), trace)?, table::of(job, job.object(), trace)?);
        let pair = |equation: &String| {
            let (x, y) = equation.split_once('=').ok_or_else(|| {
                Error::bad(format!("`{}` is no equation", equation.trim())).cure("write --identify 'ab=ba'")
            })?;
            Ok([table::element(&whole, x, trace)?, table::element(&whole, y, trace)?])
        };
        Ok(Outcome::of(Object::Monoid(quotient(
            &whole,
            equations.iter().map(pair).collect::<Result<_>>()?,
            trace,
        )?)))
    },
    ..Entry::ON_A_LANGUAGE
};

/// Two elements to merge, and unless they were given, the two products that they are.
type Demand = ([Element; 2], Option<[(Element, Element); 2]>);

struct Congruence<'a> {
    whole: &'a MonoidTable,
    /// The first element of each element's class.
    first: Vec<Element>,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    Merge(Demand),
    Done(&'a MonoidTable),
}

fn quotient(whole: &MonoidTable, pairs: Vec<[Element; 2]>, trace: &mut Trace) -> Result<MonoidTable> {
    let mut state = Congruence { whole, first: whole.elements().collect() };
    let mut demands: VecDeque<Demand> = pairs.into_iter().map(|pair| (pair, None)).collect();
    trace.step(Event::Start, &state)?;
    while let Some(demand @ ([x, y], _)) = demands.pop_front() {
        let (kept, merged) = (state.first[x].min(state.first[y]), state.first[x].max(state.first[y]));
        if kept != merged {
            state.first.iter_mut().filter(|first| **first == merged).for_each(|first| *first = kept);
            let products = whole.elements().flat_map(|z| [[(x, z), (y, z)], [(z, x), (z, y)]]);
            demands.extend(
                products.map(|both| (both.map(|(left, right)| whole.product(left, right)), Some(both))),
            );
            trace.step(Event::Merge(demand), &state)?;
        }
    }
    let firsts: Vec<Element> = whole.elements().filter(|&x| state.first[x] == x).collect();
    let class = |x: Element| firsts.partition_point(|&first| first < state.first[x]);
    let names = firsts.iter().map(|&x| whole.name(x).into()).collect();
    let mut result =
        MonoidTable::new(names, class(whole.identity), |x, y| class(whole.product(firsts[x], firsts[y])));
    (result.alphabet, result.morphism) =
        (whole.alphabet.clone(), whole.morphism.iter().map(|&x| class(x)).collect());
    result.accepting.extend(whole.accepting.ones().map(class));
    trace.conclude(Event::Done(&result), &state)?;
    Ok(result)
}

impl<'a> Show for Congruence<'a> {
    type Event = Event<'a>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "merge the classes of each pair given",
            "whenever x and y are merged, for each z:",
            "    merge xz with yz, and zx with zy",
            "multiply classes by any of their members",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let (whole, name) = (self.whole, |x| self.whole.name(x));
        match event {
            Event::Start => (
                1,
                "Each element starts in a class of its own. For classes to be multiplied, equal factors \
                 must give equal products."
                    .into(),
            ),
            Event::Merge(([x, y], None)) => {
                (1, format!("{} and {} are to be identified, so their classes merge.", name(x), name(y)))
            }
            Event::Merge(([x, y], Some([(a, b), (c, d)]))) => (
                3,
                format!(
                    "{} · {} = {} and {} · {} = {} multiply the same two classes. A product of classes has \
                     one value, so {2} and {5} must merge too.",
                    name(a),
                    name(b),
                    name(x),
                    name(c),
                    name(d),
                    name(y)
                ),
            ),
            Event::Done(result) => {
                let is_saturated =
                    whole.elements().all(|x| whole.accepting[x] == whole.accepting[self.first[x]]);
                let language = if is_saturated {
                    "It still recognises the language"
                } else {
                    "It merges accepting elements with others, so its language is larger"
                };
                (
                    4,
                    format!(
                        "Nothing more is forced: the quotient has {}. {language}.",
                        counted(result.len(), "element")
                    ),
                )
            }
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let (whole, demand) =
            (self.whole, if let Event::Merge(demand) = event { Some(demand) } else { None });
        let (cells, firsts): (_, Vec<Element>) =
            (demand.and_then(|(_, cells)| cells), whole.elements().filter(|&x| self.first[x] == x).collect());
        let role = |x, y| Role::Used.when(cells.is_some_and(|cells| cells.contains(&(x, y))));
        table::draw(
            scene,
            "Monoid",
            whole,
            cells.map_or((0, 0), |cells| cells[0]),
            |x| cell(whole.name(x)).group(self.first[x]),
            role,
        );
        let grown = demand.map(|([x, _], _)| self.first[x]);
        scene.list(
            "Classes",
            firsts.len(),
            firsts.iter().position(|&first| Some(first) == grown).unwrap_or(0),
            |index| {
                let members =
                    whole.elements().filter(|&x| self.first[x] == firsts[index]).map(|x| whole.name(x));
                vec![
                    cell(prose::set(members))
                        .group(firsts[index])
                        .role(Role::Changed.when(grown == Some(firsts[index]))),
                ]
            },
        );
        if let Event::Done(result) = event {
            table::draw(
                scene,
                "Quotient",
                result,
                (0, 0),
                |x| cell(result.name(x)).group(firsts[x]),
                |_, _| Role::Plain,
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(ProptestConfig { cases: 80, ..seeded() })]
        #[test]
        fn has_one_element_for_each_class_of_the_rewriting(dfa in small_dfas(), picks: [prop::sample::Index; 2]) {
            let whole = monoid_of(&dfa).table();
            let [x, y] = picks.map(|pick| pick.index(whole.len()));
            let mut class: Vec<usize> = whole.elements().collect();
            for (u, v) in whole.elements().flat_map(|u| whole.elements().map(move |v| (u, v))) {
                let [kept, merged] = [x, y].map(|z| class[whole.product(whole.product(u, z), v)]);
                class.iter_mut().filter(|own| **own == merged).for_each(|own| *own = kept);
            }
            let result = quotient(&whole, vec![[x, y]], &mut unwatched()).unwrap();
            prop_assert_eq!((result.len(), result.non_associative_triple()), (class.iter().collect::<std::collections::BTreeSet<_>>().len(), None));
        }
    }
}
