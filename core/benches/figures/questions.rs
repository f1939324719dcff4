//! The questions that are timed, beside the expected times.

/// Questions about the retry loop, each after its constants.
pub const OF_RETRY: [(&str, &str); 4] = [
    ("p=0.9,c=3", "Pmin=? [ F<=10 End ]"),
    ("p=0.9,c=3", "quantile 0.999"),
    ("p=0.999999999,c=3", "Pmin=? [ F<=3000000000 End ]"),
    ("p=0.999999999,c=3", "quantile 0.999"),
];

/// Every property of `brp-pta`.
const OF_BRP: &[&str] =
    &["T_1", "T_2", "T_A1", "T_A2", "P_A", "P_B", "P_1", "P_2", "P_3", "P_4", "Dmax", "Dmin", "Emax", "Emin"];

/// Public benchmarks, as a file, its constants, and queries or the names of its properties.
pub const OF_PUBLIC_MODELS: [(&str, &str, &[&str]); 9] = [
    ("csma.nm", "K=4,COL=8", &["Pmax=? [ F \"cmax\" ]"]),
    ("csma_abst.nm", "K=1", &["Pmax=? [ F<=2000 \"done\" ]", "Pmin=? [ F<=3000 \"done\" ]"]),
    ("firewire.nm", "delay=360", &["Pmin=? [ F<=7500 \"done\" ]"]),
    ("firewire_abst.nm", "delay=360", &["Pmin=? [ F<=15000 \"done\" ]"]),
    ("repudiation_malicious.nm", "", &["Pmax=? [ F<20 \"gains_information\" ]"]),
    ("zeroconf.nm", "", &["Pmax=? [ F<=200 s=2 & ip=2 ]"]),
    ("brp-pta.jani", "N=16,MAX=2,TD=1,TIME_BOUND=64", &["P_1", "Dmax"]),
    ("brp-pta.jani", "N=64,MAX=12,TD=32,TIME_BOUND=256", OF_BRP),
    ("wlan-large.jani", "K=2", &["P_1", "P_min", "P_max", "D_and", "D_or", "D_1"]),
];
