//! The tables and the chart.

use std::collections::BTreeSet;

use cformat::{cformat, cprintf, cwrite};

use crate::race::{Outcome, Who};
use crate::rows::Target;

pub fn times(results: &[(Target, Outcome)]) {
    let columns: BTreeSet<_> =
        results.iter().flat_map(|(_, row)| &row.times).map(|time| time.who).collect();
    let names: Vec<_> = columns.iter().map(|who| who.name()).collect();
    cprintf!(
        "| format | values | %s |\n|---|---|%s\n",
        names.join(" | "),
        "--:|".repeat(names.len())
    );
    for (_, row) in results {
        cprintf!("| `%s` | %s |", row.format, row.values);
        for &who in &columns {
            match row.time(who) {
                Some(time) => {
                    let mark = if time.wrong > 0 { "†" } else { "" };
                    cprintf!(" %.*f%s |", u8::from(time.ns < 100.0), time.ns, mark);
                }
                None => cprintf!(" |"),
            }
        }
        cprintf!("\n");
    }
    cprintf!("\nNanoseconds a call. † Its output is not glibc's for some of the inputs.\n\n");
}

pub fn targets(results: &[(Target, Outcome)]) {
    cprintf!(
        "| format | values | peer | literal against the peer | one-shot against glibc | parsed against `write!` |\n"
    );
    cprintf!("|---|---|---|--:|--:|--:|\n");
    for (target, row) in results {
        let cell = |ours, theirs, goal| {
            row.ratio(ours, theirs).map_or(String::new(), |ratio| verdict(ratio, goal))
        };
        cprintf!(
            "| `%s` | %s | %s | %s | %s | %s |\n",
            row.format,
            row.values,
            target.peer.name(),
            cell(Who::Literal, target.peer, target.literal),
            cell(Who::OneShot, Who::Glibc, target.one_shot),
            cell(Who::Parsed, Who::Std, target.parsed),
        );
    }
    cprintf!("\nTimes as fast, with the target in brackets.\n");
}

pub fn verdict(ratio: f64, goal: Option<f64>) -> String {
    match goal {
        Some(goal) if ratio < goal => cformat!("**%.2f, short of %g**", ratio, goal),
        Some(goal) => cformat!("%.2f (%g)", ratio, goal),
        None => cformat!("%.2f", ratio),
    }
}

/// Bars for the main rows, each group scaled to its slowest bar.
pub fn chart(results: &[(Target, Outcome)]) -> Result<String, std::fmt::Error> {
    const LEFT: f64 = 150.0;
    const SPAN: f64 = 440.0;
    let rows: Vec<_> = results
        .iter()
        .filter(|(target, _)| target.literal.is_some() && target.one_shot.is_some())
        .map(|(_, row)| row)
        .collect();
    let mut svg = String::new();
    cwrite!(
        svg,
        "<svg xmlns='http://www.w3.org/2000/svg' width='740' height='%d' font-family='sans-serif' font-size='11'>\n"
        "<rect width='100%%' height='100%%' fill='white'/>\n"
        "<text x='12' y='22' font-size='14'>Nanoseconds a call: shorter is faster. Each format has its own scale.</text>\n",
        44 + 62 * rows.len(),
    )?;
    for (index, row) in rows.iter().enumerate() {
        let top = 40 + 62 * index;
        let label = if row.format.len() > 16 { "a log line" } else { &row.format };
        cwrite!(
            svg,
            "<text x='12' y='%d' font-family='monospace' font-size='14'>%s</text>\n",
            top + 30,
            label
        )?;
        let others = row
            .times
            .iter()
            .filter(|time| time.who > Who::Std && time.who != Who::Glibc && time.wrong == 0);
        let best = others.min_by(|a, b| a.ns.total_cmp(&b.ns));
        let bars = [
            (row.time(Who::Literal), "#d9541e"),
            (best, "#5b7fa6"),
            (row.time(Who::Std), "#8d99a6"),
            (row.time(Who::Glibc), "#c3c9d0"),
        ];
        let bars: Vec<_> = bars.iter().filter_map(|&(time, color)| Some((time?, color))).collect();
        let slowest = bars.iter().map(|(time, _)| time.ns).fold(0.0, f64::max);
        for (place, (time, color)) in bars.iter().enumerate() {
            let y = top + 13 * place;
            let width = SPAN * time.ns / slowest;
            let name = if time.who == Who::Literal { "cformat" } else { time.who.name() };
            cwrite!(
                svg,
                "<rect x='%g' y='%d' width='%.1f' height='11' fill='%s'/>",
                LEFT,
                y,
                width,
                color
            )?;
            cwrite!(
                svg,
                "<text x='%.1f' y='%d'>%s %.0f</text>\n",
                LEFT + width + 5.0,
                y + 10,
                name,
                time.ns
            )?;
        }
    }
    Ok(svg + "</svg>\n")
}
