//! Text → cells: the words, numbers and brackets of each line, and what stands between them.

/// What spreadsheets write in place of a value. As a comment, it would drop a term in silence.
const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#NUM!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?"];

#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    /// Without its quotes. Not empty.
    pub text: &'a str,
    /// Its first byte in the whole input.
    pub start: usize,
    /// From 1.
    pub line: usize,
    /// What follows it on its line.
    pub gap: Gap,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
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

    fn is_punctuation(self) -> bool {
        matches!(self, Self::TightComma | Self::SpacedComma | Self::Semicolon)
    }
}

impl Cell<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

pub type Line<'c, 'a> = &'c [Cell<'a>];

/// The lines that have cells.
pub fn lines<'c, 'a>(cells: Line<'c, 'a>) -> impl DoubleEndedIterator<Item = Line<'c, 'a>> {
    cells.chunk_by(|a, b| a.line == b.line)
}

/// Whether each line but the last ends in a separator, as those of a wrapped list do.
pub fn is_continued(lines: &[Line]) -> bool {
    lines.iter().rev().skip(1).all(|line| line[line.len() - 1].gap.is_punctuation())
}

/// The cells of all lines, without the comments that `#` starts and the fences of Markdown.
pub fn cells(text: &str) -> impl Iterator<Item = Cell<'_>> {
    let (mut position, mut line) = (0, 1);
    std::iter::from_fn(move || {
        loop {
            position += gap_length(&text[position..]);
            let rest = &text[position..];
            let first = rest.chars().next()?;
            if is_line_break(first) {
                position += if rest.starts_with("\r\n") { 2 } else { first.len_utf8() };
                line += 1;
            } else if is_comment(rest) {
                position += rest.find(is_line_break).unwrap_or(rest.len());
            } else {
                let (cell, skipped, length) = quoted(rest).unwrap_or_else(|| bare(rest));
                let (start, after) = (position + skipped, &rest[length..]);
                position += length;
                return Some(Cell {
                    text: cell,
                    start,
                    line,
                    gap: Gap::of(&after[..gap_length(after)]),
                });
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
        '#' if i > 0 => Some(i),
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

fn is_comment(text: &str) -> bool {
    let is_error = SPREADSHEET_ERRORS.iter().any(|error| text.starts_with(error));
    text.starts_with('#') && !is_error || text.starts_with("```")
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
