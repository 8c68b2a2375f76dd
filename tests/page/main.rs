//! The web page of `--steps --format html` and `demo --record`, in a real browser.
#![cfg(unix)]

mod browser;

use std::fs::write;
use std::path::PathBuf;
use std::process::Command;

use browser::Browser;
use serde_json::json;
use tempfile::TempDir;

const HOPCROFT: [&str; 2] = ["hopcroft", "example:ends-with-abb"];
const HOSTILE: [&str; 3] =
    ["</script><script>hacked=1</script>", "\"><img src=x onerror=hacked=1>", "<!--&amp;"];
const LECTURE: &str = "
title: Twins
slides:
  - title: Why minimise?
    caption: Small is good.
  - title: A first cut
    caption: Watch the blocks.
    algorithm: hopcroft
    input: example:ends-with-abb
    focus: Partition
    step: 3
    to: 4
    question:
      text: How many states are left?
      choices: [three, four]
      answer: four
  - title: The end
    algorithm: moore
    step: last
";

/// A folder for pages.
struct Site(TempDir);

impl Site {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn nerode(&self, arguments: &[&str]) -> Vec<u8> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nerode"));
        let output = command.args(arguments).env("LC_ALL", "C").current_dir(self.0.path()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        output.stdout
    }

    fn file(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.path().join(name);
        write(&path, content).unwrap();
        path
    }

    fn run(&self, arguments: &[&str]) -> PathBuf {
        let html = self.nerode(&[arguments, &["--steps", "--format", "html"]].concat());
        self.file(&format!("{}.html", arguments[0]), html)
    }

    fn lecture(&self, script: &str) -> PathBuf {
        self.file("lecture.yaml", script);
        self.nerode(&["demo", "lecture.yaml", "--record", "lecture.html"]);
        self.0.path().join("lecture.html")
    }
}

/// The page has asked for nothing but itself, and has met no error and no refusal.
fn assert_quiet(browser: &Browser) {
    let requests = browser.events("Network.requestWillBeSent");
    let addresses = requests.iter().filter_map(|event| event["request"]["url"].as_str());
    let fetched: Vec<&str> = addresses.filter(|address| !address.starts_with("data:")).collect();
    assert!(matches!(fetched[..], [page] if page.ends_with(".html")), "{fetched:?}");
    for kind in ["Runtime.exceptionThrown", "Log.entryAdded"] {
        assert!(browser.events(kind).is_empty(), "{:?}", browser.events(kind));
    }
}

#[test]
fn keys_and_the_address_choose_the_step() {
    let Some(mut browser) = Browser::start() else { return };
    let site = Site::new();
    browser.open(&site.run(&HOPCROFT), "#5");
    assert_eq!(browser.text("#place"), "step 5 of 17");
    let steps =
        String::from_utf8(site.nerode(&[&HOPCROFT[..], &["--steps", "--format", "json"]].concat())).unwrap();
    let records: Vec<serde_json::Value> =
        steps.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let moves = [("ArrowRight", 6), (" ", 7), ("PageUp", 6), ("End", 17), ("PageDown", 17), ("Home", 0)];
    for (key, step) in moves {
        browser.press(key);
        assert_eq!(browser.evaluate("location.hash"), format!("#{step}"), "{key}");
        assert_eq!(browser.text("#headline"), records[step]["text"]);
        let line = "[...document.querySelectorAll('#board .code li')].findIndex(li => li.ariaCurrent) + 1";
        assert_eq!(browser.evaluate(line), records[step]["line"]);
    }
    for (fragment, step) in [("step-9", 9), ("999", 17), ("nonsense", 0)] {
        browser.evaluate(&format!("location.hash = '{fragment}'"));
        browser.wait_until(&format!("document.getElementById('place').innerText == 'step {step} of 17'"));
    }
    assert_quiet(&browser);
}

#[test]
fn a_finger_steps_by_buttons_swipes_and_the_slider() {
    let Some(mut browser) = Browser::start() else { return };
    let site = Site::new();
    browser.set_screen(390, 800, true);
    browser.open(&site.run(&HOPCROFT), "#5");
    browser.tap("#next");
    browser.wait_until("location.hash == '#6'");
    browser.tap("#back");
    browser.wait_until("location.hash == '#5'");
    browser.touch("#headline", &[[0.8, 0.5], [0.5, 0.5], [0.2, 0.5]]);
    browser.wait_until("location.hash == '#6'");
    browser.touch("#headline", &[[0.3, 0.5], [0.5, 0.5], [0.8, 0.5]]);
    browser.wait_until("location.hash == '#5'");
    // Left to itself, the browser takes some of these for "back", and leaves the page.
    for step in (0..5).rev() {
        browser.touch("#headline", &[[0.1, 0.5], [0.4, 0.5], [0.7, 0.5], [0.95, 0.5]]);
        browser.wait_until(&format!("location.hash == '#{step}'"));
    }
    browser.touch("#slider", &[[0.3, 0.5], [0.6, 0.5], [0.8, 0.5], [1.0, 0.5]]);
    browser.wait_until("location.hash == '#17'");
    assert_eq!(browser.evaluate("document.documentElement.scrollWidth"), 390);
    assert_quiet(&browser);
}

