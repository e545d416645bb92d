//! `columns`: widths and precisions in terminal columns.

use cformat::{args, cformat, columns, format_dyn};

/// Clusters, with their widths by Unicode's annexes 11 and 51.
const CLUSTERS: [(&str, usize); 10] = [
    ("a", 1),
    ("日", 2),
    ("ｶ", 1),
    ("e\u{301}\u{323}", 1),
    ("\u{1112}\u{1161}\u{11ab}", 2),
    ("👩\u{200d}👩\u{200d}👧", 2),
    ("👍🏽", 2),
    ("🇯🇵", 2),
    ("❤\u{fe0f}", 2),
    ("1\u{fe0f}\u{20e3}", 2),
];

#[test]
fn a_table_lines_up() {
    for (cluster, width) in CLUSTERS {
        let text = columns(cluster);
        let gap = " ".repeat(5 - width);
        let expected = format!("{gap}{cluster}|{cluster}{gap}|");
        assert_eq!(cformat!("%5s|%-5s|", text, text), expected);
        assert_eq!(format_dyn("%1$5s|%1$-5s|", &args![text]).unwrap(), expected);
    }
}

#[test]
fn a_precision_never_cuts_a_cluster() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let clusters: Vec<_> = (0..rng.u8(..7)).map(|_| rng.choice(CLUSTERS).unwrap()).collect();
        let text: String = clusters.iter().map(|cluster| cluster.0).collect();
        let max = rng.usize(..14);
        let mut used = 0;
        let mut kept = String::new();
        for (cluster, width) in clusters {
            if used + width > max {
                break;
            }
            used += width;
            kept += cluster;
        }
        let expected = kept + &" ".repeat(max - used);
        assert_eq!(cformat!("%-*.*s", max, max, columns(&text)), expected, "{text} in {max}");
    }
}

#[test]
fn a_ligature_counts_once() {
    assert_eq!(cformat!("%2.1s", columns("لاa")), " لا");
}

#[test]
fn an_escape_sequence_has_no_width_and_is_always_kept() {
    // Pairs of sequences that start and end a colour, a link (with either terminator), and a
    // character set.
    for (on, off) in [
        ("\x1b[32m", "\x1b[0m"),
        ("\x1b[38:2::1:2:3m\x1b[?25l", "\x1b[1 q\x1b[K"),
        ("\x1b]8;;file:///日本\x1b\\", "\x1b]8;;\x1b\\"),
        ("\x1b]8;;file:///a\x07", "\x1b]8;;\u{9c}"),
        ("\x1b7\x1bPq\x07#\x1b\\", "\x1b(B\x1b[m"),
    ] {
        let text = format!("a{on}o日k{off}z");
        for (format, expected) in [
            ("%8s", format!("  {text}")),
            ("%-7.6s", format!("{text} ")),
            ("%.5s", format!("a{on}o日k{off}")),
            ("%-3.3s", format!("a{on}o{off} ")),
            ("%2.1s", format!(" a{on}{off}")),
            ("%.0s", format!("{on}{off}")),
        ] {
            assert_eq!(format_dyn(format, &args![columns(&text)]).unwrap(), expected, "{format}");
        }
    }
    assert_eq!(cformat!("%3s", columns("\x1b[32mok\x1b[0m")), " \x1b[32mok\x1b[0m");
}

#[test]
fn a_broken_sequence_ends_where_it_breaks() {
    for text in ["a\x1b", "a\x1b[", "a\x1b[3;", "a\x1b]title", "\x1bé", "\x1b[3é", "\x1b\x1b[ma"]
    {
        assert_eq!(cformat!("%2.1s", columns(text)), format!(" {text}"));
    }
}

#[test]
fn long_coloured_text_is_not_read_for_each_directive() {
    let text = format!("\x1b[1m{}\x1b[m", "a".repeat(10 << 20));
    let printed = format_dyn(&"%1$.1s".repeat(20_000), &args![columns(&text)]).unwrap();
    assert!(printed == "\x1b[1ma\x1b[m".repeat(20_000));
}

#[test]
fn a_cut_keeps_the_longest_start_that_fits_even_if_a_shorter_one_does_not() {
    use unicode_segmentation::UnicodeSegmentation;
    use unicode_width::UnicodeWidthStr;

    assert_eq!(cformat!("%.1s|%.1s", columns("ⵏ⵿ⴾ"), columns("ⵏ⵿ⴾa")), "ⵏ⵿ⴾ|ⵏ⵿ⴾ");
    // The parts of each ligature that unicode-width knows.
    let parts: Vec<_> = "a 日 ⵏ ⴾ \u{2d7f} ⵏ\u{2d7f} \u{200d} \u{200b} ل ا \u{64e} א\u{200d} ל ᨕ\u{1a17}\u{200d} ᨐ \
        ក \u{17d2} ꓸ ꓼ 𐰲\u{200d} 𐰃 \r \n 🇯🇵 👩 \u{fe0f} \u{fe0e}"
        .split(' ')
        .collect();
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..10_000 {
        let text: String = (0..rng.u8(..9)).map(|_| *rng.choice(&parts).unwrap()).collect();
        let max = rng.usize(..6);
        let mut starts =
            text.grapheme_indices(true).map(|(at, cluster)| &text[..at + cluster.len()]);
        let expected = starts.rfind(|start| start.width() <= max).unwrap_or("");
        assert_eq!(cformat!("%.*s", max, columns(&text)), expected, "{text:?} in {max}");
    }
}
