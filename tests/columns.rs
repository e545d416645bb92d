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
        let (text, gap) = (columns(cluster), " ".repeat(5 - width));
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
        let (max, mut used, mut kept) = (rng.usize(..14), 0, String::new());
        for (cluster, width) in clusters {
            if used + width > max {
                break;
            }
            (used, kept) = (used + width, kept + cluster);
        }
        let expected = kept + &" ".repeat(max - used);
        assert_eq!(cformat!("%-*.*s", max, max, columns(&text)), expected, "{text} in {max}");
    }
}

#[test]
fn a_ligature_counts_once() {
    assert_eq!(cformat!("%2.1s", columns("لاa")), " لا");
}