#[test]
fn the_theme_is_the_systems_until_it_is_switched() {
    const COLOURS: &str = "[getComputedStyle(document.body).backgroundColor, \
                           getComputedStyle(document.querySelector('#board .node.group-0')).fill]";
    let Some(mut browser) = Browser::start() else { return };
    let site = Site::new();
    let light = json!(["rgb(250, 250, 250)", "rgb(207, 229, 252)"]);
    let dark = json!(["rgb(28, 28, 28)", "rgb(35, 64, 95)"]);
    browser.set_system_theme("light");
    browser.open(&site.run(&HOPCROFT), "#2");
    assert_eq!(browser.evaluate(COLOURS), light);
    browser.set_system_theme("dark");
    assert_eq!(browser.evaluate(COLOURS), dark);
    browser.press("t");
    assert_eq!(browser.evaluate(COLOURS), light);
    browser.press("t");
    assert_eq!(browser.evaluate(COLOURS), dark);
}

#[test]
fn nothing_moves_between_steps() {
    /// Where each pane is, and the first name in its figure.
    const PLACES: &str = "[...document.querySelectorAll('#board [data-place]')].map(pane => {
        const name = pane.querySelector('svg text');
        const anchor = name && new DOMPoint(name.getAttribute('x'), name.getAttribute('y'));
        return [pane.getBoundingClientRect().toJSON(), \
                          anchor?.matrixTransform(name.getScreenCTM()).toJSON()];
    })";
    let Some(mut browser) = Browser::start() else { return };
    let site = Site::new();
    browser.set_screen(1280, 720, false);
    for arguments in [&HOPCROFT[..], &["determinize", "example:from-end-2"], &["run-tree"]] {
        browser.open(&site.run(arguments), "#1");
        let first = browser.evaluate(PLACES);
        assert!(first.as_array().unwrap().len() >= 3, "{first}");
        for _ in 0..5 {
            browser.press("ArrowRight");
            assert_eq!(browser.evaluate(PLACES), first);
            assert_eq!(browser.evaluate("document.documentElement.scrollHeight"), 720);
        }
    }
}

#[test]
fn hostile_names_stay_text() {
    let Some(mut browser) = Browser::start() else { return };
    let site = Site::new();
    let [first, second, third] = HOSTILE;
    let transitions = json!({first: {"a": second}, second: {"a": third}, third: {"a": first}});
    let machine = json!({"name": first, "initial": [first], "final": [second], "transitions": transitions});
    site.file("machine.yaml", machine.to_string());
    let question = json!({"text": first, "choices": [second, third], "answer": third});
    let slide = json!({"title": second, "caption": third, "input": "machine.yaml", "question": question});
    let lecture = site.lecture(&json!({"title": first, "slides": [slide]}).to_string());
    for page in [site.run(&["hopcroft", "machine.yaml"]), lecture] {
        browser.open(&page, "");
        for key in ["ArrowRight", "ArrowRight", "End", "a"] {
            browser.press(key);
        }
        let shown = browser.text("body");
        assert!(HOSTILE.iter().all(|name| shown.contains(name)), "{shown}");
        let traces = "[typeof hacked, document.scripts.length, document.images.length]";
        assert_eq!(browser.evaluate(traces), json!(["undefined", 1, 0]));
        assert_quiet(&browser);
    }
}

#[test]
fn the_policy_refuses_a_request() {
    let Some(mut browser) = Browser::start() else { return };
    let site = Site::new();
    site.file("beside.js", "");
    browser.open(&site.run(&HOPCROFT), "");
    let refused = "new Promise(resolve => {
        document.addEventListener('securitypolicyviolation', event => resolve(event.effectiveDirective));
        const script = Object.assign(document.createElement('script'), {src: 'beside.js', onload: resolve});
        document.body.append(script);
    })";
    assert_eq!(browser.evaluate(refused), "script-src-elem");
}

#[test]
fn without_scripts_it_is_a_document_whose_pictures_have_words() {
    let Some(mut browser) = Browser::start() else { return };
    let site = Site::new();
    browser.call("Emulation.setScriptExecutionDisabled", json!({"value": true}));
    browser.open(&site.run(&HOPCROFT), "");
    let tree = browser.call("Accessibility.getFullAXTree", json!({}));
    let names = |role: &str| -> Vec<&str> {
        let nodes = tree["nodes"].as_array().unwrap().iter().filter(|node| node["role"]["value"] == role);
        nodes.filter_map(|node| node["name"]["value"].as_str()).collect()
    };
    assert_eq!(names("heading").iter().filter(|name| name.starts_with("Step ")).count(), 18);
    assert!(names("image").iter().any(|name| name.contains("A, initial") && name.contains("A to B on a")));
    assert!(names("columnheader").contains(&"b"));
    assert_eq!(names("button"), [""; 0]);
}

#[test]
fn a_lecture_has_its_slides_and_keeps_an_answer_until_it_is_asked_for() {
    let Some(mut browser) = Browser::start() else { return };
    let site = Site::new();
    browser.open(&site.lecture(LECTURE), "");
    assert_eq!(browser.text("#headline"), "Why minimise?\n\nSmall is good.");
    browser.press("PageDown");
    assert!(browser.text("#headline").starts_with("A first cut\n\nWatch the blocks."));
    assert_eq!(browser.text("#board b"), "Partition");
    browser.press("PageDown");
    assert_eq!(browser.evaluate("location.hash"), "#2.4");
    browser.press("PageDown");
    let asked = browser.text("#headline");
    assert!(asked.contains("How many states are left?") && asked.matches("four").count() == 1, "{asked}");
    browser.press("PageDown");
    assert_eq!(browser.text("#headline").matches("four").count(), 2);
    browser.press("PageDown");
    assert!(browser.text("#place").ends_with("slide 3 of 3"));
    browser.press("[");
    assert_eq!(browser.text("#place"), "step 3 · slide 2 of 3");
    assert_quiet(&browser);
}
