//! The manual page, in roff. It is one page: the commands are listed in it, and have none of their own.

use clap::Command;

use super::commands::{Tool, command, contents};

const SYNOPSIS: &str =
    ".SH SYNOPSIS\n\\fBnerode\\fR [\\fICOMMAND\\fR] [\\fIINPUT\\fR]... [\\fIOPTIONS\\fR]\n";
const COMMANDS: &str = ".SH COMMANDS\n\\fBnerode\\fR \\fICOMMAND\\fR \\fB\\-\\-help\\fR gives a command's \
                        own options, and an example.\n";

fn escaped(text: &str) -> String {
    text.replace('\\', "\\e").replace('-', "\\-")
}

fn commands() -> String {
    let mut text = COMMANDS.to_owned();
    for section in contents() {
        text += &format!(".SS {}\n", escaped(section.title));
        for listing in section.commands {
            text += &format!(".TP\n\\fB{}\\fR\n\\&{}\n", escaped(listing.name), escaped(&listing.about));
        }
    }
    text
}

fn options_of(tool: &Command) -> String {
    let mut text = format!(".SS Options of {}\n", tool.get_name());
    for arg in tool.get_arguments().filter(|arg| !arg.is_hide_set()) {
        let (Some(name), Some(help)) = (arg.get_long(), arg.get_help()) else { continue };
        let values = arg.get_value_names().into_iter().flatten();
        let values: String = values.map(|value| format!(" \\fI{}\\fR", escaped(value))).collect();
        text += &format!(".TP\n\\fB\\-\\-{}\\fR{values}\n\\&{}\n", escaped(name), escaped(&help.to_string()));
    }
    text
}

fn write(page: &mut Vec<u8>) -> std::io::Result<()> {
    let man = clap_mangen::Man::new(command());
    man.render_title(page)?;
    man.render_name_section(page)?;
    page.extend(SYNOPSIS.bytes());
    man.render_description_section(page)?;
    man.render_options_section(page)?;
    page.extend(commands().bytes());
    for tool in [Tool::Demo, Tool::Grade, Tool::Exam, Tool::Serve] {
        page.extend(options_of(&tool.command()).bytes());
    }
    man.render_extra_section(page)
}

/// What `nerode man` prints.
pub fn page() -> String {
    let mut page = Vec::new();
    // Writing to memory cannot fail.
    let _ = write(&mut page);
    String::from_utf8_lossy(&page).into_owned()
}
