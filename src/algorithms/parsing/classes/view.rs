//! The classes as bars over a line of all grammars. The bottom-up ones nest round its middle, and LL(1) is
//! its right half, so each column is one combination of answers.

use super::{Classes, Event, Finding, LL1, METHODS};
use crate::algorithms::parsing::cases::draw_cases;
use crate::algorithms::parsing::ll1::Obstacle;
use crate::engine::{
    Cell, Heading, Line, Rank, Role, Scene, Sentence, Show, Value, cell, faint, pseudo_code, say,
};
use crate::views;

const CLASSES: Heading = Heading::new("classes", "Classes");
const REASONS: Heading = Heading::new("reasons", "Reasons");

/// On each side of the middle: a column for each method, and one for the grammars that none takes.
const RINGS: usize = METHODS.len() + 1;

pseudo_code!(mod line {
    START: "seek a conflict in each table:",
    TOP_DOWN: "    LL(1)",
    BOTTOM_UP: "    LR(0), SLR, LALR, LR(1)",
    INHERIT: "    (each has those before it)",
    RETURN: "return the classes that fit",
});

fn say_class(index: usize) -> Value {
    Value::text(METHODS[index].class())
}

/// `holds` is none until the class is tried.
fn class_cell(name: &str, holds: Option<bool>, is_current: bool) -> Cell {
    let (mark, role) = match holds {
        None => ("?", Role::Plain),
        Some(true) => ("✓", Role::Accepted),
        Some(false) => ("✗", Role::Rejected),
    };
    cell(format!("{mark} {name}")).role(Role::Current.when(is_current).or(role))
}

