//! The tree, the factors of one length, and the words found absent.

use super::{Event, Walk};
use crate::algorithms::tries::view::{SUFFIX_TREE, TEXT, explain_node, node_name, say_locus};
use crate::engine::{Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, pseudo_code, say};
use crate::model::{Letter, Locus, prose};
use crate::views;
use crate::views::TriePicture;

const FACTORS: Heading = Heading::new("factors", "Factors");
const ABSENT: Heading = Heading::new("absent", "Absent");

const LONGEST_SHOWN: usize = 20;

pseudo_code!(mod line {
    EACH: "for each factor u, shortest first:",
    ABSENT: "    ua is absent if a cannot follow u",
    STOP: "stop at the first length that has some",
});

fn say_words(words: &[String]) -> Value {
    Value::list(words.iter().map(|word| Value::word(prose::word(word, LONGEST_SHOWN))))
}

impl Walk<'_> {
    fn tell_extension(&self, factor: usize, new: &[String]) -> (Line, Sentence) {
        let u = say_locus(self.tree, self.level[factor]);
        if new.is_empty() {
            let letters = Value::set(self.alphabet.iter().map(|&a| Value::letter(self.tree.text.name(a))));
            let said = say!(
                "In the tree, every letter of {letters} can follow {u}, so no absent word is made from it.",
                letters,
                u
            );
            (line::EACH, said)
        } else {
            let words = say_words(new);
            let said =
                say!("Not every letter follows {u} in the tree: {words} {words:is|are} absent.", u, words);
            (line::ABSENT, said)
        }
    }

    fn tell_done(&self) -> Sentence {
        if self.words.is_empty() {
            return say!("There is no letter, so the empty word is the only word, and it occurs.");
        }
        let length = self.tree.word_at(self.level[0]).len();
        if length == 0 {
            return say!(
                "The text lacks {count} {count:letter|letters} of the alphabet, and no absent word is \
                 shorter: {words}.",
                count = self.words.len(),
                words = say_words(&self.words)
            );
        }
        say!(
            "Every word of {length} {length:letter|letters} occurs. Of the next length, {count} \
             {count:does|do} not: {words}.",
            length,
            count = self.words.len(),
            words = say_words(&self.words)
        )
    }

    fn ask(&self, event: Event, scene: &mut Scene) {
        let say_letters = |letters: &mut dyn Iterator<Item = &Letter>| {
            Value::set(letters.map(|&a| Value::letter(self.tree.text.name(a))))
        };
        match event {
            Event::Extend { factor, .. } => {
                let locus = self.level[factor];
                let question = say!(
                    "Which letters of {alphabet} never follow {u} in the text? Give a set, or none.",
                    alphabet = say_letters(&mut self.alphabet.iter()),
                    u = say_locus(self.tree, locus)
                );
                let mut lacking = self.alphabet.iter().filter(|&&a| self.tree.after(locus, a).is_none());
                scene.ask(question, say_letters(&mut lacking)).hint(say!(
                    "Spell the factor down from the root, and see with which letters the tree goes on."
                ));
            }
            Event::Done if self.words.is_empty() => {}
            Event::Done => {
                let length = self.tree.word_at(self.level[0]).len() + 1;
                scene
                    .ask(
                        say!("How many different words of length {length} occur in the text, without its end mark?", length),
                        self.level.len() * self.alphabet.len() - self.words.len(),
                    )
                    .hint(say!("Count all the words of that length over the alphabet, less the absent ones."));
            }
        }
    }
}

impl Show for Walk<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Extend { factor, known } => self.tell_extension(factor, &self.words[known..]),
            Event::Done => (line::STOP, self.tell_done()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.ask(event, scene);
        let tree = self.tree;
        let current = if let Event::Extend { factor, .. } = event { Some(factor) } else { None };
        let point = current.map(|factor| self.level[factor]);
        let label =
            |node| vec![node_name(tree, node).role(Role::Current.when(point == Some(Locus::at(node))))];
        let picture = TriePicture::new(tree, label).path_into(point.unwrap_or_default());
        picture.draw(scene, SUFFIX_TREE, |node| explain_node(tree, node)).note("• inside an edge");
        let u = tree.word_at(point.unwrap_or_default());
        views::text_row(scene, TEXT, tree.text, u.start, |index| Role::Used.when(u.contains(&index)))
            .braces([(u, cell("u"))])
            .rank(Rank::Side);
        scene.list(FACTORS, self.level.len(), current.unwrap_or(0), |index| {
            let factor = tree.text.show(tree.word_at(self.level[index]));
            vec![cell(factor).role(Role::Current.when(current == Some(index)))]
        });
        scene.list(ABSENT, self.words.len(), self.words.len().saturating_sub(1), |index| {
            let is_new = matches!(event, Event::Extend { known, .. } if index >= known);
            vec![cell(prose::word(&self.words[index], LONGEST_SHOWN)).role(Role::New.when(is_new))]
        });
    }
}
