//! `lua_pushfstring` of Lua 5.4.9, from `luaO_pushvfstring` in `lobject.c`.

use super::table::{Dialect, Kind, Row, Syntax};

pub static DIALECT: Dialect = Dialect {
    name: "lua",
    title: "Lua 5.4",
    functions: &[("lua_pushfstring", 2), ("luaL_error", 2)],
    syntax: Syntax::LikePrintf,
    rows: &[
        Row::new("", "%", &[]),
        Row::new("", "s", &[Kind::String]),
        Row::new("", "d", &[Kind::Int]),
        // `lua_Integer` and `lua_Number`, as `luaconf.h` sets them by default.
        Row::new("", "I", &[Kind::LongLong]),
        Row::new("", "f", &[Kind::Double]),
        Row::new("", "p", &[Kind::Pointer]),
        Row::new("", "c", &[Kind::Byte]),
        Row::new("", "U", &[Kind::LongCodePoint]),
    ],
    summary: "it has `%s`, `%d`, `%I` for 64 bits, `%f`, `%p`, `%c`, `%U` and `%%`, with no flag, width, precision or length",
    relatives: Some("LuaJIT or Luau"),
    needs_ascii: false,
};
