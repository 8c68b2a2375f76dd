//! The given bags beside those that are kept. Bags that have merged share a hue.

use super::{Event, Merging, Nesting};
use crate::algorithms::treewidth::view::{BagsPicture, say_bag, say_vertices};
use crate::engine::{Line, Role, Scene, Sentence, Show, Value, pseudo_code, say};

pseudo_code!(mod line {
    START: "keep the root",
    EACH: "for each bag b, under a kept bag k:",
    WITHIN: "    if b is within k: drop b",
    AROUND: "    if k is within b: b replaces k",
    KEEP: "    else: keep b",
    DONE: "return the kept bags",
});

impl Merging<'_> {
    /// The kept bag over one of the input.
    fn above(&self, bag: usize) -> Option<usize> {
        self.homes[self.input.parents[bag]?]
    }

    /// That bag, as it was when the two were compared.
    fn say_above(&self, bag: usize, nesting: Nesting) -> Value {
        match self.above(bag) {
            Some(above) if nesting != Nesting::Around => say_bag(self.names, &self.result, above),
            _ => say_vertices(self.names, self.replaced.iter().copied()),
        }
    }

    fn tell_comparison(&self, number: usize, nesting: Nesting) -> (Line, Sentence) {
        let bag = say_bag(self.names, self.input, number);
        let above = self.say_above(number, nesting);
        match nesting {
            Nesting::Within => (
                line::WITHIN,
                say!(
                    "{bag} lies within its neighbour {above}, which covers all that it does. It is dropped, \
                     and any bag under it will hang from {above}.",
                    bag,
                    above
                ),
            ),
            Nesting::Around => (
                line::AROUND,
                say!(
                    "{bag} contains its neighbour {above}, so it takes its place, with all its links.",
                    bag,
                    above
                ),
            ),
            Nesting::Neither { only_below, only_above } => (
                line::KEEP,
                say!(
                    "Of the neighbours {bag} and {above}, only the first has {u}, and only the second has \
                     {v}. So both are kept.",
                    bag,
                    above,
                    u = Value::name(self.names.get(only_below)),
                    v = Value::name(self.names.get(only_above))
                ),
            ),
        }
    }

    fn tell_done(&self) -> Sentence {
        let kept = self.result.len();
        let count = say!(
            "{kept} of {given} {given:bag|bags} {kept:is|are} left, and the width is the same.",
            kept,
            given = self.input.len()
        );
        let bound = (kept > 1).then(|| {
            say!("Each has a vertex that none above it has, so there are no more bags than vertices.")
        });
        count.then(bound.unwrap_or_default())
    }

    fn ask(&self, scene: &mut Scene, number: usize, nesting: Nesting) {
        let bag = say_bag(self.names, self.input, number);
        let above = self.say_above(number, nesting);
        let question = say!(
            "{bag} now hangs from {above}. Which of the two can be merged away? Give it as a set, or say \
             none.",
            bag,
            above
        );
        let answer = match nesting {
            Nesting::Within => bag,
            Nesting::Around => above,
            Nesting::Neither { .. } => Value::name("none"),
        };
        scene.ask(question, answer).hint(say!("A bag is needless if its neighbour has all its vertices."));
    }
}

impl Show for Merging<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::START,
                say!(
                    "A bag within a neighbour covers nothing new, so the two can merge. The tree is copied \
                     from its root {root} down.",
                    root = say_bag(self.names, &self.result, 0)
                ),
            ),
            Event::Compare(bag, nesting) => self.tell_comparison(bag, nesting),
            Event::Done => (line::DONE, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        let compared = if let Event::Compare(bag, nesting) = event { Some((bag, nesting)) } else { None };
        let current = compared.map(|(bag, _)| bag);
        let given = BagsPicture {
            focus: current,
            role: &|bag| Role::Current.when(current == Some(bag)),
            group: &|bag| self.homes[bag].filter(|_| current != Some(bag)),
            ..BagsPicture::of(self.names, self.input)
        };
        given.draw(scene).lead().note("one hue: merged");
        let home = current.and_then(|bag| self.homes[bag]);
        let role = |kept: usize| match compared {
            Some((_, Nesting::Around)) if home == Some(kept) => Role::Changed,
            Some((_, Nesting::Neither { .. })) if home == Some(kept) => Role::New,
            Some((bag, _)) => Role::Used.when(self.above(bag) == Some(kept)),
            None => Role::Plain,
        };
        let result = BagsPicture {
            focus: home,
            role: &role,
            group: &Some,
            ..BagsPicture::of(self.names, &self.result)
        };
        result.draw_as(scene, scene.result_heading());
        scene.counter("bags", self.result.len());
        if let Some((bag, nesting)) = compared {
            scene.summarise(|notes| {
                notes.no_panes();
                if !matches!(nesting, Nesting::Neither { .. }) {
                    notes.quote();
                }
            });
            self.ask(scene, bag, nesting);
        }
    }
}
