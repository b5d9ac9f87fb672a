//! One file a chip. To add one, copy the file of its nearest sister and name it in this list.

mod il91874;
mod ssd1607;
mod ssd1608;
mod ssd1619a;
mod ssd1675a;
mod ssd1675b;
mod ssd1677;
mod ssd1680;
mod ssd1681;
mod ssd1683;
mod uc8151c;
mod uc8151d;
mod uc8171;
mod uc8176;
mod uc8179;
mod uc8253;
mod uc8276;

use super::Chip;

/// Every chip that is modelled. Where several would fit some traffic, advice names the first.
pub static CHIPS: &[&Chip] = &[
    &ssd1680::CHIP,
    &ssd1681::CHIP,
    &ssd1675b::CHIP,
    &ssd1675a::CHIP,
    &ssd1683::CHIP,
    &ssd1677::CHIP,
    &ssd1619a::CHIP,
    &ssd1608::CHIP,
    &ssd1607::CHIP,
    &uc8151d::CHIP,
    &uc8151c::CHIP,
    &uc8176::CHIP,
    &uc8171::CHIP,
    &uc8179::CHIP,
    &uc8253::CHIP,
    &uc8276::CHIP,
    &il91874::CHIP,
];
