//! The key map, and the manual's page that is made from it.

use std::collections::HashSet;

use crate::testing::assert_current;
use crate::tui::command_line::usages;
use crate::tui::keys::{KEY_MAP, Section, bindings};

#[test]
fn no_key_has_two_meanings_in_one_place() {
    for &Section { place, .. } in KEY_MAP {
        let keys: Vec<&str> = bindings(place).flat_map(|binding| binding.keys).copied().collect();
        assert_eq!(keys.len(), keys.iter().collect::<HashSet<_>>().len(), "{place:?}");
    }
}

#[test]
fn the_key_page_is_current() {
    let mut page = String::from(
        "# Keys\n\nGenerated from the key map. `?` shows the keys of the current screen. The mouse focuses \
         and scrolls panes,\ninspects cells, picks a step in \"So far\" and drags the timeline; nothing \
         needs it.\n\nTo pick an earlier step by keys: `Tab` to \"So far\", then `↑` and `↓`, then \
         `Enter`.\n",
    );
    for section in KEY_MAP {
        page += &format!("\n## {}\n\n| Keys | Action |\n|---|---|\n", section.title);
        for binding in section.bindings {
            page += &format!("| `{}` | {} |\n", binding.keys.join("` `"), binding.help);
        }
    }
    page += "\n## The command line\n\n`Tab` completes commands, algorithms, options and file names.\n\n";
    page += "| Command | Action |\n|---|---|\n";
    for usage in usages() {
        page += &format!("| `:{}` | {} |\n", usage.form, usage.help);
    }
    assert_current("docs/keys.md", &page);
}
