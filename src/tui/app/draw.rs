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
        if !self.context.has_disk() {
            hints.retain(|hint| !hint.commands.iter().any(|command| command.needs_a_disk()));
        }
        match self.context.notice.as_ref().filter(|_| self.dialog.is_none()) {
            Some(notice) => chrome::banner(buffer, &mut whole, &notice.text, notice.tone, look),
            None => chrome::hints(&mut Canvas::new(buffer, bar, look), self.place(), &hints),
        }
        look.finish(buffer);
    }

    /// The screen, with what a script or a presenter adds to it.
    fn draw_with_slide(&mut self, buffer: &mut Buffer, mut area: Rect) -> Vec<Hint> {
        let Some(slide) = self.lecture.as_ref().and_then(Lecture::text) else {
            return self.way_back_hint().into_iter().chain(self.draw_screen(buffer, area)).collect();
        };
        slide.draw(buffer, &mut area, self.context.look);
        if !slide.is_alone {
            self.draw_screen(buffer, area);
        }
        self.lecture.iter().flat_map(Lecture::hints).collect()
    }

    fn way_back_hint(&self) -> Option<Hint> {
        if !matches!(self.place(), Place::Stepper | Place::Gallery | Place::Exercises) {
            None
        } else if self.lecture.is_some() {
            Some(hint(&[Command::Rejoin], "back to the script"))
        } else if self.context.can_follow {
            Some(hint(&[Command::Rejoin], "follow"))
        } else {
            None
        }
    }

    fn draw_screen(&mut self, buffer: &mut Buffer, mut area: Rect) -> Vec<Hint> {
        if let Some(news) = self.screens.sources().iter().find_map(|source| news_of_file(&source.borrow())) {
            chrome::banner(buffer, &mut area, &news.text, news.tone, self.context.look);
        }
        let trail = self.screens.trail();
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
        let slide = self.lecture.as_ref().and_then(Lecture::text);
        audience.show(match self.screens.stack.last() {
            Some(Screen::Stepper(stepper)) => {
                let view = stepper.view_for_followers(&self.screens.trail());
                Broadcast { slide, view: Some(view), bookmark: Some(Bookmark::Run(stepper.bookmark())) }
            }
            Some(Screen::Editor(editor)) => Broadcast { slide, view: Some(editor.view()), bookmark: None },
            Some(Screen::Homework(homework)) => Broadcast {
                slide: Some(homework.slide()),
                view: homework.editor().map(Editor::view),
                bookmark: Some(Bookmark::Homework(homework.assignment())),
            },
            None if slide.is_some() => Broadcast { slide, view: None, bookmark: None },
            None => Broadcast::default(),
        });
    }
}
