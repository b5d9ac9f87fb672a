//! Buffers of pixels that are used again.
//!
//! A test makes a panel, refreshes it and drops it. The allocator then gives the memory back to the system, and the
//! next test pays for every page afresh, which took longer than the refresh itself.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::thread::LocalKey;

/// How many buffers of each type a thread keeps: the glass before a refresh and after it, and one to spare.
const KEPT: usize = 3;

/// What a buffer can hold.
pub trait Element: Copy + Default + 'static {
    /// This thread's unused buffers.
    fn spares() -> &'static LocalKey<RefCell<Vec<Vec<Self>>>>;
}

thread_local! {
    static BYTES: RefCell<Vec<Vec<u8>>> = const { RefCell::new(Vec::new()) };
    static WORDS: RefCell<Vec<Vec<u16>>> = const { RefCell::new(Vec::new()) };
}

impl Element for u8 {
    fn spares() -> &'static LocalKey<RefCell<Vec<Vec<Self>>>> {
        &BYTES
    }
}

impl Element for u16 {
    fn spares() -> &'static LocalKey<RefCell<Vec<Vec<Self>>>> {
        &WORDS
    }
}

/// A slice whose memory is kept for the next one when it is dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Buffer<T: Element>(Vec<T>);

impl<T: Element> Buffer<T> {
    /// A buffer that holds anything, for the caller to write all of.
    pub(crate) fn to_overwrite(len: usize) -> Self {
        let spare = T::spares().try_with(|spares| spares.borrow_mut().pop()).ok().flatten();
        // One that is much too large would keep a large panel's memory for as long as a small panel lives.
        match spare.filter(|spare| (len..=2 * len).contains(&spare.capacity())) {
            Some(mut spare) => {
                spare.resize(len, T::default());
                Self(spare)
            }
            None => Self(vec![T::default(); len]),
        }
    }

    pub(crate) fn filled(value: T, len: usize) -> Self {
        let mut buffer = Self::to_overwrite(len);
        buffer.fill(value);
        buffer
    }
}

impl<T: Element> From<Vec<T>> for Buffer<T> {
    fn from(elements: Vec<T>) -> Self {
        Self(elements)
    }
}

impl<T: Element> Deref for Buffer<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Element> DerefMut for Buffer<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<'a, T: Element> IntoIterator for &'a Buffer<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<T: Element> Drop for Buffer<T> {
    fn drop(&mut self) {
        // The thread's locals may have gone already, and the memory is then simply freed.
        let _ = T::spares().try_with(|spares| {
            let mut spares = spares.borrow_mut();
            if spares.len() < KEPT {
                spares.push(std::mem::take(&mut self.0));
            }
        });
    }
}

#[test]
fn a_buffer_that_is_used_again_shows_nothing_of_its_last_use() {
    drop(Buffer::filled(7u8, 100));
    assert_eq!(*Buffer::filled(0u8, 60), [0; 60]);
    assert_eq!(*Buffer::filled(1u8, 100), [1; 100]);
}
