//! A message with the part of the input that it is about.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown on each side of the marked part.
const CONTEXT: usize = 48;
const MAX_MARKED: usize = 64;

/// `message`, then the line of `text` where `span` starts, then marks under the span. An empty span
/// stands for the whole input, and gives only the message.
pub fn underlined(message: &str, text: &str, span: Range<usize>) -> String {
    let parts = (text.get(..span.start), text.get(span.clone()), text.get(span.end..));
    let (Some(before), Some(marked), Some(after)) = parts else { return message.to_owned() };
    if marked.is_empty() {
        return message.to_owned();
    }
    let before = before.rsplit(['\n', '\r']).next().unwrap_or_default();
    let (marked, after) = match marked.split_once(['\n', '\r']) {
        Some((first_line, _)) => (first_line, ""),
        None => (marked, after.split(['\n', '\r']).next().unwrap_or_default()),
    };
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((start, _)) if start > 0 => format!("…{}", printable(&before[start..])),
        _ => printable(before),
    };
    let (marked, after) = (shortened(marked, MAX_MARKED), shortened(after, CONTEXT));
    let marks = " ".repeat(before.width()) + &"^".repeat(marked.width().max(1));
    format!("{message}\n  {before}{marked}{after}\n  {marks}")
}

/// At most `limit` characters of `text` and an ellipsis, fit for one line of a terminal.
pub fn shortened(text: &str, limit: usize) -> String {
    match text.char_indices().nth(limit) {
        Some((end, _)) => printable(&text[..end]) + "…",
        None => printable(text),
    }
}

fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

#[cfg(test)]
mod tests {
    use super::underlined;

    #[test]
    fn marks_count_columns_and_not_bytes() {
        let text = "first\n数列\ta − b\nlast";
        let start = text.find('b').unwrap();
        assert_eq!(underlined("no", text, start..start + 3), "no\n  数列 a − b\n           ^");
    }

    #[test]
    fn a_long_line_is_cut_around_the_marks() {
        let text = format!("{}here{}", "1".repeat(1000), "2".repeat(1000));
        let message = underlined("no", &text, 1000..1004);
        let [_, line, marks] = Vec::from_iter(message.lines())[..] else { panic!("{message}") };
        assert!(line.len() < 120);
        assert_eq!(line.chars().position(|c| c == 'h'), marks.find("^^^^"));
    }

    #[test]
    fn a_span_that_marks_nothing_gives_the_message_alone() {
        for span in [0..0, 1..2, 2..9] {
            assert_eq!(underlined("no", "−1", span), "no");
        }
    }
}
