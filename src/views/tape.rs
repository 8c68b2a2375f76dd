//! The input of a machine or a parser, as a tape with a label at its head.

use crate::engine::{Cell, PaneBuilder, Role, Scene, cell, faint, say};
use crate::model::Word;

/// Where a machine is in its input.
pub struct Head {
    /// How many letters are behind it.
    pub read: usize,
    /// The letter that the step reads or looks at.
    pub lit: Option<usize>,
    /// Usually the machine's state.
    pub label: Cell,
}

/// The word and its `end` mark, over the head.
pub fn input_tape<'s>(scene: &'s mut Scene, word: &Word, end: &str, head: Head) -> PaneBuilder<'s> {
    let letter = |index: usize| {
        let name = if index < word.len() { word.name(index) } else { end };
        match head.lit {
            Some(lit) if lit == index => cell(name).role(Role::Current),
            _ if index < head.read || index == word.len() => faint(name),
            _ => cell(name),
        }
    };
    scene
        .strips(super::WORD, word.len() + 1, head.read)
        .strip("", letter)
        .pointer(Some(head.read), head.label)
        .explain(|_, index| {
            if index < word.len() {
                super::say_place(index, word.len(), word.say_letter(index))
            } else {
                say!("The end of the word.")
            }
        })
}

#[cfg(test)]
mod tests {
    use super::{Head, input_tape};
    use crate::engine::{Content, Frame, Role, Scene, SpanShape, Spanning, Viewport, cell};
    use crate::model::Alphabet;

    #[test]
    fn the_state_stands_after_the_letter_just_read() {
        let word = Alphabet::new(["a", "b"]).word(vec![0, 1]);
        let head = Head { read: 1, lit: Some(0), label: cell("q") };
        let mut frame = Frame::default();
        input_tape(&mut Scene::new(&mut frame, &Viewport::default()), &word, "$", head);
        let Content::Strips(grid) = &frame.panes[0].content else { panic!("a tape is strips") };
        assert_eq!(grid.cells[0][0].role, Role::Current);
        assert_eq!(grid.spans, [Spanning { row: 1, columns: 1..2, shape: SpanShape::Pointer }]);
        assert_eq!(grid.cells[1][1].text, "q");
    }
}
