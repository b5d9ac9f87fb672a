//! Which command wrote each byte of RAM. A byte holds a small tag, and this table gives its meaning.

use super::ram::Plane;
use crate::bus::Cause;

/// The tag of a byte whose writer is not known. Any other is a place in the table, counted from 1.
pub(super) const UNKNOWN: u8 = 0;

#[derive(Clone, Default)]
pub(super) struct Writers {
    /// None where a tag is free.
    causes: Vec<Option<Cause>>,
}

impl Writers {
    const TAGS: usize = u8::MAX as usize;

    /// Gives a write a tag of its own.
    pub fn tag(&mut self, cause: Cause, ram: &mut [Plane; 2]) -> u8 {
        if self.causes.len() < Self::TAGS {
            self.causes.push(Some(cause));
            return self.causes.len() as u8;
        }
        let free = self.causes.iter().position(Option::is_none).unwrap_or_else(|| self.free_tags(ram));
        self.causes[free] = Some(cause);
        free as u8 + 1
    }

    pub fn cause(&self, tag: u8) -> Option<Cause> {
        *self.causes.get(usize::from(tag).checked_sub(1)?)?
    }

    /// Frees the tags that RAM no longer holds, and the oldest of the rest until half are free.
    /// Gives the place of one of them.
    fn free_tags(&mut self, ram: &mut [Plane; 2]) -> usize {
        let mut is_held = [false; Self::TAGS + 1];
        for &tag in ram.iter().flat_map(|plane| &plane.writers) {
            is_held[usize::from(tag)] = true;
        }
        let mut held: Vec<usize> = (0..Self::TAGS).filter(|place| is_held[place + 1]).collect();
        held.sort_by_key(|&place| self.causes[place].map(|cause| cause.time));
        let forgotten = held.len().saturating_sub(Self::TAGS / 2);
        for place in &held[..forgotten] {
            is_held[place + 1] = false;
        }
        if forgotten > 0 {
            let tags = ram.iter_mut().flat_map(|plane| plane.writers.iter_mut());
            tags.filter(|tag| !is_held[usize::from(**tag)]).for_each(|tag| *tag = UNKNOWN);
        }
        let mut free = 0;
        for place in (0..Self::TAGS).filter(|place| !is_held[place + 1]) {
            self.causes[place] = None;
            free = place;
        }
        free
    }
}
