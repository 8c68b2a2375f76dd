//! The whole screen, from the bottom up: a screen, a slide's text, a dialog, the help and the bottom bar.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::App;
use super::opening::Opening;
use super::screens::Screen;
use crate::panes::{Canvas, Tone};
use crate::tui::audience::{Bookmark, Broadcast};
use crate::tui::chrome::{self, Hint, hint};
use crate::tui::dialog::Dialog;
use crate::tui::editor::Editor;
use crate::tui::keys::{Command, Place};
use crate::tui::lecture::Lecture;
use crate::tui::notice::Notice;
use crate::tui::room::{Posed, RoomQuestion};
use crate::tui::slide_text::SlideText;
use crate::tui::source::Source;

const PICKER_HINTS: [Hint; 3] = [
    hint(&[Command::Up, Command::Down], "move"),
    hint(&[Command::Accept], "pick"),
    hint(&[Command::Back], "cancel"),
];

/// Why the file on disk is not what is on screen.
fn news_of_file(source: &Source) -> Option<Notice> {
    let Some(status) = source.reload_status() else {
        return source.trouble.as_ref().map(|trouble| Notice::new(Tone::Bad, trouble));
    };
    let text = format!("Reloading {}. {} Esc stops it.", status.file.name, status.sentence());
    Some(Notice::new(Tone::Warning, text))
}

impl App {
    /// Fills the buffer, whatever its size.
    pub fn draw(&mut self, buffer: &mut Buffer) {
        let look = self.context.look;
        let Some(mut whole) = chrome::usable(buffer, look) else { return look.finish(buffer) };
        let mut area = whole;
        let bar = chrome::cut_bottom(&mut area, 1);
        if let Some(invitation) = &self.invitation {
            chrome::paragraph(buffer, chrome::cut_top(&mut area, 1), invitation, Tone::Good, look);
        }
        let has_screen = !self.opening.as_ref().is_some_and(Opening::is_first);
        let mut hints = if has_screen { self.draw_with_slide(buffer, area) } else { Vec::new() };
        if let Some(opening) = &self.opening {
            opening.draw(buffer, area, look);
            hints = vec![hint(&[Command::Back], "stop")];
        }
        match &mut self.dialog {
            Some(Dialog::Picker(picker)) => {
                picker.draw(buffer, area, look);
                hints = PICKER_HINTS.into();
            }
            Some(Dialog::Prompt(prompt)) => {
                prompt.draw(buffer, whole, look);
                hints.clear();
            }
            None => {}
        }
        if let Some(help) = &mut self.help {
            help.draw(buffer, area, look);
            hints = vec![hint(&[Command::Back], "close")];
            self.show_fingerprint();
        }
        hints.retain(|hint| hint.commands.iter().all(|&command| self.context.offers(command)));
        match self.context.notice.as_ref().filter(|_| self.dialog.is_none()) {
            Some(notice) => chrome::banner(buffer, &mut whole, &notice.text, notice.tone, look),
            None => chrome::hints(&mut Canvas::new(buffer, bar, look), self.place(), &hints),
        }
        look.finish(buffer);
    }

    /// The slide's text, or else a heading for the room's question. That question stands in for the caption.
    fn slide_text(&self, posed: Option<&Posed>) -> Option<SlideText> {
        let is_hidden = self.is_on_machine() && posed.is_none();
        let slide = self.lecture.as_ref().and_then(Lecture::text).filter(|_| !is_hidden);
        let Some(posed) = posed.filter(|posed| posed.board.is_some()) else { return slide };
        let slide = slide.unwrap_or_else(|| SlideText {
            title: if posed.is_exercise() { "An exercise for the room" } else { "A question for the room" }
                .into(),
            caption: String::new(),
            position: String::new(),
            is_alone: self.screens.stepper().is_none() && !self.screens.has_editor(),
            board: None,
        });
        let is_alone = slide.is_alone || posed.is_exercise() || posed.is_revealed;
        Some(SlideText { board: posed.board.clone(), is_alone, ..slide })
    }

