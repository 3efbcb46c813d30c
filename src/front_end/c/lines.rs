//! The layout of C source, as lists of lines.

/// With its indent, a list then stays within 100 columns.
const LIST_WIDTH: usize = 80;

/// The `body` after the `definitions`, whose macros end with it.
pub(super) fn with_definitions(definitions: Vec<String>, body: Vec<String>) -> Vec<String> {
    let macros = definitions.iter().filter_map(|line| line.strip_prefix("#define "));
    let names = macros.filter_map(|definition| definition.split_once('('));
    let undefinitions = names.map(|(name, _)| format!("#undef {name}")).collect();
    [definitions, body, undefinitions].concat()
}

pub(super) fn block(head: &str, body: Vec<String>) -> Vec<String> {
    let indented = body.into_iter().map(|line| format!("    {line}"));
    [format!("{head} {{")].into_iter().chain(indented).chain(["}".to_owned()]).collect()
}

pub(super) fn array(declaration: &str, values: Vec<String>) -> Vec<String> {
    let head = format!("{declaration}[{}] =", values.len());
    let mut lines = block(&head, filled(values).into_iter().map(|line| line + ",").collect());
    lines.last_mut().expect("a block ends in a bracket").push(';');
    lines
}

/// The items, separated by commas, in as few lines as fit.
pub(super) fn filled(items: Vec<String>) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut().filter(|line| line.len() + item.len() < LIST_WIDTH) {
            Some(line) => *line += &format!(", {item}"),
            None => lines.push(item),
        }
    }
    lines
}
