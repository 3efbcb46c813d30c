//! Lines on logarithmic axes, as SVG.

use std::fmt::Write;

use crate::measure::time;

/// The times of one job at each index: ours, and a peer's.
pub struct Comparison {
    pub job: &'static str,
    pub peer: &'static str,
    pub colour: &'static str,
    pub points: Vec<(u64, [f64; 2])>,
}

const LEFT: f64 = 70.0;
const WIDTH: f64 = 660.0;

/// A band of the picture, with the values at its lower and upper edge.
struct Panel {
    top: f64,
    height: f64,
    range: [f64; 2],
}

fn x(n: u64) -> f64 {
    LEFT + WIDTH * ((n as f64).log10() - 3.0) / 6.0
}

impl Panel {
    fn y(&self, value: f64) -> f64 {
        let [low, high] = self.range;
        self.top + self.height * (high / value).ln() / (high / low).ln()
    }

    fn axes(&self, svg: &mut String, title: &str, ticks: impl Iterator<Item = (f64, String)>) {
        label(svg, LEFT, self.top - 10.0, "start", title);
        for (value, text) in ticks {
            let y = self.y(value);
            line(svg, [(LEFT, y), (LEFT + WIDTH, y)], "#ddd", false);
            label(svg, LEFT - 8.0, y + 4.0, "end", &text);
        }
        for (exponent, superscript) in (3..).zip("³⁴⁵⁶⁷⁸⁹".chars()) {
            let (x, bottom) = (x(10u64.pow(exponent)), self.top + self.height);
            line(svg, [(x, self.top), (x, bottom)], "#ddd", false);
            label(svg, x, bottom + 18.0, "middle", &format!("n = 10{superscript}"));
        }
    }
}

fn line(svg: &mut String, points: impl IntoIterator<Item = (f64, f64)>, colour: &str, dash: bool) {
    let points: Vec<_> = points.into_iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    let (points, dashes) = (points.join(" "), if dash { "6 4" } else { "none" });
    let style = format!(r#"stroke="{colour}" stroke-dasharray="{dashes}""#);
    writeln!(svg, r#"<polyline points="{points}" {style} fill="none" stroke-width="1.6"/>"#)
        .unwrap();
}

fn label(svg: &mut String, x: f64, y: f64, anchor: &str, text: &str) {
    writeln!(svg, r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#).unwrap();
}

/// Time against the index, and below it our time over the peer's.
pub fn draw(comparisons: &[Comparison]) -> String {
    let mut svg = String::from(concat!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 770 680" "#,
        r#"font-family="sans-serif" font-size="13">"#,
        "\n",
        r#"<rect width="770" height="680" fill="white"/>"#,
        "\n",
    ));
    let times = Panel { top: 30.0, height: 360.0, range: [1e-7, 20.0] };
    let ratios = Panel { top: 450.0, height: 200.0, range: [0.02, 4.0] };
    let decades = (-7..=1).map(|exponent| 10f64.powi(exponent));
    times.axes(&mut svg, "Time for one term", decades.map(|t| (t, time(t))));
    let ticks = [0.03, 0.1, 0.3, 1.0, 3.0].into_iter().map(|ratio| (ratio, ratio.to_string()));
    ratios.axes(&mut svg, "linrec's time over the peer's", ticks);

    let mut legend = times.top;
    for Comparison { job, peer, colour, points } in comparisons {
        for (side, name) in ["linrec", peer].into_iter().enumerate() {
            let curve = points.iter().map(|(n, pair)| (x(*n), times.y(pair[side])));
            line(&mut svg, curve, colour, side == 1);
            legend += 20.0;
            line(&mut svg, [(LEFT + 15.0, legend), (LEFT + 45.0, legend)], colour, side == 1);
            label(&mut svg, LEFT + 52.0, legend + 4.0, "start", &format!("{job}, {name}"));
        }
        let curve = points.iter().map(|(n, [ours, theirs])| (x(*n), ratios.y(ours / theirs)));
        line(&mut svg, curve, colour, false);
    }
    svg + "</svg>\n"
}
