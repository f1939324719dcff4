//! Collects the names in the syntax of one module.
//!
//! It takes the module's items, and gives the names that they define, the names that they import, and every path that
//! they mention. Nothing is resolved here. Items under `#[cfg(test)]` are left out.

use std::collections::HashSet;

use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Ident, Item, UseTree, Visibility};

/// A path as it is written, such as `crate::zone::Dbm`.
#[derive(Clone)]
pub struct WrittenPath {
    pub segments: Vec<String>,
    /// The line of its last segment, counted from 1.
    pub line: usize,
}

/// One leaf of a `use` declaration.
pub struct Import {
    pub path: WrittenPath,
    /// The name that it brings into scope, or `None` for a glob.
    pub name: Option<String>,
    /// Whether it has a `pub` of any kind.
    pub is_reexport: bool,
}

/// The names of one module. A `use` within a function counts as one of the whole module.
#[derive(Default)]
pub struct Names {
    /// The items that it defines, other than modules.
    pub defined: HashSet<String>,
    pub imports: Vec<Import>,
    /// The paths in its expressions, types, patterns and macro calls.
    pub mentions: Vec<WrittenPath>,
}

impl Names {
    /// Collects the names in `items`, without entering the modules among them.
    pub fn of(items: &[Item]) -> Self {
        let mut collector = Collector::default();
        for item in items {
            let (name, attributes) = name_and_attributes(item);
            if !is_for_tests(attributes) {
                collector.names.defined.extend(name.map(Ident::to_string));
                collector.visit_item(item);
                collector.variables.clear();
            }
        }
        collector.names
    }
}

/// Whether `#[cfg(test)]` is among the attributes.
pub fn is_for_tests(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| {
        attribute.path().is_ident("cfg") && attribute.parse_args::<Ident>().is_ok_and(|condition| condition == "test")
    })
}

fn name_and_attributes(item: &Item) -> (Option<&Ident>, &[Attribute]) {
    match item {
        Item::Const(item) => (Some(&item.ident), &item.attrs),
        Item::Enum(item) => (Some(&item.ident), &item.attrs),
        Item::Fn(item) => (Some(&item.sig.ident), &item.attrs),
        Item::Impl(item) => (None, &item.attrs),
        Item::Macro(item) => (item.ident.as_ref(), &item.attrs),
        Item::Static(item) => (Some(&item.ident), &item.attrs),
        Item::Struct(item) => (Some(&item.ident), &item.attrs),
        Item::Trait(item) => (Some(&item.ident), &item.attrs),
        Item::Type(item) => (Some(&item.ident), &item.attrs),
        Item::Union(item) => (Some(&item.ident), &item.attrs),
        Item::Use(item) => (None, &item.attrs),
        _ => (None, &[]),
    }
}

#[derive(Default)]
struct Collector {
    names: Names,
    /// The variables bound so far in the current function, which hide items of the same name.
    variables: HashSet<String>,
}

impl Collector {
    fn mention(&mut self, segments: &[&Ident]) {
        let Some(last) = segments.last() else { return };
        let is_variable = segments.len() == 1 && self.variables.contains(&last.to_string());
        if !is_variable {
            let line = last.span().start().line;
            let segments = segments.iter().map(ToString::to_string).collect();
            self.names.mentions.push(WrittenPath { segments, line });
        }
    }

    /// Adds an import for each leaf of `tree`, which is written after `prefix`.
    fn import(&mut self, prefix: &[String], tree: &UseTree, is_reexport: bool) {
        let extended = |segment: &Ident| {
            let mut segments = prefix.to_vec();
            // In `use zone::{self}`, the leaf stands for the prefix.
            if segment != "self" || prefix.is_empty() {
                segments.push(segment.to_string());
            }
            WrittenPath { segments, line: segment.span().start().line }
        };
        let (path, name) = match tree {
            UseTree::Path(branch) => return self.import(&extended(&branch.ident).segments, &branch.tree, is_reexport),
            UseTree::Group(group) => {
                for member in &group.items {
                    self.import(prefix, member, is_reexport);
                }
                return;
            }
            UseTree::Name(leaf) => {
                let path = extended(&leaf.ident);
                let name = path.segments.last().cloned();
                (path, name)
            }
            UseTree::Rename(leaf) => (extended(&leaf.ident), Some(leaf.rename.to_string())),
            UseTree::Glob(glob) => {
                let line = glob.star_token.span.start().line;
                (WrittenPath { segments: prefix.to_vec(), line }, None)
            }
        };
        self.names.imports.push(Import { path, name, is_reexport });
    }

