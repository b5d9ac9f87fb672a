//! Pictures of one bit a pixel, where 1 is white.

/// Bytes that do not compress or repeat (xorshift64).
pub fn noise(state: &mut u64, len: usize) -> Vec<u8> {
    let mut next = || {
        *state ^= *state << 13;
        *state ^= *state >> 7;
        *state ^= *state << 17;
        state.to_le_bytes()
    };
    std::iter::repeat_with(&mut next).flatten().take(len).collect()
}

/// White, with lines of speckle for text on one line in eight.
pub fn mostly_white(stride: usize, lines: usize) -> Vec<u8> {
    const LINE_PITCH: usize = 64;
    const TEXT_HEIGHT: usize = 8;
    let mut state = 1;
    let line = |y| if y % LINE_PITCH < TEXT_HEIGHT { noise(&mut state, stride) } else { vec![0xFF; stride] };
    (0..lines).flat_map(line).collect()
}
