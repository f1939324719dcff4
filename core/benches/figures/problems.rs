//! What is measured: the benchmark's own models, and those that a folder holds.

use std::path::{Path, PathBuf};

use loopfold_core::{Options, Question, decode};

use crate::models::{BOUNDED, RETRY, UNLIKE_LAPS, chain, cycle};
use crate::questions::{OF_PUBLIC_MODELS, OF_RETRY};

/// Public benchmarks, as a file, its constants, its target, and the file of the same problem for Storm.
const PUBLIC: [(&str, &str, &str, &str); 8] = [
    ("zeroconf.nm", "", "done", "zeroconf.prism"),
    ("firewire_abst.nm", "delay=360", "done", "firewire_abst-360.prism"),
    ("firewire_abst.nm", "delay=361", "done", "firewire_abst-361.prism"),
    ("firewire.nm", "delay=30", "done", "firewire-30.prism"),
    ("firewire.nm", "delay=360", "done", ""),
    ("brp-pta.jani", "N=16,MAX=2,TD=1,TIME_BOUND=64", "Emax", ""),
    ("wlan-large.jani", "K=2", "E_or", ""),
    ("csma.nm", "K=4,COL=0", "done", ""),
];

pub struct Problem {
    pub name: String,
    pub source: Box<dyn Fn() -> String>,
    pub for_storm: Option<PathBuf>,
    pub unrolls: bool,
    /// Whether it is the problem before it at a larger size, and is compared with that.
    pub is_the_last_enlarged: bool,
    /// What is asked, unless that is the expected time.
    pub asked: Option<Question>,
    file: Option<PathBuf>,
    constants: String,
    /// `--target` or `--property`, and its value.
    question: Option<(&'static str, &'static str)>,
}

impl Problem {
    fn new(name: String, source: impl Fn() -> String + 'static) -> Self {
        let source = Box::new(source);
        let constants = String::new();
        Self {
            name,
            source,
            for_storm: None,
            unrolls: false,
            is_the_last_enlarged: false,
            asked: None,
            file: None,
            constants,
            question: None,
        }
    }

    fn of_file(name: String, file: &Path) -> Self {
        let path = file.to_owned();
        Self::new(name, move || std::fs::read(&path).ok().and_then(|bytes| decode(&bytes).ok()).unwrap_or_default())
    }

    /// The problem with a question, which is a quantile, a query in PRISM's syntax, or the name of a property.
    fn asking(self, constants: &str, asked: &str) -> Self {
        let question = match asked.strip_prefix("quantile ") {
            Some(level) => Question::Quantile(level.into()),
            None if asked.contains('[') => Question::Query(asked.into()),
            None => Question::Property(asked.into()),
        };
        let name = format!("{}, `{asked}`", self.name.trim_end());
        Self { name, constants: constants.into(), asked: Some(question), ..self }
    }

    pub fn options(&self) -> Options {
        let mut options = Options::default();
        let pairs = self.constants.split(',').filter_map(|pair| pair.split_once('='));
        options.constants = pairs.map(|(name, value)| (name.to_owned(), value.to_owned())).collect();
        match self.question {
            Some(("--target", target)) => options.target = Some(target.to_owned()),
            question => options.property = question.map(|(_, property)| property.to_owned()),
        }
        options
    }

    /// What has the page's benchmark time a public problem too.
    pub fn page_arguments(&self) -> Vec<String> {
        let Some((file, (flag, value))) = self.file.as_ref().zip(self.question) else { return Vec::new() };
        let constants = if self.constants.is_empty() { &[][..] } else { &["--const", &self.constants] };
        [&[&*file.to_string_lossy(), flag, value], constants].concat().into_iter().map(str::to_owned).collect()
    }
}

pub fn all(folder: Option<&Path>) -> Vec<Problem> {
    let files = folder.map(files_within).unwrap_or_default();
    let find = |name: &str| files.iter().find(|file| file.file_name().is_some_and(|own| own == name)).cloned();
    let mut problems = Vec::new();
    for (p, c) in [("0.999", "1"), ("0.999999", "1"), ("0.999", "1000000"), ("0.999999999999999999", "1000000000000")] {
        problems.push(Problem {
            constants: format!("p={p},c={c}"),
            for_storm: find(&format!("retry-{p}-{c}.prism")),
            unrolls: problems.is_empty(),
            ..Problem::new(format!("retry, p={p}, c={c}"), || RETRY.to_owned())
        });
    }
    for (name, source) in BOUNDED {
        for exponent in [3, 12] {
            problems.push(Problem {
                constants: format!("N={}", 10_u64.pow(exponent)),
                is_the_last_enlarged: exponent > 3,
                ..Problem::new(format!("{name}, N=1e{exponent}"), || source.to_owned())
            });
        }
    }
    problems.push(Problem {
        constants: "N=1000000".to_owned(),
        ..Problem::new("a million unlike laps".to_owned(), || UNLIKE_LAPS.to_owned())
    });
    for (name, constants, asked, for_storm) in PUBLIC {
        problems.extend(find(name).map(|file| Problem {
            constants: constants.to_owned(),
            question: Some((if name.ends_with(".jani") { "--property" } else { "--target" }, asked)),
            for_storm: find(for_storm),
            file: Some(file.clone()),
            ..Problem::of_file(format!("{name} {constants}"), &file)
        }));
    }
    for (constants, asked) in OF_RETRY {
        problems.push(Problem::new(format!("retry {constants}"), || RETRY.to_owned()).asking(constants, asked));
    }
    for (name, constants, all_asked) in OF_PUBLIC_MODELS {
        for asked in all_asked {
            let problem =
                |file: PathBuf| Problem::of_file(format!("{name} {constants}"), &file).asking(constants, asked);
            problems.extend(find(name).map(problem));
        }
    }
    for (name, make) in [("retry loops in a chain", chain as fn(usize) -> String), ("locations in one cycle", cycle)] {
        for size in [10_000, 100_000] {
            problems.push(Problem {
                is_the_last_enlarged: size > 10_000,
                ..Problem::new(format!("{size} {name}"), move || make(size))
            });
        }
    }
    // The folder's own models are timed as they are, if they have an answer without options.
    let own = files
        .iter()
        .filter(|file| file.parent() == folder && !problems.iter().any(|known| known.file.as_ref() == Some(file)));
    let own: Vec<_> =
        own.map(|file| Problem::of_file(file.file_name().unwrap_or_default().to_string_lossy().into(), file)).collect();
    problems.into_iter().chain(own).collect()
}

fn files_within(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths.into_iter().flat_map(|path| if path.is_dir() { files_within(&path) } else { vec![path] }).collect()
}
