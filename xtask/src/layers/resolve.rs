//! Follows a path to the module that defines its item.
//!
//! It takes a crate's modules, and gives the uses that each makes of the others. An item counts where it is defined,
//! however many imports and re-exports lie between.

use super::modules::{ModuleId, ModuleTree};
use super::paths::WrittenPath;

/// A place where one module names an item of another.
pub struct Use<'a> {
    pub user: ModuleId,
    pub definer: ModuleId,
    pub path: &'a WrittenPath,
}

/// Every use in the crate, with a module's imports before its other paths.
pub fn uses(tree: &ModuleTree) -> Vec<Use<'_>> {
    let mut resolver = Resolver { tree, in_progress: Vec::new() };
    let mut uses = Vec::new();
    for user in tree.ids() {
        let names = &tree[user].names;
        let imports = names.imports.iter().map(|import| (&import.path, import.is_reexport));
        let mentions = names.mentions.iter().map(|path| (path, false));
        for (path, is_reexport) in imports.chain(mentions) {
            for meaning in resolver.resolve(user, &path.segments) {
                let Meaning::ItemOf(definer) = meaning else { continue };
                // A module that only passes on an item from within itself does not depend on that item.
                let only_passes_on = is_reexport && tree.lineage(definer).contains(&user);
                if definer != user && !only_passes_on {
                    uses.push(Use { user, definer, path });
                }
            }
        }
    }
    uses
}

/// What a name stands for. It can have several meanings, as when a function is named after its module.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Module(ModuleId),
    ItemOf(ModuleId),
    /// It is imported from another crate.
    Foreign,
}

struct Resolver<'a> {
    tree: &'a ModuleTree,
    /// The look-ups that have begun and not ended. Imports can lead back to one of them.
    in_progress: Vec<(ModuleId, &'a str)>,
}

impl<'a> Resolver<'a> {
    /// The meanings of a path that is written in `scope`. There are none if its first segment is unknown there.
    fn resolve(&mut self, scope: ModuleId, segments: &'a [String]) -> Vec<Meaning> {
        let Some((first, rest)) = segments.split_first() else { return Vec::new() };
        let mut meanings = self.look_up(scope, first);
        for segment in rest {
            // What follows a type is a variant or an associated item, which counts as the type does.
            let Some(module) = module_among(&meanings) else { break };
            meanings = self.look_up(module, segment);
            if meanings.is_empty() {
                // The code compiles, so a macro must have defined the name there.
                meanings.push(Meaning::ItemOf(module));
            }
        }
        meanings
    }

    fn look_up(&mut self, scope: ModuleId, name: &'a str) -> Vec<Meaning> {
        match name {
            "crate" => vec![Meaning::Module(ModuleId::ROOT)],
            "self" => vec![Meaning::Module(scope)],
            "super" => self.tree[scope].parent.map(Meaning::Module).into_iter().collect(),
            _ if self.in_progress.contains(&(scope, name)) => self.declared(scope, name),
            _ => {
                self.in_progress.push((scope, name));
                let mut meanings = self.declared(scope, name);
                meanings.extend(self.imported(scope, name));
                if meanings.is_empty() {
                    meanings = self.imported_by_glob(scope, name);
                }
                self.in_progress.pop();
                meanings
            }
        }
    }

    fn declared(&self, scope: ModuleId, name: &str) -> Vec<Meaning> {
        let module = &self.tree[scope];
        let mut meanings = Vec::new();
        if let Some(&child) = module.children.get(name) {
            meanings.push(Meaning::Module(child));
        }
        if module.names.defined.contains(name) {
            meanings.push(Meaning::ItemOf(scope));
        }
        meanings
    }

    fn imported(&mut self, scope: ModuleId, name: &str) -> Vec<Meaning> {
        let mut meanings = Vec::new();
        for import in &self.tree[scope].names.imports {
            if import.name.as_deref() == Some(name) {
                let found = self.resolve(scope, &import.path.segments);
                meanings.extend(if found.is_empty() { vec![Meaning::Foreign] } else { found });
            }
        }
        meanings
    }

    fn imported_by_glob(&mut self, scope: ModuleId, name: &'a str) -> Vec<Meaning> {
        let mut meanings = Vec::new();
        for import in &self.tree[scope].names.imports {
            // A glob cannot supply the name that its own path starts with, and asking would multiply the look-ups.
            let is_other_glob = import.name.is_none() && import.path.segments.first().is_some_and(|own| own != name);
            if is_other_glob && let Some(source) = module_among(&self.resolve(scope, &import.path.segments)) {
                meanings.extend(self.look_up(source, name));
            }
        }
        meanings
    }
}

fn module_among(meanings: &[Meaning]) -> Option<ModuleId> {
    meanings.iter().find_map(|meaning| match meaning {
        Meaning::Module(module) => Some(*module),
        Meaning::ItemOf(_) | Meaning::Foreign => None,
    })
}
