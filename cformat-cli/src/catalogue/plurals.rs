//! A catalogue's `Plural-Forms`: how many forms there are, and which counts each one serves.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use cformat::cformat;

use super::finding::Finding;
use super::formula::{Formula, Unreadable};
use super::header::Header;

/// As in `msgfmt`, the formula is tried on each count up to this one.
const LAST_TRIED: u64 = 1000;
/// As in `msgfmt`, a form that serves this many of the tried counts must print every argument.
const OFTEN: usize = 5;
/// How many counts above `LAST_TRIED` are tried for a `range:` flag. Languages repeat their forms
/// every hundred, and the bound keeps the work for one entry small.
const TRIED_BEYOND: usize = 100;

pub enum Plurals {
    /// The header has no `Plural-Forms`, or has the placeholder of a template.
    Unstated,
    /// The header's `Plural-Forms` has a mistake.
    Broken,
    Stated(Rule),
}

pub struct Rule {
    /// The number of forms.
    pub forms: u64,
    formula: Formula,
    /// For each form, the tried counts that it serves, in order.
    served: HashMap<u64, Vec<u64>>,
}

impl Plurals {
    /// `line` finds the line of the header that an error is about.
    pub fn read(header: &Header, line: impl Fn() -> usize) -> Result<Self, Finding> {
        match (header.value("nplurals="), header.value("plural=")) {
            (Some("INTEGER"), Some("EXPRESSION")) | (None, _) | (_, None) => Ok(Self::Unstated),
            (Some(forms), Some(formula)) => {
                let rule = Rule::new(forms, formula);
                rule.map(Self::Stated).map_err(|finding| Finding { line: line(), ..finding })
            }
        }
    }

    /// The rule that says which counts the forms of an entry serve, if it has `forms` of them.
    pub fn rule_for(&self, forms: usize) -> Option<&Rule> {
        match self {
            Self::Stated(rule) if rule.forms == forms as u64 => Some(rule),
            _ => None,
        }
    }
}

impl Rule {
    /// The line of an error is left for the caller to set.
    fn new(forms: &str, text: &str) -> Result<Self, Finding> {
        let digits = forms.split(|char: char| !char.is_ascii_digit()).next().unwrap_or_default();
        let Ok(forms @ 1..) = digits.parse::<u64>() else {
            let finding = Finding::error(0, "`nplurals=` needs the number of forms, 1 or more");
            return Err(finding.showing("nplurals", forms, Some(0..forms.len())));
        };
        let error = |why, fault| Finding::error(0, why).showing("plural", text, fault);
        let formula =
            Formula::parse(text).map_err(|Unreadable { why, at }| error(why, Some(at..at)))?;
        let mut served = HashMap::<u64, Vec<u64>>::new();
        for count in 0..=LAST_TRIED {
            let why = match formula.form(count) {
                Some(form) if form < forms => {
                    served.entry(form).or_default().push(count);
                    continue;
                }
                Some(form) => cformat!(
                    "the plural expression gives form %d for n = %u, but nplurals=%u ends at form %u",
                    form.cast_signed(),
                    count,
                    forms,
                    forms - 1
                ),
                None => cformat!("the plural expression divides by zero for n = %u", count),
            };
            return Err(error(why, None));
        }
        Ok(Self { forms, formula, served })
    }

    /// If `form` serves too many counts to leave an argument out, returns the first few of them.
    /// `range` holds the counts that the entry is used for, if it has such a flag.
    pub fn many_counts(&self, form: u64, range: Option<&RangeInclusive<u64>>) -> Option<Vec<u64>> {
        let served = self.served.get(&form).filter(|served| served.len() >= OFTEN)?;
        let range = range.cloned().unwrap_or(0..=u64::MAX);
        let tried = &served[served.partition_point(|count| count < range.start())..];
        let tried = tried.iter().copied().take_while(|count| range.contains(count));
        let beyond = (LAST_TRIED + 1).max(*range.start())..=*range.end();
        let beyond = beyond.take(TRIED_BEYOND).filter(|&n| self.formula.form(n) == Some(form));
        let counts = Vec::from_iter(tried.chain(beyond).take(3));
        (counts.len() > 1).then_some(counts)
    }
}
