//! The submonoid that some elements generate (Carton §1.11), in O(size · generators) products.

use super::table;
use crate::legacy::old_prelude::*;
use crate::model::{Element, MonoidTable};

pub const ENTRY: Entry = Entry {
    name: "submonoid",
    title: "Submonoid",
    chapter: Chapter::Algebra,
    summary: "Close some elements under the product",
    keywords: "sous-monoïde engendré générateurs",
    options: &[Opt::text("generators", "Elements or words, as in ab,ba")],
    examples: &["cyclic-6", "contains-bb"],
    run: |job, trace| {
        let whole = table::of(job, job.object(), trace)?;
        let typed = job.old_text("generators")?;
        let is_one_name = whole.names.iter().any(|name| name == typed.trim());
        let names = if is_one_name || typed.is_empty() {
            vec![typed.to_owned()]
        } else {
            job.items(old_named("generators"), trace)?
        };
        let generators =
            names.iter().map(|name| table::element(&whole, name, trace)).collect::<Result<_>>()?;
        Ok(Outcome::of(Object::Monoid(submonoid(&whole, generators, trace)?)))
    },
    ..Entry::ON_A_LANGUAGE
};

struct Closure<'a> {
    whole: &'a MonoidTable,
    generators: Vec<Element>,
    members: Vec<Element>,
    /// Each element's index among the members.
    places: Vec<Option<usize>>,
}

#[derive(Clone, Copy)]
enum Event<'a> {
    Start,
    /// A member, a generator, and whether their product is new.
    Multiply(Element, Element, bool),
    Done(&'a MonoidTable),
}

/// Its letters are the generators.
fn submonoid(whole: &MonoidTable, mut generators: Vec<Element>, trace: &mut Trace) -> Result<MonoidTable> {
    generators.sort_unstable();
    generators.dedup();
    let mut state = Closure {
        whole,
        generators: generators.clone(),
        members: vec![whole.identity],
        places: vec![None; whole.len()],
    };
    state.places[whole.identity] = Some(0);
    trace.step(Event::Start, &state)?;
    let mut next = 0;
    while let Some(&x) = state.members.get(next) {
        trace.round();
        for &generator in &generators {
            let product = whole.product(x, generator);
            let is_new = *state.places[product].get_or_insert(state.members.len()) == state.members.len();
            state.members.extend(is_new.then_some(product));
            trace.step(Event::Multiply(x, generator, is_new), &state)?;
        }
        next += 1;
    }
    let (members, place) = (&state.members, |x: Element| state.places[x].unwrap_or(0));
    let names = members.iter().map(|&x| whole.name(x).into()).collect();
    let mut result = MonoidTable::new(names, 0, |x, y| place(whole.product(members[x], members[y])))
        .with_letters_for(generators.into_iter().map(place));
    result.accepting.extend((0..members.len()).filter(|&x| whole.accepting[members[x]]));
    trace.round();
    trace.conclude(Event::Done(&result), &state)?;
    Ok(result)
}

impl<'a> Show for Closure<'a> {
    type Event = Event<'a>;

    fn code(&self) -> &'static [&'static str] {
        &[
            "start with the identity",
            "for each member m, and each generator g:",
            "    m · g is a member",
            "the members are closed under the product",
        ]
    }

    fn tell(&self, event: Event) -> (usize, String) {
        let name = |x| self.whole.name(x);
        match event {
            Event::Start => (
                1,
                format!(
                    "A submonoid has the identity, {}. To have {} too, it must have all their products.",
                    name(self.whole.identity),
                    prose::and(self.generators.iter().map(|&x| name(x)))
                ),
            ),
            Event::Multiply(x, y, is_new) => (
                3,
                format!(
                    "{} · {} = {}, which {}.",
                    name(x),
                    name(y),
                    name(self.whole.product(x, y)),
                    if is_new { "must therefore be added" } else { "is a member already" }
                ),
            ),
            Event::Done(result) => (
                4,
                format!(
                    "No generator leads out of {}, so no product does: the submonoid has {} of the {}.",
                    prose::set(&result.names),
                    counted(result.len(), "element"),
                    self.whole.len()
                ),
            ),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let at = if let Event::Multiply(x, y, is_new) = event { Some((x, y, is_new)) } else { None };
        let label = |x: Element| {
            if self.places[x].is_some() || self.generators.contains(&x) {
                cell(self.whole.name(x)).group(0)
            } else {
                faint(self.whole.name(x))
            }
        };
        let role =
            |x, y| Role::New.when(at == Some((x, y, true))).or(Role::Current.when(at == Some((x, y, false))));
        table::draw(scene, "Monoid", self.whole, at.map_or((0, 0), |(x, y, _)| (x, y)), label, role);
        let newest = self.members.len() - 1;
        match event {
            Event::Done(result) => table::draw(
                scene,
                "Submonoid",
                result,
                (0, 0),
                |x| cell(result.name(x)).group(0),
                |_, _| Role::Plain,
            ),
            _ => {
                _ = scene.list("Members", newest + 1, newest, |index| {
                    vec![
                        label(self.members[index])
                            .role(Role::New.when(index == newest && at.is_some_and(|at| at.2))),
                    ]
                })
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    proptest! {
        #![proptest_config(seeded())]
        #[test]
        fn is_the_least_closed_set_and_divides_the_whole(dfa in small_dfas(), picks: [prop::sample::Index; 2]) {
            let whole = monoid_of(&dfa).table();
            let generators = picks.map(|pick| pick.index(whole.len()));
            let mut closed = std::collections::BTreeSet::from([whole.identity, generators[0], generators[1]]);
            for _ in 0..8 {
                closed = closed.iter().flat_map(|&x| closed.iter().map(move |&y| (x, y))).map(|(x, y)| whole.product(x, y)).collect();
            }
            let result = submonoid(&whole, generators.into(), &mut unwatched()).unwrap();
            prop_assert!(result.len() == closed.len() && closed.iter().all(|&x| result.names.contains(&whole.names[x])));
            prop_assert!(outcome_of("divides", vec![Object::Monoid(result), Object::Monoid(whole)], &[]).answer().unwrap());
        }
    }
}
