//! Reads the modules of a crate.
//!
//! It takes the crate's first file, follows its `mod` declarations as the compiler does, and gives the tree of modules
//! with the names in each. Modules under `#[cfg(test)]` are left out.

use std::collections::BTreeMap;
use std::fs;
use std::ops::Index;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use syn::{Expr, ExprLit, Item, ItemMod, Lit};

use super::paths::{Names, is_for_tests};

/// A module's place in its [`ModuleTree`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModuleId(usize);

impl ModuleId {
    /// The module that `crate` names.
    pub const ROOT: Self = Self(0);
}

/// One module, with a file of its own or written inline.
pub struct Module {
    /// Its full name, such as `crate::zone::dbm`.
    pub name: String,
    /// The file that holds its items, relative to the checkout.
    pub file: PathBuf,
    pub parent: Option<ModuleId>,
    pub children: BTreeMap<String, ModuleId>,
    pub names: Names,
}

/// The modules of one crate.
pub struct ModuleTree {
    checkout: PathBuf,
    modules: Vec<Module>,
}

impl ModuleTree {
    /// Reads the crate that starts at `root_file`, which is relative to `checkout`.
    pub fn read(checkout: &Path, root_file: &Path) -> Result<Self> {
        let mut tree = Self { checkout: checkout.to_owned(), modules: Vec::new() };
        let items = tree.parse(root_file)?;
        tree.add("crate".to_owned(), None, root_file, &folder_of(root_file), &items)?;
        Ok(tree)
    }

    /// Every module, parents before their children.
    pub fn ids(&self) -> impl Iterator<Item = ModuleId> {
        (0..self.modules.len()).map(ModuleId)
    }

    /// The modules from the root down to `module`, both included.
    pub fn lineage(&self, module: ModuleId) -> Vec<ModuleId> {
        let mut lineage: Vec<_> = std::iter::successors(Some(module), |&child| self[child].parent).collect();
        lineage.reverse();
        lineage
    }

    fn parse(&self, file: &Path) -> Result<Vec<Item>> {
        let text =
            fs::read_to_string(self.checkout.join(file)).with_context(|| format!("cannot read {}", file.display()))?;
        match syn::parse_file(&text) {
            Ok(syntax) => Ok(syntax.items),
            Err(error) => Err(anyhow!("{}:{}: {error}", file.display(), error.span().start().line)),
        }
    }

    /// Adds a module and all those within it. The files of its children are in `folder`.
    fn add(
        &mut self,
        name: String,
        parent: Option<ModuleId>,
        file: &Path,
        folder: &Path,
        items: &[Item],
    ) -> Result<ModuleId> {
        let id = ModuleId(self.modules.len());
        let names = Names::of(items);
        self.modules.push(Module { name, file: file.to_owned(), parent, children: BTreeMap::new(), names });
        for item in items {
            if let Item::Mod(declaration) = item
                && !is_for_tests(&declaration.attrs)
            {
                let child = self.add_child(id, folder, declaration)?;
                self.modules[id.0].children.insert(declaration.ident.to_string(), child);
            }
        }
        Ok(id)
    }

    fn add_child(&mut self, parent: ModuleId, folder: &Path, declaration: &ItemMod) -> Result<ModuleId> {
        let name = format!("{}::{}", self[parent].name, declaration.ident);
        let parent_file = self[parent].file.clone();
        let mut own_folder = folder.join(declaration.ident.to_string().trim_start_matches("r#"));
        if let Some((_, items)) = &declaration.content {
            return self.add(name, Some(parent), &parent_file, &own_folder, items);
        }
        let mut file = own_folder.with_extension("rs");
        if let Some(chosen) = path_attribute(declaration) {
            file = folder_of(&parent_file).join(chosen);
            own_folder = folder_of(&file);
        } else if !self.checkout.join(&file).exists() {
            file = own_folder.join("mod.rs");
        }
        let items = self.parse(&file)?;
        self.add(name, Some(parent), &file, &own_folder, &items)
    }
}

impl Index<ModuleId> for ModuleTree {
    type Output = Module;

    fn index(&self, id: ModuleId) -> &Module {
        &self.modules[id.0]
    }
}

fn folder_of(file: &Path) -> PathBuf {
    file.parent().map(Path::to_owned).unwrap_or_default()
}

/// The file that `#[path = "..."]` names.
fn path_attribute(declaration: &ItemMod) -> Option<String> {
    let attribute = declaration.attrs.iter().find(|attribute| attribute.path().is_ident("path"))?;
    match &attribute.meta.require_name_value().ok()?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(file), .. }) => Some(file.value()),
        _ => None,
    }
}
