//! Imports go the way that the architecture's table says, and no modules import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{read_dir, read_to_string};
use std::path::Path;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
/// Their files hold one family of types that name each other, such as an entry and the job that it is run on.
const FAMILIES: [&str; 2] = ["job", "model"];

/// As in `["tui", "stepper"]`.
type ModulePath = Vec<String>;

/// The code of each module, without its comments and its tests.
fn modules() -> BTreeMap<ModulePath, String> {
    fn gather(folder: &Path, path: &[String], modules: &mut BTreeMap<ModulePath, String>) {
        for file in read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = file.file_stem().unwrap().to_string_lossy().into_owned();
            let child = [path, std::slice::from_ref(&name)].concat();
            if name.contains("test") || ["fuzz", "transcript", "read_back", "main"].contains(&name.as_str()) {
                continue;
            } else if file.is_dir() {
                gather(&file, &child, modules);
            } else {
                let text = read_to_string(&file).unwrap();
                let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
                let lines: Vec<&str> =
                    code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
                modules.insert(if name == "mod" { path.to_vec() } else { child }, lines.join("\n"));
            }
        }
    }
    let mut modules = BTreeMap::new();
    gather(&Path::new(ROOT).join("src"), &[], &mut modules);
    modules
}

/// The paths that start at `text`: several, if it goes on in braces, as in `a::{b, c::d}`.
fn paths_at(text: &str) -> Vec<ModulePath> {
    let is_in_path = |character: char| character.is_alphanumeric() || "_:".contains(character);
    let (stem, rest) = text.split_at(text.find(|character| !is_in_path(character)).unwrap_or(text.len()));
    let segments =
        |path: &str| path.split("::").filter(|name| !name.is_empty()).map(String::from).collect::<Vec<_>>();
    let Some(list) = rest.strip_prefix('{').filter(|_| stem.ends_with("::")) else {
        return vec![segments(stem)];
    };
    let items = list.split('}').next().unwrap().split(',').filter_map(|item| item.split_whitespace().next());
    items.map(|item| [segments(stem), segments(item)].concat()).collect()
}

/// Every path that a module's code names through `crate` or `super`, or imports from a child, from the
/// crate's root.
fn named_paths(module: &[String], code: &str) -> Vec<ModulePath> {
    let mut found = Vec::new();
    for (start, _) in ["crate::", "super::", "use "].iter().flat_map(|keyword| code.match_indices(keyword)) {
        let text = &code[start..];
        if code[..start].ends_with("::") {
            continue;
        }
        for path in paths_at(text.strip_prefix("use ").unwrap_or(text)) {
            let ups = path.iter().take_while(|segment| *segment == "super").count();
            found.push(match path.first().map(String::as_str) {
                Some("crate") => path[1..].to_vec(),
                _ => [&module[..module.len().saturating_sub(ups)], &path[ups..]].concat(),
            });
        }
    }
    found
}

/// For each module, those that define what it names. A name that a parent only passes on is followed to its
/// home.
fn imports() -> BTreeMap<ModulePath, BTreeSet<ModulePath>> {
    let modules = modules();
    let named: BTreeMap<_, _> =
        modules.iter().map(|(module, code)| (module.clone(), named_paths(module, code))).collect();
    let module_of = |path: &ModulePath| {
        (0..=path.len()).rev().map(|length| path[..length].to_vec()).find(|stem| modules.contains_key(stem))
    };
    let home = |path: &ModulePath| {
        let module = module_of(path)?;
        let item = path.get(module.len());
        let passed_on = named[&module].iter().filter(|other| item.is_some() && other.last() == item);
        Some(passed_on.filter_map(module_of).find(|other| *other != module).unwrap_or(module))
    };
    named.iter().map(|(module, paths)| (module.clone(), paths.iter().filter_map(home).collect())).collect()
}

#[test]
fn a_module_uses_only_what_the_architecture_allows() {
    let page = read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let table = page.split_once("| Module").unwrap().1.split("\n\n").next().unwrap();
    let rows: Vec<&str> = table.lines().filter(|line| line.starts_with("| `")).collect();
    let layers: Vec<&str> = rows.iter().map(|row| row.split('`').nth(1).unwrap()).collect();
    for (module, used) in imports() {
        let rank = layers.iter().position(|layer| *layer == module[0]).expect("every module is in the table");
        let allowed = rows[rank].rsplit('|').nth(1).unwrap();
        for layer in used.iter().map(|used| used[0].as_str()).filter(|layer| *layer != module[0]) {
            let is_allowed =
                layers[..rank].contains(&layer) && (allowed.contains(layer) || allowed.contains("all above"));
            assert!(is_allowed, "{} uses {layer}", module.join("::"));
        }
    }
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    // An import counts between the two siblings that its ends lie in. A parent and its child are one unit.
    let mut edges: BTreeSet<(String, String)> = BTreeSet::new();
    for (module, used) in imports() {
        for other in used {
            let shared = module.iter().zip(&other).take_while(|(x, y)| x == y).count();
            if shared < module.len().min(other.len())
                && !(shared > 0 && FAMILIES.contains(&module[0].as_str()))
            {
                edges.insert((module[..=shared].join("::"), other[..=shared].join("::")));
            }
        }
    }
    assert!(
        edges.contains(&("algorithms::parsing".into(), "algorithms::grammars".into())),
        "imports are found"
    );
    // What is left once all the dead ends are pruned lies on a circle, or between two.
    for _ in 0..edges.len() {
        let (sources, targets): (BTreeSet<String>, BTreeSet<String>) = edges.iter().cloned().unzip();
        edges.retain(|(source, target)| sources.contains(target) && targets.contains(source));
    }
    assert!(edges.is_empty(), "these imports go round: {edges:?}");
}
