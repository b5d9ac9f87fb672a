//! Buffers of pixels and of RAM that are used again.
//!
//! A test makes a panel, refreshes it and drops it. The allocator then gives the memory back to the system, and the
//! next test pays for every page afresh, which took longer than the refresh itself.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::thread::LocalKey;

/// What a buffer can hold.
pub trait Element: Copy + Default + 'static {
    /// How many unused buffers a thread keeps: about as many as one panel has.
    const KEPT: usize;
    /// Those buffers, the oldest first.
    fn spares() -> &'static LocalKey<RefCell<Vec<Vec<Self>>>>;
}

macro_rules! element {
    ($element:ty, $kept:literal) => {
        impl Element for $element {
            const KEPT: usize = $kept;

            fn spares() -> &'static LocalKey<RefCell<Vec<Vec<Self>>>> {
                thread_local! {
                    static SPARES: RefCell<Vec<Vec<$element>>> = const { RefCell::new(Vec::new()) };
                }
                &SPARES
            }
        }
    };
}

element!(u8, 6);
element!(u16, 3);
element!(bool, 2);

/// A slice whose memory is kept for the next one when it is dropped.
#[derive(Debug, PartialEq, Eq)]
pub struct Buffer<T: Element>(Vec<T>);

impl<T: Element> Buffer<T> {
    /// A buffer that holds anything, for the caller to write all of.
    pub(crate) fn to_overwrite(len: usize) -> Self {
        let take = |spares: &RefCell<Vec<Vec<T>>>| {
            let mut spares = spares.borrow_mut();
            // One that is much too large would keep a large panel's memory for as long as a small panel lives.
            let place = spares.iter().rposition(|spare| (len..=2 * len).contains(&spare.capacity()))?;
            Some(spares.remove(place))
        };
        match T::spares().try_with(take).ok().flatten() {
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

impl<T: Element> Clone for Buffer<T> {
    fn clone(&self) -> Self {
        let mut copy = Self::to_overwrite(self.len());
        copy.copy_from_slice(self);
        copy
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
            if spares.len() == T::KEPT {
                spares.remove(0);
            }
            spares.push(std::mem::take(&mut self.0));
        });
    }
}

#[test]
fn a_buffer_that_is_used_again_shows_nothing_of_its_last_use() {
    drop(Buffer::filled(7u8, 100));
    assert_eq!(*Buffer::filled(0u8, 60), [0; 60]);
    assert_eq!(*Buffer::filled(1u8, 100), [1; 100]);
}
