//! The commonest directives are looked up, and print a scalar or a plain string directly.
//! That must give what the general way gives, which a call takes if a host has its arguments.

use cformat::{Arg, ArgRequest, ArgSource, DataModel, Dialect, Error, ErrorKind, Locale, Options};
use fastrand::Rng;

struct Host<'a>(&'a [Arg<'a>]);

impl ArgSource for Host<'_> {
    type Error = Error;

    fn get(&mut self, request: ArgRequest<'_>) -> Result<Option<Arg<'_>>, Error> {
        Ok(request.position().and_then(|index| self.0.get(index)).copied())
    }
}

const DIRECTIVES: [&str; 34] = [
    "s", "s", "s", "d", "d", "u", "x", "zu", "lu", "ld", "lld", "05d", "09u", "02x", "08lu", "1$s",
    "2$d", "1$03x", "-6s", ".2f", "c", "%", "5c", "5lc", "p", "8.3s", "a", "+9.1e", "#o", "J", "q",
    "n", "6y", "7r",
];

fn text(rng: &mut Rng) -> String {
    let len = [0, 1, 3, 14, 20, 50, 600][rng.usize(..7)];
    (0..rng.usize(..=len)).map(|_| ['a', ' ', 'z', 'é', '€'][rng.usize(..5)]).collect()
}

fn options(rng: &mut Rng) -> Options {
    let dialect =
        Dialect::ALL[rng.usize(..2 * Dialect::ALL.len()).saturating_sub(Dialect::ALL.len())];
    let options = Options::new().dialect(dialect).forgiving(rng.bool()).names(rng.bool());
    match rng.u8(..10) {
        0 => options.conversions("zd"),
        1 => options.data_model(DataModel::Ilp32),
        2 => options.data_model(DataModel::Llp64),
        3 => options.locale(Locale::new(',', '.', &[3])),
        4 => options.max_field(rng.usize(..12)),
        5 | 6 => options.max_output(rng.usize(..700)),
        7 => options.ties_away(true),
        _ => options,
    }
}

fn argument<'a>(rng: &mut Rng, text: &'a str) -> Arg<'a> {
    let bits = rng.u64(..) >> rng.u32(..64);
    let bits = if rng.bool() { bits } else { bits.wrapping_neg() };
    match rng.u8(..16) {
        0 => (bits as i8).into(),
        1 | 2 => (bits as i32).into(),
        3 => (bits as u32).into(),
        4 => (bits as i64).into(),
        5 => bits.into(),
        6 => (i128::from(bits as i64) << 30).into(),
        7 => (bits as i32 as f64 / 8.0).into(),
        8 => [f64::NAN, f64::INFINITY, -0.0, 1e300][rng.usize(..4)].into(),
        9 => rng.char(..).into(),
        10 => rng.bool().into(),
        11 => std::ptr::without_provenance::<u8>(bits as usize).into(),
        _ => text.into(),
    }
}

#[test]
fn a_short_form_prints_what_the_general_way_prints() {
    let mut rng = Rng::with_seed(1);
    let mut printed = 0;
    for _ in 0..30_000 {
        let options = options(&mut rng);
        let mut format = text(&mut rng);
        let count = rng.usize(..4);
        for _ in 0..count {
            format = format + "%" + DIRECTIVES[rng.usize(..DIRECTIVES.len())] + &text(&mut rng);
        }
        let word = text(&mut rng);
        let args = Vec::from_iter((0..count).map(|_| argument(&mut rng, &word)));
        let found = options.format(&format, &args);
        // Only a slice can have an argument that is left over.
        if found.as_ref().is_err_and(|error| error.kind() == ErrorKind::ExtraArgument) {
            continue;
        }
        let found = found.map_err(|error| error.to_string());
        let expected = options.format_with(&format, &mut Host(&args));
        let expected = expected.map_err(|error| error.to_string());
        assert_eq!(found, expected, "{format:?} of {args:?} with {options:?}");
        if let Ok(parsed) = options.parse(&format) {
            let found = parsed.format_bytes(&args).map_err(|error| error.to_string());
            let expected = options.format_bytes_with(&format, &mut Host(&args));
            let expected = expected.map_err(|error| error.to_string());
            assert_eq!(found, expected, "{format:?} of {args:?} with {options:?}");
        }
        printed += usize::from(found.is_ok());
    }
    assert!(printed > 10_000, "{printed}");
}
