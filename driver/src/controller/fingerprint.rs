//! Knowing a picture again without keeping it.

/// A 32-bit FNV-1a hash.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Fingerprint(u32);

impl Fingerprint {
    pub(super) const EMPTY: Self = Self(0x811C_9DC5);
    const PRIME: u32 = 0x0100_0193;

    pub(super) fn add(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.0 ^= u32::from(byte);
            self.0 = self.0.wrapping_mul(Self::PRIME);
        }
    }
}
