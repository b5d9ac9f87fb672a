//! One file a chip. To add one, copy the file of its nearest sister and name it in this list.

mod ssd1675a;
mod ssd1675b;
mod ssd1680;
mod ssd1681;
mod uc8151c;
mod uc8151d;
mod uc8171;
mod uc8176;

use super::Chip;

/// Every chip that is modelled. Where several would fit some traffic, advice names the first.
pub static CHIPS: &[&Chip] = &[
    &ssd1680::CHIP,
    &ssd1681::CHIP,
    &ssd1675b::CHIP,
    &ssd1675a::CHIP,
    &uc8151d::CHIP,
    &uc8151c::CHIP,
    &uc8176::CHIP,
    &uc8171::CHIP,
];