    /// A macro's input need not be Rust, so every run of names joined by `::` is taken for a path.
    fn scan_tokens(&mut self, stream: TokenStream) {
        let tokens: Vec<TokenTree> = stream.into_iter().collect();
        let mut position = 0;
        while let Some(token) = tokens.get(position) {
            let before = &tokens[..position];
            position += 1;
            match token {
                TokenTree::Group(group) => self.scan_tokens(group.stream()),
                TokenTree::Ident(first) => {
                    let mut segments = vec![first];
                    while let Some(segment) = segment_after_colons(&tokens[position..]) {
                        segments.push(segment);
                        position += 3;
                    }
                    let is_label = segments.len() == 1 && starts_with_label_sign(&tokens[position..]);
                    if !is_label && !ends_with_member_dot(before) {
                        self.mention(&segments);
                    }
                }
                TokenTree::Punct(_) | TokenTree::Literal(_) => {}
            }
        }
    }
}

fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// The `name` of tokens that start with `::name`.
fn segment_after_colons(tokens: &[TokenTree]) -> Option<&Ident> {
    match tokens {
        [first, second, TokenTree::Ident(name), ..] if is_sign(first, ':') && is_sign(second, ':') => Some(name),
        _ => None,
    }
}

/// Whether the tokens start with a lone `:` or `=`, which follows the name of a field or an attribute.
fn starts_with_label_sign(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(sign), ..] if sign.spacing() == Spacing::Alone && ":=".contains(sign.as_char()))
}

/// Whether the tokens end with the dot before a field or a method, as opposed to the two of a range.
fn ends_with_member_dot(tokens: &[TokenTree]) -> bool {
    tokens.iter().rev().take_while(|token| is_sign(token, '.')).count() == 1
}

impl<'ast> Visit<'ast> for Collector {
    fn visit_item_use(&mut self, item: &'ast syn::ItemUse) {
        if item.leading_colon.is_none() {
            self.import(&[], &item.tree, !matches!(item.vis, Visibility::Inherited));
        }
    }

    fn visit_path(&mut self, path: &'ast syn::Path) {
        if path.leading_colon.is_none() {
            let segments: Vec<&Ident> = path.segments.iter().map(|segment| &segment.ident).collect();
            self.mention(&segments);
        }
        // The segments' generic arguments hold further paths.
        visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        self.visit_path(&call.path);
        self.scan_tokens(call.tokens.clone());
    }

    fn visit_impl_item_fn(&mut self, method: &'ast syn::ImplItemFn) {
        if !is_for_tests(&method.attrs) {
            visit::visit_impl_item_fn(self, method);
            self.variables.clear();
        }
    }

    fn visit_local(&mut self, binding: &'ast syn::Local) {
        // In `let layout = layout()`, the variable does not yet hide the function.
        if let Some(value) = &binding.init {
            self.visit_local_init(value);
        }
        self.visit_pat(&binding.pat);
    }

    fn visit_pat_ident(&mut self, pattern: &'ast syn::PatIdent) {
        let name = pattern.ident.to_string();
        // Only its capital tells a constant or a unit struct in a pattern from a new variable.
        if name.starts_with(char::is_uppercase) {
            self.mention(&[&pattern.ident]);
        } else {
            self.variables.insert(name);
        }
        visit::visit_pat_ident(self, pattern);
    }

    // A child module has names of its own, and an attribute's path names no item of the crate.
    fn visit_item_mod(&mut self, _: &'ast syn::ItemMod) {}
    fn visit_attribute(&mut self, _: &'ast Attribute) {}
}
