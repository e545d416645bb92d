//! A tour of cformat: `cargo run --example tour`.

use cformat::{Dialect, Format, Locale, Options, args, cformat, cprintf, format_dyn};
use serde_json::json;

fn main() -> Result<(), cformat::Error> {
    cprintf!("A literal is checked by the compiler:\n");
    for (name, size, share) in [("src", 48_213, 0.6151), ("tests", 30_177, 0.385)] {
        cprintf!("  %-8s %'8d bytes  %5.1f%%  %#06x\n", name, size, share * 100.0, size);
    }

    // A wrapper's arguments mean what they would in `format!`.
    macro_rules! progress {
        ($done:expr, $total:expr) => {
            cprintf!("  %g of %g done: %.1f%%\n", $done, $total, 100.0 * $done / $total)
        };
    }
    cprintf!("\nA macro of your own can wrap it, and is checked too:\n");
    progress!(1.0 + 2.0, 4.0 + 4.0);

    cprintf!("\nFloats are exact at any precision:\n");
    cprintf!("  %1$.2f  %1$.30f  %1$e  %1$a\n", 2.675);

    cprintf!("\nA translation is used only if it fits the arguments:\n");
    let german = Locale::new(',', '.', &[3]);
    for translated in ["%2$s: %1$'d Dateien", "%s Dateien in %d"] {
        let line = cformat!(locale = german, like = "%d files in %s", translated, 1200, "src");
        cprintf!("  %-22q -> %s\n", translated, line);
    }

    cprintf!("\nA run-time format returns its errors:\n");
    cprintf!("  %s\n", Format::parse("%-8s%5.1f")?.format(&args!["cpu", 93.25])?);
    if let Err(error) = format_dyn("%s is %d", &args!["answer", "forty-two"]) {
        cprintf!("  %s\n", error);
    }

    cprintf!("\nEach dialect gives what its original gives:\n");
    let value = json!({"id": 7, "tags": ["a"]});
    for dialect in [Dialect::C, Dialect::Ucode, Dialect::Printj] {
        let line = Options::new().dialect(dialect).format("%05s %x %#J", &args!["a", -1, value])?;
        cprintf!("  %-7s %s\n", format!("{dialect:?}"), line);
    }
    Ok(())
}
