//! An index that may be absent, in four bytes where an `Option` takes eight. A graph holds millions of them.

use std::marker::PhantomData;

use index_vec::Idx;

/// An `Option<I>`.
#[derive(Clone, Copy, PartialEq)]
pub struct Maybe<I>(u32, PhantomData<I>);

impl<I> Default for Maybe<I> {
    fn default() -> Self {
        Self::NONE
    }
}

impl<I> Maybe<I> {
    /// No index. No graph is large enough to have the one that stands for this.
    pub const NONE: Self = Self(u32::MAX, PhantomData);
}

impl<I: Idx> Maybe<I> {
    /// The index, if there is one.
    pub fn get(self) -> Option<I> {
        (self.0 != u32::MAX).then(|| I::from_usize(self.0 as usize))
    }
}

impl<I: Idx> From<Option<I>> for Maybe<I> {
    fn from(index: Option<I>) -> Self {
        index.map_or(Self::NONE, |index| Self(index.index() as u32, PhantomData))
    }
}
