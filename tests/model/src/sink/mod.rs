//! The runtime's `sink`, cut down to what `console.rs` needs.

pub mod console;
pub mod stdout;

pub mod chunk {
    #[derive(Clone, Copy)]
    pub enum Chunk<'a> {
        Text(&'a str),
        Bytes(&'a [u8]),
    }

    impl<'a> Chunk<'a> {
        pub fn as_bytes(self) -> &'a [u8] {
            match self {
                Self::Text(text) => text.as_bytes(),
                Self::Bytes(bytes) => bytes,
            }
        }
    }
}

pub mod interface {
    pub trait Sink {
        fn write(&mut self, chunk: super::chunk::Chunk<'_>) -> core::fmt::Result;
    }
}
