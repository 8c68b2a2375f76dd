//! `nerode demo`: plays a script, prints it, or records it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ArgMatches;
use serde::Serialize;

use super::lecture_page::lecture_page;
use super::output::write_out;
use super::settings::{Mode, Settings};
use super::terminal;
use crate::formats::input::extension;
use crate::model::{Error, Result};
use crate::report::{Format, page, recording};
use crate::teaching::script::{self, Script};
use crate::tui::{self, Pace, SMALLEST_SCREEN, Start};

/// A script must not be overwritten, and a recording is neither a picture nor a film.
const WRONG_ENDINGS: [&str; 5] = ["yaml", "yml", "gif", "png", "mp4"];

#[derive(Serialize)]
struct Listing {
    name: &'static str,
    title: &'static str,
}

fn script(matches: &ArgMatches, settings: &Settings) -> Result<Arc<Script>> {
    let name = matches.get_one("script").map_or("tour", String::as_str);
    let script = Script::open(name, &settings.reading)?;
    settings.warn(Some(name), &script.warnings);
    Ok(Arc::new(script))
}

fn speed(matches: &ArgMatches) -> f32 {
    matches.get_one("speed").copied().unwrap_or(1.0)
}

/// The script that is asked for, for an app to play.
pub fn start(matches: &ArgMatches, settings: &Settings) -> Result<Start> {
    let pace =
        matches.get_flag("auto").then(|| Pace { speed: speed(matches), repeats: matches.get_flag("loop") });
    Ok(Start::Play(script(matches, settings)?, pace))
}

/// Without a terminal it prints the slides; and if no script is named either, the list of them.
pub fn demo(matches: &ArgMatches, settings: &Settings) -> Result<()> {
    let is_named = matches.contains_id("script") || matches!(settings.mode, Some(Mode::Frame(_)));
    if let Some(path) = matches.get_one::<PathBuf>("record") {
        record(path, matches, settings)
    } else if matches.get_flag("list") || (!settings.has_screen() && !is_named) {
        let rows = script::titles().map(|(name, title)| vec![name.into(), title.into()]).collect();
        let listings: Vec<Listing> = script::titles().map(|(name, title)| Listing { name, title }).collect();
        settings.print_rows(&["name", "title"], rows, listings)
    } else if settings.has_screen() {
        terminal::run(start(matches, settings)?, settings.context())
    } else {
        print_slides(matches, settings)
    }
}

fn record(path: &Path, matches: &ArgMatches, settings: &Settings) -> Result<()> {
    let disk = settings.reading.disk;
    let is_script =
        matches.get_one::<String>("script").is_some_and(|name| disk.is_same_file(name.as_ref(), path));
    if is_script || WRONG_ENDINGS.contains(&extension(path).as_str()) {
        return Err(Error::bad(format!("{} is no name for a recording", path.display()))
            .cure("end the name in .cast, .svg or .html"));
    }
    if page::is_name_of_one(path) {
        let written = lecture_page(&*script(matches, settings)?, settings);
        settings.warn(None, &written.losses);
        return disk.save(path, &written.text);
    }
    if settings.size.width < SMALLEST_SCREEN.width || settings.size.height < SMALLEST_SCREEN.height {
        return Err(Error::bad(format!("a screen is at least {SMALLEST_SCREEN}"))
            .command_line_cure("give a larger --size"));
    }
    let script = script(matches, settings)?;
    let look = settings.picture_look;
    let shots = tui::film(script.clone(), settings.picture_context(), speed(matches), settings.size)?;
    let title = look.text(&script.title);
    let text = if extension(path) == "svg" {
        recording::animation(&title, &shots, look.background)
    } else {
        recording::asciicast(&title, &shots)
    };
    if path.as_os_str() == "-" { write_out(&text) } else { disk.save(path, &text) }
}

fn print_slides(matches: &ArgMatches, settings: &Settings) -> Result<()> {
    if settings.format_or_text() != Format::Text {
        return Err(
            Error::bad("slides are printed as text only").command_line_cure("drop --format, or use --record")
        );
    }
    let script = script(matches, settings)?;
    let count = script.slides.len();
    let slides = match settings.mode {
        Some(Mode::Frame(number)) => {
            let number = number.map_or(count, |number| number as usize);
            if number > count {
                settings.warn(None, &[format!("the last slide is {count}")]);
            }
            let index = number.clamp(1, count) - 1;
            index..index + 1
        }
        _ => 0..count,
    };
    for index in slides {
        write_out(&tui::slide(script.clone(), settings.text_context(), index, settings.size)?)?;
    }
    Ok(())
}
