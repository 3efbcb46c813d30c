//! Text → cells: the words, numbers and brackets of each line, and what stands between them.

use crate::support::MAX_ORDER;

/// The most terms that the library guesses from, each with an index.
pub(super) const MAX_CELLS: usize = 4 * MAX_ORDER;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell<'a> {
    /// Without its quotes. Not empty.
    pub text: &'a str,
    /// Its first byte in the whole input.
    pub start: usize,
    /// From 1.
    pub line: usize,
    /// What follows it on its line.
    pub gap: Gap,
    /// The commas and semicolons since the cell before, on any line. Empty quotes count as two.
    pub separators: u8,
    /// What lies between the line of the cell before and its own.
    pub above: Above,
    /// Whether a comma or a semicolon starts its line, and it is the first cell there.
    pub is_indented: bool,
}

/// Lines without cells. The later kinds are the likelier to stand for a missing term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Above {
    NoneOrComment,
    BlankLine,
    /// Only separators or empty quotes.
    EmptyRow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    /// A bracket or the end of the line follows at once.
    Nothing,
    Spaces,
    /// One space outside ASCII, as typesetters put between groups of digits.
    FineSpace,
    Tab,
    /// A comma alone, which may also be part of a number.
    TightComma,
    SpacedComma,
    /// A semicolon or a bar.
    Semicolon,
    /// Two separators with no cell between them.
    EmptyCell,
}

impl Gap {
    fn of(text: &str) -> Self {
        let count = |test: fn(char) -> bool| text.chars().filter(|&c| test(c)).count();
        match (count(is_separator), count(|c| c == '\t')) {
            (2.., _) | (0, 2..) => Self::EmptyCell,
            (1, _) if text == "," => Self::TightComma,
            (1, _) if text.contains([';', '|', '；']) => Self::Semicolon,
            (1, _) => Self::SpacedComma,
            (0, 1) => Self::Tab,
            _ if text.is_empty() => Self::Nothing,
            _ if !text.is_ascii() && text.chars().count() == 1 => Self::FineSpace,
            _ => Self::Spaces,
        }
    }

    pub fn is_punctuation(self) -> bool {
        matches!(self, Self::TightComma | Self::SpacedComma | Self::Semicolon)
    }
}

impl Cell<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

pub(super) type Line<'c, 'a> = &'c [Cell<'a>];

/// The lines that have cells.
pub(super) fn lines<'c, 'a>(cells: Line<'c, 'a>) -> impl DoubleEndedIterator<Item = Line<'c, 'a>> {
    cells.chunk_by(|a, b| a.line == b.line)
}

/// Whether each line but the last ends in a separator, as those of a wrapped list do.
pub(super) fn is_continued(lines: &[Line]) -> bool {
    lines.iter().rev().skip(1).all(|line| line[line.len() - 1].gap.is_punctuation())
}

/// The cells of all lines, without the comments that `#` starts and the fences of Markdown.
pub(crate) fn cells(text: &str) -> impl Iterator<Item = Cell<'_>> {
    let (mut position, mut line) = (0, 1);
    std::iter::from_fn(move || {
        let (mut separators, mut above) = (0, Above::NoneOrComment);
        let mut starts_line = position == 0;
        loop {
            let (gap, rest) = text[position..].split_at(gap_length(&text[position..]));
            position += gap.len();
            let count = gap.matches(|c| c == '"' || c != '|' && is_separator(c)).count();
            let is_indented = starts_line && count > 0;
            separators += count;
            let first = rest.chars().next()?;
            if starts_line
                && !gap.chars().all(is_blank)
                && (is_line_break(first) || is_comment(rest))
            {
                above = Above::EmptyRow;
            } else if starts_line && is_line_break(first) {
                above = above.max(Above::BlankLine);
            }
            starts_line = is_line_break(first);
            if starts_line {
                position += if rest.starts_with("\r\n") { 2 } else { first.len_utf8() };
                line += 1;
            } else if is_comment(rest) {
                position += rest.find(is_line_break).unwrap_or(rest.len());
            } else {
                let (cell, skipped, length) = quoted(rest).unwrap_or_else(|| bare(rest));
                let (start, after) = (position + skipped, &rest[length..]);
                position += length;
                let gap = Gap::of(&after[..gap_length(after)]);
                let separators = separators.try_into().unwrap_or(u8::MAX);
                return Some(Cell { text: cell, start, line, gap, separators, above, is_indented });
            }
        }
    })
}

/// A cell in quotes, the bytes before its text, and all its bytes.
fn quoted(text: &str) -> Option<(&str, usize, usize)> {
    const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];
    let inside = text.strip_prefix(QUOTES)?;
    let end = inside.find(|c| QUOTES.contains(&c) || is_line_break(c))?;
    let after = inside[end..].strip_prefix(QUOTES)?;
    let cell = inside[..end].trim_start_matches(is_blank);
    let skipped = text.len() - inside.len() + end - cell.len();
    let cell = Some(cell.trim_end_matches(is_blank)).filter(|cell| !cell.is_empty())?;
    Some((cell, skipped, text.len() - after.len()))
}

/// The same for a cell without quotes. A word keeps its round brackets, as `a(n)` does, and ends
/// after a colon or an equals sign.
fn bare(text: &str) -> (&str, usize, usize) {
    let is_word = text.starts_with(char::is_alphabetic);
    let is_bracket = |c| "[]{}".contains(c) || !is_word && "()".contains(c);
    let end = |(i, c): (usize, char)| match c {
        _ if is_bracket(c) => Some(i.max(1)),
        ':' | '=' if is_word => Some(i + 1),
        // Some C libraries print `1.#INF`.
        '#' if i > 0 && !text[..i].ends_with('.') => Some(i),
        _ => (is_blank(c) || is_separator(c) || is_line_break(c)).then_some(i),
    };
    let length = text.char_indices().find_map(end).unwrap_or(text.len());
    (&text[..length], 0, length)
}

/// An empty pair of quotes is an empty cell, and so part of a gap.
fn gap_length(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|c| is_blank(c) || is_separator(c));
        match rest.strip_prefix("\"\"") {
            Some(after) => rest = after,
            None => return text.len() - rest.len(),
        }
    }
}

/// What spreadsheets write for a value that they lack, such as `#N/A` or `#WERT!`, is no comment.
/// Nor is a fence that the terms follow on its line.
fn is_comment(text: &str) -> bool {
    if let Some(rest) = text.strip_prefix("```") {
        return !rest
            .trim_start_matches(is_blank)
            .starts_with(|c: char| c.is_numeric() || c == '-');
    }
    let Some(rest) = text.strip_prefix('#') else { return false };
    let word = rest.split(|c: char| c.is_whitespace() || is_separator(c)).next().unwrap_or("");
    let is_error = word.ends_with(['!', '?']) && word.len() > 2
        || ["N/A", "N/B", "N/D", "NV", "Н/Д"].iter().any(|error| word.starts_with(error));
    !is_error || word.contains(char::is_lowercase)
}

fn is_separator(character: char) -> bool {
    matches!(character, ',' | ';' | '|' | '，' | '；' | '、')
}

fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// White space within a line, or one of the invisible marks that copying from a page brings along.
fn is_blank(character: char) -> bool {
    character.is_whitespace() && !is_line_break(character)
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}')
}
