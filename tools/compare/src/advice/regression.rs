//! Softmax regression: the weights under which the right candidates get the most of the odds.

use std::collections::BTreeMap;

const STEPS: i32 = 200;
const LEARNING_RATE: f64 = 0.15;

/// The candidates for one error.
pub(super) struct Example(pub(super) Vec<Choice>);

pub(super) struct Choice {
    features: Vec<(usize, f64)>,
    is_right: bool,
}

impl Choice {
    /// A feature may come several times, and then counts with its sum.
    pub(super) fn new(terms: Vec<(usize, f32)>, is_right: bool) -> Self {
        let mut sums = BTreeMap::new();
        terms
            .into_iter()
            .for_each(|(index, value)| *sums.entry(index).or_insert(0.0) += f64::from(value));
        Self { features: sums.into_iter().filter(|(_, sum)| *sum != 0.0).collect(), is_right }
    }
}

/// What is believed of a weight before any example.
#[derive(Clone, Copy)]
pub(super) struct Prior {
    pub(super) mean: f64,
    /// The standard deviation. With 0 the weight stays as it is.
    pub(super) spread: f64,
}

/// The likeliest weights, by Adam on all examples at once, and their mean loss in nats.
pub(super) fn fit(examples: &[Example], priors: &[Prior]) -> (Vec<f64>, f64) {
    let mut weights: Vec<f64> = priors.iter().map(|prior| prior.mean).collect();
    let (mut moments, mut loss) = (vec![(0.0, 0.0); weights.len()], 0.0);
    for step in 1..=STEPS {
        let mut gradient = vec![0.0; weights.len()];
        loss = examples.iter().map(|example| example.add_gradient(&weights, &mut gradient)).sum();
        let rate = LEARNING_RATE * f64::from(STEPS - step + 1) / f64::from(STEPS);
        for (index, Prior { mean, spread }) in
            priors.iter().enumerate().filter(|(_, it)| it.spread > 0.0)
        {
            let slope = gradient[index] + (weights[index] - mean) / (spread * spread);
            let (first, second) = &mut moments[index];
            (*first, *second) = (0.9 * *first + 0.1 * slope, 0.99 * *second + 0.01 * slope * slope);
            let size = (*second / (1.0 - 0.99f64.powi(step))).sqrt() + 1e-9;
            weights[index] -= rate * *first / (1.0 - 0.9f64.powi(step)) / size;
        }
    }
    (weights, loss / examples.len().max(1) as f64)
}

impl Example {
    /// Returns the loss: minus the log of the right candidates' share.
    fn add_gradient(&self, weights: &[f64], gradient: &mut [f64]) -> f64 {
        let score = |choice: &Choice| {
            choice.features.iter().map(|&(index, value)| weights[index] * value).sum()
        };
        let mut odds: Vec<f64> = self.0.iter().map(score).collect();
        let top = odds.iter().copied().fold(f64::MIN, f64::max);
        odds.iter_mut().for_each(|score| *score = (*score - top).exp());
        let all: f64 = odds.iter().sum();
        let right: f64 =
            odds.iter().zip(&self.0).filter(|(_, it)| it.is_right).map(|(odds, _)| odds).sum();
        for (odds, choice) in odds.iter().zip(&self.0) {
            let excess = odds / all - if choice.is_right { odds / right } else { 0.0 };
            choice.features.iter().for_each(|&(index, value)| gradient[index] += excess * value);
        }
        (all / right).ln()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_feature_that_is_right_three_times_in_four_gets_odds_of_three() {
        let example = |n| {
            Example(vec![
                Choice::new(vec![(0, 1.0), (1, 1.0)], n % 4 > 0),
                Choice::new(vec![], n % 4 == 0),
            ])
        };
        let examples: Vec<_> = (0..400).map(example).collect();
        let (weights, _) =
            fit(&examples, &[Prior { mean: 0.0, spread: 100.0 }, Prior { mean: 0.0, spread: 0.0 }]);
        assert!((weights[0].exp() - 3.0).abs() < 0.05 && weights[1] == 0.0, "{weights:?}");
    }
}
