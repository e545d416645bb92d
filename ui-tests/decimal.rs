use cformat::{cprintf, decimal};

fn main() {
    let price = rust_decimal::Decimal::ONE;
    cprintf!("%.2f", price);
    cprintf!("%c", decimal(&price));
}
