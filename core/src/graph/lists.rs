//! Many short lists in one allocation, as in the compressed rows of a sparse matrix.

use std::marker::PhantomData;
use std::ops::{Index, Range};

use index_vec::Idx;

/// A list of `T` for each index `I`. Lists are only ever added at the end.
#[derive(Clone, Debug)]
pub struct Lists<I, T> {
    items: Vec<T>,
    /// List i is `items[starts[i]..starts[i + 1]]`.
    starts: Vec<u32>,
    index: PhantomData<I>,
}

impl<I, T> Default for Lists<I, T> {
    fn default() -> Self {
        Self { items: Vec::new(), starts: vec![0], index: PhantomData }
    }
}

impl<I: Idx, T> Lists<I, T> {
    /// Makes `count` lists from pairs of a list's index and an item. The items of each list keep their order.
    pub fn grouped(count: usize, pairs: impl IntoIterator<Item = (I, T)>) -> Self
    where
        T: Copy,
    {
        let pairs = Vec::from_iter(pairs);
        Self::grouped_twice(count, || pairs.iter().copied())
    }

    /// The same for pairs that can be gone through twice, so that they need not be stored.
    pub fn grouped_twice<P: Iterator<Item = (I, T)>>(count: usize, pairs: impl Fn() -> P) -> Self
    where
        T: Copy,
    {
        // This is a counting sort. Each list's count is kept two places on, so summing leaves its start one place on.
        let mut starts = vec![0; count + 2];
        let mut any_item = None;
        pairs().for_each(|(list, item)| {
            starts[list.index() + 2] += 1;
            any_item = Some(item);
        });
        for list in 0..=count {
            starts[list + 1] += starts[list];
        }
        // Filling a list moves that entry on to its end, which is the next list's start.
        let total = starts.pop().unwrap_or(0) as usize;
        let mut items = any_item.map_or_else(Vec::new, |item| vec![item; total]);
        pairs().for_each(|(list, item)| {
            items[starts[list.index() + 1] as usize] = item;
            starts[list.index() + 1] += 1;
        });
        Self { items, starts, index: PhantomData }
    }

    /// Adds a list, and returns its index.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) -> I {
        let index = I::from_usize(self.len());
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
        index
    }

    /// The number of lists.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The items of all lists, in order.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The same, to be changed in place.
    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// Where a list lies in [`Self::items`].
    pub fn range(&self, list: I) -> Range<usize> {
        self.starts[list.index()] as usize..self.starts[list.index() + 1] as usize
    }

    /// Lists of the same lengths, with each item converted.
    pub fn map<U>(&self, convert: impl Fn(&T) -> U) -> Lists<I, U> {
        Lists { items: self.items.iter().map(convert).collect(), starts: self.starts.clone(), index: PhantomData }
    }

    /// The indices of the lists, in order.
    pub fn indices(&self) -> impl DoubleEndedIterator<Item = I> + use<I, T> {
        (0..self.len()).map(I::from_usize)
    }

    /// The lists, in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[T]> {
        self.indices().map(|list| &self[list])
    }
}

impl<I: Idx, T> Index<I> for Lists<I, T> {
    type Output = [T];

    fn index(&self, list: I) -> &[T] {
        &self.items[self.range(list)]
    }
}
