//! Gives equal lists one index, so that each is stored once and two are compared by their indices.

use std::hash::{Hash, Hasher};
use std::ops::Index;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use index_vec::Idx;
use rustc_hash::FxHasher;

use super::lists::Lists;

/// In a set of up to so many lists, looking at each is quicker than hashing one. Many sets stay that small.
const FEW_LISTS: usize = 4;

/// A set of lists. Indices are handed out from 0, in the order that lists first come.
#[derive(Clone, Debug)]
pub struct Interner<I, T> {
    lists: Lists<I, T>,
    /// Each list's hash stands beside its index, so that growing and probing the table need not read the lists.
    table: HashTable<(u32, I)>,
}

impl<I, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self { lists: Lists::default(), table: HashTable::new() }
    }
}

impl<I: Idx, T: Clone + Eq + Hash> Interner<I, T> {
    /// The index of a list that has been interned.
    pub fn find(&self, list: &[T]) -> Option<I> {
        debug_assert_eq!(self.table.len(), self.len(), "the set is not closed");
        let hash = hash_of(list);
        let is_same = |&(known, index): &(u32, I)| known == hash && self.lists[index] == *list;
        self.table.find(widened(hash), is_same).map(|&(_, index)| index)
    }

    /// The index of the list, which is added if it is new.
    pub fn intern(&mut self, list: &[T]) -> I {
        if self.len() <= FEW_LISTS
            && let Some(index) = self.lists.indices().find(|&index| self.lists[index] == *list)
        {
            return index;
        }
        let hash = hash_of(list);
        let is_same = |&(known, index): &(u32, I)| known == hash && self.lists[index] == *list;
        match self.table.entry(widened(hash), is_same, |&(known, _)| widened(known)) {
            Entry::Occupied(entry) => entry.get().1,
            Entry::Vacant(entry) => {
                let index = self.lists.push(list.iter().cloned());
                entry.insert((hash, index));
                index
            }
        }
    }

    /// The set in which each list is converted, and keeps its index. No two lists may become equal.
    pub fn map(&self, convert: impl Fn(&[T]) -> Vec<T>) -> Self {
        let mut converted = Self::default();
        for list in self.iter() {
            converted.intern(&convert(list));
        }
        debug_assert_eq!(converted.len(), self.len(), "different lists stay different");
        converted
    }

    /// Frees the table. The lists can still be read by their indices, but none may be found or added.
    pub fn close(&mut self) {
        self.table = HashTable::new();
    }

    /// The number of different lists.
    pub fn len(&self) -> usize {
        self.lists.len()
    }

    /// The lists, in the order of their indices.
    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        self.lists.iter()
    }

    /// The memory that the lists' items take.
    pub fn bytes(&self) -> usize {
        size_of_val(self.lists.items())
    }
}

impl<I: Idx, T> Index<I> for Interner<I, T> {
    type Output = [T];

    fn index(&self, index: I) -> &[T] {
        &self.lists[index]
    }
}

fn hash_of<T: Hash>(list: &[T]) -> u32 {
    let mut hasher = NearHasher::default();
    list.iter().for_each(|item| item.hash(&mut hasher));
    hasher.finish() as u32
}

/// A hash under which lists are neighbours in the table if they differ only in the last bits of large numbers.
///
/// A long loop that is unrolled makes such lists one after the other. Scattering them would miss the cache for each.
#[derive(Default)]
struct NearHasher {
    scattered: FxHasher,
    near: u32,
}

impl Hasher for NearHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.scattered.write(bytes);
    }

    fn write_u8(&mut self, number: u8) {
        self.scattered.write_u8(number);
    }

    fn write_u32(&mut self, number: u32) {
        self.write_i64(number.into());
    }

    fn write_usize(&mut self, number: usize) {
        self.scattered.write_usize(number);
    }

    fn write_i64(&mut self, number: i64) {
        const LARGE: u64 = 1 << 15;
        const LAST_BITS: i64 = 127;
        let near = if number.unsigned_abs() < LARGE { 0 } else { number & LAST_BITS };
        if near != 0 {
            self.near = self.near.wrapping_mul(17).wrapping_add(near as u32);
        }
        self.scattered.write_i64(number - near);
    }

    /// The table finds a place by the lowest bits, and tells the lists there apart by the highest. Neighbours stand a
    /// few places apart, since a solid run of them would make the search for any other list long.
    fn finish(&self) -> u64 {
        const SPACING: u32 = 5;
        ((self.scattered.finish() as u32).wrapping_add(self.near.wrapping_mul(SPACING)) ^ (self.near << 25)).into()
    }
}

/// The table reads both the lowest and the highest bits of a 64-bit hash, so the 32 bits fill both halves.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}