impl Classes<'_> {
    fn tell_top_down(&self) -> Sentence {
        match &self.obstacle {
            Some(obstacle) => say!("The grammar is not LL(1).").then(obstacle.sentence.clone()),
            None => say!("The grammar is LL(1): the next letter always chooses a variable's rule."),
        }
    }

    fn tell_bottom_up(&self, index: usize) -> (Line, Sentence) {
        let class = say_class(index);
        match &self.findings[index] {
            Finding::Conflict(table, conflict) => {
                let reason = match table.dilemma(*conflict) {
                    Some(dilemma) => table.tell_count(*conflict).then(table.tell_dilemma(&dilemma)),
                    None => table.tell_token_cell(*conflict),
                };
                (line::BOTTOM_UP, say!("The grammar is not {class}.", class).then(reason))
            }
            Finding::NoConflict { states } => (
                line::BOTTOM_UP,
                say!(
                    "The grammar is {class}: none of that table's {states} rows has a conflict.",
                    class,
                    states
                ),
            ),
            Finding::Inherited => (
                line::INHERIT,
                say!(
                    "Every {inner} grammar is {class}, so this one is.",
                    inner = say_class(index - 1),
                    class
                ),
            ),
        }
    }

    pub(super) fn tell_result(&self) -> Sentence {
        let bottom_up = match self.least() {
            Some(0) => say!("The grammar is LR(0), so it is in all four bottom-up classes."),
            Some(least) => {
                say!(
                    "The grammar is {class}, but not {inner}.",
                    class = say_class(least),
                    inner = say_class(least - 1)
                )
            }
            None => say!("The grammar is not LR(1), so it is in no bottom-up class."),
        };
        bottom_up.then(match (&self.obstacle, self.least()) {
            (Some(_), _) => say!("It is not LL(1)."),
            (None, Some(_)) => say!("It is also LL(1)."),
            (None, None) => say!("It is LL(1) all the same, which only useless rules make possible."),
        })
    }

    fn top_down_cell(&self, event: Event) -> Cell {
        class_cell(LL1, (event != Event::Start).then_some(self.obstacle.is_none()), event == Event::TopDown)
    }

    fn bottom_up_cell(&self, index: usize, event: Event) -> Cell {
        let is_current = event == Event::BottomUp && index + 1 == self.findings.len();
        class_cell(METHODS[index].class(), self.findings.get(index).map(Finding::holds), is_current)
    }

    fn draw_classes(&self, scene: &mut Scene, event: Event) {
        let all = 0..2 * RINGS;
        let mut pane = scene
            .strips(CLASSES, all.end, RINGS)
            .lead()
            .note("a bar spans its class; ✓ has this grammar")
            .bars(faint(""), [(all, cell("context-free grammars"))]);
        for index in (0..METHODS.len()).rev() {
            let bar = self.bottom_up_cell(index, event);
            pane = pane.bars(faint(""), [(RINGS - index - 1..RINGS + index + 1, bar)]);
        }
        // Only useless rules take an LL(1) grammar out of LR(1).
        let is_outside =
            self.obstacle.is_none() && self.findings.len() == METHODS.len() && self.least().is_none();
        let top_down = RINGS..2 * RINGS - usize::from(!is_outside);
        pane.bars(faint(""), [(top_down, self.top_down_cell(event))]);
    }

    /// For each class, its first conflict: the next letter, and the two things that it allows.
    fn draw_reasons(&self, scene: &mut Scene, event: Event) {
        let conflict =
            |token: &str, choices: [String; 2]| cell(format!("on {token}: {}", choices.join(" or ")));
        let reason = |row: usize| match row.checked_sub(1) {
            None => match &self.obstacle {
                _ if event == Event::Start => cell(""),
                Some(Obstacle { token, rules, .. }) => {
                    conflict(token, rules.map(|rule| self.grammar.show_rule(rule)))
                }
                None => faint("no conflict"),
            },
            Some(index) => match self.findings.get(index) {
                None => cell(""),
                Some(Finding::Conflict(table, spot)) => conflict(table.token(spot.1), table.choices(*spot)),
                Some(Finding::NoConflict { .. }) => faint("no conflict"),
                Some(Finding::Inherited) => faint(format!("as it is {}", METHODS[index - 1].class())),
            },
        };
        let class = |row: usize| match row.checked_sub(1) {
            None => self.top_down_cell(event),
            Some(index) => self.bottom_up_cell(index, event),
        };
        scene
            .table(REASONS, (1 + METHODS.len(), 1), (self.findings.len(), 0))
            .rank(Rank::Side)
            .stub(class)
            .cells(|row, _| reason(row))
            .explain(|row, _| match row.checked_sub(1) {
                None if event != Event::Start => self.tell_top_down(),
                Some(index) if index < self.findings.len() => self.tell_bottom_up(index).1,
                _ => say!("This class has not been tried yet."),
            });
    }

    /// Only that of the class which the step is about.
    fn draw_conflict(&self, scene: &mut Scene, event: Event) {
        match (event, &self.obstacle, self.findings.last()) {
            (Event::TopDown, Some(Obstacle { dilemma: Some(dilemma), .. }), _) => {
                draw_cases(scene, &dilemma.cases(self.grammar), Rank::Extra);
            }
            (Event::BottomUp, _, Some(Finding::Conflict(table, conflict))) => {
                if let Some(dilemma) = table.dilemma(*conflict) {
                    table.draw_inputs(scene, &dilemma, Rank::Extra);
                }
            }
            _ => {}
        }
    }

    fn ask(&self, scene: &mut Scene, event: Event) {
        let hints = [
            say!("Look for a state with a complete rule, beside another or beside a dot before a letter."),
            say!("In the states that have a choice, see whether FOLLOW of the left side settles it."),
            say!(
                "Work out which letters can really follow the complete rule, over all stacks with that core."
            ),
            say!("See whether the whole stack and the next letter always settle the action."),
        ];
        match (event, self.findings.last()) {
            (Event::TopDown, _) => scene
                .ask_whether(say!("Is the grammar LL(1)?"), self.obstacle.is_none())
                .hint(say!("Look for two rules of one variable that fit the same next letter.")),
            (Event::BottomUp, Some(finding @ (Finding::Conflict(..) | Finding::NoConflict { .. }))) => {
                let index = self.findings.len() - 1;
                scene
                    .ask_whether(say!("Is the grammar {class}?", class = say_class(index)), finding.holds())
                    .hint(hints[index].clone());
            }
            _ => {}
        }
    }
}

impl Show for Classes<'_> {
    type Event = Event;

    fn tell(&self, event: Event) -> (Line, Sentence) {
        match event {
            Event::Start => (
                line::START,
                say!("The four bottom-up classes lie one inside the other, and LL(1) cuts across them."),
            ),
            Event::TopDown => (line::TOP_DOWN, self.tell_top_down()),
            Event::BottomUp => self.tell_bottom_up(self.findings.len() - 1),
            Event::Done => (line::RETURN, self.tell_result()),
        }
    }

    fn draw(&self, event: Event, scene: &mut Scene) {
        self.draw_classes(scene, event);
        self.draw_reasons(scene, event);
        let rivals = self.obstacle.as_ref().filter(|_| event == Event::TopDown);
        let role =
            |rule: usize| Role::Used.when(rivals.is_some_and(|obstacle| obstacle.rules.contains(&rule)));
        views::rules(scene, views::GRAMMAR, self.grammar, role);
        self.draw_conflict(scene, event);
        self.ask(scene, event);
        scene.summarise(|notes| match event {
            Event::Start => {}
            Event::TopDown | Event::BottomUp => notes.quote(),
            Event::Done => notes.result(REASONS),
        });
    }
}
