//! Checks that contenders agree, then times them in turns.

use std::hint::black_box;
use std::ops::Range;
use std::time::Instant;

use crate::inputs::COUNT;

const ROUNDS: usize = 21;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Who {
    Literal,
    Parsed,
    OneShot,
    /// `write!`, or the macro or the serde_json function that the row names.
    Std,
    Itoa,
    Zmij,
    ToChars,
    Fmt,
    Glibc,
    Fish,
    Sprintf,
}

impl Who {
    pub fn name(self) -> &'static str {
        match self {
            Self::Literal => "literal",
            Self::Parsed => "parsed",
            Self::OneShot => "one-shot",
            Self::Std => "write!",
            Self::Itoa => "itoa",
            Self::Zmij => "zmij",
            Self::ToChars => "to_chars",
            Self::Fmt => "{fmt}",
            Self::Glibc => "glibc",
            Self::Fish => "fish-printf",
            Self::Sprintf => "sprintf",
        }
    }
}

/// The reused buffers. A contender leaves its last output in one of them.
pub struct Buffers {
    pub text: String,
    pub bytes: Vec<u8>,
    pub raw: [u8; 512],
    /// How many bytes of `raw` are output. A negative value means that the contender is not
    /// installed.
    pub raw_len: isize,
}

impl Buffers {
    fn new() -> Self {
        Self {
            text: String::with_capacity(512),
            bytes: Vec::with_capacity(512),
            raw: [0; 512],
            raw_len: 0,
        }
    }

    fn take(&mut self) -> Option<String> {
        let raw = &self.raw[..usize::try_from(std::mem::take(&mut self.raw_len)).ok()?];
        let all = String::from_utf8_lossy(&[self.text.as_bytes(), &self.bytes, raw].concat())
            .into_owned();
        self.text.clear();
        self.bytes.clear();
        Some(all)
    }
}

type Run = Box<dyn Fn(Range<usize>, &mut Buffers)>;

/// One format and its inputs.
pub struct Race<T: 'static> {
    pub format: String,
    pub values: &'static str,
    pub inputs: &'static [T],
    pub contenders: Vec<(Who, Run)>,
}

impl<T> Race<T> {
    pub fn new(format: &str, values: &'static str, inputs: &'static [T]) -> Self {
        Self { format: format.replace('\n', "\\n"), values, inputs, contenders: Vec::new() }
    }

    /// Adds a contender that formats one value at a time.
    pub fn with(mut self, who: Who, one: impl Fn(&T, &mut Buffers) + 'static) -> Self {
        let inputs = self.inputs;
        let run = move |range: Range<usize>, buffers: &mut Buffers| {
            for value in &inputs[range] {
                one(value, buffers);
                black_box(&mut *buffers);
            }
        };
        self.contenders.push((who, Box::new(run)));
        self
    }

    /// Adds a contender that appends to the reused `String`.
    pub fn text(self, who: Who, one: impl Fn(&T, &mut String) + 'static) -> Self {
        self.with(who, move |value, buffers| {
            buffers.text.clear();
            one(value, &mut buffers.text);
        })
    }

    /// Adds a function of `peers.cpp`, which must take inputs of type `T`.
    pub fn cpp(
        mut self,
        who: Who,
        peer: unsafe extern "C" fn(*const T, usize, *mut u8) -> isize,
    ) -> Self {
        let inputs = self.inputs;
        let run = move |range: Range<usize>, buffers: &mut Buffers| {
            let part = &inputs[range];
            // SAFETY: the peer reads `part`, and writes less than the 512 bytes of the buffer.
            buffers.raw_len = unsafe { peer(part.as_ptr(), part.len(), buffers.raw.as_mut_ptr()) };
        };
        self.contenders.push((who, Box::new(run)));
        self
    }

    pub fn run(mut self) -> Outcome {
        let mut buffers = Buffers::new();
        let mut output = |run: &Run, at: usize| {
            run(at..at + 1, &mut buffers);
            buffers.take()
        };
        self.contenders.retain(|(_, run)| output(run, 0).is_some());
        self.contenders.sort_by_key(|&(who, _)| who);

        let find = |wanted| self.contenders.iter().find(|&&(who, _)| who == wanted);
        let (_, oracle) =
            find(Who::Glibc).or(find(Who::Std)).expect("a row has glibc or the standard library");
        let mut wrong = vec![0; self.contenders.len()];
        for at in 0..COUNT {
            let expected = output(oracle, at).unwrap();
            for ((who, run), wrong) in self.contenders.iter().zip(&mut wrong) {
                let got = output(run, at).unwrap();
                // `write!` has no `%g` and formats exponents differently, so it need only give the
                // same number.
                let same_number =
                    || got.parse::<f64>().is_ok_and(|got| expected.parse() == Ok(got));
                let right = got == expected || *who == Who::Std && same_number();
                assert!(
                    right || *who > Who::Std,
                    "{}: {} gave {got}, not {expected}",
                    self.format,
                    who.name()
                );
                *wrong += usize::from(!right);
            }
        }

        let mut times = vec![Vec::new(); self.contenders.len()];
        for _ in 0..ROUNDS {
            for ((_, run), times) in self.contenders.iter().zip(&mut times) {
                let start = Instant::now();
                run(0..COUNT, &mut buffers);
                times.push(start.elapsed().as_secs_f64() * 1e9 / COUNT as f64);
            }
        }
        let results = self.contenders.iter().zip(times).zip(wrong);
        Outcome {
            format: self.format.clone(),
            values: self.values,
            times: results
                .map(|(((who, _), times), wrong)| Time { who: *who, ns: median(times), wrong })
                .collect(),
        }
    }
}

pub fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

pub struct Time {
    pub who: Who,
    /// The median nanoseconds for one call.
    pub ns: f64,
    /// The number of inputs for which the output differs from the reference.
    pub wrong: usize,
}

pub struct Outcome {
    pub format: String,
    pub values: &'static str,
    pub times: Vec<Time>,
}

impl Outcome {
    pub fn time(&self, who: Who) -> Option<&Time> {
        self.times.iter().find(|time| time.who == who)
    }

    /// How many times as fast `ours` is.
    pub fn ratio(&self, ours: Who, theirs: Who) -> Option<f64> {
        Some(self.time(theirs)?.ns / self.time(ours)?.ns)
    }
}
