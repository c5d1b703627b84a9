//! Measuring several things in turn, so that a machine's slow minutes fall on all of them.

use crate::Result;

/// One thing's figure in each round.
pub struct Samples(pub Vec<f64>);

/// Measures each item once a round. Each round starts one item further on.
pub fn in_turn<T, const N: usize>(
    rounds: usize,
    items: &[T; N],
    mut measure: impl FnMut(&T) -> Result<f64>,
) -> Result<[Samples; N]> {
    let mut all = [(); N].map(|()| Samples(Vec::new()));
    for round in 0..rounds {
        for index in (round..round + N).map(|turn| turn % N) {
            all[index].0.push(measure(&items[index])?);
        }
    }
    Ok(all)
}

impl Samples {
    pub fn median(&self) -> f64 {
        let sorted = self.sorted();
        (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
    }

    /// The ratio of the medians, and the least and the greatest ratio within one round.
    pub fn against(&self, base: &Samples) -> String {
        let ratios = Samples(self.0.iter().zip(&base.0).map(|(own, base)| own / base).collect()).sorted();
        format!("{:.2} ({:.2} to {:.2})", self.median() / base.median(), ratios[0], ratios[ratios.len() - 1])
    }

    fn sorted(&self) -> Vec<f64> {
        let mut sorted = self.0.clone();
        sorted.sort_by(f64::total_cmp);
        sorted
    }
}
