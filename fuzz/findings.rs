//! libFuzzer would stop at the first panic. This goes on, and keeps the shortest text for each.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{RefUnwindSafe, catch_unwind, set_hook};
use std::sync::Mutex;

/// Where the last panic was, and what it said.
static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

pub fn watch_panics() {
    set_hook(Box::new(|panic| *LAST_PANIC.lock().unwrap() = panic.to_string()));
}

/// Two panics are one if they differ only in what they quote.
fn name_of(panic: &str) -> String {
    let mut lines = panic.lines();
    let place = lines.next();
    let unquoted: String = lines.next().unwrap_or_default().split('`').step_by(2).collect();
    let words: Vec<&str> = unquoted.split(' ').filter(|word| word.chars().all(char::is_alphabetic)).collect();
    let mut hasher = DefaultHasher::new();
    (place, words).hash(&mut hasher);
    format!("found/panic-{:016x}", hasher.finish())
}

pub fn keep_if_it_panics(text: &str, check: impl Fn(&str) + RefUnwindSafe) {
    if catch_unwind(|| check(text)).is_ok() {
        return;
    }
    let panic = LAST_PANIC.lock().unwrap().clone();
    let name = name_of(&panic);
    if fs::read(&name).ok().is_none_or(|kept| text.len() < kept.len()) {
        fs::write(&name, text).unwrap();
        fs::write(name + ".log", panic).unwrap();
    }
}
