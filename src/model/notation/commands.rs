//! Where a LaTeX command and its argument end.

/// The name of the command that `text` starts with, known or not: all the letters after the backslash.
pub fn command_at(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('\\')?;
    let name = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
    (!name.is_empty()).then_some(name)
}

/// The inside of the `{…}` that `text` starts with.
pub fn group_at(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let mut depth = 0usize;
    let mut bytes = inside.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'{' => depth += 1,
            b'}' if depth == 0 => return Some(&inside[..at]),
            b'}' => depth -= 1,
            _ => {}
        }
    }
    None
}
