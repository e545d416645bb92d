//! Finds an argument by its number. A `va_list` can only be read forwards, and only past arguments
//! of known type.

use core::mem::MaybeUninit;
use core::num::NonZeroU32;

use cformat_runtime::for_ffi::{Fault, SMALL};
use cformat_syntax::Use;

use super::abi::{Cursor, VaList};
use super::types::Type;

/// The most arguments that a format may take out of order, which is glibc's `NL_ARGMAX`. Each takes
/// a byte of stack, so on bare metal the limit is the 127 arguments that C promises for a call.
const MAX_NUMBER: usize = if cfg!(target_os = "none") { 127 } else { 4096 };

/// The type of each argument, as far as the format has been read.
pub(crate) struct Types {
    /// The first `len` are initialised.
    types: [MaybeUninit<Option<Type>>; MAX_NUMBER],
    len: usize,
    /// How many arguments have a type.
    known: usize,
    /// Whether every use so far has taken the next argument. Such a format can have any number of
    /// arguments.
    is_in_order: bool,
}

impl Types {
    #[inline]
    pub(crate) fn new() -> Self {
        let types = [const { MaybeUninit::uninit() }; MAX_NUMBER];
        Self { types, len: 0, known: 0, is_in_order: true }
    }

    #[inline]
    fn get(&self, index: usize) -> Option<Type> {
        // SAFETY: the first `len` are initialised.
        if index < self.len { unsafe { self.types.get(index)?.assume_init() } } else { None }
    }

    /// Notes a use of an argument.
    #[inline(always)]
    pub(crate) fn note(&mut self, number: NonZeroU32, wanted: Type) -> Result<(), Fault> {
        let index = Use::index_of(number);
        if !SMALL
            && index == self.len
            && let Some(place) = self.types.get_mut(index)
        {
            place.write(Some(wanted));
            self.is_in_order &= index == self.known;
            self.len = index + 1;
            self.known += 1;
            return Ok(());
        }
        self.note_any(index, wanted)
    }

    #[inline(never)]
    fn note_any(&mut self, index: usize, wanted: Type) -> Result<(), Fault> {
        self.is_in_order &= index == self.known;
        if !self.is_in_order && index.max(self.known.saturating_sub(1)) >= MAX_NUMBER {
            return Err(Fault::NumberLimit);
        }
        match self.get(index) {
            Some(noted) if noted == wanted => return Ok(()),
            Some(_) => return Err(Fault::TwoTypes),
            None => self.known += 1,
        }
        if index < MAX_NUMBER {
            while self.len <= index {
                self.types[self.len.min(MAX_NUMBER - 1)].write(None);
                self.len += 1;
            }
            self.types[index].write(Some(wanted));
        }
        Ok(())
    }

    /// The first argument that has no type, although a later one has.
    #[inline]
    pub(crate) fn gap(&self) -> Option<NonZeroU32> {
        if self.known >= self.len {
            return None;
        }
        NonZeroU32::new((0..self.len).find(|&index| self.get(index).is_none())? as u32 + 1)
    }
}

/// A `va_list` with the type of each of its arguments.
pub(crate) struct Arguments<'a> {
    types: &'a Types,
    list: VaList,
    cursor: Cursor,
    /// The index of the argument at the cursor.
    next: usize,
}

impl<'a> Arguments<'a> {
    /// # Safety
    /// The list stays live for as long as the result is used, and has arguments of these types.
    #[inline]
    pub(crate) unsafe fn new(types: &'a Types, list: VaList) -> Self {
        // SAFETY: the list is live.
        Self { types, list, cursor: unsafe { list.cursor() }, next: 0 }
    }

    /// The address of an argument.
    ///
    /// # Safety
    /// The uses come in the order and with the types that were noted.
    #[inline(always)]
    pub(crate) unsafe fn find(&mut self, number: NonZeroU32, wanted: Type) -> *const u8 {
        let index = Use::index_of(number);
        // SAFETY: the argument at the cursor is the one that is wanted, or `find_any` makes it so.
        unsafe {
            if SMALL || index != self.next {
                return self.find_any(index, wanted);
            }
            self.next += 1;
            self.cursor.next(wanted.class())
        }
    }

    /// Finds an argument that may lie anywhere in the list, also behind the cursor.
    ///
    /// # Safety
    /// As for [`find`](Self::find).
    #[inline(never)]
    unsafe fn find_any(&mut self, index: usize, wanted: Type) -> *const u8 {
        if index < self.next {
            // SAFETY: the list is live.
            self.cursor = unsafe { self.list.cursor() };
            self.next = 0;
        }
        loop {
            // An argument past the table occurs only in a format that is in order, so it is the one
            // that is wanted.
            let class = self.types.get(self.next).unwrap_or(wanted).class();
            // SAFETY: that is the class of the argument at the cursor.
            let place = unsafe { self.cursor.next(class) };
            self.next += 1;
            if self.next > index {
                return place;
            }
        }
    }
}
