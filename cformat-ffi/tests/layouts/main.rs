//! Tests the ABIs for which no C caller can be compiled, on lists laid out from their
//! specifications. The tests include the crate's files as modules, so they run on any host.
#![allow(unsafe_code, reason = "these tests make lists as C does")]
#![allow(dead_code, reason = "the crate uses the rest of its files")]

#[path = "../../src/va_list/abi/passing.rs"]
mod passing;
#[path = "../../src/va_list/abi/slots.rs"]
mod slots;
#[path = "../../src/va_list/abi/xtensa.rs"]
mod xtensa;

use passing::Class::{self, *};

#[repr(align(16))]
struct Memory([u8; 128]);

/// Checks that a list which starts at `start` has each argument at its offset.
fn row(layout: slots::Layout, start: usize, arguments: &[(Class, usize)]) {
    let memory = Memory([0; 128]);
    let mut next = memory.0[start..].as_ptr();
    for (at, &(class, offset)) in arguments.iter().enumerate() {
        // SAFETY: no argument is passed by reference, so nothing is read.
        let place = unsafe { layout.pass(&mut next, class) };
        assert_eq!(place.addr() - memory.0.as_ptr().addr(), offset, "argument {at}");
    }
}

/// Checks that a `long double` is passed by reference, in one slot of `size` bytes with no extra
/// alignment.
fn by_reference(layout: slots::Layout, size: usize) {
    let value = 0u128;
    let memory = &mut Memory([0; 128]);
    let slot = memory.0[size_of::<usize>().max(size)..].as_mut_ptr();
    let mut next = slot.cast_const();
    // SAFETY: the slot is aligned for a pointer, and holds one before `pass` reads it.
    let place = unsafe {
        slot.cast::<*const u128>().write(&raw const value);
        layout.pass(&mut next, LongDouble)
    };
    assert_eq!((place.cast(), next), (&raw const value, slot.wrapping_add(size).cast_const()));
}

/// LoongArch's procedure call standard: variadic arguments go in general registers, which the
/// callee saves just below the arguments on the stack. A value that takes two registers starts at
/// an even one. The offsets count from `a0`.
#[test]
#[cfg(target_endian = "little")]
fn loongarch64() {
    let arguments = [
        (LongDouble, 16),
        (Int32, 32),
        (Double, 40),
        (Int64, 48),
        // `a7` stays unused, and the stack starts at 64.
        (LongDouble, 64),
        (Int32, 80),
        (LongDouble, 96),
    ];
    row(slots::WIDE, 8, &arguments);
}

/// Like `loongarch64`, but with registers of four bytes. A value wider than two registers is passed
/// by reference.
#[test]
fn loongarch32() {
    row(
        slots::NARROW,
        4,
        &[(Double, 8), (Int32, 16), (Int32, 20), (Int32, 24), (Int64, 32), (Int32, 40)],
    );
    by_reference(slots::NARROW, 4);
}

/// The UEFI specification, 2.3.2 and 2.3.4: cdecl on x86, and Microsoft's convention on x86-64. On
/// AArch64, Rust's UEFI target uses the `va_list` of Windows.
#[test]
#[cfg(target_endian = "little")]
fn uefi() {
    row(slots::X86, 0, &[(Int32, 0), (Double, 4), (Int64, 12), (Int32, 20)]);
    for layout in [slots::MICROSOFT_X64, slots::WIDE] {
        row(layout, 8, &[(Int32, 8), (Double, 16), (Int32, 24), (Int64, 32), (Int32, 40)]);
    }
}

/// By Xtensa's ISA manual, six words of arguments go in `a2` to `a7`, and a 64-bit value takes a
/// pair that starts at an even register. gcc's `va_start` points `__va_stk` 32 bytes below the
/// arguments on the stack, and `__va_ndx` skips from 24 to 32.
#[test]
fn xtensa() {
    #[repr(C)]
    struct List(*const u8, *const u8, u32);
    const STACK: usize = 64;
    let cases: [(u32, &[(Class, usize)]); 5] = [
        (4, &[(Double, 8), (Int32, 16), (Int32, 20), (Int32, STACK), (Int64, STACK + 8)]),
        (12, &[(Int64, 16), (Double, STACK), (Int32, STACK + 8), (Int32, STACK + 12)]),
        // A 64-bit value is not split between `a7` and the stack, and no later argument goes back
        // to `a7`.
        (20, &[(Int64, STACK), (Int32, STACK + 8), (Double, STACK + 16)]),
        (32, &[(Int32, STACK), (Int32, STACK + 4)]),
        (36, &[(Double, STACK + 8)]),
    ];
    let memory = Memory([0; 128]);
    let registers = memory.0.as_ptr();
    for (index, arguments) in cases {
        let list = List(registers.wrapping_add(STACK - 32), registers, index);
        // SAFETY: `List` has the layout of Xtensa's `va_list`, and `next` only computes addresses.
        unsafe {
            let mut cursor = xtensa::Cursor::new(std::mem::transmute::<List, xtensa::Raw>(list));
            for &(class, offset) in arguments {
                assert_eq!(cursor.next(class), registers.wrapping_add(offset), "from {index}");
            }
        }
    }
}
