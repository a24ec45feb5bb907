//! Getting back to the middle of a long computation whose intermediate values were not kept.
//!
//! Keeping them all would take quadratic memory, and starting afresh for each step quadratic time.
//! But steps are asked for in order, by a few threads, so each can go on where another stopped.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// The most half-finished computations that are kept.
const MOST_CURSORS: usize = 16;

pub struct Playback<T> {
    initial: T,
    /// Values, each after so many moves, the least recently used first.
    cursors: Mutex<Vec<(usize, T)>>,
}

impl<T: Clone> Playback<T> {
    pub fn new(initial: T) -> Self {
        Self { initial, cursors: Mutex::default() }
    }

    pub fn initial(&self) -> &T {
        &self.initial
    }

    /// Looks at the value after `moves` moves. `advance` makes the move with the given index.
    pub fn after<R>(
        &self,
        moves: usize,
        advance: impl Fn(&mut T, usize),
        look: impl FnOnce(&T) -> R,
    ) -> R {
        let (done, mut value) =
            self.take_nearest(moves).unwrap_or_else(|| (0, self.initial.clone()));
        (done..moves).for_each(|index| advance(&mut value, index));
        let seen = look(&value);
        let mut cursors = self.cursors();
        if cursors.len() == MOST_CURSORS {
            cursors.remove(0);
        }
        cursors.push((moves, value));
        seen
    }

    fn take_nearest(&self, moves: usize) -> Option<(usize, T)> {
        let mut cursors = self.cursors();
        let usable = (0..cursors.len()).filter(|&at| cursors[at].0 <= moves);
        let nearest = usable.max_by_key(|&at| cursors[at].0)?;
        Some(cursors.remove(nearest))
    }

    fn cursors(&self) -> MutexGuard<'_, Vec<(usize, T)>> {
        self.cursors.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn two_readers_that_go_forwards_make_each_move_at_most_twice() {
        let (playback, made) = (Playback::new(Vec::new()), Cell::new(0));
        let advance = |list: &mut Vec<usize>, index| {
            made.set(made.get() + 1);
            list.push(index);
        };
        for moves in (0..50).flat_map(|early| [early + 50, early, early]) {
            assert_eq!(playback.after(moves, advance, Vec::clone), Vec::from_iter(0..moves));
        }
        assert_eq!(made.get(), 99 + 49);
    }
}
