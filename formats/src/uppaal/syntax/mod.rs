//! An UPPAAL model as it is written: the trees of its declarations, and its templates with their labels parsed.
//!
//! Nothing here knows what a name means. A template is parsed once, however many processes are made from it.

mod declarations;
mod labels;
mod statements;
mod system;
mod template;
mod tree;
mod types;

pub use labels::{LabelTexts, Synchronisation};
pub use system::{System, read_system};
pub use template::{BranchPointId, Edge, Node, Route, Template, Transition, TransitionId};
pub use tree::{
    Declaration, Declarator, Function, Initialiser, Instantiation, PriorityList, Statement, TypeKind, WrittenType,
};