    /// The screen, with what a script or a presenter adds to it.
    fn draw_with_slide(&mut self, buffer: &mut Buffer, mut area: Rect) -> Vec<Hint> {
        let look = self.context.look;
        let posed = self.question_on_screen().map(RoomQuestion::posed);
        if let Some(question) = self.question_on_screen()
            && question.draw_review(buffer, area, look)
        {
            return question.hints();
        }
        if let Some(posed) = posed.as_ref().filter(|posed| posed.board.is_none()) {
            posed.draw_count(buffer, &mut area, look);
        }
        let slide = self.slide_text(posed.as_ref());
        if let Some(slide) = &slide {
            slide.draw(buffer, &mut area, look);
        }
        let is_covered = slide.as_ref().is_some_and(|slide| slide.is_alone);
        let of_screen = if is_covered { Vec::new() } else { self.draw_screen(buffer, area) };
        match self.question_on_screen() {
            Some(question) => question.hints(),
            None if slide.is_some() => {
                self.with_ask_hint(self.lecture.iter().flat_map(Lecture::hints).collect())
            }
            None => self.with_ask_hint(self.way_back_hint().into_iter().chain(of_screen).collect()),
        }
    }

    /// It comes early, since a narrow bar drops the later ones.
    fn with_ask_hint(&self, mut hints: Vec<Hint>) -> Vec<Hint> {
        let has_key = matches!(self.place(), Place::Stepper | Place::Lecture | Place::Exercises);
        if (has_key || self.is_in_exercise()) && self.machine.is_none() {
            hints.insert(hints.len().min(1), hint(&[Command::AskRoom], "ask the room"));
        }
        hints
    }

    fn way_back_hint(&self) -> Option<Hint> {
        if !matches!(self.place(), Place::Stepper | Place::Gallery | Place::Exercises) || self.is_on_machine()
        {
            None
        } else if self.lecture.is_some() {
            Some(hint(&[Command::Rejoin], "back to the script"))
        } else if self.context.can_follow {
            Some(hint(&[Command::Rejoin], "follow"))
        } else {
            None
        }
    }

    /// What lies under a viewer's machine did not lead to it.
    fn trail(&self) -> Vec<String> {
        self.screens.trail(self.screens_below_machine().unwrap_or(0))
    }

    fn draw_screen(&mut self, buffer: &mut Buffer, mut area: Rect) -> Vec<Hint> {
        if let Some(news) = self.screens.sources().iter().find_map(|source| news_of_file(&source.borrow())) {
            chrome::banner(buffer, &mut area, &news.text, news.tone, self.context.look);
        }
        let trail = self.trail();
        match self.screens.stack.last_mut() {
            Some(Screen::Stepper(stepper)) => stepper.draw(buffer, area, &trail, &self.context),
            Some(Screen::Editor(editor)) => editor.draw(buffer, area, &self.context),
            Some(Screen::Homework(homework)) => homework.draw(buffer, area, &self.context),
            None => self.gallery.draw(buffer, area, &self.context),
        }
    }

    /// Tells the audience, if there is one, what is on screen.
    pub fn broadcast(&self) {
        let Some(audience) = &self.context.audience else { return };
        let is_before_room = !self.is_on_machine() || self.is_on_private_machine();
        let question = self.question.as_ref().filter(|_| is_before_room).map(RoomQuestion::posed);
        let slide = self.slide_text(question.as_ref());
        let screen = match question.as_ref().and_then(|posed| posed.ballot_box.assignment.clone()) {
            Some(assignment) => Broadcast::of(slide, None, Some(Bookmark::Homework(assignment))),
            None => self.screen_to_broadcast(slide),
        };
        audience.show(Broadcast { question, ..screen });
    }

    fn screen_to_broadcast(&self, slide: Option<SlideText>) -> Broadcast {
        match self.screens.stack.last() {
            Some(Screen::Stepper(stepper)) => {
                let view = stepper.view_for_followers(&self.trail());
                Broadcast::of(slide, Some(view), Some(Bookmark::Run(stepper.bookmark())))
            }
            Some(Screen::Editor(editor)) => Broadcast::of(slide, Some(editor.view()), None),
            Some(Screen::Homework(homework)) => Broadcast::of(
                slide.filter(|slide| slide.board.is_some()).or_else(|| Some(homework.slide())),
                homework.editor().map(Editor::view),
                Some(Bookmark::Homework(homework.assignment())),
            ),
            None if slide.is_some() => Broadcast::of(slide, None, None),
            None => Broadcast::default(),
        }
    }
}
