//! Writes one line for a series of times.

/// Prints the median and the range of these times, which are in milliseconds.
pub fn report(what: &str, mut times: Vec<f64>) {
    times.sort_by(f64::total_cmp);
    let [fastest, median, slowest] = [0, times.len() / 2, times.len() - 1].map(|rank| times[rank]);
    println!("{what}: {median:.1} ms (median of {}; {fastest:.1} to {slowest:.1} ms)", times.len());
}
