//! The sweep as a grid of coloured cells.

use std::fmt::Write;

use super::{Cell, JOBS, ORDERS};

const WIDTH: usize = 15;
const HEIGHT: usize = 14;
const LEFT: usize = 190;
const TOP: usize = 88;
/// How many times as fast linrec is at least, the colour for that, and its meaning.
const SHADES: [(f64, &str, &str); 6] = [
    (100.0, "#08306b", "100 times as fast or more"),
    (10.0, "#2171b5", "10 to 100"),
    (2.0, "#6baed6", "2 to 10"),
    (1.0, "#c6dbef", "1 to 2"),
    (1.0 / 1.2, "#fee391", "up to a fifth slower"),
    (0.0, "#cb181d", "more than a fifth slower"),
];

/// One row for each line, and in it one block for each job, with a column for each order.
pub fn draw(lines: &[(String, Vec<Cell>)]) -> String {
    let block = (ORDERS.len() + 1) * WIDTH;
    let (width, bottom) = (LEFT + JOBS.len() * block, TOP + lines.len() * HEIGHT);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {}' font-family='sans-serif' font-size='11'>\n\
         <rect width='100%' height='100%' fill='white'/>\n",
        bottom + 40
    );
    let mut add = |element: std::fmt::Arguments<'_>| writeln!(svg, "{element}").unwrap();
    for (job, name) in JOBS.iter().enumerate() {
        add(format_args!(
            "<text x='{}' y='24' font-weight='bold'>{name}</text>",
            LEFT + job * block
        ));
        for (column, order) in ORDERS.iter().enumerate() {
            let x = LEFT + job * block + column * WIDTH + 11;
            add(format_args!(
                "<text transform='translate({x} {}) rotate(-90)'>{order}</text>",
                TOP - 4
            ));
        }
    }
    add(format_args!("<text x='{}' y='{}' text-anchor='end'>order</text>", LEFT - 6, TOP - 8));
    for (line, (name, cells)) in lines.iter().enumerate() {
        let (y, name) = (TOP + line * HEIGHT, name.replace('<', "&lt;"));
        add(format_args!("<text x='{}' y='{}' text-anchor='end'>{name}</text>", LEFT - 6, y + 11));
        for cell in cells {
            let column = ORDERS.iter().position(|&order| order == cell.order).unwrap();
            let (x, speed) = (LEFT + cell.job * block + column * WIDTH, cell.plain / cell.ours);
            let (_, colour, _) = SHADES.iter().find(|shade| speed >= shade.0).unwrap();
            add(format_args!(
                "<rect x='{x}' y='{y}' width='{}' height='{}' fill='{colour}'/>",
                WIDTH - 1,
                HEIGHT - 1
            ));
        }
    }
    for (i, (_, colour, meaning)) in SHADES.iter().enumerate() {
        let (x, y) = (LEFT + 175 * i, bottom + 16);
        add(format_args!("<rect x='{x}' y='{y}' width='14' height='13' fill='{colour}'/>"));
        add(format_args!("<text x='{}' y='{}'>{meaning}</text>", x + 19, y + 11));
    }
    svg + "</svg>\n"
}
